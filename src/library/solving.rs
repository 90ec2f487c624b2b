//! Searching: the options, what is reported on the way, and the result.

use std::ops::ControlFlow;
use std::time::Duration;

use clap::ValueEnum;

use super::{Instance, numbers};
use crate::error::{Error, Result, fail};
use crate::formats;
use crate::platform::Instant;
use crate::search::{Depth, Effect, Observer, Stamp, Step, Stopped, Unwatched};
use crate::solver::{self, Answer, Job, Outcome, Reason};
use crate::trade_off::{Swept, sweep};

impl Instance {
    /// Searches for a short tour. Finding none is no error: see [`Solution::status`].
    pub fn solve(&self, options: &Options) -> Result<Solution> {
        self.run(options, &mut Unwatched)
    }

    /// The same search, which calls `on_progress` with each shorter tour, and about twenty times a second between
    /// them. If that answers `Break`, the search ends with the best tour so far.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// # let instance = covertour::Instance::parse("x,y\n0,0\n4,3\n4,0\n0,3")?;
    ///
    /// let solution = instance.solve_with(&covertour::Options::default(), |progress| match progress.length {
    ///     Some(length) if length < 15.0 => ControlFlow::Break(()),
    ///     _ => ControlFlow::Continue(()),
    /// })?;
    /// assert_eq!(solution.length, Some(14.0));
    /// # Ok::<(), covertour::Error>(())
    /// ```
    pub fn solve_with(
        &self,
        options: &Options,
        on_progress: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Solution> {
        self.run(options, &mut Reporter::new(on_progress))
    }

    /// The best tour for each of a range of values, by rising length or value. `over` is `"people"`, `"radius"` or
    /// `"prize"`. The limits are for the whole curve, and `on_progress` may end it early.
    pub fn front(
        &self,
        over: &str,
        options: &Options,
        on_progress: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Vec<FrontPoint>> {
        let swept =
            Swept::from_str(over, true).map_err(|_| Error::new("a front is over people, radius or prize"))?;
        if options.algorithm.is_some() || options.start.is_some() || options.target.is_some() {
            fail!("a front takes no algorithm, start or target");
        }
        let mut points = Vec::new();
        sweep(
            &self.model,
            swept,
            self.job(options)?,
            &mut Reporter::new(on_progress),
            |value, varied, tour| {
                let (length, covered) = (varied.length(tour), varied.covered_population(tour));
                points.push(FrontPoint { value, length, covered, tour: numbers(tour) });
                true
            },
        )?;
        Ok(points.into_iter().rev().collect())
    }

    /// Why a search has found no tour, if that can be told. It may search again, with one limit after another lifted.
    pub fn why_no_tour(&self, on_progress: impl FnMut(&Progress) -> ControlFlow<()>) -> Option<String> {
        let answer = self.model.obstacle().map_or(Answer::Unknown, Answer::Infeasible);
        Reason::of(&self.model, &answer, &mut Reporter::new(on_progress)).map(|reason| reason.sentence)
    }

    pub(super) fn job(&self, options: &Options) -> Result<Job> {
        let named = options.algorithm.as_deref().map(solver::find).transpose()?;
        let mut job = Job::new(
            named.unwrap_or_else(|| solver::default_for(&self.model, !options.parameters.is_empty())),
        );
        options.parameters.iter().try_for_each(|(name, value)| job.settings.set(name, value))?;
        if !(1..=1024).contains(&options.threads) {
            fail!("the number of threads must be from 1 to 1024, not {}", options.threads);
        }
        (job.seed, job.threads, job.limits.iterations) = (options.seed, options.threads, options.iterations);
        job.limits.seconds = options.time_limit.map(|limit| limit.as_secs_f64());
        (job.limits.work, job.limits.target) = (options.work, options.target);
        job.reduce = options.reduce.unwrap_or(job.reduce);
        job.start =
            options.start.as_ref().map(|tour| formats::tour::points(tour, &self.model)).transpose()?;
        Ok(job)
    }

    fn run(&self, options: &Options, observer: &mut dyn Observer) -> Result<Solution> {
        solver::solve(&self.model, &self.job(options)?, observer).map(|outcome| Solution::of(&outcome))
    }
}

/// How to solve. Start from `Options::default()`, and set what should differ.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// A name that `covertour algorithms` lists. By default, the best method for the problem.
    pub algorithm: Option<String>,
    /// Names and values, as for `--set`.
    pub parameters: Vec<(String, String)>,
    /// By default 1. The same seed, threads and iterations give the same tour.
    pub seed: u64,
    /// By default 1.
    pub threads: usize,
    /// This, `iterations` and `work` replace the method's own stopping rule.
    pub time_limit: Option<Duration>,
    /// Turns of the method's outermost loop.
    pub iterations: Option<u64>,
    /// Moves priced, which unlike time is the same on every machine.
    pub work: Option<u64>,
    /// Stop early at this length or less; under a budget, at this population or more.
    pub target: Option<f64>,
    /// Whether the reduction rules are applied first. By default, as the method has it.
    pub reduce: Option<bool>,
    /// A feasible tour to start from. The result is never longer.
    pub start: Option<Vec<usize>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: None,
            parameters: Vec::new(),
            seed: 1,
            threads: 1,
            time_limit: None,
            iterations: None,
            work: None,
            target: None,
            reduce: None,
            start: None,
        }
    }
}

/// How far a search has come.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Turns of the method's outermost loop that have begun.
    pub iterations: u64,
    /// Since the search began.
    pub elapsed: Duration,
    /// The best tour so far. It is empty until there is one.
    pub tour: Vec<usize>,
    /// Of that tour.
    pub length: Option<f64>,
    /// No tour is shorter than this. Only the exact methods give one.
    pub lower_bound: Option<f64>,
}

struct Reporter<F> {
    on_progress: F,
    progress: Progress,
    is_cancelled: bool,
    started: Instant,
}

impl<F: FnMut(&Progress) -> ControlFlow<()>> Reporter<F> {
    fn new(on_progress: F) -> Self {
        let (elapsed, tour) = Default::default();
        let progress = Progress { iterations: 0, elapsed, tour, length: None, lower_bound: None };
        Self { on_progress, progress, is_cancelled: false, started: Instant::now() }
    }

    fn report(&mut self, now: Stamp) {
        (self.progress.iterations, self.progress.elapsed) =
            (now.iteration, Duration::from_secs_f64(now.seconds));
        self.is_cancelled = self.is_cancelled || (self.on_progress)(&self.progress).is_break();
    }
}

impl<F: FnMut(&Progress) -> ControlFlow<()>> Observer for Reporter<F> {
    fn depth(&self) -> Option<Depth> {
        Some(Depth::Iteration)
    }

    fn step(&mut self, step: Step) {
        if let [Effect::Bound(bound)] = step.event.effects[..] {
            self.progress.lower_bound = Some(bound);
        } else if let Some((tour, length)) = step.event.best() {
            self.progress.tour = numbers(tour);
            self.progress.length = Some(length);
            self.report(step.stamp);
        }
    }

    fn poll(&mut self, now: Stamp) -> Result<(), Stopped> {
        if now.seconds >= self.progress.elapsed.as_secs_f64() + 0.05 {
            self.report(now);
        }
        if self.is_cancelled { Err(Stopped) } else { Ok(()) }
    }

    fn started(&self) -> Instant {
        self.started
    }
}

/// What a search has shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// There is a tour, and a proof that none is shorter.
    Optimal,
    /// There is a tour.
    Feasible,
    /// No tour exists.
    Infeasible,
    /// None was found.
    Unknown,
}

/// The result of a search.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// Whether there is a tour, and what is known of it.
    pub status: Status,
    /// The stops in order, or for set covering the columns. It is empty if there is no tour.
    /// Where the instance has a depot, it begins there, and names it again between routes.
    pub tour: Vec<usize>,
    /// Of the tour, if there is one.
    pub length: Option<f64>,
    /// No tour is shorter than this. Only the exact methods give one.
    pub lower_bound: Option<f64>,
}

impl Solution {
    fn of(outcome: &Outcome) -> Self {
        Self {
            status: match outcome.answer {
                Answer::Feasible(_) if outcome.is_optimal() => Status::Optimal,
                Answer::Feasible(_) => Status::Feasible,
                Answer::Infeasible(_) => Status::Infeasible,
                Answer::Unknown => Status::Unknown,
            },
            tour: outcome.best().iter().flat_map(|best| &best.tour).map(|stop| stop.number()).collect(),
            length: outcome.best().map(|best| best.length),
            lower_bound: outcome.lower_bound(),
        }
    }
}

/// One point of a trade-off.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct FrontPoint {
    /// The share of the people, the radius or the least prize.
    pub value: f64,
    /// Of the tour.
    pub length: f64,
    /// The people that it covers.
    pub covered: f64,
    /// As in a [`Solution`].
    pub tour: Vec<usize>,
}
