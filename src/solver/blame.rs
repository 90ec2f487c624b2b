//! Where there is no tour: which limit is to blame, and what value would do. Each limit is eased in turn.

use strum::IntoEnumIterator;

use super::job::Job;
use super::methods::default_method;
use super::outcome::{Answer, Outcome};
use super::solve;
use crate::model::{Instance, Limit, Obstacle, Part};
use crate::search::{Limits, Observer};
use crate::words::{rounded_down, rounded_up};

/// A larger instance would take too long to solve again and again.
const MAX_POINTS: usize = 3000;
/// The work of all tries together, which takes about a second, and of one.
const WORK: u64 = 100_000_000;
const WORK_FOR_ONE: u64 = 2_000_000;
/// Unless each try gives a proof, a value is narrowed down only to about this share of itself.
const PRECISION: f64 = 0.005;
const NO_WAY_THROUGH: &str = "a tour cannot drive through a place without stopping, or twice, so give such a way as a distance of its own";

/// With this one limit changed to `value`, there is a tour.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Blame {
    pub limit: Limit,
    pub value: f64,
    /// Whether no value nearer to the one in force would do.
    pub is_tightest: bool,
}

impl Blame {
    fn in_words(&self) -> String {
        let (name, is_minimum) = (self.limit.name(), self.limit.is_minimum());
        let value = if is_minimum { rounded_down(self.value) } else { rounded_up(self.value) };
        match self.is_tightest {
            true => format!(
                "the {} {name} that would do is {value}",
                if is_minimum { "greatest" } else { "least" }
            ),
            false => format!("{value} would do as the {name}"),
        }
    }
}

/// Why a run has no tour.
pub(crate) struct Reason {
    pub sentence: String,
    pub blames: Vec<Blame>,
}

impl Reason {
    /// Nothing if it has one. The `observer` can cut the search for the limits to blame short.
    pub fn of(instance: &Instance, answer: &Answer, observer: &mut dyn Observer) -> Option<Self> {
        let cause = match answer {
            Answer::Feasible(_) => return None,
            Answer::Infeasible(obstacle) => {
                format!("no {} exists: {}", instance.terms().tour, instance.explain(obstacle))
            }
            Answer::Unknown if instance.may_have_no_tour() => {
                "no tour was found, which does not prove that none exists".to_owned()
            }
            Answer::Unknown => "no tour was found before the run was stopped".to_owned(),
        };
        if instance.has_round_rules() && instance.size() <= MAX_POINTS {
            let is_proven = matches!(answer, Answer::Infeasible(_));
            let in_force =
                Vec::from_iter(Limit::iter().skip(1).filter(|limit| limit.value(instance).is_some()));
            let work = WORK / in_force.len().max(1) as u64;
            let found = in_force
                .iter()
                .filter_map(|&limit| Trial { instance, limit, observer, work }.blame(is_proven));
            let mut blames = Vec::from_iter(found);
            let advice = Vec::from_iter(blames.iter().map(Blame::in_words)).join(", or ");
            let sentence = match advice.is_empty() {
                true if instance.has(Part::MissingRoads) => format!("{cause}; {NO_WAY_THROUGH}"),
                true => cause,
                false => format!("{cause}; {advice}"),
            };
            blames.extend(named_by(answer).filter(|it| it.limit == Limit::CoverRadius));
            return Some(Self { sentence, blames });
        }
        Some(Self { sentence: cause, blames: Vec::from_iter(named_by(answer)) })
    }
}

/// An obstacle may know a value without any search.
fn named_by(answer: &Answer) -> Option<Blame> {
    let (limit, value) = match *answer {
        Answer::Infeasible(Obstacle::OutOfReach { least_radius, .. }) => (Limit::CoverRadius, least_radius?),
        Answer::Infeasible(Obstacle::PrizeTooHigh { on_offer, .. }) => (Limit::MinPrize, on_offer),
        Answer::Infeasible(Obstacle::ShareTooHigh { in_reach }) => (Limit::MinCoveredShare, in_reach),
        Answer::Infeasible(Obstacle::RouteTooLong { length, .. }) => (Limit::MaxRouteLength, length),
        _ => return None,
    };
    Some(Blame { limit, value, is_tightest: true })
}

struct Trial<'a, 'b> {
    instance: &'a Instance,
    limit: Limit,
    observer: &'a mut (dyn Observer + 'b),
    /// What is left.
    work: u64,
}

impl Trial<'_, '_> {
    /// Bisects between the value in force and one that a tour keeps. Every other try is just short of the latter, since
    /// a proof there ends the search.
    fn blame(mut self, mut is_proven: bool) -> Option<Blame> {
        let (limit, mut bad) = (self.limit, self.limit.value(self.instance)?);
        let mut good = self.kept_at(limit.easiest(self.instance)).ok()?;
        let towards_bad = if limit.is_minimum() { 1.0 } else { -1.0 };
        for turn in 0.. {
            let just_short = good + towards_bad * if limit.is_count() { 1.0 } else { 1e-8 * good + 1e-12 };
            if (bad - just_short) * towards_bad <= 0.0 {
                // Without a proof, even the value in force may do.
                let is_new = (bad - good) * towards_bad > 0.0;
                return is_new.then_some(Blame { limit, value: good, is_tightest: is_proven });
            } else if self.work == 0 || !is_proven && turn % 2 == 1 && (good - bad).abs() < PRECISION * good {
                break;
            }
            let middle = if limit.is_count() { good.midpoint(bad).floor() } else { good.midpoint(bad) };
            let value = if turn % 2 == 0 { just_short } else { middle };
            match self.kept_at(value) {
                Ok(kept) => good = kept,
                Err(proves) => (bad, is_proven) = (value, proves),
            }
        }
        Some(Blame { limit, value: good, is_tightest: false })
    }

    /// The value that a tour within `value` keeps, or else whether it is proven that there is none.
    fn kept_at(&mut self, value: f64) -> Result<f64, bool> {
        let mut eased = self.limit.set(self.instance, Some(value)).map_err(|_| false)?;
        let mut target = if eased.has(Part::Budget) { 0.0 } else { 1e300 };
        if self.limit == Limit::MaxTotalLength && value == self.limit.easiest(self.instance) {
            // The least budget is the length of the shortest plan.
            let share = eased.round().people.min_share.unwrap_or(0.0);
            let with_share = Limit::MinCoveredShare.set(&eased, Some(share));
            (eased, target) = (with_share.and_then(|it| self.limit.set(&it, None)).map_err(|_| false)?, 0.0);
        }
        let limits = Limits { work: Some(WORK_FOR_ONE), target: Some(target), ..Limits::default() };
        let job = Job { limits, ..Job::new(default_method()) };
        let Outcome { answer, ended, .. } = solve(&eased, &job, self.observer).map_err(|_| false)?;
        self.work = self.work.saturating_sub(ended.work + 10_000 + (eased.size() as u64).pow(2));
        match answer {
            Answer::Feasible(best) => Ok(self.limit.kept_by(&eased, &eased.inspect(&best.tour))),
            other => Err(other != Answer::Unknown),
        }
    }
}
