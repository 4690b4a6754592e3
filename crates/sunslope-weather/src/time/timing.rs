//! Whether a table's rows are days or shorter steps, and when each starts.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use sunslope_files::Error;
use sunslope_files::text::{Row, parse_number, quoted};
use sunslope_geometry::{Date, Setting, UtcOffset};

use super::columns::{DateColumns, TimeColumns};
use super::dates::{self, Dated};
use super::spelling::{TimeOfDay, signed_hours, time_of_day, zone_in};
use crate::choices::Stamp;
use crate::dialect::Clock;
use crate::halves::HALF_DAY_SECONDS;
use crate::heading::Heading;
use crate::names::Label;
use crate::names::words::{END, START, Sense};
use crate::scope::Scope;
use crate::warning::{WarningKind, Warnings};

const HOUR: i64 = 3600;
const DAY: i64 = 86_400;
/// Rows that are nearer than this are not days, even if a day's readings are taken at a changing hour.
const SHORTEST_DAY: i64 = 13 * 3600;

static EPOCH: LazyLock<Date> = LazyLock::new(|| Date::new(1970, 1, 1).expect("the date exists"));

/// The start of a date, in seconds since 1970 on the same clock.
fn midnight_of(date: Date) -> i64 {
    i64::from(date.days_since(*EPOCH)) * DAY
}

/// The date of a moment in seconds since 1970, unless that is outside the calendar.
pub(crate) fn date_at(seconds: i64) -> Option<Date> {
    EPOCH.plus_days(i32::try_from(seconds.div_euclid(DAY)).ok()?).ok()
}

/// The clock of a table's steps.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Zone {
    /// The stamps are on this clock, and the starts have been moved to UTC.
    Known(UtcOffset),
    /// The starts are on the clock of the stamps, whichever that is.
    Unknown,
}

#[derive(Debug)]
pub(crate) struct Timing {
    /// The length in seconds of steps that are shorter than a day, and their clock.
    pub(crate) steps: Option<(u32, Zone)>,
    /// Each row's start in seconds since 1970; `None` for a row that is skipped.
    pub(crate) starts: Vec<Option<i64>>,
    pub(crate) stamp: Stamp,
    /// Whether the rows keep to no one step, so that each has the start of its hour.
    pub(crate) is_uneven: bool,
    /// Whether they have times of day.
    pub(crate) has_times: bool,
}

impl Timing {
    /// A table is of days if its column `tmax` has a value a day, however many rows a day it has.
    pub(crate) fn read(
        scope: Scope<'_>,
        columns: TimeColumns,
        tmax: Option<usize>,
        warnings: &mut Warnings,
    ) -> Result<Self, Error> {
        let mut dated = dates::read(scope, columns.date, warnings)?;
        let half_day = scope.sheet.has_half_days.then_some(HALF_DAY_SECONDS);
        let repeats_dates = half_day.is_some() || dated.windows(2).any(|pair| pair[0].date == pair[1].date);
        if let Some(column) = columns.time.filter(|_| repeats_dates || scope.options.stamp.is_some()) {
            add_times(scope, column, columns.minute, &mut dated);
        }
        let stamp_of =
            |row: &Dated| Some(midnight_of(row.date?) + row.time?.seconds - row.time?.offset.map_or(0, seconds_of));
        let has_tmax = |row: &Row| tmax.is_none_or(|column| row.cell(column).contains(char::is_numeric));
        let stamps =
            dated.iter().zip(scope.rows).filter(|(_, row)| has_tmax(row)).filter_map(|(dated, _)| stamp_of(dated));
        if half_day.or_else(|| commonest_gap(stamps)).is_none_or(|gap| gap >= SHORTEST_DAY) {
            let stamp = scope
                .options
                .stamp
                .or((scope.dialect.stamps_days || scope.sheet.ends_days).then_some(scope.dialect.stamp));
            to_local_midnights(scope, &mut dated, warnings);
            return Ok(Self::of_days(&dated, stamp.unwrap_or(Stamp::Start)));
        }
        if let Some((_, row)) = dated
            .iter()
            .zip(scope.rows)
            .find(|(dated, _)| dated.date.is_some() && dated.time.is_none() && columns.time.is_some())
        {
            let cell = quoted(columns.time.map_or("", |column| row.cell(column)));
            return Err(scope.invalid(format!("{cell} is not a time of day; write it as HH:MM")).at_line(row.line()));
        }
        // Spreadsheets leave out a time of 00:00.
        let offset = dated.iter().find_map(|row| row.time?.offset);
        dated.iter_mut().for_each(|row| row.time = row.time.or(Some(TimeOfDay { seconds: 0, offset })));
        let step = half_day.or_else(|| commonest_gap(dated.iter().filter_map(stamp_of))).unwrap_or(DAY);
        let given = half_day.map(|_| Stamp::Start).or(scope.options.stamp);
        let stamp = given.unwrap_or_else(|| evident_stamp(scope, columns, &dated));
        let [first, last] = [dated.iter().filter_map(stamp_of).min(), dated.iter().filter_map(stamp_of).max()]
            .map(|stamp| (stamp.unwrap_or(0) + offset.map_or(0, seconds_of)).rem_euclid(DAY));
        let is_assumed = given.is_none() && stamp == Stamp::Start && !names(scope, columns, START);
        // In summer time, a record that starts at solar midnight starts at one o'clock.
        let solar = scope.sheet.place.longitude.or(scope.options.longitude).map(UtcOffset::nearest_to);
        let is_summer_time = offset.zip(solar).is_some_and(|(own, solar)| seconds_of(own) - seconds_of(solar) == step);
        if is_assumed && !is_summer_time && (first, last) == (step, 0) && dated.len() as i64 * step >= DAY {
            warnings.add(scope.path(), WarningKind::PerhapsEndStamps);
        }
        let zone = offset.map_or_else(|| zone(scope, columns, warnings), Zone::Known);
        let to_start = match stamp {
            Stamp::Start => 0,
            Stamp::Middle => scope.sheet.instant_after_stamp.unwrap_or(0) - step / 2,
            Stamp::End => -step,
        };
        let to_utc = |row: &Dated| match (row.time.and_then(|time| time.offset), zone) {
            (None, Zone::Known(offset)) => -seconds_of(offset),
            _ => 0,
        };
        let mut starts: Vec<_> = dated.iter().map(|row| Some(stamp_of(row)? + to_utc(row) + to_start)).collect();
        let is_uneven = match keep_to_grid(scope, &mut starts, step, warnings) {
            // Times that recur are those of several stations, which must not be averaged.
            Err(_) if step <= HOUR && 10 * starts.iter().collect::<HashSet<_>>().len() > 7 * starts.len() => true,
            kept => kept.map(|()| false)?,
        };
        if is_uneven {
            warnings.add(scope.path(), WarningKind::Uneven);
            starts.iter_mut().flatten().for_each(|start| *start = (*start + step / 2).div_euclid(HOUR) * HOUR);
        }
        Ok(Self {
            steps: Some((if is_uneven { HOUR } else { step } as u32, zone)),
            starts,
            stamp,
            is_uneven,
            has_times: true,
        })
    }

    /// A stamp that ends its day gives the date on which most of that day lay.
    fn of_days(dated: &[Dated], stamp: Stamp) -> Self {
        let start = |row: &Dated| {
            let is_morning = row.time.is_none_or(|time| time.seconds < DAY / 2);
            Some(midnight_of(row.date?) - if stamp == Stamp::End && is_morning { DAY } else { 0 })
        };
        let has_times = dated.iter().any(|row| row.time.is_some());
        Self { steps: None, starts: dated.iter().map(start).collect(), stamp, is_uneven: false, has_times }
    }
}

/// A day's local midnight, written in UTC, has the date of the day before wherever clocks are ahead.
fn to_local_midnights(scope: Scope<'_>, dated: &mut [Dated], warnings: &mut Warnings) {
    let in_utc = |row: &Dated| row.time.filter(|time| time.offset == Some(UtcOffset::UTC)).map(|time| time.seconds);
    match scope.options.utc_offset {
        Some(offset) => {
            // Summer time moves it by an hour.
            let is_midnight = |seconds: i64| {
                seconds >= DAY / 2 - 3600 && (seconds + seconds_of(offset) - DAY).abs() <= 3600 && offset.hours() > 0.0
            };
            for row in dated.iter_mut().filter(|row| in_utc(row).is_some_and(is_midnight)) {
                *row = Dated { date: row.date.and_then(|date| date.plus_days(1).ok()), time: None };
            }
        }
        None if dated
            .iter()
            .all(|row| in_utc(row).is_some_and(|seconds| [DAY - 7200, DAY - 3600].contains(&seconds))) =>
        {
            warnings.add(scope.path(), WarningKind::PerhapsLocalMidnight);
        }
        None => {}
    }
}

pub(crate) fn seconds_of(offset: UtcOffset) -> i64 {
    (offset.hours() * 3600.0).round() as i64
}

fn add_times(scope: Scope<'_>, column: usize, minute: Option<usize>, dated: &mut [Dated]) {
    let as_hhmm = scope.cells(column).filter_map(parse_number).any(|number| number > 24.0);
    for (dated, row) in dated.iter_mut().zip(scope.rows) {
        let minutes =
            minute.and_then(|column| parse_number(row.cell(column))).filter(|minutes| (0.0..=60.0).contains(minutes));
        let time = time_of_day(row.cell(column), as_hhmm);
        dated.time = time
            .map(|time| TimeOfDay { seconds: time.seconds + 60 * minutes.unwrap_or(0.0) as i64, ..time })
            .or(dated.time);
    }
}

/// The commonest value, and the least of those that are as common.
fn commonest(values: impl Iterator<Item = i64>) -> Option<i64> {
    let mut counts = HashMap::<i64, usize>::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    counts.into_iter().max_by_key(|&(value, count)| (count, -value)).map(|(value, _)| value)
}

pub(crate) fn commonest_gap(stamps: impl Iterator<Item = i64>) -> Option<i64> {
    let mut stamps: Vec<_> = stamps.collect();
    stamps.sort_unstable();
    commonest(stamps.windows(2).map(|pair| pair[1] - pair[0]).filter(|&gap| gap > 0)).map(|gap| gap.min(DAY))
}

/// The headings of the columns of date and time.
fn headings<'a>(scope: Scope<'a>, columns: TimeColumns) -> impl Iterator<Item = &'a Heading> {
    let whole = if let DateColumns::Whole(column) = columns.date { Some(column) } else { None };
    columns.time.into_iter().chain(whole).map(move |column| &scope.headings[column])
}

fn names(scope: Scope<'_>, columns: TimeColumns, sense: Sense) -> bool {
    headings(scope, columns).any(|heading| Label::of(&heading.name).sense.has(sense))
}

/// By the column's name, as in `period_end`; by hours that run from 1 to 24; or by the format.
fn evident_stamp(scope: Scope<'_>, columns: TimeColumns, dated: &[Dated]) -> Stamp {
    let says = |sense| names(scope, columns, sense);
    let has_time = |seconds| dated.iter().any(|row| row.time.is_some_and(|time| time.seconds == seconds));
    match () {
        () if scope.sheet.instant_after_stamp.is_some() => Stamp::Middle,
        () if says(START) => Stamp::Start,
        () if says(END) || (has_time(DAY) && !has_time(0)) => Stamp::End,
        () => scope.dialect.stamp,
    }
}

/// The clock of stamps that state none of their own.
fn zone(scope: Scope<'_>, columns: TimeColumns, warnings: &mut Warnings) -> Zone {
    let notes = &scope.sheet.notes;
    let in_notes = || {
        let seconds = notes.field(&["utcoffsetseconds"]).and_then(parse_number).map(|seconds| seconds / 3600.0);
        let field = notes.field(&["timezone", "tz", "utcoffset", "zeitzone", "times", "timestamps", "timereference"]);
        let hours = seconds.or(field.and_then(parse_number)).and_then(|hours| UtcOffset::from_hours(hours).ok());
        hours.or(field.and_then(|text| signed_hours(text).or_else(|| zone_in(text))))
    };
    let of_format = (scope.dialect.clock == Clock::Utc).then_some(UtcOffset::UTC);
    let in_heading = || {
        headings(scope, columns).find_map(|heading| zone_in(&heading.text).or_else(|| zone_in(&heading.description)))
    };
    let stated = scope.sheet.zone.or_else(in_heading).or_else(in_notes).or(of_format);
    let longitude = scope.sheet.place.longitude.or(scope.options.longitude);
    let mut warn = |kind| warnings.add(scope.path(), kind);
    match (stated, scope.options.utc_offset, longitude) {
        (Some(stated), Some(given), _) if stated != given && stated != UtcOffset::UTC => {
            warn(WarningKind::ZoneOverridden { stated, given });
            Zone::Known(given)
        }
        (Some(offset), ..) | (None, Some(offset), _) => Zone::Known(offset),
        (None, None, Some(longitude)) if scope.dialect.clock == Clock::LocalStandard => {
            let offset = UtcOffset::nearest_to(longitude);
            warn(WarningKind::ZoneAssumed { offset });
            Zone::Known(offset)
        }
        _ => Zone::Unknown,
    }
}

/// Skips a few rows that lie between the steps of the others, and refuses many.
fn keep_to_grid(scope: Scope<'_>, starts: &mut [Option<i64>], step: i64, warnings: &mut Warnings) -> Result<(), Error> {
    let phase = commonest(starts.iter().flatten().map(|start| start.rem_euclid(step)));
    let is_stray = |start: &Option<i64>| start.is_some_and(|start| Some(start.rem_euclid(step)) != phase);
    let strays: Vec<_> =
        starts.iter().zip(scope.rows).filter(|(start, _)| is_stray(start)).map(|(_, row)| row.line()).collect();
    if 10 * strays.len() > starts.len() || DAY % step != 0 {
        let message = format!(
            "its rows are not at one step that divides a day: the commonest is {step} s; resample it, or check {}",
            Setting::TimeColumn
        );
        return Err(scope.invalid(message).at_line(strays.first().copied().unwrap_or(scope.rows[0].line())));
    }
    starts.iter_mut().filter(|start| is_stray(start)).for_each(|start| *start = None);
    warnings.add_for_lines(scope.path(), strays, WarningKind::BetweenSteps);
    Ok(())
}
