//! The Met Office's MIDAS, in BADC-CSV. Stamps are in UTC, and end the `ob_hour_count` hours that a row is of.

use std::collections::BTreeMap;

use sunslope_files::Error;
use sunslope_files::text::{Row, parse_number};

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy, Verdict};
use crate::place::Place;
use crate::sheet::Sheet;
use crate::time::date_in;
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
    sheet.ends_days = true;
    let mut rows = Vec::new();
    for row in sheet.table.rows().iter().filter(|row| row.figures() > 0) {
        let lacking = || Error::invalid(sheet.table.path(), "has no ob_hour_count; mend the row").at_line(row.line());
        rows.push(Observed { row, hours: sheet.table.number(row, hours)?.ok_or_else(lacking)? });
    }
    sheet.table = if sheet.has("maxairtemp") || sheet.has("minairtemp") {
        let header = ["station", "date", "max_air_temp", "max_air_temp_q", "min_air_temp", "min_air_temp_q"];
        sheet.table.rearranged(header.map(str::to_owned).into(), extremes_by_day(sheet, stamp, &rows)?)
    } else {
        // Sums of days and half-days stand among the hours that they are made of.
        let wanted = if rows.iter().any(|observed| observed.hours == 1.0) { 1.0 } else { 24.0 };
        let rows = rows.iter().filter(|observed| observed.hours == wanted).map(|observed| observed.row.clone());
        sheet.table.rearranged(sheet.table.header().to_vec(), rows.collect())
    };
    Ok(())
}

#[derive(Clone, Copy)]
struct Observed<'a> {
    row: &'a Row,
    hours: f64,
}

/// A row for each extreme of each day. A day of two halves runs to its evening, and has an extreme only if both have.
/// The highest of 24 hours keeps its stamp, so that one of a morning goes to the day before.
fn extremes_by_day(sheet: &Sheet, stamp: usize, rows: &[Observed<'_>]) -> Result<Vec<Row>, Error> {
    let column = |key: &str| sheet.column(key).unwrap_or(usize::MAX);
    let (station, mut days) = (column("srcid"), BTreeMap::<_, Vec<_>>::new());
    for &observed in rows {
        days.entry((observed.row.cell(station), date_in(observed.row.cell(stamp)))).or_default().push(observed);
    }
    let mut extremes = Vec::new();
    for (key, sign) in [("maxairtemp", 1.0), ("minairtemp", -1.0)] {
        let (value, flag) = (column(key), column(&format!("{key}q")));
        for (&(station, date), rows) in &days {
            let mut known = Vec::new();
            for &observed in rows {
                known.extend(sheet.table.number(observed.row, value)?.map(|number| (sign * number, observed)));
            }
            let of = |hours| known.iter().filter(move |(_, observed)| observed.hours == hours);
            let has_halves =
                of(12.0).zip(of(12.0).skip(1)).any(|(one, next)| one.1.row.cell(stamp) != next.1.row.cell(stamp));
            let parts = of(if has_halves { 12.0 } else { 24.0 });
            let extreme = parts.clone().max_by(|one, other| one.0.total_cmp(&other.0)).map(|part| part.1.row);
            let worst_flag = parts.map(|part| part.1.row.cell(flag)).max_by_key(|code| verdict(code));
            let cells = [extreme.map(|row| row.cell(value)), worst_flag].map(Option::unwrap_or_default);
            let own_stamp = extreme.filter(|_| sign > 0.0 && !has_halves).map(|row| row.cell(stamp).to_owned());
            let start = [station, &own_stamp.unwrap_or(format!("{date} 21:00"))];
            let [highest, lowest] = if sign > 0.0 { [cells, [""; 2]] } else { [[""; 2], cells] };
            extremes.push(Row::new(extreme.unwrap_or(rows[0].row).line(), [start, highest, lowest].concat()));
        }
    }
    extremes.sort_by_key(Row::line);
    Ok(extremes)
}
