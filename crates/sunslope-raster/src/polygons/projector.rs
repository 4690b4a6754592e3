//! From a ring in any system to rows and columns.

use super::outline::Corner;
use crate::crs::{Conversion, Error};
use crate::vector::{Coordinates, Ring, Warning};
use crate::{Grid, GridGeoreference};

/// How far, in cells, a straight piece may lie from the curve that an edge becomes.
const TOLERANCE: f64 = 0.01;
/// An edge is cut into 4,096 pieces at most.
const MAX_HALVINGS: u32 = 12;
/// The grid's extent in the other system is found from this many steps each way.
const STEPS: u32 = 16;

pub(super) struct Projector<'a> {
    grid: &'a Grid,
    conversion: Option<Conversion>,
    /// The grid and a margin, in the rings' system. Further off, a projection may fail or fold back on itself.
    extent: [Bounds; 2],
    /// What may have to be added to x to bring it near the grid: whole turns, if it is a longitude.
    shifts: Vec<f64>,
}

#[derive(Clone, Copy)]
struct Bounds {
    least: f64,
    greatest: f64,
}

impl<'a> Projector<'a> {
    pub(super) fn new(georeference: &'a GridGeoreference, coordinates: &Coordinates) -> Result<Self, Error> {
        let grid = georeference.grid();
        let system = coordinates.system(grid.system())?;
        let conversion = system.as_ref().map(|system| georeference.conversion_from(system)).transpose()?;
        let back = system.as_ref().map(|system| georeference.conversion_to(system)).transpose()?;
        let turn = system.as_ref().or(grid.system()).and_then(|system| system.mapping().ok()?.full_turn());

        let (rows, columns) = grid.shape();
        let along = |step: u32, count: usize| f64::from(step) / f64::from(STEPS) * count as f64 - 0.5;
        let lattice = (0..=STEPS).flat_map(|down| (0..=STEPS).map(move |across| (down, across)));
        let on_map = lattice.map(|(down, across)| grid.position(along(down, rows), along(across, columns)));
        let mut samples: Vec<_> =
            on_map.filter_map(|at| back.as_ref().map_or(Some(at), |back| back.convert(at))).collect();
        if let (Some(turn), Some(&[middle, _])) = (turn, samples.get(samples.len() / 2)) {
            samples.iter_mut().for_each(|[x, _]| *x -= turn * ((*x - middle) / turn).round());
        }
        let mut extent = [0, 1].map(|axis| Bounds::around(samples.iter().map(|at| at[axis])).widened());
        let mut shifts = vec![0.0];
        if let Some(turn) = turn {
            extent[1] =
                Bounds { least: extent[1].least.max(-turn / 4.0), greatest: extent[1].greatest.min(turn / 4.0) };
            if extent[0].greatest - extent[0].least < turn {
                shifts.extend([-turn, turn]);
            } else {
                // A grid around a pole has every longitude.
                extent[0] = Bounds { least: -2.0 * turn, greatest: 2.0 * turn };
            }
        }
        Ok(Self { grid, conversion, extent, shifts })
    }

    pub(super) fn warning(&self) -> Option<Warning> {
        self.conversion.as_ref().filter(|conversion| conversion.ignores_datum_shift()).map(|_| Warning::NoDatumShift)
    }

    /// What is near the grid of each ring. `None` if a corner of that cannot be converted.
    pub(super) fn rings(&self, rings: &[Ring]) -> Option<Vec<Vec<Corner>>> {
        let near = rings.iter().flat_map(|ring| self.shifts.iter().map(move |&shift| self.clipped(ring, shift)));
        near.map(|ring| self.corners(&ring)).collect()
    }

    fn corners(&self, near: &Ring) -> Option<Vec<Corner>> {
        let mut corners = Vec::new();
        for (&from, &to) in near.iter().zip(near.iter().cycle().skip(1)) {
            self.follow([from, to], [self.corner(from)?, self.corner(to)?], MAX_HALVINGS, &mut corners)?;
        }
        Some(corners)
    }

    fn corner(&self, position: [f64; 2]) -> Option<Corner> {
        let on_map = self.conversion.as_ref().map_or(Some(position), |conversion| conversion.convert(position))?;
        let [row, column] = self.grid.row_column(on_map);
        Some(Corner { row, column })
    }

    /// Adds the corners along an edge, short of its end.
    fn follow(
        &self,
        [from, to]: [[f64; 2]; 2],
        [start, end]: [Corner; 2],
        halvings: u32,
        corners: &mut Vec<Corner>,
    ) -> Option<()> {
        let halfway = [from[0].midpoint(to[0]), from[1].midpoint(to[1])];
        let middle = self.corner(halfway)?;
        let miss = (middle.row - start.row.midpoint(end.row)).hypot(middle.column - start.column.midpoint(end.column));
        if miss <= TOLERANCE || halvings == 0 {
            corners.push(start);
            return Some(());
        }
        self.follow([from, halfway], [start, middle], halvings - 1, corners)?;
        self.follow([halfway, to], [middle, end], halvings - 1, corners)
    }

    /// By Sutherland and Hodgman's (1974) method.
    fn clipped(&self, ring: &Ring, shift: f64) -> Ring {
        let mut ring: Ring = ring.iter().map(|&[x, y]| [x + shift, y]).collect();
        for (axis, bounds) in self.extent.iter().enumerate() {
            for (limit, inward) in [(bounds.least, 1.0), (bounds.greatest, -1.0)] {
                let depth = |position: &[f64; 2]| (position[axis] - limit) * inward;
                let kept = ring.iter().zip(ring.iter().cycle().skip(1)).flat_map(|(from, to)| {
                    let (is_in, share) = (depth(from) >= 0.0, depth(from) / (depth(from) - depth(to)));
                    let crossing =
                        || [0, 1].map(|k| if k == axis { limit } else { from[k] + share * (to[k] - from[k]) });
                    [is_in.then_some(*from), (is_in != (depth(to) >= 0.0)).then(crossing)]
                });
                ring = kept.flatten().collect();
            }
        }
        ring
    }
}

impl Bounds {
    fn around(numbers: impl Iterator<Item = f64>) -> Self {
        let none = Self { least: f64::INFINITY, greatest: f64::NEG_INFINITY };
        numbers.fold(none, |so_far, number| Self {
            least: so_far.least.min(number),
            greatest: so_far.greatest.max(number),
        })
    }

    /// By what the samples may have missed.
    fn widened(self) -> Self {
        let margin = (self.greatest - self.least) / f64::from(STEPS);
        Self { least: self.least - margin, greatest: self.greatest + margin }
    }
}
