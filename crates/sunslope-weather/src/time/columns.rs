//! Which columns hold the date and the time.

use std::ops::RangeInclusive;

use sunslope_files::Error;
use sunslope_files::text::Row;
use sunslope_geometry::Setting;

use super::spelling;
use super::title::month_in;
use crate::choices::DateOrder;
use crate::column::Column;
use crate::fold::folded_key;
use crate::heading::{Heading, listed};
use crate::names::words::*;
use crate::names::{Label, SUBJECTS};
use crate::scope::Scope;

pub(super) const ORDERS: [DateOrder; 3] = [DateOrder::YearMonthDay, DateOrder::DayMonthYear, DateOrder::MonthDayYear];
/// The preferred ones first.
const USUAL_DATES: &str = "date lstdate yyyymmdd timestamp datetime obsdate datum fecha data time";
/// So many cells show what a column holds.
const SAMPLE: usize = 200;
const YEARS: RangeInclusive<u16> = 1750..=2150;
const MONTHS: RangeInclusive<u16> = 1..=12;

#[derive(Debug, Clone, Copy)]
pub(super) enum DateColumns {
    Whole(usize),
    /// Without a month, the day is the day of the year.
    Parts {
        year: Option<usize>,
        month: Option<usize>,
        day: usize,
    },
}

/// Where a table keeps its dates and times.
#[derive(Debug, Clone, Copy)]
pub(crate) struct TimeColumns {
    pub(super) date: DateColumns,
    /// A time of day, or only the hour.
    pub(super) time: Option<usize>,
    pub(super) minute: Option<usize>,
}

/// Whether a header's cell could name the dates, or a part of them.
pub(crate) fn names_time(label: &Label) -> bool {
    label.sense.has(DATE | TIME | DAY | DAY_OF_YEAR) && !label.sense.has(SUBJECTS | FLAG | OTHER)
}

/// A stamp without its time of day.
pub(crate) fn date_in(cell: &str) -> &str {
    spelling::split(cell).0
}

fn is_date(cell: &str) -> bool {
    let text = date_in(cell);
    ORDERS.iter().any(|&order| spelling::date(text, order).is_some()) || spelling::unix_time(cell).is_some()
}

fn lacks_century(cell: &str) -> bool {
    cell.len() <= "13-06-58".len() && spells_date(cell) && cell.split(['-', '/', '.', ' ']).all(|part| part.len() < 4)
}

/// Whether it is a date, and could be no number.
pub(crate) fn spells_date(cell: &str) -> bool {
    cell.matches(['-', '/', '.', ' ']).count() > 1 && cell.len() < 50 && is_date(cell)
}

/// Whether a column's name says nothing that is known, and all its cells are whole numbers in this range.
fn holds(scope: Scope<'_>, column: usize, range: RangeInclusive<u16>) -> bool {
    scope.headings[column].label.sense == NOTHING
        && scope.cells(column).all(|cell| cell.parse().is_ok_and(|number| range.contains(&number)))
}

/// Whether a column has two times on one date.
fn has_own_times(scope: Scope<'_>, column: usize) -> bool {
    let stamps = scope.cells(column).map(spelling::split);
    stamps.clone().zip(stamps.skip(1)).take(1000).any(|(one, next)| one.0 == next.0 && one.1 != next.1)
}

/// A year, a month and a day side by side, in a language that is not known.
fn unnamed_parts(scope: Scope<'_>) -> Option<DateColumns> {
    let are_parts = |&year: &usize| {
        let is_filled = scope.cells(year).next().is_some();
        is_filled && holds(scope, year, YEARS) && holds(scope, year + 1, MONTHS) && holds(scope, year + 2, 1..=31)
    };
    let year = (0..scope.headings.len().saturating_sub(2)).find(are_parts)?;
    Some(DateColumns::Parts { year: Some(year), month: Some(year + 1), day: year + 2 })
}

/// A year, a month and a day whose names start alike, as `RECYEAR`, `RECMONTH` and `RECDAY` do.
fn prefixed_parts(scope: Scope<'_>) -> Option<[usize; 3]> {
    scope.headings.iter().enumerate().find_map(|(year, heading)| {
        let prefix = heading.key.strip_suffix("year")?;
        Some([year, scope.column_of(&format!("{prefix}month"))?, scope.column_of(&format!("{prefix}day"))?])
    })
}

impl TimeColumns {
    pub(crate) fn find(scope: Scope<'_>) -> Result<Self, Error> {
        let part = |any, allowed| scope.columns_where(move |heading| heading.label.is(any, allowed)).next();
        // With its ring gone, the Nordic "år" is the Portuguese for air.
        let year = part(YEAR, ID).or(scope.column_of("ar"));
        let month = scope.column_of("month mo mon mm").or(part(MONTH, ID)).or(year.and(scope.column_of("m mn")));
        let holds_days = |&column: &usize| !scope.cells(column).take(SAMPLE).any(|cell| cell.parse() == Ok(0));
        let day =
            part(DAY, ID).or(scope.column_of("dayofmonth da")).or(month.and(scope.column_of("d").filter(holds_days)));
        let [year, month, day] =
            prefixed_parts(scope).filter(|_| year.is_none()).map_or([year, month, day], |parts| parts.map(Some));
        // A column of unknown name between the year and the day is the month, if it can be.
        let between =
            year.zip(day).filter(|&(year, day)| year.abs_diff(day) == 2).map(|(year, day)| year.midpoint(day));
        let holds_months = |&column: &usize| holds(scope, column, MONTHS);
        let month = month.or(between.filter(holds_months));
        // So is one before them the year.
        let holds_years = |&column: &usize| holds(scope, column, YEARS);
        let year = year.or(month.zip(day).and_then(|(month, day)| month.min(day).checked_sub(1)).filter(holds_years));
        let day_of_year = part(DAY_OF_YEAR, DAY).or(scope.column_of("dayofyear"));
        let named = scope.named(Column::Date)?;
        let holds_dates = |&column: &usize| scope.cells(column).take(SAMPLE).any(is_date);
        let worded =
            |heading: &Heading| names_time(&heading.label) && !heading.label.sense.has(MAX | MIN | DAY_OF_YEAR);
        let mut worded: Vec<_> = scope.columns_where(|heading| worded(heading) || heading.key == "yeardoy").collect();
        worded.sort_by_key(|&column| [END, START].map(|sense| scope.headings[column].label.sense.has(sense)));
        let usual = USUAL_DATES.split(' ').filter_map(|key| scope.column_of(key));
        let mut whole = named.into_iter().chain(scope.of_format(Column::Date)).chain(usual).chain(worded).peekable();
        let first_named = whole.peek().copied();
        // pandas and R leave their index unnamed.
        let spells_dates = |&column: &usize| scope.cells(column).take(SAMPLE).any(spells_date);
        // "Date" is also the day of the month, beside a year and a month.
        let day_of_month = month.and(day.or(first_named));
        // A column of years gives the century that a date such as `13-06-58` lacks.
        let has_full_years = year.is_some_and(|year| scope.cells(year).take(SAMPLE).all(|cell| cell.len() == 4));
        let has_parts = named.is_none() && has_full_years && month.and(day).is_some();
        let is_best = |&column: &usize| !has_parts || !scope.cells(column).next().is_some_and(lacks_century);
        let date = match (whole.find(holds_dates).filter(is_best), day_of_month, day_of_year.or(day)) {
            (Some(column), ..) => DateColumns::Whole(column),
            (None, Some(day), _) => DateColumns::Parts { year, month, day },
            (None, None, Some(day)) => DateColumns::Parts { year, month: None, day },
            (None, None, None) => {
                let spelt = (0..scope.headings.len()).find(spells_dates).map(DateColumns::Whole);
                let of_title = first_named
                    .filter(|_| month_in(scope.sheet.table.preamble()).is_some())
                    .map(|day| DateColumns::Parts { year: None, month: None, day });
                spelt.or_else(|| unnamed_parts(scope)).or(of_title).or(first_named.map(DateColumns::Whole)).ok_or_else(
                    || {
                        scope.invalid(format!(
                            "has no column of dates among {}; name it with {}",
                            listed(scope.headings),
                            Setting::DateColumn
                        ))
                    },
                )?
            }
        };
        let (DateColumns::Whole(dates) | DateColumns::Parts { day: dates, .. }) = date;
        let is_time = |heading: &Heading| heading.label.sense.is(TIME | HOUR, START | END | UTC | MINUTE | DAY);
        let times = scope.of_format(Column::Time).chain(scope.columns_where(is_time));
        // Beside dates that have times of their own, `hr` is a humidity.
        let is_needed = !matches!(date, DateColumns::Whole(column) if has_own_times(scope, column));
        let time = scope.named(Column::Time)?.or(times.into_iter().find(|&column| is_needed && column != dates));
        // After the hour, `mm` is no second month.
        let is_named = |column: usize, key| scope.headings.get(column).is_some_and(|heading| heading.key == key);
        let after_hour = time.filter(|&time| is_named(time, "hh") && is_named(time + 1, "mm")).map(|time| time + 1);
        let named_min = || scope.columns_where(|heading| folded_key(&heading.name) == "min").next();
        let minute =
            time.and(part(MINUTE, NOTHING).or_else(named_min).or(after_hour.filter(|&next| Some(next) != month)));
        Ok(Self { date, time, minute })
    }

    /// False for rows of totals and notes.
    pub(crate) fn is_dated(self, row: &Row) -> bool {
        let (DateColumns::Whole(column) | DateColumns::Parts { day: column, .. }) = self.date;
        let cell = row.cell(column);
        let is_note = (row.width() == 1 || row.figures() == 0) && !is_date(cell);
        let is_total = ["total", "sum", "mean", "average"].iter().any(|word| row.cell(0).eq_ignore_ascii_case(word));
        cell.contains(char::is_numeric) && !is_note && !is_total
    }

    /// The columns, in the order of year to minute.
    pub(crate) fn indices(self) -> impl Iterator<Item = (Column, usize)> {
        let dates = match self.date {
            DateColumns::Whole(column) => [Some(column), None, None],
            DateColumns::Parts { year, month, day } => [year, month, Some(day)],
        };
        let times = [self.time, self.minute].into_iter().flatten().map(|index| (Column::Time, index));
        dates.into_iter().flatten().map(|index| (Column::Date, index)).chain(times)
    }
}
