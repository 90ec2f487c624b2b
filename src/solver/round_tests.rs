//! Tiny rounds with random combinations of the rules, against every walk that the check accepts.

use super::{Answer, Job, Reason, fitting};
use crate::algorithms::Family;
use crate::formats::{format_instance, parse_instance};
use crate::model::{Front, Instance, Limit, Part, Point, Score};
use crate::reductions::reduce;
use crate::scene::{Figure, Layout, Map, Palette, View};
use crate::search::{Depth, Limits};
use crate::testing::{Unwatched, best_plan, feasible_walks, job, moments_of, solved, tiny_round};
use crate::trade_off::{Swept, for_any_share, sweep};

fn agree(found: Option<Score>, best: Option<Score>) -> bool {
    match (found, best) {
        (Some(found), Some(best)) => !found.beats(best) && !best.beats(found),
        _ => found == best,
    }
}

fn assert_proves(method: &str, seeds: std::ops::Range<u64>) {
    let (mut with, mut without) = (0, 0);
    for instance in seeds.map(tiny_round).filter(|it| it.has_round_rules() && job(method).algorithm.fits(it))
    {
        let (outcome, best) = (solved(&instance, &job(method)), best_plan(&instance));
        let text = format_instance("ctp", &instance).unwrap();
        assert!(agree(outcome.best().map(|it| it.score()), best), "{outcome:?} is not {best:?} on\n{text}");
        assert!(
            outcome.is_optimal() || matches!(outcome.answer, Answer::Infeasible(_)),
            "{outcome:?} on\n{text}"
        );
        assert_eq!(outcome.covered_bound.is_some(), instance.has(Part::Budget) && best.is_some());
        *if best.is_some() { &mut with } else { &mut without } += 1;
    }
    assert!(with > 30 && without > 5, "{with} with a plan, and {without} without");
}

#[test]
fn auto_proves_the_best_plan_or_that_none_exists() {
    assert_proves("auto", 0..3000);
}

#[test]
fn so_does_the_flow_model() {
    assert_proves("flow-ilp", 0..500);
}

#[test]
fn so_does_branch_and_cut() {
    assert_proves("cut-ilp", 0..1500);
}

#[test]
fn every_heuristic_keeps_the_rules_that_it_accepts() {
    let limits = Limits { iterations: Some(3), ..Limits::default() };
    for instance in (0..300).map(tiny_round) {
        let best = best_plan(&instance);
        for algorithm in fitting(&instance).filter(|algorithm| algorithm.family != Family::Exact) {
            let found = solved(&instance, &Job { limits, ..Job::new(algorithm) }).best().map(|it| it.score());
            assert!(
                found.is_none_or(|found| best.is_some_and(|best| !found.beats(best))),
                "{}",
                instance.name
            );
            assert!(found.is_some() == best.is_some() || instance.may_have_no_tour(), "{}", instance.name);
        }
    }
}

#[test]
fn on_one_way_roads_grasp_and_ils_find_the_optimum_and_show_the_right_way_round() {
    let is_one_way =
        |it: &Instance| it.has(Part::Directions) && !it.has(Part::MissingRoads) && !it.has_choice_of_stops();
    let instances = Vec::from_iter(
        (0..8000).map(tiny_round).filter(|it| is_one_way(it) && job("ils").algorithm.fits(it)),
    );
    assert!(instances.len() > 20, "{}", instances.len());
    for (instance, method) in
        instances.iter().flat_map(|it| ["grasp", "ils", "grasp1", "grasp2"].map(|method| (it, method)))
    {
        assert!(
            agree(solved(instance, &job(method)).best().map(|it| it.score()), best_plan(instance)),
            "{method}"
        );
        let short = Job { limits: Limits { iterations: Some(5), ..Limits::default() }, ..job(method) };
        for (moment, _) in moments_of(instance, &short, Depth::Move) {
            for effect in &moment.step.event.effects {
                if let crate::search::Effect::Optimum(optimum) = effect
                    && moment.step.depth == Depth::Phase
                {
                    assert_eq!(
                        instance.length(&moment.frame.tour),
                        optimum.length,
                        "{method} on {}",
                        instance.name
                    );
                }
            }
        }
    }
}

#[test]
fn a_method_that_lacks_a_rule_names_those_that_have_it() {
    let instance = (0..).map(tiny_round).find(|it| it.has(Part::Routes) && !it.has(Part::Prizes)).unwrap();
    let refusal = job("ils").check(&instance).unwrap_err().to_string();
    assert_eq!(refusal, "ils does not handle limits on routes; these do: auto, flow-ilp");
}

#[test]
fn a_value_that_would_do_does_and_no_nearer_one() {
    let mut blamed = 0;
    for instance in (0..1500).map(tiny_round).filter(Instance::has_round_rules) {
        let reason = Reason::of(&instance, &solved(&instance, &job("auto")).answer, &mut Unwatched);
        for blame in
            reason.iter().flat_map(|reason| &reason.blames).filter(|it| it.limit != Limit::CoverRadius)
        {
            let step = if blame.limit.is_count() { 1.0 } else { 1e-4 };
            let nearer = blame.value + if blame.limit.is_minimum() { step } else { -step };
            let has_plan =
                |value: f64| blame.limit.set(&instance, Some(value)).is_ok_and(|it| best_plan(&it).is_some());
            assert!(
                has_plan(blame.value) && blame.is_tightest && !has_plan(nearer),
                "{blame:?} on {}",
                instance.name
            );
            blamed += 1;
        }
    }
    assert!(blamed > 100, "{blamed}");
}

#[test]
fn the_front_is_that_of_all_walks() {
    let limits = Limits { work: Some(300_000), ..Limits::default() };
    let is_simple = |it: &Instance| it.has(Part::Cover) && !it.has(Part::Prizes) && it.space().is_metric();
    for instance in (0..400).map(tiny_round).filter(is_simple) {
        let (free, mut all, mut found) = (for_any_share(&instance).unwrap(), Front::default(), Vec::new());
        let score =
            |tour: &[Point]| Score { covered: free.covered_population(tour), length: free.length(tour) };
        feasible_walks(&free).into_iter().for_each(|walk| _ = all.insert(score(&walk), || walk.clone()));
        let report = |_, _, tour: &[Point]| {
            found.insert(0, score(tour));
            true
        };
        sweep(&instance, Swept::People, Job { limits, ..job("auto") }, &mut Unwatched, report).unwrap();
        assert_eq!(found.len(), all.plans().len(), "{}: {found:?} against {all:?}", instance.name);
        assert!(found.iter().zip(all.plans()).all(|(found, (best, _))| agree(Some(*found), Some(*best))));
    }
}

#[test]
fn what_the_reductions_leave_has_as_good_a_plan() {
    for instance in (0..1500).map(tiny_round).filter(|it| it.obstacle().is_none()) {
        let reduced = reduce(&instance, &[]).instance().unwrap();
        assert!(agree(best_plan(&reduced), best_plan(&instance)), "{}", instance.name);
    }
}

#[test]
fn a_round_survives_being_saved_and_can_be_drawn() {
    for instance in (0..400).map(tiny_round) {
        for extension in ["ctp", "ron"] {
            let text = format_instance(extension, &instance).unwrap();
            assert_eq!(parse_instance(&text, &Default::default()).unwrap().instance, instance, "{text}");
        }
        let (layout, everywhere) = (Layout::of(&instance), Vec::from_iter(instance.points()));
        assert!(layout.positions.as_flattened().iter().all(|at| at.is_finite()));
        for tour in feasible_walks(&instance).into_iter().rev().take(1).chain([everywhere]) {
            let figure = Figure::of_tour(&instance, &tour);
            let scene =
                Map::new(&instance, &layout, &figure, View::still([800.0, 600.0], Palette::LIGHT)).scene();
            assert!(!format!("{scene:?}").contains("NaN"), "{}", instance.name);
        }
    }
}
