//! Between a clock and the sun's time.

use crate::{ClockTime, Date, Longitude, SolarTime, Sun, UtcOffset};

impl UtcOffset {
    /// The hours by which true solar time is ahead of this clock at a longitude, from -12 to 12.
    pub fn solar_lead_hours(self, longitude: Longitude, sun: Sun) -> f64 {
        let lead = longitude.degrees() / 15.0 - self.0 + sun.equation_of_time_minutes() / 60.0;
        // A zone across the date line from its longitude is a whole day off.
        (lead + 12.0).rem_euclid(24.0) - 12.0
    }
}

impl ClockTime {
    /// The moment of the clock's `date` at which a longitude has this solar time.
    pub fn from_solar_time(date: Date, time: SolarTime, longitude: Longitude, offset: UtcOffset) -> Self {
        let under = |sun| {
            let hours = (time.0 - offset.solar_lead_hours(longitude, sun)).rem_euclid(24.0);
            Self { date, hours, offset }
        };
        // The equation of time drifts by up to half a minute a day, so take it again at the first answer.
        under(Sun::at(under(Sun::at_noon(date, longitude))))
    }

    /// The solar time of this moment at a longitude.
    pub fn solar_time(self, longitude: Longitude) -> SolarTime {
        SolarTime((self.hours + self.offset.solar_lead_hours(longitude, Sun::at(self))).rem_euclid(24.0))
    }
}
