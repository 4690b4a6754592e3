//! The units that weather files use, and their spellings.

use std::str::FromStr;

use sunslope_files::text::key;
use sunslope_geometry::{Irradiance, Irradiation};

/// A unit's spelling without case, punctuation or "per day".
fn unit_key(text: &str) -> String {
    let key = key(text).replace('²', "2").replace('¹', "1");
    let per_day = ["perday", "day1", "day", "d1", "d"].iter().find_map(|suffix| key.strip_suffix(suffix));
    per_day.unwrap_or(&key).to_owned()
}

macro_rules! units {
    ($(#[$doc:meta])* $name:ident { $($(#[$unit_doc:meta])* $unit:ident = $usual:literal $(| $other:literal)*,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$unit_doc])* #[doc = concat!("Parsed from `", $usual, "`.")] $unit,)*
        }

        /// The error lists the usual spellings.
        impl FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                let given = unit_key(text);
                $(if [$usual $(, $other)*].iter().any(|spelling| unit_key(spelling) == given) {
                    return Ok(Self::$unit);
                })*
                Err(format!("expected one of {}", [$($usual),*].join(", ")))
            }
        }
    };
}

units! {
    /// The unit of a file's temperatures.
    TemperatureUnit {
        /// °C.
        Celsius = "c" | "celsius" | "oc" | "deg c" | "degree c" | "degrees c" | "degrees celsius",
        /// °F.
        Fahrenheit = "f" | "fahrenheit" | "of" | "deg f" | "degree f" | "degrees f" | "degrees fahrenheit",
        /// Kelvin.
        Kelvin = "k" | "kelvin" | "deg k",
        /// Tenths of a °C.
        TenthsCelsius = "0.1c" | "tenths" | "tenths c",
    }
}

units! {
    /// The unit of a file's precipitation.
    PrecipitationUnit {
        /// Millimetres.
        Millimetres = "mm" | "millimetres" | "millimeters" | "kg/m2",
        /// Centimetres.
        Centimetres = "cm" | "centimetres" | "centimeters",
        /// Inches.
        Inches = "in" | "inch" | "inches",
        /// Tenths of a millimetre.
        TenthsMillimetre = "0.1mm" | "tenths" | "tenths mm",
    }
}

units! {
    /// The unit of a file's daily radiation.
    RadiationUnit {
        /// MJ/m².
        MjPerM2 = "mj" | "mj/m2" | "mj/m*m",
        /// kJ/m².
        KjPerM2 = "kj" | "kj/m2",
        /// J/cm².
        JPerCm2 = "j/cm2",
        /// Wh/m².
        WhPerM2 = "wh" | "wh/m2",
        /// kWh/m².
        KwhPerM2 = "kwh" | "kwh/m2" | "kw-hr/m2",
        /// Langleys (cal/cm²).
        Langleys = "langley" | "langleys" | "ly" | "cal/cm2",
        /// W/m² as a mean over 24 hours, as in FLUXNET.
        WPerM2 = "w/m2" | "w",
        /// W/m² as a mean from sunrise to sunset, as in Daymet.
        DaylightWPerM2 = "w/m2-daylight" | "daylight",
    }
}

impl TemperatureUnit {
    pub(crate) fn celsius(self, value: f64) -> f64 {
        match self {
            Self::Celsius => value,
            Self::Fahrenheit => (value - 32.0) / 1.8,
            Self::Kelvin => value - 273.15,
            Self::TenthsCelsius => value / 10.0,
        }
    }
}

impl PrecipitationUnit {
    pub(crate) fn millimetres(self, value: f64) -> f64 {
        match self {
            Self::Millimetres => value,
            Self::Centimetres => value * 10.0,
            Self::Inches => value * 25.4,
            Self::TenthsMillimetre => value / 10.0,
        }
    }
}

impl RadiationUnit {
    /// `None` if the unit needs the day's length, and that is unknown.
    pub(crate) fn irradiation(self, value: f64, day_length_hours: Option<f64>) -> Option<Irradiation> {
        Some(match self {
            Self::MjPerM2 => Irradiation::from_mj_per_m2(value),
            Self::KjPerM2 => Irradiation::from_mj_per_m2(value / 1000.0),
            Self::JPerCm2 => Irradiation::from_mj_per_m2(value / 100.0),
            Self::WhPerM2 => Irradiation::from_wh_per_m2(value),
            Self::KwhPerM2 => Irradiation::from_wh_per_m2(value * 1000.0),
            Self::Langleys => Irradiation::from_langleys(value),
            Self::WPerM2 => Irradiance::from_w_per_m2(value).over_hours(24.0),
            Self::DaylightWPerM2 => Irradiance::from_w_per_m2(value).over_hours(day_length_hours?),
        })
    }
}
