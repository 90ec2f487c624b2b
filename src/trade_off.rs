//! What a longer reach saves, or a greater prize costs: the best tour for each of a range of values.

use crate::error::Result;
use crate::model::{Instance, Part, Point};
use crate::search::{Limits, Observer};
use crate::solver::{self, Job};

pub(crate) const VALUES: usize = 25;
const WORK_PER_POINT: u64 = 5000;

/// The limit of an instance that is varied.
#[derive(Debug, Clone, Copy, PartialEq, strum::Display)]
pub(crate) enum Swept {
    #[strum(to_string = "Required prize")]
    Prize,
    Radius,
}

impl Swept {
    pub fn those_of(instance: &Instance) -> Vec<Self> {
        let prize = instance.has(Part::Prizes).then_some(Self::Prize);
        let radius = instance.radius().map(|_| Self::Radius);
        prize.into_iter().chain(radius).filter(|_| instance.size() > 0).collect()
    }

    /// From the hardest value to the easiest.
    fn ends(self, instance: &Instance) -> [f64; 2] {
        match self {
            Self::Prize => [instance.total_prize(instance.those_that(Instance::may_visit).into_iter()), 0.0],
            Self::Radius => {
                let least = instance.least_radius();
                [least, (3.0 * least).max(2.0 * instance.radius().unwrap_or(0.0))]
            }
        }
    }

    pub fn value_of(self, instance: &Instance) -> f64 {
        if self == Self::Prize { instance.min_prize() } else { instance.radius().unwrap_or(0.0) }
    }

    pub fn set(self, instance: &Instance, value: f64) -> Result<Instance> {
        match self {
            Self::Prize => instance.clone().with_prizes(instance.prizes().to_vec(), value),
            Self::Radius => instance.clone().with_radius(value),
        }
    }
}

/// `report` hears of each value with its instance and tour, the hardest first, and says whether to go on.
pub(crate) fn sweep(
    instance: &Instance,
    swept: Swept,
    mut job: Job,
    observer: &mut dyn Observer,
    mut report: impl FnMut(f64, Instance, &[Point]) -> bool,
) -> Result<()> {
    job.limits = Limits { work: Some(WORK_PER_POINT * (instance.size() as u64 + 50)), ..Limits::default() };
    let [hardest, easiest] = swept.ends(instance);
    for step in 0..VALUES {
        let value = hardest + (easiest - hardest) * (step as f64 / (VALUES - 1) as f64);
        let varied = swept.set(instance, value)?;
        let outcome = solver::solve(&varied, &job, observer)?;
        let Some(best) = outcome.best().filter(|best| report(value, varied, &best.tour)) else { break };
        // A tour stays feasible as the value eases, so the length can only fall.
        job.start = Some(best.tour.clone());
    }
    Ok(())
}
