//! A problem, or a part of one, in the form that is quickest to search: renumbered, with whole-number costs.

use super::plane::Plane;
use super::sets::Sets;
use crate::model::{Point, Prize, ProblemData, Space, tour};
use crate::search::Stopped;

/// A possible stop, by its place in [`Graph::points`]. In a graph of [`Sets`] it stands for its whole set.
pub(super) type Node = usize;
/// A scaled distance. Sums of whole numbers are exact, so no move needs a tolerance and none can cycle.
pub(super) type Cost = i64;

/// Counts the work of building a large graph, and may end it.
pub(super) type Tick<'a> = &'a mut dyn FnMut(usize) -> Result<(), Stopped>;

const MAX_POINTS_FOR_TABLE: usize = 800;
/// The same, where a distance is slow to work out.
const MAX_POINTS_FOR_SLOW_TABLE: usize = 2500;
/// No tour costs more than two to this power; or to the smaller one, if it has fixed edges.
const COST_BITS: [u32; 2] = [59, 50];
/// The cost of a fixed edge: so far below zero that no tour without it can win. There is room for 4,000 of them.
const FIXED: Cost = -(2 << COST_BITS[1]);
const NO_PARTNER: u32 = u32::MAX;

/// What a graph is made from.
#[derive(Default)]
pub(super) struct Subproblem {
    /// A feasible tour.
    pub stops: Vec<Point>,
    /// Edges of that tour that must stay, in ascending order. No two meet.
    pub fixed: Vec<[Point; 2]>,
    /// Points that must stay although the instance does not require them, in ascending order.
    pub kept: Vec<Point>,
    /// Further points that may be visited.
    pub spare: Vec<Point>,
    /// For each point to be covered, its coverers; those that are not in the part are ignored.
    pub rows: Vec<Vec<Point>>,
    /// The least prize that its stops must collect.
    pub prize: Prize,
}

impl Subproblem {
    /// Only the order may change.
    pub fn order_of(stops: Vec<Point>) -> Self {
        let mut kept = stops.clone();
        kept.sort_unstable();
        Self { stops, kept, ..Self::default() }
    }
}

pub(super) struct Graph<'a> {
    /// The stops of the part come first, in its order.
    pub points: Vec<Point>,
    pub first_stops: usize,
    pub is_required: Vec<bool>,
    pub optional: Vec<Node>,
    /// The nodes worth joining to each, nearest first, with their costs. Between sets, that is about the least cost.
    pub neighbours: Vec<Vec<(u32, Cost)>>,
    /// Rows with few coverers come first.
    pub rows_of: Vec<Vec<u32>>,
    /// In ascending order.
    pub coverers_of: Vec<Vec<u32>>,
    /// If there are sets, they take the place of the rows, and every node is required.
    pub sets: Option<Sets>,
    /// What the optional stops must collect, and each one's prize. There are none if that is nothing.
    pub prize_needed: Prize,
    prizes: Vec<Prize>,
    /// Whether a detour can be shorter than the direct way.
    pub has_shortcuts: bool,
    /// The same by more than rounding explains, and through an optional point.
    pub has_great_shortcuts: bool,
    pub fixed_edges: usize,
    /// The other end of each point's fixed edge.
    partners: Vec<u32>,
    space: &'a Space,
    /// A longer edge counts as this long. No tour with it can win, and its digits would crowd out those that matter.
    longest: f64,
    scale: f64,
    table: Vec<Cost>,
    pub plane: Option<Plane>,
}

impl<'a> Graph<'a> {
    pub fn without_neighbours(data: &'a ProblemData, part: Subproblem) -> Self {
        let Subproblem { stops, fixed, kept, spare, rows, prize } = part;
        let (first_stops, space) = (stops.len(), data.instance.space());
        let prize = prize.min(data.prizes.total(&stops));
        let mut partners = vec![NO_PARTNER; first_stops + spare.len()];
        let mut length = 0.0;
        for (place, edge) in tour::edges(&stops).enumerate() {
            let next = (place + 1) % first_stops;
            match fixed.binary_search(&edge) {
                Ok(_) => (partners[place], partners[next]) = (next as u32, place as u32),
                Err(_) => length += space.distance(edge[0], edge[1]),
            }
        }
        let points = [stops, spare].concat();
        let must_stay = |&point: &Point| data.is_required(point) || kept.binary_search(&point).is_ok();
        let is_required: Vec<bool> = points.iter().map(must_stay).collect();
        let (rows_of, coverers_of) = incidence(&points, rows);
        let prize_if = |wanted: bool| {
            points
                .iter()
                .zip(&is_required)
                .map(move |(&point, &is)| if is == wanted { data.prizes.of(point) } else { 0 })
        };
        let prize_needed = (prize - prize_if(true).sum::<Prize>()).max(0);
        let longest = (2.0 * length).max(1e-200);
        let mut graph = Self {
            optional: (0..points.len()).filter(|&node| !is_required[node]).collect(),
            // A power of two, so that whole lengths stay exact.
            scale: libm::exp2(
                (f64::from(COST_BITS[usize::from(!fixed.is_empty())])
                    - libm::log2(longest * points.len() as f64))
                .floor(),
            ),
            prizes: if prize_needed > 0 { prize_if(false).collect() } else { Vec::new() },
            has_shortcuts: !space.is_metric(),
            has_great_shortcuts: is_required.contains(&false) && has_great_shortcuts(space, &points),
            plane: Plane::of(space, &points),
            fixed_edges: fixed.len(),
            neighbours: Vec::new(),
            table: Vec::new(),
            sets: None,
            prize_needed,
            points,
            first_stops,
            is_required,
            rows_of,
            coverers_of,
            partners,
            space,
            longest,
        };
        let size = graph.size();
        if size <= if graph.plane.is_some() { MAX_POINTS_FOR_TABLE } else { MAX_POINTS_FOR_SLOW_TABLE } {
            let mut table = Vec::with_capacity(size * size);
            (0..size).for_each(|a| table.extend((0..size).map(|b| graph.computed(a, b))));
            graph.table = table;
        }
        if let sets @ Some(_) = Sets::of(&graph) {
            (graph.is_required, graph.rows_of) = (vec![true; first_stops], vec![Vec::new(); first_stops]);
            (graph.sets, graph.optional, graph.coverers_of) = (sets, Vec::new(), Vec::new());
        }
        graph
    }

    /// How many nodes there are.
    pub fn size(&self) -> usize {
        self.is_required.len()
    }

    /// Whether a tour could do without the point at this place.
    pub fn has_choice_at(&self, place: usize) -> bool {
        match &self.sets {
            Some(sets) => sets.members[sets.node_of[place] as Node].len() > 1,
            None => !self.is_required[place],
        }
    }

    #[inline]
    pub fn prize(&self, node: Node) -> Prize {
        self.prizes.get(node).copied().unwrap_or(0)
    }

    pub fn has_table(&self) -> bool {
        !self.table.is_empty()
    }

    /// Between two places in `points`.
    #[inline(always)]
    pub fn cost(&self, a: usize, b: usize) -> Cost {
        match self.table.get(a * self.points.len() + b) {
            Some(&cost) => cost,
            None => self.computed(a, b),
        }
    }

    #[inline(always)]
    fn computed(&self, a: usize, b: usize) -> Cost {
        if self.is_fixed(a, b) {
            return FIXED;
        }
        let distance = match &self.plane {
            Some(plane) => plane.distance(a, b),
            None => self.in_any_metric(a, b),
        };
        (if distance < self.longest { distance } else { self.longest } * self.scale) as Cost
    }

    #[inline(never)]
    fn in_any_metric(&self, a: usize, b: usize) -> f64 {
        self.space.distance(self.points[a], self.points[b])
    }

    #[inline(always)]
    pub fn is_fixed(&self, a: Node, b: Node) -> bool {
        self.fixed_edges > 0 && self.partners[a] == b as u32
    }

    /// The other end of a node's fixed edge.
    pub fn partner(&self, node: Node) -> Option<u32> {
        Some(self.partners[node]).filter(|&partner| partner != NO_PARTNER)
    }

    /// The cost of a tour without that of the fixed edges.
    pub fn net(&self, cost: Cost) -> f64 {
        (cost - FIXED * self.fixed_edges as Cost) as f64
    }

    /// A cost in the instance's own units.
    pub fn length(&self, cost: f64) -> f64 {
        cost / self.scale
    }

    /// Whether a tour is so much shorter than the first that a new graph would tell its edges apart better.
    pub fn is_too_coarse_for(&self, length: f64) -> bool {
        length > 1e-200 && length < self.longest / 1000.0
    }

    /// A tour in the instance's points.
    pub fn stops(&self, order: &[u32]) -> Vec<Point> {
        order.iter().map(|&place| self.points[place as usize]).collect()
    }
}

/// Judged by some pairs of points. Only a matrix can have them.
fn has_great_shortcuts(space: &Space, points: &[Point]) -> bool {
    const PAIRS: usize = 200;
    let has_one = |(&from, &to): (&Point, &Point)| {
        let direct = space.distance(from, to);
        let rounding = f64::from(direct.fract() == 0.0) + 0.01 * direct;
        points
            .iter()
            .any(|&other| space.distance(from, other) + space.distance(other, to) < direct - rounding)
    };
    let pairs = [1, points.len() / 2].map(|apart| points.iter().zip(&points[apart..]).take(PAIRS / 2));
    matches!(space, Space::Listed { .. }) && pairs.into_iter().flatten().any(has_one)
}

fn incidence(points: &[Point], mut rows: Vec<Vec<Point>>) -> (Vec<Vec<u32>>, Vec<Vec<u32>>) {
    let mut nodes: Vec<(Point, u32)> = points.iter().copied().zip(0..).filter(|_| !rows.is_empty()).collect();
    nodes.sort_unstable();
    let node_of = |point: &Point| {
        nodes.binary_search_by_key(point, |&(point, _)| point).ok().map(|place| nodes[place].1)
    };
    rows.sort_by_key(Vec::len);
    let mut coverers_of: Vec<Vec<u32>> =
        rows.iter().map(|row| row.iter().filter_map(node_of).collect()).collect();
    let mut rows_of = vec![Vec::new(); points.len()];
    for (coverers, row) in coverers_of.iter_mut().zip(0..) {
        coverers.sort_unstable();
        coverers.iter().for_each(|&node| rows_of[node as Node].push(row));
    }
    (rows_of, coverers_of)
}
