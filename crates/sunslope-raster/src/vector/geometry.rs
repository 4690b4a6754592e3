//! The shape of a feature.

use std::fmt;

/// A closed line of `[x, y]`. Its last position may repeat its first.
pub(crate) type Ring = Vec<[f64; 2]>;

#[derive(Debug)]
pub(crate) enum Geometry {
    Empty,
    Points(Vec<[f64; 2]>),
    /// The rings of each. A place is in a polygon if it is inside an odd number of them.
    Polygons(Vec<Vec<Ring>>),
    /// What a message calls it, as "a line".
    Other(String),
    /// Its coordinates cannot be read.
    Damaged,
}

impl Geometry {
    pub(super) fn positions(&self) -> Box<dyn Iterator<Item = &[f64; 2]> + '_> {
        match self {
            Self::Points(points) => Box::new(points.iter()),
            Self::Polygons(polygons) => Box::new(polygons.iter().flatten().flatten()),
            _ => Box::new(std::iter::empty()),
        }
    }

    /// The same, unless it has no positions or one that is not a number, which is how an empty point is written.
    pub(super) fn checked(self) -> Self {
        let (is_empty, is_finite) =
            (self.positions().next().is_none(), self.positions().flatten().all(|number| number.is_finite()));
        match self {
            Self::Points(_) if is_empty || !is_finite => Self::Empty,
            Self::Polygons(_) if is_empty => Self::Empty,
            Self::Polygons(_) if !is_finite => Self::Damaged,
            sound => sound,
        }
    }
}

/// The members of a collection, as one.
impl FromIterator<Self> for Geometry {
    fn from_iter<I: IntoIterator<Item = Self>>(members: I) -> Self {
        members.into_iter().fold(Self::Empty, |all, member| match (all, member) {
            (Self::Empty, only) | (only, Self::Empty) => only,
            (Self::Points(mut all), Self::Points(more)) => {
                all.extend(more);
                Self::Points(all)
            }
            (Self::Polygons(mut all), Self::Polygons(more)) => {
                all.extend(more);
                Self::Polygons(all)
            }
            (Self::Other(one), Self::Other(other)) if one == other => Self::Other(one),
            _ => Self::Other("a collection of several kinds of shape".to_owned()),
        })
    }
}

/// Completes "feature 3 is".
impl fmt::Display for Geometry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Empty => "empty",
            Self::Points(_) => "a point",
            Self::Polygons(_) => "a polygon",
            Self::Other(name) => name,
            Self::Damaged => "a damaged shape",
        })
    }
}
