//! Dates in many languages, and with no separators.

use sunslope_weather::*;

use crate::scratch::assert_refused;
use crate::support::*;

fn table(dates: &[&str]) -> String {
    format!("date;tmax;tmin\n{}", dates.iter().map(|date| format!("{date};25;10\n")).collect::<String>())
}

#[track_caller]
fn assert_dates(cells: &[&str], dates: &str) {
    let file = read_text(&table(cells)).unwrap();
    let filled = file.series.days().iter().filter(|day| day.tmax().is_some());
    assert_eq!(filled.map(|day| day.date().to_string()).collect::<Vec<_>>().join(" "), dates, "{cells:?}");
}

#[test]
fn months_are_named_in_the_languages_of_eastern_europe() {
    for cell in [
        "13 września 2020",
        "13. září 2020",
        "13. rujna 2020.",
        "13 сентября 2020 г.",
        "13 вер 2020",
        "2020 m. rugsėjo 13 d.",
        "2020. gada 13. septembris",
        "13. syyskuuta 2020",
        "2020. szept. 13.",
        "13 EYLÜL 2020",
        "13 Σεπτεμβρίου 2020",
        "13-ΣΕΠ-2020",
    ] {
        assert_dates(&[cell], "2020-09-13");
    }
    assert_dates(&["13 Mar 2020", "13. marraskuuta 2020"], "2020-03-13 2020-11-13");
    assert_dates(&["30 červen 2020", "1 červenec 2020"], "2020-06-30 2020-07-01");
    assert_refused(read_text("year,month,day,tmax,tmin\n2020,Jun,1,25,10\n2020,Avg,1,25,10\n"), "Avg");
}

#[test]
fn listopad_takes_its_meaning_from_the_other_months() {
    assert_dates(&["31 października 2020", "1 listopada 2020"], "2020-10-31 2020-11-01");
    assert_dates(&["31. listopada 2020", "1. studenoga 2020"], "2020-10-31 2020-11-01");
    assert_open(&table(&["13 listopada 2020"]), "Croatian");
}

#[test]
fn dates_may_have_six_digits_or_lack_their_first_zero() {
    for cells in [["200630", "200701"], ["300620", "10720"], ["30062020", "1072020"], ["6302020", "7012020"]] {
        assert_dates(&cells, "2020-06-30 2020-07-01");
    }
    assert_dates(&["2020182", "2020183"], "2020-06-30 2020-07-01");
    assert_open(&table(&["1062020", "2062020"]), "date_order");
    let months = table(&["201011", "201012", "201101"]);
    assert_open(&months, "a year and a month");
    let file = read_with(WeatherReader::default().with_date_order(DateOrder::YearMonthDay), &months).unwrap();
    assert_eq!(days(&file)[0], "2020-10-11 25 10 - -");
    // 9 and 10 October, with the zero of the day left out.
    assert_refused(read_text(&table(&["1092020", "10102020", "10132020"])), "YYYY-MM-DD");
}

#[test]
fn a_column_of_years_gives_the_century_that_a_date_lacks() {
    let file = read_text("date,year,month,day,tmax,tmin\n01-06-30,1930,6,1,25,10").unwrap();
    assert_eq!((days(&file), file.warnings.len()), (vec!["1930-06-01 25 10 - -".to_owned()], 0));
}

#[test]
fn a_column_d_that_holds_zeros_is_not_the_day() {
    assert_eq!(days(&read_text("year,month,dt,tmax,tmin,d\n2020,6,13,25,10,0").unwrap()), ["2020-06-13 25 10 - -"]);
}
