use std::fmt;

/// The unit of a DEM's elevations.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum VerticalUnit {
    /// The metre.
    Metre,
    /// 0.1 m.
    Decimetre,
    /// 0.01 m.
    Centimetre,
    /// 0.001 m.
    Millimetre,
    /// The international foot, 0.3048 m.
    Foot,
    /// The US survey foot, 1200/3937 m.
    UsSurveyFoot,
}

impl VerticalUnit {
    /// The length of the unit in metres.
    pub const fn metres(self) -> f64 {
        match self {
            Self::Metre => 1.0,
            Self::Decimetre => 0.1,
            Self::Centimetre => 0.01,
            Self::Millimetre => 0.001,
            Self::Foot => 0.3048,
            Self::UsSurveyFoot => 1200.0 / 3937.0,
        }
    }

    /// The unit of this length. Older national feet, within 0.002%, count as the foot.
    pub(crate) fn of_length(metres: f64) -> Option<Self> {
        let within = |unit: &Self, tolerance: f64| (metres / unit.metres() - 1.0).abs() < tolerance;
        let others = [Self::Metre, Self::Decimetre, Self::Centimetre, Self::Millimetre, Self::Foot];
        Some(Self::UsSurveyFoot)
            .filter(|unit| within(unit, 5e-7))
            .or(others.into_iter().find(|unit| within(unit, 2e-5)))
    }

    /// The unit that a band's free-text label means.
    pub(crate) fn named(label: &str) -> Option<Self> {
        let name = super::method::key(label).replace("meter", "metre").replace("feet", "foot");
        Some(match name.trim_end_matches('s') {
            "m" | "metre" | "masl" | "mamsl" | "metresabovesealevel" => Self::Metre,
            "dm" | "decimetre" => Self::Decimetre,
            "cm" | "centimetre" => Self::Centimetre,
            "mm" | "millimetre" => Self::Millimetre,
            "ft" | "foot" | "internationalfoot" | "footinternational" => Self::Foot,
            // The plural's `s` has been trimmed from `ftUS` and `Foot_US` too.
            "usft" | "ftu" | "footu" | "usfoot" | "ussurveyfoot" | "surveyfoot" => Self::UsSurveyFoot,
            _ => return None,
        })
    }
}

/// The unit's name in the plural.
impl fmt::Display for VerticalUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Metre => "metres",
            Self::Decimetre => "decimetres",
            Self::Centimetre => "centimetres",
            Self::Millimetre => "millimetres",
            Self::Foot => "feet",
            Self::UsSurveyFoot => "US survey feet",
        })
    }
}
