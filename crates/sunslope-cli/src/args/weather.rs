//! The flags of every command that reads a weather file.

use std::path::Path;

use anyhow::Result;
use sunslope::run::{Monitor, Weather};
use sunslope::weather::{Column, DateOrder, PrecipitationUnit, RadiationUnit, TemperatureUnit, WeatherReader};

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum Units {
    /// °C and mm
    #[value(alias = "si")]
    Metric,
    /// °F and inches
    #[value(aliases = ["imperial", "standard"])]
    Us,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Weather file")]
pub(crate) struct WeatherArgs {
    /// The units of temperature and precipitation together
    #[arg(long, ignore_case = true)]
    units: Option<Units>,
    /// c, f, k or 0.1c [default: what the file says, or c]
    #[arg(long, value_name = "UNIT", aliases = ["temperature-units", "temp-unit", "temp-units"])]
    temperature_unit: Option<TemperatureUnit>,
    /// Short for --temperature-unit f
    #[arg(long, hide = true, conflicts_with = "temperature_unit")]
    fahrenheit: bool,
    /// mm, cm, in or 0.1mm [default: what the file says, or mm]
    #[arg(long, value_name = "UNIT", aliases = ["precipitation-units", "precip-unit", "precip-units", "prcp-unit", "rain-unit"])]
    precipitation_unit: Option<PrecipitationUnit>,
    /// mj, kj, wh or kwh (a m²), j/cm2, langley, w/m2 (24-hour mean) or w/m2-daylight [default: what the file says, or mj]
    #[arg(long, value_name = "UNIT", aliases = ["radiation-units", "rs-unit", "srad-unit"])]
    radiation_unit: Option<RadiationUnit>,
    /// dmy, mdy or ymd, for dates such as 01/02/2024
    #[arg(long, value_name = "ORDER", alias = "date-format")]
    date_order: Option<DateOrder>,
    /// Short for --date-order dmy
    #[arg(long, hide = true, alias = "dayfirst", conflicts_with_all = ["date_order", "month_first"])]
    day_first: bool,
    /// Short for --date-order mdy
    #[arg(long, hide = true, conflicts_with = "date_order")]
    month_first: bool,
    /// The year of the first row, for a file that gives none
    #[arg(long, aliases = ["start-year", "first-year"], value_parser = clap::value_parser!(i32).range(1..=9999))]
    year: Option<i32>,
    /// The id or name of the station to take from a file that holds several
    #[arg(long, value_name = "ID", alias = "station-name")]
    station_id: Option<String>,
    /// A name for every column of a file that has no header, such as year,doy,tmax,tmin,prcp
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    columns: Option<Vec<String>>,
    /// The column of dates
    #[arg(long, value_name = "NAME", alias = "date-col")]
    date_column: Option<String>,
    /// The column of maximum temperature
    #[arg(long, value_name = "NAME", alias = "tmax-col")]
    tmax_column: Option<String>,
    /// The column of minimum temperature
    #[arg(long, value_name = "NAME", alias = "tmin-col")]
    tmin_column: Option<String>,
    /// The column of precipitation
    #[arg(long, value_name = "NAME", aliases = ["precip-column", "prcp-column", "rain-column", "prcp-col"])]
    precipitation_column: Option<String>,
    /// The column of measured radiation
    #[arg(long, value_name = "NAME", aliases = ["rs-column", "measured-column", "rs-col"])]
    radiation_column: Option<String>,
    /// The column of dew point
    #[arg(long, value_name = "NAME")]
    dew_point_column: Option<String>,
    /// The column of the day's lowest relative humidity
    #[arg(long, value_name = "NAME")]
    humidity_column: Option<String>,
    /// A number that means missing, beside -99, -999, -9999 and the like; may be repeated
    #[arg(long, value_name = "NUMBER", aliases = ["missing", "na-value"])]
    missing_value: Vec<f64>,
    /// The instruments were read in the morning: move Tmax and precipitation to the day before
    #[arg(long, aliases = ["morning", "morning-observation", "morning-observations"])]
    morning_observer: bool,
}

impl WeatherArgs {
    pub(crate) fn read(&self, path: &Path, monitor: &Monitor<'_>) -> Result<Weather> {
        Ok(Weather::read(path, &self.reader(), monitor)?)
    }

    fn reader(&self) -> WeatherReader {
        let (temperature, precipitation) = (self.units)
            .map(|units| match units {
                Units::Metric => (TemperatureUnit::Celsius, PrecipitationUnit::Millimetres),
                Units::Us => (TemperatureUnit::Fahrenheit, PrecipitationUnit::Inches),
            })
            .unzip();
        let fahrenheit = self.fahrenheit.then_some(TemperatureUnit::Fahrenheit);
        let day_first = self.day_first.then_some(DateOrder::DayMonthYear);
        let month_first = self.month_first.then_some(DateOrder::MonthDayYear);
        let mut reader = WeatherReader::default()
            .with_temperature_unit(self.temperature_unit.or(fahrenheit).or(temperature))
            .with_precipitation_unit(self.precipitation_unit.or(precipitation))
            .with_radiation_unit(self.radiation_unit)
            .with_date_order(self.date_order.or(day_first).or(month_first))
            .with_year(self.year)
            .with_morning_observer(self.morning_observer);
        reader = self.station_id.iter().fold(reader, WeatherReader::with_station_id);
        reader = self.columns.iter().fold(reader, WeatherReader::with_columns);
        reader = self.missing_value.iter().copied().fold(reader, WeatherReader::with_missing_value);
        for (column, name) in [
            (Column::Date, &self.date_column),
            (Column::Tmax, &self.tmax_column),
            (Column::Tmin, &self.tmin_column),
            (Column::Precipitation, &self.precipitation_column),
            (Column::Radiation, &self.radiation_column),
            (Column::DewPoint, &self.dew_point_column),
            (Column::MinHumidity, &self.humidity_column),
        ] {
            if let Some(name) = name {
                reader = reader.with_column(column, name);
            }
        }
        reader
    }
}
