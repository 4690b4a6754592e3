use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sunslope_hourly::geometry::{Angle, Irradiance, Span, Surface, UtcTime};
use sunslope_hourly::*;

use crate::support::*;

fn any_site() -> impl Strategy<Value = Site> {
    let latitudes = prop_oneof![8 => -90.0..90.0, 1 => Just(90.0), 1 => Just(-90.0)];
    (latitudes, -180.0..=180.0, -400.0..8800.0)
        .prop_map(|(latitude, longitude, metres)| site(latitude, longitude, metres))
}

fn any_quarter_hour() -> impl Strategy<Value = UtcTime> {
    (-1_000_000..4_000_000i64).prop_map(|quarters| UtcTime::from_unix_seconds(900 * quarters).unwrap())
}

fn any_step() -> impl Strategy<Value = u32> {
    prop::sample::select(vec![1, 60, 420, 1800, 3600, 10_800, 21_600, 43_200, 86_400])
}

fn any_splitter() -> impl Strategy<Value = Splitter> {
    (any_site(), prop::sample::select(Split::ALL), any::<[bool; 2]>()).prop_map(
        |(site, split, [past_only, uniform])| {
            Splitter::new(site).with_split(split).with_past_only(past_only).with_uniform_sky(uniform)
        },
    )
}

/// Each step's light over a cloudless sky's, or a gap, and what the sensor adds in W/m².
fn any_weather() -> impl Strategy<Value = Vec<(Option<f64>, f64)>> {
    prop::collection::vec((prop::option::weighted(0.9, 0.0..1.3), prop_oneof![Just(0.0), 0.0..20.0]), 1..30)
}

fn series(site: Site, start: UtcTime, seconds: u32, weather: &[(Option<f64>, f64)]) -> RadiationSeries {
    let reading = |(span, &(brightness, offset)): (Span, &(Option<f64>, f64))| {
        let clear = ClearSky::default().light(site, span).global();
        Reading::new(span).with_global(brightness.map(|brightness| clear * brightness + watts(offset)))
    };
    RadiationSeries::new(seconds, spans(start, seconds, weather.len() as u32).zip(weather).map(reading)).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..Default::default() })]

    #[test]
    fn level_open_ground_gets_back_its_measurement(
        splitter in any_splitter(), start in any_quarter_hour(), seconds in any_step(), weather in any_weather()
    ) {
        let series = series(splitter.site(), start, seconds, &weather);
        let level = Plane::new(splitter.site(), Surface::LEVEL).with_albedo(0.8).unwrap();
        for (reading, light) in series.readings().iter().zip(splitter.lights(&series)) {
            prop_assert_eq!(reading.global().is_some(), light.is_some());
            if let Some((measured, light)) = reading.global().zip(light) {
                assert_close(level.receive(&light).global(), measured.w_per_m2(), 1e-9);
                assert_close(level.receive(&light).direct, light.direct().w_per_m2(), 1e-9);
            }
        }
        series.check(splitter.site());
    }

    #[test]
    fn a_shaded_sensor_gets_back_its_measurement(
        splitter in any_splitter(), start in any_quarter_hour(), seconds in any_step(), weather in any_weather(),
        ridges in prop::collection::vec(-5.0..35.0, 1..12), albedo in 0.0..0.9
    ) {
        let skyline = Horizon::evenly_spaced(ridges.into_iter().map(Angle::from_degrees)).unwrap();
        let sensor = Plane::new(splitter.site(), Surface::LEVEL).with_albedo(albedo).unwrap().with_horizon(skyline);
        let series = series(splitter.site(), start, seconds, &weather).with_shade(|span| sensor.shade(span).unwrap());
        for (reading, light) in series.readings().iter().zip(splitter.lights(&series)) {
            if let Some((measured, light)) = reading.global().zip(light) {
                assert_close(sensor.receive(&light).global(), measured.w_per_m2(), 0.01);
            }
        }
    }

    #[test]
    fn a_day_s_hours_keep_its_sums(splitter in any_splitter(), start in any_quarter_hour(), weather in any_weather()) {
        let Some(day) = splitter.lights(&series(splitter.site(), start, 86_400, &weather[..1]))[0] else { return Ok(()) };
        let course = Course::new(splitter.site(), &day);
        let hours: Vec<_> = spans(start, 3600, 24).map(|hour| course.during(hour).unwrap()).collect();
        assert_close(hours.iter().map(|hour| hour.direct()).sum::<Irradiance>() / 24.0, day.direct().w_per_m2(), 1e-9);
        assert_close(hours.iter().map(|hour| hour.diffuse()).sum::<Irradiance>() / 24.0, day.diffuse().w_per_m2(), 1e-9);
    }

    #[test]
    fn no_plane_gets_less_than_nothing_or_a_beam_stronger_than_the_sun(
        splitter in any_splitter(), start in any_quarter_hour(), seconds in any_step(), weather in any_weather(),
        slope in 0.0..=90.0, aspect in 0.0..360.0
    ) {
        let plane = Plane::new(splitter.site(), surface(slope, aspect));
        for light in splitter.lights(&series(splitter.site(), start, seconds, &weather)).into_iter().flatten() {
            let received = plane.receive(&light);
            prop_assert!((0.0..=1415.0).contains(&received.direct.w_per_m2()), "{:?}", received);
            prop_assert!((0.0..=1415.0).contains(&received.diffuse.w_per_m2()), "{:?}", received);
        }
    }

    #[test]
    fn haze_and_low_ground_dim_the_cloudless_beam(
        place in any_site(), start in any_quarter_hour(), seconds in any_step(), turbidity in 1.0..9.0
    ) {
        let step = Span::new(start, seconds).unwrap();
        let direct = |turbidity, site| ClearSky::with_turbidity(turbidity).unwrap().light(site, step).direct();
        let higher = site(place.latitude().degrees(), place.longitude().degrees(), place.elevation().metres() + 200.0);
        prop_assert!(direct(turbidity + 1.0, place) <= direct(turbidity, place));
        prop_assert!(direct(turbidity, place) <= direct(turbidity, higher));
    }
}
