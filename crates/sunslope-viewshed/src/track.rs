//! The sun's track over some days, cut into sectors.

use sunslope_geometry::{Angle, Declination, Latitude, Longitude, OutOfRange, Sun, SunPath, UtcOffset};

use crate::Error;
use crate::conventions::Conventions;
use crate::limits::check_count;
use crate::period::{DayRange, Hours};

/// Three-point Gauss-Legendre quadrature on 0..1: positions and weights.
const GAUSS: [(f64, f64); 3] =
    [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];

/// The place that a sunmap is drawn for.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SunmapSite {
    pub(crate) conventions: Conventions,
    pub(crate) latitude: Latitude,
    pub(crate) longitude: Longitude,
    /// The clock that hours are read on; `None` for solar time.
    pub(crate) clock: Option<UtcOffset>,
}

impl SunmapSite {
    /// Takes degrees that may have strayed a little past their range.
    pub(crate) fn new(
        conventions: Conventions,
        clock: Option<UtcOffset>,
        latitude: f32,
        longitude: f32,
    ) -> Result<Self, Error> {
        if clock.is_some() && conventions.longitude.is_none() {
            return Err(Error::NoLongitude);
        }
        let latitude = Latitude::from_degrees(f64::from(latitude).clamp(-90.0, 90.0))?;
        let longitude = Longitude::from_degrees((f64::from(longitude) + 180.0).rem_euclid(360.0) - 180.0)?;
        Ok(Self { conventions, latitude, longitude, clock })
    }

    /// The horizon counts as straight along a sector, so a sector is no longer than the directions are apart.
    pub(crate) fn longest_sector_hours(&self) -> f64 {
        (16.0 / self.conventions.directions as f64).clamp(0.05, 0.5)
    }
}

/// The sun's circle on one day.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DayPath {
    path: SunPath,
    /// How far solar time is ahead of the clock; `None` if hours are solar ones.
    lead_hours: Option<f64>,
}

impl DayPath {
    pub(crate) fn new(site: &SunmapSite, sun: Sun, clock: Option<UtcOffset>) -> Self {
        let lead_hours = clock.map(|offset| offset.solar_lead_hours(site.longitude, sun));
        Self { path: SunPath::new(site.latitude, sun), lead_hours }
    }

    /// East, north and up at an hour of the day, even if the sun is down.
    pub(crate) fn toward_sun(&self, hour: f64) -> [f64; 3] {
        let hour_angle = Angle::from_degrees(15.0 * (hour + self.lead_hours.unwrap_or(0.0) - 12.0));
        self.path.position_at_hour_angle(hour_angle).vector()
    }
}

/// The same hours on some days of a period.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Track {
    pub(crate) days: DayRange,
    pub(crate) hours: Hours,
    pub(crate) hour_interval: f64,
}

impl Track {
    pub(crate) fn paths(&self, site: &SunmapSite) -> Vec<DayPath> {
        let fixed = self.days.declination.and_then(|degrees| Declination::from_degrees(degrees).ok());
        let path = |date| {
            let sun = site.conventions.sun(date);
            DayPath::new(site, fixed.map_or(sun, |declination| sun.with_declination(declination)), site.clock)
        };
        self.days.first.through(self.days.last).map(path).collect()
    }

    /// Its hour intervals, each cut into parts no longer than `longest_hours`.
    pub(crate) fn pieces(&self, longest_hours: f64) -> impl Iterator<Item = Hours> + use<> {
        self.hours.steps(self.hour_interval).flat_map(move |step| step.parts(longest_hours))
    }
}

pub(crate) fn check_effort<'a>(tracks: impl IntoIterator<Item = &'a Track>) -> Result<(), OutOfRange> {
    let steps = tracks.into_iter().map(|track| track.days.count() * track.hours.steps(track.hour_interval).len());
    check_count("the number of days times hour intervals", steps.sum(), 0..=4_000_000).map(drop)
}

/// One of the positions at which the light of a sector is sampled. Vectors are east, north and up.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Moment {
    /// Counted from the first of the sector's days.
    pub(crate) day: usize,
    pub(crate) sun: Sun,
    pub(crate) direction: [f64; 3],
    /// The time that it stands for.
    pub(crate) hours: f64,
}

/// The least and the greatest of some angles, in radians.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) least: f64,
    pub(crate) greatest: f64,
}

impl Default for Extent {
    fn default() -> Self {
        Self { least: f64::INFINITY, greatest: f64::NEG_INFINITY }
    }
}

impl Extent {
    fn include(&mut self, angle: f64) {
        *self = Self { least: self.least.min(angle), greatest: self.greatest.max(angle) };
    }
}

/// The part of a track within some hours that is above the level horizon.
#[derive(Debug, Clone, Default)]
pub(crate) struct Sector {
    /// The hours of the day that it was cut to.
    pub(crate) clock_hours: Hours,
    /// The hours that the sun spends in it over all days; 1 for an instant.
    pub(crate) duration: f64,
    /// Unit vectors to its start, its middle and its end.
    pub(crate) start: [f64; 3],
    pub(crate) middle: [f64; 3],
    pub(crate) end: [f64; 3],
    /// Its extent across the track in radians, from the solar disc and the spread of its days.
    pub(crate) width: f64,
    pub(crate) declinations: Extent,
    pub(crate) hour_angles: Extent,
}

/// The sectors of these days and hours in order of time, each with what `gather` has made of its moments.
pub(crate) fn sectors<'a, T: Default>(
    days: &'a [DayPath],
    pieces: impl Iterator<Item = Hours> + 'a,
    gather: impl Fn(&mut T, &Moment) + 'a,
) -> impl Iterator<Item = (Sector, T)> + 'a {
    let on_clock = days.iter().any(|day| day.lead_hours.is_some());
    let around_each_noon = move |hours: Hours| {
        // Hours on a clock, or past midnight, can reach into the solar days before and after.
        let noons: &[f64] = if on_clock || hours.end > 24.0 { &[-12.0, 12.0, 36.0, 60.0] } else { &[12.0] };
        noons.iter().map(move |&noon| (hours, noon))
    };
    pieces.flat_map(around_each_noon).filter_map(move |(hours, noon)| {
        let mut gathered = T::default();
        let sector = Sector::new(days, hours, noon, |moment| gather(&mut gathered, moment))?;
        Some((sector, gathered))
    })
}

impl Sector {
    fn new(days: &[DayPath], hours: Hours, noon: f64, mut visit: impl FnMut(&Moment)) -> Option<Self> {
        let mut sector = Self { clock_hours: hours, ..Self::default() };
        let (mut altitudes, mut squared_altitudes) = (0.0, 0.0);
        for (index, day) in days.iter().enumerate() {
            let (half_day, lead) = (day.path.day_length_hours() / 2.0, day.lead_hours.unwrap_or(0.0));
            let (from, to) = ((hours.start + lead - noon).max(-half_day), (hours.end + lead - noon).min(half_day));
            let duration = if hours.is_instant() { f64::from(from == to && half_day > 0.0) } else { to - from };
            if duration < 1e-9 {
                continue;
            }
            let hour_angle = |share: f64| Angle::from_degrees(15.0 * (from + share * (to - from)));
            let toward = |share: f64| day.path.position_at_hour_angle(hour_angle(share)).vector();
            sector.duration += duration;
            add_scaled(&mut sector.start, toward(0.0), duration);
            add_scaled(&mut sector.end, toward(1.0), duration);
            sector.declinations.include(day.path.sun().declination().radians());
            sector.hour_angles.include(hour_angle(0.0).radians());
            sector.hour_angles.include(hour_angle(1.0).radians());
            for (share, weight) in GAUSS {
                let direction = toward(share);
                if share == 0.5 {
                    let altitude = altitude_of(direction);
                    add_scaled(&mut sector.middle, direction, duration);
                    altitudes += duration * altitude;
                    squared_altitudes += duration * altitude * altitude;
                }
                visit(&Moment { day: index, sun: day.path.sun(), direction, hours: weight * duration });
            }
        }
        if sector.duration == 0.0 {
            return None;
        }
        for vector in [&mut sector.start, &mut sector.middle, &mut sector.end] {
            let length = vector.iter().map(|part| part * part).sum::<f64>().sqrt();
            *vector = [vector[0] / length, vector[1] / length, (vector[2] / length).max(0.0)];
        }
        let altitude = altitudes / sector.duration;
        let variance = (squared_altitudes / sector.duration - altitude * altitude).max(0.0);
        let width = (12.0 * variance + (2.0 * disc_radius(altitude)).powi(2)).sqrt();
        // No part of a sector lies below the level horizon, so open ground gets all of it.
        sector.width = width.min(sector.start[2] + sector.end[2]).max(1e-9);
        Some(sector)
    }
}

/// The apparent radius of the sun in radians: 0.2668° high in the sky, and three times that on the horizon.
pub(crate) fn disc_radius(altitude: f64) -> f64 {
    0.00466 * (1.0 + 2.0 * (-altitude.max(0.0) / 3f64.to_radians()).exp())
}

/// In radians.
pub(crate) fn altitude_of([east, north, up]: [f64; 3]) -> f64 {
    up.atan2((east * east + north * north).sqrt())
}

/// In radians, from 0 to 2π.
pub(crate) fn bearing_of([east, north, _]: [f64; 3]) -> f64 {
    east.atan2(north).rem_euclid(std::f64::consts::TAU)
}

pub(crate) fn add_scaled(sum: &mut [f64; 3], vector: [f64; 3], weight: f64) {
    *sum = [sum[0] + weight * vector[0], sum[1] + weight * vector[1], sum[2] + weight * vector[2]];
}
