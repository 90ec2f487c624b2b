//! A round in the form that is quickest to search: renumbered, with whole-number costs and populations.

use crate::algorithms::auto::costs::Costs;
use crate::algorithms::auto::graph::{Cost, Node};
use crate::model::{Coverage, Point, Prize, ProblemData, SLACK, Score, SpatialIndex, keep_least};
use crate::search::{Search, Stopped};

/// A scaled population.
pub(super) type Weight = i64;

/// About this many of a node's neighbours should be stops at any time.
const NEAREST_STOPS: usize = 10;
const NEIGHBOURS: [usize; 2] = [20, 160];
const MAX_NEIGHBOURS_IN_ALL: usize = 2_000_000;
/// Where the stops cover more pairs than this, only a sample of them is used.
const MAX_PAIRS: usize = 8_000_000;
/// Half of a limit's slack is left for rounding.
const HALF_SLACK: f64 = (1.0 + SLACK) / 2.0;

pub(super) struct Network<'a> {
    pub data: &'a ProblemData<'a>,
    pub costs: Costs<'a>,
    /// The possible stops in ascending order, and then the depot if there is one.
    pub points: Vec<Point>,
    /// The number of possible stops. The node `size + r` is the depot of route r.
    pub size: usize,
    pub has_depot: bool,
    pub is_required: Vec<bool>,
    /// Nearest first, and without the depot.
    pub neighbours: Vec<Vec<u32>>,
    /// A row stands for the points of W that have the same coverers, none of which is required.
    pub rows_of: Vec<Vec<u32>>,
    pub coverers_of: Vec<Vec<u32>>,
    pub weights: Vec<Weight>,
    pub total_weight: Weight,
    pub needed_weight: Weight,
    pub needed_prize: Prize,
    /// Each stop's share of the trip out to it and back, if its route were full.
    pub tolls: Vec<Cost>,
    pub max_stops: usize,
    pub max_routes: usize,
    pub max_duration: Cost,
    pub stop_length: Cost,
    pub budget: Option<Cost>,
    /// The weight of one person, and the people whom the required stops cover.
    unit: f64,
    base: f64,
}

impl<'a> Network<'a> {
    /// The stops of `tour`, and those of the tour to start from, are sure to be in it.
    pub fn new(search: &mut Search<'a>, tour: &[Point], to_beat: Option<f64>) -> Result<Self, Stopped> {
        let (data, round) = (search.data, search.data.instance.round());
        let mut points = candidates(data, &[tour, search.start.unwrap_or_default()].concat());
        points.retain(|&point| Some(point) != round.depot);
        let size = points.len();
        points.extend(round.depot);
        let max_length = round.limits.max_length;
        let stop_length = max_length.map_or(0.0, |max| round.limits.stop_length.min(2.0 * max + 1.0));
        let costs = Costs::new(data.instance.space(), &points, stop_length, to_beat);
        let limit = |length: f64| costs.scaled(length * HALF_SLACK);
        let mut network = Self {
            data,
            size,
            has_depot: round.depot.is_some(),
            is_required: points.iter().map(|&point| data.is_required(point)).collect(),
            neighbours: Vec::new(),
            rows_of: vec![Vec::new(); size],
            coverers_of: Vec::new(),
            weights: Vec::new(),
            total_weight: 0,
            needed_weight: 0,
            tolls: Vec::new(),
            needed_prize: data.prizes.needed - data.prizes.total(round.depot.as_slice()),
            max_stops: round.limits.max_stops.unwrap_or(usize::MAX),
            max_routes: round.limits.route_count().min(size).max(1),
            max_duration: limit(max_length.unwrap_or(f64::INFINITY)),
            stop_length: costs.scaled(stop_length),
            budget: round.people.budget.map(limit),
            unit: 1.0,
            base: 0.0,
            points,
            costs,
        };
        network.tolls = (0..size)
            .map(|node| {
                round
                    .limits
                    .max_stops
                    .map_or(0, |max| (network.cost(size, node) + network.cost(node, size)) / max as Cost)
            })
            .collect();
        network.find_rows(search)?;
        let count = (NEAREST_STOPS * size / tour.len()).min(MAX_NEIGHBOURS_IN_ALL / size.max(1));
        network.find_neighbours(search, count.clamp(NEIGHBOURS[0], NEIGHBOURS[1]))?;
        Ok(network)
    }

    #[inline(always)]
    pub fn cost(&self, from: Node, to: Node) -> Cost {
        self.costs.between(from.min(self.size), to.min(self.size))
    }

    pub fn prize(&self, node: Node) -> Prize {
        self.data.prizes.of(self.points[node])
    }

    /// The depot has none.
    pub fn node_of(&self, point: Point) -> Option<Node> {
        self.points[..self.size].binary_search(&point).ok()
    }

    pub fn score(&self, covered: Weight, length: Cost) -> Score {
        Score { covered: self.base + covered as f64 / self.unit, length: self.costs.length(length) }
    }

    /// From the length that a person is worth.
    pub fn price_of_weight(&self, length: f64) -> f64 {
        length / self.costs.length(1) / self.unit
    }

    /// What the rows must add to the required stops, for so many people in all.
    pub fn weight_for(&self, people: f64) -> Weight {
        (((people / HALF_SLACK - self.base) * self.unit).ceil() as Weight).clamp(0, self.total_weight)
    }

    fn find_rows(&mut self, search: &mut Search) -> Result<(), Stopped> {
        let ProblemData { instance, to_cover, coverage, required, .. } = self.data;
        let (people, is_covered) = (&instance.round().people, instance.covered_by(required));
        let mut coverers = vec![Vec::new(); instance.size()];
        for node in (0..self.size).filter(|&node| !self.is_required[node]) {
            let covered = coverage.covered_by(self.points[node]);
            covered
                .iter()
                .filter(|&&target| !is_covered[target])
                .for_each(|&it| coverers[it].push(node as u32));
            search.tick(covered.len() / 4)?;
        }
        let is_partial = people.allow_partial_cover();
        if is_partial {
            self.unit = libm::exp2((60.0 - libm::log2(instance.population().max(1e-200))).floor());
            self.base = people.total(instance.points().filter(|&point| is_covered[point]));
        }
        let weight = |target: Point| if is_partial { (people.at(target) * self.unit) as Weight } else { 1 };
        let mut rows =
            Vec::from_iter(to_cover.iter().map(|&it| (std::mem::take(&mut coverers[it]), weight(it))));
        rows.retain(|(coverers, weight)| !coverers.is_empty() && *weight > 0);
        rows.sort_unstable();
        for (coverers, weight) in rows {
            if self.coverers_of.last() != Some(&coverers) {
                coverers.iter().for_each(|&node| self.rows_of[node as Node].push(self.weights.len() as u32));
                self.coverers_of.push(coverers);
                self.weights.push(0);
            }
            *self.weights.last_mut().expect("the row is there") += weight;
            self.total_weight += weight;
        }
        self.needed_weight = match is_partial {
            true => self.weight_for(people.min_share.unwrap_or(0.0) * instance.population()),
            false => self.total_weight,
        };
        Ok(())
    }

    /// By the shorter direction, since a node may come before or after its neighbour.
    fn find_neighbours(&mut self, search: &mut Search, count: usize) -> Result<(), Stopped> {
        let (space, stops) = (self.data.instance.space(), &self.points[..self.size]);
        let index = (!self.costs.are_listed()).then(|| SpatialIndex::new(space, stops));
        for (node, &stop) in stops.iter().enumerate() {
            let nearest: Vec<Node> = match &index {
                Some(index) => index.nearby(stop, count).iter().filter_map(|it| self.node_of(it.0)).collect(),
                None => {
                    let way = |other| (self.cost(node, other).min(self.cost(other, node)), other);
                    let mut ways = Vec::from_iter((0..self.size).filter(|&other| other != node).map(way));
                    keep_least(&mut ways, count, Ord::cmp);
                    ways.iter().map(|&(_, other)| other).collect()
                }
            };
            self.neighbours.push(nearest.iter().map(|&near| near as u32).collect());
            search.tick(4 * count)?;
        }
        Ok(())
    }
}

/// All possible stops; or, where each covers a vast number of points, those in `kept` and an even sample.
fn candidates(data: &ProblemData, kept: &[Point]) -> Vec<Point> {
    let Coverage::OnDemand { .. } = data.coverage else { return data.visitable.clone() };
    let sampled = data.visitable.iter().step_by(data.visitable.len().div_ceil(100));
    let pairs =
        sampled.map(|&stop| data.coverage.covered_by(stop).len()).sum::<usize>() * data.visitable.len() / 100;
    let mut points =
        Vec::from_iter(data.visitable.iter().step_by(1 + pairs / MAX_PAIRS).chain(kept).copied());
    points.sort_unstable();
    points.dedup();
    points
}
