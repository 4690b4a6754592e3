//! One run of a job: what each tile passes through, and in which order.

use sunslope_geometry::Unit;

use super::results::{Quantity, Tile};
use crate::horizon::Tracer;
use crate::insolation::{Batch, BatchKernel};
use crate::kernel::{AmountTable, BlockView, SkyIntegrators, SkyShare, SkyShares, Sums, TileWeights};
use crate::lanes::Lanes;
use crate::planes::Planes;
use crate::terrain::{Detail, Survey};
use crate::workers::{Progress, ProgressFn, for_each};
use crate::{BoxedError, Error, Insolation, Region, Terrain};

/// So few planes stay in the processor's cache until they are handed on.
const HORIZONS_AT_ONCE: usize = 4;

pub(super) type Sink<'a> = dyn Fn(Tile<'_>) -> Result<(), BoxedError> + Sync + 'a;

pub(super) struct Pass<'a> {
    terrain: &'a Terrain,
    /// `None` if only horizons are wanted.
    light: Option<&'a Insolation>,
    quantities: &'a [Quantity],
    /// Those that have a band for each interval.
    by_interval: Vec<Quantity>,
    /// `None` if no diffuse light is wanted.
    integrators: Option<SkyIntegrators>,
    batches: Vec<Batch<'a>>,
    detail: Detail,
    sink: &'a Sink<'a>,
}

/// One thread's working memory, apart from its survey.
struct Tools {
    tracer: Tracer,
    kernel: BatchKernel,
    table: AmountTable,
    planes: Planes,
}

/// A survey, with what its cells see of the sky.
struct Surveyed<'a> {
    survey: &'a Survey,
    shares: Option<SkyShares<'a>>,
    weights: Option<TileWeights>,
}

impl Surveyed<'_> {
    fn share_of(&self, block: usize) -> SkyShare<'_> {
        self.shares.as_ref().map_or(SkyShare::NONE, |shares| shares.of_block(block))
    }
}

impl<'a> Pass<'a> {
    pub(super) fn new(
        terrain: &'a Terrain,
        insolation: Option<&'a Insolation>,
        quantities: &'a [Quantity],
        sink: &'a Sink<'a>,
    ) -> Self {
        let by_interval: Vec<_> =
            quantities.iter().copied().filter(|quantity| quantity.of_sums(&Sums::default()).is_some()).collect();
        let light = insolation.filter(|_| quantities.iter().any(|&quantity| quantity != Quantity::Horizon));
        let only_beam = quantities.iter().all(|quantity| matches!(quantity, Quantity::Direct | Quantity::Duration));
        let integrators = light.filter(|_| !only_beam).map(|light| light.sky_integrators(terrain.directions()));
        let batches =
            light.filter(|_| !by_interval.is_empty()).map(|light| light.batches(terrain.conventions, light.measure));
        let needs_only_one_ray =
            only_beam && light.is_some_and(|light| light.traces_the_sun(terrain.conventions.preset));
        let detail = if needs_only_one_ray { Detail::Ground } else { Detail::Everything };
        Self {
            terrain,
            light,
            quantities,
            by_interval,
            integrators,
            batches: batches.unwrap_or_default(),
            detail,
            sink,
        }
    }

    pub(super) fn run(&self, progress: &ProgressFn<'_>) -> Result<(), Error> {
        let mut tiles: Vec<_> = self.terrain.region().split(Tile::SIDE).into_iter().enumerate().collect();
        // Tiles side by side need the same sunmaps, so one thread would wait while another builds them.
        tiles.sort_by_key(|(_, tile)| (tile.start().0 / (2 * Tile::SIDE), tile.start().1));
        let progress = Progress::new(progress, (tiles.len() * (self.batches.len() + 1)) as u64);
        let scratch = || {
            let kernel = BatchKernel::new(self.terrain.directions());
            (
                Survey::default(),
                Tools { tracer: Tracer::default(), kernel, table: AmountTable::default(), planes: Planes::default() },
            )
        };
        for_each(tiles.len(), scratch, |turn, (survey, tools)| {
            let (index, tile) = &tiles[turn];
            match self.terrain.prepared.get(*index) {
                Some(prepared) => self.map_tile(tile, prepared, tools, &progress),
                None if self.quantities == [Quantity::Horizon] => {
                    self.map_by_direction(tile, survey, tools)?;
                    progress.advance(1)
                }
                None => {
                    self.terrain.survey(tile, self.detail, &mut tools.tracer, survey)?;
                    self.map_tile(tile, survey, tools, &progress)
                }
            }
        })
    }

    /// With no light to compute, a direction can be handed on as soon as it is traced.
    fn map_by_direction(&self, tile: &Region, survey: &mut Survey, tools: &mut Tools) -> Result<(), Error> {
        let Tools { tracer, planes, .. } = tools;
        self.terrain.survey_each_direction(tile, tracer, survey, |direction, blocks, horizons| {
            if direction == 0 {
                planes.start(tile, blocks.len(), 1);
            }
            blocks.iter().zip(horizons).for_each(|(block, horizon)| planes.put(block, [horizon]));
            self.emit(tile, planes, [(Quantity::Horizon, direction)])
        })
    }

    fn map_tile(
        &self,
        tile: &Region,
        survey: &Survey,
        tools: &mut Tools,
        progress: &Progress<'_>,
    ) -> Result<(), Error> {
        if survey.blocks.is_empty() {
            return progress.advance(self.batches.len() as u64 + 1);
        }
        let most_bands = self.batches.iter().map(|batch| batch.bands.len()).max().unwrap_or(0);
        let planes = &mut tools.planes;
        planes.start(tile, survey.blocks.len(), HORIZONS_AT_ONCE.max(most_bands * self.by_interval.len()));
        let directions = if self.quantities.contains(&Quantity::Horizon) { survey.directions } else { 0 };
        for first in (0..directions).step_by(HORIZONS_AT_ONCE) {
            let bands = first..directions.min(first + HORIZONS_AT_ONCE);
            survey.with_horizons().for_each(|(block, horizons)| planes.put(block, &horizons[bands.clone()]));
            self.emit(tile, planes, bands.map(|band| (Quantity::Horizon, band)))?;
        }
        progress.advance(1)?;

        let shares = self.integrators.as_ref().map(|integrators| integrators.shares(self.terrain.level, survey));
        let weights = self.batches.first().and(self.light).map(|light| light.weights_of(survey)).transpose()?.flatten();
        let surveyed = Surveyed { survey, shares, weights };
        if self.quantities.contains(&Quantity::SkyView) {
            for (index, block) in survey.blocks.iter().enumerate() {
                planes.put(block, [&surveyed.share_of(index).sky_view(block)]);
            }
            self.emit(tile, planes, [(Quantity::SkyView, 0)])?;
        }
        self.batches.iter().try_for_each(|batch| {
            self.put_batch(batch, &surveyed, tools)?;
            let of_band = |band| self.by_interval.iter().map(move |&quantity| (quantity, band));
            self.emit(tile, &tools.planes, batch.bands.clone().flat_map(of_band))?;
            progress.advance(1)
        })
    }

    /// Computes a batch into the planes: all quantities of its first band, then those of the next.
    fn put_batch(&self, batch: &Batch<'_>, surveyed: &Surveyed<'_>, tools: &mut Tools) -> Result<(), Error> {
        let (Surveyed { survey, weights, .. }, Tools { tracer, kernel, table, planes }) = (surveyed, tools);
        batch.tabulate(weights.as_ref(), table);
        let sunward = batch.sunward_horizons(self.terrain, survey, tracer)?;
        let is_shadow = self.detail == Detail::Ground && self.by_interval == [Quantity::Duration];
        let wholly_lit = if is_shadow { batch.wholly_lit(survey, &sunward)? } else { Vec::new() };
        for (index, (block, horizons)) in survey.with_horizons().enumerate() {
            // A high sun leaves many blocks wholly in the light, and a low one many in shade.
            if wholly_lit.get(index) == Some(&true) {
                planes.put(block, [&Lanes::splat(1.0)]);
            } else if self.detail == Detail::Ground && sunward[index].bounds().lowest >= 90.0 {
                planes.put(block, self.by_interval.iter().map(|_| &Lanes::ZERO));
            } else {
                let view = BlockView::new(block, horizons).toward(sunward.get(index));
                let view = view.under(weights.as_ref().map(|weights| table.of_block(weights, index)));
                let sums = kernel.compute(batch, view, surveyed.share_of(index))?.iter();
                planes.put(
                    block,
                    sums.flat_map(|sums| self.by_interval.iter().filter_map(|wanted| wanted.of_sums(sums))),
                );
            }
        }
        Ok(())
    }

    /// Hands on the first planes, which hold these quantities and bands.
    fn emit(
        &self,
        tile: &Region,
        planes: &Planes,
        held: impl IntoIterator<Item = (Quantity, usize)>,
    ) -> Result<(), Error> {
        let (row, column) = tile.start();
        held.into_iter().enumerate().try_for_each(|(plane, (quantity, band))| {
            let unit = unit_of(quantity, self.light);
            (self.sink)(Tile { quantity, unit, band, row, column, values: planes.view(plane, tile) })
                .map_err(Error::External)
        })
    }
}

pub(super) fn unit_of(quantity: Quantity, light: Option<&Insolation>) -> Option<Unit> {
    light.filter(|_| Quantity::RADIATION.contains(&quantity)).map(Insolation::unit)
}
