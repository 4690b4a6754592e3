//! A row of a monthly file, and the ways in which its month is written.

use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text::{parse_number, quoted};
use sunslope_geometry::Month;

pub(super) struct MonthRow<T> {
    pub(super) line: u64,
    pub(super) month: Month,
    /// `None` if a cell is empty.
    pub(super) value: Option<T>,
}

pub(super) type Rows<T> = Result<Vec<MonthRow<T>>, Error>;

/// A number from 1 to 12, or three letters or more of the English name.
pub(super) fn month(path: &Path, line: u64, text: &str) -> Result<Month, Error> {
    let (start, number) = (text.trim_end_matches('.').to_lowercase(), parse_number(text));
    let fits = |month: &Month| {
        number == Some(month.number().into()) || (start.len() >= 3 && month.name().to_lowercase().starts_with(&start))
    };
    let unknown =
        || Error::invalid(path, format!("{} is not a month; write Jan to Dec, or 1 to 12", quoted(text))).at_line(line);
    Month::ALL.into_iter().find(fits).ok_or_else(unknown)
}

/// Whether a row's name marks it as the whole year.
pub(super) fn is_year(text: &str) -> bool {
    ["year", "annual", "total", "mean"].iter().any(|name| name.eq_ignore_ascii_case(text))
}
