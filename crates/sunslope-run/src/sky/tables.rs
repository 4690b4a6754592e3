//! The tables that go with the rasters of a sky.

use sunslope_viewshed::{HalfYear, SkyImage, Skymap, Sunmap, Viewshed};

use crate::table::Table;

pub(super) fn name_of(half: HalfYear) -> &'static str {
    if half == HalfYear::JuneToDecember { "june_to_december" } else { "december_to_june" }
}

pub(super) fn horizon(viewshed: &Viewshed) -> Table {
    let (directions, mut table) = (viewshed.horizon().len(), Table::default());
    table.add_numbers("azimuth", 4, (0..directions).map(|index| 360.0 / directions as f64 * index as f64));
    table.add_numbers("horizon", 4, viewshed.horizon().map(|angle| angle.degrees()));
    table
}

pub(super) fn sunmap(sunmap: &Sunmap, visible: &SkyImage) -> Table {
    let (sectors, mut table) = (sunmap.sectors().iter(), Table::default());
    table.add_numbers("id", 0, sectors.clone().map(|sector| f64::from(sector.id)));
    table.add_text("half_year", sectors.clone().map(|sector| name_of(sector.half_year)));
    table.add_dates("first", sectors.clone().map(|sector| sector.first));
    table.add_dates("last", sectors.clone().map(|sector| sector.last));
    table.add_numbers("start_hour", 3, sectors.clone().map(|sector| sector.hours[0]));
    table.add_numbers("end_hour", 3, sectors.clone().map(|sector| sector.hours[1]));
    table.add_numbers("duration", 4, sectors.clone().map(|sector| sector.duration_hours));
    table.add_numbers("zenith", 3, sectors.clone().map(|sector| sector.zenith.degrees()));
    table.add_numbers("azimuth", 3, sectors.map(|sector| sector.azimuth.degrees()));
    table.add_numbers("gap_fraction", 4, sunmap.gap_fractions(visible));
    table
}

pub(super) fn skymap(skymap: Skymap, visible: &SkyImage) -> Table {
    let (sectors, mut table) = (skymap.sectors(), Table::default());
    table.add_numbers("id", 0, sectors.iter().map(|sector| f64::from(sector.id)));
    table.add_numbers("zenith", 3, sectors.iter().map(|sector| sector.zenith.degrees()));
    table.add_numbers("azimuth", 3, sectors.iter().map(|sector| sector.azimuth.degrees()));
    table.add_numbers("weight", 9, sectors.iter().map(|sector| sector.weight));
    table.add_numbers("gap_fraction", 4, skymap.gap_fractions(visible));
    table
}
