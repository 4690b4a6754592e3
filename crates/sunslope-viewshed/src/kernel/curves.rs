//! How light depends on a cell's elevation, without an exponential for each cell and sector.
//!
//! Each cell evaluates a fixed family of curves at its own share of the atmosphere, its "air". Each sector's light is a
//! mix of two neighbouring curves. The first curves are exp(-depth x air) for a ladder of optical depths, and serve a
//! beam that goes as a power of the air mass. The others each peak at one elevation, and serve any other sky.

use std::ops::{Mul, RangeInclusive};
use std::sync::LazyLock;

use fearless_simd::prelude::*;
use sunslope_geometry::{Elevation, air_mass};

use crate::lanes::{HALVES, Halves, Lanes, exponential};

/// The share of the atmosphere at which a sector's beam is integrated: that above about 1350 m.
pub(super) const REFERENCE_AIR: f64 = 0.85;
/// Enough to pass the greatest optical depth of a sector.
const DEPTHS: usize = 96;
/// Depths are 6% apart, which keeps a day's beam within about 0.01% of the exponential's.
const DEPTH_RATIO: f64 = 1.06;
/// The layers of 500 m between -500 and 9000 m.
const LAYERS: usize = 19;
pub(super) const CURVES: usize = DEPTHS + LAYERS + 1;

/// With room for any byte, a curve's number needs no bounds check.
pub(super) type CurveValues = [Lanes; 1 << u8::BITS];

/// The air above the floor of each layer, and above the top of the last.
static LAYER_AIR: LazyLock<[f32; LAYERS + 1]> =
    LazyLock::new(|| std::array::from_fn(|layer| air_mass::fu_rich_elevation_factor(floor_of(layer)) as f32));

fn depth_of(curve: usize) -> f64 {
    0.25 * (DEPTH_RATIO.powi(curve as i32) - 1.0)
}

pub(super) fn floor_of(layer: usize) -> Elevation {
    Elevation::from_metres(500.0 * (layer as f64 - 1.0)).expect("the layers cover the range of an elevation")
}

pub(super) fn layer_of(air: f32) -> usize {
    LAYER_AIR[1..LAYERS].partition_point(|&above_floor| above_floor >= air)
}

/// The layers that hold these cells.
pub(super) fn layers_of(air: &Lanes) -> RangeInclusive<usize> {
    let bounds = air.bounds();
    layer_of(bounds.highest)..=layer_of(bounds.lowest)
}

/// So much of one curve, and so much of the next.
#[derive(Debug, Clone, Copy)]
pub(super) struct Mix {
    pub(super) curve: usize,
    pub(super) of_first: f64,
    pub(super) of_second: f64,
}

impl Mix {
    /// A beam of this optical depth that is 1 under the reference air.
    pub(super) fn of_depth(depth: f64) -> Self {
        let curve = ((1.0 + depth.max(0.0) / 0.25).log(DEPTH_RATIO) as usize).min(DEPTHS - 2);
        let (below, above) = (depth_of(curve), depth_of(curve + 1));
        let share = ((depth - below) / (above - below)).clamp(0.0, 1.0);
        let of_first = (1.0 - share) * (below * REFERENCE_AIR).exp();
        Self { curve, of_first, of_second: share * (above * REFERENCE_AIR).exp() }
    }

    /// Light that runs from one value on the floor of a layer to another at its top.
    pub(super) const fn across_layer(layer: usize, at_floor: f64, at_top: f64) -> Self {
        Self { curve: DEPTHS + layer, of_first: at_floor, of_second: at_top }
    }
}

impl Mul<f64> for Mix {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { of_first: self.of_first * factor, of_second: self.of_second * factor, ..self }
    }
}

/// So much of one curve.
#[derive(Debug, Clone, Copy)]
pub(super) struct Term {
    pub(super) curve: u8,
    pub(super) multiple: f32,
}

/// The curves at the cells of one block.
#[derive(Debug)]
pub(super) struct ElevationCurves {
    depths: [f32; DEPTHS],
    pub(super) values: Box<CurveValues>,
    /// A bit for each curve that has been evaluated.
    ready: u128,
}

impl Default for ElevationCurves {
    fn default() -> Self {
        let depths = std::array::from_fn(|curve| depth_of(curve) as f32);
        Self { depths, values: Box::new([Lanes::ZERO; _]), ready: 0 }
    }
}

impl ElevationCurves {
    pub(super) fn clear(&mut self) {
        self.ready = 0;
    }

    /// Evaluates the curves whose bits are set in `needed`.
    #[inline(always)]
    pub(super) fn evaluate<S: Simd>(&mut self, simd: S, air: &Lanes, needed: u128) {
        let mut missing = needed & !self.ready;
        self.ready |= needed;
        while missing != 0 {
            let curve = missing.trailing_zeros() as usize;
            missing &= missing - 1;
            let Some(depth) = self.depths.get(curve) else {
                self.values[curve] = peak_at(curve - DEPTHS, air);
                continue;
            };
            for half in 0..HALVES {
                self.values[curve].set_half(half, exponential(simd, air.half(simd, half) * -depth));
            }
        }
    }

    #[inline(always)]
    pub(super) fn sum<S: Simd>(&self, simd: S, terms: &[Term]) -> Halves<S> {
        let mut sums = Lanes::default().halves(simd);
        for term in terms {
            for (sum, value) in sums.iter_mut().zip(self.values[usize::from(term.curve)].halves(simd)) {
                *sum = value.mul_add(term.multiple, *sum);
            }
        }
        sums
    }
}

/// 1 on the floor of a layer, falling to 0 at the floors above and below it.
fn peak_at(layer: usize, air: &Lanes) -> Lanes {
    let peak = LAYER_AIR[layer];
    let (below, above) = (LAYER_AIR[layer.saturating_sub(1)], LAYER_AIR[LAYERS.min(layer + 1)]);
    let (down, up) = (1.0 / (below - peak).max(1e-3), 1.0 / (peak - above).max(1e-3));
    air.map(|air| (1.0 - ((air - peak) * down).max((peak - air) * up)).max(0.0))
}
