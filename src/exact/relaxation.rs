//! The linear program of one branch: a share of each visit and of each edge, two edges at a stop, and the cuts so far.

use std::rc::Rc;

use super::cut::{Cut, is_counted_inside};
use super::graph::{Graph, Node};
use super::lp::{Column, Duals, Failure, Lp, Row, Sense};
use super::support::{EPSILON, Support};
use super::{blossoms, connectivity, steps};
use crate::search::{Depth, Fractional, Search, procedure};

procedure! { pub(super) CUT "Cut(branch)":
    "repeat",
    "  solve the linear program" => solve,
    "  add the cuts that it violates" => separate,
    "until none is left, or they stall",
}

/// The solver takes rows one at a time. With more new ones than this, it is quicker to begin again.
const MAX_ADDED: usize = 60;
const MIN_VIOLATION: f64 = 1e-4;
/// Blossoms are looked for only when there are at most this many connectivity cuts.
const FEW_CUTS: usize = 10;

/// What a relaxation is built from. It is small, so that many branches can wait.
#[derive(Clone)]
pub(super) struct Plan {
    /// Each edge is a column, after those of the nodes. Last come the rows that may be left out.
    pub edges: Rc<[[Node; 2]]>,
    /// For each column, its value in every tour that is still of interest.
    pub decided: Vec<Option<bool>>,
    pub cuts: Vec<Rc<Cut>>,
}

impl Plan {
    pub fn new(graph: &Graph, edges: Vec<[Node; 2]>, cuts: Vec<Rc<Cut>>) -> Self {
        let mut decided: Vec<_> =
            graph.is_required.iter().map(|&is_required| is_required.then_some(true)).collect();
        decided.resize(graph.size() + edges.len(), None);
        Self { edges: edges.into(), decided, cuts }
    }

    /// The share of the prize that is collected, if all the stops that are not yet decided are `taken` or not.
    fn prize(&self, graph: &Graph, taken: bool) -> f64 {
        let shares = graph.prizes.iter().zip(&self.decided).filter(|(_, decided)| decided.unwrap_or(taken));
        if graph.prizes.is_empty() { 1.0 } else { shares.map(|(share, _)| share).sum() }
    }

    /// Of the people who may be left out, the share whose coverers have all been decided against.
    fn left_out(&self, graph: &Graph) -> f64 {
        let is_lost = |row: &[Node]| row.iter().all(|&node| self.decided[node] == Some(false));
        graph.people.iter().zip(&graph.rows).filter(|(_, row)| is_lost(row)).map(|(share, _)| share).sum()
    }

    /// Without the edges that have been decided against.
    fn trimmed(self, size: usize) -> Self {
        let (nodes, edges) = self.decided.split_at(size);
        let is_alive = |&(edge, decided): &([Node; 2], Option<bool>)| {
            decided == Some(true) || decided.is_none() && edge.iter().all(|&end| nodes[end] != Some(false))
        };
        let (edges, decided): (Vec<_>, Vec<_>) =
            self.edges.iter().copied().zip(edges.iter().copied()).filter(is_alive).unzip();
        Self { edges: edges.into(), decided: [nodes, &decided].concat(), cuts: self.cuts }
    }
}

#[derive(Clone)]
pub(super) struct Relaxation<'a> {
    pub graph: &'a Graph<'a>,
    /// Its cuts are the last rows of the program. The program may not yet know all that is decided.
    pub plan: Plan,
    pub lp: Lp,
    /// For each node, its neighbours and the columns of the edges to them.
    incident: Rc<[Vec<(Node, u32)>]>,
}

impl<'a> Relaxation<'a> {
    pub fn solve(search: &mut Search, graph: &'a Graph, plan: Plan) -> Result<Self, Failure> {
        let (size, plan) = (graph.size(), plan.trimmed(graph.size()));
        let mut incident = vec![Vec::new(); size];
        for (&[a, b], column) in plan.edges.iter().zip(size as u32..) {
            incident[a].push((b, column));
            incident[b].push((a, column));
        }
        let costs = std::iter::repeat_n(0.0, size).chain(plan.edges.iter().map(|&[a, b]| graph.cost(a, b)));
        let columns = costs.zip(&plan.decided).map(|(cost, &decided)| Column::binary(cost, decided));
        let left_out =
            graph.people.iter().map(|&share| Column::binary(0.0, (share > 1.0 + 1e-9).then_some(false)));
        let (columns, first_row) = (columns.chain(left_out).collect(), plan.decided.len() as u32);

        let degree = |node: Node| {
            let terms = incident[node].iter().map(|&(_, column)| (column, 1.0)).chain([(node as u32, -2.0)]);
            Row { terms: terms.collect(), sense: Sense::Equal, bound: 0.0 }
        };
        let at_least_one = |terms| Row { terms, sense: Sense::AtLeast, bound: 1.0 };
        let covers = graph.rows.iter().zip(first_row..).map(|(row, left_out)| {
            let left_out = (!graph.people.is_empty()).then_some(left_out);
            at_least_one(
                row.iter().map(|&node| node as u32).chain(left_out).map(|column| (column, 1.0)).collect(),
            )
        });
        let people = (!graph.people.is_empty()).then(|| Row {
            terms: (first_row..).zip(graph.people.iter().copied()).collect(),
            sense: Sense::AtMost,
            bound: 1.0,
        });
        let shares = (0..).zip(graph.prizes.iter().copied()).filter(|&(_, share)| share > 0.0);
        let prize = (plan.prize(graph, false) < 1.0).then(|| at_least_one(shares.collect()));
        let cuts = plan.cuts.iter().map(|cut| row_of(cut, &incident, first_row));
        let rows =
            (0..size).map(degree).chain(covers).chain(people).chain(prize).chain(cuts).map(Rc::new).collect();
        Ok(Self { graph, lp: Lp::solve(search, columns, rows)?, plan, incident: incident.into() })
    }

    pub fn support(&self) -> Support {
        let (visits, edges) = self.lp.values.split_at(self.graph.size());
        let edges = self.plan.edges.iter().copied().zip(edges.iter().copied());
        Support {
            visits: visits.to_vec(),
            edges: edges.filter(|&(_, used)| used > EPSILON).collect(),
            left_out: self.lp.values[self.plan.decided.len()..].to_vec(),
        }
    }

    /// The plan with only the cuts that are binding.
    pub fn binding_plan(&self) -> Plan {
        let rows = &self.lp.rows[self.lp.rows.len() - self.plan.cuts.len()..];
        let tight = self.plan.cuts.iter().zip(rows).filter(|(_, row)| row.slack(&self.lp.values) < EPSILON);
        Plan { cuts: tight.map(|(cut, _)| cut.clone()).collect(), ..self.plan.clone() }
    }

    /// Begins again if much of the program is no longer binding.
    pub fn without_slack_cuts(self, search: &mut Search) -> Result<Self, Failure> {
        let lean = self.binding_plan().trimmed(self.graph.size());
        let weight = |plan: &Plan| {
            (self.graph.size() + 2 * plan.cuts.len()) as f64 * (self.graph.size() + plan.edges.len()) as f64
        };
        if 2.0 * weight(&lean) < weight(&self.plan) {
            Self::solve(search, self.graph, lean)
        } else {
            Ok(self)
        }
    }

    /// The violated cuts, the deepest for their size first. A whole solution that violates none is offered as a tour.
    pub fn separate(&self, search: &mut Search) -> Result<Vec<Cut>, Failure> {
        let (graph, support) = (self.graph, self.support());
        let mut violated = Vec::new();
        for separate in [connectivity::separate, blossoms::separate] {
            let (cuts, work) = separate(graph, &support);
            search.tick(work)?;
            for cut in cuts {
                let [crossings, wanted] = cut.crossings(&support);
                let size = cut.sets.iter().map(Vec::len).sum::<usize>() as f64;
                let violation = wanted - crossings;
                violated.extend((violation > MIN_VIOLATION).then_some((violation / size.sqrt(), cut)));
            }
            if violated.len() > FEW_CUTS {
                break;
            }
        }
        if violated.is_empty()
            && support.is_whole()
            && let Some(cycle) = support.cycle()
        {
            search.offer_if_feasible(cycle.iter().map(|&node| graph.points[node]).collect());
        }
        violated.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.sets.cmp(&b.1.sets)));
        violated.dedup_by(|a, b| a.1.sets == b.1.sets);

        Ok(violated.into_iter().map(|(_, cut)| cut).collect())
    }

    pub fn with_cuts(mut self, search: &mut Search, cuts: Vec<Cut>) -> Result<Self, Failure> {
        let graph = self.graph;
        if cuts.len() > MAX_ADDED {
            cuts.iter().for_each(|cut| self.report_cut(search, cut));
            let mut plan = self.binding_plan();
            plan.cuts.extend(cuts.into_iter().map(Rc::new));
            return Self::solve(search, graph, plan);
        }
        for cut in cuts {
            let row = row_of(&cut, &self.incident, self.plan.decided.len() as u32);
            if row.slack(&self.lp.values) < -MIN_VIOLATION {
                self.report_cut(search, &cut);
                self.plan.cuts.push(Rc::new(cut));
                self = self.edited(search, |lp, search| lp.with_row(search, Rc::new(row)))?;
                self.report(search, Depth::Move);
            }
        }
        Ok(self)
    }

    pub fn with_decision(mut self, search: &mut Search, column: usize, value: bool) -> Result<Self, Failure> {
        self.plan.decided[column] = Some(value);
        // The solver would overlook a tiny shortfall.
        if self.plan.prize(self.graph, true) < 1.0 - 1e-12 || self.plan.left_out(self.graph) > 1.0 + 1e-12 {
            return Err(Failure::Infeasible);
        }
        self.edited(search, |lp, search| lp.with_value(search, column, f64::from(value)))
    }

    /// If the solver cannot make the edit, it may yet manage the changed plan from the start.
    fn edited(
        self,
        search: &mut Search,
        edit: impl FnOnce(Lp, &mut Search) -> Result<Lp, Failure>,
    ) -> Result<Self, Failure> {
        match edit(self.lp, search) {
            Err(Failure::Numerical) => Self::solve(search, self.graph, self.plan),
            edited => Ok(Self { lp: edited?, ..self }),
        }
    }

    /// Decides each column whose other value alone would raise the bound by the whole `gap`.
    pub fn fix_by_reduced_cost(&mut self, duals: &Duals, gap: f64) {
        let (reduced, size) = (&duals.reduced_costs, self.graph.size());
        // An edge brings in its ends too, unless they are in already.
        let penalties: Vec<f64> = (0..size)
            .map(|node| if self.lp.values[node] < EPSILON { reduced[node].max(0.0) } else { 0.0 })
            .collect();
        let ends = std::iter::repeat_n(0.0, size)
            .chain(self.plan.edges.iter().map(|&[a, b]| penalties[a] + penalties[b]));
        for ((decided, &reduced), ends) in
            self.plan.decided.iter_mut().zip(reduced).zip(ends).filter(|((decided, _), _)| decided.is_none())
        {
            *decided =
                (reduced.max(0.0) + ends >= gap).then_some(false).or((-reduced >= gap).then_some(true));
        }
    }

    pub fn report(&self, search: &mut Search, depth: Depth) {
        search.emit(depth, CUT.solve, || {
            let (support, points) = (self.support(), self.graph.points);
            let visited = points.iter().copied().zip(support.visits).filter(|&(_, visit)| visit > EPSILON);
            let edges = support.edges.iter().map(|&(edge, used)| (edge.map(|node| points[node]), used));
            steps::relaxed(Fractional {
                visits: visited.collect(),
                edges: edges.collect(),
                length: self.graph.length(self.lp.objective()),
                cuts: self.plan.cuts.len(),
            })
        });
    }

    fn report_cut(&self, search: &mut Search, cut: &Cut) {
        search.emit(Depth::Move, CUT.separate, || {
            let [crossings, wanted] = cut.crossings(&self.support());
            let points_of = |set: &Vec<Node>| set.iter().map(|&node| self.graph.points[node]).collect();
            steps::separated(cut.kind, cut.sets.iter().map(points_of).collect(), crossings, wanted)
        });
    }
}

/// `first_row` is the column that says how much the first row is left out.
fn row_of(cut: &Cut, incident: &[Vec<(Node, u32)>], first_row: u32) -> Row {
    let mut terms: Vec<(u32, f64)> = cut.visits.iter().map(|&(node, factor)| (node as u32, factor)).collect();
    terms.extend(cut.rows.iter().map(|&row| (first_row + row as u32, 2.0)));
    for set in &cut.sets {
        let edges = set.iter().flat_map(|&node| &incident[node]);
        let (inside, crossing): (Vec<_>, Vec<_>) =
            edges.partition(|(other, _)| set.binary_search(other).is_ok());
        if is_counted_inside(set) {
            terms.extend(set.iter().map(|&node| (node as u32, 2.0)));
            // An edge inside is met from both ends.
            terms.extend(inside.into_iter().map(|(_, column)| (column, -1.0)));
        } else {
            terms.extend(crossing.into_iter().map(|(_, column)| (column, 1.0)));
        }
    }
    Row::merging(terms, Sense::AtLeast, cut.least)
}
