//! Polygons and masks. GDAL made the GeoPackage and the zipped shapefile from the GeoJSON, in two other systems.

use ndarray::{Array2, s};
use proptest::prelude::*;
use sunslope_raster::{Dem, DemOptions, Grid, Layout, Mask, points, polygons};

use crate::scratch::{Scratch, assert_refused, damaged, damaged_fixture, fixture, seeded};
use crate::{grid, save, utm};

fn level(scratch: &Scratch, grid: &Grid) -> Dem {
    let path = save(scratch, "dem.tif", &Layout::new(grid, [""]), Array2::ones(grid.shape()).view());
    Dem::open(path, DemOptions::default()).unwrap()
}

fn covered(grid: &Grid, rings: &str) -> Array2<f32> {
    let scratch = Scratch::new();
    let path = scratch.write("mask", format!(r#"{{"type":"Polygon","coordinates":[{rings}]}}"#));
    Mask::open(path, &level(&scratch, grid)).unwrap().read_window(0..grid.shape().0, 0..grid.shape().1).unwrap()
}

#[test]
fn each_format_and_system_covers_the_same_cells() {
    let mut expected = Array2::zeros((20, 24));
    expected.slice_mut(s![1..9, 1..9]).fill(1.0);
    expected.slice_mut(s![3..7, 3..7]).fill(0.0);
    expected.slice_mut(s![..3, 22..]).fill(1.0);
    (0..10).for_each(|down| expected.slice_mut(s![10 + down, 10..20 - down]).fill(1.0));
    let scratch = Scratch::new();
    let dem = level(&scratch, &utm((20, 24)));
    for name in ["basins.geojson", "basins.zip", "survey.gpkg", "survey.gpkg/basins"] {
        let path = fixture(&format!("points/{name}"));
        let mask = Mask::open(&path, &dem).unwrap();
        assert_eq!(mask.read_window(0..20, 0..24).unwrap(), expected, "{name}");
        assert_eq!(mask.read_window(5..13, 2..15).unwrap(), expected.slice(s![5..13, 2..15]), "{name}");
        assert!(mask.warnings().is_empty());
        assert_eq!(polygons::read(path).unwrap().polygons()[1].label(), r#"polygon "two parts" (feature 2)"#);
    }
}

#[test]
fn an_edge_along_a_parallel_curves_on_the_map_and_far_corners_do_no_harm() {
    let grid = grid((50, 60), [200_000.0, 5_300_000.0], 10_000.0, Some(32632));
    let found = covered(&grid, "[[-170,45.5],[170,45.5],[170,89],[-170,89],[-170,45.5]]");
    for ((row, column), &is_in) in found.indexed_iter() {
        let latitude = grid.system().unwrap().longitude_latitude(grid.position(row as f64, column as f64)).unwrap().1;
        // An edge is followed to 0.01 cell, which is 0.001° here.
        assert!((latitude.degrees() - 45.5).abs() < 0.001 || (is_in > 0.0) == (latitude.degrees() > 45.5));
    }
}

#[test]
fn the_antimeridian_and_the_pole_are_places_like_any_other() {
    let fiji = grid((4, 4), [179.8, -16.0], 0.1, Some(4326));
    assert_eq!(
        covered(&fiji, "[[-180,-17],[-179.9,-17],[-179.9,-16],[-180,-16]]").row(0).to_vec(),
        [0.0, 0.0, 1.0, 0.0]
    );
    assert_eq!(
        covered(&fiji, "[[179.9,-17],[180.1,-17],[180.1,-16],[179.9,-16]]").row(0).to_vec(),
        [0.0, 1.0, 1.0, 0.0]
    );
    // 89°S is 108.65 km from the pole on this map.
    let pole = grid((6, 6), [-150_000.0, 150_000.0], 50_000.0, Some(3031));
    let within =
        |(row, column): (usize, usize)| f32::from((row as f32 - 2.5).hypot(column as f32 - 2.5) * 50.0 < 108.65);
    assert_eq!(
        covered(&pole, "[[-180,-90],[-180,-89],[-60,-89],[60,-89],[180,-89],[180,-90]]"),
        Array2::from_shape_fn((6, 6), within)
    );
}

#[test]
fn a_geopackage_gives_the_layer_that_is_wanted() {
    let [packaged, plain] =
        ["survey.gpkg", "plots.geojson"].map(|name| points::read(fixture(&format!("points/{name}"))).unwrap());
    assert_eq!(packaged.columns[1..], plain.columns);
    for (one, other) in packaged.points.iter().zip(&plain.points) {
        assert_eq!((&one.label, one.location, &one.cells[1..]), (&other.label, other.location, &other.cells[..]));
    }
    assert_eq!(packaged.system.unwrap().resolve().unwrap().epsg(), Some(32632));
    assert_refused(points::read(fixture("points/survey.gpkg/other")), r#"has the layers "plots", "basins""#);
    assert_refused(points::read(fixture("points/survey.gpkg/basins")), "feature 1: is a polygon, not a point");
    assert_refused(polygons::read(fixture("points/plots.shp")), "feature 1: is a point, not a polygon");
    assert_refused(polygons::read(fixture("points/plots.csv")), "convert it with ogr2ogr");
}

fn zipped_shapes() -> Vec<u8> {
    sunslope_files::archive::unpack(&fixture("points/basins.zip"), 1 << 20).unwrap().remove(0).bytes
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn neighbours_share_no_cell_and_leave_none_out(top in 0..40_u32, bottom in 0..40_u32) {
        let [top, bottom] = [(top, 5_000_000), (bottom, 4_999_800)].map(|(x, y)| format!("[{},{y}]", 500_000 + 5 * x));
        let side = |x: u32| covered(&utm((20, 20)), &format!("[{top},{bottom},[{x},4999800],[{x},5000000]]"));
        prop_assert_eq!(side(500_000) + side(500_200), Array2::<f32>::ones((20, 20)));
    }

    #[test]
    fn damaged_files_give_a_mask_or_an_error(
        geojson in damaged_fixture("points/basins.geojson"), package in damaged_fixture("points/survey.gpkg"),
        shapes in damaged(zipped_shapes()),
    ) {
        let scratch = Scratch::new();
        let dem = level(&scratch, &utm((20, 24)));
        for (name, bytes) in [("a.geojson", geojson), ("b.gpkg", package), ("c.shp", shapes)] {
            match Mask::open(scratch.write(name, bytes), &dem) {
                Ok(mask) => prop_assert_eq!(mask.read_window(0..20, 0..24).unwrap().dim(), (20, 24)),
                Err(error) => prop_assert!(error.to_string().contains(name)),
            }
        }
    }
}
