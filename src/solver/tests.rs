use std::cell::LazyCell;

use super::*;
use crate::generators::{Preset, Recipe};
use crate::model::{Part, Point};
use crate::search::Limits;
use crate::search::{Kind, Parameter, Stopped, Value};
use crate::testing::{Unwatched, job, optimum, set_covering_instance, solved, tiny_instance};

fn example() -> Instance {
    Recipe::default().generate().unwrap()
}

#[test]
fn tiny_instances_agree_with_brute_force() {
    for seed in 0..450 {
        let instance = tiny_instance(seed);
        let (optimum, _) = optimum(&ProblemData::whole(&instance));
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
            let job = Job { limits, reduce: instance.size() % 2 == 0, ..Job::new(algorithm.clone()) };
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
        fn poll(&mut self, _now: Stamp) -> Result<(), Stopped> {
            Err(Stopped)
        }
    }
    for instance in one_of_each_problem(90, 15.0).iter().filter(|instance| !instance.has(Part::Chains)) {
        for algorithm in fitting(instance) {
            let (name, none) = (&algorithm.name, Limits::default());
            let within = |limits| solved(instance, &Job { limits, ..Job::new(algorithm.clone()) });
            for stopped in [
                solve(instance, &Job::new(algorithm.clone()), &mut Impatient).unwrap(),
                within(Limits { seconds: Some(0.0), ..none }),
                within(Limits { work: Some(1), ..none }),
            ] {
                assert!(stopped.best().is_some() && stopped.notes[0].contains("quickest feasible"), "{name}");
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
        let job = Job {
            start: Some(good.tour.clone()),
            limits,
            reduce: true,
            seed: 9,
            ..Job::new(algorithm.clone())
        };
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
    for algorithm in all() {
        let mut usual = Job::new(algorithm.clone());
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
                ignored.push((algorithm.name.clone(), parameter.name));
            }
        }
    }
    assert_eq!(ignored, []);
}
