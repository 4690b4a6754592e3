use sunslope_geometry::{Date, Month, OutOfRange, UtcOffset, days_in_year};

use super::interval::{DayRange, Hours, Interval};
use crate::Error;
use crate::limits::{DAY_INTERVAL, HOUR_INTERVAL, INTERVALS, check_count};

#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
enum Days {
    Run { first: Date, last: Date },
    Months { year: i32 },
    Special { year: i32 },
}

/// The time that insolation is summed over, and how it is divided.
///
/// | option | default | range |
/// |---|---|---|
/// | [`with_hours`](Self::with_hours) | the whole day | 0 to 24 |
/// | [`with_utc_offset`](Self::with_utc_offset) | solar time | |
/// | [`with_day_interval`](Self::with_day_interval) | 14 days | 1 to 366 |
/// | [`with_hour_interval`](Self::with_hour_interval) | 0.5 h | 0.01 to 24 |
/// | [`each_interval`](Self::each_interval) | one total | |
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "stored::Form", into = "stored::Form"))]
pub struct Period {
    days: Days,
    hours: Hours,
    utc_offset: Option<UtcOffset>,
    day_interval: usize,
    hour_interval: f64,
    each_interval: bool,
}

impl Period {
    /// The year to use when it does not matter: a common year, midway between two leap years.
    pub const DEFAULT_YEAR: i32 = 2026;

    const fn of(days: Days) -> Self {
        Self {
            days,
            hours: Hours::WHOLE_DAY,
            utc_offset: None,
            day_interval: 14,
            hour_interval: 0.5,
            each_interval: false,
        }
    }

    /// One day.
    pub const fn day(date: Date) -> Self {
        Self::of(Days::Run { first: date, last: date })
    }

    /// The days from `first` to `last`, both included.
    ///
    /// # Errors
    /// Unless that makes 1 to 65,535 days.
    pub fn days(first: Date, last: Date) -> Result<Self, Error> {
        if last < first {
            return Err(Error::Backwards { first, last });
        }
        check_count("the number of days", last.days_since(first) as usize + 1, INTERVALS)?;
        Ok(Self::of(Days::Run { first, last }))
    }

    /// The days with these numbers, both included. If `last` is the smaller, it falls in the following year.
    ///
    /// # Errors
    /// Unless each is a day of its year, and the years are from 1 to 9999.
    pub fn days_of_year(year: i32, first: u16, last: u16) -> Result<Self, Error> {
        let start = Date::from_day_of_year(year, first)?;
        Self::days(start, Date::from_day_of_year(year + i32::from(last < first), last)?)
    }

    /// A whole year.
    ///
    /// # Errors
    /// Unless it is from 1 to 9999.
    pub fn year(year: i32) -> Result<Self, Error> {
        Self::days_of_year(year, 1, days_in_year(year))
    }

    /// The twelve months of a year, an interval each.
    ///
    /// # Errors
    /// Unless it is from 1 to 9999.
    pub fn months(year: i32) -> Result<Self, Error> {
        Self::year(year).map(|_| Self::of(Days::Months { year }))
    }

    /// The June solstice, the March equinox and the December solstice, an interval each, at declinations of exactly
    /// 23.44°, 0° and -23.44°.
    ///
    /// # Errors
    /// Unless the year is from 1 to 9999.
    pub fn special_days(year: i32) -> Result<Self, Error> {
        Self::year(year).map(|_| Self::of(Days::Special { year }))
    }

    /// Only these hours of each day. Equal hours make an instant, whose results are in W/m².
    ///
    /// # Errors
    /// Unless 0 ≤ `start` ≤ `end` ≤ 24, or for an instant of a run of days or of the months.
    pub fn with_hours(self, start: f64, end: f64) -> Result<Self, Error> {
        OutOfRange::check("the first hour", start, 0.0..=24.0, "")?;
        OutOfRange::check("the last hour", end, start..=24.0, "")?;
        if start == end && !self.is_one_day() && !matches!(self.days, Days::Special { .. }) {
            return Err(Error::InstantOfManyDays);
        }
        Ok(Self { hours: Hours { start, end }, ..self })
    }

    /// Only the hours from `start` on each day to `end` on the next, as under a midnight sun. Intervals count those
    /// of the next day on from 24.
    ///
    /// # Errors
    /// Unless 0 ≤ `end` ≤ `start` ≤ 24, or as [`with_hours`](Self::with_hours) from 24 to 0, which is an instant.
    pub fn with_hours_overnight(self, start: f64, end: f64) -> Result<Self, Error> {
        OutOfRange::check("the first hour", start, 0.0..=24.0, "")?;
        if OutOfRange::check("the last hour", end, 0.0..=start, "")? == 0.0 {
            return self.with_hours(start, 24.0);
        }
        Ok(Self { hours: Hours { start, end: end + 24.0 }, ..self })
    }

    /// Reads the hours on a clock with this offset, and not in solar time. The terrain must know its longitude.
    #[must_use]
    pub const fn with_utc_offset(self, offset: UtcOffset) -> Self {
        Self { utc_offset: Some(offset), ..self }
    }

    /// The days in one track of the sunmap, and in one interval of a run of days.
    ///
    /// # Errors
    /// Unless it is from 1 to 366.
    pub fn with_day_interval(self, days: usize) -> Result<Self, Error> {
        Ok(Self { day_interval: check_count("the day interval", days, DAY_INTERVAL)?, ..self })
    }

    /// The hours in one sector of the sunmap, and in one interval of a single day.
    ///
    /// # Errors
    /// Unless it is from 0.01 to 24.
    pub fn with_hour_interval(self, hours: f64) -> Result<Self, Error> {
        Ok(Self { hour_interval: OutOfRange::check("the hour interval", hours, HOUR_INTERVAL, " h")?, ..self })
    }

    /// A result for each hour interval of a single day, or for each day interval of a run of days.
    #[must_use]
    pub const fn each_interval(self) -> Self {
        Self { each_interval: true, ..self }
    }

    /// The offset of the clock that its hours are read on, or `None` for solar time.
    pub const fn utc_offset(&self) -> Option<UtcOffset> {
        self.utc_offset
    }

    /// Whether it has no length.
    pub fn is_instant(&self) -> bool {
        self.hours.is_instant()
    }

    fn is_one_day(&self) -> bool {
        matches!(self.days, Days::Run { first, last } if first == last)
    }

    /// The days in one track of the sunmap.
    pub const fn day_interval(&self) -> usize {
        self.day_interval
    }

    /// The hours in one sector of the sunmap.
    pub const fn hour_interval(&self) -> f64 {
        self.hour_interval
    }

    /// Whether it gives a result for [each interval](Self::each_interval).
    pub const fn is_by_interval(&self) -> bool {
        self.each_interval
    }

    /// Its intervals in order, each with the days of its tracks.
    pub(crate) fn divide(&self) -> Result<Vec<(Interval, Vec<DayRange>)>, Error> {
        let whole = |name: String, range: DayRange, hours| (Interval::new(name, range, hours), vec![range]);
        Ok(match self.days {
            Days::Special { year } => {
                let days = [
                    ("June solstice", 6, 21, 23.44),
                    ("March equinox", 3, 20, 0.0),
                    ("December solstice", 12, 21, -23.44),
                ];
                let interval = |(name, month, day, declination): (&str, u8, u8, f64)| {
                    let date = Date::new(year, month, day)?;
                    Ok(whole(
                        name.to_owned(),
                        DayRange { declination: Some(declination), ..DayRange::new(date, date) },
                        self.hours,
                    ))
                };
                days.into_iter().map(interval).collect::<Result<_, Error>>()?
            }
            Days::Months { year } => {
                let interval = |month: Month| {
                    let on = |day| Date::new(year, month.number(), day);
                    let name = format!("{year:04}-{:02}", month.number());
                    Ok(whole(name, DayRange::new(on(1)?, on(month.days(year))?), self.hours))
                };
                Month::ALL.into_iter().map(interval).collect::<Result<_, Error>>()?
            }
            Days::Run { first, last } => {
                let run = DayRange::new(first, last);
                let ranges = run.split_by(|date| date.days_since(first) as usize / self.day_interval);
                if !self.each_interval {
                    vec![(Interval::new(run.name(), run, self.hours), ranges)]
                } else if self.is_one_day() {
                    self.hours.steps(self.hour_interval).map(|hours| whole(run.name(), run, hours)).collect()
                } else {
                    ranges.into_iter().map(|range| whole(range.name(), range, self.hours)).collect()
                }
            }
        })
    }
}

#[cfg(feature = "serde")]
mod stored {
    use super::{Days, Error, Hours, Period, UtcOffset};
    use crate::limits::check_version;

    #[derive(serde::Serialize, serde::Deserialize)]
    pub(super) struct Form {
        version: usize,
        days: Days,
        hours: [f64; 2],
        utc_offset: Option<UtcOffset>,
        day_interval: usize,
        hour_interval: f64,
        each_interval: bool,
    }

    impl From<Period> for Form {
        fn from(period: Period) -> Self {
            let Period { days, hours: Hours { start, end }, utc_offset, day_interval, hour_interval, each_interval } =
                period;
            let hours = [start, end];
            Self { version: 1, days, hours, utc_offset, day_interval, hour_interval, each_interval }
        }
    }

    impl TryFrom<Form> for Period {
        type Error = Error;

        fn try_from(form: Form) -> Result<Self, Error> {
            check_version(form.version)?;
            let period = match form.days {
                Days::Run { first, last } => Self::days(first, last),
                Days::Months { year } => Self::months(year),
                Days::Special { year } => Self::special_days(year),
            }?;
            let [start, end] = form.hours;
            let period = if end > 24.0 {
                period.with_hours_overnight(start, end - 24.0)
            } else {
                period.with_hours(start, end)
            }?;
            Self { utc_offset: form.utc_offset, each_interval: form.each_interval, ..period }
                .with_day_interval(form.day_interval)?
                .with_hour_interval(form.hour_interval)
        }
    }
}
