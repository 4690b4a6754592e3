//! NREL's National Solar Radiation Database. Values are of the instant of their stamp, on the clock that `Time Zone` gives.

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy, Verdict};
use crate::unit::{CELSIUS, WATTS};

pub(super) const DIALECT: Dialect = Dialect {
    name: "NSRDB",
    known_by: KnownBy::Table(|sheet| sheet.notes.mention("nsrdb") && sheet.has("hour minute")),
    prepare: |sheet| {
        sheet.is_typical_year = true;
        Ok(())
    },
    names: &[
        ("ghi", Radiation, WATTS),
        ("dhi", Diffuse, WATTS),
        ("dni", DirectNormal, WATTS),
        ("temperature", Temperature, CELSIUS),
    ],
    // They say how the satellite's gaps were filled.
    flag: |_, _| Verdict::Good,
    stamp: Stamp::Middle,
    ..Dialect::PLAIN
};
