//! Grids on the ground.

use proptest::prelude::*;
use sunslope_geometry::Georeference;
use sunslope_raster::crs::{CoordinateSystem, Error};
use sunslope_raster::{Dem, DemOptions, Grid, Layout, Raster, Warning};

use super::{grid, latitude, open, ramp, save, utm};
use crate::scratch::{Scratch, assert_refused, fixture, seeded};

/// The closed form in fixtures/README.md.
fn hill([east, north]: [f64; 2]) -> f64 {
    let (sin, cos) = 30_f64.to_radians().sin_cos();
    let (along, across) = (north * cos + east * sin, east * cos - north * sin);
    200.0 + 500.0 * (-((along / 350.0).powi(2) + (across / 250.0).powi(2)) / 2.0).exp()
}

#[test]
fn each_grid_of_the_hill_puts_its_cells_on_the_same_hill() {
    for name in ["utm", "degrees", "albers", "web_mercator", "us_feet", "polar", "rotated", "south_up"] {
        let dem = Dem::open(fixture(&format!("rasters/hill_{name}.tif")), DemOptions::default()).unwrap();
        let frame = dem.georeference().frame(50.0, 50.0).unwrap();
        assert!((frame.latitude().degrees() - 60.0).abs() < 1e-8, "{name}");
        for ((row, column), &metres) in dem.read().unwrap().indexed_iter() {
            let offset =
                |k: usize| (row as f64 - 50.0) * frame.row_step()[k] + (column as f64 - 50.0) * frame.column_step()[k];
            // One frame does not quite hold across 3 km.
            assert!((hill([offset(0), offset(1)]) - f64::from(metres)).abs() < 0.05, "{name} {row} {column}");
        }
    }
}

#[test]
fn frames_are_whole_at_the_pole_and_across_the_antimeridian() {
    // EPSG:5041 has a scale of 0.994 at the pole, and its y axis runs up the antimeridian.
    let placed = grid((3, 3), [1_999_850.0, 2_000_150.0], 100.0, Some(5041)).georeference(None).unwrap();
    for (row, column) in [(1.0, 1.0), (0.0, 1.0), (0.0, 0.999), (1.0, 2.0), (2.0, 1.0)] {
        let frame = placed.frame(row, column).unwrap();
        assert!(
            [frame.cell_width(), frame.cell_height()].iter().all(|side| (side.metres() - 100.0 / 0.994).abs() < 1e-3)
        );
    }
    let north = |row, column| placed.frame(row, column).unwrap().map_north().degrees();
    assert!(north(2.0, 1.0).abs() < 1e-4 && (north(1.0, 2.0) - 90.0).abs() < 1e-4);

    let fiji = grid((10, 20), [179.0, -16.0], 0.1, Some(4326));
    let frame = fiji.georeference(None).unwrap().frame(0.0, 14.5).unwrap();
    assert!((frame.longitude().unwrap().degrees() + 179.5).abs() < 1e-9);
    assert_eq!(fiji.cell_at([-179.55, -16.05]), Some((0, 14)));

    let cap = grid((9, 9), [0.0, 90.0 + 0.5 / 3600.0], 1.0 / 3600.0, Some(4326)).georeference(None).unwrap();
    assert!([-1.0, 0.0, 1.0].iter().all(|&row| cap.frame(row, 0.0).is_some()));
}

#[test]
fn a_grid_without_a_usable_system_needs_a_latitude() {
    let feet = CoordinateSystem::from_wkt(r#"LOCAL_CS["site",UNIT["foot",0.3048]]"#).unwrap();
    let bare = grid((5, 5), [0.0, 50.0], 10.0, None);
    let mislabelled = grid((5, 5), [511_130.0, 4_795_812.0], 10.0, Some(4326));
    let cases = [(bare.clone(), "no coordinate system", 10.0), (mislabelled, "tagged as degrees", 10.0)];
    for (grid, words, metres) in cases.into_iter().chain([(bare.with_system(feet), "local", 3.048)]) {
        let message = grid.georeference(None).unwrap_err().to_string();
        assert!(message.contains(words) && message.contains("`latitude`"), "{message}");
        let placed = grid.georeference(Some(latitude(-35.0))).unwrap();
        let frame = placed.frame(0.0, 0.0).unwrap();
        assert_eq!((frame.latitude(), frame.row_step()), (latitude(-35.0), [0.0, -metres]));
        assert!(matches!(placed.warnings(), [Warning::PlacedByLatitude { .. }]));
        assert!(matches!(placed.conversion_from(&CoordinateSystem::wgs84()), Err(Error::NotOnEarth { .. })));
    }
    assert_eq!(Grid::new((5, 5)).unwrap().georeference(Some(latitude(0.0))).unwrap_err(), Error::NoTransform);
}

#[test]
fn degrees_are_never_taken_for_metres() {
    let place = |cell, epsg| grid((9, 9), [-105.5, 40.2], cell, epsg).georeference(Some(latitude(40.0)));
    for cell in [1.0 / 3600.0, 0.0025, 1.0 / 24.0] {
        let placed = place(cell, None).unwrap();
        assert_eq!(placed.warnings(), [Warning::TakenAsDegrees]);
        assert!((placed.frame(0.0, 0.0).unwrap().cell_height().metres() / cell / 111_038.0 - 1.0).abs() < 1e-4);
    }
    for (cell, epsg) in [(0.05, None), (0.5, None), (1.0 / 3600.0, Some(32613))] {
        assert!(matches!(place(cell, epsg), Err(Error::LooksLikeDegrees { .. })), "{cell}");
    }
    let plot = grid((20, 20), [0.0, 10.0], 0.5, None).georeference(Some(latitude(40.0))).unwrap();
    assert_eq!(plot.frame(0.0, 0.0).unwrap().column_step(), [0.5, 0.0]);
}

#[test]
fn a_given_latitude_overrides_the_grids_and_leaves_its_steps() {
    let (own, given) =
        (utm((5, 5)).georeference(None).unwrap(), utm((5, 5)).georeference(Some(latitude(10.0))).unwrap());
    assert_eq!(given.frame(1.0, 2.0), own.frame(1.0, 2.0).map(|frame| frame.with_latitude(latitude(10.0))));
    assert!(own.warnings().is_empty() && matches!(given.warnings(), [Warning::LatitudeOverridden { .. }]));
}

#[test]
fn a_layer_must_lie_on_the_reference_grid() {
    let (scratch, reference) = (Scratch::new(), open("ramp_plain.tif"));
    let check = |grid: Grid| {
        Raster::open(save(&scratch, "mask.tif", &Layout::new(&grid, [""]), ramp().view()))?.check_on_grid_of(&reference)
    };
    open("ramp_text.asc").check_on_grid_of(&reference).unwrap();
    check(Grid::new((20, 24)).unwrap()).unwrap();
    check(grid((20, 24), [500_000.001, 5_000_000.0], 10.0, Some(25832))).unwrap();
    assert_refused(check(grid((20, 24), [500_005.0, 5_000_000.0], 10.0, None)), "up to 0.50 cells away");
    assert_refused(
        check(grid((20, 24), [500_000.0, 5_000_000.0], 10.0, Some(32633))),
        "it is in WGS 84 / UTM zone 33N",
    );
    assert_refused(open("hill_utm.tif").check_on_grid_of(&reference), "101 rows by 101 columns, not 20 by 24");
}

#[test]
fn the_outer_edges_belong_to_the_grid() {
    let grid = utm((2, 3));
    assert_eq!(grid.bounds(), [500_000.0, 4_999_980.0, 500_030.0, 5_000_000.0]);
    assert_eq!(grid.cell_at([500_030.0, 4_999_980.0]), Some((1, 2)));
    assert_eq!([[499_999.9, 4_999_990.0], [f64::NAN; 2]].map(|position| grid.cell_at(position)), [None, None]);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn row_and_column_undo_position(turn in 0.0..6.3_f64, height in 0.1..90.0_f64, row in -9.0..99.0, column in -9.0..99.0) {
        let (sin, cos) = turn.sin_cos();
        let grid = Grid::new((90, 90)).unwrap().with_transform([7e5, cos, height * sin, 4e6, sin, -height * cos]).unwrap();
        let back = grid.row_column(grid.position(row, column));
        prop_assert!((back[0] - row).abs() < 1e-6 && (back[1] - column).abs() < 1e-6);
    }
}
