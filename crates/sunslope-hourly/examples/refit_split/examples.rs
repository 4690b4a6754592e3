//! What each network learns from one site.

use sunslope_hourly::geometry::Light;
use sunslope_hourly::unstable::{DAY_INPUTS, HOUR_INPUTS, Networks, SPREAD_INPUTS};
use sunslope_hourly::{Split, Splitter};

use crate::sites::{Measured, Record, mean_of, series};
use crate::train::{Example, fit};

type HourExample = Example<{ HOUR_INPUTS.len() }>;

/// A record of this many hours counts in full, and a shorter one in proportion.
const FULL_RECORD_HOURS: f64 = 8760.0;
/// A day is left out if more of its light than this may be modelled.
const MOST_SUSPECT_SHARE: f64 = 0.3;

pub(crate) struct Examples {
    hour: Vec<HourExample>,
    hour_past_only: Vec<HourExample>,
    day: Vec<Example<{ DAY_INPUTS.len() }>>,
    day_circumsolar: Vec<Example<{ SPREAD_INPUTS.len() }>>,
    day_horizon: Vec<Example<{ SPREAD_INPUTS.len() }>>,
}

impl Examples {
    pub(crate) fn of(record: &Record) -> Self {
        let splitter = Splitter::new(record.site);
        let weight = (record.hours.len() as f64 / FULL_RECORD_HOURS).min(1.0);
        let (mut day, mut day_circumsolar, mut day_horizon) = (Vec::new(), Vec::new(), Vec::new());
        for (light, hours) in sound_days(record) {
            let (inputs, spread_inputs) = splitter.day_inputs(&light);
            let (global, diffuse) = (light.global().w_per_m2(), light.diffuse().w_per_m2());
            day.push(Example { inputs, share: diffuse / global, weight: global });
            // A day's terms are Perez's for its measured hours, weighted by their diffuse light.
            let example = |term: fn(&Light) -> f64| {
                let share =
                    hours.iter().map(|hour| term(hour) * hour.diffuse().w_per_m2()).sum::<f64>() / 24.0 / diffuse;
                Example { inputs: spread_inputs, share, weight: diffuse.powi(2) }
            };
            day_circumsolar.push(example(|hour| hour.spread().circumsolar()));
            day_horizon.push(example(|hour| hour.spread().horizon() + 0.5));
        }
        Self {
            hour: with_total(weight, in_every_form(record, splitter)),
            hour_past_only: with_total(weight, in_every_form(record, splitter.with_past_only(true))),
            day: with_total(weight, day),
            day_circumsolar: with_total(weight, day_circumsolar),
            day_horizon: with_total(weight, day_horizon),
        }
    }
}

pub(crate) fn fit_networks(sites: &[&Examples]) -> Networks {
    fn all<T: Copy>(sites: &[&Examples], of: fn(&Examples) -> &Vec<T>) -> Vec<T> {
        sites.iter().flat_map(|site| of(site)).copied().collect()
    }
    Networks {
        hour: fit(&all(sites, |site| &site.hour)),
        hour_past_only: fit(&all(sites, |site| &site.hour_past_only)),
        day: fit(&all(sites, |site| &site.day)),
        day_circumsolar: fit(&all(sites, |site| &site.day_circumsolar)),
        day_horizon: fit(&all(sites, |site| &site.day_horizon)),
    }
}

/// The days whose diffuse light was measured, each with its hours.
pub(crate) fn sound_days(record: &Record) -> impl Iterator<Item = (Light, Vec<Light>)> {
    // Measured values need no split, so this one makes no use of the networks that are being fitted.
    let splitter = Splitter::new(record.site).with_split(Split::Erbs);
    record.groups(24).filter_map(move |hours| {
        let day = mean_of(hours);
        let suspect: f64 = hours.iter().filter(|hour| hour.is_suspect()).filter_map(|hour| hour.get("ghi")).sum();
        (day.get("dhi")? > 1.0 && suspect < MOST_SUSPECT_SHARE * 24.0 * day.get("ghi")?).then_some(())?;
        let lights = hours.iter().map(|hour| splitter.light(&hour.with_diffuse())).collect::<Option<_>>()?;
        Some((splitter.light(&day.with_diffuse())?, lights))
    })
}

/// The record as it is, with gaps, cut into single days, and in longer steps, so that the network copes with each.
fn in_every_form(record: &Record, splitter: Splitter) -> Vec<HourExample> {
    let hours: Vec<_> = record.hours.iter().filter(|hour| hour.get("ghi").is_some()).cloned().collect();
    let with_gaps: Vec<_> =
        hours.iter().enumerate().filter(|(index, _)| index % 7 != 0).map(|pair| pair.1.clone()).collect();
    let mut examples = with_total(0.65, of_steps(&hours, splitter));
    examples.extend(with_total(0.1, of_steps(&with_gaps, splitter)));
    examples.extend(with_total(0.1, record.groups(24).flat_map(|day| of_steps(day, splitter)).collect()));
    for length in [2, 3, 6] {
        examples.extend(with_total(0.05, of_steps(&record.groups(length).map(mean_of).collect::<Vec<_>>(), splitter)));
    }
    examples
}

fn of_steps(steps: &[Measured], splitter: Splitter) -> Vec<HourExample> {
    if steps.is_empty() {
        return Vec::new();
    }
    let example = |(step, inputs): (&Measured, [f64; HOUR_INPUTS.len()])| {
        let (global, diffuse, [_, _, height, ..]) = (step.get("ghi")?, step.get("dhi")?, inputs);
        // Under a low sun a small error on level ground is a large one on a slope.
        let weight = global.powi(2) * (1.0 + (0.2 / height).powi(2));
        let is_sound = global > 1.0 && height > 0.03 && !step.is_suspect();
        is_sound.then(|| Example { inputs, share: (diffuse / global).min(1.0), weight })
    };
    steps.iter().zip(splitter.hour_inputs(&series(steps, Measured::global_only))).filter_map(example).collect()
}

fn with_total<const INPUTS: usize>(total: f64, mut examples: Vec<Example<INPUTS>>) -> Vec<Example<INPUTS>> {
    let sum: f64 = examples.iter().map(|example| example.weight).sum();
    examples.iter_mut().for_each(|example| example.weight *= total / sum);
    examples
}
