use sunslope_geometry::{Elevation, Surface, air_mass};

use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS, Lanes};

/// Everything about 4 x 8 cells but their horizons. Cells that are not computed have NaN for their elevation, and
/// copy a computed cell otherwise, so that they never widen a bound.
#[derive(Debug, Clone, Default)]
pub(crate) struct Block {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) elevation: Lanes,
    pub(crate) latitude: Lanes,
    pub(crate) longitude: Lanes,
    /// The share of the atmosphere overhead.
    pub(crate) air: Lanes,
    /// East, north and up; all zero for a receiver with no orientation.
    pub(crate) normal: [Lanes; 3],
    pub(crate) albedo: Lanes,
    /// What the cosine of incidence has beside the normal's share: 1 with no orientation, and otherwise 0.
    pub(crate) unoriented: f32,
    /// How many of its cells are computed. This and the next spare a step from reading whole lanes.
    pub(crate) computed: usize,
    /// Whether any of them has an albedo.
    pub(crate) reflects: bool,
}

/// One cell of a [`Block`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cell {
    pub(crate) elevation: f32,
    pub(crate) latitude: f32,
    pub(crate) longitude: f32,
    pub(crate) normal: [f32; 3],
    pub(crate) albedo: f32,
}

impl Cell {
    pub(crate) fn normal_of(surface: Option<Surface>) -> [f32; 3] {
        surface.map_or([0.0; 3], |surface| surface.normal().map(|part| part as f32))
    }

    pub(crate) fn bounded_elevation(&self) -> Elevation {
        Elevation::from_metres(f64::from(self.elevation).clamp(-500.0, 9000.0)).unwrap_or(Elevation::SEA_LEVEL)
    }

    fn air(&self) -> f32 {
        air_mass::fu_rich_elevation_factor(self.bounded_elevation()) as f32
    }
}

impl Block {
    /// The block around a row and a column. Its cells all copy `cell`, and none is computed yet.
    pub(crate) fn like(row: usize, column: usize, cell: &Cell) -> Self {
        Self {
            row: row - row % BLOCK_ROWS,
            column: column - column % BLOCK_COLUMNS,
            elevation: Lanes::splat(f32::NAN),
            latitude: Lanes::splat(cell.latitude),
            longitude: Lanes::splat(cell.longitude),
            air: Lanes::splat(cell.air()),
            normal: cell.normal.map(Lanes::splat),
            albedo: Lanes::splat(cell.albedo),
            unoriented: f32::from(cell.normal == [0.0; 3]),
            computed: 0,
            reflects: cell.albedo > 0.0,
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, row: usize, column: usize, cell: &Cell) {
        self.set_elevation(row, column, cell.elevation);
        let (row, column) = (row - self.row, column - self.column);
        self.latitude.0[row][column] = cell.latitude;
        self.longitude.0[row][column] = cell.longitude;
        self.air.0[row][column] = cell.air();
        for (lanes, part) in self.normal.iter_mut().zip(cell.normal) {
            lanes.0[row][column] = part;
        }
        self.albedo.0[row][column] = cell.albedo;
        self.reflects |= cell.albedo > 0.0;
    }

    /// Makes a cell one that is computed.
    #[inline]
    pub(crate) fn set_elevation(&mut self, row: usize, column: usize, metres: f32) {
        self.elevation.0[row - self.row][column - self.column] = metres;
        self.computed += 1;
    }
}
