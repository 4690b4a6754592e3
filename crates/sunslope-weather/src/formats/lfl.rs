//! The agrometeorological stations of Bavaria's LfL. A name is a statistic, a sensor and its height in cm.

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::unit::{CELSIUS, MM, PERCENT, UNFIXED, WH};

pub(super) const DIALECT: Dialect = Dialect {
    name: "LfL",
    known_by: KnownBy::Table(|sheet| sheet.has("avgta200") || sheet.has("maxta200")),
    names: &[
        ("maxta200", Tmax, CELSIUS),
        ("minta200", Tmin, CELSIUS),
        ("maxta200max", Tmax, CELSIUS),
        ("minta200min", Tmin, CELSIUS),
        ("avgta200", Temperature, CELSIUS),
        ("sumnn050", Precipitation, MM),
        ("sumgs200", Radiation, WH),
        ("avgrh200", Humidity, PERCENT),
        ("minrh200", MinHumidity, PERCENT),
        ("sumssd", Sunshine, UNFIXED),
        ("sumsoh", Sunshine, UNFIXED),
    ],
    ..Dialect::PLAIN
};
