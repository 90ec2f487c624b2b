//! A problem, or a part of one, in the form that is quickest to search: renumbered, with whole-number costs.

use crate::model::{Metric, Point, Prize, ProblemData, Space};
use crate::search::Stopped;

/// A possible stop, by its place in [`Graph::points`].
pub(super) type Node = usize;
/// A scaled distance. Sums of whole numbers are exact, so no move needs a tolerance and none can cycle.
pub(super) type Cost = i64;

/// Counts the work of building a large graph, and may end it.
pub(super) type Tick<'a> = &'a mut dyn FnMut(usize) -> Result<(), Stopped>;

const MAX_NODES_FOR_TABLE: usize = 800;
/// The same, where a distance is slow to work out.
const MAX_NODES_FOR_SLOW_TABLE: usize = 2500;
/// The cost of the fixed edge: so far below zero that no tour without it can win.
const FIXED: Cost = -(1 << 58);

/// What may change in a subproblem.
#[derive(PartialEq)]
pub(super) enum Scope {
    /// The stops and their order.
    Tour,
    /// The same, but the two ends stay the ends.
    Path,
    /// Only the order.
    Order,
}

/// What a graph is made from.
pub(super) struct Subproblem {
    /// A feasible tour or path.
    pub stops: Vec<Point>,
    pub scope: Scope,
    /// Further points that may be visited.
    pub spare: Vec<Point>,
    /// For each point to be covered, its coverers; those that are not in the part are ignored.
    pub rows: Vec<Vec<Point>>,
    /// The least prize that its stops must collect.
    pub prize: Prize,
}

impl Subproblem {
    pub fn order_of(stops: Vec<Point>) -> Self {
        Self { stops, scope: Scope::Order, spare: Vec::new(), rows: Vec::new(), prize: 0 }
    }
}

pub(super) struct Graph<'a> {
    /// The stops of the part come first, in its order.
    pub points: Vec<Point>,
    pub first_stops: usize,
    pub is_required: Vec<bool>,
    pub optional: Vec<Node>,
    /// The nodes worth joining to each, nearest first, with their costs.
    pub neighbours: Vec<Vec<(u32, Cost)>>,
    /// Rows with few coverers come first.
    pub rows_of: Vec<Vec<u32>>,
    /// In ascending order.
    pub coverers_of: Vec<Vec<u32>>,
    /// What the optional stops must collect, and each one's prize. There are none if that is nothing.
    pub prize_needed: Prize,
    prizes: Vec<Prize>,
    /// Whether a detour can be shorter than the direct way.
    pub has_shortcuts: bool,
    /// The ends of a path, which a fixed edge closes to a tour.
    pub ends: Option<[Node; 2]>,
    space: &'a Space,
    scale: f64,
    table: Vec<Cost>,
    /// For large graphs in the two commonest metrics: positions, and whether distances are rounded.
    plane: Option<(Vec<[f64; 2]>, bool)>,
}

impl<'a> Graph<'a> {
    pub fn without_neighbours(data: &'a ProblemData, part: Subproblem) -> Self {
        let (first_stops, space) = (part.stops.len(), data.instance.space());
        let prize = part.prize.min(data.prizes.total(&part.stops));
        let ends = (part.scope == Scope::Path).then_some([0, first_stops - 1]);
        let points = [part.stops, part.spare].concat();
        let must_stay = |node| part.scope == Scope::Order || ends.is_some_and(|ends| ends.contains(&node));
        let is_required: Vec<bool> =
            (0..points.len()).map(|node| must_stay(node) || data.is_required(points[node])).collect();
        let plane = match space {
            Space::Coordinates { metric: metric @ (Metric::Real | Metric::Euclidean), at, .. } => {
                Some((points.iter().map(|&point| [at[point][0], at[point][1]]).collect(), metric.rounds()))
            }
            _ => None,
        };
        let (rows_of, coverers_of) = incidence(&points, part.rows);
        let prize_if = |wanted: bool| {
            points
                .iter()
                .zip(&is_required)
                .map(move |(&point, &is)| if is == wanted { data.prizes.of(point) } else { 0 })
        };
        let prize_needed = (prize - prize_if(true).sum::<Prize>()).max(0);
        let mut graph = Self {
            optional: (0..points.len()).filter(|&node| !is_required[node]).collect(),
            scale: scale(space, &points),
            prizes: if prize_needed > 0 { prize_if(false).collect() } else { Vec::new() },
            prize_needed,
            has_shortcuts: !space.is_metric(),
            neighbours: Vec::new(),
            table: Vec::new(),
            points,
            first_stops,
            is_required,
            rows_of,
            coverers_of,
            ends,
            space,
            plane,
        };
        let size = graph.size();
        if size <= if graph.plane.is_some() { MAX_NODES_FOR_TABLE } else { MAX_NODES_FOR_SLOW_TABLE } {
            let mut table = Vec::with_capacity(size * size);
            (0..size).for_each(|a| table.extend((0..size).map(|b| graph.computed(a, b))));
            graph.table = table;
        }
        graph
    }

    pub fn size(&self) -> usize {
        self.points.len()
    }

    #[inline]
    pub fn prize(&self, node: Node) -> Prize {
        self.prizes.get(node).copied().unwrap_or(0)
    }

    pub fn has_table(&self) -> bool {
        !self.table.is_empty()
    }

    #[inline(always)]
    pub fn cost(&self, a: Node, b: Node) -> Cost {
        match self.table.get(a * self.points.len() + b) {
            Some(&cost) => cost,
            None => self.computed(a, b),
        }
    }

    #[inline(always)]
    fn computed(&self, a: Node, b: Node) -> Cost {
        if self.is_fixed(a, b) {
            return FIXED;
        }
        let Some((at, is_rounded)) = &self.plane else { return self.in_any_metric(a, b) };
        let [dx, dy] = [at[a][0] - at[b][0], at[a][1] - at[b][1]];
        let distance = (dx * dx + dy * dy).sqrt();
        (if *is_rounded { (distance + 0.5) as i64 as f64 } else { distance } * self.scale) as Cost
    }

    #[inline(never)]
    fn in_any_metric(&self, a: Node, b: Node) -> Cost {
        (self.space.distance(self.points[a], self.points[b]) * self.scale) as Cost
    }

    #[inline(always)]
    pub fn is_fixed(&self, a: Node, b: Node) -> bool {
        self.ends.is_some_and(|[first, last]| a.min(b) == first && a.max(b) == last)
    }

    /// The cost of a tour without that of the fixed edge.
    pub fn net(&self, cost: Cost) -> f64 {
        (if self.ends.is_some() { cost - FIXED } else { cost }) as f64
    }

    /// A cost in the instance's own units.
    pub fn length(&self, cost: f64) -> f64 {
        cost / self.scale
    }

    /// A tour in the instance's points; a path from its first end to its last.
    pub fn stops(&self, order: &[u32]) -> Vec<Point> {
        let mut order = order.to_vec();
        if let Some([first, last]) = self.ends {
            let start = order.iter().position(|&node| node as Node == first).expect("the ends are required");
            order.rotate_left(start);
            if order[order.len() - 1] as Node != last {
                order[1..].reverse();
            }
        }
        order.iter().map(|&node| self.points[node as Node]).collect()
    }
}

/// The greatest power of two at which no tour can overflow.
fn scale(space: &Space, points: &[Point]) -> f64 {
    let farthest_from = |&from: &Point| points.iter().map(|&to| space.distance(from, to)).fold(0.0, f64::max);
    let longest = match space {
        Space::Coordinates { .. } => {
            2.0 * farthest_from(&points[0]) + if space.is_metric() { 0.0 } else { 2.0 }
        }
        _ => points.iter().map(farthest_from).fold(0.0, f64::max),
    };
    let longest_tour = (longest * points.len() as f64).max(1e-200);
    libm::exp2((56.0 - libm::log2(longest_tour)).floor())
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
