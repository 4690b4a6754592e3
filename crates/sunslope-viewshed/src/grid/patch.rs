//! Squares of cells over which the grid lies so evenly on the ground that they can share their rays.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;
use sunslope_geometry::GroundFrame;

use super::layout::Grid;
use super::region::Region;
use crate::Error;
use crate::block::Block;

pub(crate) const PATCH_SIDE: usize = 64;
const SMALLEST_SIDE: usize = 8;
/// The most that a direction (in radians) or a distance (as a share) may differ from the patch's middle.
const TOLERANCE: f64 = 1e-3;
/// Around a pole north turns too fast to be interpolated.
const INTERPOLATION_LIMIT: f64 = 0.3;

/// What is interpolated across a patch.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Place<T> {
    pub(crate) latitude: T,
    pub(crate) longitude: T,
    /// Rows and columns crossed in a metre east, then in a metre north.
    pub(crate) cells_per_metre: [T; 4],
}

impl Place<f64> {
    fn of(frame: &GroundFrame) -> Self {
        let (east, north) = (frame.cells_crossed([1.0, 0.0]), frame.cells_crossed([0.0, 1.0]));
        Self {
            latitude: frame.latitude().degrees(),
            longitude: frame.longitude().map_or(0.0, |longitude| longitude.degrees()),
            cells_per_metre: [east[0], east[1], north[0], north[1]],
        }
    }
}

#[derive(Debug)]
pub(crate) struct Patch {
    pub(crate) region: Region,
    /// `None` if no part of the patch is on the Earth.
    pub(crate) ground: Option<Ground>,
}

#[derive(Debug)]
pub(crate) struct Ground {
    pub(crate) middle: GroundFrame,
    /// The whole patch.
    pub(crate) region: Region,
    places: Place<Bilinear>,
}

impl Patch {
    /// The patches that touch `wanted`. They depend on the grid alone, so no tiling or window can move them.
    pub(crate) fn covering(grid: &Grid, wanted: &Region) -> Vec<Self> {
        let mut patches = Vec::new();
        Self::collect(grid, wanted, PATCH_SIDE, &mut patches);
        patches
    }

    /// The ground under one of its blocks, which has a cell to compute.
    #[inline(always)]
    pub(crate) fn ground_under(&self, block: &Block) -> Result<&Ground, Error> {
        self.ground.as_ref().ok_or_else(|| {
            let (row, column) = block.computed_cells().next().unwrap_or_default();
            Error::OffTheEarth { row, column }
        })
    }

    fn collect(grid: &Grid, wanted: &Region, side: usize, patches: &mut Vec<Self>) {
        for square in wanted.cover(side, side) {
            let region = square.intersection(&grid.region());
            let middle = grid.frame_in(&region, 0.5, 0.5);
            let corners = [(0.0, 0.0), (0.0, 1.0), (1.0, 0.0), (1.0, 1.0)].map(|at| grid.frame_in(&region, at.0, at.1));
            let unevenness = corners.iter().fold(0.0, |most: f64, corner| {
                most.max(middle.zip(*corner).map_or(f64::INFINITY, |(middle, corner)| difference(&middle, &corner)))
            });
            if unevenness > TOLERANCE && side > SMALLEST_SIDE {
                Self::collect(grid, &wanted.intersection(&square), side / 2, patches);
                continue;
            }
            let ground = middle.or(corners.into_iter().flatten().next()).map(|middle| {
                let centre = Place::of(&middle);
                let corners = corners.map(|corner| {
                    let mut place = corner.as_ref().map_or(centre, Place::of);
                    // No jump at the antimeridian.
                    place.longitude -= 360.0 * ((place.longitude - centre.longitude) / 360.0).round();
                    if unevenness > INTERPOLATION_LIMIT {
                        place.cells_per_metre = centre.cells_per_metre;
                    }
                    place
                });
                let places = Place {
                    latitude: Bilinear::new(corners.map(|place| place.latitude), &region),
                    longitude: Bilinear::new(corners.map(|place| place.longitude), &region),
                    cells_per_metre: [0, 1, 2, 3]
                        .map(|part| Bilinear::new(corners.map(|place| place.cells_per_metre[part]), &region)),
                };
                Ground { middle, region: region.clone(), places }
            });
            patches.push(Self { region, ground });
        }
    }
}

impl Ground {
    /// The places of the eight cells that start at a row and a column.
    #[inline(always)]
    pub(crate) fn places_from<S: Simd>(&self, simd: S, row: usize, column: usize) -> Place<f64x8<S>> {
        let (top, left) = self.region.start();
        let down = f64::from((row - top) as u8);
        let across =
            f64x8::load_array_ref(simd, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]) + f64::from((column - left) as u8);
        let Place { latitude, longitude, cells_per_metre: cells } = &self.places;
        Place {
            latitude: latitude.at(down, across),
            longitude: longitude.at(down, across),
            cells_per_metre: [
                cells[0].at(down, across),
                cells[1].at(down, across),
                cells[2].at(down, across),
                cells[3].at(down, across),
            ],
        }
    }
}

/// Something that runs evenly between a patch's corners.
#[derive(Debug, Clone, Copy)]
struct Bilinear {
    first: f64,
    per_row: f64,
    per_column: f64,
    twist: f64,
}

impl Bilinear {
    /// From its values at the first and the last cell of the top row, then of the bottom row.
    fn new([first, right, below, last]: [f64; 4], region: &Region) -> Self {
        let [rows, columns] = [region.rows(), region.columns()].map(|range| (range.len() - 1).max(1) as f64);
        Self {
            first,
            per_row: (below - first) / rows,
            per_column: (right - first) / columns,
            twist: (last - below - (right - first)) / (rows * columns),
        }
    }

    #[inline(always)]
    fn at<S: Simd>(&self, rows: f64, columns: f64x8<S>) -> f64x8<S> {
        columns.mul_add(self.per_column + rows * self.twist, self.first + rows * self.per_row)
    }
}

fn difference(a: &GroundFrame, b: &GroundFrame) -> f64 {
    let relative = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]) / a[0].hypot(a[1]);
    relative(a.column_step(), b.column_step()).max(relative(a.row_step(), b.row_step()))
}
