//! From values to the bytes of one tile.

use std::borrow::Cow;

use ndarray::{ArrayView1, ArrayView2};
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use super::{Compression, TILE_SIZE, deflate};

const ROW_BYTES: usize = 4 * TILE_SIZE;

/// Where `values` is smaller than a tile, at the raster's edge, the rest is no data.
pub(super) fn encode(values: ArrayView2<'_, f32>, compression: Compression) -> Cow<'_, [u8]> {
    let is_as_stored = cfg!(target_endian = "little") && compression == Compression::None;
    if let Some(whole) = values.to_slice().filter(|_| is_as_stored && values.dim() == (TILE_SIZE, TILE_SIZE)) {
        return Cow::Borrowed(bytemuck::cast_slice(whole));
    }
    let mut bytes = Vec::with_capacity(TILE_SIZE * ROW_BYTES);
    let mut rows = values.outer_iter();
    for _ in 0..TILE_SIZE {
        let (row, mut spare) = (rows.next(), None);
        let whole = row.and_then(|row| row.to_slice()?.as_array());
        let row = whole.unwrap_or_else(|| spare.insert(padded(row)));
        match compression {
            Compression::None => bytes.extend(row.iter().flat_map(|value| value.to_le_bytes())),
            _ => bytes.extend_from_slice(&predicted(row)),
        }
    }
    Cow::Owned(match compression {
        Compression::None => bytes,
        Compression::Deflate => deflate::compress(&bytes),
        Compression::Zstd => compress_to_vec(bytes.as_slice(), CompressionLevel::Fastest),
    })
}

fn padded(values: Option<ArrayView1<f32>>) -> [f32; TILE_SIZE] {
    let mut row = [f32::NAN; TILE_SIZE];
    if let Some(values) = values {
        match values.as_slice() {
            Some(values) => row[..values.len()].copy_from_slice(values),
            None => row.iter_mut().zip(values).for_each(|(cell, value)| *cell = *value),
        }
    }
    row
}

/// Adobe's floating-point predictor (TIFF Technical Note 3): the bytes in order of significance, then their
/// differences.
fn predicted(row: &[f32; TILE_SIZE]) -> [u8; ROW_BYTES] {
    let mut planes = [0; ROW_BYTES + 1];
    for (plane, shift) in planes[1..].chunks_exact_mut(TILE_SIZE).zip([24, 16, 8, 0]) {
        plane.iter_mut().zip(row).for_each(|(byte, value)| *byte = (value.to_bits() >> shift) as u8);
    }
    std::array::from_fn(|index| planes[index + 1].wrapping_sub(planes[index]))
}
