//! The viewshed, the sunmaps and the skymap of one place.

mod tables;

use std::fmt;
use std::path::PathBuf;

use ndarray::{Array2, ArrayView2, Axis};
use sunslope_files::output::commit_all;
use sunslope_geometry::{Angle, Azimuth, Length};
use sunslope_plot::picture::SkyPicture;
use sunslope_raster::points::Location;
use sunslope_raster::{Grid, Layout, write_geotiff};
use sunslope_viewshed::{HalfYear, Period, Sunmap, Viewshed};

use crate::canopy::Canopy;
use crate::error::Error;
use crate::lighting::{Lighting, Origin};
use crate::maps::RasterOptions;
use crate::monitor::Monitor;
use crate::setters::setters;
use crate::table_writer::TableWriter;
use crate::terrain::TerrainSource;

const PROJECTION: &str = "equiangular hemisphere: zenith in the middle, north up, east right";

/// Writes a folder with the viewshed, sunmaps and skymap of one place: their rasters, their tables and a picture.
#[derive(Debug, Clone)]
pub struct SkyJob {
    folder: PathBuf,
    location: Location,
    height: Length,
    canopy: Canopy,
    rasters: RasterOptions,
}

/// What a [`SkyJob`] wrote. It displays as a line.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SkySummary {
    /// The folder.
    pub path: PathBuf,
    /// The place's sky view factor.
    pub sky_view: f64,
    /// The sectors of its sunmaps.
    pub sun_sectors: usize,
}

impl fmt::Display for SkySummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "wrote {}: sky view {:.3}, {} sun sectors", self.path.display(), self.sky_view, self.sun_sectors)
    }
}

impl SkyJob {
    /// A job that writes the sky of this place into this folder.
    pub fn new(folder: impl Into<PathBuf>, location: Location) -> Self {
        let (canopy, rasters) = Default::default();
        Self { folder: folder.into(), location, height: Length::ZERO, canopy, rasters }
    }

    setters! {
        /// With the height above the ground.
        with_height(height: Length);
        /// With a canopy, or another size of raster.
        with_canopy(canopy: Canopy);
        /// With this way of writing rasters. They are always GeoTIFFs.
        with_rasters(rasters: RasterOptions);
    }

    /// Draws the sky under light from [`Lighting::of_sky`].
    ///
    /// # Errors
    /// If the light is a station's, the place is off the DEM or on a void, or a file cannot be written.
    pub fn run(
        &self,
        terrain: &TerrainSource,
        lighting: &Lighting,
        monitor: &Monitor<'_>,
    ) -> Result<SkySummary, Error> {
        let Origin::Sky { period, sky } = &lighting.origin else {
            return Err(Error::of_setting("a station's light has no sunmap; give the light of a period under a sky"));
        };
        let (size, existing) = (self.canopy.size, self.rasters.existing);
        let viewshed = terrain.viewshed(self.location, self.height, monitor)?;
        let visible = self.canopy.visible(&viewshed)?;
        let sunmap = Sunmap::new(period, &viewshed).map_err(|error| terrain.explain(error))?;
        let skymap = sky.skymap().raster(size)?;
        let totals = lighting.insolation().by_overlay(&viewshed, &visible)?;
        let summary =
            SkySummary { path: self.folder.clone(), sky_view: totals[0].sky_view, sun_sectors: sunmap.sectors().len() };

        let own = vec![
            ("at", self.location.to_string()),
            ("height_m", self.height.metres().to_string()),
            ("projection", PROJECTION.to_owned()),
        ];
        let parameters = [terrain.parameters(), lighting.parameters(), own].concat();
        let raster = |name: &str, unit: &str, values: ArrayView2<'_, f32>| {
            let layout =
                Layout::new(&Grid::new(values.dim())?, [name]).with_unit(unit).with_metadata(parameters.clone());
            let (path, layout) =
                (self.folder.join(format!("{name}.tif")), layout.with_compression(self.rasters.compression));
            Ok::<_, Error>(write_geotiff(path, existing, &layout, values.insert_axis(Axis(0)))?)
        };
        let sectors = |name: &str, ids: &Array2<u32>| {
            raster(name, "sector id", ids.mapv(|id| if id == 0 { f32::NAN } else { id as f32 }).view())
        };

        let inside =
            Array2::from_shape_fn(skymap.dim(), |at| if skymap[at] > 0 { visible.view()[at] } else { f32::NAN });
        let mut files = vec![raster("viewshed", "fraction", inside.view())?, sectors("skymap", &skymap)?];
        let halves = [HalfYear::DecemberToJune, HalfYear::JuneToDecember];
        let sunmaps = halves.iter().map(|&half| sunmap.raster(half, size)).collect::<Result<Vec<_>, _>>()?;
        for (&half, ids) in halves.iter().zip(&sunmaps) {
            files.push(sectors(&format!("sunmap_{}", tables::name_of(half)), ids)?);
        }
        for (name, table) in [
            ("horizon.csv", tables::horizon(&viewshed)),
            ("sunmap_sectors.csv", tables::sunmap(&sunmap, &visible)),
            ("skymap_sectors.csv", tables::skymap(sky.skymap(), &visible)),
            ("insolation.csv", lighting.totals_table(&[Some(totals)])),
        ] {
            let mut writer = TableWriter::create(Some(&self.folder.join(name)), existing)?;
            writer.append(&table)?;
            files.extend(writer.into_file()?);
        }

        let mut picture = SkyPicture::new(visible.view()).with_skymap(skymap.view());
        picture = sunmaps.iter().fold(picture, |picture, ids| picture.with_sunmap(ids.view()));
        for (zenith, azimuth, text) in hour_labels(period, &sunmap, &viewshed)? {
            picture = picture.with_label(zenith, azimuth, text);
        }
        files.push(picture.write(
            self.folder.join("overlay.png"),
            existing,
            &format!("The sky at {}", self.location),
        )?);
        commit_all(files)?;
        Ok(summary)
    }
}

/// The sun at each whole hour of the day on which it stands highest.
fn hour_labels(period: &Period, sunmap: &Sunmap, viewshed: &Viewshed) -> Result<Vec<(Angle, Azimuth, String)>, Error> {
    let Some(highest) = sunmap.sectors().iter().min_by(|a, b| a.zenith.degrees().total_cmp(&b.zenith.degrees())) else {
        return Ok(Vec::new());
    };
    let day = Period::day(highest.first.plus_days(highest.last.days_since(highest.first) / 2)?);
    let day = period.utc_offset().map_or(day, |offset| day.with_utc_offset(offset));
    let mut labels = Vec::new();
    for hour in (0..24).map(f64::from) {
        for sector in Sunmap::new(&day.with_hours(hour, hour)?, viewshed)?.sectors() {
            labels.push((sector.zenith, sector.azimuth, hour.to_string()));
        }
    }
    Ok(labels)
}
