//! The daily files `k_d` and `s_d` of Poland's IMGW. A status of 8 is no measurement, and 9 no precipitation.

use sunslope_files::Error;
use sunslope_files::text::{Document, parse_number};

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy, Verdict, listed};
use crate::sheet::Sheet;
use crate::unit::{CELSIUS, HOURS, MM};

pub(super) const DIALECT: Dialect = Dialect {
    name: "IMGW",
    known_by: KnownBy::Either(headless, |sheet| sheet.has("wtmax smdb") || sheet.has("statuspomiarutmax")),
    names: &[("tmax", Tmax, CELSIUS), ("tmin", Tmin, CELSIUS), ("smdb", Precipitation, MM), ("usl", Sunshine, HOURS)],
    trailing_flags: 1,
    flag: |_, code| listed(code, &[("8", Verdict::Missing), ("9", Verdict::Zero)]),
    ..Dialect::PLAIN
};

const CLIMATE: &str = "station name year month day TMAX WTMAX TMIN WTMIN - - - - SMDB WSMDB - - -";

/// The climate stations' files have 18 columns. The synoptic stations' have 65, and start alike.
fn headless(document: &Document) -> Option<Result<Sheet, Error>> {
    let first: Vec<_> = document.text.lines().next()?.split(',').map(|cell| cell.trim_matches('"')).collect();
    let names = match first.len() {
        18 => CLIMATE.to_owned(),
        65 => format!("{CLIMATE} - - USL WUSL{}", " -".repeat(43)),
        _ => return None,
    };
    let is_digits = |cell: &str, length| cell.len() == length && cell.bytes().all(|byte| byte.is_ascii_digit());
    (is_digits(first[0], 9) && parse_number(first[1]).is_none() && is_digits(first[2], 4))
        .then(|| Sheet::headless(document, 0, &names))
}
