//! Bare binary numbers, at regular distances in a file.

use std::path::Path;

use sunslope_files::Error;
use tiff_reader::source::SharedSource;

use super::samples::{Sample, to_native_order};
use super::{Band, Cells, Window, complaint};

pub(super) struct Raw {
    pub source: SharedSource,
    pub sample: Sample,
    pub big_endian: bool,
    /// Where the first cell starts.
    pub start: u64,
    pub strides: Strides,
}

/// The bytes from one to the next.
#[derive(Clone, Copy)]
pub(super) struct Strides {
    pub band: u64,
    pub row: u64,
    pub column: u64,
}

impl Cells for Raw {
    fn read(&self, path: &Path, band: &Band, window: &Window, values: &mut [f32]) -> Result<(), Error> {
        let (size, strides) = (self.sample.bytes(), self.strides);
        let first = self.start + window.band as u64 * strides.band + window.columns.start as u64 * strides.column;
        let length = (window.columns.len() - 1) * strides.column as usize + size;
        for (row, values) in window.rows.clone().zip(values.chunks_mut(window.columns.len())) {
            let bytes = self.source.read_exact_at(first + row as u64 * strides.row, length);
            let mut bytes = bytes.map_err(|cause| complaint(path, &cause))?;
            if strides.column as usize > size {
                bytes = bytes.chunks(strides.column as usize).flat_map(|cell| &cell[..size]).copied().collect();
            }
            to_native_order(&mut bytes, size, self.big_endian);
            self.sample.decode(&bytes, band, values);
        }
        Ok(())
    }
}
