//! Prepared terrain that a model asks at every step.

mod arguments;
mod fill;
mod track_maps;
mod worker;

pub use arguments::{Albedo, Outputs};
pub use fill::Stepper;
