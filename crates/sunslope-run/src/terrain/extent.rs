use std::path::Path;

use ndarray::Array2;
use sunslope_viewshed::Region;

use crate::error::Error;

/// The cells of a region that are wanted, as a mask.
type Cells<'a> = &'a (dyn Fn(&Region) -> Result<Array2<f32>, Error> + Sync);

/// What a caller adds to a run over the terrain.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent<'a> {
    /// The bytes of the budget that the caller has.
    pub(crate) held: u64,
    /// The only cells to compute, and the file that chooses them.
    pub(crate) only: Option<(&'a Path, Cells<'a>)>,
    /// Takes the DEM's elevations once the engine has its own, if they were all read at once.
    pub(crate) whole_dem: Option<&'a (dyn Fn(Array2<f32>) + Sync)>,
}
