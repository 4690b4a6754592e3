use std::ops::RangeInclusive;

use crate::Setting;

/// Why a value was refused.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number lies outside its range.
    #[error(transparent)]
    OutOfRange(#[from] OutOfRange),
    /// The year has fewer days than the one asked for.
    #[error("{year} is not a leap year, so it has no day 366; use a day from 1 to 365, or a leap year")]
    #[non_exhaustive]
    NoLeapDay {
        /// The common year.
        year: i32,
    },
    /// Text is not a date in the form `YYYY-MM-DD`.
    #[error("{text:?} is not a date; write it as YYYY-MM-DD")]
    #[non_exhaustive]
    NotADate {
        /// The text that was given.
        text: String,
    },
    /// Text is not a moment in the form `YYYY-MM-DDTHH:MMZ`.
    #[error("{text:?} is not a time in UTC; write it as 2026-06-21T10:00Z")]
    #[non_exhaustive]
    NotATime {
        /// The text that was given.
        text: String,
    },
    /// Text names no unit of radiation.
    #[error("{text:?} is not a unit of radiation; choose mj, wh, kwh, langley or mol")]
    #[non_exhaustive]
    NotAUnit {
        /// The text that was given.
        text: String,
    },
    /// A slope came without its aspect, or an aspect without its slope.
    #[error("a plane needs a slope and an aspect; give both {} and {}, or neither", Setting::Slope, Setting::Aspect)]
    HalfAPlane,
    /// The steps between a grid's cells are zero, parallel or not finite.
    #[error("the cells have no area on the ground; check the grid's cell size and coordinate system")]
    DegenerateCells,
}

/// A number outside its allowed range. NaN is outside every range.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{quantity} must be from {min} to {max}{unit}, but is {value}")]
#[non_exhaustive]
pub struct OutOfRange {
    /// What the number measures.
    pub quantity: &'static str,
    /// The number that was given.
    pub value: f64,
    /// The smallest allowed value.
    pub min: f64,
    /// The largest allowed value.
    pub max: f64,
    /// The unit as it is written after a number: `"°"`, `" m"` or nothing.
    pub unit: &'static str,
}

impl OutOfRange {
    /// Returns `value` if it lies in `range`.
    ///
    /// # Errors
    /// If it does not, or is NaN.
    #[inline]
    pub fn check(
        quantity: &'static str,
        value: f64,
        range: RangeInclusive<f64>,
        unit: &'static str,
    ) -> Result<f64, Self> {
        if range.contains(&value) {
            return Ok(value);
        }
        let (min, max) = range.into_inner();
        Err(Self { quantity, value, min, max, unit })
    }
}
