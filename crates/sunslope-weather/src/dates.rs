//! Each row's date, from one column in any usual spelling or from separate columns.

use std::str::FromStr;

use sunslope_files::Error;
use sunslope_files::text::{Row, Table, key, quoted};
use sunslope_geometry::{Date, Month};

use super::Reading;
use super::columns::{Column, DAY, DAY_OF_YEAR, MONTH, YEAR, listed};
use super::formats::{Source, full_year};

/// The order of the parts of a date such as 01/02/2024.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// Parsed from `dmy`.
    DayMonthYear,
    /// Parsed from `mdy`.
    MonthDayYear,
    /// Parsed from `ymd`.
    YearMonthDay,
}

/// The error lists the usual spellings.
impl FromStr for DateOrder {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match key(text).as_str() {
            "dmy" | "dayfirst" | "ddmmyyyy" => Ok(Self::DayMonthYear),
            "mdy" | "monthfirst" | "mmddyyyy" => Ok(Self::MonthDayYear),
            "ymd" | "yearfirst" | "yyyymmdd" => Ok(Self::YearMonthDay),
            _ => Err("expected one of dmy, mdy, ymd".to_owned()),
        }
    }
}

/// Where a table keeps its dates.
#[derive(Clone, Copy)]
pub(crate) enum DateColumns {
    Whole(usize),
    /// Without a month, the day is the day of the year.
    Parts {
        year: Option<usize>,
        month: Option<usize>,
        day: usize,
    },
}

impl DateColumns {
    pub(crate) fn find(reading: &Reading<'_>, source: &Source) -> Result<Self, Error> {
        let table = &source.table;
        let (year, month) = (table.column(YEAR)?, table.column(MONTH)?);
        let (day, day_of_year) = (table.column(DAY)?, table.column(DAY_OF_YEAR)?);
        let holds_dates = |&column: &usize| {
            table.rows().iter().any(|row| ORDERS.iter().any(|&order| parse(row.cell(column), order).is_some()))
        };
        let whole = Column::Date.find(reading, table, source.format)?.map(|found| found.index);
        Ok(match (whole.filter(holds_dates).or(day.filter(holds_dates)), month.and(day), day_of_year.or(day)) {
            (Some(column), ..) => Self::Whole(column),
            (None, Some(day), _) => Self::Parts { year, month, day },
            (None, None, Some(day)) => Self::Parts { year, month: None, day },
            (None, None, None) => Self::Whole(whole.ok_or_else(|| {
                let message = format!("has no column of dates among {}; name it with `date_column`", listed(table));
                Error::invalid(reading.path, message)
            })?),
        })
    }

    /// False for rows of units, totals and notes.
    pub(crate) fn is_dated(self, row: &Row) -> bool {
        let (Self::Whole(column) | Self::Parts { day: column, .. }) = self;
        let cell = row.cell(column);
        let is_note = row.width() == 1 && ORDERS.iter().all(|&order| parse(cell, order).is_none());
        cell.contains(char::is_numeric) && !is_note
    }

    pub(crate) fn read(self, reading: &mut Reading<'_>, table: &Table, rows: &[&Row]) -> Result<Vec<Date>, Error> {
        if reading.options.year.is_some() && !matches!(self, Self::Parts { year: None, .. }) {
            reading.warn("gives its own years, so `year` is not used");
        }
        match self {
            Self::Whole(column) => from_text(reading, rows, column),
            Self::Parts { year, month, day } => from_parts(reading, table, rows, [year, month, Some(day)]),
        }
    }
}

const ORDERS: [DateOrder; 3] = [DateOrder::YearMonthDay, DateOrder::DayMonthYear, DateOrder::MonthDayYear];

fn from_text(reading: &mut Reading<'_>, rows: &[&Row], column: usize) -> Result<Vec<Date>, Error> {
    // Spreadsheets write 13-Jun-20, and never with the year first.
    let names_month = rows.first().is_some_and(|row| row.cell(column).matches(char::is_alphabetic).count() >= 3);
    let order = reading.options.date_order.or(names_month.then_some(DateOrder::DayMonthYear));
    let orders = order.map_or(ORDERS.to_vec(), |order| vec![order]);
    let mut readings: Vec<Vec<Date>> =
        orders.iter().map(|&order| rows.iter().map_while(|row| parse(row.cell(column), order)).collect()).collect();
    let furthest = readings.iter().map(Vec::len).max().unwrap_or(0);
    if let Some(row) = rows.get(furthest) {
        let message =
            format!("{} is not a date in the order of the others; write it as YYYY-MM-DD", quoted(row.cell(column)));
        return Err(Error::invalid(reading.path, message).at_line(row.line()));
    }
    readings.retain(|dates| dates.len() == furthest);
    // Days taken for two-digit years scatter over decades, where days taken for months stay in their years.
    let years = |dates: &Vec<Date>| dates.windows(2).filter(|pair| pair[0].year() != pair[1].year()).count();
    let fewest = readings.iter().map(years).min();
    readings.retain(|dates| Some(years(dates)) == fewest);
    let dates = readings.swap_remove(0);
    if let Some(index) = readings.iter().find_map(|other| dates.iter().zip(other).position(|(one, other)| one != other))
    {
        let cell = quoted(rows[index].cell(column));
        let message = format!("{cell} does not show which part is the day; pass `date_order` dmy, mdy or ymd");
        return Err(Error::ambiguous(reading.path, message).at_line(rows[index].line()));
    }
    if let Some((row, date)) = rows.first().zip(dates.first())
        && !row.cell(column).contains(&date.year().to_string())
    {
        reading.warn(format!("its dates do not spell out the year; {} is read as {date}", quoted(row.cell(column))));
    }
    Ok(dates)
}

/// A time of day after the date is ignored. A spelling that shows its order is read in any `order`.
fn parse(cell: &str, order: DateOrder) -> Option<Date> {
    let cell = cell.strip_suffix(".0").unwrap_or(cell);
    if cell.bytes().all(|byte| byte.is_ascii_digit()) {
        return match (cell.len(), order) {
            // Spreadsheets count days from the end of 1899.
            (5, _) => Date::new(1899, 12, 30).ok()?.plus_days(cell.parse().ok()?).ok(),
            (7, _) => Date::from_day_of_year(cell[..4].parse().ok()?, cell[4..].parse().ok()?).ok(),
            (8 | 12, DateOrder::YearMonthDay) => from_words([&cell[..4], &cell[4..6], &cell[6..8]], order),
            (8, _) => from_words([&cell[..2], &cell[2..4], &cell[4..]], order),
            _ => None,
        }
        .filter(|date| (1700..2400).contains(&date.year()));
    }
    let mut words = cell
        .split(|letter: char| !letter.is_alphanumeric() || "年月日".contains(letter))
        .filter(|word| !word.is_empty());
    let [first, second, third] = [words.next()?, words.next()?, words.next()?];
    from_words([first, second, third.split('T').next()?], order)
}

fn from_words([first, second, third]: [&str; 3], order: DateOrder) -> Option<Date> {
    let named = |word: &str| {
        let is_named = |month: &Month| word.len() >= 3 && month.name().to_lowercase().starts_with(&word.to_lowercase());
        Month::ALL.into_iter().find(is_named).map(Month::number)
    };
    let is_long = |word: &str| word.len() == 4 && named(word).is_none();
    let [year, month, day] = match order {
        _ if is_long(first) => [first, second, third],
        _ if named(first).is_some() => [third, first, second],
        _ if named(second).is_some() && (is_long(third) || order != DateOrder::YearMonthDay) => [third, second, first],
        DateOrder::YearMonthDay => [first, second, third],
        DateOrder::DayMonthYear => [third, second, first],
        DateOrder::MonthDayYear => [third, first, second],
    };
    let year = match year.len() {
        4 => year.parse().ok()?,
        2 => full_year(year.parse().ok()?),
        _ => return None,
    };
    Date::new(year, named(month).or_else(|| month.parse().ok())?, day.parse().ok()?).ok()
}

fn from_parts(
    reading: &mut Reading<'_>,
    table: &Table,
    rows: &[&Row],
    columns: [Option<usize>; 3],
) -> Result<Vec<Date>, Error> {
    let path = reading.path;
    let part = |row: &Row, column: Option<usize>| {
        let whole = |column| {
            let number =
                table.number(row, column)?.filter(|number| number.fract() == 0.0 && (0.0..=9999.0).contains(number));
            let message = || format!("{} is not a year, month or day; write a whole number", quoted(row.cell(column)));
            number.map(|number| number as u16).ok_or_else(|| Error::invalid(path, message()).at_line(row.line()))
        };
        column.map(whole).transpose()
    };
    let parts = rows
        .iter()
        .map(|row| Ok((part(row, columns[0])?, part(row, columns[1])?, part(row, columns[2])?.unwrap_or(0))));
    let parts = parts.collect::<Result<Vec<_>, Error>>()?;

    // Without a column of years, the year moves on where the calendar falls back by more than half of one.
    let place = |&(_, month, day): &(Option<u16>, Option<u16>, u16)| {
        month.map_or(0, |month| 30 * i32::from(month)) + i32::from(day)
    };
    let mut years_on = vec![0; parts.len()];
    for index in 1..parts.len() {
        years_on[index] = years_on[index - 1] + i32::from(place(&parts[index - 1]) - place(&parts[index]) > 183);
    }
    let first_year = reading.options.year.unwrap_or_else(|| {
        let leap_day = parts.iter().position(|&(_, month, day)| matches!((month, day), (None, 366) | (Some(2), 29)));
        let assumed = leap_day.map_or(2001, |index| 2000 - years_on[index]);
        if columns[0].is_none() {
            reading.warn(format!("gives no year, so its days are dated from {assumed}; pass `year` for the true one"));
        }
        assumed
    });
    let date = |(index, row): (usize, &&Row)| {
        let (year, month, day) = parts[index];
        let year = match year.map(i32::from) {
            Some(year @ ..100) => full_year(year),
            year => year.unwrap_or(first_year.saturating_add(years_on[index])),
        };
        let small = |number: u16| u8::try_from(number).unwrap_or(u8::MAX);
        let date =
            month.map_or_else(|| Date::from_day_of_year(year, day), |month| Date::new(year, small(month), small(day)));
        date.map_err(|cause| Error::invalid(path, cause).at_line(row.line()))
    };
    rows.iter().enumerate().map(date).collect()
}
