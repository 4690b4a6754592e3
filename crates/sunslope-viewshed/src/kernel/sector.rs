//! A sun sector in the form that the kernel reads.

use super::curves::Mix;
use crate::compass::between_directions;
use crate::track::{altitude_of, bearing_of};

/// One end of a sector.
#[derive(Debug, Clone, Copy)]
pub(super) struct End {
    /// The horizon direction before it, and the weights of that one and the next, negated.
    pub(super) direction: usize,
    pub(super) less_before: f32,
    pub(super) less_after: f32,
    pub(super) altitude_degrees: f32,
    pub(super) vector: [f32; 3],
}

impl End {
    pub(super) fn new(vector: [f64; 3], directions: usize) -> Self {
        let (direction, share) = between_directions(bearing_of(vector), directions);
        Self {
            direction,
            less_before: (share - 1.0) as f32,
            less_after: -share as f32,
            altitude_degrees: altitude_of(vector).to_degrees() as f32,
            vector: vector.map(|part| part as f32),
        }
    }

    pub(super) fn is_at(&self, vector: [f64; 3]) -> bool {
        (0..3).all(|axis| (self.vector[axis] - vector[axis] as f32).abs() < 1e-7)
    }
}

/// A sector, which starts where the one before it ends.
#[derive(Debug, Clone, Copy)]
pub(super) struct PackedSector {
    pub(super) end: End,
    /// False for one that only moves to where the next starts.
    pub(super) shines: bool,
    pub(super) width_degrees: f32,
    pub(super) width_radians: f32,
    pub(super) beam: PackedBeam,
    pub(super) hours: f32,
}

/// A sector's normal beam in Wh/m², as `scale` times the sum of one elevation curve and a share of another. With the
/// scale in its direction, a cell needs one multiplication less.
#[derive(Debug, Clone, Copy)]
pub(super) struct PackedBeam {
    pub(super) main_curve: u8,
    pub(super) other_curve: u8,
    pub(super) of_other: f32,
    pub(super) scale: f32,
    /// For the mean cosine of a sun that a surface hides in part.
    pub(super) half_scale: f32,
    pub(super) scaled_direction: [f32; 3],
}

impl PackedBeam {
    pub(super) fn new(normal: Mix, direction: [f64; 3]) -> Self {
        let [first, second] = [(normal.curve, normal.of_first), (normal.curve + 1, normal.of_second)];
        let [(main, scale), (other, rest)] = if first.1 >= second.1 { [first, second] } else { [second, first] };
        Self {
            main_curve: main as u8,
            other_curve: other as u8,
            of_other: if scale > 0.0 { (rest / scale) as f32 } else { 0.0 },
            scale: scale as f32,
            half_scale: scale as f32 / 2.0,
            scaled_direction: direction.map(|part| (part * scale) as f32),
        }
    }
}
