//! The `produkt_` files of the Deutscher Wetterdienst's Climate Data Center.

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy};
use crate::unit::{CELSIUS, HOURS, HPA, J_PER_CM2, MM, OKTAS, PERCENT, UNFIXED};

pub(super) const DIALECT: Dialect = Dialect {
    name: "DWD",
    known_by: KnownBy::Table(|sheet| sheet.has("messdatum")),
    names: &[
        ("messdatum", Date, UNFIXED),
        ("txk", Tmax, CELSIUS),
        ("tnk", Tmin, CELSIUS),
        ("tttu", Temperature, CELSIUS),
        ("tt10", Temperature, CELSIUS),
        ("rsk", Precipitation, MM),
        ("rs", Precipitation, MM),
        ("r1", Precipitation, MM),
        ("rws10", Precipitation, MM),
        ("fgstrahl", Radiation, J_PER_CM2),
        ("gs10", Radiation, J_PER_CM2),
        ("fdstrahl", Diffuse, J_PER_CM2),
        ("ds10", Diffuse, J_PER_CM2),
        ("sdk", Sunshine, HOURS),
        ("sdstrahl", Sunshine, HOURS),
        ("sd10", Sunshine, HOURS),
        ("nm", CloudCover, OKTAS),
        ("upm", Humidity, PERCENT),
        ("rftu", Humidity, PERCENT),
        ("vpm", VapourPressure, HPA),
    ],
    ignored: &["rsf", "rskf", "pp10"],
    stamp: Stamp::End,
    clock: Clock::Utc,
    ..Dialect::PLAIN
};
