//! Inequalities that every tour of three stops or more keeps, all in one form:
//!
//! the edges that cross the borders of some sets, plus a weighted sum of visits, make at least a constant.

use super::graph::{Graph, Node};
use super::support::Support;

/// Why a tour must cross the border of a set.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum CutKind {
    /// Each side has a stop.
    Stop,
    /// One side has every coverer of some point.
    Coverers,
    /// One side alone cannot collect the prize.
    Prize,
    /// The set is an edge, which is used more than one of its ends.
    Edge,
    /// The first set is a handle, and the others its teeth.
    Blossom,
    /// The branch has decided to stop in the set. Such a cut is never dropped.
    Group,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Cut {
    pub kind: CutKind,
    /// Each in ascending order, and the smaller side of its border. A blossom's handle comes first.
    pub sets: Vec<Vec<Node>>,
    pub visits: Vec<(Node, f64)>,
    /// The rows that ask for two of the crossings, unless they are left out.
    pub rows: Vec<usize>,
    pub least: f64,
}

/// Why a tour has a stop in some set.
#[derive(Clone, Copy)]
pub(super) enum Witness {
    /// The set holds a required point, a group that has a stop, all coverers of some w, or so much prize that the rest is not enough.
    Always(CutKind),
    /// It does if it visits this node.
    Visit(Node),
    /// It does if it covers this row, whose coverers are all in the set.
    Cover(usize),
}

impl Witness {
    /// The strongest for this solution, if the set has any node.
    pub fn of(graph: &Graph, support: &Support, holds: impl Fn(Node) -> bool) -> Option<Self> {
        let members = || (0..graph.size()).filter(|&node| holds(node));
        let elsewhere = (0..graph.prizes.len()).filter(|&node| !holds(node));
        let held_rows =
            || (0..graph.rows.len()).filter(|&row| graph.rows[row].iter().all(|&node| holds(node)));
        let holds_group = || support.groups.iter().any(|group| group.iter().all(|&node| holds(node)));
        if members().any(|node| graph.is_required[node]) || holds_group() {
            Some(Self::Always(CutKind::Stop))
        } else if graph.people.is_empty() && held_rows().next().is_some() {
            Some(Self::Always(CutKind::Coverers))
        } else if !graph.prizes.is_empty()
            && elsewhere.map(|node| graph.prizes[node]).sum::<f64>() < 1.0 - 1e-8
        {
            Some(Self::Always(CutKind::Prize))
        } else {
            let rows = held_rows().map(|row| (support.cover_of(row), Self::Cover(row)));
            let visits = members().map(|node| (support.visits[node], Self::Visit(node)));
            rows.chain(visits).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, witness)| witness)
        }
    }
}

impl Cut {
    /// A tour with a stop inside and a stop outside crosses the border twice: x(δ(S)) ≥ 2(a + b − 1).
    pub fn across(graph: &Graph, support: &Support, is_inside: &[bool]) -> Option<Self> {
        let inner = Witness::of(graph, support, |node| is_inside[node])?;
        let outer = Witness::of(graph, support, |node| !is_inside[node])?;
        let kind = match inner {
            Witness::Always(kind) => kind,
            Witness::Cover(_) => CutKind::Coverers,
            Witness::Visit(_) => CutKind::Stop,
        };
        let mut cut = Self {
            kind,
            sets: vec![smaller_side(is_inside)],
            visits: Vec::new(),
            rows: Vec::new(),
            least: -2.0,
        };
        cut.demand(inner);
        cut.demand(outer);
        Some(cut)
    }

    /// A tour that stops in a `group` of at most half the nodes crosses its border twice, if it also stops elsewhere.
    pub fn of_group(graph: &Graph, support: &Support, group: Vec<Node>) -> Option<Self> {
        let outer = Witness::of(graph, support, |node| group.binary_search(&node).is_err())?;
        let mut cut = Self {
            kind: CutKind::Group,
            sets: vec![group],
            visits: Vec::new(),
            rows: Vec::new(),
            least: 0.0,
        };
        cut.demand(outer);
        Some(cut)
    }

    /// An edge is used no more than its `end` is visited: a tour that visits the other end crosses the pair's border.
    pub fn of_edge(end: Node, other: Node) -> Self {
        Self {
            kind: CutKind::Edge,
            sets: vec![vec![end.min(other), end.max(other)]],
            visits: vec![(other, -2.0)],
            rows: Vec::new(),
            least: 0.0,
        }
    }

    /// A tour crosses the handle's border an even number of times, so if it uses all of an odd number of teeth, once more.
    ///
    /// With k teeth, each of which has a stop inside the handle, a, and one outside, b: the crossings make 2Σ(a + b) − k + 1.
    pub fn comb(is_in_handle: &[bool], teeth: Vec<(Vec<Node>, [Witness; 2])>) -> Self {
        let least = 1.0 - teeth.len() as f64;
        let sets = vec![smaller_side(is_in_handle)];
        let mut cut = Self { kind: CutKind::Blossom, sets, visits: Vec::new(), rows: Vec::new(), least };
        for (mut tooth, witnesses) in teeth {
            tooth.sort_unstable();
            cut.sets.push(tooth);
            witnesses.into_iter().for_each(|witness| cut.demand(witness));
        }
        cut
    }

    fn demand(&mut self, witness: Witness) {
        match witness {
            Witness::Always(_) => self.least += 2.0,
            Witness::Visit(node) => self.visits.push((node, -2.0)),
            Witness::Cover(row) => {
                self.rows.push(row);
                self.least += 2.0;
            }
        }
    }

    /// The crossings in a solution, and how many there should be.
    pub fn crossings(&self, support: &Support) -> [f64; 2] {
        let mut is_inside = vec![false; support.visits.len()];
        let mut crossings = 0.0;
        for set in &self.sets {
            set.iter().for_each(|&node| is_inside[node] = true);
            let crossing =
                set.iter().flat_map(|&node| &support.links[node]).filter(|(other, _)| !is_inside[*other]);
            crossings += crossing.map(|(_, used)| used).sum::<f64>();
            set.iter().for_each(|&node| is_inside[node] = false);
        }
        let visits: f64 = self.visits.iter().map(|&(node, factor)| factor * support.visits[node]).sum();
        let left_out: f64 = self.rows.iter().map(|&row| support.left_out[row]).sum();
        [crossings, self.least - visits - 2.0 * left_out]
    }
}

fn smaller_side(is_inside: &[bool]) -> Vec<Node> {
    let side = 2 * is_inside.iter().filter(|&&is_inside| is_inside).count() <= is_inside.len();
    (0..is_inside.len()).filter(|&node| is_inside[node] == side).collect()
}
