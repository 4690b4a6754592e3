use sunslope_geometry::{Date, Irradiation, OutOfRange, Surface};
use sunslope_transmittance::{Estimator, Site, WeatherSeries};
use sunslope_viewshed::{DaySky, DiffuseModel, Insolation, Skymap, Totals, Viewshed};

use crate::split::Exposure;
use crate::{Error, OpenDay, Record};

/// A level radiation sensor or weather station, under its own horizon.
#[derive(Debug, Clone)]
pub struct Station {
    viewshed: Viewshed,
    transmittivity: f64,
    skymap: Skymap,
}

impl Station {
    /// The rate at which a cloudless beam falls with air mass: that of Meinel's 0.7^(m^0.678) from m = 1 to 6.
    pub const DEFAULT_BEAM_TRANSMITTIVITY: f64 = 0.85;

    /// The station at a viewshed, whose surface is taken to be level.
    ///
    /// # Errors
    /// If it sees less than 5% of the sky.
    pub fn new(viewshed: Viewshed) -> Result<Self, Error> {
        let squared_cosines = viewshed.horizon().map(|angle| angle.radians().cos().powi(2));
        let sky_view = squared_cosines.sum::<f64>() / viewshed.horizon().len() as f64;
        if sky_view < 0.05 {
            return Err(Error::Enclosed { sky_view });
        }
        let viewshed = viewshed.with_surface(Surface::LEVEL);
        Ok(Self { viewshed, transmittivity: Self::DEFAULT_BEAM_TRANSMITTIVITY, skymap: Skymap::default() })
    }

    /// The share of the beam that passes one air mass while the sun is out. It sets how a day's direct radiation is
    /// spread over its hours and how it grows with elevation, and not its amount at the station. With 1, a plane gets
    /// Swift and Knoerr's slope factor of it.
    ///
    /// # Errors
    /// Unless it is from 0.3 to 1.
    pub fn with_beam_transmittivity(self, transmittivity: f64) -> Result<Self, Error> {
        Ok(Self {
            transmittivity: OutOfRange::check("the beam's transmittivity", transmittivity, 0.3..=1.0, "")?,
            ..self
        })
    }

    /// How diffuse light is spread over the sky; uniform by default.
    #[must_use]
    pub fn with_diffuse_model(self, model: DiffuseModel) -> Self {
        Self { skymap: self.skymap.with_model(model), ..self }
    }

    /// Its latitude and elevation, for the weather models.
    pub fn site(&self) -> Site {
        Site::new(self.viewshed.latitude(), self.viewshed.elevation())
    }

    /// The record of a weather series: measured radiation where there is some, and `estimator`'s otherwise.
    ///
    /// # Errors
    /// As [`Estimator::run`] and [`record_of`](Self::record_of).
    pub fn record(&self, weather: &WeatherSeries, estimator: &Estimator) -> Result<Record, Error> {
        self.record_of(estimator.run(self.site(), weather)?.days().iter().map(|day| (day.date, day.filled())))
    }

    /// The record of this global radiation at the station. Dates may be skipped; they are gaps, like `None`.
    ///
    /// # Errors
    /// If there is no day, the dates do not rise or span more than 65,535 days, or a value is not from 0 to 50 MJ/m².
    pub fn record_of(&self, days: impl IntoIterator<Item = (Date, Option<Irradiation>)>) -> Result<Record, Error> {
        let days: Vec<_> = days.into_iter().collect();
        if let Some(pair) = days.windows(2).find(|pair| pair[1].0 <= pair[0].0) {
            return Err(Error::OutOfOrder { date: pair[1].0 });
        }
        let (&(first, _), &(last, _)) = days.first().zip(days.last()).ok_or(Error::NoDays)?;
        OutOfRange::check("the number of days", f64::from(last.days_since(first) + 1), 1.0..=65_535.0, "")?;
        let known: Vec<_> = days.into_iter().filter_map(|(date, global)| Some((date, global?))).collect();
        for &(date, global) in &known {
            OutOfRange::check("daily radiation", global.mj_per_m2(), 0.0..=50.0, " MJ/m²")
                .map_err(|problem| Error::BadDay { date, problem })?;
        }
        let mut open_days = Vec::with_capacity(known.len());
        // A year at a time keeps the sunmaps small.
        for year in known.chunks(366) {
            open_days.extend(self.open_days(year)?);
        }
        Ok(Record::new(first, last, open_days, self.transmittivity, self.skymap))
    }

    fn open_days(&self, days: &[(Date, Irradiation)]) -> Result<Vec<OpenDay>, Error> {
        let under = |transmittivity, beam_scale, diffuse| {
            let day = |&(date, _): &(Date, _)| {
                Ok((String::new(), vec![DaySky::new(date, transmittivity, beam_scale, diffuse)?]))
            };
            Insolation::from_days(
                days.iter().map(day).collect::<Result<Vec<_>, sunslope_viewshed::Error>>()?,
                self.skymap,
            )
        };
        let (open, unit) = (self.viewshed.clone().unobstructed(), Irradiation::from_mj_per_m2(1.0));
        let beam = under(self.transmittivity, 1.0, Irradiation::ZERO)?;
        let (beam_in_the_open, beam_at_station) = (beam.at(&open)?, beam.at(&self.viewshed)?);
        let above_the_air = under(1.0, 1.0, Irradiation::ZERO)?.at(&open)?;
        let diffuse_at_station = under(1.0, 0.0, unit)?.at(&self.viewshed)?;

        let global = |totals: &Totals| totals.global.mj_per_m2();
        let open_day = |(index, &(date, at_station)): (usize, &(Date, Irradiation))| {
            let unit_beam = beam_in_the_open[index].direct.mj_per_m2();
            let per_unit_beam = |mj: f64| if unit_beam > 0.0 { mj / unit_beam } else { 0.0 };
            let exposure = Exposure {
                extraterrestrial: above_the_air[index].direct.mj_per_m2(),
                day_length_hours: above_the_air[index].duration_hours,
                // At this scale a beam from the zenith would reach sea level undimmed.
                max_direct: unit_beam / self.transmittivity,
                per_direct: per_unit_beam(global(&beam_at_station[index])),
                per_diffuse: global(&diffuse_at_station[index]),
            };
            let (direct, diffuse) = exposure.open_sky(at_station.mj_per_m2());
            OpenDay {
                date,
                at_station,
                direct: unit * direct,
                diffuse: unit * diffuse,
                extraterrestrial: unit * exposure.extraterrestrial,
                beam_scale: per_unit_beam(direct),
            }
        };
        Ok(days.iter().enumerate().map(open_day).collect())
    }
}
