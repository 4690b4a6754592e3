use ndarray::{Array2, ShapeBuilder, array};
use sunslope_geometry::{DayOfYear, GroundFrame, Latitude, Month, Unit};
use sunslope_monthly::{Error, Maps, Site, SlopeUnit, Terrain, Warning};

use crate::{assert_near, cloud, models, site};

fn latitude() -> Latitude {
    Latitude::from_degrees(45.0).unwrap()
}

fn april(terrain: &Terrain) -> Maps {
    models()[0].map_day(terrain, DayOfYear::new(105).unwrap(), cloud(0.4))
}

fn april_at(site: Site) -> f64 {
    models()[0].month(&site, Month::April, cloud(0.4)).global.langleys()
}

#[test]
fn every_cell_equals_its_site_whatever_the_element_type_and_memory_order() {
    let elevation = Array2::from_shape_fn((5, 7), |(row, column)| 400 * row as i16 + column as i16 - 100);
    let slope = Array2::from_shape_fn((5, 7).f(), |(row, _)| 50 * row as u8);
    let aspect = Array2::from_shape_fn((5, 7), |(_, column)| 60.0 * column as f64);
    let terrain =
        Terrain::from_grids(latitude(), elevation.view(), slope.view(), SlopeUnit::Percent, aspect.view()).unwrap();
    let clouds = std::array::from_fn(|month| cloud(month as f64 / 12.0));
    for model in models() {
        let mut months = Vec::new();
        let mean = model.map_year(&terrain, &clouds, |_, maps| {
            months.push(maps.clone());
            Ok::<_, ()>(())
        });
        months.push(mean.unwrap());
        for (cell, &metres) in elevation.indexed_iter() {
            let degrees = (f64::from(slope[cell]) / 100.0).atan().to_degrees();
            let year = model.year(&site(45.0, metres.into(), degrees, aspect[cell]), &clouds);
            for (maps, expected) in months.iter().zip(year.months.iter().chain([&year.mean])) {
                assert_near(maps.diffuse[cell].into(), expected.diffuse.langleys(), 0.01);
                assert_near(maps.direct[cell].into(), expected.direct.langleys(), 0.01);
                assert_near(maps.global[cell].into(), expected.global.langleys(), 0.01);
            }
        }
    }
}

#[test]
fn a_plane_keeps_its_slope_at_edges_and_voids_and_faces_true_north() {
    // Columns run north here, so ground that rises with the column faces south.
    let frame = GroundFrame::new(latitude(), [0.0, 10.0], [20.0, 0.0]).unwrap();
    let mut dem = Array2::from_shape_fn((5, 70), |(_, column)| 100.0 + 5.0 * column as f32);
    dem[(2, 32)] = f32::NAN;
    for (cell, &total) in april(&Terrain::from_dem(dem.view(), &frame).unwrap()).global.indexed_iter() {
        if cell == (2, 32) {
            assert!(total.is_nan());
        } else {
            assert_near(total.into(), april_at(site(45.0, dem[cell].into(), 0.5_f64.atan().to_degrees(), 180.0)), 0.01);
        }
    }
    let single = april(&Terrain::from_dem(array![[100]].view(), &frame).unwrap());
    assert_near(single.global[(0, 0)].into(), april_at(site(45.0, 100.0, 0.0, 0.0)), 0.01);
}

#[test]
fn level_cells_need_no_aspect_and_other_gaps_stay_gaps() {
    let nan = f64::NAN;
    let (elevation, slope) = (array![[0.0, 0.0, 0.0, 0.0, nan]], array![[0.0, 0.1, 10.0, nan, -9999.0]]);
    let aspect = array![[nan, -1.0, nan, 90.0, 90.0]];
    let terrain = Terrain::from_grids(latitude(), elevation.view(), slope.view(), SlopeUnit::Degrees, aspect.view());
    let total = april(&terrain.unwrap()).global;
    assert_eq!(total.mapv(f32::is_nan), array![[false, false, true, true, true]]);
    assert_near(total[(0, 1)].into(), april_at(site(45.0, 0.0, 0.0, 0.0)), 0.01);
}

#[test]
fn bad_grids_are_refused_by_cell() {
    let good = array![[1.0, 1.0]];
    let build = |elevation: &Array2<f64>, slope: &Array2<f64>, aspect: &Array2<f64>| {
        Terrain::from_grids(latitude(), elevation.view(), slope.view(), SlopeUnit::Degrees, aspect.view()).unwrap_err()
    };
    let bad = array![[1.0, -9999.0]];
    for error in [build(&bad, &good, &good), build(&good, &bad, &good), build(&good, &good, &bad)] {
        assert!(matches!(error, Error::Cell { row: 0, column: 1, .. }), "{error}");
    }
    assert!(matches!(build(&good, &array![[1.0], [1.0]], &good), Error::ShapeMismatch { grid: "slope", .. }));
    assert_eq!(build(&array![[f64::NAN, f64::NAN]], &good, &good), Error::NoData);
    let empty = Array2::zeros((0, 3));
    assert_eq!(build(&empty, &empty, &empty), Error::NoData);
}

#[test]
fn an_error_from_the_callback_cancels_the_year() {
    let one = array![[1]];
    let terrain = Terrain::from_grids(latitude(), one.view(), one.view(), SlopeUnit::Percent, one.view()).unwrap();
    assert_eq!(models()[0].map_year(&terrain, &[cloud(0.5); 12], |month, _| Err(month)), Err(Month::January));
}

#[test]
fn maps_say_their_unit_and_convert() {
    let level = array![[0.0]];
    let terrain =
        Terrain::from_grids(latitude(), level.view(), level.view(), SlopeUnit::Percent, level.view()).unwrap();
    assert_eq!(april(&terrain).unit(), Unit::Langley);
    let in_mj = april(&terrain).into_unit(Unit::MjPerM2).unwrap();
    assert_eq!(in_mj.unit(), Unit::MjPerM2);
    assert_near(in_mj.global[(0, 0)].into(), april_at(site(45.0, 0.0, 0.0, 0.0)) * 0.04184, 1e-4);
    assert_near((in_mj.direct[(0, 0)] + in_mj.diffuse[(0, 0)]).into(), in_mj.global[(0, 0)].into(), 1e-4);
    assert!(matches!(in_mj.into_unit(Unit::WPerM2), Err(Error::NotASum { .. })));
    assert_eq!(models().map(|model| model.map_warnings(&terrain)), [vec![Warning::MapOverstated], vec![]]);
}

#[test]
fn only_a_slope_that_the_published_tilt_overstates_gets_a_warning() {
    let march = [(DayOfYear::new(75).unwrap(), cloud(0.0))];
    let [published, conserving] = models();
    let east = site(44.0, 0.0, 45.0, 90.0);
    assert!(matches!(
        published.site_warnings(&east, march)[..],
        [Warning::SlopeOverstated { month: Month::March, .. }]
    ));
    assert_eq!(conserving.site_warnings(&east, march), []);
    assert_eq!(published.site_warnings(&site(44.0, 0.0, 0.0, 0.0), march), []);
}
