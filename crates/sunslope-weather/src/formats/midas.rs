//! The Met Office's MIDAS, in BADC-CSV. Stamps are in UTC, and end the `ob_hour_count` hours that a row is of.

use std::collections::BTreeMap;

use sunslope_files::Error;
use sunslope_files::text::{Row, parse_number};
use sunslope_geometry::Date;

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy, Verdict};
use crate::place::Place;
use crate::sheet::Sheet;
use crate::unit::{CELSIUS, HOURS, KJ, MM, OKTAS, PERCENT};

pub(super) const DIALECT: Dialect = Dialect {
    name: "MIDAS",
    known_by: KnownBy::Table(|sheet| {
        sheet.has("srcid") && ["obendtime obhourcount", "obdate", "obtime"].iter().any(|keys| sheet.has(keys))
    }),
    prepare,
    names: &[
        ("maxairtemp", Tmax, CELSIUS),
        ("minairtemp", Tmin, CELSIUS),
        ("airtemperature", Temperature, CELSIUS),
        ("prcpamt", Precipitation, MM),
        ("glbliradamt", Radiation, KJ),
        ("difuiradamt", Diffuse, KJ),
        ("directirad", DirectNormal, KJ),
        ("wmo24hrsundur", Sunshine, HOURS),
        ("cs24hrsundur", Sunshine, HOURS),
        ("wmohrsundur", Sunshine, HOURS),
        ("cshrsundur", Sunshine, HOURS),
        ("cldttlamtid", CloudCover, OKTAS),
        ("dewpoint", DewPoint, CELSIUS),
        ("rltvhum", Humidity, PERCENT),
    ],
    ignored: &["metostmptime", "midasstmpetime"],
    flag: |_, code| verdict(code),
    stamp: Stamp::End,
    clock: Clock::Utc,
    throws_back: true,
    ..Dialect::PLAIN
};

/// Of a flag's five digits, the first marks a value that has gathered over several periods, and the third its status.
fn verdict(code: &str) -> Verdict {
    let digits = parse_number(code).unwrap_or(0.0) as u32;
    match (digits / 10_000, digits / 100 % 10) {
        (2 | 3, _) | (_, 1) => Verdict::Rejected,
        (_, 2 | 3) => Verdict::NotMeasured,
        _ => Verdict::Good,
    }
}

fn prepare(sheet: &mut Sheet) -> Result<(), Error> {
    let global = |name: &str| {
        let values = sheet.table.preamble().lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(",G,"));
        values.and_then(|values| values.split_once(',')).unwrap_or_default()
    };
    let (latitude, longitude) = global("location");
    sheet.place = Place::new(latitude, longitude.trim_end_matches(','), global("height").0);
    let (Some(stamp), Some(hours)) = (sheet.column("obendtime"), sheet.column("obhourcount")) else { return Ok(()) };
    if sheet.has("maxairtemp") || sheet.has("minairtemp") {
        extremes_by_day(sheet, stamp, hours);
    } else if sheet.cells("obhourcount").any(|count| count == "1") {
        // Sums of days and half-days stand among the hours that they are made of.
        sheet.keep_rows(|row| row.cell(hours) == "1");
    } else {
        sheet.keep_rows(|row| row.cell(hours) == "24");
        sheet.set_cells(stamp, "", |row| day_of(row.cell(stamp), true).map(|day| day.to_string()).unwrap_or_default());
    }
    Ok(())
}

/// A stamp's date, or the day before if it is of a morning and is to be thrown back.
fn day_of(stamp: &str, throws_back: bool) -> Option<Date> {
    let is_morning = stamp.get(11..13)? < "12";
    stamp.get(..10)?.parse::<Date>().ok()?.plus_days(-i32::from(throws_back && is_morning)).ok()
}

/// The highest of the 24 hours to a morning belongs to the day before. A day of two halves runs to its evening, and
/// has an extreme only if both have.
fn extremes_by_day(sheet: &mut Sheet, stamp: usize, hours: usize) {
    let columns = ["maxairtemp", "minairtemp"].map(|key| [sheet.column(key), sheet.column(&format!("{key}q"))]);
    let (station, mut days) = (sheet.column("srcid").unwrap_or(usize::MAX), BTreeMap::<_, [Vec<&Row>; 2]>::new());
    for row in sheet.table.rows().iter().filter(|row| row.figures() > 0) {
        for (end, throws_back) in [row.cell(hours) == "24", false].into_iter().enumerate() {
            days.entry((row.cell(station), day_of(row.cell(stamp), throws_back))).or_default()[end].push(row);
        }
    }
    let extreme = |rows: &[&Row], end: usize| {
        let [value, flag] =
            columns[end].map(|column| move |row: &Row| row.cell(column.unwrap_or(usize::MAX)).to_owned());
        let of = |count: &str| -> Vec<(f64, &Row)> {
            let rows = rows.iter().filter(|row| row.cell(hours) == count);
            rows.filter_map(|&row| Some((parse_number(&value(row))?, row))).collect()
        };
        let halves =
            Some(of("12")).filter(|halves| halves.iter().any(|half| half.1.cell(stamp) != halves[0].1.cell(stamp)));
        let parts = halves.unwrap_or_else(|| of("24"));
        let number = parts.iter().map(|part| part.0).reduce([f64::max, f64::min][end]);
        let worst_flag = parts.iter().map(|part| flag(part.1)).max_by_key(|code| verdict(code));
        [number.map(|number| number.to_string()), worst_flag].map(Option::unwrap_or_default)
    };
    let row = |(&(station, day), rows): (&(&str, Option<Date>), &[Vec<&Row>; 2])| {
        let first = rows[1].first().or(rows[0].first())?;
        // The general reader says what is wrong with a stamp.
        let date = day.map_or(first.cell(stamp).to_owned(), |day| day.to_string());
        Some(Row::new(first.line(), [[station.to_owned(), date], extreme(&rows[0], 0), extreme(&rows[1], 1)].concat()))
    };
    let header =
        ["station", "date", "max_air_temp", "max_air_temp_q", "min_air_temp", "min_air_temp_q"].map(str::to_owned);
    sheet.table = sheet.table.rearranged(header.into(), days.iter().filter_map(row).collect());
}
