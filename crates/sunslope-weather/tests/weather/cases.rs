//! Files that release 0.1.0 misread or refused. Each value was worked out by hand from its file and its format.

use sunslope_weather::geometry::Latitude;
use sunslope_weather::transmittance::Suspicion;
use sunslope_weather::*;

use crate::scratch::{assert_refused, fixture};
use crate::support::*;

fn case(name: &str) -> Result<WeatherFile, Error> {
    read(fixture(&format!("weather/cases/{name}")))
}

fn latitude(degrees: f64) -> Latitude {
    Latitude::from_degrees(degrees).unwrap()
}

#[test]
fn each_gives_its_day_and_any_warning() {
    for (name, day, warning) in [
        ("ghcn-original.csv", "2020-02-01 -2.222 -11.111 1.016 -", "°F"),
        ("ghcn-pandas.csv", "2020-02-01 -2.222 -11.111 1.016 -", "°F"),
        ("flagged.csv", "2020-01-11 - -5 0 -", "its flag rejects"),
        ("fluxnet_qc.csv", "2020-06-14 20 15 12.7 -", "does not count as measured"),
        ("flux.csv", "2050-06-01 20.05 9.95 20 -", "kg/m²/s"),
        ("logger.dat", "2021-06-10 25 9 0 28.1", ""),
        ("century.WTH", "1940-12-31 2 -5 0 5", "`year`"),
        ("pcse_sun.csv", "2020-06-13 25 10 0 -", ""),
        ("rain-999.csv", "2020-06-01 25 10 - -", "impossible"),
        ("ditto.csv", "2020-06-02 24 11 0 -", "ditto"),
        ("wind.WTH", "1996-01-11 5 0 0 11", ""),
        ("touching.WTH", "1996-01-11 8 2 110.5 3.1", ""),
        ("apsim_missing.met", "2020-06-14 20 12 1 -", ""),
        ("apsim_date.met", "2020-06-02 20 12 12.7 8.6", ""),
        ("mt_header.mtcin", "2001-01-02 -2.22 -12.78 1.5 -", "gives no year"),
        ("prose_title.csv", "2020-06-14 20 15 12.7 -", ""),
        ("dwd.txt", "2023-04-01 7.5 2 2.5 -", ""),
        ("knmi.txt", "2020-06-10 21 9.5 0 21.5", ""),
        ("mtclim-out.txt", "1990-06-09 22 8 5 22.4", ""),
        ("basin.txt", "2000-02-01 1 -8 4 7", ""),
        ("station.dly", "2020-06-02 20 15 12.7 -", ""),
        ("gsod.op", "2020-07-01 25 10 2.54 -", ""),
        ("snotel.csv", "2023-01-01 0 -10 5.08 -", ""),
        ("aemet.csv", "2000-06-01 18 6.5 0 -", ""),
        ("inmet.txt", "2000-11-20 33 22.5 4 -", ""),
        ("yeardoy.txt", "2013-01-01 12 -3 0.25 11", ""),
        ("swat.tmp", "2000-01-01 3 -9 - -", ""),
        ("site.Tnx", "2014-06-01 25 10 - -", ""),
    ] {
        let file = case(name).unwrap();
        assert!(days(&file).iter().any(|found| found == day), "{name}: {:?}", days(&file));
        assert_eq!(file.warnings.len(), usize::from(!warning.is_empty()), "{:?}", file.warnings);
        assert!(file.warnings.iter().all(|found| found.contains(warning)), "{:?}", file.warnings);
    }
    assert_refused(case("feb29.csv"), "line 3: 2023 has no 29 February");
    assert_eq!(case("pcse_sun.csv").unwrap().series.days()[0].sunshine_hours(), Some(12.1));
}

#[test]
fn each_gives_its_place() {
    for (name, latitude, elevation) in [
        ("preamble_ft.csv", -33.5, 1609.344),
        ("dssat_wthlat.WTH", 45.5, 300.0),
        ("basin.txt", 45.0, 150.0),
        ("swat.tmp", 35.0, 250.0),
    ] {
        let file = case(name).unwrap();
        assert_eq!(
            (file.latitude.unwrap().degrees(), file.elevation.unwrap().metres()),
            (latitude, elevation),
            "{name}"
        );
    }
    let file = read_text("Lat: 33°30'S  Lon: 70° 45' W\ndate,rs,Elevation (ft)\n2020-06-13,9,1000").unwrap();
    let place = (file.latitude.unwrap().degrees(), file.longitude.unwrap().degrees(), file.elevation.unwrap().metres());
    assert_eq!(place, (-33.5, -70.75, 304.8));
}

#[test]
fn years_of_two_digits_run_on_in_any_format() {
    let dates = |file: WeatherFile| file.series.days().iter().map(|day| day.date().to_string()).collect::<Vec<_>>();
    let table = "date,rs\n30/12/40,3\n31/12/40,3\n01/01/41,3";
    assert_eq!(dates(read_text(table).unwrap())[1..], ["1940-12-31", "1941-01-01"]);
    let future = WeatherReader::default().with_year(2040).read(fixture("weather/cases/century.WTH"));
    assert_eq!(dates(future.unwrap()), ["2040-12-31", "2041-01-01"]);
}

#[test]
fn dssat_survives_padding_and_stars() {
    let text = "@DATE  SRAD  TMAX  TMIN  RAIN\0\0\n96010******  6.0   1.0   0.0\0\0\n96011  11.0   5.0 *****\n\0\0\0";
    assert_eq!(days(&read_text(text).unwrap()), ["1996-01-10 6 1 0 -", "1996-01-11 5 - - 11"]);
}

/// At 45°N, 1 June has 15.2 hours of daylight.
#[test]
fn a_daylight_mean_takes_the_given_latitude() {
    let (reader, path) = (
        WeatherReader::default().with_radiation_unit(RadiationUnit::DaylightWPerM2),
        fixture("weather/cases/daylight.csv"),
    );
    assert_refused(reader.read(&path), "`latitude`");
    let file = reader.with_latitude(latitude(45.0)).read(&path).unwrap();
    assert!((file.series.days()[0].measured().unwrap().mj_per_m2() - 23.0).abs() < 0.05);
}

#[test]
fn records_that_do_not_fit_their_place_are_suspected() {
    let suspicions = |name, degrees| case(name).unwrap().series.suspicions(latitude(degrees));
    for (name, degrees) in [("north.csv", 47.0), ("south.csv", -43.6), ("mj.csv", 47.0)] {
        assert_eq!(suspicions(name, degrees), [], "{name}");
    }
    assert_eq!(suspicions("north.csv", -47.0), [Suspicion::OtherHemisphere]);
    assert_eq!(suspicions("south.csv", 43.6), [Suspicion::OtherHemisphere]);
    assert!(matches!(suspicions("kwh.csv", 47.0)[..], [Suspicion::TooDim { .. }]));
    assert!(matches!(suspicions("dead-sensor.csv", 47.0)[..], [Suspicion::DeadPyranometer { .. }]));
    assert!(matches!(suspicions("inches.csv", 47.0)[..], [Suspicion::RainTooLight { .. }]));
}
