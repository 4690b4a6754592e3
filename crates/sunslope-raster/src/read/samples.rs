//! From stored bytes to values.

use super::Band;

/// The types of number that cells are stored as.
#[derive(Debug, Clone, Copy)]
pub(super) enum Sample {
    U8,
    U16,
    U32,
    U64,
    I8,
    I16,
    I32,
    I64,
    F32,
    F64,
}

impl Sample {
    pub(super) const UNSIGNED: u16 = 1;
    pub(super) const SIGNED: u16 = 2;
    pub(super) const FLOAT: u16 = 3;

    /// From TIFF's sample format and a size in bytes.
    pub(super) fn new(format: u16, bytes: usize) -> Option<Self> {
        Some(match (format, bytes) {
            (Self::UNSIGNED, 1) => Self::U8,
            (Self::UNSIGNED, 2) => Self::U16,
            (Self::UNSIGNED, 4) => Self::U32,
            (Self::UNSIGNED, 8) => Self::U64,
            (Self::SIGNED, 1) => Self::I8,
            (Self::SIGNED, 2) => Self::I16,
            (Self::SIGNED, 4) => Self::I32,
            (Self::SIGNED, 8) => Self::I64,
            (Self::FLOAT, 4) => Self::F32,
            (Self::FLOAT, 8) => Self::F64,
            _ => return None,
        })
    }

    pub(super) const fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 => 2,
            Self::U32 | Self::I32 | Self::F32 => 4,
            Self::U64 | Self::I64 | Self::F64 => 8,
        }
    }

    /// Decodes `bytes`, which are in this machine's byte order.
    pub(super) fn decode(self, bytes: &[u8], band: &Band, values: &mut [f32]) {
        let decoder = band.decoder(matches!(self, Self::F32 | Self::F64));
        macro_rules! each {
            ($type:ty) => {
                for (value, stored) in values.iter_mut().zip(bytes.as_chunks().0) {
                    *value = decoder(<$type>::from_ne_bytes(*stored) as f64);
                }
            };
        }
        match self {
            Self::U8 => each!(u8),
            Self::U16 => each!(u16),
            Self::U32 => each!(u32),
            Self::U64 => each!(u64),
            Self::I8 => each!(i8),
            Self::I16 => each!(i16),
            Self::I32 => each!(i32),
            Self::I64 => each!(i64),
            Self::F32 => each!(f32),
            Self::F64 => each!(f64),
        }
    }
}

/// Puts samples of `size` bytes into this machine's byte order.
pub(super) fn to_native_order(bytes: &mut [u8], size: usize, big_endian: bool) {
    if big_endian != cfg!(target_endian = "big") {
        bytes.chunks_exact_mut(size).for_each(<[u8]>::reverse);
    }
}
