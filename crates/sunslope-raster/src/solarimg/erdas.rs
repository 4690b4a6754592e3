//! ERDAS 7.x `.lan` and `.gis` files: a header of 128 bytes, then the values.

use std::path::Path;

use sunslope_files::Error;

use super::{ByteOrder, Parsed, cell_count};

const HEADER_BYTES: usize = 128;
const FROM_7_4: &[u8] = b"HEAD74";
/// These give their size as floats.
const BEFORE_7_4: &[u8] = b"HEADER";

pub(super) fn is_signed(bytes: &[u8]) -> bool {
    bytes.starts_with(FROM_7_4) || bytes.starts_with(BEFORE_7_4)
}

pub(super) fn parse(path: &Path, bytes: &[u8]) -> Parsed {
    let refused = |what| Error::invalid(path, format!("{what}; convert it with `gdal_translate -b 1 IN OUT.tif`"));
    if !is_signed(bytes) {
        return Err(refused("is not an ERDAS 7.x file"));
    }
    let cut_short = || Error::reading(path, &std::io::ErrorKind::UnexpectedEof.into());
    let (header, body) = bytes.split_at_checked(HEADER_BYTES).ok_or_else(cut_short)?;
    let one_band = ByteOrder::BOTH.into_iter().find(|order| order.int16(header, 8) == Some(1));
    let order = one_band.ok_or_else(|| refused("does not have exactly one band"))?;
    let side = |offset| {
        let field = order.field(header, offset).unwrap_or_default();
        if bytes.starts_with(FROM_7_4) {
            u32::from_le_bytes(field) as usize
        } else {
            f32::from_le_bytes(field) as usize
        }
    };
    let shape = (side(20), side(16));
    let cells = cell_count(path, shape)?;
    let values = match order.int16(header, 6) {
        Some(0) => body.get(..cells).map(|body| body.iter().copied().map(f32::from).collect()),
        Some(2) => (0..cells).map(|cell| order.int16(body, 2 * cell).map(f32::from)).collect(),
        _ => return Err(refused("has neither 8 nor 16 bits to a value")),
    };
    Ok((shape, values.ok_or_else(cut_short)?))
}
