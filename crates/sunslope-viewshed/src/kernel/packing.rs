//! Integrates each kind of sky along the sun's track, into a [`PackedSunmap`].

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_2;

use sunslope_geometry::{Angle, Date, Span, Sun, UtcOffset, air_mass};

use super::curves::{Mix, REFERENCE_AIR, floor_of};
use super::packed::{Beam, BeamMoments, ChainBuilder, PackedSunmap, Share};
use super::parts::{Path, for_each_part};
use super::shared_tracks::SharedTrack;
use crate::period::Hours;
use crate::sky::{Sky, SkyImage, SkyModel, SkyMoment, StepSky};
use crate::track::{DayPath, Moment, Sector, SunmapSite, Track, add_scaled, altitude_of, bearing_of, sectors};

/// Beyond this nothing arrives, and single precision would underflow.
const MAX_OPTICAL_DEPTH: f64 = 50.0;
/// Above this sine of the sun's altitude the air mass is its reciprocal, which needs no angle.
const SECANT_ABOVE: f64 = 0.174;

/// What all chains of one sunmap have in common.
#[derive(Clone, Copy)]
pub(crate) struct Packer<'a> {
    pub(crate) site: SunmapSite,
    pub(crate) clouds: Option<&'a SkyImage>,
    /// The share of a sector that something other than the horizon leaves open.
    pub(crate) gap: &'a dyn Fn(&Sector) -> f64,
}

/// A beam that goes as transmittivity^(air mass), summed over the moments of a sector. Light is in Wh/m².
#[derive(Debug, Default)]
struct PowerLawSums {
    /// The beam under the reference air, without clouds and with them.
    cloudless: BeamMoments,
    normal: f64,
    hours: f64,
    /// The optical depth from sea level, weighted by the beam.
    depth: f64,
    extraterrestrial: f64,
}

/// A model's light at one elevation, summed over the moments of a sector, in Wh/m².
#[derive(Debug, Default)]
struct ModelSums {
    normal: f64,
    /// These two are on open level ground, and the last on an open wall.
    circumsolar: f64,
    background: f64,
    horizon_band: f64,
}

/// The same on the floor of a layer and at its top.
#[derive(Debug, Default)]
struct LayerSums {
    floor: ModelSums,
    top: ModelSums,
    hours: f64,
    /// Weighted by the normal beam, whose sum is `weight`.
    direction: [f64; 3],
    weight: f64,
}

impl Packer<'static> {
    /// For a sky with no cloud map, and a point with no canopy.
    pub(crate) fn new(site: SunmapSite) -> Self {
        Self { site, clouds: None, gap: &|_| 1.0 }
    }
}

impl Packer<'_> {
    /// A band of a period, under Fu and Rich's atmosphere.
    pub(crate) fn pack_period(&self, sunmap: &mut PackedSunmap, band: usize, tracks: &[Track], sky: &Sky) {
        let mut chain = sunmap.start_chain(self.site.conventions.directions);
        for track in tracks {
            let (atmosphere, days) = (sky.atmosphere(track.days.first.month()), track.paths(&self.site));
            let pieces = track.pieces(self.site.longest_sector_hours());
            self.push_power_law(&mut chain, &days, pieces, atmosphere.transmittivity(), atmosphere.diffuse_per_beam());
        }
        chain.finish([Share::whole(band)]);
    }

    /// The steps of weather of each band. This allocates only for whole days.
    pub(crate) fn pack_steps<'a>(&self, sunmap: &mut PackedSunmap, bands: impl Iterator<Item = &'a [StepSky]>) {
        let mut shared = BTreeMap::<SharedTrack, Vec<Share>>::new();
        for_each_part(bands, &self.site.conventions, |part| match part.path {
            Path::Span(span, sun) => self.pack_span(sunmap, span, sun, part.amounts.transmittivity, part.share()),
            Path::Shared(neighbour) => merge(shared.entry(neighbour.track).or_default(), part.share()),
        });
        for (track, shares) in shared {
            self.pack_shared(sunmap, track, shares);
        }
    }

    /// The unit beam between two moments.
    fn pack_span(&self, sunmap: &mut PackedSunmap, span: Span, sun: Sun, transmittivity: f64, share: Share) {
        let (clock, mut chain) = (UtcOffset::UTC, sunmap.start_chain(self.site.conventions.directions));
        let start = span.start().on_clock(clock).hours();
        let pieces = Hours { start, end: start + span.hours() }.parts(self.site.longest_sector_hours());
        let day = DayPath::new(&self.site, sun, Some(clock));
        self.push_power_law(&mut chain, &[day], pieces, transmittivity, 0.0);
        chain.finish([share]);
    }

    /// The unit beam of a whole day.
    pub(crate) fn pack_shared(
        &self,
        sunmap: &mut PackedSunmap,
        track: SharedTrack,
        shares: impl IntoIterator<Item = Share>,
    ) {
        let mut chain = sunmap.start_chain(self.site.conventions.directions);
        let pieces = Hours::WHOLE_DAY.steps(0.5).flat_map(|step| step.parts(self.site.longest_sector_hours()));
        let day = DayPath::new(&self.site, track.sun(), None);
        self.push_power_law(&mut chain, &[day], pieces, track.transmittivity(), 0.0);
        chain.finish(shares);
    }

    fn push_power_law(
        &self,
        chain: &mut ChainBuilder<'_>,
        days: &[DayPath],
        pieces: impl Iterator<Item = Hours>,
        transmittivity: f64,
        diffuse_per_beam: f64,
    ) {
        const NUDGE: f64 = 1e-4;
        // Eq. 2 and 3.
        let per_air_mass = -transmittivity.ln();
        let depth_at = |altitude: f64| per_air_mass * air_mass::fu_rich(Angle::from_radians(FRAC_PI_2 - altitude));
        let gather = |sums: &mut PowerLawSums, moment: &Moment| {
            let up = moment.direction[2];
            let depth = if up > SECANT_ABOVE { per_air_mass / up } else { depth_at(altitude_of(moment.direction)) };
            let above_the_air = moment.sun.irradiance().w_per_m2() * moment.hours;
            let (beam, clearness) = (above_the_air * (-depth * REFERENCE_AIR).exp(), self.clearness(moment));
            sums.cloudless.normal += beam;
            sums.normal += beam * clearness;
            sums.hours += moment.hours * clearness;
            sums.depth += beam * depth.min(MAX_OPTICAL_DEPTH);
            sums.extraterrestrial += above_the_air * up;
            add_scaled(&mut sums.cloudless.direction, moment.direction, beam);
            if self.site.clock.is_some() && beam > 0.0 {
                let altitude = altitude_of(moment.direction);
                let per_radian = (depth - depth_at(altitude + NUDGE)) / NUDGE;
                add_scaled(
                    &mut sums.cloudless.brightening,
                    moment.direction,
                    beam * per_radian / altitude.cos().max(0.01),
                );
            }
        };
        for (sector, sums) in sectors(days, pieces, gather) {
            let mean = |sum: f64| if sums.cloudless.normal > 0.0 { sum / sums.cloudless.normal } else { 0.0 };
            let unit = Mix::of_depth(mean(sums.depth));
            let beam =
                Beam { normal: unit * sums.normal, direction: sums.cloudless.direction.map(mean), hours: sums.hours };
            chain.background.add(unit * sums.cloudless.normal * diffuse_per_beam);
            chain.count(&sector, sums.extraterrestrial, &sums.cloudless);
            chain.push(&sector, beam, (self.gap)(&sector));
        }
    }

    /// A band of a period under a model, for the cells of one layer of elevation. `open_level` is the share of the
    /// background's light that open level ground gets.
    pub(crate) fn pack_model(
        &self,
        sunmap: &mut PackedSunmap,
        band: usize,
        tracks: &[Track],
        model: &dyn SkyModel,
        layer: usize,
        open_level: f64,
    ) {
        let (directions, mut circumsolar) = (self.site.conventions.directions, Vec::new());
        let mut chain = sunmap.start_chain(directions);
        for track in tracks {
            let (days, pieces) = (track.paths(&self.site), track.pieces(self.site.longest_sector_hours()));
            let gather = |sums: &mut LayerSums, moment: &Moment| {
                let date = track.days.first.plus_days(moment.day as i32).unwrap_or(track.days.last);
                self.gather_model(sums, moment, date, model, layer);
            };
            for (sector, sums) in sectors(&days, pieces, gather) {
                let mix = |part: fn(&ModelSums) -> f64| Mix::across_layer(layer, part(&sums.floor), part(&sums.top));
                let direction =
                    if sums.weight > 0.0 { sums.direction.map(|part| part / sums.weight) } else { sector.middle };
                let gap = (self.gap)(&sector);
                chain.background.add(mix(|sums| sums.background) * open_level.recip());
                chain.horizon_band.add(mix(|sums| sums.horizon_band));
                chain.push(&sector, Beam { normal: mix(|sums| sums.normal), direction, hours: sums.hours }, gap);
                if sums.floor.circumsolar + sums.top.circumsolar > 0.0 {
                    let normal = mix(|sums| sums.circumsolar) * direction[2].recip();
                    circumsolar.push((sector, Beam { normal, direction, hours: 0.0 }, gap));
                }
            }
        }
        chain.finish([Share::whole(band)]);

        let mut chain = sunmap.start_chain(directions);
        circumsolar.iter().for_each(|(sector, beam, gap)| chain.push(sector, *beam, *gap));
        chain.finish([Share { direct: 0.0, circumsolar: 1.0, hours: 0.0, ..Share::whole(band) }]);
    }

    fn gather_model(&self, sums: &mut LayerSums, moment: &Moment, date: Date, model: &dyn SkyModel, layer: usize) {
        let (sun, sin_altitude, latitude) = (moment.sun, moment.direction[2], self.site.latitude);
        let clear_hours = moment.hours * self.clearness(moment);
        sums.hours += clear_hours;
        if sin_altitude <= 0.0 {
            return;
        }
        for (at, elevation) in [(&mut sums.floor, floor_of(layer)), (&mut sums.top, floor_of(layer + 1))] {
            let light = model.light(&SkyMoment { date, sun, sin_altitude, latitude, elevation });
            let (normal, diffuse) = (light.normal.w_per_m2(), light.diffuse.w_per_m2());
            let circumsolar = diffuse * light.spread.circumsolar();
            at.normal += normal * clear_hours;
            at.circumsolar += circumsolar * clear_hours;
            at.background += (diffuse - circumsolar) * moment.hours;
            at.horizon_band += diffuse * light.spread.horizon() * moment.hours;
            sums.weight += normal * clear_hours;
            add_scaled(&mut sums.direction, moment.direction, normal * clear_hours);
        }
    }

    /// The share of light that the cloud map lets through toward the sun.
    fn clearness(&self, moment: &Moment) -> f64 {
        self.clouds
            .map_or(1.0, |map| map.at(FRAC_PI_2 - altitude_of(moment.direction), bearing_of(moment.direction)).into())
    }
}

/// Appends a share, or adds it to the last if both go to one band.
fn merge(shares: &mut Vec<Share>, share: Share) {
    match shares.last_mut().filter(|last| last.band == share.band) {
        Some(last) => {
            last.direct += share.direct;
            last.circumsolar += share.circumsolar;
            last.hours += share.hours;
        }
        None => shares.push(share),
    }
}
