//! The "Monthly Climatological Summary" that WeatherLink, WeeWX and Cumulus write. Its title has the month and year,
//! and a line above the table has the units.

use sunslope_files::Error;
use sunslope_files::text::{Document, Row};

use crate::dialect::{Dialect, KnownBy};
use crate::sheet::{Sheet, numbered};
use crate::time::month_named;

pub(super) const DIALECT: Dialect =
    Dialect { name: "monthly climatological summary", known_by: KnownBy::Layout(read), ..Dialect::PLAIN };

const TITLE: &str = "monthly climatological summary for";

fn read(document: &Document) -> Option<Result<Sheet, Error>> {
    let mut lines = numbered(&document.text).filter(|(line, _)| !line.trim().is_empty());
    let title = lines.next()?.0.trim().to_lowercase();
    let (month, year) = title.strip_prefix(TITLE)?.trim_start().split_once([' ', '/'])?;
    let month = month.parse().ok().or_else(|| month_named(month.trim_end_matches('.')))?.to_string();
    let is_header = |line: &str| line.split_whitespace().next().is_some_and(|word| word.eq_ignore_ascii_case("day"));
    let (header, header_line) = lines.find(|(line, _)| is_header(line))?;
    let names: Vec<_> = header.split_whitespace().collect();
    // The second HIGH is the wind's.
    let place = |name| names.iter().position(|found| found.eq_ignore_ascii_case(name));
    let places = [0, place("high")?, place("low")?, place("rain")?];
    let is_rule = |(line, _): &(&str, u64)| line.trim_start().starts_with("-----");
    let mut rows = Vec::new();
    for (line, number) in lines.by_ref().skip_while(is_rule).take_while(|line| !is_rule(line)) {
        let words: Vec<_> = line.split_whitespace().collect();
        // A day that was not recorded has only its number, and a calm one may lack the wind's direction.
        if words.len() + 1 == names.len() && line.trim_end().len() + 3 < header.trim_end().len()
            || words.len() == names.len()
        {
            let cells = places.map(|place| words.get(place).copied().unwrap_or_default());
            rows.push(Row::new(number, [year.trim(), month.as_str()].into_iter().chain(cells)));
        } else if words.len() > 1 {
            let message = "has not a value under each name; write --- for one that is missing";
            return Some(Err(Error::invalid(&document.path, message).at_line(number)));
        }
    }
    if let Some((_, number)) = lines.find(|(line, _)| line.to_lowercase().contains(TITLE)) {
        let message = "starts a second summary; give each month as a file of its own";
        return Some(Err(Error::invalid(&document.path, message).at_line(number)));
    }
    let notes: Vec<_> = document.text.lines().take(header_line as usize - 1).collect();
    let table = Sheet::of_rows(document, "year month day tmax tmin rain", rows).table;
    Some(Ok(Sheet::with_notes(table, &notes.join("\n"))))
}
