//! Insolation at one point, from its horizon angles or by the paper's raster overlay.

use fearless_simd::Level;
use sunslope_geometry::Irradiation;

use super::bands::Insolation;
use super::batch::{Batch, BatchKernel};
use crate::kernel::{AmountTable, Blend, BlockView, HORIZON_BAND_DEGREES, Kernel, SkyShare, Sums};
use crate::lanes::Lanes;
use crate::measure::Measure;
use crate::sky::{Pixel, Radiance, pixels};
use crate::sunmap::SunPixels;
use crate::terrain::Survey;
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
        let first = |lanes: &Lanes| f64::from(lanes.first());
        let [global, direct, diffuse, reflected] = [&sums.global, &sums.direct, &sums.diffuse, &sums.reflected]
            .map(|lanes| Irradiation::from_wh_per_m2(first(lanes)));
        Self { global, direct, diffuse, reflected, duration_hours: first(&sums.hours), sky_view: first(sky_view) }
    }
}

impl Insolation {
    fn batches_at(&self, viewshed: &Viewshed) -> Vec<Batch<'_>> {
        self.batches(viewshed.conventions, Measure { par: self.measure.par, ..Measure::default() })
    }

    /// Each interval's totals at a point: the same values that a map has there. For the exact shadows of an
    /// instant, [`aim`](Self::aim) the viewshed first.
    ///
    /// # Errors
    /// If the period is in clock time and the longitude is unknown.
    pub fn at(&self, viewshed: &Viewshed) -> Result<Vec<Totals>, Error> {
        let survey = Survey::of_point(viewshed);
        let shares = self.sky_integrators(survey.directions).shares(Level::new(), &survey);
        let (view, share) = (BlockView::new(&survey.blocks[0], &survey.horizons), shares.of_block(0));
        let (mut kernel, mut totals) = (BatchKernel::new(survey.directions), Vec::with_capacity(self.bands.len()));
        let (weights, mut table) = (self.weights_at(viewshed)?, AmountTable::default());
        for batch in self.batches_at(viewshed) {
            batch.tabulate(weights.as_ref(), &mut table);
            let view = view.under(weights.as_ref().map(|weights| table.of_block(weights, 0)));
            let sunward = batch.sunward_horizon_at(viewshed)?;
            let sums = kernel.compute(&batch, view.toward(sunward.as_ref()), share)?;
            totals.extend(sums.iter().map(|sums| Totals::of(sums, &share.sky_view(view.block))));
        }
        Ok(totals)
    }

    /// Each interval's totals by overlaying the sunmap and the skymap on an image of the visible sky, which takes the
    /// place of the viewshed's horizon: [`Viewshed::image`], a canopy, or one overlaid with the other.
    ///
    /// # Errors
    /// If the period is in clock time and the longitude is unknown.
    pub fn by_overlay(&self, viewshed: &Viewshed, visible: &SkyImage) -> Result<Vec<Totals>, Error> {
        let (survey, cell) = (Survey::of_point(&viewshed.clone().unobstructed()), &viewshed.cell);
        let (block, skymap) = (&survey.blocks[0], self.sky.skymap);
        // The kernel takes off what is behind the surface, so only pixels in front of it count here.
        let cosine = |pixel: &Pixel| {
            let along_normal = pixel.vector().iter().zip(cell.normal).map(|(a, b)| a * f64::from(b)).sum::<f64>();
            (along_normal + f64::from(block.unoriented)).max(0.0)
        };

        let clouds = |pixel: &Pixel| {
            self.cloud_weights.as_ref().map_or(1.0, |weights| weights[skymap.index_at(pixel.zenith, pixel.azimuth)])
        };
        let in_band = |pixel: &Pixel| f64::from(pixel.zenith.to_degrees() > f64::from(90.0 - HORIZON_BAND_DEGREES));
        let through = |open: &Lanes, model, weight: &dyn Fn(&Pixel) -> f64| {
            Lanes::splat(open.first() * sky_gap(visible, model, |pixel| cosine(pixel) * weight(pixel)) as f32)
        };
        let shares = self.sky_integrators(survey.directions).shares(Level::new(), &survey);
        let open = shares.of_block(0);
        let share = SkyShare {
            background: &through(open.background, skymap.model(), &clouds),
            uniform: &through(open.uniform, DiffuseModel::Uniform, &|_| 1.0),
            horizon_band: &through(open.horizon_band, DiffuseModel::Uniform, &in_band),
            open_level: open.open_level,
        };

        let sun_pixels = SunPixels::new(viewshed.latitude(), visible.size(), |pixel| cosine(pixel) > 0.0);
        let (view, mut kernel) = (BlockView::new(block, &survey.horizons), Kernel::new(survey.directions));
        let mut totals = Vec::with_capacity(self.bands.len());
        let (weights, mut table) = (self.weights_at(viewshed)?, AmountTable::default());
        for batch in self.batches_at(viewshed) {
            batch.tabulate(weights.as_ref(), &mut table);
            let view = view.under(weights.as_ref().map(|weights| table.of_block(weights, 0)));
            let node = batch.interpolation.exactly_at(block);
            let gap = |sector: &_| sun_pixels.gap_fraction(sector, visible);
            let sunmap = batch.pack(batch.site(node)?, node.layer, &gap);
            kernel.start(batch.bands.len());
            kernel.add(view, &sunmap, Blend::WHOLE);
            let sums = kernel.finish(view, share, &batch.constants);
            totals.extend(sums.iter().map(|sums| Totals::of(sums, &share.sky_view(block))));
        }
        Ok(totals)
    }
}

/// The mean of `visible`, with each pixel counting by its solid angle, its radiance and `weight`.
fn sky_gap(visible: &SkyImage, model: DiffuseModel, weight: impl Fn(&Pixel) -> f64) -> f64 {
    let (Radiance { even, per_cosine }, values) = (model.radiance(), visible.view());
    let (open, all) = pixels(visible.size()).fold((0.0, 0.0), |(open, all), pixel| {
        let solid_angle = if pixel.zenith > 0.0 { pixel.zenith.sin() / pixel.zenith } else { 1.0 };
        let light = solid_angle * (even + per_cosine * pixel.zenith.cos()) * weight(&pixel);
        (open + light * f64::from(values[pixel.index]), all + light)
    });
    if all > 0.0 { open / all } else { 0.0 }
}
