//! The Kansas Mesonet. Its loggers stamp a row when its step ends, so a day stands under the next day's midnight.

use crate::choices::Stamp;
use crate::dialect::{Dialect, KnownBy};

pub(super) const DIALECT: Dialect = Dialect {
    name: "Kansas Mesonet",
    known_by: KnownBy::Table(|sheet| {
        let keeps_its_stamps = sheet.cells("timestamp").any(|stamp| stamp.contains(':'));
        sheet.has("station") && keeps_its_stamps && (sheet.has("temp2mmax") || sheet.has("temp2mavg"))
    }),
    stamp: Stamp::End,
    stamps_days: true,
    ..Dialect::PLAIN
};
