//! Monthly climate and clouds as delimited tables, with units in the columns' names.

use std::fmt::Display;
use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text::{Row, Table, quoted};
use sunslope_geometry::{Precipitation, Setting, Temperature};
use sunslope_monthly::{CloudCover, MonthClimate};

use super::month_rows::{MonthRow, Rows, is_year, month};
use crate::warning::{WarningKind, Warnings};

/// The end of a column's name, and what turns its values into the unit that the model takes.
type Unit = (&'static str, fn(f64) -> f64);

const MONTH: &[&str] = &["month", "mon", "mo"];
const TMIN: &[&str] = &["tmin", "tempmin", "mintemp", "tmn", "mintemperature"];
const TMAX: &[&str] = &["tmax", "tempmax", "maxtemp", "tmx", "maxtemperature"];
const TMEAN: &[&str] = &["tmean", "tavg", "temp24", "tempmean", "meantemp", "meantemperature"];
const PRECIPITATION: &[&str] = &["prcp", "prec", "precip", "precipitation", "ppt", "rain", "rainfall"];
const CLOUD: &[&str] = &["cloud", "clouds", "cloudcover", "cloudfraction", "cloudiness"];

const FAHRENHEIT: fn(f64) -> f64 = |degrees| (degrees - 32.0) / 1.8;
const SAME: fn(f64) -> f64 = |value| value;
const PERCENT: fn(f64) -> f64 = |percent| percent / 100.0;
const TO_CELSIUS: &[Unit] = &[("c", SAME), ("degc", SAME), ("", SAME), ("f", FAHRENHEIT), ("degf", FAHRENHEIT)];
/// SolarRad took centimetres and most records are in millimetres, so a bare name will not do.
const TO_MILLIMETRES: &[Unit] = &[("mm", SAME), ("cm", |cm| 10.0 * cm), ("in", |inches| 25.4 * inches)];
const TO_FRACTION: &[Unit] = &[("", SAME), ("pct", PERCENT), ("percent", PERCENT), ("oktas", |oktas| oktas / 8.0)];

#[derive(Clone, Copy)]
struct Column {
    index: usize,
    convert: fn(f64) -> f64,
}

struct MonthTable<'a> {
    path: &'a Path,
    table: Table,
    month: usize,
}

impl<'a> MonthTable<'a> {
    fn find(path: &'a Path, text: &str, cure: &str) -> Result<Self, Error> {
        let missing =
            || Error::invalid(path, format!("has neither ML04 records nor the header of a monthly table; {cure}"));
        let is_header =
            |keys: &[String]| keys.iter().any(|key| MONTH.contains(&key.as_str())) && names_a_quantity(keys);
        let table = Table::find(path, text, is_header)?.ok_or_else(missing)?;
        let month = table.column(MONTH)?.ok_or_else(missing)?;
        // It cannot be skipped, because its units may not be those of the names.
        if let Some(row) = table.rows().first().filter(|row| holds_units(path, row, month)) {
            let message = "looks like a row of units; remove it, and put each unit in its column's name, as in prcp_mm";
            return Err(Error::ambiguous(path, message).at_line(row.line()));
        }
        Ok(Self { path, table, month })
    }

    fn column(&self, stems: &[&str], units: &[Unit]) -> Result<Option<Column>, Error> {
        for (stem, &(unit, convert)) in units.iter().flat_map(|unit| stems.iter().map(move |stem| (stem, unit))) {
            if let Some(index) = self.table.column(&[&format!("{stem}{unit}")])? {
                let convert = if self.table.header()[index].contains('%') { PERCENT } else { convert };
                return Ok(Some(Column { index, convert }));
            }
        }
        Ok(None)
    }

    fn required(&self, stems: &[&str], units: &[Unit]) -> Result<Column, Error> {
        if let Some(column) = self.column(stems, units)? {
            return Ok(column);
        }
        let names: Vec<_> =
            units.iter().map(|(unit, _)| format!("{}_{unit}", stems[0]).trim_end_matches('_').to_owned()).collect();
        let error = match self.table.column(stems)? {
            Some(bare) => {
                let name = quoted(&self.table.header()[bare]);
                Error::ambiguous(self.path, format!("column {name} states no unit; name it {}", names.join(" or ")))
            }
            None => Error::invalid(self.path, format!("a column is missing; add {}", names[0])),
        };
        Err(error.at_line(self.table.header_line()))
    }

    fn value<T, E: Display>(
        &self,
        row: &Row,
        column: Column,
        build: fn(f64) -> Result<T, E>,
    ) -> Result<Option<T>, Error> {
        let number = self.table.number(row, column.index)?;
        number.map(|number| build((column.convert)(number)).map_err(|cause| self.refused(row, cause))).transpose()
    }

    fn refused(&self, row: &Row, cause: impl Display) -> Error {
        Error::invalid(self.path, format!("{cause}; check the value, and the unit in its column's name"))
            .at_line(row.line())
    }

    fn rows<T>(&self, value: impl Fn(&Row) -> Result<Option<T>, Error>) -> Rows<T> {
        let rows = self.table.rows().iter().filter(|row| !is_year(row.cell(self.month)));
        rows.map(|row| {
            Ok(MonthRow {
                line: row.line(),
                month: month(self.path, row.line(), row.cell(self.month))?,
                value: value(row)?,
            })
        })
        .collect()
    }
}

fn holds_units(path: &Path, row: &Row, month_column: usize) -> bool {
    let has_digits = (0..row.width()).any(|column| row.cell(column).contains(char::is_numeric));
    let label = row.cell(month_column);
    !has_digits && !is_year(label) && month(path, row.line(), label).is_err()
}

/// Tells a header from a title that has the word "month" in it.
fn names_a_quantity(keys: &[String]) -> bool {
    let named = |stems: &[&str], units: &[Unit]| {
        keys.iter().any(|key| stems.iter().any(|stem| units.iter().any(|unit| key.strip_prefix(stem) == Some(unit.0))))
    };
    named(TMIN, TO_CELSIUS) || named(TMAX, TO_CELSIUS) || named(CLOUD, TO_FRACTION)
}

pub(super) fn climate(path: &Path, text: &str, _: &mut Warnings) -> Rows<MonthClimate> {
    let table = MonthTable::find(
        path,
        text,
        &format!("give it the header month,tmin_c,tmax_c,prcp_mm, or pass daily data as {}", Setting::Weather),
    )?;
    let (tmin, tmax) = (table.required(TMIN, TO_CELSIUS)?, table.required(TMAX, TO_CELSIUS)?);
    let (tmean, precipitation) = (table.column(TMEAN, TO_CELSIUS)?, table.required(PRECIPITATION, TO_MILLIMETRES)?);
    table.rows(|row| {
        let temperature = |column| table.value(row, column, Temperature::from_celsius);
        let (Some(tmax), Some(tmin), Some(precipitation)) =
            (temperature(tmax)?, temperature(tmin)?, table.value(row, precipitation, Precipitation::from_millimetres)?)
        else {
            return Ok(None);
        };
        let tmean = tmean.map_or(Ok(None), temperature)?;
        let climate = MonthClimate::new(tmax, tmin, precipitation);
        let climate = climate.and_then(|climate| tmean.map_or(Ok(climate), |tmean| climate.with_tmean(tmean)));
        climate.map(Some).map_err(|cause| table.refused(row, cause))
    })
}

pub(super) fn clouds(path: &Path, text: &str, warnings: &mut Warnings) -> Rows<CloudCover> {
    let table = MonthTable::find(path, text, "give it the header month,cloud")?;
    let cloud = table.required(CLOUD, TO_FRACTION)?;
    let numbers = || table.table.rows().iter().filter_map(|row| table.table.number(row, cloud.index).ok().flatten());
    if (cloud.convert)(1.0) < 1.0 && numbers().all(|number| number <= 1.0) && numbers().any(|number| number > 0.0) {
        warnings.add(path, WarningKind::CloudsLookLikeFractions);
    }
    table.rows(|row| table.value(row, cloud, CloudCover::from_fraction))
}
