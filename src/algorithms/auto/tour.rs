//! A tour in an array, with its cost and cover counts, and a journal by which a trial is undone.

use super::cover_state::CoverState;
use super::graph::{Cost, Graph, Node};
use super::sets::Choices;

const ABSENT: u32 = u32::MAX;

#[derive(Clone, Copy)]
enum Change {
    Reversed { first: u32, count: u32 },
    Inserted { place: u32 },
    Removed { place: u32, node: u32 },
    Chose { node: u32, instead_of: u32 },
}

#[derive(Clone)]
pub(super) struct Tour<'a> {
    pub graph: &'a Graph<'a>,
    pub order: Vec<u32>,
    pub cost: Cost,
    pub cover: CoverState,
    pub choices: Choices,
    places: Vec<u32>,
    journal: Vec<Change>,
    kept_cost: Cost,
    /// Stops near a change, which are worth another look. The others have their don't-look bit set.
    active: std::collections::VecDeque<u32>,
    is_active: Vec<bool>,
    /// Moves priced, and array entries moved at a discount.
    pub work: u64,
}

impl<'a> Tour<'a> {
    pub fn new(graph: &'a Graph, mut order: Vec<u32>) -> Self {
        let size = graph.size();
        let mut tour = Self {
            graph,
            choices: Choices::take_from(graph, &mut order),
            order,
            cost: 0,
            cover: CoverState::empty(graph),
            places: vec![ABSENT; size],
            journal: Vec::new(),
            kept_cost: 0,
            active: Default::default(),
            is_active: vec![false; size],
            work: size as u64,
        };
        tour.renumber(0);
        for place in 0..tour.len() {
            tour.cost += tour.between(tour.at(place), tour.next(tour.at(place)));
            tour.add_cover(tour.at(place), false);
        }
        tour.keep();
        tour
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.order.len()
    }

    #[inline]
    pub fn at(&self, place: usize) -> Node {
        self.order[place] as Node
    }

    #[inline]
    pub fn place(&self, stop: Node) -> usize {
        self.places[stop] as usize
    }

    #[inline]
    pub fn visits(&self, node: Node) -> bool {
        self.places[node] != ABSENT
    }

    #[inline]
    pub fn next(&self, stop: Node) -> Node {
        let place = self.place(stop) + 1;
        self.at(if place == self.len() { 0 } else { place })
    }

    #[inline]
    pub fn previous(&self, stop: Node) -> Node {
        let place = self.place(stop);
        self.at(if place == 0 { self.len() } else { place } - 1)
    }

    /// The points that it visits, by their places in the graph.
    pub fn stops(&self) -> Vec<u32> {
        self.choices.members(&self.order)
    }

    #[inline(always)]
    pub fn between(&self, a: Node, b: Node) -> Cost {
        self.graph.cost(self.choices.of(a), self.choices.of(b))
    }

    /// What it adds to go through `node` on the way from `a` to `b`.
    #[inline]
    pub fn detour(&self, a: Node, node: Node, b: Node) -> Cost {
        self.between(node, a) + self.between(node, b) - self.between(a, b)
    }

    #[inline]
    pub fn activate(&mut self, node: Node) {
        if !std::mem::replace(&mut self.is_active[node], true) {
            self.active.push_back(node as u32);
        }
    }

    pub fn activate_all(&mut self) {
        (0..self.len()).for_each(|place| self.activate(self.at(place)));
    }

    #[inline]
    pub fn next_active(&mut self) -> Option<Node> {
        let node = self.active.pop_front()? as Node;
        self.is_active[node] = false;
        Some(node)
    }

    /// A 2-opt move: reverses the path that leads from `first`, away from its neighbour `outside`, to `last`.
    pub fn flip(&mut self, outside: Node, first: Node, last: Node) {
        let forwards = self.next(outside) == first;
        let beyond = if forwards { self.next(last) } else { self.previous(last) };
        let cost = |a, b| self.between(a, b);
        self.cost += cost(outside, last) + cost(first, beyond) - cost(outside, first) - cost(last, beyond);
        let (from, to, size) = if forwards { (first, last, self.len()) } else { (last, first, self.len()) };
        let mut start = self.place(from);
        let mut count = (self.place(to) + size - self.place(from)) % size + 1;
        // Reversing the rest instead gives the same cycle.
        if 2 * count > size {
            (start, count) = ((start + count) % size, size - count);
        }
        self.reverse(start, count);
        self.journal.push(Change::Reversed { first: start as u32, count: count as u32 });
    }

    /// Into an empty tour, `after` is ignored.
    pub fn insert(&mut self, node: Node, after: Node) {
        let mut place = 0;
        if self.len() > 0 {
            let next = self.next(after);
            self.cost += self.detour(after, node, next);
            place = self.place(after) + 1;
            self.activate(after);
            self.activate(next);
        }
        self.activate(node);
        self.put(place, node, true);
        self.journal.push(Change::Inserted { place: place as u32 });
    }

    pub fn remove(&mut self, stop: Node) {
        let (before, after, place) = (self.previous(stop), self.next(stop), self.place(stop));
        self.cost -= self.detour(before, stop, after);
        self.activate(before);
        self.activate(after);
        self.take(place);
        self.journal.push(Change::Removed { place: place as u32, node: stop as u32 });
    }

    /// Visits a set at another of its members.
    pub fn choose(&mut self, node: Node, member: usize) {
        let old = self.choices.of(node);
        self.journal.push(Change::Chose { node: node as u32, instead_of: old as u32 });
        self.choices.set(node, member);
        if self.visits(node) {
            for beside in [self.previous(node), self.next(node)] {
                self.cost += self.between(beside, node) - self.graph.cost(self.choices.of(beside), old);
                self.activate(beside);
            }
            self.activate(node);
        }
    }

    /// What has changed since the last `keep`.
    pub fn change(&self) -> Cost {
        self.cost - self.kept_cost
    }

    pub fn keep(&mut self) {
        self.journal.clear();
        self.kept_cost = self.cost;
    }

    /// Goes back to the last `keep`, in time that depends only on what changed.
    pub fn undo(&mut self) {
        while let Some(change) = self.journal.pop() {
            match change {
                Change::Reversed { first, count } => self.reverse(first as usize, count as usize),
                Change::Inserted { place } => self.take(place as usize),
                Change::Removed { place, node } => self.put(place as usize, node as Node, false),
                Change::Chose { node, instead_of } => self.choices.set(node as Node, instead_of as usize),
            }
        }
        self.cost = self.kept_cost;
    }

    fn reverse(&mut self, start: usize, count: usize) {
        let size = self.len();
        self.work += count as u64 / 16;
        let (mut left, mut right, mut swaps) = (start, (start + count + size - 1) % size, count / 2);
        // In stretches that do not wrap round the end of the array.
        while swaps > 0 {
            let stretch = swaps.min(size - left).min(right + 1);
            for step in 0..stretch {
                let (i, j) = (left + step, right - step);
                let (a, b) = (self.order[i], self.order[j]);
                (self.order[i], self.order[j]) = (b, a);
                (self.places[a as Node], self.places[b as Node]) = (j as u32, i as u32);
            }
            (left, right, swaps) =
                ((left + stretch) % size, (right + size - stretch) % size, swaps - stretch);
        }
    }

    fn put(&mut self, place: usize, node: Node, activates: bool) {
        self.order.insert(place, node as u32);
        self.renumber(place);
        self.add_cover(node, activates);
    }

    fn take(&mut self, place: usize) {
        let node = self.order.remove(place);
        self.places[node as Node] = ABSENT;
        self.renumber(place);
        self.cover.remove(self.graph, node as Node);
    }

    /// Activates the stops that are no longer needed for some row, since they may now go or move.
    fn add_cover(&mut self, node: Node, activates: bool) {
        self.work += self.graph.rows_of[node].len() as u64 / 2;
        self.cover.add(self.graph, node, |other| {
            if activates && !std::mem::replace(&mut self.is_active[other], true) {
                self.active.push_back(other as u32);
            }
        });
    }

    fn renumber(&mut self, from: usize) {
        self.work += (self.len() - from) as u64 / 16;
        for (&node, place) in self.order[from..].iter().zip(from as u32..) {
            self.places[node as Node] = place;
        }
    }
}
