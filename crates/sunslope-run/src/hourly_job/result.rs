use std::fmt;

use sunslope_geometry::{Irradiance, Setting, Span, Unit, UtcOffset};
use sunslope_hourly::{RadiationSeries, Reading, Received, Site};

use super::HourlyJob;
use super::skyline::spells_table;
use crate::table::{SumUnit, Table};

/// What [`HourlyJob::run`] made of a station's weather. It displays as a summary of a few lines.
#[derive(Debug, Clone)]
pub struct HourlyResult {
    pub(super) job: HourlyJob,
    pub(super) site: Site,
    pub(super) clock: UtcOffset,
    pub(super) origin: Origin,
    pub(super) rows: Vec<(Span, Option<Received>)>,
}

/// What the light was made from.
#[derive(Debug, Clone, Copy)]
pub(super) struct Origin {
    pub(super) step_seconds: u32,
    steps: usize,
    with_parts: usize,
    estimated: usize,
}

impl Origin {
    pub(super) fn of(series: &RadiationSeries, estimated: usize) -> Self {
        let has_part = |reading: &&Reading| reading.diffuse().or(reading.direct()).or(reading.normal()).is_some();
        let known = series.readings().iter().filter(|reading| reading.global().is_some() || has_part(reading));
        Self {
            step_seconds: series.step_seconds(),
            steps: known.clone().count(),
            with_parts: known.filter(has_part).count(),
            estimated,
        }
    }
}

impl HourlyResult {
    /// Where the plane was taken to be.
    pub const fn site(&self) -> Site {
        self.site
    }

    /// Each step with the mean light on the plane, if the weather covers it.
    pub fn rows(&self) -> &[(Span, Option<Received>)] {
        &self.rows
    }

    /// The unit of the [`table`](Self::table).
    pub fn unit(&self) -> Unit {
        self.job.unit.unwrap_or(Unit::WPerM2)
    }

    /// A row for each step, named for its start: `time`, `global`, `direct`, `diffuse` and `reflected`.
    pub fn table(&self) -> Table {
        let (unit, mut table) = (self.unit(), Table::default());
        table.add_times("time", self.rows.iter().map(|(span, _)| Some(span.start())));
        let decimals = SumUnit::new(unit).map_or(2, |unit| unit.decimals() + 1);
        let mut add = |name, part: fn(&Received) -> Irradiance| {
            let value = |(span, received): &(Span, Option<Received>)| {
                let mean = part(received.as_ref()?);
                mean.in_unit(unit).or(mean.over_hours(span.hours()).in_unit(unit))
            };
            table.add_numbers(name, decimals, self.rows.iter().map(value));
        };
        add("global", Received::global);
        add("direct", |received| received.direct);
        add("diffuse", |received| received.diffuse);
        add("reflected", |received| received.reflected);
        table
    }

    /// The [`sun_times`](crate::sun_times) of its days, under the plane's skyline.
    pub fn sun_times(&self) -> Table {
        let ends = self.rows.first().zip(self.rows.last());
        let dates = ends
            .into_iter()
            .flat_map(|(first, last)| first.0.middle().date(self.clock).through(last.0.middle().date(self.clock)));
        spells_table(self.site, self.job.horizon.clone().unwrap_or_default().horizon(), dates, self.clock)
    }
}

impl fmt::Display for HourlyResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (job, Origin { step_seconds, steps, with_parts, estimated }) = (&self.job, self.origin);
        let (latitude, longitude) = (self.site.latitude().degrees(), self.site.longitude().degrees());
        let (rows, metres) = (self.rows.len(), self.site.elevation().metres());
        writeln!(
            f,
            "{rows} rows in {} at latitude {latitude}°, longitude {longitude}° and {metres:.0} m",
            self.unit()
        )?;
        match step_seconds {
            86_400 => write!(f, "from {steps} days that begin at midnight UTC{:+}", self.clock.hours())?,
            seconds => write!(f, "from {steps} steps of {} min", f64::from(seconds) / 60.0)?,
        }
        if estimated > 0 {
            write!(f, ", {estimated} of them estimated")?;
        }
        let sky = if job.uniform_sky { "uniform" } else { "perez" };
        write!(
            f,
            "; {with_parts} with a measured diffuse or beam, {} with the {} split; {sky} sky",
            steps - with_parts,
            job.split
        )?;
        let sees_ground = job.horizon.is_some() || job.surface.is_some_and(|surface| surface.slope().degrees() > 0.0);
        if sees_ground && job.albedo.is_none() {
            write!(
                f,
                "\nthe ground reflects nothing; {} adds its light, with 0.2 for grass and 0.8 for snow",
                Setting::Albedo
            )?;
        }
        Ok(())
    }
}
