//! One searcher: kick the tour somewhere, descend near the kick, and keep the result or undo it.

use super::graph::{Cost, Graph, Node};
use super::lin_kernighan;
use super::prize_exchange::PrizeExchange;
use super::set_moves::SetMoves;
use super::stop_moves::StopMoves;
use super::tour::Tour;
use crate::search::Random;

/// The most stops that a ruin removes.
const MAX_RUINED: usize = 6;
/// The same for a group of stops that goes or comes for the sake of its prizes.
const LARGEST_GROUP: f64 = 100.0;
const MAX_DIVERSIFYING_MOVES: usize = 30;
/// The cuts of a double bridge are up to this many random steps apart.
const LONGEST_WALK: usize = 20;

pub(super) struct Annealer<'a> {
    pub tour: Tour<'a>,
    pub best: Vec<u32>,
    pub best_cost: Cost,
    pub random: Random,
    stop_moves: StopMoves,
    set_moves: SetMoves,
    prize_exchange: PrizeExchange,
}

impl<'a> Annealer<'a> {
    pub fn new(graph: &'a Graph, order: Vec<u32>, random: Random) -> Self {
        let mut tour = Tour::new(graph, order);
        tour.activate_all();
        Self {
            best: tour.stops(),
            best_cost: tour.cost,
            tour,
            random,
            stop_moves: StopMoves::default(),
            set_moves: SetMoves::default(),
            prize_exchange: PrizeExchange::default(),
        }
    }

    /// Improves the tour at the stops that are active, for at most `work`. Says whether none is left.
    pub fn descend_for(&mut self, work: u64) -> bool {
        let is_settled = self.descend(self.tour.work.saturating_add(work));
        self.keep();
        is_settled
    }

    /// One trial. A longer tour is accepted the more readily, the greater the temperature, which counts in mean edges.
    pub fn kick(&mut self, temperature: f64) {
        let graph = self.tour.graph;
        let mean_edge = graph.net(self.tour.cost) / self.tour.len() as f64;
        let required = graph.size() - graph.optional.len();
        let share_optional = 1.0 - required as f64 / self.tour.len() as f64;
        // The more of the stops are a matter of choice, the more kicks go to that choice.
        // With prizes fewer do, since each descent exchanges stops as well.
        let most = if graph.prize_needed > 0 { 0.5 } else { 0.8 };
        let ruins = if graph.optional.is_empty() { 0.0 } else { 0.1 + most * share_optional.sqrt() };
        if self.tour.len() < 8 || self.random.unit() < ruins {
            let centre = self.centre_of_ruin();
            let count = self.random.between(1, MAX_RUINED);
            let has_groups =
                graph.prize_needed > 0 || graph.has_shortcuts && ruins > 0.0 && self.tour.len() < 8;
            if has_groups && self.random.unit() < 0.2 {
                self.move_group(centre, count);
            } else {
                self.stop_moves.ruin_and_repair(&mut self.tour, &mut self.random, centre, count);
            }
        } else {
            self.double_bridge();
        }
        self.descend(u64::MAX);
        self.tour.work += 20;
        let tolerated = -temperature * mean_edge * libm::log(1.0 - self.random.unit());
        if self.tour.change() as f64 <= tolerated { self.keep() } else { self.tour.undo() }
    }

    fn keep(&mut self) {
        self.tour.keep();
        if self.tour.cost < self.best_cost {
            self.best_cost = self.tour.cost;
            self.best = self.tour.stops();
        }
    }

    fn descend(&mut self, until_work: u64) -> bool {
        while self.tour.work < until_work {
            let Some(stop) = self.tour.next_active() else {
                if self.tour.graph.prize_needed > 0
                    && self.prize_exchange.improve(&mut self.tour, &mut self.random)
                {
                    continue;
                }
                return true;
            };
            self.tour.work += 2;
            if self.tour.graph.sets.is_some() {
                self.set_moves.improve(&mut self.tour, stop);
            } else if self.tour.visits(stop) && !self.stop_moves.improve(&mut self.tour, stop) {
                lin_kernighan::improve(&mut self.tour, stop);
            }
        }
        false
    }

    /// Gives the best tour the best members for its order, which moves that look at a few sets can miss.
    pub fn finish(&mut self, width: usize) {
        if self.tour.graph.sets.is_some() {
            let work = self.tour.work;
            self.tour = Tour::new(self.tour.graph, self.best.clone());
            self.tour.work += work;
            self.set_moves.choose_all(&mut self.tour, width);
            self.descend_for(u64::MAX);
        }
    }

    /// Forgets the best tour, and moves some groups at any cost. This leads to tours that collect in other regions.
    pub fn diversify(&mut self) {
        for _ in 0..self.random.below(MAX_DIVERSIFYING_MOVES) {
            let centre = self.centre_of_ruin();
            self.move_group(centre, 1);
            self.best_cost = Cost::MAX;
            self.descend_for(u64::MAX);
        }
    }

    /// Ruins a whole group at `centre`; or adds one anywhere, and ruins `count` stops.
    fn move_group(&mut self, centre: Node, mut count: usize) {
        if self.random.below(2) == 0 {
            let (centre, count) = (self.random.pick(&self.tour.graph.optional), self.size_of_group());
            self.stop_moves.add_group(&mut self.tour, centre, count);
        } else {
            count = self.size_of_group();
        }
        self.stop_moves.ruin_and_repair(&mut self.tour, &mut self.random, centre, count);
    }

    /// Small groups are the likelier.
    fn size_of_group(&mut self) -> usize {
        let largest = LARGEST_GROUP.min(self.tour.graph.optional.len() as f64);
        1 + libm::pow(largest, self.random.unit()) as usize
    }

    /// An optional stop, to be replaced; or an unvisited point, to be forced in.
    fn centre_of_ruin(&mut self) -> Node {
        let graph = self.tour.graph;
        let stop = self.tour.at(self.random.below(self.tour.len()));
        if graph.optional.is_empty() || !graph.is_required[stop] && self.random.unit() < 0.6 {
            stop
        } else {
            self.random.pick(&graph.optional)
        }
    }

    /// Cuts four edges near one another and swaps two of the paths: a change that no chain of flips undoes.
    fn double_bridge(&mut self) {
        let (tour, random) = (&mut self.tour, &mut self.random);
        let mut walker = tour.at(random.below(tour.len()));
        let mut cuts = [tour.place(walker); 4];
        let steps = random.between(2, LONGEST_WALK);
        for cut in 1..4 {
            for _ in 0..steps {
                let near = &tour.graph.neighbours[walker];
                let other =
                    near.get(random.below(near.len().max(1))).map_or(walker, |&(other, _)| other as Node);
                walker = if tour.visits(other) { other } else { tour.next(walker) };
            }
            while cuts[..cut].contains(&tour.place(walker)) {
                walker = tour.next(walker);
            }
            cuts[cut] = tour.place(walker);
        }
        cuts.sort_unstable();
        let edges = cuts.map(|place| [tour.at(place), tour.next(tour.at(place))]);
        let [[a, b1], [b2, c1], [c2, d1], [d2, _e]] = edges;
        if edges.iter().any(|&[from, to]| tour.graph.is_fixed(from, to)) {
            return;
        }
        // a B C D e becomes a D C B e.
        for [outside, first, last] in [[a, b1, d2], [a, d2, d1], [d2, c2, c1], [c2, b2, b1]] {
            tour.flip(outside, first, last);
        }
        edges.into_iter().flatten().for_each(|stop| tour.activate(stop));
    }
}
