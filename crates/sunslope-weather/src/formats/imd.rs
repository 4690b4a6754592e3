//! The daily surface tables of the India Meteorological Department's National Data Centre.

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::unit::{CELSIUS, MM, UNFIXED};

pub(super) const DIALECT: Dialect = Dialect {
    name: "IMD",
    known_by: KnownBy::Table(|sheet| sheet.has("index year mn dt max min")),
    names: &[("max", Tmax, CELSIUS), ("min", Tmin, CELSIUS), ("rf", Precipitation, MM), ("ssh", Sunshine, UNFIXED)],
    // The kinds and times of spells of weather.
    ignored: &["t", "d", "dz", "ra", "sn", "dur"],
    ..Dialect::PLAIN
};
