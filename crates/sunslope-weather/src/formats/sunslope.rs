//! The table that `sunslope daily` writes. Its radiation is an estimate, except where its `source` says otherwise.

use crate::dialect::{Dialect, KnownBy};

pub(super) const DIALECT: Dialect = Dialect {
    name: "sunslope's daily table",
    known_by: KnownBy::Table(|sheet| sheet.has("date transmittance") && sheet.has_one_starting("extraterrestrial")),
    is_estimate: |sheet, row, name| {
        !name.starts_with("measured") && sheet.column("source").is_none_or(|source| row.cell(source) != "measured")
    },
    ..Dialect::PLAIN
};
