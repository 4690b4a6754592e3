//! Visual Crossing's exports. Radiation is in the same unit whichever group of units was asked for.

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::unit::{PERCENT, WATTS};

pub(super) const DIALECT: Dialect = Dialect {
    name: "Visual Crossing",
    known_by: KnownBy::Table(|sheet| sheet.has("solarradiation solarenergy")),
    names: &[("solarradiation", Radiation, WATTS), ("cloudcover", CloudCover, PERCENT)],
    ..Dialect::PLAIN
};
