//! What a caller hands over for one step.

use ndarray::{ArrayView2, ArrayViewMut2, Axis};
use sunslope_geometry::{OutOfRange, Unit};

use crate::block::Block;
use crate::lanes::{BLOCK_COLUMNS, Lanes};
use crate::measure::Measure;
use crate::{Error, Layer, Region, Viewshed};

/// The share of light that the ground reflects during one step. A number or a map converts into it.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub enum Albedo<'a> {
    /// The one that the terrain was built with.
    #[default]
    OfTerrain,
    /// One value everywhere, from 0 to 1.
    Even(f64),
    /// A value for each cell of the terrain's region, in either memory order. Cells with NaN keep the terrain's.
    Map(ArrayView2<'a, f32>),
}

impl From<f64> for Albedo<'_> {
    fn from(albedo: f64) -> Self {
        Self::Even(albedo)
    }
}

impl<'a> From<ArrayView2<'a, f32>> for Albedo<'a> {
    fn from(map: ArrayView2<'a, f32>) -> Self {
        Self::Map(map)
    }
}

impl Albedo<'_> {
    /// Its value around a point. A map of `region` counts if the viewshed is that of a cell in it.
    ///
    /// # Errors
    /// Unless that is from 0 to 1.
    pub fn at(&self, viewshed: &Viewshed, region: &Region) -> Result<f64, Error> {
        let own = viewshed.albedo();
        match self {
            Self::OfTerrain => Ok(own),
            Self::Even(albedo) => Ok(OutOfRange::check("albedo", *albedo, 0.0..=1.0, "")?),
            Self::Map(map) => {
                let cell = viewshed.row_and_column;
                match cell.and_then(|(row, column)| Some((row, column, value_at(map, region, row, column)?))) {
                    Some((row, column, albedo)) => {
                        Layer::Albedo.check_cell(row, column, albedo).map(|()| albedo.into())
                    }
                    None => Ok(own),
                }
            }
        }
    }

    pub(super) fn check(&self, region: &Region) -> Result<(), Error> {
        match self {
            Self::OfTerrain => Ok(()),
            Self::Even(albedo) => Ok(OutOfRange::check("albedo", *albedo, 0.0..=1.0, "").map(drop)?),
            // The quick test passes NaN, and the slow one finds the cell at fault.
            Self::Map(map) if map.fold(false, |any, &albedo| any | ((albedo - 0.5).abs() > 0.5) | (albedo < 0.0)) => {
                Layer::Albedo.check_grid(*map, region)
            }
            Self::Map(map) => Layer::Albedo.check_shape(map.dim(), region.shape()),
        }
    }

    /// `None` if the block's ground does not reflect.
    pub(super) fn of_block(&self, block: &Block, region: &Region) -> Option<Lanes> {
        match self {
            Self::OfTerrain => block.reflects.then_some(block.albedo),
            Self::Even(albedo) => (*albedo > 0.0).then_some(Lanes::splat(*albedo as f32)),
            Self::Map(map) => {
                let mut lanes = block.albedo;
                for (lane, albedo) in lanes.values_mut().iter_mut().enumerate() {
                    let (row, column) = (block.row + lane / BLOCK_COLUMNS, block.column + lane % BLOCK_COLUMNS);
                    *albedo = value_at(map, region, row, column).unwrap_or(*albedo);
                }
                Some(lanes)
            }
        }
    }

    /// Whether any ground of these blocks may reflect.
    pub(super) fn reflects(&self, blocks: &[Block]) -> bool {
        match self {
            Self::OfTerrain => blocks.iter().any(|block| block.reflects),
            Self::Even(albedo) => *albedo > 0.0,
            Self::Map(_) => true,
        }
    }
}

/// A map's value at a row and column of the whole grid, unless that is outside `region` or NaN.
#[inline]
fn value_at(map: &ArrayView2<'_, f32>, region: &Region, row: usize, column: usize) -> Option<f32> {
    let (top, left) = region.start();
    map.get([row.wrapping_sub(top), column.wrapping_sub(left)]).copied().filter(|value| !value.is_nan())
}

/// The caller's arrays for one step, and the unit to fill them in. Give only those that are wanted.
///
/// Each has the shape of the terrain's region, in either memory order. Cells that are not computed get NaN.
#[derive(Debug)]
#[must_use]
pub struct Outputs<'a> {
    pub(super) measure: Measure,
    /// In the order of [`Quantity::RADIATION`](crate::Quantity::RADIATION).
    pub(super) arrays: [Option<ArrayViewMut2<'a, f32>>; 4],
}

impl<'a> Outputs<'a> {
    /// No arrays yet. A rate, such as [`Unit::WPerM2`], is the mean over the step.
    pub const fn in_unit(unit: Unit) -> Self {
        Self { measure: Measure { unit, par: false }, arrays: [None, None, None, None] }
    }

    /// With `true`, photosynthetically active radiation, as in [`Insolation::with_par`](crate::Insolation::with_par).
    pub const fn with_par(mut self, par: bool) -> Self {
        self.measure.par = par;
        self
    }

    /// Where to write the sum of the other three.
    pub fn global(self, array: impl Into<Option<ArrayViewMut2<'a, f32>>>) -> Self {
        self.with(0, array.into())
    }

    /// Where to write the light from the sun's disc.
    pub fn direct(self, array: impl Into<Option<ArrayViewMut2<'a, f32>>>) -> Self {
        self.with(1, array.into())
    }

    /// Where to write the light from the sky, that from around the sun included.
    pub fn diffuse(self, array: impl Into<Option<ArrayViewMut2<'a, f32>>>) -> Self {
        self.with(2, array.into())
    }

    /// Where to write the light from the ground in view.
    pub fn reflected(self, array: impl Into<Option<ArrayViewMut2<'a, f32>>>) -> Self {
        self.with(3, array.into())
    }

    fn with(mut self, place: usize, array: Option<ArrayViewMut2<'a, f32>>) -> Self {
        self.arrays[place] = array;
        self
    }

    /// The parts of the arrays before a row or a column, and from it on.
    pub(super) fn split_at(mut self, axis: Axis, index: usize) -> (Self, Self) {
        let mut after = Self { measure: self.measure, arrays: [None, None, None, None] };
        for (before, after) in self.arrays.iter_mut().zip(&mut after.arrays) {
            (*before, *after) = before.take().map(|array| array.split_at(axis, index)).unzip();
        }
        (self, after)
    }
}
