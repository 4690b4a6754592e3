use std::ops::ControlFlow;
use std::sync::Mutex;

use ndarray::{Array3, ArrayViewMut3, Axis, s};
use sunslope_geometry::Unit;

use super::pass::{Pass, Sink, unit_of};
use super::results::{Maps, Quantity, Tile};
use crate::error::try_filled;
use crate::workers::{ProgressFn, locked};
use crate::{BoxedError, Error, Insolation, Layer, Terrain, Warning};

/// Mapping that has not run yet, from [`Insolation::over`] or [`Terrain::horizons`].
///
/// With the `threads` feature it runs on rayon's current pool. Results do not depend on the number of threads, the
/// window or the mask.
#[must_use]
pub struct Job<'a> {
    terrain: &'a Terrain,
    insolation: Option<&'a Insolation>,
    quantities: Vec<Quantity>,
    progress: Box<ProgressFn<'a>>,
}

impl Terrain {
    /// The job that maps [`Quantity::Horizon`].
    pub fn horizons(&self) -> Job<'_> {
        Job::new(self, None)
    }
}

impl Insolation {
    /// Maps of global, direct and diffuse radiation and of duration.
    ///
    /// # Errors
    /// As [`Job::maps`].
    pub fn maps(&self, terrain: &Terrain) -> Result<Maps, Error> {
        self.over(terrain).maps()
    }

    /// The job that maps it over a terrain, for other quantities, progress or streaming.
    pub fn over<'a>(&'a self, terrain: &'a Terrain) -> Job<'a> {
        Job::new(terrain, Some(self))
    }
}

impl<'a> Job<'a> {
    fn new(terrain: &'a Terrain, insolation: Option<&'a Insolation>) -> Self {
        let quantities = insolation.map_or(vec![Quantity::Horizon], |_| Quantity::DEFAULT.to_vec());
        Self { terrain, insolation, quantities, progress: Box::new(|_| ControlFlow::Continue(())) }
    }

    /// Maps these in place of the default ones. A job from [`Terrain::horizons`] has only horizons to give.
    pub fn quantities(mut self, quantities: &[Quantity]) -> Self {
        self.quantities.clear();
        for &quantity in quantities {
            if !self.quantities.contains(&quantity) && self.bands(quantity) > 0 {
                self.quantities.push(quantity);
            }
        }
        self
    }

    /// Calls `progress` from the working threads with the share that is done, from 0 to 1. `Break` cancels the job.
    pub fn progress(self, progress: impl Fn(f64) -> ControlFlow<()> + Sync + 'a) -> Self {
        Self { progress: Box::new(progress), ..self }
    }

    /// The number of bands that a quantity has.
    pub fn bands(&self, quantity: Quantity) -> usize {
        match (quantity, self.insolation) {
            (Quantity::Horizon, _) => self.terrain.directions(),
            (_, None) => 0,
            (Quantity::SkyView, Some(_)) => 1,
            (_, Some(insolation)) => insolation.intervals().len(),
        }
    }

    /// The unit of a quantity, if it is radiation.
    pub fn unit(&self, quantity: Quantity) -> Option<Unit> {
        unit_of(quantity, self.insolation)
    }

    /// What to tell the user before running it: the terrain's [warnings](Terrain::warnings), and whether so much
    /// work is too much for an unoptimised build.
    pub fn warnings(&self) -> Vec<Warning> {
        self.terrain.warnings_for(self.insolation.map_or(0, Insolation::effort))
    }

    /// Runs it into new arrays.
    ///
    /// # Errors
    /// As [`stream`](Self::stream), or if the arrays do not fit in memory.
    pub fn maps(&self) -> Result<Maps, Error> {
        let (rows, columns) = self.terrain.region().shape();
        let array = |&quantity: &Quantity| {
            let shape = [self.bands(quantity), rows, columns];
            let too_large = Error::OutOfMemory { values: shape.iter().map(|&side| side as u128).product() };
            Array3::from_shape_vec(shape, try_filled(f32::NAN, &shape)?).map_err(|_| too_large)
        };
        let mut arrays = self.quantities.iter().map(array).collect::<Result<Vec<_>, _>>()?;
        self.run_into(&self.quantities, arrays.iter_mut().map(|array| array.view_mut()))?;
        let mut maps =
            Maps { measure: self.insolation.map(|light| light.measure).unwrap_or_default(), ..Maps::default() };
        self.quantities.iter().zip(arrays).for_each(|(&quantity, array)| *maps.get_mut(quantity) = array);
        Ok(maps)
    }

    /// Runs it for one quantity into the caller's array of bands x rows x columns.
    ///
    /// # Errors
    /// As [`stream`](Self::stream), or if the array has another shape.
    pub fn fill(&self, quantity: Quantity, mut target: ArrayViewMut3<'_, f32>) -> Result<(), Error> {
        let ((bands, rows, columns), needed) = (target.dim(), self.bands(quantity));
        Layer::Output.check_shape((rows, columns), self.terrain.region().shape())?;
        crate::limits::check_count("the number of bands in the array", bands, needed..=needed)?;
        target.fill(f32::NAN);
        self.run_into(&[quantity], [target])
    }

    /// Runs it, handing each tile to `sink` as it is finished: from several threads, in any order. A tile with no
    /// cell to compute is left out. Memory does not grow with the terrain or the number of intervals.
    ///
    /// # Errors
    /// If `sink` fails, progress cancels, saved horizons cannot be read, a cell is not on the Earth, or clock time is
    /// used where the longitude is unknown.
    pub fn stream(&self, sink: impl Fn(Tile<'_>) -> Result<(), BoxedError> + Sync) -> Result<(), Error> {
        self.run(&self.quantities, &sink)
    }

    fn run_into<'b>(
        &self,
        quantities: &[Quantity],
        targets: impl IntoIterator<Item = ArrayViewMut3<'b, f32>>,
    ) -> Result<(), Error> {
        let targets: Vec<_> = quantities.iter().zip(targets.into_iter().map(Mutex::new)).collect();
        let origin = self.terrain.region().start();
        self.run(quantities, &|tile| {
            let (top, left, (rows, columns)) = (tile.row - origin.0, tile.column - origin.1, tile.values.dim());
            for (_, target) in targets.iter().filter(|(quantity, _)| **quantity == tile.quantity) {
                let mut target = locked(target);
                target
                    .index_axis_mut(Axis(0), tile.band)
                    .slice_mut(s![top..top + rows, left..left + columns])
                    .assign(&tile.values);
            }
            Ok(())
        })
    }

    fn run(&self, quantities: &[Quantity], sink: &Sink<'_>) -> Result<(), Error> {
        Pass::new(self.terrain, self.insolation, quantities, sink).run(&*self.progress)
    }
}

impl std::fmt::Debug for Job<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Job")
            .field("terrain", self.terrain)
            .field("quantities", &self.quantities)
            .finish_non_exhaustive()
    }
}
