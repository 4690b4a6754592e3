use sunslope_geometry::{Date, Irradiation, Unit, UtcTime};

use crate::error::Error;

/// A job's result as named columns of equal length. A [`TableWriter`](crate::TableWriter) writes it as CSV.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Table {
    columns: Vec<Column>,
}

/// One column of a [`Table`].
#[derive(Debug, Clone, PartialEq)]
pub struct Column {
    name: String,
    values: Values,
    /// How many are written.
    pub(crate) decimals: usize,
}

/// The cells of a [`Column`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Values {
    /// Numbers, with NaN for a blank. They are rounded only when they are written.
    Numbers(Vec<f64>),
    /// Dates.
    Dates(Vec<Date>),
    /// Moments, with `None` for a blank.
    Times(Vec<Option<UtcTime>>),
    /// Text, which is empty for a blank.
    Text(Vec<String>),
}

impl Column {
    /// Its name in the header.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its cells.
    pub const fn values(&self) -> &Values {
        &self.values
    }
}

impl Table {
    /// The columns, in order.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| match &column.values {
            Values::Numbers(cells) => cells.len(),
            Values::Dates(cells) => cells.len(),
            Values::Times(cells) => cells.len(),
            Values::Text(cells) => cells.len(),
        })
    }

    /// The column of numbers with this name, if there is one.
    pub fn numbers(&self, name: &str) -> Option<&[f64]> {
        self.columns.iter().find_map(|column| match &column.values {
            Values::Numbers(numbers) if column.name == name => Some(numbers.as_slice()),
            _ => None,
        })
    }

    pub(crate) fn add_numbers(
        &mut self,
        name: &str,
        decimals: usize,
        cells: impl IntoIterator<Item = impl Into<Option<f64>>>,
    ) {
        let numbers = cells.into_iter().map(|cell| cell.into().unwrap_or(f64::NAN));
        self.add(name, Values::Numbers(numbers.collect()), decimals);
    }

    /// A column whose name ends in its unit: `rs_mj`, or `rs_par_mol` for moles.
    pub(crate) fn add_radiation(
        &mut self,
        stem: &str,
        unit: SumUnit,
        cells: impl IntoIterator<Item = impl Into<Option<Irradiation>>>,
    ) {
        let spectrum = if unit.0.counts_photons() { "_par" } else { "" };
        let numbers = cells.into_iter().map(|cell| cell.into().map(|radiation| unit.of(radiation)));
        self.add_numbers(&format!("{stem}{spectrum}_{}", unit.0.name()), unit.decimals(), numbers);
    }

    pub(crate) fn add_dates(&mut self, name: &str, dates: impl IntoIterator<Item = Date>) {
        self.add(name, Values::Dates(dates.into_iter().collect()), 0);
    }

    pub(crate) fn add_times(&mut self, name: &str, times: impl IntoIterator<Item = Option<UtcTime>>) {
        self.add(name, Values::Times(times.into_iter().collect()), 0);
    }

    pub(crate) fn add_text(&mut self, name: &str, cells: impl IntoIterator<Item = impl Into<String>>) {
        self.add(name, Values::Text(cells.into_iter().map(Into::into).collect()), 0);
    }

    /// Appends the columns of another table with the same rows.
    pub fn add_table(&mut self, other: Self) {
        self.columns.extend(other.columns);
    }

    fn add(&mut self, name: &str, values: Values, decimals: usize) {
        self.columns.push(Column { name: name.to_owned(), values, decimals });
    }
}

/// A unit that is known to be one of a sum.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct SumUnit(Unit);

impl SumUnit {
    pub(crate) const MJ: Self = Self(Unit::MjPerM2);

    pub(crate) fn new(unit: Unit) -> Result<Self, Error> {
        if unit.is_rate() {
            let setting = sunslope_geometry::Setting::Unit;
            return Err(Error::of_setting(format!("{unit} is a rate, and these are sums; choose another {setting}")));
        }
        Ok(Self(unit))
    }

    pub(crate) const fn unit(self) -> Unit {
        self.0
    }

    pub(crate) fn of(self, radiation: Irradiation) -> f64 {
        radiation.in_unit(self.0).unwrap_or(f64::NAN)
    }

    /// Enough for about 1 kJ/m².
    pub(crate) const fn decimals(self) -> usize {
        match self.0 {
            Unit::WhPerM2 => 1,
            Unit::Langley => 2,
            Unit::KwhPerM2 => 4,
            _ => 3,
        }
    }
}
