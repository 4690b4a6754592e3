use std::fmt;
use std::str::FromStr;

use crate::{ClockTime, Date, Error, OutOfRange, UtcOffset};

const SECONDS_PER_HOUR: i64 = 3600;
const SECONDS_PER_DAY: i64 = 24 * SECONDS_PER_HOUR;
/// The start of 2 January of the year 1 and of 31 December 9999, so that every clock has a date for every moment.
const UNIX_SECONDS: [i64; 2] = [-62_135_510_400, 253_402_214_400];

/// A moment, to the second and with no leap seconds. It is written as `2020-06-13T10:00Z`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UtcTime(i64);

impl UtcTime {
    /// The moment at which a clock in Greenwich shows this date and time.
    ///
    /// # Errors
    /// Unless the time is from 00:00 to 24:00. The calendar's first and last day are refused too.
    pub fn new(date: Date, hour: u8, minute: u8) -> Result<Self, Error> {
        OutOfRange::check("minute", minute.into(), 0.0..=59.0, "")?;
        ClockTime::new(date, f64::from(hour) + f64::from(minute) / 60.0, UtcOffset::UTC)?.try_into()
    }

    /// The moment this many seconds after the start of 1970.
    ///
    /// # Errors
    /// If that is outside the years 1 to 9999.
    pub fn from_unix_seconds(seconds: i64) -> Result<Self, Error> {
        let [first, last] = UNIX_SECONDS.map(|limit| limit as f64);
        OutOfRange::check("the time since 1970", seconds as f64, first..=last, " s")?;
        Ok(Self(seconds))
    }

    /// The seconds since the start of 1970.
    pub const fn unix_seconds(self) -> i64 {
        self.0
    }

    /// The moment this many seconds later, or earlier if negative.
    ///
    /// # Errors
    /// If that is outside the years 1 to 9999.
    pub fn plus_seconds(self, seconds: i64) -> Result<Self, Error> {
        Self::from_unix_seconds(self.0.saturating_add(seconds))
    }

    /// The seconds from `earlier` to this moment; negative if `earlier` is later.
    pub const fn seconds_since(self, earlier: Self) -> i64 {
        self.0 - earlier.0
    }

    /// The date that a clock with this offset shows.
    pub fn date(self, offset: UtcOffset) -> Date {
        let days = (self.0 + offset_seconds(offset)).div_euclid(SECONDS_PER_DAY);
        Date::UNIX_EPOCH.plus_days(days as i32).expect("a day's margin keeps every clock inside the calendar")
    }

    /// The moment as a clock with this offset shows it.
    pub fn on_clock(self, offset: UtcOffset) -> ClockTime {
        let seconds = (self.0 + offset_seconds(offset)).rem_euclid(SECONDS_PER_DAY);
        ClockTime { date: self.date(offset), hours: seconds as f64 / SECONDS_PER_HOUR as f64, offset }
    }
}

fn offset_seconds(offset: UtcOffset) -> i64 {
    (offset.hours() * SECONDS_PER_HOUR as f64).round() as i64
}

/// Rounds to the second.
impl TryFrom<ClockTime> for UtcTime {
    type Error = Error;

    fn try_from(time: ClockTime) -> Result<Self, Error> {
        let midnight = i64::from(time.date.days_since(Date::UNIX_EPOCH)) * SECONDS_PER_DAY;
        let seconds = (time.hours * SECONDS_PER_HOUR as f64).round() as i64;
        Self::from_unix_seconds(midnight + seconds - offset_seconds(time.offset))
    }
}

impl fmt::Display for UtcTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = self.0.rem_euclid(SECONDS_PER_DAY);
        write!(f, "{}T{:02}:{:02}", self.date(UtcOffset::UTC), seconds / SECONDS_PER_HOUR, seconds / 60 % 60)?;
        match seconds % 60 {
            0 => f.write_str("Z"),
            second => write!(f, ":{second:02}Z"),
        }
    }
}

impl fmt::Debug for UtcTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for UtcTime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let fields = || {
            let (date, time) = text.strip_suffix('Z')?.split_once('T')?;
            let (hour, rest) = time.split_once(':')?;
            let (minute, second) = rest.split_once(':').unwrap_or((rest, "0"));
            let second = second.parse::<u8>().ok().filter(|&second| second < 60)?;
            Some((date, hour.parse().ok()?, minute.parse().ok()?, second))
        };
        let (date, hour, minute, second) = fields().ok_or_else(|| Error::NotATime { text: text.to_owned() })?;
        Self::new(date.parse()?, hour, minute)?.plus_seconds(second.into())
    }
}

/// A stretch of time from one second to one day long: a model's step.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Span {
    start: UtcTime,
    end: UtcTime,
}

impl Span {
    /// The span of this many seconds from `start`.
    ///
    /// # Errors
    /// Unless they are from 1 to 86,400, and end within the calendar.
    pub fn new(start: UtcTime, seconds: u32) -> Result<Self, Error> {
        OutOfRange::check("the length of a step", seconds.into(), 1.0..=SECONDS_PER_DAY as f64, " s")?;
        Ok(Self { start, end: start.plus_seconds(seconds.into())? })
    }

    /// The hour from `start`.
    ///
    /// # Errors
    /// If it ends beyond the calendar.
    pub fn hour(start: UtcTime) -> Result<Self, Error> {
        Self::new(start, SECONDS_PER_HOUR as u32)
    }

    /// From midnight to midnight on a clock with this offset.
    ///
    /// # Errors
    /// At the ends of the calendar.
    pub fn day(date: Date, offset: UtcOffset) -> Result<Self, Error> {
        Self::new(ClockTime::new(date, 0.0, offset)?.try_into()?, SECONDS_PER_DAY as u32)
    }

    /// When it starts.
    pub const fn start(self) -> UtcTime {
        self.start
    }

    /// When it ends, and the next would start.
    pub const fn end(self) -> UtcTime {
        self.end
    }

    /// Its middle, rounded down to the second.
    pub const fn middle(self) -> UtcTime {
        UtcTime(self.start.0 + self.seconds() as i64 / 2)
    }

    /// Its length in seconds.
    pub const fn seconds(self) -> u32 {
        self.end.seconds_since(self.start) as u32
    }

    /// Its length in hours.
    pub const fn hours(self) -> f64 {
        self.seconds() as f64 / SECONDS_PER_HOUR as f64
    }
}
