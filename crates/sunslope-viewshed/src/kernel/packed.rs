//! Sunmaps in the form that the kernel reads: flat lists, which can be filled again without allocating.

use std::ops::Range;

use super::curves::{CURVES, Mix, Term};
use super::sector::{End, PackedSector};
use crate::track::Sector;

/// How much of a [`Chain`] goes to one band. Weather enters here, as multiplications after the geometry.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Share {
    /// Counted within the batch.
    pub(crate) band: usize,
    /// The multiples of the chain's light that are direct, and that are circumsolar.
    pub(crate) direct: f32,
    pub(crate) circumsolar: f32,
    pub(crate) hours: f32,
}

impl Share {
    /// All of the chain, as direct light.
    pub(crate) const fn whole(band: usize) -> Self {
        Self { band, direct: 1.0, circumsolar: 0.0, hours: 1.0 }
    }
}

/// Sectors that are summed together. Each field is a range in a list of the [`PackedSunmap`].
#[derive(Debug)]
pub(super) struct Chain {
    pub(super) sectors: Range<usize>,
    pub(super) shares: Range<usize>,
    /// Terms in Wh/m²: the beam on open level ground, and the diffuse light that comes with the beam.
    pub(super) level_beam: Range<usize>,
    pub(super) background: Range<usize>,
    pub(super) horizon_band: Range<usize>,
}

/// The sunmaps of a batch of bands at one node.
#[derive(Debug, Default)]
pub(crate) struct PackedSunmap {
    pub(super) chains: Vec<Chain>,
    pub(super) sectors: Vec<PackedSector>,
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
    /// An empty one with room for two days' sectors, in up to 96 chains.
    pub(crate) fn with_room(directions: usize) -> Self {
        const CHAINS: usize = 96;
        let sectors = 2 * 48 * (directions.div_ceil(32).min(10) + 1) + 3 * CHAINS;
        Self {
            chains: Vec::with_capacity(CHAINS),
            sectors: Vec::with_capacity(sectors),
            terms: Vec::with_capacity(2 * sectors),
            shares: Vec::with_capacity(CHAINS),
            directions: Vec::with_capacity(directions),
            ..Self::default()
        }
    }

    pub(crate) fn clear(&mut self) {
        self.chains.clear();
        self.sectors.clear();
        self.terms.clear();
        self.shares.clear();
        self.directions.clear();
        (self.curves, self.extraterrestrial, self.daylight_hours) = (0, 0.0, 0.0);
    }

    pub(crate) fn bytes(&self) -> usize {
        fn room<T>(list: &Vec<T>) -> usize {
            list.capacity() * size_of::<T>()
        }
        size_of_val(self) + room(&self.chains) + room(&self.sectors) + room(&self.terms) + room(&self.shares)
    }

    pub(super) fn start_chain(&mut self, directions: usize) -> ChainBuilder<'_> {
        let (first_sector, none) = (self.sectors.len(), Multiples([0.0; CURVES]));
        ChainBuilder { sunmap: self, directions, first_sector, level_beam: none, background: none, horizon_band: none }
    }

    fn push_sector(&mut self, sector: PackedSector) {
        if let Err(place) = self.directions.binary_search(&sector.end.direction) {
            self.directions.insert(place, sector.end.direction);
        }
        self.curves |= 0b11 << sector.beam.curve;
        self.sectors.push(sector);
    }

    fn push_terms(&mut self, multiples: &Multiples) -> Range<usize> {
        let first = self.terms.len();
        let terms = multiples.0.iter().enumerate().map(|(curve, &multiple)| Term { curve, multiple: multiple as f32 });
        self.terms.extend(terms.filter(|term| term.multiple != 0.0));
        first..self.terms.len()
    }
}

/// So much of each elevation curve.
#[derive(Debug, Clone, Copy)]
pub(super) struct Multiples([f64; CURVES]);

impl Multiples {
    pub(super) fn add(&mut self, mix: Mix<f64>) {
        self.0[mix.curve] += mix.of_first;
        self.0[mix.curve + 1] += mix.of_second;
    }
}

/// The light that one sector brings.
#[derive(Debug, Clone, Copy)]
pub(super) struct Beam {
    /// On a surface that faces the sun, in Wh/m².
    pub(super) normal: Mix<f64>,
    /// The mean direction, weighted by the light.
    pub(super) direction: [f64; 3],
    pub(super) hours: f64,
}

#[derive(Debug)]
pub(super) struct ChainBuilder<'a> {
    sunmap: &'a mut PackedSunmap,
    directions: usize,
    first_sector: usize,
    level_beam: Multiples,
    pub(super) background: Multiples,
    pub(super) horizon_band: Multiples,
}

impl ChainBuilder<'_> {
    /// Appends a sector, of which the share `gap` is open.
    pub(super) fn push(&mut self, sector: &Sector, beam: Beam, gap: f64) {
        self.level_beam.add(beam.normal * beam.direction[2]);
        let width_degrees = sector.width.to_degrees() as f32;
        let packed = PackedSector {
            end: End::new(sector.end, self.directions, width_degrees),
            shines: true,
            width_degrees,
            width_radians: sector.width as f32,
            beam_direction: beam.direction.map(|part| part as f32),
            beam: (beam.normal * gap).single(),
            hours: (beam.hours * gap) as f32,
        };
        match self.sunmap.sectors[self.first_sector..].last_mut().filter(|last| last.end.is_at(sector.start)) {
            Some(last) => last.end.reach_degrees = last.end.reach_degrees.max(packed.end.reach_degrees),
            None => {
                let start = End::new(sector.start, self.directions, width_degrees);
                self.sunmap.push_sector(PackedSector { end: start, shines: false, ..packed });
            }
        }
        self.sunmap.push_sector(packed);
    }

    /// Counts a sector's light above the atmosphere.
    pub(super) fn count_daylight(&mut self, sector: &Sector, extraterrestrial: f64) {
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
        let chain = Chain {
            sectors,
            shares: first_share..sunmap.shares.len(),
            level_beam: sunmap.push_terms(&self.level_beam),
            background: sunmap.push_terms(&self.background),
            horizon_band: sunmap.push_terms(&self.horizon_band),
        };
        sunmap.chains.push(chain);
    }
}
