use sunslope_hourly::geometry::UtcOffset;
use sunslope_hourly::{Error, RadiationSeries, Reading};

use crate::support::*;

fn series(seconds: u32, starts: &[&str]) -> Result<RadiationSeries, Error> {
    RadiationSeries::new(
        seconds,
        starts.iter().map(|start| Reading::new(span(&format!("2020-01-01T{start}Z"), seconds))),
    )
}

#[test]
fn steps_must_be_in_order_and_regular_but_may_be_skipped() {
    assert!(series(3600, &["01:30", "02:30", "07:30"]).is_ok());
    assert!(matches!(series(3600, &["02:00", "02:00"]), Err(Error::OutOfOrder { .. })));
    assert!(matches!(series(3600, &["02:00", "03:30"]), Err(Error::Irregular { .. })));
    assert!(matches!(
        RadiationSeries::new(60, [Reading::new(span("2020-01-01T00:00Z", 30))]),
        Err(Error::Irregular { .. })
    ));
    assert!(RadiationSeries::new(0, []).is_err());
}

#[test]
fn hours_begin_with_long_steps_and_otherwise_on_the_hour() {
    let hours = |seconds, starts: &[&str]| -> Vec<_> {
        series(seconds, starts).unwrap().grid(3600).map(|hour| hour.start().to_string()[11..16].to_owned()).collect()
    };
    assert_eq!(hours(3600, &["01:30", "03:30"]), ["01:30", "02:30", "03:30"]);
    assert_eq!(hours(7200, &["01:30"]), ["01:30", "02:30"]);
    assert_eq!(hours(600, &["01:40", "02:00"]), ["01:00", "02:00"]);
    assert_eq!(hours(1800, &["01:45", "02:15"]), ["01:00", "02:00"]);
    let india = UtcOffset::from_hours(5.5).unwrap();
    assert!(series(60, &["01:00"]).unwrap().grid_on(india, 86_400).eq([span("2019-12-31T18:30Z", 86_400)]));
    assert_eq!(series(60, &["01:00"]).unwrap().grid(0).count(), 0);
}
