use sunslope_hourly::geometry::Surface;
use sunslope_hourly::*;

use crate::support::*;

fn spring(seconds: u32) -> RadiationSeries {
    record(davos(), "2020-03-01T00:00Z", seconds, 60)
}

fn messages(series: &RadiationSeries) -> Vec<String> {
    series.check(davos()).iter().map(Warning::to_string).collect()
}

#[track_caller]
fn shift(series: &RadiationSeries, site: Site) -> (f64, ShiftCause) {
    match series.check(site)[..] {
        [Warning::Shifted { late_hours, part: None, cause, .. }] => (late_hours, cause),
        ref other => panic!("{other:?}"),
    }
}

#[test]
fn sound_records_pass_anywhere_and_in_any_valley() {
    for site in
        [davos(), site(-45.0, 179.9, 0.0), site(0.0, -70.0, 4000.0), site(79.0, 12.0, 0.0), site(-90.0, 0.0, 2800.0)]
    {
        for (start, seconds) in [
            ("2020-03-01T00:00Z", 3600),
            ("2020-06-01T00:30Z", 10_800),
            ("2020-12-01T00:00Z", 600),
            ("2020-09-01T00:00Z", 86_400),
        ] {
            let open = record(site, start, seconds, 25);
            let valley = Plane::new(site, Surface::LEVEL).with_horizon(horizon(&[
                (90.0, 35.0),
                (180.0, 15.0),
                (270.0, 2.0),
                (0.0, 5.0),
            ]));
            let shaded = changed(&open, |_, reading| {
                reading.with_global(valley.receive(&Splitter::new(site).light(&reading).unwrap()).global())
            });
            assert_eq!((open.check(site), shaded.check(site)), (vec![], vec![]), "{site:?} from {start}");
        }
    }
}

#[test]
fn a_shift_is_named_with_its_likely_cause() {
    for (seconds, hours, cause) in [
        (3600, 1.0, ShiftCause::EndStamps),
        (1800, 0.5, ShiftCause::EndStamps),
        (10_800, 3.0, ShiftCause::EndStamps),
        (3600, 0.5, ShiftCause::MiddleStamps),
        (3600, -1.0, ShiftCause::Zone),
        (60, -7.0, ShiftCause::Zone),
        (3600, 5.5, ShiftCause::Zone),
        (3600, 12.0, ShiftCause::Zone),
    ] {
        assert_eq!(shift(&changed(&spring(seconds), |_, reading| late(reading, hours)), davos()), (hours, cause));
    }
    let boulder = record(site(40.0, -105.0, 1700.0), "2020-03-01T00:00Z", 3600, 2);
    assert_eq!(shift(&boulder, site(40.0, 105.0, 1700.0)), (-10.0, ShiftCause::LongitudeSign));
}

#[test]
fn summer_time_is_found_to_the_day() {
    let series = changed(&spring(3600), |index, reading| late(reading, f64::from(index >= 28 * 24)));
    assert_eq!(
        messages(&series),
        ["from 2020-03-29 to 2020-04-29 the record's daylight comes about 1 h later than the sun's; that looks like \
          summer time, so put the whole record on one clock"]
    );
}

#[test]
fn other_units_are_noticed() {
    // kJ/m², J/m², MJ/m² and J/cm² in an hour, and µmol/m²/s of PAR.
    for factor in [3.6, 3600.0, 0.0036, 0.36, 2.06] {
        let series = changed(&spring(3600), |_, reading| reading.with_global(reading.global().unwrap() * factor));
        let Warning::WrongUnit { times_cloudless, .. } = series.check(davos())[0] else { panic!("{factor}") };
        assert!((times_cloudless / factor - 1.0).abs() < 0.1);
    }
}

#[test]
fn faults_of_the_sensor_are_counted_from_the_first() {
    // 08:00 on the sixth of March.
    const MORNING: usize = 5 * 24 + 8;
    let fault = |hours: usize, change: &dyn Fn(Reading) -> Reading| {
        let is_faulty = |index| (MORNING..MORNING + hours).contains(&index);
        let found = messages(&changed(
            &spring(3600),
            |index, reading| if is_faulty(index) { change(reading) } else { reading },
        ));
        assert_eq!(found.len(), 1, "{found:?}");
        found[0].replace(", the first at 2020-03-06T08:00Z,", "")
    };
    assert!(fault(2, &|reading| reading.with_global(watts(-9999.0))).starts_with("in 2 steps a value is below -50"));
    assert!(fault(2, &|reading| reading.with_global(watts(1200.0))).starts_with("in 2 steps more was measured"));
    assert!(fault(6, &|reading| reading.with_global(watts(312.0))).starts_with("6 steps repeat one value"));
    assert!(fault(80, &|reading| reading.with_global(watts(4.0))).starts_with("80 steps repeat one value"));
    assert!(fault(7, &|reading| reading.with_global(watts(0.0))).starts_with("7 steps are dark"));
    assert!(
        fault(3, &|reading| reading.with_diffuse(watts(900.0))).starts_with("in 3 steps diffuse radiation is above")
    );
    assert!(fault(3, &|reading| reading.with_direct(watts(950.0))).starts_with("in 3 steps the beam does not add up"));
}
