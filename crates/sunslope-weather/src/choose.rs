//! Which column holds which quantity.

use sunslope_files::Error;
use sunslope_files::text::{Row, parse_number, quoted};

use crate::column::{Column, Dimension};
use crate::heading::Heading;
use crate::missing::is_missing_code;
use crate::names::split_brackets;
use crate::names::words::*;
use crate::scope::Scope;
use crate::unit::{DAY_SECONDS, MM};

/// Why a column was chosen, the surest reason first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Grounds {
    Named,
    Format,
    UsualName,
    /// Every word of its name is known.
    Words,
    /// Some words are not, or another column fits as well.
    Guess,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Choice {
    pub(crate) column: Column,
    pub(crate) index: usize,
    pub(crate) grounds: Grounds,
}

impl Choice {
    /// Whether trouble in it stops the reading. Any other is left unused, with a warning.
    pub(crate) fn is_essential(&self) -> bool {
        match self.column {
            Column::Tmax | Column::Tmin => true,
            Column::Precipitation | Column::Radiation | Column::DewPoint | Column::MinHumidity => {
                self.grounds <= Grounds::UsualName
            }
            _ => self.grounds == Grounds::Named,
        }
    }
}

/// A column for each quantity that the table has.
pub(crate) fn choose(scope: Scope<'_>) -> Result<Vec<Choice>, Error> {
    let mut named = Vec::new();
    for column in Column::QUANTITIES {
        // Of files that are joined, each may have only some of the named columns.
        let index =
            scope.named(column).or_else(|error| if scope.options.is_joining { Ok(None) } else { Err(error) })?;
        named.extend(index.map(|index| Choice { column, index, grounds: Grounds::Named }));
    }
    let choice = |column| match named.iter().find(|choice| choice.column == column) {
        Some(&choice) => Some(Ok(choice)),
        None => best(scope, column, &named)
            .transpose()
            .or_else(|| like_rain(scope, column).or_else(|| like_least_humidity(scope, column)).map(Ok)),
    };
    Column::QUANTITIES.into_iter().filter_map(choice).collect()
}

fn best(scope: Scope<'_>, column: Column, named: &[Choice]) -> Result<Option<Choice>, Error> {
    let is_the_formats = |heading: &Heading| scope.dialect.names.iter().any(|name| heading.is_named(name.0));
    let of_format = scope.of_format(column).enumerate().map(|(rank, index)| (Grounds::Format, rank, index));
    let others = scope.columns_where(|heading| !is_the_formats(heading));
    let of_name =
        others.filter_map(|index| fit(&scope.headings[index], column).map(|(grounds, rank)| (grounds, rank, index)));
    let may_hold_it = |&(grounds, _, index): &(Grounds, usize, usize)| {
        let holds_times = scope.cells(index).next().is_some_and(|cell| split_brackets(cell).0.contains(':'));
        let is_free = named.iter().all(|choice| choice.index != index);
        let is_mean = matches!(column, Column::Tmax | Column::Tmin) && has_own_extremes(scope, index);
        is_free
            && !holds_times
            && !is_mean
            && (grounds == Grounds::Format || scope.headings[index].may_measure(column.dimension()))
    };
    // Beside a mean dew point, a plain one may be the highest.
    let is_mean_dew =
        |heading: &Heading| heading.label.is(DEW, TEMPERATURE | MEAN | DAY) && heading.label.sense.has(MEAN);
    let has_mean_dew = column == Column::DewPoint && scope.headings.iter().any(is_mean_dew);
    let is_last_resort = |grounds, index| {
        !has_numbers(scope, index)
            || (has_mean_dew && grounds > Grounds::Format && !is_mean_dew(&scope.headings[index]))
            || (column == Column::Precipitation && grounds > Grounds::UsualName && is_unlike_rain(scope, index))
    };
    let mut found: Vec<_> = of_format
        .chain(of_name)
        .filter(may_hold_it)
        .map(|(grounds, rank, index)| ((is_last_resort(grounds, index), grounds, rank), index))
        .collect();
    found.sort();
    let Some(&(merit @ (_, grounds, _), index)) = found.first() else { return Ok(None) };
    let choice = Choice { column, index, grounds };
    match found[1..].iter().find(|rival| rival.0 == merit && !agree(scope, column, [index, rival.1])) {
        Some(&(_, other)) if choice.is_essential() => {
            let [one, other] = [index, other].map(|index| quoted(&scope.headings[index].name));
            Err(scope.ambiguous(format!("has both {one} and {other}; choose one with {}", column.setting())))
        }
        Some(_) if is_main(column) => Ok(Some(Choice { grounds: Grounds::Guess, ..choice })),
        Some(&(_, other)) if scope.headings[other].text == scope.headings[index].text => Ok(None),
        _ => Ok(Some(choice)),
    }
}

/// Whether two columns hold the same values in two units, to within their rounding.
fn agree(scope: Scope<'_>, column: Column, indices: [usize; 2]) -> bool {
    let units = indices.map(|index| scope.headings[index].stated_unit(column, true));
    let value = |row: &Row, side: usize| {
        let number = parse_number(row.cell(indices[side])).filter(|&number| !is_missing_code(number))?;
        units[side]?.convert(number, DAY_SECONDS, None)
    };
    let pairs: Vec<_> = scope.rows.iter().filter_map(|row| value(row, 0).zip(value(row, 1))).collect();
    let close = pairs.iter().filter(|(one, other)| (one - other).abs() < 0.35).count();
    units[0] != units[1] && 100 * close > 98 * pairs.len()
}

/// Whether others are named as its highest and lowest, which makes `Tx` a mean beside `TxMax` and `TxMin`.
fn has_own_extremes(scope: Scope<'_>, index: usize) -> bool {
    let own = &scope.headings[index].key;
    let rests = scope.headings.iter().filter_map(|heading| heading.key.strip_prefix(own));
    !own.is_empty() && ["max", "min"].iter().all(|end| rests.clone().any(|rest| rest.starts_with(end)))
}

/// The only column of unknown name that is in mm and has dry days and wet ones.
fn like_rain(scope: Scope<'_>, column: Column) -> Option<Choice> {
    let is_unknown = |heading: &Heading| {
        column == Column::Precipitation
            && heading.label.sense.without(SUM | DAY) == NOTHING
            && (heading.own_unit.or(heading.label.unit) == Some(MM) || ["r", "rf"].contains(&heading.key.as_str()))
    };
    let has_dry_and_wet_days = |&index: &usize| {
        let (dry, wet): (Vec<_>, Vec<_>) = scope.cells(index).filter_map(parse_number).partition(|&depth| depth == 0.0);
        wet.len() >= 5 && 5 * dry.len() > wet.len() && !is_unlike_rain(scope, index)
    };
    let found: Vec<_> = scope.columns_where(is_unknown).filter(has_dry_and_wet_days).collect();
    (found.len() == 1).then(|| Choice { column, index: found[0], grounds: Grounds::Guess })
}

/// `HMIN` is also the hour of the minimum, which never passes 24, or as HHMM passes 100.
fn like_least_humidity(scope: Scope<'_>, column: Column) -> Option<Choice> {
    let index = scope.column_of("hmin hrmin").filter(|_| column == Column::MinHumidity)?;
    let numbers = scope.cells(index).filter_map(parse_number).filter(|&number| !is_missing_code(number));
    let most = numbers.reduce(f64::max)?;
    (most > 24.0 && most <= 100.0).then_some(Choice { column, index, grounds: Grounds::Words })
}

/// Whether it says only yes or no, as "rain day" does, or is a running total.
fn is_unlike_rain(scope: Scope<'_>, index: usize) -> bool {
    let wet: Vec<_> = scope.cells(index).filter_map(parse_number).filter(|&depth| depth > 0.0).collect();
    let falls = wet.windows(2).filter(|pair| pair[1] < pair[0]).count();
    (!wet.is_empty() && scope.cells(index).all(|cell| ["0", "1"].contains(&cell)))
        || (falls == 0 && wet.len() == scope.rows.len().max(2))
        || (wet.len() >= 20 && 10 * falls < wet.len())
}

fn has_numbers(scope: Scope<'_>, index: usize) -> bool {
    scope.cells(index).filter_map(parse_number).any(|number| !is_missing_code(number))
}

fn is_main(column: Column) -> bool {
    matches!(column, Column::Tmax | Column::Tmin | Column::Precipitation | Column::Radiation)
}

/// How well a heading names a quantity, and its rank among others that do so as well.
fn fit(heading: &Heading, column: Column) -> Option<(Grounds, usize)> {
    let label = &heading.label;
    if let Some(usual) = heading.usual.filter(|usual| heading.may_measure(usual.column.dimension())) {
        return (usual.column == column).then_some((Grounds::UsualName, usual.rank));
    }
    if label.quantity() == Some(column) {
        // Rain alone leaves out snow, and plain "radiation" may be of any kind.
        let rank = usize::from(label.sense.has(RAIN) || (column == Column::Radiation && !label.sense.has(GLOBAL)));
        // "Precipitation hours" may be how long it rained.
        let rank = rank + 2 * usize::from(column == Column::Precipitation && label.sense.has(HOUR));
        return if label.is_partial {
            let is_borne_out = label.unit.is_some() && matches!(column, Column::Temperature | Column::Sunshine);
            (is_main(column) || is_borne_out).then_some((Grounds::Guess, rank))
        } else {
            Some((Grounds::Words, rank))
        };
    }
    let end = [(Column::Tmax, MAX), (Column::Tmin, MIN)].into_iter().find(|end| end.0 == column)?.1;
    let grounds = match (label.unit.map(|unit| unit.dimension), label.is_partial) {
        (Some(Dimension::Temperature), false) => Grounds::Words,
        (Some(Dimension::Temperature), true) | (None, false) => Grounds::Guess,
        _ => return None,
    };
    label.sense.is(end, DAY | VALUE).then_some((grounds, 2 + usize::from(heading.key.len() < 3)))
}

/// The columns that look like weather and were not chosen, those of radiation first. With no radiation chosen, any
/// column of unknown name may be it, and with no precipitation, any that is a depth.
pub(crate) fn likely_unused(scope: Scope<'_>, used: &[(Column, usize)]) -> Vec<String> {
    let lacks_radiation = used.iter().all(|&(column, _)| column != Column::Radiation);
    let lacks_rain = used.iter().all(|&(column, _)| column != Column::Precipitation);
    let likelihood = |(index, heading): (usize, &Heading)| {
        let (label, sense) = (&heading.label, heading.label.sense);
        let is_flag_or_time =
            sense.has(FLAG | DATE | TIME | YEAR | MONTH | HOUR | STATION | ID | LATITUDE | LONGITUDE | ELEVATION);
        let is_light = sense.has(RADIATION | SUN | SUNSHINE | GLOBAL)
            || (lacks_radiation && label.unit.is_some_and(|unit| unit.dimension == Dimension::Energy));
        let quantity = heading
            .usual
            .map(|usual| usual.column)
            .or(label.quantity())
            .filter(|&column| column != Column::Temperature);
        let is_unknown = sense == NOTHING && label.unit.is_none() && scope.dialect.names.is_empty();
        let may_be_rain = lacks_rain
            && !sense.has(OTHER)
            && (sense.has(PRECIPITATION | RAIN) || label.unit.is_some_and(|unit| unit.dimension == Dimension::Depth));
        let rank = [
            is_light && !sense.has(OTHER),
            quantity.is_some() || may_be_rain,
            lacks_radiation && (is_light || is_unknown),
        ]
        .iter()
        .position(|&is| is)?;
        let is_or_flags =
            |used: usize| used == index || heading.key.strip_suffix('q') == Some(&scope.headings[used].key);
        (!is_flag_or_time && !used.iter().any(|used| is_or_flags(used.1)) && has_numbers(scope, index))
            .then(|| (rank, heading.name.clone()))
    };
    let mut unused: Vec<_> = scope.headings.iter().enumerate().filter_map(likelihood).collect();
    unused.sort_by_key(|&(rank, _)| rank);
    unused.into_iter().map(|(_, name)| name).collect()
}
