use std::path::Path;

use sunslope_files::{Error, text};
use sunslope_geometry::{Angle, Irradiation, Month};
use sunslope_monthly::Radiation;

use super::month_rows::{is_year, month};
use super::records::{self, Layout, MODEL, Record};

/// The paper's example has card 16, and its text says 13.
const RADIATE: Layout = Layout {
    file: "Radiate.drv",
    cards: &[16.0, 13.0],
    fields: &["month", "diffuse", "direct", "total", "sunrise hour angle", "noon altitude"],
};
const HEADER: &str = "Model, card, Month, DifSolRad, DirSolarRad, SolRad SunriseAzimuthAngle, AltAngleSouth\n";

/// A line of a `Radiate.drv`: the mean day of a month or of the year.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct RadiateRow {
    /// The month, or `None` for the `Year` row.
    pub month: Option<Month>,
    /// From the sky.
    pub diffuse: Irradiation,
    /// From the sun's beam.
    pub direct: Irradiation,
    /// The sum of the two.
    pub global: Irradiation,
    /// The file's SunriseAzimuthAngle, which is the Earth's turn from sunrise to noon.
    pub sunrise_hour_angle: Angle,
    /// The sun's height at noon.
    pub noon_altitude: Angle,
}

impl RadiateRow {
    /// The row of a month or, with `None`, of the year.
    pub fn new(month: Option<Month>, radiation: &Radiation) -> Self {
        let &Radiation { diffuse, direct, global, sunrise_hour_angle, noon_altitude, .. } = radiation;
        Self { month, diffuse, direct, global, sunrise_hour_angle, noon_altitude }
    }
}

/// The text of a `Radiate.drv` with these rows, in cal/cm²/day and degrees, laid out as in the paper's example.
pub fn radiate_text(rows: impl IntoIterator<Item = RadiateRow>) -> String {
    let line = |row: RadiateRow| {
        let (card, name) = (RADIATE.cards[0], row.month.map_or("Year", Month::abbreviation));
        let [diffuse, direct, global] = [row.diffuse, row.direct, row.global].map(Irradiation::langleys);
        let [sunrise, noon] = [row.sunrise_hour_angle, row.noon_altitude].map(Angle::degrees);
        format!("{MODEL} {card} {name:4} {diffuse:7.2} {direct:7.2} {global:7.2} {sunrise:7.2} {noon:7.2}\n")
    };
    std::iter::once(HEADER.to_owned()).chain(rows.into_iter().map(line)).collect()
}

/// Reads a `Radiate.drv`, with card 13 or 16, in the file's order.
///
/// # Errors
/// If the file cannot be read, has no record, or has one that is incomplete or not numeric.
pub fn read_radiate(path: impl AsRef<Path>) -> Result<Vec<RadiateRow>, Error> {
    let path = path.as_ref();
    let row = |record: &Record<'_>| {
        let radiation = |field| record.number(field).map(Irradiation::from_langleys);
        let angle = |field| record.number(field).map(Angle::from_degrees);
        Ok(RadiateRow {
            month: (!is_year(record.text(0))).then(|| month(path, record.line, record.text(0))).transpose()?,
            diffuse: radiation(1)?,
            direct: radiation(2)?,
            global: radiation(3)?,
            sunrise_hour_angle: angle(4)?,
            noon_altitude: angle(5)?,
        })
    };
    records::require(path, &text::read(path)?, &RADIATE)?.iter().map(row).collect()
}
