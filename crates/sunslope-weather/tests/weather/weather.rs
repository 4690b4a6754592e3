use std::path::Path;

use proptest::prelude::*;
use sunslope_files::{Error, ErrorKind};
use sunslope_transmittance::WeatherDay;
use sunslope_weather::*;

use crate::scratch::*;

/// Each fixture, and whether it gives radiation, latitude and elevation.
const FIXTURES: [(&str, Format, [bool; 3]); 10] = [
    ("plain.csv", Format::Table, [true, false, false]),
    ("ghcn.csv", Format::Ghcn, [false, true, true]),
    ("uscrn.csv", Format::Uscrn, [true, true, false]),
    ("daymet.csv", Format::Daymet, [true, true, true]),
    ("dssat.WTH", Format::Dssat, [true, true, true]),
    ("apsim.met", Format::Apsim, [true, true, false]),
    ("cabo.020", Format::Cabo, [true, true, true]),
    ("mt-clim.mtcin", Format::MtClim, [false, false, false]),
    ("fluxnet.csv", Format::Fluxnet, [true, false, false]),
    ("nasa-power.csv", Format::NasaPower, [true, true, true]),
];

/// The date, Tmax, Tmin, precipitation and radiation.
fn written(day: &WeatherDay) -> String {
    let values = [
        day.tmax().map(|value| value.celsius()),
        day.tmin().map(|value| value.celsius()),
        day.precipitation().map(|value| value.millimetres()),
        day.measured().map(|value| value.mj_per_m2()),
    ];
    let values = values.map(|value| value.map_or("-".to_owned(), |value| ((value * 1e3).round() / 1e3).to_string()));
    format!("{} {}", day.date(), values.join(" "))
}

fn days(file: &WeatherFile) -> Vec<String> {
    file.series.days().iter().map(written).collect()
}

fn read_with(reader: WeatherReader, text: &str) -> Result<WeatherFile, Error> {
    reader.read(Scratch::new().write("weather.csv", text))
}

fn read_text(text: &str) -> Result<WeatherFile, Error> {
    read_with(WeatherReader::default(), text)
}

#[track_caller]
fn assert_warned(file: &WeatherFile, words: &str) {
    assert!(file.warnings.iter().any(|warning| warning.contains(words)), "{:?}", file.warnings);
}

#[track_caller]
fn assert_open(text: &str, words: &str) {
    assert_eq!(read_text(text).unwrap_err().kind(), ErrorKind::Ambiguous);
    assert_refused(read_text(text), words);
}

/// Daymet's 480 W/m² over 15 hours of daylight and FLUXNET's 300 W/m² over 24 hours are both 25.92 MJ/m².
#[test]
fn every_format_gives_the_same_days() {
    for (name, format, [radiation, latitude, elevation]) in FIXTURES {
        let file = read(fixture(&format!("weather/{name}"))).unwrap();
        let [first, second] = if radiation { ["25.92", "8.64"] } else { ["-", "-"] };
        let expected = format!("2020-06-13 25 10 0 {first}; 2020-06-14 20 15 12.7 {second}; 2020-06-15 - 5 0 -");
        assert_eq!((file.format, days(&file).join("; ")), (format, expected));
        assert_eq!(file.latitude.map(|found| found.degrees()), latitude.then_some(45.5), "{name}");
        assert_eq!(file.elevation.map(|found| found.metres()), elevation.then_some(300.0), "{name}");
        assert_eq!(file.warnings.len(), usize::from(format == Format::Ghcn), "{:?}", file.warnings);
    }
}

#[test]
fn names_units_and_layouts_give_the_same_day() {
    for text in [
        "Rain by day, 2020\n\nDatum;Max. Temp (°C);Min. Temp (°C);Rain [mm];Global radiation (kJ/m²)\n13.06.2020;25,0;10;12,7;8640",
        "DATE\tTMAX_F\tTMIN_F\tPRCP_IN\tRs (W m-2)\n6/13/2020\t77\t50\t0.5\t100",
        "date,tmax,tmin,precip,solar\n,K,K,cm,J/cm2\n2020-06-13T00:00:00Z,298.15,283.15,1.27,864",
        "year month day tx tn rr ghi_kwh\n2020 6 13 25 10 12.7 2.4",
        "Day,Tmin,Tmax,P,SW_IN\n\"June 13, 2020\",10,25,12.7,100\nTotal,10,25,12.7,100",
        "id,date,tmax,tmin,prcp,rs\n1,43995,25,10,12.7,8.64",
        "date,tmax,tmin,prcp,rs\n13-Jun-20,25,10,12.7,8.64\n13-Jun-20,25,10,12.7,8.64",
        "STATION,DATE,PRCP,TMAX,TMIN,rs\nUSC00000001,2020165,  127,  250,  100,8.64",
    ] {
        let found = read_text(text).map(|file| days(&file)).map_err(|error| error.to_string());
        assert_eq!(found, Ok(vec!["2020-06-13 25 10 12.7 8.64".to_owned()]), "{text}");
    }
}

#[test]
fn formats_survive_a_spreadsheet() {
    let resaved = |name: &str, edit: fn(&str) -> String| {
        let path = fixture(&format!("weather/{name}"));
        let text = std::fs::read_to_string(&path).unwrap().lines().map(edit).collect::<Vec<_>>().join("\r\n");
        assert_eq!(read_text(&text).unwrap().series, read(path).unwrap().series, "{name}");
    };
    resaved("nasa-power.csv", |line| format!("\"{}\"", line.replace(',', "\",\"")));
    resaved("ghcn.csv", |line| format!("x,{line}"));
}

#[test]
fn uscrn_is_read_without_its_header() {
    let line = format!("10001 20200613 2.6 -110.0 45.5 25.0 10.0 17.5 17.5 12.7 8.64 C{}", " -9999.0".repeat(16));
    let file = read_text(&line).unwrap();
    assert_eq!((file.format, days(&file)), (Format::Uscrn, vec!["2020-06-13 25 10 12.7 8.64".to_owned()]));
}

#[test]
fn day_and_month_are_never_guessed() {
    let text = "date,tmax,tmin\n01/02/2020,9,1\n02/02/2020,9,1\n";
    assert_open(text, "`date_order`");
    let first = |order| days(&read_with(WeatherReader::default().with_date_order(order), text).unwrap()).remove(0);
    assert_eq!(first(DateOrder::DayMonthYear), "2020-02-01 9 1 - -");
    assert_eq!(first(DateOrder::MonthDayYear), "2020-01-02 9 1 - -");
    assert_eq!(days(&read_text(&format!("{text}13/02/2020,9,1")).unwrap())[0], "2020-02-01 9 1 - -");
    assert_eq!(days(&read_text("date,tmax,tmin\n13/02/99,9,1\n14/02/99,9,1").unwrap())[0], "1999-02-13 9 1 - -");
    assert_refused(read_text(&format!("{text}30/02/2020,9,1")), "line 4: 2020 has no 30 February");
}

#[test]
fn day_366_needs_a_leap_year_and_years_roll_over() {
    assert_eq!(days(&read_text("year,doy,tmax,tmin\n2016,366,9,1").unwrap()), ["2016-12-31 9 1 - -"]);
    assert_refused(read_text("year,doy,tmax,tmin\n2015,366,9,1"), "line 2: 2015 is not a leap year");
    let no_year = "doy,tmax,tmin\n365,9,1\n1,8,0";
    let dated = read_with(WeatherReader::default().with_year(1983), no_year).unwrap();
    assert_eq!(days(&dated), ["1983-12-31 9 1 - -", "1984-01-01 8 0 - -"]);
    assert_warned(&read_text(no_year).unwrap(), "`year`");
}

#[test]
fn units_that_a_file_leaves_open_name_their_flag() {
    let fahrenheit = "date,tmax,tmin,prcp\n2020-06-13,77,50,0.5\n";
    assert_open(fahrenheit, "Fahrenheit; pass `temperature_unit`");
    let reader = WeatherReader::default().with_temperature_unit(TemperatureUnit::Fahrenheit);
    assert_refused(read_with(reader.clone(), fahrenheit), "`precipitation_unit`");
    let file = read_with(reader.with_precipitation_unit(PrecipitationUnit::Inches), fahrenheit).unwrap();
    assert_eq!(days(&file), ["2020-06-13 25 10 12.7 -"]);
    assert_warned(&read_text("date,tmax,tmin\n2020-01-13,45,20").unwrap(), "`temperature_unit` f");
    assert_open("date,rs\n2020-06-13,300", "`radiation_unit`");
    assert_open("date,rs (furlongs)\n2020-06-13,3", "`radiation_unit`");
    assert_open("date,tmax_c,tmax_f,tmin_c\n2020-06-13,25,77,10", "`tmax_column`");
}

#[test]
fn two_stations_are_named_and_one_is_chosen() {
    let text = "station,name,lat,date,tmax,tmin\nA1,Hill,45,2020-06-13,20,8\nB2,Vale,46,2020-06-13,25,10\n";
    assert_open(text, "\"A1\" (\"Hill\"), \"B2\" (\"Vale\"); choose one with `station_id`");
    for wanted in ["B2", "vale"] {
        let file = read_with(WeatherReader::default().with_station_id(wanted), text).unwrap();
        assert_eq!((days(&file), file.latitude.unwrap().degrees()), (vec!["2020-06-13 25 10 - -".to_owned()], 46.0));
    }
    assert_refused(read_with(WeatherReader::default().with_station_id("C3"), text), "has no station \"C3\"");
    assert_refused(read_text("date,tmax,tmin\n2020-06-13,20,8\n2020-06-13,25,10"), "line 3: 2020-06-13 is on line 2");
}

#[test]
fn bad_values_are_blank_with_a_warning_and_bad_cells_are_errors() {
    let text = "date,tmax,tmin,prcp\n2020-06-16,9,1,T\n2020-06-13,5,8,-3\n2020-06-14,999,1,77\n2020-06-15,9,1,0\n";
    let file = read_with(WeatherReader::default().with_missing_value(77.0), text).unwrap();
    assert_eq!(days(&file), ["2020-06-13 5 8 - -", "2020-06-14 - 1 - -", "2020-06-15 9 1 0 -", "2020-06-16 9 1 0 -"]);
    assert_warned(&file, "Tmax is below Tmin on 2020-06-13");
    assert_warned(&file, "line 4: an impossible value in column \"tmax\"");
    assert_refused(read_text("date,tmax,tmin\n2020-06-13,about 9,1"), "line 2: \"about 9\" in column \"tmax\"");
    assert_refused(read_text("date tmax tmin prcp\n2020-06-13 9 0"), "line 2: has fewer cells");
    assert_refused(read_text("date,tmax,tmin\n"), "no rows");
    assert_refused(read_text("date,tmax,cold\n2020-06-13,9,1"), "`tmin_column`");
}

#[test]
fn options_name_the_columns() {
    let named = [(Column::Date, "when"), (Column::Tmax, "High (F)"), (Column::Tmin, "low_f")];
    let reader =
        named.into_iter().fold(WeatherReader::default(), |reader, (column, name)| reader.with_column(column, name));
    assert_eq!(days(&read_with(reader, "when,High (F),low_f\n2020-06-13,77,50").unwrap()), ["2020-06-13 25 10 - -"]);
    let headless = "2020-06-13;x;10,5;25,5\n";
    assert_refused(read_text(headless), "`columns`");
    let reader = WeatherReader::default().with_columns(["date", "-", "tmin", "tmax"]);
    assert_eq!(days(&read_with(reader, headless).unwrap()), ["2020-06-13 25.5 10.5 - -"]);
}

#[test]
fn the_lines_above_a_table_give_the_place_only_when_they_are_clear() {
    let place = |above: &str| {
        let file = read_text(&format!("{above}\ndate,rs\n2020-06-13,20")).unwrap();
        (file.latitude.map(|found| found.degrees()), file.elevation.map(|found| found.metres()))
    };
    assert_eq!(place("Latitude: 33.5° S, elevation: 1000 ft"), (Some(-33.5), Some(304.8)));
    assert_eq!(place("Latitude: 51 58 N, elevation: 1,234 m, plateau 7"), (None, None));
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn real_files_give_the_values_that_they_show() {
    let folder = Path::new(&std::env::var_os("SUNSLOPE_DATA").unwrap()).join("weather");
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

fn any_damaged_fixture() -> impl Strategy<Value = (&'static str, Vec<u8>)> {
    prop::sample::select(&FIXTURES[..])
        .prop_flat_map(|(name, ..)| (Just(name), damaged_fixture(&format!("weather/{name}"))))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, ..seeded() })]

    #[test]
    fn a_damaged_file_gives_days_or_an_error_that_names_it((name, bytes) in any_damaged_fixture()) {
        match read(Scratch::new().write(name, bytes)) {
            Ok(file) => prop_assert!(!file.series.days().is_empty()),
            Err(error) => prop_assert!(error.to_string().contains(name)),
        }
    }
}
