use proj_core::{AreaOfInterest, Coord, CrsDef, GeographicCrsDef, SelectionOptions, Transform};

use super::base::Base;
use super::{CoordinateSystem, Error, Mapping};

/// No change of datum moves a place further, in metres. The registry also holds operations that change the prime
/// meridian, and proj-core can pick one by mistake.
const LARGEST_SHIFT: f64 = 3000.0;

/// Takes coordinates from another system into a grid's.
///
/// Made by [`GridGeoreference::conversion_from`](crate::GridGeoreference::conversion_from).
#[derive(Debug)]
pub struct Conversion {
    from: CoordinateSystem,
    to: CoordinateSystem,
    shift: Option<Transform>,
    ignores_datum_shift: bool,
}

impl Conversion {
    /// `near` is the longitude and latitude for which the change of datum is chosen.
    pub(crate) fn new(from: &CoordinateSystem, to: &CoordinateSystem, near: [f64; 2]) -> Result<Self, Error> {
        let (source, target) = (from.mapping()?, to.mapping()?);
        let (one, other) = (&source.base, &target.base);
        let same_size = (one.semi_major_axis - other.semi_major_axis).abs() < 1e-3;
        let (same_datum, shift) = match (one.datum_epsg, other.datum_epsg) {
            (Some(one), Some(other)) if one != other => (false, datum_shift(source, target, near)),
            _ => (same_size, None),
        };
        // Datums on the GRS 80 and WGS 84 ellipsoids are nearly all geocentric, and agree to a metre or two.
        let both_modern = same_size && one.semi_major_axis == Base::wgs84().semi_major_axis;
        let ignores_datum_shift = shift.is_none() && !same_datum && !both_modern;
        Ok(Self { from: from.clone(), to: to.clone(), shift, ignores_datum_shift })
    }

    /// The grid's `[x, y]` for the other system's, or `None` if either system does not reach the place.
    pub fn convert(&self, position: [f64; 2]) -> Option<[f64; 2]> {
        let mut place = self.from.mapping().ok()?.to_earth(position)?;
        if let Some(shift) = &self.shift {
            place = shift.convert((place[0], place[1])).ok()?.into();
        }
        self.to.mapping().ok()?.to_map(place)
    }

    /// Whether the datums differ and no shift between them is known, so that points may be some hundred metres off.
    pub fn ignores_datum_shift(&self) -> bool {
        self.ignores_datum_shift
    }
}

fn datum_shift(source: &Mapping, target: &Mapping, near @ [longitude, latitude]: [f64; 2]) -> Option<Transform> {
    let registered = |base: &Base| {
        let on_datum = || proj_core::lookup_datum_epsg(base.datum_epsg?);
        let anonymous = || Some(CrsDef::Geographic(GeographicCrsDef::new(0, on_datum()?, "")));
        base.epsg.and_then(proj_core::lookup_epsg).and_then(|found| found.horizontal_crs()).or_else(anonymous)
    };
    let (from, to) = (registered(&source.base)?, registered(&target.base)?);
    let options = || {
        let area = AreaOfInterest::geographic_point(Coord::new(longitude, latitude));
        SelectionOptions::new().with_area_of_interest(area).with_wgs84_pivot()
    };
    let candidates = proj_core::operation_candidates_between_with_selection_options(&from, &to, &options());
    let each_in_turn = candidates.into_iter().flatten().filter_map(|found| Some(options().with_operation(found.id?)));
    std::iter::once(options())
        .chain(each_in_turn)
        .filter_map(|options| Transform::from_crs_defs_with_selection_options(&from, &to, options).ok())
        .find(|shift| {
            shift.convert((longitude, latitude)).is_ok_and(|moved| target.distance(near, moved.into()) < LARGEST_SHIFT)
        })
}
