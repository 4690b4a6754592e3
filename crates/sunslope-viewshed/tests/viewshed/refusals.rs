use std::ops::ControlFlow;

use ndarray::{Array2, Array3};
use sunslope_geometry::{ElevationDoubt, Length, UtcOffset};
use sunslope_viewshed::*;

use crate::support::*;

#[track_caller]
fn refused<T: std::fmt::Debug>(result: Result<T, Error>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn bad_terrain_is_refused() {
    let mut dem = mountains((10, 10), 0);
    refused(physical(&dem, 0.0).directions(3).build(), "from 4 to 1440");
    refused(physical(&dem, 0.0).albedo(f64::NAN).build(), "albedo");
    refused(physical(&dem, 0.0).mask(Array2::<u8>::ones((10, 9)).view()).build(), "the mask has 10 x 9 cells");
    refused(physical(&dem, 0.0).albedo_grid(dem.view()).build(), "row 0, column 0: albedo");
    refused(physical(&dem, 0.0).build().unwrap().viewshed(10, 0, Length::ZERO), "outside");
    refused(Grid::north_up((0, 5), metres(1.0), latitude(0.0)), "rows");
    dem[[3, 4]] = f32::NEG_INFINITY;
    refused(physical(&dem, 0.0).build(), "row 3, column 4");
    dem.fill(f32::NAN);
    refused(physical(&dem, 0.0).build(), "every cell is no data");
}

#[test]
fn an_error_says_which_layer_is_at_fault() {
    let (dem, level) = (mountains((10, 10), 0), Array2::zeros((10, 10)));
    let layer = |builder: TerrainBuilder<'_, f32>| builder.build().unwrap_err().layer();
    assert_eq!(layer(physical(&dem, 0.0).orientation_grids(dem.view(), level.view())), Some(Layer::Slope));
    assert_eq!(layer(physical(&dem, 0.0).orientation_grids(level.view(), dem.view())), Some(Layer::Aspect));
    assert_eq!(layer(physical(&dem, 0.0).mask(Array2::<u8>::ones((1, 1)).view())), Some(Layer::Mask));
    assert_eq!(layer(physical(&dem, 0.0).directions(3)), None);
}

#[test]
fn a_filler_is_no_data_and_an_unlikely_height_is_used_each_with_a_warning() {
    let with = |value: f32, metres_per_unit| {
        let mut dem = mountains((10, 10), 0);
        dem[[3, 4]] = value;
        let terrain = physical(&dem, 46.0).metres_per_unit(metres_per_unit).build().unwrap();
        (bits(&clear(day(80)).maps(&terrain).unwrap().global), terrain.warnings())
    };
    for (filler, unit) in [(-9999.0, 1.0), (-9999.0, 0.3048), (32767.0, 1.0), (f32::MIN, 1.0)] {
        let warning = Warning::Elevation(ElevationDoubt::Filler(filler));
        assert_eq!(with(filler, unit), (with(f32::NAN, unit).0, vec![warning]));
    }
    assert_eq!(with(-999.0, 1.0).1, [Warning::Elevation(ElevationDoubt::BeyondLand(-999.0))]);
    assert_eq!(with(32767.0, 0.001).1, []);
}

#[test]
fn bad_windows_are_refused() {
    let grid = Grid::north_up((5000, 5000), metres(30.0), latitude(0.0)).unwrap();
    refused(grid.window(Region::new(4990..5001, 0..5), None), "outside");
    refused(grid.windows(None, 1_000_000), "25000000 cells");
    let window = grid.window(Region::new(0..5, 0..5), Some(metres(300.0))).unwrap();
    let dem = Array2::<f32>::zeros(window.with_halo().shape());
    refused(Terrain::builder(&grid, dem.view()).window(&window).max_distance(metres(400.0)).build(), "halo");
}

#[test]
fn bad_times_and_skies_are_refused() {
    refused(day(1).with_hours(18.0, 6.0), "the last hour");
    refused(Period::year(2026).unwrap().with_hours(12.0, 12.0), "instant");
    refused(Period::days(date(2), date(1)), "before it starts");
    refused(day(1).with_hour_interval(0.0), "hour interval");
    refused(Atmosphere::new(1.1, 0.3), "transmittivity");
    refused(SkyImage::new(Array2::<f32>::zeros((8, 8)).view()), "sky size");
    let decades = Period::days(date(1), date(1).plus_days(60_000).unwrap()).unwrap().with_hour_interval(0.01).unwrap();
    refused(Insolation::new(&decades, &Sky::default()), "4000000");
    let terrain = physical(&mountains((4, 4), 0), 0.0).build().unwrap();
    refused(clear(day(1).with_utc_offset(UtcOffset::UTC)).maps(&terrain), "longitude");
    refused(clear(day(1)).over(&terrain).fill(Quantity::Global, Array3::zeros((2, 4, 4)).view_mut()), "bands");
}

#[test]
fn a_job_stops_when_progress_or_the_sink_says_so() {
    let terrain = physical(&mountains((140, 140), 0), 0.0).directions(4).build().unwrap();
    refused(terrain.horizons().progress(|_| ControlFlow::Break(())).maps(), "cancelled");
    refused(terrain.horizons().stream(|_| Err("the disk is full".into())), "the disk is full");
}
