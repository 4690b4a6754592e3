//! NOAA's Global Surface Summary of the Day, as `.op` or CSV, in °F and inches.

use sunslope_files::Error;
use sunslope_files::text::{Document, Row};

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy, Verdict, listed};
use crate::sheet::{Sheet, numbered};
use crate::unit::{FAHRENHEIT, INCHES};

pub(super) const DIALECT: Dialect = Dialect {
    name: "GSOD",
    known_by: KnownBy::Either(fixed_width, |sheet| sheet.has("frshtt max min")),
    names: &[
        ("max", Tmax, FAHRENHEIT),
        ("min", Tmin, FAHRENHEIT),
        ("dewp", DewPoint, FAHRENHEIT),
        ("prcp", Precipitation, INCHES),
    ],
    missing: &[(Precipitation, 99.99)],
    // I is a day with no report of precipitation, and H one with too few.
    flag: |heading, code| {
        if heading.starts_with("PRCP") { listed(code, &[("H I", Verdict::Missing)]) } else { Verdict::Good }
    },
    ..Dialect::PLAIN
};

/// A row's words: the two ids, the date, six values each with a count, two of wind, and then the ones wanted.
fn fixed_width(document: &Document) -> Option<Result<Sheet, Error>> {
    document.text.starts_with("STN---").then_some(())?;
    let row = |(line, number): (&str, u64)| {
        let words: Vec<_> = line.split_whitespace().collect();
        let word = |place: usize| words.get(place).copied().unwrap_or_default();
        let depth = word(19).trim_end_matches(char::is_alphabetic);
        let station = format!("{}{}", word(0), word(1));
        let cells = [&station, word(2), word(5), word(17), word(18), depth, &word(19)[depth.len()..]];
        Row::new(number, cells.into_iter().take(if words.len() == 22 { cells.len() } else { 2 }))
    };
    let lines = numbered(&document.text).filter(|(line, _)| !line.starts_with("STN---"));
    Some(Sheet::of_rows(document, "station date DEWP MAX MIN PRCP PRCP_ATTRIBUTES", lines.map(row)).with_full_rows())
}
