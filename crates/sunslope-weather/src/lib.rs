#![doc = include_str!("../README.md")]

pub mod calibration;
mod columns;
mod dates;
pub mod drv;
mod formats;
mod preamble;
mod records;
mod stations;
mod units;
mod values;

use std::path::Path;

use sunslope_files::text;
use sunslope_geometry::{Elevation, Latitude};
use sunslope_transmittance::WeatherSeries;

pub use columns::Column;
pub use dates::DateOrder;
pub use formats::Format;
pub use units::{PrecipitationUnit, RadiationUnit, TemperatureUnit};

pub use sunslope_files::{Error, ErrorKind};
pub use {sunslope_geometry as geometry, sunslope_monthly as monthly, sunslope_transmittance as transmittance};

/// Reads a weather file that needs no options.
///
/// # Errors
/// As [`WeatherReader::read`].
pub fn read(path: impl AsRef<Path>) -> Result<WeatherFile, Error> {
    WeatherReader::default().read(path)
}

/// Supplies or overrides what a weather file says. Where a method takes an `Option`, `None` leaves it to the file.
#[derive(Debug, Clone, Default)]
pub struct WeatherReader {
    temperature_unit: Option<TemperatureUnit>,
    precipitation_unit: Option<PrecipitationUnit>,
    radiation_unit: Option<RadiationUnit>,
    date_order: Option<DateOrder>,
    year: Option<i32>,
    station_id: Option<String>,
    header: Option<Vec<String>>,
    names: Vec<(Column, String)>,
    missing_values: Vec<f64>,
    morning_observer: bool,
}

impl WeatherReader {
    /// With the unit of the temperatures.
    #[must_use]
    pub fn with_temperature_unit(self, unit: impl Into<Option<TemperatureUnit>>) -> Self {
        Self { temperature_unit: unit.into(), ..self }
    }

    /// With the unit of precipitation.
    #[must_use]
    pub fn with_precipitation_unit(self, unit: impl Into<Option<PrecipitationUnit>>) -> Self {
        Self { precipitation_unit: unit.into(), ..self }
    }

    /// With the unit of measured radiation.
    #[must_use]
    pub fn with_radiation_unit(self, unit: impl Into<Option<RadiationUnit>>) -> Self {
        Self { radiation_unit: unit.into(), ..self }
    }

    /// With the order of day, month and year in a date.
    #[must_use]
    pub fn with_date_order(self, order: impl Into<Option<DateOrder>>) -> Self {
        Self { date_order: order.into(), ..self }
    }

    /// With the year of the first row, for a file that gives no year.
    #[must_use]
    pub fn with_year(self, year: impl Into<Option<i32>>) -> Self {
        Self { year: year.into(), ..self }
    }

    /// With the id or name of the station to take from a file that holds several.
    #[must_use]
    pub fn with_station_id(self, id: impl Into<String>) -> Self {
        Self { station_id: Some(id.into()), ..self }
    }

    /// With a name for every column, in order, for a file that has no header.
    #[must_use]
    pub fn with_columns(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { header: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// With the name that the file's header gives a column.
    #[must_use]
    pub fn with_column(mut self, column: Column, name: impl Into<String>) -> Self {
        self.names.insert(0, (column, name.into()));
        self
    }

    /// With one more number that stands for a missing value.
    #[must_use]
    pub fn with_missing_value(mut self, code: f64) -> Self {
        self.missing_values.push(code);
        self
    }

    /// Whether to apply [`WeatherSeries::corrected_for_morning_observer`].
    #[must_use]
    pub fn with_morning_observer(self, morning_observer: bool) -> Self {
        Self { morning_observer, ..self }
    }

    /// Reads one station's days. An impossible value is left blank, with a warning.
    ///
    /// # Errors
    /// If the file cannot be read or is over 256 MB; has neither both temperatures nor radiation; has a cell that is
    /// no number or date, or a date twice; or leaves a unit, the order of its dates or the station open.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<WeatherFile, Error> {
        let path = path.as_ref();
        let mut reading = Reading { path, options: self, warnings: Vec::new() };
        let source = formats::recognise(&mut reading, &text::read(path)?)?;
        records::interpret(reading, source)
    }
}

/// One station's weather, and what its file says about the place.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct WeatherFile {
    /// The days, in order of date.
    pub series: WeatherSeries,
    /// The latitude, if the file gives it.
    pub latitude: Option<Latitude>,
    /// The elevation, if the file gives it.
    pub elevation: Option<Elevation>,
    /// What the file was recognised as.
    pub format: Format,
    /// What was assumed, skipped or left blank, in words for the user.
    pub warnings: Vec<String>,
}

/// What every step of reading a file needs.
struct Reading<'a> {
    path: &'a Path,
    options: &'a WeatherReader,
    warnings: Vec<String>,
}

impl Reading<'_> {
    fn warn(&mut self, message: impl std::fmt::Display) {
        self.warnings.push(format!("{}: {message}", self.path.display()));
    }

    /// One warning for all of the lines with the same trouble, if there are any.
    fn warn_of_lines(&mut self, lines: &[u64], message: impl std::fmt::Display) {
        if !lines.is_empty() {
            let plural = if lines.len() > 1 { "s" } else { "" };
            self.warnings.push(format!("{}, line{plural} {}: {message}", self.path.display(), first_of(lines, 5)));
        }
    }
}

/// A list for a message.
fn first_of(items: &[impl ToString], most: usize) -> String {
    let list = items.iter().take(most).map(ToString::to_string).collect::<Vec<_>>().join(", ");
    if items.len() > most { format!("{list} and {} more", items.len() - most) } else { list }
}
