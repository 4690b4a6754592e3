use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Sub};

use crate::Error;
use crate::bounded::bounded;

const MJ_PER_WH: f64 = 0.0036;
/// The thermochemical calorie, 4.184 J, on a square centimetre.
const MJ_PER_M2_PER_LANGLEY: f64 = 0.04184;

/// Radiant energy on a unit of area. Differences may be negative. Serialized in MJ/m².
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Irradiation(f64);

impl Irradiation {
    /// No energy.
    pub const ZERO: Self = Self(0.0);

    /// From a value in MJ/m².
    #[inline]
    pub const fn from_mj_per_m2(value: f64) -> Self {
        Self(value)
    }

    /// From a value in Wh/m².
    #[inline]
    pub const fn from_wh_per_m2(value: f64) -> Self {
        Self(value * MJ_PER_WH)
    }

    /// From a value in langleys (cal/cm²).
    #[inline]
    pub const fn from_langleys(value: f64) -> Self {
        Self(value * MJ_PER_M2_PER_LANGLEY)
    }

    /// The value in MJ/m².
    #[inline]
    pub const fn mj_per_m2(self) -> f64 {
        self.0
    }

    /// The value in Wh/m².
    #[inline]
    pub const fn wh_per_m2(self) -> f64 {
        self.0 / MJ_PER_WH
    }

    /// The value in langleys (cal/cm²).
    #[inline]
    pub const fn langleys(self) -> f64 {
        self.0 / MJ_PER_M2_PER_LANGLEY
    }

    /// Whether a day's sum passes the `extraterrestrial` one by more than the 1 MJ/m² that twilight and a sensor's
    /// offset can explain.
    pub fn is_impossible_under(self, extraterrestrial: Self) -> bool {
        self.0 - extraterrestrial.0 > 1.0
    }

    /// The photosynthetically active part of shortwave radiation: one half (Winslow et al. 2001, section 3.4).
    #[inline]
    pub const fn par(self) -> Self {
        Self(self.0 * 0.5)
    }
}

/// Radiant power on a unit of area. Serialized in W/m².
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Irradiance(f64);

impl Irradiance {
    /// From a value in W/m².
    #[inline]
    pub const fn from_w_per_m2(value: f64) -> Self {
        Self(value)
    }

    /// The value in W/m².
    #[inline]
    pub const fn w_per_m2(self) -> f64 {
        self.0
    }

    /// Whether a mean over this many hours passes the `extraterrestrial` one by more than clouds, twilight and a
    /// sensor's offset can explain.
    pub fn is_impossible_under(self, extraterrestrial: Self, hours: f64) -> bool {
        match hours {
            // For minutes at a time, the edges of clouds focus the light.
            ..0.5 => self.0 > 1.5 * extraterrestrial.0 + 100.0,
            ..12.0 => self.0 > 1.1 * extraterrestrial.0 + 80.0,
            _ => self.over_hours(hours).is_impossible_under(extraterrestrial.over_hours(hours)),
        }
    }

    /// The energy delivered in this many hours.
    #[inline]
    pub const fn over_hours(self, hours: f64) -> Irradiation {
        Irradiation::from_wh_per_m2(self.0 * hours)
    }
}

macro_rules! arithmetic {
    ($($name:ident),*) => {$(
        impl Add for $name {
            type Output = Self;
            #[inline]
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl AddAssign for $name {
            #[inline]
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }

        impl Sub for $name {
            type Output = Self;
            #[inline]
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl Mul<f64> for $name {
            type Output = Self;
            #[inline]
            fn mul(self, factor: f64) -> Self {
                Self(self.0 * factor)
            }
        }

        impl Div<f64> for $name {
            type Output = Self;
            #[inline]
            fn div(self, divisor: f64) -> Self {
                Self(self.0 / divisor)
            }
        }

        impl Div for $name {
            type Output = f64;
            #[inline]
            fn div(self, other: Self) -> f64 {
                self.0 / other.0
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
                values.fold(Self(0.0), Add::add)
            }
        }
    )*};
}

arithmetic!(Irradiation, Irradiance);

bounded! {
    /// The height of the ground above sea level.
    Elevation("elevation", -500.0..=9000.0, " m"), from_metres, metres, "metres"
}

bounded! {
    /// A distance along the ground, or a height above it.
    Length("length", 0.0..=40_000_000.0, " m"), from_metres, metres, "metres"
}

bounded! {
    /// An air or dew-point temperature.
    Temperature("temperature", -95.0..=65.0, " °C"), from_celsius, celsius, "°C"
}

bounded! {
    /// A depth of rain or melted snow, over a day or longer.
    Precipitation("precipitation", 0.0..=30_000.0, " mm"), from_millimetres, millimetres, "millimetres"
}

impl Elevation {
    /// 0 m.
    pub const SEA_LEVEL: Self = Self(0.0);
}

impl Length {
    /// 0 m.
    pub const ZERO: Self = Self(0.0);
}

impl Temperature {
    /// 0 °C.
    pub const FREEZING: Self = Self(0.0);

    /// From a value in °F.
    ///
    /// # Errors
    /// Unless it is from -139 to 149.
    pub fn from_fahrenheit(value: f64) -> Result<Self, Error> {
        Self::from_celsius((value - 32.0) / 1.8)
    }
}
