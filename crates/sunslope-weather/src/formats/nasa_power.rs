//! NASA POWER. Its header block states each unit, and that of radiation depends on the community that was asked for.

use sunslope_geometry::UtcOffset;

use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy};
use crate::unit::{CELSIUS, PERCENT, UNFIXED};

pub(super) const DIALECT: Dialect = Dialect {
    name: "NASA POWER",
    known_by: KnownBy::Table(|sheet| sheet.notes.mention("nasa/power")),
    prepare: |sheet| {
        sheet.zone = sheet.notes.mention("in utc").then_some(UtcOffset::UTC);
        Ok(())
    },
    names: &[
        ("allskysfcswdwn", Radiation, UNFIXED),
        ("allskysfcswdiff", Diffuse, UNFIXED),
        ("allskysfcswdni", DirectNormal, UNFIXED),
        ("t2mmax", Tmax, CELSIUS),
        ("t2mmin", Tmin, CELSIUS),
        ("t2m", Temperature, CELSIUS),
        ("t2mdew", DewPoint, CELSIUS),
        ("rh2m", Humidity, PERCENT),
        ("cloudamt", CloudCover, PERCENT),
    ],
    clock: Clock::LocalStandard,
    ..Dialect::PLAIN
};
