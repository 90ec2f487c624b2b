//! A problem as the relaxations see it: possible stops numbered from 0, and costs near 100.

use crate::model::{Distances, Point, ProblemData, SLACK};
use crate::search::{Search, Stopped};

/// A possible stop, by its place in [`Graph::points`].
pub(super) type Node = usize;

/// A tour is optimal if none is shorter by more than this share.
const TOLERANCE: f64 = 1e-9;

pub(crate) struct Graph<'a> {
    pub(super) points: &'a [Point],
    pub(super) is_required: Vec<bool>,
    /// For each point to cover, its coverers.
    pub(super) rows: Vec<Vec<Node>>,
    /// Where some may be left out: each row's share of the people who may be. It is empty otherwise.
    pub(super) people: Vec<f64>,
    /// Each optional point's share of the prize that T leaves to collect. Empty if T leaves none.
    pub(super) prizes: Vec<f64>,
    /// Nearest first.
    pub(super) neighbours: Vec<Vec<Node>>,
    distances: Distances<'a>,
    /// No edge costs more than this. A tour with such an edge cannot win, and vast costs would upset the solver.
    dearest: f64,
    scale: f64,
    /// If the distances are whole numbers, the greatest that divides them all, and so every tour's length.
    unit: Option<f64>,
}

impl<'a> Graph<'a> {
    /// The search must have a tour, of a length above 0.
    pub fn new(search: &mut Search<'a>) -> Result<Self, Stopped> {
        let data = search.data;
        let ProblemData { visitable: points, prizes, .. } = data;
        let node_of = |point: &Point| points.binary_search(point).expect("it may be visited");
        let (best, distances) = (search.best.as_ref().expect("there is a tour"), data.distances());
        let missing = prizes.needed - prizes.total(&data.required);
        let share = |&point: &Point| {
            if data.is_required(point) { 0.0 } else { (prizes.of(point) as f64 / missing as f64).min(1.0) }
        };
        let mut graph = Self {
            points,
            is_required: points.iter().map(|&point| data.is_required(point)).collect(),
            rows: Vec::new(),
            people: Vec::new(),
            prizes: points.iter().filter(|_| missing > 0).map(share).collect(),
            neighbours: points
                .iter()
                .map(|&point| distances.neighbours(point).iter().map(|(near, _)| node_of(near)).collect())
                .collect(),
            distances,
            dearest: 2.0 * best.length,
            scale: 100.0 * best.tour.len() as f64 / best.length,
            unit: unit_of(points.iter().flat_map(|&a| points.iter().map(move |&b| distances.between(a, b)))),
        };
        let (people, mut rows) = (&data.instance.round().people, Vec::new());
        let mut may_be_left_out =
            (1.0 - people.min_share.unwrap_or(0.0) / SLACK) * data.instance.population();
        for &target in &data.to_cover {
            let coverers = data.coverage.coverers_of(target);
            search.tick(coverers.len())?;
            if coverers.is_empty() {
                may_be_left_out -= people.at(target);
            } else if !coverers.iter().any(|&point| data.is_required(point)) {
                rows.push((Vec::from_iter(coverers.iter().map(node_of)), people.at(target)));
            }
        }
        rows.sort_by_key(|(coverers, _)| coverers.len());
        if people.allow_partial_cover() {
            rows.retain(|&(_, living_there)| living_there > 0.0);
            graph.people = rows
                .iter()
                .map(|(_, living_there)| (living_there / may_be_left_out.max(0.0)).min(2.0))
                .collect();
        }
        graph.rows = rows.into_iter().map(|(coverers, _)| coverers).collect();
        Ok(graph)
    }

    pub(super) fn size(&self) -> usize {
        self.points.len()
    }

    #[inline]
    pub(super) fn cost(&self, a: Node, b: Node) -> f64 {
        self.distances.between(self.points[a], self.points[b]).min(self.dearest) * self.scale
    }

    pub(super) fn node_of(&self, point: Point) -> Node {
        self.points.binary_search(&point).expect("it may be visited")
    }

    pub(super) fn length(&self, cost: f64) -> f64 {
        cost / self.scale
    }

    /// A bound of this cost or more rules out every tour that is shorter than the best.
    pub(super) fn cutoff(&self, search: &Search) -> f64 {
        let best = search.best_length();
        let rounding = self.unit.map_or(0.0, |unit| (1.0 - 1e-6) * unit - 1e-12 * best);
        (best - rounding.max(TOLERANCE * best)) * self.scale
    }

    /// Reports that no tour of three stops or more costs less, unless it is no shorter than the best.
    pub(super) fn prove(&self, search: &mut Search, cost: f64) {
        let length = self.length(cost) * (1.0 - 1e-12);
        search.raise_bound(match cost >= self.cutoff(search) {
            true => search.best_length(),
            false => self.unit.map_or(length, |unit| (length / unit - 1e-6).ceil() * unit),
        });
    }

    /// A bound without any program: each required stop has two edges, and each edge two ends.
    pub fn prove_by_degrees(&self, search: &mut Search) {
        let half_of_two_edges = |node: Node| {
            self.neighbours[node].iter().take(2).map(|&near| self.cost(node, near)).sum::<f64>() / 2.0
        };
        let cost = (0..self.size()).filter(|&node| self.is_required[node]).map(half_of_two_edges).sum();
        self.prove(search, if self.size() < 3 { f64::INFINITY } else { cost });
    }
}

/// Euclid's algorithm.
fn unit_of(mut distances: impl Iterator<Item = f64>) -> Option<f64> {
    let divisor = |mut unit: f64, mut other: f64| {
        let is_whole = other.fract() == 0.0;
        while is_whole && other > 0.0 && unit != 1.0 {
            (unit, other) = (other, unit % other);
        }
        is_whole.then_some(unit)
    };
    distances.try_fold(0.0, divisor).filter(|&unit| unit > 0.0)
}
