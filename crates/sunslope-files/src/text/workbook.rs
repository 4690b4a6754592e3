//! Excel and OpenDocument workbooks, sheet by sheet.

use std::path::Path;

use crate::Error;

/// A sheet as a spreadsheet would save it as text, so that a row's number is its line's.
pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) text: String,
}

/// Of a file that has been unpacked, so that it is no other kind of zip.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..])
}

#[cfg(not(feature = "workbooks"))]
pub(super) fn sheets(path: &Path, _: &[u8]) -> Result<Vec<Sheet>, Error> {
    Err(Error::invalid(path, "is a spreadsheet; save it as CSV, or build with the feature \"workbooks\""))
}

/// The sheets that are not empty.
#[cfg(feature = "workbooks")]
pub(super) fn sheets(path: &Path, bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    // calamine indexes past the end of some damaged records.
    let sheets = std::panic::catch_unwind(|| cells::sheets(bytes)).unwrap_or(Err("it is damaged".to_owned()));
    sheets.map_err(|cause| Error::invalid(path, format!("cannot be read as a spreadsheet ({cause}); save it as CSV")))
}

#[cfg(feature = "workbooks")]
mod cells {
    use std::io::Cursor;

    use calamine::{Data, Reader, Sheets};

    use super::Sheet;

    /// Counted from cell A1 of each sheet, with the empty ones.
    const MAX_CELLS: u64 = 20_000_000;
    const MAX_TEXT_BYTES: usize = 256 << 20;

    /// Builds the text of one sheet after another from cells that come row by row.
    #[derive(Default)]
    struct Writer {
        text: String,
        row: u32,
        column: u32,
        cells: u64,
        bytes_before: usize,
    }

    impl Writer {
        fn push(&mut self, (row, column): (u32, u32), value: &Data) -> Result<(), String> {
            if *value == Data::Empty {
                return Ok(());
            }
            let rows_on = row.checked_sub(self.row).ok_or("its rows are out of order")?;
            let from = if rows_on > 0 { 0 } else { self.column };
            let columns_on = column.checked_sub(from).ok_or("its cells are out of order")?;
            self.cells += u64::from(rows_on) + u64::from(columns_on);
            if self.cells > MAX_CELLS || self.bytes_before + self.text.len() > MAX_TEXT_BYTES {
                return Err(format!("it has more than {MAX_CELLS} cells or {} MB of text", MAX_TEXT_BYTES >> 20));
            }
            self.text.extend(["\n".repeat(rows_on as usize), "\t".repeat(columns_on as usize), written(value)]);
            (self.row, self.column) = (row, column);
            Ok(())
        }

        fn finish_sheet(&mut self) -> String {
            (self.row, self.column, self.bytes_before) = (0, 0, self.bytes_before + self.text.len());
            std::mem::take(&mut self.text)
        }
    }

    pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
        fn told(cause: impl ToString) -> String {
            cause.to_string()
        }
        let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(told)?;
        let (mut writer, mut sheets) = (Writer::default(), Vec::new());
        let listed = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
        for name in listed.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
            if let Sheets::Xlsx(workbook) = &mut workbook {
                // Cell by cell, since one far corner would make a range of the whole sheet.
                let mut cells = workbook.worksheet_cells_reader(&name).map_err(told)?;
                while let Some(cell) = cells.next_cell().map_err(told)? {
                    writer.push(cell.get_position(), &cell.get_value().clone().into())?;
                }
            } else {
                let range = workbook.worksheet_range(&name).map_err(told)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, value) in range.used_cells() {
                    writer.push((top + row as u32, left + column as u32), value)?;
                }
            }
            sheets.push(Sheet { name, text: writer.finish_sheet() });
        }
        sheets.retain(|sheet| !sheet.text.trim().is_empty());
        Ok(sheets)
    }

    fn written(value: &Data) -> String {
        match value {
            Data::DateTime(moment) if (0.0..3e6).contains(&moment.as_f64()) => {
                let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
                let date = format!("{year:04}-{month:02}-{day:02}");
                let time = format!("{hour:02}:{minute:02}:{second:02}");
                match moment.as_f64() {
                    ..1.0 => time,
                    days if days.fract() == 0.0 => date,
                    _ => format!("{date} {time}"),
                }
            }
            Data::Error(_) => "#N/A".to_owned(),
            Data::String(text) if text.contains('"') => {
                format!("\"{}\"", text.replace('"', "\"\"").replace(['\t', '\r', '\n'], " "))
            }
            _ => value.to_string().replace(['\t', '\r', '\n'], " "),
        }
    }
}
