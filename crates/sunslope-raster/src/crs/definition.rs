//! The one form that codes, text and keys are all read into.

use super::base::Base;
use super::method::Method;

#[derive(Debug, Clone)]
pub(super) struct Definition {
    pub name: String,
    pub epsg: Option<u32>,
    pub kind: Kind,
    pub metres_per_height: Option<f64>,
}

#[derive(Debug, Clone)]
pub(super) enum Kind {
    Geographic { base: Base, degrees_per_unit: f64 },
    Projected { base: Base, method: Method, metres_per_unit: f64 },
    Unplaced { reason: String, metres_per_unit: Option<f64> },
}

impl Definition {
    pub(super) fn wgs84() -> Self {
        let base = Base::wgs84();
        let (name, epsg) = (base.name.clone(), base.epsg);
        Self { name, epsg, kind: Kind::Geographic { base, degrees_per_unit: 1.0 }, metres_per_height: None }
    }
}

impl Kind {
    /// A projected system, or an unplaced one if `method` holds the name of an unsupported projection.
    pub(super) fn projected(base: Base, method: Result<Method, String>, metres_per_unit: f64) -> Self {
        match method {
            Ok(method) => Self::Projected { base, method, metres_per_unit },
            Err(name) => Self::Unplaced {
                reason: format!("its projection ({name}) is not supported"),
                metres_per_unit: Some(metres_per_unit),
            },
        }
    }
}
