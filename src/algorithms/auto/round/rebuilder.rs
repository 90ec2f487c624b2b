//! Ruin and recreate: take strings of stops out near one place, and then put in whatever pays.
//!
//! The strings are those of Christiaens and Vanden Berghe (2020). Choosing the stops anew is our own.

use super::insertion::{Finder, Place};
use super::plan::Plan;
use super::prices::Prices;
use super::two_opt;
use crate::algorithms::auto::graph::{Cost, Node};
use crate::model::Space;
use crate::search::Random;

/// In an ordinary move, and in a large one.
const MAX_REMOVED: [usize; 2] = [6, 15];
const MAX_STRING: usize = 10;
/// Of a row's coverers, at most so many are compared.
const MAX_COMPARED: usize = 6;
/// So many rows are searched for one without cover.
const MAX_SCANNED: usize = 400;
/// After so many rows that no stop pays for, the others are left without cover too.
const MAX_REFUSALS: usize = 10;
/// Rows without cover are sought at the centre and at fewer than so many of its neighbours.
const AROUND: usize = 8;

/// How one move weighs the coverers of a row. It is drawn anew for each move.
#[derive(Clone, Copy)]
struct Taste {
    /// A stop may cost this many times what it brings, since the first in a new area seldom pays for itself.
    hope: f64,
    /// Whether its benefit counts by its root, as it is, or by its square.
    greed: usize,
    noise: f64,
    compared: usize,
}

#[derive(Clone, Copy)]
enum Task {
    Visit(Node),
    Cover(usize),
}

pub(super) struct Rebuilder {
    pub random: Random,
    tasks: Vec<(Cost, Task)>,
    removed: Vec<Node>,
    /// The nodes whose leg onwards is new.
    touched: Vec<Node>,
    ruined_routes: Vec<usize>,
    finder: Finder,
}

impl Rebuilder {
    pub fn new(random: Random) -> Self {
        Self {
            random,
            tasks: Vec::new(),
            removed: Vec::new(),
            touched: Vec::new(),
            ruined_routes: Vec::new(),
            finder: Finder::default(),
        }
    }

    /// One move. It fails if a required stop finds no place, and must then be undone.
    pub fn rebuild(&mut self, plan: &mut Plan, prices: &Prices, share_large: f64) -> bool {
        let network = plan.network;
        self.begin();
        let centre = self.centre(plan, prices);
        // A stop that is forced in leads to plans that no stop which pays at once would.
        let is_newcomer = plan.route_of(centre).is_none() && self.random.unit() < 0.5;
        let most = MAX_REMOVED[usize::from(self.random.unit() < share_large)];
        let count = 1 + self.random.below(most.min(plan.stops.members.len() + 1));
        // A second ruin, far away, can give up there what is gained here.
        let elsewhere = if self.random.unit() < 0.1 { self.random.below(count) } else { 0 };
        self.ruin(plan, centre, count - elsewhere);
        if elsewhere > 0 && !plan.stops.members.is_empty() {
            let other = self.random.pick(&plan.stops.members) as Node;
            self.ruin(plan, other, count);
        }
        if is_newcomer && let Some(place) = self.best_place(plan, prices, centre) {
            self.insert(plan, centre, place);
        }
        self.list_tasks(plan, prices, centre);
        if !self.recreate(plan, prices) {
            return false;
        }
        if network.needed_prize > 0 || matches!(network.data.instance.space(), Space::Listed { .. }) {
            self.add_what_pays(plan, prices, centre);
        }
        let spared = Some(centre).filter(|_| is_newcomer && self.random.below(2) == 0);
        self.prune(plan, prices, spared);
        two_opt::improve(plan, &mut self.touched);
        network.has_depot || !plan.stops.members.is_empty()
    }

    fn begin(&mut self) {
        self.removed.clear();
        self.touched.clear();
        self.ruined_routes.clear();
        self.finder.forget();
    }

    /// Mostly a stop, or else any node. While rows lack the cover that they need, often a coverer of one.
    fn centre(&mut self, plan: &Plan, prices: &Prices) -> Node {
        let (network, rows) = (plan.network, plan.network.weights.len());
        if plan.totals.covered < prices.needed && self.random.unit() < 0.3 {
            let first = self.random.below(rows);
            if let Some(row) = (first..rows).take(MAX_SCANNED).find(|&row| !plan.covers(row)) {
                return self.random.pick(&network.coverers_of[row]) as Node;
            }
        }
        match plan.stops.members.is_empty() || self.random.unit() < 0.3 {
            true => self.random.below(network.size),
            false => self.random.pick(&plan.stops.members) as Node,
        }
    }

    /// Removes strings at the stops nearest to `centre`, until `count` stops are out.
    fn ruin(&mut self, plan: &mut Plan, centre: Node, count: usize) {
        let network = plan.network;
        let one_for_each_route = network.max_routes > 1 && self.random.unit() < 0.7;
        let longest = 1 + self.random.below(MAX_STRING);
        for near in [centre as u32].iter().chain(&network.neighbours[centre]) {
            let mut node = *near as Node;
            let Some(route) = plan.route_of(node) else { continue };
            if self.removed.len() >= count {
                break;
            } else if one_for_each_route && self.ruined_routes.contains(&route) {
                continue;
            }
            self.ruined_routes.push(route);
            let length = (1 + self.random.below(longest)).min(count - self.removed.len());
            let is_stop = |node: Node| node < network.size;
            for _ in 0..self.random.below(length) {
                node = Some(plan.previous(node)).filter(|&before| is_stop(before)).unwrap_or(node);
            }
            self.touched.push(plan.previous(node));
            for _ in 0..length.min(plan.loads[route].stops) {
                node = if is_stop(node) { node } else { plan.previous(node) };
                let next = plan.next(node);
                self.touched.push(plan.previous(node));
                plan.remove(node);
                self.removed.push(std::mem::replace(&mut node, next));
            }
            self.touched.dedup();
        }
    }

    /// The required stops that are out, and the rows without cover, in one of a few orders.
    fn list_tasks(&mut self, plan: &Plan, prices: &Prices, centre: Node) {
        let network = plan.network;
        let required = self.removed.iter().copied().filter(|&node| network.is_required[node]);
        let wants_more = prices.needed < network.total_weight || plan.totals.covered < prices.needed;
        let around =
            network.neighbours[centre].iter().take(if wants_more { self.random.below(AROUND) } else { 0 });
        let near_rows = [centre as u32].into_iter().chain(around.copied()).flat_map(|node| {
            network.rows_of[node as Node].iter().filter(|&&row| !plan.covers(row as usize)).take(2)
        });
        let rows = plan.lost_rows.iter().chain(near_rows).map(|&row| Task::Cover(row as usize));
        let order = self.random.below(8);
        let (hub, random) = (if network.has_depot { network.size } else { centre }, &mut self.random);
        self.tasks.clear();
        self.tasks.extend(required.map(Task::Visit).chain(rows).map(|task| {
            let (node, rivals) = match task {
                Task::Visit(node) => (node, 0),
                Task::Cover(row) => (network.coverers_of[row][0] as Node, network.coverers_of[row].len()),
            };
            let chance = random.below(1 << 16) as Cost;
            let key = match order {
                0 | 1 => -network.cost(hub, node),
                2 => network.cost(hub, node),
                3 | 4 => (rivals as Cost) << 16 | chance,
                _ => chance,
            };
            (key, task)
        }));
        self.tasks.sort_unstable_by_key(|&(key, _)| key);
    }

    fn recreate(&mut self, plan: &mut Plan, prices: &Prices) -> bool {
        let taste = Taste {
            hope: 1.0 + 1.5 * self.random.unit() * self.random.unit(),
            greed: self.random.below(3),
            noise: 0.5 * self.random.unit(),
            compared: self.random.between(1, MAX_COMPARED),
        };
        plan.work += self.tasks.len();
        let mut refusals = 0;
        for place in 0..self.tasks.len() {
            match self.tasks[place].1 {
                Task::Visit(node) => match self.best_place(plan, prices, node) {
                    Some(place) => self.insert(plan, node, place),
                    None => return false,
                },
                Task::Cover(row) if plan.covers(row) || refusals > MAX_REFUSALS => {}
                Task::Cover(row) => match self.best_coverer(plan, prices, row, taste) {
                    Some((node, place)) => self.insert(plan, node, place),
                    None => refusals += 1,
                },
            }
        }
        true
    }

    /// The one that costs least for what it brings, if any pays.
    fn best_coverer(
        &mut self,
        plan: &mut Plan,
        prices: &Prices,
        row: usize,
        Taste { hope, greed, noise, compared }: Taste,
    ) -> Option<(Node, Place)> {
        let coverers = &plan.network.coverers_of[row];
        let (mut best, mut least) = (None, f64::INFINITY);
        let compared = coverers.len().min(compared);
        for draw in 0..compared {
            // One from each of so many equal parts of the list.
            let [from, to] = [draw, draw + 1].map(|part| part * coverers.len() / compared);
            let node =
                coverers[if to > from + 1 { from + self.random.below(to - from) } else { from }] as Node;
            let Some(place) = self.best_place(plan, prices, node) else { continue };
            let (cost, benefit) = (cost_of(plan, prices, node, place), benefit_of(plan, prices, node));
            let worth = [benefit.sqrt(), benefit, benefit * benefit][greed];
            let ratio = (cost.max(0.0) + 1.0) * (1.0 + noise * self.random.unit()) / worth;
            if ratio < least && cost < hope * benefit {
                (best, least) = (Some((node, place)), ratio);
            }
        }
        best
    }

    /// Stops that no row asks for: for their prize, or as a shortcut.
    fn add_what_pays(&mut self, plan: &mut Plan, prices: &Prices, centre: Node) {
        let neighbours = &plan.network.neighbours[centre];
        for turn in 0..self.removed.len() + neighbours.len().min(6) {
            let near = || neighbours[self.random.below(neighbours.len().min(4 * turn + 4))] as Node;
            let node = self.removed.get(turn).copied().unwrap_or_else(near);
            if plan.route_of(node).is_none()
                && let Some(place) = self.best_place(plan, prices, node)
                && cost_of(plan, prices, node, place) < benefit_of(plan, prices, node)
            {
                self.insert(plan, node, place);
            }
        }
    }

    /// Drops the stops that no longer pay, the worst first.
    fn prune(&mut self, plan: &mut Plan, prices: &Prices, spared: Option<Node>) {
        let network = plan.network;
        while network.has_depot || plan.stops.members.len() > 1 {
            let suspects = plan.relieved.iter().map(|&node| node as Node).chain(self.touched.iter().copied());
            let optional = suspects.filter(|&node| {
                node < network.size
                    && !network.is_required[node]
                    && Some(node) != spared
                    && plan.route_of(node).is_some()
            });
            let worst = optional
                .map(|node| (prices.value(plan.without(node)), node))
                .min_by(|a, b| a.0.total_cmp(&b.0));
            plan.work += plan.relieved.len() + self.touched.len();
            let Some((_, node)) = worst.filter(|&(value, _)| value <= prices.value(plan.totals)) else {
                return;
            };
            self.touched.extend([plan.previous(node), plan.next(node)]);
            plan.remove(node);
        }
    }

    fn insert(&mut self, plan: &mut Plan, node: Node, place: Place) {
        plan.insert(node, place.after);
        self.touched.extend((!self.touched.contains(&place.after)).then_some(place.after));
        self.touched.push(node);
    }

    fn best_place(&mut self, plan: &mut Plan, prices: &Prices, node: Node) -> Option<Place> {
        self.finder.best_place(plan, node, &self.touched, prices.of_excess(), &mut self.random)
    }
}

fn cost_of(plan: &Plan, prices: &Prices, node: Node, place: Place) -> f64 {
    let (length, excess) = (plan.totals.length, plan.totals.excess);
    prices.of_travel(length + place.detour, excess + place.excess) - prices.of_travel(length, excess)
        + prices.toll * plan.network.tolls[node] as f64
}

fn benefit_of(plan: &mut Plan, prices: &Prices, node: Node) -> f64 {
    let (covered, prize) = (plan.totals.covered, plan.totals.prize);
    plan.work += plan.network.rows_of[node].len() / 4;
    prices.of_lack(covered, prize)
        - prices.of_lack(covered + plan.gain_of(node), prize + plan.network.prize(node))
}
