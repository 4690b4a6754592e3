//! Sunmaps are built only at the nodes of a lattice. This brings them to the cells between.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::curves::{layer_of, layers_of};
use crate::block::Block;
use crate::conventions::Conventions;
use crate::lanes::{HALVES, Lanes, greatest, least};

/// A power of two, so that positions between the nodes are exact.
const NODES_PER_DEGREE: f32 = 8.0;

/// Where one sunmap is built.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) struct Node {
    pub(crate) latitude: f32,
    /// Of no account in solar time.
    pub(crate) longitude: f32,
    /// The layer of elevation, under a [`SkyModel`](crate::SkyModel); otherwise 0.
    pub(crate) layer: usize,
}

/// How the sunmap of one node counts for the cells of a block.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Blend<'a> {
    pub(crate) weights: &'a Lanes,
    pub(crate) tilt: Option<&'a Tilt>,
}

impl Blend<'static> {
    /// For cells that stand at the node.
    pub(crate) const WHOLE: Self = Self { weights: &Lanes::splat(1.0), tilt: None };
}

/// How the Earth's curve turns each cell against a node, in radians.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Tilt {
    /// The lean of the cell's vertical.
    pub(super) east: Lanes,
    pub(super) north: Lanes,
    /// The turn of its north, anticlockwise.
    pub(super) twist: Lanes,
}

impl Tilt {
    /// Inlined, its sine would be taken whether or not there is a tilt.
    #[inline(never)]
    fn of(block: &Block, node: Node) -> Self {
        let (sin, cos) = node.latitude.to_radians().sin_cos();
        let eastward = block.longitude.map(|degrees| (degrees - node.longitude).to_radians());
        Self {
            east: eastward.map(|radians| radians * cos),
            north: block.latitude.map(|degrees| (degrees - node.latitude).to_radians()),
            twist: eastward.map(|radians| radians * sin),
        }
    }
}

/// What a sunmap depends on, and how a cell gets its own from those of the nodes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Interpolation {
    latitude: bool,
    longitude: bool,
    elevation: bool,
    method: Method,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Method {
    /// A cell is linear between all nodes around it.
    Linear,
    /// It takes only the nearest node, and is tilted to it.
    Tilted,
}

impl Interpolation {
    /// For a period, or for whole days of weather.
    pub(crate) const fn linear(conventions: &Conventions, on_clock: bool) -> Self {
        Self { latitude: !conventions.one_latitude, longitude: on_clock, elevation: false, method: Method::Linear }
    }

    /// For steps of weather. Spans of clock time would need four nodes for each cell, so they tilt it to one.
    pub(crate) const fn for_steps(conventions: &Conventions, on_clock: bool) -> Self {
        let method = if on_clock { Method::Tilted } else { Method::Linear };
        Self { method, ..Self::linear(conventions, on_clock && !conventions.one_longitude) }
    }

    /// The same under a [`SkyModel`](crate::SkyModel).
    pub(crate) const fn by_elevation(self) -> Self {
        Self { elevation: true, ..self }
    }

    /// The node that stands at a block's first cell.
    pub(crate) fn exactly_at(self, block: &Block) -> Node {
        let layer = if self.elevation { layer_of(block.air.first()) } else { 0 };
        Node { latitude: block.latitude.first(), longitude: block.longitude.first(), layer }
    }

    /// Visits the nodes that count for a block.
    pub(crate) fn for_each_node<E>(
        self,
        block: &Block,
        mut visit: impl FnMut(Node, Blend<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let layers = if self.elevation { layers_of(&block.air) } else { 0..=0 };
        let tilts = self.method == Method::Tilted;
        let fixed_longitude = if tilts { block.longitude.first() } else { 0.0 };
        let latitudes = self.axis(self.latitude.then_some(&block.latitude), block.latitude.first());
        let longitudes = self.axis(self.longitude.then_some(&block.longitude), fixed_longitude);
        dispatch!(Level::new(), simd => {
            for north in latitudes.nodes(simd) {
                for east in longitudes.nodes(simd) {
                    let (latitude, longitude) = (latitudes.degrees_of(north), longitudes.degrees_of(east));
                    let mut of_place = Lanes::ZERO;
                    for half in 0..HALVES {
                        of_place.set_half(half, latitudes.weights(simd, north, half) * longitudes.weights(simd, east, half));
                    }
                    for layer in layers.clone() {
                        let (node, mut weights) = (Node { latitude, longitude, layer }, of_place);
                        if layers.start() != layers.end() {
                            weights = weights.times(&block.air.map(|air| f32::from(layer_of(air) == layer)));
                        }
                        if greatest(weights.halves(simd)) > 0.0 {
                            let tilt = if tilts { Some(Tilt::of(block, node)) } else { None };
                            visit(node, Blend { weights: &weights, tilt: tilt.as_ref() })?;
                        }
                    }
                }
            }
            Ok(())
        })
    }

    fn axis(self, cells: Option<&Lanes>, fixed: f32) -> Axis<'_> {
        Axis { cells, fixed, is_linear: self.method == Method::Linear }
    }
}

/// The nodes along latitude or longitude, by their numbers.
struct Axis<'a> {
    /// The degrees of a block's cells. If they are of no account, there is the one node at `fixed`.
    cells: Option<&'a Lanes>,
    fixed: f32,
    is_linear: bool,
}

impl Axis<'_> {
    #[inline(always)]
    fn nodes<S: Simd>(&self, simd: S) -> Range<i32> {
        let Some(cells) = self.cells else { return 0..1 };
        let (degrees, reach) = (cells.halves(simd), if self.is_linear { 1.0 } else { 0.5 });
        let (lowest, highest) = (least(degrees) * NODES_PER_DEGREE, greatest(degrees) * NODES_PER_DEGREE);
        (f64::from(lowest) - reach).ceil() as i32..(f64::from(highest) + reach).floor() as i32 + 1
    }

    #[inline(always)]
    fn degrees_of(&self, node: i32) -> f32 {
        if self.cells.is_some() { node as f32 / NODES_PER_DEGREE } else { self.fixed }
    }

    /// How much a node counts for half of the cells.
    #[inline(always)]
    fn weights<S: Simd>(&self, simd: S, node: i32, half: usize) -> f32x16<S> {
        let (zero, one) = (f32x16::splat(simd, 0.0), f32x16::splat(simd, 1.0));
        let Some(cells) = self.cells else { return one };
        let offsets = cells.half(simd, half) * NODES_PER_DEGREE - node as f32;
        if self.is_linear {
            (one - offsets.abs()).max(zero)
        } else {
            (offsets.simd_ge(-0.5) & offsets.simd_lt(0.5)).select(one, zero)
        }
    }
}
