use std::fmt;
use std::str::FromStr;

use crate::{Error, OutOfRange};

/// Whether a year of the Gregorian calendar has 366 days.
#[inline]
pub const fn is_leap_year(year: i32) -> bool {
    year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
}

/// 365, or 366 in a leap year.
#[inline]
pub const fn days_in_year(year: i32) -> u16 {
    365 + is_leap_year(year) as u16
}

/// A month of the year.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "lowercase"))]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Month {
    January,
    February,
    March,
    April,
    May,
    June,
    July,
    August,
    September,
    October,
    November,
    December,
}

impl Month {
    /// January to December.
    pub const ALL: [Self; 12] = {
        use Month::*;
        [January, February, March, April, May, June, July, August, September, October, November, December]
    };

    /// The month with this number, January being 1.
    ///
    /// # Errors
    /// Unless it is from 1 to 12.
    pub fn new(number: u8) -> Result<Self, Error> {
        OutOfRange::check("month", number.into(), 1.0..=12.0, "")?;
        Ok(Self::ALL[usize::from(number) - 1])
    }

    /// 1 for January to 12 for December.
    pub const fn number(self) -> u8 {
        self as u8 + 1
    }

    /// The English name.
    pub const fn name(self) -> &'static str {
        [
            "January",
            "February",
            "March",
            "April",
            "May",
            "June",
            "July",
            "August",
            "September",
            "October",
            "November",
            "December",
        ][self as usize]
    }

    /// The first three letters of the English name.
    pub fn abbreviation(self) -> &'static str {
        &self.name()[..3]
    }

    /// The number of days that it has in a year.
    pub const fn days(self, year: i32) -> u8 {
        (days_before_month(self as usize + 1, year) - days_before_month(self as usize, year)) as u8
    }
}

const fn days_before_month(index: usize, year: i32) -> u16 {
    const COMMON_YEAR: [u16; 13] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
    COMMON_YEAR[index] + (index >= 2 && is_leap_year(year)) as u16
}

/// A day of no particular year, 1 January being 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct DayOfYear(u16);

impl DayOfYear {
    /// The day with this number.
    ///
    /// # Errors
    /// Unless it is from 1 to 366.
    #[inline]
    pub fn new(number: u16) -> Result<Self, Error> {
        OutOfRange::check("day of the year", number.into(), 1.0..=366.0, "")?;
        Ok(Self(number))
    }

    /// From 1 to 366.
    #[inline]
    pub const fn number(self) -> u16 {
        self.0
    }

    /// Days 1 to 366, in order.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (1..=366).map(Self)
    }
}

/// A date of the Gregorian calendar, in the years 1 to 9999. Written and serialized as `YYYY-MM-DD`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    year: i16,
    day_of_year: DayOfYear,
}

impl Date {
    pub(crate) const UNIX_EPOCH: Self = Self { year: 1970, day_of_year: DayOfYear(1) };

    /// The date with this year, month and day of the month.
    ///
    /// # Errors
    /// Unless the year is from 1 to 9999, the month from 1 to 12, and the month has that day.
    pub fn new(year: i32, month: u8, day: u8) -> Result<Self, Error> {
        let month = Month::new(month)?;
        OutOfRange::check("day of the month", day.into(), 1.0..=month.days(year).into(), "")?;
        Self::from_day_of_year(year, days_before_month(month as usize, year) + u16::from(day))
    }

    /// The date with this number in its year, 1 January being 1.
    ///
    /// # Errors
    /// Unless the year is from 1 to 9999 and has that day.
    pub fn from_day_of_year(year: i32, day: u16) -> Result<Self, Error> {
        OutOfRange::check("year", year.into(), 1.0..=9999.0, "")?;
        let day_of_year = DayOfYear::new(day)?;
        if day > days_in_year(year) {
            return Err(Error::NoLeapDay { year });
        }
        Ok(Self { year: year as i16, day_of_year })
    }

    /// The year.
    #[inline]
    pub const fn year(self) -> i32 {
        self.year as i32
    }

    /// The month.
    pub fn month(self) -> Month {
        let passed = (1..12).filter(|&index| days_before_month(index, self.year()) < self.day_of_year.0);
        Month::ALL[passed.count()]
    }

    /// The day of the month, from 1.
    pub fn day(self) -> u8 {
        (self.day_of_year.0 - days_before_month(self.month() as usize, self.year())) as u8
    }

    /// The day of the year.
    #[inline]
    pub const fn day_of_year(self) -> DayOfYear {
        self.day_of_year
    }

    /// The days from `earlier` to this date; negative if `earlier` is later.
    #[inline]
    pub const fn days_since(self, earlier: Self) -> i32 {
        self.serial() - earlier.serial()
    }

    /// The date this many days later, or earlier if negative.
    ///
    /// # Errors
    /// If that falls outside the years 1 to 9999.
    pub fn plus_days(self, days: i32) -> Result<Self, Error> {
        let serial = f64::from(self.serial()) + f64::from(days);
        // The mean year puts this estimate in the right year or the one before.
        let mut year = ((serial - 1.0) / 365.2425).floor().clamp(-1.0, 10_000.0) as i32 + 1;
        if serial > f64::from(days_before_year(year + 1)) {
            year += 1;
        }
        Self::from_day_of_year(year, (serial - f64::from(days_before_year(year))) as u16)
    }

    /// Every date from this one to `last`, both included; none if `last` is earlier.
    pub fn through(self, last: Self) -> impl Iterator<Item = Self> + Clone {
        std::iter::successors(Some(self), |date| date.plus_days(1).ok()).take_while(move |&date| date <= last)
    }

    /// 1 for 1 January of the year 1.
    #[inline]
    pub(crate) const fn serial(self) -> i32 {
        days_before_year(self.year()) + self.day_of_year.0 as i32
    }
}

#[inline]
const fn days_before_year(year: i32) -> i32 {
    let past = year - 1;
    365 * past + past / 4 - past / 100 + past / 400
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month().number(), self.day())
    }
}

impl fmt::Debug for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Date {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let fields = || {
            let (year, rest) = text.split_once('-').filter(|(year, _)| year.len() == 4)?;
            let (month, day) = rest.split_once('-')?;
            Some((year.parse().ok()?, month.parse().ok()?, day.parse().ok()?))
        };
        let (year, month, day) = fields().ok_or_else(|| Error::NotADate { text: text.to_owned() })?;
        Self::new(year, month, day)
    }
}

#[cfg(feature = "serde")]
mod serialization {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{Date, DayOfYear};

    impl Serialize for Date {
        fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
            output.collect_str(self)
        }
    }

    impl<'de> Deserialize<'de> for Date {
        fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
            String::deserialize(input)?.parse().map_err(Error::custom)
        }
    }

    impl<'de> Deserialize<'de> for DayOfYear {
        fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
            Self::new(u16::deserialize(input)?).map_err(Error::custom)
        }
    }
}
