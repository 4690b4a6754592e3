//! The shadows of an instant, against a brute force on bilinear terrain.

use ndarray::Array2;
use sunslope_geometry::{Length, UtcOffset};
use sunslope_viewshed::*;

use crate::brute_force::{self, Orbit};
use crate::support::*;

/// Blocks of houses 6 to 24 m high, with streets between them, on cells of 1 m.
fn city() -> Array2<f32> {
    Array2::from_shape_fn((120, 120), |(row, column)| {
        let is_street = row % 40 < 22 || column % 30 < 16;
        if is_street { 0.0 } else { 6.0 + ((row / 40 * 5 + column / 30 * 3) % 7) as f32 * 3.0 }
    })
}

#[test]
fn few_cells_fall_on_the_wrong_side_of_a_shadows_edge() {
    let mut worst = 0.0f64;
    for (name, dem, cell) in [("mountains", mountains((120, 120), 4), 30.0), ("a city", city(), 1.0)] {
        let grid = Grid::north_up(dem.dim(), metres(cell), latitude(46.0)).unwrap();
        let terrain = Terrain::builder(&grid, dem.view()).orientation(Orientation::Flat).build().unwrap();
        for (number, hour) in [(355, 9.1), (355, 10.35), (80, 16.9)] {
            let duration = clear(day(number).with_hours(hour, hour).unwrap()).maps(&terrain).unwrap().duration;
            let sun = Orbit::at_noon(number, 0.0).sun(46.0, hour);
            let is_wrong = |&(row, column): &(usize, usize)| {
                (duration[[0, row, column]] > 0.5) != brute_force::is_sunlit(&dem, cell, (row, column), sun)
            };
            let wrong =
                100.0 * ndarray::indices(dem.dim()).into_iter().filter(is_wrong).count() as f64 / dem.len() as f64;
            println!("{name}, day {number} at {hour} h: {wrong:.2}% of cells");
            worst = worst.max(wrong);
        }
    }
    assert!(worst < 0.6);
}

#[test]
fn a_spire_between_two_directions_shades_maps_and_aimed_points_but_not_the_classic_preset() {
    // At 10.35 h in midwinter the sun stands 17° high toward 156.5°, between the rays of 135° and 180°.
    let mut dem = Array2::zeros((30, 30));
    dem.slice_mut(ndarray::s![24..27, 13..16]).fill(400.0);
    let instant = clear(day(355).with_hours(10.35, 10.35).unwrap());
    for (builder, expected) in [(physical(&dem, 46.0), 0.0), (classic(&dem, 46.0), 1.0)] {
        let terrain = builder.directions(8).build().unwrap();
        let point = instant.aim(&terrain, terrain.viewshed(5, 5, Length::ZERO).unwrap()).unwrap();
        assert_eq!(instant.maps(&terrain).unwrap().duration[[0, 5, 5]], expected);
        assert_eq!(instant.at(&point).unwrap()[0].duration_hours, f64::from(expected));
        assert_eq!(instant.at(&point.unobstructed()).unwrap()[0].duration_hours, 1.0);
    }
}

#[test]
fn one_ray_gives_the_shadow_that_all_directions_and_an_aimed_point_give() {
    let dem = mountains((70, 90), 5);
    let grid = Grid::new(dem.dim(), Degrees { north: 47.01, west: 9.0, step: 0.0004 }).unwrap();
    let terrain = Terrain::new(&grid, dem.view()).unwrap();
    // The second is sunrise on this grid.
    for hour in [9.0, 7.225] {
        let instant = clear(day(355).with_hours(hour, hour).unwrap().with_utc_offset(UtcOffset::UTC));
        let alone = instant.over(&terrain).quantities(&[Quantity::Duration, Quantity::Direct]).maps().unwrap();
        let all = instant.maps(&terrain).unwrap();
        assert_eq!((&alone.duration, &alone.direct), (&all.duration, &all.direct));
        for (row, column) in ndarray::indices(dem.dim()).into_iter().step_by(23) {
            let point = instant.aim(&terrain, terrain.viewshed(row, column, Length::ZERO).unwrap()).unwrap();
            assert_eq!(instant.at(&point).unwrap()[0].duration_hours as f32, alone.duration[[0, row, column]]);
        }
    }
}

#[test]
fn a_shadow_alone_is_the_duration_among_all_maps_however_high_the_sun() {
    let dem = mountains((70, 90), 5);
    for north in [47.01, 0.01] {
        let grid = Grid::new(dem.dim(), Degrees { north, west: 0.05, step: 0.0004 }).unwrap();
        let terrain = Terrain::new(&grid, dem.view()).unwrap();
        for hour in [6.1, 7.0, 8.5, 10.0, 12.0] {
            let instant = clear(day(172).with_hours(hour, hour).unwrap().with_utc_offset(UtcOffset::UTC));
            let alone = instant.over(&terrain).quantities(&[Quantity::Duration]).maps().unwrap().duration;
            assert_eq!(alone, instant.maps(&terrain).unwrap().duration, "{hour} h at {north}°");
            assert!(hour < 12.0 || alone.iter().all(|&share| share == 1.0));
        }
    }
}
