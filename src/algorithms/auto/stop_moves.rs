//! Moves that change which points are visited: drop, exchange, add; and ruin with repair.

use super::graph::{Cost, Node};
use super::tour::Tour;
use crate::search::Random;

/// Of more optional points than this, a prize exchange looks at a random stretch.
const MAX_CONSIDERED: usize = 160;
/// Up to this many stops, every edge is tried for an insertion; beyond, those at the nearest few stops.
const SHORT_TOUR: usize = 24;
const NEAR_STOPS: usize = 4;

/// Buffers, kept between moves so that none allocates.
#[derive(Clone, Default)]
pub(super) struct StopMoves {
    rows: Vec<u32>,
    removed: Vec<Node>,
    /// The stops before the gaps that a ruin made.
    gaps: Vec<Node>,
    /// For each node, how many uncovered rows it would cover.
    gains: Vec<u32>,
    /// Points with a prize, each with its detour and a factor of noise.
    offers: Vec<(Node, Cost, f64)>,
}

impl StopMoves {
    /// Makes one move at `stop` that shortens the tour, if there is one.
    #[inline]
    pub fn improve(&mut self, tour: &mut Tour, stop: Node) -> bool {
        let graph = tour.graph;
        !graph.is_required[stop] && self.drop_or_exchange(tour, stop)
            || graph.has_shortcuts && !graph.optional.is_empty() && add_shortcut(tour, stop)
    }

    fn drop_or_exchange(&mut self, tour: &mut Tour, stop: Node) -> bool {
        let (graph, before, after) = (tour.graph, tour.previous(stop), tour.next(stop));
        let saving = tour.detour(before, stop, after);
        if tour.len() == 1 {
            return false;
        }
        if tour.cover.is_redundant(stop) {
            // Which stops can be spared for their prize is for a prize exchange to decide.
            let pays = (saving >= 0 || !graph.has_shortcuts) && graph.prize(stop) == 0;
            return pays.then(|| tour.remove(stop)).is_some();
        }
        self.rows.clear();
        self.rows.extend(graph.rows_of[stop].iter().filter(|&&row| tour.cover.count(row) == 1));
        let (&rarest, others) = self.rows.split_first().expect("the stop is not redundant");
        let rivals = &graph.coverers_of[rarest as usize];
        tour.work += (graph.rows_of[stop].len() / 4 + rivals.len()) as u64;
        let mut best = (saving, None);
        for &rival in rivals.iter().filter(|&&rival| rival as Node != stop) {
            if graph.prize(rival as Node) + tour.cover.surplus >= graph.prize(stop)
                && others.iter().all(|&row| graph.coverers_of[row as usize].binary_search(&rival).is_ok())
            {
                let in_its_place = (tour.detour(before, rival as Node, after), before);
                let (cost, place) = cheapest_place(tour, rival as Node, &[], stop).min(in_its_place);
                if cost < best.0 {
                    best = (cost, Some((rival as Node, place)));
                }
            }
        }
        let Some((rival, place)) = best.1 else { return false };
        tour.remove(stop);
        tour.insert(rival, place);
        true
    }

    /// Removes up to `count` optional stops near `centre`, and covers what they leave in a greedy but noisy way.
    pub fn ruin_and_repair(&mut self, tour: &mut Tour, random: &mut Random, centre: Node, count: usize) {
        let graph = tour.graph;
        self.choose_removed(tour, random, centre, count);
        self.gains.resize(graph.size(), 0);
        self.rows.clear();
        self.gaps.clear();
        let is_newcomer = !tour.visits(centre);
        for &removed_stop in &self.removed {
            self.gaps.push(tour.previous(removed_stop));
            tour.remove(removed_stop);
            for &row in graph.rows_of[removed_stop].iter().filter(|&&row| tour.cover.count(row) == 0) {
                self.rows.push(row);
                graph.coverers_of[row as usize].iter().for_each(|&node| self.gains[node as Node] += 1);
            }
        }
        for place in 0..self.removed.len() {
            if graph.is_required[self.removed[place]] {
                self.add(tour, self.removed[place]);
            }
        }
        if is_newcomer || tour.len() == 0 {
            self.add(tour, centre);
        }

        let (noise, greed) = (random.unit(), random.unit());
        // Some of a typical edge is added to each detour, so that a free stop that covers little does not always win.
        let overhead = graph.net(tour.cost).max(1.0) / tour.len() as f64 * random.unit() * 0.3;
        while !self.rows.is_empty() {
            let row = self.rows.swap_remove(random.below(self.rows.len()));
            if tour.cover.count(row) == 0 {
                let mut best = (f64::INFINITY, 0);
                for node in graph.coverers_of[row as usize].iter().map(|&node| node as Node) {
                    let detour = cheapest_place(tour, node, &self.gaps, Node::MAX).0 as f64;
                    let worth = 1.0 + greed * f64::from(self.gains[node] - 1);
                    let penalty = if node == centre { 1e3 } else { 1.0 + noise * random.unit() };
                    let score = (detour.max(0.0) + overhead + 1.0) * penalty / worth;
                    if score < best.0 {
                        best = (score, node);
                    }
                }
                self.add(tour, best.1);
            }
        }
        self.collect_prize(tour, random, noise, overhead);
    }

    /// Adds the points that cost least for the missing prize, and those that the ruin removed only if it must.
    fn collect_prize(&mut self, tour: &mut Tour, random: &mut Random, noise: f64, overhead: f64) {
        let graph = tour.graph;
        while tour.cover.surplus < 0 {
            self.offers.clear();
            for node in considered(tour, random).chain(self.removed.iter().copied()) {
                if !tour.visits(node) && graph.prize(node) > 0 {
                    let penalty =
                        if self.removed.contains(&node) { 1e3 } else { 1.0 + noise * random.unit() };
                    self.offers.push((node, cheapest_place(tour, node, &self.gaps, Node::MAX).0, penalty));
                }
            }
            while tour.cover.surplus < 0 {
                let score = |&(node, detour, penalty): &(Node, Cost, f64)| {
                    let useful = graph.prize(node).min(-tour.cover.surplus);
                    (((detour.max(0) as f64 + overhead + 1.0) * penalty / useful as f64).to_bits(), node)
                };
                let Some((_, best)) = self.offers.iter().map(score).min() else { break };
                self.add(tour, best);
                // Only the two new edges are priced. That an old one is gone makes a few detours seem too short.
                let beside = [tour.previous(best), tour.next(best)];
                self.offers.retain_mut(|(node, detour, _)| {
                    *detour =
                        beside.iter().map(|&other| tour.detour(best, *node, other)).fold(*detour, Cost::min);
                    *node != best
                });
                tour.work += self.offers.len() as u64;
            }
        }
    }

    /// Adds up to `count` points near `centre`. A distant group can pay as a whole although none of it does alone.
    pub fn add_group(&mut self, tour: &mut Tour, centre: Node, count: usize) {
        let near = tour.graph.neighbours[centre].iter().map(|&(node, _)| node as Node);
        self.removed.clear();
        self.removed
            .extend(std::iter::once(centre).chain(near).filter(|&node| !tour.visits(node)).take(count));
        for &node in &self.removed {
            let (_, after) = cheapest_place(tour, node, &[], Node::MAX);
            tour.insert(node, after);
        }
    }

    /// Either the stops nearest to the centre, or a run of consecutive ones.
    fn choose_removed(&mut self, tour: &Tour, random: &mut Random, centre: Node, count: usize) {
        let graph = tour.graph;
        // Too short a tour for a double bridge has its required stops shuffled here instead.
        let may_go = |&node: &Node| !graph.is_required[node] || tour.len() < 8 && graph.fixed_edges == 0;
        let near = graph.neighbours[centre].iter().map(|&(node, _)| node as Node);
        let mut near = std::iter::once(centre).chain(near).filter(|&node| tour.visits(node));
        self.removed.clear();
        if random.below(2) == 0 {
            self.removed.extend(near.filter(may_go).take(count));
        } else {
            let mut first = near.next().unwrap_or(tour.at(0));
            (0..random.below(count.max(1))).for_each(|_| first = tour.previous(first));
            let run = std::iter::successors(Some(first), |&stop| Some(tour.next(stop)))
                .take(tour.len().min(2 * count));
            self.removed.extend(run.filter(may_go).take(count));
        }
        random.sample(&mut self.removed, count);
    }

    fn add(&mut self, tour: &mut Tour, node: Node) {
        let graph = tour.graph;
        for &row in graph.rows_of[node].iter().filter(|&&row| tour.cover.count(row) == 0) {
            graph.coverers_of[row as usize].iter().for_each(|&other| self.gains[other as Node] -= 1);
        }
        let (_, after) = cheapest_place(tour, node, &self.gaps, Node::MAX);
        tour.insert(node, after);
        self.gaps.push(node);
    }
}

/// Rounded or listed distances can make the way through another point the shorter one.
fn add_shortcut(tour: &mut Tour, stop: Node) -> bool {
    let graph = tour.graph;
    for [a, b] in [[stop, tour.next(stop)], [tour.previous(stop), stop]] {
        let nearer = graph.neighbours[stop].iter().take_while(|&&(_, cost)| 2 * cost < graph.cost(a, b));
        if let Some(node) = nearer
            .map(|&(node, _)| node as Node)
            .find(|&node| !tour.visits(node) && tour.detour(a, node, b) < 0)
        {
            tour.insert(node, a);
            return true;
        }
    }
    false
}

/// The optional points that one prize exchange or repair looks at.
pub(super) fn considered<'a>(tour: &Tour<'a>, random: &mut Random) -> impl Iterator<Item = Node> + use<'a> {
    let optional = &tour.graph.optional;
    let (earlier, later) = optional.split_at(random.below(optional.len()));
    later.iter().chain(earlier).copied().take(MAX_CONSIDERED)
}

/// The least detour to `node`, and the stop that it would follow. The edges at `avoided` are left out.
#[inline]
pub(super) fn cheapest_place(tour: &mut Tour, node: Node, gaps: &[Node], avoided: Node) -> (Cost, Node) {
    let (graph, mut best, mut priced) = (tour.graph, (Cost::MAX, 0), 0);
    let mut consider = |a: Node, b: Node, both_ways: Cost| {
        let detour = both_ways - graph.cost(a, b);
        priced += 1;
        if detour < best.0 && a != avoided && b != avoided {
            best = (detour, a);
        }
    };
    let mut near_stops = 0;
    if tour.len() > SHORT_TOUR {
        for &(stop, cost) in
            graph.neighbours[node].iter().filter(|near| tour.visits(near.0 as Node)).take(NEAR_STOPS)
        {
            let (before, stop, after) = (tour.previous(stop as Node), stop as Node, tour.next(stop as Node));
            consider(before, stop, cost + graph.cost(node, before));
            consider(stop, after, cost + graph.cost(node, after));
            near_stops += 1;
        }
        for &stop in gaps.iter().filter(|&&stop| tour.visits(stop)) {
            consider(stop, tour.next(stop), graph.cost(node, stop) + graph.cost(node, tour.next(stop)));
        }
    }
    if let Some(&last) = tour.order.last().filter(|_| near_stops == 0) {
        let with_cost = |&stop: &u32| (stop as Node, graph.cost(node, stop as Node));
        tour.order.iter().map(with_cost).fold(with_cost(&last), |before, stop| {
            consider(before.0, stop.0, before.1 + stop.1);
            stop
        });
    }
    tour.work += priced / 2;
    best
}
