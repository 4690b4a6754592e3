//! Queensland's SILO. Its CSV gives the place down a column of metadata.

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::place::Place;
use crate::unit::{HPA, MJ, PERCENT};

pub(super) const DIALECT: Dialect = Dialect {
    name: "SILO",
    known_by: KnownBy::Table(|sheet| sheet.has("yyyymmdd metadata") || sheet.has("date2 tmax")),
    prepare: |sheet| {
        let metadata: Vec<_> = sheet.cells("metadata").take(20).collect();
        sheet.place = sheet.place.or(Place::in_notes(&metadata.join("\n")));
        Ok(())
    },
    names: &[
        ("radiation", Radiation, MJ),
        ("rhtmax", MinHumidity, PERCENT),
        ("rhmaxt", MinHumidity, PERCENT),
        ("vp", VapourPressure, HPA),
        ("vpdeficit", VapourPressureDeficit, HPA),
    ],
    ..Dialect::PLAIN
};
