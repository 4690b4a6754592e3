//! What lets one day reuse the geometry of the days before it.

use sunslope_geometry::Date;

use crate::conventions::Conventions;
use crate::kernel::{Gathered, SharedTrack};
use crate::lanes::Lanes;

/// The tracks that a tile keeps: the two of a day, and two more that the next days will need.
pub(super) const KEPT: usize = 4;

/// Some shared tracks, each in the place that [`SharedTrack::slot`] gives it.
pub(super) type Tracks = [Option<SharedTrack>; KEPT];

/// The two tracks of a day and, as far as there is room, those of the following week.
pub(super) fn tracks_from(date: Date, transmittivity: f64, conventions: &Conventions) -> Tracks {
    let mut tracks = Tracks::default();
    for date in (0..8).filter_map(|ahead| date.plus_days(ahead).ok()) {
        for neighbour in SharedTrack::around(date, transmittivity, conventions) {
            tracks[neighbour.track.slot(KEPT)].get_or_insert(neighbour.track);
        }
    }
    tracks
}

/// The unit beam of one track on each block of a tile.
#[derive(Debug, Clone)]
pub(super) struct TrackMap {
    track: Option<SharedTrack>,
    pub(super) on_surface: Vec<Lanes>,
    /// Computed only for ground that reflects.
    pub(super) on_level: Vec<Lanes>,
    has_level: bool,
}

/// The maps of one tile. The sun takes at least a day and a quarter to pass from one track to the next, so most days
/// find both of theirs here.
#[derive(Debug, Clone)]
pub(super) struct TrackMaps([TrackMap; KEPT]);

impl TrackMaps {
    pub(super) fn new(blocks: usize) -> Self {
        let empty = || vec![Lanes::default(); blocks];
        Self(std::array::from_fn(|_| TrackMap {
            track: None,
            on_surface: empty(),
            on_level: empty(),
            has_level: false,
        }))
    }

    pub(super) const fn of(&self, track: SharedTrack) -> &TrackMap {
        &self.0[track.slot(KEPT)]
    }

    /// The tracks to compute for a day: none if its own are here. If only one is, days are coming in their order, and
    /// the `coming` ones are computed too, while the horizons are at hand.
    pub(super) fn missing(&self, own: [SharedTrack; 2], coming: &Tracks, reflects: bool) -> Tracks {
        let lacks =
            |track: &SharedTrack| self.of(*track).track != Some(*track) || (reflects && !self.of(*track).has_level);
        match own.iter().filter(|track| lacks(track)).count() {
            0 => Tracks::default(),
            1 => coming.map(|track| track.filter(lacks)),
            _ => coming.map(|track| track.filter(|track| own.contains(track))),
        }
    }

    /// Keeps one block of `tracks`, which were gathered as the bands of their places.
    pub(super) fn store(&mut self, tracks: &Tracks, block: usize, gathered: &[Gathered], reflects: bool) {
        for ((map, gathered), track) in self.0.iter_mut().zip(gathered).zip(tracks).filter(|(_, track)| track.is_some())
        {
            (map.track, map.has_level, map.on_surface[block]) = (*track, reflects, gathered.direct);
            if reflects {
                map.on_level[block] = gathered.level_beam;
            }
        }
    }
}
