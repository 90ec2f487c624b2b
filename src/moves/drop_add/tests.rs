use super::trial::DropAdd;
use super::{construction, descent, perturbation, two_opt};
use crate::generators::{Recipe, Scatter};
use crate::model::{Instance, Point, ProblemData, tour};
use crate::moves::{LinkedTour, insertion};
use crate::platform::Instant;
use crate::search::{Limits, Search};
use crate::testing::{Unwatched, job, tiny_instance};

/// Runs a test on a first tour for many tiny instances and a few that are large enough for neighbour lists.
fn on_many_routes(test: impl for<'a> Fn(&mut Search<'a>, LinkedTour<'a>)) {
    let larger = [(Scatter::Uniform, 40.0), (Scatter::Clustered, 40.0), (Scatter::Uniform, 3.0)].map(
        |(scatter, required)| Recipe { points: 400, required, cover: 30.0, scatter, ..Recipe::default() },
    );
    for instance in (0..1500).map(tiny_instance).chain(larger.map(|recipe| recipe.generate().unwrap())) {
        let (data, settings, mut observer) = (ProblemData::whole(&instance), job("ils").settings, Unwatched);
        let mut search = Search::new(&data, &settings, 1, Limits::default(), &mut observer, Instant::now());
        let route = match instance.size() % 2 {
            0 => construction::greedy_cover(&mut search, 3),
            _ => construction::imd_maxmin(&mut search, 0.5),
        };
        test(&mut search, route.unwrap());
    }
}

fn assert_sound(instance: &Instance, route: &LinkedTour) {
    let inspection = instance.inspect(&route.tour());
    assert_eq!(inspection.faults, [], "{}", instance.name);
    assert!((inspection.length - route.length()).abs() < 1e-7, "{}", instance.name);
}

#[test]
fn cheapest_insertion_finds_the_cheapest_place() {
    on_many_routes(|search, mut route| {
        two_opt::two_opt(search, &mut route, job("ils").algorithm.pseudo_code.first_line()).unwrap();
        let (instance, stops) = (search.data.instance, route.tour());
        for point in search.data.optional().filter(|&point| !route.visits(point)) {
            let detour = |[a, b]: [Point; 2]| {
                instance.distance(a, point) + instance.distance(point, b) - instance.distance(a, b)
            };
            let least = tour::edges(&stops).map(detour).fold(f64::INFINITY, f64::min);
            let found = insertion::cheapest(search, &route, point).unwrap();
            assert!((found.cost - least).abs() < 1e-9 && (detour(found.between) - least).abs() < 1e-9);
        }
    });
}

#[test]
fn drop_add_predicts_its_length_and_can_be_undone() {
    on_many_routes(|search, mut route| {
        let (before, mut trial) = (route.clone(), DropAdd::default());
        for k in [1, 2, 3, 4].repeat(5) {
            let dropped = search.random.sample(&mut route.tour(), k).to_vec();
            trial.make(search, &mut route, &dropped).unwrap();
            assert_sound(search.data.instance, &route);
            trial.undo(search, &mut route);
            assert_eq!(tour::canonical(route.tour()), tour::canonical(before.tour()));
            assert_eq!(route.length(), before.length());
        }
    });
}

#[test]
fn the_descent_ends_where_no_two_opt_move_helps() {
    on_many_routes(|search, mut route| {
        let (instance, before) = (search.data.instance, route.length());
        descent::vnd(search, &mut route).unwrap();
        assert_sound(instance, &route);
        assert!(route.length() <= before);
        let edges: Vec<_> = tour::edges(&route.tour()).collect();
        for (place, &[a, b]) in edges.iter().enumerate() {
            for &[c, d] in &edges[place + 1..] {
                let gain = instance.distance(a, b) + instance.distance(c, d)
                    - instance.distance(a, c)
                    - instance.distance(b, d);
                assert!(gain < 1e-7, "{}", instance.name);
            }
        }
    });
}

#[test]
fn perturbations_keep_the_tour_feasible() {
    on_many_routes(|search, mut route| {
        for _ in 0..10 {
            perturbation::perturb(search, &mut route).unwrap();
            assert_sound(search.data.instance, &route);
        }
    });
}

#[test]
fn pruning_leaves_no_needless_stop() {
    on_many_routes(|search, _| {
        let route = construction::imd_maxmin(search, 1.0).unwrap();
        assert_sound(search.data.instance, &route);
        assert!(route.stops().all(|stop| !route.can_spare(stop)));
    });
}
