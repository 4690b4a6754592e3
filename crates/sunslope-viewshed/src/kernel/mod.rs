//! Sunmaps and skymaps overlaid on the horizons of one block. Equation numbers are Fu and Rich's (1999).

mod block_horizon;
mod cache;
mod curves;
mod diffuse;
mod direct;
mod ends;
mod mixing;
mod nodes;
mod packed;
mod packing;
mod parts;
mod sector;
mod shared_tracks;
mod shares;
mod sums;

pub(crate) use cache::Cache;
pub(crate) use diffuse::HORIZON_BAND_DEGREES;
pub(crate) use mixing::{AmountTable, TileWeights};
pub(crate) use nodes::{Blend, Interpolation, Node};
pub(crate) use packed::{PackedSunmap, Share};
pub(crate) use packing::Packer;
pub(crate) use shared_tracks::SharedTrack;
pub(crate) use shares::{SkyIntegrators, SkyShare, SkyShares};
pub(crate) use sums::{BandConstants, BlockView, Gathered, Kernel, Sums};
