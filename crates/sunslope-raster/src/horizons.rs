//! Horizon files: GeoTIFFs with a band for each direction, which know the DEM that they were traced on.

use std::fmt;
use std::path::Path;

use ndarray::{Array2, ArrayView2};
use sunslope_files::Error;
use sunslope_geometry::Length;
use sunslope_viewshed::{BoxedError, HorizonSource, Preset, Region};

use crate::{Dem, Grid, Layout, Raster};

const VERSION: &str = "1";
const VERSION_KEY: &str = "SUNSLOPE_HORIZONS_VERSION";
const FINGERPRINT_KEY: &str = "SUNSLOPE_DEM_FINGERPRINT";
const PRESET_KEY: &str = "preset";
/// The metadata item that names the file of any surroundings that the horizons were traced with.
pub const SURROUNDINGS_KEY: &str = "surroundings";
const MAX_DISTANCE_KEY: &str = "max_distance_m";

/// The layout of a horizon file, whose bands take the tiles of
/// [`Terrain::horizons`](sunslope_viewshed::Terrain::horizons). To be opened again it also needs its [`metadata`].
pub fn layout(grid: &Grid, directions: usize) -> Layout {
    let names = (0..directions).map(|index| format!("azimuth {}", (360.0 * index as f64 / directions as f64) as f32));
    Layout::new(grid, names).with_unit("degrees")
}

/// The metadata items that tie a horizon file to its DEM, which this reads through once.
///
/// # Errors
/// If the DEM cannot be read.
pub fn metadata(dem: &Dem, preset: Preset, max_distance: Option<Length>) -> Result<Vec<(&'static str, String)>, Error> {
    Ok(items(fingerprint(dem)?, preset, max_distance))
}

/// The same from all of the DEM's elevations, as [`Dem::read_window`] has given them.
pub fn metadata_of(
    elevations: ArrayView2<'_, f32>,
    preset: Preset,
    max_distance: Option<Length>,
) -> Vec<(&'static str, String)> {
    items(Fingerprint::EMPTY.followed_by(elevations).to_string(), preset, max_distance)
}

fn items(fingerprint: String, preset: Preset, max_distance: Option<Length>) -> Vec<(&'static str, String)> {
    vec![
        (VERSION_KEY, VERSION.to_owned()),
        (FINGERPRINT_KEY, fingerprint),
        (PRESET_KEY, preset.name().to_owned()),
        (MAX_DISTANCE_KEY, max_distance.map_or("none".to_owned(), |distance| distance.metres().to_string())),
    ]
}

/// Saved horizons, for [`TerrainBuilder::saved_horizons`](sunslope_viewshed::TerrainBuilder::saved_horizons).
#[derive(Debug)]
pub struct HorizonFile {
    raster: Raster,
    preset: Preset,
    max_distance: Option<Length>,
}

impl HorizonFile {
    /// Opens the file and checks that it belongs to `dem`, which it reads through once.
    ///
    /// # Errors
    /// If it is no horizon file, is of a later version, or was traced on another grid or other elevations.
    pub fn open(path: impl AsRef<Path>, dem: &Dem) -> Result<Self, Error> {
        let raster = Raster::open(path)?;
        let refuse =
            |problem: String| Error::invalid(raster.path(), format!("{problem}; trace and save the horizons again"));
        let item = |key: &str| {
            raster
                .metadata()
                .get(key)
                .map(String::as_str)
                .ok_or_else(|| refuse(format!("is not a horizon file: it has no {key}")))
        };
        let unreadable = |key: &str| refuse(format!("its {key} cannot be read"));
        if item(VERSION_KEY)? != VERSION {
            let version = item(VERSION_KEY)?;
            return Err(Error::invalid(
                raster.path(),
                format!("is a horizon file of version {version}; use a later sunslope"),
            ));
        }
        if raster.check_on_grid_of(dem.raster()).is_err() || item(FINGERPRINT_KEY)? != fingerprint(dem)? {
            let dem = dem.raster().path().display();
            return Err(refuse(format!("belongs to another DEM than {dem}, or to another unit of elevation")));
        }
        let preset = item(PRESET_KEY)?;
        let preset =
            Preset::ALL.iter().copied().find(|known| known.name() == preset).ok_or_else(|| unreadable(PRESET_KEY))?;
        let max_distance = match item(MAX_DISTANCE_KEY)? {
            "none" => None,
            metres => Some(
                metres
                    .parse()
                    .ok()
                    .and_then(|metres| Length::from_metres(metres).ok())
                    .ok_or_else(|| unreadable(MAX_DISTANCE_KEY))?,
            ),
        };
        Ok(Self { raster, preset, max_distance })
    }

    /// The preset that it was traced with, which decides where its north is. Build the terrain with the same.
    pub const fn preset(&self) -> Preset {
        self.preset
    }

    /// How far its rays were followed.
    pub const fn max_distance(&self) -> Option<Length> {
        self.max_distance
    }

    /// The name of the file of surroundings that it was traced with, if it was.
    pub fn surroundings(&self) -> Option<&str> {
        self.raster.metadata().get(SURROUNDINGS_KEY).map(String::as_str)
    }
}

impl HorizonSource for HorizonFile {
    fn directions(&self) -> usize {
        self.raster.bands().len()
    }

    fn read(&self, direction: usize, region: &Region) -> Result<Array2<f32>, BoxedError> {
        Ok(self.raster.read_window(direction, region.rows(), region.columns())?)
    }
}

/// 64-bit FNV-1a over the elevations in metres, row by row, a whole float32 at a time. Part of the format.
struct Fingerprint(u64);

impl Fingerprint {
    const EMPTY: Self = Self(0xcbf2_9ce4_8422_2325);

    fn followed_by(self, rows: ArrayView2<'_, f32>) -> Self {
        Self(rows.iter().fold(self.0, |hash, metres| {
            // Adding zero makes -0 and 0 one value.
            let bits = if metres.is_nan() { u32::MAX } else { (metres + 0.0).to_bits() };
            (hash ^ u64::from(bits)).wrapping_mul(0x0100_0000_01b3)
        }))
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

fn fingerprint(dem: &Dem) -> Result<String, Error> {
    const CELLS_AT_ONCE: usize = 1 << 22;
    let (rows, columns) = dem.grid().shape();
    // A multiple of the height of the usual tiles.
    let strip = (CELLS_AT_ONCE / columns).clamp(1, 512);
    let mut hash = Fingerprint::EMPTY;
    for first in (0..rows).step_by(strip) {
        hash = hash.followed_by(dem.read_window(first..rows.min(first + strip), 0..columns)?.view());
    }
    Ok(hash.to_string())
}
