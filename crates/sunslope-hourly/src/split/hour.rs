//! The hour, in which the fitted model sees the weather around a step, and the memory of such hours.

use sunslope_geometry::Span;

use super::cloudless::Cloudless;
use super::fading::FadingMean;
use crate::track::{SECONDS_PER_HOUR, share};

/// Under a cloudless sky dimmer than this, in W/m², a reading says more of the sensor than of the clouds.
const TOO_DIM: f64 = 10.0;

/// A step of an hour or more, or the shorter steps within one hour of UTC. Light is summed in J/m².
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Hour {
    /// Its middle, in hours since 1970.
    pub(super) time: f64,
    pub(super) hours: f64,
    measured_seconds: f64,
    global: f64,
    extraterrestrial: f64,
    cloudless: f64,
    cloudless_by_height: f64,
}

/// The middle of the [`Hour`] that a step belongs to.
pub(super) fn time_of_hour(span: Span) -> f64 {
    if span.seconds() < SECONDS_PER_HOUR { time_of(span).floor() + 0.5 } else { time_of(span) }
}

/// A step's middle, in hours since 1970.
pub(super) fn time_of(span: Span) -> f64 {
    span.middle().unix_seconds() as f64 / f64::from(SECONDS_PER_HOUR)
}

impl Hour {
    /// With one more step, whose open ground got `global` W/m².
    pub(super) fn with(self, span: Span, sky: &Cloudless, global: f64) -> Self {
        let seconds = f64::from(span.seconds());
        Self {
            time: time_of_hour(span),
            hours: span.hours().max(1.0),
            measured_seconds: self.measured_seconds + seconds,
            global: self.global + seconds * global,
            extraterrestrial: self.extraterrestrial + seconds * sky.extraterrestrial,
            cloudless: self.cloudless + seconds * sky.global(),
            cloudless_by_height: self.cloudless_by_height + seconds * sky.global() * sky.height,
        }
    }

    /// Its light over a cloudless sky's. A few W/m² are added to both, which steadies it at dawn.
    pub(super) fn brightness(&self) -> f64 {
        let offset = TOO_DIM / 2.0 * self.measured_seconds;
        share(self.global + offset, self.cloudless + offset).min(1.6)
    }

    pub(super) fn clearness(&self) -> f64 {
        share(self.global, self.extraterrestrial)
    }

    /// The sine of the sun's altitude.
    pub(super) fn height(&self) -> f64 {
        share(self.cloudless_by_height, self.cloudless)
    }
}

/// What is remembered of the daylit hours on one side of an hour.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Memory {
    nearest: Option<Hour>,
    second_nearest: Option<Hour>,
    /// The change in brightness from hour to hour.
    pub(super) roughness: FadingMean<3>,
    pub(super) brightness: FadingMean<3>,
    /// The brightness of hours that are both bright and steady, and so probably cloudless. Haze lowers it, and snow
    /// raises it.
    pub(super) cloudless: FadingMean<96>,
    /// The brightness of the month's brightest hours.
    pub(super) brightest: FadingMean<360>,
}

impl Memory {
    pub(super) fn remember(&mut self, hour: &Hour) {
        if hour.cloudless <= TOO_DIM * hour.measured_seconds {
            return;
        }
        let (time, brightness, weight) = (hour.time, hour.brightness(), hour.hours * hour.height());
        if let [Some(neighbour), _] = self.neighbours_of(hour) {
            let change = (brightness - neighbour).abs();
            let steady_and_bright = (1.0 - change / 0.05).max(0.0) * ((brightness - 0.8) / 0.15).clamp(0.0, 1.0);
            self.roughness.add(time, change, weight);
            self.cloudless.add(time, brightness.min(1.3), weight * steady_and_bright);
        }
        self.brightness.add(time, brightness, weight);
        let eminence = (16.0 * (brightness.min(1.1) - 1.0)).exp();
        self.brightest.add(time, brightness.min(1.3), weight * hour.height() * eminence);
        (self.second_nearest, self.nearest) = (self.nearest, Some(*hour));
    }

    /// The brightness of the hour next to this one, and of the one beyond that.
    pub(super) fn neighbours_of(&self, hour: &Hour) -> [Option<f64>; 2] {
        let within = |other: Option<Hour>, steps: f64| {
            other.filter(|other| (other.time - hour.time).abs() < steps * hour.hours).map(|other| other.brightness())
        };
        [within(self.nearest, 1.5), within(self.second_nearest, 2.5)]
    }
}
