//! What the networks are told.

use super::cloudless::Cloudless;
use super::hour::{Hour, Memory};
use crate::track::share;

/// The inputs for an hour. Brightness is global radiation over that of a cloudless sky, and a change is its difference
/// between two hours that follow each other.
pub const HOUR_INPUTS: [&str; 15] = [
    "brightness",
    "clearness",
    "sun height",
    "length",
    "neighbours",
    "neighbours' excess",
    "mean change",
    "least change",
    "bend",
    "outer excess",
    "outer change",
    "recent excess",
    "recent change",
    "cloudless level",
    "brightest level",
];
/// The inputs for a day's diffuse share.
pub const DAY_INPUTS: [&str; 2] = ["clearness", "sun height"];
/// The inputs for the spread of a day's diffuse light.
pub const SPREAD_INPUTS: [&str; 3] = ["clearness", "sun height", "diffuse share"];

/// The change that is assumed where no neighbour is known.
const USUAL_CHANGE: f64 = 0.06;

pub(super) fn of_hour(hour: &Hour, before: &Memory, after: &Memory) -> [f64; HOUR_INPUTS.len()] {
    let (own, time) = (hour.brightness(), hour.time);
    let sides = [before.neighbours_of(hour), after.neighbours_of(hour)];
    let near = sides.map(|[near, _]| near.map(|near| near - own));
    let outer = sides.map(|[_, outer]| outer.map(|outer| outer - own));
    let outer_changes = sides.map(|[near, outer]| Some((near? - outer?).abs()));
    let changes = near.map(|excess| excess.map(f64::abs));
    let (excess, change) = (mean(near).unwrap_or(0.0), mean(changes).unwrap_or(USUAL_CHANGE));
    let mut so_far = *before;
    so_far.remember(hour);
    [
        own,
        hour.clearness(),
        hour.height(),
        hour.hours.ln(),
        near.iter().flatten().count() as f64,
        excess,
        stretched(change),
        stretched(changes.into_iter().flatten().reduce(f64::min).unwrap_or(change)),
        stretched(if near.contains(&None) { change } else { excess.abs() }),
        mean(outer).unwrap_or(excess),
        stretched(mean(outer_changes).unwrap_or(change)),
        so_far.brightness.with(after.brightness, time, own, 0.01) - own,
        stretched(so_far.roughness.with(after.roughness, time, USUAL_CHANGE, 0.1)),
        so_far.cloudless.with(after.cloudless, time, 1.0, 0.5),
        so_far.brightest.with(after.brightest, time, 1.0, 0.5),
    ]
}

pub(super) fn of_day(sky: &Cloudless, global: f64) -> [f64; DAY_INPUTS.len()] {
    [sky.clearness(global), sky.height]
}

pub(super) fn of_spread(sky: &Cloudless, direct: f64, diffuse: f64) -> [f64; SPREAD_INPUTS.len()] {
    [sky.clearness(direct + diffuse), sky.height, share(diffuse, direct + diffuse)]
}

fn mean(sides: [Option<f64>; 2]) -> Option<f64> {
    sides.into_iter().flatten().reduce(f64::midpoint)
}

/// Small changes tell a cloudless sky from a nearly cloudless one, so they get more of the scale.
fn stretched(change: f64) -> f64 {
    (change + 0.002).sqrt()
}
