//! The horizons of one patch, ray by ray.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::far::FarLines;
use super::ray::{Aim, Ray, SearchArea};
use super::strip::StripSearch;
use super::tasks::STRIP;
use super::view::{ALOFT, View};
use crate::block::Block;
use crate::compass::azimuth_of;
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS, Bounds, HALVES, Lanes, arctangent};

/// One ray toward the sun, for a shadow.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sunward {
    /// In radians.
    pub(crate) azimuth: f64,
    /// The tangents between which the horizon matters. A lower one is given as the lowest, and a higher one as 90°.
    pub(crate) tangents: Bounds,
}

impl Sunward {
    pub(crate) const ANY_TANGENT: Bounds = Bounds { lowest: 0.0, highest: ALOFT };
}

/// Reusable working memory for the search.
#[derive(Debug, Default)]
pub(crate) struct Tracer {
    ray: Ray,
    far: FarLines,
    /// One for each block that it [stands on](Self::stand_on).
    views: Vec<View>,
}

/// The blocks of one patch that rays start from, and the terrain that they cross.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Outset<'a> {
    area: SearchArea<'a>,
    blocks: &'a [Block],
    /// Where their views start among the tracer's.
    first_view: usize,
    heights: Bounds,
}

impl Tracer {
    /// Forgets every block that it stands on.
    pub(crate) fn clear(&mut self) {
        self.views.clear();
    }

    pub(crate) fn stand_on<'a>(&mut self, area: SearchArea<'a>, blocks: &'a [Block]) -> Outset<'a> {
        let first_view = self.views.len();
        self.views.extend(blocks.iter().map(|block| View {
            origins: block.elevation.map(|metres| if metres.is_nan() { ALOFT } else { metres }),
            tangents: Lanes::ZERO,
            first_cell: area.relief.cells.index(block.row, block.column),
            winners: [0.0; BLOCK_COLUMNS],
        }));
        let (mut lowest, mut highest) = (Lanes::splat(ALOFT), Lanes::splat(-ALOFT));
        for Block { elevation, .. } in blocks {
            // NaN fails both comparisons.
            lowest = lowest.combined(elevation, |so_far, metres| if metres < so_far { metres } else { so_far });
            highest = highest.combined(elevation, |so_far, metres| if metres > so_far { metres } else { so_far });
        }
        let heights = Bounds { lowest: lowest.bounds().lowest, highest: highest.bounds().highest };
        Outset { area, blocks, first_view, heights }
    }

    /// Writes each block's horizon in degrees in one of the search's directions, `apart` places after the last block's.
    pub(crate) fn trace(
        &mut self,
        level: Level,
        outset: &Outset<'_>,
        direction: usize,
        horizons: &mut [Lanes],
        apart: usize,
    ) {
        let azimuth = azimuth_of(direction, outset.area.search.directions);
        self.search(level, outset, Aim { azimuth, minor_crossings: false }, Sunward::ANY_TANGENT);
        self.finish(level, outset, azimuth, horizons, apart);
    }

    /// Writes each block's horizon in degrees toward the sun. The ray is sampled wherever it crosses a row or a column.
    pub(crate) fn trace_sunward(
        &mut self,
        level: Level,
        outset: &Outset<'_>,
        Sunward { azimuth, tangents }: Sunward,
        horizons: &mut [Lanes],
    ) {
        for minor_crossings in [false, true] {
            self.search(level, outset, Aim { azimuth, minor_crossings }, tangents);
        }
        self.finish(level, outset, azimuth, horizons, 1);
    }

    /// Adds the far surroundings to what the search has found, and writes that in degrees.
    fn finish(&mut self, level: Level, outset: &Outset<'_>, azimuth: f64, horizons: &mut [Lanes], apart: usize) {
        let views = &mut self.views[outset.first_view..][..outset.blocks.len()];
        self.far.raise(level, outset.area, azimuth, outset.heights, outset.blocks, views);
        dispatch!(level, simd => for (view, horizons) in views.iter().zip(horizons.chunks_mut(apart)) {
            for half in 0..HALVES {
                // The arctangent of `ALOFT` itself would pass through denormal numbers, which are slow.
                let tangents = view.tangents.half(simd, half).min(1e9);
                horizons[0].set_half(half, arctangent(simd, tangents) * 1f32.to_degrees());
            }
        });
    }

    /// Follows one ray from every block. The minor crossings add to what the major ones have found.
    fn search(&mut self, level: Level, outset: &Outset<'_>, aim: Aim, wanted: Bounds) {
        let &Outset { area, blocks, first_view, heights } = outset;
        self.ray.aim(area, aim, heights.lowest);
        dispatch!(level, simd => {
            let (relief, has_samples, mut rest) = (area.relief, !self.ray.groups.is_empty(), &mut self.views[first_view..]);
            let mut search = StripSearch::new(simd, relief, &mut self.ray, wanted.highest);
            // A patch is no wider than a strip.
            for strip in blocks.chunk_by(|one, next| one.row == next.row && one.column + BLOCK_COLUMNS == next.column) {
                let views = rest.split_off_mut(..strip.len()).expect("each block has a view");
                if !aim.minor_crossings {
                    for view in views.iter_mut() {
                        view.reset(simd, wanted.lowest);
                    }
                }
                if has_samples {
                    let (row, column) = (strip[0].row / BLOCK_ROWS, strip[0].column / BLOCK_COLUMNS);
                    search.follow(relief.block_maxima.index(row, column), column % STRIP, views);
                }
            }
        });
    }
}
