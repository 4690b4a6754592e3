//! The horizon that the surroundings raise, beyond the apron around a DEM.
//!
//! Far terrain changes little from one cell to the next, so a patch shares a few parallel lines for each direction. A
//! line keeps only the crests that some cell may see. Each cell sights those from its own place and height, and is
//! linear between the two lines that it lies between.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, f32x16};

use super::ray::SearchArea;
use super::relief::APRON;
use super::view::{ALOFT, View};
use crate::block::Block;
use crate::lanes::{self, BLOCK_COLUMNS, BLOCK_ROWS, Bounds, HALVES, Lanes};
use crate::surroundings::{Affine, SEGMENT, Surroundings};

/// Lines are half a cell of the surroundings apart, and at most this many of the DEM's: far less than the apron.
const WIDEST_SPACING: f64 = 16.0;
/// Widens the bounds on a tangent by more than its rounding error, so that skipping changes no bit.
const SLACK: f64 = 1e-4;

/// A point of a line, in metres: along it from the patch's middle, and above sea level.
#[derive(Debug, Clone, Copy)]
struct Crest {
    along: f32,
    height: f32,
}

/// Reusable working memory for the lines of one patch and direction.
#[derive(Debug, Default)]
pub(super) struct FarLines {
    crests: Vec<Crest>,
    /// Where each line's crests start, and where the last one's end.
    starts: Vec<usize>,
}

/// One direction from one patch.
struct Course<'a> {
    area: SearchArea<'a>,
    surroundings: &'a Surroundings,
    affine: Affine,
    /// In the DEM's rows and columns: the patch's middle, a metre ahead, and the way to the next line.
    middle: [f64; 2],
    ahead: [f64; 2],
    aside: [f64; 2],
    /// For a row and for a column of the DEM: the metres that it leads ahead, and the lines that it crosses.
    metres_ahead: [f32; 2],
    lines_aside: [f32; 2],
    /// Where the cells stand: in metres ahead of the middle, in lines, and above sea level.
    along: Bounds,
    lines: Bounds,
    heights: Bounds,
}

impl FarLines {
    /// Raises the views of `blocks` to what the surroundings show toward an azimuth in radians.
    pub(super) fn raise(
        &mut self,
        level: Level,
        area: SearchArea<'_>,
        azimuth: f64,
        heights: Bounds,
        blocks: &[Block],
        views: &mut [View],
    ) {
        let Some(course) = Course::new(area, azimuth, heights) else { return };
        // A little wider than the cells stand, since each block rounds their places in its own way.
        let lines = (course.lines.lowest - 0.01).floor() as i32..(course.lines.highest + 0.01).ceil() as i32 + 1;
        self.crests.clear();
        self.starts.clear();
        let mut hint = None;
        for line in lines.clone() {
            self.starts.push(self.crests.len());
            hint = course.find_crests(line, hint, &mut self.crests);
        }
        self.starts.push(self.crests.len());
        let steepest = self.crests.iter().map(|&crest| course.steepest(crest)).fold(0.0, f64::max) as f32;
        dispatch!(level, simd => for (block, view) in blocks.iter().zip(views) {
            if lanes::least(view.tangents.halves(simd)) < steepest {
                self.sight(simd, &course, lines.start, block, view);
            }
        });
    }

    #[inline(always)]
    fn sight<S: Simd>(&self, simd: S, course: &Course<'_>, first_line: i32, block: &Block, view: &mut View) {
        let (zero, search) = (f32x16::splat(simd, 0.0), course.area.search);
        let (less_curvature, farthest) = (-search.curvature as f32, search.max_metres as f32);
        let steps: [f32; BLOCK_COLUMNS] = std::array::from_fn(|step| step as f32);
        let columns = f32x8::load_array(simd, steps) + (block.column as f64 - course.middle[1]) as f32;
        let (mut along, mut lines, mut far) = (Lanes::ZERO, Lanes::ZERO, [zero; HALVES]);
        for row in 0..BLOCK_ROWS {
            let rows = ((block.row + row) as f64 - course.middle[0]) as f32;
            along.set_row(row, columns.mul_add(course.metres_ahead[1], rows * course.metres_ahead[0]));
            lines.set_row(row, columns.mul_add(course.lines_aside[1], rows * course.lines_aside[0]));
        }
        let Bounds { lowest, highest } = lines.bounds();
        for line in (lowest.floor() as i32).max(first_line)..highest.ceil() as i32 + 1 {
            let Some(&[start, end]) = self.starts.get((line - first_line) as usize..).and_then(<[_]>::first_chunk)
            else {
                break;
            };
            let mut steepest = [zero; HALVES];
            for crest in &self.crests[start..end] {
                for (half, steepest) in steepest.iter_mut().enumerate() {
                    // Only cells that give this line no weight come so near.
                    let metres = (f32x16::splat(simd, crest.along) - along.half(simd, half)).max(1e-3);
                    let rise = f32x16::splat(simd, crest.height) - view.origins.half(simd, half);
                    let tangent = metres.mul_add(less_curvature, rise / metres);
                    *steepest = steepest.max(metres.simd_le(farthest).select(tangent, zero));
                }
            }
            for half in 0..HALVES {
                let weight = (f32x16::splat(simd, 1.0) - (lines.half(simd, half) - line as f32).abs()).max(0.0);
                far[half] = steepest[half].mul_add(weight, far[half]);
            }
        }
        for (half, far) in far.into_iter().enumerate() {
            view.tangents.set_half(half, view.tangents.half(simd, half).max(far.min(ALOFT)));
        }
    }
}

impl<'a> Course<'a> {
    fn new(area: SearchArea<'a>, azimuth: f64, heights: Bounds) -> Option<Self> {
        let (surroundings, frame, patch) = (area.surroundings?, area.frame, area.patch);
        let affine = surroundings.placement.around(patch.start().0 as isize, patch.start().1 as isize)?;
        let cell = frame.cell_width().metres().min(frame.cell_height().metres());
        let spacing = cell * (affine.coarseness() / 2.0).clamp(1.0, WIDEST_SPACING);
        let (east, north) = azimuth.sin_cos();
        let per_cell = |[east, north]: [f64; 2]| {
            [frame.row_step(), frame.column_step()].map(|step| (step[0] * east + step[1] * north) as f32)
        };
        let (metres_ahead, lines_aside) = (per_cell([east, north]), per_cell([north / spacing, -east / spacing]));
        let middle = [patch.rows(), patch.columns()].map(|span| (span.start + span.end - 1) as f64 / 2.0);
        let extent = |per_cell: [f32; 2]| {
            let [rows, columns] = [(area.cells.rows(), 0), (area.cells.columns(), 1)].map(|(span, axis)| {
                [span.start, span.end - 1].map(|cell| (cell as f64 - middle[axis]) as f32 * per_cell[axis])
            });
            Bounds {
                lowest: rows[0].min(rows[1]) + columns[0].min(columns[1]),
                highest: rows[0].max(rows[1]) + columns[0].max(columns[1]),
            }
        };
        Some(Self {
            area,
            surroundings,
            affine,
            middle,
            ahead: frame.cells_crossed([east, north]),
            aside: frame.cells_crossed([north * spacing, -east * spacing]),
            along: extent(metres_ahead),
            lines: extent(lines_aside),
            metres_ahead,
            lines_aside,
            heights,
        })
    }

    /// Appends the crests of one line. It is sampled where it leaves the apron, and then at each row or column of
    /// the surroundings. A hint is how far along the line before had its steepest crest, and this returns the next.
    fn find_crests(&self, line: i32, mut hint: Option<f64>, crests: &mut Vec<Crest>) -> Option<f64> {
        let (heights, (rows, columns)) = (&*self.surroundings.heights, self.surroundings.shape);
        let start = [0, 1].map(|axis| self.middle[axis] + f64::from(line) * self.aside[axis]);
        let first = metres_to_leave(start, self.ahead, [rows, columns], APRON as f64 - 1.0);
        let (origin, pace) = (self.affine.place(start), self.affine.step(self.ahead));
        let last = metres_to_leave(origin, pace, heights.metres.dim().into(), 0.5)
            .min(self.area.search.max_metres + f64::from(self.along.highest) + 1.0);
        let place = |metres: f64| [origin[0] + metres * pace[0], origin[1] + metres * pace[1]];

        let major = usize::from(pace[1].abs() > pace[0].abs());
        let (step, phase) = (pace[major].abs().recip(), -origin[major].fract() / pace[major]);
        let before_first = ((first - phase) / step).floor();
        let along = |sample: usize| (phase + (before_first + sample as f64) * step).max(first);
        let count = if last > first { ((last - along(1)) / step + 2.0) as usize } else { 0 };
        let crest_at = |metres: f64| Crest { along: metres as f32, height: heights.at(place(metres)) };

        // Every cell sees at least this tangent on the line. A ridge found early lets the slope below it be skipped.
        let hinted = hint.map(|metres| ((metres - along(1)) / step + 1.5) as usize).filter(|&sample| sample < count);
        let mut least = hinted.and_then(|sample| self.seen_by_all(crest_at(along(sample)))).unwrap_or(0.0).max(0.0);
        let own = crests.len();
        for segment in (0..count).step_by(SEGMENT).map(|first| first..count.min(first + SEGMENT)) {
            let (near, far) = (along(segment.start), along(segment.end - 1));
            if !self.could_pass(least, near, heights.highest) {
                break;
            } else if !self.could_pass(least, near, heights.ceiling(place(near), place(far))) {
                continue;
            }
            for metres in segment.map(along) {
                let crest = crest_at(metres);
                if self.could_pass(least, metres, crest.height) {
                    if let Some(tangent) = self.seen_by_all(crest) {
                        if tangent > least {
                            (least, hint) = (tangent, Some(metres));
                        }
                        while matches!(crests[own..], [.., before, last] if self.lies_below(last, before, crest)) {
                            crests.pop();
                        }
                    }
                    crests.push(crest);
                }
            }
        }
        let hidden = crests[own..].iter().take_while(|crest| !self.could_pass(least, crest.along.into(), crest.height));
        crests.drain(own..own + hidden.count());
        hint
    }

    /// Less than the tangent at which any cell sees a crest, if it is within the reach of all. NaN for a void.
    #[inline]
    fn seen_by_all(&self, Crest { along, height }: Crest) -> Option<f64> {
        let (distance, search) = (f64::from(along) - f64::from(self.along.lowest), self.area.search);
        let rise = f64::from(height - self.heights.highest);
        (distance + 1.0 < search.max_metres).then(|| rise / distance - search.curvature * distance - SLACK)
    }

    /// Whether any cell could see ground of this height, here or farther, above a tangent. Never for a void.
    #[inline]
    fn could_pass(&self, tangent: f64, along: f64, height: f32) -> bool {
        let (rise, distance) = self.most_favourable(along, height);
        rise > tangent * distance
    }

    /// No cell sees a crest at a greater tangent.
    fn steepest(&self, crest: Crest) -> f64 {
        let (rise, distance) = self.most_favourable(crest.along.into(), crest.height);
        rise / distance
    }

    /// More than some ground rises above any cell's level, and the least distance to it.
    #[inline]
    fn most_favourable(&self, along: f64, height: f32) -> (f64, f64) {
        let distance = (along - f64::from(self.along.highest)).max(1e-3);
        let drop = self.area.search.curvature * distance * distance;
        (f64::from(height - self.heights.lowest) * (1.0 + SLACK) - drop * (1.0 - SLACK), distance)
    }

    /// Whether a crest lies below the line of sight between two others, so that one of them always stands higher.
    #[inline]
    fn lies_below(&self, crest: Crest, before: Crest, after: Crest) -> bool {
        let (near, far) = (f64::from(crest.along - before.along), f64::from(after.along - before.along));
        let bulge = self.area.search.curvature * near * (far - near);
        (f64::from(crest.height - before.height) + bulge) * far < f64::from(after.height - before.height) * near
    }
}

/// How far a line runs from a row and a column, at so many of each in a metre, until it is `margin` cells past a grid.
fn metres_to_leave(start: [f64; 2], pace: [f64; 2], shape: [usize; 2], margin: f64) -> f64 {
    let to_edge = |axis: usize| {
        let cells = if pace[axis] > 0.0 { shape[axis] as f64 - 1.0 - start[axis] } else { start[axis] };
        (cells + margin) / pace[axis].abs()
    };
    to_edge(0).min(to_edge(1))
}
