//! Finds a table's header among the titles and notes above it.

use std::cmp::Reverse;

use super::row::Row;
use super::split::Separator;

/// How far down a text the header may be.
const MAX_PREAMBLE_LINES: usize = 500;
const MAX_HEADER_BYTES: usize = 1 << 16;
/// The most lines of units and remarks between a header and its values.
const MAX_LINES_TO_VALUES: usize = 8;

/// How well a line's cells would do as a header. From [`CERTAIN`](Self::CERTAIN) on, the search ends at its values.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(pub u8);

impl Score {
    /// No header.
    pub const NONE: Self = Self(0);
    /// The least score of a line that is a header beyond doubt.
    pub const CERTAIN: Self = Self(10);
}

/// A line that may be a header. Lines are counted from 0.
#[derive(Debug)]
pub(super) struct Header {
    pub(super) line: usize,
    pub(super) separator: Separator,
    pub(super) names: Vec<String>,
    first_values: Option<usize>,
    /// Whether it has a name, or an empty cell, for each of those values.
    covers_values: bool,
    /// Whether a column with no name comes before its first, as R writes the rows' numbers.
    pub(super) skips_a_column: bool,
    score: Score,
}

impl Header {
    /// The best header. A title can have the words of one, so of two that are as good, the nearer to the values wins.
    pub(super) fn find(lines: &[&str], score: &impl Fn(&[String]) -> Score) -> Option<Self> {
        let mut best: Option<Self> = None;
        for line in 0..lines.len().min(MAX_PREAMBLE_LINES) {
            let past_values = best.as_ref().and_then(|best| best.first_values).is_some_and(|values| values <= line);
            if past_values && best.as_ref().is_some_and(Self::is_certain) {
                break;
            }
            let Some(found) = Self::on(lines, line, &Separator::ALL, score) else { continue };
            let nearer = !past_values && found.first_values.is_some();
            if best.as_ref().is_none_or(|best| found.rank() > best.rank() || (found.rank() == best.rank() && nearer)) {
                best = Some(found);
            }
        }
        best
    }

    fn rank(&self) -> (bool, Score, bool) {
        (
            self.first_values.is_some(),
            if self.covers_values { self.score } else { self.score.min(Score::CERTAIN) },
            self.covers_values,
        )
    }

    pub(super) fn heads_values(&self) -> bool {
        self.first_values.is_some() && self.score >= Score::CERTAIN
    }

    fn is_certain(&self) -> bool {
        self.covers_values && self.score >= Score::CERTAIN
    }

    fn on(lines: &[&str], line: usize, separators: &[Separator], score: &impl Fn(&[String]) -> Score) -> Option<Self> {
        let text =
            Some(lines[line]).filter(|text| text.len() <= MAX_HEADER_BYTES && text.contains(char::is_alphabetic))?;
        let split_by = |&separator: &Separator| {
            let names = separator.names(text);
            let score = Some(score(&names)).filter(|&score| score > Score::NONE)?;
            let is_marked = matches!(separator, Separator::Mark(_));
            let below =
                (line + 1..lines.len()).filter(|&below| !lines[below].trim().is_empty()).take(MAX_LINES_TO_VALUES);
            let values = below.map(|below| separator.row(lines[below], below as u64)).find(|row| {
                let least = if is_marked { 1 + usize::from(names.len() > 3) } else { row.cell_count().div_ceil(2) };
                // A sentence may hold a few numbers too.
                let words = row.cells().filter(|cell| cell.starts_with(char::is_alphabetic)).count();
                let is_prose = !is_marked && words > names.len() && 2 * words > row.cell_count();
                row.figures() >= least.clamp(1, Row::MANY_FIGURES) && 2 * row.cell_count() > names.len() && !is_prose
            });
            let misfit = values.as_ref().map(|row| Reverse(row.cell_count().abs_diff(names.len())));
            let indent = text.len() - text.trim_start().len();
            let is_left_of_names = |row: &Row| {
                !is_marked && lines[row.line() as usize].get(..indent).is_some_and(|left| left.trim() == row.cell(0))
            };
            let skips_a_column = values.as_ref().is_some_and(|row| {
                row.cell_count() == names.len() + 1
                    && (is_left_of_names(row) || (row.cell(0) == "1" && text.starts_with('"')))
            });
            let covers_values = values
                .as_ref()
                .is_some_and(|row| !is_marked || skips_a_column || row.width() <= separator.row(text, 0).cell_count());
            let first_values = values.map(|row| row.line() as usize);
            let preference = (names.len() > 1, first_values.is_some(), is_marked, score, misfit, names.len());
            Some((preference, Self { line, separator, names, first_values, covers_values, skips_a_column, score }))
        };
        // A line of one cell is read the same with any mark, and is tried with the last.
        let is_in_line = |separator: &&Separator| match **separator {
            Separator::Mark(mark) => text.contains(char::from(mark)) || mark == b',',
            Separator::Gaps => text.trim().contains("  "),
            Separator::Spaces => true,
        };
        separators
            .iter()
            .filter(is_in_line)
            .filter_map(split_by)
            .max_by_key(|(preference, _)| *preference)
            .map(|(_, header)| header)
    }

    /// The line after this table's last values, if a table with other columns follows.
    pub(super) fn next_table(&self, lines: &[&str], score: &impl Fn(&[String]) -> Score) -> Option<usize> {
        let first_values = self.first_values?;
        let mut end = first_values;
        for line in first_values..lines.len() {
            let is_mostly_digits = || 4 * lines[line].bytes().filter(u8::is_ascii_digit).count() > lines[line].len();
            if lines[line].trim_start_matches([' ', '"']).starts_with(|first: char| first.is_ascii_digit())
                || is_mostly_digits() && lines[line].contains('"')
            {
                end = line + 1;
                continue;
            }
            let row = self.separator.row(lines[line], 0);
            if row.figures() > 0 {
                end = if 2 * row.cell_count() > self.names.len() + 1 { line + 1 } else { end };
            } else if let Some(other) = Self::on(lines, line, &[self.separator], score)
                && other.is_certain()
                && other.names != self.names
            {
                return Some(end);
            }
        }
        None
    }
}
