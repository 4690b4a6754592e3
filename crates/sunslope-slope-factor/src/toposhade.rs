use sunslope_geometry::{Irradiation, OutOfRange};

use crate::{DayPart, Error};

/// What to add to each half-day's estimate because terrain shades the station and the slope differently.
///
/// A term is positive where the station has more shade than the slope. Serialized in MJ/m².
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(try_from = "Unchecked"))]
pub struct Toposhade {
    morning: Irradiation,
    afternoon: Irradiation,
}

impl Toposhade {
    /// The terms of the two halves of the day.
    ///
    /// # Errors
    /// Unless each is from -50 to 50 MJ/m².
    pub fn new(morning: Irradiation, afternoon: Irradiation) -> Result<Self, Error> {
        for term in [morning, afternoon] {
            OutOfRange::check("a toposhade term", term.mj_per_m2(), -50.0..=50.0, " MJ/m²")?;
        }
        Ok(Self { morning, afternoon })
    }

    /// The term of a half-day, or the sum of both for a whole day.
    pub fn term(&self, part: DayPart) -> Irradiation {
        match part {
            DayPart::Whole => self.morning + self.afternoon,
            DayPart::Morning => self.morning,
            DayPart::Afternoon => self.afternoon,
        }
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Unchecked {
    morning: Irradiation,
    afternoon: Irradiation,
}

#[cfg(feature = "serde")]
impl TryFrom<Unchecked> for Toposhade {
    type Error = Error;

    fn try_from(terms: Unchecked) -> Result<Self, Error> {
        Self::new(terms.morning, terms.afternoon)
    }
}
