//! The columns that mean something, whatever the format.

use std::path::Path;
use std::sync::Arc;

use sunslope_files::Error;
use sunslope_files::text::{key, parse_number, quoted};
use sunslope_geometry::{Azimuth, Length, Slope};

use super::{Location, Point, Warning};

const NAME: &[&str] =
    &["name", "id", "site", "sitename", "siteid", "plot", "plotid", "station", "point", "pointid", "label", "fid"];
const HEIGHT: &[&str] = &["heightoffset", "heightoffsetm", "heightm", "height", "offset", "offsetm"];
const SLOPE: &[&str] = &["slope", "slopedeg", "slopedegrees", "slopepct", "slopepercent"];
const ASPECT: &[&str] = &["aspect", "aspectdeg", "aspectdegrees"];
/// The aspect that ArcGIS gives level ground.
const FLAT_ASPECT: f64 = -1.0;
/// Few masts are taller than this many metres.
const TALL: f64 = 150.0;

/// Where in its file a point is, counted from 1.
#[derive(Debug, Clone, Copy)]
pub(super) enum Place {
    Line(u64),
    Feature(usize),
}

impl Place {
    pub(super) fn error(self, path: &Path, message: impl std::fmt::Display) -> Error {
        match self {
            Self::Line(line) => Error::invalid(path, message).at_line(line),
            Self::Feature(number) => Error::invalid(path, format!("feature {number}: {message}")),
        }
    }

    fn label(self, name: Option<&str>) -> String {
        let place = match self {
            Self::Line(line) => format!("line {line}"),
            Self::Feature(number) => format!("feature {number}"),
        };
        name.map_or_else(|| format!("the point at {place}"), |name| format!("point {} ({place})", quoted(name)))
    }
}

pub(super) struct Attributes<'a> {
    path: &'a Path,
    columns: &'a [String],
    name: Option<usize>,
    height: Option<usize>,
    slope: Option<usize>,
    aspect: Option<usize>,
}

impl<'a> Attributes<'a> {
    pub(super) fn find(path: &'a Path, columns: &'a [String]) -> Result<Self, Error> {
        let keys: Vec<_> = columns.iter().map(|name| key(name)).collect();
        let only = |names: &[&str]| {
            let mut found = (0..keys.len()).filter(|&column| names.contains(&keys[column].as_str()));
            match (found.next(), found.next()) {
                (Some(one), Some(other)) => {
                    let [one, other] = [one, other].map(|column| quoted(&columns[column]));
                    Err(Error::ambiguous(path, format!("columns {one} and {other} give the same thing; rename one")))
                }
                (column, _) => Ok(column),
            }
        };
        let name = NAME.iter().find_map(|name| keys.iter().position(|key| key == name));
        Ok(Self { path, columns, name, height: only(HEIGHT)?, slope: only(SLOPE)?, aspect: only(ASPECT)? })
    }

    /// A point whose numbers are read from its cells' text.
    pub(super) fn feature(&self, number: usize, location: Location, cells: Arc<[String]>) -> Result<Point, Error> {
        let place = Place::Feature(number);
        self.point(place, location, cells.clone(), |column| match cells[column].trim() {
            "" => Ok(None),
            cell => parse_number(cell).map(Some).ok_or_else(|| {
                let name = quoted(&self.columns[column]);
                place.error(
                    self.path,
                    format!("{} in {name} is not a number; write it like 12.5, with no unit", quoted(cell)),
                )
            }),
        })
    }

    pub(super) fn point(
        &self,
        place: Place,
        location: Location,
        cells: Arc<[String]>,
        number: impl Fn(usize) -> Result<Option<f64>, Error>,
    ) -> Result<Point, Error> {
        let value = |column: Option<usize>| column.map_or(Ok(None), &number);
        let refused = |column: Option<usize>| {
            move |cause| {
                let name = quoted(column.map_or("", |column| &self.columns[column]));
                place.error(self.path, format!("{cause} in column {name}; correct it, or leave it empty"))
            }
        };
        let in_percent = self.slope.is_some_and(|column| {
            let name = self.columns[column].to_lowercase();
            ["%", "pct", "percent"].iter().any(|mark| name.contains(mark))
        });
        let to_slope = if in_percent { Slope::from_percent } else { Slope::from_degrees };
        let (slope, aspect) = match value(self.aspect)? {
            Some(FLAT_ASPECT) => (Some(Slope::LEVEL), Some(Azimuth::NORTH)),
            aspect => (
                value(self.slope)?.map(to_slope).transpose().map_err(refused(self.slope))?,
                aspect.map(Azimuth::from_degrees).transpose().map_err(refused(self.aspect))?,
            ),
        };
        let height = value(self.height)?.map(Length::from_metres).transpose().map_err(refused(self.height))?;
        let label = place.label(self.name.map(|column| cells[column].as_str()).filter(|name| !name.is_empty()));
        Ok(Point { label, location, height, slope, aspect, cells })
    }
}

/// A column named `height` often holds elevations.
pub(super) fn doubt_heights(points: &[Point]) -> Option<Warning> {
    points.iter().find_map(|point| {
        let metres = point.height?.metres();
        (metres > TALL).then(|| Warning::TallPoint { label: point.label.clone(), metres })
    })
}
