//! Made-up days in the layouts of regional services and farm networks.

use sunslope_weather::*;

use crate::scratch::assert_refused;
use crate::support::*;

#[test]
fn latvias_hours_end_at_their_stamps() {
    let mut text = "STATION_ID,ABBREVIATION,DATETIME,VALUE\n".to_owned();
    for hour in 1..=24 {
        let stamp = format!("2020.06.{} {:02}:00:00", 13 + hour / 24, hour % 24);
        for (code, value) in [("HATMX", hour + 1), ("HATMN", hour - 1), ("HPRAB", hour / 12), ("WNS10", 3)] {
            text += &format!("FARM,{code},{stamp},{value}\n");
        }
    }
    assert_eq!(days(&read_text(&text).unwrap()), ["2020-06-13 25 0 14 -"]);
}

/// 100 W/m² for 24 hours are 8.64 MJ/m².
#[test]
fn madrids_months_have_a_flag_after_each_day() {
    let names: String = (1..=31).map(|day| format!(";D{day:02};V{day:02}")).collect();
    let mut text = format!("PROVINCIA;MUNICIPIO;ESTACION;MAGNITUD;PUNTO_MUESTREO;ANO;MES{names}\n");
    for (code, first, second) in [(83, "17.0", "18.0"), (88, "100", "300"), (89, "12.7", "0")] {
        text += &format!("28;079;1;{code};28079001_{code}_98;2020;06;{first};V;{second};V{}\n", ";0;N".repeat(29));
    }
    let file = read_text(&text).unwrap();
    assert_eq!(days(&file)[..3], ["2020-06-01 - - - 8.64", "2020-06-02 - - - 25.92", "2020-06-03 - - - -"]);
}

#[test]
fn aisori_is_known_by_its_index_and_the_order_of_its_temperatures() {
    let text = |values: &str| (10..20).map(|day| format!("27000;2020; 6;{day};{values}\n")).collect::<String>();
    for values in [" 10.0; 17.0; 25.0;  0.0", "0; 10.0; 17.0; 25.0;  0.0", "0; 10.0;0; 17.0;0; 25.0;0;  0.0;2;0"] {
        for text in [text(values), text(values).replace(';', " ")] {
            let file = read_text(&text).unwrap();
            assert_eq!((file.format, days(&file)[0].as_str()), (Format::Aisori, "2020-06-10 25 10 0 -"));
            assert_warned(&file, "AISORI");
        }
    }
    let flagged = text("0; 10.0;0; 17.0;0; 25.0;0;  0.0;2;0").replacen("25.0;0", "25.0;9", 1);
    assert_eq!(days(&read_text(&flagged).unwrap())[0], "2020-06-10 - 10 0 -");
    assert_refused(read_text(&text(" 17.0; 10.0; 25.0;  0.0")), "`columns`");
}

#[test]
fn romanias_dry_days_are_empty() {
    let text = "CODST,ALT,LAT,LON,DATCLIM,TMED,TMAX,TMIN,R24\n\
        15000,  300.00,45.5,25.0,2020/06/13 00,  17.0,  25.0,  10.0,  12.7\n\
        15000,  300.00,45.5,25.0,2020/06/14 00,  17.0,  20.0,    .5,\n";
    assert_eq!(days(&read_text(text).unwrap()), ["2020-06-13 25 10 12.7 -", "2020-06-14 20 0.5 0 -"]);
    assert_open(&text.replacen("15000", "15001", 1), "2 stations");
}

#[test]
fn a_flag_may_be_named_with_a_prefix() {
    let text =
        "date,airtmax,f.airtmax,airtmin,f.airtmin,slrt,f.slrt\n2020-06-13,25,,10,,8.64,\n2020-06-14,20,,15,,0,M\n";
    assert_eq!(days(&read_text(text).unwrap()), ["2020-06-13 25 10 - 8.64", "2020-06-14 20 15 - -"]);
}

#[test]
fn chinese_names_may_be_in_latin_letters() {
    for header in ["ymd,bWendu,yWendu", "riqi,zuigaowendu,zuidi_qiwen"] {
        let file = read_text(&format!("{header}\n2020-06-13,25℃,-10℃\n")).unwrap();
        assert_eq!(days(&file), ["2020-06-13 25 -10 - -"]);
    }
}

#[test]
fn a_winter_in_fahrenheit_is_told_from_a_desert_by_its_changes() {
    let month = |highs: [u8; 2]| {
        let row = |day: usize| format!("2020-01-{day:02},{},23\n", highs[day % 2]);
        read_text(&format!("date,tmax,tmin\n{}", (1..=31).map(row).collect::<String>())).unwrap()
    };
    let winter = month([50, 41]);
    assert_eq!(days(&winter)[..2], ["2020-01-01 5 -5 - -", "2020-01-02 10 -5 - -"]);
    assert_warned(&winter, "°F");
    assert_eq!(days(&month([43, 41]))[0], "2020-01-01 41 23 - -");
}

#[test]
fn separators_that_only_line_columns_up_move_no_value() {
    for text in [
        "date\t\train\ttmax\ttmin\n2020-06-13\t12.7\t25\t10",
        "date,,rain,tmax,tmin\n2020-06-13,12.7,25,10",
        "date\train\ttmax\ttmin\n2020-06-13\t12.7\t\t25\t\t10",
        "date\t\train\ttmax\t\t\ttmin\n2020-06-13\t12.7\t\t25\t10",
        "date\t\train\ttmax\ttmin\n2020-06-13\tSat\t12.7\t25\t10",
    ] {
        assert_eq!(days(&read_text(text).unwrap()), ["2020-06-13 25 10 12.7 -"], "{text}");
    }
}

#[test]
fn a_web_pages_entities_are_read_as_their_signs() {
    let text = "date,Temp&eacute;rature max (&#xb0;F),tmin (&#176;F),rs (MJ/m&sup2;)\n2020-06-13,77,50,8.64";
    assert_eq!(days(&read_text(text).unwrap()), ["2020-06-13 25 10 - 8.64"]);
}

#[test]
fn a_tables_only_flag_rejects_its_whole_row() {
    let file = read_text("date,quality,tmax,tmin,rain\n2020-06-13,bad,25,10,3\n2020-06-14,T,20,15,0").unwrap();
    assert_eq!(days(&file), ["2020-06-13 - - - -", "2020-06-14 20 15 0 -"]);
    assert_warned(&file, "its flag rejects");
}
