//! What a longer reach saves, or a greater prize costs: the best tour for each of a range of values.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

use super::App;
use super::study::Subject;
use crate::error::Result;
use crate::model::{Instance, Part};
use crate::registry;
use crate::scene::Figure;
use crate::search::Limits;
use crate::trace::{WhileWanted, in_background};
use crate::words::short;

pub(super) const VALUES: usize = 25;
const WORK_PER_POINT: u64 = 5000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Swept {
    Prize,
    Radius,
}

impl Swept {
    pub fn those_of(instance: &Instance) -> Vec<Self> {
        let prize = (instance.has(Part::Prizes)).then_some(Self::Prize);
        prize
            .into_iter()
            .chain(instance.radius().map(|_| Self::Radius))
            .filter(|_| instance.size() > 0)
            .collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Prize => "Required prize",
            Self::Radius => "Radius",
        }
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

    fn set(self, instance: &Instance, value: f64) -> Result<Instance> {
        match self {
            Self::Prize => instance.clone().with_prizes(instance.prizes().to_vec(), value),
            Self::Radius => instance.clone().with_radius(value),
        }
    }
}

/// A tour, with the instance of its own value.
pub(super) struct Outcome {
    pub value: f64,
    pub subject: Arc<Subject>,
    pub figure: Arc<Figure>,
}

pub(super) struct TradeOff {
    pub swept: Swept,
    pub outcomes: Vec<Outcome>,
    pub chosen: usize,
    arriving: Receiver<Outcome>,
    result: Receiver<Result<()>>,
    /// The sweep ends when this is dropped.
    _wanted: Arc<()>,
}

impl TradeOff {
    pub fn poll(&mut self) -> Result<()> {
        self.outcomes.extend(self.arriving.try_iter());
        self.result.try_recv().unwrap_or(Ok(()))
    }

    /// Length against the value.
    pub fn curve(&self) -> Vec<[f64; 2]> {
        self.outcomes.iter().map(|outcome| [outcome.value, outcome.figure.length]).collect()
    }
}

impl App {
    pub fn sweep(&mut self, swept: Swept) {
        let (instance, mut job, wake) =
            (self.study.subject.instance.clone(), self.best_job(), self.wake.clone());
        let ((sender, arriving), wanted) = (channel(), Arc::new(()));
        let mut observer = WhileWanted(Arc::downgrade(&wanted));
        job.limits =
            Limits { work: Some(WORK_PER_POINT * (instance.size() as u64 + 50)), ..Limits::default() };
        let result = in_background(&self.wake, move || {
            let [hardest, easiest] = swept.ends(&instance);
            for step in 0..VALUES {
                let value = hardest + (easiest - hardest) * (step as f64 / (VALUES - 1) as f64);
                let subject = Subject::new(swept.set(&instance, value)?, Vec::new());
                let outcome = registry::solve(&subject.instance, &job, &mut observer)?;
                let Some(best) = outcome.best() else { break };
                let mut figure = Figure::of_tour(&subject.instance, &best.tour);
                figure.caption = format!("{} {}. {}", swept.name(), short(value), figure.caption);
                // A tour stays feasible as the value eases, so the length can only fall.
                job.start = Some(best.tour.clone());
                if sender
                    .send(Outcome { value, subject: Arc::new(subject), figure: Arc::new(figure) })
                    .is_err()
                {
                    break;
                }
                wake();
            }
            Ok(())
        });
        self.trade_off =
            Some(TradeOff { swept, outcomes: Vec::new(), chosen: 0, arriving, result, _wanted: wanted });
    }
}
