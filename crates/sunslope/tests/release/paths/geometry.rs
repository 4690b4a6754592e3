use std::fmt::Display;
use std::hash::Hash;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, RangeInclusive, Sub};
use std::str::FromStr;

use super::root::geometry::{
    Angle, Azimuth, ClockTime, Date, DayOfYear, Daylight, Declination, Elevation, Error, Georeference, GroundFrame,
    Irradiance, Irradiation, Latitude, Length, Longitude, Month, OutOfRange, Precipitation, SOLAR_CONSTANT, Slope,
    SolarTime, Sun, SunPath, SunPosition, Surface, Temperature, UtcOffset,
};
use crate::macros::{Stored, Value};

implements! { Angle: Stored, Value, Copy, PartialOrd, Default }
functions! { Angle:
    const fn from_degrees(degrees: f64) -> Angle;
    const fn from_radians(radians: f64) -> Angle;
    const fn degrees(this: Angle) -> f64;
    fn compass(this: Angle) -> Azimuth;
    const fn radians(this: Angle) -> f64;
    fn sin_cos(this: Angle) -> (f64, f64);
}

implements! { Azimuth: Stored, Value, Copy, PartialOrd }
constants! { Azimuth { NORTH: Azimuth, EAST: Azimuth, SOUTH: Azimuth, WEST: Azimuth } }
functions! { Azimuth:
    fn from_degrees(value: f64) -> Result<Azimuth, Error>;
    const fn degrees(this: Azimuth) -> f64;
    const fn radians(this: Azimuth) -> f64;
    fn sin_cos(this: Azimuth) -> (f64, f64);
}

implements! { Declination: Stored, Value, Copy, PartialOrd }
functions! { Declination:
    fn from_degrees(value: f64) -> Result<Declination, Error>;
    const fn degrees(this: Declination) -> f64;
    const fn radians(this: Declination) -> f64;
    fn sin_cos(this: Declination) -> (f64, f64);
}

implements! { Latitude: Stored, Value, Copy, PartialOrd }
functions! { Latitude:
    fn from_degrees(value: f64) -> Result<Latitude, Error>;
    const fn degrees(this: Latitude) -> f64;
    const fn radians(this: Latitude) -> f64;
    fn sin_cos(this: Latitude) -> (f64, f64);
}

implements! { Longitude: Stored, Value, Copy, PartialOrd }
constants! { Longitude { GREENWICH: Longitude } }
functions! { Longitude:
    fn from_degrees(value: f64) -> Result<Longitude, Error>;
    const fn degrees(this: Longitude) -> f64;
    const fn radians(this: Longitude) -> f64;
    fn sin_cos(this: Longitude) -> (f64, f64);
}

implements! { Slope: Stored, Value, Copy, PartialOrd }
constants! { Slope { LEVEL: Slope } }
functions! { Slope:
    fn from_degrees(value: f64) -> Result<Slope, Error>;
    const fn degrees(this: Slope) -> f64;
    fn from_percent(percent: f64) -> Result<Slope, Error>;
    fn percent(this: Slope) -> f64;
    const fn radians(this: Slope) -> f64;
    fn sin_cos(this: Slope) -> (f64, f64);
}

implements! { Date: Stored, Value, Copy, Eq, PartialOrd, Ord, Hash, Display, FromStr<Err = Error> }
functions! { Date:
    fn new(year: i32, month: u8, day: u8) -> Result<Date, Error>;
    fn from_day_of_year(year: i32, day: u16) -> Result<Date, Error>;
    const fn year(this: Date) -> i32;
    fn month(this: Date) -> Month;
    fn day(this: Date) -> u8;
    const fn day_of_year(this: Date) -> DayOfYear;
    const fn days_since(this: Date, earlier: Date) -> i32;
    fn plus_days(this: Date, days: i32) -> Result<Date, Error>;
    fn through(this: Date, last: Date) -> impl Iterator<Item = Date> + Clone;
}

implements! { DayOfYear: Stored, Value, Copy, Eq, PartialOrd, Ord, Hash }
functions! { DayOfYear:
    fn new(number: u16) -> Result<DayOfYear, Error>;
    const fn number(this: DayOfYear) -> u16;
    fn all() -> impl DoubleEndedIterator<Item = DayOfYear> + ExactSizeIterator + Clone;
}

implements! { Month: Stored, Value, Copy, Eq, PartialOrd, Ord, Hash }
variants! { exhaustive Month {
    January, February, March, April, May, June, July, August, September, October, November, December,
} }
constants! { Month { ALL: [Month; 12] } }
functions! { Month:
    fn new(number: u8) -> Result<Month, Error>;
    const fn number(this: Month) -> u8;
    const fn name(this: Month) -> &'static str;
    fn abbreviation(this: Month) -> &'static str;
    const fn days(this: Month, year: i32) -> u8;
}

implements! { Error: Value, std::error::Error, Display, From<OutOfRange> }
variants! { Error { OutOfRange(OutOfRange), DegenerateCells } }
patterns! { Error { NoLeapDay { year: i32 }, NotADate { text: String } } }

implements! { OutOfRange: Value, std::error::Error, Display }
fields! { OutOfRange { quantity: &'static str, value: f64, min: f64, max: f64, unit: &'static str } }
implements! { Error: From<OutOfRange> }
functions! { OutOfRange:
    fn check(
        quantity: &'static str, value: f64, range: RangeInclusive<f64>, unit: &'static str,
    ) -> Result<f64, OutOfRange>;
}

implements! { GroundFrame: Value, Copy, Georeference }
functions! { GroundFrame:
    fn new(latitude: Latitude, column_step: [f64; 2], row_step: [f64; 2]) -> Result<GroundFrame, Error>;
    fn north_up(latitude: Latitude, cell_width: Length, cell_height: Length) -> Result<GroundFrame, Error>;
    const fn with_latitude(this: GroundFrame, latitude: Latitude) -> GroundFrame;
    const fn with_longitude(this: GroundFrame, longitude: Longitude) -> GroundFrame;
    const fn with_map_north(this: GroundFrame, map_north: Angle) -> GroundFrame;
    fn turned_to_map_north(this: GroundFrame) -> GroundFrame;
    const fn latitude(this: &GroundFrame) -> Latitude;
    const fn longitude(this: &GroundFrame) -> Option<Longitude>;
    const fn map_north(this: &GroundFrame) -> Angle;
    const fn column_step(this: &GroundFrame) -> [f64; 2];
    const fn row_step(this: &GroundFrame) -> [f64; 2];
    fn cell_width(this: &GroundFrame) -> Length;
    fn cell_height(this: &GroundFrame) -> Length;
    fn cells_crossed(this: &GroundFrame, value: [f64; 2]) -> [f64; 2];
    fn rise_per_cell(window: [[f32; 3]; 3]) -> [f64; 2];
    fn gradient(this: &GroundFrame, window: [[f32; 3]; 3]) -> [f64; 2];
}

implements! { Daylight: Value, Copy }
variants! { Daylight { PolarNight, PolarDay, RisesAndSets { sunrise: SolarTime, sunset: SolarTime } } }

implements! { SunPath: Value, Copy }
functions! { SunPath:
    fn new(latitude: Latitude, sun: Sun) -> SunPath;
    const fn sun(this: &SunPath) -> Sun;
    fn position(this: &SunPath, time: SolarTime) -> SunPosition;
    fn position_at_hour_angle(this: &SunPath, hour_angle: Angle) -> SunPosition;
    const fn sunset_hour_angle(this: &SunPath) -> Angle;
    const fn day_length_hours(this: &SunPath) -> f64;
    fn daylight(this: &SunPath) -> Daylight;
    fn extraterrestrial(this: &SunPath) -> Irradiation;
}

implements! { SunPosition: Value, Copy }
functions! { SunPosition:
    fn at(time: ClockTime, latitude: Latitude, longitude: Longitude) -> SunPosition;
    const fn vector(this: SunPosition) -> [f64; 3];
    fn altitude(this: SunPosition) -> Angle;
    fn zenith(this: SunPosition) -> Angle;
    fn azimuth(this: SunPosition) -> Azimuth;
}

const _: Irradiance = SOLAR_CONSTANT;

implements! { Sun: Value, Copy }
functions! { Sun:
    const fn from_declination(declination: Declination) -> Sun;
    fn cooper(day: DayOfYear) -> Sun;
    fn spencer(day: DayOfYear) -> Sun;
    fn at(time: ClockTime) -> Sun;
    fn at_noon(date: Date, longitude: Longitude) -> Sun;
    const fn at_mean_distance(this: Sun) -> Sun;
    const fn with_declination(this: Sun, declination: Declination) -> Sun;
    const fn declination(this: Sun) -> Declination;
    const fn distance_factor(this: Sun) -> f64;
    const fn equation_of_time_minutes(this: Sun) -> f64;
    fn irradiance(this: Sun) -> Irradiance;
}

implements! { Surface: Stored, Value, Copy }
constants! { Surface { LEVEL: Surface } }
functions! { Surface:
    const fn new(slope: Slope, aspect: Azimuth) -> Surface;
    fn from_gradient(value: [f64; 2]) -> Option<Surface>;
    const fn slope(this: Surface) -> Slope;
    const fn aspect(this: Surface) -> Azimuth;
    fn normal(this: Surface) -> [f64; 3];
    fn cos_incidence(this: Surface, sun: SunPosition) -> f64;
}

implements! { ClockTime: Value, Copy }
functions! { ClockTime:
    fn new(date: Date, hours: f64, offset: UtcOffset) -> Result<ClockTime, Error>;
    const fn hours(this: ClockTime) -> f64;
    fn from_solar_time(date: Date, time: SolarTime, longitude: Longitude, offset: UtcOffset) -> ClockTime;
    fn solar_time(this: ClockTime, longitude: Longitude) -> SolarTime;
}

implements! { SolarTime: Stored, Value, Copy, PartialOrd }
constants! { SolarTime { NOON: SolarTime } }
functions! { SolarTime:
    fn from_hours(value: f64) -> Result<SolarTime, Error>;
    const fn hours(this: SolarTime) -> f64;
    const fn hour_angle(this: SolarTime) -> Angle;
}

implements! { UtcOffset: Stored, Value, Copy, PartialOrd }
constants! { UtcOffset { UTC: UtcOffset } }
functions! { UtcOffset:
    fn from_hours(value: f64) -> Result<UtcOffset, Error>;
    const fn hours(this: UtcOffset) -> f64;
    fn solar_lead_hours(this: UtcOffset, longitude: Longitude, sun: Sun) -> f64;
}

implements! { Elevation: Stored, Value, Copy, PartialOrd }
constants! { Elevation { SEA_LEVEL: Elevation } }
functions! { Elevation:
    fn from_metres(value: f64) -> Result<Elevation, Error>;
    const fn metres(this: Elevation) -> f64;
}

implements! { Irradiance:
    Stored, Value, Copy, PartialOrd, Default, Add<Output = Irradiance>, AddAssign, Sub<Output = Irradiance>,
    Mul<f64, Output = Irradiance>, Div<f64, Output = Irradiance>, Div<Output = f64>, Sum,
}
functions! { Irradiance:
    const fn from_w_per_m2(value: f64) -> Irradiance;
    const fn w_per_m2(this: Irradiance) -> f64;
    const fn over_hours(this: Irradiance, hours: f64) -> Irradiation;
}

implements! { Irradiation:
    Stored, Value, Copy, PartialOrd, Default, Add<Output = Irradiation>, AddAssign, Sub<Output = Irradiation>,
    Mul<f64, Output = Irradiation>, Div<f64, Output = Irradiation>, Div<Output = f64>, Sum,
}
constants! { Irradiation { ZERO: Irradiation } }
functions! { Irradiation:
    const fn from_mj_per_m2(value: f64) -> Irradiation;
    const fn from_wh_per_m2(value: f64) -> Irradiation;
    const fn from_langleys(value: f64) -> Irradiation;
    const fn mj_per_m2(this: Irradiation) -> f64;
    const fn wh_per_m2(this: Irradiation) -> f64;
    const fn langleys(this: Irradiation) -> f64;
    const fn par(this: Irradiation) -> Irradiation;
}

implements! { Length: Stored, Value, Copy, PartialOrd }
constants! { Length { ZERO: Length } }
functions! { Length:
    fn from_metres(value: f64) -> Result<Length, Error>;
    const fn metres(this: Length) -> f64;
}

implements! { Precipitation: Stored, Value, Copy, PartialOrd }
functions! { Precipitation:
    fn from_millimetres(value: f64) -> Result<Precipitation, Error>;
    const fn millimetres(this: Precipitation) -> f64;
}

implements! { Temperature: Stored, Value, Copy, PartialOrd }
functions! { Temperature:
    fn from_celsius(value: f64) -> Result<Temperature, Error>;
    const fn celsius(this: Temperature) -> f64;
    fn from_fahrenheit(value: f64) -> Result<Temperature, Error>;
}

functions! { super::root::geometry:
    const fn days_in_year(year: i32) -> u16;
    const fn is_leap_year(year: i32) -> bool;
}

functions! { super::root::geometry::air_mass:
    fn kasten_young(zenith: Angle) -> f64;
    fn fu_rich(zenith: Angle) -> f64;
    fn fu_rich_elevation_factor(elevation: Elevation) -> f64;
    fn pressure_ratio(elevation: Elevation) -> f64;
}
