//! The cursor. It moves over a tape, and replays the run when the steps it needs are not on it.

use std::collections::VecDeque;

use super::frame::Moment;
use super::pending::Pending;
use super::progress::Progress;
use super::race_clock::{Ahead, RaceTime};
use super::request::{Reply, Request, StepRange};
use super::tape::{Chunk, Tape};
use crate::search::{Depth, Line, Step};

/// How many candidates before the cursor a replay records, so that stepping back rarely needs another.
pub(super) const LEAD_IN: u64 = 100_000;
/// The first request of a replay.
const ALL_MOVES: StepRange = StepRange { depth: Depth::Move, from: 0, after: 0, max_bytes: 4 << 20 };
/// A browser replays the run for each range. So a long run is recorded only near the cursor, in ranges that grow.
const REPLAYS_EACH_RANGE: bool = cfg!(target_family = "wasm");

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Seek {
    Forward(u64),
    Back,
    /// The last step at or before this position.
    To(u64),
    /// The last step whose clock is not later.
    Work(u64),
    /// The last move by this time, or candidate at that depth. A coarser depth would leave a lane behind the clock.
    Time(RaceTime),
    /// The next step that gives a new best tour, or belongs to this line. If there is none, the cursor stays.
    Improvement,
    Line(Line),
}

#[derive(Debug, Clone, Copy)]
enum Goal {
    After {
        position: u64,
        steps: u64,
    },
    Before {
        position: u64,
    },
    /// It may rest on a step as fine as `finest`.
    By {
        time: RaceTime,
        finest: Depth,
    },
    /// Without a line, a new best tour is sought.
    Next {
        position: u64,
        line: Option<Line>,
    },
}

impl Goal {
    /// The position from which a replay records its steps.
    fn start_of_recording(self, depth: Depth, progress: &Progress) -> u64 {
        let iterations = || progress.currents.samples().iter().map(|sample| sample.stamp);
        let position = match self {
            Self::After { position, .. } | Self::Before { position } | Self::Next { position, .. } => {
                position
            }
            Self::By { time, .. } => {
                iterations().rfind(|end| end.clock < time.work).map_or(0, |end| end.position)
            }
        };
        let lead_in = position.min(progress.now.position).saturating_sub(LEAD_IN);
        match depth {
            Depth::Candidate => lead_in,
            // One iteration may be longer than the lead-in.
            _ if REPLAYS_EACH_RANGE => {
                iterations().rev().filter(|end| end.position < lead_in).nth(1).map_or(0, |end| end.position)
            }
            _ => 0,
        }
    }
}

pub(super) struct Player {
    /// Absent before the first step.
    pub moment: Option<Moment>,
    /// Without a cursor it only records ahead.
    pub has_cursor: bool,
    /// Where the cursor is; it may lie between steps that are shown.
    pub position: u64,
    /// That at which the cursor came to rest.
    pub depth: Depth,
    goal: Option<(Goal, Depth)>,
    replayed_for_goal: bool,
    /// What is being recorded, if anything has been asked for yet.
    range: Option<StepRange>,
    pub request: Pending<Request>,
    /// Whether the range that was last asked for is still arriving.
    is_fetching: bool,
    has_fetched_all: bool,
    /// They go on the tape one at a time, so that none is forgotten before the cursor has seen it.
    fetched: VecDeque<Chunk>,
    /// Whether the last search for a line or an improvement was in vain.
    pub has_missed: bool,
    tape: Tape,
    budget: usize,
}

impl Player {
    pub fn at(position: u64, budget: usize) -> Self {
        Self {
            moment: None,
            has_cursor: false,
            position,
            depth: Depth::Move,
            goal: None,
            replayed_for_goal: false,
            range: None,
            request: Pending::default(),
            is_fetching: false,
            has_fetched_all: false,
            fetched: VecDeque::new(),
            has_missed: false,
            tape: Tape::new(budget),
            budget,
        }
    }

    pub fn is_seeking(&self) -> bool {
        self.goal.is_some()
    }

    /// Nothing if the run has no such step after `time`.
    pub fn look_ahead(&self, time: RaceTime, is_sought: impl Fn(&Step) -> bool) -> Option<Ahead> {
        let mut later = self.tape.steps_after(self.tape.position_by(time)).peekable();
        if later.peek().is_none() && !self.is_recorded_to_end() {
            return Some(Ahead::NotBy(time));
        }
        Ahead::among(later, is_sought, self.is_recorded_to_end())
    }

    /// The time of the last step of this depth by `time`, or else a time just before all that is recorded.
    pub fn look_back(&self, time: RaceTime, depth: Depth) -> RaceTime {
        let forgotten = || {
            let first = self.tape.steps_after(self.tape.start().filter(|&start| start > 0)?).next()?;
            Some(RaceTime::from(first.stamp).just_before().min(time))
        };
        let step = self.tape.shown_before(self.tape.position_by(time) + 1, depth);
        step.map(|step| step.stamp.into()).or_else(forgotten).unwrap_or_default()
    }

    /// The position just before the step that lies so many before the cursor, as far as the tape goes back.
    pub fn position_before(&self, steps: usize, depth: Depth) -> u64 {
        let earlier = |&position: &u64| Some(self.tape.shown_before(position, depth)?.stamp.position);
        std::iter::successors(Some(self.position), earlier)
            .take(steps + 1)
            .last()
            .unwrap_or(0)
            .saturating_sub(1)
    }

    pub fn rewind(&mut self) {
        (self.has_cursor, self.moment, self.position, self.goal) = (true, None, 0, None);
    }

    /// Forgets the recorded steps, and leaves the cursor where it is.
    pub fn without_steps(self) -> Self {
        Self { moment: self.moment, has_cursor: self.has_cursor, ..Self::at(self.position, self.budget) }
    }

    pub fn cancel(&mut self) {
        self.goal = None;
    }

    pub fn seek(&mut self, seek: Seek, depth: Depth) {
        let goal = match (seek, self.goal) {
            (Seek::Forward(more), Some((Goal::After { position, steps }, _))) => {
                Goal::After { position, steps: steps + more }
            }
            (Seek::Forward(steps), _) => Goal::After { position: self.position, steps },
            (Seek::Work(work), _) => Goal::By { time: RaceTime::after(work), finest: depth },
            (Seek::Time(time), _) => Goal::By { time, finest: depth.max(Depth::Move) },
            (Seek::Improvement, _) => Goal::Next { position: self.position, line: None },
            (Seek::Line(line), _) => Goal::Next { position: self.position, line: Some(line) },
            (Seek::Back, _) => Goal::Before { position: self.position },
            (Seek::To(position), _) => Goal::Before { position: position.saturating_add(1) },
        };
        (self.goal, self.replayed_for_goal, self.has_missed) = (Some((goal, depth)), false, false);
        self.has_cursor = true;
    }

    pub fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Steps(chunk) => self.fetched.push_back(*chunk),
            Reply::EndOfSteps => self.has_fetched_all = true,
            _ => self.is_fetching = false,
        }
    }

    /// Works towards the goal as far as the steps at hand allow. Returns the steps to ask for next, if any.
    pub fn advance(&mut self, progress: &mut Progress) -> Option<StepRange> {
        while let Some((goal, depth)) = self.goal {
            if self.needs_replay(goal, depth, progress) {
                self.begin_replay(goal, depth, progress);
            } else if !self.move_on_tape(goal, depth, progress) {
                self.observe(progress, u64::MAX);
                match self.fetched.pop_front() {
                    Some(chunk) => self.tape.push(chunk),
                    None => return self.next_range(),
                }
            }
        }
        None
    }

    /// Fills the tape with moves as far as it has room. Returns the steps to ask for next, if any.
    pub fn record_ahead(&mut self) -> Option<StepRange> {
        if self.is_seeking() || self.range.get_or_insert(ALL_MOVES).depth != Depth::Move {
            return None;
        }
        while let Some(chunk) = self.fetched.pop_front_if(|chunk| self.tape.has_room_for(chunk)) {
            self.tape.push(chunk);
        }
        if self.fetched.is_empty() && !self.has_fetched_all { self.next_range() } else { None }
    }

    fn next_range(&mut self) -> Option<StepRange> {
        let range = self.range.filter(|_| !std::mem::replace(&mut self.is_fetching, true))?;
        let max_bytes = (2 * range.max_bytes).min(self.budget / 2).max(range.max_bytes);
        self.range = Some(StepRange { max_bytes, ..range });
        Some(StepRange { after: self.tape.end(), ..range })
    }

    fn begin_replay(&mut self, goal: Goal, depth: Depth, progress: &Progress) {
        let from = goal.start_of_recording(depth, progress);
        *self = Self {
            moment: self.moment.take(),
            has_cursor: true,
            goal: self.goal,
            replayed_for_goal: true,
            has_missed: self.has_missed,
            depth: self.depth,
            range: Some(StepRange { depth: depth.max(Depth::Move), from, ..ALL_MOVES }),
            ..Self::at(self.position, self.budget)
        };
    }

    fn is_recorded_to_end(&self) -> bool {
        self.has_fetched_all && self.fetched.is_empty()
    }

    fn needs_replay(&self, goal: Goal, depth: Depth, progress: &Progress) -> bool {
        let Some(range) = &self.range else { return true };
        let start = self.tape.start().unwrap_or(0);
        let is_forgotten = || match goal {
            Goal::After { position, .. } | Goal::Next { position, .. } => position < start,
            Goal::By { time, .. } => start > 0 && self.tape.position_by(time) <= start,
            Goal::Before { position } => {
                start > 0 && position <= self.tape.end() && self.tape.shown_before(position, depth).is_none()
            }
        };
        let is_far_ahead = || {
            REPLAYS_EACH_RANGE && goal.start_of_recording(depth, progress) > self.tape.end().max(range.from)
        };
        range.depth != depth.max(Depth::Move) || !self.replayed_for_goal && (is_forgotten() || is_far_ahead())
    }

    /// Gets as far as the tape allows, and says whether that changed anything.
    fn move_on_tape(&mut self, goal: Goal, depth: Depth, progress: &mut Progress) -> bool {
        match goal {
            Goal::By { time, finest } => {
                let position = self.tape.position_by(time);
                if position == self.tape.end() && !self.is_recorded_to_end() {
                    return false;
                }
                let own_depth =
                    self.tape.shown_before(position + 1, finest).map_or(finest, |step| step.depth);
                self.goal = Some((Goal::Before { position: position + 1 }, depth.max(own_depth)));
            }
            Goal::Next { position, line } => {
                let is_sought = |step: &&Step| match line {
                    Some(_) => {
                        step.line == line
                            || step.caller == line
                                && step.line.is_some_and(|own| {
                                    line.is_some_and(|line| own.procedure != line.procedure)
                                })
                    }
                    None => step.event.best().is_some(),
                };
                let found = self
                    .tape
                    .steps_after(position)
                    .find(is_sought)
                    .map(|step| (step.stamp.position, step.depth));
                let (goal, fineness) = match found {
                    Some((found, own_depth)) => (
                        Goal::After { position: found - 1, steps: 1 },
                        if line.is_some() { own_depth } else { Depth::Move },
                    ),
                    None if self.is_recorded_to_end() => {
                        (Goal::Before { position: self.position + 1 }, Depth::Move)
                    }
                    None => {
                        self.goal =
                            Some((Goal::Next { position: position.max(self.tape.end()), line }, depth));
                        return false;
                    }
                };
                (self.goal, self.has_missed, self.replayed_for_goal) =
                    (Some((goal, depth.max(fineness))), found.is_none(), false);
            }
            Goal::After { position, steps } => match self.tape.shown_after(position, depth) {
                Some(step) if steps <= 1 => self.rest_on(Some(step.clone()), depth, progress),
                Some(step) => {
                    self.goal = Some((Goal::After { position: step.stamp.position, steps: steps - 1 }, depth))
                }
                None if self.is_recorded_to_end() => {
                    self.goal = Some((Goal::Before { position: u64::MAX }, depth))
                }
                None => {
                    self.goal = Some((Goal::After { position: position.max(self.tape.end()), steps }, depth));
                    return false;
                }
            },
            Goal::Before { position }
                if self.tape.end() < position.saturating_sub(1) && !self.is_recorded_to_end() =>
            {
                return false;
            }
            Goal::Before { position } => {
                // If one step at this depth spans more than the whole tape, the earliest move on it must do.
                let earliest = || {
                    self.tape
                        .start()
                        .filter(|&start| start > 0)
                        .and_then(|_| self.tape.shown_after(0, Depth::Move))
                };
                let step = self.tape.shown_before(position, depth).or_else(earliest).cloned();
                self.rest_on(step, depth, progress);
            }
        }
        true
    }

    fn rest_on(&mut self, step: Option<Step>, depth: Depth, progress: &mut Progress) {
        (self.goal, self.depth) = (None, depth);
        self.position = step.as_ref().map_or(0, |step| step.stamp.position);
        self.observe(progress, self.position);
        let previous = self.tape.shown_before(self.position, depth).map_or(0, |step| step.stamp.position);
        let frame_at = |position| self.tape.frame_at(position);
        self.moment = step.map(|step| Moment::new(step, frame_at(self.position), frame_at(previous).tour));
        if let Some(moment) = self.moment.as_ref().filter(|_| self.position == progress.now.position) {
            progress.pheromone = moment.frame.pheromone.clone();
        }
    }

    fn observe(&self, progress: &mut Progress, up_to: u64) {
        let unseen = self.tape.steps_after(progress.now.position);
        unseen.take_while(|step| step.stamp.position <= up_to).for_each(|step| progress.observe(step));
    }
}
