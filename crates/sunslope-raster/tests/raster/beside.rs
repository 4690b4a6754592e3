//! What tags, sidecars and archives say of a raster. The expected places are GDAL's and PROJ's.

use proptest::prelude::*;
use sunslope_raster::output::{Existing, PendingFile};
use sunslope_raster::{Dem, DemOptions, Raster, Warning};

use crate::scratch::{Scratch, assert_refused, damaged_fixture, fixture, seeded};
use crate::tiny_tiff::Key::Code;
use crate::tiny_tiff::TinyTiff;
use crate::{assert_reads_or_names_its_folder, cells, open, ramp};

fn beside_ramp(name: &str, content: impl AsRef<[u8]>) -> Result<Raster, sunslope_files::Error> {
    let scratch = Scratch::new();
    std::fs::copy(fixture("rasters/ramp_plain.tif"), scratch.path("a.tif")).unwrap();
    scratch.write(name, content);
    Raster::open(scratch.path("a.tif"))
}

#[test]
fn odd_units_codes_and_sidecars_place_a_raster() {
    for (name, expected) in [
        ("grads.tif", [6.137_946_4, 44.937_710_7]),
        ("grads_old_gdal.tif", [6.137_946_4, 44.937_710_7]),
        ("gold_coast_foot.tif", [9.000_054_0, 46.952_435_7]),
        ("esri_aux.tif", [9.000_185_1, -43.352_990_5]),
        ("aux_code.tif", [15.000_197_1, 46.953_394_2]),
        ("norway.tif", [9.410_341_7, 61.218_675_5]),
        ("datum_wge.asc", [9.000_197_1, 46.953_394_2]),
        ("projection_code.tif", [-121.999_823_7, 40.233_787_3]),
        ("meridian_code.tif", [107.808_219_4, -7.000_500_0]),
        ("ntf_grads.tif", [3.237_364_2, 44.999_865_0]),
    ] {
        let raster = Raster::open(fixture(&format!("pitfalls/{name}"))).unwrap();
        let (longitude, latitude) =
            raster.grid().system().unwrap().longitude_latitude(raster.grid().position(0.0, 0.0)).unwrap();
        let found = [longitude.degrees(), latitude.degrees()];
        assert!((0..2).all(|k| f64::abs(found[k] - expected[k]) < 1e-6), "{name}: {found:?}");
    }
}

#[test]
fn a_vertical_system_brings_its_scale_and_offset() {
    let [scaled, plain] =
        ["z_scale", "plane"].map(|name| Raster::open(fixture(&format!("pitfalls/{name}.tif"))).unwrap());
    assert_eq!(scaled.read(0).unwrap(), plain.read(0).unwrap().mapv(|stored| (0.1 * f64::from(stored) + 5.0) as f32));
}

#[test]
fn an_unknown_unit_is_never_passed_over() {
    let scratch = Scratch::new();
    let open = |keys| {
        Dem::open(scratch.write("a.tif", TinyTiff { keys, ..TinyTiff::default() }.bytes()), DemOptions::default())
    };
    assert_refused(open(vec![(1024, Code(1)), (3074, Code(16032)), (3076, Code(9999))]), "EPSG:9999");
    assert_refused(open(vec![(1024, Code(1)), (2051, Code(8999)), (3074, Code(16032))]), "EPSG:8999");
    let fathoms = open(vec![(1024, Code(1)), (3072, Code(32632)), (4099, Code(9014))]).unwrap();
    assert!(matches!(&fathoms.warnings()[..], [Warning::UnknownUnit { label, .. }] if label.contains("1.8288")));
}

#[test]
fn what_cannot_be_applied_is_named() {
    let control_points = r#"<PAMDataset><GCPList><GCP Pixel="0" Line="0" X="1" Y="2"/></GCPList></PAMDataset>"#;
    assert_refused(beside_ramp("a.tif.aux.xml", control_points), "a.tif.aux.xml: places the raster by control points");
    assert_refused(
        beside_ramp("a.tif.msk", TinyTiff::default().bytes()),
        "a.tif.msk: is the mask of a raster of another size",
    );
    for (name, content) in [("a.tif.aux.xml", "<PAMDataset><SRS>"), ("a.aux", "EHFA_HEADER_TAG\0Map_Info\0")] {
        assert!(beside_ramp(name, content).unwrap().warnings()[0].to_string().contains(name));
    }
    assert!(beside_ramp("a.aux", "EHFA_HEADER_TAG\0Statistics\0").unwrap().warnings().is_empty());
}

#[test]
fn packed_rasters_are_read_with_the_files_beside_them() {
    for name in ["ramp_text.asc.gz", "ramps.zip/ramp_text.asc", "ramps.zip/maps/ramp_world.tif"] {
        let raster = open(name);
        assert_eq!(cells(raster.read(0).unwrap().view()), cells(ramp().view()), "{name}");
        assert!(raster.grid().system().is_some() && raster.check_on_grid_of(&open("ramp_plain.tif")).is_ok(), "{name}");
        assert_eq!(raster.grid().transform(), open("ramp_plain.tif").grid().transform());
    }
    assert_refused(Raster::open(fixture("rasters/ramps.zip")), "ramps.zip/ramp_text.asc");
    assert_refused(Raster::open(fixture("rasters/ramps.zip/other.tif")), "holds no such file");
}

#[test]
fn statistics_overviews_and_masks_go_with_a_replaced_file() {
    let scratch = Scratch::new();
    let stale = ["a.tif.aux.xml", "a.tif.ovr", "a.tif.msk"].map(|name| scratch.write(name, "old"));
    let write = || PendingFile::with_content(scratch.path("a.tif"), Existing::Overwrite, b"new").unwrap();
    write().commit().unwrap();
    drop(write());
    assert!(stale.iter().all(|path| path.exists()));
    write().commit().unwrap();
    assert!(!stale.iter().any(|path| path.exists()));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn damaged_sidecars_and_archives_give_cells_or_an_error(
        auxiliary in prop_oneof![damaged_fixture("pitfalls/esri_aux.tif.aux.xml"), damaged_fixture("rasters/ramp_auxiliary.tif.aux.xml")],
        keys in damaged_fixture("pitfalls/grads.tif"),
        archive in damaged_fixture("rasters/ramps.zip"),
    ) {
        let scratch = Scratch::new();
        scratch.write("a.tif.aux.xml", auxiliary);
        assert_reads_or_names_its_folder(&scratch, &scratch.write("a.tif", TinyTiff::default().bytes()));
        assert_reads_or_names_its_folder(&scratch, &scratch.write("b.tif", keys));
        assert_reads_or_names_its_folder(&scratch, &scratch.write("c.zip", archive).join("ramp_text.asc"));
    }
}
