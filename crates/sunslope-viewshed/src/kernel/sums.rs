//! Puts direct, diffuse and reflected light together for one block and a batch of bands (Eq. 10).

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::block_horizon::BlockHorizon;
use super::curves::ElevationCurves;
use super::direct::Sunshine;
use super::mixing::BlockMix;
use super::nodes::{Blend, Tilt};
use super::packed::{Gain, PackedSunmap, Share};
use super::shares::SkyShare;
use crate::block::Block;
use crate::lanes::{HALVES, Halves, Lanes};
use crate::measure::Measure;
use crate::sky::{DiffuseModel, StepSky};

/// One band of one block, in the unit of the result.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Sums {
    pub(crate) global: Lanes,
    pub(crate) direct: Lanes,
    pub(crate) diffuse: Lanes,
    pub(crate) reflected: Lanes,
    pub(crate) hours: Lanes,
}

/// What the sunmaps have brought to one band of one block so far, in Wh/m².
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Gathered {
    pub(crate) direct: Lanes,
    pub(crate) circumsolar: Lanes,
    /// Both of those on open level ground, if the ground reflects.
    pub(crate) level_beam: Lanes,
    /// Diffuse normal radiation, of which a cell gets its [`SkyShare`].
    background: Lanes,
    horizon_band: Lanes,
    hours: Lanes,
}

/// What is the same for every cell of a band.
#[derive(Debug, Clone, Copy)]
pub(crate) struct BandConstants {
    /// As in [`Gathered`]: the diffuse light that does not follow from the beam.
    background: f32,
    horizon_band: f32,
    /// 1, or NaN if one of its steps is unknown.
    known: f32,
    /// What radiation is multiplied by, from Wh/m².
    scale: f32,
    /// A duration above this is 1.
    nearly_one: f32,
}

impl BandConstants {
    /// For a band that holds these steps of weather, if any, and covers this many hours.
    pub(crate) fn new(steps: &[StepSky], hours: f64, model: DiffuseModel, measure: Measure) -> Self {
        let amounts = || steps.iter().filter_map(|step| step.amounts);
        let background: f64 = amounts().map(|amounts| amounts.background.wh_per_m2()).sum();
        let horizon_band: f64 = amounts().map(|amounts| amounts.horizon_band.wh_per_m2()).sum();
        Self {
            background: (background / model.radiance().on_open_level()) as f32,
            horizon_band: horizon_band as f32,
            known: if amounts().count() == steps.len() { 1.0 } else { f32::NAN },
            scale: measure.per_watt_hour(hours) as f32,
            nearly_one: f32::INFINITY,
        }
    }

    /// An instant's duration is the share of the sun in view. All of it is 1, however the nodes' weights round.
    pub(crate) const fn of_instant(self) -> Self {
        Self { nearly_one: 1.0 - 4.0 * f32::EPSILON, ..self }
    }
}

/// A block with its horizons and this step's albedo.
#[derive(Debug, Clone, Copy)]
pub(crate) struct BlockView<'a> {
    pub(crate) block: &'a Block,
    pub(crate) horizons: &'a [Lanes],
    /// `None` if the ground does not reflect.
    pub(crate) albedo: Option<&'a Lanes>,
    /// `None` if all cells are under one sky.
    pub(crate) mix: Option<BlockMix<'a>>,
}

impl<'a> BlockView<'a> {
    /// With one horizon, if there is one, in place of those of all directions.
    pub(crate) fn toward(self, sunward: Option<&'a Lanes>) -> Self {
        Self { horizons: sunward.map_or(self.horizons, std::slice::from_ref), ..self }
    }

    pub(crate) const fn under(self, mix: Option<BlockMix<'a>>) -> Self {
        Self { mix, ..self }
    }

    /// With the terrain's own albedo.
    pub(crate) fn new(block: &'a Block, horizons: &'a [Lanes]) -> Self {
        Self { block, horizons, albedo: block.reflects.then_some(&block.albedo), mix: None }
    }
}

/// One thread's working memory. For each block: [`start`](Self::start), [`add`](Self::add) the sunmap of each node
/// around it, and [`finish`](Self::finish).
#[derive(Debug)]
pub(crate) struct Kernel {
    level: Level,
    horizon: BlockHorizon,
    curves: ElevationCurves,
    sunshine: Sunshine,
    pub(crate) gathered: Vec<Gathered>,
    sums: Vec<Sums>,
}

impl Kernel {
    pub(crate) fn new(directions: usize) -> Self {
        Self {
            level: Level::new(),
            horizon: BlockHorizon::new(directions),
            curves: ElevationCurves::default(),
            sunshine: Sunshine::default(),
            gathered: Vec::with_capacity(4),
            sums: Vec::with_capacity(4),
        }
    }

    pub(crate) fn start(&mut self, bands: usize) {
        self.gathered.clear();
        self.gathered.resize(bands, Gathered::default());
        self.curves.clear();
        self.horizon.clear();
    }

    pub(crate) fn add(&mut self, view: BlockView<'_>, sunmap: &PackedSunmap, blend: Blend<'_>) {
        if !sunmap.chains.is_empty() {
            dispatch!(self.level, simd => self.add_lanes(simd, view, sunmap, blend));
        }
    }

    /// Adds to the first band a share of light whose geometry was computed earlier.
    pub(crate) fn add_known(&mut self, view: BlockView<'_>, on_surface: &Lanes, on_level: &Lanes, share: &Share) {
        dispatch!(self.level, simd => self.add_known_lanes(simd, view, on_surface, on_level, share));
    }

    pub(crate) fn finish(&mut self, view: BlockView<'_>, share: SkyShare<'_>, bands: &[BandConstants]) -> &[Sums] {
        self.sums.resize(bands.len(), Sums::default());
        dispatch!(self.level, simd => self.finish_lanes(simd, view, share, bands));
        &self.sums
    }

    #[inline(always)]
    fn add_known_lanes<S: Simd>(
        &mut self,
        simd: S,
        view: BlockView<'_>,
        on_surface: &Lanes,
        on_level: &Lanes,
        share: &Share,
    ) {
        let (sums, multiples) =
            (&mut self.gathered[0], Multiples::of(simd, share, view, Lanes::splat(1.0).halves(simd)));
        multiples.add_beam(simd, sums, on_surface.halves(simd));
        if view.albedo.is_some() {
            multiples.add_level_beam(simd, sums, on_level.halves(simd));
        }
    }

    #[inline(always)]
    fn add_lanes<S: Simd>(&mut self, simd: S, view: BlockView<'_>, sunmap: &PackedSunmap, blend: Blend<'_>) {
        self.curves.evaluate(simd, &view.block.air, sunmap.curves);
        self.horizon.prepare(simd, view.block, view.horizons, blend.tilt, sunmap);
        for chain in &sunmap.chains {
            let shares = &sunmap.shares[chain.shares.clone()];
            let (weights, air) = (blend.weights.halves(simd), Some(&view.block.air));
            if self.horizon.shine(simd, &self.curves.values, sunmap, chain, &mut self.sunshine) {
                let direct = tilted(simd, self.sunshine.direct.halves(simd), blend.tilt, chain.beam_gain, air);
                let hours = self.sunshine.hours.halves(simd);
                for share in shares {
                    let sums = &mut self.gathered[share.band];
                    Multiples::of(simd, share, view, weights).add_beam(simd, sums, direct);
                    accumulate(simd, &mut sums.hours, hours, weights, share.hours);
                }
            }
            if view.albedo.is_some() {
                let level = self.curves.sum(simd, &sunmap.terms[chain.level_beam.clone()]);
                let level = tilted(simd, level, blend.tilt, chain.beam_gain, air);
                let level = tilted(simd, level, blend.tilt, chain.level_gain, None);
                for share in shares {
                    Multiples::of(simd, share, view, weights).add_level_beam(
                        simd,
                        &mut self.gathered[share.band],
                        level,
                    );
                }
            }
            if !(chain.background.is_empty() && chain.horizon_band.is_empty()) {
                let background = self.curves.sum(simd, &sunmap.terms[chain.background.clone()]);
                let horizon_band = self.curves.sum(simd, &sunmap.terms[chain.horizon_band.clone()]);
                for share in shares {
                    let sums = &mut self.gathered[share.band];
                    accumulate(simd, &mut sums.background, background, weights, share.direct);
                    accumulate(simd, &mut sums.horizon_band, horizon_band, weights, share.direct);
                }
            }
        }
    }

    #[inline(always)]
    fn finish_lanes<S: Simd>(&mut self, simd: S, view: BlockView<'_>, share: SkyShare<'_>, bands: &[BandConstants]) {
        let (sky_view, per_hidden_sky) = (share.sky_view(view.block), 1.0 + view.block.unoriented);
        let albedo = view.albedo.unwrap_or(&Lanes::ZERO);
        if let Some(mix) = &view.mix {
            for (band, gathered) in self.gathered.iter_mut().enumerate() {
                let (background, horizon_band) = mix.of_band(simd, band);
                for half in 0..HALVES {
                    gathered.background.set_half(half, background[half]);
                    gathered.horizon_band.set_half(half, horizon_band[half]);
                }
            }
        }
        for ((sums, gathered), band) in self.sums.iter_mut().zip(&self.gathered).zip(bands) {
            let scale = band.known * band.scale;
            for half in 0..HALVES {
                let direct = gathered.direct.half(simd, half) * scale;
                let background = (gathered.background.half(simd, half) + band.background) * scale;
                let horizon_band = gathered.horizon_band.half(simd, half) + band.horizon_band;
                let uneven =
                    horizon_band.mul_add(share.horizon_band.half(simd, half), gathered.circumsolar.half(simd, half));
                let diffuse = uneven.mul_add(scale, background * share.background.half(simd, half));
                // A dark band can take away no more than the rest of the sky gives. NaN stays.
                let diffuse = diffuse.simd_lt(0.0).select(f32x16::splat(simd, 0.0), diffuse);
                // The ground in view is taken to be lit like open level ground, and to scatter evenly.
                let ground_view = (f32x16::splat(simd, 1.0) - sky_view.half(simd, half)) * per_hidden_sky;
                let ground_light = background.mul_add(share.open_level, gathered.level_beam.half(simd, half) * scale);
                let reflected = albedo.half(simd, half) * ground_view * ground_light;
                sums.direct.set_half(half, direct);
                sums.diffuse.set_half(half, diffuse);
                sums.reflected.set_half(half, reflected);
                sums.global.set_half(half, direct + diffuse + reflected);
                let hours = gathered.hours.half(simd, half) * band.known;
                sums.hours.set_half(half, hours.simd_gt(band.nearly_one).select(f32x16::splat(simd, 1.0), hours));
            }
        }
    }
}

/// The multiples of a chain's light that each cell gets as direct, and as circumsolar.
#[derive(Clone, Copy)]
struct Multiples<S: Simd> {
    direct: Halves<S>,
    circumsolar: Halves<S>,
}

impl<S: Simd> Multiples<S> {
    /// `weights` are those of the chain's node.
    #[inline(always)]
    fn of(simd: S, share: &Share, view: BlockView<'_>, weights: Halves<S>) -> Self {
        let (mut direct, mut circumsolar) = match &view.mix {
            Some(mix) => mix.of_share(simd, share.number),
            None => ([f32x16::splat(simd, share.direct); HALVES], [f32x16::splat(simd, share.circumsolar); HALVES]),
        };
        for half in 0..HALVES {
            direct[half] *= weights[half];
            circumsolar[half] *= weights[half];
        }
        Self { direct, circumsolar }
    }

    #[inline(always)]
    fn add_beam(&self, simd: S, sums: &mut Gathered, beam: Halves<S>) {
        for (half, beam) in beam.into_iter().enumerate() {
            sums.direct.set_half(half, beam.mul_add(self.direct[half], sums.direct.half(simd, half)));
            sums.circumsolar.set_half(half, beam.mul_add(self.circumsolar[half], sums.circumsolar.half(simd, half)));
        }
    }

    #[inline(always)]
    fn add_level_beam(&self, simd: S, sums: &mut Gathered, beam: Halves<S>) {
        for (half, beam) in beam.into_iter().enumerate() {
            let both = self.direct[half] + self.circumsolar[half];
            sums.level_beam.set_half(half, beam.mul_add(both, sums.level_beam.half(simd, half)));
        }
    }
}

/// Light at a node, as the cells that are tilted against it get it. With `air`, the gain grows with their share of that.
#[inline(always)]
fn tilted<S: Simd>(simd: S, mut light: Halves<S>, tilt: Option<&Tilt>, gain: Gain, air: Option<&Lanes>) -> Halves<S> {
    let Some(tilt) = tilt else { return light };
    for (half, light) in light.iter_mut().enumerate() {
        let mut gain = tilt.east.half(simd, half).mul_add(gain.east, tilt.north.half(simd, half) * gain.north);
        if let Some(air) = air {
            gain *= air.half(simd, half);
        }
        *light = light.mul_add(gain.max(-1.0), *light);
    }
    light
}

/// `sum += values x weights x factor`.
#[inline(always)]
fn accumulate<S: Simd>(simd: S, sum: &mut Lanes, values: Halves<S>, weights: Halves<S>, factor: f32) {
    for half in 0..HALVES {
        sum.set_half(half, values[half].mul_add(weights[half] * factor, sum.half(simd, half)));
    }
}
