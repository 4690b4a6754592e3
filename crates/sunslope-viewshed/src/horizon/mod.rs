//! Horizon angles: the steepest terrain along each ray.

mod ray;
mod relief;
mod source;
mod trace;

pub(crate) use ray::{Aim, Search, SearchArea};
pub(crate) use relief::Relief;
pub use source::HorizonSource;
pub(crate) use trace::Tracer;
