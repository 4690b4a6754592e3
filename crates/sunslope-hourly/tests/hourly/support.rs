use sunslope_hourly::geometry::{Angle, Elevation, Irradiance, Latitude, Longitude, Slope, Span, Surface, UtcTime};
use sunslope_hourly::{ClearSky, Horizon, RadiationSeries, Reading, Site};

pub(crate) fn site(latitude: f64, longitude: f64, metres: f64) -> Site {
    let (latitude, longitude) =
        (Latitude::from_degrees(latitude).unwrap(), Longitude::from_degrees(longitude).unwrap());
    Site::new(latitude, longitude, Elevation::from_metres(metres).unwrap())
}

pub(crate) fn davos() -> Site {
    site(46.8, 9.8, 1600.0)
}

pub(crate) fn surface(slope: f64, aspect: f64) -> Surface {
    Surface::new(Slope::from_degrees(slope).unwrap(), Angle::from_degrees(aspect).compass())
}

/// From pairs of an azimuth and an altitude, in degrees.
pub(crate) fn horizon(points: &[(f64, f64)]) -> Horizon {
    let point = |&(azimuth, altitude)| (Angle::from_degrees(azimuth).compass(), Angle::from_degrees(altitude));
    Horizon::new(points.iter().map(point)).unwrap()
}

pub(crate) fn watts(value: f64) -> Irradiance {
    Irradiance::from_w_per_m2(value)
}

pub(crate) fn span(start: &str, seconds: u32) -> Span {
    Span::new(start.parse().unwrap(), seconds).unwrap()
}

/// `count` steps of `seconds` that follow each other.
pub(crate) fn spans(start: UtcTime, seconds: u32, count: u32) -> impl Iterator<Item = Span> + Clone {
    (0..count).map(move |index| Span::new(start.plus_seconds(i64::from(index * seconds)).unwrap(), seconds).unwrap())
}

/// An invented record: the cloudless sky, dimmed by clouds that change from day to day and from step to step.
pub(crate) fn record(site: Site, start: &str, seconds: u32, days: u32) -> RadiationSeries {
    let noise = |seed: i64| ((seed as f64).sin() * 1e4).rem_euclid(1.0);
    let reading = |span: Span| {
        let second = span.start().unix_seconds();
        let cloud = (1.6 * noise(second / 86_400) - 0.5).clamp(0.0, 1.0) * (0.5 + 0.35 * noise(second / 60));
        Reading::new(span).with_global(ClearSky::default().light(site, span).global() * (1.0 - cloud))
    };
    RadiationSeries::new(seconds, spans(start.parse().unwrap(), seconds, days * 86_400 / seconds).map(reading)).unwrap()
}

/// The series with each reading changed, given its place. A reading that no longer follows the one before is dropped.
pub(crate) fn changed(series: &RadiationSeries, change: impl Fn(usize, Reading) -> Reading) -> RadiationSeries {
    let mut result = RadiationSeries::new(series.step_seconds(), []).unwrap();
    for (index, &reading) in series.readings().iter().enumerate() {
        result.push(change(index, reading)).ok();
    }
    result
}

/// The same global value, stamped this many hours late.
pub(crate) fn late(reading: Reading, hours: f64) -> Reading {
    let start = reading.span().start().plus_seconds((hours * 3600.0) as i64).unwrap();
    Reading::new(Span::new(start, reading.span().seconds()).unwrap()).with_global(reading.global())
}

#[track_caller]
pub(crate) fn assert_close(found: Irradiance, expected: f64, tolerance: f64) {
    assert!((found.w_per_m2() - expected).abs() <= tolerance, "{found:?} is not within {tolerance} of {expected}");
}
