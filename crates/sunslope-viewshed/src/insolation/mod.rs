//! The light of a period or of a record of weather, ready to fall on any terrain or point.

mod bands;
mod batch;
mod instant;
mod key;
mod mixed;
mod point;

pub use bands::Insolation;
pub(crate) use batch::{Batch, BatchKernel};
pub use point::Totals;
