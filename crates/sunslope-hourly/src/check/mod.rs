//! Checks of a record against the sun and against itself.

mod clock;

use sunslope_geometry::{Irradiance, Span, UtcOffset, UtcTime};

use crate::reading::usable;
use crate::split::Cloudless;
use crate::{RadiationSeries, Reading, Site, Warning};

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
        let (global, above) = (step.global()?, step.sky.extraterrestrial);
        Some(match step.span().hours() {
            // For minutes at a time, the edges of clouds focus the light.
            ..0.5 => global > 1.5 * above + 100.0,
            ..12.0 => global > 1.1 * above + 80.0,
            hours => {
                let sum = |watts| Irradiance::from_w_per_m2(watts).over_hours(hours);
                sum(global).is_impossible_under(sum(above))
            }
        })
    })?;
    Some(Warning::AboveTheAtmosphere { count, first })
}

/// The steps of the unbroken runs, of `hours` and `count` steps or more, in which each step goes with the next.
fn runs<'a>(
    steps: &'a [Checked<'a>],
    (hours, count): (f64, usize),
    go_together: impl Fn(&Checked<'_>, &Checked<'_>) -> bool,
) -> impl Iterator<Item = &'a Checked<'a>> {
    let runs = steps.chunk_by(move |one, next| one.span().end() == next.span().start() && go_together(one, next));
    runs.filter(move |run| run.len() >= count && run.len() as f64 * run[0].span().hours() >= hours).flatten()
}

fn stuck(steps: &[Checked<'_>]) -> Option<Warning> {
    /// In W/m². Less may be a sensor's steady offset in the dark.
    const LIT: f64 = 20.0;
    let repeats = |one: &Checked<'_>, next: &Checked<'_>| one.global() > Some(LIT) && one.global() == next.global();
    tally(runs(steps, (4.0, 5), repeats)).map(|(count, first)| Warning::Stuck { count, first })
}

fn dead(steps: &[Checked<'_>]) -> Option<Warning> {
    // The darkest overcast passes about a hundredth of a cloudless sky's light.
    let is_dark = |step: &Checked<'_>| step.sky.global() > 100.0 && step.global().is_some_and(|global| global < 0.5);
    tally(runs(steps, (4.0, 1), |one, next| is_dark(one) && is_dark(next)).filter(|step| is_dark(step)))
        .map(|(count, first)| Warning::Dead { count, first })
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
