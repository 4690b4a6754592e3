//! What is known about each cell, apart from its horizon.

use sunslope_geometry::{Angle, GroundFrame, Slope, Surface};

use super::model::{Orientation, Terrain};
use super::survey::Detail;
use crate::block::{Block, Cell};
use crate::grid::{Patch, Place, RowEnds};
use crate::{Error, Region};

impl Terrain {
    #[inline]
    pub(super) fn computes(&self, row: usize, column: usize) -> bool {
        self.layers.mask.as_ref().is_none_or(|mask| mask[self.in_layers(row, column)])
            && !self.relief.elevation(row, column).is_nan()
    }

    #[inline]
    pub(super) fn in_layers(&self, row: usize, column: usize) -> [usize; 2] {
        [row - self.region.start().0, column - self.region.start().1]
    }

    /// The block that holds `cells`, unless none of them is computed.
    pub(super) fn block(&self, patch: &Patch, cells: &Region, detail: Detail) -> Result<Option<Block>, Error> {
        let first =
            cells.rows().find_map(|row| Some((row, cells.columns().find(|&column| self.computes(row, column))?)));
        let Some((first_row, first_column)) = first else { return Ok(None) };
        let model = self.cell(&patch.row_of(first_row, first_column)?, first_column);
        let mut block = Block::like(first_row, first_column, &model);
        for row in cells.rows() {
            let ends = patch.row_of(row, first_column)?;
            for column in cells.columns().filter(|&column| self.computes(row, column)) {
                match detail {
                    Detail::Horizons => block.set_elevation(row, column, self.relief.elevation(row, column)),
                    Detail::Everything => block.set(row, column, &self.cell(&ends, column)),
                }
            }
        }
        Ok(Some(block))
    }

    #[inline]
    pub(super) fn cell(&self, ends: &RowEnds<'_>, column: usize) -> Cell {
        let (layers, row, place) = (&self.layers, ends.row, ends.place_at(column));
        let index = self.in_layers(row, column);
        let surveyed = layers.surfaces.as_ref().and_then(|grids| {
            let north = if layers.aspects_from_map_north { ends.ground.middle.map_north() } else { Angle::default() };
            surface_of(grids.slope[index], grids.aspect[index], north)
        });
        let normal = match (layers.orientation, surveyed) {
            (Orientation::None, _) => Cell::normal_of(None),
            (_, Some(surface)) | (Orientation::Constant(surface), None) => Cell::normal_of(Some(surface)),
            (Orientation::Flat, None) => [0.0, 0.0, 1.0],
            (Orientation::Dem, None) => {
                let [east, north] = self.gradient(&place, row, column);
                let up = 1.0 / (1.0 + east * east + north * north).sqrt();
                [(-east * up) as f32, (-north * up) as f32, up as f32]
            }
        };
        let albedo = layers.albedo_grid.as_ref().map(|grid| grid[index]).filter(|albedo| !albedo.is_nan());
        Cell {
            elevation: self.relief.elevation(row, column),
            latitude: place.latitude as f32,
            longitude: place.longitude as f32,
            normal,
            albedo: albedo.unwrap_or(layers.albedo),
        }
    }

    /// The metres that the DEM rises in a metre east, and in a metre north.
    #[inline]
    pub(super) fn gradient(&self, place: &Place, row: usize, column: usize) -> [f64; 2] {
        let [per_row, per_column] = GroundFrame::rise_per_cell(self.relief.neighbourhood(row, column));
        let cells = place.cells_per_metre;
        [cells[0] * per_row + cells[1] * per_column, cells[2] * per_row + cells[3] * per_column]
    }
}

/// `north` is the true direction that the aspect counts from.
fn surface_of(slope: f32, aspect: f32, north: Angle) -> Option<Surface> {
    if slope == 0.0 || aspect < 0.0 {
        return Some(Surface::LEVEL);
    }
    let slope = Slope::from_degrees(slope.into()).ok()?;
    (!aspect.is_nan()).then(|| Surface::new(slope, Angle::from_degrees(f64::from(aspect) + north.degrees()).compass()))
}
