//! The second stage of a proof: a tree of branches, each of which is cut until it is closed or must be split.

use super::branching::{PseudoCosts, Split};
use super::graph::Graph;
use super::lp::Failure;
use super::relaxation::{Plan, Relaxation};
use super::root::{Core, Stall};
use super::{BRANCH_AND_CUT, steps};
use crate::search::{Closure, Depth, Search, Stopped};

/// So many waiting branches keep their solved program. The others keep its plan, and solve it again.
const MAX_SOLVED: usize = 300;
/// With more branches than this waiting, the newest goes first, which keeps their number from growing.
const MAX_OPEN: usize = 20_000;
/// A branch is cut while two rounds close this share of its gap.
const WORTH_CUTTING: f64 = 0.05;

struct Branch<'a> {
    /// From 1, in the order of their making.
    number: usize,
    bound: f64,
    program: Result<Relaxation<'a>, Plan>,
}

pub(crate) struct Tree<'a> {
    graph: &'a Graph<'a>,
    open: Vec<Branch<'a>>,
    made: usize,
    pseudo_costs: PseudoCosts,
    /// No tour with an edge that the tree lacks costs less.
    ceiling: f64,
    /// The least bound of the branches that had to be given up.
    given_up: f64,
}

impl<'a> Tree<'a> {
    pub fn new(graph: &'a Graph, Core { plan, bound, ceiling }: Core) -> Self {
        let open = vec![Branch { number: 1, bound, program: Err(plan) }];
        Self { graph, open, made: 1, pseudo_costs: PseudoCosts::default(), ceiling, given_up: f64::INFINITY }
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Whether a tree with more edges could prove more.
    pub fn lacks_edges(&self) -> bool {
        self.ceiling < self.given_up
    }

    /// Deals with the branch of least bound, and reports what all the branches then prove.
    pub fn advance(&mut self, search: &mut Search) -> Result<(), Stopped> {
        let least =
            (0..self.open.len()).rev().min_by(|&a, &b| self.open[a].bound.total_cmp(&self.open[b].bound));
        let Some(least) = least else { return Ok(()) };
        let Branch { number, mut bound, program } =
            self.open.remove(if self.open.len() > MAX_OPEN { self.open.len() - 1 } else { least });
        search.at(BRANCH_AND_CUT.branch);
        search.emit(Depth::Phase, BRANCH_AND_CUT.branch, || steps::opened(number, self.graph.length(bound)));

        let closure = match self.explore(search, number, &mut bound, program) {
            Ok(closure) => closure,
            Err(Failure::Infeasible) => Some(Closure::Empty),
            Err(Failure::Numerical) => Some(Closure::GivenUp),
            Err(Failure::Stopped) => return Err(Stopped),
        };
        if closure == Some(Closure::GivenUp) {
            self.given_up = self.given_up.min(bound);
        }
        closure.into_iter().for_each(|closure| report_closed(search, self.graph, number, bound, closure));
        let cutoff = self.graph.cutoff(search).min(self.ceiling);
        for hopeless in self.open.extract_if(.., |branch| branch.bound >= cutoff) {
            report_closed(search, self.graph, hopeless.number, hopeless.bound, Closure::Bounded);
        }
        let bounds = self.open.iter().map(|branch| branch.bound);
        self.graph.prove(search, bounds.fold(self.ceiling.min(self.given_up), f64::min));
        Ok(())
    }

    /// Returns why the branch is closed, unless it has been split.
    fn explore(
        &mut self,
        search: &mut Search,
        number: usize,
        bound: &mut f64,
        program: Result<Relaxation<'a>, Plan>,
    ) -> Result<Option<Closure>, Failure> {
        let (graph, ceiling) = (self.graph, self.ceiling);
        let cutoff = |search: &Search| graph.cutoff(search).min(ceiling);
        if *bound >= cutoff(search) {
            return Ok(Some(Closure::Bounded));
        }
        let mut relaxation = program.or_else(|plan| Relaxation::solve(search, graph, plan))?;
        let mut stall = Stall::after(2, WORTH_CUTTING);
        loop {
            let duals = relaxation.lp.duals();
            *bound = bound.max(duals.bound);
            relaxation.report(search, Depth::Phase);
            let cuts = if *bound < cutoff(search) { relaxation.separate(search)? } else { Vec::new() };
            if *bound >= cutoff(search) {
                return Ok(Some(Closure::Bounded));
            }
            relaxation.fix_by_reduced_cost(&duals, cutoff(search) - duals.bound);
            if cuts.is_empty() || stall.is_reached(&relaxation, cutoff(search)) {
                break;
            }
            relaxation = relaxation.with_cuts(search, cuts)?;
        }

        // Beginning again can end at another solution, which may be whole although it has subtours.
        let tidy = relaxation.clone().without_slack_cuts(search)?;
        let relaxation = if tidy.support().is_whole() { relaxation } else { tidy };
        // A whole solution that has not closed its branch is a tour only within the solver's tolerances.
        let Some(split) = self.pseudo_costs.split(search, &relaxation, cutoff(search))? else {
            return Ok(Some(Closure::GivenUp));
        };
        self.add_branches(search, number, *bound, &relaxation, split);
        Ok(None)
    }

    fn add_branches(
        &mut self,
        search: &mut Search,
        parent: usize,
        bound: f64,
        relaxation: &Relaxation,
        Split { variable, column, branches }: Split<'a>,
    ) {
        let (first, mut bounds) = (self.made + 1, [f64::INFINITY; 2]);
        for (side, branch) in branches.into_iter().enumerate() {
            self.made += 1;
            bounds[side] = match &branch {
                Ok(solved) => solved.lp.duals().bound.max(bound),
                Err(Failure::Infeasible) => f64::INFINITY,
                Err(_) => bound,
            };
            let has_room = self.open.iter().filter(|branch| branch.program.is_ok()).count() < MAX_SOLVED;
            let program = branch.ok().filter(|_| has_room).ok_or_else(|| {
                let mut plan = relaxation.binding_plan();
                plan.decided[column] = Some(side == 1);
                plan
            });
            self.open.push(Branch { number: self.made, bound: bounds[side], program });
        }
        search.emit(Depth::Iteration, BRANCH_AND_CUT.split, || {
            let (ends, value) = (variable.map(|node| self.graph.points[node]), relaxation.lp.values[column]);
            steps::branched(parent, first, ends, value, bounds.map(|bound| self.graph.length(bound)))
        });
    }
}

fn report_closed(search: &mut Search, graph: &Graph, number: usize, bound: f64, closure: Closure) {
    search
        .emit(Depth::Iteration, BRANCH_AND_CUT.close, || steps::closed(number, graph.length(bound), closure));
}
