#![doc = include_str!("../README.md")]

pub mod air_mass;
mod angle;
mod bounded;
mod calendar;
mod clock;
mod error;
mod ground;
mod light;
mod path;
mod radiation_unit;
mod screen;
mod setting;
mod sun;
mod surface;
mod time;
mod units;
mod utc;

pub use angle::{Angle, Azimuth, Declination, Latitude, Longitude, Slope};
pub use calendar::{Date, DayOfYear, Month, days_in_year, is_leap_year};
pub use error::{Error, OutOfRange};
pub use ground::{Georeference, GroundFrame};
pub use light::{Light, Spread};
pub use path::{Daylight, SunPath, SunPosition};
pub use radiation_unit::Unit;
pub use screen::{ElevationDoubt, ElevationScreen};
pub use setting::Setting;
pub use sun::{SOLAR_CONSTANT, Sun};
pub use surface::Surface;
pub use time::{ClockTime, SolarTime, UtcOffset};
pub use units::{Elevation, Irradiance, Irradiation, Length, Precipitation, Temperature};
pub use utc::{Span, UtcTime};
