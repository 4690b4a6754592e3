//! The daily files of the Korea Meteorological Administration, which leave a dry day's precipitation empty.

use sunslope_files::Error;
use sunslope_files::text::Row;

use crate::dialect::{Dialect, KnownBy};
use crate::sheet::Sheet;

pub(super) const DIALECT: Dialect = Dialect {
    name: "KMA",
    known_by: KnownBy::Table(|sheet| sheet.has("지점 일시 일강수량 최고기온")),
    prepare: fill_dry_days,
    ..Dialect::PLAIN
};

/// A day with no Tmax either may not have been observed, and stays empty.
fn fill_dry_days(sheet: &mut Sheet) -> Result<(), Error> {
    let Some((rain, tmax)) = sheet.column("일강수량").zip(sheet.column("최고기온")) else { return Ok(()) };
    let header = sheet.table.header().to_vec();
    let filled = |row: &Row| {
        let is_dry = row.cell(rain).is_empty() && !row.cell(tmax).is_empty();
        let cell = |column| if column == rain && is_dry { "0" } else { row.cell(column) };
        Row::new(row.line(), (0..header.len()).map(cell))
    };
    let rows = sheet.table.rows().iter().map(filled).collect();
    sheet.table = sheet.table.rearranged(header, rows);
    Ok(())
}
