//! A shapefile's attributes: a dBASE III table, read as text.

use std::sync::Arc;

use sunslope_files::Error;
use sunslope_files::binary::field;
use sunslope_files::text::quoted;

use super::code_page::CodePage;
use crate::input::Input;

const DESCRIPTOR_BYTES: usize = 32;
const END_OF_HEADER: u8 = 0x0D;
const LANGUAGE_DRIVER: usize = 29;

pub(super) struct Table {
    pub(super) columns: Vec<String>,
    /// `None` is a deleted record.
    pub(super) records: Vec<Option<Arc<[String]>>>,
}

/// `code_page` is the text of the `.cpg`.
pub(super) fn read(file: &Input, code_page: Option<&str>) -> Result<Table, Error> {
    let (path, bytes) = (file.path(), file.bytes()?);
    let (descriptors, records) = layout(&bytes)
        .ok_or_else(|| Error::invalid(path, "is damaged or cut short; copy or export the shapefile again"))?;
    super::check_size(path, records.len(), descriptors.len())?;
    let (declared, of_driver) = (code_page.and_then(CodePage::named), CodePage::of_driver(bytes[LANGUAGE_DRIVER]));
    let decode = |raw: &[u8]| {
        let raw = raw.split(|&byte| byte == 0).next().unwrap_or_default();
        let text = match (declared, str::from_utf8(raw), code_page) {
            (Some(page), ..) => page.decode(raw),
            (None, Ok(text), _) if !of_driver.can_pass_for(text) => text.into(),
            (None, Err(_), Some(name)) => {
                return Err(Error::invalid(
                    path,
                    format!("its code page {} is not known; export it as UTF-8", quoted(name)),
                ));
            }
            (None, ..) => of_driver.decode(raw),
        };
        Ok(text.trim().to_owned())
    };

    let cells = |mut rest: &[u8]| {
        let cell = |descriptor: &[u8; DESCRIPTOR_BYTES]| {
            let raw = rest.split_off(..usize::from(descriptor[16])).unwrap_or_default();
            Ok(tidy(descriptor[11], decode(raw)?))
        };
        descriptors.iter().map(cell).collect::<Result<Arc<[String]>, Error>>()
    };
    Ok(Table {
        columns: descriptors.iter().map(|descriptor| decode(&descriptor[..11])).collect::<Result<_, _>>()?,
        records: records
            .map(|record| (record[0] != b'*').then(|| cells(&record[1..])).transpose())
            .collect::<Result<_, _>>()?,
    })
}

/// The descriptors of the fields, and the records, each of which starts with its deletion flag.
fn layout(bytes: &[u8]) -> Option<(&[[u8; DESCRIPTOR_BYTES]], std::slice::ChunksExact<'_, u8>)> {
    let count = u32::from_le_bytes(field(bytes, 4)?) as usize;
    let [header_bytes, record_bytes] =
        [field(bytes, 8)?, field(bytes, 10)?].map(|size| usize::from(u16::from_le_bytes(size)));
    let (header, body) = bytes.split_at_checked(header_bytes)?;
    let descriptors =
        header.get(DESCRIPTOR_BYTES..)?.as_chunks().0.split(|descriptor| descriptor[0] == END_OF_HEADER).next()?;
    let widths: usize = descriptors.iter().map(|descriptor| usize::from(descriptor[16])).sum();
    let body = body.get(..count.checked_mul(record_bytes)?)?;
    (widths < record_bytes).then(|| (descriptors, body.chunks_exact(record_bytes)))
}

/// Empties the marks for null, drops the zeros that pad decimals, and writes dates as `YYYY-MM-DD`.
fn tidy(kind: u8, text: String) -> String {
    match (kind, text.as_str()) {
        (b'N' | b'F', number) if number.starts_with('*') => String::new(),
        (b'N' | b'F', number) if number.contains('.') && !number.contains(['e', 'E']) => {
            number.trim_end_matches('0').trim_end_matches('.').to_owned()
        }
        (b'L', "?") | (b'D', "00000000") => String::new(),
        (b'D', date) if date.len() == 8 && date.is_ascii() => format!("{}-{}-{}", &date[..4], &date[4..6], &date[6..]),
        _ => text,
    }
}
