//! The commonest whole names, which come before any that is put together from words.

use std::sync::LazyLock;

use super::label::split_brackets;
use crate::column::Column;
use crate::fold::folded_key;
use crate::unit::Unit;

/// As keys, the preferred ones first.
const NAMES: [(Column, &str); 6] = [
    (
        Column::Tmax,
        "tmax maxt tx tempmax maxtemp temperaturemax maxtemperature maximumtemperature maximumtemp \
        maxairtemp maxairtemperature airtempmax airtemperaturemax tairmax tamax tasmax tmmx tdailymax t2mmax \
        temperature2mmax tmaxfmds",
    ),
    (
        Column::Tmin,
        "tmin mint tn tempmin mintemp temperaturemin mintemperature minimumtemperature minimumtemp \
        minairtemp minairtemperature airtempmin airtemperaturemin tairmin tamin tasmin tmmn tdailymin t2mmin \
        temperature2mmin tminfmds",
    ),
    (
        Column::Precipitation,
        "prcp precipitation precip prec pdailycalc prectotcorr prectot precipitationsum \
        totalprecip totalprecipitation rain rainfall dailyrain ppt pcp pcpn pr rr pf p",
    ),
    (
        Column::Radiation,
        "rs srad radn solaraddaily swinfmds swinf swin allskysfcswdwn ghi globalradiation \
        solarradiation shortwaveradiationsum shortwaveradiation radiation irradiation irrad solarrad solrad solar rad \
        rg rsds swdown shortwave measured",
    ),
    (Column::DewPoint, "tdew dewpoint dewp t2mdew dewpointtemperature td"),
    (Column::MinHumidity, "rhmin minrh rhdailymin minhumidity humiditymin"),
];

static RANKED: LazyLock<Vec<(Column, (usize, &str))>> = LazyLock::new(|| {
    NAMES.iter().flat_map(|&(column, names)| names.split(' ').enumerate().map(move |name| (column, name))).collect()
});

/// A name from the list, and any unit that is run on to it, as in `tmaxf`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Usual {
    pub(crate) column: Column,
    pub(crate) rank: usize,
    pub(crate) unit: Option<Unit>,
}

pub(crate) fn usual(name: &str) -> Option<Usual> {
    let key = folded_key(&split_brackets(name).0);

    let matches = RANKED.iter().filter_map(|&(column, (rank, name))| {
        let rest = key.strip_prefix(name)?;
        // A lone `m` is more likely a mean than metres.
        let unit = Unit::parse(rest).and_then(|unit| unit.of(column.dimension())).filter(|unit| unit.symbol != "m");
        (rest.is_empty() || unit.is_some()).then_some(Usual { column, rank, unit })
    });
    matches.min_by_key(|usual| usual.unit.is_some())
}
