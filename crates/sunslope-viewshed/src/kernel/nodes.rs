//! Sunmaps are built only at the nodes of a lattice, and a cell's result is linear between those around it.

use super::curves::{layer_of, layers_of};
use crate::block::Block;
use crate::conventions::Conventions;
use crate::lanes::Lanes;

/// A power of two, so that positions between the nodes are exact.
const NODES_PER_DEGREE: f32 = 8.0;

/// Where one sunmap is built.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) struct Node {
    pub(crate) latitude: f32,
    /// 0 in solar time.
    pub(crate) longitude: f32,
    /// The layer of elevation, under a [`SkyModel`](crate::SkyModel); otherwise 0.
    pub(crate) layer: usize,
}

/// What a sunmap depends on.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Interpolation {
    latitude: bool,
    pub(crate) longitude: bool,
    pub(crate) elevation: bool,
}

impl Interpolation {
    /// For light in solar time whose beam goes as a power of the air mass.
    pub(crate) const fn by_latitude(conventions: &Conventions) -> Self {
        Self { latitude: !conventions.one_latitude, longitude: false, elevation: false }
    }

    /// The node that stands at a block's first cell.
    pub(crate) fn exactly_at(self, block: &Block) -> Node {
        let layer = if self.elevation { layer_of(block.air.first()) } else { 0 };
        Node { latitude: block.latitude.first(), longitude: block.longitude.first(), layer }
    }

    /// Visits the nodes around a block, each with its weight for every cell.
    #[inline]
    pub(crate) fn for_each_node<E>(
        self,
        block: &Block,
        mut visit: impl FnMut(Node, &Lanes) -> Result<(), E>,
    ) -> Result<(), E> {
        let layers = if self.elevation { layers_of(&block.air) } else { 0..=0 };
        let longitudes = along(self.longitude.then_some(&block.longitude), 0.0);
        for (latitude, north_south) in along(self.latitude.then_some(&block.latitude), block.latitude.first()) {
            for (longitude, east_west) in longitudes.clone() {
                for layer in layers.clone() {
                    let mut weights = north_south.times(&east_west);
                    if layers.start() != layers.end() {
                        weights = weights.times(&block.air.map(|air| f32::from(layer_of(air) == layer)));
                    }
                    if !weights.is_zero() {
                        visit(Node { latitude, longitude, layer }, &weights)?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// The nodes around these degrees with their weights or, if there are none to interpolate, the one node `fixed`.
#[inline]
fn along(degrees: Option<&Lanes>, fixed: f32) -> impl Iterator<Item = (f32, Lanes)> + Clone {
    let nodes = degrees.map(Lanes::bounds).map_or(0..1, |bounds| {
        (bounds.lowest * NODES_PER_DEGREE).floor() as i32..(bounds.highest * NODES_PER_DEGREE).ceil() as i32 + 1
    });
    nodes.map(move |node| match degrees {
        Some(degrees) => {
            let weight = |value: f32| (1.0 - (value * NODES_PER_DEGREE - node as f32).abs()).max(0.0);
            (node as f32 / NODES_PER_DEGREE, degrees.map(weight))
        }
        None => (fixed, Lanes::splat(1.0)),
    })
}
