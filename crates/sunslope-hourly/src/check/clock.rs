//! Whether a record's daylight fits the sun's.
//!
//! Clouds and ridges move the bulk of a day's light by hours, but hardly its first and last glimmer. So each day is
//! compared with the sun only up to a dim ceiling, under every shift of its clock. The cheapest path through those
//! misfits, with a price on each change of shift, gives the record's parts and their shifts.

use std::array::from_fn;

use sunslope_geometry::{Date, Span, UtcOffset};

use crate::reading::usable;
use crate::track::{SECONDS_PER_DAY, SECONDS_PER_HOUR, Track};
use crate::{RadiationSeries, Reading, ShiftCause, Site, Warning};

/// Shifts go by half hours round the clock. The first is none.
const SHIFTS: usize = 48;
/// The sun's light is tabled in slots of five minutes, and shorter steps are sampled once in each.
const SLOTS: usize = 288;
const SLOT_SECONDS: f64 = SECONDS_PER_DAY as f64 / SLOTS as f64;
/// In W/m², for steps of up to an hour. The sky alone gives more once the sun is a few degrees up.
const CEILING: f64 = 40.0;
/// What a sensor may read in the dark, in W/m².
const NIGHT_OFFSET: f64 = 3.0;
/// A shift has to leave this many times less misfit than none does. Half hours are rare, and have to do better.
const WHOLE_HOUR_HANDICAP: f64 = 1.5;
const HALF_HOUR_HANDICAP: f64 = 2.0;
/// In hours of wholly wrong light: the price of any shift at all, and of a change in the shift.
const SHIFT_PRICE: f64 = 0.3;
const CHANGE_PRICE: f64 = 2.0;
/// Clocks are hardly ever changed by half an hour, whereas the seasons' shadows can seem to do so.
const HALF_HOUR_CHANGE_PRICE: f64 = 20.0;
/// In polar day a mountain's shadow can pass for a shift of this many hours.
const POLAR_DOUBT_HOURS: f64 = 4.0;

type Misfits = [f64; SHIFTS];

fn late_hours(shift: usize) -> f64 {
    let hours = shift as f64 / 2.0;
    if hours > 12.0 { hours - 24.0 } else { hours }
}

/// The days that do not fit the sun, as warnings.
pub(super) fn shifts(site: Site, series: &RadiationSeries) -> Vec<Warning> {
    if series.step_seconds() > SECONDS_PER_DAY / 4 {
        return Vec::new();
    }
    let clock = UtcOffset::nearest_to(site.longitude());
    let day = |readings: &[Reading]| {
        let date = readings[0].span().middle().date(clock);
        Some((date, misfits(site, Span::day(date, clock).ok()?, readings)?))
    };
    let (dates, misfits): (Vec<Date>, Vec<Misfits>) = series.days(clock).filter_map(day).unzip();
    let path: Vec<_> = dates.into_iter().zip(cheapest_path(&misfits).into_iter().map(late_hours)).collect();
    let parts: Vec<_> = path.chunk_by(|one, next| one.1 == next.1).collect();

    let warning = |part: &&[(Date, f64)]| {
        let ((first, late_hours), (last, _)) = (part[0], part[part.len() - 1]);
        let cause = if parts.len() == 1 {
            cause_of(late_hours, series.step_seconds(), site)
        } else if parts.iter().any(|other| (other[0].1 - late_hours).abs() == 1.0) {
            ShiftCause::SummerTime
        } else {
            ShiftCause::ClockChanged
        };
        (late_hours != 0.0).then_some(Warning::Shifted {
            late_hours,
            part: (parts.len() > 1).then_some((first, last)),
            cause,
        })
    };
    parts.iter().filter_map(warning).collect()
}

fn cause_of(late_hours: f64, step_seconds: u32, site: Site) -> ShiftCause {
    let steps = late_hours * f64::from(SECONDS_PER_HOUR) / f64::from(step_seconds);
    let from_mirrored = (late_hours - 2.0 * site.longitude().degrees() / 15.0 + 12.0).rem_euclid(24.0) - 12.0;
    match steps {
        1.0 => ShiftCause::EndStamps,
        0.5 => ShiftCause::MiddleStamps,
        // Near Greenwich a wrong zone fits as well, and is far more common.
        _ if from_mirrored.abs() < 0.5 && late_hours.abs() > 2.0 => ShiftCause::LongitudeSign,
        _ => ShiftCause::Zone,
    }
}

/// A day's misfit under each shift; `None` if it has too little light to tell the time by.
fn misfits(site: Site, day: Span, readings: &[Reading]) -> Option<Misfits> {
    let sun = Daylight::new(site, day);
    let step = readings[0].span();
    // In polar day there is no dawn, and the ceiling has to rise to show anything.
    let ceiling = CEILING * step.hours().max(1.0) + 3.0 * sun.dimmest;
    let dimness = |watts: f64| ((watts - NIGHT_OFFSET) / ceiling).clamp(0.0, 1.0).sqrt();
    let stride = (SLOT_SECONDS / f64::from(step.seconds())).max(1.0) as usize;

    let (mut misfits, mut has_daylight) = ([0.0; SHIFTS], false);
    for reading in readings.iter().step_by(stride) {
        let Some(seen) = usable(reading.global()).map(dimness) else { continue };
        has_daylight |= seen == 1.0;
        let start = reading.span().start().seconds_since(day.start()) as f64;
        for (shift, misfit) in misfits.iter_mut().enumerate() {
            let expected = sun.mean(start - late_hours(shift) * f64::from(SECONDS_PER_HOUR), step.seconds().into());
            *misfit += (seen - dimness(expected)).powi(2) * step.hours() * stride as f64;
        }
    }
    // What no shift explains, such as a dark overcast, should not count against those with a handicap.
    let least = misfits.into_iter().fold(f64::INFINITY, f64::min);
    let handicap = |shift| if shift % 2 == 0 { WHOLE_HOUR_HANDICAP } else { HALF_HOUR_HANDICAP };
    let floor = |misfit: f64| misfit - (least - 0.3).max(0.0);
    let mut misfits: Misfits = from_fn(|shift| floor(misfits[shift]) * if shift == 0 { 1.0 } else { handicap(shift) });
    // Shifts too small to be told from shadows are no better and no worse than none.
    let unseen_hours = if sun.dimmest > CEILING / 2.0 { POLAR_DOUBT_HOURS } else { 0.4 * step.hours() };
    let unseen = || (0..SHIFTS).filter(|&shift| late_hours(shift).abs() <= unseen_hours);
    let least = unseen().map(|shift| misfits[shift]).fold(f64::INFINITY, f64::min);
    unseen().for_each(|shift| misfits[shift] = least);
    has_daylight.then_some(misfits)
}

/// The shift of each day, by Viterbi's algorithm.
fn cheapest_path(days: &[Misfits]) -> Vec<usize> {
    // Among the shifts from `first`, in steps of `stride`.
    let cheapest = |costs: &Misfits, first: usize, stride: usize| {
        (first..SHIFTS).step_by(stride).min_by(|&one, &other| costs[one].total_cmp(&costs[other])).unwrap_or(first)
    };
    let mut costs: Misfits = from_fn(|shift| if shift == 0 { 0.0 } else { SHIFT_PRICE });
    let mut origins: Vec<[u8; SHIFTS]> = Vec::with_capacity(days.len());
    for misfits in days {
        let [whole, half] = [0, 1].map(|first| cheapest(&costs, first, 2));
        let ways: [(usize, f64); SHIFTS] = from_fn(|shift| {
            let (alike, unlike) = if shift % 2 == 0 { (whole, half) } else { (half, whole) };
            let changes = [(alike, costs[alike] + CHANGE_PRICE), (unlike, costs[unlike] + HALF_HOUR_CHANGE_PRICE)];
            changes.into_iter().fold((shift, costs[shift]), |best, way| if way.1 < best.1 { way } else { best })
        });
        origins.push(ways.map(|(origin, _)| origin as u8));
        costs = from_fn(|shift| ways[shift].1 + misfits[shift]);
    }
    let step_back = |shift: &mut usize, origins: &[u8; SHIFTS]| Some(std::mem::replace(shift, origins[*shift].into()));
    let mut path: Vec<_> = origins.iter().rev().scan(cheapest(&costs, 0, 1), step_back).collect();
    path.reverse();
    path
}

/// The light of an average sky through one day, in W/m².
struct Daylight {
    /// The sum of the slots before each slot, and then of all.
    sums: [f64; SLOTS + 1],
    dimmest: f64,
}

impl Daylight {
    fn new(site: Site, day: Span) -> Self {
        let (track, start) = (Track::new(site, day), day.start().unix_seconds() as f64);
        let (mut sums, mut dimmest) = ([0.0; SLOTS + 1], f64::INFINITY);
        for slot in 0..SLOTS {
            let height = track.position(start + (slot as f64 + 0.5) * SLOT_SECONDS).vector()[2];
            let watts = 450.0 * (height + 0.02).max(0.0);
            (sums[slot + 1], dimmest) = (sums[slot] + watts, dimmest.min(watts));
        }
        Self { sums, dimmest }
    }

    /// Over `seconds` from a second of the day. The days before and after are taken to be the same.
    fn mean(&self, start: f64, seconds: f64) -> f64 {
        let sum_until = |second: f64| {
            let slots = second / SLOT_SECONDS;
            let (days, slot) = ((slots / SLOTS as f64).floor(), slots.floor().rem_euclid(SLOTS as f64) as usize);
            days * self.sums[SLOTS]
                + self.sums[slot]
                + (slots - slots.floor()) * (self.sums[slot + 1] - self.sums[slot])
        };
        (sum_until(start + seconds) - sum_until(start)) * SLOT_SECONDS / seconds
    }
}
