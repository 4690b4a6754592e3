//! What proj-core's copy of the EPSG dataset lacks: units, prime meridians, the codes of projections, and systems that
//! are old, new or in a projection that it does not have.

use std::str::FromStr;

use super::method::Parameters;

/// Each line is a kind, a code and its fields, between tabs.
const TABLE: &str = include_str!("../../registry/supplement.tsv");

/// The fields of one line, after its kind and its code.
pub(super) struct Record(&'static str);

impl Record {
    pub(super) fn find(kind: &str, code: u32) -> Option<Self> {
        TABLE.split_once(&format!("\n{kind}\t{code}\t"))?.1.lines().next().map(Self)
    }

    fn all(kind: &str) -> impl Iterator<Item = Self> {
        TABLE
            .lines()
            .filter_map(move |line| Some(Self(line.strip_prefix(kind)?.strip_prefix('\t')?.split_once('\t')?.1)))
    }

    pub(super) fn text(&self, field: usize) -> &'static str {
        self.0.split('\t').nth(field).unwrap_or_default()
    }

    pub(super) fn number<T: FromStr>(&self, field: usize) -> Option<T> {
        self.text(field).parse().ok()
    }

    /// Those of a projection, which follow the name of its method.
    pub(super) fn parameters(&self) -> Parameters {
        let [latitude, longitude, first_parallel, second_parallel, scale, azimuth, skew, easting, northing] =
            std::array::from_fn(|index| self.number(index + 1));
        Parameters { latitude, longitude, first_parallel, second_parallel, scale, azimuth, skew, easting, northing }
    }
}

/// The metres in the unit of length with this code.
pub(super) fn metres_in(unit: u32) -> Option<f64> {
    Record::find("length", unit)?.number(0)
}

/// The degrees in the unit of angle with this code.
pub(super) fn degrees_in(unit: u32) -> Option<f64> {
    Record::find("angle", unit)?.number(0)
}

/// The degrees east of Greenwich of the prime meridian with this code.
pub(super) fn meridian(code: u32) -> Option<f64> {
    Record::find("meridian", code)?.number(0)
}

/// The name that well-known text has for a datum, if it is one with another meridian or one that proj-core lacks.
pub(super) fn datum_name(code: u32) -> Option<&'static str> {
    Record::find("datum", code).map(|record| record.text(2))
}

/// The name of the prime meridian this many degrees east of Greenwich.
pub(super) fn meridian_name(degrees: f64) -> Option<&'static str> {
    let is_there = |record: &Record| record.number(0).is_some_and(|known: f64| (known - degrees).abs() < 1e-6);
    Record::all("meridian").find(is_there).map(|record| record.text(1))
}

/// Writers differ on the unit of a prime meridian. Of the degrees that a number may stand for, this is the one at
/// which a meridian is registered, or else the first.
pub(super) fn likeliest_meridian<const N: usize>(readings: [f64; N]) -> f64 {
    readings.into_iter().find(|&degrees| meridian_name(degrees).is_some()).unwrap_or(readings[0])
}

/// Whether a registered projection has its origin at this many grads of latitude.
pub(super) fn has_origin_at(grads: f64) -> bool {
    Record::all("origin_in_grads").filter_map(|record| record.number(0)).any(|known: f64| (known - grads).abs() < 1e-6)
}
