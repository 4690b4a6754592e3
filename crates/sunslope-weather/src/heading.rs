//! All that a file says of each column: its name, the rows above and under it, and a legend.

use std::collections::HashMap;

use sunslope_files::text::{Row, quoted};

use crate::column::{Column, Dimension};
use crate::fold::folded_key;
use crate::names::words::{FLAG, MAX, MEAN, MIN, NOTHING, OTHER, SUM, TEMPERATURE};
use crate::names::{Label, SUBJECTS, Usual, split_brackets, usual};
use crate::sheet::Sheet;
use crate::unit::Unit;
use crate::warning::first_of;

/// Under the header there may be a row of units, a logger's row of statistics, and the like.
const MAX_REMARK_ROWS: usize = 4;

#[derive(Debug)]
pub(crate) struct Heading {
    pub(crate) name: String,
    /// Of the name without its brackets.
    pub(crate) key: String,
    /// The name and the remarks under it.
    pub(crate) text: String,
    /// What a legend says of it.
    pub(crate) description: String,
    pub(crate) label: Label,
    pub(crate) usual: Option<Usual>,
    /// The unit in brackets after the name or in a row under it, whatever it measures.
    pub(crate) own_unit: Option<Unit>,
    legend_unit: Option<Unit>,
}

impl Heading {
    /// The unit that the file states for the column. One among the words of a name counts only `within_name`, since a
    /// format's `P_F` is not in Fahrenheit.
    pub(crate) fn stated_unit(&self, column: Column, within_name: bool) -> Option<Unit> {
        let in_name = self.usual.map_or(self.label.unit, |usual| usual.unit).filter(|_| within_name);
        [self.own_unit, in_name, self.legend_unit].into_iter().flatten().find_map(|unit| unit.of(column.dimension()))
    }

    /// Whether it has this key, with or without what is in its brackets.
    pub(crate) fn is_named(&self, key: &str) -> bool {
        self.key == key || (key.starts_with(&self.key) && folded_key(&self.name) == key)
    }

    pub(crate) fn may_measure(&self, dimension: Dimension) -> bool {
        self.own_unit.is_none_or(|unit| unit.of(dimension).is_some())
    }

    fn new(name: &str, remarks: &[&str], above: &str, description: Option<&str>) -> Self {
        let (outside, bracketed) = split_brackets(name);
        // Under a logger's name, "Min" is a statistic.
        let is_unit = |remark: &&&str| Unit::parse(remark).is_some() && Label::of(remark).sense != MIN;
        let own_unit = bracketed.iter().chain(remarks.iter().filter(is_unit)).find_map(|text| Unit::parse(text));
        let (mut label, mut usual) = (Label::of(name), usual(name));
        label.unit = own_unit.or(label.unit);
        for remark in remarks.iter().filter(|remark| !is_unit(remark)) {
            let remark = Label::of(remark);
            let is_extreme = |usual: &Usual| usual.column == Column::Radiation && remark.sense.has(MAX | MIN);
            usual = usual.filter(|usual| !remark.sense.has(FLAG | OTHER) && !is_extreme(usual));
            label.add(&remark);
        }
        if !label.sense.has(SUBJECTS)
            && !label.is_partial
            && Label::of(above).sense.has(SUBJECTS)
            && is_statistic(&label)
        {
            label.add(&Label::of(above));
        }
        // KNMI gives each description in two languages.
        let described: Vec<_> = description.iter().flat_map(|text| text.rsplit(" / ")).map(Label::of).collect();
        if let Some(whole) = described.iter().find(|label| label.quantity().is_some() && label.unit.is_some()) {
            if usual.is_none()
                && whole.quantity() != label.quantity()
                && label.sense != TEMPERATURE | MAX
                && label.sense != TEMPERATURE | MIN
            {
                label = Label { unit: own_unit.or(whole.unit), is_partial: false, ..whole.clone() };
            }
        } else if let Some(first) = described.first().filter(|_| label.sense == TEMPERATURE) {
            label.sense =
                [MAX, MIN].into_iter().filter(|&end| first.sense.has(end)).fold(label.sense, |sense, end| sense | end);
        }
        Self {
            name: name.to_owned(),
            key: folded_key(&outside),
            text: [&[name], remarks].concat().join(" "),
            description: description.unwrap_or_default().to_owned(),
            label,
            usual,
            own_unit,
            legend_unit: described.iter().find_map(|label| label.unit),
        }
    }
}

fn is_statistic(label: &Label) -> bool {
    label.sense.is(MAX | MIN | MEAN | SUM, NOTHING)
}

/// The heading of each column, and the rows under the remarks. The `ignored` keys mean nothing, and `file_name` may say what a lone column of values holds.
pub(crate) fn headings<'a>(sheet: &'a Sheet, ignored: &[&str], file_name: &str) -> (Vec<Heading>, &'a [Row]) {
    let (table, header) = (&sheet.table, sheet.table.header());
    // A row of units can hold figures such as 0.1 and 1/8, but is not mostly figures.
    let is_remark = |row: &&Row| {
        row.figures() == 0
            || (row.figures() < Row::MANY_FIGURES
                && !row.cell(0).contains(char::is_numeric)
                && row.cells().filter(|cell| Unit::parse(cell).is_some()).count() > 2 * row.figures())
    };
    let (remarks, rows) =
        table.rows().split_at(table.rows().iter().take(MAX_REMARK_ROWS).take_while(is_remark).count());
    let (mut seen, mut spanning_name, mut above) = (HashMap::<&str, usize>::new(), "", "");
    let mut heading = |(column, name): (usize, &'a String)| {
        let under: Vec<_> = remarks
            .iter()
            .filter(|row| row.width() > 1)
            .map(|row| row.cell(column))
            .filter(|cell| !cell.is_empty())
            .collect();
        // A name that spans columns is written in the first alone.
        spanning_name = if name.is_empty() && !under.is_empty() { spanning_name } else { name };
        above = table
            .row_above()
            .filter(|row| row.width() > 1)
            .map(|row| row.cell(column))
            .filter(|cell| !cell.is_empty())
            .unwrap_or(above);
        let nth = seen.entry(name).and_modify(|nth| *nth += 1).or_default();
        let in_full_row = table.row_above().filter(|row| row.width() == header.len()).map(|row| row.cell(column));
        // A name may begin in the row above.
        let begins_above = |cell: &&str| {
            is_statistic(&Label::of(cell)) || (!cell.is_empty() && !spanning_name.contains(char::is_alphabetic))
        };
        let name_in_full = in_full_row.filter(begins_above).map(|cell| format!("{cell} {spanning_name}"));
        let heading = Heading::new(
            name_in_full.as_deref().unwrap_or(spanning_name),
            &under,
            above,
            sheet.notes.description(name, *nth),
        );
        // A header in two languages may give the units in the first alone.
        let unit_above = in_full_row.and_then(|cell| split_brackets(cell).1.into_iter().find_map(Unit::parse));
        Heading { legend_unit: heading.legend_unit.or(unit_above), ..heading }
    };
    let mut headings: Vec<_> = header.iter().enumerate().map(&mut heading).collect();
    for heading in
        headings.iter_mut().filter(|heading| ignored.iter().chain(&sheet.ignored).any(|key| heading.key == *key))
    {
        *heading = Heading { name: heading.name.clone(), ..Heading::new("other", &[], "", None) };
        heading.label.sense = OTHER;
    }
    let names_a_quantity = headings.iter().any(|heading| heading.usual.is_some() || heading.label.quantity().is_some());
    if let Some(values) = headings.iter_mut().find(|heading| !names_a_quantity && heading.label.is_bare_value()) {
        let stem = file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem);
        let named = sheet.notes.quantity().unwrap_or_else(|| Label::of(stem));
        values.label = Label { unit: values.label.unit.or(named.unit), is_partial: false, ..named };
    }
    (headings, rows)
}

/// The columns' names, for a message.
pub(crate) fn listed(headings: &[Heading]) -> String {
    first_of(&headings.iter().map(|heading| quoted(&heading.name)).collect::<Vec<_>>(), 12)
}
