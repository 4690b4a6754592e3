//! Made-up files in the manner of weather services, which all hold the same two days.

use sunslope_weather::*;

use crate::scratch::fixture;
use crate::support::*;

const WITH_RADIATION: &str = "agrimet.txt arpa.csv cimis.csv cliflo.csv cligen.txt cma.csv dutch.csv fixed-width.txt \
    geosphere.csv german.csv jma.csv kma.csv long.csv lter.csv met-eireann.csv meteo-france.csv meteoswiss.csv ndawn.csv \
    open-meteo.json r-export.txt siar.csv silo.txt units-above.csv visual-crossing.csv bom-et.csv cwa.csv \
    daisy.dwf fawn.csv galicia.csv inta.csv lantmet.csv lfl.csv ria.csv swap.met xema.csv safran.csv meteoblue.csv raws.txt \
    nasa-power.json";
const WITHOUT_RAIN: &str = "hong-kong.csv midas.csv smhi.csv";

#[test]
fn every_file_gives_the_same_days_with_no_setting() {
    for entry in std::fs::read_dir(fixture("weather/services")).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let is_in = |list: &str| list.split(' ').any(|listed| listed == name);
        let [dull, bright] = if is_in(WITH_RADIATION) { ["8.64", "25.92"] } else { ["-", "-"] };
        let [wet, dry] = if is_in(WITHOUT_RAIN) { ["-", "-"] } else { ["12.7", "0"] };
        let file = read(entry.path()).unwrap();
        let found: Vec<_> = days(&file).into_iter().filter(|day| !day.ends_with("- - - -")).collect();
        assert_eq!(
            found,
            [format!("2020-06-13 25 10 {wet} {dull}"), format!("2020-06-14 20 15 {dry} {bright}")],
            "{name}"
        );
        assert!(file.latitude.is_none_or(|latitude| latitude.degrees() == 45.5), "{name}");
        assert!(file.longitude.is_none_or(|longitude| longitude.degrees() == -110.0), "{name}");
        assert!(file.elevation.is_none_or(|elevation| (elevation.metres() - 300.0).abs() < 1e-3), "{name}");
        let is_a_guess = |notice: &Warning| matches!(notice.kind(), WarningKind::ColumnGuessed { .. });
        assert!(file.notices.iter().all(is_a_guess), "{:?}", file.warnings);
    }
}

#[test]
fn each_services_flags_reject_what_they_should() {
    for (name, sound, flagged, expected) in [
        ("cimis.csv", "77.0,Y", "77.0,R", "- 10 12.7 8.64"),
        ("ghcn-by-year.csv", "250,,,", "250,,G,", "- 10 12.7 -"),
        ("gsod.csv", "\" 0.50\",\"G\"", "\" 0.00\",\"I\"", "25 10 - -"),
        ("lcd.csv", ",77,", ",77s,", "- 10 12.7 -"),
        ("midas.csv", "NA,NA,1", "NA,NA,109", "25 - - -"),
        ("meteo-france.csv", "25.0;1", "25.0;2", "- 10 12.7 8.64"),
        ("smhi.csv", "10.0;G", "10.0;R", "25 - - -"),
    ] {
        let text = std::fs::read_to_string(fixture(&format!("weather/services/{name}"))).unwrap();
        let found = days(&read_text(&text.replacen(sound, flagged, 1)).unwrap());
        assert!(found.contains(&format!("2020-06-13 {expected}")), "{name}: {found:?}");
    }
    let bom = "Product code,Bureau of Meteorology station number,Year,Month,Day,Daily global solar exposure (MJ/m*m),Days,Quality";
    for (text, expected) in [
        (format!("{bom}\nX,1,2020,06,13,20.0,2,Y"), "- - - -"),
        ("年月日,最高気温(℃),最高気温(℃),最低気温(℃)\n,,品質情報,\n2020/6/13,25,2,10".into(), "- 10 - -"),
        ("STAID,SOUID,DATE,TX,Q_TX,TN,Q_TN\n1,1,20200613,250,1,100,0".into(), "- 10 - -"),
        ("Date/Time,Max Temp (°C),Max Temp Flag,Min Temp (°C),Total Precip (mm),Total Precip Flag\n2020-06-13,25,E,10,30,A".into(), "25 10 - -"),
    ] {
        assert_eq!(days(&read_text(&text).unwrap()), [format!("2020-06-13 {expected}")], "{text}");
    }
}

#[test]
fn a_table_that_sunslope_wrote_says_which_days_are_estimates() {
    let text = "date,rs_mj,source,extraterrestrial_mj,transmittance\n2020-06-13,20,measured,40,0.5\n2020-06-14,20,estimated,40,0.5";
    assert_eq!(read_text(text).unwrap().estimated, ["2020-06-14".parse().unwrap()]);
    assert_eq!(read_text(&text.replace("source", "note")).unwrap().estimated.len(), 2);
}

#[test]
fn precipitation_is_told_by_its_values_where_names_leave_it_open() {
    let month = |header: &str, cells: fn(u32) -> String| {
        let rows: Vec<_> = (1..=30).map(|day| format!("2020-06-{day:02},25,10,{}", cells(day))).collect();
        read_text(&format!("date,tmax,tmin,{header}\n{}", rows.join("\n"))).unwrap()
    };
    for file in [
        month("PREC.I-1 (mm),PRCP.D-1 (mm)", |day| format!("{},{}", 100 + day, 4 * (day % 3))),
        month("uitdamping (mm),mvua (mm)", |day| format!("{},{}", 1 + day % 4, 4 * (day % 3))),
    ] {
        assert_eq!(days(&file)[0], "2020-06-01 25 10 4 -");
        assert_warned(&file, "is taken for precipitation");
    }
}

#[test]
fn a_few_days_of_a_reanalysis_show_their_units() {
    let header =
        "date,temperature_2m_max,temperature_2m_min,total_precipitation_sum,surface_solar_radiation_downwards_sum";
    let file = read_text(&format!("{header}\n2020-06-13,298.15,283.15,0.0127,8640000")).unwrap();
    assert_eq!(days(&file), ["2020-06-13 25 10 12.7 8.64"]);
    assert_warned(&file, "precipitation is read as m, radiation is read as J/m²");
}

#[test]
fn a_year_of_unknown_name_is_known_by_its_place_and_values() {
    assert_eq!(days(&read_text("mwaka,mes,dia,tmax,tmin\n2020,6,13,25,10").unwrap()), ["2020-06-13 25 10 - -"]);
}
