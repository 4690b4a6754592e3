//! The daily models, through the public API.

#[cfg(feature = "fit")]
mod calibration;
mod laws;
mod models;
mod real_stations;
mod series;
#[path = "../../examples/refit_best/stations.rs"]
mod stations;
mod stepping;
#[cfg(feature = "serde")]
mod stored;
mod support;
mod suspicions;
mod warnings;
