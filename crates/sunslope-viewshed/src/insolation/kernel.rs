//! Puts direct, diffuse and reflected light together for one block and a batch of bands (Eq. 10).

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8};

use super::Insolation;
use super::beams::Beams;
use super::diffuse::Dome;
use super::direct::Skyline;
use super::ladder::Ladder;
use crate::lanes::{BLOCK_ROWS, Lanes};
use crate::measure::Measure;
use crate::sky::Spot;
use crate::terrain::{Almanac, Block, Survey};
use crate::{DiffuseModel, Error};

/// Sunmaps are built at these steps of latitude (and of longitude, for clock time), and a cell's result is linear
/// between them. A power of two, so that positions between the steps are exact.
const NODES_PER_DEGREE: f32 = 8.0;
/// The sunmaps that a thread keeps at hand.
const RECENT: usize = 8;

/// One band of one block.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Sums {
    pub(crate) global: Lanes,
    pub(crate) direct: Lanes,
    pub(crate) diffuse: Lanes,
    pub(crate) reflected: Lanes,
    pub(crate) hours: Lanes,
}

/// What a block sees of the diffuse sky.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SkyShare<'a> {
    /// Of the sky's light, with its model and clouds.
    pub(crate) light: &'a Lanes,
    /// Of a uniform, cloudless sky.
    pub(crate) uniform: &'a Lanes,
}

impl SkyShare<'_> {
    /// 1 for an open level surface, and for an open receiver with no orientation.
    pub(crate) fn sky_view(&self, block: &Block) -> Lanes {
        let (mut view, scale) = (*self.uniform, 2.0 - block.unoriented());
        view.values_mut().iter_mut().for_each(|share| *share = (*share * scale).min(1.0));
        view
    }
}

/// Computes the sky shares of surveys for one insolation and one terrain.
#[derive(Debug)]
pub(crate) struct Domes {
    uniform: Dome,
    light: Dome,
    /// Where a survey keeps the shares of `light`, unless they depend on clouds.
    slot: Option<usize>,
    directions: usize,
    /// What open level ground gets of the sky's light.
    pub(super) open_level: f32,
}

impl Domes {
    pub(crate) fn new(insolation: &Insolation, directions: usize) -> Self {
        let (skymap, weights) = (insolation.sky.skymap, insolation.cloud_weights.as_deref());
        let light = Dome::new(skymap.model(), directions, weights.map(|weights| (skymap, weights)));
        let level_ground = Block { normal: [0.0, 0.0, 1.0].map(Lanes::splat), ..Block::default() };
        let open = light.shares(Level::new(), &[level_ground], &vec![Lanes::default(); directions], directions);
        Self {
            uniform: Dome::new(DiffuseModel::Uniform, directions, None),
            light,
            slot: weights.is_none().then_some(usize::from(skymap.model() != DiffuseModel::Uniform)),
            directions,
            open_level: open[0].0[0][0],
        }
    }

    /// The `light` and the `uniform` shares of each block.
    pub(crate) fn shares<'a>(&self, level: Level, survey: &'a Survey) -> (Cow<'a, [Lanes]>, &'a [Lanes]) {
        let compute = |dome: &Dome| dome.shares(level, &survey.blocks, &survey.horizons, self.directions);
        let uniform = survey.sky_shares[0].get_or_init(|| compute(&self.uniform));
        let kept = self.slot.map(|slot| Cow::from(survey.sky_shares[slot].get_or_init(|| compute(&self.light))));
        (kept.unwrap_or_else(|| compute(&self.light).into()), uniform)
    }
}

/// The first band, the latitude and the longitude of a sunmap.
type Node = (usize, f32, f32);

/// One thread's working memory.
#[derive(Debug, Default)]
pub(crate) struct Kernel {
    skyline: Skyline,
    ladder: Ladder,
    recent: Vec<(Node, Arc<OnceLock<Beams>>)>,
    sums: Vec<Sums>,
}

/// What stays the same from block to block.
#[derive(Debug, Clone)]
pub(crate) struct Batch<'a> {
    pub(crate) insolation: &'a Insolation,
    pub(crate) domes: &'a Domes,
    pub(crate) almanac: Almanac,
    pub(crate) bands: Range<usize>,
    pub(crate) level: Level,
    pub(crate) measure: Measure,
}

impl Kernel {
    pub(crate) fn compute(
        &mut self,
        batch: &Batch<'_>,
        block: &Block,
        horizons: &[Lanes],
        share: SkyShare<'_>,
    ) -> Result<&[Sums], Error> {
        self.start(batch, block, horizons);
        let interpolate = !batch.almanac.one_latitude;
        let longitudes = batch.insolation.utc_offset.map_or(Lanes::default(), |_| block.longitude);
        for (latitude, north_south) in nodes(&block.latitude, interpolate) {
            for (longitude, east_west) in nodes(&longitudes, true) {
                let mut weights = north_south;
                weights.values_mut().iter_mut().zip(east_west.values()).for_each(|(weight, other)| *weight *= other);
                if weights != Lanes::default() {
                    let cell = self.beams(batch, latitude, longitude)?;
                    cell.get().inspect(|beams| self.add(batch.level, block, beams, &weights));
                }
            }
        }
        Ok(self.finish(batch, block, share))
    }

    pub(super) fn start(&mut self, batch: &Batch<'_>, block: &Block, horizons: &[Lanes]) {
        self.sums.clear();
        self.sums.resize(batch.bands.len(), Sums::default());
        self.ladder.clear();
        dispatch!(batch.level, simd => self.skyline.prepare(simd, block, horizons));
    }

    pub(super) fn add(&mut self, level: Level, block: &Block, beams: &Beams, weights: &Lanes) {
        dispatch!(level, simd => self.add_lanes(simd, block, beams, weights));
    }

    pub(super) fn finish(&mut self, batch: &Batch<'_>, block: &Block, share: SkyShare<'_>) -> &[Sums] {
        dispatch!(batch.level, simd => self.finish_lanes(simd, batch, block, share));
        &self.sums
    }

    fn beams(&mut self, batch: &Batch<'_>, latitude: f32, longitude: f32) -> Result<Arc<OnceLock<Beams>>, Error> {
        let (insolation, key) = (batch.insolation, (batch.bands.start, latitude, longitude));
        if let Some((_, cell)) = self.recent.iter().find(|(recent, _)| *recent == key) {
            return Ok(Arc::clone(cell));
        }
        let spot = Spot::new(batch.almanac, insolation.utc_offset, latitude, longitude)?;
        let build =
            || Beams::new(&insolation.bands[batch.bands.clone()], &spot, insolation.sky.clouds.as_ref(), |_| 1.0);
        let cell = insolation.cache.get(batch.bands.start, &spot, build);
        self.recent.truncate(RECENT - 1);
        self.recent.insert(0, (key, Arc::clone(&cell)));
        Ok(cell)
    }

    /// Until `finish`, `diffuse` holds the diffuse normal radiation and `reflected` the beam on open level ground.
    #[inline(always)]
    fn add_lanes<S: Simd>(&mut self, simd: S, block: &Block, beams: &Beams, weights: &Lanes) {
        self.ladder.fill(simd, &block.air, beams.rungs.clone());
        let (weights, reflects) = (weights.rows(simd), block.albedo != Lanes::default());
        for sweep in &beams.sweeps {
            let [direct, hours] = self.skyline.shine(simd, block, &self.ladder.rungs, &sweep.steps);
            let diffuse = self.ladder.sum(simd, &sweep.diffuse_normal);
            let level = self.ladder.sum(simd, if reflects { &sweep.level_beam } else { &[] });
            for share in &sweep.shares {
                let sums = &mut self.sums[share.band];
                for row in 0..BLOCK_ROWS {
                    let (of_beam, of_hours) = (weights[row] * share.of_beam, weights[row] * share.of_hours);
                    sums.direct.set_row(row, direct.row(simd, row).mul_add(of_beam, sums.direct.row(simd, row)));
                    sums.diffuse.set_row(row, diffuse[row].mul_add(of_beam, sums.diffuse.row(simd, row)));
                    sums.reflected.set_row(row, level[row].mul_add(of_beam, sums.reflected.row(simd, row)));
                    sums.hours.set_row(row, hours.row(simd, row).mul_add(of_hours, sums.hours.row(simd, row)));
                }
            }
        }
    }

    #[inline(always)]
    fn finish_lanes<S: Simd>(&mut self, simd: S, batch: &Batch<'_>, block: &Block, share: SkyShare<'_>) {
        let (sky_view, open_level) = (share.sky_view(block), batch.domes.open_level);
        for (sums, band) in self.sums.iter_mut().zip(&batch.insolation.bands[batch.bands.clone()]) {
            let known = if band.unknown { f32::NAN } else { 1.0 };
            let scale = known * batch.measure.per_watt_hour(band.hours) as f32;
            for row in 0..BLOCK_ROWS {
                let direct = sums.direct.row(simd, row) * scale;
                let diffuse_normal = (sums.diffuse.row(simd, row) + band.diffuse_normal) * scale;
                // The ground in view is taken to be lit like open level ground, and to scatter evenly.
                let ground_view = (f32x8::splat(simd, 1.0) - sky_view.row(simd, row)) * (1.0 + block.unoriented());
                let ground_light = diffuse_normal.mul_add(open_level, sums.reflected.row(simd, row) * scale);
                let reflected = block.albedo.row(simd, row) * ground_view * ground_light;
                let diffuse = diffuse_normal * share.light.row(simd, row);
                sums.diffuse.set_row(row, diffuse);
                sums.reflected.set_row(row, reflected);
                sums.direct.set_row(row, direct);
                sums.global.set_row(row, direct + diffuse + reflected);
                sums.hours.set_row(row, sums.hours.row(simd, row) * known);
            }
        }
    }
}

/// The nodes around these degrees, each with its weight for every cell.
fn nodes(degrees: &Lanes, interpolate: bool) -> impl Iterator<Item = (f32, Lanes)> {
    let first = degrees.0[0][0];
    let (least, greatest) = degrees.values().iter().fold((first, first), |(least, greatest), &value| {
        (if value < least { value } else { least }, if value > greatest { value } else { greatest })
    });
    let range = if interpolate {
        (least * NODES_PER_DEGREE).floor() as i32..=(greatest * NODES_PER_DEGREE).ceil() as i32
    } else {
        0..=0
    };
    range.map(move |node| {
        if !interpolate {
            return (first, Lanes::splat(1.0));
        }
        let mut weights = *degrees;
        weights
            .values_mut()
            .iter_mut()
            .for_each(|value| *value = (1.0 - (*value * NODES_PER_DEGREE - node as f32).abs()).max(0.0));
        (node as f32 / NODES_PER_DEGREE, weights)
    })
}
