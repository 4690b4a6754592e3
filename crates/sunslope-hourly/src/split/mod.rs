//! From readings to [`Light`].
//!
//! A reading becomes a [`Step`], which takes its shade out and finds its direct light on its own. Steps are gathered into
//! [`Hour`]s, and a network revises each step's split from a [`Memory`] of the hours on either side of its own. A
//! [`Stepper`] does the same with an empty memory of later hours.

mod cloudless;
mod coefficients;
mod fading;
mod hour;
pub(crate) mod inputs;
pub(crate) mod network;
mod rules;
mod step;

use sunslope_geometry::{Light, UtcTime};

pub(crate) use self::cloudless::Cloudless;
use self::fading::both_ways;
use self::hour::{Hour, Memory, time_of_hour};
use self::inputs::{DAY_INPUTS, HOUR_INPUTS, SPREAD_INPUTS};
use self::network::{HourNetwork, Networks};
pub use self::rules::Split;
use self::rules::{Rules, Scale};
use self::step::{BeamMemory, Step};
use crate::{RadiationSeries, Reading, Site};

/// Turns a site's readings, of any step up to a day, into the direct and diffuse [`Light`] on open level ground.
///
/// A measured diffuse value is used where a reading has one, or else a measured beam, or else the [`Split`]. The
/// sensor always gets back its global value. A step of more than eight hours is split as a day, and uses no other step.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Splitter {
    site: Site,
    rules: Rules,
    past_only: bool,
}

/// A step with its shade taken out. Light is in W/m².
#[derive(Debug, Clone, Copy)]
struct Opened {
    step: Step,
    direct: f64,
    global: f64,
}

impl Splitter {
    /// With the fitted split, which looks at later hours too, and the sky of Perez et al. (1990).
    pub fn new(site: Site) -> Self {
        let rules = Rules { split: Split::default(), uniform_sky: false, networks: &coefficients::NETWORKS };
        Self { site, rules, past_only: false }
    }

    /// With this split.
    #[must_use]
    pub fn with_split(self, split: Split) -> Self {
        Self { rules: Rules { split, ..self.rules }, ..self }
    }

    /// Whether later steps are ignored, so that a step's light stays the same as the series grows.
    #[must_use]
    pub fn with_past_only(self, past_only: bool) -> Self {
        Self { past_only, ..self }
    }

    /// Whether the diffuse light comes evenly from the whole sky.
    #[must_use]
    pub fn with_uniform_sky(self, uniform_sky: bool) -> Self {
        Self { rules: Rules { uniform_sky, ..self.rules }, ..self }
    }

    /// The site.
    pub const fn site(&self) -> Site {
        self.site
    }

    /// The light of each reading. It is `None` without a global value, or a diffuse one and a beam to make it from. A
    /// value below -50 or above 2000 W/m² is missing, and a smaller negative one is 0.
    pub fn lights(&self, series: &RadiationSeries) -> Vec<Option<Light>> {
        if self.past_only {
            let mut stepper = self.stepper();
            return series.readings().iter().map(|reading| stepper.step(reading)).collect();
        }
        let (places, opened) = self.open(series);
        let mut lights = vec![None; series.readings().len()];
        for (place, (opened, before, after)) in places.into_iter().zip(among_hours(&opened)) {
            lights[place] = self.finish(opened, &self.rules.networks.hour, &before, &after);
        }
        lights
    }

    /// The light of a reading on its own. That is all that a day needs, but hours do better in a series.
    pub fn light(&self, reading: &Reading) -> Option<Light> {
        self.stepper().step(reading)
    }

    /// For a model that gets its weather one step at a time.
    pub fn stepper(&self) -> Stepper {
        Stepper {
            splitter: *self,
            end: None,
            beam: BeamMemory::default(),
            hour: Hour::default(),
            before: Memory::default(),
        }
    }

    /// The usable readings, and their places in the series.
    fn open(&self, series: &RadiationSeries) -> (Vec<usize>, Vec<Opened>) {
        let step = |(place, reading)| Some((place, Step::new(self.site, &self.rules, reading)?));
        let (places, steps): (Vec<_>, Vec<_>) = series.readings().iter().enumerate().filter_map(step).unzip();
        let steps = both_ways(steps, |memory, step| step.remember_beam(memory));
        (places, steps.map(|(step, before, after)| self.opened(step, before, after)).collect())
    }

    fn opened(&self, step: Step, before: BeamMemory, after: BeamMemory) -> Opened {
        let direct = step.open_direct(&self.rules, before, after);
        Opened { step, direct, global: step.open_global(&self.rules, direct) }
    }

    fn finish(&self, opened: &Opened, network: &HourNetwork, before: &Memory, after: &Memory) -> Option<Light> {
        let &Opened { ref step, mut direct, global } = opened;
        if (self.rules.split, step.scale()) == (Split::Fitted, Scale::Hours) && step.sky.daylit > 0.0 {
            direct = step.revised(direct, global * (1.0 - network.share(&opened.inputs(before, after))));
        }
        step.light(&self.rules, direct)
    }
}

impl Opened {
    fn added_to(&self, hour: Hour) -> Hour {
        hour.with(self.step.span, &self.step.sky, self.global)
    }

    /// A shorter step is split as if it had lasted for its whole hour.
    fn inputs(&self, before: &Memory, after: &Memory) -> [f64; HOUR_INPUTS.len()] {
        inputs::of_hour(&self.added_to(Hour::default()), before, after)
    }
}

/// Each step, with the memories of the hours before and after its own.
fn among_hours(opened: &[Opened]) -> impl Iterator<Item = (&Opened, Memory, Memory)> {
    let groups = || opened.chunk_by(|one, next| time_of_hour(one.step.span) == time_of_hour(next.step.span));
    let hours = groups().map(|steps| steps.iter().fold(Hour::default(), |hour, step| step.added_to(hour))).collect();
    let memories = both_ways(hours, Memory::remember);
    groups().zip(memories).flat_map(|(steps, (_, before, after))| steps.iter().map(move |step| (step, before, after)))
}

/// A [`Splitter`] that takes one reading at a time, and gives what [`Splitter::with_past_only`] gives a whole series.
///
/// Its size is fixed, and it allocates nothing.
#[derive(Debug, Clone)]
pub struct Stepper {
    splitter: Splitter,
    end: Option<UtcTime>,
    beam: BeamMemory,
    /// The hour so far, and those before it.
    hour: Hour,
    before: Memory,
}

impl Stepper {
    /// The light of the next reading, as in [`Splitter::lights`]. Steps may differ in length and leave gaps. If one starts
    /// before the last one's end, as when a spin-up goes round again, the past is forgotten.
    pub fn step(&mut self, reading: &Reading) -> Option<Light> {
        let (splitter, span) = (self.splitter, reading.span());
        if self.end.is_some_and(|end| span.start() < end) {
            *self = splitter.stepper();
        }
        self.end = Some(span.end());
        let step = Step::new(splitter.site, &splitter.rules, reading)?;
        let opened = splitter.opened(step, self.beam, BeamMemory::default());
        step.remember_beam(&mut self.beam);
        if time_of_hour(span) != self.hour.time {
            self.before.remember(&std::mem::take(&mut self.hour));
        }
        self.hour = opened.added_to(self.hour);
        splitter.finish(&opened, &splitter.rules.networks.hour_past_only, &self.before, &Memory::default())
    }
}

/// What the `refit_split` example needs.
#[doc(hidden)]
impl Splitter {
    #[must_use]
    pub fn with_networks(self, networks: &'static Networks) -> Self {
        Self { rules: Rules { networks, ..self.rules }, ..self }
    }

    /// For each reading that has a global value, in order.
    pub fn hour_inputs(&self, series: &RadiationSeries) -> Vec<[f64; HOUR_INPUTS.len()]> {
        let known = |after| if self.past_only { Memory::default() } else { after };
        among_hours(&self.open(series).1).map(|(step, before, after)| step.inputs(&before, &known(after))).collect()
    }

    pub fn day_inputs(&self, day: &Light) -> ([f64; DAY_INPUTS.len()], [f64; SPREAD_INPUTS.len()]) {
        let (sky, direct, diffuse) =
            (Cloudless::new(self.site, day.span()), day.direct().w_per_m2(), day.diffuse().w_per_m2());
        (inputs::of_day(&sky, direct + diffuse), inputs::of_spread(&sky, direct, diffuse))
    }
}
