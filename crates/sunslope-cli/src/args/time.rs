use anyhow::Result;
use sunslope::geometry::{Date, UtcOffset};
use sunslope::viewshed::{self, Period, limits};

use crate::flags::{count_in, range, usage};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Time (the whole year if none is given)")]
pub(crate) struct TimeArgs {
    /// One day: its number in the year, or YYYY-MM-DD
    #[arg(long, value_name = "N", group = "period", value_parser = day)]
    day: Option<Day>,

    /// A run of days, both ends included; 300..60 crosses the new year
    #[arg(long, value_name = "FIRST..LAST", group = "period", value_parser = |text: &str| range(text, day))]
    days: Option<[Day; 2]>,

    /// The June solstice, the March equinox and the December solstice, a band each
    #[arg(long, group = "period")]
    special_days: bool,

    /// The twelve months, a band each
    #[arg(long, group = "period")]
    monthly: bool,

    /// Only these hours of solar time, such as 6..18 or 9:30..15; 22..2 crosses midnight, and 12..12 is an instant, in W/m²
    #[arg(long, value_name = "START..END", value_parser = |text: &str| range(text, hours))]
    hours: Option<[f64; 2]>,

    /// Read the hours on a clock this far ahead of UTC, such as -7 or +5:45
    #[arg(long, value_name = "HOURS", allow_hyphen_values = true, value_parser = utc_offset)]
    utc_offset: Option<UtcOffset>,

    /// The year that day numbers and months are in
    #[arg(long, default_value_t = Period::DEFAULT_YEAR)]
    year: i32,

    /// Days in one track of the sunmap
    #[arg(long, value_name = "DAYS", default_value_t = 14, value_parser = count_in(limits::DAY_INTERVAL))]
    day_interval: usize,

    /// Hours in one sector of the sunmap
    #[arg(long, value_name = "HOURS", default_value_t = 0.5)]
    hour_interval: f64,

    /// A band for each hour interval of one day, or for each day interval of a longer time
    #[arg(long)]
    each_interval: bool,
}

#[derive(Debug, Clone, Copy)]
enum Day {
    Number(u16),
    Date(Date),
}

impl TimeArgs {
    pub(crate) fn period(&self) -> Result<Period> {
        self.try_period().map_err(usage)
    }

    fn try_period(&self) -> Result<Period, viewshed::Error> {
        let date = |day| match day {
            Day::Number(number) => Date::from_day_of_year(self.year, number),
            Day::Date(date) => Ok(date),
        };
        let mut period = match self.days.or(self.day.map(|day| [day; 2])) {
            Some([Day::Number(first), Day::Number(last)]) => Period::days_of_year(self.year, first, last),
            Some([first, last]) => Period::days(date(first)?, date(last)?),
            None if self.special_days => Period::special_days(self.year),
            None if self.monthly => Period::months(self.year),
            None => Period::year(self.year),
        }?;
        period = period.with_day_interval(self.day_interval)?.with_hour_interval(self.hour_interval)?;
        period = match self.hours {
            Some([start, end]) if end < start => period.with_hours_overnight(start, end)?,
            Some([start, end]) => period.with_hours(start, end)?,
            None => period,
        };
        period = self.utc_offset.map_or(period, |offset| period.with_utc_offset(offset));
        Ok(if self.each_interval { period.each_interval() } else { period })
    }
}

fn day(text: &str) -> Result<Day, String> {
    let date = || text.parse().map(Day::Date);
    text.parse()
        .map(Day::Number)
        .or_else(|_| date())
        .map_err(|_| format!("{text:?} is neither a day from 1 to 366 nor a date such as 2026-06-21"))
}

fn hours(text: &str) -> Result<f64, String> {
    let clock = || {
        let (hours, minutes) = text.split_once(':')?;
        let (whole, minutes) =
            (hours.parse::<f64>().ok()?, minutes.parse::<u8>().ok().filter(|&minutes| minutes < 60)?);
        Some(whole + (f64::from(minutes) / 60.0).copysign(whole))
    };
    text.parse().ok().or_else(clock).ok_or_else(|| format!("{text:?} is not a number of hours such as 6.5 or 6:30"))
}

pub(crate) fn utc_offset(text: &str) -> Result<UtcOffset, String> {
    UtcOffset::from_hours(hours(text)?).map_err(|error| error.to_string())
}
