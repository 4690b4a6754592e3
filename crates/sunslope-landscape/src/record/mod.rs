//! A station's whole record, and the intervals that it is mapped by.

mod intervals;
mod reading;
mod store;

pub use intervals::Step;
pub use store::Record;
