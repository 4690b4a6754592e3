//! The Finnish Meteorological Institute's downloads, in Finnish or English. A dry day has -1 mm.

use sunslope_geometry::UtcOffset;

use crate::choices::Stamp;
use crate::dialect::{Dialect, KnownBy};

pub(super) const DIALECT: Dialect = Dialect {
    name: "FMI",
    known_by: KnownBy::Table(|sheet| {
        sheet.has("vuosi") || sheet.has("observationstation") || sheet.has("year m d timezone")
    }),
    prepare: |sheet| {
        let names_utc = |key| sheet.cells(key).next() == Some("UTC");
        sheet.zone = (names_utc("aikavyohyke") || names_utc("timezone")).then_some(UtcOffset::UTC);
        Ok(())
    },
    trace: Some(-1.0),
    stamp: Stamp::End,
    ..Dialect::PLAIN
};
