use proptest::prelude::*;
use sunslope_files::Error;
use sunslope_geometry::Month;
use sunslope_monthly::MonthClimate;
use sunslope_weather::drv::{self, MonthlyFile};

use crate::scratch::{Scratch, assert_refused, damaged_fixture, fixture, seeded};

const RADIATE: &str = "formats/Radiate-v1.drv";

fn text(name: &str) -> String {
    std::fs::read_to_string(fixture(name)).unwrap()
}

fn climate(content: &str) -> Result<MonthlyFile<MonthClimate>, Error> {
    drv::read_climate(Scratch::new().write("climate", content))
}

fn covers(content: &str) -> Result<Vec<(Month, f64)>, Error> {
    let file = drv::read_clouds(Scratch::new().write("clouds", content))?;
    Ok(file.clouds().months().map(|(month, cover)| (month, cover.fraction())).collect())
}

#[test]
fn every_layout_of_a_climate_reads_alike() {
    let plain = text("monthly/Climate.drv");
    let expected = climate(&plain).unwrap();
    assert_eq!(expected.months.len(), 12);
    let words: Vec<_> = plain.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()).collect();
    let joined = |separator| words.iter().map(|line| line.join(separator) + "\n").collect::<String>();
    for content in [
        plain.replace('\n', " "),
        joined("\n"),
        joined(","),
        joined(";").replace('.', ","),
        joined("\t").replace('.', ",").to_lowercase(),
        format!("Climate for ML04\n\n{plain}# from the station\n"),
        plain.lines().rev().collect::<Vec<_>>().join("\r\n"),
        text("monthly/climate.csv"),
        format!(
            "Means by month\n{}Year,1,2,1.5,2300\n",
            text("monthly/climate.csv").replace("Jan", "1").replace("Sep", "Sept.")
        ),
    ] {
        assert_eq!(climate(&content).unwrap(), expected, "{content}");
    }
}

#[test]
fn twelve_rows_in_order_are_read_by_position_with_a_warning() {
    let plain = text("monthly/Climate.drv");
    let misprinted = climate(&plain.replace("May", "Apr")).unwrap();
    assert_eq!(misprinted.months, climate(&plain).unwrap().months);
    assert_eq!(misprinted.warnings, ["line 5: Apr is read as May, by its place among the twelve"]);
    assert_refused(covers(&"ML04 11 Jan 0.5\n".repeat(12)), "line 2: January comes a second time");
}

#[test]
fn tables_state_their_units_and_gaps_stay_gaps() {
    let metric = climate("month,tmin_c,tmax_c,prcp_mm\n7,5,50,25.4\n").unwrap().months;
    let imperial = climate("Month,Tmin (°F),Tmax (°F),Precip (in)\nJuly,41,122,1\nAugust,41,,1\n").unwrap();
    assert_eq!((imperial.months, imperial.warnings.len()), (metric, 1));
    for content in ["ML04 11 Mar 0.5", "month,cloud\n3,0.5", "month,cloud (%)\n3,50", "month,cloud_oktas\n3,4"] {
        assert_eq!(covers(content).unwrap(), [(Month::March, 0.5)]);
    }
}

#[test]
fn an_empty_row_for_the_year_is_not_taken_for_units() {
    assert_eq!(covers("month,cloud\nYear,\nMar,0.5").unwrap(), [(Month::March, 0.5)]);
}

#[test]
fn bad_months_are_refused_with_their_line() {
    for (content, words) in [
        ("ML04 11 Jan 0.5", "Climate.drv has card 12"),
        ("ML04 12 Jan 1 3 2 5\nML04 12 Feb 1 3 2", "line 2: has 4 fields"),
        ("ML04 12 Jan 3 1 2 5", "the minimum temperature must be"),
        ("ML04 12 Jan 1 3 2 1,000", "thousands mark"),
        ("ML04 12 Ju 1 3 2 5", "is not a month"),
        ("month,tmin,tmax,prcp\n1,1,3,5", "states no unit; name it prcp_mm"),
        ("month,tmin,tmax,prcp_mm\n,°F,°F,mm\n1,34,40,5", "line 2: looks like a row of units"),
        ("month,tmin,prcp_mm\n1,1,5", "add tmax_c"),
        ("date,tmin_c,tmax_c,prcp_mm\n2020-01-01,1,3,5", "`weather`"),
    ] {
        assert_refused(climate(content), words);
    }
    assert_refused(covers("ML04 11 Jan 70"), "cloud cover must be from 0 to 1");
}

#[test]
fn a_site_is_picked_by_name_and_its_slope_is_in_percent() {
    let locat = fixture("monthly/Locat.drv");
    let site = drv::read_site(&locat, Some("Morning")).unwrap();
    let surface = site.surface();
    assert_eq!(
        [site.latitude().degrees(), site.elevation().metres(), surface.slope().degrees(), surface.aspect().degrees()],
        [44.0, 1000.0, 45.0, 90.0]
    );
    assert_refused(drv::read_site(&locat, Some("ridge")), r#"one of "valley", "sunny", "morning""#);
    assert_refused(drv::read_site(&locat, None), "`site`");
    let twice = Scratch::new();
    assert_refused(
        drv::read_site(twice.write("Locat.drv", text("monthly/Locat.drv").replace("sunny", "valley")), Some("valley")),
        "rename one",
    );
}

#[test]
fn the_pinned_radiate_file_opens_with_either_card_and_is_written_alike() {
    let rows = drv::read_radiate(fixture(RADIATE)).unwrap();
    assert_eq!([rows[0].month, rows[1].month], [Some(Month::January), None]);
    assert!((rows[0].direct.langleys() - 30.13).abs() < 1e-9 && rows[1].noon_altitude.degrees() == 55.01);
    assert_eq!(
        drv::read_radiate(Scratch::new().write("Radiate.drv", text(RADIATE).replace("ML04 16", "ML04 13"))).unwrap(),
        rows
    );
    assert_eq!(drv::radiate_text(rows), text(RADIATE));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn damaged_files_give_sound_values_or_an_error(
        bytes in prop_oneof![
            damaged_fixture("monthly/Climate.drv"), damaged_fixture("monthly/climate.csv"), damaged_fixture("monthly/Clouds.drv"),
            damaged_fixture("monthly/Locat.drv"), damaged_fixture(RADIATE),
        ],
    ) {
        let scratch = Scratch::new();
        let path = scratch.write("damaged.drv", bytes);
        let clouds = [drv::read_climate(&path).map(|file| file.clouds()), drv::read_clouds(&path).map(|file| file.clouds())];
        prop_assert!(clouds.iter().flatten().flat_map(|clouds| clouds.months()).all(|(_, cover)| (0.0..=1.0).contains(&cover.fraction())));
        prop_assert!(drv::read_sites(&path).iter().all(|sites| !sites.is_empty()));
        prop_assert!(drv::read_radiate(&path).iter().flatten().all(|row| row.global.langleys().is_finite()));
    }
}

#[test]
fn clouds_that_are_named_as_percent_but_never_pass_one_get_a_warning() {
    let file = drv::read_clouds(fixture("weather/cases/cloud-fraction.csv")).unwrap();
    assert_eq!(file.notices[0].kind(), &sunslope_weather::WarningKind::CloudsLookLikeFractions);
}
