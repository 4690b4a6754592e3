use ndarray::{Array2, Array3, s};
use proptest::prelude::*;
use sunslope_geometry::{Azimuth, GroundFrame, Length};
use sunslope_viewshed::{Grid, Terrain, TerrainBuilder};

use crate::brute_force;
use crate::support::*;

fn horizons(terrain: TerrainBuilder<'_, f32>) -> Array3<f32> {
    terrain.build().unwrap().horizons().maps().unwrap().horizon
}

#[track_caller]
fn assert_equal_to_plain_rays(dem: &Array2<f32>, cell: [f64; 2], limit: Option<f64>, directions: usize) {
    let frame = GroundFrame::north_up(latitude(45.0), metres(cell[0]), metres(cell[1])).unwrap();
    let terrain = Terrain::builder(&Grid::new(dem.dim(), frame).unwrap(), dem.view());
    let traced = horizons(terrain.directions(directions).max_distance(limit.map(metres)));
    for ((direction, row, column), &angle) in traced.indexed_iter().step_by(1 + traced.len() / 20_000) {
        let azimuth = 360.0 * direction as f64 / directions as f64;
        let expected =
            brute_force::horizon(dem, cell, (row, column), azimuth, limit.unwrap_or(f64::INFINITY), 0.5 / EARTH_RADIUS);
        assert_eq!(angle.is_nan(), dem[[row, column]].is_nan());
        assert!(
            angle.is_nan() || (f64::from(angle) - expected).abs() < 2e-4,
            "{angle} for {expected} at {row}, {column}, {azimuth}°"
        );
    }
}

#[test]
fn analytic_hills_are_within_a_twentieth_of_a_degree() {
    let hill = |x: f64, y: f64, width: f64| (-(x * x + y * y) / (2.0 * width * width)).exp();
    let ground =
        |x: f64, y: f64| 900.0 * hill(x - 3300.0, y - 2400.0, 800.0) + 500.0 * hill(x - 1500.0, y - 4200.0, 550.0);
    let dem = Array2::from_shape_fn((200, 200), |(row, column)| ground(30.0 * column as f64, 30.0 * row as f64) as f32);
    let mut errors = Vec::new();
    for ((direction, row, column), &angle) in horizons(classic(&dem, 45.0)).indexed_iter().step_by(211) {
        let ((east, north), x, y) =
            ((11.25 * direction as f64).to_radians().sin_cos(), 30.0 * column as f64, 30.0 * row as f64);
        let inside = |d: &f64| [x + d * east, y - d * north].iter().all(|at| (0.0..=5970.0).contains(at));
        // From one cell away: nearer ground is the cell's own surface, which its slope accounts for.
        let distances = (0..).map(|step| 30.0 + 10.0 * f64::from(step)).take_while(inside);
        let tangent = distances.map(|d| (ground(x + d * east, y - d * north) - ground(x, y)) / d).fold(0.0, f64::max);
        errors.push((f64::from(angle) - tangent.atan().to_degrees()).abs());
    }
    errors.sort_by(f64::total_cmp);
    let (mean, worst) = (errors.iter().sum::<f64>() / errors.len() as f64, errors[errors.len() * 99 / 100]);
    println!("mean {mean:.4}°, 99th percentile {worst:.4}°");
    assert!(mean < 0.05 && worst < 0.5);
}

#[test]
fn the_foot_of_a_plane_sees_its_apparent_dip() {
    let dem = Array2::from_shape_fn((40, 60), |(row, _)| 30.0 * (30.0 - row as f32).max(0.0));
    let terrain = classic(&dem, 45.0).build().unwrap();
    let viewshed = terrain.viewshed(30, 30, Length::ZERO).unwrap();
    let toward = |degrees| viewshed.horizon_at(Azimuth::from_degrees(degrees).unwrap()).degrees();
    assert_within(toward(45.0), 35.2644, 1e-5);
    assert_within(toward(0.0), 45.0, 1e-6);
    assert_eq!(toward(0.0), toward(360.0));
    assert_eq!(toward(180.0), 0.0);
    // From 300 m up, the top is 600 m higher and 900 m away.
    let raised = terrain.viewshed(30, 30, metres(300.0)).unwrap();
    assert_within(raised.horizon().next().unwrap().degrees(), (2.0f64 / 3.0).atan().to_degrees(), 1e-6);
}

#[test]
fn a_near_bump_does_not_hide_a_far_peak() {
    let mut dem = Array2::zeros((330, 410));
    dem.slice_mut(s![160..163, 150..153]).fill(8.0);
    dem.slice_mut(s![20..24, 380..384]).fill(2500.0);
    dem[[320, 7]] = 4000.0;
    assert_equal_to_plain_rays(&dem, [30.0; 2], None, 32);
}

#[test]
fn a_void_neither_blocks_nor_ends_a_ray() {
    let mut dem = Array2::from_shape_fn((90, 90), |(row, column)| {
        let radius = (row as f32 - 45.0).hypot(column as f32 - 45.0);
        if radius < 42.0 { 0.3 * radius * radius } else { f32::NAN }
    });
    let whole = horizons(classic(&dem, 45.0));
    dem.slice_mut(s![30..38, 35..55]).fill(f32::NAN);
    assert_eq!(horizons(classic(&dem, 45.0))[[0, 45, 45]], whole[[0, 45, 45]]);
    assert_equal_to_plain_rays(&dem, [30.0; 2], None, 32);
}

#[test]
fn a_block_casts_the_same_shadow_below_sea_level() {
    let on = |ground: f32| {
        let mut dem = Array2::from_elem((30, 30), ground);
        dem.slice_mut(s![12..16, 12..16]).fill(ground + 40.0);
        horizons(physical(&dem, 31.0))
    };
    assert!(on(100.0)[[0, 17, 13]] > 30.0);
    assert_eq!(on(-3.0), on(100.0));
    assert_eq!(on(-400.0), on(100.0));
}

#[test]
fn curvature_sinks_a_distant_wall() {
    let mut dem = Array2::zeros((1, 2001));
    dem[[0, 2000]] = 500.0;
    let east = |terrain| f64::from(horizons(terrain)[[8, 0, 0]]).to_radians().tan() * 60_000.0;
    assert_within(east(classic(&dem, 0.0)), 500.0, 1e-5);
    assert_within(east(physical(&dem, 0.0)), 500.0 - 60_000f64.powi(2) / (2.0 * EARTH_RADIUS), 1e-5);
}

#[test]
fn any_element_type_and_memory_order_is_read() {
    let dem = mountains((30, 40), 1).mapv(f32::round);
    let transposed = dem.t().as_standard_layout().mapv(|metres| metres as i16);
    let grid = Grid::north_up(dem.dim(), metres(30.0), latitude(45.0)).unwrap();
    let from_integers = Terrain::new(&grid, transposed.t()).unwrap();
    assert_eq!(from_integers.horizons().maps().unwrap().horizon, horizons(physical(&dem, 45.0)));
}

#[test]
fn slope_and_aspect_are_the_planes() {
    let (grid, dem) = plane(25.0, 290.0);
    let (slope, aspect) = Terrain::new(&grid, dem.view()).unwrap().slope_and_aspect().unwrap();
    slope.iter().for_each(|&degrees| assert_within(degrees, 25.0, 1e-4));
    aspect.iter().for_each(|&degrees| assert_within(degrees, 290.0, 1e-5));
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn skipping_changes_no_horizon(
        shape in (1..260usize, 1..260usize), seed in 0..100u32, cell in [5.0..60.0, 5.0..60.0f64],
        limit in prop::option::of(0.0..4000.0), directions in 4..50usize, voids in 0..4usize,
    ) {
        let mut dem = mountains(shape, seed);
        dem.iter_mut().skip(1).step_by(37).take(voids * 300).for_each(|cell| *cell = f32::NAN);
        assert_equal_to_plain_rays(&dem, cell, limit, directions);
    }

    /// A cell that is alone in its block skips by its own horizon, and not by one that stands in for the block's.
    #[test]
    fn cells_among_gaps_have_the_horizons_of_the_whole_map(
        seed in 0..100u32, relief in -10.0..0.0f32, base in -400.0..4000.0f32, every in 2..70usize,
    ) {
        let dem = mountains((40, 200), seed).mapv(|metres| base + (metres - 1200.0) * relief.exp2());
        let is_gap = |row: usize, column: usize| (row / 4 + column / 8).is_multiple_of(3);
        let is_wanted = |row: usize, column: usize| (row * 9 + column).is_multiple_of(every) && !is_gap(row, column);
        let mask = Array2::from_shape_fn(dem.dim(), |(row, column)| u8::from(is_wanted(row, column)));
        let mut expected = horizons(physical(&dem, 45.0));
        expected.zip_mut_with(&mask, |angle, &wanted| *angle = if wanted == 1 { *angle } else { f32::NAN });
        prop_assert_eq!(bits(&horizons(physical(&dem, 45.0).mask(mask.view()))), bits(&expected));
    }
}
