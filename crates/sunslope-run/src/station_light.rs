use std::ops::RangeInclusive;

use sunslope_geometry::{Angle, Date, Elevation, GroundFrame, Length, Setting};
use sunslope_landscape::{Station, Step};
use sunslope_raster::points::Location;
use sunslope_transmittance::{Estimator, Site};
use sunslope_viewshed::{DiffuseModel, Preset, Viewshed, limits};

use crate::error::{Error, InFile};
use crate::lighting::{DayCounts, Lighting, Origin};
use crate::monitor::Monitor;
use crate::provenance::{file_name, variant_name};
use crate::setters::setters;
use crate::station_weather::Weather;
use crate::terrain::TerrainSource;
use crate::warning::WarningKind;

/// Where a station stands.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum StationPlace {
    /// On the DEM, whose terrain shades it, with its sensor at this height above the ground.
    OnDem(Location, Length),
    /// Off the DEM, and taken to stand in the open at this elevation.
    InTheOpen(Elevation),
}

/// Turns a station's weather into light for the terrain around it, in MJ/m².
///
/// Measured radiation is used where there is some, and a daily model's estimate elsewhere.
#[derive(Debug, Clone, Default)]
pub struct StationLight {
    estimator: Estimator,
    sky: Option<DiffuseModel>,
    beam_transmittivity: Option<f64>,
    step: Step,
    dates: Option<RangeInclusive<Date>>,
    max_missing: f64,
    par: bool,
}

impl StationLight {
    setters! {
        /// With the daily model that estimates what was not measured.
        with_estimator(estimator: Estimator);
        /// With the way in which diffuse light is spread over the sky.
        with_sky(sky?: DiffuseModel);
        /// See [`Station::with_beam_transmittivity`].
        with_beam_transmittivity(beam_transmittivity?: f64);
        /// With an interval for each month or year, in place of each day.
        with_step(step: Step);
        /// With only these dates.
        with_dates(dates?: RangeInclusive<Date>);
        /// With the share of its days, up to 0.9, that a month or a year may lack. The sum of the rest is scaled up.
        with_max_missing(max_missing: f64);
        /// Whether the light is photosynthetically active radiation, which is half of shortwave.
        with_par(par: bool);
    }

    /// The light of a station at a place on a terrain, or off it.
    ///
    /// # Errors
    /// If the place is outside the DEM or on a void, or as [`under`](Self::under).
    pub fn on(
        &self,
        terrain: &TerrainSource,
        place: StationPlace,
        weather: &Weather,
        monitor: &Monitor<'_>,
    ) -> Result<Lighting, Error> {
        let (viewshed, name) = match place {
            StationPlace::OnDem(location, height) => {
                (terrain.viewshed_of(Setting::Station, location, height, monitor)?, location.to_string())
            }
            StationPlace::InTheOpen(elevation) => {
                let (search, centre) = (terrain.search, terrain.dem().georeference().centre());
                (open_viewshed(centre, elevation, search.preset, search.directions)?, "in the open".to_owned())
            }
        };
        let mut lighting = self.under(viewshed, weather, monitor)?;
        lighting.parameters.push(("station", name));
        Ok(lighting)
    }

    /// The light of a station that has this viewshed.
    ///
    /// # Errors
    /// If a setting is out of range, the station sees almost no sky, or the weather gives no radiation on the dates.
    pub fn under(&self, viewshed: Viewshed, weather: &Weather, monitor: &Monitor<'_>) -> Result<Lighting, Error> {
        let (sky, file) = (self.sky.unwrap_or_default(), weather.file());
        let beam_transmittivity = self.beam_transmittivity.unwrap_or(Station::DEFAULT_BEAM_TRANSMITTIVITY);
        let station =
            Station::new(viewshed).map_err(|cause| Error::of_input(format!("{}: {cause}", Setting::Station)))?;
        let station =
            station.with_diffuse_model(sky).with_beam_transmittivity(beam_transmittivity).map_err(Error::of_setting)?;
        if states_another_place(weather, station.site()) {
            monitor.warn(file, WarningKind::StationElsewhere { site: station.site() });
        }

        let estimates = weather.estimate(&self.estimator, station.site(), monitor)?;
        let mut record =
            station.record_of(estimates.days().iter().map(|day| (day.date, day.filled()))).in_file(file)?;
        if let Some((first, last)) = self.dates.clone().map(RangeInclusive::into_inner) {
            let between = record.between(first, last);
            let outside =
                |cause| Error::of_input(format!("from {first} to {last} {cause}; choose other {}", Setting::Dates));
            record = between.map_err(outside).in_file(file)?;
        }
        let record = record.with_par(self.par).with_max_missing_share(self.max_missing).map_err(Error::of_setting)?;
        let dates: Vec<_> = record.gaps().collect();
        if !dates.is_empty() {
            monitor.warn(file, WarningKind::Gaps { dates, step: self.step, max_missing: self.max_missing });
        }

        let measured = record.days().iter().filter(|day| weather.is_measured(day.date)).count();
        let days = DayCounts { measured, estimated: record.days().len() - measured };
        let parameters = vec![
            ("weather", file_name(file)),
            ("model", self.estimator.model().to_string()),
            ("station_elevation_m", format!("{:.1}", station.site().elevation().metres())),
            ("sky", variant_name(sky)),
            ("beam_transmittivity", beam_transmittivity.to_string()),
            ("max_missing", self.max_missing.to_string()),
        ];
        Ok(Lighting {
            insolation: record.insolation(self.step)?,
            origin: Origin::Weather { days, par: self.par },
            parameters,
        })
    }
}

/// The viewshed of open level ground at a place, which stands for a station that is off the DEM.
///
/// # Errors
/// As [`Viewshed::new`].
pub fn open_viewshed(
    place: GroundFrame,
    elevation: Elevation,
    preset: Preset,
    directions: usize,
) -> Result<Viewshed, Error> {
    let level = vec![Angle::default(); directions.min(limits::DIRECTIONS.end() + 1)];
    let open = Viewshed::new(preset, place.latitude(), elevation, &level)?;
    Ok(place.longitude().into_iter().fold(open, Viewshed::with_longitude))
}

fn states_another_place(weather: &Weather, site: Site) -> bool {
    weather.latitude().is_some_and(|stated| (stated.degrees() - site.latitude().degrees()).abs() > 1.0)
        || weather.elevation().is_some_and(|stated| (stated.metres() - site.elevation().metres()).abs() > 300.0)
}
