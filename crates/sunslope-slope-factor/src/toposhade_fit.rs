use sunslope_geometry::Irradiation;

use crate::{DayPart, Error, Estimator, Observation, Toposhade};

impl Toposhade {
    /// Each half-day's term as the mean of measured minus [`Estimator::SlopeFactor`] over its observations.
    ///
    /// Whole days fix only the sum of the terms: alone, they give each half of it, and mixed with half-days, the
    /// least-squares terms. A half with nothing to go on gets 0. Polar night is left out.
    ///
    /// # Errors
    /// If no observation is outside polar night, or a term is beyond 50 MJ/m².
    pub fn fit(observations: &[Observation]) -> Result<Self, Error> {
        let tally = |part| {
            let sunlit =
                observations.iter().filter(|one| one.potential.part() == part && one.potential.factor().is_some());
            sunlit.fold((0.0, 0.0), |(count, sum), one| {
                (count + 1.0, sum - one.difference(&Estimator::SlopeFactor).mj_per_m2())
            })
        };
        let [(mornings, morning), (afternoons, afternoon), (days, day)]: [(f64, f64); 3] =
            [DayPart::Morning, DayPart::Afternoon, DayPart::Whole].map(tally);
        let determinant = mornings * afternoons + days * (mornings + afternoons);
        let terms = if determinant > 0.0 {
            let solve = |own: f64, other: f64, others: f64| (own + day) * (others + days) - days * (other + day);
            [solve(morning, afternoon, afternoons), solve(afternoon, morning, mornings)].map(|term| term / determinant)
        } else if days > 0.0 {
            [day / days / 2.0; 2]
        } else if mornings + afternoons > 0.0 {
            [morning / mornings.max(1.0), afternoon / afternoons.max(1.0)]
        } else {
            return Err(Error::NoObservations);
        };
        Self::new(Irradiation::from_mj_per_m2(terms[0]), Irradiation::from_mj_per_m2(terms[1]))
    }
}
