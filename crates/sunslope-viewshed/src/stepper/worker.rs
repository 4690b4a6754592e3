//! One tile of one step, in memory that was set aside beforehand.

use sunslope_geometry::UtcOffset;

use super::arguments::{Albedo, Outputs};
use super::track_maps::{KEPT, TrackMaps, Tracks, tracks_from};
use crate::conventions::Conventions;
use crate::kernel::{
    BandConstants, BlockView, Interpolation, Kernel, Node, PackedSunmap, Packer, Share, SharedTrack, SkyIntegrators,
};
use crate::lanes::Lanes;
use crate::planes::Planes;
use crate::sky::When;
use crate::terrain::Survey;
use crate::track::SunmapSite;
use crate::{Error, Region, StepSky, Terrain};

/// The sunmaps that a worker keeps.
const SUNMAPS: usize = 16;

/// What is the same for every tile of a step.
pub(super) struct Step<'a, 'map> {
    /// Differs from that of every other step.
    pub(super) number: u64,
    pub(super) terrain: &'a Terrain,
    pub(super) integrators: &'a SkyIntegrators,
    pub(super) skies: &'a [StepSky],
    pub(super) albedo: &'a Albedo<'map>,
    pub(super) constants: BandConstants,
    pub(super) on_clock: bool,
    pub(super) day: Option<Day>,
}

/// A step that is one whole day, whose light is known.
pub(super) struct Day {
    /// The two tracks that it lies between, and how much it gets of each.
    tracks: [SharedTrack; 2],
    shares: [Share; 2],
    coming: Tracks,
}

impl Day {
    pub(super) fn of(skies: &[StepSky], conventions: &Conventions) -> Option<Self> {
        let [StepSky { when: When::Day(date), amounts: Some(amounts) }] = skies else { return None };
        let neighbours = SharedTrack::around(*date, amounts.transmittivity, conventions);
        Some(Self {
            tracks: neighbours.map(|neighbour| neighbour.track),
            shares: neighbours.map(|neighbour| neighbour.share(0, amounts)),
            coming: tracks_from(*date, amounts.transmittivity, conventions),
        })
    }
}

/// What a sunmap was packed for.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Content {
    Step(u64),
    /// Each as the band of its place.
    Tracks(Tracks),
}

/// The last few sunmaps, of which the oldest is packed anew when another is needed.
#[derive(Debug)]
struct Sunmaps {
    keys: [Option<(Content, Node)>; SUNMAPS],
    sunmaps: [PackedSunmap; SUNMAPS],
    oldest: usize,
}

impl Sunmaps {
    fn get(&mut self, step: &Step<'_, '_>, content: Content, node: Node) -> Result<&PackedSunmap, Error> {
        if let Some(place) = self.keys.iter().position(|key| *key == Some((content, node))) {
            return Ok(&self.sunmaps[place]);
        }
        let clock = step.on_clock.then_some(UtcOffset::UTC);
        let packer = Packer::new(SunmapSite::new(step.terrain.conventions, clock, node.latitude, node.longitude)?);
        let sunmap = &mut self.sunmaps[self.oldest];
        sunmap.clear();
        match content {
            Content::Step(_) => packer.pack_steps(sunmap, [step.skies].into_iter()),
            Content::Tracks(tracks) => {
                for (band, track) in tracks.into_iter().enumerate() {
                    track.inspect(|&track| packer.pack_shared(sunmap, track, [Share::whole(band)]));
                }
            }
        }
        self.keys[self.oldest] = Some((content, node));
        self.oldest = (self.oldest + 1) % SUNMAPS;
        Ok(sunmap)
    }
}

/// One thread's working memory.
#[derive(Debug)]
pub(super) struct Worker {
    kernel: Kernel,
    sunmaps: Sunmaps,
    planes: Planes,
}

impl Worker {
    pub(super) fn new(directions: usize) -> Self {
        let sunmaps = std::array::from_fn(|_| PackedSunmap::with_room(directions));
        Self {
            kernel: Kernel::new(directions),
            sunmaps: Sunmaps { keys: [None; SUNMAPS], sunmaps, oldest: 0 },
            planes: Planes::with_room(4),
        }
    }

    /// Fills `outputs`, which are cut to `tile`.
    pub(super) fn fill(
        &mut self,
        step: &Step<'_, '_>,
        tile: &Region,
        survey: &Survey,
        track_maps: &mut TrackMaps,
        mut outputs: Outputs<'_>,
    ) -> Result<(), Error> {
        if let Some(day) = &step.day {
            self.update(step, survey, day, track_maps)?;
        }
        let shares = step.integrators.shares(step.terrain.level, survey);
        self.planes.start(tile, survey.blocks.len(), outputs.arrays.len());
        for (index, (block, horizons)) in survey.with_horizons().enumerate() {
            let albedo = step.albedo.of_block(block, step.terrain.region());
            let view = BlockView { block, horizons, albedo: albedo.as_ref() };
            self.kernel.start(1);
            match &step.day {
                Some(day) => day.tracks.iter().zip(&day.shares).for_each(|(&track, share)| {
                    let map = track_maps.of(track);
                    self.kernel.add_known(&map.on_surface[index], view.albedo.and(Some(&map.on_level[index])), share);
                }),
                None => self.gather(step, view, Content::Step(step.number))?,
            }
            let sums = &self.kernel.finish(view, shares.of_block(index), &[step.constants])[0];
            let all = [&sums.global, &sums.direct, &sums.diffuse, &sums.reflected].into_iter();
            self.planes
                .put(block, all.zip(&outputs.arrays).filter_map(|(lanes, array)| array.as_ref().and(Some(lanes))));
        }
        for (plane, array) in outputs.arrays.iter_mut().flatten().enumerate() {
            array.assign(&self.planes.view(plane, tile));
        }
        Ok(())
    }

    /// Brings a tile's maps up to a day.
    fn update(&mut self, step: &Step<'_, '_>, survey: &Survey, day: &Day, maps: &mut TrackMaps) -> Result<(), Error> {
        let reflects = step.albedo.reflects(&survey.blocks);
        let missing = maps.missing(day.tracks, &day.coming, reflects);
        if missing == Tracks::default() {
            return Ok(());
        }
        for (index, (block, horizons)) in survey.with_horizons().enumerate() {
            self.kernel.start(KEPT);
            // Any albedo has the kernel gather the beam on level ground.
            let view = BlockView { block, horizons, albedo: reflects.then_some(&Lanes::ZERO) };
            self.gather(step, view, Content::Tracks(missing))?;
            maps.store(&missing, index, &self.kernel.gathered, reflects);
        }
        Ok(())
    }

    fn gather(&mut self, step: &Step<'_, '_>, view: BlockView<'_>, content: Content) -> Result<(), Error> {
        Interpolation::for_steps(&step.terrain.conventions, step.on_clock).for_each_node(view.block, |node, blend| {
            self.kernel.add(view, self.sunmaps.get(step, content, node)?, blend);
            Ok(())
        })
    }
}
