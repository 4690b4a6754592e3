//! ARC/INFO's single variable file, as Barbara Marks describes it in FRAGSTATS 2.
//!
//! Two 16-bit numbers give the rows and columns. Each row is the byte 255, a 16-bit count of runs, and for each run an
//! 8-bit length and a 16-bit value. The byte order is that of the machine that wrote it.

use std::path::Path;

use sunslope_files::Error;

use super::{ByteOrder, Parsed, cell_count};

const ROW_START: u8 = 0xFF;

pub(super) struct Layout<'a> {
    order: ByteOrder,
    columns: usize,
    rows: Vec<&'a [[u8; 3]]>,
}

/// The runs of each row, in the byte order in which every row adds up.
pub(super) fn layout(bytes: &[u8]) -> Option<Layout<'_>> {
    ByteOrder::BOTH.into_iter().find_map(|order| {
        let count = |bytes, offset| usize::try_from(order.int16(bytes, offset)?).ok().filter(|&count| count > 0);
        let (row_count, columns) = (count(bytes, 0)?, count(bytes, 2)?);
        let mut rest = &bytes[4..];
        let row = |_| {
            let length = 3 * count(rest.strip_prefix(&[ROW_START])?, 0)?;
            let runs = rest.split_off(..3 + length)?[3..].as_chunks::<3>().0;
            (runs.iter().map(|run| usize::from(run[0])).sum::<usize>() == columns).then_some(runs)
        };
        Some(Layout { order, columns, rows: (0..row_count).map(row).collect::<Option<_>>()? })
    })
}

pub(super) fn parse(path: &Path, bytes: &[u8]) -> Parsed {
    let Layout { order, columns, rows } = layout(bytes).ok_or_else(|| {
        Error::invalid(path, "is not a whole SVF file; export the grid again as ESRI ASCII or GeoTIFF")
    })?;
    let shape = (rows.len(), columns);
    let mut values = Vec::with_capacity(cell_count(path, shape)?);
    for run in rows.into_iter().flatten() {
        values.extend(std::iter::repeat_n(order.int16(run, 1).map_or(f32::NAN, f32::from), run[0].into()));
    }
    Ok((shape, values))
}
