//! A table under a header, wherever in the file that is and whatever separates the cells.

use std::path::{Path, PathBuf};

use super::header::{Header, Score};
use super::number::{DecimalMarks, Unreadable};
use super::padding;
use super::row::Row;
use super::split::Separator;
use super::words::{key, quoted};
use crate::Error;

/// The most tables, one under another, in a text.
const MAX_TABLES: usize = 100;
const BLANKS: [&str; 10] = ["", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "."];

/// Named columns and their rows. Empty rows, comments, rules and repeats of the header are left out.
#[derive(Debug)]
pub struct Table {
    path: PathBuf,
    preamble: String,
    row_above: Option<Row>,
    header: Vec<String>,
    header_line: u64,
    rows: Vec<Row>,
    marks: DecimalMarks,
}

impl Table {
    /// The table under the line whose cells, as [`key`]s, satisfy `is_header`; `None` if no line does.
    pub fn find(path: &Path, text: &str, is_header: impl Fn(&[String]) -> bool) -> Result<Option<Self>, Error> {
        let score = |names: &[String]| {
            let keys: Vec<_> = names.iter().map(|name| key(name)).collect();
            if is_header(&keys) { Score::CERTAIN } else { Score::NONE }
        };
        let lines: Vec<_> = text.lines().collect();
        Header::find(&lines, &score).map(|header| Self::under(path, &lines, 1, header)).transpose()
    }

    /// The tables of a text, each under the line whose cells, as they are written, have the best `score`. In a text that
    /// `may_be_notes`, only a [certain](Score::CERTAIN) header above values makes a table.
    pub fn find_all(
        path: &Path,
        text: &str,
        may_be_notes: bool,
        score: impl Fn(&[String]) -> Score,
    ) -> Result<Vec<Self>, Error> {
        let (lines, mut start, mut tables) = (text.lines().collect::<Vec<_>>(), 0, Vec::new());
        while let Some(header) =
            Header::find(&lines[start..], &score).filter(|header| !may_be_notes || header.heads_values())
        {
            if tables.len() == MAX_TABLES {
                return Err(Error::invalid(path, format!("holds more than {MAX_TABLES} tables; split it into parts")));
            }
            let end = header.next_table(&lines[start..], &score).map_or(lines.len(), |end| start + end);
            tables.push(Self::under(path, &lines[start..end], start as u64 + 1, header)?);
            start = end;
        }
        Ok(tables)
    }

    fn under(path: &Path, lines: &[&str], first_line: u64, header: Header) -> Result<Self, Error> {
        let Header { line, separator, mut names, skips_a_column, .. } = header;
        if skips_a_column {
            names.insert(0, String::new());
        }
        let (above, header_line) = (&lines[..line], first_line + line as u64);
        let mut rows =
            separator.rows(path, &(lines[line + 1..].join("\n") + "\n"), header_line + 1, lines[line], names.len())?;
        if let Separator::Mark(mark) = separator {
            padding::remove(mark, &mut names, &mut rows);
        }
        // A name that spans columns, above a second row of names, leaves the header's last cells empty.
        let widest = rows.iter().take(3).take_while(|row| row.figures() == 0).map(Row::width).max();
        names.resize(names.len().max(widest.unwrap_or(0)), String::new());
        let row_above = above.last().map(|text| separator.row(text, header_line - 1));
        let table = Self { preamble: above.join("\n"), row_above, header_line, ..Self::of_rows(path, names, rows) };
        table.checked(separator)
    }

    /// The table of a file that has no header, under these names. `text` starts on `first_line`.
    pub fn headless(path: &Path, text: &str, first_line: u64, header: Vec<String>) -> Result<Self, Error> {
        let first = text.lines().find(|line| line.contains(|letter: char| letter.is_ascii_digit())).unwrap_or_default();
        let misfit = |separator: &Separator| match separator.row(first, 0).cell_count() {
            ..2 => usize::MAX,
            width => width.abs_diff(header.len()),
        };
        // A comma may be the decimal mark, so it comes after the others.
        let separators = b"\t;|,".map(Separator::Mark).into_iter().chain([Separator::Spaces]);
        let separator = separators.min_by_key(misfit).unwrap_or(Separator::Spaces);
        let rows = separator.rows(path, text, first_line, "", header.len())?;
        Self::of_rows(path, header, rows).checked(separator)
    }

    /// A table of rows that are already split.
    pub fn of_rows(path: &Path, header: Vec<String>, mut rows: Vec<Row>) -> Self {
        let repeats_header = |row: &Row| header.iter().enumerate().all(|(column, name)| row.cell(column) == name);
        rows.retain(|row| !row.is_remark() && !repeats_header(row));
        let mut marks = DecimalMarks::default();
        rows.iter().flat_map(Row::cells).for_each(|cell| marks.observe(cell));
        Self { path: path.to_owned(), preamble: String::new(), row_above: None, header, header_line: 0, rows, marks }
    }

    /// The same file's cells in another arrangement.
    #[must_use]
    pub fn rearranged(&self, header: Vec<String>, rows: Vec<Row>) -> Self {
        Self { path: self.path.clone(), preamble: self.preamble.clone(), row_above: None, header, rows, ..*self }
    }

    fn checked(self, separator: Separator) -> Result<Self, Error> {
        let names = self.header.len();
        for row in self.rows.iter().filter(|row| row.figures() > 0) {
            let message = if row.width() > names {
                format!(
                    "has {} cells, but the header has {names}; name every column, and quote cells that hold the separator",
                    row.width()
                )
            } else if !matches!(separator, Separator::Mark(_)) && row.cell_count() < names {
                "has fewer cells than the header, and spaces do not show which is missing; write NA for it".to_owned()
            } else {
                continue;
            };
            return Err(Error::invalid(&self.path, message).at_line(row.line()));
        }
        Ok(self)
    }

    /// The columns' names as they are written.
    pub fn header(&self) -> &[String] {
        &self.header
    }

    /// Gives a column another name.
    pub fn rename(&mut self, column: usize, name: &str) {
        name.clone_into(&mut self.header[column]);
    }

    /// The lines above the header.
    pub fn preamble(&self) -> &str {
        &self.preamble
    }

    /// The line just above the header, split as the table is.
    pub fn row_above(&self) -> Option<&Row> {
        self.row_above.as_ref()
    }

    /// The name of the table's file, for messages.
    pub fn path(&self) -> &Path {
        &self.path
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
        self.number_in(row.cell(column), row, column)
    }

    /// As [`number`](Self::number), for a part of the cell.
    pub fn number_in(&self, cell: &str, row: &Row, column: usize) -> Result<Option<f64>, Error> {
        if BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell)) {
            return Ok(None);
        }
        self.marks.parse(cell).map(Some).map_err(|trouble| match trouble {
            Unreadable::NotANumber => {
                let message = format!("{} is not a number; write it like -12.5, with no unit", self.place(row, column));
                Error::invalid(&self.path, message).at_line(row.line())
            }
            Unreadable::DecimalOrThousands => self.decimal_or_thousands(row, column),
        })
    }

    /// The error for a cell such as `1,234`.
    pub fn decimal_or_thousands(&self, row: &Row, column: usize) -> Error {
        let place = self.place(row, column);
        let message =
            format!("{place} may hold a decimal mark or a thousands mark; use decimal points and no grouping");
        Error::ambiguous(&self.path, message).at_line(row.line())
    }

    fn place(&self, row: &Row, column: usize) -> String {
        format!("{} in column {}", quoted(row.cell(column)), quoted(&self.header[column]))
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
    fn ditto_marks_swallow_no_rows_and_quoted_line_breaks_stay_in_their_cell() {
        let cells = |text| {
            let table = find(text).unwrap().unwrap();
            table.rows().iter().map(|row| format!("{}:{}", row.line(), row.names().join("|"))).collect::<Vec<_>>()
        };
        assert_eq!(cells("plot_x,note\n1,\"\n2,\n3,\"\n4,\"\n"), ["2:1|\"", "3:2", "4:3|\"", "5:4|\""]);
        assert_eq!(cells("plot_x,note\n1,\"a\nb\"\n2,c\n"), ["2:1|a\nb", "4:2|c"]);
    }

    #[test]
    fn blanks_in_fixed_columns_are_found_by_their_place() {
        let text = "name        Plot X   tree height\n----------  ------   -----------\nupper farm     1.5            20\nb                             30\n";
        let table = find(text).unwrap().unwrap();
        assert_eq!(table.header(), ["name", "Plot X", "tree height"]);
        assert_eq!(
            table.rows().iter().map(Row::names).collect::<Vec<_>>(),
            [["upper farm", "1.5", "20"], ["b", "", "30"]]
        );
    }

    #[test]
    fn damage_is_placed_on_its_line() {
        assert_eq!(find("name,plot_x\na,1\nb,1,5\n").unwrap_err().line(), Some(3));
        assert_eq!(find("name,plot_x\n\n\"a\nb,2\n").unwrap_err().line(), Some(3));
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
