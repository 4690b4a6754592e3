//! The towers of the US National Ecological Observatory Network. A final quality flag of 1 is a failed value.

use sunslope_files::Error;

use crate::column::Column::*;
use crate::dialect::{Clock, Dialect, KnownBy, Verdict, listed};
use crate::sheet::Sheet;
use crate::unit::{CELSIUS, MM, PERCENT, WATTS};

pub(super) const DIALECT: Dialect = Dialect {
    name: "NEON",
    known_by: KnownBy::Table(|sheet| sheet.has("startdatetime") && DIALECT.names.iter().any(|name| sheet.has(name.0))),
    prepare: name_flags,
    names: &[
        ("temptriplemaximum", Tmax, CELSIUS),
        ("tempsinglemaximum", Tmax, CELSIUS),
        ("temptripleminimum", Tmin, CELSIUS),
        ("tempsingleminimum", Tmin, CELSIUS),
        ("temptriplemean", Temperature, CELSIUS),
        ("tempsinglemean", Temperature, CELSIUS),
        ("temprhmean", Temperature, CELSIUS),
        ("priprecipbulk", Precipitation, MM),
        ("secprecipbulk", Precipitation, MM),
        ("precipbulk", Precipitation, MM),
        ("shortradmean", Radiation, WATTS),
        ("gloradmean", Radiation, WATTS),
        ("inswmean", Radiation, WATTS),
        ("difradmean", Diffuse, WATTS),
        ("dewtempmean", DewPoint, CELSIUS),
        ("rhmean", Humidity, PERCENT),
    ],
    // It follows from the global and the diffuse.
    ignored: &["dirradmean"],
    flag: |_, code| listed(code, &[("1", Verdict::Rejected)]),
    clock: Clock::Utc,
    ..Dialect::PLAIN
};

/// One flag serves all statistics of a sensor, and in a table of one sensor it has no name of its own.
fn name_flags(sheet: &mut Sheet) -> Result<(), Error> {
    for (key, ..) in DIALECT.names {
        let sensor = ["mean", "maximum", "minimum", "bulk"].iter().find_map(|statistic| key.strip_suffix(statistic));
        let flag = sensor.and_then(|sensor| sheet.column(&format!("{sensor}finalqf"))).or(sheet.column("finalqf"));
        if let Some(flag) = flag.filter(|_| sheet.has(key)) {
            sheet.set_column(&format!("{key} flag"), |row| row.cell(flag).to_owned());
        }
    }
    Ok(())
}
