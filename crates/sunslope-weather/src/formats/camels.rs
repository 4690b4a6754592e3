//! CAMELS' basin forcing: lines for the latitude, elevation and area, and then columns as Daymet's.

use crate::dialect::{Dialect, KnownBy};
use crate::place::Place;

pub(super) const DIALECT: Dialect = Dialect {
    name: "CAMELS",
    known_by: KnownBy::Table(|sheet| sheet.has("year mnth day hr dayl")),
    prepare: |sheet| {
        let mut above = sheet.table.preamble().lines().map(str::trim);
        sheet.place = Place::new(above.next().unwrap_or_default(), "", above.next().unwrap_or_default());
        Ok(())
    },
    daylight_means: true,
    ..Dialect::PLAIN
};
