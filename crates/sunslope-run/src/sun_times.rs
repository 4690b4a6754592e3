//! When the sun clears the terrain around a point, and when it leaves it.

use rayon::prelude::*;
use sunslope_geometry::{Date, Longitude, Span, Sun, UtcOffset};
use sunslope_landscape::hourly::{Horizon, Site};
use sunslope_viewshed::{Interval, Viewshed};

use crate::error::Error;
use crate::lighting::Lighting;
use crate::point_table::PointView;
use crate::table::Table;

/// The hours of a day at which the sun's centre is first seen, and last seen.
#[derive(Debug, Clone, Copy)]
struct SunTimes {
    clears: f64,
    leaves: f64,
}

impl Lighting {
    /// A row for each point and interval, as in [`at_points`](Self::at_points), with the hours at which the sun first
    /// clears the terrain and last leaves it on the interval's middle day. They are blank if it is never seen.
    ///
    /// # Errors
    /// At the ends of the calendar.
    pub fn sun_times(&self, points: &[PointView]) -> Result<Table, Error> {
        let middle = |interval: &Interval| interval.first().plus_days(interval.last().days_since(interval.first()) / 2);
        let dates = self.insolation.intervals().iter().map(middle).collect::<Result<Vec<_>, _>>()?;
        let of_point = |point: &PointView| {
            let mut all = Vec::with_capacity(dates.len());
            for same in dates.chunk_by(Date::eq) {
                let times =
                    point.viewshed.as_ref().map(|viewshed| times_on(viewshed, same[0], self.clock)).transpose()?;
                all.extend(same.iter().map(|_| times.flatten()));
            }
            Ok(all)
        };
        let times = points.par_iter().map(of_point).collect::<Result<Vec<_>, Error>>()?.concat();
        let mut table = Table::default();
        table.add_text("sun_date", points.iter().flat_map(|_| &dates).map(Date::to_string));
        table.add_numbers("sun_clears", 3, times.iter().map(|times| Some(times.as_ref()?.clears)));
        table.add_numbers("sun_leaves", 3, times.iter().map(|times| Some(times.as_ref()?.leaves)));
        table.add_text("sun_clock", times.iter().map(|_| clock_name(self.clock)));
        Ok(table)
    }
}

/// `solar`, or such as `UTC+1`.
pub(crate) fn clock_name(clock: Option<UtcOffset>) -> String {
    clock.map_or("solar".to_owned(), |offset| format!("UTC{:+}", offset.hours()))
}

/// On a clock or, with `None`, in solar time.
fn times_on(viewshed: &Viewshed, date: Date, clock: Option<UtcOffset>) -> Result<Option<SunTimes>, Error> {
    let longitude = viewshed.longitude().unwrap_or(Longitude::GREENWICH);
    let solar_lead = || longitude.degrees() / 15.0 + Sun::at_noon(date, longitude).equation_of_time_minutes() / 60.0;
    let lead_seconds = 3600.0 * clock.map_or_else(solar_lead, UtcOffset::hours);
    let in_utc = Span::day(date, UtcOffset::UTC)?;
    let day = Span::new(in_utc.start().plus_seconds(-lead_seconds.round() as i64)?, in_utc.seconds())?;

    let horizon = Horizon::evenly_spaced(viewshed.horizon()).map_err(Error::of_input)?;
    let spells = horizon.sunny_spells(Site::new(viewshed.latitude(), longitude, viewshed.elevation()), day);
    let hours = |time: sunslope_geometry::UtcTime| time.seconds_since(day.start()) as f64 / 3600.0;
    let times = spells.map(|spell| SunTimes { clears: hours(spell.start()), leaves: hours(spell.end()) });
    Ok(times.reduce(|first, later| SunTimes { leaves: later.leaves, ..first }))
}
