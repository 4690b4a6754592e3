//! Reading the files that GDAL wrote, and SRTM tiles.

use ndarray::{Axis, Slice};
use proptest::prelude::*;
use sunslope_raster::Raster;

use super::{cells, open, ramp};
use crate::scratch::{Scratch, assert_refused, damaged_fixture, fixture, seeded};

const RAMPS: [&str; 16] = [
    "ramp_lzw_strips.tif",
    "ramp_deflate_strips.tif",
    "ramp_plain.tif",
    "ramp_packbits.tif",
    "ramp_12_bits.tif",
    "ramp_lzw.tif",
    "ramp_bigtiff.tif",
    "ramp_zstd.tif",
    "ramp_lerc.tif",
    "ramp_scaled.tif",
    "ramp_point.tif",
    "ramp_mask.tif",
    "ramp_alpha.tif",
    "ramp_world.tif",
    "ramp_auxiliary.tif",
    "ramp_text.asc",
];

#[test]
fn every_encoding_gives_the_same_values_on_the_same_grid() {
    for name in RAMPS {
        let raster = open(name);
        assert_eq!(cells(raster.read(0).unwrap().view()), cells(ramp().view()), "{name}");
        assert_eq!(raster.bands().len(), 1, "{name}");
        assert_eq!(raster.grid().transform(), Some([500_000.0, 10.0, 0.0, 5_000_000.0, 0.0, -10.0]), "{name}");
        let (longitude, _) = raster.grid().system().unwrap().longitude_latitude([500_000.0, 0.0]).unwrap();
        assert!((longitude.degrees() - 9.0).abs() < 1e-9, "{name}");
    }
}

#[test]
fn unwritten_tiles_are_no_data() {
    let values = open("sparse.tif").read(0).unwrap();
    assert!(values.indexed_iter().all(|((row, column), value)| value.is_nan() == (row >= 16 || column >= 16)));
}

#[test]
fn interleaved_bands_come_with_their_names_and_metadata() {
    let raster = open("two_bands.tif");
    assert_eq!(raster.bands().iter().map(|band| band.name().unwrap()).collect::<Vec<_>>(), ["up", "down & <out>"]);
    assert_eq!(raster.metadata()["note"], "a \"b\" & c");
    assert_eq!(raster.read_window(1, 5..6, 7..9).unwrap(), ndarray::array![[-57.0, -58.0]]);
    assert_refused(raster.read(2), "has 2 bands");
    assert_refused(raster.read_window(0, 0..21, 0..1), "are not among its 20 by 24");
}

#[test]
fn the_highest_cell_of_jacksboro_is_cross_mountain() {
    let raster = Raster::open(fixture("jacksboro.tif")).unwrap();
    let values = raster.read(0).unwrap();
    let ((row, column), _) = values.indexed_iter().max_by(|a, b| a.1.total_cmp(b.1)).unwrap();
    let [longitude, latitude] = raster.grid().position(row as f64, column as f64);
    assert!((longitude + 84.2306).abs() < 0.002 && (latitude - 36.1983).abs() < 0.002);
}

#[test]
fn an_srtm_tile_is_placed_by_its_name() {
    let mut bytes = vec![0; 2 * 1201 * 1201];
    bytes[..4].copy_from_slice(&[0x01, 0x02, 0x80, 0x00]);
    let scratch = Scratch::new();
    let raster = Raster::open(scratch.write("s34w071.SRTMGL3.hgt", &bytes)).unwrap();
    assert_eq!(
        cells(raster.read_window(0, 0..1, 0..3).unwrap().view()),
        ndarray::array![[Some(258.0), None, Some(0.0)]]
    );
    let [longitude, latitude] = raster.grid().position(1200.0, 0.0);
    assert!((longitude + 71.0).abs() < 1e-12 && (latitude + 34.0).abs() < 1e-12);
    assert_refused(Raster::open(scratch.write("andes.hgt", &bytes)), "name it for its south-west corner");
    assert_refused(Raster::open(scratch.write("N46E009.hgt", &bytes[..1000])), "may be cut short");
}

#[test]
fn what_is_not_a_raster_is_named_for_what_it_is() {
    let scratch = Scratch::new();
    assert_refused(Raster::open(scratch.path("none.tif")), "none.tif: there is no such file");
    assert_refused(Raster::open(fixture("rasters")), "is a folder");
    assert_refused(Raster::open(fixture("rasters/colour.tif")), "is a colour picture");
    assert_refused(Raster::open(fixture("rasters/halves_grey.jpg")), "is a picture");
    assert_refused(Raster::open(scratch.write("a.tif", "")), "is empty");
    assert_refused(Raster::open(scratch.write("a.tif", "<html>Not found")), "is not a GeoTIFF");
    assert_refused(Raster::open(scratch.write("a.tif", b"PK\x03\x04")), "is a damaged archive");
}

#[test]
fn a_file_cut_anywhere_is_refused_on_opening() {
    let (scratch, bytes) = (Scratch::new(), std::fs::read(fixture("rasters/ramp_lzw.tif")).unwrap());
    for length in 8..bytes.len() {
        assert_refused(Raster::open(scratch.write("cut.tif", &bytes[..length])), "cut short");
    }
}

#[test]
fn a_last_strip_with_more_rows_than_the_raster_is_read() {
    for name in ["ramp_lzw_strips.tif", "ramp_deflate_strips.tif"] {
        let (scratch, mut bytes) = (Scratch::new(), std::fs::read(fixture(&format!("rasters/{name}"))).unwrap());
        // The second entry of the directory is the height.
        bytes[30] = 17;
        let values = Raster::open(scratch.write(name, bytes)).unwrap().read_window(0, 15..17, 5..7).unwrap();
        assert_eq!(values, ndarray::array![[155.0, 156.0], [165.0, 166.0]]);
    }
}

#[test]
fn a_header_beyond_the_limits_or_its_own_tables_is_refused() {
    let mut bytes = std::fs::read(fixture("rasters/ramp_lzw.tif")).unwrap();
    let mut with_width = |width: u32| {
        // The first entry of the directory is the width.
        bytes[12] = 4;
        bytes[18..22].copy_from_slice(&width.to_le_bytes());
        Raster::open(Scratch::new().write("wide.tif", &bytes))
    };
    assert_refused(with_width(u32::MAX), "20 rows by 4294967295 columns is beyond the limits");
    assert_refused(with_width(9_000_000), "tiles or strips are missing");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_window_is_that_part_of_the_whole(
        name in prop::sample::select(&RAMPS[..]), rows in [0..=20_usize, 0..=20], columns in [0..=24_usize, 0..=24]
    ) {
        let [rows, columns] = [rows, columns].map(|[one, other]| one.min(other)..one.max(other));
        let mut expected = ramp();
        expected.slice_axis_inplace(Axis(0), Slice::from(rows.clone()));
        expected.slice_axis_inplace(Axis(1), Slice::from(columns.clone()));
        prop_assert_eq!(cells(open(name).read_window(0, rows, columns).unwrap().view()), cells(expected.view()));
    }

    #[test]
    fn a_damaged_sidecar_is_an_error_or_a_grid(
        world in damaged_fixture("rasters/ramp_world.tfw"), xml in damaged_fixture("rasters/ramp_auxiliary.tif.aux.xml")
    ) {
        for (name, content) in [("a.tfw", world), ("a.tif.aux.xml", xml)] {
            let scratch = Scratch::new();
            scratch.write(name, content);
            match Raster::open(scratch.write("a.tif", std::fs::read(fixture("rasters/ramp_world.tif")).unwrap())) {
                Ok(raster) => prop_assert!(raster.grid().bounds().iter().all(|bound| bound.is_finite())),
                Err(error) => prop_assert!(error.path().ends_with(name)),
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, ..seeded() })]

    #[test]
    fn a_damaged_raster_is_an_error_or_has_finite_values(
        bytes in prop::sample::select([&RAMPS[..], &["keys_6418.tif", "two_bands.tif", "sparse.tif"]].concat())
            .prop_flat_map(|name| damaged_fixture(&format!("rasters/{name}")))
    ) {
        let scratch = Scratch::new();
        let outcome = Raster::open(scratch.write("damaged", bytes)).and_then(|raster| {
            let _ = raster.grid().georeference(None);
            let (rows, columns) = raster.grid().shape();
            raster.read_window(raster.bands().len() - 1, 0..rows.min(64), 0..columns.min(64))
        });
        match outcome {
            Ok(values) => prop_assert!(values.iter().all(|value| !value.is_infinite())),
            // These are the words for a panic that was caught in tiff-reader.
            Err(error) => prop_assert!(!error.to_string().contains("its cells cannot be decoded"), "{error}"),
        }
    }
}
