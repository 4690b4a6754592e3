//! Checks of a record against the sun and against itself.

mod clock;

use sunslope_geometry::{Irradiance, Span, UtcOffset, UtcTime};

use crate::reading::usable;
use crate::split::Cloudless;
use crate::{RadiationSeries, Reading, Site, Warning};

/// In W/m².
const DARK: f64 = 0.5;

/// A reading beside its cloudless sky.
struct Checked<'a> {
    reading: &'a Reading,
    sky: Cloudless,
}

impl Checked<'_> {
    fn span(&self) -> Span {
        self.reading.span()
    }

    fn global(&self) -> Option<f64> {
        usable(self.reading.global())
    }

    /// Whether even the heaviest overcast would not be dark.
    fn is_broad_daylight(&self) -> bool {
        self.sky.global() > 100.0
    }
}

impl RadiationSeries {
    /// Reasons to doubt the record, if it was measured at this site: a clock that does not fit the sun, a wrong unit,
    /// impossible values, a stuck or dead sensor, and parts that do not add up. Shade from terrain is no such reason.
    pub fn check(&self, site: Site) -> Vec<Warning> {
        let checked = |reading| Checked { reading, sky: Cloudless::new(site, reading.span()) };
        let steps: Vec<_> = self.readings().iter().map(checked).collect();
        let mut warnings = Vec::from_iter(out_of_range(&steps));
        if let Some(times_cloudless) = wrong_scale(&steps, site) {
            // Every other check would only say the same in more words.
            warnings.insert(0, Warning::WrongUnit { times_cloudless });
            return warnings;
        }
        let shifts = clock::shifts(site, self);
        if shifts.is_empty() {
            warnings.extend(
                [above_the_atmosphere(&steps), dead(&steps), beam_does_not_add_up(&steps)].into_iter().flatten(),
            );
        }
        warnings.extend(shifts.into_iter().chain(stuck(&steps)).chain(diffuse_above_global(&steps)));
        warnings
    }
}

/// How many steps there are, and when the first starts.
fn tally<'a>(mut steps: impl Iterator<Item = &'a Checked<'a>>) -> Option<(usize, UtcTime)> {
    let first = steps.next()?.span().start();
    Some((1 + steps.count(), first))
}

/// The tally of the steps that fail a test, if they are more than this share of the daylit steps that it applies to.
fn often(steps: &[Checked<'_>], share: f64, fails: impl Fn(&Checked<'_>) -> Option<bool>) -> Option<(usize, UtcTime)> {
    let tested = steps.iter().filter(|step| step.sky.daylit > 0.0 && fails(step).is_some()).count();
    tally(steps.iter().filter(|step| fails(step) == Some(true)))
        .filter(|&(count, _)| count as f64 > share * tested as f64)
}

fn out_of_range(steps: &[Checked<'_>]) -> Option<Warning> {
    let is_out = |value: Option<Irradiance>| value.is_some() && usable(value).is_none();
    let parts = |reading: &Reading| [reading.global(), reading.diffuse(), reading.direct(), reading.normal()];
    let (count, first) = tally(steps.iter().filter(|step| parts(step.reading).into_iter().any(is_out)))?;
    Some(Warning::OutOfRange { count, first })
}

/// The light of the brightest days over a cloudless sky's, if no weather and no valley can explain it.
fn wrong_scale(steps: &[Checked<'_>], site: Site) -> Option<f64> {
    /// In Wh/m² under a cloudless sky. A day with less says little, and one with more lifts the sun over most ridges.
    const DIM_DAY: f64 = 600.0;
    const SUMMER_DAY: f64 = 4500.0;
    let clock = UtcOffset::nearest_to(site.longitude());
    let date = |step: &Checked<'_>| step.span().middle().date(clock);
    // Gaps and a wrong clock cannot raise a day over the whole cloudless day, nor sink it far under its measured steps'.
    let (mut over_whole_day, mut over_own_steps, mut summer_days) = (Vec::new(), Vec::new(), 0);
    for day in steps.chunk_by(|one, next| date(one) == date(next)) {
        let (mut measured, mut cloudless) = (0.0, 0.0);
        // Values too high to be used count here, since they are the evidence.
        for (step, global) in day.iter().filter_map(|step| Some((step, step.reading.global()?.w_per_m2()))) {
            measured += global.max(0.0) * step.span().hours();
            cloudless += step.sky.global() * step.span().hours();
        }
        let whole_day = Span::day(date(&day[0]), clock).map_or(0.0, |day| 24.0 * Cloudless::new(site, day).global());
        if cloudless > DIM_DAY && measured > 0.0 {
            over_whole_day.push(measured / whole_day.max(cloudless));
            over_own_steps.push(measured / cloudless);
            summer_days += usize::from(cloudless > SUMMER_DAY);
        }
    }
    let dimmest_possible = match (summer_days, over_own_steps.len()) {
        (20.., _) => 0.6,
        (_, 5..) => 0.1,
        _ => 0.008,
    };
    let percentile = |mut ratios: Vec<f64>, percent: usize| {
        ratios.sort_by(f64::total_cmp);
        ratios.get(ratios.len() * percent / 100).copied()
    };
    // A filler here and there raises the brightest days, but not those a quarter of the way down.
    let (bright, brightest) = (percentile(over_whole_day, 75)?, percentile(over_own_steps, 95)?);
    (bright > 1.5 || brightest < dimmest_possible).then_some(brightest)
}

fn above_the_atmosphere(steps: &[Checked<'_>]) -> Option<Warning> {
    // A sound year has a few spikes.
    let (count, first) = often(steps, 0.002, |step| {
        let [global, above] = [step.global()?, step.sky.extraterrestrial].map(Irradiance::from_w_per_m2);
        Some(global.is_impossible_under(above, step.span().hours()))
    })?;
    Some(Warning::AboveTheAtmosphere { count, first })
}

/// The unbroken runs of four hours or more in which each step goes with the next.
fn runs<'a>(
    steps: &'a [Checked<'a>],
    go_together: impl Fn(&Checked<'_>, &Checked<'_>) -> bool,
) -> impl Iterator<Item = &'a [Checked<'a>]> {
    let runs = steps.chunk_by(move |one, next| one.span().end() == next.span().start() && go_together(one, next));
    runs.filter(|run| run.len() > 1 && hours_of(run) >= 4.0)
}

fn hours_of(run: &[Checked<'_>]) -> f64 {
    run.iter().map(|step| step.span().hours()).sum()
}

fn stuck(steps: &[Checked<'_>]) -> Option<Warning> {
    // A sensor may hold a small offset all night, and under snow for a day or two.
    let should_vary = |run: &&[Checked<'_>]| match run[0].global() {
        Some(20.0..) => run.len() >= 5,
        Some(DARK..) => hours_of(run) > 72.0 && run.iter().any(Checked::is_broad_daylight),
        _ => false,
    };
    let repeating = runs(steps, |one, next| one.global() == next.global()).filter(should_vary);
    tally(repeating.flatten()).map(|(count, first)| Warning::Stuck { count, first })
}

fn dead(steps: &[Checked<'_>]) -> Option<Warning> {
    let is_dark = |step: &Checked<'_>| step.is_broad_daylight() && step.global().is_some_and(|global| global < DARK);
    let dark = runs(steps, |one, next| is_dark(one) && is_dark(next));
    tally(dark.flatten()).map(|(count, first)| Warning::Dead { count, first })
}

fn diffuse_above_global(steps: &[Checked<'_>]) -> Option<Warning> {
    // Two sensors under one overcast differ by a few percent.
    often(steps, 0.005, |step| Some(usable(step.reading.diffuse())? > 1.1 * step.global()? + 10.0))
        .map(|(count, first)| Warning::DiffuseAboveGlobal { count, first })
}

fn beam_does_not_add_up(steps: &[Checked<'_>]) -> Option<Warning> {
    let fails = |step: &Checked<'_>| {
        let (global, direct) = (step.global()?, step.reading.level_beam(step.sky.height)?);
        let excess =
            usable(step.reading.diffuse()).map_or(direct - global, |diffuse| (direct + diffuse - global).abs());
        Some(excess > 0.15 * global + 40.0)
    };
    often(steps, 0.05, fails).map(|(count, first)| Warning::BeamDoesNotAddUp { count, first })
}
