use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::nodes::Tilt;
use super::packed::PackedSunmap;
use crate::block::Block;
use crate::compass::Heading;
use crate::lanes::{HALVES, Halves, Lanes, arctangent, greatest, least};

/// Keeps the shortcuts clear of the cases that rounding decides, so that taking one changes no bit.
const MARGIN_DEGREES: f32 = 0.05;
const VECTOR: usize = 16;

/// One block's horizons, made ready for the sun's track in the directions that it visits.
#[derive(Debug)]
pub(super) struct BlockHorizon {
    /// The cells' normals as the node sees them: east, north and up.
    pub(super) normal: [Lanes; 3],
    /// Each list has the first direction again after the last.
    headings: Vec<Heading>,
    ready: Vec<bool>,
    /// In degrees.
    pub(super) angles: Vec<Lanes>,
    /// In each direction, a little less than the lowest horizon of any cell and a little more than the highest.
    pub(super) lowest: Vec<f32>,
    pub(super) highest: Vec<f32>,
    /// The tangent at which the steepest surface rises in each direction.
    rises: Vec<f32>,
    /// From each direction to the next, more degrees than any surface rises by.
    pub(super) surfaces: Vec<f32>,
    /// Up to 30° above all surfaces, each degree gives every cell a cosine of incidence of this many degrees' worth.
    pub(super) incidence_per_degree: f32,
    pub(super) unoriented: f32,
}

impl BlockHorizon {
    pub(super) fn new(directions: usize) -> Self {
        // A vector may be read from any direction on.
        let by_direction = || vec![0.0; directions + 1 + VECTOR];
        Self {
            normal: Default::default(),
            headings: (0..=directions).map(|direction| Heading::of(direction, directions)).collect(),
            ready: vec![false; directions + 1],
            angles: vec![Lanes::default(); directions + 1],
            lowest: by_direction(),
            highest: by_direction(),
            rises: by_direction(),
            surfaces: by_direction(),
            incidence_per_degree: 0.0,
            unoriented: 0.0,
        }
    }

    pub(super) fn clear(&mut self) {
        self.ready.fill(false);
    }

    /// Makes the horizon ready in the directions that a sunmap needs.
    #[inline(always)]
    pub(super) fn prepare<S: Simd>(
        &mut self,
        simd: S,
        block: &Block,
        horizons: &[Lanes],
        tilt: Option<&Tilt>,
        sunmap: &PackedSunmap,
    ) {
        self.normal = block.normal;
        if let Some(tilt) = tilt {
            self.turn(simd, tilt);
        }
        let up = self.normal[2].halves(simd);
        self.unoriented = block.unoriented;
        self.incidence_per_degree = (0.95 * (least(up) + self.unoriented) - 1e-3).max(0.0);
        let mut tangent_per_fall = up;
        for half in 0..HALVES {
            tangent_per_fall[half] = f32x16::splat(simd, -1.0) / up[half].max(1e-3);
        }
        for &before in &sunmap.directions {
            for direction in before..before + 2 {
                if !std::mem::replace(&mut self.ready[direction], true) {
                    // Past the last direction comes the first, which may also be the only one.
                    let traced = horizons.get(direction).unwrap_or(&horizons[0]);
                    self.prepare_direction(simd, block, direction, traced, tilt, tangent_per_fall);
                }
            }
        }
        if let (Some(&first), Some(&last)) = (sunmap.directions.first(), sunmap.directions.last()) {
            // Between two directions a plane can rise more steeply than in either, by this factor at most.
            let bulge = (2.0 / (1.0 + self.headings[1].north)).sqrt();
            for start in (first..=last).step_by(VECTOR) {
                let rises = &self.rises[start..=start + VECTOR];
                let steeper = f32x16::from_slice(simd, &rises[..VECTOR]).max(f32x16::from_slice(simd, &rises[1..]));
                let degrees = arctangent(simd, steeper * bulge).mul_add(1f32.to_degrees(), MARGIN_DEGREES);
                degrees.store_slice(&mut self.surfaces[start..start + VECTOR]);
            }
        }
    }

    /// Turns the normals into the node's frame, to first order. Horizons made ready for another node no longer hold.
    #[inline(always)]
    fn turn<S: Simd>(&mut self, simd: S, tilt: &Tilt) {
        self.clear();
        for half in 0..HALVES {
            let (east, north, up) =
                (self.normal[0].half(simd, half), self.normal[1].half(simd, half), self.normal[2].half(simd, half));
            let (to_east, to_north, twist) =
                (tilt.east.half(simd, half), tilt.north.half(simd, half), tilt.twist.half(simd, half));
            self.normal[0].set_half(half, up.mul_add(to_east, east) - north * twist);
            self.normal[1].set_half(half, up.mul_add(to_north, east.mul_add(twist, north)));
            self.normal[2].set_half(half, up - east.mul_add(to_east, north * to_north));
        }
    }

    #[inline(always)]
    fn prepare_direction<S: Simd>(
        &mut self,
        simd: S,
        block: &Block,
        direction: usize,
        traced: &Lanes,
        tilt: Option<&Tilt>,
        tangent_per_fall: Halves<S>,
    ) {
        let (Heading { east: sin, north: cos }, turn) = (self.headings[direction], self.headings[1]);
        let zero = f32x16::splat(simd, 0.0);
        let (mut low, mut high, mut steepest) = ([zero; HALVES], [zero; HALVES], zero);
        for half in 0..HALVES {
            // Where a slope turns from downhill to uphill between two directions, its horizon leaves the level
            // with a kink. Continuing it below the level keeps the interpolation from shading the slope's own sky.
            let (east, north) = (self.normal[0].half(simd, half), self.normal[1].half(simd, half));
            let (fall, sideways) = (east.mul_add(sin, north * cos), east.mul_sub(cos, north * sin).abs());
            let mut traced = traced.half(simd, half);
            let at_kink = traced.simd_eq(0.0) & fall.simd_gt(0.0) & (fall * turn.north).simd_lt(sideways * turn.east);
            if let Some(tilt) = tilt {
                traced -=
                    tilt.east.half(simd, half).mul_add(sin, tilt.north.half(simd, half) * cos) * 1f32.to_degrees();
            }
            let rise = fall * tangent_per_fall[half];
            steepest = steepest.max(rise);
            let angle = at_kink.select(rise * 1f32.to_degrees(), traced);
            self.angles[direction].set_half(half, angle);
            low[half] = angle;
            // Cells that are not computed have a horizon of 90°, which must not count.
            high[half] = block.elevation.half(simd, half).is_nan().select(zero, angle);
        }
        self.lowest[direction] = least(low) - MARGIN_DEGREES;
        self.highest[direction] = greatest(high) + MARGIN_DEGREES;
        self.rises[direction] = steepest.reduce_max();
    }
}
