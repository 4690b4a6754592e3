use std::fmt::{Debug, Display};

use sunslope::ndarray::ArrayViewMut2;

use super::root::geometry::{Date, Irradiation, OutOfRange};
use super::root::landscape::{Error, Landscape, OpenDay, Record, Station, Step};
use super::root::transmittance::{Estimator, Site, WeatherSeries};
use super::root::viewshed::{DiffuseModel, Insolation, Terrain, Viewshed};
use crate::macros::{Auto, Value};

implements! { Error:
    Send, Sync, Unpin, Debug, std::error::Error, Display, From<OutOfRange>, From<super::root::transmittance::Error>,
    From<super::root::viewshed::Error>,
}
variants! { Error {
    OutOfRange(OutOfRange), Weather(super::root::transmittance::Error), Viewshed(super::root::viewshed::Error), NoDays,
} }
patterns! { Error {
    BadDay { date: Date, problem: OutOfRange }, OutOfOrder { date: Date }, Enclosed { sky_view: f64 },
} }

implements! { Landscape: Send, Sync, Unpin, Debug, Clone }
functions! { Landscape:
    fn new(terrain: Terrain, station: Station) -> Result<Landscape, Error>;
    const fn terrain(this: &Landscape) -> &Terrain;
    const fn station(this: &Landscape) -> &Station;
    fn fill_day(
        this: &Landscape, date: Date, at_station: impl Into<Option<Irradiation>>, global: ArrayViewMut2<'_, f32>,
    ) -> Result<(), Error>;
}

implements! { OpenDay: Value, Copy }
fields! { OpenDay { date: Date, at_station: Irradiation, direct: Irradiation, diffuse: Irradiation } }

implements! { Record: Auto, Debug, Clone }
functions! { Record:
    fn days(this: &Record) -> &[OpenDay];
    fn gaps(this: &Record) -> impl Iterator<Item = Date>;
    fn between(this: Record, first: Date, last: Date) -> Result<Record, Error>;
    fn with_max_missing_share(this: Record, share: f64) -> Result<Record, Error>;
    fn with_par(this: Record, par: bool) -> Record;
    fn insolation(this: &Record, step: Step) -> Result<Insolation, Error>;
}

implements! { Step: Value, Copy, Eq, Default }
variants! { Step { Day, Month, Year } }

implements! { Station: Auto, Debug, Clone }
constants! { Station { DEFAULT_BEAM_TRANSMITTIVITY: f64 } }
functions! { Station:
    fn new(viewshed: Viewshed) -> Result<Station, Error>;
    fn with_beam_transmittivity(this: Station, transmittivity: f64) -> Result<Station, Error>;
    fn with_diffuse_model(this: Station, model: DiffuseModel) -> Station;
    fn site(this: &Station) -> Site;
    fn record(this: &Station, weather: &WeatherSeries, estimator: &Estimator) -> Result<Record, Error>;
    fn record_of(this: &Station, days: impl IntoIterator<Item = (Date, Option<Irradiation>)>) -> Result<Record, Error>;
}
