use crate::{Error, Irradiance, OutOfRange, Span};

/// More than the sun gives above the atmosphere, with room for the bright edges of clouds.
const MAX_W_PER_M2: f64 = 2000.0;

/// How diffuse light is spread over the sky, in the terms of Perez et al. (1990, Solar Energy 44, 271-289).
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Spread {
    circumsolar: f64,
    horizon: f64,
}

impl Spread {
    /// A sky that is equally bright everywhere.
    pub const UNIFORM: Self = Self { circumsolar: 0.0, horizon: 0.0 };

    /// A sky with these two terms, which are Perez's F1 and F2.
    ///
    /// # Errors
    /// Unless `circumsolar` is from 0 to 1, and `horizon` from -1 to 1.
    pub fn new(circumsolar: f64, horizon: f64) -> Result<Self, Error> {
        Ok(Self {
            circumsolar: OutOfRange::check("the circumsolar share", circumsolar, 0.0..=1.0, "")?,
            horizon: OutOfRange::check("the horizon's brightening", horizon, -1.0..=1.0, "")?,
        })
    }

    /// The share of the diffuse light on open level ground that comes from around the sun. The rest is uniform.
    pub const fn circumsolar(self) -> f64 {
        self.circumsolar
    }

    /// What a band along the horizon adds on an open wall, as a share of the diffuse light on open level ground. It is
    /// negative under clouds, which are darkest there.
    pub const fn horizon(self) -> f64 {
        self.horizon
    }
}

/// The light of one step at one place: what open level ground gets, and how it is spread over the sky.
///
/// Every source of weather is turned into this, and every receiver takes it. Within the step, the beam and the
/// circumsolar light fall off with the air mass m as [`beam_transmittivity`](Self::beam_transmittivity)^m.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Light {
    span: Span,
    direct: Irradiance,
    diffuse: Irradiance,
    spread: Spread,
    beam_transmittivity: f64,
}

impl Light {
    /// The rate at which a cloudless beam falls with air mass: that of Meinel's 0.7^(m^0.678) from m = 1 to 6.
    pub const DEFAULT_BEAM_TRANSMITTIVITY: f64 = 0.85;
    /// That of air with no haze or water in it, under a low sun. Direct and circumsolar light beyond what such air would
    /// pass is taken to be uniform.
    pub const CLEAREST_TRANSMITTIVITY: f64 = 0.94;

    /// A step with these means on open level ground, under a uniform sky.
    ///
    /// # Errors
    /// Unless each is from 0 to 2000 W/m².
    pub fn new(span: Span, direct: Irradiance, diffuse: Irradiance) -> Result<Self, Error> {
        OutOfRange::check("direct radiation", direct.w_per_m2(), 0.0..=MAX_W_PER_M2, " W/m²")?;
        OutOfRange::check("diffuse radiation", diffuse.w_per_m2(), 0.0..=MAX_W_PER_M2, " W/m²")?;
        let beam_transmittivity = Self::DEFAULT_BEAM_TRANSMITTIVITY;
        Ok(Self { span, direct, diffuse, spread: Spread::UNIFORM, beam_transmittivity })
    }

    /// The same light, with its diffuse part spread in another way.
    #[must_use]
    pub const fn with_spread(self, spread: Spread) -> Self {
        Self { spread, ..self }
    }

    /// The same light, with a beam that falls off at another rate.
    ///
    /// # Errors
    /// Unless it is from 0.3 to 1.
    pub fn with_beam_transmittivity(self, transmittivity: f64) -> Result<Self, Error> {
        let beam_transmittivity = OutOfRange::check("the beam's transmittivity", transmittivity, 0.3..=1.0, "")?;
        Ok(Self { beam_transmittivity, ..self })
    }

    /// The step.
    pub const fn span(&self) -> Span {
        self.span
    }

    /// The mean light from the sun's disc on open level ground.
    pub const fn direct(&self) -> Irradiance {
        self.direct
    }

    /// The mean light from the sky on open level ground.
    pub const fn diffuse(&self) -> Irradiance {
        self.diffuse
    }

    /// The sum of the two.
    pub fn global(&self) -> Irradiance {
        self.direct + self.diffuse
    }

    /// How the diffuse part is spread.
    pub const fn spread(&self) -> Spread {
        self.spread
    }

    /// The share of the beam that passes one air mass. It shapes the beam within the step, and leaves its mean as it is.
    pub const fn beam_transmittivity(&self) -> f64 {
        self.beam_transmittivity
    }
}
