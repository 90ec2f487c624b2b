//! The best plan among a handful of possible stops, or the proof that there is none, by trying every one.

use crate::model::{Instance, Part, Point, ProblemData, RouteLimits, SLACK, Score};
use crate::search::{Search, Stopped};

const MAX_STOPS: usize = 12;
/// Chains are tried order by order.
const MAX_STOPS_WITH_CHAINS: usize = 9;

pub(crate) fn is_small_enough(data: &ProblemData) -> bool {
    data.visitable.len() <= if data.instance.has(Part::Chains) { MAX_STOPS_WITH_CHAINS } else { MAX_STOPS }
}

pub(crate) fn try_every_plan(search: &mut Search) -> Result<(), Stopped> {
    match search.data.instance.has(Part::Chains) {
        true => try_orders(search, &mut search.data.visitable.clone(), 1)?,
        false => try_sets(search)?,
    }
    search.prove_best();
    Ok(())
}

/// Every order that begins with the first `fixed` stops.
fn try_orders(search: &mut Search, order: &mut [Point], fixed: usize) -> Result<(), Stopped> {
    let instance = search.data.instance;
    if fixed == order.len() && instance.length(order) < search.best_length() {
        search.offer_if_feasible(order.to_vec());
    }
    for place in fixed..order.len() {
        order.swap(fixed, place);
        try_orders(search, order, fixed + 1)?;
        order.swap(fixed, place);
    }
    search.tick(order.len())
}

/// Some stops, as the bits of their places in a list.
type Set = usize;

fn members(set: Set) -> impl Iterator<Item = usize> {
    (0..MAX_STOPS).filter(move |member| set >> member & 1 == 1)
}

fn try_sets(search: &mut Search) -> Result<(), Stopped> {
    let data @ ProblemData { instance, .. } = search.data;
    let (round, population) = (instance.round(), instance.population());
    let stops = Vec::from_iter(data.visitable.iter().copied().filter(|&stop| Some(stop) != round.depot));
    let set_of = |points: &[Point]| {
        points.iter().filter_map(|it| stops.binary_search(it).ok()).map(|it| 1 << it).sum::<Set>()
    };
    let cycles = Cycles::new(instance, &stops);
    let plans = Plans::new(&cycles, round.limits);
    search.tick(stops.len().pow(2) << stops.len())?;

    // For each set, the people whose coverers all lie in it. The depot covers its own.
    let mut confined = vec![0.0; 1 << stops.len()];
    for &target in &data.to_cover {
        let coverers = data.coverage.coverers_of(target);
        if round.depot.is_none_or(|depot| !coverers.contains(&depot)) {
            confined[set_of(&coverers)] +=
                if instance.allows_partial_cover() { round.people.at(target) } else { 1.0 };
        }
    }
    for member in 0..stops.len() {
        (0..confined.len())
            .filter(|set| set >> member & 1 == 1)
            .for_each(|set| confined[set] += confined[set ^ 1 << member]);
    }
    let (required, all, mut candidates) = (set_of(&data.required), confined.len() - 1, Vec::new());
    for set in usize::from(round.depot.is_none())..=all {
        let (left_out, length) = (confined[all ^ set], plans.length(set));
        let is_covered = match instance.allows_partial_cover() {
            true => round.people.are_enough((population - left_out) + 1e-12 * population, population),
            false => left_out == 0.0,
        };
        let prize = instance.total_prize(members(set).map(|member| stops[member]).chain(round.depot));
        let is_affordable =
            length.is_finite() && round.people.budget.is_none_or(|budget| length <= budget * SLACK);
        if set & required == required && is_covered && is_affordable && prize * SLACK >= instance.min_prize()
        {
            let covered = if instance.has(Part::Budget) { (population - left_out).max(0.0) } else { 0.0 };
            candidates.push((Score { covered, length }, set));
        }
    }
    // Sums in another order may differ in their last digits, so the check has the last word on all that come close.
    candidates.sort_by(|a, b| a.0.order(&b.0));
    let mut held: Option<Score> = None;
    for (score, set) in candidates {
        if held.is_none_or(|held| {
            score.length < held.length && score.covered >= held.covered - 1e-12 * population
        }) {
            let walk = plans.walk(&cycles, set);
            let inspection = instance.inspect(&walk);
            if inspection.faults.is_empty() {
                held = Some(score);
                search.offer(inspection.length, || walk);
            }
        }
    }
    Ok(())
}

/// The shortest route through each set, by the method of Held and Karp.
struct Cycles<'a> {
    instance: &'a Instance,
    stops: &'a [Point],
    /// For each set and each last stop, the shortest path. It begins at the depot, or else at the set's first stop.
    paths: Vec<[f64; MAX_STOPS]>,
}

impl<'a> Cycles<'a> {
    fn new(instance: &'a Instance, stops: &'a [Point]) -> Self {
        let mut cycles = Self { instance, stops, paths: vec![[f64::INFINITY; MAX_STOPS]; 1 << stops.len()] };
        let legs = Vec::from_iter(
            stops.iter().map(|&a| Vec::from_iter(stops.iter().map(|&b| instance.distance(a, b)))),
        );
        for set in 1..cycles.paths.len() {
            let start = cycles.start(set);
            for last in members(set) {
                let rest = set ^ 1 << last;
                cycles.paths[set][last] = match rest {
                    0 => instance.distance(start, stops[last]),
                    _ if stops[last] == start => f64::INFINITY,
                    _ => members(rest)
                        .map(|via| cycles.paths[rest][via] + legs[via][last])
                        .fold(f64::INFINITY, f64::min),
                };
            }
        }
        cycles
    }

    fn start(&self, set: Set) -> Point {
        self.instance.round().depot.unwrap_or_else(|| self.stops[set.trailing_zeros() as usize])
    }

    /// Of the paths through `set` that go on to `next`, the shortest with its last stop.
    fn best_before(&self, set: Set, next: Point) -> (f64, usize) {
        let ways = members(set)
            .map(|last| (self.paths[set][last] + self.instance.distance(self.stops[last], next), last));
        ways.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, 0))
    }

    fn route(&self, mut set: Set) -> Vec<Point> {
        let (mut route, mut next) = (Vec::new(), self.start(set));
        while set != 0 {
            let (_, last) = self.best_before(set, next);
            (set, next) = (set ^ 1 << last, self.stops[last]);
            route.push(next);
        }
        route.extend(self.instance.round().depot);
        route.reverse();
        route
    }
}

/// For each number of routes and each set, the least length of at most so many routes through it, and one of them.
struct Plans(Vec<Vec<(f64, Set)>>);

impl Plans {
    fn new(cycles: &Cycles, limits: RouteLimits) -> Self {
        let alone = |set: Set| {
            let length = if set == 0 { 0.0 } else { cycles.best_before(set, cycles.start(set)).0 };
            (if limits.allow(set.count_ones() as usize, length) { length } else { f64::INFINITY }, set)
        };
        let mut plans = vec![Vec::from_iter((0..cycles.paths.len()).map(alone))];
        while plans.len() < limits.route_count().min(cycles.stops.len()) {
            let fewer = &plans[plans.len() - 1];
            let best = |set: Set| {
                let subsets = std::iter::successors(Some(set), |&part| (part > 0).then(|| (part - 1) & set));
                let ways = subsets.map(|route| (plans[0][route].0 + fewer[set ^ route].0, route));
                ways.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a set is a subset of itself")
            };
            let more = Vec::from_iter((0..fewer.len()).map(best));
            if more.iter().zip(fewer).all(|(more, fewer)| more.0 == fewer.0) {
                break;
            }
            plans.push(more);
        }
        Self(plans)
    }

    fn length(&self, set: Set) -> f64 {
        self.0[self.0.len() - 1][set].0
    }

    fn walk(&self, cycles: &Cycles, mut set: Set) -> Vec<Point> {
        let mut walk = Vec::new();
        for plans in self.0.iter().rev() {
            let route = plans[set].1;
            walk.extend(if route == 0 { Vec::new() } else { cycles.route(route) });
            set ^= route;
        }
        if walk.is_empty() { Vec::from_iter(cycles.instance.round().depot) } else { walk }
    }
}
