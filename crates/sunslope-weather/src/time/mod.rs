//! When each row's values were measured.

mod columns;
mod compact;
mod dates;
mod months;
mod spelling;
mod timing;
mod title;

pub(crate) use columns::{TimeColumns, date_in, names_time, spells_date};
pub(crate) use months::{is_earlier_in_croatian, month_named};
pub(crate) use timing::{Timing, Zone, commonest_gap, date_at, seconds_of};
