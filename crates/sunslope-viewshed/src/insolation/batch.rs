//! Bands are computed a few at a time, so that memory does not grow with their number.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::bands::Insolation;
use super::key::Key;
use crate::Error;
use crate::conventions::Conventions;
use crate::kernel::{
    BandConstants, BlockView, Interpolation, Kernel, Node, PackedSunmap, Packer, SkyIntegrators, SkyShare, Sums,
};
use crate::measure::Measure;
use crate::track::{Sector, SunmapSite};

/// The most bands in a batch.
const BATCH: usize = 16;
/// A batch takes no further band once it has this many steps, so that its sunmaps stay in the processor's cache.
const ENOUGH_STEPS: usize = 700;
/// The sunmaps that a thread keeps at hand.
const RECENT: usize = 8;

/// Some bands of an insolation, for one terrain or point.
#[derive(Debug, Clone)]
pub(crate) struct Batch<'a> {
    pub(super) insolation: &'a Insolation,
    pub(super) conventions: Conventions,
    pub(super) interpolation: Interpolation,
    pub(crate) bands: Range<usize>,
    pub(super) constants: Vec<BandConstants>,
}

impl Insolation {
    pub(crate) fn batches(&self, conventions: Conventions, measure: Measure) -> Vec<Batch<'_>> {
        let on_clock = self.clock.is_some();
        let interpolation = match &self.model {
            Some(_) => Interpolation::linear(&conventions, on_clock).by_elevation(),
            None if self.bands[0].steps.is_empty() => Interpolation::linear(&conventions, on_clock),
            None => Interpolation::for_steps(&conventions, on_clock),
        };
        let is_instant = self.traces_the_sun(conventions.preset);
        let most_bands = if is_instant { 1 } else { BATCH };
        let (mut batches, mut steps) = (Vec::<Batch<'_>>::new(), 0);
        for (index, band) in self.bands.iter().enumerate() {
            let constants = BandConstants::new(&band.steps, band.hours, self.sky.skymap.model(), measure);
            let constants = if is_instant { constants.of_instant() } else { constants };
            if let Some(batch) =
                batches.last_mut().filter(|batch| batch.bands.len() < most_bands && steps < ENOUGH_STEPS)
            {
                batch.bands.end += 1;
                batch.constants.push(constants);
            } else {
                let (bands, constants) = (index..index + 1, vec![constants]);
                batches.push(Batch { insolation: self, conventions, interpolation, bands, constants });
                steps = 0;
            }
            steps += band.steps.len();
        }
        batches
    }

    pub(crate) fn sky_integrators(&self, directions: usize) -> SkyIntegrators {
        let mut amounts = self.bands.iter().flat_map(|band| &band.steps).filter_map(|step| step.amounts);
        let mut mixed = self.mixed.iter().flat_map(|mixed| mixed.bands.iter().flatten()).flat_map(|sky| &sky.amounts);
        let has_horizon_band = self.model.is_some()
            || amounts.any(|amounts| amounts.horizon_band.mj_per_m2() != 0.0)
            || mixed.any(|amounts| amounts.horizon_band != 0.0);
        SkyIntegrators::new(self.sky.skymap, self.cloud_weights.as_deref(), directions)
            .with_horizon_band(has_horizon_band)
    }
}

impl Batch<'_> {
    pub(super) fn site(&self, node: Node) -> Result<SunmapSite, Error> {
        SunmapSite::new(self.conventions, self.insolation.clock, node.latitude, node.longitude)
    }

    /// `gap` is the share of a sector that something other than the horizon leaves open.
    pub(super) fn pack(&self, site: SunmapSite, layer: usize, gap: &dyn Fn(&Sector) -> f64) -> PackedSunmap {
        let (sky, bands) = (&self.insolation.sky, &self.insolation.bands[self.bands.clone()]);
        let (packer, mut sunmap) = (Packer { site, clouds: sky.clouds.as_ref(), gap }, PackedSunmap::default());
        let open_level = sky.skymap.model().radiance().on_open_level();
        for (index, band) in bands.iter().enumerate() {
            match &self.insolation.model {
                Some(model) => packer.pack_model(&mut sunmap, index, &band.tracks, &**model, layer, open_level),
                None => packer.pack_period(&mut sunmap, index, &band.tracks, sky),
            }
        }
        packer.pack_steps(&mut sunmap, bands.iter().map(|band| band.steps.as_slice()));
        sunmap
    }
}

/// A sunmap that a thread keeps at hand.
#[derive(Debug)]
struct Recent {
    first_band: usize,
    node: Node,
    sunmap: Arc<OnceLock<PackedSunmap>>,
}

/// One thread's kernel, fed from the insolation's cache of sunmaps.
#[derive(Debug)]
pub(crate) struct BatchKernel {
    kernel: Kernel,
    recent: Vec<Recent>,
}

impl BatchKernel {
    pub(crate) fn new(directions: usize) -> Self {
        Self { kernel: Kernel::new(directions), recent: Vec::new() }
    }

    pub(crate) fn compute(
        &mut self,
        batch: &Batch<'_>,
        view: BlockView<'_>,
        share: SkyShare<'_>,
    ) -> Result<&[Sums], Error> {
        self.kernel.start(batch.bands.len());
        batch.interpolation.for_each_node(view.block, |node, blend| {
            let place = self.fetch(batch, node)?;
            self.recent[place].sunmap.get().inspect(|sunmap| self.kernel.add(view, sunmap, blend));
            Ok::<_, Error>(())
        })?;
        Ok(self.kernel.finish(view, share, &batch.constants))
    }

    /// The place of a node's sunmap among the recent ones.
    fn fetch(&mut self, batch: &Batch<'_>, node: Node) -> Result<usize, Error> {
        let first_band = batch.bands.start;
        let is_it = |kept: &Recent| (kept.first_band, kept.node) == (first_band, node);
        if let Some(place) = self.recent.iter().position(is_it) {
            return Ok(place);
        }
        let site = batch.site(node)?;
        let pack = || batch.pack(site, node.layer, &|_| 1.0);
        let sunmap = batch.insolation.cache.get(Key::new(first_band, &site, node.layer), pack);
        self.recent.truncate(RECENT - 1);
        self.recent.insert(0, Recent { first_band, node, sunmap });
        Ok(0)
    }
}
