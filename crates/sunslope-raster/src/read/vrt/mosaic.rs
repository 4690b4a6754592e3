//! Painting tiles into a window, in the order of the file, each cell from the nearest of its tile's.

use std::ops::{Range, RangeInclusive};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use sunslope_files::Error;

use super::source::{Mapping, Source};
use crate::Raster;
use crate::read::{Band, Cells, Window};

/// How many of a tile's cells are read at once.
const STRIP_CELLS: usize = 4 << 20;
/// What an open tile is taken to keep.
const TILE_BYTES: usize = 10 << 20;

pub(super) struct Mosaic {
    layers: Vec<Layer>,
    /// The next window often needs the tile that was opened last. A mosaic inside another keeps none.
    last: Option<Mutex<Option<Arc<Raster>>>>,
}

/// The sources of one band.
pub(super) struct Layer {
    pub sources: Vec<Source>,
    /// The numbers that the band can hold, unless they are floats.
    pub whole_numbers: Option<RangeInclusive<f64>>,
}

/// One of the window's rows or columns, and the tile's that lies under it.
#[derive(Clone, Copy)]
struct Pair {
    window: usize,
    tile: usize,
}

impl Mosaic {
    pub(super) fn new(layers: Vec<Layer>, is_outermost: bool) -> Self {
        Self { layers, last: is_outermost.then(Mutex::default) }
    }

    /// How many times over the sources of a band cover it, at the most.
    pub(super) fn overlap(&self, (rows, columns): (usize, usize)) -> f64 {
        let share = |source: &Source| {
            let cells =
                source.rows.covered(&(0..rows)).len() as f64 * source.columns.covered(&(0..columns)).len() as f64;
            cells / (rows as f64 * columns as f64) * source.inner.as_ref().map_or(1.0, |inner| inner.overlap)
        };
        self.layers.iter().map(|layer| layer.sources.iter().map(share).sum()).fold(0.0, f64::max)
    }

    fn tile(&self, source: &Source) -> Result<Arc<Raster>, Error> {
        let open = || Raster::open_tile(&source.path).map(Arc::new);
        let mut last = match (&source.inner, &self.last) {
            (Some(inner), _) => return Ok(inner.raster.clone()),
            (None, None) => return open(),
            (None, Some(last)) => last.lock().unwrap_or_else(PoisonError::into_inner),
        };
        let kept = last.take().filter(|raster| raster.path() == source.path);
        Ok(last.insert(kept.map_or_else(open, Ok)?).clone())
    }

    /// Puts the numbers that a tile stores into `values`.
    fn paint(&self, source: &Source, window: &Window, values: &mut [f32]) -> Result<(), Error> {
        let tile = self.tile(source)?;
        let (height, width) = tile.grid().shape();
        let (rows, columns) =
            (pairs(&source.rows, &window.rows, height), pairs(&source.columns, &window.columns, width));
        let tile_columns = span(&columns);
        let per_row = tile_columns.len() * source.rows.ratio().ceil().min(height as f64) as usize;
        let as_stored = Band::plain(source.no_data);
        let as_stored = as_stored.decoder(true);
        for rows in rows.chunks((STRIP_CELLS / per_row.max(1)).max(1)) {
            let tile_rows = span(rows);
            let stored = tile.read_stored(source.band, tile_rows.clone(), tile_columns.clone())?;
            for row in rows {
                let (from, to) =
                    (stored.row(row.tile - tile_rows.start), &mut values[row.window * window.columns.len()..]);
                for column in &columns {
                    let value = match from[column.tile - tile_columns.start] {
                        value if source.is_mask => 255.0 * f32::from(!value.is_nan()),
                        value => as_stored(value.into()),
                    };
                    if !(source.is_transparent && (value.is_nan() || (source.is_mask && value == 0.0))) {
                        to[column.window] = (f64::from(value) * source.scale + source.offset) as f32;
                    }
                }
            }
        }
        Ok(())
    }
}

fn pairs(mapping: &Mapping, window: &Range<usize>, count: usize) -> Vec<Pair> {
    let under = mapping.covered(window).map(|index| (index - window.start, mapping.under(index)));
    let on_tile = under.filter(|(_, tile)| (0.0..count as f64).contains(tile));
    on_tile.map(|(window, tile)| Pair { window, tile: tile as usize }).collect()
}

fn span(pairs: &[Pair]) -> Range<usize> {
    pairs.first().zip(pairs.last()).map_or(0..0, |(first, last)| first.tile..last.tile + 1)
}

impl Cells for Mosaic {
    fn read(&self, _: &Path, band: &Band, window: &Window, values: &mut [f32]) -> Result<(), Error> {
        let layer = &self.layers[window.band];
        let is_needed = |source: &&Source| {
            !source.rows.covered(&window.rows).is_empty() && !source.columns.covered(&window.columns).is_empty()
        };
        layer.sources.iter().filter(is_needed).try_for_each(|source| self.paint(source, window, values))?;
        let decoder = band.decoder(layer.whole_numbers.is_none());
        let stored = |value: f64| {
            layer.whole_numbers.as_ref().map_or(value, |range| value.round().clamp(*range.start(), *range.end()))
        };
        values.iter_mut().for_each(|value| *value = decoder(stored(f64::from(*value))));
        Ok(())
    }

    fn held_bytes(&self) -> usize {
        let inner = self.layers.iter().flat_map(|layer| &layer.sources).filter_map(|source| source.inner.as_ref());
        TILE_BYTES + STRIP_CELLS * size_of::<f32>() + inner.map(|inner| inner.raster.held_bytes()).max().unwrap_or(0)
    }
}
