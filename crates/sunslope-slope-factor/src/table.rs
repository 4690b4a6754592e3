use sunslope_geometry::{DayOfYear, Sun};

use crate::{DayPart, Hillslope, Potential};

/// The solstices, the equinoxes and ten more pairs of days of like declination. The paper does not list its own.
const DAYS: [u16; 24] =
    [10, 23, 38, 51, 66, 80, 94, 109, 123, 138, 152, 173, 193, 208, 222, 237, 252, 266, 281, 295, 309, 323, 337, 356];

/// The paper's shortcut: factors for 24 days, with the other days read off the curve through them.
///
/// [`Hillslope::on_day`] is exact. The table is for repeating work that used one.
#[derive(Debug, Clone, PartialEq)]
pub struct FactorTable {
    hillslope: Hillslope,
    part: DayPart,
    rows: Vec<(DayOfYear, Option<f64>)>,
}

impl FactorTable {
    /// The table of a slope, for whole days or for one half of each.
    pub fn new(hillslope: Hillslope, part: DayPart) -> Self {
        let rows = Self::days().map(|day| (day, hillslope.on_day(day).potential(part).factor()));
        Self { hillslope, part, rows: rows.collect() }
    }

    /// The 24 days of every table, in order.
    pub fn days() -> impl Iterator<Item = DayOfYear> + Clone {
        DayOfYear::all().filter(|day| DAYS.contains(&day.number()))
    }

    /// The 24 days in order, each with its factor, or `None` in polar night.
    pub fn rows(&self) -> &[(DayOfYear, Option<f64>)] {
        &self.rows
    }

    /// The potential radiation of any day, with the factor interpolated between the table's days on either side.
    ///
    /// The weight is linear in declination, which rounds the curve at the solstices as the paper's graph does.
    /// Where either of those days is in polar night there is no curve, and the exact factor stands.
    pub fn potential(&self, day: DayOfYear) -> Potential {
        let exact = self.hillslope.on_day(day).potential(self.part);
        let next = self.rows.partition_point(|&(listed, _)| listed <= day);
        let neighbours = [next + DAYS.len() - 1, next].map(|index| self.rows[index % DAYS.len()]);
        let [(before, Some(from)), (after, Some(to))] = neighbours else { return exact };
        let [before, day, after] = [before, day, after].map(|day| Sun::spencer(day).declination().degrees());
        exact.with_factor(from + (to - from) * ((day - before) / (after - before)).clamp(0.0, 1.0))
    }
}
