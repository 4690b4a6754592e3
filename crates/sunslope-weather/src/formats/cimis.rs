//! The California Irrigation Management Information System, with a column `qc` after each value.

use crate::choices::Stamp;
use crate::dialect::{Dialect, KnownBy, Verdict, listed};

pub(super) const DIALECT: Dialect = Dialect {
    name: "CIMIS",
    known_by: KnownBy::Table(|sheet| sheet.has("cimisregion")),
    // R is far out of range, S out of the sensor's or not in service, and I meaningless.
    flag: |_, code| listed(code, &[("R S I", Verdict::Rejected), ("M", Verdict::Missing), ("A", Verdict::NotMeasured)]),
    stamp: Stamp::End,
    ..Dialect::PLAIN
};
