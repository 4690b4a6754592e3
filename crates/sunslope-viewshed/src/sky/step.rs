//! Skies that weather made, one step at a time.

use sunslope_geometry::{Date, Irradiation, OutOfRange, Span, Sun, UtcOffset};

use crate::Error;

/// The time that a step covers.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum When {
    /// From one solar midnight to the next, wherever the cell is.
    Day(Date),
    /// Between two moments, with the sun of their middle.
    Span(Span, Sun),
}

impl When {
    pub(crate) fn during(span: Span) -> Self {
        Self::Span(span, Sun::at(span.middle().on_clock(UtcOffset::UTC)))
    }
}

/// What the geometry of a step is multiplied by. Every result is linear in the last four.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Amounts {
    /// The unit beam is the sun's flux times this, to the power of the air mass.
    pub(crate) transmittivity: f64,
    /// Multiples of the unit beam.
    pub(crate) direct: f64,
    pub(crate) circumsolar: f64,
    /// The rest of the diffuse light on open level ground, at any elevation.
    pub(crate) background: Irradiation,
    /// What the band along the horizon adds on an open wall.
    pub(crate) horizon_band: Irradiation,
}

impl Amounts {
    pub(crate) const fn unit_beam(transmittivity: f64) -> Self {
        let none = Irradiation::ZERO;
        Self { transmittivity, direct: 1.0, circumsolar: 0.0, background: none, horizon_band: none }
    }
}

/// The sky of one step of weather, in a form that holds at any place and elevation.
///
/// A [`Sensor`](crate::Sensor) makes it from the [`Light`](sunslope_geometry::Light) at one place. Give it to
/// [`Insolation::from_steps`](crate::Insolation::from_steps) or to a [`Stepper`](crate::Stepper).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct StepSky {
    pub(crate) when: When,
    /// `None` if the light is not known.
    pub(crate) amounts: Option<Amounts>,
}

impl StepSky {
    /// A step whose light is not known. The interval that holds it is NaN.
    pub fn unknown(span: Span) -> Self {
        Self { when: When::during(span), amounts: None }
    }

    /// The same sky with all of its light multiplied, as to make up for a gap beside it.
    ///
    /// # Errors
    /// Unless `factor` is from 0 to 1000.
    pub fn scaled(self, factor: f64) -> Result<Self, Error> {
        OutOfRange::check("the light's factor", factor, 0.0..=1000.0, "")?;
        let scaled = |amounts: Amounts| Amounts {
            direct: amounts.direct * factor,
            circumsolar: amounts.circumsolar * factor,
            background: amounts.background * factor,
            horizon_band: amounts.horizon_band * factor,
            ..amounts
        };
        Ok(Self { amounts: self.amounts.map(scaled), ..self })
    }

    pub(crate) const fn span(&self) -> Option<Span> {
        match self.when {
            When::Day(_) => None,
            When::Span(span, _) => Some(span),
        }
    }
}

/// The light of one day as weather made it, for [`Insolation::from_days`](crate::Insolation::from_days).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DaySky(StepSky);

impl DaySky {
    /// A day whose beam is `beam_scale` times that of a sky with this `transmittivity`, and which brings `diffuse`
    /// to open level ground at any elevation.
    ///
    /// # Errors
    /// Unless `transmittivity` is from 0 to 1, `beam_scale` from 0 to 1000, and `diffuse` from 0 to 1000 MJ/m².
    pub fn new(date: Date, transmittivity: f64, beam_scale: f64, diffuse: Irradiation) -> Result<Self, Error> {
        OutOfRange::check("diffuse radiation", diffuse.mj_per_m2(), 0.0..=1000.0, " MJ/m²")?;
        OutOfRange::check("transmittivity", transmittivity, 0.0..=1.0, "")?;
        OutOfRange::check("the beam's scale", beam_scale, 0.0..=1000.0, "")?;
        let amounts = Amounts { direct: beam_scale, background: diffuse, ..Amounts::unit_beam(transmittivity) };
        Ok(Self(StepSky { when: When::Day(date), amounts: Some(amounts) }))
    }

    /// A day whose light is not known. The interval that holds it is NaN.
    pub const fn unknown(date: Date) -> Self {
        Self(StepSky { when: When::Day(date), amounts: None })
    }
}

impl From<DaySky> for StepSky {
    fn from(day: DaySky) -> Self {
        day.0
    }
}
