use std::fmt;
use std::str::FromStr;

use crate::{Error, Irradiance, Irradiation};

/// The photons in a joule of daylight from 400 to 700 nm (McCree 1972, Agricultural Meteorology 10, 443-453).
const MICROMOLES_PER_JOULE_OF_PAR: f64 = 4.57;

/// The unit of radiation in an array or a table.
///
/// Moles count the photons of photosynthetically active radiation (PAR), which is half of shortwave. So 1 MJ/m² of
/// shortwave is 2.285 mol/m².
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// MJ/m².
    MjPerM2,
    /// Wh/m².
    WhPerM2,
    /// kWh/m².
    KwhPerM2,
    /// cal/cm².
    Langley,
    /// mol/m² of PAR.
    MolPerM2,
    /// W/m², for an instant or a mean.
    WPerM2,
    /// µmol/m²/s of PAR, for an instant or a mean.
    MicromolPerM2PerS,
}

impl Unit {
    /// Every unit.
    pub const ALL: &[Self] = &[
        Self::WPerM2,
        Self::MicromolPerM2PerS,
        Self::MjPerM2,
        Self::WhPerM2,
        Self::KwhPerM2,
        Self::Langley,
        Self::MolPerM2,
    ];
    /// The units of a sum over time, which can be parsed from their [`name`](Self::name)s.
    pub const SUMS: &[Self] = &[Self::MjPerM2, Self::WhPerM2, Self::KwhPerM2, Self::Langley, Self::MolPerM2];

    /// A short name for a setting or the end of a column's name: `mj`, `wh`, `kwh`, `langley`, `mol`, `w` or `umol`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::MjPerM2 => "mj",
            Self::WhPerM2 => "wh",
            Self::KwhPerM2 => "kwh",
            Self::Langley => "langley",
            Self::MolPerM2 => "mol",
            Self::WPerM2 => "w",
            Self::MicromolPerM2PerS => "umol",
        }
    }

    /// The symbol in ASCII, as files hold it: `MJ/m2`. The unit displays as `MJ/m²`.
    pub const fn ascii_symbol(self) -> &'static str {
        match self {
            Self::MjPerM2 => "MJ/m2",
            Self::WhPerM2 => "Wh/m2",
            Self::KwhPerM2 => "kWh/m2",
            Self::Langley => "cal/cm2",
            Self::MolPerM2 => "mol/m2",
            Self::WPerM2 => "W/m2",
            Self::MicromolPerM2PerS => "umol/m2/s",
        }
    }

    /// Whether it measures a flow at an instant, or its mean, and not a sum over time.
    pub const fn is_rate(self) -> bool {
        matches!(self, Self::WPerM2 | Self::MicromolPerM2PerS)
    }

    /// Whether it counts photons of PAR.
    pub const fn counts_photons(self) -> bool {
        matches!(self, Self::MolPerM2 | Self::MicromolPerM2PerS)
    }

    /// What to multiply shortwave radiation in this unit by, to have it in `other`. `None` between a sum and a rate.
    pub fn factor_to(self, other: Self) -> Option<f64> {
        (self.is_rate() == other.is_rate()).then(|| other.per_base_unit() / self.per_base_unit())
    }

    /// How many of it there are in 1 MJ/m² or, for a rate, in 1 W/m².
    fn per_base_unit(self) -> f64 {
        let megajoule = Irradiation::from_mj_per_m2(1.0);
        match self {
            Self::MjPerM2 | Self::WPerM2 => 1.0,
            Self::WhPerM2 => megajoule.wh_per_m2(),
            Self::KwhPerM2 => megajoule.wh_per_m2() / 1000.0,
            Self::Langley => megajoule.langleys(),
            Self::MolPerM2 | Self::MicromolPerM2PerS => megajoule.par().mj_per_m2() * MICROMOLES_PER_JOULE_OF_PAR,
        }
    }
}

impl Irradiation {
    /// This shortwave radiation in a unit. `None` for a [rate](Unit::is_rate).
    pub fn in_unit(self, unit: Unit) -> Option<f64> {
        Some(self.mj_per_m2() * Unit::MjPerM2.factor_to(unit)?)
    }
}

impl Irradiance {
    /// This shortwave radiation in a unit. `None` unless it is a [rate](Unit::is_rate).
    pub fn in_unit(self, unit: Unit) -> Option<f64> {
        Some(self.w_per_m2() * Unit::WPerM2.factor_to(unit)?)
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.ascii_symbol().replace('2', "²").replace("umol", "µmol"))
    }
}

impl FromStr for Unit {
    type Err = Error;

    /// Takes the name or the symbol of one of [`SUMS`](Self::SUMS), in any case.
    fn from_str(text: &str) -> Result<Self, Error> {
        let plain = text.trim().replace('²', "2");
        let fits =
            |unit: &Self| [unit.name(), unit.ascii_symbol()].iter().any(|name| name.eq_ignore_ascii_case(&plain));
        Self::SUMS.iter().copied().find(fits).ok_or_else(|| Error::NotAUnit { text: text.to_owned() })
    }
}
