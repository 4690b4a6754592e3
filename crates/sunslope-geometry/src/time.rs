use crate::bounded::bounded;
use crate::{Angle, Date, Error, Longitude, OutOfRange};

bounded! {
    /// True solar time of day: the sun crosses the meridian at 12.
    SolarTime("solar time", 0.0..=24.0, " h"), from_hours, hours, "hours"
}

bounded! {
    /// How far a clock is ahead of UTC.
    UtcOffset("UTC offset", -12.0..=14.0, " h"), from_hours, hours, "hours"
}

impl SolarTime {
    /// 12:00.
    pub const NOON: Self = Self(12.0);

    /// The Earth's turn since noon, 15° an hour: negative in the morning.
    #[inline]
    pub const fn hour_angle(self) -> Angle {
        Angle::from_degrees((self.0 - 12.0) * 15.0)
    }
}

impl UtcOffset {
    /// No offset.
    pub const UTC: Self = Self(0.0);

    /// The whole-hour clock nearest to mean solar time at a longitude, whose days begin at about solar midnight.
    pub fn nearest_to(longitude: Longitude) -> Self {
        // Adding zero turns -0 into 0.
        Self((longitude.degrees() / 15.0).round() + 0.0)
    }
}

/// A moment, as a clock shows it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ClockTime {
    pub(crate) date: Date,
    pub(crate) hours: f64,
    pub(crate) offset: UtcOffset,
}

impl ClockTime {
    /// The moment `hours` after midnight on a clock with this offset.
    ///
    /// # Errors
    /// Unless `hours` is from 0 to 24.
    pub fn new(date: Date, hours: f64, offset: UtcOffset) -> Result<Self, Error> {
        OutOfRange::check("clock time", hours, 0.0..=24.0, " h")?;
        Ok(Self { date, hours, offset })
    }

    /// The hours since the clock's midnight.
    pub const fn hours(self) -> f64 {
        self.hours
    }

    pub(crate) fn days_since_j2000(self) -> f64 {
        days_since_j2000(self.date, self.hours - self.offset.0)
    }
}

/// The days since 12:00 UTC on 1 January 2000.
pub(crate) fn days_since_j2000(date: Date, utc_hours: f64) -> f64 {
    const J2000_SERIAL: i32 = 730_120;
    f64::from(date.serial() - J2000_SERIAL) + (utc_hours - 12.0) / 24.0
}
