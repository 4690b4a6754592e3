//! APSIM's `.met`: constants, a row of names, a row of units in brackets, and comments after `!`.

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::unit::{CELSIUS, HPA, MJ, MM};

pub(super) const DIALECT: Dialect = Dialect {
    name: "APSIM",
    known_by: KnownBy::Table(|sheet| sheet.notes.mention("[weather") || sheet.has("radn maxt mint")),
    names: &[
        ("radn", Radiation, MJ),
        ("maxt", Tmax, CELSIUS),
        ("mint", Tmin, CELSIUS),
        ("rain", Precipitation, MM),
        ("vp", VapourPressure, HPA),
    ],
    ..Dialect::PLAIN
};
