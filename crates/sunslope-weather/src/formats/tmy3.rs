//! NREL's third typical meteorological years. Hours 1 to 24 of local standard time each end their step.

use sunslope_files::text::parse_number;
use sunslope_geometry::UtcOffset;

use crate::choices::Stamp;
use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy};
use crate::place::Place;
use crate::unit::TENTHS;

pub(super) const DIALECT: Dialect = Dialect {
    name: "TMY3",
    known_by: KnownBy::Table(|sheet| sheet.has("etr etrn ghisource")),
    prepare: |sheet| {
        let site: Vec<_> = sheet.table.preamble().trim_end_matches(',').rsplit(',').map(str::trim).collect();
        if let &[elevation, longitude, latitude, zone, ..] = &site[..] {
            sheet.place = Place::new(latitude, longitude, elevation);
            sheet.zone = parse_number(zone).and_then(|hours| UtcOffset::from_hours(hours).ok());
        }
        sheet.is_typical_year = true;
        Ok(())
    },
    names: &[("totcld", CloudCover, TENTHS)],
    missing: &[
        (Temperature, -9900.0),
        (DewPoint, -9900.0),
        (Humidity, -9900.0),
        (Radiation, -9900.0),
        (CloudCover, -9900.0),
    ],
    stamp: Stamp::End,
    ..Dialect::PLAIN
};
