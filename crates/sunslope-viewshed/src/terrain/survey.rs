use std::ops::Range;
use std::sync::OnceLock;

use sunslope_geometry::GroundFrame;

use crate::block::Block;
use crate::lanes::Lanes;
use crate::{Region, Viewshed};

/// What the kernels need to know about one tile: those of its blocks that have a cell to compute.
#[derive(Debug, Clone, Default)]
pub(crate) struct Survey {
    pub(crate) blocks: Vec<Block>,
    pub(super) patches: Vec<PatchBlocks>,
    pub(crate) directions: usize,
    /// In degrees: every direction of the first block, then of the next. May be longer than it need be.
    pub(crate) horizons: Vec<Lanes>,
    pub(crate) sky_shares: KeptShares,
}

/// The blocks that share their rays.
#[derive(Debug, Clone)]
pub(super) struct PatchBlocks {
    pub(super) frame: GroundFrame,
    /// The patch, and the part of it that is surveyed.
    pub(super) whole: Region,
    pub(super) cells: Region,
    pub(super) blocks: Range<usize>,
}

/// What each block sees of the parts of a cloudless sky, once that has been asked for.
#[derive(Debug, Clone, Default)]
pub(crate) struct KeptShares {
    pub(crate) uniform: OnceLock<Vec<Lanes>>,
    pub(crate) overcast: OnceLock<Vec<Lanes>>,
    pub(crate) horizon_band: OnceLock<Vec<Lanes>>,
}

/// How much of a [`Survey`] is wanted.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    /// With this and the next, each block has one horizon, which means nothing.
    Elevations,
    /// All but the horizons.
    Ground,
    Everything,
}

impl Survey {
    pub(crate) fn of_block(block: Block, horizons: Vec<Lanes>) -> Self {
        Self { blocks: vec![block], directions: horizons.len(), horizons, ..Self::default() }
    }

    /// One block, all of whose cells are the point.
    pub(crate) fn of_point(viewshed: &Viewshed) -> Self {
        let block = Block { elevation: Lanes::splat(viewshed.cell.elevation), ..Block::of_cell(0, 0, &viewshed.cell) };
        Self::of_block(block, viewshed.horizon.iter().copied().map(Lanes::splat).collect())
    }

    /// The frame that the rays of its first block are laid out in.
    pub(crate) fn first_frame(&self) -> &GroundFrame {
        &self.patches[0].frame
    }

    /// The frame of each patch, and which of the blocks lie in it.
    pub(crate) fn frames(&self) -> impl Iterator<Item = (&GroundFrame, Range<usize>)> {
        self.patches.iter().map(|patch| (&patch.frame, patch.blocks.clone()))
    }

    /// Each block with its horizons.
    pub(crate) fn with_horizons(&self) -> impl Iterator<Item = (&Block, &[Lanes])> {
        self.blocks.iter().zip(self.horizons.chunks(self.directions))
    }
}
