//! One reading on its way to a [`Light`]: what it says of the beam, and how its shade is taken out.

use sunslope_geometry::{Irradiance, Light, Span, Spread};

use super::cloudless::Cloudless;
use super::fading::FadingMean;
use super::hour::time_of;
use super::rules::{Rules, Scale};
use crate::perez::bounded_spread;
use crate::reading::usable;
use crate::track::{SECONDS_PER_HOUR, share};
use crate::{Reading, Shade, Site};

/// A longer step is treated as a day.
const LONGEST_HOURS_SECONDS: u32 = 8 * SECONDS_PER_HOUR;
/// A sensor that gets this share of the beam knows it as well as one in the open.
const ENOUGH_BEAM: f64 = 0.5;
/// The mean beam at the hourly sites that the split is fitted to, by the uniform diffuse light, each over that of a
/// cloudless sky. A dull sky and a bright one are cloudy, and between them lies the blue one.
const BEAM_BY_DIFFUSE: [(f64, f64); 5] = [(0.15, 0.0), (0.38, 0.9), (0.6, 0.85), (1.15, 0.45), (2.2, 0.25)];

/// The beam over a cloudless sky's, as the steps on one side of a shaded step saw it.
pub(super) type BeamMemory = FadingMean<2>;

/// A reading that has a global value. Light is in W/m².
#[derive(Debug, Clone, Copy)]
pub(super) struct Step {
    pub(super) span: Span,
    pub(super) sky: Cloudless,
    shade: Shade,
    at_sensor: f64,
    /// The direct light on open ground, as far as the sensor saw it.
    seen_direct: f64,
    is_direct_measured: bool,
}

impl Step {
    pub(super) fn new(site: Site, rules: &Rules, reading: &Reading) -> Option<Self> {
        let (span, shade) = (reading.span(), reading.shade());
        let sky = Cloudless::new(site, span);
        let beam = reading.level_beam(sky.height);
        let diffuse = usable(reading.diffuse());
        let at_sensor = usable(reading.global()).or_else(|| Some(beam? + diffuse?))?;
        let measured = diffuse.map(|diffuse| at_sensor - diffuse).or(beam).map(|direct| direct.clamp(0.0, at_sensor));

        let step = Self { span, sky, shade, at_sensor, seen_direct: 0.0, is_direct_measured: measured.is_some() };
        let seen_direct = measured.map_or_else(|| step.implied_direct(rules), |direct| share(direct, shade.beam));
        Some(Self { seen_direct: step.possible(seen_direct), ..step })
    }

    pub(super) fn scale(&self) -> Scale {
        if self.span.seconds() > LONGEST_HOURS_SECONDS { Scale::Day } else { Scale::Hours }
    }

    /// The direct light of the dullest open sky that gives the sensor its reading.
    fn implied_direct(&self, rules: &Rules) -> f64 {
        let direct = |global: f64| global * (1.0 - rules.diffuse_share(self.scale(), &self.sky, global));
        if self.shade == Shade::OPEN {
            return direct(self.at_sensor);
        }
        let is_enough = |global: f64| self.diffuse_beside(rules, direct(global)).0 <= global - direct(global);
        let (mut low, mut high) = (0.0, self.brightest().max(self.at_sensor));
        for _ in 0..16 {
            let middle = f64::midpoint(low, high);
            *(if is_enough(middle) { &mut high } else { &mut low }) = middle;
        }
        direct(high)
    }

    /// The most of this direct light that the air can pass, and that the sensor's reading leaves room for.
    fn possible(&self, direct: f64) -> f64 {
        let seen = self.shade.beam + self.shade.reflected;
        let direct = direct.clamp(0.0, self.sky.greatest_direct);
        if direct * seen > self.at_sensor { self.at_sensor / seen } else { direct }
    }

    /// The diffuse light on open ground, and its spread, that with this direct light give the sensor its reading.
    fn diffuse_beside(&self, rules: &Rules, direct: f64) -> (f64, Spread) {
        let Shade { beam, sky, reflected } = self.shade;
        let from_diffuse = (self.at_sensor - direct * (beam + reflected)).max(0.0);
        let under = |circumsolar: f64| from_diffuse / (beam * circumsolar + sky * (1.0 - circumsolar) + reflected);
        let spread_of = |diffuse| rules.spread(self.scale(), &self.sky, direct, diffuse);
        // The spread depends a little on the diffuse light, so a first guess at that is improved once.
        let first = spread_of(under(0.0));
        let spread = if self.shade == Shade::OPEN { first } else { spread_of(under(first.circumsolar())) };

        // Twilight or a wrong clock can give more light than the sun's direction could have supplied, and a sensor that is
        // wrongly thought to be in shadow would imply a glare around the sun.
        let mut most = self.sky.greatest_direct - direct;
        if beam < ENOUGH_BEAM {
            most = most.min((self.brightest() - direct - under(0.0)).max(0.0));
        }
        let circumsolar = (spread.circumsolar() * under(spread.circumsolar())).min(most);
        let diffuse = circumsolar + (from_diffuse - circumsolar * (beam + reflected)).max(0.0) / (sky + reflected);
        (diffuse, bounded_spread(share(circumsolar, diffuse), spread.horizon()))
    }

    /// However the shade was misjudged, the open sky is not much brighter than a cloudless one.
    fn brightest(&self) -> f64 {
        1.1 * self.sky.global()
    }

    /// From 0 in shadow to 1 in the sun.
    fn trust(&self) -> f64 {
        (self.shade.beam / ENOUGH_BEAM).min(1.0)
    }

    pub(super) fn remember_beam(&self, memory: &mut BeamMemory) {
        if self.scale() == Scale::Hours && self.sky.height > 0.1 {
            let beam = share(self.seen_direct, self.sky.direct).min(1.2);
            memory.add(time_of(self.span), beam, self.span.hours() * self.trust());
        }
    }

    /// The direct light on open ground: as the sensor saw it, or in shadow as the sky's brightness and the steps around
    /// suggest.
    pub(super) fn open_direct(&self, rules: &Rules, before: BeamMemory, after: BeamMemory) -> f64 {
        if self.trust() == 1.0 {
            return self.seen_direct;
        }
        let uniform = self.at_sensor / (self.shade.sky + self.shade.reflected);
        // A low sun is behind a cloud more often.
        let by_height = (0.65 + 0.9 * self.sky.height).min(1.1);
        let usual = by_height * interpolate(&BEAM_BY_DIFFUSE, share(uniform, self.sky.diffuse));
        let beam = match self.scale() {
            Scale::Hours => before.with(after, time_of(self.span), usual, 0.4),
            Scale::Day => usual,
        };
        let room = (self.brightest() - self.diffuse_beside(rules, 0.0).0).max(0.0);
        let guess = (beam * self.sky.direct).min(room);
        self.possible(guess + self.trust() * (self.seen_direct - guess))
    }

    pub(super) fn open_global(&self, rules: &Rules, open_direct: f64) -> f64 {
        open_direct + self.diffuse_beside(rules, open_direct).0
    }

    /// `open_direct`, corrected by a better split as far as that can know better.
    pub(super) fn revised(&self, open_direct: f64, better: f64) -> f64 {
        if self.is_direct_measured {
            open_direct
        } else {
            self.possible(open_direct + self.trust() * (better - open_direct))
        }
    }

    /// `None` if the shade would need more light on open ground than there can be.
    pub(super) fn light(&self, rules: &Rules, open_direct: f64) -> Option<Light> {
        let (diffuse, spread) = self.diffuse_beside(rules, open_direct);
        let light = Light::new(self.span, Irradiance::from_w_per_m2(open_direct), Irradiance::from_w_per_m2(diffuse));
        Some(light.ok()?.with_spread(spread))
    }
}

/// The line through these points, level beyond its ends.
fn interpolate(points: &[(f64, f64)], x: f64) -> f64 {
    let next = points.partition_point(|point| point.0 < x).clamp(1, points.len() - 1);
    let ((left, low), (right, high)) = (points[next - 1], points[next]);
    low + (high - low) * ((x - left) / (right - left)).clamp(0.0, 1.0)
}
