//! A GeoPackage's geometries: a short header (OGC 12-128r19, clause 2.1.3), then well-known binary (ISO 13249-3).

use super::{Geometry, Ring};

/// A collection in a collection is already rare.
const MAX_DEPTH: usize = 8;

/// The bytes that are still to be read.
struct Cursor<'a> {
    rest: &'a [u8],
    is_little_endian: bool,
    /// How many numbers follow x and y in a position.
    extra: usize,
}

/// `None` if it is damaged.
pub(super) fn parse(blob: &[u8]) -> Option<Geometry> {
    let [b'G', b'P', _version, flags, _, _, _, _, rest @ ..] = blob else { return None };
    let envelope_numbers = [0, 4, 6, 6, 8].get(usize::from(flags >> 1 & 7))?;
    Cursor { rest: rest.get(8 * envelope_numbers..)?, is_little_endian: true, extra: 0 }.geometry(MAX_DEPTH)
}

impl Cursor<'_> {
    /// The next bytes, with the least significant first.
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let mut bytes = *self.rest.split_off(..N)?.first_chunk()?;
        if !self.is_little_endian {
            bytes.reverse();
        }
        Some(bytes)
    }

    fn position(&mut self) -> Option<[f64; 2]> {
        let position = [self.take()?, self.take()?].map(f64::from_le_bytes);
        self.rest.split_off(..8 * self.extra).map(|_| position)
    }

    /// A count, then that many items.
    fn list<T, All: FromIterator<T>>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<All> {
        (0..u32::from_le_bytes(self.take()?)).map(|_| item(self)).collect()
    }

    fn geometry(&mut self, depth: usize) -> Option<Geometry> {
        self.is_little_endian = self.take()? == [1];
        // ISO adds 1000 for Z and 2000 for M. Older writers set the two highest bits.
        let code = u32::from_le_bytes(self.take()?);
        let (flags, code) = (code >> 30, code & 0x3fff_ffff);
        self.extra = (flags.count_ones() + (code / 1000).count_ones()) as usize;
        Some(match code % 1000 {
            1 => Geometry::Points(vec![self.position()?]),
            2 => self.list(Self::position).map(|_: Ring| Geometry::Other("a line".to_owned()))?,
            3 => Geometry::Polygons(vec![self.list(|rings| rings.list(Self::position))?]),
            // A multi-surface often holds nothing but polygons.
            4..=7 | 12 => self.list(|members| members.geometry(depth.checked_sub(1)?))?,
            8..=17 => Geometry::Other("a curved or solid shape".to_owned()),
            _ => return None,
        })
    }
}
