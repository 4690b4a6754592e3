use sunslope_hourly::geometry::{Irradiation, Light, Spread, Surface};
use sunslope_hourly::*;

use crate::support::*;

fn noon() -> Reading {
    Reading::new(span("2020-06-21T11:00Z", 3600))
}

fn light(reading: Reading) -> Option<Light> {
    Splitter::new(davos()).light(&reading)
}

/// The expected values are those of `pvlib.irradiance.erbs` 0.16.1.
#[test]
fn erbs_matches_pvlib_and_is_offered_by_name() {
    for (clearness, share) in [(0.1, 0.991), (0.3, 0.9486), (0.5, 0.65915), (0.7, 0.24398), (0.9, 0.165)] {
        assert!((erbs_hourly_diffuse_share(clearness) - share).abs() < 1e-5);
    }
    let erbs = Splitter::new(davos()).with_split("Erbs".parse().unwrap());
    assert_close(erbs.light(&noon().with_global(watts(1050.0))).unwrap().diffuse(), 0.165 * 1050.0, 1e-9);
    assert!(matches!("dirint".parse::<Split>(), Err(Error::UnknownSplit { .. })));
}

#[test]
fn a_measured_diffuse_value_comes_first_and_then_a_measured_beam() {
    let global = noon().with_global(watts(700.0));
    assert_close(light(global.with_diffuse(watts(111.0)).with_direct(watts(1.0))).unwrap().diffuse(), 111.0, 1e-9);
    assert_close(light(global.with_direct(watts(222.0))).unwrap().direct(), 222.0, 1e-9);
    assert_close(light(global.with_diffuse(watts(720.0))).unwrap().diffuse(), 700.0, 1e-9);
    assert_close(light(noon().with_direct(watts(300.0)).with_diffuse(watts(100.0))).unwrap().global(), 400.0, 1e-9);
    assert_eq!(light(noon().with_direct(watts(300.0))), None);

    let [global, diffuse] = [21.6, 8.64].map(|mj| Some(Irradiation::from_mj_per_m2(mj)));
    let day = light(Reading::of_sums(span("2020-06-20T23:00Z", 86_400), global, diffuse, None)).unwrap();
    assert_close(day.direct(), 150.0, 1e-9);
}

#[test]
fn fillers_are_gaps_and_night_is_diffuse() {
    for filler in [-9999.0, 9999.0, f64::NAN, f64::INFINITY] {
        assert_eq!(light(noon().with_global(watts(filler))), None);
    }
    let midnight = |global| light(Reading::new(span("2020-06-21T23:00Z", 3600)).with_global(watts(global))).unwrap();
    assert_eq!(midnight(-3.0).global(), watts(0.0));
    assert_eq!((midnight(2.0).diffuse(), midnight(2.0).spread()), (watts(2.0), Spread::UNIFORM));
}

#[test]
fn cloudless_and_overcast_skies_are_told_apart_anywhere_and_at_any_step() {
    let places =
        [davos(), site(0.0, -60.0, 50.0), site(-33.9, 151.2, 0.0), site(78.9, 11.9, 10.0), site(30.0, 90.0, 5000.0)];
    for (site, seconds) in
        places.into_iter().flat_map(|site| [60, 1800, 3600, 21_600, 86_400].map(|seconds| (site, seconds)))
    {
        let steps = spans("2020-06-01T00:00Z".parse().unwrap(), seconds, 3 * 86_400 / seconds);
        let clear: Vec<_> = steps.map(|span| ClearSky::default().light(site, span)).collect();
        let diffuse_share = |lights: &[Light]| {
            let sum = |part: fn(&Light) -> _| lights.iter().map(part).sum::<geometry::Irradiance>();
            sum(Light::diffuse) / sum(Light::global)
        };
        for past_only in [false, true] {
            let split = |dimming: f64| {
                let readings =
                    clear.iter().map(|light| Reading::new(light.span()).with_global(light.global() * dimming));
                let lights = Splitter::new(site)
                    .with_past_only(past_only)
                    .lights(&RadiationSeries::new(seconds, readings).unwrap());
                diffuse_share(&Vec::from_iter(lights.into_iter().flatten()))
            };
            let (cloudless, overcast, expected) = (split(1.0), split(0.2), diffuse_share(&clear));
            assert!(
                (cloudless - expected).abs() < 0.1 && overcast > 0.93,
                "{site:?}, {seconds} s: {cloudless}, {overcast}, {expected}"
            );
        }
    }
}

#[test]
fn among_broken_clouds_the_beam_comes_and_goes_within_the_hour() {
    let minutes = changed(&record(davos(), "2020-06-21T00:00Z", 60, 1), |index, reading| {
        let clear = ClearSky::default().light(davos(), reading.span());
        reading.with_global(clear.global() * 0.3 + clear.direct() * if index % 10 < 5 { 0.9 } else { 0.0 })
    });
    let lights = Splitter::new(davos()).lights(&minutes);
    let (sunny, shaded) = (lights[11 * 60 + 4].unwrap(), lights[11 * 60 + 5].unwrap());
    assert!(sunny.direct() > sunny.diffuse() && shaded.direct() < shaded.diffuse() * 0.1, "{sunny:?} {shaded:?}");
}

#[test]
fn the_past_only_form_ignores_later_steps_and_a_spin_up_repeats_itself() {
    for seconds in [600, 3600, 86_400] {
        let (series, splitter) = (record(davos(), "2020-03-01T00:00Z", seconds, 6), Splitter::new(davos()));
        let whole = splitter.with_past_only(true).lights(&series);
        let (half, mut stepper) = (whole.len() / 2 + 1, splitter.stepper());
        for _cycle in 0..2 {
            assert!(
                series.readings()[..half].iter().map(|reading| stepper.step(reading)).eq(whole[..half].iter().copied())
            );
        }
    }
}

#[test]
fn a_step_allocates_nothing() {
    let (series, mut stepper) = (record(davos(), "2020-03-01T00:00Z", 7200, 2), Splitter::new(davos()).stepper());
    let plane = Plane::new(davos(), Surface::LEVEL).with_horizon(horizon(&[(0.0, 5.0), (180.0, 30.0)]));
    let mut sum = watts(0.0);
    let allocations = allocation_counter::measure(|| {
        for reading in series.readings() {
            let light = stepper.step(&reading.with_shade(plane.shade(reading.span()).unwrap())).unwrap();
            let hour = geometry::Span::hour(light.span().start()).unwrap();
            sum += plane.receive(&Course::new(davos(), &light).during(hour).unwrap()).global();
        }
    });
    assert!(allocations.count_total == 0 && sum > watts(0.0));
}

#[test]
fn twilight_on_a_day_with_no_sunrise_gathers_at_noon() {
    let (tromso, day) = (site(69.7, 0.0, 0.0), span("2020-12-01T00:00Z", 86_400));
    let course = Course::new(tromso, &Splitter::new(tromso).light(&Reading::new(day).with_global(watts(1.0))).unwrap());
    let hours: Vec<_> =
        spans(day.start(), 3600, 24).map(|hour| course.during(hour).unwrap().global().w_per_m2()).collect();
    assert!(hours[0] < 1e-3 && (4.0..10.0).contains(&hours[11]), "{hours:?}");
    assert_eq!(course.during(span("2020-12-01T23:30Z", 3600)), None);
}
