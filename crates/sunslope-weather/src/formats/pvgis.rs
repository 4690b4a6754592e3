//! The European Commission's PVGIS. Values are of an instant in UTC, which in a typical year is a stated time after the stamp.

use sunslope_files::Error;
use sunslope_files::text::{parse_number, quoted};

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy};
use crate::sheet::Sheet;
use crate::unit::{CELSIUS, WATTS};

pub(super) const DIALECT: Dialect = Dialect {
    name: "PVGIS",
    known_by: KnownBy::Table(|sheet| {
        sheet.has("time t2m ws10m") || (sheet.has("time") && sheet.notes.mention("pvgis"))
    }),
    prepare,
    names: &[
        ("gh", Radiation, WATTS),
        ("gi", Radiation, WATTS),
        ("gdh", Diffuse, WATTS),
        ("gdi", Diffuse, WATTS),
        ("gbi", Direct, WATTS),
        ("gbn", DirectNormal, WATTS),
        ("t2m", Temperature, CELSIUS),
    ],
    // The power of a PV system, and the sun's height.
    ignored: &["p", "hsun"],
    stamp: Stamp::Middle,
    clock: Clock::Utc,
    ..Dialect::PLAIN
};

fn prepare(sheet: &mut Sheet) -> Result<(), Error> {
    let on_a_plane = sheet.table.header().iter().any(|name| name.contains("(i)"));
    let slope = sheet.notes.field(&["slope"]).unwrap_or_default().split_whitespace().next().unwrap_or_default();
    if on_a_plane && parse_number(slope) != Some(0.0) {
        let message = format!(
            "its radiation is on an inclined plane, of slope {}, and not on level ground; download it with a slope of 0",
            quoted(slope)
        );
        return Err(Error::invalid(sheet.table.path(), message));
    }
    let hours = sheet.notes.field(&["irradiancetimeoffseth"]).and_then(parse_number).filter(|hours| hours.abs() <= 1.0);
    sheet.instant_after_stamp = hours.map(|hours| (3600.0 * hours).round() as i64);
    sheet.is_typical_year = !on_a_plane;
    Ok(())
}
