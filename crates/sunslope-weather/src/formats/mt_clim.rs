//! MT-CLIM 4.3's input, which has no header that counts, and its output. Precipitation is in cm.

use sunslope_files::Error;
use sunslope_files::text::{Document, parse_number};

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::sheet::{Sheet, has_extension, numbers};
use crate::unit::{CELSIUS, CM, DAYLIGHT_WATTS};
use crate::warning::WarningKind;

pub(super) const DIALECT: Dialect = Dialect {
    name: "MT-CLIM",
    known_by: KnownBy::Table(|sheet| {
        sheet.has("yday tday daylen")
            || sheet.table.path().extension().is_some_and(|end| end.eq_ignore_ascii_case("mtcin"))
    }),
    names: &[("tmax", Tmax, CELSIUS), ("tmin", Tmin, CELSIUS), ("srad", Radiation, DAYLIGHT_WATTS)],
    // It is a mean over daylight, where a record's is over the whole day.
    ignored: &["vpd"],
    prepare: |sheet| {
        sheet.units.push((Precipitation, CM));
        Ok(())
    },
    daylight_means: true,
    ..Dialect::PLAIN
};

/// The most lines of titles above the rows.
const MAX_TITLES: usize = 10;

/// The columns are an optional year, the day of the year, Tmax, Tmin, an optional dew point, and precipitation. With
/// no `.mtcin` to say so, the days must count up from the first line.
pub(super) fn headless(document: &Document) -> Option<Result<Sheet, Error>> {
    let is_named = has_extension(document, "mtcin");
    let titles = document
        .text
        .lines()
        .take(MAX_TITLES)
        .position(|line| if is_named { numbers(line, 4..=6).is_some() } else { !line.trim().is_empty() })?;
    let mut rows =
        document.text.lines().skip(titles).map(|line| line.split_whitespace().map(parse_number).collect::<Vec<_>>());
    let (first, second) = (rows.next()?, rows.next().unwrap_or_default());
    let has_year = first[0].is_some_and(|year| year > 366.0);
    let day = |row: &[Option<f64>]| *row.get(usize::from(has_year))?;
    let days = match first.len() - usize::from(has_year) {
        4 if is_named || day(&first).is_some_and(|day_one| day(&second) == Some(day_one + 1.0)) => {
            "yday tmax tmin prcp"
        }
        5 if is_named => "yday tmax tmin tdew prcp",
        _ => return None,
    };
    let names = if has_year { format!("year {days}") } else { days.to_owned() };
    let layout = format!("MT-CLIM's {}, in °C and cm", names.replace(' ', ","));
    let warning = (!is_named).then_some(WarningKind::LayoutAssumed { layout });
    Some(Sheet::headless(document, titles, &names).map(|sheet| Sheet { warning, ..sheet }))
}
