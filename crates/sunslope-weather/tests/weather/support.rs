use sunslope_transmittance::WeatherDay;
use sunslope_weather::{Error, ErrorKind, WeatherFile, WeatherReader};

use crate::scratch::{Scratch, assert_refused};

/// The date, Tmax, Tmin, precipitation and radiation.
pub(crate) fn written(day: &WeatherDay) -> String {
    let values = [
        day.tmax().map(|value| value.celsius()),
        day.tmin().map(|value| value.celsius()),
        day.precipitation().map(|value| value.millimetres()),
        day.measured().map(|value| value.mj_per_m2()),
    ];
    let values = values.map(|value| value.map_or("-".to_owned(), |value| ((value * 1e3).round() / 1e3).to_string()));
    format!("{} {}", day.date(), values.join(" "))
}

pub(crate) fn days(file: &WeatherFile) -> Vec<String> {
    file.series.days().iter().map(written).collect()
}

pub(crate) fn read_with(reader: WeatherReader, text: &str) -> Result<WeatherFile, Error> {
    reader.read(Scratch::new().write("weather.csv", text))
}

pub(crate) fn read_text(text: &str) -> Result<WeatherFile, Error> {
    read_with(WeatherReader::default(), text)
}

#[track_caller]
pub(crate) fn assert_warned(file: &WeatherFile, words: &str) {
    assert!(file.warnings.iter().any(|warning| warning.contains(words)), "{:?}", file.warnings);
}

#[track_caller]
pub(crate) fn assert_open(text: &str, words: &str) {
    assert_eq!(read_text(text).unwrap_err().kind(), ErrorKind::Ambiguous);
    assert_refused(read_text(text), words);
}
