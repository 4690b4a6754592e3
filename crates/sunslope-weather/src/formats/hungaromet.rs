//! The daily station data of HungaroMet's open data server.

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy};
use crate::unit::{MM, PERCENT};

pub(super) const DIALECT: Dialect = Dialect {
    name: "HungaroMet",
    known_by: KnownBy::Table(|sheet| sheet.has("stationnumber time qr")),
    names: &[("r", Precipitation, MM), ("u", Humidity, PERCENT)],
    // The air's pressure.
    ignored: &["p"],
    stamp: Stamp::End,
    clock: Clock::Utc,
    ..Dialect::PLAIN
};
