//! Tiny instances of every kind, and their optima by brute force.

use crate::model::{
    ChainLimits, Instance, Matrix, Metric, Part, Point, Problem, ProblemData, Reach, Role, Round,
    RouteLimits, Score, Space,
};
pub(crate) use crate::search::Unwatched;
use crate::search::{Depth, Effect, Event, Explanation, Observer, Pheromone, Random, Step};
use crate::solver::{self, Job, Outcome};
use crate::trace::{Frame, Moment, Optima, Progress};

/// A feasible instance of up to 9 points. Every third seed has real, rounded or arbitrary distances.
pub(crate) fn tiny_instance(seed: u64) -> Instance {
    let mut random = Random::new(seed);
    let size = random.between(1, 9);
    // A coarse grid makes coincident and collinear points common.
    let side = random.pick(&[3, 12, 1000]);
    let at = (0..size).map(|_| [random.below(side) as f64, random.below(side) as f64, 0.0]).collect();
    let space = match seed % 3 {
        0 => Space::Coordinates { metric: Metric::Real, at, unrounded: false },
        1 => Space::Coordinates { metric: Metric::Euclidean, at, unrounded: false },
        _ => {
            let mut matrix = Matrix::zeros(size);
            (0..size).for_each(|row| {
                (0..row).for_each(|column| matrix.set(row, column, random.below(side) as f64))
            });
            Space::Listed { matrix, drawn_at: None }
        }
    };
    let problem =
        random.pick(&[Problem::Ctp, Problem::Ctp, Problem::Ctp, Problem::Gctp, Problem::Csp, Problem::Tsp]);
    let mut roles: Vec<Role> = (0..size).map(|_| random.pick(problem.roles())).collect();
    if problem == Problem::Ctp {
        roles[0] = random.pick(&[Role::Required, Role::Optional]);
    }
    let instance = Instance::new(&format!("tiny{seed}"), problem, space, &roles, Reach::Nearest(2)).unwrap();
    if problem == Problem::Tsp || problem != Problem::Ctp && random.below(2) > 0 {
        return instance;
    }
    let radius = instance.least_radius() + random.pick(&[0.0, 0.1, 0.3]) * side as f64;
    instance.with_radius(radius).unwrap()
}

/// The same with prizes, of which any share from none to all may be needed.
pub(crate) fn tiny_with_prizes(seed: u64) -> Instance {
    let instance =
        (seed..).step_by(999).map(tiny_instance).find(|instance| instance.problem() == Problem::Ctp).unwrap();
    let mut random = Random::new(seed);
    let prizes = instance.points().map(|_| random.below(8) as f64 * 0.1).collect();
    let instance = instance.with_prizes(prizes, 0.0).unwrap();
    let on_offer = instance.total_prize(instance.those_that(Instance::may_visit).into_iter());
    instance.with_min_prize(on_offer * random.pick(&[0.0, 0.25, 0.5, 0.75, 1.0])).unwrap()
}

/// Up to 7 points, with limits so tight that often no tour exists.
pub(crate) fn tiny_black_and_white(seed: u64) -> Instance {
    let instance = (seed..).step_by(999).map(tiny_instance).find(|instance| instance.size() <= 7).unwrap();
    let mut random = Random::new(seed);
    let mut roles: Vec<Role> = instance.points().map(|_| random.pick(Problem::Bwtsp.roles())).collect();
    roles[0] = Role::Black;
    let far = instance.points().map(|point| instance.distance(Point(0), point)).fold(0.0, f64::max);
    let limits = ChainLimits {
        max_whites: random.pick(&[None, Some(1), Some(2), Some(3)]),
        max_length: random
            .pick(&[None, Some(1.0), Some(1.5), Some(2.0), Some(3.0)])
            .map(|factor| factor * far),
    };
    let instance = instance.with_roles(Problem::Bwtsp, &roles).unwrap().named(&format!("chains{seed}"), "");
    instance.with_chain_limits(limits).unwrap()
}

/// Up to five possible stops and a depot, with a random combination of the rules of a round. Often it has no plan.
pub(crate) fn tiny_round(seed: u64) -> Instance {
    let is_small = |instance: &Instance| instance.those_that(Instance::may_visit).len() <= 5;
    let all = (seed..).step_by(10_004).map(tiny_of_any_problem);
    let mut instance = all.filter(is_small).find(|it| it.size() > 2 || seed.is_multiple_of(9)).unwrap();
    let (mut random, size) = (Random::new(seed).fork(), instance.size());
    if random.below(2) == 0 {
        let missing = random.pick(&[0.0, 0.0, 0.25]);
        let road = |from, to| {
            let length =
                instance.distance(Point::at(from), Point::at(to)).round() + random.below(6).pow(2) as f64;
            if random.unit() < missing { f64::INFINITY } else { length }
        };
        let matrix = Matrix::directed(size, road);
        instance = instance.with_space(Space::Listed { matrix, drawn_at: None }).unwrap();
    }
    let roads = instance.points().map(|point| instance.distance(Point(0), point));
    let far = roads.filter(|road| road.is_finite()).fold(0.0, f64::max);
    let (mut round, has_cover) = (Round::default(), instance.has(Part::Cover));
    let mut maybe = |chance: f64, values: &[f64]| (random.unit() < chance).then(|| random.pick(values));
    let points = Vec::from_iter((0..size).map(|index| index as f64));
    if let Some(depot) = maybe(0.7, &points) {
        round.depot = Some(Point(depot as u32));
        round.limits = RouteLimits {
            max_stops: maybe(0.5, &[1.0, 2.0, 3.0]).map(|max| max as usize),
            max_routes: maybe(0.4, &[1.0, 2.0, 3.0]).map(|max| max as usize),
            max_length: maybe(0.4, &[1.5, 2.0, 2.5, 3.0]).map(|factor| factor * far),
            stop_length: maybe(0.4, &[0.1, 0.3]).map_or(0.0, |factor| factor * far),
        };
    }
    if has_cover {
        let unit = maybe(0.7, &[1.0, 0.1, 100_003.0, std::f64::consts::PI]);
        let people = unit
            .iter()
            .flat_map(|_| 0..size)
            .map(|_| maybe(0.9, &[1.0, 2.0, 3.0, 7.0]).unwrap_or(0.0) * unit.unwrap());
        round.people.populations = people.collect();
        round.people.min_share = maybe(0.4, &[0.0, 0.3, 0.5, 0.8, 1.0]);
        round.people.budget = maybe(0.3, &[0.0, 1.0, 2.0, 3.0]).map(|factor| factor * far);
        [round.must_stop, round.no_stop] =
            [(); 2].map(|()| Vec::from_iter(maybe(0.25, &points).map(|it| Point(it as u32))));
    }
    let round = if instance.has(Part::Chains) { Round::default() } else { round };
    instance.with_round(round).unwrap().named(&format!("round{seed}"), "")
}

/// Every order of every set of stops, cut into routes in every way, that passes the check.
pub(crate) fn feasible_walks(instance: &Instance) -> Vec<Vec<Point>> {
    let depot = instance.round().depot;
    let mut walks = vec![Vec::from_iter(depot)];
    for stop in instance.those_that(|it, point| it.may_visit(point) && Some(point) != depot) {
        let with_stop = |walk: &Vec<Point>| {
            let on_a_route =
                (walk.len().min(1)..=walk.len()).map(|gap| [&walk[..gap], &[stop], &walk[gap..]].concat());
            let alone =
                depot.filter(|_| walk.len() > 1).map(|depot| [walk.as_slice(), &[depot, stop]].concat());
            Vec::from_iter(on_a_route.chain(alone).chain((!instance.must_visit(stop)).then(|| walk.clone())))
        };
        walks = walks.iter().flat_map(with_stop).collect();
    }
    walks.retain(|walk| instance.inspect(walk).faults.is_empty());
    walks
}

pub(crate) fn best_plan(instance: &Instance) -> Option<Score> {
    let scores =
        feasible_walks(instance).into_iter().map(|walk| instance.score(&walk, instance.length(&walk)));
    scores.reduce(|best, other| if other.beats(best) { other } else { best })
}

pub(crate) fn tsp(space: Space) -> Instance {
    let roles = vec![Role::Required; space.size()];
    Instance::new("tsp", Problem::Tsp, space, &roles, Reach::Radius(0.0)).unwrap()
}

/// Tiny instances of every tour problem in turn.
pub(crate) fn tiny_of_any_problem(seed: u64) -> Instance {
    [tiny_instance, tiny_instance, tiny_with_prizes, tiny_black_and_white][seed as usize % 4](seed)
}

/// Every feasible order of all the points that begins with the first.
pub(crate) fn feasible_orders(instance: &Instance) -> Vec<Vec<Point>> {
    let mut orders = vec![vec![Point(0)]];
    for point in instance.points().skip(1) {
        let with_point = |order: Vec<Point>| {
            (1..=order.len()).map(move |gap| [&order[..gap], &[point], &order[gap..]].concat())
        };
        orders = orders.into_iter().flat_map(with_point).collect();
    }
    orders.retain(|order| instance.inspect(order).faults.is_empty());
    orders
}

/// The least length of any tour, if there is one.
pub(crate) fn brute_force(instance: &Instance) -> Option<f64> {
    match instance.problem() {
        Problem::Bwtsp => {
            feasible_orders(instance).iter().map(|order| instance.inspect(order).length).reduce(f64::min)
        }
        _ => Some(optimum(&ProblemData::whole(instance)).0),
    }
}

/// The least length and its set of stops, from the shortest cycle through every subset of the visitable points.
pub(crate) fn optimum(data: &ProblemData) -> (f64, Vec<Point>) {
    let points = &data.visitable;
    let distance = |a: usize, b: usize| data.instance.distance(points[a], points[b]);
    let members = |set: usize| (0..points.len()).filter(move |member| set >> member & 1 == 1);
    // The shortest path through a set, from its first member to a given one.
    let mut paths = vec![vec![f64::INFINITY; points.len()]; 1 << points.len()];
    let mut best = (f64::INFINITY, Vec::new());
    for set in 1..paths.len() {
        let first = set.trailing_zeros() as usize;
        if set.is_power_of_two() {
            paths[set][first] = 0.0;
        }
        for last in members(set).skip(1) {
            let rest = set ^ 1 << last;
            paths[set][last] =
                members(rest).map(|via| paths[rest][via] + distance(via, last)).fold(f64::INFINITY, f64::min);
        }
        let length =
            members(set).map(|last| paths[set][last] + distance(last, first)).fold(f64::INFINITY, f64::min);
        let stops: Vec<Point> = members(set).map(|member| points[member]).collect();
        let is_covered =
            |&target: &Point| data.coverage.coverers_of(target).iter().any(|stop| stops.contains(stop));
        if length < best.0
            && data.required.iter().all(|stop| stops.contains(stop))
            && data.to_cover.iter().all(is_covered)
            && data.instance.total_prize(stops.iter().copied()) * crate::model::SLACK
                >= data.instance.min_prize()
        {
            best = (length, stops);
        }
    }
    best
}

pub(crate) fn job(algorithm: &str) -> Job {
    Job::new(solver::find(algorithm).unwrap())
}

pub(crate) fn solved(instance: &Instance, job: &Job) -> Outcome {
    solver::solve(instance, job, &mut Unwatched).unwrap()
}

pub(crate) fn steps_of(instance: &Instance, job: &Job, depth: Depth) -> Vec<Step> {
    struct Collector(Depth, Vec<Step>);
    impl Observer for Collector {
        fn depth(&self) -> Option<Depth> {
            Some(self.0)
        }

        fn step(&mut self, step: Step) {
            self.1.push(step);
        }
    }
    let mut collector = Collector(depth, Vec::new());
    solver::solve(instance, job, &mut collector).unwrap();
    collector.1
}

/// Each step at which a cursor can rest, with its explanation.
pub(crate) fn moments_of(
    instance: &Instance,
    job: &Job,
    depth: Depth,
) -> impl Iterator<Item = (Moment, Explanation)> {
    let mut frame = Frame::default();
    steps_of(instance, job, depth).into_iter().filter_map(move |step| {
        let before = frame.tour.clone();
        frame.apply(&step);
        let moment = step.line.map(|_| Moment::new(step, frame.clone(), before))?;
        let explanation = moment.explain(instance, &instance.inspect(&frame.stops()));
        Some((moment, explanation))
    })
}

pub(crate) fn progress_of(instance: &Instance, job: &Job, depth: Depth) -> Progress {
    let mut progress = Progress::default();
    steps_of(instance, job, depth).iter().for_each(|step| progress.observe(step));
    progress
}

/// As if each tour, with its length, had been reached from a new start.
pub(crate) fn optima_of_tours(tours: &[(Vec<u32>, f64)]) -> Optima {
    let mut optima = Optima::default();
    for (stops, length) in tours {
        let optimum = Effect::optimum(Vec::from_iter(stops.iter().copied().map(Point)), None, *length);
        let (stamp, event) = (Default::default(), Event::silent(optimum));
        optima.observe(&Step { stamp, depth: Depth::Phase, line: None, caller: None, event });
    }
    optima
}

pub(crate) fn final_pheromone(instance: &Instance, job: &Job) -> Pheromone {
    (*progress_of(instance, job, Depth::Iteration).pheromone).clone()
}

pub(crate) fn set_covering_instance() -> Instance {
    crate::formats::parse_instance(include_str!("../instances/crews.scp"), &Default::default())
        .unwrap()
        .instance
}
