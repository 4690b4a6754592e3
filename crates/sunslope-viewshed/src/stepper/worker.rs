//! One tile of one step, in memory that was set aside beforehand.

use sunslope_geometry::UtcOffset;

use super::arguments::{Albedo, Outputs};
use crate::kernel::{
    BandConstants, BlockView, Interpolation, Kernel, Node, PackedSunmap, Packer, Share, SharedTrack, SkyIntegrators,
};
use crate::lanes::Lanes;
use crate::planes::Planes;
use crate::sky::When;
use crate::terrain::Survey;
use crate::track::SunmapSite;
use crate::{Error, Region, StepSky, Terrain};

/// The sunmaps that a worker keeps: those of two rows of nodes across a wide DEM.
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
}

impl Step<'_, '_> {
    /// The two shared tracks and how much of each it gets, if it is one whole day whose light is known.
    fn as_day(&self) -> Option<[(SharedTrack, Share); 2]> {
        let [StepSky { when: When::Day(date), amounts: Some(amounts) }] = self.skies else { return None };
        let neighbours = SharedTrack::around(*date, amounts.transmittivity, &self.terrain.conventions);
        Some(neighbours.map(|neighbour| (neighbour.track, neighbour.share(0, amounts))))
    }
}

/// The unit beam of a shared track on each block of a tile. The sun takes at least a day and a quarter to move to the
/// next track, so most days find one or both of theirs already here.
#[derive(Debug, Clone)]
pub(super) struct TrackMap {
    track: Option<SharedTrack>,
    on_surface: Vec<Lanes>,
    on_level: Vec<Lanes>,
}

impl TrackMap {
    pub(super) fn new(blocks: usize) -> Self {
        Self { track: None, on_surface: vec![Lanes::default(); blocks], on_level: vec![Lanes::default(); blocks] }
    }
}

/// What a sunmap was packed for.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Content {
    Step(u64),
    /// Each as the band of its place.
    Tracks([Option<SharedTrack>; 2]),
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
        let clock = step.skies.iter().any(|sky| sky.span().is_some()).then_some(UtcOffset::UTC);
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
        track_maps: &mut [TrackMap; 2],
        mut outputs: Outputs<'_>,
    ) -> Result<(), Error> {
        let day = step.as_day();
        if let Some(day) = day {
            self.update(step, survey, day.map(|(track, _)| track), track_maps)?;
        }
        let mut interpolation = Interpolation::by_latitude(&step.terrain.conventions);
        interpolation.longitude = step.skies.iter().any(|sky| sky.span().is_some());
        let shares = step.integrators.shares(step.terrain.level, survey);
        self.planes.start(tile, survey.blocks.len(), outputs.arrays.len());
        for (index, (block, horizons)) in survey.with_horizons().enumerate() {
            let view = BlockView { block, horizons, albedo: &step.albedo.of_block(block, step.terrain.region()) };
            self.kernel.start(1);
            match &day {
                Some(day) => day.iter().for_each(|(track, share)| {
                    let map = &track_maps[track.slot(2)];
                    self.kernel.add_known(&map.on_surface[index], &map.on_level[index], share);
                }),
                None => self.gather(step, view, interpolation, Content::Step(step.number))?,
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

    /// Computes those of the two tracks that a tile's maps do not hold yet.
    fn update(
        &mut self,
        step: &Step<'_, '_>,
        survey: &Survey,
        tracks: [SharedTrack; 2],
        maps: &mut [TrackMap; 2],
    ) -> Result<(), Error> {
        let mut missing = [None; 2];
        for track in tracks.into_iter().filter(|&track| maps[track.slot(2)].track != Some(track)) {
            missing[track.slot(2)] = Some(track);
        }
        if missing == [None; 2] {
            return Ok(());
        }
        let interpolation = Interpolation::by_latitude(&step.terrain.conventions);
        for (index, (block, horizons)) in survey.with_horizons().enumerate() {
            self.kernel.start(2);
            // A later step may have an albedo, so the beam on level ground is always wanted.
            let view = BlockView { block, horizons, albedo: &Lanes::splat(1.0) };
            self.gather(step, view, interpolation, Content::Tracks(missing))?;
            for ((map, gathered), track) in maps.iter_mut().zip(&self.kernel.gathered).zip(missing) {
                if track.is_some() {
                    (map.on_surface[index], map.on_level[index]) = (gathered.direct, gathered.level_beam);
                }
            }
        }
        maps.iter_mut().zip(missing).for_each(|(map, track)| map.track = track.or(map.track));
        Ok(())
    }

    fn gather(
        &mut self,
        step: &Step<'_, '_>,
        view: BlockView<'_>,
        interpolation: Interpolation,
        content: Content,
    ) -> Result<(), Error> {
        interpolation.for_each_node(view.block, |node, weights| {
            self.kernel.add(view, self.sunmaps.get(step, content, node)?, weights);
            Ok(())
        })
    }
}
