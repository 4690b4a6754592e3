//! Results that become DataFrames.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use sunslope::geometry::Date;
use sunslope::run::{self, Values};

/// Python gets a dictionary of columns. Numbers are arrays with NaN for blanks, dates are arrays of days since 1970,
/// times are arrays of seconds since then, and text is a list with `None` for blanks.
pub(crate) struct Table(pub(crate) run::Table);

impl<'py> IntoPyObject<'py> for Table {
    type Target = PyDict;
    type Output = Bound<'py, PyDict>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let columns = PyDict::new(py);
        for column in self.0.columns() {
            match column.values() {
                Values::Numbers(numbers) => columns.set_item(column.name(), numbers.clone().into_pyarray(py)),
                Values::Dates(dates) => {
                    let days: Vec<_> = dates.iter().map(|date| f64::from(date.days_since(epoch()))).collect();
                    columns.set_item(column.name(), days.into_pyarray(py))
                }
                Values::Times(times) => {
                    let seconds = times.iter().map(|time| time.map_or(f64::NAN, |time| time.unix_seconds() as f64));
                    columns.set_item(column.name(), seconds.collect::<Vec<_>>().into_pyarray(py))
                }
                Values::Text(texts) => {
                    let cells: Vec<_> = texts.iter().map(|text| Some(text).filter(|text| !text.is_empty())).collect();
                    columns.set_item(column.name(), cells)
                }
                _ => Err(pyo3::exceptions::PyTypeError::new_err(format!("{} has no form in Python", column.name()))),
            }?;
        }
        Ok(columns)
    }
}

/// The day from which NumPy counts dates.
pub(crate) fn epoch() -> Date {
    Date::new(1970, 1, 1).expect("a real date")
}
