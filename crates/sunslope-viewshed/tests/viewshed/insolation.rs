use ndarray::{Array2, Axis, s};
use sunslope_geometry::{Azimuth, Date, Elevation, Irradiation, Length, Slope, Sun, SunPath, Surface, UtcOffset};
use sunslope_viewshed::*;

use crate::brute_force::{self, Orbit, Point};
use crate::support::*;

fn open_ground(degrees: f64, metres: f64) -> Viewshed {
    let horizon = [Default::default(); 32];
    Viewshed::new(Preset::Classic, latitude(degrees), Elevation::from_metres(metres).unwrap(), &horizon).unwrap()
}

fn surface(slope: f64, aspect: f64) -> Surface {
    Surface::new(Slope::from_degrees(slope).unwrap(), Azimuth::from_degrees(aspect).unwrap())
}

#[test]
fn table_3_of_fu_and_rich() {
    let noon = clear(Period::special_days(2026).unwrap().with_hours(12.0, 12.0).unwrap());
    let table = [
        (0.0, 435.9, 120.2),
        (10.0, 436.3, 120.4),
        (1000.0, 482.0, 132.9),
        (2000.0, 528.1, 145.7),
        (3000.0, 573.8, 158.3),
        (4000.0, 618.4, 170.6),
        (5000.0, 661.4, 182.4),
    ];
    for (elevation, direct, diffuse) in table {
        let equinox = noon.at(&open_ground(38.95, elevation)).unwrap()[1];
        assert_within(equinox.direct.wh_per_m2(), direct, 0.001);
        assert_within(equinox.diffuse.wh_per_m2(), diffuse, 0.005);
    }
}

#[test]
fn the_mean_of_arcgis_pro_on_a_synthetic_landscape() {
    let dem = Array2::from_shape_fn((60, 60), |(y, x)| {
        let (x, y) = (x as f32, y as f32);
        let bump = |dx: f32, dy: f32, spread: f32| (-(dx * dx + dy * dy) / spread).exp();
        400.0 + 250.0 * bump(x - 25.0, y - 30.0, 162.0) + 120.0 * bump(x - 48.0, 0.0, 32.0)
            - 80.0 * bump(x - 10.0, y - 12.0, 50.0)
            + 1.5 * y
    });
    let global = mean(maps(classic(&dem, 40.0), day(172)).global.index_axis(Axis(0), 0));
    println!("{global:.1} Wh/m²");
    assert_within(global, 5808.0, 0.005);
}

#[test]
fn a_day_matches_brute_force_in_both_hemispheres_and_the_arctic() {
    let dem = mountains((70, 70), 4);
    for (degrees, number) in [(46.0, 80), (46.0, 355), (-35.0, 172), (-35.0, 20), (5.0, 100), (72.0, 172), (72.0, 70)] {
        let maps = maps(physical(&dem, degrees), day(number));
        let (mut errors, mut totals) = ([0.0; 3], [0.0; 3]);
        for at in (2..68).step_by(7).flat_map(|row| (2..68).step_by(7).map(move |column| (row, column))) {
            let expected = brute_force::day(Orbit::at_noon(number, 0.0), degrees, &Point::in_dem(&dem, at));
            for (index, map) in [&maps.direct, &maps.diffuse, &maps.duration].into_iter().enumerate() {
                errors[index] += (f64::from(map[[0, at.0, at.1]]) - expected[index]).abs();
                totals[index] += expected[index];
            }
        }
        let [direct, diffuse, duration] = [0, 1, 2].map(|index| 100.0 * errors[index] / totals[index]);
        println!("{degrees}°, day {number}: direct {direct:.3}%, diffuse {diffuse:.3}%, duration {duration:.3}%");
        // The figures of docs/solar-analyst.md, to the digits that it gives.
        assert!(direct < 0.615 && diffuse < 0.035 && duration < 1.35);
    }
}

#[test]
fn steep_planes_get_the_beam_of_an_open_plane() {
    for number in [80, 172, 355] {
        let (insolation, orbit) = (clear(day(number)), Orbit::at_noon(number, 0.0));
        for slope in [10.0, 45.0, 70.0, 89.0] {
            let (mut hours_off, mut hours_lit) = (0.0, 0.0);
            for aspect in (0..360).step_by(13).map(f64::from) {
                let (grid, dem) = plane(slope, aspect);
                let maps = insolation.maps(&Terrain::new(&grid, dem.view()).unwrap()).unwrap();
                let [direct, diffuse, hours] = brute_force::day(orbit, 40.0, &Point::plane(slope, aspect));
                let ours = f64::from(maps.direct[[0, 10, 10]]);
                assert!(
                    (ours - direct).abs() < 0.003 * direct + 1.5,
                    "{ours} for {direct}: {slope}° toward {aspect}°, day {number}"
                );
                hours_off += (f64::from(maps.duration[[0, 10, 10]]) - hours).abs();
                hours_lit += hours;
                assert_within(maps.diffuse[[0, 10, 10]], diffuse, 0.005);
            }
            assert!(hours_off < 0.005 * hours_lit, "{hours_off} h of {hours_lit}: {slope}°, day {number}");
        }
    }
}

#[test]
fn open_ground_gets_a_half_or_seven_twelfths_of_the_diffuse_light() {
    for (model, share) in [(DiffuseModel::Uniform, 0.5), (DiffuseModel::Overcast, 7.0 / 12.0)] {
        let skymap = Skymap::new(model, 8, 8).unwrap();
        let insolation = Insolation::new(&day(100), &Sky::default().with_skymap(skymap)).unwrap();
        let tracking = insolation.at(&open_ground(40.0, 500.0).with_surface(None)).unwrap()[0];
        let level = insolation.at(&open_ground(40.0, 500.0)).unwrap()[0];
        assert_within(tracking.diffuse / tracking.direct, 0.3 / 0.7, 1e-5);
        assert_within(level.diffuse / tracking.diffuse, share, 1e-5);
        assert_within(level.sky_view, 1.0, 1e-6);
        assert_within(tracking.sky_view, 1.0, 1e-6);
        assert_within(skymap.sectors().iter().map(|sector| sector.weight).sum::<f64>(), 1.0, 1e-12);
    }
}

#[test]
fn a_tilted_plane_sees_sky_and_ground_by_the_closed_form() {
    let (insolation, cosine) = (clear(day(172)), 60f64.to_radians().cos());
    let level = insolation.at(&open_ground(40.0, 0.0)).unwrap()[0];
    let tilted =
        insolation.at(&open_ground(40.0, 0.0).with_surface(surface(60.0, 77.0)).with_albedo(0.8).unwrap()).unwrap()[0];
    assert_eq!(level.reflected, Irradiation::ZERO);
    assert_within(tilted.sky_view, (1.0 + cosine) / 2.0, 1e-4);
    assert_within(tilted.reflected / level.global, 0.8 * (1.0 - cosine) / 2.0, 1e-3);
    assert_within((tilted.direct + tilted.diffuse + tilted.reflected) / tilted.global, 1.0, 1e-6);
}

#[test]
fn a_pyramid_is_brightest_on_its_south_face_and_even_east_to_west() {
    let fall = 30.0 * 15f32.to_radians().tan();
    let dem = Array2::from_shape_fn((61, 61), |(row, column)| {
        500.0 - fall * row.abs_diff(30).max(column.abs_diff(30)).max(8) as f32
    });
    let global = maps(physical(&dem, 34.0), day(105)).global;
    assert!(global[[0, 50, 30]] > 1.1 * global[[0, 10, 30]]);
    assert_within(global[[0, 30, 50]], global[[0, 30, 10]], 1e-5);
}

#[test]
fn polar_day_has_24_hours_and_polar_night_nothing() {
    let level = Array2::zeros((3, 3));
    for (degrees, summer, winter) in [(79.0, 172, 355), (90.0, 172, 355), (-90.0, 355, 172)] {
        assert_within(maps(physical(&level, degrees), day(summer)).duration[[0, 1, 1]], 24.0, 1e-6);
        assert!(maps(physical(&level, degrees), day(winter)).global.iter().all(|&value| value == 0.0));
    }
}

#[test]
fn hours_across_midnight_are_the_evening_and_the_next_morning() {
    let (night, svalbard) = (day(172).with_hours_overnight(22.0, 2.0).unwrap(), open_ground(78.2, 0.0));
    let longitude = sunslope_geometry::Longitude::from_degrees(15.6).unwrap();
    for period in [night, night.with_utc_offset(UtcOffset::from_hours(2.0).unwrap())] {
        assert_within(
            clear(period).at(&svalbard.clone().with_longitude(longitude)).unwrap()[0].duration_hours,
            4.0,
            1e-6,
        );
    }
    let global = |period: Period| clear(period).at(&svalbard).unwrap()[0].global;
    let halves = global(day(172).with_hours(22.0, 24.0).unwrap()) + global(day(172).with_hours(0.0, 2.0).unwrap());
    assert_within(global(night) / halves, 1.0, 1e-5);
}

#[test]
fn a_year_on_open_ground_has_the_sum_of_its_day_lengths() {
    for degrees in [0.0, 46.0, -66.0, 80.0, 90.0] {
        let length =
            |number| SunPath::new(latitude(degrees), Sun::spencer(date(number).day_of_year())).day_length_hours();
        let year = clear(Period::year(2026).unwrap()).at(&open_ground(degrees, 0.0)).unwrap()[0];
        assert_within(year.duration_hours, (1..=365).map(length).sum::<f64>(), 1e-5);
    }
}

#[test]
fn fortnights_agree_with_single_days() {
    let (dem, months) = (mountains((40, 40), 2), Period::months(2026).unwrap());
    let (coarse, fine) =
        (maps(physical(&dem, 46.0), months), maps(physical(&dem, 46.0), months.with_day_interval(1).unwrap()));
    for (coarse, fine, share) in [(&coarse.direct, &fine.direct, 0.003), (&coarse.duration, &fine.duration, 0.005)] {
        for (coarse, fine) in coarse.outer_iter().zip(fine.outer_iter()) {
            let error = mean((&coarse - &fine).abs().view()) / mean(fine);
            assert!(error < share, "{error}");
        }
    }
}

#[test]
fn latitude_changes_smoothly_down_a_tall_dem() {
    let dem = Array2::<f32>::zeros((400, 9));
    let grid = Grid::new(dem.dim(), Degrees { north: 46.0, west: 8.0, step: 0.005 }).unwrap();
    let global = clear(day(355)).maps(&Terrain::new(&grid, dem.view()).unwrap()).unwrap().global;
    let rises: Vec<f32> = global.slice(s![0, .., 4]).windows(2).into_iter().map(|pair| pair[1] - pair[0]).collect();
    assert!(rises.windows(2).all(|pair| pair[0] > 0.0 && (pair[1] / pair[0] - 1.0).abs() < 0.02), "{rises:?}");
    for row in [0, 111, 399] {
        let degrees = 46.0 - 0.005 * row as f64;
        let [direct, diffuse, _] = brute_force::day(Orbit::at_noon(355, 8.02), degrees, &Point::plane(0.0, 0.0));
        assert_within(global[[0, row, 4]], direct + diffuse, 0.001);
    }
}

#[test]
fn clock_time_casts_the_shadows_of_its_solar_time() {
    let dem = mountains((40, 40), 5);
    let grid = Grid::new(dem.dim(), Degrees { north: 40.0, west: -105.51, step: 0.0003 }).unwrap();
    let terrain = Terrain::new(&grid, dem.view()).unwrap();
    let offset = UtcOffset::from_hours(-6.0).unwrap();
    // On 3 November the sun is 16.4 minutes fast, and 105.5° W is 62 minutes behind this clock's meridian.
    let lead = (16.4 - 62.0) / 60.0;
    for (start, end) in [(9.5, 9.5), (9.0, 11.0), (0.8, 23.0)] {
        let direct = |period: Period| clear(period).maps(&terrain).unwrap().direct.index_axis_move(Axis(0), 0);
        let by_clock = direct(day(307).with_hours(start, end).unwrap().with_utc_offset(offset));
        let by_sun = direct(day(307).with_hours(start + lead, end + lead).unwrap());
        assert!(mean((&by_clock - &by_sun).abs().view()) < 0.002 * mean(by_sun.view()));
    }
    let arctic = Grid::new((1, 1), Degrees { north: 79.0, west: 12.0, step: 0.001 }).unwrap();
    let midnight_sun =
        clear(day(172).with_utc_offset(offset)).maps(&Terrain::new(&arctic, dem.slice(s![..1, ..1])).unwrap());
    assert_within(midnight_sun.unwrap().duration[[0, 0, 0]], 24.0, 1e-5);
}

#[test]
fn the_penumbra_is_half_lit_where_the_horizon_cuts_the_disc() {
    let noon = clear(Period::special_days(2026).unwrap().with_hours(12.0, 12.0).unwrap());
    for (horizon, lit) in [(49.7, 1.0), (50.0, 0.5), (50.3, 0.0)] {
        let angles = [sunslope_geometry::Angle::from_degrees(horizon); 32];
        let viewshed = Viewshed::new(Preset::Classic, latitude(40.0), Elevation::SEA_LEVEL, &angles).unwrap();
        assert_within(noon.at(&viewshed).unwrap()[1].duration_hours, lit, 1e-3);
    }
}

#[test]
fn each_month_can_have_its_own_atmosphere() {
    let (murky, point) = (Atmosphere::new(0.3, 0.6).unwrap(), open_ground(46.0, 800.0));
    let mut months = [Atmosphere::default(); 12];
    months[1] = murky;
    let total = |first, last, sky: &Sky| {
        Insolation::new(&Period::days(date(first), date(last)).unwrap(), sky).unwrap().at(&point).unwrap()[0].global
    };
    let expected = total(25, 31, &Sky::default()) + total(32, 40, &Sky::new(murky));
    assert_within(total(25, 40, &Sky::by_month(months)) / expected, 1.0, 1e-4);
}

#[test]
fn orientation_grids_and_constants_replace_the_dems_slope() {
    let (dem, tilt) = (mountains((20, 20), 3), surface(35.0, 200.0));
    let filled = |value: f32| Array2::from_elem(dem.dim(), value);
    let with_grids = |slope, aspect| {
        maps(physical(&dem, 46.0).orientation_grids(filled(slope).view(), filled(aspect).view()), day(80))
    };
    let with = |orientation| maps(physical(&dem, 46.0).orientation(orientation), day(80));
    assert_eq!(with_grids(35.0, 200.0), with(Orientation::Constant(tilt)));
    assert_eq!(with_grids(0.0, -1.0), with(Orientation::Flat));
    assert_eq!(with_grids(f32::NAN, f32::NAN), with(Orientation::Dem));

    let viewshed = physical(&dem, 46.0).build().unwrap().viewshed(7, 9, Length::ZERO).unwrap();
    for (orientation, surface) in [(Orientation::Constant(tilt), Some(tilt)), (Orientation::None, None)] {
        let point = clear(day(80)).at(&viewshed.clone().with_surface(surface)).unwrap()[0];
        assert_within(point.global.wh_per_m2(), with(orientation).global[[0, 7, 9]], 1e-12);
    }
}

#[test]
fn aspects_may_count_from_the_maps_north() {
    let (dem, filled) = (Array2::<f32>::zeros((4, 4)), |value: f32| Array2::from_elem((4, 4), value));
    let frame = sunslope_geometry::GroundFrame::north_up(latitude(46.0), metres(30.0), metres(30.0)).unwrap();
    let grid = Grid::new(dem.dim(), frame.with_map_north(sunslope_geometry::Angle::from_degrees(-14.0))).unwrap();
    let builder = Terrain::builder(&grid, dem.view()).orientation_grids(filled(30.0).view(), filled(10.0).view());
    let viewshed = builder.aspects_from_map_north(true).build().unwrap().viewshed(1, 1, Length::ZERO).unwrap();
    assert_within(viewshed.surface().unwrap().aspect().degrees(), 356.0, 1e-6);
}

#[test]
fn an_albedo_grid_acts_cell_by_cell() {
    let dem = mountains((12, 12), 3);
    let albedo = Array2::from_shape_fn(dem.dim(), |(row, _)| if row < 6 { 0.8 } else { f32::NAN });
    let reflected = |terrain: TerrainBuilder<'_, f32>| {
        clear(day(80)).over(&terrain.build().unwrap()).quantities(&[Quantity::Reflected]).maps().unwrap().reflected
    };
    let (mixed, even) = (
        reflected(physical(&dem, 46.0).albedo(0.2).albedo_grid(albedo.view())),
        reflected(physical(&dem, 46.0).albedo(0.2)),
    );
    assert_within(mixed[[0, 3, 3]], 4.0 * even[[0, 3, 3]], 1e-6);
    assert!(mixed[[0, 9, 3]] == even[[0, 9, 3]] && even[[0, 9, 3]] > 0.0);
}

#[test]
fn periods_cross_the_new_year_and_know_leap_days() {
    let labels = |period: Period| {
        clear(period).intervals().iter().map(|interval| interval.label().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(
        labels(Period::days_of_year(2015, 360, 10).unwrap().each_interval()),
        ["2015-12-26..2016-01-08", "2016-01-09..2016-01-10"]
    );
    assert_eq!(labels(Period::day(Date::from_day_of_year(2016, 366).unwrap())), ["2016-12-31"]);
    assert!(Period::days_of_year(2015, 366, 366).is_err());
    assert_eq!(
        labels(day(1).with_hours(6.0, 6.75).unwrap().each_interval()),
        ["2026-01-01 06:00..06:30", "2026-01-01 06:30..06:45"]
    );
    assert_eq!(clear(Period::months(2016).unwrap()).intervals()[1].last().day(), 29);
}

#[test]
fn one_cell_and_one_row_give_results() {
    let expected = clear(day(172)).at(&open_ground(40.0, 0.0)).unwrap()[0].global.wh_per_m2();
    for shape in [(1, 1), (1, 70), (70, 1)] {
        maps(classic(&Array2::zeros(shape), 40.0), day(172))
            .global
            .iter()
            .for_each(|&value| assert_within(value, expected, 1e-6));
    }
}

#[test]
fn months_between_two_sunmaps_are_within_three_thousandths_of_each_cells_own_latitude() {
    let dem = mountains((60, 24), 3);
    let grid = Grid::new(dem.dim(), Degrees { north: 47.02, west: 9.0, step: 0.0004 }).unwrap();
    let (terrain, months) = (Terrain::new(&grid, dem.view()).unwrap(), clear(Period::months(2026).unwrap()));
    let global = months.maps(&terrain).unwrap().global;
    for (row, column) in ndarray::indices(dem.dim()).into_iter().step_by(131) {
        let cell = terrain.viewshed(row, column, sunslope_geometry::Length::ZERO).unwrap();
        // A viewshed that is no terrain's has a sunmap of its own.
        let horizon: Vec<_> = cell.horizon().collect();
        let own = Viewshed::new(Preset::Physical, cell.latitude(), cell.elevation(), &horizon).unwrap();
        let own = own.with_surface(cell.surface()).with_longitude(cell.longitude().unwrap());
        for (month, totals) in months.at(&own).unwrap().iter().enumerate() {
            assert_within(global[[month, row, column]], totals.global.wh_per_m2(), 0.003);
        }
    }
}

/// The cell at row 68 faces exactly along a direction, so the last bit of its normal counts.
#[test]
fn months_on_rounded_heights_are_those_of_the_first_release() {
    let dem = mountains((120, 120), 5).mapv(|metres| (metres / 4.0).round() * 4.0);
    let grid = Grid::new(dem.dim(), Degrees { north: 47.07, west: 9.0, step: 0.0003 }).unwrap();
    let maps = clear(Period::months(2026).unwrap()).maps(&Terrain::new(&grid, dem.view()).unwrap()).unwrap();
    for (index, global, direct, hours) in [
        ([2, 50, 96], 35_378.38, 15_508.65, 127.765_35),
        ([2, 68, 80], 95_828.03, 70_543.13, 323.916_05),
        ([2, 115, 25], 26_406.07, 7_308.472, 178.056_99),
        ([9, 68, 80], 65_241.20, 46_379.70, 291.155_09),
        ([11, 35, 80], 8_695.021, 2_994.882, 41.836_876),
    ] {
        assert_within(maps.global[index], global, 1e-5);
        assert_within(maps.direct[index], direct, 1e-5);
        assert_within(maps.duration[index], hours, 1e-5);
    }
}
