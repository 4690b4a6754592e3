//! Files with a row for each month.

use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text;
use sunslope_geometry::{Month, Precipitation, Temperature};
use sunslope_monthly::{CloudCover, Clouds, MonthClimate};

use super::month_rows::{MonthRow, Rows, month};
use super::records::{self, Layout, Record};
use super::tables;
use crate::warning::{Warning, WarningKind, Warnings};

const CLIMATE: Layout = Layout {
    file: "Climate.drv",
    cards: &[12.0],
    fields: &["month", "minimum", "maximum", "mean temperature (°C)", "precipitation (cm)"],
};
const CLOUDS: Layout = Layout { file: "Clouds.drv", cards: &[11.0], fields: &["month", "cloud cover (0 to 1)"] };
/// With more names out of place than this, twelve rows are not a year in order.
const MOST_MISNAMED: usize = 2;

/// The climate or the cloud cover of some or all months.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct MonthlyFile<T> {
    /// At least one month, each once, in the calendar's order.
    pub months: Vec<(Month, T)>,
    /// What was assumed in reading it.
    pub warnings: Vec<String>,
    /// The same as values.
    pub notices: Vec<Warning>,
}

impl MonthlyFile<MonthClimate> {
    /// The clouds that this climate implies.
    pub fn clouds(&self) -> Clouds {
        self.months.iter().map(|(month, climate)| (*month, climate.cloud_cover())).collect()
    }
}

impl MonthlyFile<CloudCover> {
    /// The clouds as they were given.
    pub fn clouds(&self) -> Clouds {
        self.months.iter().copied().collect()
    }
}

/// Reads a `Climate.drv`, or a table with the columns `month,tmin_c,tmax_c,prcp_mm` and perhaps `tmean_c`.
///
/// # Errors
/// If the file cannot be read, has no month or one twice, or has a value that is out of range or of no stated unit.
pub fn read_climate(path: impl AsRef<Path>) -> Result<MonthlyFile<MonthClimate>, Error> {
    read(path.as_ref(), &CLIMATE, tables::climate, |record| {
        let temperature = |field| record.value(field, Temperature::from_celsius);
        let (tmin, tmax, tmean) = (temperature(1)?, temperature(2)?, temperature(3)?);
        let precipitation = record.value(4, |centimetres| Precipitation::from_millimetres(10.0 * centimetres))?;
        MonthClimate::new(tmax, tmin, precipitation)
            .and_then(|climate| climate.with_tmean(tmean))
            .map_err(|cause| record.refused(cause))
    })
}

/// Reads a `Clouds.drv`, or a table with the columns `month,cloud`.
///
/// # Errors
/// If the file cannot be read, has no month or one twice, or has a cover that is not from 0 to 1.
pub fn read_clouds(path: impl AsRef<Path>) -> Result<MonthlyFile<CloudCover>, Error> {
    read(path.as_ref(), &CLOUDS, tables::clouds, |record| record.value(1, CloudCover::from_fraction))
}

fn read<T>(
    path: &Path,
    layout: &Layout,
    from_table: fn(&Path, &str, &mut Warnings) -> Rows<T>,
    from_record: impl Fn(&Record<'_>) -> Result<T, Error>,
) -> Result<MonthlyFile<T>, Error> {
    let text = text::read(path)?;
    let records = records::split(path, &text, layout)?;
    let row = |record: &Record<'_>| {
        Ok(MonthRow {
            line: record.line,
            month: month(path, record.line, record.text(0))?,
            value: Some(from_record(record)?),
        })
    };
    let mut warnings = Warnings::default();
    let rows =
        if records.is_empty() { from_table(path, &text, &mut warnings) } else { records.iter().map(row).collect() };
    arrange(path, rows?, warnings)
}

fn arrange<T>(path: &Path, mut rows: Vec<MonthRow<T>>, mut warnings: Warnings) -> Result<MonthlyFile<T>, Error> {
    let repeated =
        (0..rows.len()).find(|&index| rows[..index].iter().any(|earlier| earlier.month == rows[index].month));
    if let Some(index) = repeated {
        let misnamed = rows.iter().zip(Month::ALL).filter(|(row, month)| row.month != *month).count();
        if rows.len() != 12 || misnamed > MOST_MISNAMED {
            let message = format!("{} comes a second time; give each month one row", rows[index].month.name());
            return Err(Error::invalid(path, message).at_line(rows[index].line));
        }
        for (row, month) in rows.iter_mut().zip(Month::ALL).filter(|(row, month)| row.month != *month) {
            warnings.add_for_lines(path, vec![row.line], WarningKind::MonthMisnamed { named: row.month, read: month });
            row.month = month;
        }
    }
    rows.sort_by_key(|row| row.month);
    for row in rows.iter().filter(|row| row.value.is_none()) {
        warnings.add_for_lines(path, vec![row.line], WarningKind::MonthLeftOut { month: row.month });
    }
    let months: Vec<_> = rows.into_iter().filter_map(|row| Some((row.month, row.value?))).collect();
    if months.is_empty() {
        return Err(Error::invalid(path, "has no month with all its values; add at least one"));
    }
    let without_path = |warning: &Warning| {
        warning.lines().iter().map(|line| format!("line {line}: ")).collect::<String>() + &warning.kind().to_string()
    };
    Ok(MonthlyFile { months, warnings: warnings.0.iter().map(without_path).collect(), notices: warnings.0 })
}
