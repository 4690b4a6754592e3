use std::ops::Range;

use sunslope_geometry::Length;

use super::layout::Grid;
use super::patch::PATCH_SIDE;
use super::region::{Region, TILE_SIDE};
use crate::Error;
use crate::limits::check_count;

/// The part of a grid that one piece of work computes, and the terrain that it has to read.
#[derive(Debug, Clone, PartialEq)]
pub struct Window {
    core: Region,
    with_halo: Region,
    pub(crate) max_distance: Option<Length>,
}

impl Window {
    /// The cells that get results.
    pub const fn core(&self) -> &Region {
        &self.core
    }

    /// The core and all terrain that can shade it.
    pub const fn with_halo(&self) -> &Region {
        &self.with_halo
    }
}

impl Grid {
    /// The window that computes `core`. With no `max_distance` its halo is the whole grid.
    ///
    /// A result computed in a window equals that part of the whole grid's result, bit for bit.
    ///
    /// # Errors
    /// If `core` is empty or reaches outside the grid.
    pub fn window(&self, core: Region, max_distance: Option<Length>) -> Result<Window, Error> {
        if core.is_empty() || core.intersection(&self.region()) != core {
            return Err(Error::Outside { row: core.rows.end.max(1) - 1, column: core.columns.end.max(1) - 1 });
        }
        let (rows, columns) = max_distance.map_or(self.shape(), |distance| self.halo(&core, distance));
        let widen = |range: &Range<usize>, by: usize| range.start.saturating_sub(by)..range.end + by;
        let widened = Region::new(widen(&core.rows, rows), widen(&core.columns, columns));
        Ok(Window { core, with_halo: widened.intersection(&self.region()), max_distance })
    }

    /// Windows whose cores tile the grid, each holding at most `max_cells` with its halo.
    ///
    /// # Errors
    /// If a core of 128 x 128 cells with its halo is already too large, or there would be over a million windows.
    pub fn windows(&self, max_distance: Option<Length>, max_cells: usize) -> Result<Vec<Window>, Error> {
        let halo = max_distance.map_or(self.shape(), |distance| self.halo(&self.region(), distance));
        let cells =
            |side: usize| (side + 2 * halo.0).min(self.rows).saturating_mul((side + 2 * halo.1).min(self.columns));
        let side = (1..=self.rows.max(self.columns).div_ceil(TILE_SIDE))
            .map(|tiles| tiles * TILE_SIDE)
            .take_while(|&side| cells(side) <= max_cells)
            .last()
            .ok_or(Error::WindowTooLarge { needed: cells(TILE_SIDE), allowed: max_cells })?;
        check_count(
            "the number of windows",
            self.rows.div_ceil(side).saturating_mul(self.columns.div_ceil(side)),
            1..=1_000_000,
        )?;
        self.region().split(side).into_iter().map(|core| self.window(core, max_distance)).collect()
    }

    /// The rows and columns that a ray of this length can cross from anywhere in `core`.
    fn halo(&self, core: &Region, distance: Length) -> (usize, usize) {
        // Rays take their frame from the middle of a patch, which may lie outside the core.
        let whole_patches =
            |range: &Range<usize>| range.start / PATCH_SIDE * PATCH_SIDE..range.end.next_multiple_of(PATCH_SIDE);
        let patches = Region::new(whole_patches(&core.rows), whole_patches(&core.columns)).intersection(&self.region());
        let per_metre = self.sample_frames(&patches).fold([0.0, 0.0], |most: [f64; 2], frame| {
            let (east, north) = (frame.cells_crossed([1.0, 0.0]), frame.cells_crossed([0.0, 1.0]));
            [0, 1].map(|axis| most[axis].max(east[axis].hypot(north[axis])))
        });
        // One percent for the scale between the samples, and two cells for interpolation and Horn's window.
        let cells = |per_metre: f64, side: usize| ((1.01 * distance.metres() * per_metre) as usize).min(side) + 2;
        (cells(per_metre[0], self.rows), cells(per_metre[1], self.columns))
    }
}
