//! One site's table, as SolarRad gave it.

use sunslope_geometry::{Azimuth, Elevation, Latitude, Setting, Surface, Unit};
use sunslope_monthly::{Radiation, Site};
use sunslope_weather::drv::{RadiateRow, radiate_text};

use super::{MonthlyJob, Plan, label};
use crate::error::Error;
use crate::monitor::Monitor;
use crate::station_weather::{Weather, or_sea_level, required_latitude};
use crate::table::Table;

impl MonthlyJob {
    /// The site at this place or, where that is left open, at the place of the weather that gave the clouds.
    ///
    /// # Errors
    /// If no latitude is known.
    pub fn site(
        &self,
        latitude: Option<Latitude>,
        elevation: Option<Elevation>,
        surface: Surface,
        monitor: &Monitor<'_>,
    ) -> Result<Site, Error> {
        let weather = self.weather.as_ref();
        let latitude = required_latitude(latitude.or(weather.and_then(Weather::latitude)), None)?;
        Ok(Site::new(
            latitude,
            or_sea_level(elevation.or(weather.and_then(Weather::elevation)), None, monitor),
            surface,
        ))
    }

    /// A row for each month of a site, and one for the year. If a unit was chosen, a last column names it.
    ///
    /// # Errors
    /// If there are no clouds for the chosen day, or the unit is not one of a sum.
    pub fn table(&self, site: &Site, monitor: &Monitor<'_>) -> Result<Table, Error> {
        let plan = self.plan(monitor)?;
        let (rows, unit, mut table) = (self.rows(&plan, site, monitor), plan.unit, Table::default());
        table.add_text("month", plan.months().map(label));
        table.add_numbers("diffuse", unit.decimals(), rows.iter().map(|row| unit.of(row.diffuse)));
        table.add_numbers("direct", unit.decimals(), rows.iter().map(|row| unit.of(row.direct)));
        table.add_numbers("total", unit.decimals(), rows.iter().map(|row| unit.of(row.global)));
        table.add_numbers("sunrise_hour_angle", 2, rows.iter().map(|row| row.sunrise_hour_angle.degrees()));
        table.add_numbers("noon_altitude", 2, rows.iter().map(|row| row.noon_altitude.degrees()));
        table.add_numbers("sunrise_azimuth", 2, rows.iter().map(|row| row.sunrise_azimuth.map(Azimuth::degrees)));
        let days = (0..rows.len()).map(|row| plan.days.get(row));
        table.add_numbers("cloud", 3, days.clone().map(|day| Some(day?.1.fraction())));
        table.add_numbers("day", 0, days.map(|day| Some(f64::from(day?.0.number()))));
        if self.unit.is_some() {
            table.add_text("unit", vec![self.unit_symbol(); rows.len()]);
        }
        Ok(table)
    }

    /// The same as the text of a `Radiate.drv`.
    ///
    /// # Errors
    /// As [`table`](Self::table), or if a unit other than that file's cal/cm² was chosen.
    pub fn radiate_text(&self, site: &Site, monitor: &Monitor<'_>) -> Result<String, Error> {
        if self.unit.is_some_and(|unit| unit != Unit::Langley) {
            return Err(Error::of_setting(format!(
                "a Radiate.drv holds cal/cm²; leave out {}, or write CSV",
                Setting::Unit
            )));
        }
        let plan = self.plan(monitor)?;
        Ok(radiate_text(
            plan.months().zip(self.rows(&plan, site, monitor)).map(|(month, row)| RadiateRow::new(month, &row)),
        ))
    }

    fn rows(&self, plan: &Plan, site: &Site, monitor: &Monitor<'_>) -> Vec<Radiation> {
        self.check_at(site.latitude(), monitor);
        self.warn(plan.model.site_warnings(site, plan.days.iter().copied()), monitor);
        let days = plan.days.iter().map(|&(day, cloud)| plan.model.day(site, day, cloud));
        days.chain(plan.year.map(|clouds| plan.model.year(site, &clouds).mean)).collect()
    }
}
