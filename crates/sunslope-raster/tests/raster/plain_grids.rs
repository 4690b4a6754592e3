//! ESRI's binary grids and XYZ text. Each holds the rows 1 2 3 and 4 5 6, from (1000, 2020) in cells of 10.

use ndarray::array;
use proptest::prelude::*;
use sunslope_raster::Raster;

use crate::scratch::{Scratch, assert_refused, damaged, seeded};
use crate::{assert_reads_or_names_its_folder, cells};

const CORNER: &str = "ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 2000\ncellsize 10\n";
const CENTRE: &str = "NROWS 2\r\nNCOLS 3\r\nULXMAP 1005\r\nULYMAP 2015\r\nXDIM 10\r\nYDIM 10\r\n";
const POINTS: &str = "1005 2015 1\n1015 2015 2\n1025 2015 3\n1005 2005 4\n1015 2005 5\n1025 2005 6\n";

#[track_caller]
fn assert_is_the_grid(raster: &Raster, band: usize) {
    assert_eq!(raster.grid().transform(), Some([1000.0, 10.0, 0.0, 2020.0, 0.0, -10.0]));
    assert_eq!(raster.read(band).unwrap(), array![[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]]);
    assert_eq!(raster.read_window(band, 1..2, 1..3).unwrap(), array![[5.0, 6.0]]);
}

fn binary(name: &str, header: &str, bytes: &[u8]) -> Result<Raster, sunslope_files::Error> {
    let scratch = Scratch::new();
    scratch.write("a.hdr", header);
    Raster::open(scratch.write(name, bytes))
}

#[test]
fn each_layout_and_kind_of_number_gives_the_same_grid() {
    let floats = [1_f32, 2.0, 3.0, 4.0, 5.0, 6.0];
    let shorts = [1_i16, 2, 3, 4, 5, 6].map(i16::to_be_bytes).concat();
    for (name, header, bytes, band) in [
        ("a.flt", format!("{CORNER}byteorder LSBFIRST"), floats.map(f32::to_le_bytes).concat(), 0),
        ("a.bil", format!("{CENTRE}BYTEORDER M"), floats.map(f32::to_be_bytes).concat(), 0),
        ("a.dem", format!("{CENTRE}BYTEORDER M\nNBITS 16\nPIXELTYPE SIGNEDINT"), shorts, 0),
        (
            "a.bil",
            format!("{CENTRE}NBANDS 2\nNBITS 8\nBANDROWBYTES 4"),
            vec![9, 9, 9, 0, 1, 2, 3, 0, 9, 9, 9, 0, 4, 5, 6, 0],
            1,
        ),
        ("a.bip", format!("{CENTRE}NBANDS 2\nLAYOUT BIP"), vec![9, 1, 9, 2, 9, 3, 9, 4, 9, 5, 9, 6], 1),
        (
            "a.bsq",
            format!("{CENTRE}NBANDS 2\nLAYOUT BSQ\nSKIPBYTES 1\nBANDGAPBYTES 1"),
            vec![0, 9, 9, 9, 9, 9, 9, 0, 1, 2, 3, 4, 5, 6],
            1,
        ),
    ] {
        assert_is_the_grid(&binary(name, &header, &bytes).unwrap(), band);
    }
    let signed = binary("a.bil", &format!("{CENTRE}NODATA -9"), &[1, 247, 255, 4, 5, 6]).unwrap().read(0).unwrap();
    assert_eq!(cells(signed.view()).row(0), array![Some(1.0), None, Some(-1.0)]);
}

#[test]
fn a_binary_grid_that_does_not_fit_its_header_is_refused() {
    assert_refused(binary("a.flt", CORNER, &[0; 24]), "gives no byte order");
    assert_refused(binary("a.flt", CORNER, &[0; 20]), "has 20 bytes of cells");
    assert_refused(binary("a.bil", &format!("{CENTRE}NBITS 8"), &[0; 2000]), "promises 6");
    assert_refused(binary("a.bil", &format!("{CENTRE}NBITS 4"), &[0; 3]), "cells of 4 bits");
    assert_refused(binary("a.dat", "ENVI\nsamples = 3", &[0; 6]), "ENVI header");
    assert_refused(binary("b.flt", CORNER, &[0; 24]), "has no .hdr file");
}

#[test]
fn points_in_any_order_and_dress_give_the_same_grid() {
    let scratch = Scratch::new();
    let backward: Vec<_> = POINTS.lines().rev().collect();
    let turned: Vec<_> = POINTS.lines().map(|line| line.split(' ').rev().collect::<Vec<_>>().join(",")).collect();
    for text in [
        POINTS.to_owned(),
        backward.join("\r\n"),
        format!("\u{feff}X;Y;Z\n{}", POINTS.replace(' ', ",0;")),
        format!("# Survey of 2021\nelevation,northing,easting\n{}\n\n", turned.join("\n")),
        format!("{POINTS}1005.0000001 2015 1\n").replace(' ', ", "),
    ] {
        let raster = Raster::open(scratch.write("a.txt", &text)).unwrap();
        assert_eq!(raster.read(0).unwrap(), array![[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]], "{text}");
    }
    assert_is_the_grid(&Raster::open(scratch.write("a.xyz", POINTS)).unwrap(), 0);
    let gap = Raster::open(scratch.write("a.xyz", POINTS.replace("1015 2015 2\n", ""))).unwrap();
    assert_eq!(cells(gap.read(0).unwrap().view()).row(0), array![Some(1.0), None, Some(3.0)]);
}

#[test]
fn points_that_are_no_grid_are_refused() {
    let scratch = Scratch::new();
    let open = |text: String| Raster::open(scratch.write("a.xyz", text));
    let cloud: String =
        (0..200_u32).map(|k| format!("{}.{:02} {}.{:02} 5\n", k * 37 % 101, k % 97, k * 53 % 89, k % 83)).collect();
    assert_refused(open(cloud), "gdal_grid");
    assert_refused(open(format!("{POINTS}1005 2015 7\n")), "line 7: gives a cell a second value");
    assert_refused(open(POINTS.replace("2005 5", "2005")), "line 5");
    assert_refused(open(POINTS.replace("1005 2015", "lost 2015")), "line 1");
    assert_refused(open("no numbers".to_owned()), "regular grid");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn damaged_grids_give_cells_or_an_error(
        header in damaged(format!("{CENTRE}NBANDS 2\nNBITS 16\nBYTEORDER I\nTOTALROWBYTES 12\nNODATA -9").into_bytes()),
        points in damaged(format!("x y z\n{POINTS}").into_bytes()),
    ) {
        let scratch = Scratch::new();
        scratch.write("a.hdr", header);
        assert_reads_or_names_its_folder(&scratch, &scratch.write("a.bil", [1; 24]));
        assert_reads_or_names_its_folder(&scratch, &scratch.write("b.xyz", points));
    }
}
