//! The interface for other Rust programs. It must be supported for ever, so it wraps the model and shows little.

use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

use crate::error::{Error, Result, fail};
use crate::formats::{self, Choices, Content, Loaded};
use crate::model::{self, MAX_POINTS, Metric, Overrides, Point, Problem, Reach, Space};
use crate::scene::save_picture;
use crate::search::{Depth, Effect, Observer, Stamp, Step, Stopped, Unwatched};
use crate::solver::{self, Answer, Job, Outcome};

/// What a tour must do about a point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// T: it must be visited.
    Required,
    /// V\T: it may be visited.
    Optional,
    /// W: a stop must be within the radius.
    Cover,
}

/// An instance of any of the problems. Its points are numbered from 1, as in files.
#[derive(Debug, Clone)]
pub struct Instance {
    model: model::Instance,
    warnings: Vec<String>,
}

impl Instance {
    /// Reads a file in any format that the program opens.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        formats::read_instance(path.as_ref(), &Overrides::default()).map(Self::of)
    }

    /// Reads what such a file would hold.
    pub fn parse(content: impl Into<Vec<u8>>) -> Result<Self> {
        let (chosen, none) = (Choices::default(), Overrides::default());
        Content::decode(content.into(), "", &chosen, &none)?.into_instance(&chosen, &none).map(Self::of)
    }

    /// A covering tour instance in the plane, whose distances are not rounded.
    pub fn from_points(points: impl IntoIterator<Item = ([f64; 2], Role)>, radius: f64) -> Result<Self> {
        let (mut positions, mut roles) = (Vec::new(), Vec::new());
        for ([x, y], role) in points.into_iter().take(MAX_POINTS + 1) {
            Metric::Real
                .check_position([x, y, 0.0])
                .map_err(|cause| Error::new(format!("point {}: {cause}", roles.len() + 1)))?;
            positions.push([x, y]);
            roles.push(match role {
                Role::Required => model::Role::Required,
                Role::Optional => model::Role::Optional,
                Role::Cover => model::Role::Cover,
            });
        }
        if !(1..=MAX_POINTS).contains(&roles.len()) {
            fail!("an instance has 1 to {MAX_POINTS} points");
        }
        let space = Space::plane(positions);
        let model = model::Instance::new("points", Problem::Ctp, space, &roles, Reach::Radius(radius))?;
        Ok(Self { model, warnings: Vec::new() })
    }

    fn of(Loaded { instance, warnings }: Loaded) -> Self {
        Self { model: instance, warnings }
    }

    /// The same points with another covering radius. A travelling salesman becomes a covering salesman.
    pub fn with_radius(self, radius: f64) -> Result<Self> {
        Ok(Self { model: self.model.with_radius(radius)?, ..self })
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        self.model.size()
    }

    /// The name of a point, if it has one.
    pub fn name_of(&self, point: usize) -> Option<&str> {
        self.model.given_name(Point::numbered(point, self.size())?)
    }

    /// What the reader had doubts about. Show these to the user.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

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
        let progress = Progress {
            iterations: 0,
            elapsed: Duration::ZERO,
            tour: Vec::new(),
            length: None,
            lower_bound: None,
        };
        self.run(options, &mut Reporter { on_progress, progress, is_cancelled: false })
    }

    fn run(&self, options: &Options, observer: &mut dyn Observer) -> Result<Solution> {
        let named = options.algorithm.as_deref().map(solver::find).transpose()?;
        let mut job = Job::new(named.unwrap_or_else(|| solver::default_for(&self.model)));
        options.parameters.iter().try_for_each(|(name, value)| job.settings.set(name, value))?;
        if !(1..=1024).contains(&options.threads) {
            fail!("the number of threads must be from 1 to 1024, not {}", options.threads);
        }
        (job.seed, job.threads, job.limits.iterations) = (options.seed, options.threads, options.iterations);
        job.limits.seconds = options.time_limit.map(|limit| limit.as_secs_f64());
        job.start =
            options.start.as_ref().map(|tour| formats::tour::points(tour, &self.model)).transpose()?;
        solver::solve(&self.model, &job, observer).map(|outcome| Solution::of(&outcome))
    }

    /// Measures a tour, and finds every constraint that it breaks.
    pub fn check(&self, tour: &[usize]) -> Result<Verdict> {
        let inspection = self.model.inspect(&formats::tour::points(tour, &self.model)?);
        Ok(Verdict {
            length: inspection.length,
            faults: inspection.faults.iter().map(ToString::to_string).collect(),
        })
    }

    /// Draws the instance with a tour, which may be empty, as `.png`, `.svg`, `.pdf` or `.tex`.
    pub fn render(&self, tour: &[usize], path: impl AsRef<Path>) -> Result<()> {
        save_picture(path.as_ref(), &self.model, &formats::tour::points(tour, &self.model)?)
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
    /// This and `iterations` replace the method's own stopping rule.
    pub time_limit: Option<Duration>,
    /// Turns of the method's outermost loop.
    pub iterations: Option<u64>,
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
}

impl<F: FnMut(&Progress) -> ControlFlow<()>> Reporter<F> {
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
            self.progress.tour = tour.iter().map(|stop| stop.number()).collect();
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

/// What the check says of a tour.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// In the instance's own metric.
    pub length: f64,
    /// A sentence for each broken constraint. A feasible tour has none.
    pub faults: Vec<String>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_cannot_be_is_an_error_and_what_has_no_tour_is_not() {
        let instance = Instance::parse("name,x,y,role\nHo,0,0,T\nWa,3,4,W").unwrap();
        assert_eq!(
            (instance.name_of(2), instance.name_of(0), instance.warnings().len()),
            (Some("Wa"), None, 1)
        );
        assert!(
            instance.check(&[3]).is_err()
                && instance.solve(&Options { threads: 0, ..Options::default() }).is_err()
        );
        assert!(Instance::from_points([([f64::NAN, 0.0], Role::Required)], 1.0).is_err());
        assert!(Instance::from_points([], 1.0).is_err() && instance.clone().with_radius(-1.0).is_err());
        let solution = instance.with_radius(4.0).unwrap().solve(&Options::default()).unwrap();
        assert_eq!((solution.status, solution.length, solution.tour), (Status::Infeasible, None, Vec::new()));
    }
}
