//! The unit of vector work, a block of 4 x 8 cells, and the functions that the kernels need on it.
//!
//! Everything generic over `Simd` is `#[inline(always)]` and free of closures: code that is not inlined into the
//! dispatched function is compiled without its instruction set.

use std::f32::consts::{FRAC_PI_2, LN_2};

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16, f64x8, u32x16};

pub(crate) const BLOCK_ROWS: usize = 4;
pub(crate) const BLOCK_COLUMNS: usize = 8;
/// Two rows fill the widest vectors. Where those are narrower, the library splits them.
pub(crate) const HALVES: usize = 2;
const HALF: usize = BLOCK_ROWS * BLOCK_COLUMNS / HALVES;

/// A value for each cell of a block.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub(crate) [[f32; BLOCK_COLUMNS]; BLOCK_ROWS]);

/// The least and the greatest of some values.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Bounds {
    pub(crate) lowest: f32,
    pub(crate) highest: f32,
}

/// [`Lanes`] in registers, for arithmetic.
pub(crate) type Halves<S> = [f32x16<S>; HALVES];

impl Lanes {
    pub(crate) const ZERO: Self = Self::splat(0.0);

    pub(crate) const fn splat(value: f32) -> Self {
        Self([[value; BLOCK_COLUMNS]; BLOCK_ROWS])
    }

    /// From each cell's row and column within the block.
    #[inline(always)]
    pub(crate) fn from_fn(value: impl Fn(usize, usize) -> f32) -> Self {
        let mut lanes = Self::ZERO;
        for (row, values) in lanes.0.iter_mut().enumerate() {
            values.iter_mut().enumerate().for_each(|(column, lane)| *lane = value(row, column));
        }
        lanes
    }

    pub(crate) fn values(&self) -> &[f32] {
        self.0.as_flattened()
    }

    pub(crate) fn values_mut(&mut self) -> &mut [f32] {
        self.0.as_flattened_mut()
    }

    #[inline(always)]
    pub(crate) const fn first(&self) -> f32 {
        self.0[0][0]
    }

    /// The value of the cell at a row and column of the whole grid.
    pub(crate) const fn at(&self, row: usize, column: usize) -> f32 {
        self.0[row % BLOCK_ROWS][column % BLOCK_COLUMNS]
    }

    pub(crate) const fn set(&mut self, row: usize, column: usize, value: f32) {
        self.0[row % BLOCK_ROWS][column % BLOCK_COLUMNS] = value;
    }

    #[inline(always)]
    pub(crate) fn map(&self, change: impl Fn(f32) -> f32) -> Self {
        let mut changed = *self;
        changed.values_mut().iter_mut().for_each(|value| *value = change(*value));
        changed
    }

    #[inline(always)]
    pub(crate) fn combined(&self, other: &Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        let mut both = *self;
        both.values_mut().iter_mut().zip(other.values()).for_each(|(value, &other)| *value = combine(*value, other));
        both
    }

    #[inline(always)]
    pub(crate) fn times(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a * b)
    }

    #[inline(always)]
    pub(crate) fn is_zero(&self) -> bool {
        self.values().iter().fold(0, |bits, value| bits | value.abs().to_bits()) == 0
    }

    /// For values that are not NaN.
    #[inline(always)]
    pub(crate) fn bounds(&self) -> Bounds {
        let lower = |a: f32, b: f32| if b < a { b } else { a };
        let higher = |a: f32, b: f32| if b > a { b } else { a };
        // Down the columns first, which the compiler can do in vectors.
        let (mut lowest, mut highest) = (self.0[0], self.0[0]);
        for row in &self.0[1..] {
            for column in 0..BLOCK_COLUMNS {
                lowest[column] = lower(lowest[column], row[column]);
                highest[column] = higher(highest[column], row[column]);
            }
        }
        Bounds {
            lowest: lowest.into_iter().fold(lowest[0], lower),
            highest: highest.into_iter().fold(highest[0], higher),
        }
    }

    #[inline(always)]
    pub(crate) fn row<S: Simd>(&self, simd: S, row: usize) -> f32x8<S> {
        f32x8::load_array_ref(simd, &self.0[row])
    }

    #[inline(always)]
    pub(crate) fn set_row<S: Simd>(&mut self, row: usize, values: f32x8<S>) {
        values.store_array(&mut self.0[row]);
    }

    #[inline(always)]
    pub(crate) fn half<S: Simd>(&self, simd: S, half: usize) -> f32x16<S> {
        f32x16::load_array_ref(simd, &self.0.as_flattened().as_chunks::<HALF>().0[half])
    }

    #[inline(always)]
    pub(crate) fn halves<S: Simd>(&self, simd: S) -> Halves<S> {
        [self.half(simd, 0), self.half(simd, 1)]
    }

    #[inline(always)]
    pub(crate) fn set_half<S: Simd>(&mut self, half: usize, values: f32x16<S>) {
        values.store_array(&mut self.0.as_flattened_mut().as_chunks_mut::<HALF>().0[half]);
    }
}

#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, values: &[f32], start: usize) -> f32x8<S> {
    f32x8::from_slice(simd, &values[start..start + 8])
}

#[inline(always)]
pub(crate) fn widened<S: Simd>(values: f32x8<S>) -> f64x8<S> {
    let (first, last) = values.widen();
    first.combine(last)
}

#[inline(always)]
pub(crate) fn narrowed<S: Simd>(values: f64x8<S>) -> f32x8<S> {
    let (first, last) = values.split();
    first.narrow(last)
}

#[inline(always)]
pub(crate) fn least<S: Simd>([upper, lower]: Halves<S>) -> f32 {
    upper.min(lower).reduce_min()
}

#[inline(always)]
pub(crate) fn greatest<S: Simd>([upper, lower]: Halves<S>) -> f32 {
    upper.max(lower).reduce_max()
}

/// Horner's rule, with the highest power first.
#[inline(always)]
fn polynomial<S: Simd, const N: usize>(simd: S, x: f32x16<S>, coefficients: [f32; N]) -> f32x16<S> {
    let mut sum = f32x16::splat(simd, coefficients[0]);
    for &coefficient in &coefficients[1..] {
        sum = sum.mul_add(x, coefficient);
    }
    sum
}

/// The arctangent of `x >= 0` in radians (Abramowitz and Stegun 4.4.49).
#[inline(always)]
pub(crate) fn arctangent<S: Simd>(simd: S, x: f32x16<S>) -> f32x16<S> {
    const SERIES: [f32; 9] = [
        0.002_866_225_7,
        -0.016_165_737,
        0.042_909_615,
        -0.075_289_64,
        0.106_562_64,
        -0.142_089,
        0.199_935_51,
        -0.333_331_45,
        1.0,
    ];
    let reduced = x.min(1.0) / x.max(1.0);
    let angle = reduced * polynomial(simd, reduced * reduced, SERIES);
    x.simd_gt(1.0).select(f32x16::splat(simd, FRAC_PI_2) - angle, angle)
}

/// The sine of an angle from 0 to π/2 (Abramowitz and Stegun 4.3.97).
#[inline(always)]
pub(crate) fn sine<S: Simd>(simd: S, x: f32x16<S>) -> f32x16<S> {
    x * polynomial(simd, x * x, [-2.39e-8, 2.7526e-6, -1.984_09e-4, 8.333_331e-3, -0.166_666_67, 1.0])
}

/// e to the power of `x`, for `x` from -80 to 0.
#[inline(always)]
pub(crate) fn exponential<S: Simd>(simd: S, x: f32x16<S>) -> f32x16<S> {
    // Adding 1.5 x 2²³ rounds to a whole number, and leaves it in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let rounded = x.mul_add(1.0 / LN_2, ROUNDER);
    let remainder = (rounded - ROUNDER).mul_add(-LN_2, x);
    let fraction = polynomial(simd, remainder, [1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0]);
    let exponent: u32x16<S> = rounded.to_bits() << 23;
    f32x16::from_bits(fraction.to_bits() + exponent)
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;

    #[test]
    fn the_series_match_the_standard_library_with_and_without_fused_arithmetic() {
        for level in [Level::new(), Level::baseline()] {
            for step in 0..=2000 {
                let angle = FRAC_PI_2 * step as f32 / 2000.1;
                let [atan, sin, exp] = dispatch!(level, simd => [
                    arctangent(simd, f32x16::splat(simd, angle.tan()))[0],
                    sine(simd, f32x16::splat(simd, angle))[0],
                    exponential(simd, f32x16::splat(simd, -50.0 * angle))[0],
                ]);
                assert!((atan - angle).abs() < 4e-7 && (sin - angle.sin()).abs() < 3e-7, "{angle}");
                assert!((exp / (-50.0 * angle).exp() - 1.0).abs() < 1e-5, "{angle}");
            }
        }
    }
}
