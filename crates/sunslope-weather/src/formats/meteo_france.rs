//! Météo-France's climatological data. A quality code of 2 is a doubtful value.

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy, Verdict, listed};
use crate::unit::{CELSIUS, HPA, J_PER_CM2, MINUTES, MM, OKTAS, PERCENT};

pub(super) const DIALECT: Dialect = Dialect {
    name: "Météo-France",
    known_by: KnownBy::Table(|sheet| sheet.has("numposte") || sheet.has("poste date")),
    names: &[
        ("tx", Tmax, CELSIUS),
        ("tn", Tmin, CELSIUS),
        ("t", Temperature, CELSIUS),
        ("rr", Precipitation, MM),
        ("rr1", Precipitation, MM),
        ("glot", Radiation, J_PER_CM2),
        ("glo", Radiation, J_PER_CM2),
        // INRAE's Climatik keeps its other names.
        ("rg", Radiation, J_PER_CM2),
        ("dift", Diffuse, J_PER_CM2),
        ("dif", Diffuse, J_PER_CM2),
        ("inst", Sunshine, MINUTES),
        ("ins", Sunshine, MINUTES),
        ("un", MinHumidity, PERCENT),
        ("um", Humidity, PERCENT),
        ("u", Humidity, PERCENT),
        ("tsvm", VapourPressure, HPA),
        ("tsv", VapourPressure, HPA),
        ("n", CloudCover, OKTAS),
    ],
    // The wind's direction.
    ignored: &["dd"],
    flag: |_, code| listed(code, &[("2", Verdict::Rejected)]),
    stamp: Stamp::End,
    clock: Clock::Utc,
    ..Dialect::PLAIN
};
