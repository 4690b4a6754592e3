use crate::Preset;
use crate::kernel::Cache;
use crate::track::SunmapSite;

pub(super) type Sunmaps = Cache<Key, 48>;

/// All that one of an insolation's sunmaps depends on. Angles are kept as their bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    first_band: usize,
    preset: Preset,
    directions: usize,
    noon_meridian: Option<u64>,
    latitude: u64,
    longitude: u64,
    layer: usize,
}

impl Key {
    pub(super) fn new(first_band: usize, site: &SunmapSite, layer: usize) -> Self {
        Self {
            first_band,
            preset: site.conventions.preset,
            directions: site.conventions.directions,
            noon_meridian: site.conventions.longitude.map(|longitude| longitude.degrees().to_bits()),
            latitude: site.latitude.degrees().to_bits(),
            longitude: site.longitude.degrees().to_bits(),
            layer,
        }
    }
}
