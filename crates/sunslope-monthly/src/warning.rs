use sunslope_geometry::{Angle, DayOfYear, Month, Setting};

use crate::{CloudCover, DirectTilt, HarmonMarks, Site, Terrain, month_of_day};

/// Whole hours alone put the published tilt a few percent off.
const NOTABLE_EXCESS: f64 = 0.1;
/// The most latitude, in degrees, that the paper lets a grid span.
const WIDEST_SPAN: f64 = 1.0;

/// Something that weakens a result without preventing it.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// The published direct tilt gives a site over 10% more than the one that conserves energy.
    #[error(
        "the published direct tilt overstates this slope's total, by {:.0}% in {}; {} \
         energy-conserving does not",
        100.0 * excess,
        month.name(),
        Setting::DirectTilt
    )]
    #[non_exhaustive]
    SlopeOverstated {
        /// The largest excess, as a fraction.
        excess: f64,
        /// The month that has it.
        month: Month,
    },
    /// A map is made with the published direct tilt.
    #[error(
        "the published direct tilt overstates slopes that are shaded for part of the day, some many times; {} \
         energy-conserving does not",
        Setting::DirectTilt
    )]
    MapOverstated,
    /// A grid covers more latitude than the paper allows.
    #[error(
        "the grid spans {:.1}° of latitude, but the model has one latitude; run it in strips of {WIDEST_SPAN}°",
        span.degrees()
    )]
    #[non_exhaustive]
    WideGrid {
        /// The latitude that it covers.
        span: Angle,
    },
}

impl HarmonMarks {
    /// What weakens a site's results on these days, each under its cloud cover.
    pub fn site_warnings(&self, site: &Site, days: impl IntoIterator<Item = (DayOfYear, CloudCover)>) -> Vec<Warning> {
        let conserving = self.with_direct_tilt(DirectTilt::EnergyConserving);
        let excess =
            |(day, cloud)| (self.day(site, day, cloud).global / conserving.day(site, day, cloud).global - 1.0, day);
        let notable = days.into_iter().map(excess).filter(|(excess, _)| excess.is_finite() && *excess > NOTABLE_EXCESS);
        let worst = notable.max_by(|one, other| one.0.total_cmp(&other.0));
        worst.map(|(excess, day)| Warning::SlopeOverstated { excess, month: month_of_day(day) }).into_iter().collect()
    }

    /// What weakens the maps of a terrain.
    pub fn map_warnings(&self, terrain: &Terrain) -> Vec<Warning> {
        let span = terrain.latitude_span();
        let wide = (span.degrees() > WIDEST_SPAN).then_some(Warning::WideGrid { span });
        wide.into_iter()
            .chain((self.direct_tilt() == DirectTilt::Published).then_some(Warning::MapOverstated))
            .collect()
    }
}
