//! Grids as binary numbers with no header.

use std::path::Path;

use sunslope_files::Error;
use sunslope_geometry::Setting::{GridColumns, Rows};

use super::{ByteOrder, GridOptions, Parsed, cell_count};

/// `decode` takes the bytes of a value, least significant first.
pub(super) fn parse<const N: usize>(
    path: &Path,
    bytes: &[u8],
    options: &GridOptions,
    decode: fn([u8; N]) -> f32,
) -> Parsed {
    let shape = options.shape.ok_or_else(|| {
        Error::ambiguous(path, format!("raw binary does not say its size; pass {Rows} and {GridColumns}"))
    })?;
    let cells = cell_count(path, shape)?;
    if bytes.len() != N * cells {
        let message =
            format!("has {} bytes, not {N} for each of {cells} cells; check {Rows} and {GridColumns}", bytes.len());
        return Err(Error::invalid(path, message));
    }
    let values = |order: ByteOrder| (0..cells).filter_map(move |cell| order.field(bytes, N * cell)).map(decode);
    let order = options.byte_order.unwrap_or_else(|| {
        let [little, big] = ByteOrder::BOTH.map(|order| oddness(values(order), options));
        if big < little { ByteOrder::Big } else { ByteOrder::Little }
    });
    Ok((shape, values(order).collect()))
}

/// How unlike terrain the values are: how many no elevation, slope or aspect would be, then how rough the rest are.
/// Swapped bytes give absurd values, or steps 256 times as large.
fn oddness(values: impl Iterator<Item = f32>, options: &GridOptions) -> (usize, f64) {
    let (mut absurd, mut roughness, mut last) = (0, 0.0, 0.0);
    for value in values {
        if value == 0.0 || ((-500.0..=9000.0).contains(&value) && value.abs() > 1e-10) {
            roughness += f64::from((value - last).abs());
            last = value;
        } else if !(value.is_nan() || options.is_no_data(value)) {
            absurd += 1;
        }
    }
    (absurd, roughness)
}
