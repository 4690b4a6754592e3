use std::ops::ControlFlow;
use std::sync::Mutex;

use ndarray::{Array3, ArrayView2, ArrayViewMut3, Axis, s};
use sunslope_geometry::Unit;

use super::results::{Maps, Quantity, Tile};
use crate::error::try_filled;
use crate::horizon::Tracer;
use crate::insolation::BatchKernel;
use crate::kernel::{AmountTable, BlockView, SkyShare, Sums};
use crate::lanes::Lanes;
use crate::planes::Planes;
use crate::terrain::{Detail, Survey};
use crate::workers::{Progress, ProgressFn, for_each, locked};
use crate::{BoxedError, Error, Insolation, Layer, Region, Terrain, Warning};

/// So few planes stay in the processor's cache until they are handed on.
const HORIZONS_AT_ONCE: usize = 4;

type Sink<'a> = dyn Fn(Tile<'_>) -> Result<(), BoxedError> + Sync + 'a;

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

/// One thread's working memory.
struct Scratch {
    tracer: Tracer,
    survey: Survey,
    kernel: BatchKernel,
    planes: Planes,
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
        self.insolation.filter(|_| Quantity::RADIATION.contains(&quantity)).map(Insolation::unit)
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

    fn tile<'b>(&self, quantity: Quantity, band: usize, region: &Region, values: ArrayView2<'b, f32>) -> Tile<'b> {
        let (row, column) = region.start();
        Tile { quantity, unit: self.unit(quantity), band, row, column, values }
    }

    /// With no light to compute, a direction can be handed on as soon as it is traced.
    fn run_horizons(&self, sink: &Sink<'_>) -> Result<(), Error> {
        let tiles = self.terrain.region().split(Tile::SIDE);
        let progress = Progress::new(&*self.progress, tiles.len() as u64);
        for_each(tiles.len(), <(Tracer, Survey, Planes)>::default, |index, (tracer, survey, planes)| {
            let region = &tiles[index];
            self.terrain.survey_each_direction(region, tracer, survey, |direction, blocks, horizons| {
                if direction == 0 {
                    planes.start(region, blocks.len(), 1);
                }
                blocks.iter().zip(horizons).for_each(|(block, horizon)| planes.put(block, [horizon]));
                sink(self.tile(Quantity::Horizon, direction, region, planes.view(0, region))).map_err(Error::External)
            })?;
            progress.advance(1)
        })
    }

    fn run(&self, quantities: &[Quantity], sink: &Sink<'_>) -> Result<(), Error> {
        let (terrain, directions) = (self.terrain, self.terrain.directions());
        if quantities == [Quantity::Horizon] && terrain.prepared.is_empty() {
            return self.run_horizons(sink);
        }
        let by_interval: Vec<_> =
            quantities.iter().copied().filter(|quantity| quantity.of_sums(&Sums::default()).is_some()).collect();
        let lit = self.insolation.filter(|_| quantities.iter().any(|&quantity| quantity != Quantity::Horizon));
        let only_beam = quantities.iter().all(|quantity| matches!(quantity, Quantity::Direct | Quantity::Duration));
        let integrators = lit.filter(|_| !only_beam).map(|insolation| insolation.sky_integrators(directions));
        let batches: Vec<_> = lit
            .filter(|_| !by_interval.is_empty())
            .map(|light| light.batches(terrain.conventions, light.measure))
            .unwrap_or_default();
        let tiles = terrain.region().split(Tile::SIDE);
        let progress = Progress::new(&*self.progress, (tiles.len() * (batches.len() + 1)) as u64);
        let detail = match lit {
            Some(light) if only_beam && light.traces_the_sun(terrain.conventions.preset) => Detail::Ground,
            _ => Detail::Everything,
        };
        let most_bands = batches.iter().map(|batch| batch.bands.len()).max().unwrap_or(0);
        let scratch = || Scratch {
            tracer: Tracer::default(),
            survey: Survey::default(),
            kernel: BatchKernel::new(directions),
            planes: Planes::default(),
        };

        // Tiles side by side need the same sunmaps, so one thread would wait while another builds them.
        let mut order: Vec<_> = (0..tiles.len()).collect();
        order.sort_by_key(|&index| (tiles[index].start().0 / (2 * Tile::SIDE), tiles[index].start().1));
        for_each(tiles.len(), scratch, |turn, Scratch { tracer, survey, kernel, planes }| {
            let index = order[turn];
            let region = &tiles[index];
            if terrain.prepared.is_empty() {
                terrain.survey(region, detail, tracer, survey)?;
            }
            let survey = terrain.prepared.get(index).unwrap_or(survey);
            if survey.blocks.is_empty() {
                return progress.advance(batches.len() as u64 + 1);
            }
            let blocks = || survey.with_horizons().enumerate();
            planes.start(region, survey.blocks.len(), HORIZONS_AT_ONCE.max(most_bands * by_interval.len()));
            let emit = |planes: &Planes, plane, quantity, band| {
                sink(self.tile(quantity, band, region, planes.view(plane, region))).map_err(Error::External)
            };

            if quantities.contains(&Quantity::Horizon) {
                for first in (0..directions).step_by(HORIZONS_AT_ONCE) {
                    let bands = first..directions.min(first + HORIZONS_AT_ONCE);
                    blocks().for_each(|(_, (block, horizons))| planes.put(block, &horizons[bands.clone()]));
                    bands.enumerate().try_for_each(|(plane, band)| emit(planes, plane, Quantity::Horizon, band))?;
                }
            }
            progress.advance(1)?;

            let shares = integrators.as_ref().map(|integrators| integrators.shares(terrain.level, survey));
            let share_of = |index| shares.as_ref().map_or(SkyShare::NONE, |shares| shares.of_block(index));
            if quantities.contains(&Quantity::SkyView) {
                blocks().for_each(|(index, (block, _))| planes.put(block, [&share_of(index).sky_view(block)]));
                emit(planes, 0, Quantity::SkyView, 0)?;
            }
            let weights = batches.first().and(lit).map(|light| light.weights_of(survey)).transpose()?.flatten();
            let mut table = AmountTable::default();
            for batch in &batches {
                batch.tabulate(weights.as_ref(), &mut table);
                let sunward = batch.sunward_horizons(terrain, survey, tracer)?;
                let is_shadow = detail == Detail::Ground && by_interval == [Quantity::Duration];
                let wholly_lit = if is_shadow { batch.wholly_lit(survey, &sunward)? } else { Vec::new() };
                for (index, (block, horizons)) in blocks() {
                    // A high sun leaves many blocks wholly in the light, and a low one many in shade.
                    if wholly_lit.get(index) == Some(&true) {
                        planes.put(block, [&Lanes::splat(1.0)]);
                        continue;
                    }
                    if detail == Detail::Ground && sunward[index].bounds().lowest >= 90.0 {
                        planes.put(block, by_interval.iter().map(|_| &Lanes::ZERO));
                        continue;
                    }
                    let view = BlockView::new(block, horizons).toward(sunward.get(index));
                    let view = view.under(weights.as_ref().map(|weights| table.of_block(weights, index)));
                    let sums = kernel.compute(batch, view, share_of(index))?;
                    planes.put(
                        block,
                        sums.iter().flat_map(|sums| by_interval.iter().filter_map(|quantity| quantity.of_sums(sums))),
                    );
                }
                let outputs =
                    batch.bands.clone().flat_map(|band| by_interval.iter().map(move |&quantity| (quantity, band)));
                outputs.enumerate().try_for_each(|(plane, (quantity, band))| emit(planes, plane, quantity, band))?;
                progress.advance(1)?;
            }
            Ok(())
        })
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
