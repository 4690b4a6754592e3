//! FLUXNET2015 and AmeriFlux BASE. Stamps are in local standard time, and `SW_IN` is a mean over its whole step.

use sunslope_files::text::parse_number;

use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy, Verdict, listed};
use crate::unit::{CELSIUS, HPA, MM, WATTS};

/// A daily flag is the share of the day that was measured or well filled.
const WELL_MEASURED: f64 = 0.8;

pub(super) const DIALECT: Dialect = Dialect {
    name: "FLUXNET",
    known_by: KnownBy::Table(|sheet| {
        let is_daily = sheet.cells("timestamp").take(50).all(|cell| !cell.contains(':') || cell.contains("00:00"));
        sheet.has("timestamp")
            && is_daily
            && (sheet.has_one_starting("swin") || sheet.has("pf") || sheet.has_one_starting("taf"))
    }),
    // `_F` marks a series with its gaps filled.
    names: &[
        ("tmaxfmds", Tmax, CELSIUS),
        ("tmaxf", Tmax, CELSIUS),
        ("tminfmds", Tmin, CELSIUS),
        ("tminf", Tmin, CELSIUS),
        ("tafmds", Temperature, CELSIUS),
        ("taf", Temperature, CELSIUS),
        ("pf", Precipitation, MM),
        ("swinfmds", Radiation, WATTS),
        ("swinf", Radiation, WATTS),
        ("swin", Radiation, WATTS),
        ("swdif", Diffuse, WATTS),
        ("vpdfmds", VapourPressureDeficit, HPA),
        ("vpdf", VapourPressureDeficit, HPA),
        ("vpd", VapourPressureDeficit, HPA),
    ],
    flag: |_, share| {
        if parse_number(share).is_some_and(|share| (0.0..WELL_MEASURED).contains(&share)) {
            Verdict::NotMeasured
        } else {
            Verdict::Good
        }
    },
    ..Dialect::PLAIN
};

/// A flag is 0 for a measurement, and more for a filled gap.
pub(super) const SUB_DAILY: Dialect = Dialect {
    name: "FLUXNET or AmeriFlux",
    known_by: KnownBy::Table(|sheet| sheet.has("timestampstart") || sheet.has("timestampend")),
    flag: |_, code| listed(code, &[("1 2 3", Verdict::NotMeasured)]),
    clock: Clock::LocalStandard,
    ..DIALECT
};
