//! The daily data of Met Éireann's synoptic stations.

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::unit::{CELSIUS, HOURS, J_PER_CM2, MM};

pub(super) const DIALECT: Dialect = Dialect {
    name: "Met Éireann",
    known_by: KnownBy::Table(|sheet| sheet.has("maxtp mintp")),
    names: &[
        ("maxtp", Tmax, CELSIUS),
        ("mintp", Tmin, CELSIUS),
        ("rain", Precipitation, MM),
        ("glorad", Radiation, J_PER_CM2),
        ("grad", Radiation, J_PER_CM2),
        ("sun", Sunshine, HOURS),
    ],
    ..Dialect::PLAIN
};
