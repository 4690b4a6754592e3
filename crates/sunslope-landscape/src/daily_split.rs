//! A day under an even sky: from what a shaded station measured to the direct and diffuse light on open ground, by the
//! daily relation of Erbs, Klein and Duffie (1982). Radiation is in MJ/m².

use sunslope_geometry::Irradiation;
use sunslope_hourly::erbs_daily_diffuse_share;
use sunslope_viewshed::Exposure;

/// No day is clearer than this. Anything more, from snow, twilight or a sensor's error, counts as diffuse.
const MAX_CLEARNESS: f64 = 0.85;

/// How one day's light reaches a station.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DailySplit {
    extraterrestrial: f64,
    day_length_hours: f64,
    /// The most direct radiation that open level ground can get.
    max_direct: f64,
    /// What the station gets for each unit of direct, and of diffuse, radiation on open level ground.
    per_direct: f64,
    per_diffuse: f64,
}

impl DailySplit {
    pub(crate) fn new(exposure: &Exposure, transmittivity: f64, albedo: f64) -> Self {
        let reflected = albedo * exposure.ground_view;
        Self {
            extraterrestrial: exposure.extraterrestrial.mj_per_m2(),
            day_length_hours: exposure.daylight_hours,
            // At this scale a beam from the zenith would reach sea level undimmed.
            max_direct: exposure.unit_beam.mj_per_m2() / transmittivity,
            per_direct: exposure.beam_share + reflected,
            per_diffuse: exposure.sky_share + reflected,
        }
    }

    /// The direct and the diffuse radiation on open level ground that give the station exactly `at_station`.
    pub(crate) fn open_sky(&self, at_station: Irradiation) -> (Irradiation, Irradiation) {
        let direct = self.direct(self.clearness_for(at_station.mj_per_m2()));
        let diffuse = ((at_station.mj_per_m2() - direct * self.per_direct) / self.per_diffuse).max(0.0);
        (Irradiation::from_mj_per_m2(direct), Irradiation::from_mj_per_m2(diffuse))
    }

    fn direct(&self, clearness: f64) -> f64 {
        let share = 1.0 - erbs_daily_diffuse_share(clearness, self.day_length_hours);
        (clearness * self.extraterrestrial * share).min(self.max_direct)
    }

    fn at_station(&self, clearness: f64) -> f64 {
        let direct = self.direct(clearness);
        direct * self.per_direct + (clearness * self.extraterrestrial - direct) * self.per_diffuse
    }

    /// A station in shadow reads the same under a dull sky and a clear one. This takes the duller, or the sky that
    /// comes closest if none is bright enough.
    fn clearness_for(&self, at_station: f64) -> f64 {
        const STEPS: u32 = 85;
        let steps = (0..=STEPS).map(|step| MAX_CLEARNESS * f64::from(step) / f64::from(STEPS));
        let Some(mut high) = steps.clone().find(|&clearness| self.at_station(clearness) >= at_station) else {
            return steps.max_by(|&a, &b| self.at_station(a).total_cmp(&self.at_station(b))).unwrap_or(0.0);
        };
        let mut low = (high - MAX_CLEARNESS / f64::from(STEPS)).max(0.0);
        for _ in 0..30 {
            let middle = (low + high) / 2.0;
            *(if self.at_station(middle) >= at_station { &mut high } else { &mut low }) = middle;
        }
        low
    }
}
