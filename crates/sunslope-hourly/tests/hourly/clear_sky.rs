use sunslope_hourly::ClearSky;
use sunslope_hourly::geometry::{DayOfYear, Declination, Sun};

use crate::support::*;

fn turbidity(latitude: f64, metres: f64, day: u16) -> f64 {
    let site = site(latitude, 0.0, metres);
    ClearSky::default().air(site.latitude(), site.elevation(), DayOfYear::new(day).unwrap()).turbidity()
}

/// The expected values are the equations of Rigollier et al. (2000), worked separately in NumPy.
#[test]
fn the_beam_and_the_diffuse_light_match_worked_values() {
    let sun = Sun::from_declination(Declination::from_degrees(0.0).unwrap());
    for (turbidity, metres, altitude, normal, diffuse) in [
        (3.0, 0.0, 60.0, 960.67, 108.93),
        (2.0, 0.0, 20.0, 860.49, 45.41),
        (7.0, 0.0, 35.0, 442.33, 219.31),
        (3.0, 0.0, 1.0, 147.45, 15.45),
        (2.5, 3000.0, 45.0, 1054.35, 53.31),
    ] {
        let (site, day) = (site(0.0, 0.0, metres), DayOfYear::new(1).unwrap());
        let air = ClearSky::with_turbidity(turbidity).unwrap().air(site.latitude(), site.elevation(), day);
        let light = air.at(sun, f64::to_radians(altitude).sin());
        assert_close(light.normal, normal, 0.01);
        assert_close(light.diffuse, diffuse, 0.01);
        assert_eq!(air.at(sun, -0.01), air.at(sun, f64::NAN));
    }
}

#[test]
fn the_default_air_is_hazier_in_summer_in_the_tropics_and_low_down() {
    assert!(turbidity(45.0, 0.0, 200) > turbidity(45.0, 0.0, 20));
    assert!(turbidity(-45.0, 0.0, 20) > turbidity(-45.0, 0.0, 200));
    assert!(turbidity(0.0, 0.0, 100) > turbidity(60.0, 0.0, 100));
    assert!(turbidity(30.0, 0.0, 100) > turbidity(30.0, 3000.0, 100));
    assert!([0.5, 11.0, f64::NAN].into_iter().all(|turbidity| ClearSky::with_turbidity(turbidity).is_err()));
}

#[test]
fn a_step_s_light_is_the_mean_of_its_minutes_also_at_sunrise() {
    for step in [span("2020-06-21T03:00Z", 3600), span("2020-12-21T00:00Z", 86_400)] {
        let count = step.seconds() / 60;
        let minutes = spans(step.start(), 60, count).map(|minute| ClearSky::default().light(davos(), minute).global());
        let mean = minutes.map(|light| light.w_per_m2()).sum::<f64>() / f64::from(count);
        assert_close(ClearSky::default().light(davos(), step).global(), mean, 0.0005 * mean);
    }
}
