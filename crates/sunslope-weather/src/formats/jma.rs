//! The Japan Meteorological Agency's downloads, where a name is repeated over its value and its flags.

use sunslope_files::text::Row;
use sunslope_geometry::UtcOffset;

use crate::choices::Stamp;
use crate::dialect::{Dialect, KnownBy, Verdict, listed};

pub(super) const DIALECT: Dialect = Dialect {
    name: "JMA",
    known_by: KnownBy::Table(|sheet| {
        sheet.notes.mention("ダウンロードした時刻")
            || sheet.table.rows().iter().take(3).flat_map(Row::cells).any(|cell| cell == QUALITY)
    }),
    prepare: |sheet| {
        sheet.zone = UtcOffset::from_hours(9.0).ok();
        Ok(())
    },
    // 8 is normal, 5 nearly so, 4 from too few readings, 2 doubtful, 1 missing and 0 not observed.
    flag: |heading, code| {
        if heading.contains(QUALITY) {
            listed(code, &[("2 4", Verdict::Rejected), ("0 1", Verdict::Missing)])
        } else {
            Verdict::Good
        }
    },
    stamp: Stamp::End,
    ..Dialect::PLAIN
};

const QUALITY: &str = "品質情報";
