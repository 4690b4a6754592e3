//! The open observations of Sweden's SMHI: a file for each parameter, which a table above the values describes.

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy, Verdict, listed};
use crate::unit::UNFIXED;

pub(super) const DIALECT: Dialect = Dialect {
    name: "SMHI",
    known_by: KnownBy::Table(|sheet| {
        sheet.has("kvalitet") && (sheet.has("representativtdygn") || sheet.has("datum tid"))
    }),
    names: &[("representativtdygn", Date, UNFIXED)],
    // Green is checked, and yellow not yet or only roughly.
    flag: |_, code| listed(code, &[("R", Verdict::Rejected)]),
    stamp: Stamp::End,
    ..Dialect::PLAIN
};
