use std::cell::Cell;
use std::sync::Arc;

use super::Failure;
use super::IntegerSearch;
use super::basis::Status;
use super::lp::{Column, Row, Sense};
use super::simplex::Simplex;
use crate::generators::{Preset, Recipe};
use crate::model::{ChainLimits, Instance, Matrix, Part, ProblemData, Role, Space};
use crate::search::{Depth, Effect, Limits, Random, Search, Settings, Subject, TreeChange, Unwatched};
use crate::solver::{Answer, Job};
use crate::testing::{brute_force, job, solved, steps_of, tiny_of_any_problem, tiny_with_prizes};

thread_local! {
    /// Every so many calls of the solver fail; and how many there have been.
    static FAILING: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

pub(super) fn sabotage() -> Result<(), Failure> {
    let (every, calls) = FAILING.get();
    FAILING.set((every, calls + 1));
    if every > 0 && calls % every < 2 && calls >= 2 { Err(Failure::Numerical) } else { Ok(()) }
}

/// Without help from `auto`, so that the tree must find the optimum itself, and a wrong cut would show.
fn unaided() -> Job {
    let mut job = job("cut-ilp");
    job.settings.set("heuristic", "false").unwrap();
    job
}

fn middling(seed: u64) -> Instance {
    let preset = ["default", "GV", "prize", "generalized", "salesman"][seed as usize % 5];
    let recipe = Preset::named(preset).unwrap().recipe;
    let required = if seed.is_multiple_of(3) { 0.0 } else { recipe.required };
    Recipe {
        points: 30 + seed as usize % 23,
        seed,
        required,
        nearest: (preset == "salesman").then_some(3),
        ..recipe
    }
    .generate()
    .unwrap()
}

#[test]
fn tiny_instances_of_every_problem_agree_with_brute_force() {
    let (mut short_tours, mut without_required, mut refuted) = (0, 0, 0);
    for (seed, instance) in (0..2400).map(tiny_of_any_problem).enumerate() {
        let optimum = brute_force(&instance);
        let jobs =
            [unaided(), job("cut-ilp"), job("flow-ilp")].map(|job| Job { reduce: seed % 8 < 4, ..job });
        for job in jobs.iter().take(if seed < 400 { 3 } else { 2 }).filter(|job| job.check(&instance).is_ok())
        {
            let outcome = solved(&instance, job);
            let found = outcome.best().map(|best| best.length);
            assert!(
                (found.unwrap_or(-1.0) - optimum.unwrap_or(-1.0)).abs() < 1e-9,
                "{} on {seed}: {found:?}, {optimum:?}",
                job.algorithm.name
            );
            assert!(
                outcome.is_optimal() && outcome.bound == found
                    || matches!(outcome.answer, Answer::Infeasible(_)),
                "{} on {seed}",
                job.algorithm.name
            );
            short_tours += usize::from(outcome.best().is_some_and(|best| best.tour.len() < 3));
            refuted += usize::from(found.is_none() && instance.obstacle().is_none());
        }
        without_required += usize::from(!instance.has(Part::Chains) && instance.count(Role::Required) == 0);
    }
    assert!(
        short_tours > 100 && without_required > 100 && refuted > 0,
        "{short_tours} {without_required} {refuted}"
    );
}

#[test]
fn the_tree_alone_finds_what_auto_finds_and_no_bound_on_the_way_exceeds_it() {
    let (mut branched, mut on_groups, mut priced) = (0, 0, 0);
    for instance in (0..40).map(middling) {
        let length = solved(&instance, &job("auto")).best().unwrap().length;
        let outcome = solved(&instance, &unaided());
        assert!(outcome.is_optimal() && outcome.best().unwrap().length <= length + 1e-6, "{}", instance.name);
        for step in steps_of(&instance, &unaided(), Depth::Phase) {
            match step.event.effects[..] {
                [Effect::Bound(bound)] => assert!(bound <= length + 1e-6, "{}", instance.name),
                [Effect::Tree(TreeChange::Split { subject: Subject::Group(_), .. })] => on_groups += 1,
                [Effect::Tree(TreeChange::Split { .. })] => branched += 1,
                _ => priced += usize::from(step.line == Some(super::BRANCH_AND_CUT.add_edges)),
            }
        }
    }
    assert!(branched > 40 && on_groups > 3 && priced > 5, "{branched} {on_groups} {priced}");
}

#[test]
fn a_stopped_or_failing_search_keeps_its_tour_and_lowers_its_claim() {
    let (mut stopped, mut failed) = (0, 0);
    for instance in (0..15).map(middling) {
        FAILING.set((0, 0));
        let whole = solved(&instance, &unaided());
        let optimum = whole.best().unwrap().length;
        let limits = Limits { work: Some(whole.ended.work / 2), ..Limits::default() };
        let half = solved(&instance, &Job { limits, ..unaided() });
        FAILING.set((7, 0));
        for (outcome, unproven) in [(half, &mut stopped), (solved(&instance, &unaided()), &mut failed)] {
            let length = outcome.best().unwrap().length;
            assert!(
                outcome.bound.unwrap() <= optimum + 1e-6
                    && (!outcome.is_optimal() || length <= optimum + 1e-6),
                "{}",
                instance.name
            );
            assert_eq!(outcome.notes.iter().any(|note| note.contains("no proof")), !outcome.is_optimal());
            *unproven += usize::from(!outcome.is_optimal());
        }
    }
    assert!(stopped > 10 && failed > 5, "{stopped} {failed}");
}

#[test]
fn prizes_that_are_met_or_missed_by_a_hair_are_decided_exactly() {
    for (seed, instance) in (0..400).map(tiny_with_prizes).enumerate() {
        let mut random = Random::new(seed as u64);
        let prizes = instance.points().map(|_| random.pick(&[1.0, 1e7, 1e7 + 2.0, 1e8])).collect();
        let instance = instance.with_prizes(prizes, 0.0).unwrap();
        let some = instance.those_that(Instance::may_visit).into_iter().filter(|_| random.below(3) > 0);
        let min_prize = instance.total_prize(some) + (seed % 2) as f64;
        let instance = instance.with_min_prize(min_prize).unwrap();
        if instance.obstacle().is_none() {
            let (outcome, optimum) = (solved(&instance, &unaided()), brute_force(&instance).unwrap());
            assert!(outcome.is_optimal() && (outcome.bound.unwrap() - optimum).abs() < 1e-9, "{seed}");
        }
    }
}

#[test]
fn a_run_that_is_stopped_at_once_still_has_a_bound() {
    for name in ["cut-ilp", "flow-ilp"] {
        let limits = Limits { work: Some(1), ..Limits::default() };
        let outcome = solved(&middling(1), &Job { limits, ..job(name) });
        assert!(outcome.best().is_some() && outcome.bound.is_some() && !outcome.is_optimal());
        assert!(outcome.notes[1].contains("no proof, because the run was stopped"));
    }
}

/// Roads of about 10⁻¹¹ or 10⁶ among huge numbers for "no road", with prizes and limits as far from 1.
#[test]
fn proofs_hold_whatever_the_unit_of_the_numbers() {
    for seed in 0..400 {
        let (mut instance, mut random) = (tiny_of_any_problem(seed), Random::new(seed));
        let (unit, no_road) = random.pick(&[(1e-12, 1.0), (1e-12, 1e15), (1e5, 1e15)]);
        let mut matrix = Matrix::zeros(instance.size());
        for (row, column) in (0..instance.size()).flat_map(|row| (0..row).map(move |column| (row, column))) {
            let distance = random.between(1, 100) as f64 * unit;
            matrix.set(row, column, if random.below(4) == 0 { no_road } else { distance });
        }
        instance = instance.with_space(Space::Listed { matrix, drawn_at: None }).unwrap();
        if instance.has(Part::Chains) {
            let limits = ChainLimits { max_length: Some(130.0 * unit), ..instance.chain_limits() };
            instance = instance.with_chain_limits(limits).unwrap();
        }
        if instance.min_prize() > 0.0 {
            let (prizes, min_prize) =
                (instance.prizes().iter().map(|prize| prize * unit).collect(), instance.min_prize() * unit);
            instance = instance.with_prizes(prizes, min_prize).unwrap();
        }
        if instance.radius().is_some() {
            instance = instance.clone().with_radius(instance.least_radius()).unwrap();
        }
        let optimum = brute_force(&instance);
        for job in [unaided(), job("flow-ilp")].iter().filter(|job| job.check(&instance).is_ok()) {
            let (outcome, name) = (solved(&instance, job), &job.algorithm.name);
            match optimum {
                Some(optimum) => assert!(
                    outcome.is_optimal() && outcome.bound.unwrap() <= optimum * (1.0 + 1e-8),
                    "{name} on {seed}: {optimum}, {outcome:?}"
                ),
                None => assert!(matches!(outcome.answer, Answer::Infeasible(_)), "{name} on {seed}"),
            }
        }
    }
}

#[test]
fn several_threads_prove_the_same_length_and_do_so_the_same_way_each_time() {
    let instance =
        Recipe { points: 200, seed: 5, required: 60.0, cover: 20.0, ..Recipe::default() }.generate().unwrap();
    let (alone, job) = (solved(&instance, &unaided()), Job { threads: 3, ..unaided() });
    let together = solved(&instance, &job);
    assert!(together.is_optimal() && (together.bound.unwrap() - alone.bound.unwrap()).abs() < 1e-6);
    assert_ne!(together.ended.iteration, alone.ended.iteration, "the proof is too small for threads");
    assert_eq!(together, solved(&instance, &job));
}

/// Small whole factors make many programs degenerate, and many infeasible.
#[test]
fn the_simplex_method_agrees_with_another_solver_from_any_basis() {
    let (instance, settings, mut observer) = (middling(0), Settings::defaults(&[]), Unwatched);
    let (data, started) = (ProblemData::whole(&instance), crate::platform::Instant::now());
    let (search, mut infeasible) =
        (&mut Search::new(&data, &settings, 1, Limits::default(), &mut observer, started), 0);
    for mut random in (0..600).map(Random::new) {
        let (width, height) = (random.between(1, 14), random.between(1, 9));
        let column = |_| Column { is_integer: false, ..Column::binary(random.below(9) as f64 - 2.0, None) };
        let mut columns = Vec::from_iter((0..width).map(column));
        let row = |_| {
            let terms = (0..width as u32)
                .map(|column| (column, random.pick(&[0.0, 0.0, 1.0, 1.0, 2.0, -1.0])))
                .collect();
            Row::merging(
                terms,
                random.pick(&[Sense::AtLeast, Sense::Equal, Sense::AtMost]),
                random.below(4) as f64,
            )
        };
        let rows = Vec::from_iter((0..height).map(row));
        let statuses =
            (0..width + height).map(|_| random.pick(&[Status::Low, Status::High, Status::Basic])).collect();
        let mut simplex = Simplex::new(&columns, rows.iter().cloned().map(Arc::new).collect(), statuses);
        for fixed in 0..width.min(3) {
            let ours = simplex.solve(search).map(|()| [simplex.objective, simplex.duals().bound]);
            match IntegerSearch::start(search, &columns, &rows).map(|theirs| theirs.best().unwrap()) {
                Ok(values) => {
                    let cost: f64 =
                        values.iter().zip(&columns).map(|(value, column)| value * column.cost).sum();
                    assert!(ours.unwrap().iter().all(|ours| (ours - cost).abs() < 1e-6), "{ours:?}, {cost}");
                }
                Err(failure) => {
                    assert_eq!((ours, failure), (Err(Failure::Infeasible), Failure::Infeasible));
                    infeasible += 1;
                    break;
                }
            }
            let value = random.below(2) as f64;
            (columns[fixed].low, columns[fixed].high) = (value, value);
            simplex.fix(fixed, value);
        }
    }
    assert!((100..500).contains(&infeasible), "{infeasible}");
}
