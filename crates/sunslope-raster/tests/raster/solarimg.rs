use ndarray::{Array2, array};
use proptest::prelude::*;
use sunslope_files::Error;
use sunslope_files::output::Existing;
use sunslope_raster::solarimg::{ByteOrder, GridFormat, GridOptions, read_grid, write_grid};

use crate::scratch::{Scratch, assert_refused, damaged, fixture, seeded};

/// GDAL wrote these to the ERDAS fixture.
const VALUES: [i16; 6] = [-5, 120, 250, 300, 1450, 20];

fn expected() -> Array2<f32> {
    Array2::from_shape_vec((2, 3), VALUES.map(f32::from).to_vec()).unwrap()
}

fn read(content: impl AsRef<[u8]>, options: GridOptions) -> Result<Array2<f32>, Error> {
    read_grid(Scratch::new().write("grid.img", content), &options)
}

fn sized() -> GridOptions {
    GridOptions::default().with_shape(2, 3)
}

fn erdas() -> Vec<u8> {
    std::fs::read(fixture("monthly/elevation.lan")).unwrap()
}

/// Two rows of three: 7 7 300, and -2 -2 -2.
fn svf(bytes: fn(i16) -> [u8; 2]) -> Vec<u8> {
    let rows: [&[(u8, i16)]; 2] = [&[(2, 7), (1, 300)], &[(3, -2)]];
    let mut file = [bytes(2), bytes(3)].concat();
    for runs in rows {
        file.push(255);
        file.extend(bytes(runs.len() as i16));
        file.extend(runs.iter().flat_map(|&(length, value)| std::iter::once(length).chain(bytes(value))));
    }
    file
}

#[test]
fn text_gives_its_own_size_or_takes_the_stated_one() {
    let utf16: Vec<_> = "\u{feff}-5 120 250\n300 1450 20".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read(utf16, GridOptions::default()).unwrap(), expected());
    for text in ["-5\t120 250\r\n\r\n 300 1450 2e1\r\n", "-5,120,250\n300,1450,20", "-5,0;120;250\n300;1450;20,0"] {
        assert_eq!(read(text, GridOptions::default()).unwrap(), expected(), "{text}");
    }
    assert_eq!(read("-5 120 250 300\n1450 20\n", sized()).unwrap(), expected());
}

#[test]
fn raw_binary_is_read_in_either_byte_order() {
    let floats = VALUES.map(f32::from);
    for bytes in [
        VALUES.map(i16::to_le_bytes).concat(),
        VALUES.map(i16::to_be_bytes).concat(),
        floats.map(f32::to_le_bytes).concat(),
        floats.map(f32::to_be_bytes).concat(),
    ] {
        assert_eq!(read(bytes, sized()).unwrap(), expected());
    }
    let gentle = [3, 5, 8, 10, 4, 0].map(i16::to_be_bytes).concat();
    assert_eq!(read(&gentle, sized()).unwrap()[(1, 0)], 10.0);
    assert_eq!(read(&gentle, sized().with_byte_order(ByteOrder::Little)).unwrap()[(1, 0)], 2560.0);
}

#[test]
fn svf_is_read_in_either_byte_order() {
    for bytes in [svf(i16::to_le_bytes), svf(i16::to_be_bytes)] {
        assert_eq!(read(bytes, GridOptions::default()).unwrap(), array![[7.0, 7.0, 300.0], [-2.0, -2.0, -2.0]]);
    }
}

#[test]
fn erdas_is_read_in_its_old_and_new_forms() {
    assert_eq!(read(erdas(), GridOptions::default()).unwrap(), expected());
    let mut old = vec![0; 128];
    old[..10].copy_from_slice(b"HEADER\0\0\0\x01");
    old[16..24].copy_from_slice(&[2.0, 1.0].map(f32::to_be_bytes).concat());
    old.extend([9, 200]);
    assert_eq!(read(old, GridOptions::default()).unwrap(), array![[9.0, 200.0]]);
}

#[test]
fn no_data_is_nan_and_the_pinned_output_is_written_alike() {
    let gaps = read("-9999 -32768 0 NaN 1", GridOptions::default().with_no_data(0.0)).unwrap();
    assert_eq!(gaps.mapv(f32::is_nan), array![[true, true, true, true, false]]);

    let pinned = fixture("formats/solarimg-v1.tot");
    let grid = read_grid(&pinned, &GridOptions::default()).unwrap();
    assert!(grid[(0, 0)] == 105.76 && grid[(1, 1)].is_nan());
    let scratch = Scratch::new();
    let path = scratch.write("Jan.tot", "");
    write_grid(&path, Existing::Overwrite, grid.view()).unwrap().commit().unwrap();
    assert_eq!(std::fs::read(path).unwrap(), std::fs::read(pinned).unwrap());
}

#[test]
fn what_cannot_be_read_says_how_to_go_on() {
    let (auto, raw) = (GridOptions::default(), VALUES.map(i16::to_le_bytes).concat());
    assert_refused(read("1 2 3\n4 5\n", auto), "line 2: has 2 values");
    assert_refused(read("1 2 3\n4 5\n", sized()), "has 5 values");
    assert_refused(read("1 2\n3 4\n5 6\n", sized()), "has 3 rows and 2 columns");
    assert_refused(read("980 1,020\n", auto), "thousands marks");
    assert_refused(read("1 x\n", auto), "line 1: \"x\" is not a number");
    assert_refused(read(&raw, auto), "`rows` and `grid_columns`");
    assert_refused(read(&raw[1..], sized()), "11 bytes");
    assert_refused(read(&raw, auto.with_shape(usize::MAX, 2)), "crop the grid");
    assert_refused(read(&svf(i16::to_le_bytes)[..12], auto.with_format(GridFormat::Svf)), "not a whole SVF file");
    assert_refused(read(&erdas()[..135], auto), "cut short");
    for (offset, byte, words) in [(6, 1, "gdal_translate"), (8, 3, "one band"), (19, 127, "crop the grid")] {
        let mut bytes = erdas();
        bytes[offset] = byte;
        assert_refused(read(bytes, auto), words);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn damaged_grids_give_cells_or_an_error(
        bytes in prop_oneof![damaged(erdas()), damaged(svf(i16::to_be_bytes)), damaged(b"1 2.5 3\n4 5 6\n".to_vec())],
    ) {
        let formats = [GridFormat::Ascii, GridFormat::Int16, GridFormat::Float32, GridFormat::Svf, GridFormat::Erdas];
        for options in formats.map(|format| sized().with_format(format)).into_iter().chain([GridOptions::default()]) {
            prop_assert!(read(&bytes, options).iter().all(|grid| !grid.is_empty()));
        }
    }
}
