use sunslope_geometry::{Irradiance, Light, SolarTime, Span};

use crate::Site;
use crate::perez::bounded_spread;
use crate::track::{Sample, Track, seconds_of, share};

/// Light beyond this share of that above the atmosphere is twilight, as on a day when the sun barely rises.
const HIGHEST_CLEARNESS: f64 = 0.9;
/// Twilight falls by a factor of e as the sun sinks this far.
const TWILIGHT_DEGREES: f64 = 2.0;

/// How the light of a long step, such as a day, runs through its hours.
///
/// The beam and the circumsolar light go as the [`Light`] says. The rest of the diffuse light follows the sun's height.
/// The parts of a step sum to its whole.
#[derive(Debug, Clone, Copy)]
pub struct Course {
    light: Light,
    track: Track,
    /// The mean of the uniform light that needs no sun above the horizon, in W/m².
    twilight: f64,
    /// How much the uniform light gathers at noon, and how much it leans to the morning.
    noon_peak: f64,
    morning_lead: f64,
    whole: Weights,
}

/// The sums over a span of what each kind of light is in proportion to.
#[derive(Debug, Clone, Copy, Default)]
struct Weights {
    beam: f64,
    uniform: f64,
    twilight: f64,
}

impl Course {
    /// The course of a step's light at a site.
    pub fn new(site: Site, light: &Light) -> Self {
        let track = Track::new(site, light.span());
        let global = light.global().w_per_m2();
        let uniform = light.diffuse().w_per_m2() * (1.0 - light.spread().circumsolar());
        let twilight = (global - HIGHEST_CLEARNESS * track.level_beam(light.span(), 1.0)).clamp(0.0, uniform);

        // Clouds hide a low sun more often than a high one, where there is a night to speak of.
        let noon_peak = 0.24 * ((24.0 - track.path.day_length_hours()) / 9.0).min(1.0);
        // Under a high sun, the clouds of a partly cloudy day build up in the afternoon.
        let broken_cloud = 4.0 * share(uniform, global) * (1.0 - share(uniform, global));
        let morning_lead = 0.08 * broken_cloud * (track.path.position(SolarTime::NOON).vector()[2] - 0.45).max(0.0);

        let course = Self { light: *light, track, twilight, noon_peak, morning_lead, whole: Weights::default() };
        Self { whole: course.weights(light.span()), ..course }
    }

    /// The light of a part of the step; `None` unless the span lies within it.
    pub fn during(&self, span: Span) -> Option<Light> {
        let (light, step) = (self.light, self.light.span());
        if span == step {
            return Some(light);
        }
        if span.start() < step.start() || span.end() > step.end() {
            return None;
        }
        let part = self.weights(span);
        let against_the_mean = |weight: f64, whole: f64| share(weight, whole) * step.hours() / span.hours();
        // A beam with no sun to come from has no course of its own.
        let beam = if self.whole.beam > 0.0 { against_the_mean(part.beam, self.whole.beam) } else { 1.0 };
        let circumsolar = light.diffuse().w_per_m2() * light.spread().circumsolar();
        let uniform = (light.diffuse().w_per_m2() - circumsolar - self.twilight).max(0.0);
        let diffuse = circumsolar * beam
            + uniform * against_the_mean(part.uniform, self.whole.uniform)
            + self.twilight * against_the_mean(part.twilight, self.whole.twilight);
        let cut = Light::new(span, light.direct() * beam, Irradiance::from_w_per_m2(diffuse)).ok()?;
        cut.with_spread(bounded_spread(share(circumsolar * beam, diffuse), light.spread().horizon()))
            .with_beam_transmittivity(light.beam_transmittivity())
            .ok()
    }

    fn weights(&self, span: Span) -> Weights {
        let mut sums = Weights::default();
        for sample in self.track.daylight(seconds_of(span)) {
            let (sin, cos) = sample.hour_angle.sin_cos();
            sums.beam += sample.height() * self.track.beam(&sample, self.light.beam_transmittivity());
            sums.uniform += sample.height() * sample.seconds * (self.noon_peak * cos - self.morning_lead * sin).exp();
        }
        if self.twilight > 0.0 {
            let glow = |sample: Sample| {
                sample.seconds * (sample.position.altitude().degrees().min(0.0) / TWILIGHT_DEGREES).exp()
            };
            sums.twilight = self.track.samples(seconds_of(span)).map(glow).sum();
        }
        sums
    }
}
