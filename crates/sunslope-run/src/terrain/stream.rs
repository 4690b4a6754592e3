//! Runs the engine over every window of a source.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use sunslope_viewshed::{Insolation, Quantity, Region, Tile};

use super::budget::on_threads;
use super::extent::Extent;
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
        self.stream_within(Extent::default(), insolation, quantities, monitor, sink)
    }

    pub(crate) fn stream_within(
        &self,
        extent: Extent<'_>,
        insolation: Option<&Insolation>,
        quantities: &[Quantity],
        monitor: &Monitor<'_>,
        sink: impl Fn(&Tile<'_>) -> Result<(), sunslope_files::Error> + Sync,
    ) -> Result<usize, Error> {
        let held = extent.held + insolation.map_or(0, |light| light.weather_bytes() as u64);
        let budget = self.budget.beside(held).with_more_layers(extent.only.is_some().into());
        let (windows, threads) = budget.plan(&self.grid, self.search.max_distance, monitor).in_file(self.path())?;
        if insolation.is_some_and(|light| light.traces_the_sun(self.search.preset)) {
            self.warn_of_fresh_rays(monitor);
        }
        let (rows, columns) = self.grid.shape();
        let share_of =
            |region: &Region| region.rows().len() as f64 / rows as f64 * region.columns().len() as f64 / columns as f64;
        let any_tile = AtomicBool::new(false);
        on_threads(threads, || {
            let mut done = 0.0;
            for window in &windows {
                let size = share_of(window.core());
                monitor.advance(done)?;
                if let Some(terrain) = self.masked_terrain(window, extent, monitor)? {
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
        match extent.only {
            _ if any_tile.into_inner() => Ok(windows.len()),
            Some((file, _)) => {
                let cure = "check that it lies on the DEM, and within any mask";
                Err(Error::of_input(format!("holds the centre of no cell that has an elevation; {cure}")).in_file(file))
            }
            None => Err(self.nothing_to_compute()),
        }
    }

    /// Refuses to hold something that takes more than half of the memory budget.
    pub(crate) fn check_room(&self, bytes: u64, what: &str, cure: &str) -> Result<(), Error> {
        self.budget.check_room(bytes, what, cure)
    }
}
