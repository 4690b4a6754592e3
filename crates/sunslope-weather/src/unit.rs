//! Units as files spell them.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::sync::LazyLock;

use sunslope_geometry::Irradiation;

use crate::column::Dimension::{self, *};
use crate::fold::{fold, folded_key};

pub(crate) const DAY_SECONDS: f64 = 86_400.0;

/// The time that a rate is counted over.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Per {
    /// The value is the row's whole amount, or no amount at all.
    Row,
    Seconds(f64),
    /// A second, as a mean from sunrise to sunset.
    SecondOfDaylight,
}

/// What turns a file's number into the unit of its [`Dimension`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Unit {
    pub(crate) symbol: &'static str,
    pub(crate) dimension: Dimension,
    pub(crate) per: Per,
    /// 0.1 for tenths.
    pub(crate) multiple: f64,
    scale: f64,
    offset: f64,
}

const fn unit(symbol: &'static str, dimension: Dimension, scale: f64) -> Unit {
    Unit { symbol, dimension, per: Per::Row, multiple: 1.0, scale, offset: 0.0 }
}

pub(crate) const CELSIUS: Unit = unit("°C", Temperature, 1.0);
pub(crate) const FAHRENHEIT: Unit = unit("°F", Temperature, 1.0 / 1.8).offset_by(-32.0 / 1.8);
pub(crate) const KELVIN: Unit = unit("K", Temperature, 1.0).offset_by(-273.15);
pub(crate) const MM: Unit = unit("mm", Depth, 1.0);
pub(crate) const CM: Unit = unit("cm", Depth, 10.0);
pub(crate) const METRES: Unit = unit("m", Depth, 1000.0);
pub(crate) const INCHES: Unit = unit("inches", Depth, 25.4);
pub(crate) const WATER_FLUX: Unit = Unit { per: Per::Seconds(1.0), ..unit("kg/m²", Depth, 1.0) };
pub(crate) const MJ: Unit = unit("MJ/m²", Energy, 1.0);
pub(crate) const KJ: Unit = unit("kJ/m²", Energy, 1e-3);
pub(crate) const JOULES: Unit = unit("J/m²", Energy, 1e-6);
pub(crate) const J_PER_CM2: Unit = unit("J/cm²", Energy, 0.01);
pub(crate) const WH: Unit = unit("Wh/m²", Energy, 0.0036);
pub(crate) const KWH: Unit = unit("kWh/m²", Energy, 3.6);
pub(crate) const LANGLEYS: Unit = unit("langleys", Energy, Irradiation::from_langleys(1.0).mj_per_m2());
pub(crate) const WATTS: Unit = Unit { per: Per::Seconds(1.0), ..unit("W/m²", Energy, 1e-6) };
pub(crate) const DAYLIGHT_WATTS: Unit = Unit { per: Per::SecondOfDaylight, ..unit("W/m² of daylight", Energy, 1e-6) };
pub(crate) const HOURS: Unit = unit("hours", Duration, 1.0);
pub(crate) const MINUTES: Unit = unit("minutes", Duration, 1.0 / 60.0);
pub(crate) const SECONDS: Unit = unit("seconds", Duration, 1.0 / 3600.0);
pub(crate) const FRACTION: Unit = unit("fractions", Share, 1.0);
pub(crate) const PERCENT: Unit = unit("%", Share, 0.01);
pub(crate) const OKTAS: Unit = unit("oktas", Share, 0.125);
pub(crate) const TENTHS: Unit = unit("tenths", Share, 0.1);
pub(crate) const KPA: Unit = unit("kPa", Pressure, 1.0);
pub(crate) const HPA: Unit = unit("hPa", Pressure, 0.1);
pub(crate) const PASCALS: Unit = unit("Pa", Pressure, 1e-3);
/// For a column whose format leaves its unit open.
pub(crate) const UNFIXED: Unit = unit("", Other, 1.0);

/// As keys, with no "degrees" and no "per".
const SPELLINGS: &[(Unit, &str)] = &[
    (CELSIUS, "c oc cdeg celsius celcius centigrade с องศาเซลเซียส 攝氏度 摄氏度"),
    (FAHRENHEIT, "f fahrenheit"),
    (KELVIN, "k kelvin kelvins"),
    (MM, "mm millimetre millimetres millimeter millimeters milimetros kgm2 lm2 мм 毫米 มม มิลลิเมตร"),
    (CM, "cm centimetres centimeters"),
    (CELSIUS.times(0.1), "01c"),
    (MM.times(0.1), "01mm"),
    (METRES, "m"),
    (INCHES, "in inch inches"),
    (MJ, "mj mjm2 mjmq mjmm mjm mjsqm megajoules megajoulesm2 мджм2 兆焦耳平方米 兆焦平方米"),
    (KJ, "kj kjm2 kjmq"),
    (JOULES, "j jm2"),
    (J_PER_CM2, "jcm2 10kjm2 jcmsq joulecm2 joulescm2"),
    (WH, "wh whm2 whrm2"),
    (KWH, "kwh kwhm2 kwhrm2"),
    (LANGLEYS, "langley langleys lang ly lys ld calcm2"),
    (WATTS, "w wm2 wmq wm wattm2 wattsm2 watts watt втм2 瓦平方米 瓦特平方米"),
    (Unit { symbol: "kW/m²", scale: 1e-3, ..WATTS }, "kw kwm2"),
    (DAYLIGHT_WATTS, "wm2daylight daylight"),
    (HOURS, "h hr hrs hour hours std stunden heures horas uur timer hs val godz hod saat 時間 小时 小時 ч gio jam ชม"),
    (MINUTES, "min mn mins minutes minuten minutos minuti דקות"),
    (SECONDS, "s sec second seconds sekund sekunder"),
    (FRACTION, "fraction frac 01"),
    (PERCENT, "pct percent percents percentage procent procenten prozent"),
    (OKTAS, "okta oktas octa octas octants eighths achtel oktanty 18"),
    (TENTHS, "110 10分比"),
    (KPA, "kpa"),
    (HPA, "hpa mb mbar mbars millibar millibars"),
    (PASCALS, "pa"),
    (unit("mmHg", Pressure, 0.133_322), "mmhg"),
    (UNFIXED, "ms ms1 kmh mph kt knots volts mv umol umolm2 molm2 ppm gm3 gkg kgkg hhmi"),
];

/// How a unit can start, and the multiple that that makes it.
const MULTIPLES: [(&str, f64); 13] = [
    ("0.01", 0.01),
    ("0,01", 0.01),
    ("1/100", 0.01),
    ("hundredths", 0.01),
    ("0.1", 0.1),
    ("0,1", 0.1),
    ("1/10", 0.1),
    ("tenths", 0.1),
    ("tenth", 0.1),
    ("zehntel", 0.1),
    ("dixiemes", 0.1),
    ("decimas", 0.1),
    ("decimos", 0.1),
];
const TIMES_TEN: [&str; 4] = ["x10", "x 10", "*10", "×10"];
/// How a unit can end, and the seconds that that makes it a rate over.
const RATES: [(&str, f64); 4] = [
    ("day day1 d d1 dia jour tag giorno dag dygn doba hari сут сутки 日", DAY_SECONDS),
    ("h h1 hr hour hora heure stunde std ora uur timme godz jam ч час", 3600.0),
    ("min", 60.0),
    ("s s1 sec", 1.0),
];
const IDLE_WORDS: &str = "per of de deg degree degrees degres grad grados graden grader graus gradi";

static UNITS: LazyLock<HashMap<&str, Unit>> =
    LazyLock::new(|| SPELLINGS.iter().flat_map(|&(unit, keys)| keys.split(' ').map(move |key| (key, unit))).collect());

impl Unit {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = fold(text);
        let text = text.trim_matches([' ', '_', ',', '(', ')', '[', ']']);
        let text = ["in ", "en "].iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text);
        let leading = MULTIPLES.iter().find_map(|&(start, multiple)| Some((text.strip_prefix(start)?, multiple)));
        let trailing = || TIMES_TEN.iter().find_map(|end| Some((text.strip_suffix(end)?, 0.1)));
        match leading.or_else(trailing) {
            Some(("", 0.1)) => Some(TENTHS),
            Some((rest, multiple)) => Some(Self::plain(rest)?.times(multiple)),
            None => Self::plain(text),
        }
    }

    /// A quick test that a folded word can be the first of a unit.
    pub(crate) fn may_start_with(word: &str) -> bool {
        static STARTS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
            let words = UNITS.keys().copied().chain(IDLE_WORDS.split(' ')).chain(MULTIPLES.map(|multiple| multiple.0));
            words
                .chain(["en", "%"])
                .flat_map(|word| word.char_indices().map(|(end, last)| &word[..end + last.len_utf8()]))
                .collect()
        });
        // Three letters are enough to rule most words out, and leave room for any rate after the unit.
        let end = word.char_indices().nth(3).map_or(word.len(), |(end, _)| end);
        STARTS.contains(&word[..end]) || word.get(..2).is_some_and(|start| UNITS.contains_key(start))
    }

    fn plain(text: &str) -> Option<Self> {
        match text.trim_matches([' ', '.']) {
            "%" => return Some(PERCENT),
            "of" => return Some(FAHRENHEIT),
            _ => {}
        }
        let is_idle = |word: &&str| IDLE_WORDS.split(' ').any(|idle| idle == *word);
        let key = folded_key(&text.split([' ', '_', '.']).filter(|word| !is_idle(word)).collect::<String>());
        let key = ["degrees", "degree", "deg"].iter().find_map(|start| key.strip_prefix(start)).unwrap_or(&key);
        // Bare figures are a unit only as `0-1`, `1/8` and `1/10`.
        if key.bytes().all(|byte| byte.is_ascii_digit()) && !text.trim_start_matches([' ', '-']).contains(['/', '-']) {
            return None;
        }
        let mut rates = RATES.iter().flat_map(|&(ends, seconds)| ends.split(' ').map(move |end| (end, seconds)));
        UNITS.get(key).copied().or_else(|| {
            // `ind` and `wd` are no rates.
            let is_amount = |amount: &&str| text.contains('/') || (amount.len() > 1 && *amount != "in");
            rates.find_map(|(end, seconds)| match *UNITS.get(key.strip_suffix(end).filter(is_amount)?)? {
                unit if unit.per != Per::Row || unit.dimension == Other => Some(unit),
                unit if matches!(unit.dimension, Depth | Energy | Duration) => {
                    Some(Self { per: Per::Seconds(seconds), ..unit })
                }
                _ => None,
            })
        })
    }

    /// This as a unit of a dimension, if it is one. Bare tenths are those of °C and mm.
    pub(crate) fn of(self, dimension: Dimension) -> Option<Self> {
        match dimension {
            _ if self.dimension == dimension => Some(self),
            Temperature if self == TENTHS => Some(CELSIUS.times(0.1)),
            Depth if self == TENTHS => Some(MM.times(0.1)),
            _ => None,
        }
    }

    pub(crate) const fn times(self, multiple: f64) -> Self {
        Self { multiple: self.multiple * multiple, ..self }
    }

    pub(crate) const fn per_hour(self) -> Self {
        Self { per: Per::Seconds(3600.0), ..self }
    }

    /// With this added to a number before it is scaled.
    pub(crate) const fn shifted(self, by: f64) -> Self {
        self.offset_by(by * self.scale)
    }

    const fn offset_by(self, offset: f64) -> Self {
        Self { offset: self.offset + offset, ..self }
    }

    /// The value of a row that is `row_seconds` long. `None` if that takes the length of daylight, which is unknown.
    pub(crate) fn convert(self, number: f64, row_seconds: f64, daylight_seconds: Option<f64>) -> Option<f64> {
        let spans = match self.per {
            Per::Row => 1.0,
            Per::Seconds(seconds) => row_seconds / seconds,
            Per::SecondOfDaylight => daylight_seconds?,
        };
        // Dividing keeps 23 tenths at 2.3.
        Some((number / self.multiple.recip() * self.scale + self.offset) * spans)
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.multiple != 1.0 {
            write!(f, "{} ", self.multiple)?;
        }
        f.write_str(self.symbol)?;
        match self.per {
            Per::Seconds(1.0) if !self.symbol.contains("W/") => f.write_str("/s"),
            Per::Seconds(60.0) => f.write_str("/min"),
            Per::Seconds(3600.0) => f.write_str("/h"),
            Per::Seconds(DAY_SECONDS) => f.write_str("/day"),
            _ => Ok(()),
        }
    }
}
