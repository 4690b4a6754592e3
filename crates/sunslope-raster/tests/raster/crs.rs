//! Coordinate systems. The figures in systems.tsv are PROJ's.

use proptest::prelude::*;
use sunslope_files::output::{Existing, commit_all};
use sunslope_geometry::Georeference;
use sunslope_raster::crs::{CoordinateSystem, Error, VerticalUnit};
use sunslope_raster::{Grid, Layout, Raster, write_esri_ascii, write_geotiff};

use crate::scratch::{Scratch, assert_refused, damaged, fixture, seeded};

struct Place {
    code: String,
    degrees: [f64; 2],
    position: [f64; 2],
    /// The ground metres east and north in one unit of y.
    along_y: [f64; 2],
    on_wgs84: [f64; 2],
    texts: Vec<String>,
}

fn places() -> Vec<Place> {
    let table = std::fs::read_to_string(fixture("rasters/systems.tsv")).unwrap();
    let place = |line: &str| {
        let cells: Vec<_> = line.split('\t').map(str::to_owned).collect();
        let [degrees, position, along_y, on_wgs84] =
            [1, 3, 5, 7].map(|k| [k, k + 1].map(|k| cells[k].parse().unwrap()));
        Place { code: cells[0].replace("ESRI:", ""), degrees, position, along_y, on_wgs84, texts: cells[9..].to_vec() }
    };
    table.lines().skip(1).map(place).collect()
}

impl Place {
    fn systems(&self) -> Vec<CoordinateSystem> {
        let from_code = (self.code != "54008").then(|| CoordinateSystem::from_epsg(self.code.parse().unwrap()));
        self.texts.iter().map(|text| CoordinateSystem::from_wkt(text)).chain(from_code).map(Result::unwrap).collect()
    }

    /// One cell, a unit square, centred on the place.
    fn grid(&self, system: CoordinateSystem) -> Grid {
        let [x, y] = self.position;
        Grid::new((1, 1)).unwrap().with_transform([x - 0.5, 1.0, 0.0, y + 0.5, 0.0, -1.0]).unwrap().with_system(system)
    }

    #[track_caller]
    fn check(&self, grid: &Grid) {
        let frame = grid.georeference(None).unwrap_or_else(|e| panic!("{}: {e}", self.code)).frame(0.0, 0.0).unwrap();
        let degrees = [frame.longitude().unwrap().degrees(), frame.latitude().degrees()];
        for k in 0..2 {
            assert!((degrees[k] - self.degrees[k]).abs() < 1e-7, "{}: {degrees:?} in {grid:?}", self.code);
            assert!((frame.row_step()[k] + self.along_y[k]).abs() < 1e-6, "{}: {frame:?}", self.code);
        }
    }
}

#[test]
fn codes_and_each_kind_of_text_give_projs_place_north_and_scale() {
    for place in places() {
        place.systems().into_iter().for_each(|system| place.check(&place.grid(system)));
    }
}

/// GDAL 3.6 is no oracle here, as it takes this code for its successor's, which is on an ellipsoid.
#[test]
fn the_first_ease_grid_is_on_its_sphere() {
    let (longitude, latitude) = CoordinateSystem::from_epsg(3410).unwrap().longitude_latitude([1e6, 4e6]).unwrap();
    // Snyder (1987), equations 10-6 and 10-7.
    let (radius, cos) = (6_371_228.0, 30_f64.to_radians().cos());
    assert!((longitude.degrees() - (1e6 / (radius * cos)).to_degrees()).abs() < 1e-9);
    assert!((latitude.degrees() - (4e6 * cos / radius).asin().to_degrees()).abs() < 1e-9);
}

#[test]
fn user_defined_geokeys_give_the_same() {
    let with_keys =
        |place: Place| Some((Raster::open(fixture(&format!("rasters/keys_{}.tif", place.code))).ok()?, place));
    let files: Vec<_> = places().into_iter().filter_map(with_keys).collect();
    assert_eq!(files.len(), 8);
    files.iter().for_each(|(raster, place)| place.check(raster.grid()));
}

#[test]
fn every_system_survives_a_geotiff_and_then_a_prj_file() {
    let scratch = Scratch::new();
    let (tiff, text) = (scratch.path("out.tif"), scratch.path("out.asc"));
    for place in places() {
        for system in place.systems() {
            let (layout, values) = (Layout::new(&place.grid(system), [""]), ndarray::Array3::zeros((1, 1, 1)));
            write_geotiff(&tiff, Existing::Overwrite, &layout, values.view()).unwrap().commit().unwrap();
            let raster = Raster::open(&tiff).unwrap();
            place.check(raster.grid());
            commit_all(write_esri_ascii(&text, Existing::Overwrite, &raster, 0).unwrap()).unwrap();
            place.check(Raster::open(&text).unwrap().grid());
            std::fs::remove_file(scratch.path("out.prj")).unwrap();
        }
    }
}

#[test]
fn gps_coordinates_are_shifted_to_the_grids_datum() {
    for place in places() {
        for system in place.systems() {
            let placed = place.grid(system).georeference(None).unwrap();
            let conversion = placed.conversion_from(&CoordinateSystem::wgs84()).unwrap();
            let [x, y] = conversion.convert(place.on_wgs84).unwrap();
            let miss = (x - place.position[0]).hypot(y - place.position[1]);
            // Published shifts between two datums differ by some metres. The Paris meridian has none here.
            assert_eq!(conversion.ignores_datum_shift(), place.code == "27572", "{placed:?}");
            assert!(miss < if place.code == "27572" { 100.0 } else { 10.0 }, "{miss} in {placed:?}");
        }
    }
}

#[test]
fn one_projection_converts_to_another() {
    let [utm, polar] = ["utm", "polar"].map(|name| Raster::open(fixture(&format!("rasters/hill_{name}.tif"))).unwrap());
    let conversion = polar.grid().georeference(None).unwrap().conversion_from(utm.grid().system().unwrap()).unwrap();
    let [row, column] = polar.grid().row_column(conversion.convert(utm.grid().position(50.0, 50.0)).unwrap());
    assert!((row - 50.0).abs() < 1e-4 && (column - 50.0).abs() < 1e-4);
}

#[test]
fn vertical_units_come_from_compound_systems() {
    let horizontal = &places()[0].texts[1];
    let up = r#"VERTCS["NAVD_1988",VDATUM["NAVD_1988"],UNIT["Foot_US",0.3048006096012192]]"#;
    for text in [format!("{horizontal},{up}"), format!(r#"COMPD_CS["both",{horizontal},{up}]"#)] {
        assert_eq!(CoordinateSystem::from_wkt(&text).unwrap().vertical_unit(), Some(VerticalUnit::UsSurveyFoot));
    }
    assert_eq!(CoordinateSystem::from_epsg(7405).unwrap().vertical_unit(), Some(VerticalUnit::Metre));
    assert_eq!(CoordinateSystem::from_epsg(27700).unwrap().vertical_unit(), None);
}

#[test]
fn a_prj_file_may_hold_a_code_or_arc_infos_keywords() {
    let scratch = Scratch::new();
    let read = |content: &str| CoordinateSystem::from_prj(scratch.write("a.prj", content));
    let keywords = "Projection    UTM\r\nZone  13\r\nDatum NAD83\r\nZunits FEET\r\nUnits METERS\r\nParameters\r\n";
    let system = read(keywords).unwrap().unwrap();
    assert_eq!((system.epsg(), system.vertical_unit()), (Some(26913), Some(VerticalUnit::UsSurveyFoot)));
    assert_eq!(read("Projection UTM\nZone -18\nDatum WGS84").unwrap().unwrap().epsg(), Some(32718));
    assert_eq!(read("epsg:2056\n").unwrap().unwrap().epsg(), Some(2056));
    assert!(read("\n").unwrap().is_none());
    assert_refused(read("PROJCS[\"cut\",GEOGCS["), "a.prj: the coordinate system cannot be read: it ends inside");
    assert_refused(read("EPSG:1"), "EPSG:1 is not a known");
}

#[test]
fn an_unsupported_projection_keeps_its_name_and_needs_a_latitude() {
    let place = &places()[0];
    let system = CoordinateSystem::from_wkt(&place.texts[1].replace("Transverse_Mercator", "Bonne")).unwrap();
    let message = place.grid(system).georeference(None).unwrap_err().to_string();
    assert!(message.contains("its projection (Bonne) is not supported") && message.contains("`latitude`"), "{message}");
}

#[test]
fn deep_or_foreign_text_is_an_error() {
    for text in ["A[".repeat(100_000), "+proj=utm".to_owned(), "GEOCCS[\"WGS 84\"]".to_owned(), String::new()] {
        assert!(matches!(CoordinateSystem::from_wkt(&text), Err(Error::Malformed { .. })));
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn damaged_text_is_an_error_or_a_system(
        bytes in prop::sample::select(places().into_iter().flat_map(|place| place.texts).collect::<Vec<_>>())
            .prop_flat_map(|text| damaged(text.into_bytes()))
    ) {
        if let Ok(system) = CoordinateSystem::from_wkt(&String::from_utf8_lossy(&bytes)) {
            let grid = Grid::new((9, 9)).unwrap().with_transform([5e5, 9.0, 0.0, 1e6, 0.0, -9.0]).unwrap();
            if let Ok(placed) = grid.with_system(system).georeference(None) {
                prop_assert!(placed.frame(4.0, 4.0).is_some());
            }
        }
    }

    #[test]
    fn damaged_keywords_are_an_error_or_a_system(bytes in damaged(b"Projection UTM\nZone -13\nDatum NAD83\nYshift 0".to_vec())) {
        if let Err(error) = CoordinateSystem::from_prj(Scratch::new().write("a.prj", bytes)) {
            prop_assert!(error.to_string().contains("a.prj"));
        }
    }
}
