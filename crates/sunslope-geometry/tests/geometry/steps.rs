//! Moments and spans. The seconds since 1970 are those of GNU `date`.

use proptest::prelude::*;
use sunslope_geometry::{ClockTime, Date, Longitude, Span, UtcOffset, UtcTime};

#[test]
fn moments_are_those_of_the_unix_clock() {
    for (text, seconds) in [
        ("2020-06-13T10:00Z", 1_592_042_400),
        ("1969-12-31T23:59:59Z", -1),
        ("0001-01-02T00:00Z", -62_135_510_400),
        ("9999-12-31T00:00Z", 253_402_214_400),
    ] {
        assert_eq!(text.parse::<UtcTime>().unwrap().unix_seconds(), seconds);
        assert_eq!(UtcTime::from_unix_seconds(seconds).unwrap().to_string(), text);
    }
    for text in ["2020-06-13T10:00", "2020-06-13T25:00Z", "2020-06-13T10:60Z", "0001-01-01T00:00Z"] {
        assert!(text.parse::<UtcTime>().is_err(), "{text}");
    }
}

#[test]
fn a_day_begins_at_the_midnight_of_its_clock() {
    let denver = UtcOffset::nearest_to(Longitude::from_degrees(-105.2).unwrap());
    let day = Span::day(Date::new(2024, 2, 29).unwrap(), denver).unwrap();
    let moments = [day.start(), day.middle(), day.end()].map(|moment| moment.to_string());
    assert_eq!(moments, ["2024-02-29T07:00Z", "2024-02-29T19:00Z", "2024-03-01T07:00Z"]);
    assert!(Span::new(day.start(), 0).is_err() && Span::new(day.start(), 86_401).is_err());
}

proptest! {
    #![proptest_config(crate::seeded(256))]

    #[test]
    fn every_clock_shows_the_same_moment(seconds in -62_135_510_400..=253_402_214_400i64, quarters in -48..=56) {
        let moment = UtcTime::from_unix_seconds(seconds).unwrap();
        let shown: ClockTime = moment.on_clock(UtcOffset::from_hours(f64::from(quarters) / 4.0).unwrap());
        prop_assert_eq!(UtcTime::try_from(shown), Ok(moment));
    }
}
