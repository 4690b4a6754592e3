use std::fmt::{Debug, Display};
use std::path::Path;
use std::str::FromStr;

use super::root::geometry::{Angle, Elevation, Irradiation, Latitude, Month};
use super::root::io::Error;
use super::root::io::drv::{MonthlyFile, RadiateRow};
use super::root::io::weather::{
    Column, DateOrder, Format, PrecipitationUnit, RadiationUnit, TemperatureUnit, WeatherFile, WeatherReader,
};
use super::root::monthly::{CloudCover, Clouds, MonthClimate, Radiation, Site};
use super::root::transmittance::{Calibration, WeatherSeries};
use crate::macros::{Auto, Value};

functions! { super::root::io::calibration:
    fn to_json(calibration: &Calibration) -> String;
    fn read(path: impl AsRef<Path>) -> Result<Calibration, Error>;
}

implements! { MonthlyFile<CloudCover>: Value }
fields! { MonthlyFile<CloudCover> { months: Vec<(Month, CloudCover)>, warnings: Vec<String> } }
const _: fn(&MonthlyFile<MonthClimate>) -> Clouds = MonthlyFile::<MonthClimate>::clouds;
const _: fn(&MonthlyFile<CloudCover>) -> Clouds = MonthlyFile::<CloudCover>::clouds;

implements! { RadiateRow: Value, Copy }
fields! { RadiateRow {
    month: Option<Month>, diffuse: Irradiation, direct: Irradiation, global: Irradiation, sunrise_hour_angle: Angle,
    noon_altitude: Angle,
} }
functions! { RadiateRow:
    fn new(month: Option<Month>, radiation: &Radiation) -> RadiateRow;
}

functions! { super::root::io::drv:
    fn read_site(path: impl AsRef<Path>, name: Option<&str>) -> Result<Site, Error>;
    fn read_sites(path: impl AsRef<Path>) -> Result<Vec<(String, Site)>, Error>;
    fn read_climate(path: impl AsRef<Path>) -> Result<MonthlyFile<MonthClimate>, Error>;
    fn read_clouds(path: impl AsRef<Path>) -> Result<MonthlyFile<CloudCover>, Error>;
    fn radiate_text(rows: impl IntoIterator<Item = RadiateRow>) -> String;
    fn read_radiate(path: impl AsRef<Path>) -> Result<Vec<RadiateRow>, Error>;
}

implements! { Column: Value, Copy, Eq }
variants! { Column { Date, Tmax, Tmin, Precipitation, Radiation, DewPoint, MinHumidity } }

implements! { DateOrder: Value, Copy, Eq, FromStr<Err = String> }
variants! { DateOrder { DayMonthYear, MonthDayYear, YearMonthDay } }

implements! { Format: Value, Copy, Eq, Display }
variants! { Format { Table, Ghcn, Uscrn, Daymet, Dssat, Apsim, Cabo, MtClim, Fluxnet, NasaPower } }

implements! { PrecipitationUnit: Value, Copy, Eq, FromStr<Err = String> }
variants! { PrecipitationUnit { Millimetres, Centimetres, Inches, TenthsMillimetre } }

implements! { RadiationUnit: Value, Copy, Eq, FromStr<Err = String> }
variants! { RadiationUnit { MjPerM2, KjPerM2, JPerCm2, WhPerM2, KwhPerM2, Langleys, WPerM2, DaylightWPerM2 } }

implements! { TemperatureUnit: Value, Copy, Eq, FromStr<Err = String> }
variants! { TemperatureUnit { Celsius, Fahrenheit, Kelvin, TenthsCelsius } }

implements! { WeatherReader: Auto, Debug, Clone, Default }
functions! { WeatherReader:
    fn with_temperature_unit(this: WeatherReader, unit: impl Into<Option<TemperatureUnit>>) -> WeatherReader;
    fn with_precipitation_unit(this: WeatherReader, unit: impl Into<Option<PrecipitationUnit>>) -> WeatherReader;
    fn with_radiation_unit(this: WeatherReader, unit: impl Into<Option<RadiationUnit>>) -> WeatherReader;
    fn with_date_order(this: WeatherReader, order: impl Into<Option<DateOrder>>) -> WeatherReader;
    fn with_year(this: WeatherReader, year: impl Into<Option<i32>>) -> WeatherReader;
    fn with_station_id(this: WeatherReader, id: impl Into<String>) -> WeatherReader;
    fn with_columns(this: WeatherReader, names: impl IntoIterator<Item = impl Into<String>>) -> WeatherReader;
    fn with_column(this: WeatherReader, column: Column, name: impl Into<String>) -> WeatherReader;
    fn with_missing_value(this: WeatherReader, code: f64) -> WeatherReader;
    fn with_morning_observer(this: WeatherReader, morning_observer: bool) -> WeatherReader;
    fn read(this: &WeatherReader, path: impl AsRef<Path>) -> Result<WeatherFile, Error>;
}

implements! { WeatherFile: Value }
fields! { WeatherFile {
    series: WeatherSeries, latitude: Option<Latitude>, elevation: Option<Elevation>, format: Format,
    warnings: Vec<String>,
} }

functions! { super::root::io::weather:
    fn read(path: impl AsRef<Path>) -> Result<WeatherFile, Error>;
}
