//! Insolation at one point, from its horizon angles or by the paper's raster overlay.

use fearless_simd::Level;
use sunslope_geometry::Irradiation;

use super::Insolation;
use super::beams::Beams;
use super::kernel::{Batch, Domes, Kernel, SkyShare, Sums};
use crate::lanes::Lanes;
use crate::measure::Measure;
use crate::sky::{Pixel, Spot, SunPixels, pixels};
use crate::terrain::{Block, Survey};
use crate::{DiffuseModel, Error, SkyImage, Viewshed};

/// What a point receives in one interval. An instant counts as lasting an hour, so its Wh/m² are W/m², and its
/// duration is the share of the solar disc that is in view.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Totals {
    /// The sum of the next three.
    pub global: Irradiation,
    /// From the sun.
    pub direct: Irradiation,
    /// From the sky.
    pub diffuse: Irradiation,
    /// From the ground in view; nothing without an albedo.
    pub reflected: Irradiation,
    /// The hours of direct sun.
    pub duration_hours: f64,
    /// As [`Quantity::SkyView`](crate::Quantity::SkyView).
    pub sky_view: f64,
}

impl Totals {
    fn of(sums: &Sums, sky_view: &Lanes) -> Self {
        let first = |lanes: &Lanes| f64::from(lanes.0[0][0]);
        let [global, direct, diffuse, reflected] = [&sums.global, &sums.direct, &sums.diffuse, &sums.reflected]
            .map(|lanes| Irradiation::from_wh_per_m2(first(lanes)));
        Self { global, direct, diffuse, reflected, duration_hours: first(&sums.hours), sky_view: first(sky_view) }
    }
}

fn survey_of(viewshed: &Viewshed) -> Survey {
    let block = Block { elevation: Lanes::splat(viewshed.cell.elevation), ..Block::like(0, 0, &viewshed.cell) };
    Survey {
        blocks: vec![block],
        horizons: viewshed.horizon.iter().copied().map(Lanes::splat).collect(),
        ..Survey::default()
    }
}

impl Insolation {
    fn at_points(&self) -> Measure {
        Measure { par: self.measure.par, ..Measure::default() }
    }

    /// Each interval's totals at a point: the same values that a map has there.
    ///
    /// # Errors
    /// If the period is in clock time and the longitude is unknown.
    pub fn at(&self, viewshed: &Viewshed) -> Result<Vec<Totals>, Error> {
        let (survey, level, almanac) = (survey_of(viewshed), Level::new(), viewshed.almanac);
        let domes = Domes::new(self, almanac.directions);
        let (light, uniform) = domes.shares(level, &survey);
        let (block, share) = (&survey.blocks[0], SkyShare { light: &light[0], uniform: &uniform[0] });
        let (mut kernel, mut totals) = (Kernel::default(), Vec::with_capacity(self.bands.len()));
        for bands in self.batches() {
            let batch = Batch { insolation: self, domes: &domes, almanac, bands, level, measure: self.at_points() };
            let sums = kernel.compute(&batch, block, &survey.horizons, share)?;
            totals.extend(sums.iter().map(|sums| Totals::of(sums, &share.sky_view(block))));
        }
        Ok(totals)
    }

    /// Each interval's totals by overlaying the sunmap and the skymap on an image of the visible sky, which takes the
    /// place of the viewshed's horizon: [`Viewshed::image`], a canopy, or one overlaid with the other.
    ///
    /// # Errors
    /// If the period is in clock time and the longitude is unknown.
    pub fn by_overlay(&self, viewshed: &Viewshed, visible: &SkyImage) -> Result<Vec<Totals>, Error> {
        let (survey, level, cell) = (survey_of(&viewshed.clone().unobstructed()), Level::new(), &viewshed.cell);
        let block = &survey.blocks[0];
        // The kernel takes off what is behind the surface, so only pixels in front of it count here.
        let cosine = |pixel: &Pixel| {
            let along_normal = pixel.vector().iter().zip(cell.normal).map(|(a, b)| a * f64::from(b)).sum::<f64>();
            (along_normal + f64::from(block.unoriented())).max(0.0)
        };

        let domes = Domes::new(self, viewshed.almanac.directions);
        let (light, uniform) = domes.shares(level, &survey);
        let skymap = self.sky.skymap;
        let clouds = |pixel: &Pixel| {
            self.cloud_weights.as_ref().map_or(1.0, |weights| weights[skymap.index_at(pixel.zenith, pixel.azimuth)])
        };
        let through = |open: &Lanes, gap: f64| Lanes::splat(open.0[0][0] * gap as f32);
        let light = through(&light[0], sky_gap(visible, skymap.model(), |pixel| cosine(pixel) * clouds(pixel)));
        let uniform = through(&uniform[0], sky_gap(visible, DiffuseModel::Uniform, cosine));
        let share = SkyShare { light: &light, uniform: &uniform };

        let spot = Spot::new(viewshed.almanac, self.utc_offset, cell.latitude, cell.longitude)?;
        let sun_pixels = SunPixels::new(spot.latitude, visible.size(), |pixel| cosine(pixel) > 0.0);
        let (mut kernel, mut totals) = (Kernel::default(), Vec::with_capacity(self.bands.len()));
        for bands in self.batches() {
            let gap = |sector: &_| sun_pixels.gap_fraction(sector, visible);
            let beams = Beams::new(&self.bands[bands.clone()], &spot, self.sky.clouds.as_ref(), gap);
            let batch = Batch {
                insolation: self,
                domes: &domes,
                almanac: viewshed.almanac,
                bands,
                level,
                measure: self.at_points(),
            };
            kernel.start(&batch, block, &survey.horizons);
            kernel.add(level, block, &beams, &Lanes::splat(1.0));
            totals.extend(
                kernel.finish(&batch, block, share).iter().map(|sums| Totals::of(sums, &share.sky_view(block))),
            );
        }
        Ok(totals)
    }
}

/// The mean of `visible`, with each pixel counting by its solid angle, its radiance and `weight`.
fn sky_gap(visible: &SkyImage, model: DiffuseModel, weight: impl Fn(&Pixel) -> f64) -> f64 {
    let ([a, b], values) = (model.radiance_terms(), visible.view());
    let (open, all) = pixels(visible.size()).fold((0.0, 0.0), |(open, all), pixel| {
        let solid_angle = if pixel.zenith > 0.0 { pixel.zenith.sin() / pixel.zenith } else { 1.0 };
        let light = solid_angle * (a + b * pixel.zenith.cos()) * weight(&pixel);
        (open + light * f64::from(values[pixel.index]), all + light)
    });
    if all > 0.0 { open / all } else { 0.0 }
}
