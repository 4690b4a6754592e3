//! Other people's files, as they came.

use std::path::{Path, PathBuf};

use sunslope_weather::geometry::{Latitude, Longitude, UtcOffset};
use sunslope_weather::transmittance::{Suspicion, WeatherDay, WeatherSeries};
use sunslope_weather::*;

use crate::scratch::assert_refused;
use crate::support::days;

fn data(name: &str) -> PathBuf {
    Path::new(&std::env::var_os("SUNSLOPE_DATA").unwrap()).join(name)
}

/// The rows of a list whose first `width` cells hold no comma.
fn listed(name: &str, width: usize) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(data(name)).unwrap();
    text.lines().skip(1).map(|line| line.splitn(width + 1, ',').map(str::to_owned).collect()).collect()
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn real_files_give_the_values_that_they_show() {
    let folder = data("weather");
    let files = [
        ("FLX_CH-Lae_FLUXDATAKIT_DD_2012.csv", 366, None, "2012-01-01 7.17 3.946 1.832 1.505"),
        ("NL1.987", 365, Some(51.97), "1987-01-01 7.9 3 13 0.47"),
        ("ROR19901.WTH", 365, Some(52.5), "1999-01-01 9.2 6.2 5.2 2.8"),
        ("UHIH2001.WTH", 366, Some(48.75), "2020-01-22 -1.2 -5.2 0 3.8"),
        ("apsim_Ames.met", 1096, Some(42.03), "2000-01-01 4.144 -2.342 0 4"),
        ("daymet_single_pixel.csv", 1825, Some(36.0133), "2000-01-22 0 -9 9 7.361"),
        ("ghcn_cdo_metric_algiers.csv", 468, Some(36.767), "2012-01-01 18.7 11.2 0 -"),
        ("ghcn_cdo_standard_death_valley.csv", 365, None, "2021-01-01 21.667 10.556 0 -"),
        ("miss84.mtcin", 365, None, "2001-01-02 -2.22 -12.78 1.5 -"),
        ("nasa_power_current_1day.csv", 1, Some(-89.5), "1983-01-01 -22.7 -25.37 - -"),
        ("uscrn_daily_KS_Manhattan.csv", 458, Some(39.1), "2003-10-02 18.9 2.5 0 16.72"),
    ];
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), files.len());
    for (name, count, latitude, day) in files {
        let reader = WeatherReader::default();
        let reader = if name.contains("algiers") { reader.with_station_id("AGM00060369") } else { reader };
        let file = reader.read(folder.join(name)).unwrap();
        assert_eq!((file.series.days().len(), file.latitude.map(|found| found.degrees())), (count, latitude), "{name}");
        assert!(days(&file).iter().any(|found| found == day), "{name}: {:?}", &days(&file)[0]);
    }
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn national_files_give_their_listed_values_with_no_setting() {
    let rows = listed("national/values.csv", 8);
    let is_checked =
        |row: &&Vec<String>| !row[1].is_empty() && (cfg!(feature = "workbooks") || !row[0].ends_with(".xlsx"));
    for row in rows.iter().filter(is_checked) {
        let path = data("national").join(&row[0]);
        let folder = std::fs::read_dir(path.parent().unwrap()).unwrap().map(|entry| entry.unwrap().path());
        let file = WeatherReader::default()
            .read_all(if row[8].contains("joined") { folder.collect() } else { vec![path] })
            .unwrap();
        let found = days(&file).into_iter().find(|day| day.starts_with(&row[1])).unwrap();
        for (found, listed) in found.split(' ').zip(&row[1..6]).skip(1) {
            let agrees = found
                .parse::<f64>()
                .ok()
                .zip(listed.parse::<f64>().ok())
                .map(|(found, listed)| (found - listed).abs() <= 0.00501);
            assert!(agrees.unwrap_or(found == "-" && listed.is_empty()), "{}: {found} is not {listed}", row[0]);
        }
        let stated = file.latitude.zip(row[6].parse::<f64>().ok());
        assert!(stated.is_none_or(|(stated, listed)| (stated.degrees() - listed).abs() < 0.01), "{}", row[0]);
    }
    assert_eq!(
        days(&read(data("national/meteireann-trimmed/dly532.csv")).unwrap()).pop().unwrap(),
        "2025-09-30 18 12.4 8.2 7.65"
    );
    // One has Tmax alone, and the other only its logger's own temperature.
    assert_refused(read(data("national/rhessys/w8_daily.tmax")), "minimum temperature");
    assert_refused(read(data("national/toa5/TestLogger_Daily_1.dat")), "maximum temperature");
}

/// The oracle is each format's clock, applied by hand to the first row with over 20 W/m².
#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn sub_daily_files_are_each_on_their_own_clock() {
    let zone = |hours| WeatherReader::default().with_utc_offset(UtcOffset::from_hours(hours).unwrap());
    let at = |degrees| WeatherReader::default().with_longitude(Longitude::from_degrees(degrees).unwrap());
    let plain = WeatherReader::default;
    for (name, reader, step_seconds, first_lit) in [
        ("AMF_US-CRT_BASE_HH_2-5.csv", zone(-5.0), 1800, "2011-01-01T14:30Z"),
        ("CRNH0203-2025-NV_Mercury_3_SSW.txt", plain(), 3600, "2025-01-01T00:00Z"),
        ("CRNS0101-05-2019-AZ_Tucson_11_W.txt", plain(), 300, "2019-01-01T16:05Z"),
        ("DAV.smet", plain(), 1800, "2014-10-01T06:30Z"),
        ("STB2.smet", zone(2.0), 1800, "2014-10-01T06:00Z"),
        ("amsterdam_iwec.epw", plain(), 3600, "2001-01-01T08:00Z"),
        ("fluxnet2015_CH-Cha_HH.csv", at(8.41), 1800, "2005-01-01T08:00Z"),
        ("nsrdb_psm3.csv", plain(), 1800, "2017-01-01T14:45Z"),
        ("nsrdb_psm4.csv", plain(), 1800, "2023-01-01T15:15Z"),
        ("pvgis_tmy.csv", plain().with_year(2018), 3600, "2018-01-01T07:40:34Z"),
        ("pvgis_tmy.epw", plain(), 3600, "2018-01-01T07:40:34Z"),
        ("surfrad_slv16001.dat", plain(), 60, "2016-01-01T14:31Z"),
        ("toa5_CH-OE2_1min.dat", zone(1.0), 60, "2022-06-29T16:13Z"),
    ] {
        let file = reader.read(data("subdaily").join(name)).unwrap();
        let steps = file.steps().unwrap().unwrap();
        let lit = steps.readings().iter().find(|reading| reading.global().is_some_and(|mean| mean.w_per_m2() > 20.0));
        assert_eq!(
            (steps.step_seconds(), lit.unwrap().span().start().to_string()),
            (step_seconds, first_lit.to_owned()),
            "{name}"
        );
    }
    assert_refused(read(data("subdaily/pvgis_hourly_30deg.csv")), "inclined plane");
}

fn stations() -> Vec<(String, Latitude, WeatherFile)> {
    let station = |folder: &str, row: Vec<String>, latitude: usize| {
        let latitude = Latitude::from_degrees(row[latitude].parse().unwrap()).unwrap();
        let file =
            WeatherReader::default().with_latitude(latitude).read(data(&format!("{folder}stations/{}.csv", row[0])));
        (row[0].clone(), latitude, file.unwrap())
    };
    // A name may hold a comma, so the latitude is the first number.
    let first = listed("stations.csv", 6)
        .into_iter()
        .map(|row| (row.iter().position(|cell| cell.parse::<f64>().is_ok()).unwrap(), row));
    let world = listed("world/stations.csv", 2).into_iter().map(|row| station("world/", row, 1));
    first.map(|(latitude, row)| station("", row, latitude)).chain(world).collect()
}

/// `--nocapture` shows the manual's figures.
#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn few_sound_stations_get_a_warning_and_most_spoilt_ones_do() {
    use sunslope_weather::geometry::{Irradiation, Precipitation};

    let stations = stations();
    let alarms: Vec<_> =
        stations.iter().map(|(id, latitude, file)| (id, file.series.suspicions(*latitude), &file.warnings)).collect();
    let alarms: Vec<_> =
        alarms.into_iter().filter(|(_, suspicions, warnings)| suspicions.len() + warnings.len() > 0).collect();
    println!("{} of {} sound stations get a warning: {alarms:#?}", alarms.len(), stations.len());
    assert!(stations.len() == 127 && 20 * alarms.len() <= stations.len());

    let months = stations.iter().flat_map(|(_, latitude, file)| {
        let is_suspect =
            |days: &[WeatherDay]| !WeatherSeries::new(days.to_vec()).unwrap().suspicions(*latitude).is_empty();
        file.series.days().chunks_exact(30).map(is_suspect)
    });
    let (suspect, sound): (Vec<_>, Vec<_>) = months.partition(|&is_suspect| is_suspect);
    println!("of their records of 30 days, {} get one and {} none", suspect.len(), sound.len());
    assert!(200 * suspect.len() < sound.len());

    let caught =
        |fault: &str, sign: f64, spoil: &dyn Fn(WeatherDay) -> WeatherDay, is_named: fn(&Suspicion) -> bool| {
            let count = stations.iter().filter(|(_, latitude, file)| {
                let series = WeatherSeries::new(file.series.days().iter().copied().map(spoil)).unwrap();
                series.suspicions(Latitude::from_degrees(sign * latitude.degrees()).unwrap()).iter().any(is_named)
            });
            let count = count.count();
            println!("{fault}: caught at {count}");
            count
        };
    let rain = |factor: f64| {
        move |day: WeatherDay| {
            let depth = day.precipitation().map(|depth| (factor * depth.millimetres() * 100.0).round() / 100.0);
            day.with_precipitation(depth.and_then(|depth| Precipitation::from_millimetres(depth).ok()))
        }
    };
    let kwh = |day: WeatherDay| {
        day.with_measured(day.measured().map(|sum| Irradiation::from_mj_per_m2(sum.mj_per_m2() / 3.6))).unwrap()
    };
    assert!(caught("other hemisphere", -1.0, &|day| day, |found| *found == Suspicion::OtherHemisphere) >= 105);
    assert!(caught("inches", 1.0, &rain(1.0 / 25.4), |found| matches!(found, Suspicion::RainTooLight { .. })) >= 115);
    assert!(caught("tenths of mm", 1.0, &rain(10.0), |found| matches!(found, Suspicion::RainTooHeavy { .. })) >= 90);
    assert!(caught("kWh", 1.0, &kwh, |found| matches!(found, Suspicion::TooDim { .. })) >= 125);
}
