//! What the lines above a table say: the station's place, and the units of columns.

use sunslope_files::text::parse_number;
use sunslope_geometry::{Elevation, Latitude};

const METRES_PER_FOOT: f64 = 0.3048;

#[derive(Debug, Default)]
pub(crate) struct Preamble(String);

impl Preamble {
    pub(crate) fn new(text: &str) -> Self {
        Self(text.to_lowercase())
    }

    pub(crate) fn mentions(&self, words: &str) -> bool {
        self.0.contains(words)
    }

    pub(crate) fn latitude(&self) -> Option<Latitude> {
        let (degrees, word) = self.number_after(&["latitude", "lat"])?;
        Latitude::from_degrees(if matches!(word, "s" | "south") { -degrees.abs() } else { degrees }).ok()
    }

    pub(crate) fn elevation(&self) -> Option<Elevation> {
        let (height, word) = self.number_after(&["elevation", "altitude", "elev"])?;
        elevation(height, matches!(word, "ft" | "feet"))
    }

    /// The bracketed end of a line that starts with the column's name, as NASA POWER lists its parameters.
    pub(crate) fn unit_of(&self, column: &str) -> Option<&str> {
        let column = column.to_lowercase();
        let line =
            self.0.lines().find(|line| line.trim_start_matches('"').split_whitespace().next() == Some(&column))?;
        Some(line.rsplit_once('(')?.1.split_once(')')?.0)
    }

    /// The first number that follows one of the labels, or its line's `=`, and the word after the number.
    fn number_after(&self, labels: &[&str]) -> Option<(f64, &str)> {
        let after_label = |line: &'_ str, label: &str| {
            let start = line.find(label).filter(|&start| !line[..start].ends_with(char::is_alphabetic))?;
            Some(start + label.len())
        };
        labels.iter().find_map(|label| {
            self.0.lines().find_map(|line| {
                let rest = &line[after_label(line, label)?..];
                let after_equals = || leading_number(rest.split_once('=').filter(|_| line.starts_with(label))?.1);
                leading_number(rest).or_else(after_equals)
            })
        })
    }
}

/// -99 is how DSSAT and others say that they do not know.
pub(crate) fn elevation(height: f64, in_feet: bool) -> Option<Elevation> {
    Elevation::from_metres(if in_feet { height * METRES_PER_FOOT } else { height }).ok().filter(|_| height != -99.0)
}

/// `None` for degrees and minutes, and for `1,234`, which could be read in two ways.
fn leading_number(text: &str) -> Option<(f64, &str)> {
    let text = text.trim_start_matches([' ', '\t', ':', '=', ',', ';', '"']);
    let end = text.find(|letter: char| !letter.is_ascii_digit() && !"+-.,".contains(letter)).unwrap_or(text.len());
    let (number, rest) = (text[..end].trim_end_matches(','), text[end..].trim_start_matches([' ', '°']));
    let grouped = number.split_once(',').is_some_and(|(_, decimals)| decimals.len() == 3);
    let word = rest.split(|letter: char| !letter.is_alphanumeric()).next()?;
    Some((parse_number(number)?, word))
        .filter(|_| !grouped && !word.starts_with(|letter: char| letter.is_ascii_digit()))
}
