use std::fmt;

use sunslope_geometry::Setting;
use sunslope_slope_factor::{DayPart, Differences, Toposhade};

use super::estimator::SlopeEstimator;
use crate::table::{SumUnit, Table};

/// What [`SlopeJob::carry`](crate::SlopeJob::carry) gives. It displays as the paper's Table I, if there are scores.
#[derive(Debug, Clone)]
pub struct SlopeResult {
    pub(super) table: Table,
    pub(super) scores: Vec<(SlopeEstimator, Differences)>,
    pub(super) toposhade: Option<Toposhade>,
    pub(super) is_fitted: bool,
    pub(super) unit: SumUnit,
}

impl SlopeResult {
    /// A row for each day, with its factors and the slope's radiation.
    pub const fn table(&self) -> &Table {
        &self.table
    }

    /// A row for each estimator, if radiation was measured on the slope.
    pub fn scores(&self) -> Option<Table> {
        let (scores, mut table) = (self.scores.iter().map(|(_, score)| score), Table::default());
        table.add_text("estimator", self.scores.iter().map(|(estimator, _)| estimator.name()));
        table.add_numbers("days", 0, scores.clone().map(|score| score.count as f64));
        table.add_radiation("bias", self.unit, scores.clone().map(|score| score.bias));
        table.add_radiation("mean_absolute", self.unit, scores.clone().map(|score| score.mean_absolute));
        table.add_radiation("standard_deviation", self.unit, scores.clone().map(|score| score.standard_deviation));
        table.add_radiation("rmse", self.unit, scores.map(|score| score.rmse));
        (!self.scores.is_empty()).then_some(table)
    }

    /// The toposhade terms, as given or as fitted.
    pub const fn toposhade(&self) -> Option<Toposhade> {
        self.toposhade
    }
}

impl fmt::Display for SlopeResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((_, first)) = self.scores.first() else { return Ok(()) };
        writeln!(f, "Estimated minus measured on {} days, in {}/day:", first.count, self.unit.unit())?;
        write!(f, "estimator              bias  mean abs.  st. dev.     RMSE")?;
        for (estimator, score) in &self.scores {
            let [bias, absolute, deviation, rmse] =
                [Some(score.bias), Some(score.mean_absolute), score.standard_deviation, Some(score.rmse)]
                    .map(|figure| figure.map(|figure| format!("{:.2}", self.unit.of(figure))).unwrap_or_default());
            write!(f, "\n{:18} {bias:>8} {absolute:>10} {deviation:>9} {rmse:>8}", estimator.name())?;
        }
        if let Some(terms) = self.toposhade.filter(|_| self.is_fitted) {
            let [morning, afternoon] = [DayPart::Morning, DayPart::Afternoon].map(|part| terms.term(part).mj_per_m2());
            write!(f, "\nFitted on these same days, in MJ/m²: {} {morning:.3},{afternoon:.3}", Setting::Toposhade)?;
        }
        Ok(())
    }
}
