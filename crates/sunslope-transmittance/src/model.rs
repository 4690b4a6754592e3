use std::fmt::{self, Display};

/// The models by name, for choosing one at run time with an [`Estimator`](crate::Estimator).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Model {
    /// [`Best`](crate::Best).
    #[default]
    Best,
    /// [`VpRad`](crate::VpRad).
    VpRad,
    /// [`BristowCampbell`](crate::BristowCampbell).
    BristowCampbell,
    /// [`ThorntonRunning`](crate::ThorntonRunning).
    ThorntonRunning,
    /// [`Hargreaves`](crate::Hargreaves).
    Hargreaves,
}

impl Model {
    /// Every model, the default first.
    pub const ALL: &'static [Self] =
        &[Self::Best, Self::VpRad, Self::BristowCampbell, Self::ThorntonRunning, Self::Hargreaves];

    /// The name that is parsed and displayed, such as `vp-rad`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::VpRad => "vp-rad",
            Self::BristowCampbell => "bristow-campbell",
            Self::ThorntonRunning => "thornton-running",
            Self::Hargreaves => "hargreaves",
        }
    }

    /// The model with this name or alias, whatever its case and punctuation.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let letters = |name: &str| name.to_lowercase().replace(['-', '_', ' '], "");
        let aliases = [("mt-clim", Self::ThorntonRunning), ("hargreaves-samani", Self::Hargreaves)];
        let mut known = Self::ALL.iter().map(|&model| (model.name(), model)).chain(aliases);
        known.find(|(known, _)| letters(known) == letters(name)).map(|(_, model)| model)
    }
}

impl Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
