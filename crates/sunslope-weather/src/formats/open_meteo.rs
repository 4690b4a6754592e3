//! Open-Meteo's CSV. An hour's radiation is the mean of the hour before its stamp.

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::unit::{SECONDS, WATTS};

pub(super) const DIALECT: Dialect = Dialect {
    name: "Open-Meteo",
    known_by: KnownBy::Table(|sheet| {
        sheet.notes.mention("utc_offset_seconds") || sheet.has("shortwaveradiation temperature2m")
    }),
    names: &[
        ("shortwaveradiation", Radiation, WATTS),
        ("directradiation", Direct, WATTS),
        ("sunshineduration", Sunshine, SECONDS),
    ],
    stamp: Stamp::End,
    ..Dialect::PLAIN
};
