//! Grids as numbers in text.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use ndarray::ArrayView2;
use sunslope_files::Error;
use sunslope_files::output::{Existing, PendingFile};
use sunslope_files::text::{parse_number, quoted};
use sunslope_geometry::Setting::{GridColumns, Rows};

use super::{NO_DATA, Parsed, cell_count};

/// Whether the file starts like text, in a one-byte encoding or UTF-16. An empty file does.
pub(super) fn is_numeric(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(4096)];
    let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace() || *byte == 0x1A;
    match start {
        [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, b'\t'..=b'z', 0, ..] | [0xFE, 0xFF, 0, b'\t'..=b'z', ..] => true,
        _ => start.iter().all(is_text),
    }
}

pub(super) fn parse(path: &Path, text: &str, stated: Option<(usize, usize)>) -> Parsed {
    // A comma is a decimal mark only in a file that has another separator and no decimal point.
    let decimal_comma =
        !text.contains('.') && !text.contains(", ") && text.lines().any(|line| line.trim().contains([' ', '\t', ';']));
    let is_separator =
        |letter: char| letter.is_whitespace() || matches!(letter, ';' | '"') || (letter == ',' && !decimal_comma);
    let three_digits = |after: &str| after.bytes().take_while(u8::is_ascii_digit).count() == 3;
    if decimal_comma && text.contains(',') && text.split(',').skip(1).all(three_digits) {
        return Err(Error::ambiguous(
            path,
            "its commas may be decimal marks or thousands marks; use decimal points and no grouping",
        ));
    }
    let mut values = Vec::new();
    let (mut rows, mut columns, mut ragged) = (0, 0, None);
    for (text, line) in text.lines().zip(1..) {
        let before = values.len();
        for word in text.split(is_separator).filter(|word| !word.is_empty()) {
            values.push(
                value(word)
                    .map_err(|trouble| Error::invalid(path, format!("{} {trouble}", quoted(word))).at_line(line))?,
            );
        }
        match values.len() - before {
            0 => continue,
            count if rows == 0 => columns = count,
            count if count != columns => ragged = ragged.or(Some((line, count))),
            _ => {}
        }
        rows += 1;
    }
    match (stated, ragged) {
        (Some(shape), _) if cell_count(path, shape)? != values.len() => {
            let message = format!(
                "has {} values, not {} rows of {}; check {Rows} and {GridColumns}",
                values.len(),
                shape.0,
                shape.1
            );
            Err(Error::invalid(path, message))
        }
        // Lines that are the stated shape turned over are more likely swapped flags than wrapped rows.
        (Some(shape), None) if shape == (columns, rows) && rows.min(columns) > 1 => Ok(((rows, columns), values)),
        (Some(shape), _) => Ok((shape, values)),
        (None, Some((line, count))) => {
            let message = format!(
                "has {count} values where the first row has {columns}; mend it, or pass {Rows} and {GridColumns}"
            );
            Err(Error::ambiguous(path, message).at_line(line))
        }
        (None, None) => cell_count(path, (rows, columns)).map(|_| ((rows, columns), values)),
    }
}

fn value(word: &str) -> Result<f32, &'static str> {
    if ["na", "nan"].iter().any(|blank| blank.eq_ignore_ascii_case(word)) {
        return Ok(f32::NAN);
    }
    let number = word.parse().ok().or_else(|| parse_number(word).map(|number| number as f32));
    number.filter(|number| number.is_finite()).ok_or("is not a number; a plain grid has numbers alone, with no header")
}

/// Writes a grid as SolarImg's `.tot`, `.bea` and `.dif` files: a row to a line, two decimals, -9999 for no data.
///
/// # Errors
/// If the name is taken and `existing` refuses that, or the file cannot be written.
pub fn write_grid(path: impl AsRef<Path>, existing: Existing, grid: ArrayView2<'_, f32>) -> Result<PendingFile, Error> {
    let mut file = PendingFile::create(&path, existing)?;
    append_rows(&mut file, grid)?;
    Ok(file)
}

/// Adds rows to a file in the form of [`write_grid`], for a grid that is never whole in memory.
///
/// # Errors
/// If the file cannot be written.
pub fn append_rows(file: &mut PendingFile, rows: ArrayView2<'_, f32>) -> Result<(), Error> {
    write_rows(BufWriter::new(&mut *file), rows).map_err(|cause| Error::writing(file.path(), &cause))
}

fn write_rows(mut output: impl Write, grid: ArrayView2<'_, f32>) -> io::Result<()> {
    for row in grid.rows() {
        for (column, &value) in row.iter().enumerate() {
            output.write_all(if column == 0 { b"" } else { b" " })?;
            if value.is_finite() { write!(output, "{value:.2}")? } else { write!(output, "{NO_DATA}")? }
        }
        writeln!(output)?;
    }
    output.flush()
}
