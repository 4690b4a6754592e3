//! The rules by which a raster's file is read, for arrays.

use numpy::{IntoPyArray, PyArrayDyn, PyReadonlyArrayDyn};
use pyo3::prelude::*;
use sunslope::ndarray::CowArray;
use sunslope::raster::{Band, Elevations};

use crate::watch::Warned;

/// Stored numbers as values or, with a `unit` of elevation, as metres. `None` if they are that already.
#[pyfunction]
pub(crate) fn decode<'py>(
    py: Python<'py>,
    stored: PyReadonlyArrayDyn<'py, f32>,
    no_data: Vec<f64>,
    scale: f64,
    offset: f64,
    unit: Option<String>,
) -> Warned<Option<Bound<'py, PyArrayDyn<f32>>>> {
    let mut cells = CowArray::from(stored.as_array());
    let warnings = py.detach(|| {
        let packing = Band::new(unit.clone(), scale, offset, None);
        let voids = no_data.into_iter().map(|value| Band::new(None, 1.0, 0.0, Some(value)));
        for band in voids.chain([packing.clone()]) {
            if !band.leaves_alone(cells.view()) {
                band.decode(cells.view_mut());
            }
        }
        let mut elevations = Elevations::new(&packing, None, None);
        if unit.is_some() && !elevations.leaves_alone(cells.view()) {
            elevations.to_metres(cells.view_mut());
        }
        elevations.warnings()
    });
    (cells.is_owned().then(|| cells.into_owned().into_pyarray(py)), warnings.iter().map(ToString::to_string).collect())
}
