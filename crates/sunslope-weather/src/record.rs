//! The one record that every format feeds: a row of values for each day or step.

use std::ops::{Index, IndexMut};

use crate::column::Column;

/// One more than the number of the last [`Column`].
const COLUMNS: usize = Column::VapourPressureDeficit as usize + 1;

/// A value for each quantity, in the unit of its dimension.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) struct Values([Option<f64>; COLUMNS]);

impl Index<Column> for Values {
    type Output = Option<f64>;

    fn index(&self, column: Column) -> &Option<f64> {
        &self.0[column as usize]
    }
}

impl IndexMut<Column> for Values {
    fn index_mut(&mut self, column: Column) -> &mut Option<f64> {
        &mut self.0[column as usize]
    }
}

/// Where a radiation value comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    Measured,
    /// Filled in by the file's makers, or doubtful.
    Filled,
    /// Estimated by an earlier run.
    Estimated,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Entry {
    /// In seconds since 1970.
    pub(crate) start: i64,
    pub(crate) values: Values,
    pub(crate) origin: Origin,
    /// Which of the tables that are read it is in, and on which line.
    pub(crate) table: usize,
    pub(crate) line: u64,
}

/// Entries in order of time, each time once.
#[derive(Debug, Default)]
pub(crate) struct Merged {
    pub(crate) entries: Vec<Entry>,
    /// The entries that said just what an earlier one of their table did.
    pub(crate) repeats: Vec<Entry>,
    /// The entries that contradict an earlier one, each after that one. They are left out.
    pub(crate) conflicts: Vec<[Entry; 2]>,
}

/// Puts together the entries of one time, as from a file for each variable or a row for each reading.
pub(crate) fn merge(mut entries: Vec<Entry>) -> Merged {
    entries.sort_by_key(|entry| entry.start);
    let (mut repeats, mut conflicts) = (Vec::new(), Vec::new());
    entries.dedup_by(|later, earlier| {
        if later.start != earlier.start {
            return false;
        }
        let differs = |&column: &Column| {
            later.values[column].zip(earlier.values[column]).is_some_and(|(one, other)| (one - other).abs() > 1e-9)
        };
        if Column::QUANTITIES.iter().any(differs) {
            conflicts.push([*earlier, *later]);
        } else if later.values == earlier.values && later.table == earlier.table && later.values != Values::default() {
            repeats.push(*later);
        } else {
            Column::QUANTITIES
                .into_iter()
                .for_each(|column| earlier.values[column] = earlier.values[column].or(later.values[column]));
            earlier.origin = earlier.origin.max(later.origin);
        }
        true
    });
    Merged { entries, repeats, conflicts }
}
