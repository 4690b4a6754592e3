//! Wageningen's CABO weather system: comments after `*`, a line for the site, and rows of nine numbers.

use sunslope_files::Error;
use sunslope_files::text::{Document, Row, parse_number};

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::place::Place;
use crate::sheet::{Sheet, numbered, numbers};
use crate::unit::{CELSIUS, HOURS, KJ, KPA, MM};

pub(super) const DIALECT: Dialect = Dialect {
    name: "CABO",
    known_by: KnownBy::Layout(read),
    names: &[
        ("irradiation", Radiation, KJ),
        ("sunshine", Sunshine, HOURS),
        ("tmin", Tmin, CELSIUS),
        ("tmax", Tmax, CELSIUS),
        ("vap", VapourPressure, KPA),
        ("rain", Precipitation, MM),
    ],
    ..Dialect::PLAIN
};

/// The first line is longitude, latitude, elevation and Ångström's two coefficients. Where those are positive, the
/// column of radiation holds hours of sunshine.
fn read(document: &Document) -> Option<Result<Sheet, Error>> {
    let mut lines =
        numbered(&document.text).filter(|(line, _)| !line.trim().is_empty() && !line.trim_start().starts_with('*'));
    let site = numbers(lines.next()?.0, 5..=5)?;
    lines.clone().next().filter(|(line, _)| line.split_whitespace().count() == 9)?;
    let is_positive = |cell: &&str| parse_number(cell).is_some_and(|coefficient| coefficient > 0.0);
    let light = if site[3..].iter().all(is_positive) { "sunshine" } else { "irradiation" };
    // A station number of -999 marks a row of quality codes, and files that were joined repeat the site.
    let rows = lines.map(|(line, number)| Row::new(number, line.split_whitespace()));
    let rows = rows.filter(|row| row.cell(0) != "-999" && !row.cells().eq(site.iter().copied()));
    let sheet = Sheet::of_rows(document, &format!("- year doy {light} tmin tmax vap - rain"), rows);
    Some(Sheet { place: Place::new(site[1], site[0], site[2]), ..sheet }.with_full_rows())
}
