//! What a format's names, units, marks and flags mean.

use sunslope_files::Error;
use sunslope_files::text::{Document, Row};

use crate::choices::Stamp;
use crate::column::Column;
use crate::fold::{fold, folded_key};
use crate::sheet::Sheet;
use crate::unit::Unit;

/// One format. It lists only where it differs from [`Dialect::PLAIN`], and names that it does not list are read as a
/// plain table's are.
pub(crate) struct Dialect {
    pub(crate) name: &'static str,
    pub(crate) known_by: KnownBy,
    /// Takes from the file what the general reader would miss.
    pub(crate) prepare: fn(&mut Sheet) -> Result<(), Error>,
    /// The keys of its columns, the preferred ones first, with what each holds. A unit that the file states wins.
    pub(crate) names: &'static [(&'static str, Column, Unit)],
    /// The keys of columns that hold something else than their names would in another file.
    pub(crate) ignored: &'static [&'static str],
    /// The numbers, beside the usual ones, that stand for no value in a column.
    pub(crate) missing: &'static [(Column, f64)],
    /// The number that stands for no precipitation or sunshine, or too little to measure.
    pub(crate) trace: Option<f64>,
    /// How many columns after a value are its flags, whatever their names.
    pub(crate) trailing_flags: usize,
    /// What a flag that is not empty says, from its column's heading and its code.
    pub(crate) flag: fn(&str, &str) -> Verdict,
    /// Where the stamps of steps shorter than a day lie.
    pub(crate) stamp: Stamp,
    /// Whether those of whole days lie there too.
    pub(crate) stamps_days: bool,
    pub(crate) clock: Clock,
    /// Whether what is read in a morning is put on the day before, so that no caller has to.
    pub(crate) throws_back: bool,
    /// Whether W/m² are a mean from sunrise to sunset.
    pub(crate) daylight_means: bool,
    /// Whether a row's value in the column of this name is a model's.
    pub(crate) is_estimate: fn(&Sheet, &Row, &str) -> bool,
}

pub(crate) enum KnownBy {
    /// It has a layout of its own, which this reads. `None` is a file of another format.
    Layout(fn(&Document) -> Option<Result<Sheet, Error>>),
    /// It is a table under a header, and passes this test.
    Table(fn(&Sheet) -> bool),
    /// Some of its files are the one, and some the other.
    Either(fn(&Document) -> Option<Result<Sheet, Error>>, fn(&Sheet) -> bool),
}

/// The clock that a format's specification gives to stamps that state none.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Clock {
    Unknown,
    Utc,
    LocalStandard,
}

/// What a flag says of its value. Of several flags, the last in this order counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Good,
    Unknown,
    /// Filled in, or doubtful.
    NotMeasured,
    /// No precipitation, or a trace.
    Zero,
    Rejected,
    Missing,
}

const FLAG_WORDS: [(Verdict, &str); 5] = [
    (Verdict::Missing, "m missing"),
    (Verdict::Rejected, "bad suspect invalid error erroneous fail failed rejected wrong doubtful questionable offline"),
    (Verdict::Zero, "t trace"),
    (Verdict::NotMeasured, "estimated filled gapfilled interpolated modelled modeled"),
    (Verdict::Good, "0 ok good valid pass passed measured observed false online"),
];

impl Dialect {
    pub(crate) const PLAIN: Self = Self {
        name: "table",
        known_by: KnownBy::Table(|_| true),
        prepare: |_| Ok(()),
        names: &[],
        ignored: &[],
        missing: &[],
        trace: None,
        trailing_flags: 0,
        flag: plain_flag,
        stamp: Stamp::Start,
        stamps_days: false,
        clock: Clock::Unknown,
        throws_back: false,
        daylight_means: false,
        is_estimate: |_, _, _| false,
    };
}

/// A flag in words. Any code but 0 in a column named `suspect` casts doubt.
pub(crate) fn plain_flag(heading: &str, code: &str) -> Verdict {
    let code = fold(code);
    let is_in = |words: &str| {
        code.split(|letter: char| !letter.is_alphanumeric()).any(|word| words.split(' ').any(|known| known == word))
    };
    let code_is_zero = code.parse() == Ok(0.0);
    let otherwise = if folded_key(heading) == "suspect" { Verdict::NotMeasured } else { Verdict::Unknown };
    match FLAG_WORDS.iter().find(|(_, words)| is_in(words)) {
        Some((Verdict::Good, _)) if code.contains('.') && !code_is_zero => otherwise,
        found => found.map_or(otherwise, |&(verdict, _)| verdict),
    }
}

/// The verdict that a format lists for a code; any other is good.
pub(crate) fn listed(code: &str, verdicts: &[(&str, Verdict)]) -> Verdict {
    let code = code.strip_suffix(".0").unwrap_or(code);
    verdicts
        .iter()
        .find(|(codes, _)| codes.split(' ').any(|listed| listed == code))
        .map_or(Verdict::Good, |&(_, verdict)| verdict)
}
