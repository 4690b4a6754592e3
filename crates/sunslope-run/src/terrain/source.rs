use std::path::Path;
use std::sync::Arc;

use ndarray::Array2;
use sunslope_geometry::Length;
use sunslope_raster::horizons::{HorizonFile, SURROUNDINGS_KEY};
use sunslope_raster::{Dem, Mask, Raster};
use sunslope_viewshed::{Grid, Layer, Preset, Region, Surroundings, Terrain, Warning, Window};

use super::aspect_north::AspectNorth;
use super::budget::Budget;
use super::extent::Extent;
use super::files::{Albedo, OrientationGrids, TerrainFiles};
use super::reading::read_elevations;
use crate::error::Error;
use crate::monitor::Monitor;
use crate::provenance::{Parameters, file_name, or_none};

/// An open DEM with its mask and other rasters, from [`TerrainFiles::open`]. Jobs read it window by window.
#[derive(Debug)]
pub struct TerrainSource {
    pub(super) files: TerrainFiles,
    pub(super) dem: Dem,
    pub(super) grid: Grid,
    pub(super) layers: Layers,
    pub(super) surroundings: Option<Surroundings>,
    pub(crate) search: Search,
    pub(super) budget: Budget,
}

#[derive(Debug)]
pub(super) struct Layers {
    pub(super) mask: Option<Mask>,
    pub(super) orientation: Option<OrientationGrids<Raster>>,
    pub(super) albedo: Option<Raster>,
    pub(super) horizons: Option<Arc<HorizonFile>>,
}

/// How horizons are traced.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Search {
    pub(crate) preset: Preset,
    pub(crate) directions: usize,
    pub(crate) max_distance: Option<Length>,
}

impl Layers {
    pub(super) fn rasters(&self) -> impl Iterator<Item = &Raster> {
        let grids = self.orientation.iter().flat_map(|grids| [&grids.slope, &grids.aspect]);
        self.mask.iter().filter_map(Mask::raster).chain(grids).chain(&self.albedo)
    }

    /// How many are held in memory with each window.
    pub(super) fn count(&self) -> usize {
        usize::from(self.mask.is_some())
            + usize::from(self.albedo.is_some())
            + 2 * usize::from(self.orientation.is_some())
    }
}

impl TerrainSource {
    /// The DEM.
    pub const fn dem(&self) -> &Dem {
        &self.dem
    }

    /// The DEM's grid, as the engine takes it.
    pub const fn grid(&self) -> &Grid {
        &self.grid
    }

    /// How its middle lies on the ground, with any longitude that was given for it.
    pub fn centre(&self) -> sunslope_geometry::GroundFrame {
        self.grid.centre().unwrap_or(self.dem.georeference().centre())
    }

    /// The whole terrain in memory, for a model that steps on it.
    ///
    /// # Errors
    /// If a raster cannot be read or holds an impossible value, or the mask selects no cell.
    pub fn load(&self, monitor: &Monitor<'_>) -> Result<Terrain, Error> {
        let (rows, columns) = self.grid.shape();
        let whole = self.grid.window(Region::new(0..rows, 0..columns), self.search.max_distance)?;
        let terrain =
            self.masked_terrain(&whole, Extent::default(), monitor)?.ok_or_else(|| self.nothing_to_compute())?;
        monitor.warn_all(None, terrain.warnings().into_iter().filter(is_about_the_build));
        Ok(terrain)
    }

    pub(crate) fn path(&self) -> &Path {
        &self.files.dem
    }

    /// Every file that is read.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.files.paths().chain([self.dem().raster().path()])
    }

    pub(crate) const fn has_albedo(&self) -> bool {
        self.files.albedo.is_some()
    }

    /// The terrain of one window, or `None` if the mask leaves nothing of it.
    pub(super) fn masked_terrain(
        &self,
        window: &Window,
        extent: Extent<'_>,
        monitor: &Monitor<'_>,
    ) -> Result<Option<Terrain>, Error> {
        let only = extent.only.map(|(_, cells)| cells(window.core())).transpose()?;
        let mask = self.mask_of(window.core())?.into_iter().chain(only).reduce(|one, other| one * other);
        if mask.as_ref().is_some_and(|mask| !mask.iter().copied().any(is_selected)) {
            return Ok(None);
        }
        let elevations = self.elevations(window, monitor)?;
        let terrain = self.terrain_on(&elevations, window, mask, monitor)?;
        if let Some(take) = extent.whole_dem.filter(|_| elevations.dim() == self.grid.shape()) {
            take(elevations);
        }
        Ok(Some(terrain))
    }

    pub(super) fn mask_of(&self, region: &Region) -> Result<Option<Array2<f32>>, Error> {
        Ok(self.layers.mask.as_ref().map(|mask| mask.read_window(region.rows(), region.columns())).transpose()?)
    }

    /// Those of a window and its halo.
    pub(super) fn elevations(&self, window: &Window, monitor: &Monitor<'_>) -> Result<Array2<f32>, Error> {
        let elevations = read_elevations(&self.dem, window.with_halo(), self.files.threads)?;
        monitor.warn_all(self.path(), self.dem.warnings());
        Ok(elevations)
    }

    pub(super) fn terrain_on(
        &self,
        elevations: &Array2<f32>,
        window: &Window,
        mask: Option<Array2<f32>>,
        monitor: &Monitor<'_>,
    ) -> Result<Terrain, Error> {
        let core = |raster| read(raster, window.core());
        let mut builder = Terrain::builder(&self.grid, elevations.view())
            .window(window)
            .preset(self.search.preset)
            .directions(self.search.directions)
            .orientation(self.files.orientation)
            .aspects_from_map_north(self.files.aspect_north == AspectNorth::Grid);
        if let Some(mask) = mask {
            builder = builder.mask(mask.view());
        }
        if let Some(grids) = &self.layers.orientation {
            builder = builder.orientation_grids(core(&grids.slope)?.view(), core(&grids.aspect)?.view());
        }
        if let Some(Albedo::Constant(albedo)) = self.files.albedo {
            builder = builder.albedo(albedo);
        }
        if let Some(albedo) = &self.layers.albedo {
            builder = builder.albedo(Albedo::USUAL).albedo_grid(core(albedo)?.view());
        }
        if let Some(surroundings) = &self.surroundings {
            builder = builder.surroundings(surroundings);
        }
        if let Some(horizons) = &self.layers.horizons {
            builder = builder.saved_horizons(horizons.clone());
        }
        let terrain = builder.build().map_err(|error| self.explain(error))?;
        for warning in terrain.warnings() {
            match warning {
                Warning::Terrain(doubt) => monitor.warn(self.file_of(Some(doubt.layer())), warning),
                Warning::MapNorth { .. } => monitor.warn(self.path(), warning),
                _ => {}
            }
        }
        Ok(terrain)
    }

    /// Names the file that the engine's error is about.
    pub(crate) fn explain(&self, error: sunslope_viewshed::Error) -> Error {
        let file = self.file_of(error.layer());
        Error::from(error).in_file(file)
    }

    fn file_of(&self, layer: Option<Layer>) -> &Path {
        let grids = self.files.orientation_grids.as_ref();
        let file = match layer {
            Some(Layer::Slope) => grids.map(|grids| grids.slope.as_path()),
            Some(Layer::Aspect) => grids.map(|grids| grids.aspect.as_path()),
            Some(Layer::Albedo) => self.files.albedo_grid(),
            Some(Layer::SavedHorizons) => self.files.horizons.as_deref(),
            Some(Layer::Surroundings) => self.files.surroundings.as_deref(),
            _ => None,
        };
        file.unwrap_or(self.path())
    }

    /// The error for a run in which no cell was computed.
    pub(super) fn nothing_to_compute(&self) -> Error {
        let cure = match self.layers.mask.as_ref().map(Mask::raster) {
            Some(Some(_)) => "give the wanted cells a value other than 0",
            Some(None) => "check that its polygons lie on the DEM, and that they hold the centre of a cell",
            None => return self.explain(sunslope_viewshed::Error::AllVoid),
        };
        Error::of_input(format!("selects no cell that has an elevation; {cure}")).in_file(self.files.mask.as_deref())
    }

    /// The DEM, and how its horizons are searched.
    pub(crate) fn parameters(&self) -> Parameters {
        let latitude = self.dem.georeference().centre().latitude().degrees();
        let given = self.files.surroundings.as_deref().map(|path| file_name(Some(path)));
        let surroundings = given.or(self.saved_surroundings().map(str::to_owned));
        let mut parameters = vec![
            ("dem", file_name(Some(self.path()))),
            ("z_unit", self.dem.vertical_unit().to_string()),
            ("centre_latitude", format!("{latitude:.5}")),
            ("preset", self.search.preset.name().to_owned()),
            ("directions", self.search.directions.to_string()),
            ("max_distance_m", or_none(self.search.max_distance.map(Length::metres))),
            ("mask", file_name(self.files.mask.as_deref())),
        ];
        parameters.extend(surroundings.map(|name| (SURROUNDINGS_KEY, name)));
        parameters
    }

    /// How the surfaces face, and what they reflect.
    pub(crate) fn surface_parameters(&self) -> Parameters {
        self.files.surface_parameters()
    }
}

pub(super) fn is_selected(mask: f32) -> bool {
    mask.abs() > 0.0
}

/// The others are given as a window is read, with the file that they are about.
pub(super) const fn is_about_the_build(warning: &Warning) -> bool {
    matches!(warning, Warning::Unoptimised)
}

fn read(raster: &Raster, region: &Region) -> Result<Array2<f32>, Error> {
    Ok(raster.read_window(0, region.rows(), region.columns())?)
}
