//! The colonies against their formulas, and under settings meant to break their arithmetic.

use crate::formats::parse_instance;
use crate::generators::Recipe;
use crate::model::{Instance, Overrides, Point, Problem, Space, Task};
use crate::registry::{self, Job};
use crate::search::{Depth, Event, Limits};
use crate::testing::{job, optimum, solved, steps_of, tiny_instance};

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
            solved(&rectangle(), &with(name, iterations, &[("ants", "2"), ("beta", "100")])).pheromone.edges;
        let level = |a, b| trails.level(trails.network.as_ref().unwrap().slot(Point(a), Point(b)));
        [(0, 1), (1, 2), (2, 3), (3, 0)].iter().for_each(|&(a, b)| assert_near(level(a, b), on_rim));
        [(0, 2), (1, 3)].iter().for_each(|&(a, b)| assert_near(level(a, b), on_diagonal));
    }
}

#[test]
fn pheromone_on_columns_follows_the_formulas() {
    // Greedy takes column 1, then 2, at cost 5; but column 2 alone, at cost 4, covers all three rows.
    let instance = parse_instance("3 2\n1 4\n2 1 2\n1 2\n1 2", &Overrides::default()).unwrap().instance;
    let outcome = solved(&instance, &with("scacs", 1, &[("q0", "1")]));
    assert_eq!(outcome.best().unwrap().tour, [Point(1)]);
    assert_near(outcome.pheromone.points.levels[0], 1.0 / 5.0);
    assert_near(outcome.pheromone.points.levels[1], 0.8 / 5.0 + 0.2 / 4.0);
}

#[test]
fn an_ant_is_offered_the_chances_of_the_transition_rule() {
    let weights = [1.0 / 9.0, 1.0 / 16.0, 1.0 / 25.0];
    let drawn = weights.map(|weight| weight / weights.iter().sum::<f64>());
    for (name, expected) in
        [("ant-system", drawn), ("acs", [0.9 + 0.1 * drawn[0], 0.1 * drawn[1], 0.1 * drawn[2]])]
    {
        let steps = steps_of(&rectangle(), &with(name, 1, &[]), Depth::Candidate);
        let offered = steps.iter().find_map(|step| {
            if let Event::Options { likeliest, .. } = &step.event { Some(likeliest) } else { None }
        });
        offered
            .unwrap()
            .iter()
            .zip(expected)
            .for_each(|(&(_, chance), expected)| assert_near(chance, expected));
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
        for algorithm in registry::fitting(&instance).filter(|algorithm| !algorithm.reduces) {
            let mut job = with(algorithm.name, 1, &[]);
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
            if extremes.iter().filter(|(name, value)| job.settings.set(name, value).is_ok()).count() > 0 {
                job.limits.iterations = Some(200);
            }
            let steps = steps_of(&instance, &job, Depth::Candidate);
            assert!(
                !format!("{:?}", &steps[steps.len().saturating_sub(400)..]).contains("NaN"),
                "{}",
                algorithm.name
            );
            let outcome = solved(&instance, &job);
            let levels = [&outcome.pheromone.edges.levels[..], &outcome.pheromone.points.levels].concat();
            assert!(outcome.best().is_some() && levels.iter().all(|level| level.is_finite() && *level > 0.0));
        }
    }
}

#[test]
fn the_stronger_ordering_methods_find_the_optimum_of_tiny_tours() {
    for instance in (0..600)
        .map(tiny_instance)
        .filter(|instance| instance.problem() == Problem::Tsp && instance.space().is_metric())
    {
        let (optimum, _) = optimum(&Task::whole(&instance));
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
    assert!(late.pheromone.edges.levels.len() < 20 * 400);
    assert!(solved(&instance, &with("gacs", 1, &[("ants", "1")])).best().is_some());
}

#[test]
fn a_method_refuses_at_once_what_is_too_large_for_it() {
    let instance = Recipe { points: 12_000, ..Recipe::default() }.generate().unwrap();
    assert!(job("h1-ctp").check(&instance).unwrap_err().to_string().contains("at most 5000"));
}
