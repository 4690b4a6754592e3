//! A delimited table under a header, wherever in the file that is and whatever separates the cells.

use std::path::{Path, PathBuf};

use csv::StringRecord;

use super::number::{DecimalMarks, Unreadable};
use super::quoted;
use crate::Error;

/// How far down a file the header may be.
const MAX_PREAMBLE_LINES: usize = 500;
const MAX_HEADER_BYTES: usize = 1 << 16;
/// A space stands for any run of white space.
const SEPARATORS: [u8; 5] = *b",;\t| ";
const BLANKS: [&str; 10] = ["", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "."];

/// A column's name without case, spaces or punctuation: `T max (°C)` is `tmaxc`.
pub fn key(name: &str) -> String {
    name.chars().filter(|&letter| letter.is_alphanumeric() && letter != 'º').flat_map(char::to_lowercase).collect()
}

/// One line of a [`Table`].
#[derive(Debug)]
pub struct Row {
    line: u64,
    cells: StringRecord,
}

impl Row {
    /// The line of the file, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The trimmed cell; empty past the end of a short row.
    pub fn cell(&self, column: usize) -> &str {
        let cell = self.cells.get(column).unwrap_or_default();
        // Quotes that follow a space are not quotes to the CSV reader.
        let unquoted = || cell.strip_prefix(' ')?.trim().strip_prefix('"')?.strip_suffix('"');
        unquoted().unwrap_or(cell).trim()
    }

    /// The number of cells, empty ones included.
    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// Up to the last cell that is not empty.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    fn names(&self) -> Vec<String> {
        (0..self.width()).map(|column| self.cell(column).to_owned()).collect()
    }

    fn is_remark(&self) -> bool {
        let first = self.cell(0);
        let is_comment = |rest: &str| rest.is_empty() || rest.starts_with(' ') || self.width() == 1;
        first.starts_with("```") || first.strip_prefix('#').is_some_and(is_comment)
    }
}

/// Rows of text under a header.
#[derive(Debug)]
pub struct Table {
    path: PathBuf,
    header: Vec<String>,
    header_line: u64,
    rows: Vec<Row>,
    marks: DecimalMarks,
}

impl Table {
    /// The table under the first line whose cells, as [`key`]s, satisfy `is_header`; `None` if no line does.
    /// Empty rows, comments and repeats of the header are left out.
    pub fn find(path: &Path, text: &str, is_header: impl Fn(&[String]) -> bool) -> Result<Option<Self>, Error> {
        Self::find_by_names(path, text, |names| is_header(&names.iter().map(|name| key(name)).collect::<Vec<_>>()))
    }

    /// As [`find`](Self::find), with the cells as they are written.
    pub fn find_by_names(
        path: &Path,
        text: &str,
        is_header: impl Fn(&[String]) -> bool,
    ) -> Result<Option<Self>, Error> {
        let mut start = 0;
        for (line, header_line) in text.split_inclusive('\n').take(MAX_PREAMBLE_LINES).zip(1..) {
            start += line.len();
            if line.len() > MAX_HEADER_BYTES {
                continue;
            }
            let header = SEPARATORS
                .into_iter()
                .filter_map(|separator| Some((separator, split(path, line, separator, 1).ok()?.first()?.names())))
                .filter(|(_, names)| is_header(names))
                .min_by_key(|(separator, names)| (names.len() < 2, *separator == b' ', usize::MAX - names.len()));
            if let Some((separator, header)) = header {
                let rows = split(path, &text[start..], separator, header_line + 1)?;
                return Self::new(path, header, header_line, separator, rows).map(Some);
            }
        }
        Ok(None)
    }

    /// The table of a file that has no header, under these names.
    pub fn headless(path: &Path, text: &str, header: Vec<String>) -> Result<Self, Error> {
        let first = text.lines().find(|line| line.contains(|letter: char| letter.is_ascii_digit())).unwrap_or_default();
        let width = |separator| split(path, first, separator, 1).ok().and_then(|rows| Some(rows.first()?.cells.len()));
        // A comma may be the decimal mark, so it comes after the others.
        let misfit = |&separator: &u8| {
            width(separator).filter(|&width| width > 1).map_or(usize::MAX, |width| width.abs_diff(header.len()))
        };
        let separator = b"\t;|, ".iter().copied().min_by_key(misfit).unwrap_or(b',');
        Self::new(path, header, 0, separator, split(path, text, separator, 1)?)
    }

    fn new(
        path: &Path,
        header: Vec<String>,
        header_line: u64,
        separator: u8,
        mut rows: Vec<Row>,
    ) -> Result<Self, Error> {
        let repeats_header = |row: &Row| header.iter().enumerate().all(|(column, name)| row.cell(column) == name);
        rows.retain(|row| row.width() > 0 && !row.is_remark() && !repeats_header(row));
        let mut marks = DecimalMarks::default();
        for row in &rows {
            if row.width() > header.len() {
                let message = format!(
                    "has {} cells, but the header has {}; name every column, and quote cells that hold the separator",
                    row.width(),
                    header.len()
                );
                return Err(Error::invalid(path, message).at_line(row.line));
            }
            if separator == b' ' && row.width() < header.len() {
                let message =
                    "has fewer cells than the header, and spaces do not show which is missing; write NA for it";
                return Err(Error::invalid(path, message).at_line(row.line));
            }
            row.cells.iter().for_each(|cell| marks.observe(cell));
        }
        Ok(Self { path: path.to_owned(), header, header_line, rows, marks })
    }

    /// The columns' names as they are written.
    pub fn header(&self) -> &[String] {
        &self.header
    }

    /// 0 if the file has no header.
    pub fn header_line(&self) -> u64 {
        self.header_line
    }

    /// The rows under the header.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The column with the first of `names` that there is, compared as [`key`]s. Two of that name are an error.
    pub fn column(&self, names: &[&str]) -> Result<Option<usize>, Error> {
        for wanted in names.iter().map(|name| key(name)) {
            let mut found = (0..self.header.len()).filter(|&column| key(&self.header[column]) == wanted);
            let Some(column) = found.next() else { continue };
            if found.next().is_some() {
                let message = format!("two columns are named {}; rename one", quoted(&self.header[column]));
                return Err(Error::ambiguous(&self.path, message).at_line(self.header_line));
            }
            return Ok(Some(column));
        }
        Ok(None)
    }

    /// A finite number, or `None` for an empty cell, `NA` and the like.
    pub fn number(&self, row: &Row, column: usize) -> Result<Option<f64>, Error> {
        let cell = row.cell(column);
        if BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell)) {
            return Ok(None);
        }
        self.marks.parse(cell).map(Some).map_err(|trouble| {
            let place = format!("{} in column {}", quoted(cell), quoted(&self.header[column]));
            let error = match trouble {
                Unreadable::NotANumber => {
                    Error::invalid(&self.path, format!("{place} is not a number; write it like -12.5, with no unit"))
                }
                Unreadable::DecimalOrThousands => Error::ambiguous(
                    &self.path,
                    format!("{place} may hold a decimal mark or a thousands mark; use decimal points and no grouping"),
                ),
            };
            error.at_line(row.line)
        })
    }
}

fn split(path: &Path, text: &str, separator: u8, first_line: u64) -> Result<Vec<Row>, Error> {
    if separator == b' ' {
        let row = |(text, line): (&str, u64)| Row { line, cells: text.split_whitespace().collect() };
        return Ok(text.lines().zip(first_line..).map(row).collect());
    }
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut rows, mut cells) = (Vec::new(), StringRecord::new());
    loop {
        let before = reader.position().clone();
        if !reader.read_record(&mut cells).map_err(|cause| Error::invalid(path, cause))? {
            return Ok(rows);
        }
        let raw = &text.as_bytes()[before.byte() as usize..reader.position().byte() as usize];
        let empty_lines = raw.iter().take_while(|&&byte| byte == b'\n').count() as u64;
        let line = first_line + before.line() - 1 + empty_lines;
        if cells.as_slice().contains('\n') && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 {
            return Err(Error::invalid(path, "a quotation mark is never closed; close or remove it").at_line(line));
        }
        rows.push(Row { line, cells: cells.clone() });
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn find(text: &str) -> Result<Option<Table>, Error> {
        Table::find(Path::new("plots.csv"), text, |keys| keys.iter().any(|key| key == "plotx"))
    }

    #[test]
    fn every_layout_gives_the_same_cells() {
        for (text, line) in [
            ("name,plot_x\na,1.5\n", 2),
            ("sep=;\nName;Plot X\na;1,5\n;\n", 3),
            ("My plots, 2024\n\n\"name\"\t\"PLOT_X \"\t\n\n\n  \n\"a\"\t\"1.5\"\t", 7),
            ("```csv\n\"name\", \"plot_x\"\n\"a\", \"1.5\"\n```\n", 3),
            ("name   plot_x\n# surveyed in May\n   a  1.5\nname plot_x\n", 3),
        ] {
            let table = find(text).unwrap().unwrap();
            let [row] = table.rows() else { panic!("{table:?}") };
            assert_eq!(table.column(&["easting", "plot_x"]).unwrap(), Some(1));
            assert_eq!((row.line(), row.cell(0), table.number(row, 1).unwrap()), (line, "a", Some(1.5)), "{text}");
        }
    }

    #[test]
    fn damage_is_placed_on_its_line() {
        assert_eq!(find("name,plot_x\na,1\nb,1,5\n").unwrap_err().line(), Some(3));
        assert_eq!(find("name,plot_x\n\n\"a,1\nb,2\n").unwrap_err().line(), Some(3));
        assert_eq!(find("plot_x,Plot X\n").unwrap().unwrap().column(&["plot_x"]).unwrap_err().line(), Some(1));
        assert!(find("a,b\n1,2\n").unwrap().is_none());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn damaged_tables_give_finite_numbers_or_errors(body in "[-0-9e.,;\"\n\t é１#]{0,60}", separator in "[,;\t ]") {
            if let Ok(Some(table)) = find(&format!("plot_x{separator}y\n{body}")) {
                for row in table.rows() {
                    prop_assert!(table.number(row, 0).ok().flatten().is_none_or(f64::is_finite));
                }
            }
        }
    }
}
