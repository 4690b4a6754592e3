//! Between a system's x and y and the ellipsoid that it rests on.

use proj_core::{CrsDef, Datum, DatumToWgs84, Ellipsoid, GeographicCrsDef, LinearUnit, ProjectedCrsDef, Transform};

use super::base::{Base, wrapped};
use super::definition::{Definition, Kind};
use super::equal_area::EqualArea;
use super::method::Method;

/// Half the span of a central difference, in map metres: far above the noise of an inverse projection, and far
/// below the distance over which its scale changes.
const HALF_SPAN: f64 = 50.0;

pub(crate) struct Mapping {
    pub(super) base: Base,
    /// Degrees or metres in a unit of x and y. Negative if they run west and south.
    unit: f64,
    projection: Projection,
}

enum Projection {
    None,
    Standard { forward: Box<Transform>, inverse: Box<Transform> },
    EqualArea(EqualArea),
}

/// A place, and how the map lies on the ground there.
pub(crate) struct Jacobian {
    /// Degrees of longitude and latitude.
    pub place: [f64; 2],
    /// The ground metres east and north in one unit of x.
    pub along_x: [f64; 2],
    /// The ground metres east and north in one unit of y.
    pub along_y: [f64; 2],
}

impl Mapping {
    /// The error completes "cannot be used, as".
    pub(super) fn new(definition: &Definition) -> Result<Self, String> {
        let (base, unit, method) = match &definition.kind {
            Kind::Geographic { base, degrees_per_unit } => (base, *degrees_per_unit, None),
            Kind::Projected { base, method, metres_per_unit } => (base, *metres_per_unit, Some(*method)),
            Kind::Unplaced { reason, .. } => return Err(reason.clone()),
        };
        let planet = (1e3..1e8).contains(&base.semi_major_axis) && (0.0..0.1).contains(&base.flattening);
        if !(planet && (1e-9..1e6).contains(&unit) && base.prime_meridian.abs() <= 360.0) {
            return Err("its ellipsoid or its unit is impossible".to_owned());
        }
        let standard = |method| {
            Projection::standard(base, method).map_err(|cause| format!("its parameters are impossible ({cause})"))
        };
        let (unit, projection) = match method {
            None => (unit, Projection::None),
            Some(Method::Standard(method)) => (unit, standard(method)?),
            Some(Method::SouthOriented(method)) => (-unit, standard(method)?),
            Some(Method::EqualArea(method)) => (unit, Projection::EqualArea(method)),
        };
        Ok(Self { base: base.clone(), unit, projection })
    }

    /// The size of a full turn of longitude in x, if x is an angle.
    pub(crate) fn full_turn(&self) -> Option<f64> {
        matches!(self.projection, Projection::None).then(|| 360.0 / self.unit)
    }

    /// Whether x runs west and y south.
    pub(crate) fn is_south_oriented(&self) -> bool {
        self.unit < 0.0
    }

    /// From x and y to degrees east of Greenwich and north of the equator.
    pub(crate) fn to_earth(&self, position: [f64; 2]) -> Option<[f64; 2]> {
        let [x, y] = position.map(|value| value * self.unit);
        let [longitude, latitude] = match &self.projection {
            Projection::None => [x, y],
            Projection::Standard { inverse, .. } => inverse.convert((x, y)).ok()?.into(),
            Projection::EqualArea(method) => method.inverse(&self.base, [x, y])?,
        };
        (longitude.is_finite() && latitude.abs() <= 90.0)
            .then(|| [wrapped(longitude + self.base.prime_meridian), latitude])
    }

    /// The inverse of [`to_earth`](Self::to_earth).
    pub(crate) fn to_map(&self, [longitude, latitude]: [f64; 2]) -> Option<[f64; 2]> {
        let longitude = wrapped(longitude - self.base.prime_meridian);
        let position = match &self.projection {
            Projection::None => [longitude, latitude],
            Projection::Standard { forward, .. } => forward.convert((longitude, latitude)).ok()?.into(),
            Projection::EqualArea(method) => method.forward(&self.base, [longitude, latitude]),
        };
        position.iter().all(|value| value.is_finite()).then(|| position.map(|value| value / self.unit))
    }

    pub(crate) fn jacobian(&self, position @ [x, y]: [f64; 2]) -> Option<Jacobian> {
        let place = self.to_earth(position)?;
        let ((sin_lon, cos_lon), (sin_lat, cos_lat)) =
            (place[0].to_radians().sin_cos(), place[1].to_radians().sin_cos());
        if matches!(self.projection, Projection::None) {
            let (a, e2) = (self.base.semi_major_axis, self.base.eccentricity_squared());
            let (w2, radians) = (1.0 - e2 * sin_lat * sin_lat, self.unit.to_radians());
            let along_x = [radians * a * cos_lat / w2.sqrt(), 0.0];
            return Some(Jacobian { place, along_x, along_y: [0.0, radians * a * (1.0 - e2) / (w2 * w2.sqrt())] });
        }

        // Differences are taken in space, where the poles and the antimeridian are places like any other.
        let axes = [[-sin_lon, cos_lon, 0.0], [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat]];
        let step = HALF_SPAN / self.unit.abs();
        let along = |[dx, dy]: [f64; 2]| {
            let ends = [-step, step].map(|step| self.to_earth([x + dx * step, y + dy * step]));
            let span = step * ends.iter().flatten().count() as f64;
            let [from, to] = ends.map(|end| self.in_space(end.unwrap_or(place)));
            axes.map(|axis| (0..3).map(|k| axis[k] * (to[k] - from[k])).sum::<f64>() / span)
        };
        Some(Jacobian { place, along_x: along([1.0, 0.0]), along_y: along([0.0, 1.0]) })
    }

    /// Metres from the centre of the ellipsoid.
    fn in_space(&self, place: [f64; 2]) -> [f64; 3] {
        let [(sin_lon, cos_lon), (sin_lat, cos_lat)] = place.map(|degrees| degrees.to_radians().sin_cos());
        let e2 = self.base.eccentricity_squared();
        let normal = self.base.semi_major_axis / (1.0 - e2 * sin_lat * sin_lat).sqrt();
        [normal * cos_lat * cos_lon, normal * cos_lat * sin_lon, normal * (1.0 - e2) * sin_lat]
    }

    /// The metres between two places, in a straight line.
    pub(crate) fn distance(&self, from: [f64; 2], to: [f64; 2]) -> f64 {
        let (from, to) = (self.in_space(from), self.in_space(to));
        (0..3).map(|k| (to[k] - from[k]).powi(2)).sum::<f64>().sqrt()
    }
}

impl Projection {
    fn standard(base: &Base, method: proj_core::ProjectionMethod) -> proj_core::Result<Self> {
        // GDAL and ArcGIS have long made Plate Carrée rasters on a sphere, whatever the system's ellipsoid.
        let plate_carree = matches!(method, proj_core::ProjectionMethod::EquidistantCylindrical { .. });
        let flattening = if plate_carree { 0.0 } else { base.flattening };
        // One anonymous datum on both sides, so that nothing but the projection is applied.
        let datum = Datum::new(Ellipsoid::from_a_f(base.semi_major_axis, flattening)?, DatumToWgs84::Identity)?;
        let earth = CrsDef::Geographic(GeographicCrsDef::new(0, datum.clone(), ""));
        let map = CrsDef::Projected(ProjectedCrsDef::new(0, datum, method, LinearUnit::metre(), ""));
        let forward = Transform::from_crs_defs(&earth, &map)?;
        Ok(Self::Standard { inverse: Box::new(forward.inverse()?), forward: Box::new(forward) })
    }
}
