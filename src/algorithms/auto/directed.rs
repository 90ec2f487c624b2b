//! Ordering stops on one-way roads, where Lin-Kernighan's reversals would cost too much.
//!
//! The main move lets two neighbouring paths change places, which turns nothing round. A reversal is tried too, and is
//! priced from running totals in both directions. Kicks and annealing lead out of local optima.

use super::activity::Activity;
use super::assignment::Assignment;
use super::batches::{Batch, Patience, Worker, offer_checked, search_in_batches};
use super::costs::Costs;
use super::graph::{Cost, Node};
use crate::model::{Point, Score, keep_least};
use crate::search::{Random, Search, Stopped};

const NEIGHBOURS: usize = 8;
/// Above this many stops, the assignment takes longer than it is worth.
const MAX_ASSIGNED: usize = 1500;
/// A kick cuts the tour at places at most this far apart.
const KICK_SPAN: usize = 30;
/// The first temperature of a cycle, in mean reduced costs of the legs to neighbours.
const HEAT: f64 = 0.5;
/// Kicks for each stop, in the first cycle and at most.
const KICKS: [usize; 2] = [5, 200];
const BATCH: usize = 50_000;
const PATIENCE_PER_PAIR: usize = 3000;
const MAX_PATIENCE: usize = 60_000_000;
const MAX_WORK: usize = 200_000_000;

pub(super) fn search_directed(search: &mut Search, stops: Vec<Point>) -> Result<(), Stopped> {
    search.offer(search.data.instance.length(&stops), || stops.clone());
    let patience =
        Patience { idle: (PATIENCE_PER_PAIR * stops.len().pow(2)).min(MAX_PATIENCE), total: MAX_WORK };
    loop {
        let roads = Roads::new(search, stops.clone(), Some(search.best_length()))?;
        search_in_batches(search, patience, |random| Orderer::new(&roads, random), offer_checked)?;
        if !roads.costs.is_too_coarse_for(search.best_length()) {
            return Ok(());
        }
    }
}

/// The same stops in a good order, after a little work.
pub(super) fn ordered(search: &mut Search, stops: Vec<Point>) -> Result<Vec<Point>, Stopped> {
    let roads = Roads::new(search, stops, None)?;
    let mut orderer = Orderer::new(&roads, search.random.fork());
    search.tick(orderer.batch().work)?;
    Ok(roads.points_of(&orderer.best))
}

struct Roads<'a> {
    points: Vec<Point>,
    costs: Costs<'a>,
    potentials: [Vec<Cost>; 2],
    /// For each node, the best successors with their reduced costs, best first.
    successors: Vec<Vec<(Cost, Node)>>,
    first_order: Vec<Node>,
}

impl<'a> Roads<'a> {
    fn new(search: &mut Search<'a>, points: Vec<Point>, to_beat: Option<f64>) -> Result<Self, Stopped> {
        let (size, costs) = (points.len(), Costs::new(search.data.instance.space(), &points, 0.0, to_beat));
        let (first_order, potentials) = match size {
            2..=MAX_ASSIGNED => {
                let assignment = Assignment::cheapest(&costs, size, &mut |work| search.tick(work))?;
                (assignment.patched(&costs), assignment.potentials)
            }
            _ => ((0..size).collect(), [vec![0; size], vec![0; size]]),
        };
        let mut roads = Self { points, costs, potentials, successors: Vec::new(), first_order };
        for from in 0..size {
            // Starting after the node itself spreads the ties evenly.
            let mut legs =
                Vec::from_iter((1..size).map(|ahead| (roads.reduced(from, (from + ahead) % size), ahead)));
            keep_least(&mut legs, NEIGHBOURS, Ord::cmp);
            roads.successors.push(legs.iter().map(|&(cost, ahead)| (cost, (from + ahead) % size)).collect());
            search.tick(size)?;
        }
        Ok(roads)
    }

    /// Every tour's cost differs from its sum of these by the same amount.
    #[inline]
    fn reduced(&self, from: Node, to: Node) -> Cost {
        self.costs.between(from, to) - self.potentials[0][from] - self.potentials[1][to]
    }

    fn points_of(&self, order: &[Node]) -> Vec<Point> {
        order.iter().map(|&node| self.points[node]).collect()
    }
}

struct Orderer<'a> {
    roads: &'a Roads<'a>,
    random: Random,
    order: Vec<Node>,
    places: Vec<usize>,
    cost: Cost,
    /// For each place, what it would add to travel all legs before it backwards. Empty when it is out of date.
    turning_costs: Vec<Cost>,
    waiting: Vec<Node>,
    best: Vec<Node>,
    best_cost: Cost,
    cycle: usize,
    kicks_left: usize,
    work: usize,
}

impl<'a> Orderer<'a> {
    fn new(roads: &'a Roads, random: Random) -> Self {
        let order = roads.first_order.clone();
        let (places, waiting, best) = (order.clone(), order.clone(), order.clone());
        let turning_costs = Vec::new();
        let mut orderer = Self {
            roads,
            random,
            order,
            places,
            cost: 0,
            turning_costs,
            waiting,
            best,
            best_cost: Cost::MAX,
            cycle: 0,
            kicks_left: 0,
            work: 0,
        };
        orderer.index(0..roads.points.len());
        orderer.cost =
            (0..roads.points.len()).map(|node| roads.costs.between(node, orderer.ahead(node, 1))).sum();
        orderer
    }

    #[inline]
    fn ahead(&self, node: Node, steps: usize) -> Node {
        let place = self.places[node] + steps;
        self.order[if place < self.order.len() { place } else { place - self.order.len() }]
    }

    /// How many legs lead from one node on to another.
    #[inline]
    fn legs(&self, from: Node, to: Node) -> usize {
        let [from, to] = [self.places[from], self.places[to]];
        if to >= from { to - from } else { to + self.order.len() - from }
    }

    fn index(&mut self, places: std::ops::Range<usize>) {
        self.work += places.len() / 4;
        places.for_each(|place| self.places[self.order[place]] = place);
        self.turning_costs.clear();
    }

    /// Cuts the legs after three nodes, and joins the paths in the only other order that turns none round.
    fn exchange(&mut self, nodes: [Node; 3]) {
        let mut places = nodes.map(|node| self.places[node]);
        places.sort_unstable();
        let ([a, b, c], cost) =
            (places.map(|place| self.order[place]), |from, to| self.roads.costs.between(from, to));
        let [after_a, after_b, after_c] = [a, b, c].map(|node| self.ahead(node, 1));
        self.cost += cost(a, after_b) + cost(b, after_c) + cost(c, after_a)
            - cost(a, after_a)
            - cost(b, after_b)
            - cost(c, after_c);
        self.order[places[0] + 1..=places[2]].rotate_left(places[1] - places[0]);
        self.index(places[0] + 1..places[2] + 1);
        self.waiting.extend(nodes);
    }

    /// Gives `a` a better successor, if the two nodes that this leaves without one can be served for less.
    fn try_exchange(&mut self, a: Node) -> bool {
        let (roads, last) = (self.roads, self.order.len() - 1);
        let after_a = self.ahead(a, 1);
        let lost = roads.reduced(a, after_a);
        for &(first, after_b) in roads.successors[a].iter().take_while(|&&(cost, _)| cost < lost) {
            let b = self.ahead(after_b, last);
            let gain = lost - first + roads.reduced(b, after_b);
            for &(second, after_c) in roads.successors[b].iter().take_while(|&&(cost, _)| cost < gain) {
                let c = self.ahead(after_c, last);
                self.work += 1;
                if self.legs(a, c) > self.legs(a, b)
                    && gain - second + roads.reduced(c, after_c) > roads.reduced(c, after_a)
                {
                    self.exchange([a, b, c]);
                    return true;
                }
            }
        }
        false
    }

    /// Turns the path after `a` round, up to a better successor of `a`.
    fn try_reversal(&mut self, a: Node) -> bool {
        let (roads, size, after_a) = (self.roads, self.order.len(), self.ahead(a, 1));
        let cost = |from, to| roads.costs.between(from, to);
        for &(_, b) in roads.successors[a].iter().filter(|&&(_, b)| b != after_a) {
            let after_b = self.ahead(b, 1);
            let at_ends = cost(a, b) + cost(after_a, after_b) - cost(a, after_a) - cost(b, after_b);
            self.work += 1;
            if at_ends >= 0 {
                continue;
            }
            if self.turning_costs.is_empty() {
                let turning =
                    |&node: &Node| cost(self.ahead(node, 1), node) - cost(node, self.ahead(node, 1));
                let totals = self
                    .order
                    .iter()
                    .map(turning)
                    .scan(0, |sum, leg| Some(*sum + leg).inspect(|&it| *sum = it));
                self.turning_costs = [0].into_iter().chain(totals).collect();
                self.work += size;
            }
            let (from, to, totals) = (self.places[after_a], self.places[b], &self.turning_costs);
            let change = at_ends + totals[to] - totals[from] + if to < from { totals[size] } else { 0 };
            if change < 0 {
                let count = self.legs(after_a, b) + 1;
                self.order.rotate_left(from);
                self.order[..count].reverse();
                self.index(0..size);
                self.cost += change;
                self.waiting.extend([a, after_a, b]);
                return true;
            }
        }
        false
    }

    fn descend(&mut self) {
        while let Some(node) = self.waiting.pop() {
            self.work += 2;
            _ = self.try_exchange(node) || self.try_reversal(node);
        }
        if self.cost < self.best_cost {
            self.best.clone_from(&self.order);
            self.best_cost = self.cost;
        }
    }

    /// Two exchanges in a row, of near places or along good legs, which no single exchange undoes.
    fn kick(&mut self) {
        let size = self.order.len();
        let mut node = self.random.below(size);
        for _ in 0..if size > 3 { 2 } else { 1 } {
            let (span, follows_roads) = ((size - 1).min(KICK_SPAN), self.random.unit() < 0.5);
            let nodes = [(); 3].map(|()| {
                let (successor, ahead) =
                    (self.random.pick(&self.roads.successors[node]).1, 1 + self.random.below(span));
                node = if follows_roads { self.ahead(successor, size - 1) } else { self.ahead(node, ahead) };
                node
            });
            if nodes[0] != nodes[1] && nodes[1] != nodes[2] && nodes[0] != nodes[2] {
                self.exchange(nodes);
            }
        }
    }

    fn cycle_kicks(&self) -> usize {
        self.order.len() * (KICKS[0] * self.cycle).min(KICKS[1])
    }

    fn heat(&self) -> f64 {
        self.kicks_left as f64 / self.cycle_kicks().max(1) as f64
    }
}

impl Worker for Orderer<'_> {
    fn is_too_coarse_for(&self, length: f64) -> bool {
        self.roads.costs.is_too_coarse_for(length)
    }

    fn batch(&mut self) -> Batch {
        let (roads, size, before) = (self.roads, self.order.len(), self.best_cost);
        let near = roads
            .successors
            .iter()
            .filter_map(|legs| legs.iter().rfind(|&&(cost, _)| cost < roads.costs.no_road / 2));
        let typical = near.map(|&(cost, _)| cost as f64).sum::<f64>() / size as f64;
        self.descend();
        let mut kept = Vec::new();
        while self.work < BATCH.min(500 * size).max(10 * size) && size > 2 {
            if self.kicks_left == 0 {
                self.cycle += 1;
                self.kicks_left = self.cycle_kicks();
            }
            let (kept_cost, temperature) = (self.cost, HEAT * typical * self.heat());
            kept.clone_from(&self.order);
            self.kick();
            self.descend();
            if (self.cost - kept_cost) as f64 > -temperature * libm::log(1.0 - self.random.unit()) {
                std::mem::swap(&mut self.order, &mut kept);
                self.index(0..size);
                self.cost = kept_cost;
            }
            (self.kicks_left, self.work) = (self.kicks_left - 1, self.work + 10);
        }
        let score = Score { covered: 0.0, length: roads.costs.length(self.best_cost) };
        let found = (self.best_cost < before).then(|| (score, roads.points_of(&self.best)));
        Batch { work: std::mem::take(&mut self.work).max(1000), found: Vec::from_iter(found) }
    }

    fn state(&self) -> (Activity, f64) {
        (Activity::Exchanging { heat: self.heat() }, self.roads.costs.length(self.cost))
    }

    fn tour(&self) -> Vec<Point> {
        self.roads.points_of(&self.order)
    }
}
