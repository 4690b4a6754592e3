//! Squares of cells over which the grid lies so evenly on the ground that they can share their rays.

use std::ops::Range;

use sunslope_geometry::GroundFrame;

use super::layout::Grid;
use super::region::Region;
use crate::Error;

pub(super) const PATCH_SIDE: usize = 64;
const SMALLEST_SIDE: usize = 8;
/// The most that a direction (in radians) or a distance (as a share) may differ from the patch's middle.
const TOLERANCE: f64 = 1e-3;
/// Around a pole north turns too fast to be interpolated.
const INTERPOLATION_LIMIT: f64 = 0.3;

/// What is interpolated across a patch.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Place {
    pub(crate) latitude: f64,
    pub(crate) longitude: f64,
    /// Rows and columns crossed in a metre east, then in a metre north.
    pub(crate) cells_per_metre: [f64; 4],
}

impl Place {
    fn of(frame: &GroundFrame) -> Self {
        let (east, north) = (frame.cells_crossed([1.0, 0.0]), frame.cells_crossed([0.0, 1.0]));
        Self {
            latitude: frame.latitude().degrees(),
            longitude: frame.longitude().map_or(0.0, |longitude| longitude.degrees()),
            cells_per_metre: [east[0], east[1], north[0], north[1]],
        }
    }

    #[inline]
    fn toward(&self, other: &Self, share: f64) -> Self {
        let mix = |a: f64, b: f64| a + share * (b - a);
        Self {
            latitude: mix(self.latitude, other.latitude),
            longitude: mix(self.longitude, other.longitude),
            cells_per_metre: std::array::from_fn(|i| mix(self.cells_per_metre[i], other.cells_per_metre[i])),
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
    corners: [Place; 4],
}

impl Patch {
    /// The patches that touch `wanted`. They depend on the grid alone, so no tiling or window can move them.
    pub(crate) fn covering(grid: &Grid, wanted: &Region) -> Vec<Self> {
        let mut patches = Vec::new();
        Self::collect(grid, wanted, PATCH_SIDE, &mut patches);
        patches
    }

    /// The ends of the row of a cell that is to be computed.
    pub(crate) fn row_of(&self, row: usize, column: usize) -> Result<RowEnds<'_>, Error> {
        let ground = self.ground.as_ref().ok_or(Error::OffTheEarth { row, column })?;
        let down = share_along(&self.region.rows, row);
        let [first, last] = [0, 1].map(|side| ground.corners[side].toward(&ground.corners[side + 2], down));
        Ok(RowEnds { ground, row, columns: self.region.columns(), first, last })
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
                Ground { middle, corners }
            });
            patches.push(Self { region, ground });
        }
    }
}

/// The places at both ends of one row of a patch.
#[derive(Debug)]
pub(crate) struct RowEnds<'a> {
    pub(crate) ground: &'a Ground,
    pub(crate) row: usize,
    columns: Range<usize>,
    first: Place,
    last: Place,
}

impl RowEnds<'_> {
    #[inline]
    pub(crate) fn place_at(&self, column: usize) -> Place {
        self.first.toward(&self.last, share_along(&self.columns, column))
    }
}

#[inline]
fn share_along(range: &Range<usize>, index: usize) -> f64 {
    (index - range.start) as f64 / (range.len() - 1).max(1) as f64
}

fn difference(a: &GroundFrame, b: &GroundFrame) -> f64 {
    let relative = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]) / a[0].hypot(a[1]);
    relative(a.column_step(), b.column_step()).max(relative(a.row_step(), b.row_step()))
}
