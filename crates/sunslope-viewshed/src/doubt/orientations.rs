//! Slope and aspect grids in another tool's units, found by how they fit the DEM's own slopes.
//!
//! Grids that fit the DEM in no reading are taken to describe other surfaces, such as panels.

use std::f32::consts::{FRAC_PI_2, TAU};

use ndarray::ArrayView2;
use sunslope_geometry::GroundFrame;

use super::{TerrainDoubt, is_ground, mean, range, transects};

/// On gentler ground, in degrees, tools disagree on the aspect.
const GENTLEST: f32 = 2.0;

/// What a grid says of a cell, and how the DEM slopes there.
#[derive(Clone, Copy)]
struct Cell {
    given: f32,
    rise: f32,
    /// In degrees clockwise from the map's north.
    aspect: f32,
}

impl TerrainDoubt {
    /// What is doubtful in slopes that are taken as degrees, or else as percent, on the cells of these elevations.
    pub fn of_slopes(
        slopes: ArrayView2<'_, f32>,
        in_percent: bool,
        metres: ArrayView2<'_, f32>,
        frame: &GroundFrame,
    ) -> Option<Self> {
        let cells = sample(slopes, metres, frame);
        let (given, degrees) = (mean(cells.iter().map(|cell| cell.given)), mean(cells.iter().map(Cell::degrees)));
        let misfit = |own: fn(&Cell) -> f32| {
            mean(cells.iter().map(|cell| (cell.given - own(cell)).abs())) / mean(cells.iter().map(own))
        };
        let (as_degrees, as_percent) = (misfit(Cell::degrees), misfit(|cell| 100.0 * cell.rise));
        if degrees < GENTLEST / 4.0 {
            None
        } else if misfit(|cell| cell.rise) < 0.25
            || (given > 0.0
                && given < degrees / 10.0
                && cells.iter().all(|cell| cell.given <= FRAC_PI_2)
                && has_fractions(&cells))
        {
            Some(Self::SlopesInRadians)
        } else if in_percent {
            (as_degrees < 0.2 && as_percent > 0.35).then_some(Self::SlopesInDegrees)
        } else if given > 85.0 && degrees < 60.0 && has_fractions(&cells) {
            Some(Self::SlopesVertical)
        } else {
            (as_percent < 0.2 && as_degrees > 0.35).then_some(Self::SlopesInPercent)
        }
    }

    /// What is doubtful in aspects that are taken as degrees clockwise from north, on the cells of these elevations.
    pub fn of_aspects(aspects: ArrayView2<'_, f32>, metres: ArrayView2<'_, f32>, frame: &GroundFrame) -> Option<Self> {
        let cells = sample(aspects, metres, frame);
        let misfit = |reading: fn(f32) -> f32| {
            let sloping = cells.iter().filter(|cell| cell.degrees() > GENTLEST);
            mean(sloping.map(|cell| ((reading(cell.given) - cell.aspect + 180.0).rem_euclid(360.0) - 180.0).abs()))
        };
        let given = range(cells.iter().map(|cell| cell.given));
        if misfit(|degrees| degrees) < 30.0 {
            None
        } else if *given.end() <= TAU + 0.01 && has_fractions(&cells) {
            Some(Self::AspectsInRadians)
        } else if given.start() == given.end() {
            None
        } else if misfit(|degrees| 90.0 - degrees) < 20.0 {
            Some(Self::AspectsFromEast)
        } else {
            (misfit(|degrees| degrees + 180.0) < 20.0).then_some(Self::AspectsFromSouth)
        }
    }
}

impl Cell {
    fn degrees(&self) -> f32 {
        self.rise.atan().to_degrees()
    }
}

fn has_fractions(cells: &[Cell]) -> bool {
    cells.iter().any(|cell| cell.given.fract() != 0.0)
}

/// Cells that have both an elevation and a value from 0 up.
fn sample(given: ArrayView2<'_, f32>, metres: ArrayView2<'_, f32>, frame: &GroundFrame) -> Vec<Cell> {
    let frame = frame.turned_to_map_north();
    let at = |row, column| metres.get((row, column)).copied().filter(|&metres| is_ground(metres));
    let cell = |row: usize, column: usize| {
        let given = at(row, column).and(given.get((row, column))).copied().filter(|&value| value >= 0.0)?;
        let around = |middle: usize| [middle.wrapping_sub(1), middle, middle + 1];
        let [east, north] =
            frame.gradient(around(row).map(|row| around(column).map(|column| at(row, column).unwrap_or(f32::NAN))));
        Some(Cell { given, rise: east.hypot(north) as f32, aspect: (-east).atan2(-north).to_degrees() as f32 })
    };
    transects(metres.nrows())
        .flat_map(|row| transects(metres.ncols()).filter_map(move |column| cell(row, column)))
        .collect()
}
