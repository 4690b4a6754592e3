//! Text files as people save them, and users' text in CSV output.

mod decode;
mod document;
mod header;
mod number;
mod padding;
mod row;
mod split;
mod table;
mod words;
mod workbook;

use std::borrow::Cow;

#[doc(hidden)]
pub use {
    document::{Document, read, read_all, read_unpacked},
    header::Score,
    number::parse_number,
    row::Row,
    table::Table,
    words::{key, quoted},
};

/// Makes text from a user's file safe as a CSV cell: what a spreadsheet would run as a formula gets a leading
/// apostrophe. Numbers are left alone, and quoting is the CSV writer's job.
///
/// ```
/// use sunslope_files::text::csv_safe;
///
/// assert_eq!(csv_safe("=1+2"), "'=1+2");
/// assert_eq!(csv_safe("-12.5"), "-12.5");
/// assert_eq!(csv_safe("plot 7"), "plot 7");
/// ```
pub fn csv_safe(text: &str) -> Cow<'_, str> {
    let is_formula = text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    let is_number = || text.replacen(',', ".", 1).parse::<f64>().is_ok_and(f64::is_finite);
    if is_formula && !is_number() { format!("'{text}").into() } else { text.into() }
}
