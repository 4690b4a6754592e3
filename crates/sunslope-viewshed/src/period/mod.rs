//! When: a day, some hours, an instant, a run of days, the special days, the months or a year.

mod choice;
mod interval;

pub use choice::Period;
pub use interval::Interval;
pub(crate) use interval::{DayRange, Hours};
