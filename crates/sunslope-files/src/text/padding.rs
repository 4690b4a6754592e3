//! Separators that are doubled only to line a table's columns up.

use super::row::Row;

/// Takes the empty cells out of a table whose header and rows are as wide only without them.
pub(super) fn remove(mark: u8, names: &mut Vec<String>, rows: &mut [Row]) {
    let is_padding = |column: usize| column > 0 && names.get(column).is_some_and(String::is_empty);
    let named = (0..names.len()).filter(|&column| !is_padding(column)).count();
    let is_values = |row: &Row| row.figures() > 0 && row.width() > 1;
    let filled = |row: &Row| row.cells().filter(|cell| !cell.is_empty()).count();
    let mut values = rows.iter().filter(|row| is_values(row));
    let header_is_padded = named < names.len() && values.clone().all(|row| row.cell_count() == named);
    let rows_are_padded = mark == b'\t'
        && values.clone().all(|row| filled(row) == named)
        && values.clone().any(|row| row.width() > names.len() || row.cell_count() < names.len());
    // Under a name that spans columns, a second row of names fills the empty ones.
    let spans = |row: &Row| !is_values(row) && (0..row.width()).any(|at| is_padding(at) && !row.cell(at).is_empty());
    if values.next().is_none() || !(header_is_padded || rows_are_padded) || rows.iter().take(3).any(spans) {
        return;
    }
    for row in rows {
        let is_kept = |&(column, cell): &(usize, &str)| match is_values(row) {
            true => header_is_padded || !cell.is_empty(),
            false => !is_padding(column) || !cell.is_empty(),
        };
        *row = Row::new(row.line(), row.cells().enumerate().filter(is_kept).map(|(_, cell)| cell));
    }
    *names = names.iter().enumerate().filter(|name| !is_padding(name.0)).map(|name| name.1.clone()).collect();
}
