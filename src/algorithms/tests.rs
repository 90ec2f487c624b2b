//! The methods against their formulas and listings, and under numbers meant to break their arithmetic.

use std::collections::BTreeMap;

use super::Family;
use crate::formats::parse_instance;
use crate::generators::{Preset, Recipe};
use crate::model::{ChainLimits, Instance, Matrix, Overrides, Part, Point, Problem, ProblemData, Space};
use crate::search::{Depth, Edit, Effect, Explanation, Limits, Random, TrailKind, Trails};
use crate::solver::{self, Job};
use crate::testing::{
    final_pheromone, job, moments_of, optimum, set_covering_instance, solved, steps_of, tiny_instance,
    tiny_of_any_problem,
};
use crate::trace::{Frame, Moment};

fn with(name: &str, iterations: u64, settings: &[(&str, &str)]) -> Job {
    let mut job = Job { limits: Limits { iterations: Some(iterations), ..Limits::default() }, ..job(name) };
    settings.iter().for_each(|(name, value)| job.settings.set(name, value).unwrap());
    job
}

/// Nearest-neighbour and optimal tours both go round the rim, of length 14; the diagonals have length 5.
fn rectangle() -> Instance {
    let space = Space::plane([[0.0, 0.0], [3.0, 0.0], [3.0, 4.0], [0.0, 4.0]]);
    crate::testing::tsp(space)
}

fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-12 * expected, "{found} is not {expected}");
}

/// With so much greed, every ant goes round the rim.
#[test]
fn pheromone_on_edges_follows_the_formulas() {
    let (first, laid) = (1.0 / (4.0 * 14.0), 1.0 / 14.0);
    let acs_after_one = 0.9 * first + 0.1 * laid;
    let worn_twice = 0.9 * (0.9 * acs_after_one + 0.1 * first) + 0.1 * first;
    let greatest = laid / 0.02;
    for (name, iterations, on_rim, on_diagonal) in [
        ("ant-system", 1, 0.5 * first + 2.0 * laid, 0.5 * first),
        ("elitist-ant-system", 1, 0.5 * first + (2.0 + 4.0) * laid, 0.5 * first),
        ("rank-ant-system", 1, 0.9 * first + (5.0 + 4.0 + 6.0) * laid, 0.9 * first),
        ("max-min-ant-system", 1, greatest, 0.98 * greatest),
        ("max-min-ant-system", 200, greatest, greatest / 8.0),
        ("max-min-ant-system", 251, greatest, greatest),
        ("acs", 1, acs_after_one, first),
        ("acs", 2, 0.9 * worn_twice + 0.1 * laid, first),
    ] {
        let trails =
            final_pheromone(&rectangle(), &with(name, iterations, &[("ants", "2"), ("beta", "100")])).edges;
        let level = |a, b| trails.level(trails.network.as_ref().unwrap().slot(Point(a), Point(b)));
        [(0, 1), (1, 2), (2, 3), (3, 0)].iter().for_each(|&(a, b)| assert_near(level(a, b), on_rim));
        [(0, 2), (1, 3)].iter().for_each(|&(a, b)| assert_near(level(a, b), on_diagonal));
    }
}

#[test]
fn pheromone_on_columns_follows_the_formulas() {
    // Greedy takes column 1, then 2, at cost 5; but column 2 alone, at cost 4, covers all three rows.
    let instance = parse_instance("3 2\n1 4\n2 1 2\n1 2\n1 2", &Overrides::default()).unwrap().instance;
    let job = with("scacs", 1, &[("q0", "1")]);
    assert_eq!(solved(&instance, &job).best().unwrap().tour, [Point(1)]);
    let pheromone = final_pheromone(&instance, &job);
    assert_near(pheromone.points.levels[0], 1.0 / 5.0);
    assert_near(pheromone.points.levels[1], 0.8 / 5.0 + 0.2 / 4.0);
}

#[test]
fn an_ant_is_offered_the_chances_of_the_transition_rule() {
    let weights = [1.0 / 9.0, 1.0 / 16.0, 1.0 / 25.0];
    let drawn = weights.map(|weight| weight / weights.iter().sum::<f64>());
    for (name, expected) in
        [("ant-system", drawn), ("acs", [0.9 + 0.1 * drawn[0], 0.1 * drawn[1], 0.1 * drawn[2]])]
    {
        let (instance, job) = (rectangle(), with(name, 1, &[]));
        let mut offers = moments_of(&instance, &job, Depth::Candidate).map(|(_, why)| why.marks.candidates);
        let offered = offers.find(|candidates| !candidates.is_empty()).unwrap();
        assert_eq!(
            Vec::from_iter(offered.into_iter().map(|(_, chance)| chance)),
            expected.map(crate::words::per_cent)
        );
    }
}

#[test]
fn extreme_settings_and_coordinates_give_no_nan_and_no_hang() {
    let near = Recipe { points: 30, required: 20.0, ..Recipe::default() }.generate().unwrap();
    let mut space = near.space().clone();
    let Space::Coordinates { at, .. } = &mut space else { unreachable!() };
    at.iter_mut().for_each(|at| *at = at.map(|coordinate| coordinate * 2e4));
    (at[1], at[25], at[26]) = (at[0], at[0], at[2]);
    let far = near.with_space(space).unwrap();
    let far = far.clone().with_radius(far.least_radius()).unwrap();
    let heaped = far.clone().with_space(Space::plane([[1e7, 1e7]; 30])).unwrap();
    let free = parse_instance("2 3\n0 0 1e15\n2 1 3\n2 2 3", &Overrides::default()).unwrap().instance;

    for instance in [far, heaped, free] {
        for algorithm in solver::fitting(&instance) {
            let mut job = with(&algorithm.name, 1, &[]);
            let extremes = [
                ("beta", "50"),
                ("cover_beta", "50"),
                ("zeta", "20"),
                ("evaporation", "0.99"),
                ("alpha", "0.99"),
                ("rho", "0.99"),
                ("q0", "0"),
                ("ants", "2"),
            ];
            for (name, value) in extremes {
                if algorithm.parameters.iter().any(|parameter| parameter.name == name) {
                    job.settings.set(name, value).unwrap();
                    job.limits.iterations = Some(200);
                }
            }
            let steps = steps_of(&instance, &job, Depth::Candidate);
            assert!(
                !format!("{:?}", &steps[steps.len().saturating_sub(400)..]).contains("NaN"),
                "{}",
                algorithm.name
            );
            let mut first_steps = moments_of(&instance, &job, Depth::Candidate).take(400);
            assert!(!first_steps.any(|(_, why)| why.caption.contains("NaN")), "{}", algorithm.name);
            let (outcome, pheromone) = (solved(&instance, &job), final_pheromone(&instance, &job));
            let levels = [&pheromone.edges.levels[..], &pheromone.points.levels].concat();
            assert!(outcome.best().is_some() && levels.iter().all(|level| level.is_finite() && *level > 0.0));
        }
    }
}

#[test]
fn the_stronger_ordering_methods_find_the_optimum_of_tiny_tours() {
    let tiny = (0..).map(tiny_instance);
    for instance in
        tiny.filter(|instance| instance.problem() == Problem::Tsp && instance.space().is_metric()).take(35)
    {
        let (optimum, _) = optimum(&ProblemData::whole(&instance));
        for name in ["mgeni", "gacs", "max-min-ant-system"] {
            assert!(
                (solved(&instance, &job(name)).best().unwrap().length - optimum).abs() < 1e-9,
                "{name}, {}",
                instance.name
            );
        }
    }
}

#[test]
fn a_colony_works_on_neighbour_lists_beyond_the_size_of_the_thesis() {
    let instance =
        Recipe { points: 400, required: 100.0, cover: 0.0, ..Recipe::default() }.generate().unwrap();
    let [early, late] = [1, 150].map(|iterations| solved(&instance, &with("acs", iterations, &[])));
    assert!(late.best().unwrap().length < 0.95 * early.best().unwrap().length);
    assert!(final_pheromone(&instance, &with("acs", 1, &[])).edges.levels.len() < 20 * 400);
    assert!(solved(&instance, &with("gacs", 1, &[("ants", "1")])).best().is_some());
}

#[test]
fn the_first_trail_can_be_divided_by_n() {
    let first_trail = |instance: &Instance, name, choice| {
        let pheromone = final_pheromone(instance, &with(name, 1, &[("first_trail", choice)]));
        pheromone.edges.elsewhere + pheromone.points.elsewhere
    };
    assert_near(first_trail(&rectangle(), "gacs", "1/L"), 1.0 / 14.0);
    assert_near(first_trail(&rectangle(), "gacs", "1/nL"), 1.0 / (4.0 * 14.0));
    let columns = parse_instance("3 2\n1 4\n2 1 2\n1 2\n1 2", &Overrides::default()).unwrap().instance;
    assert_near(first_trail(&columns, "scacs", "1/nL"), 1.0 / (2.0 * 5.0));
    let unpruned =
        solved(&columns, &with("scacs", 1, &[("q0", "1"), ("heuristic", "column"), ("prune", "false")]));
    assert_eq!(unpruned.best().unwrap().length, 5.0);
}

#[test]
fn consecutive_drop_sets_are_runs_of_the_tour() {
    let instance =
        Recipe { points: 30, required: 100.0, cover: 0.0, ..Recipe::default() }.generate().unwrap();
    let job = with("vnd", 1, &[("drop_sets", "consecutive"), ("two_opt", "false")]);
    let tour = solved(&instance, &job).best().unwrap().tour.clone();
    let trials = moments_of(&instance, &job, Depth::Candidate).filter(|(_, why)| why.marks.trial.is_some());
    let refused = Vec::from_iter(trials.map(|(_, why)| why.marks.leaving)).into_iter();
    // The last pass tries every set of four on the final tour.
    let mut last_pass: Vec<Vec<Point>> = refused.rev().take(30).collect();
    let mut runs: Vec<Vec<Point>> =
        [&tour[..], &tour[..3]].concat().windows(4).map(<[Point]>::to_vec).collect();
    for sets in [&mut last_pass, &mut runs] {
        sets.iter_mut().for_each(|set| set.sort_unstable());
        sets.sort_unstable();
    }
    assert_eq!(last_pass, runs);
}

#[test]
fn a_pruned_h1_tour_has_no_redundant_stop() {
    let instance = Recipe { points: 200, required: 2.0, ..Recipe::default() }.generate().unwrap();
    let redundant_stops = |prune| {
        let tour = solved(&instance, &with("h1-ctp", 1, &[("prune", prune)])).best().unwrap().tour.clone();
        let without = |place: usize| [&tour[..place], &tour[place + 1..]].concat();
        (0..tour.len()).filter(|&place| instance.inspect(&without(place)).faults.is_empty()).count()
    };
    assert!(redundant_stops("false") > 0 && redundant_stops("true") == 0);
}

/// Each distance is either ordinary or a huge number for "no road".
#[test]
fn rounding_never_passes_for_a_gain() {
    for seed in 0..240 {
        let (mut instance, mut random) = (tiny_of_any_problem(seed), Random::new(seed));
        let (mut matrix, no_road) = (Matrix::zeros(instance.size()), random.pick(&[1e9, 1e12, 1e15]));
        for (row, column) in (0..instance.size()).flat_map(|row| (0..row).map(move |column| (row, column))) {
            let distance = random.below(100) as f64 / 10.0;
            matrix.set(row, column, if random.below(5) < 2 { no_road } else { distance });
        }
        instance = instance.with_space(Space::Listed { matrix, drawn_at: None }).unwrap();
        if instance.has(Part::Chains) {
            let limits =
                ChainLimits { max_length: random.pick(&[None, Some(no_road)]), ..instance.chain_limits() };
            instance = instance.with_chain_limits(limits).unwrap();
        }
        if instance.radius().is_some() {
            instance = instance.clone().with_radius(instance.least_radius()).unwrap();
        }
        for algorithm in solver::fitting(&instance) {
            // A descent that cycles would use up all the work.
            const ENDLESS: u64 = 5_000_000;
            let mut job = with(&algorithm.name, 3, &[]);
            job.limits.work = Some(ENDLESS);
            // Where there is such a parameter, it keeps the test quick.
            job.settings.set("idle_rounds", "2").ok();
            let outcome = solved(&instance, &job);
            assert!(outcome.ended.work < ENDLESS, "{} on seed {seed}", algorithm.name);
        }
    }
}

fn loose_chains() -> Instance {
    Recipe { points: 30, gamma: 4.0, spare_whites: 5, ..Preset::named("black-white").unwrap().recipe }
        .generate()
        .unwrap()
}

#[test]
fn vns_perturbs_once_and_then_searches_all_five_neighbourhoods() {
    let (instance, job) = (loose_chains(), with("bw-vns1", 20, &[]));
    let captions = Vec::from_iter(moments_of(&instance, &job, Depth::Move).map(|(_, why)| why.caption));
    let iterations: Vec<_> = captions.split(|caption| caption.starts_with("Iteration")).collect();
    for iteration in &iterations[..20] {
        let count = |opening| iteration.iter().filter(|caption| caption.starts_with(opening)).count();
        assert!(count("As a perturbation") == 1 && count("Accepted") + count("Rejected") >= 5);
    }
}

#[test]
fn both_tours_of_a_construction_are_improved() {
    for name in ["bw-c2", "bw-c3", "bw-grasp1", "bw-vns2", "bw-vns3"] {
        let (instance, job) = (loose_chains(), with(name, 1, &[]));
        let taken_up =
            moments_of(&instance, &job, Depth::Move).filter(|(_, why)| why.caption.starts_with("Took up"));
        assert_eq!(taken_up.count(), 2, "{name}");
    }
}

#[test]
fn c3_ends_each_chain_within_its_length_and_puts_spare_blacks_last() {
    let (mut ended, mut spare) = (0, 0);
    for seed in 0..20 {
        let recipe = Recipe {
            points: 30,
            black: 30.0,
            gamma: 2.5,
            spare_whites: 5,
            seed,
            ..Preset::named("black-white").unwrap().recipe
        };
        let instance = recipe.generate().unwrap();
        let job = with("bw-grasp1", 1, &[("alpha", "1")]);
        for (Moment { step, frame, .. }, why) in moments_of(&instance, &job, Depth::Move) {
            let [Effect::Tour(Edit::Insert(black, [last_white, _]))] = step.event.effects[..] else {
                continue;
            };
            let mut from_black = frame.tour.iter().skip_while(|&&stop| stop != black);
            if why.caption.contains("ends a chain") {
                let chain = instance.chains(&frame.tour).into_iter().find(|chain| chain.end == black);
                let chain = chain.unwrap();
                let walked = chain.length - instance.distance(last_white, chain.end);
                let mut unused = instance.points().filter(|point| !frame.tour.contains(point));
                let could_fit = unused.any(|black| {
                    !instance.chain_limits().is_too_long(walked + instance.distance(last_white, black))
                });
                assert!(!instance.chain_limits().is_broken(&chain) || !could_fit, "seed {seed}");
                ended += 1;
            } else if why.caption.contains("which is required") {
                assert!(from_black.all(|&stop| instance.is_black(stop)), "seed {seed}");
                spare += 1;
            }
        }
    }
    assert!(ended > 40 && spare > 40, "{ended} {spare}");
}

#[test]
fn a_method_refuses_at_once_what_is_too_large_for_it() {
    let instance = Recipe { points: 12_000, ..Recipe::default() }.generate().unwrap();
    assert!(job("h1-ctp").check(&instance).unwrap_err().to_string().contains("at most 5000"));
}

/// The trails of one kind at the end of each round or iteration in which they change.
fn trails_of(moments: &[(Moment, Explanation)], kind: TrailKind) -> Vec<&Trails> {
    let mut all = Vec::from_iter(moments.iter().map(|(moment, _)| moment.frame.pheromone.on(kind)));
    all.retain(|trails| !trails.levels.is_empty());
    all.dedup();
    all
}

/// What the lesson on pheromone tells, and not for its seed alone.
#[test]
fn on_rival_stops_trails_form_fade_and_win() {
    let text = include_str!("../../instances/rival-stops.ctp");
    let instance = parse_instance(text, &Overrides::default()).unwrap().instance;
    for seed in 1..=3 {
        let job = Job { seed, ..job("ctacs").with_strong_trails() };
        let moments = Vec::from_iter(moments_of(&instance, &job, Depth::Iteration));
        let (best, _) = moments.last().unwrap().0.frame.best.clone().unwrap();
        for kind in [TrailKind::Points, TrailKind::Edges] {
            let history = trails_of(&moments, kind);
            let (first, last) = (history[0], history[history.len() - 1]);
            assert!(last.range().1 > 2.0 * first.range().1 && !last.are_flat(), "{seed} {kind:?}");

            let peak = |slot: usize| history.iter().map(|trails| trails.levels[slot]).fold(0.0, f64::max);
            let has_faded =
                |&slot: &usize| peak(slot) > 4.0 * last.first && last.levels[slot] < 0.6 * peak(slot);
            assert!((0..last.levels.len()).any(|slot| has_faded(&slot)), "{seed} {kind:?}");

            let mut strongest = Vec::from_iter(0..last.levels.len() as u32);
            strongest.sort_by(|&a, &b| last.level(Some(b)).total_cmp(&last.level(Some(a))));
            let on_best = last.slots_of(&best);
            let winners = strongest[..24].iter().filter(|slot| on_best.contains(slot)).count();
            assert!(winners >= 20, "{seed} {kind:?}: {winners}");
        }
        let ants = moments.iter().map(|(_, explanation)| explanation.marks.ants.len());
        assert_eq!(ants.filter(|&ants| ants == 10).count(), 30 + best.len());
    }
}

#[test]
fn the_usual_trails_of_the_thesis_are_flat_and_the_strong_ones_are_not() {
    let towns = Recipe { problem: Problem::Tsp, points: 20, ..Recipe::default() }.generate().unwrap();
    for (name, instance) in [("gacs", towns), ("scacs", set_covering_instance())] {
        let is_flat = |job: Job| {
            let pheromone = final_pheromone(&instance, &job);
            pheromone.points.are_flat() || pheromone.edges.are_flat()
        };
        assert!(is_flat(with(name, 10, &[])) && !is_flat(with(name, 10, &[]).with_strong_trails()), "{name}");
    }
}

#[test]
fn whatever_is_drawn_comes_from_the_list_on_show() {
    let small = |preset| Recipe { points: 16, ..Preset::named(preset).unwrap().recipe }.generate().unwrap();
    let (mut seen, mut drawn) = (BTreeMap::new(), 0);
    for instance in [
        small("default"),
        small("generalized"),
        small("prize"),
        small("black-white"),
        set_covering_instance(),
    ] {
        for method in solver::fitting(&instance).filter(|method| method.family != Family::Exact) {
            let mut job = with(&method.name, 1, &[]);
            (job.reduce, job.limits.work) = (false, Some(30_000));
            let (has_list, _) = seen.entry(method.name.clone()).or_insert((false, method.lists_candidates));
            let (mut frame, steps) = (Frame::default(), steps_of(&instance, &job, Depth::Candidate));
            for pair in steps.windows(2) {
                frame.apply(&pair[0]);
                let is_list = |effect: &Effect| matches!(effect, Effect::Candidates(_));
                let Some(list) =
                    frame.candidates.clone().filter(|_| pair[0].event.effects.iter().any(is_list))
                else {
                    continue;
                };
                *has_list = true;
                let mut after = frame.clone();
                after.apply(&pair[1]);
                let is_new = |point: &Point| after.stops().contains(point) && !frame.stops().contains(point);
                let new = Vec::from_iter(list.values.iter().filter(|(point, _)| is_new(point)));
                assert!(new.iter().all(|&&(_, value)| list.admits(value)), "{}", method.name);
                drawn += new.len();
                let total: f64 = list.values.iter().map(|(_, chance)| chance).sum();
                assert!(list.threshold.is_some() || (total - 1.0).abs() < 1e-9, "{}", method.name);
            }
        }
    }
    seen.retain(|_, (has_list, says_so)| has_list != says_so);
    assert!(seen.is_empty() && drawn > 100, "{seen:?} {drawn}");
}
