use sunslope_hourly::geometry::air_mass::{fu_rich, fu_rich_elevation_factor};
use sunslope_hourly::geometry::{Angle, Azimuth, Declination, Light, Spread, Sun, SunPosition, Surface, UtcOffset};
use sunslope_hourly::{ClearSky, Error, Horizon, Plane, Reading, Splitter, perez};

use crate::support::*;

const RIDGES: [(f64, f64); 7] =
    [(0.0, 5.0), (90.0, 10.0), (175.0, 10.0), (176.0, 30.0), (190.0, 30.0), (191.0, 4.0), (270.0, 4.0)];

/// The expected values are those of `pvlib.irradiance.perez` 0.16.1, in each class of clearness.
#[test]
fn perez_s_terms_match_pvlib() {
    let sun = Sun::from_declination(Declination::from_degrees(0.0).unwrap());
    for (altitude, normal, diffuse, circumsolar, horizon) in [
        (50.0, 0.0, 150.0, 0.03287, -0.06505),
        (40.0, 30.0, 200.0, 0.15345, -0.02931),
        (35.0, 100.0, 250.0, 0.20238, -0.02584),
        (60.0, 200.0, 250.0, 0.45300, 0.06959),
        (25.0, 400.0, 150.0, 0.36098, 0.10770),
        (45.0, 600.0, 160.0, 0.60389, 0.19591),
        (70.0, 750.0, 150.0, 0.74793, 0.17819),
        (55.0, 950.0, 70.0, 0.50486, 0.22331),
        (8.0, 500.0, 40.0, 0.29418, 0.20303),
    ] {
        let spread = perez(sun, f64::to_radians(altitude).sin(), watts(normal), watts(diffuse));
        assert!((spread.circumsolar() - circumsolar).abs() < 1e-5 && (spread.horizon() - horizon).abs() < 1e-5);
    }
}

/// The expected values are those of `pvlib.irradiance.get_total_irradiance` 0.16.1 under NREL's sun.
#[test]
fn planes_in_sydney_match_pvlib() {
    let sydney = site(-33.9, 151.2, 0.0);
    let minute = Reading::new(span("2021-01-15T01:00Z", 60)).with_normal(watts(600.0)).with_diffuse(watts(180.0));
    let light = Splitter::new(sydney).light(&minute).unwrap();
    for (slope, aspect, direct, diffuse, reflected) in [
        (30.0, 0.0, 551.47, 191.44, 12.51),
        (90.0, 90.0, 154.36, 91.27, 93.39),
        (90.0, 180.0, 0.00, 50.69, 93.39),
        (60.0, 270.0, 149.87, 93.10, 46.69),
    ] {
        let received = Plane::new(sydney, surface(slope, aspect)).with_albedo(0.25).unwrap().receive(&light);
        assert_close(received.direct, direct, 0.1);
        assert_close(received.diffuse, diffuse, 0.1);
        assert_close(received.reflected, reflected, 0.1);
    }
}

/// The expected times are those of NREL's algorithm in pvlib 0.16.1, tried at every second.
#[test]
fn the_sun_clears_and_leaves_the_ridges_at_the_right_times() {
    let ridges = horizon(&RIDGES);
    let spells = ridges.sunny_spells(davos(), span("2020-12-21T00:00Z", 86_400));
    let times: Vec<_> = spells.flat_map(|spell| [spell.start(), spell.end()]).collect();
    assert_eq!(times.len(), 4);
    for (found, expected) in times.into_iter().zip(["08:29:21", "11:00:32", "12:02:03", "14:59:24"]) {
        let error = found.seconds_since(format!("2020-12-21T{expected}Z").parse().unwrap());
        assert!(error.abs() <= 5, "{found} is not {expected}");
    }
}

#[test]
fn polar_day_is_one_spell_and_polar_night_none() {
    let (open, day) = (Horizon::default(), span("2020-06-21T00:00Z", 86_400));
    assert!(open.sunny_spells(site(80.0, 0.0, 0.0), day).eq([day]));
    assert_eq!(open.sunny_spells(site(-80.0, 0.0, 0.0), day).count(), 0);
}

#[test]
fn a_horizon_runs_straight_between_its_points_and_round_through_north() {
    let angle = |horizon: &Horizon, azimuth| horizon.angle(Azimuth::from_degrees(azimuth).unwrap()).degrees();
    let two = horizon(&[(350.0, 10.0), (30.0, 30.0)]);
    assert_eq!([0.0, 30.0, 190.0, 360.0].map(|azimuth| angle(&two, azimuth)), [15.0, 30.0, 20.0, 15.0]);
    assert_eq!(angle(&Horizon::evenly_spaced([0.0, 8.0, 4.0, 2.0].map(Angle::from_degrees)).unwrap(), 135.0), 6.0);
    assert_eq!(Horizon::new([]), Err(Error::NoHorizon));
    assert!(Horizon::evenly_spaced([Angle::from_degrees(f64::NAN)]).is_err());
}

/// Closed forms: a level floor sees cos² of an even rim, and a rim half as high as the band hides half of it.
#[test]
fn a_rim_hides_the_sky_and_the_band_along_the_horizon() {
    let under = |rim: f64, surface| Plane::new(davos(), surface).with_horizon(horizon(&[(0.0, rim)]));
    assert!((under(30.0, Surface::LEVEL).sky_view() - 0.75).abs() < 1e-9);
    assert!((under(1e-9, surface(60.0, 77.0)).sky_view() - 0.75).abs() < 1e-5);

    let plain = Light::new(span("2020-06-21T11:00Z", 3600), watts(0.0), watts(100.0)).unwrap();
    let banded = plain.with_spread(Spread::new(0.0, 0.2).unwrap());
    for (rim, band) in [(0.0, 20.0), (3.25, 10.0), (7.0, 0.0)] {
        let wall = under(rim, surface(90.0, 0.0));
        assert_close(wall.receive(&banded).diffuse - wall.receive(&plain).diffuse, band, 1e-3);
    }
}

/// The oracle takes the true sun every two seconds, with the air mass that `Light` is defined by.
#[test]
fn beam_and_circumsolar_light_behind_ridges_match_a_brute_force() {
    let (ridges, slope) = (horizon(&RIDGES), surface(50.0, 120.0));
    let plane = Plane::new(davos(), slope).with_horizon(ridges.clone());
    for hour in spans("2020-12-21T08:00Z".parse().unwrap(), 3600, 6) {
        let (mut on_the_plane, mut on_the_level) = (0.0, 0.0);
        for moment in spans(hour.start(), 2, 1800).map(|span| span.middle().on_clock(UtcOffset::UTC)) {
            let sun = SunPosition::at(moment, davos().latitude(), davos().longitude());
            let height = sun.altitude().radians().sin();
            let beam = 0.85f64.powf(fu_rich(sun.zenith()) * fu_rich_elevation_factor(davos().elevation()));
            on_the_level += beam * height;
            on_the_plane += beam * slope.cos_incidence(sun) * f64::from(sun.altitude() > ridges.angle(sun.azimuth()));
        }
        let light = Light::new(hour, watts(100.0), watts(50.0)).unwrap().with_spread(Spread::new(1.0, 0.0).unwrap());
        let (received, ratio) = (plane.receive(&light), on_the_plane / on_the_level);
        assert_close(received.direct, 100.0 * ratio, 0.2);
        assert_close(received.diffuse, 50.0 * ratio, 0.1);
    }
}

#[test]
fn other_steps_are_cut_and_averaged_and_gaps_stay_gaps() {
    let (level, start) = (Plane::new(davos(), Surface::LEVEL), "2020-06-21T09:00Z".parse().unwrap());
    let light = |span, diffuse| Light::new(span, watts(0.0), watts(diffuse)).unwrap();
    let quarters = spans(start, 900, 7).zip(1..).map(|(span, number)| light(span, f64::from(number * 10)));
    let hours = |max_missing| -> Vec<_> {
        let hours = level.receive_during(quarters.clone(), spans(start, 3600, 3), max_missing).unwrap();
        hours.map(|(_, received)| Some(received?.global().w_per_m2().round())).collect()
    };
    assert_eq!(hours(0.0), [Some(25.0), None, None]);
    assert_eq!(hours(0.25), [Some(25.0), Some(60.0), None]);

    // Hours that straddle the ends of longer steps.
    let long = spans(start, 5400, 2).map(|span| ClearSky::default().light(davos(), span));
    for (hour, received) in level.receive_during(long, spans(start, 3600, 3), 0.0).unwrap() {
        assert_close(received.unwrap().global(), ClearSky::default().light(davos(), hour).global().w_per_m2(), 3.0);
    }
}
