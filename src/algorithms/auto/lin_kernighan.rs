//! Lin-Kernighan moves, with Or-opt among their first steps.
//!
//! Removing the edge t₁–t₂ leaves a path from t₂ to t₁. Joining its free end t₂ to some t₃, and cutting the edge
//! t₄–t₃ before it, reverses the start of that path and makes t₄ the free end. A move is a chain of such flips.
//! They are only noted while it is explored; the tour changes when a chain is known to pay.

use super::graph::{Cost, Node};
use super::tour::Tour;

const MAX_FLIPS: usize = 8;
/// How many choices of t₃ are followed at each depth; beyond these, one.
const BREADTH: [usize; 2] = [3, 2];
/// On a vast tour, a move that reverses more stops than this costs more time than it is worth.
const LONGEST_REVERSAL: usize = 50_000;

/// Makes a move that removes an edge at `t1` and shortens the tour, if one is found.
pub(super) fn improve(tour: &mut Tour, t1: Node) -> bool {
    if tour.len() < 4 {
        return false;
    }
    for (t2, forwards) in [(tour.next(t1), true), (tour.previous(t1), false)] {
        let (origin, removed) = (tour.place(t2), tour.between(t1, t2));
        let mut chain = Chain {
            tour,
            t1,
            origin,
            forwards,
            flips: [0; MAX_FLIPS],
            depth: 0,
            best_gain: 0,
            best_depth: 0,
            priced: 0,
        };
        let found = chain.extend(t2, removed, 0) || chain.move_segment(t2, removed);
        let priced = chain.priced;
        if found {
            let mut paths = [[0; 3]; MAX_FLIPS];
            let depth = chain.best_depth;
            for (earlier, path) in paths[..depth].iter_mut().enumerate() {
                chain.depth = earlier;
                let count = chain.flips[earlier] as usize;
                *path = [0, count - 1, count].map(|place| chain.at(place));
            }
            for &[first, last, beyond] in &paths[..depth] {
                tour.flip(t1, first, last);
                [first, last, beyond].into_iter().for_each(|stop| tour.activate(stop));
            }
            tour.activate(t1);
        }
        tour.work += priced;
        if found {
            return true;
        }
    }
    false
}

struct Chain<'a> {
    tour: &'a Tour<'a>,
    t1: Node,
    /// Where in the tour's array the path began, and which way it ran.
    origin: usize,
    forwards: bool,
    /// How many stops each flip reverses.
    flips: [u32; MAX_FLIPS],
    depth: usize,
    best_gain: Cost,
    best_depth: usize,
    priced: u64,
}

impl Chain<'_> {
    /// `gain` is the cost of the edges removed so far, less that of those added.
    fn extend(&mut self, t2: Node, gain: Cost, level: usize) -> bool {
        if self.depth >= MAX_FLIPS {
            return self.best_gain > 0;
        }
        let (graph, size) = (self.tour.graph, self.tour.len());
        let breadth = BREADTH.get(level).copied().unwrap_or(1);
        // The gain, t₄ and the place of t₃ for the most promising choices, best first.
        let mut choices = [(Cost::MIN, 0, 0); BREADTH[0]];
        for &(t3, added) in &graph.neighbours[t2] {
            let t3 = t3 as Node;
            if gain - added <= self.best_gain {
                break;
            }
            if !self.tour.visits(t3) {
                continue;
            }
            self.priced += 1;
            let added = if graph.sets.is_some() { self.tour.between(t2, t3) } else { added };
            if gain - added <= self.best_gain {
                continue;
            }
            let place = self.place(t3);
            if place <= 1 || place == size - 1 || place.min(size - place) > LONGEST_REVERSAL {
                continue;
            }
            let t4 = self.at(place - 1);
            let mut choice = (gain - added + self.tour.between(t3, t4), t4, place);
            if choice.0 > choices[breadth - 1].0 && self.is_old_edge(t3, t4) {
                for held in &mut choices[..breadth] {
                    if choice.0 > held.0 {
                        std::mem::swap(held, &mut choice);
                    }
                }
            }
        }
        let mut promising = choices[..breadth].iter().take_while(|choice| choice.0 > 0);
        promising.any(|&(gain, t4, place)| self.follow(&[place], t4, gain, level + 1)) || self.best_gain > 0
    }

    /// The first step that no single flip gives: t₄ comes after t₃, and a third exchange mends the loop so made.
    fn move_segment(&mut self, t2: Node, gain: Cost) -> bool {
        let (tour, graph, size) = (self.tour, self.tour.graph, self.tour.len());
        let nearer_than = |node: Node, limit: Cost, most: usize| {
            let near = graph.neighbours[node].iter().take_while(move |&&(_, cost)| cost < limit);
            near.filter(move |&&(other, _)| tour.visits(other as Node))
                .map(move |&(other, cost)| {
                    (
                        other as Node,
                        if graph.sets.is_some() { tour.between(node, other as Node) } else { cost },
                    )
                })
                .filter(move |&(_, cost)| cost < limit)
                .take(most)
        };
        for (t3, added) in nearer_than(t2, gain, BREADTH[0]) {
            let both = self.place(t3) + 1;
            if both <= 2 || both == size || both.min(size - both) > LONGEST_REVERSAL {
                continue;
            }
            let t4 = self.at(both);
            let gain = gain - added + tour.between(t3, t4);
            for (t5, added) in nearer_than(t4, gain, BREADTH[1]) {
                let place = self.place(t5);
                self.priced += 1;
                if place + 1 >= both || place.min(size - place) > LONGEST_REVERSAL {
                    continue;
                }
                // The loop is cut after t₅, so that its two paths change places; or before, so that each turns round.
                let (after, before) = (place + 1, place);
                let cuts: [(usize, &[usize]); 2] = [
                    (after, &[after, both, both - after]),
                    (before.wrapping_sub(1), &[both, both - before, both, before]),
                ];
                for (cut, flips) in cuts.into_iter().take(if place == 0 { 1 } else { 2 }) {
                    let t6 = self.at(cut);
                    if self.follow(flips, t6, gain - added + tour.between(t5, t6), BREADTH.len()) {
                        return true;
                    }
                }
            }
        }
        false
    }

    /// Notes some flips that leave `end` free, and goes on from there.
    #[inline]
    fn follow(&mut self, flips: &[usize], end: Node, gain: Cost, level: usize) -> bool {
        let depth = self.depth;
        for &count in flips {
            self.flips[self.depth] = count as u32;
            self.depth += 1;
        }
        let closed = gain - self.tour.between(end, self.t1);
        if closed > self.best_gain {
            (self.best_gain, self.best_depth) = (closed, self.depth);
        }
        let found = self.extend(end, gain, level);
        self.depth = depth;
        found
    }

    /// An edge that the chain has added is never removed again.
    #[inline]
    fn is_old_edge(&self, a: Node, b: Node) -> bool {
        let apart = self.tour.place(a).abs_diff(self.tour.place(b));
        apart == 1 || apart == self.tour.len() - 1
    }

    /// How far along the path a stop is, after the flips so far.
    #[inline]
    fn place(&self, stop: Node) -> usize {
        let (index, size) = (self.tour.place(stop), self.tour.len());
        let place = if self.forwards { index + size - self.origin } else { self.origin + size - index };
        let place = if place >= size { place - size } else { place };
        self.flips[..self.depth].iter().fold(place as u32, flipped) as usize
    }

    #[inline]
    fn at(&self, place: usize) -> Node {
        let place = self.flips[..self.depth].iter().rfold(place as u32, flipped) as usize;
        let size = self.tour.len();
        let index = if self.forwards { self.origin + place } else { self.origin + size - place };
        self.tour.at(if index >= size { index - size } else { index })
    }
}

#[inline]
fn flipped(place: u32, &count: &u32) -> u32 {
    std::hint::select_unpredictable(place < count, (count - 1).wrapping_sub(place), place)
}
