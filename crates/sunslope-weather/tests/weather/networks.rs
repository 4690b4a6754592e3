//! Made-up files in the manner of loggers and networks whose habits a plain table does not show.

use sunslope_weather::geometry::UtcOffset;
use sunslope_weather::*;

use crate::scratch::{Scratch, assert_refused};
use crate::support::*;

const SUMMARY: &str = "   MONTHLY CLIMATOLOGICAL SUMMARY for JUN. 2020

NAME: Upper Farm
ELEV:   300 m  LAT:  45° 30' 00\" S  LONG: 110° 00' 00\" W

   TEMPERATURE (°F), RAIN  (in), WIND SPEED (mph)

    MEAN
DAY TEMP  HIGH   TIME   LOW   TIME  RAIN  HIGH    DIR
-----------------------------------------------------
12
13  60.0  77.0  2:00p  50.0  5:00a  0.50  30.0    SSW
14  60.0  68.0  2:00p  59.0  5:00a  0.00   0.0
-----------------------------------------------------
    60.0  77.0     13  50.0     13  0.50  30.0    SSW
";

#[test]
fn a_monthly_summary_is_dated_by_its_title() {
    for title in ["JUN. 2020", "June 2020", "6/2020"] {
        let file = read_text(&SUMMARY.replace("JUN. 2020", title)).unwrap();
        assert_eq!(days(&file), ["2020-06-13 25 10 12.7 -", "2020-06-14 20 15 0 -"]);
        assert_eq!((file.latitude.unwrap().degrees(), file.warnings), (-45.5, vec![]));
    }
    assert_refused(read_text(&SUMMARY.replacen("77.0", "    ", 1)), "a value under each name");
    assert_refused(read_text(&SUMMARY.repeat(2)), "a second summary");
}

/// 100 W/m² for 24 hours are 8.64 MJ/m². The day's last hour, which is its warmest, stands under the next midnight.
#[test]
fn weatherlinks_names_span_two_lines_and_its_stamps_end_their_steps() {
    let header = [
        ",,Temp,Hi,Low,,Rain,Solar,Solar,Hi Solar,In,Wind",
        "Date,Time,Out,Temp,Temp,Rain,Rate,Rad.,Energy,Rad.,Temp,Tx",
    ];
    let hour = |hour: u32| {
        let (day, half) = (13 + hour / 24, if hour % 24 < 12 { 'a' } else { 'p' });
        format!("6/{day}/20,{}:00{half},1.0,{},0.5,0.5,9.0,100,8.6,400,30.0,1", (hour + 11) % 12 + 1, hour + 1)
    };
    let lines: Vec<_> = header.map(str::to_owned).into_iter().chain((1..=24).map(hour)).collect();
    let padded = lines.iter().map(|line| line.split(',').map(|cell| format!("{cell:>9}")).collect::<String>());
    for text in [lines.join("\n").replace(',', "\t"), padded.collect::<Vec<_>>().join("\n")] {
        assert_eq!(days(&read_text(&text).unwrap()), ["2020-06-13 25 0.5 12 8.64"], "{text}");
    }
}

#[test]
fn inmets_hours_end_at_their_stamps() {
    let hour = |hour: u32| format!("2020/06/{};{:02}00 UTC;0,5;360;{},0;0,5;", 13 + hour / 24, hour % 24, hour + 1);
    let text = format!(
        "Data;Hora UTC;PRECIPITAÇÃO TOTAL, HORÁRIO (mm);RADIACAO GLOBAL (Kj/m²);\
         TEMPERATURA MÁXIMA NA HORA ANT. (AUT) (°C);TEMPERATURA MÍNIMA NA HORA ANT. (AUT) (°C);\n{}",
        (1..=24).map(hour).collect::<Vec<_>>().join("\n")
    );
    let file = read_with(WeatherReader::default().with_utc_offset(UtcOffset::UTC), &text).unwrap();
    assert_eq!(days(&file), ["2020-06-13 25 0.5 12 8.64"]);
    assert_eq!(file.steps().unwrap().unwrap().readings()[0].span().start().to_string(), "2020-06-13T00:00Z");
}

#[test]
fn the_kansas_mesonets_day_stands_under_the_next_midnight() {
    let header = "TIMESTAMP,STATION,TEMP2MMIN,TEMP2MMAX,PRECIP,SR";
    for stamp in ["2020-06-14 00:00:00", "2020-06-13"] {
        let file = read_text(&format!("{header}\n{stamp},Farm,10,25,12.7,8.64")).unwrap();
        assert_eq!(days(&file), ["2020-06-13 25 10 12.7 8.64"]);
    }
}

#[test]
fn an_observed_day_that_kma_leaves_empty_is_dry() {
    let text = "지점,일시,최저기온(°C),최고기온(°C),일강수량(mm)\n1,2020-06-13,10,25,\n1,2020-06-14,15,,\n1,2020-06-15,15,20,3";
    assert_eq!(
        days(&read_text(text).unwrap()),
        ["2020-06-13 25 10 0 -", "2020-06-14 - 15 - -", "2020-06-15 20 15 3 -"]
    );
}

#[test]
fn radiation_is_known_by_the_names_of_networks() {
    for name in ["ATOT", "SWDR", "nasłonecznienie"] {
        let file = read_text(&format!("date,tmax,tmin,{name}\n2020-06-13,25,10,8.64")).unwrap();
        assert_eq!(days(&file), ["2020-06-13 25 10 - 8.64"], "{name}");
    }
}

#[test]
fn insolation_of_the_size_of_radiation_is_not_seconds_of_sunshine() {
    let of = |name: &str| read_text(&format!("date,tmax,tmin,{name}\n2020-06-13,25,10,7200")).unwrap();
    assert_warned(&of("insolation"), "its sunshine is not used");
    assert_eq!(of("sunshine").series.days()[0].sunshine_hours(), Some(2.0));
}

#[test]
fn radiation_whose_point_may_group_thousands_is_never_dropped_unsaid() {
    let of = |name: &str| read_text(&format!("Datum;Tmax;Tmin;{name} (J/cm²)\n13.06.2020;25,5;10,5;2.592"));
    assert_warned(&of("Globalstrahlung").unwrap(), "a thousands mark");
    assert_refused(of("rs"), "a thousands mark");
}

/// Each day's Tmax follows the sunshine of the day before, as a morning observer's does.
#[test]
fn days_that_are_made_from_steps_are_never_put_down_to_a_morning_observer() {
    let first: geometry::Date = "2020-01-01".parse().unwrap();
    let light = |day: i32| 50 + (day + 1).pow(2) * 37 % 101;
    let text = |times: &[&str]| {
        let rows = (0..400).flat_map(|day| {
            let (date, tmax) = (first.plus_days(day).unwrap(), light(day - 1) / 5);
            times.iter().map(move |time| format!("{date}{time},{tmax},{},{}\n", day % 3, light(day)))
        });
        format!("date,tmax,tmin,ghi (W/m2)\n{}", rows.collect::<String>())
    };
    let is_suspected = |times: &[&str]| {
        read_text(&text(times)).unwrap().notices.iter().any(|notice| *notice.kind() == WarningKind::MorningObserver)
    };
    assert!(is_suspected(&[""]));
    assert!(!is_suspected(&[" 00:00", " 06:00", " 12:00", " 18:00"]));
}

#[test]
fn midas_makes_days_of_halves_and_never_moves_a_morning_twice() {
    let header = "ob_end_time,ob_hour_count,src_id,max_air_temp,min_air_temp";
    let halves = ["13 09:00:00,12,7,16,10", "13 21:00:00,12,7,25,14", "14 09:00:00,12,7,18,15"];
    let text = |rows: &[&str]| format!("{header}\n2020-06-{}", rows.join("\n2020-06-"));
    assert_eq!(days(&read_text(&text(&halves)).unwrap()), ["2020-06-13 25 10 - -", "2020-06-14 - - - -"]);
    assert_open(&text(&halves).replacen(",7,", ",8,", 1), "holds 2 stations");

    let mornings = text(&["13 09:00:00,24,7,NA,10", "14 09:00:00,24,7,25,15"]);
    let file = read_with(WeatherReader::default().with_morning_observer(true), &mornings).unwrap();
    let expected = ["2020-06-13 25 10 - -", "2020-06-14 - 15 - -"];
    assert_eq!(days(&file), expected);
    assert_warned(&file, "on their own days already");
    let from_a_spreadsheet = format!("{header}\n13/06/2020 9:00,24.0,7,NA,10\n14/06/2020 9:00,24.0,7,25,15");
    assert_eq!(days(&read_text(&from_a_spreadsheet).unwrap()), expected);
}

#[test]
fn of_joined_files_only_a_morning_observers_is_moved() {
    let scratch = Scratch::new();
    let midas = "ob_end_time,ob_hour_count,src_id,max_air_temp,min_air_temp\n\
                 2020-06-13 09:00:00,24,7,NA,10\n2020-06-14 09:00:00,24,7,25,15";
    let hours = |day| (0..24).map(move |hour| format!("2020-06-{day} {hour:02}:00,{}\n", 5 + hour));
    let steps = |day| format!("time,air temperature (C)\n{}", hours(day).collect::<String>());
    let midas = scratch.write("midas.csv", midas);
    let light = scratch.write("light.csv", "date,rs_mj\n2020-06-13,20\n2020-06-14,21");
    let observer = scratch.write("observer.csv", "date,tmax,tmin\n2020-06-15,21,11\n2020-06-16,22,12");
    let (within, after) = (scratch.write("within.csv", steps(15)), scratch.write("after.csv", steps(17)));
    let read = |paths: &[_]| WeatherReader::default().with_morning_observer(true).read_all(paths);

    assert_eq!(days(&read(&[&light, &midas]).unwrap()), ["2020-06-13 25 10 - 20", "2020-06-14 - 15 - 21"]);
    assert_eq!(days(&read(&[&within]).unwrap()), ["2020-06-15 28 5 - -"]);
    assert_eq!(days(&read(&[&within, &observer]).unwrap()), ["2020-06-15 22 11 - -", "2020-06-16 - 12 - -"]);
    for paths in [[&midas, &observer], [&observer, &midas], [&observer, &after]] {
        assert_refused(read(&paths), "read the two apart");
    }
}

#[test]
fn midas_hours_are_read_without_the_days_that_sum_them() {
    let header = "id,ob_end_time,ob_hour_count,src_id,glbl_irad_amt,glbl_irad_amt_q";
    let day = "1,2020-06-13 23:59:00,24,7,8640,6\n";
    let hours: String =
        (1..=24).map(|hour| format!("1,2020-06-{} {:02}:00:00,1,7,180,6\n", 13 + hour / 24, hour % 24)).collect();
    assert_eq!(days(&read_text(&format!("{header}\n{day}")).unwrap()), ["2020-06-13 - - - 8.64"]);
    let reader = WeatherReader::default().with_utc_offset(geometry::UtcOffset::UTC);
    assert_eq!(days(&read_with(reader, &format!("{header}\n{hours}{day}")).unwrap()), ["2020-06-13 - - - 4.32"]);
}

#[test]
fn neons_final_flags_reject_their_own_sensors_values() {
    let stamps = ["2020-06-13T10:00:00Z,2020-06-13T10:30:00Z", "2020-06-13T10:30:00Z,2020-06-13T11:00:00Z"];
    for (names, [first, second]) in [
        ("shortRadMean,shortRadMaximum,shortRadNumPts,finalQF", ["500,900,1800,0", "600,900,1800,1"]),
        ("outSWMean,outSWFinalQF,inSWMean,inSWMaximum,inSWFinalQF", ["90,1,500,900,0", "99,0,600,900,1"]),
    ] {
        let text = format!("startDateTime,endDateTime,{names}\n{},{first}\n{},{second}", stamps[0], stamps[1]);
        let file = read_text(&text).unwrap();
        assert_warned(&file, "its flag rejects");
        let readings = file.steps().unwrap().unwrap().readings();
        let watts: Vec<_> = readings.iter().map(|reading| Some(reading.global()?.w_per_m2().round())).collect();
        assert_eq!(watts, [Some(500.0), None], "{names}");
    }
}

#[test]
fn the_lowest_humidity_is_known_by_its_spanish_names() {
    for name in ["Humedad relativa mín. %", "HRMIN (%)"] {
        let file = read_text(&format!("fecha,tmax,tmin,{name}\n2020-06-13,25,10,40")).unwrap();
        assert!(file.columns.iter().any(|used| used.column == Column::MinHumidity), "{name}");
    }
}
