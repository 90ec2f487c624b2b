use super::annealer::Annealer;
use super::crossover::{Crossover, Genome};
use super::graph::{Cost, Graph};
use super::whole_graph;
use crate::algorithms::Algorithm;
use crate::generators::{Preset, Recipe, Scatter};
use crate::model::{ChainLimits, Instance, Matrix, Metric, Point, Problem, ProblemData, Reach, Role, Space};
use crate::search::{Limits, Random};
use crate::solver::Job;
use crate::testing::{brute_force, job, solved, tiny_instance, tiny_of_any_problem, tiny_with_prizes};

fn recipes() -> impl Iterator<Item = Instance> {
    let shares = [(100.0, 0.0), (30.0, 40.0), (3.0, 50.0), (0.0, 60.0)]
        .into_iter()
        .zip([Scatter::Uniform, Scatter::Clustered].into_iter().cycle());
    shares
        .flat_map(|((required, cover), scatter)| {
            let real =
                Recipe { points: 200, required, cover, scatter, ..Recipe::default() }.generate().unwrap();
            let Space::Coordinates { at, .. } = real.space() else { unreachable!() };
            let at = at.iter().map(|at| at.map(|coordinate| coordinate / 10.0)).collect();
            let space = Space::Coordinates { metric: Metric::Euclidean, at, unrounded: false };
            let reach = Reach::Radius(real.least_radius() / 10.0 + 1.0);
            let rounded = Instance::new(&real.name, real.problem(), space, real.roles(), reach).unwrap();
            [real, rounded]
        })
        .chain([25.0, 75.0].map(|prize_share| {
            Recipe { points: 400, prize_share, ..Preset::named("prize").unwrap().recipe }.generate().unwrap()
        }))
}

/// The order is a feasible tour, and `cost`, which was kept by differences, is what its edges add up to.
fn assert_sound(instance: &Instance, graph: &Graph, order: &[u32], cost: Cost) {
    let edges = order.iter().zip(order.iter().cycle().skip(1));
    assert_eq!(
        edges.map(|(&a, &b)| graph.cost(a as usize, b as usize)).sum::<Cost>(),
        cost,
        "{}",
        instance.name
    );
    let inspection = instance.inspect(&graph.stops(order));
    assert_eq!(inspection.faults, [], "{}", instance.name);
    assert!((inspection.length - graph.length(cost as f64)).abs() < 1e-7);
}

fn annealer<'a>(graph: &'a Graph, seed: u64) -> Annealer<'a> {
    let mut order: Vec<u32> = (0..graph.first_stops as u32).collect();
    Random::new(seed).sample(&mut order, usize::MAX);
    Annealer::new(graph, order, Random::new(seed))
}

#[test]
fn every_move_predicts_its_gain_and_every_undo_is_exact() {
    for instance in (0..2000).map(tiny_instance).chain((0..1000).map(tiny_with_prizes)).chain(recipes()) {
        let data = ProblemData::whole(&instance);
        let graph = whole_graph(&data, data.visitable.clone(), &mut |_| Ok(())).unwrap();
        let mut annealer = annealer(&graph, 1);
        // A unit of work allows one move, which must not lengthen the tour.
        let mut before = annealer.tour.cost;
        while !annealer.descend_for(1) {
            assert!(annealer.tour.cost <= before + 2, "{}", instance.name);
            assert_sound(&instance, &graph, &annealer.tour.order, annealer.tour.cost);
            before = annealer.tour.cost;
        }
        for kick in 0..2 * instance.size() {
            annealer.kick(if kick % 2 == 0 { 0.0 } else { 3.0 });
            assert_sound(&instance, &graph, &annealer.tour.order, annealer.tour.cost);
        }
    }
}

#[test]
fn every_child_is_a_feasible_tour_of_the_predicted_cost() {
    let (mut crossover, mut random, mut with_other_stops) = (Crossover::default(), Random::new(1), 0);
    for instance in recipes() {
        let data = ProblemData::whole(&instance);
        let graph = whole_graph(&data, data.visitable.clone(), &mut |_| Ok(())).unwrap();
        let parent = |seed| {
            let mut annealer = annealer(&graph, seed);
            annealer.descend_for(u64::MAX);
            Genome::new(&graph, annealer.best, annealer.best_cost)
        };
        for seed in 0..12 {
            let (mut a, b) = (parent(seed), parent(seed + 100));
            for cycle in 0..crossover.find_cycles(&a, &b, &mut random) {
                let Some(change) = crossover.child(&graph, &mut a, cycle) else { continue };
                let mut child = a.clone();
                child.adopt(&graph, &crossover.swaps, change);
                assert_sound(&instance, &graph, &child.order, child.cost);
                with_other_stops += usize::from(child.order.len() != a.order.len());
            }
        }
    }
    assert!(with_other_stops > 20);
}

#[test]
fn tiny_instances_agree_with_brute_force_in_any_metric() {
    for instance in (0..1500).map(tiny_instance).chain((1500..3000).map(tiny_of_any_problem)) {
        let (found, optimum) =
            (solved(&instance, &job("auto")).best().map(|best| best.length), brute_force(&instance));
        assert!(
            (found.unwrap_or(-1.0) - optimum.unwrap_or(-1.0)).abs() < 1e-9,
            "{}: {found:?}, {optimum:?}",
            instance.name
        );
    }
}

/// Each stop of the far group saves next to nothing by leaving, and is worth more than any point near home.
#[test]
fn a_distant_group_is_dropped_as_a_whole() {
    let ring = |centre: f64, radius: f64, count: u32| {
        let angles = (0..count).map(move |step| f64::from(step) / f64::from(count) * std::f64::consts::TAU);
        angles.map(move |angle| [centre + radius * angle.cos(), radius * angle.sin()])
    };
    let space = Space::plane(ring(0.0, 100.0, 61).chain(ring(1000.0, 1.0, 20)));
    let roles = [vec![Role::Required], vec![Role::Optional; 80]].concat();
    let instance = Instance::new("group", Problem::Pcctp, space, &roles, Reach::Radius(0.0)).unwrap();
    let instance = instance.with_prizes([vec![0.0], vec![1.0; 60], vec![3.0; 20]].concat(), 60.0).unwrap();
    let start: Vec<Point> = [0].into_iter().chain(61..81).map(Point).collect();
    for seed in 1..=5 {
        let outcome = solved(&instance, &Job { seed, start: Some(start.clone()), ..job("auto") });
        assert_eq!(outcome.best().unwrap().tour, Point::all(61).collect::<Vec<_>>());
    }
}

#[test]
fn prizes_are_kept_in_pieces_and_chains_on_several_threads() {
    let with =
        |preset: &str, points| Recipe { points, ..Preset::named(preset).unwrap().recipe }.generate().unwrap();
    let long = with("prize", 12_000);
    assert!(repeatably(&long, 2) < 0.9 * repeatably(&long, 0));
    let chains = with("black-white", 60);
    assert!(repeatably(&chains, 100) <= repeatably(&chains, 20));
}

fn repeatably(instance: &Instance, iterations: u64) -> f64 {
    let job = Job {
        threads: 3,
        limits: Limits { iterations: Some(iterations), ..Limits::default() },
        ..job("auto")
    };
    let outcome = solved(instance, &job);
    assert_eq!((outcome.ended.iteration, &outcome), (iterations, &solved(instance, &job)));
    outcome.best().unwrap().length
}

#[test]
fn threads_give_the_same_tour_every_time_on_islands_and_on_pieces() {
    let short = Recipe { points: 600, ..Recipe::default() }.generate().unwrap();
    assert!(repeatably(&short, 40) < 0.9 * repeatably(&short, 0));
    let long = Recipe { points: 20_000, required: 20.0, cover: 40.0, radius: None, ..Recipe::default() }
        .generate()
        .unwrap();
    assert!(repeatably(&long, 2) < 0.9 * repeatably(&long, 0));
}

#[test]
fn stops_that_cover_a_vast_number_of_points_are_never_listed() {
    let instance = Recipe { points: 14_000, required: 0.0, radius: Some(220.0), ..Recipe::default() }
        .generate()
        .unwrap();
    assert!(matches!(ProblemData::whole(&instance).coverage, crate::model::Coverage::OnDemand { .. }));
    assert!(repeatably(&instance, 6) < repeatably(&instance, 0));
}

#[test]
fn thousands_of_coincident_or_collinear_points_do_not_slow_it_down() {
    for (spacing, expected) in [(0.0, 0.0), (1.0, 8.0)] {
        let space = Space::plane((0..4000).map(|point| [spacing * f64::from(point % 5), 0.0]));
        let instance = crate::testing::tsp(space);
        let outcome = solved(
            &instance,
            &Job { limits: Limits { iterations: Some(0), ..Limits::default() }, ..job("auto") },
        );
        assert!(outcome.best().unwrap().length == expected && outcome.ended.work < 20 * 4000);
    }
}

#[test]
fn tight_chains_are_found_where_the_costs_obey_no_geometry() {
    let mut feasible = 0;
    for seed in 0..150 {
        let (mut random, mut matrix) = (Random::new(seed), Matrix::zeros(7));
        (0..7).for_each(|row| {
            (0..row).for_each(|column| matrix.set(row, column, random.pick(&[0.0, 0.0, 1.0, 5.0, 1e4])))
        });
        let roles = [[Role::Black; 2].as_slice(), &[Role::White; 5]].concat();
        let space = Space::Listed { matrix, drawn_at: None };
        let limits =
            ChainLimits { max_whites: Some(3), max_length: Some(random.pick(&[1.2, 5.0, 10_001.0])) };
        let instance = Instance::new("tight", Problem::Bwtsp, space, &roles, Reach::Radius(0.0)).unwrap();
        let instance = instance.with_chain_limits(limits).unwrap();
        let optimum = brute_force(&instance);
        assert_eq!(solved(&instance, &job("auto")).best().map(|best| best.length), optimum, "{seed}");
        feasible += usize::from(optimum.is_some());
    }
    assert!(feasible > 50);
}

/// Enumeration would settle these, so here it is passed by.
#[test]
fn the_searches_for_rounds_find_the_best_of_tiny_ones() {
    use crate::testing::{best_plan, tiny_round};
    let algorithm = Algorithm { run: std::sync::Arc::new(super::run_heuristic), ..super::algorithm() };
    let job = Job { limits: Limits { work: Some(300_000), ..Limits::default() }, ..Job::new(algorithm) };
    let is_missed = |instance: &Instance| match (solved(instance, &job).best(), best_plan(instance)) {
        (Some(found), Some(best)) => best.beats(found.score()),
        (found, best) => found.is_some() != best.is_some(),
    };
    let missed =
        (0..600).map(tiny_round).filter(|instance| instance.has_round_rules() && is_missed(instance));
    assert_eq!(Vec::from_iter(missed.map(|instance| instance.name)), [""; 0]);
}
