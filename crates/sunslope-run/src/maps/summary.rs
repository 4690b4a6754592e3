//! What a run over terrain wrote, and the range of its values.

use std::fmt;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use ndarray::ArrayView2;

/// What a [`MapJob`](crate::MapJob) or a [`HorizonJob`](crate::HorizonJob) wrote. It displays as two lines.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct MapSummary {
    /// The folder or the file.
    pub path: PathBuf,
    /// The rows of each raster.
    pub rows: usize,
    /// The columns of each raster.
    pub columns: usize,
    /// The bands of the first raster.
    pub bands: usize,
    /// The windows that the DEM was read in.
    pub windows: usize,
    /// How long the job took.
    pub elapsed: Duration,
    /// What the first raster holds, which the figures below describe.
    pub quantity: &'static str,
    /// Its unit.
    pub unit: String,
    /// Its mean over all cells and bands, or NaN if it has no value.
    pub mean: f64,
    /// Its least value.
    pub least: f32,
    /// Its greatest value.
    pub greatest: f32,
}

impl fmt::Display for MapSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { path, rows, columns, bands, windows, elapsed, quantity, unit, mean, least, greatest } = self;
        write!(f, "wrote {}: {rows} rows x {columns} columns", path.display())?;
        if *windows > 1 {
            write!(f, " in {windows} windows")?;
        }
        write!(f, ", {bands} band{}, {:.1} s", if *bands == 1 { "" } else { "s" }, elapsed.as_secs_f64())?;
        if mean.is_nan() {
            return Ok(());
        }
        let decimals = if *greatest < 1000.0 { 2 } else { 0 };
        write!(f, "\n{quantity}: mean {mean:.decimals$}, from {least:.decimals$} to {greatest:.decimals$} {unit}")
    }
}

/// Gathers the range and the mean of tiles from any number of threads.
#[derive(Debug)]
pub(super) struct Tally {
    started: Instant,
    spread: Mutex<Spread>,
}

impl Tally {
    pub(super) fn start() -> Self {
        Self { started: Instant::now(), spread: Mutex::new(Spread::of(&[])) }
    }

    pub(super) fn add(&self, values: ArrayView2<'_, f32>) {
        let values = values.as_standard_layout();
        let values = values.as_slice().unwrap_or_default();
        let mut tile = Spread::of(values);
        if tile.sum.is_nan() {
            tile = Spread::of(&values.iter().copied().filter(|value| !value.is_nan()).collect::<Vec<_>>());
        }
        let mut spread = self.spread.lock().unwrap_or_else(PoisonError::into_inner);
        *spread = spread.merged(tile);
    }

    /// A summary that has its time and its figures, and nothing else yet.
    pub(super) fn finish(self) -> MapSummary {
        let Spread { least, greatest, sum, count } = self.spread.into_inner().unwrap_or_else(PoisonError::into_inner);
        MapSummary { elapsed: self.started.elapsed(), mean: sum / count, least, greatest, ..MapSummary::default() }
    }
}

#[derive(Debug, Clone, Copy)]
struct Spread {
    least: f32,
    greatest: f32,
    sum: f64,
    count: f64,
}

impl Spread {
    /// Separate lanes and plain comparisons let this compile to vector code.
    fn of(values: &[f32]) -> Self {
        const LANES: usize = 16;
        let (mut least, mut greatest, mut sums) = ([f32::INFINITY; LANES], [f32::NEG_INFINITY; LANES], [0.0f32; LANES]);
        let mut take = |chunk: &[f32]| {
            for (lane, &value) in chunk.iter().enumerate() {
                least[lane] = if least[lane] < value { least[lane] } else { value };
                greatest[lane] = if greatest[lane] > value { greatest[lane] } else { value };
                sums[lane] += value;
            }
        };
        let (whole, rest) = values.as_chunks::<LANES>();
        whole.iter().for_each(|chunk| take(chunk));
        take(rest);
        Self {
            least: least.into_iter().fold(f32::INFINITY, f32::min),
            greatest: greatest.into_iter().fold(f32::NEG_INFINITY, f32::max),
            sum: sums.into_iter().map(f64::from).sum(),
            count: values.len() as f64,
        }
    }

    fn merged(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            greatest: self.greatest.max(other.greatest),
            sum: self.sum + other.sum,
            count: self.count + other.count,
        }
    }
}
