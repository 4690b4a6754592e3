//! Tables that have a month on a row, a month in a column or a row for each element, as a row a day.

use std::ops::Range;

use sunslope_files::text::{Row, Table};

use crate::fold::folded_key;
use crate::names::Label;
use crate::names::words::{DAY, ELEMENT, FLAG, ID, MONTH, NAME, NOTHING, UNIT, VALUE};
use crate::sheet::Sheet;
use crate::time::month_named;

/// A column of elements has no more different cells than this.
const MAX_ELEMENTS: usize = 300;
/// So many of them become columns, at most.
const MAX_QUANTITIES: usize = 40;

/// `names_values` says whether a name is that of a quantity that is read.
pub(crate) fn to_a_row_a_day(mut sheet: Sheet, names_values: impl Fn(&str) -> bool) -> Sheet {
    if let Some(calendar) = Calendar::of(sheet.table.header()) {
        (sheet.table, sheet.pads_months) = (calendar.unrolled(&sheet.table, &names_values), true);
    }
    if let Some(table) = with_a_column_an_element(&sheet.table, &names_values) {
        sheet.table = table;
    }
    sheet
}

pub(crate) fn is_calendar(header: &[String]) -> bool {
    Calendar::of(header).is_some()
}

/// Columns that are the days of a month, or the months of a year.
struct Calendar {
    columns: Range<usize>,
    /// `day` or `month`.
    part: &'static str,
}

impl Calendar {
    fn of(header: &[String]) -> Option<Self> {
        let run = |length: usize, number: &dyn Fn(&str) -> Option<u8>| {
            let start = header
                .windows(length)
                .position(|names| (1..).zip(names).all(|(wanted, name)| number(name) == Some(wanted)))?;
            Some(start..start + length)
        };
        let has = |part| header.iter().any(|name| Label::of(name).is(part, NOTHING));
        let day_number = |name: &str| name.trim_start_matches(|letter: char| !letter.is_ascii_digit()).parse().ok();
        let days = run(31, &day_number).filter(|_| has(MONTH)).map(|columns| Self { columns, part: "day" });
        days.or_else(|| run(12, &month_named).filter(|_| has(DAY)).map(|columns| Self { columns, part: "month" }))
    }

    /// A row for each cell. The values are named as their columns are, if that is as `rain01`.
    fn unrolled(&self, table: &Table, names_values: impl Fn(&str) -> bool) -> Table {
        let kept: Vec<_> = (0..table.header().len()).filter(|column| !self.columns.contains(column)).collect();
        let stem = table.header()[self.columns.start].trim_end_matches(|letter: char| !letter.is_alphabetic());
        let values = if self.part == "day" && names_values(stem) { stem } else { "value" };
        let header = kept.iter().map(|&column| table.header()[column].as_str()).chain([self.part, values]);
        let rows = table.rows().iter().filter(|row| row.figures() > 0).flat_map(|row| {
            let own = kept.iter().map(|&column| row.cell(column));
            (1..).zip(self.columns.clone()).map(move |(number, column): (u8, _)| {
                let number = number.to_string();
                Row::new(
                    row.line(),
                    own.clone().map(|cell| -> &str { cell }).chain([number.as_str(), row.cell(column)]),
                )
            })
        });
        table.rearranged(header.map(str::to_owned).collect(), rows.collect())
    }
}

/// Each row keeps its one value, in the column of its element. Rows of one date are merged later.
fn with_a_column_an_element(table: &Table, names_values: impl Fn(&str) -> bool) -> Option<Table> {
    let labels: Vec<_> = table.header().iter().map(|name| Label::of(name)).collect();
    let named = |any, allowed| labels.iter().position(|label| label.is(any, allowed));
    let value = named(VALUE, NOTHING).or(table.header().iter().position(|name| folded_key(name) == "datavalue"))?;
    let (unit, flag) = (named(UNIT, NOTHING), named(FLAG, ID));
    let mut candidates = named(ELEMENT, NAME | ID).into_iter().chain(0..labels.len()).filter(|&column| column != value);
    let (element, quantities) = candidates.find_map(|column| {
        let mut elements = Vec::new();
        for pair in table.rows().iter().map(|row| (row.cell(column), unit.map_or("", |unit| row.cell(unit)))) {
            if !elements.contains(&pair) {
                elements.push(Some(pair).filter(|_| elements.len() < MAX_ELEMENTS)?);
            }
        }
        // A station's name or a flag's letter is no element, though it may hold a word of weather.
        let is_labelled = labels[column].sense.has(ELEMENT);
        elements
            .retain(|(name, _)| names_values(name) && (is_labelled || (name.len() > 1 && !Label::of(name).is_partial)));
        elements.truncate(MAX_QUANTITIES);
        (!elements.is_empty()).then_some((column, elements))
    })?;
    let kept: Vec<_> =
        (0..labels.len()).filter(|&column| ![Some(value), Some(element), unit, flag].contains(&Some(column))).collect();
    let names = quantities.iter().flat_map(|(name, unit)| {
        [if unit.is_empty() { (*name).to_owned() } else { format!("{name} ({unit})") }, format!("{name} flag")]
    });
    let header = kept.iter().map(|&column| table.header()[column].clone()).chain(names).collect();
    let spread = |row: &Row| {
        let own =
            quantities.iter().position(|&pair| pair == (row.cell(element), unit.map_or("", |unit| row.cell(unit))))?;
        let cells = (0..quantities.len()).flat_map(|place| {
            if place == own { [row.cell(value), flag.map_or("", |flag| row.cell(flag))] } else { ["", ""] }
        });
        Some(Row::new(row.line(), kept.iter().map(|&column| row.cell(column)).chain(cells)))
    };
    Some(table.rearranged(header, table.rows().iter().filter_map(spread).collect()))
}
