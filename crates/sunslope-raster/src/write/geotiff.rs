use std::cell::LazyCell;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use ndarray::{ArrayView2, ArrayView3, Axis};
use sunslope_files::Error;
use sunslope_files::output::{Existing, PendingFile};

use super::directory::{self, HEADER_BYTES, TileTable};
use super::{Compression, Layout, TILE_SIZE, tile};
use crate::limits::{MAX_BANDS, MAX_TILES};

/// A tiled float32 GeoTIFF that takes its tiles in any order, from any number of threads.
///
/// Tiles that are never written are no data. The file is a BigTIFF if it passes 4 GB.
#[derive(Debug)]
pub struct GeoTiffWriter {
    path: PathBuf,
    layout: Layout,
    /// The tiles down and across one band.
    tiles: (usize, usize),
    body: Mutex<Body>,
}

/// Tiles are appended as they come, and the directory follows the last.
#[derive(Debug)]
struct Body {
    file: PendingFile,
    length: u64,
    table: TileTable,
    /// After a failed write the file's length is unknown, and it must never be finished.
    failure: Option<Error>,
}

impl GeoTiffWriter {
    /// Starts the file that will be `path`.
    ///
    /// # Errors
    /// Unless there are from 1 to [`MAX_BANDS`] bands and at most 32 million tiles; or as [`PendingFile::create`].
    pub fn create(path: impl AsRef<Path>, existing: Existing, layout: &Layout) -> Result<Self, Error> {
        let (path, (rows, columns), bands) = (path.as_ref(), layout.grid.shape(), layout.band_names.len());
        if !(1..=MAX_BANDS).contains(&bands) {
            return Err(Error::invalid(path, format!("would have {bands} bands; a GeoTIFF has from 1 to {MAX_BANDS}")));
        }
        let tiles = (rows.div_ceil(TILE_SIZE), columns.div_ceil(TILE_SIZE));
        let count = tiles.0.saturating_mul(tiles.1).saturating_mul(bands);
        if count > MAX_TILES {
            let message =
                format!("would have {count} tiles, and the limit is {MAX_TILES}; ask for fewer bands or cells");
            return Err(Error::invalid(path, message));
        }
        // Whole tiles that start at multiples of their size go into the page cache a third faster.
        let start = if layout.compression == Compression::None { 4 * TILE_SIZE * TILE_SIZE } else { HEADER_BYTES };
        let file = PendingFile::with_content(path, existing, &vec![0; start])?;
        // With room set aside, ext4 would no longer put a file on the disk before it replaces another.
        if layout.compression == Compression::None && !path.exists() {
            set_aside(file.file(), (count as u64 + 1) * start as u64);
        }
        let table = TileTable { offsets: vec![0; count], lengths: vec![0; count] };
        let body = Mutex::new(Body { file, length: start as u64, table, failure: None });
        Ok(Self { path: path.to_owned(), layout: layout.clone(), tiles, body })
    }

    /// Writes the tile, or the block of whole tiles, whose first cell is at `row` and `column`.
    ///
    /// # Errors
    /// Unless the band exists and each side of the block lies at a multiple of [`TILE_SIZE`] or on the raster's
    /// edge; or if the disk is full.
    pub fn write_tile(&self, band: usize, row: usize, column: usize, values: ArrayView2<f32>) -> Result<(), Error> {
        let ((rows, columns), (height, width)) = (self.layout.grid.shape(), values.dim());
        let fits = |start: usize, count: usize, total: usize| {
            let whole = |end: usize| end == total || (end < total && end.is_multiple_of(TILE_SIZE));
            start.is_multiple_of(TILE_SIZE) && start.checked_add(count).is_some_and(whole)
        };
        if band >= self.layout.band_names.len() || !fits(row, height, rows) || !fits(column, width, columns) {
            let block = format!("{height} by {width} cells at row {row} and column {column} of band {band}");
            return Err(Error::invalid(&self.path, format!("{block} are not whole tiles of the raster")));
        }
        for (down, strip) in (row / TILE_SIZE..).zip(values.axis_chunks_iter(Axis(0), TILE_SIZE)) {
            for (across, values) in (column / TILE_SIZE..).zip(strip.axis_chunks_iter(Axis(1), TILE_SIZE)) {
                let bytes = tile::encode(values, self.layout.compression);
                self.append((band * self.tiles.0 + down) * self.tiles.1 + across, &bytes)?;
            }
        }
        Ok(())
    }

    fn append(&self, index: usize, bytes: &[u8]) -> Result<(), Error> {
        let mut body = self.body.lock().unwrap_or_else(PoisonError::into_inner);
        if body.failure.is_none() {
            body.failure = body.file.write_all(bytes).err().map(|cause| Error::writing(&self.path, &cause));
        }
        (body.table.offsets[index], body.table.lengths[index]) = (body.length, bytes.len() as u32);
        body.length += bytes.len() as u64;
        body.failure.clone().map_or(Ok(()), Err)
    }

    /// Adds metadata items that were not known at the start, as [`Layout::with_metadata`] does.
    #[must_use]
    pub fn with_metadata(self, items: impl IntoIterator<Item = (impl Display, impl Display)>) -> Self {
        Self { layout: self.layout.with_metadata(items), ..self }
    }

    /// Completes the file, which keeps its temporary name until it is committed.
    ///
    /// # Errors
    /// If the disk is full, or was when a tile was written.
    pub fn finish(self) -> Result<PendingFile, Error> {
        let Body { file, mut length, mut table, failure } =
            self.body.into_inner().unwrap_or_else(PoisonError::into_inner);
        failure.map_or(Ok(()), Err)?;
        let mut complete = || -> io::Result<()> {
            let mut output = BufWriter::new(file.file());
            // GDAL can do without a tile, but libtiff and other readers cannot.
            let void = LazyCell::new(|| tile::encode(ArrayView2::from(&[[f32::NAN]]), self.layout.compression));
            for (offset, bytes) in table.offsets.iter_mut().zip(&mut table.lengths).filter(|(_, bytes)| **bytes == 0) {
                output.write_all(&void)?;
                (*offset, *bytes) = (length, void.len() as u32);
                length += void.len() as u64;
            }
            let header = directory::write(&mut output, length, &self.layout, &table)?;
            output.rewind()?;
            output.write_all(&header)?;
            output.flush()
        };
        complete().map_err(|cause| Error::writing(&self.path, &cause))?;
        Ok(file)
    }
}

/// Asks for a file's room at once, which makes writing it a quarter faster. Any lack of room shows when it is written.
#[cfg(target_os = "linux")]
fn set_aside(file: &File, bytes: u64) {
    rustix::fs::fallocate(file, rustix::fs::FallocateFlags::KEEP_SIZE, 0, bytes).ok();
}

#[cfg(not(target_os = "linux"))]
fn set_aside(_: &File, _: u64) {}

/// Writes a whole array of bands, rows and columns. The file keeps its temporary name until it is committed.
///
/// # Errors
/// If the array's shape is not the layout's; or as [`GeoTiffWriter::create`] and [`GeoTiffWriter::finish`].
pub fn write_geotiff(
    path: impl AsRef<Path>,
    existing: Existing,
    layout: &Layout,
    values: ArrayView3<f32>,
) -> Result<PendingFile, Error> {
    let (rows, columns) = layout.grid.shape();
    let (wanted, given) = ((layout.band_names.len(), rows, columns), values.dim());
    if given != wanted {
        let message = format!("the values have {given:?} bands, rows and columns, but the layout has {wanted:?}");
        return Err(Error::invalid(path.as_ref(), message));
    }
    let writer = GeoTiffWriter::create(path, existing, layout)?;
    values.outer_iter().enumerate().try_for_each(|(band, values)| writer.write_tile(band, 0, 0, values))?;
    writer.finish()
}
