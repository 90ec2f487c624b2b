//! What every algorithm is handed: the problem, its settings, randomness, a budget, the best tour, an observer.

mod candidates;
mod effect;
mod event;
pub(crate) mod gap;
mod nested;
mod parallel;
mod parameters;
mod pseudo_code;
mod random;
mod step;
mod tasks;
mod trails;

use serde::{Deserialize, Serialize};

use crate::model::{Part, Point, ProblemData, SLACK, Score, Space, is_shorter};
use crate::platform::Instant;
pub(crate) use candidates::CandidateList;
pub(crate) use effect::{
    Class, Closure, Edit, Effect, Fractional, Member, Optimum, Origin, Rule, Series, Subject, TourKey,
    TreeChange,
};
pub(crate) use event::{Context, Event, Explanation, Marks};
pub(crate) use parallel::Tell;
#[cfg(any(test, feature = "gui"))]
pub(crate) use parameters::Value;
pub(crate) use parameters::{Kind, Parameter, Settings};
pub(crate) use pseudo_code::{Line, Phase, Procedure, procedure};
pub(crate) use random::Random;
pub(crate) use step::{Depth, Observer, Pace, Stamp, Step, Unwatched};
pub(crate) use trails::{Network, Pheromone, Slot, TrailChange, TrailKind, Trails};

/// The most work between looks at the clock and the observer. It usually takes well under a millisecond.
const MAX_WORK_BETWEEN_POLLS: u64 = 20_000;
/// Where work is so slow that two looks are this many seconds apart, the next comes after less work.
const SLOW_POLL: f64 = 0.005;

/// The run is over. It travels up through `?`, and the best tour stays behind in [`Search`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stopped;

/// When to stop. Only the limit on iterations waits for a first tour, and not where there may be none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Limits {
    pub iterations: Option<u64>,
    pub work: Option<u64>,
    pub seconds: Option<f64>,
    /// A length, or under a budget a population.
    pub target: Option<f64>,
    /// A lower bound above this ends the run.
    pub enough_bound: Option<f64>,
    /// For a replay: the clock does not end the run before this much work, which the original did.
    pub replay_past: u64,
    /// For a replay: the work at which the original was cut short.
    pub replay_until: Option<u64>,
}

impl Limits {
    pub fn replace_own_rule(&self) -> bool {
        self.iterations.is_some() || self.work.is_some() || self.seconds.is_some()
    }

    /// How near the nearest limit is, from 0 to 1.
    pub fn share_spent(&self, now: Stamp) -> f64 {
        let shares = [
            self.iterations.map(|limit| now.iteration.saturating_sub(1) as f64 / limit as f64),
            self.work.map(|limit| now.work as f64 / limit as f64),
            self.seconds.map(|limit| now.seconds / limit),
        ];
        shares.into_iter().flatten().fold(0.0, f64::max).min(1.0)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Best {
    pub tour: Vec<Point>,
    pub length: f64,
    /// The population, under a budget. It is 0 otherwise.
    pub covered: f64,
    pub found: Stamp,
}

impl Best {
    pub fn score(&self) -> Score {
        Score { covered: self.covered, length: self.length }
    }
}

pub(crate) struct Search<'a> {
    pub data: &'a ProblemData<'a>,
    pub settings: &'a Settings,
    /// A feasible tour to begin from, already offered as the best.
    pub start: Option<&'a [Point]>,
    /// How many a parallel method may use, its own included.
    pub threads: usize,
    pub random: Random,
    pub best: Option<Best>,
    /// No tour is shorter. It is infinite if none exists. Under a budget it speaks of those that cover most people.
    pub bound: Option<f64>,
    /// No tour within the budget covers more people.
    pub covered_bound: Option<f64>,
    /// Searches count a missing road as this long, so a tour of such a length is none.
    no_road: f64,
    /// Whether the reductions are in force.
    pub is_reduced: bool,
    /// What the user should be told about this run.
    pub notes: Vec<String>,
    pub pace: Pace,
    limits: Limits,
    observer: &'a mut dyn Observer,
    watched: Option<Depth>,
    is_quiet: bool,
    /// Whether it runs inside another search.
    is_nested: bool,
    caller: Option<Line>,
    started: Instant,
    /// Those of an outside method, in place of our own.
    given_seconds: Option<f64>,
    position: u64,
    iteration: u64,
    work: u64,
    next_poll: u64,
    /// The work between looks at the clock, and the seconds at the last look.
    work_between_polls: u64,
    last_poll: f64,
}

impl<'a> Search<'a> {
    pub fn new(
        data: &'a ProblemData,
        settings: &'a Settings,
        seed: u64,
        limits: Limits,
        observer: &'a mut dyn Observer,
        started: Instant,
    ) -> Self {
        Self {
            data,
            settings,
            start: None,
            threads: 1,
            random: Random::new(seed),
            best: None,
            bound: None,
            covered_bound: None,
            no_road: data.instance.distances().map_or(f64::INFINITY, Space::length_of_no_road),
            is_reduced: false,
            notes: Vec::new(),
            pace: Pace::Work,
            given_seconds: None,
            limits,
            watched: observer.depth(),
            started,
            observer,
            is_quiet: false,
            is_nested: false,
            caller: None,
            position: 0,
            iteration: 0,
            work: 0,
            next_poll: 0,
            work_between_polls: 1,
            last_poll: 0.0,
        }
    }

    /// Counts work: insertion places, candidates and edge exchanges priced. This is where a run stops.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<(), Stopped> {
        self.work += work.max(1) as u64;
        if self.work < self.next_poll { Ok(()) } else { self.check_limits() }
    }

    /// Counts work whose result must be taken in before the run may stop.
    pub fn spend(&mut self, work: usize) {
        self.work += work as u64;
    }

    /// Counts a step of an outside method, which says when it came.
    pub fn follow(&mut self, iteration: u64, seconds: f64) -> Result<(), Stopped> {
        self.work += 1;
        self.given_seconds.get_or_insert(0.0);
        self.check_limits().map(|()| (self.iteration, self.given_seconds) = (iteration, Some(seconds)))
    }

    /// Lets the run stop in the middle of work that cannot be counted until it is done.
    pub fn poll(&mut self) -> Result<(), Stopped> {
        // A limit of this much work would have ended the run just before that tour, and so could not repeat it.
        let has_uncounted_tour =
            self.work > 0 && self.best.as_ref().is_some_and(|best| best.found.work == self.work);
        if has_uncounted_tour { Ok(()) } else { self.check_limits() }
    }

    /// Builds the distances before their first use, so that the run can stop meanwhile.
    pub fn prepare_distances(&mut self) -> Result<(), Stopped> {
        let data = self.data;
        // Each poll of a nested search counts as work outside. Its instances are small.
        data.distances_unless(|| if self.is_nested { Ok(()) } else { self.poll() }).map(drop)
    }

    #[cold]
    fn check_limits(&mut self) -> Result<(), Stopped> {
        let now = self.stamp();
        self.observer.poll(now)?;
        self.watched = self.observer.depth();
        let Limits { work, seconds, target, enough_bound, replay_past, replay_until, .. } = self.limits;
        let heeds_clock = replay_past == 0 || self.work > replay_past;
        let is_spent = work.is_some_and(|limit| self.work >= limit)
            || target.is_some_and(|target| self.has_reached(target))
            || enough_bound.is_some_and(|enough| self.bound > Some(enough))
            || heeds_clock && seconds.is_some_and(|limit| now.seconds >= limit);
        // A nested search is run for its tour, so only the outer one's limits end it before it has one.
        if is_spent && (!self.is_nested || self.may_end()) || replay_until.is_some_and(|end| self.work >= end)
        {
            return Err(Stopped);
        }
        let is_slow = now.seconds - std::mem::replace(&mut self.last_poll, now.seconds) > SLOW_POLL;
        self.work_between_polls = match is_slow {
            // Its work is counted outside at each poll, which must not depend on the clock.
            _ if self.is_nested => MAX_WORK_BETWEEN_POLLS,
            true => self.work_between_polls.div_ceil(16),
            false => (2 * self.work_between_polls).min(MAX_WORK_BETWEEN_POLLS),
        };
        let due = [work, replay_until].into_iter().flatten().filter(|&limit| limit > self.work);
        self.next_poll = due.fold(self.work + self.work_between_polls, u64::min);
        Ok(())
    }

    fn has_reached(&self, target: f64) -> bool {
        let has_budget = self.data.instance.has(Part::Budget);
        self.best.as_ref().is_some_and(|best| {
            if has_budget { best.covered * SLACK >= target } else { best.length <= target * SLACK }
        })
    }

    fn may_end(&self) -> bool {
        self.best.is_some() || self.data.instance.may_have_no_tour()
    }

    /// Begins the next turn of the outermost loop, unless the budget, by default `own_limit` turns, is spent.
    pub fn next_iteration(&mut self, own_limit: u64) -> Result<bool, Stopped> {
        let limit = if self.follows_own_rule() { Some(own_limit) } else { self.limits.iterations };
        if self.may_end() && limit.is_some_and(|limit| self.iteration >= limit) {
            return Ok(false);
        }
        self.tick(1)?;
        self.iteration += 1;
        Ok(true)
    }

    /// The same, for a method whose own rule is a condition and not a number of turns.
    pub fn next_iteration_if(&mut self, goes_on: bool) -> Result<bool, Stopped> {
        self.next_iteration(if goes_on { u64::MAX } else { 0 })
    }

    /// Whether the method decides when to end, since no limit does.
    pub fn follows_own_rule(&self) -> bool {
        !self.limits.replace_own_rule()
    }

    /// Offers any tour, if it passes the check, at the length that the check gives.
    pub fn offer_if_feasible(&mut self, tour: Vec<Point>) -> bool {
        let inspection = self.data.instance.inspect(&tour);
        inspection.faults.is_empty() && self.offer(inspection.length, || tour)
    }

    /// Keeps a feasible tour if it is the best so far, and says whether it was.
    pub fn offer(&mut self, length: f64, tour: impl FnOnce() -> Vec<Point>) -> bool {
        let is_longer = self.best.as_ref().is_some_and(|best| !is_shorter(length, best.length));
        if is_longer && !self.data.instance.has(Part::Budget) || !is_shorter(length, self.no_road) {
            return false;
        }
        let tour = tour();
        let score @ Score { covered, .. } = self.data.instance.score(&tour, length);
        if self.best.as_ref().is_some_and(|best| !score.beats(best.score())) {
            return false;
        }
        // In their standard order, routes keep their numbers and colours from one plan to the next.
        let tour =
            if self.data.instance.has(Part::Routes) { self.data.instance.canonical(tour) } else { tour };
        let best = Best { tour, length, covered, found: self.stamp() };
        self.report(Depth::Iteration, None, || {
            Event::silent(Effect::Best(best.tour.as_slice().into(), length))
        });
        if self.best.is_none() || self.limits.target.is_some() {
            self.next_poll = 0;
        }
        self.best = Some(best);
        true
    }

    /// Keeps a proven lower bound, if it is the highest so far.
    pub fn raise_bound(&mut self, bound: f64) {
        let bound = bound.max(0.0).min(self.best_length());
        if self.bound.is_none_or(|known| bound > known) && (self.is_cover_proven() || bound.is_infinite()) {
            self.bound = Some(bound);
            self.next_poll = if self.limits.enough_bound.is_some() { 0 } else { self.next_poll };
            self.report(Depth::Iteration, None, || Event::silent(Effect::Bound(bound)));
        }
    }

    pub fn lower_covered_bound(&mut self, bound: f64) {
        self.covered_bound = Some(self.covered_bound.map_or(bound, |known| known.min(bound)));
    }

    /// Whether no tour covers more people than the best. Without a budget, that is not asked.
    fn is_cover_proven(&self) -> bool {
        let is_reached = |(best, bound): (&Best, f64)| !is_shorter(best.covered, bound);
        !self.data.instance.has(Part::Budget)
            || self.best.as_ref().zip(self.covered_bound).is_some_and(is_reached)
    }

    /// Declares that no tour is better than the best, or else that there is none.
    pub fn prove_best(&mut self) {
        if let Some(best) = self.best.as_ref().filter(|_| self.data.instance.has(Part::Budget)) {
            self.lower_covered_bound(best.covered);
        }
        self.raise_bound(f64::INFINITY);
    }

    /// Keeps a sentence for the user.
    pub fn note(&mut self, sentence: &str) {
        self.notes.push(sentence.to_owned());
    }

    /// Whether the best tour is optimal, or else there is none.
    pub fn is_proven(&self) -> bool {
        self.bound.is_some_and(|bound| bound >= self.best_length())
    }

    pub fn best_length(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.length)
    }

    /// Names the line of the method's own pseudo-code that the following steps belong to.
    pub fn at(&mut self, line: Line) {
        self.caller = Some(line);
    }

    /// Reports a step. The event is built only if its depth is watched, so it must not change anything.
    #[inline]
    pub fn emit(&mut self, depth: Depth, line: Line, event: impl FnOnce() -> Event) {
        self.report(depth, Some(line), event);
    }

    /// Reports a move that reaches a local optimum. Whoever watches phases gets it too, so that none is missed.
    pub fn emit_optimum(&mut self, line: Line, event: impl FnOnce() -> Event) {
        let watched = self.watched;
        self.watched = watched.map(|depth| if depth == Depth::Phase { Depth::Move } else { depth });
        self.report(Depth::Move, Some(line), event);
        self.watched = watched;
    }

    #[inline]
    fn report(&mut self, depth: Depth, line: Option<Line>, event: impl FnOnce() -> Event) {
        if self.is_quiet && line.is_some() {
            return;
        }
        self.position += 1;
        if Some(depth) <= self.watched {
            let step = Step { stamp: self.stamp(), depth, line, caller: self.caller, event: event() };
            self.observer.step(step);
        }
    }

    pub fn stamp(&self) -> Stamp {
        let elapsed = || self.started.elapsed().saturating_sub(self.observer.waited()).as_secs_f64();
        self.pace.stamp(self.position, self.iteration, self.work, self.given_seconds.unwrap_or_else(elapsed))
    }

    pub fn iterations_left(&self) -> Option<u64> {
        self.limits.iterations.map(|limit| limit.saturating_sub(self.iteration))
    }

    pub fn iteration(&self) -> u64 {
        self.iteration
    }
}
