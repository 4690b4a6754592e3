//! Daily weather, from files and from a DataFrame's columns.

use std::fmt::Display;
use std::path::PathBuf;

use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use sunslope::geometry::{Elevation, Irradiation, Latitude, Precipitation, Temperature};
use sunslope::run::Weather;
use sunslope::transmittance::{WeatherDay, WeatherSeries};
use sunslope::weather::{Column, PrecipitationUnit, TemperatureUnit, WeatherReader};

use crate::error::{Result, invalid};
use crate::keywords::Keywords;
use crate::table::{Table, epoch};
use crate::watch::{Warned, briefly};

/// A row for each day: the days since 1970, then the columns in the order that [`read_weather`] gives them.
pub(crate) type Days<'py> = PyReadonlyArray2<'py, f64>;

pub(crate) fn weather(days: &Days<'_>) -> Result<Weather> {
    let days: Result<Vec<_>> = days.as_array().rows().into_iter().map(|row| day(&row.to_vec())).collect();
    Ok(Weather::new(WeatherSeries::new(days?)?))
}

fn day(row: &[f64]) -> Result<WeatherDay> {
    let &[date, tmax, tmin, precipitation, measured, dew_point, humidity] = row else {
        return Err(invalid("a day of weather has seven values"));
    };
    let date = epoch().plus_days(date as i32)?;
    let known = |value: f64| (!value.is_nan()).then_some(value);
    let refuse = |column: &str, cause: &dyn Display| {
        invalid(format_args!("{column} on {date}: {cause}; check its unit, and make missing values NaN"))
    };
    let celsius =
        |column, value| known(value).map(Temperature::from_celsius).transpose().map_err(|cause| refuse(column, &cause));
    let precipitation = known(precipitation).map(Precipitation::from_millimetres).transpose();
    WeatherDay::new(date)
        .with_tmax(celsius("tmax_c", tmax)?)
        .with_tmin(celsius("tmin_c", tmin)?)
        .with_dew_point(celsius("tdew_c", dew_point)?)
        .with_precipitation(precipitation.map_err(|cause| refuse("prcp_mm", &cause))?)
        .with_measured(known(measured).map(Irradiation::from_mj_per_m2))
        .map_err(|cause| refuse("rs_mj", &cause))?
        .with_min_humidity_percent(known(humidity))
        .map_err(|cause| refuse("rh_min", &cause))
}

#[derive(IntoPyObject)]
pub(crate) struct WeatherFile {
    table: Table,
    latitude: Option<f64>,
    elevation: Option<f64>,
    format: Option<String>,
}

#[pyfunction]
pub(crate) fn read_weather(py: Python<'_>, path: PathBuf, keywords: Keywords<'_>) -> Result<Warned<WeatherFile>> {
    let reader = reader(&keywords)?;
    py.detach(|| {
        briefly(|monitor| {
            let weather = Weather::read(path, &reader, monitor)?;
            Ok(WeatherFile {
                table: Table(weather.table()),
                latitude: weather.latitude().map(Latitude::degrees),
                elevation: weather.elevation().map(Elevation::metres),
                format: weather.format().map(|format| format.to_string()),
            })
        })
    })
}

fn reader(keywords: &Keywords<'_>) -> Result<WeatherReader> {
    let systems = [
        ("metric", (TemperatureUnit::Celsius, PrecipitationUnit::Millimetres)),
        ("us", (TemperatureUnit::Fahrenheit, PrecipitationUnit::Inches)),
    ];
    let (temperature, precipitation) = keywords.choice("units", &systems)?.unzip();
    let mut reader = WeatherReader::default()
        .with_temperature_unit(keywords.parsed("temperature_unit")?.or(temperature))
        .with_precipitation_unit(keywords.parsed("precipitation_unit")?.or(precipitation))
        .with_radiation_unit(keywords.parsed("radiation_unit")?)
        .with_date_order(keywords.parsed("date_order")?)
        .with_year(keywords.count("year", 1..=9999)?.map(|year| year as i32))
        .with_morning_observer(keywords.flag("morning_observer")?);
    if let Some(id) = keywords.text("station_id")? {
        reader = reader.with_station_id(id);
    }
    if let Some(names) = keywords.get::<Vec<String>>("columns", "a list of names")? {
        reader = reader.with_columns(names);
    }
    for code in keywords.numbers("missing_value")?.unwrap_or_default() {
        reader = reader.with_missing_value(code);
    }
    for (keyword, column) in [
        ("date_column", Column::Date),
        ("tmax_column", Column::Tmax),
        ("tmin_column", Column::Tmin),
        ("precipitation_column", Column::Precipitation),
        ("radiation_column", Column::Radiation),
        ("dew_point_column", Column::DewPoint),
        ("humidity_column", Column::MinHumidity),
    ] {
        reader = keywords.text(keyword)?.into_iter().fold(reader, |reader, name| reader.with_column(column, name));
    }
    Ok(reader)
}
