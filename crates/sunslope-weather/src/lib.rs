#![doc = include_str!("../README.md")]

pub mod calibration;
#[cfg(feature = "drv")]
pub mod drv;

// What a caller gives and gets.
mod choices;
mod column;
mod file;
mod reader;
mod warning;

// From a file to its tables, each with its format.
mod dialect;
mod formats;
mod halves;
mod json_table;
mod notes;
mod place;
mod reshape;
mod sheet;
mod source;

// From a table to its values.
mod choose;
mod evidence;
mod fold;
mod heading;
mod measure;
mod missing;
mod names;
mod numbers;
mod part;
mod running;
mod scope;
mod stations;
mod time;
mod uneven;
mod unit;

// From the values of all tables to one record.
mod days;
mod join;
mod observer;
mod read;
mod record;

// From a record to a crop model's file.
mod estimated;
mod fill;

pub use choices::{
    CloudUnit, CropFormat, DateOrder, PrecipitationUnit, RadiationUnit, Stamp, SunshineUnit, TemperatureUnit,
    VapourPressureUnit,
};
pub use column::Column;
pub use file::{ColumnUse, UnitSource, WeatherFile};
pub use fill::{FilledFile, WeatherWriter};
pub use formats::Format;
pub use read::read;
pub use reader::WeatherReader;
pub use sunslope_files::{Error, ErrorKind};
#[cfg(feature = "drv")]
pub use sunslope_monthly as monthly;
pub use warning::{Warning, WarningKind};
pub use {sunslope_geometry as geometry, sunslope_hourly as hourly, sunslope_transmittance as transmittance};
