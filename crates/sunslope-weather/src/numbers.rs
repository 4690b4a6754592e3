//! A column's numbers as they are written, less those that marks and flags take away.

use sunslope_files::Error;
use sunslope_files::text::Row;

use crate::choose::Choice;
use crate::column::{Column, Dimension};
use crate::dialect::{Verdict, plain_flag};
use crate::fold::fold;
use crate::heading::Heading;
use crate::missing::{is_missing_code, looks_like_filler};

use crate::names::words::{FLAG, ID, VALUE, sense_of};
use crate::scope::Scope;
use crate::unit::Unit;
use crate::warning::{WarningKind, Warnings};

/// Beside any cell with no letter or digit.
const MISSING_WORDS: &str = "m|mm|missing|miss|mq|nd|n.d.|n/d|n.a.|s/d|s.d.|sd|dna|no data|nodata|x|nil|nulo|nr|acum|\
    undefined|#value!|#div/0!|#ref!|#n/d|#nv|inf|-inf|欠測|缺测";
/// The most columns of flags for one column of values.
const MAX_FLAGS: usize = 8;
/// For a trace of precipitation, or none.
const TRACE_WORDS: &str = "t|tr|tr.|trace|traces|traza|trazas|tz|tracce|ip|spur|slad|следы|微量|nil";

pub(crate) struct Numbers {
    pub(crate) choice: Choice,
    /// One for each row.
    pub(crate) values: Vec<Option<f64>>,
    /// The rows whose values were filled in, or are doubtful.
    pub(crate) not_measured: Vec<usize>,
    /// The unit that the cells have after their numbers.
    pub(crate) unit_in_cells: Option<Unit>,
}

impl Numbers {
    /// `is_alone` is whether no other quantity is read, so that every flag in the table is this one's.
    pub(crate) fn read(
        scope: Scope<'_>,
        choice: Choice,
        is_alone: bool,
        warnings: &mut Warnings,
    ) -> Result<Self, Error> {
        let mut numbers = Self { choice, values: Vec::new(), not_measured: Vec::new(), unit_in_cells: None };
        let of_format = scope.dialect.missing.iter().filter(|code| code.0 == choice.column).map(|code| code.1);
        let missing: Vec<_> = of_format
            .chain(scope.options.missing_values.clone())
            .chain(scope.sheet.notes.missing_values(choice.column))
            .collect();
        let can_be_none = matches!(choice.column, Column::Precipitation | Column::Sunshine);
        check_commas(scope, choice.index)?;
        for row in scope.rows {
            let number = numbers.in_cell(scope, row)?.filter(|number| !missing.contains(number));
            numbers.values.push(if can_be_none && number.is_some() && number == scope.dialect.trace {
                Some(0.0)
            } else {
                number
            });
        }
        for flag in flag_columns(scope, choice, is_alone) {
            numbers.obey(scope, flag, can_be_none, |_| true, warnings);
        }
        if let Some(flag) = flag_of_rows(scope) {
            // Its other codes, such as a trace, may be about one column.
            numbers.obey(scope, flag, can_be_none, |verdict| verdict == Verdict::Rejected, warnings);
        }
        Ok(numbers)
    }

    /// The numbers that are no codes.
    pub(crate) fn known(&self) -> impl Iterator<Item = f64> + Clone {
        self.values.iter().flatten().copied().filter(|&number| !is_missing_code(number) && !looks_like_filler(number))
    }

    fn in_cell(&mut self, scope: Scope<'_>, row: &Row) -> Result<Option<f64>, Error> {
        let Choice { column, index, .. } = self.choice;
        let table = &scope.sheet.table;
        let trouble = match table.number(row, index) {
            Ok(number) => return Ok(number),
            Err(trouble) => trouble,
        };
        let cell = fold(row.cell(index));
        let is_in = |words: &str| words.split('|').any(|word| word == cell);
        if column == Column::Precipitation && (is_in(TRACE_WORDS) || cell.starts_with("<0")) {
            return Ok(Some(0.0));
        }
        if !cell.contains(char::is_alphanumeric)
            || is_in(MISSING_WORDS)
            || scope.sheet.notes.marks_missing(column, row.cell(index))
        {
            return Ok(None);
        }
        let end = cell.find(|letter: char| !letter.is_ascii_digit() && !"+-.,".contains(letter)).unwrap_or(cell.len());
        let (digits, after) = cell.split_at(end);
        let unit = Unit::parse(after).and_then(|unit| unit.of(column.dimension())).filter(|unit| unit.symbol != "m");
        // In JMA's tables `]` marks a value from too few readings, and `)` one from nearly all.
        if after.trim() == "]" {
            return Ok(None);
        }
        // A star marks a value that was derived from others, and an extreme may have its time in brackets.
        let is_sound = ["*", "°", ")"].contains(&after.trim())
            || (after.trim().starts_with('(') && after.contains(':'))
            || unit.is_some_and(|unit| *self.unit_in_cells.get_or_insert(unit) == unit);
        if is_sound && !digits.is_empty() { table.number_in(digits, row, index) } else { Err(trouble) }
    }

    fn obey(
        &mut self,
        scope: Scope<'_>,
        flag: usize,
        can_be_none: bool,
        counts: fn(Verdict) -> bool,
        warnings: &mut Warnings,
    ) {
        let heading = &scope.headings[flag];
        let varies = scope.rows.iter().any(|row| row.cell(flag) != scope.rows[0].cell(flag));
        let (mut rejected, mut filled, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
        let mut last = ("", Verdict::Good);
        for (place, (row, value)) in scope.rows.iter().zip(&mut self.values).enumerate() {
            let code = row.cell(flag);
            if code != last.0 {
                last = (code, verdict(scope, heading, code));
            }
            let has_value = value.is_some_and(|number| !is_missing_code(number));
            match last.1 {
                verdict if !counts(verdict) => {}
                Verdict::Zero if can_be_none => *value = value.filter(|_| has_value).or(Some(0.0)),
                Verdict::Missing => *value = None,
                Verdict::Rejected if has_value => {
                    *value = None;
                    rejected.push(row.line());
                }
                Verdict::NotMeasured if has_value && self.choice.column == Column::Radiation => {
                    self.not_measured.push(place);
                    filled.push(row.line());
                }
                Verdict::Unknown if has_value && varies => unknown.push((code, row.line())),
                _ => {}
            }
        }
        // A code that most rows have is the mark of a good value.
        let is_usual =
            |code: &str| 2 * unknown.iter().filter(|flagged| flagged.0 == code).count() > self.known().count();
        let usual = unknown.iter().step_by(unknown.len() / 8 + 1).map(|flagged| flagged.0).find(|code| is_usual(code));
        let unknown = unknown.iter().filter(|flagged| Some(flagged.0) != usual).map(|flagged| flagged.1).collect();
        let name = || scope.headings[self.choice.index].name.clone();
        warnings.add_for_lines(scope.path(), rejected, WarningKind::Rejected { name: name() });
        warnings.add_for_lines(scope.path(), filled, WarningKind::NotMeasured { name: name() });
        warnings.add_for_lines(scope.path(), unknown, WarningKind::UnknownFlag { name: heading.name.clone() });
    }
}

/// Beside `864`, and with no decimals elsewhere in its column, `2,400` is as likely thousands as a decimal comma's 2.4.
fn check_commas(scope: Scope<'_>, index: usize) -> Result<(), Error> {
    let could_be_thousands =
        |cell: &str| cell.split_once(',').is_some_and(|(whole, rest)| rest.len() == 3 && whole != "0");
    let is_hundreds = |cell: &str| cell.parse().is_ok_and(|number: u16| (100..999).contains(&number));
    let mut marked = scope.rows.iter().filter(|row| row.cell(index).contains(',')).peekable();
    let Some(&first) = marked.peek() else { return Ok(()) };
    let is_read_as_decimal = scope.sheet.table.number(first, index).is_ok_and(|number| number < Some(1000.0));
    if is_read_as_decimal
        && marked.all(|row| could_be_thousands(row.cell(index)))
        && scope.cells(index).any(is_hundreds)
    {
        return Err(scope.sheet.table.decimal_or_thousands(first, index));
    }
    Ok(())
}

fn verdict(scope: Scope<'_>, heading: &Heading, code: &str) -> Verdict {
    if code.is_empty() {
        return Verdict::Good;
    }
    match (scope.dialect.flag)(&heading.text, code) {
        Verdict::Unknown => {
            scope.sheet.notes.meaning_of_code(code).map_or(Verdict::Unknown, |meaning| plain_flag("", meaning))
        }
        verdict => verdict,
    }
}

/// A table's only flag, if its name does not say what it is of.
fn flag_of_rows(scope: Scope<'_>) -> Option<usize> {
    let mut flags = scope.columns_where(|heading| heading.label.sense.has(FLAG));
    flags.next().filter(|&only| flags.next().is_none() && scope.headings[only].label.is(FLAG, ID))
}

/// The columns that are named after this one, as `TX_QC`, `QTX` and `f.tx` are, and the bare flags beside it.
fn flag_columns(scope: Scope<'_>, choice: Choice, is_alone: bool) -> Vec<usize> {
    let own = &scope.headings[choice.index].key;
    let is_bare = |heading: &Heading| heading.label.sense.is(FLAG, ID);
    let sense = scope.headings[choice.index].label.sense;
    let is_named_after = |heading: &Heading| {
        let rest = heading.key.strip_prefix(own).or(heading.key.strip_suffix(own));
        rest.is_some_and(|rest| rest == "q" || sense_of(rest).is_some_and(|sense| sense.is(FLAG, ID)))
    };
    // Whatever its name, such a column speaks for the whole row.
    let is_link_state = |index| {
        let first = scope.rows.first().map(|row| row.cell(index)).unwrap_or_default();
        ["online", "offline"].iter().any(|state| first.eq_ignore_ascii_case(state))
    };
    let is_its_flag = |&index: &usize| {
        let heading = &scope.headings[index];
        let follows = |count| (choice.index + 1..=choice.index + count).contains(&index);
        follows(scope.dialect.trailing_flags)
            || is_named_after(heading)
            || heading.name.strip_prefix("f.") == Some(&scope.headings[choice.index].name)
            || (heading.key == *own && heading.label.sense.has(FLAG))
            || (is_bare(heading) && is_alone)
            || is_link_state(index)
            || (follows(1) && heading.label.sense.is(FLAG, ID | VALUE | sense))
            || (heading.key == "suspect" && choice.column.dimension() == Dimension::Energy)
    };
    (0..scope.headings.len()).filter(|&index| index != choice.index).filter(is_its_flag).take(MAX_FLAGS).collect()
}
