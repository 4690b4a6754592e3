//! AquaCrop's climate files: a title, the kind of record, its first day, month and year, and a row a day under a rule.

use sunslope_files::Error;
use sunslope_files::text::Document;
use sunslope_geometry::Date;

use crate::dialect::{Dialect, KnownBy};
use crate::sheet::Sheet;

pub(super) const DIALECT: Dialect = Dialect { name: "AquaCrop", known_by: KnownBy::Layout(read), ..Dialect::PLAIN };

fn read(document: &Document) -> Option<Result<Sheet, Error>> {
    let lines: Vec<_> = document.text.lines().take(12).collect();
    let setting = |line: usize| lines.get(line)?.split_once(':')?.0.trim().parse::<u16>().ok();
    let (kind, day, month, year) = (setting(1)?, setting(2)?, setting(3)?, setting(4)?);
    let rule = lines.iter().position(|line| line.trim_start().starts_with("===")).filter(|&rule| rule > 5)?;
    let names = match lines[rule - 1].to_lowercase() {
        title if title.contains("tmin") => "tmin_c tmax_c",
        title if title.contains("rain") => "rain_mm",
        _ => "other",
    };
    let first = Date::new(year.into(), u8::try_from(month).ok()?, u8::try_from(day).ok()?).ok()?;
    if kind != 1 {
        return Some(Err(
            Error::invalid(&document.path, "holds means of ten days or of months; give daily records").at_line(2)
        ));
    }
    Some(Sheet::of_days_from(document, first, rule + 1, names))
}
