use super::annealer::Annealer;
use super::crossover::{Crossover, Genome};
use super::graph::{Cost, Graph, Node};
use super::sets::{Choices, Layers};
use super::whole::whole_graph;
use crate::algorithms::Algorithm;
use crate::generators::{Preset, Recipe, Scatter};
use crate::model::{
    ChainLimits, Instance, Matrix, Metric, Point, Problem, ProblemData, Reach, Role, SetCovering, Space,
};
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

/// Each point is in the set of the nearest of the first few, as in GTSPLIB.
fn in_sets(seed: u64, sets: usize, points: usize) -> Instance {
    let mut random = Random::new(seed);
    let at = Vec::from_iter((0..points).map(|_| [random.below(100_000), random.below(100_000)]));
    let (mut coordinates, mut members) = (String::new(), vec![String::new(); sets]);
    for (&[x, y], number) in at.iter().zip(1..) {
        let nearest =
            (0..sets).min_by_key(|&set| at[set][0].abs_diff(x).pow(2) + at[set][1].abs_diff(y).pow(2));
        coordinates += &format!("{number} {x} {y}\n");
        members[nearest.unwrap()] += &format!("{number} ");
    }
    let lists =
        String::from_iter(members.iter().zip(1..).map(|(members, set)| format!("{set} {members}-1\n")));
    let text = format!(
        "NAME: sets\nTYPE: GTSP\nDIMENSION: {points}\nGTSP_SETS: {sets}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{coordinates}GTSP_SET_SECTION\n{lists}"
    );
    crate::formats::parse_instance(&text, &Default::default()).unwrap().instance
}

/// Its first tour has one point of each set, or else every point.
fn graph_of<'a>(data: &'a ProblemData) -> Graph<'a> {
    let has_sets = data.instance.name == "sets";
    let stops = if has_sets { Point::all(data.to_cover.len()).collect() } else { data.visitable.clone() };
    let graph = whole_graph(data, stops, &mut |_| Ok(())).unwrap();
    assert!(graph.sets.is_some() || !has_sets);
    graph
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
    let has_capped_edge = inspection.length > 2.0 * instance.length(&graph.points[..graph.first_stops]);
    assert!((inspection.length - graph.length(cost as f64)).abs() < 1e-7 || has_capped_edge);
}

fn annealer<'a>(graph: &'a Graph, seed: u64) -> Annealer<'a> {
    let mut order: Vec<u32> = (0..graph.first_stops as u32).collect();
    Random::new(seed).sample(&mut order, usize::MAX);
    Annealer::new(graph, order, Random::new(seed))
}

#[test]
fn every_move_predicts_its_gain_and_every_undo_is_exact() {
    for instance in (0..2000)
        .map(tiny_instance)
        .chain((0..1000).map(tiny_with_prizes))
        .chain(recipes())
        .chain([in_sets(1, 40, 200), in_sets(2, 12, 400)])
    {
        let data = ProblemData::whole(&instance);
        let graph = graph_of(&data);
        let mut annealer = annealer(&graph, 1);
        // A unit of work allows one move, which must not lengthen the tour.
        let mut before = annealer.tour.cost;
        while !annealer.descend_for(1) {
            assert!(annealer.tour.cost <= before + 2, "{}", instance.name);
            assert_sound(&instance, &graph, &annealer.tour.stops(), annealer.tour.cost);
            before = annealer.tour.cost;
        }
        for kick in 0..2 * instance.size() {
            annealer.kick(if kick % 2 == 0 { 0.0 } else { 3.0 });
            assert_sound(&instance, &graph, &annealer.tour.stops(), annealer.tour.cost);
        }
    }
}

#[test]
fn every_child_is_a_feasible_tour_of_the_predicted_cost() {
    let (mut crossover, mut random, mut with_other_stops) = (Crossover::default(), Random::new(1), 0);
    for instance in recipes().chain([in_sets(1, 40, 200), in_sets(2, 12, 400)]) {
        let data = ProblemData::whole(&instance);
        let graph = graph_of(&data);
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
                child.adopt(&graph, &crossover.swaps, &crossover.layers.changes, change);
                assert_sound(&instance, &graph, &child.stops(), child.cost);
                with_other_stops += usize::from(child.order.len() != a.order.len());
            }
        }
    }
    assert!(with_other_stops > 20);
}

#[test]
fn tiny_instances_agree_with_brute_force_in_any_metric() {
    for instance in (0..600).map(tiny_instance).chain((1500..2100).map(tiny_of_any_problem)) {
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
fn prizes_are_kept_in_cells_and_chains_on_several_threads() {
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
fn threads_give_the_same_tour_every_time_on_islands_and_on_cells() {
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
    let job = Job { limits: Limits { work: Some(300_000), ..Limits::default() }, ..without_enumeration() };
    let is_missed = |instance: &Instance| match (solved(instance, &job).best(), best_plan(instance)) {
        (Some(found), Some(best)) => best.beats(found.score()),
        (found, best) => found.is_some() != best.is_some(),
    };
    let missed =
        (0..600).map(tiny_round).filter(|instance| instance.has_round_rules() && is_missed(instance));
    assert_eq!(Vec::from_iter(missed.map(|instance| instance.name)), [""; 0]);
}

#[test]
fn the_shortest_path_through_layers_is_the_best_of_all_choices() {
    for instance in (0..20).map(|seed| in_sets(seed, 12, 90)) {
        let data = ProblemData::whole(&instance);
        let graph = graph_of(&data);
        let mut choices = Choices::take_from(&graph, &mut Vec::from_iter(0..12));
        let cost =
            |[a, b, c]: [usize; 3]| graph.cost(0, a) + graph.cost(a, b) + graph.cost(b, c) + graph.cost(c, 4);
        let of =
            |node: Node| graph.sets.as_ref().unwrap().members[node].iter().map(|&member| member as usize);
        let least =
            of(1).flat_map(|a| of(2).flat_map(move |b| of(3).map(move |c| cost([a, b, c])))).min().unwrap();
        let mut layers = Layers::default();
        layers.path.extend(0..5);
        assert_eq!(layers.choose(&graph, &choices, usize::MAX), cost([1, 2, 3]) - least);
        layers.changes.iter().for_each(|&(node, member)| choices.set(node, member));
        assert_eq!(cost([1, 2, 3].map(|node| choices.of(node))), least);
    }
}

#[test]
fn many_sets_are_searched_in_cells_also_by_threads_that_share_a_path() {
    let instance = in_sets(1, 260, 900);
    assert!(repeatably(&instance, 5) < repeatably(&instance, 3));
}

#[test]
fn the_cheapest_cover_is_found_and_no_bound_exceeds_it() {
    let mut proven = 0;
    for mut random in (0..300).map(Random::new) {
        let (rows, count, unit) =
            (random.between(1, 14), random.between(1, 11), random.pick(&[1.0, 0.37, 1e-9, 1e9]));
        let mut masks = Vec::from_iter((0..count).map(|_| random.below(1 << rows) & random.below(1 << rows)));
        masks[0] |= masks.iter().fold((1 << rows) - 1, |missing, mask| missing & !mask);
        let costs = Vec::from_iter((0..count).map(|_| unit * random.below(9) as f64));
        let bits = |mask: usize| (0..16).filter(move |bit| mask >> bit & 1 == 1);
        let covers = (1..1 << count)
            .filter(|&chosen| bits(chosen).fold(0, |all, it| all | masks[it]) + 1 == 1 << rows);
        let least = covers.map(|chosen| bits(chosen).map(|it| costs[it]).sum()).fold(f64::INFINITY, f64::min);

        let columns = costs.iter().zip(&masks).map(|(&cost, &mask)| (cost, bits(mask).collect()));
        let instance = Instance::of_set_covering("", SetCovering::new(rows, columns.collect()).unwrap());
        let outcome = solved(&instance, &Job { reduce: random.below(2) == 0, ..job("auto") });
        assert!((outcome.best().unwrap().length - least).abs() < 1e-6 * unit, "{masks:?} {costs:?}");
        assert!(outcome.bound.unwrap_or(0.0) <= least + 1e-6 * unit);
        proven += usize::from(outcome.is_optimal());
    }
    assert!(proven > 50, "{proven}");
}

/// The distances are spread evenly over eighteen powers of ten.
#[test]
fn the_optimum_is_found_however_wide_the_range_of_a_matrix() {
    for (seed, kind) in (0..9).zip(["TSP", "CSP", "ATSP"].into_iter().cycle()) {
        let (mut random, size) = (Random::new(seed), if kind == "ATSP" { 11 } else { 25 });
        let (layout, count) =
            if kind == "ATSP" { ("FULL_MATRIX", size * size) } else { ("UPPER_ROW", size * (size - 1) / 2) };
        let numbers =
            String::from_iter((0..count).map(|_| format!("{:e} ", 10f64.powf(18.0 * random.unit() - 6.0))));
        let radius = if kind == "CSP" { "COVER_RADIUS: 0.0002\n" } else { "" };
        let text = format!(
            "TYPE: {kind}\nDIMENSION: {size}\n{radius}EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{numbers}"
        );
        let instance = crate::formats::parse_instance(&text, &Default::default()).unwrap().instance;
        // With directions, so few points are enumerated.
        let exact = solved(&instance, &job(if kind == "ATSP" { "auto" } else { "cut-ilp" }));
        let found = solved(&instance, &without_enumeration()).best().unwrap().length;
        assert!(
            exact.is_optimal() && found <= exact.bound.unwrap() * (1.0 + 1e-9),
            "{kind} {seed}: {found}, {exact:?}"
        );
    }
}

fn without_enumeration() -> Job {
    Job::new(Algorithm { run: std::sync::Arc::new(super::run_heuristic), ..super::algorithm() })
}

#[test]
fn a_start_with_thousands_of_needless_stops_shrinks_to_the_few_that_are_needed() {
    let recipe = Recipe { points: 3300, required: 0.0, cover: 0.1, radius: Some(900.0), ..Recipe::default() };
    let instance = recipe.generate().unwrap();
    let (start, limits) =
        (instance.those_that(Instance::may_visit), Limits { iterations: Some(12), ..Limits::default() });
    let outcome = solved(&instance, &Job { start: Some(start), limits, reduce: false, ..job("auto") });
    assert_eq!(outcome.best().unwrap().tour.len(), 1);
}
