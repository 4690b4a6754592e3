//! One line of a table.

/// A line's cells, trimmed.
#[derive(Debug, Clone)]
pub struct Row {
    line: u64,
    text: String,
    /// Where in `text` each cell ends.
    ends: Vec<usize>,
    width: usize,
    figures: usize,
}

impl Row {
    /// So many [`figures`](Self::figures) make a row of values beyond doubt.
    pub const MANY_FIGURES: usize = 3;

    /// The row on this line of its file, counted from 1.
    pub fn new(line: u64, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut row = Self { line, text: String::new(), ends: Vec::new(), width: 0, figures: 0 };
        for cell in cells {
            let (cell, trimmed) = (cell.as_ref(), cell.as_ref().trim());
            // Quotes that follow a space are not quotes to the CSV reader.
            let unquoted =
                trimmed.strip_prefix('"').filter(|_| cell.starts_with(' ')).and_then(|rest| rest.strip_suffix('"'));
            let cell = unquoted.map_or(trimmed, str::trim);
            row.text.push_str(cell);
            row.ends.push(row.text.len());
            if !cell.is_empty() {
                row.width = row.ends.len();
                row.figures += usize::from(row.figures < Self::MANY_FIGURES && is_figure(cell));
            }
        }
        row
    }

    /// The line of the file, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// A cell; empty past the end of a short row.
    pub fn cell(&self, column: usize) -> &str {
        if column >= self.width {
            return "";
        }
        &self.text[if column == 0 { 0 } else { self.ends[column - 1] }..self.ends[column]]
    }

    /// The cells, up to the last that is not empty.
    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width).map(|column| self.cell(column))
    }

    /// The number of cells, empty ones included.
    pub fn cell_count(&self) -> usize {
        self.ends.len()
    }

    /// Up to the last cell that is not empty.
    pub fn width(&self) -> usize {
        self.width
    }

    /// How many cells look like a number, a date or a time, up to [`MANY_FIGURES`](Self::MANY_FIGURES).
    pub fn figures(&self) -> usize {
        self.figures
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.cells().map(str::to_owned).collect()
    }

    pub(super) fn is_remark(&self) -> bool {
        let first = self.cell(0);
        let is_comment = |rest: &str| rest.is_empty() || rest.starts_with([' ', '#']) || self.width == 1;
        let is_rule = |cell: &str| cell.len() > 2 && cell.bytes().all(|byte| b"-=_+:| ".contains(&byte));
        first.starts_with("```")
            || first.strip_prefix('#').is_some_and(is_comment)
            || self.cells().all(|cell| cell.is_empty() || is_rule(cell))
    }
}

/// Digits with few letters, so that `0.1 degC` and `2m temperature` are no figures.
fn is_figure(cell: &str) -> bool {
    let digits = cell.chars().filter(|letter| letter.is_numeric()).count();
    let starts_as_number = || cell.trim_start_matches(['-', '+', '.', ',', '\u{2212}']).starts_with(char::is_numeric);
    digits > cell.chars().filter(|letter| letter.is_alphabetic()).count() && (digits > 4 || starts_as_number())
}
