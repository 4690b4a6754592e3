use sunslope_geometry::{Date, DayOfYear, Declination, Sun};

use crate::{DayPart, FactorTable, Hillslope, Potential, SlopeDay};

/// In the order of [`DayPart`]'s variants.
const PARTS: [DayPart; 3] = [DayPart::Whole, DayPart::Morning, DayPart::Afternoon];

/// A slope's factors on any day, either exact or read off the paper's [`FactorTable`].
#[derive(Debug, Clone, PartialEq)]
pub struct Factors {
    hillslope: Hillslope,
    tables: Option<[FactorTable; PARTS.len()]>,
}

impl Factors {
    /// The exact factors.
    pub const fn new(hillslope: Hillslope) -> Self {
        Self { hillslope, tables: None }
    }

    /// Whether factors are interpolated between the table's 24 days, as the paper did.
    #[must_use]
    pub fn with_interpolation(self, interpolate: bool) -> Self {
        Self { tables: interpolate.then(|| PARTS.map(|part| FactorTable::new(self.hillslope, part))), ..self }
    }

    /// The slope.
    pub const fn hillslope(&self) -> Hillslope {
        self.hillslope
    }

    /// A day of no particular year.
    pub fn on_day(&self, day: DayOfYear) -> FactorDay {
        self.of(Some(day), self.hillslope.on_day(day))
    }

    /// A date.
    pub fn on_date(&self, date: Date) -> FactorDay {
        self.of(Some(date.day_of_year()), self.hillslope.on_date(date))
    }

    /// A day with this declination, at the sun's mean distance. It has no place in the table, so it is always exact.
    pub fn at_declination(&self, declination: Declination) -> FactorDay {
        self.of(None, self.hillslope.under(Sun::from_declination(declination)))
    }

    fn of(&self, day: Option<DayOfYear>, course: SlopeDay) -> FactorDay {
        let potentials = match self.tables.as_ref().zip(day) {
            Some((tables, day)) => tables.each_ref().map(|table| table.potential(day)),
            None => PARTS.map(|part| course.potential(part)),
        };
        FactorDay { day, course, potentials }
    }
}

/// One day of [`Factors`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FactorDay {
    day: Option<DayOfYear>,
    course: SlopeDay,
    potentials: [Potential; PARTS.len()],
}

impl FactorDay {
    /// The day of the year, unless only a declination was given.
    pub const fn day(&self) -> Option<DayOfYear> {
        self.day
    }

    /// The sun's exact course over the slope: its declination, lit hours and spells.
    pub const fn course(&self) -> &SlopeDay {
        &self.course
    }

    /// The potential radiation, with the exact or the interpolated factor.
    pub const fn potential(&self, part: DayPart) -> Potential {
        self.potentials[part as usize]
    }
}
