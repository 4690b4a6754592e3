//! Campbell Scientific's TOA5: rows of names, units and statistics. The logger stamps a row when its step ends, so a
//! day's values stand under the next day's midnight.

use crate::choices::Stamp;
use crate::dialect::{Dialect, KnownBy};

pub(super) const DIALECT: Dialect = Dialect {
    name: "TOA5",
    known_by: KnownBy::Table(|sheet| {
        sheet.notes.text().trim_start_matches('"').starts_with("TOA5") || sheet.has("timestamp record")
    }),
    stamp: Stamp::End,
    stamps_days: true,
    ..Dialect::PLAIN
};
