use sunslope_geometry::{Month, OutOfRange, Setting, Unit};

/// Why an input was refused.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number lies outside its range.
    #[error(transparent)]
    OutOfRange(#[from] OutOfRange),
    /// Nothing is known of a month's clouds.
    #[error("there is no cloud cover or climate for {}; add that month, or ask for another", month.name())]
    #[non_exhaustive]
    MissingMonth {
        /// The month that was asked for.
        month: Month,
    },
    /// A cell of a grid holds an impossible value.
    #[error("row {row}, column {column} (from 0): {cause}; check the grid's unit and no-data value")]
    #[non_exhaustive]
    Cell {
        /// The row, from 0.
        row: usize,
        /// The column, from 0.
        column: usize,
        /// The value and its range.
        cause: sunslope_geometry::Error,
    },
    /// The grids differ in size.
    #[error(
        "the {grid} grid has {} rows and {} columns, but the elevation grid has {} and {}; give grids of the same cells",
        found.0, found.1, expected.0, expected.1
    )]
    #[non_exhaustive]
    ShapeMismatch {
        /// `"slope"` or `"aspect"`.
        grid: &'static str,
        /// Its rows and columns.
        found: (usize, usize),
        /// The elevation grid's rows and columns.
        expected: (usize, usize),
    },
    /// Every cell is no data.
    #[error("no cell has data; check the grid's no-data value")]
    NoData,
    /// The grid's centre has no place on the Earth.
    #[error("the grid's centre is not on the Earth; check its coordinate system")]
    OffTheEarth,
    /// A day's sum was asked for in the unit of a rate.
    #[error("the maps hold a day's sum, which cannot be given in {unit}; choose another {}", Setting::Unit)]
    #[non_exhaustive]
    NotASum {
        /// The unit that was asked for.
        unit: Unit,
    },
}
