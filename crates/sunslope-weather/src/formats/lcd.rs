//! NOAA's Local Climatological Data. The summaries of days are read, and the reports between them are not.

use sunslope_files::Error;
use sunslope_files::text::parse_number;

use crate::column::Column::*;
use crate::dialect::{Dialect, KnownBy, Verdict};
use crate::evidence::are_whole;
use crate::sheet::Sheet;
use crate::unit::{CELSIUS, FAHRENHEIT, INCHES, MM, PERCENT, UNFIXED};

pub(super) const DIALECT: Dialect = Dialect {
    name: "NOAA's LCD",
    known_by: KnownBy::Table(|sheet| sheet.has_one_starting("dailymaximumdrybulbtemp")),
    prepare,
    // The shorter names are those of exports before 2019.
    names: &[
        ("dailymaximumdrybulbtemperature", Tmax, UNFIXED),
        ("dailymaximumdrybulbtemp", Tmax, UNFIXED),
        ("dailyminimumdrybulbtemperature", Tmin, UNFIXED),
        ("dailyminimumdrybulbtemp", Tmin, UNFIXED),
        ("dailyprecipitation", Precipitation, UNFIXED),
        ("dailyprecip", Precipitation, UNFIXED),
        ("dailyaveragedewpointtemperature", DewPoint, UNFIXED),
        ("dailyaveragedewpointtemp", DewPoint, UNFIXED),
        ("dailyaveragerelativehumidity", Humidity, PERCENT),
    ],
    flag: |_, code| if code == "s" { Verdict::Rejected } else { Verdict::Good },
    ..Dialect::PLAIN
};

fn prepare(sheet: &mut Sheet) -> Result<(), Error> {
    let read: Vec<_> = DIALECT.names.iter().filter_map(|name| sheet.column(name.0)).collect();
    sheet.keep_rows(|row| read.iter().any(|&column| !row.cell(column).is_empty()));
    for column in read {
        // An `s` after a value marks it as suspect.
        let flag = format!("{} flag", sheet.table.header()[column]);
        sheet.set_column(&flag, |row| if row.cell(column).ends_with('s') { "s" } else { "" }.to_owned());
        sheet.set_cells(column, "", |row| row.cell(column).trim_end_matches('s').to_owned());
    }
    // It states no units. Its °F are whole numbers, and its °C have tenths.
    let extremes = DIALECT.names.iter().filter(|name| [Tmax, Tmin].contains(&name.1));
    let extremes: Vec<_> = extremes.flat_map(|name| sheet.cells(name.0)).collect();
    let numbers: Vec<_> = extremes.iter().copied().filter_map(parse_number).collect();
    // A table library may have given a column with gaps a decimal.
    let has_decimals = extremes.iter().any(|cell| cell.contains(['.', ',']));
    let is_beyond_celsius = numbers.iter().any(|&number| number > 57.0);
    let is_standard = are_whole(&numbers) && (numbers.len() > 4 || !has_decimals || is_beyond_celsius);
    let (warmth, depth) = if is_standard { (FAHRENHEIT, INCHES) } else { (CELSIUS, MM) };
    sheet.units = vec![(Tmax, warmth), (Tmin, warmth), (Precipitation, depth)];
    Ok(())
}
