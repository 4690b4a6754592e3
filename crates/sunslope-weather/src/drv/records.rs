//! The records of a `.drv` file: the word `ML04`, a card number, and the fields.

use std::fmt::Display;
use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text::{parse_number, quoted};

pub(super) const MODEL: &str = "ML04";

pub(super) struct Layout {
    pub(super) file: &'static str,
    pub(super) cards: &'static [f64],
    pub(super) fields: &'static [&'static str],
}

pub(super) struct Record<'a> {
    path: &'a Path,
    pub(super) line: u64,
    /// The card number, then the fields.
    words: Vec<&'a str>,
}

impl<'a> Record<'a> {
    pub(super) fn text(&self, field: usize) -> &'a str {
        self.words[field + 1]
    }

    pub(super) fn number(&self, field: usize) -> Result<f64, Error> {
        let word = self.text(field);
        if word.split_once(',').is_some_and(|(whole, rest)| rest.len() == 3 && !matches!(whole, "0" | "-0")) {
            let message = format!(
                "{} may hold a decimal mark or a thousands mark; use decimal points and no grouping",
                quoted(word)
            );
            return Err(Error::ambiguous(self.path, message).at_line(self.line));
        }
        parse_number(word).ok_or_else(|| self.error(format!("{} is not a number; write it like -12.5", quoted(word))))
    }

    /// A field's number, through the constructor that knows its range.
    pub(super) fn value<T, E: Display>(&self, field: usize, build: impl Fn(f64) -> Result<T, E>) -> Result<T, Error> {
        build(self.number(field)?).map_err(|cause| self.refused(cause))
    }

    pub(super) fn refused(&self, cause: impl Display) -> Error {
        self.error(format!("{cause}; check the value, its unit and the order of the fields"))
    }

    pub(super) fn error(&self, message: impl Display) -> Error {
        Error::invalid(self.path, message).at_line(self.line)
    }

    fn check(&self, layout: &Layout) -> Result<(), Error> {
        let Layout { file, cards, fields } = layout;
        let card = self.words.first().copied().unwrap_or_default();
        if !parse_number(card).is_some_and(|card| cards.contains(&card)) {
            let expected = cards[0];
            return Err(self.error(format!(
                "has card {}, but {file} has card {expected}; check that this is the right file",
                quoted(card)
            )));
        }
        match self.words.len() - 1 {
            found if found == fields.len() => Ok(()),
            found => Err(self.error(format!(
                "has {found} fields after the card number; a record of {file} has {}",
                fields.join(", ")
            ))),
        }
    }
}

/// Every record; none if the text is no `.drv` file. Records may share a line or run on over several.
pub(super) fn split<'a>(path: &'a Path, text: &'a str, layout: &Layout) -> Result<Vec<Record<'a>>, Error> {
    let mut records: Vec<Record<'_>> = Vec::new();
    for (text, line) in text.lines().zip(1..) {
        let mut words = words(text).peekable();
        let starts_record = words.peek().is_some_and(|word| word.eq_ignore_ascii_case(MODEL));
        // Before the first record, a title may hold any words.
        if (records.is_empty() && !starts_record) || text.trim_start().starts_with(['#', '`']) {
            continue;
        }
        for word in words {
            match records.last_mut() {
                Some(record) if !word.eq_ignore_ascii_case(MODEL) => record.words.push(word),
                _ => records.push(Record { path, line, words: Vec::new() }),
            }
        }
    }
    records.iter().try_for_each(|record| record.check(layout))?;
    Ok(records)
}

/// As [`split`], for a file that has no other form.
pub(super) fn require<'a>(path: &'a Path, text: &'a str, layout: &Layout) -> Result<Vec<Record<'a>>, Error> {
    let records = split(path, text, layout)?;
    if records.is_empty() {
        let Layout { file, cards, fields } = layout;
        return Err(Error::invalid(
            path,
            format!("is not a {file}; start each line with {MODEL} {}, then {}", cards[0], fields.join(", ")),
        ));
    }
    Ok(records)
}

/// A comma separates only where it follows the first word, as a spreadsheet saves it; elsewhere it is a decimal mark.
fn words(line: &str) -> impl Iterator<Item = &str> {
    let commas = line
        .split_once(',')
        .is_some_and(|(first, _)| first.trim().trim_matches('"').chars().all(char::is_alphanumeric));
    line.split(move |letter: char| letter.is_whitespace() || matches!(letter, ';' | '"') || (commas && letter == ','))
        .filter(|word| !word.is_empty())
}
