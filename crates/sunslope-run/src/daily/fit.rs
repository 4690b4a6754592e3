//! A model's fit to measurements, as a table and in words.

use sunslope_transmittance::FitStatistics;

use crate::table::{SumUnit, Table};

/// A row for each fit.
pub(super) fn table(fits: &[FitStatistics], unit: SumUnit) -> Table {
    let mut table = Table::default();
    table.add_numbers("days", 0, fits.iter().map(|fit| fit.days as f64));
    table.add_numbers("r2", 3, fits.iter().map(|fit| fit.r_squared));
    table.add_radiation("rmse", unit, fits.iter().map(|fit| fit.rmse));
    table.add_radiation("bias", unit, fits.iter().map(|fit| fit.bias));
    table
}

pub(super) fn describe(fit: &FitStatistics, unit: SumUnit) -> String {
    let r_squared = fit.r_squared.map_or("undefined".to_owned(), |value| format!("{value:.3}"));
    let (rmse, bias, decimals) = (unit.of(fit.rmse), unit.of(fit.bias), unit.decimals());
    format!("R² {r_squared}, RMSE {rmse:.decimals$}, bias {bias:+.decimals$} {}/day", unit.unit())
}
