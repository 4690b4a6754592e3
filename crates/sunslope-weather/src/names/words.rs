//! The words that columns' names are made of, in the languages and abbreviations of weather services.

use std::collections::HashMap;
use std::ops::BitOr;
use std::sync::LazyLock;

use crate::fold::fold;

/// A set of the things that words say.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Sense(u64);

macro_rules! senses {
    ($($name:ident)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "it only numbers the constants")]
        enum Bit { $($name),* }
        $(pub(crate) const $name: Sense = Sense(1 << Bit::$name as u8);)*
    };
}

senses! {
    TEMPERATURE PRECIPITATION RAIN RADIATION SUN SUNSHINE CLOUD DEW HUMIDITY VAPOUR
    MAX MIN MEAN SUM GLOBAL DIFFUSE DIRECT NORMAL LEVEL DEFICIT PRESSURE DURATION
    DATE TIME YEAR MONTH DAY DAY_OF_YEAR HOUR MINUTE START END UTC
    STATION NAME ID LATITUDE LONGITUDE ELEVATION HEIGHT
    FLAG VALUE ELEMENT UNIT MISSING VAGUE OTHER
}

/// Of a word that changes nothing.
pub(crate) const NOTHING: Sense = Sense(0);

/// The things that are measured.
pub(crate) const SUBJECTS: Sense = TEMPERATURE
    .and(PRECIPITATION)
    .and(RAIN)
    .and(RADIATION)
    .and(SUN)
    .and(SUNSHINE)
    .and(CLOUD)
    .and(DEW)
    .and(HUMIDITY)
    .and(VAPOUR);

impl Sense {
    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether it has any of these.
    pub(crate) fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }

    /// Whether it has one of `any`, and beside those only what is `allowed`.
    pub(crate) fn is(self, any: Self, allowed: Self) -> bool {
        self.has(any) && self.without(any | allowed) == NOTHING
    }
}

impl BitOr for Sense {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.and(other)
    }
}

/// A word also counts as part of a compound, such as `Maksimumstemperatur` or `最高気温`, unless it has under three bytes.
const WORDS: &[(Sense, &str)] = &[
    (
        TEMPERATURE,
        "temperature temperatures temperatur temperatura temperaturas temperatuur temperaturen temperatury temp \
        tempe tmp tem tair tas t2m ta tc t tl tt drybulb bulb lämpötila lämpötilan teplota teploty hőmérséklet \
        sıcaklık hiti suhu температура θερμοκρασία 気温 气温 氣溫 温度 溫度 기온 온도 nhiệtđộ อุณหภูมิ دما دمای الحرارة حرارة \
        טמפרטורה तापमान temperaturi temperatūros температуры температурата θερμοκρασίας temperatuuri harorat wendu \
        qiwen atmp outtemp tempout",
    ),
    (TEMPERATURE.and(MAX), "tmax maxt tx tmx tmaks tmaxima txx tamax tlmax tma mxt dxt txmax bwendu maxte maxta"),
    (TEMPERATURE.and(MIN), "tmin mint tn tmn tminima tnn tamin tlmin tmi mnt dnt txmin ywendu minte minta"),
    (TEMPERATURE.and(MEAN), "tmean tavg tave tmed tmoy tm tavr"),
    (
        PRECIPITATION,
        "precipitation precipitations precip prec prcp precp rrr rrr24 zra oborine kritulių опадів r24 rr24 drr ppt \
        pcp pcpn pre pp pr rr tp psum niederschlag niederschlags nied précipitation précipitations precipitación \
        precipitaciones precipitação precipitazione precipitazioni precipitacio precipitaţii neerslag nederbörd \
        nederbörds nedbør nedbørs sade sademäärä opad opady opadu opadów srážky srážek sra zrážky zrážok csapadék \
        padavine padavin oborina yağış úrkoma sademed krituliai nokrišņu nokrišņi осадки осадков опади 降水 강수 υετός \
        υετού sademete ptpm валежи падавине падавина врнежи валеж precipitaţiile reshjet precipitacions yağışı \
        csapadékösszeg precipit precipitaz tpcpn jiangshui jiangshuiliang",
    ),
    (
        RAIN,
        "rain rainfall regen regn pluie pluies lluvia chuva chuvia choiva pioggia pluja hujan βροχή βροχόπτωση 雨量 \
        降雨 강우 mưa ฝน น้ำฝน بارش بارندگی الأمطار גשם משקעים वर्षा βροχής βροχόπτωσης piogge lluvias chuvas déšť \
        дождь yağmur eső",
    ),
    (
        RADIATION,
        "radiation radiations irradiance irradiation rad radn irrad irr strahlung strahl einstrahlung rayonnement \
        ray radiación radiação radiazione radiacio irradiancia irradiación irradiació irradiação irraggiamento \
        straling strålning stråling irradians säteily promieniowanie nasłonecznienie záření žiarenie sugárzás \
        sevanje radyasyon радиация 日射 辐射 輻射 일사 bứcxạ รังสี radiasi تابش الإشعاع קרינה radiaz radiac \
        ακτινοβολία spinduliuotė kiirgus radiācija zračenje зрачење радіація radiaţia radiaţie sinaran \
        promieniowania žiarenia",
    ),
    (
        RADIATION.and(GLOBAL),
        "shortwave kurzwellige sw swin swdown swd swr ssrd rsds ghi gsr rs rg q0 sradv srad slr sr iswr swdr atot \
        glorad kdown pyranometer pyra rglb slrt swdr dsr dswr radglo24",
    ),
    (RADIATION.and(DIFFUSE), "dhi difhi"),
    (RADIATION.and(DIRECT).and(NORMAL), "dni bni"),
    (RADIATION.and(DIRECT).and(LEVEL), "bhi ebh fdir"),
    (
        SUN,
        "sun solar sol solaire solare sonne sonnen zon soleil insolation insolación insolação insolazione insol \
        auringon słoneczne slunečního sluneční солнечная 太阳 太陽 mặttrời ดวงอาทิตย์ อาทิตย์ matahari ηλιακή sln \
        slnečný slnečného saulė sunca sunčevo sončno sončnega solara güneş инсолација insolacija",
    ),
    (
        SUNSHINE,
        "sunshine sonnenschein ensoleillement zonneschijn solsken solskens solskinn solskin auringonpaiste paiste \
        usłonecznienie svit svitu napfénytartam napsütés heliofanía eliofania güneşlenme ssh sshn ssd tsun sunh \
        сияния 日照 일조 nắng แสงแดด penyinaran ηλιοφάνεια ss obsevanja osunčavanje strălucire saules napsütéses ssv \
        päikesepaiste dins spindėjimo spīdēšanas זהירת осунчавање sólskinsstundir brillo sunhr bri",
    ),
    (
        CLOUD,
        "cloud clouds cloudiness cld bewölkung bedeckung bedeckungs nébulosité nubosidad nebulosidade nuvolosità \
        bewolking molnmängd skydekke pilvisyys zachmurzenie oblačnost облачность 雲量 云量 운량 เมฆ wolken nuages nubes \
        nuvens nuvole chmury nub nebulos",
    ),
    (
        DEW,
        "dew dewp dewpt tdew td taupunkt rosée rocío orvalho rugiada dauwpunt daggpunkt daggpunkts duggpunkt \
        duggpunkts kastepiste rosy росы 露点 露點 이슬점",
    ),
    (
        HUMIDITY,
        "humidity humid hum rh rhum relhum feuchte feuchtigkeit humidité humedad umidade umidità humitat \
        vochtigheid fuktighet fugtighed kosteus wilgotność vlhkost páratartalom влажность 湿度 濕度 습도 độẩm ความชื้น \
        kelembapan kelembaban υγρασία رطوبت الرطوبة לחות vla vlaga vlažnost nem niiskus mitrums drėgnumas \
        umiditate umiditatea вологість влажност um umid outhumidity outhum humout",
    ),
    (VAPOUR, "vapour vapor vap vp ea dampf vapeur vapore damp 蒸気圧 水汽压 증기압 vpact"),
    (VAPOUR.and(DEFICIT), "vpd vpdef"),
    (
        MAX,
        "max cmax максимальна maksimālā maximum maxima maximo maximal maximale maximales maximi maks maksim \
        maksimum maksimums maksymalna maximální maximálna maksimalna massima massimo hi high highest höchst \
        höchste hoogste högsta høyeste højeste ylin mx максимальная максимум макс μέγιστη 最高 最大 최고 최대 caonhất \
        tốicao lớnnhất สูงสุด حداکثر بیشینه العظمى מקסימום अधिकतम maksimaalne aukščiausia didžiausia najvišja \
        najviša nejvyšší максимална מקסימלית maximă maksimali maxim maximális maximala maksimal maksymalne zuigao",
    ),
    (
        MIN,
        "min cmin мінімальна minimālā minimum minimums minima minimo minimal minimale minimales minimi minimalna \
        minimální lo low lowest tiefst tiefste laagste lägsta laveste alin mn минимальная минимум мин ελάχιστη 最低 \
        最小 최저 최소 thấpnhất tốithấp nhỏnhất ต่ำสุด حداقل کمینه الصغرى מינימום न्यूनतम minimaalne žemiausia mažiausia \
        najnižja najniža nejnižší минимална מינימלית minimali minim minimális minimala minimalne zuidi",
    ),
    (
        MEAN,
        "mean cavg avg average ave averaged mittel mittlere moyenne moy media medio med média gemiddelde gem medel \
        middel keski keskiarvo średnia průměrná priemerná средняя 平均 평균 trungbình เฉลี่ย rata ortalama μέση \
        میانگین povp povprečna povprečje srednja vidējā vidutinė keskmine átlag közép medie середня средна priem \
        prům",
    ),
    (
        SUM,
        "sum Σ quantity kiekis кількість daudzums total totale totales tot ttl amount increment summe menge somme \
        cumul quantité suma soma somma acumulada acumulado cumulata accumulated som summa mängd mengde úhrn \
        količina toplam curah сумма количество 合計 累计 합계 量 량 lượng tổng ปริมาณ รวม כמות",
    ),
    (GLOBAL, "global globale globaal glob globl glo globální globál kokonais całkowite суммарная 全天 总"),
    (DIFFUSE, "diffuse diffus difusa diffusa haja 散乱 散射"),
    (DIRECT, "direct beam direkt direkte directa direta diretta suora 直達 直接"),
    // These are light only beside another word that says so.
    (DIFFUSE.and(VAGUE), "dif diff"),
    (DIRECT.and(VAGUE), "dir"),
    (RADIATION.and(VAGUE), "energy energie energia exposure"),
    (NORMAL, "normal normale"),
    (LEVEL, "horizontal horizontale horiz hor"),
    (DEFICIT, "deficit defizit"),
    (PRESSURE, "pressure pres press druck pression presión pressão pressione tension druk"),
    (
        DURATION,
        "duration dur hours hrs dauer stunden durée heures horas ore duur uren timer timmar délka doba süresi \
        продолжительность 時間 时数 時數 시간 sốgiờ ความยาวนาน lamanya kestus trajanje trukmė",
    ),
    (
        DATE,
        "date dates datum dato fecha data datetime timestamp yyyymmdd jjjjmmdd jjjjmmtt momento aaaammjj yyyymmddhh \
        aaaammjjhh aaaammjjhhmn yearmoda yearmonthday ymd dt dtm zeitstempel päivämäärä pvm dátum tarih tanggal \
        дата ημερομηνία 年月日 日付 日時 日期 일시 날짜 일자 วันที่ تاریخ التاريخ תאריך दिनांक valid kuupäev datums \
        датум validità yymmdd ddmmyy mmddyy ddmmyyyy mmddyyyy riqi",
    ),
    (TIME, "time instante zeit uhrzeit tid tijd aika klo czas čas tempo hhmm hrmn время 時刻 时间 시각 thờigian เวลา"),
    (
        YEAR,
        "year yr yyyy yy jahr année an año agno anio ano anno any jaar vuosi rok év yıl год 年 년 năm ปี tahun aaaa \
        jjjj metai gads aasta godina leto година рік έτος gestión سال",
    ),
    (
        MONTH,
        "month mo mon mm mnth monat mois mes mês mese maand månad måned kuukausi kk miesiąc měsíc mesiac ay hónap \
        месяц 月 월 tháng เดือน bulan mėnuo mēnesis kuu mjesec mesec месец місяць μήνας mán mc luna ماه",
    ),
    (
        DAY,
        "day dy dd dom tag jour día dagur giorno dag dygn døgn päivä pv dzień den deň gün день 日 일 ngày วัน hari \
        gg dz diena päev dan дан ден ημέρα ziua روز",
    ),
    (DAY_OF_YEAR, "doy yday dayofyear yearday jday julian jd jul"),
    (
        HOUR,
        "hour hr hh stunde heure hora ora uur timme tunti godzina hodina час 時 时 giờ hourly horaria horario horaire \
        stündlich",
    ),
    (MINUTE, "minute minuto minuut minut minuta mi 分"),
    (START, "start begin beginning from von från fra début inicio inizio"),
    (END, "end ending ende bis till til fin fine"),
    (UTC, "utc gmt z zulu"),
    (
        STATION,
        "station stations stn sta site staid wbanno wban estación estação stazione estacio stasjon poste asema \
        havaintoasema stacji stacja stanice indicativo станция 地点 站 站号 istasyon 지점 trạm สถานี stöð stanica \
        станица σταθμός statie állomás תחנה ایستگاه",
    ),
    (NAME, "name nom nombre nome naam namn navn nazwa název location 名 명"),
    (ID, "id number num no nr nummer code código codice kod identifier abbr"),
    (
        LATITUDE,
        "latitude lattitude lintang lat latitud latitudine breite breedte bredde šířka szerokość широта 緯度 纬度 위도",
    ),
    (LONGITUDE, "longitude bujur lon long lng longitud longitudine länge lengte lengde długość долгота 経度 经度 경도"),
    (
        ELEVATION,
        "elevation elevasi elev altitude alt alti altitud altitudine quota seehöhe stationshöhe havet asl amsl masl высота 標高 海拔 고도",
    ),
    (HEIGHT, "height höhe hauteur altura hoogte höjd høyde ύψος"),
    (
        FLAG,
        "flag flags qc qf qa quality qual attributes completeness status qflag qualität qualitäts qualité calidad validación qualidade \
        kwaliteit kvalitet příznak 品質情報 品質 均質番号 現象なし情報 플래그",
    ),
    (
        VALUE,
        "value values val wert valeur valor valore waarde värde verdi arvo wartość hodnota result значение 値 值 数值 數值",
    ),
    (ELEMENT, "element variable var parameter param attr datatype paramètre parametro prvek"),
    (UNIT, "unit units einheit einheiten unité unités unidad unidades unidade unitat unità eenheid enhet jednotka"),
    (
        MISSING,
        "missing nodata fillvalue fehlwert fehlwerte fehlkennung manquante manquantes faltante ausente ontbrekend",
    ),
    // A column with one of these holds something else, however like ours the rest of its name is.
    (
        OTHER,
        "soil ground grass grss concrete road skin water sea lake river canopy leaf panel ptemp battery batt logger \
        internal indoor inside sonic wet wetbulb globe apparent feels feelslike chill heat index virtual potential pot \
        range anomaly departure normals record std stdev sd sigma error uncertainty count days probability prob chance \
        intensity type form snow snowfall depth cumulative cum accumulation ytd net out outgoing up upwelling \
        reflected albedo longwave lw thermal infrared ir uv uva uvb par ppfd photosynthetically photosynthetic clear \
        clearsky clrsky extraterrestrial toa top tilted inclined poa gti angle zenith azimuth possible saturation \
        saturated specific absolute base ceiling wind gust speed evaporation evap evapotranspiration et eto source \
        period forecast previous nil climo frost irrigation runoff drainage discharge swe melt boden erdboden gras wasser schnee gefühlte herbe eau mer neige ressentie suelo agua \
        nieve intemperie solo relva neve suolo acqua bodem mark maanpinta maanpintalämpötila gruncie gruntu půdy přízemní почвы \
        地面 地中 地表 起時 1時間 10分間 1小时 지면 지중 초상 가조 1시간 10분 계속 césped erba gazon הקרקע קרקע \
        εδάφους почве tla toprak talaj tanah 土壤 草面 草温 cummulative intemp inhumidity inhum indewpoint",
    ),
    (
        NOTHING,
        "air ambient outdoor outside daily observed observation obs measured measurement local lst standard \
        relative rel point cover coverage fraction incoming incident downward downwards downwelling down surface \
        sfc screen dry bright flux density all sky corrected calc smp sample a of the at in on per and above \
        bureau meteorology climate reference luft tages täglich tägliche mess grad relativ quotidien quotidienne \
        journalier journalière sous abri de du des la le en aire abrigo shelter efectiva pluviométrica lectura \
        gaisa zraka oro before after i o diaria diario del el punto relativa ar do da ponto aut medição aria \
        giornaliera giornaliero di dell etmaal lucht relatieve dygns representativt norsk normaltid ilman \
        suhteellinen paikallinen vuorokauden dobowa zewn wzgl powietrza względna denní vzduchu relativní napi \
        günlük воздуха deg degrees decimal の 相対 相对 상대 전 24h 24hr 2m khôngkhí tươngđối อากาศ สัมพัทธ์ درجة con õhu \
        ööpäeva ööpäevane exterior extérieur extérieure esterna esterno externa außen buiten ute weather \
        aboveground dalsuolo überboden übergrund aerului ваздуха въздуха αέρα hava udara amb cs215 cs500 hmp35 \
        hmp45 hmp45c hmp50 hmp60 hmp155 cs300 cs320 cmp3 cmp6 cmp10 cmp11 cmp21 cmp22 li200 li200x",
    ),
];

/// In characters.
const LONGEST_COMPOUND: usize = 48;

static SENSES: LazyLock<HashMap<String, Sense>> = LazyLock::new(|| {
    WORDS.iter().flat_map(|&(sense, words)| words.split_whitespace().map(move |word| (fold(word), sense))).collect()
});

/// What two words say, if they are a known word that has been cut in two, as `short wave` is.
pub(crate) fn sense_of_pair(first: &str, second: &str) -> Option<Sense> {
    SENSES.get(&format!("{first}{second}")).copied().filter(|_| first.len() > 1 && second.len() > 1)
}

/// What a folded word says, if it is known or is wholly made of known words. The fewest parts win.
pub(crate) fn sense_of(word: &str) -> Option<Sense> {
    if let Some(&sense) = SENSES.get(word) {
        return Some(sense);
    }
    let ends: Vec<_> = word.char_indices().map(|(start, _)| start).chain([word.len()]).take(LONGEST_COMPOUND).collect();
    let mut up_to: Vec<Option<(usize, Sense)>> = vec![Some((0, NOTHING))];
    for &end in &ends[1..] {
        let last_part = |(before, &start): (&Option<(usize, Sense)>, &usize)| {
            let (parts, sense) = (*before)?;
            Some((
                parts + 1,
                sense | *SENSES.get(&word[start..end]).filter(|_| end - start > 2 || &word[start..end] == "2m")?,
            ))
        };
        up_to.push(up_to.iter().zip(&ends).filter_map(last_part).min_by_key(|&(parts, _)| parts));
    }
    up_to.pop()?.map(|(_, sense)| sense).filter(|_| ends.last() == Some(&word.len()))
}

/// What the long words inside an unknown one say of weather, as `temperatuur` does in `õhutemperatuur`.
pub(crate) fn senses_within(word: &str) -> Sense {
    const SHORTEST_BYTES: usize = 6;
    let ends: Vec<_> = word.char_indices().map(|(start, _)| start).chain([word.len()]).take(LONGEST_COMPOUND).collect();
    let parts = ends.iter().flat_map(|&start| {
        ends.iter().filter(move |&&end| end >= start + SHORTEST_BYTES).map(move |&end| &word[start..end])
    });
    let telling = SUBJECTS | MAX | MIN | DURATION | TIME | FLAG | OTHER;
    parts
        .filter_map(|part| SENSES.get(part))
        .filter(|sense| sense.has(telling))
        .fold(NOTHING, |all, &sense| all | sense)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_word_has_two_senses() {
        for (sense, words) in WORDS {
            for word in words.split_whitespace() {
                assert_eq!(sense_of(&fold(word)), Some(*sense), "{word}");
            }
        }
    }
}
