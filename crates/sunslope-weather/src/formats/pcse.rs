//! The Python Crop Simulation Environment's tables. With `HasSunshine`, `IRRAD` holds hours of sunshine.

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::unit::{CELSIUS, HOURS, KJ, KPA, MM};

pub(super) const DIALECT: Dialect = Dialect {
    name: "PCSE",
    known_by: KnownBy::Table(|sheet| sheet.has("day irrad") && sheet.notes.mention("hassunshine")),
    prepare: |sheet| {
        let notes = sheet.notes.text().to_lowercase();
        let inline = notes.split_once("hassunshine").and_then(|(_, rest)| rest.trim_start().strip_prefix('='));
        let value = inline.or(sheet.notes.field(&["hassunshine"])).unwrap_or_default().trim_start().to_lowercase();
        if let Some(column) = sheet.column("irrad").filter(|_| value.starts_with("true") || value.starts_with('1')) {
            sheet.table.rename(column, "IRRAD as sunshine");
        }
        Ok(())
    },
    names: &[
        ("irrad", Radiation, KJ),
        ("irradassunshine", Sunshine, HOURS),
        ("tmax", Tmax, CELSIUS),
        ("tmin", Tmin, CELSIUS),
        ("rain", Precipitation, MM),
        ("vap", VapourPressure, KPA),
    ],
    ..Dialect::PLAIN
};
