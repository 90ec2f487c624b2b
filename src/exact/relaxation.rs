//! The linear program of one branch: a share of each visit and of each edge, and the cuts so far.

use std::sync::Arc;

use super::basis::Status;
use super::cut::{Cut, CutKind};
use super::graph::{Graph, Node};
use super::lp::{Column, Duals, Failure, Row};
use super::plan::Plan;
use super::rows::{CutRow, RowWriter};
use super::simplex::Simplex;
use super::support::{EPSILON, Support, links_of};
use super::{blossoms, connectivity, steps};
use crate::search::{Depth, Fractional, Search, procedure};

procedure! { pub(super) CUT "Cut(branch)":
    "repeat",
    "  solve the linear program" => solve,
    "  add the cuts that it violates" => separate,
    "until none is left, or they stall",
}

const MIN_VIOLATION: f64 = 1e-4;
/// Blossoms are looked for only when there are at most this many connectivity cuts.
const FEW_CUTS: usize = 10;
/// A cut goes when so many solutions in a row have not needed it.
const MAX_IDLE: usize = 3;

pub(super) struct Relaxation<'a> {
    pub graph: &'a Graph<'a>,
    /// The program may not yet know all that is decided.
    pub plan: Plan,
    pub lp: Simplex,
    /// One for each of the plan's cuts, with the number of solutions in a row that it has had no price in.
    pub cut_rows: Vec<(CutRow, usize)>,
    first_rows: Vec<Arc<Row>>,
    writer: RowWriter,
    /// The solver's, for the variables that are left. They guide its first pivots after new cuts.
    weights: Vec<f64>,
}

impl<'a> Relaxation<'a> {
    pub fn solve(search: &mut Search, graph: &'a Graph, mut plan: Plan) -> Result<Self, Failure> {
        if !plan.can_suffice(graph) {
            return Err(Failure::Infeasible);
        }
        plan.trim(graph.size());
        let mut writer = RowWriter::new(graph, &plan);
        let first_rows = writer.first_rows(graph, &plan);
        let cut_rows = Vec::from_iter(plan.cuts.iter().map(|cut| (writer.row_of(cut), 0)));
        let lp = program(graph, &plan, first_rows.iter().chain(cut_rows.iter().map(|(cut, _)| &cut.row)), 0);
        let mut relaxation = Self { graph, plan, lp, cut_rows, first_rows, writer, weights: Vec::new() };
        relaxation.optimise(search).map(|()| relaxation)
    }

    fn optimise(&mut self, search: &mut Search) -> Result<(), Failure> {
        self.lp.solve(search)?;
        self.plan.statuses.clone_from(&self.lp.statuses);
        self.weights.clone_from(&self.lp.weights);
        for ((_, idle), &slack) in self.cut_rows.iter_mut().rev().zip(self.lp.statuses.iter().rev()) {
            *idle = if slack == Status::Basic { *idle + 1 } else { 0 };
        }
        Ok(())
    }

    /// The program as it now stands, and after its rows some that ask for nothing yet.
    pub fn program_with(&mut self, cuts: &[&Cut]) -> Simplex {
        let dormant =
            |cut: &&Cut| Arc::new(Row { bound: -2.0, ..Arc::unwrap_or_clone(self.writer.row_of(cut).row) });
        let dormant = Vec::from_iter(cuts.iter().map(dormant));
        let rows = self.first_rows.iter().chain(self.cut_rows.iter().map(|(cut, _)| &cut.row));
        program(self.graph, &self.plan, rows.chain(&dormant), dormant.len())
    }

    pub fn support(&self) -> Support {
        let (visits, edges) = self.lp.values.split_at(self.graph.size());
        let edges = self.plan.edges.iter().copied().zip(edges.iter().copied());
        let edges = Vec::from_iter(edges.filter(|&(_, used)| used > EPSILON));
        let groups = self.plan.cuts.iter().filter(|cut| cut.kind == CutKind::Group);
        Support {
            visits: visits.to_vec(),
            links: links_of(visits.len(), &edges),
            edges,
            left_out: self.lp.values[self.plan.decided.len()..][..self.graph.people.len()].to_vec(),
            groups: groups.map(|cut| cut.sets[0].clone()).collect(),
        }
    }

    /// Forgets the cuts that the latest so many solutions have not needed. The solution stays as it is.
    pub fn drop_idle_cuts(&mut self, solutions: usize) {
        let is_kept =
            |(cut, (_, idle)): (&Arc<Cut>, &(CutRow, usize))| *idle < solutions || cut.kind == CutKind::Group;
        let kept = Vec::from_iter(self.plan.cuts.iter().zip(&self.cut_rows).map(is_kept));
        keep_last(&mut self.plan.cuts, &kept);
        keep_last(&mut self.plan.statuses, &kept);
        keep_last(&mut self.cut_rows, &kept);
        keep_last(&mut self.weights, &kept);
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
                violated.extend((violation > MIN_VIOLATION).then_some((violation / size, cut)));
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

        // The same blossom is found many times with small changes, so each must have a tooth at a new node.
        let mut has_tooth = vec![false; graph.size()];
        violated.retain(|(_, cut)| {
            let is_new = |&&(node, _): &&(Node, f64)| !std::mem::replace(&mut has_tooth[node], true);
            cut.kind != CutKind::Blossom || cut.visits.iter().filter(is_new).count() > 0
        });
        Ok(violated.into_iter().map(|(_, cut)| cut).collect())
    }

    pub fn add_cuts(&mut self, search: &mut Search, cuts: Vec<Cut>) -> Result<(), Failure> {
        self.drop_idle_cuts(MAX_IDLE);
        for cut in cuts.into_iter().take(self.graph.size() / 4 + 1) {
            self.report_cut(search, &cut);
            self.cut_rows.push((self.writer.row_of(&cut), 0));
            self.plan.add(Arc::new(cut));
        }
        self.lp = self.program_with(&[]);
        self.lp.weights[..self.weights.len()].copy_from_slice(&self.weights);
        self.optimise(search)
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

    pub fn report(&self, search: &mut Search) {
        search.emit(Depth::Phase, CUT.solve, || {
            let (support, points) = (self.support(), self.graph.points);
            let visited = points.iter().copied().zip(support.visits).filter(|&(_, visit)| visit > EPSILON);
            let edges = support.edges.iter().map(|&(edge, used)| (edge.map(|node| points[node]), used));
            steps::relaxed(Fractional {
                visits: visited.collect(),
                edges: edges.collect(),
                length: self.graph.length(self.lp.objective),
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

/// The last `new_rows` are not in the plan.
fn program<'r>(
    graph: &Graph,
    plan: &Plan,
    rows: impl Iterator<Item = &'r Arc<Row>>,
    new_rows: usize,
) -> Simplex {
    let costs =
        std::iter::repeat_n(0.0, graph.size()).chain(plan.edges.iter().map(|&[a, b]| graph.cost(a, b)));
    let columns = costs.zip(&plan.decided).map(|(cost, &decided)| Column::binary(cost, decided));
    let left_out =
        graph.people.iter().map(|&share| Column::binary(0.0, (share > 1.0 + 1e-9).then_some(false)));
    let statuses = plan.statuses.iter().copied().chain(std::iter::repeat_n(Status::Basic, new_rows));
    Simplex::new(&Vec::from_iter(columns.chain(left_out)), rows.cloned().collect(), statuses.collect())
}

/// Of the last items, one for each flag, keeps those that are flagged.
fn keep_last<T>(items: &mut Vec<T>, flags: &[bool]) {
    let mut flags = std::iter::repeat_n(&true, items.len() - flags.len()).chain(flags);
    items.retain(|_| flags.next() == Some(&true));
}
