//! What more people cost, a longer reach saves, or a greater prize costs: the best tour for each of a range of values.

use serde::{Deserialize, Serialize};

use crate::algorithms::auto::trace_front;
use crate::error::{Result, fail};
use crate::model::{Front, Instance, Limit, Part, Point, ProblemData, Score};
use crate::moves::quick_tour;
use crate::search::{Limits, Observer, Search};
use crate::solver::{self, Job};

pub(crate) const VALUES: usize = 25;
/// For each value, where no limit is given.
const WORK_PER_POINT: u64 = 5000;

/// The limit of an instance that is varied.
#[derive(Debug, Clone, Copy, PartialEq, strum::Display, clap::ValueEnum, Serialize, Deserialize)]
pub(crate) enum Swept {
    People,
    #[strum(to_string = "Required prize")]
    Prize,
    Radius,
}

impl Swept {
    /// People come first where they are counted.
    pub fn those_of(instance: &Instance) -> Vec<Self> {
        let mut all = vec![Self::Prize, Self::Radius];
        all.insert(if instance.counts_people() { 0 } else { 2 }, Self::People);
        all.retain(|swept| swept.check(instance).is_ok());
        all
    }

    pub fn check(self, instance: &Instance) -> Result<()> {
        match self {
            _ if instance.size() == 0 || !instance.has(Part::Cover) => {
                fail!("a trade-off needs points to cover; a radius gives a travelling salesman some")
            }
            Self::People => Ok(()),
            _ if instance.has(Part::Budget) => fail!("under a budget, only the people can be varied"),
            Self::Prize if !instance.has(Part::Prizes) => fail!("this instance has no least prize to vary"),
            Self::Radius if instance.radius().is_none() => fail!("this instance has no radius to vary"),
            _ => Ok(()),
        }
    }

    /// For people, its value is a share.
    pub fn limit(self) -> Limit {
        match self {
            Self::People => Limit::MinCoveredShare,
            Self::Prize => Limit::MinPrize,
            Self::Radius => Limit::CoverRadius,
        }
    }

    /// The instance's own. A budget fixes no share.
    pub fn value_of(self, instance: &Instance) -> Option<f64> {
        match self {
            Self::People if instance.has(Part::Budget) => None,
            _ => self.limit().value(instance).or(Some(if self == Self::People { 1.0 } else { 0.0 })),
        }
    }

    /// From the hardest value to the easiest.
    fn ends(self, instance: &Instance) -> [f64; 2] {
        let Some(radius) = instance.radius().filter(|_| self == Self::Radius) else {
            return [instance.total_prize(instance.those_that(Instance::may_visit).into_iter()), 0.0];
        };
        let least = instance.least_radius();
        let least = if instance.allows_partial_cover() || least.is_infinite() {
            least.min(radius / 2.0)
        } else {
            least
        };
        [least, (3.0 * least).max(2.0 * radius)]
    }
}

/// `report` hears of each value with its instance and tour, the hardest first, and says whether to go on.
/// The job's limits are for the whole curve. A value for which no tour is found is left out.
pub(crate) fn sweep(
    instance: &Instance,
    swept: Swept,
    mut job: Job,
    observer: &mut dyn Observer,
    mut report: impl FnMut(f64, Instance, &[Point]) -> bool,
) -> Result<()> {
    swept.check(instance)?;
    if swept == Swept::People {
        let free = for_any_share(instance)?;
        for (score, tour) in front(&free, &job, observer).into_plans().iter().rev() {
            let share = (score.covered / free.population()).min(1.0);
            if !report(share, swept.limit().set(&free, Some(share))?, tour) {
                break;
            }
        }
        return Ok(());
    }
    let (whole, [hardest, easiest]) = (job.limits, swept.ends(instance));
    let own_work = (!whole.replace_own_rule()).then_some(WORK_PER_POINT * (instance.size() as u64 + 50));
    let [work, iterations] =
        [whole.work, whole.iterations].map(|limit| limit.map(|it| it.div_ceil(VALUES as u64)));
    for step in 0..VALUES {
        // Each run's clock is the observer's, which began with the first.
        let seconds = whole.seconds.map(|seconds| seconds * (step + 1) as f64 / VALUES as f64);
        job.limits = Limits { work: work.or(own_work), iterations, seconds, ..Limits::default() };
        let value = hardest + (easiest - hardest) * (step as f64 / (VALUES - 1) as f64);
        let varied = swept.limit().set(instance, Some(value))?;
        if let Some(best) = solver::solve(&varied, &job, observer)?.best() {
            if !report(value, varied, &best.tour) {
                break;
            }
            // A tour stays feasible as the value eases, so the length can only fall.
            job.start = Some(best.tour.clone());
        }
    }
    Ok(())
}

/// Without its own share and budget.
pub(crate) fn for_any_share(instance: &Instance) -> Result<Instance> {
    Limit::MaxTotalLength.set(&Limit::MinCoveredShare.set(instance, Some(0.0))?, None)
}

/// Every plan has been through the check, and is measured by it.
fn front(instance: &Instance, job: &Job, observer: &mut dyn Observer) -> Front {
    let mut checked = Front::default();
    if instance.obstacle().is_some() {
        return checked;
    }
    let (data, started) = (ProblemData::whole(instance), observer.started());
    let mut search = Search::new(&data, &job.settings, job.seed, job.limits, observer, started);
    search.threads = job.threads;
    let found = trace_front(&mut search).into_plans();
    let hurried = found.is_empty().then(|| quick_tour(&data)).flatten();
    for tour in found.into_iter().map(|(_, tour)| tour).chain(hurried) {
        let tour = instance.canonical(tour);
        let inspection = instance.inspect(&tour);
        if inspection.faults.is_empty() {
            checked.insert(Score { covered: inspection.covered, length: inspection.length }, || tour);
        }
    }
    checked
}
