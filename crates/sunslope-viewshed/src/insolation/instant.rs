//! An instant's shadows. The sun rarely stands in a traced direction, and a peak or a wall may lie between two, so one
//! more ray is traced toward the sun itself.

use sunslope_geometry::GroundFrame;

use super::bands::Insolation;
use super::batch::Batch;
use crate::horizon::Tracer;
use crate::kernel::Node;
use crate::lanes::Lanes;
use crate::terrain::Survey;
use crate::track::{bearing_of, sectors};
use crate::viewshed::SunRay;
use crate::{Error, Terrain, Viewshed};

impl Insolation {
    /// A viewshed of `terrain`, with a ray toward the sun of each of these instants. [`at`](Self::at) then gives the
    /// exact shadows that a map has, and no longer looks the sun up between two traced directions. For longer
    /// intervals, and under [`Preset::Classic`](crate::Preset::Classic), it changes nothing.
    ///
    /// # Errors
    /// If the period is in clock time and the longitude is unknown, or the viewshed's cell is outside the terrain.
    pub fn aim(&self, terrain: &Terrain, mut viewshed: Viewshed) -> Result<Viewshed, Error> {
        let Some((row, column)) = viewshed.row_and_column.filter(|_| self.traces_the_sun(&terrain.conventions)) else {
            return Ok(viewshed);
        };
        let survey = terrain.survey_of_cell(row, column, &viewshed.cell)?;
        for batch in self.batches(terrain.conventions, self.measure) {
            let horizon = batch.sunward_horizons(terrain, &survey, &mut Tracer::default())?.pop().flatten();
            if let Some((azimuth, horizon)) = batch.sun_azimuth_at(&viewshed)?.zip(horizon) {
                viewshed.sun_rays.push(SunRay { azimuth, degrees: horizon.at(row, column) });
            }
        }
        Ok(viewshed)
    }
}

impl Batch<'_> {
    /// The horizon toward the sun of each block of a survey, where the sun is up; none at all unless this is an instant
    /// with exact shadows. The kernel takes it as the horizon in every direction.
    pub(crate) fn sunward_horizons(
        &self,
        terrain: &Terrain,
        survey: &Survey,
        tracer: &mut Tracer,
    ) -> Result<Vec<Option<Lanes>>, Error> {
        if !self.insolation.traces_the_sun(&terrain.conventions) {
            return Ok(Vec::new());
        }
        terrain.horizons_toward(survey, tracer, |frame: &GroundFrame| {
            let longitude = frame.longitude().map_or(0.0, |longitude| longitude.degrees() as f32);
            self.sun_azimuth(Node { latitude: frame.latitude().degrees() as f32, longitude, layer: 0 })
        })
    }

    /// The same for a point that has been [aimed](Insolation::aim) at this instant.
    pub(super) fn sunward_horizon_at(&self, viewshed: &Viewshed) -> Result<Option<Lanes>, Error> {
        if viewshed.sun_rays.is_empty() || !self.insolation.traces_the_sun(&viewshed.conventions) {
            return Ok(None);
        }
        let azimuth = self.sun_azimuth_at(viewshed)?;
        Ok(viewshed.sun_rays.iter().find(|ray| Some(ray.azimuth) == azimuth).map(|ray| Lanes::splat(ray.degrees)))
    }

    fn sun_azimuth_at(&self, viewshed: &Viewshed) -> Result<Option<f64>, Error> {
        self.sun_azimuth(Node { latitude: viewshed.cell.latitude, longitude: viewshed.cell.longitude, layer: 0 })
    }

    /// In radians; `None` if the sun is down. An instant is a batch of its own, with one track.
    fn sun_azimuth(&self, place: Node) -> Result<Option<f64>, Error> {
        let track = self.insolation.bands[self.bands.start].tracks[0];
        let days = track.paths(&self.site(place)?);
        Ok(sectors(&days, track.pieces(24.0), |(), _| ()).next().map(|(sector, ())| bearing_of(sector.middle)))
    }
}
