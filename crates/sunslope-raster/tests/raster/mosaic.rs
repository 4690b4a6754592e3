//! VRT mosaics: what they open, and what they refuse.

use proptest::prelude::*;
use sunslope_raster::Raster;

use crate::scratch::{Scratch, assert_refused, damaged, fixture, seeded};
use crate::{cells, ramp};

/// A whole ramp, which lands `down` rows from the top.
fn source(file: &str, down: usize, more: &str) -> String {
    format!(
        r#"<ComplexSource><SourceFilename relativeToVRT="1">{file}</SourceFilename><SourceBand>1</SourceBand>
        <SrcRect xOff="0" yOff="0" xSize="24" ySize="20"/><DstRect xOff="0" yOff="{down}" xSize="24" ySize="20"/>
        {more}</ComplexSource>"#
    )
}

fn mosaic(rows: usize, sources: &str) -> String {
    format!(
        r#"<?xml version="1.0"?><!-- by hand --><VRTDataset rasterXSize='24' rasterYSize="{rows}"><SRS>EPSG:32632</SRS>
        <GeoTransform>5e5, 10, 0, 5e6, 0, -10</GeoTransform>
        <VRTRasterBand dataType="Float32" band="1">{sources}</VRTRasterBand></VRTDataset>"#
    )
}

fn with_ramp() -> Scratch {
    let scratch = Scratch::new();
    std::fs::copy(fixture("rasters/ramp_plain.tif"), scratch.path("a&b.tif")).unwrap();
    scratch
}

#[test]
fn a_window_opens_only_its_own_tiles_and_gaps_are_no_data() {
    let scratch = with_ramp();
    let tiles = source("a&amp;b.tif", 0, "") + &source("lost.tif", 25, "");
    let raster = Raster::open(scratch.write("m.vrt", mosaic(45, &tiles))).unwrap();
    assert_eq!(cells(raster.read_window(0, 0..20, 0..24).unwrap().view()), cells(ramp().view()));
    assert!(raster.read_window(0, 20..25, 0..24).unwrap().iter().all(|value| value.is_nan()));
    assert_refused(raster.read_window(0, 20..26, 0..24), "lost.tif: there is no such file");
}

#[test]
fn only_local_files_are_opened() {
    let scratch = Scratch::new();
    let remote = ["/vsicurl/https://tiles.invalid/a.tif", "https://tiles.invalid/a.tif", "/vsizip//vsis3/bucket/a.zip"];
    for name in remote.into_iter().chain([r"\\tiles.invalid\share\a.tif", "NETCDF:a.nc:z", "&lt;VRTDataset/&gt;"]) {
        assert_refused(Raster::open(scratch.write("m.vrt", mosaic(20, &source(name, 0, "")))), "is not a local file");
    }
}

#[test]
fn what_would_change_the_values_is_refused_by_name() {
    let scratch = with_ramp();
    let plain = mosaic(20, &source("a&amp;b.tif", 0, ""));
    for (text, name) in [
        (mosaic(20, &source("a.tif", 0, "<LUT>0:0,1:2</LUT>")), "LUT"),
        (plain.replace("ComplexSource", "KernelFilteredSource"), "KernelFilteredSource"),
        (plain.replace("band=", r#"subClass="VRTDerivedRasterBand" band="#), "VRTDerivedRasterBand"),
        (plain.replace("rasterXSize", r#"subClass="VRTWarpedDataset" rasterXSize"#), "VRTWarpedDataset"),
        (
            plain.replace("<ComplexSource", r#"<ComplexSource resampling="cubic""#).replacen(
                r#"xSize="24""#,
                r#"xSize="12""#,
                1,
            ),
            "cubic",
        ),
        (plain.replace("</VRTDataset>", ""), "cut short"),
    ] {
        assert_refused(Raster::open(scratch.write("m.vrt", text)), name);
    }
}

#[test]
fn loops_and_mosaics_past_the_limits_are_refused() {
    let scratch = with_ramp();
    let open = |text: String| Raster::open(scratch.write("m.vrt", text));
    assert_refused(open(mosaic(20, &source("m.vrt", 0, ""))), "is a source of itself");
    assert_refused(open(mosaic(20, &source("a.tif", 0, "").repeat(101))), "more than 100 times over");
    assert_refused(open(mosaic(20, &"<SimpleSource/>".repeat(200_001))), "past 200000 sources");
    assert_refused(open(mosaic(20, &"<a>".repeat(100_000))), "nests more than 64 deep");
    scratch.write("inner.vrt", mosaic(20, &source("a.tif", 0, "").repeat(11)));
    assert_refused(open(mosaic(20, &source("inner.vrt", 0, "").repeat(11))), "more than 100 times over");
    scratch.write("hidden.tif", mosaic(20, &source("hidden.tif", 0, "")));
    assert_refused(open(mosaic(20, &source("hidden.tif", 0, ""))).unwrap().read(0), "a name that ends in .vrt");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_damaged_mosaic_gives_cells_or_an_error(bytes in damaged(mosaic(20, &source("a&amp;b.tif", 3, "<NODATA>5</NODATA>")).into_bytes())) {
        let scratch = with_ramp();
        crate::assert_reads_or_names_its_folder(&scratch, &scratch.write("m.vrt", bytes));
    }
}
