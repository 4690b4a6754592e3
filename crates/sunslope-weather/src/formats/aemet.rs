//! The daily values of Spain's AEMET. `Ip` is a trace, and `Acum` a day whose rain was counted with a later one.

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::unit::{CELSIUS, HOURS, MM, PERCENT};

pub(super) const DIALECT: Dialect = Dialect {
    name: "AEMET",
    known_by: KnownBy::Table(|sheet| sheet.has("indicativo tmax")),
    names: &[
        ("tmax", Tmax, CELSIUS),
        ("tmin", Tmin, CELSIUS),
        ("prec", Precipitation, MM),
        ("sol", Sunshine, HOURS),
        ("hrmin", MinHumidity, PERCENT),
        ("hrmedia", Humidity, PERCENT),
    ],
    ..Dialect::PLAIN
};
