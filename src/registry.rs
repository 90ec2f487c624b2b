//! The list of methods, and the one way to run any of them: reduce, search, check.

use crate::algorithms::{
    Algorithm, Family, acs, aeh, ant_system, auto, bw_constructions, bw_grasp, bw_vns, ctacs, cut_ilp,
    flow_ilp, gacs, geni, grasp, grasp_vns, h1_ctp, ils, ils_mdr, local_search, max_min_ant_system, primal1,
    scacs,
};
use crate::error::{Error, Result, fail};
use crate::model::{Instance, Obstacle, Part, Point, Task};
use crate::moves::quick_tour;
use crate::reductions::reduce;
use crate::search::gap::against_bound;
use crate::search::{Best, Depth, Effect, Event, Limits, Marks, Observer, Search, Settings, Stamp};
use crate::words::{choices, count, quoted, short};

pub(crate) static ALGORITHMS: &[&Algorithm] = &[
    &auto::ALGORITHM,
    &grasp::ALGORITHM,
    &ils::ALGORITHM,
    &local_search::ALGORITHM,
    &grasp_vns::FIXED,
    &grasp_vns::REACTIVE,
    &h1_ctp::ALGORITHM,
    &ctacs::ALGORITHM,
    &aeh::ALGORITHM,
    &ils_mdr::FROM_ADD,
    &ils_mdr::FROM_CHEAPEST,
    &bw_grasp::PLAIN,
    &bw_grasp::PERTURBING,
    &bw_vns::FROM_C1,
    &bw_vns::FROM_C2,
    &bw_vns::FROM_C3,
    &bw_constructions::C1,
    &bw_constructions::C2,
    &bw_constructions::C3,
    &geni::GENI,
    &geni::GENIUS,
    &geni::MGENI,
    &gacs::ALGORITHM,
    &ant_system::PLAIN,
    &ant_system::ELITIST,
    &ant_system::RANKED,
    &max_min_ant_system::ALGORITHM,
    &acs::ALGORITHM,
    &scacs::ALGORITHM,
    &primal1::ALGORITHM,
    &cut_ilp::ALGORITHM,
    &flow_ilp::ALGORITHM,
];

/// The method for someone who names none.
pub(crate) fn default_for(instance: &Instance) -> &'static Algorithm {
    if instance.has(Part::Columns) { &scacs::ALGORITHM } else { &auto::ALGORITHM }
}

/// The method that proves a tour optimal, if there is one for the problem.
#[cfg(feature = "gui")]
pub(crate) fn prover_for(instance: &Instance) -> Option<&'static Algorithm> {
    fitting(instance).find(|algorithm| algorithm.family == crate::algorithms::Family::Exact)
}

pub(crate) fn find(name: &str) -> Result<&'static Algorithm> {
    ALGORITHMS.iter().copied().find(|algorithm| algorithm.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names = choices(ALGORITHMS.iter().map(|algorithm| algorithm.name));
        Error::new(format!("there is no algorithm {}; choose from {names}", quoted(name)))
    })
}

pub(crate) fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, std::num::NonZero::get)
}

pub(crate) fn fitting(instance: &Instance) -> impl Iterator<Item = &'static Algorithm> {
    ALGORITHMS.iter().copied().filter(|algorithm| algorithm.fits(instance))
}

/// Everything that decides a run, apart from its instance.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Job {
    pub algorithm: &'static Algorithm,
    pub settings: Settings,
    pub seed: u64,
    pub threads: usize,
    pub limits: Limits,
    pub reduce: bool,
    pub start: Option<Vec<Point>>,
}

impl Job {
    pub fn new(algorithm: &'static Algorithm) -> Self {
        Self {
            algorithm,
            settings: Settings::defaults(algorithm.parameters),
            seed: 1,
            threads: 1,
            limits: Limits::default(),
            reduce: algorithm.reduces,
            start: None,
        }
    }

    /// Refuses a method that does not suit the instance, and names those that do.
    fn check_method(&self, instance: &Instance) -> Result<()> {
        let Algorithm { name, most_stops, .. } = self.algorithm;
        let (problem, stops) = (instance.problem(), instance.those_that(Instance::may_visit).len());
        let others =
            || choices(fitting(instance).filter(|other| stops <= other.most_stops).map(|other| other.name));
        if !self.algorithm.fits(instance) {
            fail!("{name} does not solve the {problem} problem; these do: {}", others());
        }
        if stops > *most_stops {
            fail!(
                "{name} handles at most {most_stops} possible stops, and this instance has {stops}; these can: {}",
                others()
            );
        }
        Ok(())
    }

    /// Refuses a method or a start that does not suit the instance.
    pub fn check(&self, instance: &Instance) -> Result<()> {
        self.check_method(instance)?;
        match self.start.as_ref().and_then(|start| instance.inspect(start).faults.into_iter().next()) {
            Some(fault) => fail!("the tour to start from is not feasible: {fault}"),
            None => Ok(()),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Outcome {
    pub answer: Answer,
    /// No tour is shorter. With a proof it is the length of the best.
    pub bound: Option<f64>,
    pub ended: Stamp,
    /// Sentences for the user: why there is no proof, or that the tour was built in a hurry.
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Answer {
    /// A tour that has passed the check, in canonical form.
    Feasible(Best),
    /// None exists.
    Infeasible(Obstacle),
    /// None was found.
    Unknown,
}

impl Outcome {
    pub fn is_optimal(&self) -> bool {
        self.best().is_some_and(|best| self.bound == Some(best.length))
    }

    pub fn best(&self) -> Option<&Best> {
        match &self.answer {
            Answer::Feasible(best) => Some(best),
            _ => None,
        }
    }
}

pub(crate) fn solve(instance: &Instance, job: &Job, observer: &mut dyn Observer) -> Result<Outcome> {
    let started = observer.started();
    if let Some(obstacle) = instance.obstacle() {
        job.check_method(instance)?;
        let ended = Stamp { seconds: started.elapsed().as_secs_f64(), ..Stamp::default() };
        return Ok(Outcome { answer: Answer::Infeasible(obstacle), bound: None, ended, notes: Vec::new() });
    }
    job.check(instance)?;

    let (reduction, whole);
    reduction = job.reduce.then(|| reduce(instance, job.start.as_deref().unwrap_or_default()));
    let task = match &reduction {
        Some(reduction) => &reduction.task,
        None => {
            whole = Task::whole(instance);
            &whole
        }
    };
    let mut search = Search::new(task, &job.settings, job.seed, job.limits, observer, started);
    (search.threads, search.is_reduced) = (job.threads, job.reduce);
    if let Some(reduction) = &reduction {
        reduction.report(&mut search);
    }
    let code = job.algorithm.pseudo_code;
    if let Some(start) = job.start.as_deref() {
        search.start = Some(start);
        search.offer(instance.length(start), || start.to_vec());
        search.emit(Depth::Phase, code.first_line(), || began_with(start));
    }

    let cut_short = (job.algorithm.run)(&mut search).is_err();
    conclude(&mut search, job.algorithm);
    let notes = std::mem::take(&mut search.notes);
    search.emit(Depth::Iteration, code.last_line(), || finished(cut_short, notes.clone()));
    let (is_proven, ended) = (search.is_proven(), search.stamp());
    let Search { best, bound, .. } = search;
    let Some(best) = best else {
        let (answer, bound) =
            if is_proven { (Answer::Infeasible(Obstacle::Refuted), None) } else { (Answer::Unknown, bound) };
        return Ok(Outcome { answer, bound, ended, notes });
    };

    let tour = instance.canonical(best.tour);
    let inspection = instance.inspect(&tour);
    if let Some(fault) = inspection.faults.first() {
        fail!("{} returned a broken tour, which is a bug in covertour: {fault}", job.algorithm.name);
    }
    Ok(Outcome {
        answer: Answer::Feasible(Best { tour, length: inspection.length, ..best }),
        bound: if is_proven { Some(inspection.length) } else { bound },
        ended,
        notes,
    })
}

/// Gives a tour to a run that has none, and says why an exact method has no proof. It counts no work.
fn conclude(search: &mut Search, algorithm: &Algorithm) {
    let has_explained = !search.notes.is_empty();
    if search.best.is_none()
        && let Some(tour) = quick_tour(search.task)
    {
        search.offer(search.task.instance.length(&tour), || tour);
        search.note(&format!(
            "The run ended before {} had a solution, so this one was completed by the quickest feasible means.",
            algorithm.name
        ));
    }
    if algorithm.family == Family::Exact {
        search.raise_bound(0.0);
        if !search.is_proven() && !has_explained {
            search.note("There is no proof, because the run was stopped or reached its limit first.");
        }
    }
}

fn began_with(start: &[Point]) -> Event {
    Event::jump_to(start, |now| {
        let (stops, length) = (count(now.tour.len(), "stop"), short(now.inspection.length));
        format!("Began with the given tour of {stops} and length {length}.")
    })
}

fn finished(cut_short: bool, notes: Vec<String>) -> Event {
    Event::new([Effect::Finished { cut_short }], move |now| {
        let (terms, iterations) = (now.instance.terms(), count(now.iteration as usize, "iteration"));
        let result = match (now.best, now.bound) {
            (Some(best), bound) => format!(
                "Finished after {iterations}: the best {} has {} {}{}.",
                terms.tour,
                terms.length,
                short(best),
                bound.map_or(String::new(), |bound| format!(
                    ", {}",
                    against_bound(now.inspection.length, bound)
                ))
            ),
            (None, Some(f64::INFINITY)) => format!("After {iterations}, it is proven that no tour exists."),
            (None, _) => none_found(now.iteration),
        };
        Marks { added: Some(Vec::new()), ..Marks::default() }.with([&[result], &notes[..]].concat().join(" "))
    })
}

/// For a run that ends without a tour where there may be none.
pub(crate) fn none_found(iterations: u64) -> String {
    let iterations = count(iterations as usize, "iteration");
    format!("No tour was found in {iterations}, which does not prove that none exists.")
}

#[cfg(test)]
mod tests {
    use std::cell::LazyCell;

    use super::*;
    use crate::generators::{Preset, Recipe};
    use crate::search::{Kind, Parameter, Stopped, Value};
    use crate::testing::{Unwatched, job, optimum, set_covering_instance, solved, tiny_instance};

    fn example() -> Instance {
        Recipe::default().generate().unwrap()
    }

    #[test]
    fn tiny_instances_agree_with_brute_force() {
        for seed in 0..450 {
            let instance = tiny_instance(seed);
            let (optimum, _) = optimum(&Task::whole(&instance));
            for name in ["grasp", "ils"] {
                let length = solved(&instance, &job(name)).best().unwrap().length;
                assert!(length >= optimum - 1e-9, "{name} beat the optimum on seed {seed}");
                // Without the triangle inequality a needless stop can be a shortcut, which DropAdd never tries.
                assert!(
                    length <= optimum + 1e-9 || !instance.space().is_metric(),
                    "{name}, seed {seed}: {length} > {optimum}"
                );
            }
        }
    }

    #[test]
    fn every_method_survives_degenerate_instances_with_and_without_reductions() {
        for instance in (1000..1200).map(tiny_instance) {
            for algorithm in fitting(&instance) {
                let limits = Limits { iterations: Some(3), ..Limits::default() };
                let job = Job { limits, reduce: instance.size() % 2 == 0, ..Job::new(algorithm) };
                assert!(solved(&instance, &job).best().is_some(), "{} on {}", algorithm.name, instance.name);
            }
        }
    }

    #[test]
    fn each_limit_ends_the_run_with_a_tour() {
        let instance = example();
        for name in ["grasp", "ils"] {
            let within = |limits| solved(&instance, &Job { limits, ..job(name) });
            let none = Limits::default();
            assert_eq!(within(none).ended.iteration, 150);
            assert_eq!(within(Limits { iterations: Some(170), ..none }).ended.iteration, 170);
            let by_work = within(Limits { work: Some(5_000_000), ..none }).ended;
            assert!((5_000_000..5_000_200).contains(&by_work.work) && by_work.iteration > 150);
            assert!(within(Limits { work: Some(1), ..none }).best().is_some());
            assert!(within(Limits { seconds: Some(0.0), ..none }).best().is_some());
            let target = within(none).best().unwrap().length * 1.05;
            let reached = within(Limits { target: Some(target), ..none });
            assert!(reached.best().unwrap().length <= target && reached.ended.iteration < 150);
        }
    }

    /// An instance of each problem that has methods of its own.
    fn one_of_each_problem(points: usize, required: f64) -> Vec<Instance> {
        let recipes = ["default", "prize", "black-white"].map(|name| Preset::named(name).unwrap().recipe);
        let tours = recipes.map(|recipe| Recipe { points, required, ..recipe }.generate().unwrap());
        tours.into_iter().chain([set_covering_instance()]).collect()
    }

    #[test]
    fn a_run_stopped_before_its_first_tour_gets_one_says_so_and_can_be_repeated() {
        struct Impatient;
        impl Observer for Impatient {
            fn pulse(&mut self, _now: Stamp) -> Result<(), Stopped> {
                Err(Stopped)
            }
        }
        for instance in one_of_each_problem(90, 15.0).iter().filter(|instance| !instance.has(Part::Chains)) {
            for algorithm in fitting(instance) {
                let (name, none) = (algorithm.name, Limits::default());
                let within = |limits| solved(instance, &Job { limits, ..Job::new(algorithm) });
                for stopped in [
                    solve(instance, &Job::new(algorithm), &mut Impatient).unwrap(),
                    within(Limits { seconds: Some(0.0), ..none }),
                    within(Limits { work: Some(1), ..none }),
                ] {
                    assert!(
                        stopped.best().is_some() && stopped.notes[0].contains("quickest feasible"),
                        "{name}"
                    );
                    let work = Some(stopped.ended.work);
                    assert_eq!(within(Limits { work, ..none }), stopped, "{name}");
                    assert_eq!(within(Limits { replay_until: work, ..none }), stopped, "{name}");
                }
            }
        }
    }

    #[test]
    fn a_limit_on_work_ends_a_long_construction_at_once() {
        let instance = Recipe { points: 2000, required: 50.0, ..Recipe::default() }.generate().unwrap();
        let limits = Limits { work: Some(30_000), ..Limits::default() };
        for name in ["grasp", "grasp1", "ils", "h1-ctp", "ctacs"] {
            let outcome = solved(&instance, &Job { limits, ..job(name) });
            assert!(
                outcome.best().is_some() && outcome.notes.len() == 1 && outcome.ended.work < 40_000,
                "{name}"
            );
        }
    }

    #[test]
    fn a_start_is_never_made_worse_and_must_be_feasible() {
        let instance = example();
        let good = solved(&instance, &job("ils")).best().unwrap().clone();
        for algorithm in fitting(&instance) {
            let limits = Limits { iterations: Some(1), ..Limits::default() };
            let job =
                Job { start: Some(good.tour.clone()), limits, reduce: true, seed: 9, ..Job::new(algorithm) };
            assert!(solved(&instance, &job).best().unwrap().length <= good.length);
        }
        let broken = Job { start: Some(vec![Point(0)]), ..job("ils") };
        assert!(solve(&instance, &broken, &mut Unwatched).unwrap_err().to_string().contains("not feasible"));
    }

    /// Values other than the default, small enough for a quick run.
    fn other_values(parameter: &Parameter) -> Vec<Value> {
        let mut values = match parameter.kind {
            Kind::Count { default, min, max } => {
                [min, min + 1, (2 * default).min(max)].map(Value::Count).to_vec()
            }
            Kind::Real { min, max, .. } => vec![Value::Real(min), Value::Real(max)],
            Kind::Switch { default } => vec![Value::Switch(!default)],
            Kind::Choice { options } => options.iter().copied().map(Value::Choice).collect(),
        };
        values.retain(|&value| value != parameter.default());
        values
    }

    #[test]
    fn every_parameter_changes_the_run() {
        let instances = [(30, 15.0), (60, 40.0), (200, 1.0), (90, 40.0)]
            .map(|(points, required)| one_of_each_problem(points, required))
            .concat();
        let mut ignored = Vec::new();
        for algorithm in ALGORITHMS {
            let mut usual = Job::new(algorithm);
            usual.limits = Limits { iterations: Some(40), work: Some(3_000_000), ..Limits::default() };
            // The prize methods come to a larger perturbation only after this many idle rounds.
            usual.settings.set("idle_rounds", "2").ok();
            let suited = instances.iter().filter(|instance| usual.check(instance).is_ok());
            let runs: Vec<_> =
                suited.map(|instance| (instance, LazyCell::new(|| solved(instance, &usual)))).collect();
            for (place, parameter) in algorithm.parameters.iter().enumerate() {
                let changes = |(instance, outcome): &(&Instance, LazyCell<Outcome, _>)| {
                    other_values(parameter).into_iter().any(|value| {
                        let mut changed = usual.clone();
                        changed.settings.0[place].1 = value;
                        solved(instance, &changed) != **outcome
                    })
                };
                if !runs.iter().any(changes) {
                    ignored.push((algorithm.name, parameter.name));
                }
            }
        }
        assert_eq!(ignored, []);
    }
}
