//! Daymet's single-pixel extracts. Radiation is a mean over the seconds of daylight in `dayl`.

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::unit::{DAYLIGHT_WATTS, PASCALS};

pub(super) const DIALECT: Dialect = Dialect {
    name: "Daymet",
    known_by: KnownBy::Table(|sheet| {
        sheet.notes.mention("daymet") || (sheet.has("yday") && sheet.has_one_starting("dayl") && !sheet.has("daylen"))
    }),
    names: &[("srad", Radiation, DAYLIGHT_WATTS), ("vp", VapourPressure, PASCALS)],
    daylight_means: true,
    ..Dialect::PLAIN
};
