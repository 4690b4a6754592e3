//! DEMs, and slope and aspect grids, that are not what they are taken for.

use ndarray::Array2;
use sunslope_geometry::{Angle, GroundFrame, Latitude, Length};
use sunslope_viewshed::{Grid, Preset, Terrain, TerrainBuilder, TerrainDoubt, Warning};

const SIDE: usize = 48;

fn frame(cell: f64) -> GroundFrame {
    let side = Length::from_metres(cell).unwrap();
    GroundFrame::north_up(Latitude::from_degrees(46.0).unwrap(), side, side).unwrap()
}

/// The elevation, and the rise toward east and north, of ridges on cells of 30 m.
fn ridges((row, column): (usize, usize)) -> [f32; 3] {
    let (east, north) = (column as f32 * 30.0 / 130.0, row as f32 * -30.0 / 170.0);
    [1500.0 + 60.0 * east.sin() + 70.0 * north.cos(), 60.0 / 130.0 * east.cos(), -70.0 / 170.0 * north.sin()]
}

fn map(of: impl Fn([f32; 3]) -> f32) -> Array2<f32> {
    Array2::from_shape_fn((SIDE, SIDE), |cell| of(ridges(cell)))
}

fn slopes() -> Array2<f32> {
    map(|[_, east, north]| east.hypot(north).atan().to_degrees())
}

fn aspects() -> Array2<f32> {
    map(|[_, east, north]| (-east).atan2(-north).to_degrees().rem_euclid(360.0))
}

fn doubts_of(builder: TerrainBuilder<'_, f32>) -> Vec<TerrainDoubt> {
    let doubt = |warning| if let Warning::Terrain(doubt) = warning { Some(doubt) } else { None };
    builder.build().unwrap().warnings().into_iter().filter_map(doubt).collect()
}

fn doubts(dem: &Array2<f32>, cell: f64) -> Vec<TerrainDoubt> {
    doubts_of(Terrain::builder(&Grid::new(dem.dim(), frame(cell)).unwrap(), dem.view()))
}

#[test]
fn sound_terrain_is_left_alone() {
    let coast = map(|[metres, ..]| (metres - 1500.0).max(0.0).round());
    let tower =
        Array2::from_shape_fn((SIDE, SIDE), |(row, column)| if row / 4 == 5 && column / 4 == 5 { 150.0 } else { 0.0 });
    let mut holed = map(|[metres, ..]| metres);
    holed.row_mut(7).fill(f32::NAN);
    for (dem, cell) in
        [(holed, 30.0), (coast, 30.0), (tower, 1.0), (map(|[metres, ..]| (metres - 1330.0).round() / 2.0), 30.0)]
    {
        assert_eq!(doubts(&dem, cell), []);
    }
}

#[test]
fn each_fault_of_a_dem_is_named() {
    let sound = map(|[metres, ..]| metres);
    let (mut bordered, mut spiked) = (sound.clone(), sound.clone());
    bordered.slice_mut(ndarray::s![..3, ..]).fill(0.0);
    assert_eq!(doubts(&bordered, 30.0), [TerrainDoubt::ZeroBorder]);
    spiked[[20, 31]] += 400.0;
    assert!(matches!(
        doubts(&spiked, 30.0)[..],
        [TerrainDoubt::Spike { row: 20, column: 31, metres: 380.0..400.0, .. }]
    ));
    assert_eq!(doubts(&(&sound / 30.0).round(), 1.0), [TerrainDoubt::Terraces]);
    assert_eq!(doubts(&(&sound / 30.0), 1.0), []);
    assert_eq!(doubts(&aspects(), 30.0), [TerrainDoubt::AspectsAsElevations]);
    // The sun is in the north-west, 45° high.
    let shade = |[_, east, north]: [f32; 3]| (0.5 * east - 0.5 * north + 0.5_f32.sqrt()) / east.hypot(north).hypot(1.0);
    assert_eq!(
        doubts(&map(|ground| (1.0 + 254.0 * shade(ground).max(0.0) * 1.04).min(255.0).round()), 30.0),
        [TerrainDoubt::Hillshade]
    );
}

#[test]
fn other_tools_slopes_and_aspects_are_known_by_how_they_fit() {
    let (dem, grid) = (map(|[metres, ..]| metres), Grid::new((SIDE, SIDE), frame(30.0)).unwrap());
    let doubts = |slope: Array2<f32>, aspect: Array2<f32>| {
        doubts_of(Terrain::builder(&grid, dem.view()).orientation_grids(slope.view(), aspect.view()))
    };
    let turned = |turn: fn(f32) -> f32| aspects().mapv(|aspect| turn(aspect).rem_euclid(360.0));
    assert_eq!(doubts(slopes(), aspects()), []);
    assert_eq!(doubts(map(|_| 30.0), map(|_| 180.0)), []);
    assert_eq!(
        doubts(slopes().to_radians(), aspects().to_radians()),
        [TerrainDoubt::SlopesInRadians, TerrainDoubt::AspectsInRadians]
    );
    assert_eq!(doubts(slopes().to_radians().tan() * 100.0, aspects()), [TerrainDoubt::SlopesInPercent]);
    assert_eq!(doubts(map(|_| 89.99), aspects()), [TerrainDoubt::SlopesVertical]);
    assert_eq!(doubts(slopes(), turned(|aspect| 90.0 - aspect)), [TerrainDoubt::AspectsFromEast]);
    assert_eq!(doubts(slopes(), turned(|aspect| aspect + 180.0)), [TerrainDoubt::AspectsFromSouth]);
    let as_percent = TerrainDoubt::of_slopes(slopes().view(), true, dem.view(), &frame(30.0));
    assert_eq!(as_percent, Some(TerrainDoubt::SlopesInDegrees));
}

#[test]
fn the_classic_preset_says_when_its_north_is_far_off() {
    let dem = Array2::from_elem((3, 3), 500.0_f32);
    let warnings = |degrees, preset| {
        let grid = Grid::new((3, 3), frame(30.0).with_map_north(Angle::from_degrees(degrees))).unwrap();
        Terrain::builder(&grid, dem.view()).preset(preset).build().unwrap().warnings()
    };
    assert!(warnings(-162.0, Preset::Classic)[0].to_string().contains("162° off"));
    assert!(warnings(3.0, Preset::Classic).is_empty() && warnings(-162.0, Preset::Physical).is_empty());
}
