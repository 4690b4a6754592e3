//! A column's numbers, in the unit that the options, the file or its format give.

use std::str::FromStr;

use sunslope_files::Error;
use sunslope_files::text::{Row, key, quoted};
use sunslope_geometry::{Irradiation, Precipitation, Temperature};

use super::Reading;
use super::columns::Column;
use super::formats::{Format, Source};
use super::units::{PrecipitationUnit, RadiationUnit, TemperatureUnit};

const MISSING_CODES: [f64; 11] =
    [-99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -6999.0, -9999.0, -9999.9, -99999.0, 9999.9];
/// Past the records, for °C and for a day's mm.
const HOTTEST: f64 = 57.0;
const WETTEST: f64 = 2000.0;

/// One column of the chosen rows, as it is written.
pub(crate) struct Values<'a> {
    name: &'a str,
    /// From the header, a row of units or the lines above; empty if the file does not say.
    unit: String,
    rows: &'a [&'a Row],
    index: usize,
    numbers: Vec<Option<f64>>,
}

impl<'a> Values<'a> {
    pub(crate) fn read(
        reading: &Reading<'_>,
        source: &'a Source,
        unit_rows: &[Row],
        rows: &'a [&'a Row],
        column: Column,
    ) -> Result<Option<Self>, Error> {
        let Some(found) = column.find(reading, &source.table, source.format)? else { return Ok(None) };
        let (index, name) = (found.index, source.table.header()[found.index].as_str());
        let below = unit_rows.iter().map(|row| row.cell(index)).filter(|cell| column.is_unit(cell));
        let mut stated = [found.unit.as_str()].into_iter().chain(below).chain(source.preamble.unit_of(name));
        let unit = stated.find(|unit| !unit.is_empty()).unwrap_or_default().to_owned();
        let number = |row: &&Row| match row.cell(index) {
            "T" | "Tr" | "tr" | "trace" | "Trace" if column == Column::Precipitation => Ok(Some(0.0)),
            "M" | "m" | "missing" => Ok(None),
            _ => Ok(source.table.number(row, index)?.filter(|number| !reading.options.missing_values.contains(number))),
        };
        let numbers = rows.iter().map(number).collect::<Result<_, Error>>()?;
        Ok(Some(Self { name, unit, rows, index, numbers }))
    }

    fn known(&self) -> impl Iterator<Item = f64> + Clone {
        self.numbers.iter().flatten().copied().filter(|number| !MISSING_CODES.contains(number))
    }

    fn has_decimals(&self) -> bool {
        self.rows.iter().any(|row| row.cell(self.index).contains(['.', ',']))
    }

    fn stated_unit<U: FromStr>(&self, reading: &Reading<'_>, flag: &str) -> Result<Option<U>, Error> {
        let unknown = |_| {
            let message =
                format!("the unit of column {} is not one that is known here; pass {flag}", quoted(self.name));
            Error::ambiguous(reading.path, message)
        };
        Some(self.unit.as_str()).filter(|unit| !unit.is_empty()).map(|unit| unit.parse().map_err(unknown)).transpose()
    }

    /// `convert` gives `None` for an impossible value. A few are left blank, and many mean a wrong unit.
    fn convert<T>(
        &self,
        reading: &mut Reading<'_>,
        flag: &str,
        is_code: impl Fn(f64) -> bool,
        convert: impl Fn(usize, f64) -> Option<T>,
    ) -> Result<Vec<Option<T>>, Error> {
        let mut impossible = Vec::new();
        let mut one = |(index, number): (usize, &Option<f64>)| {
            let converted = convert(index, number.filter(|&number| !is_code(number))?);
            impossible.extend(converted.is_none().then_some(self.rows[index]));
            converted
        };
        let converted = self.numbers.iter().enumerate().map(&mut one).collect();
        if let Some(first) = impossible.first().filter(|_| 3 * impossible.len() > self.known().count()) {
            let (cell, name) = (quoted(first.cell(self.index)), quoted(self.name));
            let message = format!("{cell} in column {name} is impossible, like many others; pass {flag}");
            return Err(Error::ambiguous(reading.path, message).at_line(first.line()));
        }
        let lines: Vec<_> = impossible.iter().map(|row| row.line()).collect();
        reading.warn_of_lines(&lines, format!("an impossible value in column {} is left blank", quoted(self.name)));
        Ok(converted)
    }

    pub(crate) fn temperatures(
        &self,
        reading: &mut Reading<'_>,
        usual: TemperatureUnit,
    ) -> Result<Vec<Option<Temperature>>, Error> {
        let unit = reading.options.temperature_unit.or(self.unit.parse().ok()).unwrap_or(usual);
        // In tenths, -99 is an ordinary frost.
        let is_code = |number| is_missing(number) && (number != -99.0 || unit != TemperatureUnit::TenthsCelsius);
        let convert = |_, number| Temperature::from_celsius(unit.celsius(number)).ok();
        self.convert(reading, "`temperature_unit` with the true unit, or `missing_value`", is_code, convert)
    }

    pub(crate) fn precipitation(
        &self,
        reading: &mut Reading<'_>,
        format: Format,
        temperature_unit: TemperatureUnit,
    ) -> Result<Vec<Option<Precipitation>>, Error> {
        let given = reading.options.precipitation_unit.map(Ok);
        let unit = match (
            given.or_else(|| self.stated_unit(reading, "`precipitation_unit`").transpose()),
            format,
            temperature_unit,
        ) {
            (Some(unit), ..) => unit?,
            (None, Format::MtClim, _) => PrecipitationUnit::Centimetres,
            (None, Format::Ghcn, TemperatureUnit::Fahrenheit) => PrecipitationUnit::Inches,
            (None, Format::Ghcn, TemperatureUnit::TenthsCelsius) => PrecipitationUnit::TenthsMillimetre,
            (None, _, TemperatureUnit::Fahrenheit | TemperatureUnit::TenthsCelsius)
                if self.known().any(|depth| depth > 0.0) =>
            {
                let name = quoted(self.name);
                let message = format!(
                    "temperatures are not in °C, and column {name} gives no unit; pass `precipitation_unit` in, mm or 0.1mm"
                );
                return Err(Error::ambiguous(reading.path, message));
            }
            _ => PrecipitationUnit::Millimetres,
        };
        let convert = |_, number| {
            Precipitation::from_millimetres(unit.millimetres(number))
                .ok()
                .filter(|depth| depth.millimetres() <= WETTEST)
        };
        self.convert(reading, "`precipitation_unit` with the true unit, or `missing_value`", is_missing, convert)
    }

    pub(crate) fn humidity_percent(&self, reading: &mut Reading<'_>) -> Result<Vec<Option<f64>>, Error> {
        // A column that never passes 1 holds fractions.
        let factor = if self.known().all(|number| number <= 1.0) { 100.0 } else { 1.0 };
        let convert = |_, number: f64| Some(number * factor).filter(|percent| (0.0..=100.0).contains(percent));
        self.convert(reading, "`missing_value`", is_missing, convert)
    }

    /// `possible` says whether a day can hold a measurement.
    pub(crate) fn radiation(
        &self,
        reading: &mut Reading<'_>,
        format: Format,
        day_length_hours: &[Option<f64>],
        possible: impl Fn(Irradiation) -> bool,
    ) -> Result<Vec<Option<Irradiation>>, Error> {
        let unit = match reading.options.radiation_unit {
            Some(unit) => unit,
            None => {
                match (self.stated_unit(reading, "`radiation_unit`")?, format) {
                    (None | Some(RadiationUnit::WPerM2), Format::Daymet) => RadiationUnit::DaylightWPerM2,
                    (Some(RadiationUnit::WPerM2), _) if key(self.name).starts_with("srad") => {
                        reading.warn("srad is read as a mean over 24 hours; if it is Daymet's, pass `radiation_unit` w/m2-daylight");
                        RadiationUnit::WPerM2
                    }
                    (Some(unit), _) => unit,
                    (None, Format::NasaPower) => {
                        let message = format!("gives no unit for column {}; pass `radiation_unit`", quoted(self.name));
                        return Err(Error::ambiguous(reading.path, message));
                    }
                    (None, _) if key(self.name).starts_with("swin") => RadiationUnit::WPerM2,
                    (None, _) => RadiationUnit::MjPerM2,
                }
            }
        };
        if day_length_hours.iter().all(|&hours| unit.irradiation(0.0, hours).is_none()) {
            let message =
                "a daylight mean of radiation needs the day's length; add a column dayl in seconds, or latitude";
            return Err(Error::invalid(reading.path, message));
        }
        let convert =
            |index: usize, number| unit.irradiation(number, day_length_hours[index]).filter(|&sum| possible(sum));
        self.convert(reading, "`radiation_unit` with the true unit, or `missing_value`", is_missing, convert)
    }
}

fn is_missing(number: f64) -> bool {
    MISSING_CODES.contains(&number)
}

/// The unit of the temperatures, which also holds for a dew point that states none.
pub(crate) fn temperature_unit(
    reading: &mut Reading<'_>,
    format: Format,
    [tmax, tmin]: [&Values<'_>; 2],
    precipitation: Option<&Values<'_>>,
) -> Result<TemperatureUnit, Error> {
    if let Some(unit) = reading.options.temperature_unit {
        return Ok(unit);
    }
    let stated = tmax.unit.parse().or(tmin.unit.parse()).ok();
    if let Some(unit) = stated.filter(|&unit| unit != TemperatureUnit::Celsius) {
        return Ok(unit);
    }
    let mean = |values: &Values<'_>| values.known().sum::<f64>() / values.known().count() as f64;
    let mean_range = mean(tmax) - mean(tmin);
    let open = |what: &str| Error::ambiguous(reading.path, format!("{what}; pass `temperature_unit` f, k, 0.1c or c"));

    // GHCN states no units, but writes °C with a decimal, and °F as whole numbers beside inches with two decimals.
    if format == Format::Ghcn && !tmax.has_decimals() && !tmin.has_decimals() && tmax.known().next().is_some() {
        let (unit, words) = if precipitation.is_some_and(Values::has_decimals) {
            (TemperatureUnit::Fahrenheit, "°F and inches")
        } else if mean_range > 50.0 || tmax.known().any(|number| number > 140.0) {
            (TemperatureUnit::TenthsCelsius, "tenths of °C and of mm")
        } else {
            return Err(open("its temperatures are whole numbers, which may be Fahrenheit or tenths of °C"));
        };
        reading.warn(format!("states no units, and is read as GHCN's {words}; if it is not, pass `temperature_unit`"));
        return Ok(unit);
    }
    let count = tmax.known().count();
    let too_hot = tmax.known().filter(|&number| number > HOTTEST && number < 999.0).count();
    if 2 * too_hot > count || (too_hot > 1 && 50 * too_hot > count) {
        return Err(open(&format!("column {} is too hot for °C, and may be in Fahrenheit", quoted(tmax.name))));
    }
    if stated.is_none() && format == Format::Table && (mean(tmax) > 38.0 || mean_range > 20.0) {
        reading.warn(
            "its temperatures state no unit and are read as °C; if they are Fahrenheit, pass `temperature_unit` f",
        );
    }
    Ok(TemperatureUnit::Celsius)
}
