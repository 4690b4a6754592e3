use crate::{DayEstimate, Humidity, Model, Warning, WeatherDay};

/// Counts the days that lack what a model wants, or hold what cannot be.
#[derive(Debug, Clone, Default)]
pub(crate) struct Tally {
    model: Model,
    humidity: Humidity,
    days: usize,
    pub(crate) estimated: usize,
    impossible: usize,
    reversed: usize,
    without_precipitation: usize,
    without_humidity: usize,
}

impl Tally {
    pub(crate) fn new(model: Model, humidity: Humidity) -> Self {
        Self { model, humidity, ..Self::default() }
    }

    pub(crate) fn add(&mut self, weather: &WeatherDay, day: &DayEstimate) {
        self.days += 1;
        self.impossible += usize::from(day.measured_is_impossible());
        self.reversed += usize::from(weather.is_reversed());
        if day.estimate.is_some() {
            let (model, humidity) = (self.model, self.humidity);
            self.estimated += 1;
            self.without_precipitation += usize::from(model != Model::Hargreaves && weather.precipitation().is_none());
            self.without_humidity +=
                usize::from(humidity != Humidity::Tmin && humidity.observed_kpa(weather).is_none());
        }
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        let &Self { model, humidity, days, estimated, .. } = self;
        let some = |count: usize| (count > 0).then_some(count);
        [
            some(self.impossible).map(|count| Warning::AboveTheAtmosphere { count, days }),
            some(self.reversed).map(|count| Warning::Reversed { count, days }),
            some(self.without_precipitation).map(|count| Warning::NoPrecipitation { count, days: estimated, model }),
            some(self.without_humidity).map(|count| Warning::NoHumidity { count, days: estimated, humidity }),
        ]
        .into_iter()
        .flatten()
    }
}
