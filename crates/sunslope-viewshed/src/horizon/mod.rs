//! Horizon angles: the steepest terrain along each ray.

mod far;
mod lookout;
mod padded;
mod ray;
mod relief;
mod sample;
mod source;
mod strip;
mod tasks;
mod trace;
mod view;

pub(crate) use ray::{Search, SearchArea};
pub(crate) use relief::Relief;
pub use source::HorizonSource;
pub(crate) use trace::{Sunward, Tracer};
