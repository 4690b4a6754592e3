//! Climate Data Online of Australia's Bureau of Meteorology: a file for each variable, with its unit in its name.

use sunslope_files::text::parse_number;

use crate::dialect::{Dialect, KnownBy, Verdict, listed};

pub(super) const DIALECT: Dialect = Dialect {
    name: "Bureau of Meteorology",
    known_by: KnownBy::Table(|sheet| sheet.has("productcode bureauofmeteorologystationnumber")),
    // The days that the value was gathered over, and its quality. N is not yet checked.
    trailing_flags: 2,
    flag: |_, code| match parse_number(code) {
        Some(days) if days > 1.0 => Verdict::Rejected,
        _ => listed(code, &[("W S I", Verdict::Rejected)]),
    },
    ..Dialect::PLAIN
};
