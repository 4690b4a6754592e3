//! The viewsheds of single cells, from no more of the DEM than can shade them.

use std::collections::BTreeMap;

use rayon::prelude::*;
use sunslope_geometry::{Length, Setting};
use sunslope_raster::points::{DeclaredSystem, Location, Locator};
use sunslope_viewshed::{Insolation, Region, Tile, Viewshed, Window};

use super::budget::{Budget, on_threads};
use super::source::{TerrainSource, is_selected};
use crate::error::{Error, InFile};
use crate::monitor::Monitor;

/// A place from which the sky is seen.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Standpoint {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) height: Length,
}

/// Standpoints that are traced on one window, by their indices.
type Group = (Window, Vec<usize>);

impl TerrainSource {
    /// The sky as it is seen from a height above a place.
    ///
    /// # Errors
    /// If the place is off the DEM or on a void.
    pub fn viewshed(&self, location: Location, height: Length, monitor: &Monitor<'_>) -> Result<Viewshed, Error> {
        self.viewshed_of(Setting::At, location, height, monitor)
    }

    /// `setting` names the place in an error.
    pub(crate) fn viewshed_of(
        &self,
        setting: Setting,
        location: Location,
        height: Length,
        monitor: &Monitor<'_>,
    ) -> Result<Viewshed, Error> {
        let found = self.locator(location, None, monitor).in_file(self.path())?.cell(location);
        let (row, column) = found.map_err(|outside| Error::of_input(format!("{setting} {outside}")))?;
        self.viewsheds(&[Standpoint { row, column, height }], 0, None, monitor)?.pop().flatten().ok_or_else(|| {
            let message =
                format!("{setting} is on a void (row {row}, column {column}); choose a place with an elevation");
            Error::of_input(message).in_file(self.path())
        })
    }

    /// As [`Locator::new`].
    pub(crate) fn locator(
        &self,
        sample: Location,
        declared: Option<&DeclaredSystem>,
        monitor: &Monitor<'_>,
    ) -> Result<Locator<'_>, Error> {
        let locator = Locator::new(self.dem.georeference(), sample, declared)?.with_name(self.path().display());
        monitor.warn_all(self.path(), locator.warning());
        Ok(locator)
    }

    /// The viewshed of each standpoint, or `None` on a void. The mask is ignored. The caller has `held` bytes of the
    /// budget. Each is aimed at the instants of `light`.
    pub(crate) fn viewsheds(
        &self,
        places: &[Standpoint],
        held: u64,
        light: Option<&Insolation>,
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Option<Viewshed>>, Error> {
        let is_raised = places.iter().any(|place| place.height > Length::ZERO);
        if is_raised || light.is_some_and(|light| light.traces_the_sun(self.search.preset)) {
            self.warn_of_fresh_rays(monitor);
        }
        let mut viewsheds = vec![None; places.len()];
        for (window, members) in self.groups(places, self.budget.beside(held), monitor)? {
            let terrain = self.terrain_on(&self.elevations(&window, monitor)?, &window, None, monitor)?;
            let trace = |&index: &usize| match terrain.viewshed(
                places[index].row,
                places[index].column,
                places[index].height,
            ) {
                Err(sunslope_viewshed::Error::VoidCell { .. }) => Ok(None),
                outcome => outcome
                    .and_then(|viewshed| {
                        light.iter().try_fold(viewshed, |viewshed, light| light.aim(&terrain, viewshed))
                    })
                    .map(Some)
                    .map_err(|error| self.explain(error)),
            };
            let traced: Vec<_> = members.par_iter().map(trace).collect::<Result<_, _>>()?;
            members.into_iter().zip(traced).for_each(|(index, viewshed)| viewsheds[index] = viewshed);
        }
        Ok(viewsheds)
    }

    pub(crate) fn is_masked_out(&self, place: Standpoint) -> Result<bool, Error> {
        Ok(self.mask_of(&bounds([place]))?.is_some_and(|mask| !is_selected(mask[[0, 0]])))
    }

    /// The bytes that a batch of points may take.
    pub(crate) fn batch_bytes(&self) -> u64 {
        self.budget.for_points()
    }

    /// Runs other work, such as [`StationLight::of_stations`](crate::StationLight::of_stations), on the threads that
    /// were chosen for it.
    ///
    /// # Errors
    /// Those of `work`, or if the threads cannot be started.
    pub fn on_its_threads<T: Send>(
        &self,
        monitor: &Monitor<'_>,
        work: impl FnOnce() -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        self.on_threads(0, monitor, work)
    }

    /// Runs work on points, with as many threads as the budget allows beside the `held` bytes.
    pub(crate) fn on_threads<T: Send>(
        &self,
        held: u64,
        monitor: &Monitor<'_>,
        work: impl FnOnce() -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        on_threads(self.budget.beside(held).allowance(0, monitor).threads, work)
    }

    /// Of the ways to group them by squares of the grid, the one that fits the budget and reads the fewest cells.
    fn groups(&self, places: &[Standpoint], budget: Budget, monitor: &Monitor<'_>) -> Result<Vec<Group>, Error> {
        let cells = |(window, _): &Group| window.with_halo().rows().len() * window.with_halo().columns().len();
        let largest = |groups: &[Group]| groups.iter().map(cells).max().unwrap_or(0);
        let total = |groups: &[Group]| groups.iter().map(cells).sum::<usize>();

        let mut best = self.grouped_by(Tile::SIDE, places)?;
        let allowed = budget.allowance(largest(&best), monitor).cells;
        if largest(&best) > allowed {
            return Err(budget.too_small_for(largest(&best), self.search.max_distance).in_file(self.path()));
        }
        let mut side = Tile::SIDE;
        while best.len() > 1 && side < self.grid.shape().0.max(self.grid.shape().1) {
            side *= 2;
            let coarser = self.grouped_by(side, places)?;
            if largest(&coarser) <= allowed && total(&coarser) < total(&best) {
                best = coarser;
            }
        }
        Ok(best)
    }

    fn grouped_by(&self, side: usize, places: &[Standpoint]) -> Result<Vec<Group>, Error> {
        let mut squares = BTreeMap::<_, Vec<usize>>::new();
        for (index, place) in places.iter().enumerate() {
            squares.entry((place.row / side, place.column / side)).or_default().push(index);
        }
        let group = |members: Vec<usize>| {
            let core = bounds(members.iter().map(|&index| places[index]));
            Ok((self.grid.window(core, self.search.max_distance).in_file(self.path())?, members))
        };
        squares.into_values().map(group).collect()
    }
}

/// The smallest region that holds them.
fn bounds(places: impl IntoIterator<Item = Standpoint, IntoIter: Clone>) -> Region {
    let places = places.into_iter();
    let span = |of: fn(Standpoint) -> usize| {
        places.clone().map(of).min().unwrap_or(0)..places.clone().map(of).max().map_or(0, |last| last + 1)
    };
    Region::new(span(|place| place.row), span(|place| place.column))
}
