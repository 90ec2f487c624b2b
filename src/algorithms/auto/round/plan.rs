//! Routes as linked rings, with their totals and their cover. Each change is logged, so that it can be undone.

use super::network::{Network, Weight};
use crate::algorithms::auto::graph::{Cost, Node};
use crate::model::{Point, Prize};

const NONE: u32 = u32::MAX;

/// All that the value of a plan depends on.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Totals {
    pub length: Cost,
    /// By how much the routes are too long, in all.
    pub excess: Cost,
    pub covered: Weight,
    pub prize: Prize,
    pub tolls: Cost,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Load {
    pub stops: usize,
    pub length: Cost,
}

#[derive(Clone, Copy)]
enum Change {
    Inserted(Node),
    Removed { node: Node, after: Node },
    Reversed { first: Node, last: Node, change: Cost },
}

/// Each route is a ring through its own copy of the depot. Without a depot there is one ring, which may be empty.
#[derive(Clone)]
pub(super) struct Plan<'a> {
    pub network: &'a Network<'a>,
    pub totals: Totals,
    next: Vec<u32>,
    previous: Vec<u32>,
    routes: Vec<u32>,
    pub loads: Vec<Load>,
    pub stops: Set,
    /// The routes that have stops and room for more, and those that have none.
    pub open: Set,
    pub empty: Set,
    pub stops_on_open_routes: usize,
    /// For each row, how many stops cover it, and the XOR of their numbers, which names a sole one.
    cover: Vec<(u32, u32)>,
    /// For each stop, the weight that it alone covers.
    sole_weights: Vec<Weight>,
    log: Vec<Change>,
    /// Since the last commit: the rows that lost their last stop, and the stops that lost a row of their own.
    pub lost_rows: Vec<u32>,
    pub relieved: Vec<u32>,
    /// It changes whenever the routes do.
    pub version: usize,
    pub work: usize,
}

impl<'a> Plan<'a> {
    pub fn new(network: &'a Network) -> Self {
        let (size, count) = (network.size, network.max_routes);
        let mut empty = Set::new(count);
        (0..count).rev().for_each(|route| empty.set(route, true));
        Self {
            network,
            totals: Totals::default(),
            next: (0..(size + count) as u32).collect(),
            previous: (0..(size + count) as u32).collect(),
            routes: std::iter::repeat_n(NONE, size).chain(0..count as u32).collect(),
            loads: vec![Load::default(); count],
            stops: Set::new(size),
            open: Set::new(count),
            empty,
            stops_on_open_routes: 0,
            cover: vec![(0, 0); network.weights.len()],
            sole_weights: vec![0; size],
            log: Vec::new(),
            lost_rows: Vec::new(),
            relieved: Vec::new(),
            version: 0,
            work: 0,
        }
    }

    /// The walk must keep the limits on stops and routes.
    pub fn of_walk(network: &'a Network, walk: &[Point]) -> Self {
        let (mut plan, mut last) = (Self::new(network), None);
        for point in network.data.instance.canonical(walk.to_vec()) {
            let node = network.node_of(point);
            if let Some(node) = node {
                plan.insert(node, last.or(plan.new_route(node)).expect("there is a route for it"));
            }
            last = node;
        }
        plan.commit();
        plan
    }

    /// As the model writes it.
    pub fn walk(&self) -> Vec<Point> {
        let network = self.network;
        let used = (0..self.loads.len()).filter(|&route| self.loads[route].stops > 0);
        let nodes = used.flat_map(|route| self.ring(route));
        let walk = Vec::from_iter(nodes.map(|node| network.points[node.min(network.size)]));
        if walk.is_empty() { network.points[network.size..].to_vec() } else { walk }
    }

    /// The nodes of a route that has stops, from its depot.
    #[inline]
    pub fn ring(&self, route: usize) -> impl Iterator<Item = Node> {
        let network = self.network;
        let mut node = if network.has_depot { network.size + route } else { self.stops.members[0] as Node };
        (0..self.loads[route].stops + usize::from(network.has_depot)).map(move |_| {
            let here = node;
            node = self.next(here);
            here
        })
    }

    #[inline]
    pub fn next(&self, node: Node) -> Node {
        self.next[node] as Node
    }

    #[inline]
    pub fn previous(&self, node: Node) -> Node {
        self.previous[node] as Node
    }

    #[inline]
    pub fn route_of(&self, node: Node) -> Option<usize> {
        Some(self.routes[node]).filter(|&route| route != NONE).map(|route| route as usize)
    }

    #[inline]
    pub fn covers(&self, row: usize) -> bool {
        self.cover[row].0 > 0
    }

    /// What to insert `node` after, for a route of its own. Without a depot that is the node itself.
    pub fn new_route(&self, node: Node) -> Option<Node> {
        let route = *self.empty.members.last()? as usize;
        Some(if self.network.has_depot { self.network.size + route } else { node })
    }

    #[inline]
    pub fn excess_of(&self, Load { stops, length }: Load) -> Cost {
        (length + stops as Cost * self.network.stop_length - self.network.max_duration).max(0)
    }

    /// The weight that a node would newly cover.
    #[inline]
    pub fn gain_of(&self, node: Node) -> Weight {
        let weight =
            |&row: &u32| Weight::from(!self.covers(row as usize)) * self.network.weights[row as usize];
        self.network.rows_of[node].iter().map(weight).sum()
    }

    #[inline]
    pub fn detour(&self, before: Node, node: Node, after: Node) -> Cost {
        self.network.cost(before, node) + self.network.cost(node, after) - self.network.cost(before, after)
    }

    /// The totals as they would be without this stop.
    pub fn without(&self, node: Node) -> Totals {
        let (load, saving) =
            (self.loads[self.routes[node] as usize], self.detour(self.previous(node), node, self.next(node)));
        let lighter = Load { stops: load.stops - 1, length: load.length - saving };
        Totals {
            length: self.totals.length - saving,
            excess: self.totals.excess + self.excess_of(lighter) - self.excess_of(load),
            covered: self.totals.covered - self.sole_weights[node],
            tolls: self.totals.tolls - self.network.tolls[node],
            prize: self.totals.prize - self.network.prize(node),
        }
    }

    pub fn insert(&mut self, node: Node, after: Node) {
        let (network, route) = (self.network, self.route_of(after).unwrap_or(0));
        let next = if after == node { node } else { self.next(after) };
        self.change_load(route, 1, self.detour(after, node, next));
        self.join(after, node);
        self.join(node, next);
        self.routes[node] = route as u32;
        self.stops.set(node, true);
        self.totals.prize += network.prize(node);
        self.totals.tolls += network.tolls[node];
        for &row in &network.rows_of[node] {
            let ((count, coverers), weight) = (&mut self.cover[row as usize], network.weights[row as usize]);
            if *count == 0 {
                self.totals.covered += weight;
                self.sole_weights[node] += weight;
            } else if *count == 1 {
                self.sole_weights[*coverers as Node] -= weight;
                self.relieved.extend((self.relieved.last() != Some(coverers)).then_some(*coverers));
            }
            (*count, *coverers) = (*count + 1, *coverers ^ node as u32);
        }
        self.work += 4 + network.rows_of[node].len() / 2;
        self.log.push(Change::Inserted(node));
    }

    pub fn remove(&mut self, node: Node) {
        let (network, before, after) = (self.network, self.previous(node), self.next(node));
        self.change_load(self.routes[node] as usize, -1, -self.detour(before, node, after));
        self.join(before, after);
        self.routes[node] = NONE;
        self.stops.set(node, false);
        self.totals.prize -= network.prize(node);
        self.totals.tolls -= network.tolls[node];
        self.totals.covered -= std::mem::take(&mut self.sole_weights[node]);
        for &row in &network.rows_of[node] {
            let (count, coverers) = &mut self.cover[row as usize];
            (*count, *coverers) = (*count - 1, *coverers ^ node as u32);
            if *count == 0 {
                self.lost_rows.push(row);
            } else if *count == 1 {
                self.sole_weights[*coverers as Node] += network.weights[row as usize];
            }
        }
        self.work += 4 + network.rows_of[node].len() / 2;
        self.log.push(Change::Removed { node, after: before });
    }

    /// Turns the path from `first` on to `last` round, which adds `change` to its route.
    pub fn reverse(&mut self, first: Node, last: Node, change: Cost) {
        let (before, after, mut node) = (self.previous(first), self.next(last), first);
        while node != after {
            std::mem::swap(&mut self.next[node], &mut self.previous[node]);
            (node, self.work) = (self.previous(node), self.work + 1);
        }
        self.join(before, last);
        self.join(first, after);
        self.change_load(self.routes[first] as usize, 0, change);
        self.log.push(Change::Reversed { first, last, change });
    }

    pub fn commit(&mut self) {
        self.log.clear();
        self.lost_rows.clear();
        self.relieved.clear();
    }

    /// Goes back to the last commit.
    pub fn undo(&mut self) {
        for place in (0..self.log.len()).rev() {
            match self.log[place] {
                Change::Inserted(node) => self.remove(node),
                Change::Removed { node, after } => self.insert(node, after),
                Change::Reversed { first, last, change } => self.reverse(last, first, -change),
            }
        }
        self.commit();
    }

    #[inline]
    fn join(&mut self, from: Node, to: Node) {
        (self.next[from], self.previous[to]) = (to as u32, from as u32);
    }

    #[inline]
    fn change_load(&mut self, route: usize, stops: isize, length: Cost) {
        let old = self.loads[route];
        let new = Load { stops: old.stops.wrapping_add_signed(stops), length: old.length + length };
        (self.loads[route], self.version) = (new, self.version + 1);
        self.totals.length += length;
        self.totals.excess += self.excess_of(new) - self.excess_of(old);
        let [was, is] =
            [old, new].map(|load| if load.stops < self.network.max_stops { load.stops } else { 0 });
        self.stops_on_open_routes = self.stops_on_open_routes + is - was;
        self.open.set(route, is > 0);
        self.empty.set(route, new.stops == 0);
    }
}

/// Numbers below a bound, in no order.
#[derive(Clone)]
pub(super) struct Set {
    pub members: Vec<u32>,
    places: Vec<u32>,
}

impl Set {
    fn new(bound: usize) -> Self {
        Self { members: Vec::new(), places: vec![NONE; bound] }
    }

    #[inline]
    fn set(&mut self, number: usize, is_member: bool) {
        match (self.places[number], is_member) {
            (NONE, true) => {
                self.places[number] = self.members.len() as u32;
                self.members.push(number as u32);
            }
            (NONE, false) | (_, true) => {}
            (place, false) => {
                self.places[self.members[self.members.len() - 1] as usize] = place;
                self.places[number] = NONE;
                self.members.swap_remove(place as usize);
            }
        }
    }
}
