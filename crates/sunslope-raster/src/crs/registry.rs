//! EPSG codes, looked up in proj-core's copy of the registry.

use proj_core::{CrsDef, Datum};

use super::VerticalUnit;
use super::base::Base;
use super::definition::{Definition, Kind};
use super::method::{Method, Parameters};

const PARIS: f64 = 2.337_229_17;

/// The datums whose longitudes do not start at Greenwich, which proj-core's copy does not record.
const PRIME_MERIDIANS: [(&[u32], f64); 13] = [
    (&[6801], 7.439_583_33),
    (&[6802], -74.080_916_67),
    (&[6803, 6904], -9.131_906_11),
    (&[6804, 6808, 6812, 6813, 6820], 106.807_719_44),
    (&[6805, 6818, 1188, 1189, 1055], -17.666_666_67),
    (&[6806], 12.452_333_33),
    (&[6807, 6810, 6811, 6816, 6819, 6821, 6902], PARIS),
    (&[6809], 4.367_975),
    (&[6814], 18.058_277_78),
    (&[6815], 23.716_337_5),
    (&[6817], 10.722_916_67),
    (&[6901], 2.337_208_33),
    (&[6903], -3.687_375),
];

pub(super) fn system(code: u32) -> Option<Definition> {
    let code = if matches!(code, 3785 | 102_100 | 102_113 | 900_913) { 3857 } else { code };
    let Some(whole) = proj_core::lookup_epsg(code) else { return supplement(code) };
    let horizontal = whole.horizontal_crs()?;
    let kind = match &horizontal {
        CrsDef::Geographic(_) => {
            let base = base_on(horizontal.datum(), horizontal.name(), Some(horizontal.epsg()));
            // The systems on the Paris meridian count in grads.
            let degrees_per_unit = if (base.prime_meridian - PARIS).abs() < 1e-3 { 0.9 } else { 1.0 };
            Kind::Geographic { base, degrees_per_unit }
        }
        CrsDef::Projected(projected) => Kind::Projected {
            base: base(projected.base_geographic_crs_epsg())
                .unwrap_or_else(|| base_on(projected.datum(), "unknown", None)),
            method: Method::Standard(projected.method()),
            metres_per_unit: projected.linear_unit_to_meter(),
        },
        _ => return None,
    };
    Some(Definition {
        name: if horizontal.name().is_empty() { whole.name() } else { horizontal.name() }.to_owned(),
        epsg: Some(horizontal.epsg()).filter(|&code| code != 0).or(Some(code)),
        kind,
        vertical_unit: whole.vertical_crs().and_then(|up| VerticalUnit::of_length(up.linear_unit_to_meter())),
    })
}

/// Systems in wide use whose projections proj-core lacks.
fn supplement(code: u32) -> Option<Definition> {
    let (name, base_code, method, parameters) = match code {
        2046..=2055 => {
            let meridian = 15 + 2 * (code - 2046);
            let parameters = Parameters { longitude: Some(meridian.into()), ..Parameters::default() };
            (format!("Hartebeesthoek94 / Lo{meridian}"), 4148, "Transverse_Mercator_South_Orientated", parameters)
        }
        6933 => {
            let parameters = Parameters { first_parallel: Some(30.0), ..Parameters::default() };
            ("WGS 84 / NSIDC EASE-Grid 2.0 Global".to_owned(), 4326, "Cylindrical_Equal_Area", parameters)
        }
        _ => return None,
    };
    let kind = Kind::projected(base(base_code)?, Method::named(method, &parameters), 1.0);
    Some(Definition { name, epsg: Some(code), kind, vertical_unit: None })
}

/// The geographic system with this code.
pub(super) fn base(code: u32) -> Option<Base> {
    let found = proj_core::lookup_epsg(code).filter(CrsDef::is_geographic)?;
    Some(base_on(found.datum(), found.name(), Some(code)))
}

/// A nameless geographic system on the datum with this code.
pub(super) fn base_on_datum(code: u32) -> Option<Base> {
    Some(base_on(&proj_core::lookup_datum_epsg(code)?, "unknown", None))
}

fn base_on(datum: &Datum, name: &str, epsg: Option<u32>) -> Base {
    let meridian = PRIME_MERIDIANS.iter().find(|(datums, _)| datums.contains(&datum.epsg()));
    Base {
        name: name.to_owned(),
        epsg,
        datum_epsg: Some(datum.epsg()).filter(|&code| code != 0),
        semi_major_axis: datum.ellipsoid().semi_major_axis(),
        flattening: datum.ellipsoid().flattening(),
        prime_meridian: meridian.map_or(0.0, |&(_, degrees)| degrees),
    }
}

/// The code of the datum with this EPSG or ESRI name.
pub(super) fn datum_named(name: &str) -> Option<u32> {
    let plain = name.strip_prefix("D_").unwrap_or(name);
    [name, plain].into_iter().find_map(proj_core::lookup_datum_code_for_name)
}

pub(super) fn vertical_unit(code: u32) -> Option<VerticalUnit> {
    VerticalUnit::of_length(proj_core::lookup_vertical_epsg(code)?.linear_unit_to_meter())
}
