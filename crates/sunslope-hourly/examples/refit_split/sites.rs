//! Reads a folder of hourly sites.

use std::collections::HashMap;
use std::error::Error;
use std::path::Path;

use sunslope_hourly::geometry::{Elevation, Irradiance, Latitude, Longitude, Span, UtcOffset};
use sunslope_hourly::{RadiationSeries, Reading, Site};

pub(crate) type Result<T> = std::result::Result<T, Box<dyn Error>>;
type Row = HashMap<String, String>;

/// A site and its table.
pub(crate) struct Record {
    pub(crate) id: String,
    pub(crate) site: Site,
    pub(crate) hours: Vec<Measured>,
}

/// A step's values, in W/m².
#[derive(Clone)]
pub(crate) struct Measured {
    pub(crate) span: Span,
    /// By the names of their columns. A blank cell is left out.
    pub(crate) values: HashMap<String, f64>,
}

impl Measured {
    pub(crate) fn get(&self, column: &str) -> Option<f64> {
        self.values.get(column).copied()
    }

    /// Whether the values may be modelled.
    pub(crate) fn is_suspect(&self) -> bool {
        self.get("suspect") > Some(0.0)
    }

    pub(crate) fn global_only(&self) -> Reading {
        Reading::new(self.span).with_global(self.get("ghi").map(Irradiance::from_w_per_m2))
    }

    pub(crate) fn with_diffuse(&self) -> Reading {
        self.global_only().with_diffuse(self.get("dhi").map(Irradiance::from_w_per_m2))
    }
}

impl Record {
    /// The hours of each local day, or of each part of one of `hours`, that lacks none of its global values.
    pub(crate) fn groups(&self, hours: usize) -> impl Iterator<Item = &[Measured]> {
        let ahead = UtcOffset::nearest_to(self.site.longitude()).hours() as i64;
        let group = move |hour: &Measured| (hour.span.start().unix_seconds() / 3600 + ahead) / hours as i64;
        let groups = self.hours.chunk_by(move |one, next| group(one) == group(next));
        groups.filter(move |group| group.len() == hours && group.iter().all(|hour| hour.get("ghi").is_some()))
    }
}

/// The mean of hours that follow each other, in each column that all of them have.
pub(crate) fn mean_of(hours: &[Measured]) -> Measured {
    let mean = |column: &String| {
        let sum: Option<f64> = hours.iter().map(|hour| hour.get(column)).sum();
        Some((column.clone(), sum? / hours.len() as f64))
    };
    let span = Span::new(hours[0].span.start(), 3600 * hours.len() as u32).expect("no group is longer than a day");
    Measured { span, values: hours[0].values.keys().filter_map(mean).collect() }
}

/// The series of steps that are regular, in order and not none.
pub(crate) fn series(steps: &[Measured], reading: impl Fn(&Measured) -> Reading) -> RadiationSeries {
    RadiationSeries::new(steps[0].span.seconds(), steps.iter().map(reading)).expect("the steps are regular")
}

fn rows(path: &Path) -> Result<Vec<Row>> {
    let read = || csv::Reader::from_path(path)?.deserialize().collect::<csv::Result<_>>();
    Ok(read().map_err(|error| format!("{}: {error}", path.display()))?)
}

fn cell<'a>(row: &'a Row, column: &str) -> Result<&'a str> {
    Ok(row.get(column).ok_or_else(|| format!("a table lacks the column {column}"))?)
}

pub(crate) fn hours(path: &Path) -> Result<Vec<Measured>> {
    let hour = |row: Row| {
        let span = Span::hour(cell(&row, "time_utc")?.parse()?)?;
        Ok(Measured {
            span,
            values: row.into_iter().filter_map(|(name, text)| Some((name, text.parse().ok()?))).collect(),
        })
    };
    let hours = rows(path)?.into_iter().map(hour).collect::<Result<Vec<_>>>()?;
    RadiationSeries::new(3600, hours.iter().map(Measured::global_only))?;
    Ok(hours)
}

pub(crate) fn load(folder: &Path) -> Result<Vec<Record>> {
    let record = |row: Row| {
        let number = |column| Ok::<f64, Box<dyn Error>>(cell(&row, column)?.parse()?);
        let site = Site::new(
            Latitude::from_degrees(number("lat")?)?,
            Longitude::from_degrees(number("lon")?)?,
            Elevation::from_metres(number("elevation_m")?)?,
        );
        let id = cell(&row, "id")?.to_owned();
        Ok(Record { hours: hours(&folder.join(format!("{id}.csv")))?, id, site })
    };
    rows(&folder.join("stations.csv"))?.into_iter().map(record).collect()
}
