use std::collections::BTreeMap;
use std::fmt::Display;

use crate::Grid;

/// How a GeoTIFF's tiles are packed. None of the ways loses anything.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Compression {
    /// The fastest, and the largest.
    None,
    /// Deflate with the floating-point predictor, which every GIS reads.
    #[default]
    Deflate,
    /// Zstandard with the same predictor. It is slower to write, and needs GDAL 2.3.
    Zstd,
}

/// Everything about a GeoTIFF but its values.
#[derive(Debug, Clone)]
pub struct Layout {
    pub(super) grid: Grid,
    pub(super) band_names: Vec<String>,
    pub(super) unit: String,
    pub(super) metadata: BTreeMap<String, String>,
    pub(super) compression: Compression,
}

impl Layout {
    /// A file on `grid`, with a band for each name.
    pub fn new(grid: &Grid, band_names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            grid: grid.clone(),
            band_names: band_names.into_iter().map(Into::into).collect(),
            unit: String::new(),
            metadata: BTreeMap::new(),
            compression: Compression::default(),
        }
    }

    /// The number of bands.
    pub fn bands(&self) -> usize {
        self.band_names.len()
    }

    /// The unit of every band.
    #[must_use]
    pub fn with_unit(self, unit: impl Into<String>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    /// Adds metadata items, which `gdalinfo` lists as `name=value`.
    #[must_use]
    pub fn with_metadata(mut self, items: impl IntoIterator<Item = (impl Display, impl Display)>) -> Self {
        self.metadata.extend(items.into_iter().map(|(name, value)| (name.to_string(), value.to_string())));
        self
    }

    /// How tiles are packed.
    #[must_use]
    pub fn with_compression(self, compression: Compression) -> Self {
        Self { compression, ..self }
    }
}
