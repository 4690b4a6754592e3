//! Sunmaps in the form that the kernel reads: flat lists, which can be filled again without allocating.

use std::ops::Range;

use super::curves::{CURVES, Mix, Term};
use super::ends::EndGroup;
use super::sector::{End, PackedBeam, PackedSector};
use crate::track::{Sector, add_scaled};

/// How much of a [`Chain`] goes to one band. Weather enters here, as multiplications after the geometry.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Share {
    /// Counted within the batch.
    pub(crate) band: usize,
    /// The multiples of the chain's light that are direct, and that are circumsolar.
    pub(crate) direct: f32,
    pub(crate) circumsolar: f32,
    pub(crate) hours: f32,
    /// Which of the batch's shares it is. Under mixed skies, each cell looks its two multiples up by that.
    pub(crate) number: usize,
}

impl Share {
    /// All of the chain, as direct light.
    pub(crate) const fn whole(band: usize) -> Self {
        Self { band, direct: 1.0, circumsolar: 0.0, hours: 1.0, number: 0 }
    }
}

/// Sectors that are summed together. Each range is one in a list of the [`PackedSunmap`].
#[derive(Debug)]
pub(super) struct Chain {
    pub(super) sectors: Range<usize>,
    pub(super) ends: Range<usize>,
    pub(super) shares: Range<usize>,
    /// Terms in Wh/m²: the beam on open level ground, and the diffuse light that comes with the beam.
    pub(super) level_beam: Range<usize>,
    pub(super) background: Range<usize>,
    pub(super) horizon_band: Range<usize>,
    /// How the beam grows toward each side under the whole atmosphere, as the sun there stands higher.
    pub(super) beam_gain: Gain,
    /// How much more squarely it falls on the level ground there.
    pub(super) level_gain: Gain,
}

/// The share by which something grows for each radian that a cell is tilted against the node.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Gain {
    pub(super) east: f32,
    pub(super) north: f32,
}

impl Gain {
    fn new([east, north, _]: [f64; 3], whole: f64) -> Self {
        if whole > 0.0 { Self { east: (east / whole) as f32, north: (north / whole) as f32 } } else { Self::default() }
    }
}

/// The sunmaps of a batch of bands at one node.
#[derive(Debug, Default)]
pub(crate) struct PackedSunmap {
    pub(super) chains: Vec<Chain>,
    pub(super) sectors: Vec<PackedSector>,
    pub(super) ends: Vec<EndGroup>,
    pub(super) terms: Vec<Term>,
    pub(super) shares: Vec<Share>,
    /// A bit for each elevation curve in use.
    pub(super) curves: u128,
    /// The horizon directions that a sector ends just after, in order.
    pub(super) directions: Vec<usize>,
    /// What its sectors bring to level ground above the atmosphere, in Wh/m², and how long they last.
    pub(crate) extraterrestrial: f64,
    pub(crate) daylight_hours: f64,
}

impl PackedSunmap {
    /// An empty one with room for four days' sectors, in up to 96 chains.
    pub(crate) fn with_room(directions: usize) -> Self {
        const CHAINS: usize = 96;
        let sectors = 4 * 48 * (directions.div_ceil(32).min(10) + 1) + 3 * CHAINS;
        Self {
            chains: Vec::with_capacity(CHAINS),
            sectors: Vec::with_capacity(sectors),
            ends: Vec::with_capacity(sectors),
            terms: Vec::with_capacity(2 * sectors),
            shares: Vec::with_capacity(CHAINS),
            directions: Vec::with_capacity(directions),
            ..Self::default()
        }
    }

    pub(crate) fn clear(&mut self) {
        self.chains.clear();
        self.sectors.clear();
        self.ends.clear();
        self.terms.clear();
        self.shares.clear();
        self.directions.clear();
        self.curves = 0;
        (self.extraterrestrial, self.daylight_hours) = (0.0, 0.0);
    }

    pub(crate) fn bytes(&self) -> usize {
        fn room<T>(list: &Vec<T>) -> usize {
            list.capacity() * size_of::<T>()
        }
        size_of_val(self)
            + room(&self.chains)
            + room(&self.sectors)
            + room(&self.ends)
            + room(&self.terms)
            + room(&self.shares)
    }

    pub(super) fn start_chain(&mut self, directions: usize) -> ChainBuilder<'_> {
        let (first_sector, none) = (self.sectors.len(), Multiples([0.0; CURVES]));
        ChainBuilder {
            sunmap: self,
            directions,
            first_sector,
            moments: BeamMoments::default(),
            level_beam: none,
            background: none,
            horizon_band: none,
        }
    }

    fn push_sector(&mut self, sector: PackedSector) {
        if let Err(place) = self.directions.binary_search(&sector.end.direction) {
            self.directions.insert(place, sector.end.direction);
        }
        self.curves |= 1 << sector.beam.main_curve | 1 << sector.beam.other_curve;
        self.sectors.push(sector);
    }

    fn push_terms(&mut self, multiples: &Multiples) -> Range<usize> {
        let first = self.terms.len();
        let terms = (0..).zip(multiples.0).map(|(curve, multiple)| Term { curve, multiple: multiple as f32 });
        self.terms.extend(terms.filter(|term| term.multiple != 0.0));
        first..self.terms.len()
    }
}

/// So much of each elevation curve.
#[derive(Debug, Clone, Copy)]
pub(super) struct Multiples([f64; CURVES]);

impl Multiples {
    pub(super) fn add(&mut self, mix: Mix) {
        self.0[mix.curve] += mix.of_first;
        self.0[mix.curve + 1] += mix.of_second;
    }
}

/// The light that one sector brings.
#[derive(Debug, Clone, Copy)]
pub(super) struct Beam {
    /// On a surface that faces the sun, in Wh/m².
    pub(super) normal: Mix,
    /// The mean direction, weighted by the light.
    pub(super) direction: [f64; 3],
    pub(super) hours: f64,
}

/// A cloudless normal beam, and two vectors that are summed with it as their weight.
#[derive(Debug, Default)]
pub(super) struct BeamMoments {
    pub(super) normal: f64,
    pub(super) direction: [f64; 3],
    /// Toward the sun's azimuth, the fall in optical depth for each radian of altitude.
    pub(super) brightening: [f64; 3],
}

#[derive(Debug)]
pub(super) struct ChainBuilder<'a> {
    sunmap: &'a mut PackedSunmap,
    directions: usize,
    first_sector: usize,
    moments: BeamMoments,
    level_beam: Multiples,
    pub(super) background: Multiples,
    pub(super) horizon_band: Multiples,
}

impl ChainBuilder<'_> {
    /// Appends a sector, of which the share `gap` is open.
    pub(super) fn push(&mut self, sector: &Sector, beam: Beam, gap: f64) {
        self.level_beam.add(beam.normal * beam.direction[2]);
        let packed = PackedSector {
            end: End::new(sector.end, self.directions),
            shines: true,
            width_degrees: sector.width.to_degrees() as f32,
            width_radians: sector.width as f32,
            beam: PackedBeam::new(beam.normal * gap, beam.direction),
            hours: (beam.hours * gap) as f32,
        };
        if !self.sunmap.sectors[self.first_sector..].last().is_some_and(|last| last.end.is_at(sector.start)) {
            let start = End::new(sector.start, self.directions);
            self.sunmap.push_sector(PackedSector { end: start, shines: false, ..packed });
        }
        self.sunmap.push_sector(packed);
    }

    /// Counts what a sector with a power law's beam adds to the chain as a whole.
    pub(super) fn count(&mut self, sector: &Sector, extraterrestrial: f64, moments: &BeamMoments) {
        self.moments.normal += moments.normal;
        add_scaled(&mut self.moments.direction, moments.direction, 1.0);
        add_scaled(&mut self.moments.brightening, moments.brightening, 1.0);
        self.sunmap.extraterrestrial += extraterrestrial;
        self.sunmap.daylight_hours += sector.duration;
    }

    /// Ends the chain. One with no sector is dropped.
    pub(super) fn finish(&mut self, shares: impl IntoIterator<Item = Share>) {
        let sunmap = &mut *self.sunmap;
        let (sectors, first_share) = (self.first_sector..sunmap.sectors.len(), sunmap.shares.len());
        if sectors.is_empty() {
            return;
        }
        sunmap.shares.extend(shares);
        let (first_end, mut rest) = (sunmap.ends.len(), &sunmap.sectors[sectors.clone()]);
        sunmap.ends.extend(std::iter::from_fn(|| EndGroup::take(&mut rest)));
        let chain = Chain {
            sectors,
            ends: first_end..sunmap.ends.len(),
            shares: first_share..sunmap.shares.len(),
            level_beam: sunmap.push_terms(&self.level_beam),
            background: sunmap.push_terms(&self.background),
            horizon_band: sunmap.push_terms(&self.horizon_band),
            beam_gain: Gain::new(self.moments.brightening, self.moments.normal),
            level_gain: Gain::new(self.moments.direction, self.moments.direction[2]),
        };
        sunmap.chains.push(chain);
    }
}
