//! An instant's shadows. The sun rarely stands in a traced direction, and a peak or a wall may lie between two, so one
//! more ray is traced toward the sun itself.

use std::f64::consts::FRAC_PI_2;

use fearless_simd::{Level, dispatch};
use sunslope_geometry::GroundFrame;

use super::bands::Insolation;
use super::batch::Batch;
use crate::block::{Block, Facing};
use crate::grid::PATCH_SIDE;
use crate::horizon::{Sunward, Tracer};
use crate::kernel::Node;
use crate::lanes::{Bounds, Lanes, greatest, least};
use crate::terrain::Survey;
use crate::track::{altitude_of, bearing_of, disc_radius};
use crate::viewshed::SunRay;
use crate::{Error, Terrain, Viewshed};

/// In radians: more than the sun's altitude differs between a cell and the nodes whose sunmaps it takes.
const NODE_REACH: f64 = 0.004;
/// Rather less than the Earth's radius.
const METRES_PER_RADIAN: f64 = 6e6;

/// The sun at the middle of a patch. Angles are in radians.
struct SunOfPatch {
    direction: [f64; 3],
    altitude: f64,
    /// For no cell of the patch is its centre farther from there than `spread`, or its rim than `reach`.
    spread: f64,
    reach: f64,
}

impl Insolation {
    /// A viewshed of `terrain`, with a ray toward the sun of each of these instants. [`at`](Self::at) then gives the
    /// exact shadows that a map has, and no longer looks the sun up between two traced directions. For longer
    /// intervals, and under [`Preset::Classic`](crate::Preset::Classic), it changes nothing.
    ///
    /// # Errors
    /// If the period is in clock time and the longitude is unknown, or the viewshed's cell is outside the terrain.
    pub fn aim(&self, terrain: &Terrain, mut viewshed: Viewshed) -> Result<Viewshed, Error> {
        let Some((row, column)) = viewshed.row_and_column.filter(|_| self.traces_the_sun(terrain.conventions.preset))
        else {
            return Ok(viewshed);
        };
        let survey = terrain.survey_of_cell(row, column, &viewshed.cell)?;
        for batch in self.batches(terrain.conventions, self.measure) {
            // Another instant may have the same azimuth, so the ray is not cut to this sun's altitude.
            let whole_ray = |sunward| Sunward { tangents: Sunward::ANY_TANGENT, ..sunward };
            let sun_at = |frame: &GroundFrame| Ok(batch.sunward(frame)?.map(whole_ray));
            let horizon = terrain.horizons_toward(&survey, &mut Tracer::default(), sun_at)?[0];
            if batch.sunward(survey.first_frame())?.is_some() {
                let azimuth = batch.sun_azimuth_at(&viewshed)?;
                viewshed.sun_rays.push(SunRay { azimuth, degrees: horizon.at(row, column) });
            }
        }
        Ok(viewshed)
    }
}

impl Batch<'_> {
    /// The horizon toward the sun of each block of a survey; none at all unless this is an instant with exact shadows.
    /// The kernel takes it as the horizon in every direction.
    pub(crate) fn sunward_horizons(
        &self,
        terrain: &Terrain,
        survey: &Survey,
        tracer: &mut Tracer,
    ) -> Result<Vec<Lanes>, Error> {
        if !self.insolation.traces_the_sun(terrain.conventions.preset) {
            return Ok(Vec::new());
        }
        terrain.horizons_toward(survey, tracer, |frame| self.sunward(frame))
    }

    /// For each block, whether all of its cells see the whole sun beyond doubt, given their `sunward` horizons.
    pub(crate) fn wholly_lit(&self, survey: &Survey, sunward: &[Lanes]) -> Result<Vec<bool>, Error> {
        let mut lit = vec![false; sunward.len()];
        for (frame, blocks) in survey.frames().filter(|_| self.insolation.sky.clouds.is_none()) {
            let SunOfPatch { direction, altitude, reach, .. } = self.sun_of_patch(frame)?;
            let toward_sun = direction.map(|part| part as f32);
            // The search gives every lower horizon as this one, but for rounding.
            let (lowest_degrees, least_cosine) = ((altitude - reach).to_degrees() as f32 + 1e-3, 2.0 * reach as f32);
            dispatch!(Level::new(), simd => for index in blocks.filter(|_| altitude > 2.0 * reach) {
                let Block { normal, unoriented, .. } = &survey.blocks[index];
                let cosines = Facing::new(simd, normal, *unoriented).cosines(toward_sun);
                lit[index] = (least(cosines) > least_cosine) & (greatest(sunward[index].halves(simd)) < lowest_degrees);
            });
        }
        Ok(lit)
    }

    /// The horizon toward the sun of a point that has been [aimed](Insolation::aim) at this instant.
    pub(super) fn sunward_horizon_at(&self, viewshed: &Viewshed) -> Result<Option<Lanes>, Error> {
        if viewshed.sun_rays.is_empty() || !self.insolation.traces_the_sun(viewshed.conventions.preset) {
            return Ok(None);
        }
        let azimuth = self.sun_azimuth_at(viewshed)?;
        Ok(viewshed.sun_rays.iter().find(|ray| ray.azimuth == azimuth).map(|ray| Lanes::splat(ray.degrees)))
    }

    /// The ray for the patch around `frame`, unless the sun is down for all of it. Only a horizon that cuts the sun's
    /// disc has to be known exactly, which lets most of the ray be skipped.
    fn sunward(&self, frame: &GroundFrame) -> Result<Option<Sunward>, Error> {
        let SunOfPatch { direction, altitude, spread, reach } = self.sun_of_patch(frame)?;
        let tangent = |radians: f64| radians.clamp(0.0, FRAC_PI_2).tan() as f32;
        let tangents = Bounds { lowest: tangent(altitude - reach), highest: tangent(altitude + reach) };
        Ok((altitude + spread > 0.0).then(|| Sunward { azimuth: bearing_of(direction), tangents }))
    }

    fn sun_of_patch(&self, frame: &GroundFrame) -> Result<SunOfPatch, Error> {
        let longitude = frame.longitude().map_or(0.0, |longitude| longitude.degrees() as f32);
        let direction = self.sun_at(frame.latitude().degrees() as f32, longitude)?;
        let patch_metres = PATCH_SIDE as f64 * (frame.cell_width().metres() + frame.cell_height().metres());
        let (altitude, spread) = (altitude_of(direction), NODE_REACH + patch_metres / METRES_PER_RADIAN);
        Ok(SunOfPatch { direction, altitude, spread, reach: spread + disc_radius(altitude - spread) })
    }

    fn sun_azimuth_at(&self, viewshed: &Viewshed) -> Result<f64, Error> {
        self.sun_at(viewshed.cell.latitude, viewshed.cell.longitude).map(bearing_of)
    }

    /// East, north and up. An instant is a batch of its own, with one track of one day.
    fn sun_at(&self, latitude: f32, longitude: f32) -> Result<[f64; 3], Error> {
        let track = self.insolation.bands[self.bands.start].tracks[0];
        let site = self.site(Node { latitude, longitude, layer: 0 })?;
        Ok(track.paths(&site)[0].toward_sun(track.hours.start))
    }
}
