//! Real DEMs, against GDAL's values and PROJ's geometry.

use std::path::{Path, PathBuf};

use sunslope_files::ErrorKind;
use sunslope_geometry::Georeference;
use sunslope_raster::viewshed::TerrainDoubt;
use sunslope_raster::{Dem, DemOptions, Mask, Raster, points};

use super::latitude;

/// The first cell's latitude, map north in degrees, and ground width and height; none without a usable system.
type Ground = Option<[f64; 4]>;

/// Each file with its count of cells that hold data, and their mean.
const DEMS: [(&str, usize, f64, Ground); 27] = [
    ("arcgis/yukon_dem_17m.tif", 1893290, 855.0004, Some([62.962500, -6.387, 16.9556, 16.9249])),
    ("dem/benchmark_davos_30m.tif", 1569330, 2120.6791, Some([46.949993, 0.455, 30.0112, 30.0112])),
    ("dem/bigtiff_synthetic.tif", 580810, -0.0005, Some([46.053572, 0.000, 0.5002, 0.5002])),
    ("dem/bilbao_building_heights_2p5m.tif", 1846881, 2.5789, Some([43.327631, -0.005, 2.5031, 2.5034])),
    ("dem/bilbao_ground_5m.tif", 462400, 20.8431, Some([43.327620, -0.005, 5.0032, 5.0012])),
    ("dem/cog_lerc.tif", 384, 32.6318, Some([-39.490722, -2.398, 29.9732, 29.9732])),
    ("dem/cog_zstd_pred2_float.tif", 384, 32.6317, Some([-39.490722, -2.398, 29.9732, 29.9732])),
    ("dem/colorado_srtm3_degrees.asc", 20736, 2727.3904, Some([40.210000, 0.000, 70.9431, 92.5322])),
    ("dem/davos_srtm1.tif", 4665600, 2082.1429, Some([47.100000, 0.000, 21.0872, 30.8813])),
    ("dem/esri_pe_string_1m.tif", 1000000, 274.3305, Some([46.459629, 0.604, 1.0000, 1.0000])),
    ("dem/exploradores_aster_30m.tif", 324194, 1497.2626, Some([-46.472940, -1.201, 30.0060, 30.0060])),
    ("dem/greenland_80N_100m.tif", 73990, 673.6323, Some([80.751730, -0.628, 100.0399, 100.0399])),
    ("dem/greenland_epsg3413.tif", 70594, 673.6215, Some([80.721288, -20.362, 102.4334, 102.4334])),
    ("dem/hugo_site_int.asc", 2152, 1689.5702, None),
    ("dem/kootenai_uppercase.asc", 1850, 539.8457, None),
    ("dem/los_angeles_glo30_nan.tif", 130321, 153.3580, Some([34.050000, 0.000, 25.6474, 30.8120])),
    ("dem/mislabelled_4326_really_utm.tif", 164160, 1581.9564, None),
    ("dem/no_crs_nan.tif", 454500, 662.8656, None),
    ("dem/rmnp_colorado.tif", 28424, 3119.1113, Some([40.552623, 0.000, 232.9291, 234.3055])),
    ("dem/rofental_50m_crlf.asc", 290444, 2719.7513, None),
    ("dem/shellmound_100m_z_feet.tif", 132262, 126.8069, Some([33.807801, 3.326, 100.7269, 99.2785])),
    ("dem/sierra_30m_albers.tif", 1210000, 2072.9212, Some([37.551866, -14.419, 30.2584, 29.7451])),
    ("dem/sierra_bigendian.tif", 90000, 2497.9198, Some([37.551866, -14.419, 30.2584, 29.7451])),
    ("dem/webmercator_pixelispoint.tif", 262144, 1555.2488, Some([36.314849, 0.000, 61.6635, 61.3948])),
    ("dem/west_bijou_nodata0.asc", 1088, 1708.4775, None),
    ("dem/whitebox_units_mismatch.tif", 44556, 529.3859, None),
    ("dem/yuba_3ft_stateplane.tif", 41838, 194.7668, Some([39.221400, 0.416, 0.9145, 0.9145])),
];

fn data(name: &str) -> PathBuf {
    Path::new(&std::env::var_os("SUNSLOPE_DATA").expect("SUNSLOPE_DATA names the folder of real data")).join(name)
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn every_dem_opens_or_asks_for_its_latitude() {
    for (name, count, mean, ground) in DEMS {
        let (path, options) = (data(name), DemOptions::default());
        let dem = if let Some(expected) = ground {
            let dem = Dem::open(&path, options).unwrap();
            let frame = dem.georeference().frame(0.0, 0.0).unwrap();
            let angles = [frame.latitude().degrees(), frame.map_north().degrees()];
            let found = [angles, [frame.cell_width().metres(), frame.cell_height().metres()]].concat();
            let last_digits = [1e-6, 1e-3, 1e-4, 1e-4];
            assert!((0..4).all(|k| (found[k] - expected[k]).abs() < last_digits[k]), "{name}: {found:?}");
            dem
        } else {
            let error = Dem::open(&path, options).unwrap_err();
            assert!(error.kind() == ErrorKind::Ambiguous && error.to_string().contains("`latitude`"), "{error}");
            assert_eq!(error.to_string().contains("tagged as degrees"), name.contains("mislabelled"));
            Dem::open(&path, options.with_latitude(latitude(45.0))).unwrap()
        };
        let metres = dem.read().unwrap();
        assert_eq!(TerrainDoubt::of_elevations(metres.view(), (0, 0), &dem.georeference().centre()), [], "{name}");
        let values: Vec<_> = metres.into_iter().filter(|value| !value.is_nan()).map(f64::from).collect();
        let metres_per_unit = if name.contains("yuba") { 1200.0 / 3937.0 } else { 1.0 };
        assert_eq!(values.len(), count, "{name}");
        assert!((values.iter().sum::<f64>() / count as f64 / metres_per_unit - mean).abs() < 1e-4, "{name}");
        let assumed = ground.is_none() || name.contains("yuba") || name.contains("srtm3_degrees");
        assert_eq!(dem.warnings().len(), usize::from(assumed), "{name}: {:?}", dem.warnings());
    }
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn other_formats_give_gdals_cells_and_corner() {
    for (name, count, mean, corner) in [
        ("flt/DEM_Montue.flt", 14547, 172.2194, [521616.0, 4989775.0]),
        ("xyz/dem.xyz", 100, 1363.3800, [76.705974301, 12.284910668]),
        ("hgt/N00E011.hgt.zip", 1442401, 455.1633, [10.999583333, 1.000416667]),
        ("logan_vrt/output.vrt", 143922, 2174.1884, [432705.55475, 4662454.14088]),
    ] {
        let raster = Raster::open(data(&format!("gis/{name}"))).unwrap();
        let values: Vec<_> =
            raster.read(0).unwrap().into_iter().filter(|value| !value.is_nan()).map(f64::from).collect();
        let [x, _, _, y, ..] = raster.grid().transform().unwrap();
        assert_eq!(values.len(), count, "{name}");
        assert!((values.iter().sum::<f64>() / count as f64 - mean).abs() < 1e-4, "{name}");
        assert!((x - corner[0]).hypot(y - corner[1]) < 1e-8, "{name}");
    }
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn polygons_cover_as_many_cells_as_gdal_burns() {
    for (dem, polygons, burnt) in [
        ("gis/goteborg/DSM_KRbig.tif", "goteborg/mask_layer.geojson", 24700.0),
        ("gis/zion/srtm.tif", "zion/zion.gpkg", 88080.0),
        ("dem/rmnp_colorado.tif", "rmnp/rmnp.shp", 19696.0),
    ] {
        let dem = Dem::open(data(dem), DemOptions::default()).unwrap();
        let (mask, (rows, columns)) = (Mask::open(data(&format!("gis/{polygons}")), &dem).unwrap(), dem.grid().shape());
        // GDAL converts only the corners, so its long edges are a little straighter.
        let covered = mask.read_window(0..rows, 0..columns).unwrap().sum();
        assert!((covered / burnt - 1.0).abs() < 1e-4 && mask.warnings().is_empty(), "{polygons}: {covered}");
    }
    for (name, count) in [("zion/zion_points.gpkg", 30), ("rmnp/colorado-glaciers.geojson", 134)] {
        assert_eq!(points::read(data(&format!("gis/{name}"))).unwrap().points.len(), count);
    }
}

#[test]
#[ignore = "needs SUNSLOPE_DATA and GDAL"]
fn gdals_hillshade_of_a_real_dem_is_known_for_one() {
    let scratch = crate::scratch::Scratch::new();
    for name in
        ["sierra_bigendian.tif", "greenland_80N_100m.tif", "shellmound_100m_z_feet.tif", "yuba_3ft_stateplane.tif"]
    {
        for (mode, doubt) in [("hillshade", TerrainDoubt::Hillshade), ("aspect", TerrainDoubt::AspectsAsElevations)] {
            let mut gdaldem = std::process::Command::new("gdaldem");
            gdaldem.args([mode, "-q"]).args([data(&format!("dem/{name}")), scratch.path("made.tif")]);
            assert!(gdaldem.status().unwrap().success());
            let options = DemOptions::default().with_vertical_unit(sunslope_raster::crs::VerticalUnit::Metre);
            let dem = Dem::open(scratch.path("made.tif"), options).unwrap();
            let found = TerrainDoubt::of_elevations(dem.read().unwrap().view(), (0, 0), &dem.georeference().centre());
            assert_eq!(found, [doubt], "{name}");
        }
    }
}
