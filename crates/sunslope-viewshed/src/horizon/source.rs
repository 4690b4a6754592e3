use std::fmt::Debug;

use ndarray::Array2;

use crate::{BoxedError, Region};

/// Horizons computed earlier, which stand in for the search.
pub trait HorizonSource: Debug + Send + Sync {
    /// How many directions it holds, evenly spaced clockwise from north.
    fn directions(&self) -> usize;

    /// The horizon angles in degrees of a region in one direction. Called from several threads.
    ///
    /// # Errors
    /// Whatever keeps them from being read; it ends the run.
    fn read(&self, direction: usize, region: &Region) -> Result<Array2<f32>, BoxedError>;
}
