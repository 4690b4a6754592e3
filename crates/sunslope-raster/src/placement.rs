//! What to believe about where a grid lies, when its system is missing, wrong or overridden.

use sunslope_geometry::{Georeference, GroundFrame, Latitude};

use crate::crs::{CoordinateSystem, Error};
use crate::georeference::{GridGeoreference, Ground};
use crate::{Grid, Warning};

/// Whether a grid's numbers alone say that they are longitudes and latitudes.
#[derive(PartialEq)]
enum Degrees {
    Plainly,
    Perhaps,
    No,
}

impl Grid {
    /// Ties the grid to the ground. A `latitude` stands in for a missing system, and overrides one that is there.
    ///
    /// # Errors
    /// If the grid has no transform; if it has no usable system and no `latitude` is given; or if its coordinates
    /// may be degrees and no system says so.
    pub fn georeference(&self, latitude: Option<Latitude>) -> Result<GridGeoreference, Error> {
        place(self, latitude)
    }
}

fn place(grid: &Grid, latitude: Option<Latitude>) -> Result<GridGeoreference, Error> {
    grid.transform().ok_or(Error::NoTransform)?;
    let looks_like_degrees =
        |reason| Error::LooksLikeDegrees { reason, cell_size: (grid.cell_size()[0] * 1e9).round() / 1e9 };
    let Some(system) = grid.system() else {
        let reason = "the raster has no coordinate system".to_owned();
        return match degrees(grid) {
            Degrees::Plainly => mapped(grid, &CoordinateSystem::wgs84(), latitude, vec![Warning::TakenAsDegrees]),
            Degrees::Perhaps => Err(looks_like_degrees(reason)),
            Degrees::No => plane(grid, latitude, 1.0, reason),
        };
    };

    let metres_per_unit = system.metres_per_unit();
    match system.mapping() {
        Ok(mapping) if let Some(turn) = mapping.full_turn() => {
            if fits_the_globe(grid, turn) {
                return mapped(grid, system, latitude, Vec::new());
            }
            let [.., x, y] = grid.bounds();
            let reason = format!(
                "the raster is tagged as degrees, in {system}, but its coordinates (such as {x:.0}, {y:.0}) \
                 are beyond any longitude and latitude and look like metres"
            );
            plane(grid, latitude, 1.0, reason)
        }
        Ok(_) if degrees(grid) == Degrees::Plainly => {
            Err(looks_like_degrees(format!("the raster is tagged as projected, in {system}")))
        }
        Ok(_) => mapped(grid, system, latitude, Vec::new()).or_else(|_| {
            let reason = format!("the raster's coordinates lie off the Earth in its system, {system}");
            plane(grid, latitude, metres_per_unit.unwrap_or(1.0), reason)
        }),
        Err(unusable) => {
            let Error::Unusable { name, reason } = unusable else { return Err(unusable) };
            let reason = format!("the raster's coordinate system \"{name}\" is not usable ({reason})");
            if metres_per_unit.is_none() && degrees(grid) != Degrees::No {
                return Err(looks_like_degrees(reason));
            }
            plane(grid, latitude, metres_per_unit.filter(|unit| *unit > 0.0).unwrap_or(1.0), reason)
        }
    }
}

fn mapped(
    grid: &Grid,
    system: &CoordinateSystem,
    latitude: Option<Latitude>,
    warnings: Vec<Warning>,
) -> Result<GridGeoreference, Error> {
    let ground = |latitude| Ground::Mapped { system: system.clone(), latitude };
    let mut placed = GridGeoreference { grid: grid.clone(), ground: ground(None), warnings };
    let [row, column] = grid.centre();
    let own = placed.frame(row, column).ok_or(Error::DegenerateCells)?.latitude();
    if let Some(given) = latitude.filter(|given| (given.degrees() - own.degrees()).abs() > 1.0) {
        placed.warnings.push(Warning::LatitudeOverridden { given, own });
    }
    Ok(GridGeoreference { ground: ground(latitude), ..placed })
}

fn plane(
    grid: &Grid,
    latitude: Option<Latitude>,
    metres_per_unit: f64,
    reason: String,
) -> Result<GridGeoreference, Error> {
    let Some(latitude) = latitude else { return Err(Error::NeedsLatitude { reason }) };
    let [_, a, b, _, d, e] = grid.affine().map(|units| units * metres_per_unit);
    let frame = GroundFrame::new(latitude, [a, d], [b, e]).map_err(|_| Error::DegenerateCells)?;
    let warnings = vec![Warning::PlacedByLatitude { reason: reason.clone(), metres_per_unit }];
    Ok(GridGeoreference { grid: grid.clone(), ground: Ground::Plane { frame, reason }, warnings })
}

/// Whether the grid lies within a turn of longitude of the prime meridian, and between the poles.
fn fits_the_globe(grid: &Grid, turn: f64) -> bool {
    let ([west, south, east, north], [width, height]) = (grid.bounds(), grid.cell_size());
    let (x, y) = (west.abs().max(east.abs()), south.abs().max(north.abs()));
    x <= 1.5 * turn && y <= turn / 4.0 + height && width.max(height) < turn / 36.0
}

fn degrees(grid: &Grid) -> Degrees {
    let ([west, south, _, north], [width, height]) = (grid.bounds(), grid.cell_size());
    let cell = width.min(height);
    if !fits_the_globe(grid, 360.0) || (cell >= 1.0 && west != -180.0) {
        return Degrees::No;
    }
    // A plot or a model starts at the origin; real terrain does not, for that is in the Gulf of Guinea.
    let at_origin = west.abs() <= width && south.abs().min(north.abs()) <= height;
    let round = (cell * 1000.0 - (cell * 1000.0).round()).abs() < 1e-6;
    match (at_origin, cell) {
        (true, 0.1..) => Degrees::No,
        (_, ..0.001) | (false, ..0.01) => Degrees::Plainly,
        (false, ..0.1) if !round => Degrees::Plainly,
        _ => Degrees::Perhaps,
    }
}
