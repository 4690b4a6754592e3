//! A table as its file has it, with what the rest of the file says.

use std::ops::RangeBounds;

use sunslope_files::Error;
use sunslope_files::text::{Document, Row, Table, parse_number};
use sunslope_geometry::{Date, UtcOffset};

use crate::column::Column;
use crate::fold::folded_key;
use crate::names::split_brackets;
use crate::notes::Notes;
use crate::place::Place;
use crate::unit::Unit;
use crate::warning::WarningKind;

#[derive(Debug)]
pub(crate) struct Sheet {
    pub(crate) table: Table,
    pub(crate) notes: Notes,
    pub(crate) place: Place,
    /// The clock of the stamps, if the file gives it apart from them.
    pub(crate) zone: Option<UtcOffset>,
    /// The seconds from its stamp to the instant that a row's values are of.
    pub(crate) instant_after_stamp: Option<i64>,
    /// Whether its months may come from different years.
    pub(crate) is_typical_year: bool,
    /// Whether the stamp of a day is its end, in a format where that depends on the table.
    pub(crate) ends_days: bool,
    /// Whether every month has 31 days, of which the last may not exist.
    pub(crate) pads_months: bool,
    /// Whether its rows are mornings and afternoons, which meet at solar noon whatever their times say.
    pub(crate) has_half_days: bool,
    /// The units that this file's format gives it, and whether they were told from its values.
    pub(crate) units: Vec<(Column, Unit)>,
    pub(crate) units_are_inferred: bool,
    /// The keys of columns that this file does not fill.
    pub(crate) ignored: Vec<&'static str>,
    /// The elements of a long table that are not read.
    pub(crate) left_out: Vec<String>,
    /// The days, in order, whose radiation its comments call an estimate.
    pub(crate) estimated: Vec<Date>,
    pub(crate) warning: Option<WarningKind>,
}

impl Sheet {
    pub(crate) fn new(table: Table) -> Self {
        let footer = table.rows().iter().rev().take_while(|row| row.figures() == 0).take(50);
        let footer = footer.map(|row| row.cells().collect::<Vec<_>>().join(", "));
        // Units that stand under no one column each still hold for the columns of their kind.
        let unplaced = table.rows().first().filter(|row| row.width() == 1).map(|row| split_brackets(row.cell(0)).1);
        let units = unplaced.filter(|units| units.len() > 1).map(|units| format!("units; ({})", units.join("); (")));
        let notes = [table.preamble().to_owned()].into_iter().chain(units).chain(footer).collect::<Vec<_>>().join("\n");
        Self::with_notes(table, &notes)
    }

    pub(crate) fn with_notes(table: Table, notes: &str) -> Self {
        let notes = Notes::new(notes);
        Self {
            table,
            place: Place::in_notes(notes.text()),
            notes,
            zone: None,
            instant_after_stamp: None,
            is_typical_year: false,
            ends_days: false,
            pads_months: false,
            has_half_days: false,
            units: Vec::new(),
            units_are_inferred: false,
            ignored: Vec::new(),
            left_out: Vec::new(),
            estimated: Vec::new(),
            warning: None,
        }
    }

    /// The rows of a format that has no header, under `names`, which spaces separate.
    pub(crate) fn of_rows(document: &Document, names: &str, rows: impl IntoIterator<Item = Row>) -> Self {
        let header = names.split_whitespace().map(str::to_owned).collect();
        Self::with_notes(Table::of_rows(&document.path, header, rows.into_iter().collect()), "")
    }

    /// The same for the delimited lines after the first `skipped`, each with a cell for every name.
    pub(crate) fn headless(document: &Document, skipped: usize, names: &str) -> Result<Self, Error> {
        let start = document.text.split_inclusive('\n').take(skipped).map(str::len).sum();
        let header = names.split_whitespace().map(str::to_owned).collect();
        Ok(Self::with_notes(Table::headless(&document.path, &document.text[start..], skipped as u64 + 1, header)?, ""))
    }

    /// The same for a format whose lines are the days from `first` on, with no date.
    pub(crate) fn of_days_from(document: &Document, first: Date, skipped: usize, names: &str) -> Result<Self, Error> {
        let lines = numbered(document.text.trim_end()).skip(skipped).zip(0..);
        let row = |((line, number), days): ((&str, u64), i32)| {
            let date = first.plus_days(days).map(|date| date.to_string()).unwrap_or_default();
            Row::new(number, [date.as_str()].into_iter().chain(line.split_whitespace()))
        };
        Self::of_rows(document, &format!("date {names}"), lines.map(row)).with_full_rows()
    }

    /// Refuses a row that has not one cell for each name.
    pub(crate) fn with_full_rows(self) -> Result<Self, Error> {
        match self.table.rows().iter().find(|row| row.cell_count() != self.table.header().len()) {
            Some(row) => {
                Err(Error::invalid(self.table.path(), "has not as many values as its format asks for; mend the row")
                    .at_line(row.line()))
            }
            None => Ok(self),
        }
    }

    /// Gives each row a cell that is made from its others, in the column of this name or else in a new one.
    pub(crate) fn set_column(&mut self, name: &str, cell: impl Fn(&Row) -> String) {
        self.set_cells(self.column(&folded_key(name)).unwrap_or(self.table.header().len()), name, cell);
    }

    /// The same for the column at this place, which is new if it is past the last.
    pub(crate) fn set_cells(&mut self, column: usize, name: &str, cell: impl Fn(&Row) -> String) {
        let mut header = self.table.header().to_vec();
        header.extend((column == header.len()).then(|| name.to_owned()));
        let row = |row: &Row| {
            let made = cell(row);
            Row::new(row.line(), (0..header.len()).map(|place| if place == column { &made } else { row.cell(place) }))
        };
        let rows = self.table.rows().iter().map(row).collect();
        self.table = self.table.rearranged(header, rows);
    }

    pub(crate) fn keep_rows(&mut self, is_wanted: impl Fn(&Row) -> bool) {
        let rows = self.table.rows().iter().filter(|row| is_wanted(row)).cloned().collect();
        self.table = self.table.rearranged(self.table.header().to_vec(), rows);
    }

    /// Makes empty precipitation 0. A day with no Tmax either may not have been observed, and stays empty.
    pub(crate) fn fill_dry_days(&mut self, rain_key: &str, tmax_key: &str) {
        let Some((rain, tmax)) = self.column(rain_key).zip(self.column(tmax_key)) else { return };
        let is_dry = |row: &Row| row.cell(rain).is_empty() && !row.cell(tmax).is_empty();
        self.set_column(rain_key, |row| if is_dry(row) { "0" } else { row.cell(rain) }.to_owned());
    }

    /// The column whose name has this key, apart from anything in brackets.
    pub(crate) fn column(&self, key: &str) -> Option<usize> {
        self.table.header().iter().position(|name| folded_key(&split_brackets(name).0) == key)
    }

    /// Whether it has a column for each of `keys`, which spaces separate.
    pub(crate) fn has(&self, keys: &str) -> bool {
        keys.split(' ').all(|key| self.column(key).is_some())
    }

    pub(crate) fn has_one_starting(&self, start: &str) -> bool {
        self.table.header().iter().any(|name| folded_key(name).starts_with(start))
    }

    /// The cells of a column that are not empty.
    pub(crate) fn cells(&self, key: &str) -> impl Iterator<Item = &str> + Clone {
        let rows =
            self.column(key).into_iter().flat_map(|column| self.table.rows().iter().map(move |row| row.cell(column)));
        rows.filter(|cell| !cell.is_empty())
    }
}

/// Each line of a text with its number, counted from 1.
pub(crate) fn numbered(text: &str) -> impl Iterator<Item = (&str, u64)> + Clone {
    text.lines().zip(1..)
}

/// The words of a line, if there are so many and all are numbers.
pub(crate) fn numbers(line: &str, count: impl RangeBounds<usize>) -> Option<Vec<&str>> {
    let words: Vec<_> = line.split_whitespace().collect();
    (count.contains(&words.len()) && words.iter().all(|word| parse_number(word).is_some())).then_some(words)
}

pub(crate) fn has_extension(document: &Document, extension: &str) -> bool {
    document.name.rsplit_once('.').is_some_and(|(_, found)| found.eq_ignore_ascii_case(extension))
}
