//! Runs the engine over every window of a source.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use sunslope_viewshed::{Insolation, Quantity, Region, Tile};

use super::budget::on_threads;
use super::source::{TerrainSource, is_about_the_build};
use crate::error::{Error, InFile};
use crate::monitor::Monitor;

impl TerrainSource {
    /// Hands each tile to `sink`, and returns the number of windows. With no `insolation` there are only horizons.
    pub(crate) fn stream(
        &self,
        insolation: Option<&Insolation>,
        quantities: &[Quantity],
        monitor: &Monitor<'_>,
        sink: impl Fn(&Tile<'_>) -> Result<(), sunslope_files::Error> + Sync,
    ) -> Result<usize, Error> {
        let (windows, threads) =
            self.budget.plan(&self.grid, self.search.max_distance, monitor).in_file(self.path())?;
        let (rows, columns) = self.grid.shape();
        let share_of =
            |region: &Region| region.rows().len() as f64 / rows as f64 * region.columns().len() as f64 / columns as f64;
        let any_tile = AtomicBool::new(false);
        on_threads(threads, || {
            let mut done = 0.0;
            for window in &windows {
                let size = share_of(window.core());
                monitor.advance(done)?;
                if let Some(terrain) = self.masked_terrain(window, monitor)? {
                    let job = insolation.map_or_else(|| terrain.horizons(), |insolation| insolation.over(&terrain));
                    let job =
                        job.quantities(quantities).progress(|share| monitor.progress((done + share * size).min(1.0)));
                    monitor.warn_all(None, job.warnings().into_iter().filter(is_about_the_build));
                    let outcome = job.stream(|tile| {
                        any_tile.store(true, Relaxed);
                        Ok(sink(&tile)?)
                    });
                    outcome.map_err(|error| self.explain(error))?;
                }
                done += size;
            }
            Ok(())
        })?;
        if any_tile.into_inner() { Ok(windows.len()) } else { Err(self.nothing_to_compute()) }
    }
}
