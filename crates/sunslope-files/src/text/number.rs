//! Numbers as people write them: either decimal mark, grouped digits, typographic signs.

/// Which decimal marks a file has been seen to use beyond doubt.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct DecimalMarks {
    point: bool,
    comma: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unreadable {
    NotANumber,
    /// Like `1,234`, in a file that does not settle it.
    DecimalOrThousands,
}

impl DecimalMarks {
    pub(super) fn observe(&mut self, cell: &str) {
        let Some(last) = cell.bytes().rposition(|byte| byte == b'.' || byte == b',') else { return };
        let (seen, mark) = if cell[last..].starts_with('.') { (&mut self.point, '.') } else { (&mut self.comma, ',') };
        *seen = *seen || {
            let text = plain(cell);
            !is_grouped(&text, mark) && with_mark(&text, mark).is_some()
        };
    }

    pub(super) fn parse(self, cell: &str) -> Result<f64, Unreadable> {
        if let Some(value) = cell.parse().ok().filter(|value: &f64| !self.comma && value.is_finite()) {
            return Ok(value);
        }
        let text = plain(cell);
        match (with_mark(&text, '.'), with_mark(&text, ','), self.point, self.comma) {
            (None, None, ..) => Err(Unreadable::NotANumber),
            (Some(value), None, ..) | (None, Some(value), ..) => Ok(value),
            (Some(one), Some(other), ..) if one == other => Ok(one),
            (Some(value), _, true, false) => Ok(value),
            (Some(value), _, point, comma) if text.contains('.') && (point || !comma) => Ok(value),
            (_, Some(value), false, true) if text.contains(',') => Ok(value),
            _ => Err(Unreadable::DecimalOrThousands),
        }
    }
}

/// One finite number outside a table, with either decimal mark and no grouping.
pub fn parse_number(text: &str) -> Option<f64> {
    plain(text).replacen(',', ".", 1).parse().ok().filter(|value: &f64| value.is_finite())
}

fn plain(cell: &str) -> String {
    let ascii = |character| match character {
        '\u{2212}' | '\u{2013}' => '-',
        '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '\u{2019}' => ' ',
        // The full-width forms of ASCII.
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(character) - 0xfee0) as u8),
        _ => character,
    };
    cell.chars().map(ascii).collect::<String>().trim().to_owned()
}

/// Whether this is a whole number with `separator` between its thousands.
fn is_grouped(text: &str, separator: char) -> bool {
    let mut groups = text.trim_start_matches(['-', '+']).split(separator);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    text.contains(separator)
        && groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0'))
        && groups.all(|group| group.len() == 3 && digits(group))
}

fn with_mark(text: &str, mark: char) -> Option<f64> {
    let other = if mark == '.' { ',' } else { '.' };
    let (whole, rest) = text.split_at(text.find(mark).unwrap_or(text.len()));
    let whole = match [other, ' '].into_iter().find(|&separator| is_grouped(whole, separator)) {
        Some(separator) => whole.replace(separator, ""),
        None => whole.to_owned(),
    };
    if whole.contains(other) {
        return None;
    }
    (whole + &rest.replacen(mark, ".", 1)).parse().ok().filter(|value: &f64| value.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn beside(other: &str, cell: &str) -> Result<f64, Unreadable> {
        let mut marks = DecimalMarks::default();
        marks.observe(other);
        marks.parse(cell)
    }

    #[test]
    fn plain_spellings_need_no_context() {
        let spellings = [("12,5", 12.5), ("\u{2212}3.5", -3.5), ("1.2E+01", 12.0), ("470.", 470.0), ("１２", 12.0)];
        let grouped = [("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1 234,5", 1234.5), ("1,234,567", 1_234_567.0)];
        for (cell, value) in spellings.into_iter().chain(grouped) {
            assert_eq!(beside("", cell), Ok(value), "{cell}");
        }
        for cell in ["inf", "1e999", "about 3", "1,2,3", "31.01.2024", "1 2"] {
            assert_eq!(beside("", cell), Err(Unreadable::NotANumber), "{cell}");
        }
    }

    #[test]
    fn three_digits_after_a_mark_are_read_by_the_rest_of_the_file() {
        assert_eq!(beside("2,5", "1,234"), Ok(1.234));
        assert_eq!(beside("2.5", "1,234"), Ok(1234.0));
        assert_eq!(beside("31.01.2024", "1.234"), Ok(1.234));
        assert_eq!(beside("7", "1,234"), Err(Unreadable::DecimalOrThousands));
        assert_eq!(beside("2,5", "1.234"), Err(Unreadable::DecimalOrThousands));
    }
}
