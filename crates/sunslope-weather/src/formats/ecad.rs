//! The European Climate Assessment & Dataset: a file for each element, in tenths.

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy, Verdict, listed};
use crate::unit::{CELSIUS, HOURS, MM, OKTAS, PERCENT, WATTS};

pub(super) const DIALECT: Dialect = Dialect {
    name: "ECA&D",
    known_by: KnownBy::Table(|sheet| sheet.has("souid date")),
    names: &[
        ("tx", Tmax, CELSIUS.times(0.1)),
        ("tn", Tmin, CELSIUS.times(0.1)),
        ("rr", Precipitation, MM.times(0.1)),
        ("qq", Radiation, WATTS),
        ("ss", Sunshine, HOURS.times(0.1)),
        ("cc", CloudCover, OKTAS),
        ("hu", Humidity, PERCENT),
    ],
    // The pressure at sea level.
    ignored: &["pp"],
    flag: |_, code| listed(code, &[("1", Verdict::Rejected), ("9", Verdict::Missing)]),
    ..Dialect::PLAIN
};
