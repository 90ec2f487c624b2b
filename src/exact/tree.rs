//! The second stage of a proof: a tree of branches, each of which is cut until it is closed or must be split.

use super::branching::{PseudoCosts, Split};
use super::graph::Graph;
use super::lp::Failure;
use super::plan::Plan;
use super::relaxation::Relaxation;
use super::root::{Core, Stall};
use super::{BRANCH_AND_CUT, steps};
use crate::search::{Closure, Depth, Search, Stopped, Subject};

/// When the waiting branches have more columns than this together, the newest goes first, which bounds their memory.
const MAX_OPEN_COLUMNS: usize = 40_000_000;
/// A branch is cut while two rounds close this share of its gap.
const WORTH_CUTTING: f64 = 0.05;
/// Threads wait for each other after at most so many branches each.
const BRANCHES_PER_THREAD: usize = 8;
/// Threads show no steps. So a proof as small as those that people watch uses only one.
const WORK_BEFORE_THREADS: u64 = 5_000_000;

struct Branch {
    /// From 1, in the order of their making.
    number: usize,
    bound: f64,
    plan: Plan,
}

enum Fate {
    Closed(Closure),
    Split(Plan, Split),
}

pub(crate) struct Tree<'a> {
    graph: &'a Graph<'a>,
    open: Vec<Branch>,
    made: usize,
    pseudo_costs: PseudoCosts,
    /// No tour with an edge that the tree lacks costs less.
    ceiling: f64,
    /// The least bound of the branches that had to be given up.
    given_up: f64,
}

impl<'a> Tree<'a> {
    pub fn new(graph: &'a Graph, Core { plan, bound, ceiling }: Core) -> Self {
        let open = vec![Branch { number: 1, bound, plan }];
        Self { graph, open, made: 1, pseudo_costs: PseudoCosts::default(), ceiling, given_up: f64::INFINITY }
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Whether a tree with more edges could prove more.
    pub fn lacks_edges(&self) -> bool {
        self.ceiling < self.given_up
    }

    /// Deals with the branch of least bound, or with several on several threads, and reports what all then prove.
    pub fn advance(&mut self, search: &mut Search) -> Result<(), Stopped> {
        let is_shared = search.threads > 1 && search.stamp().work > WORK_BEFORE_THREADS;
        let count = if is_shared { BRANCHES_PER_THREAD * search.threads } else { 1 };
        let branches = Vec::from_iter(std::iter::from_fn(|| self.take_next()).take(count));
        search.at(BRANCH_AND_CUT.branch);
        for &Branch { number, bound, .. } in &branches {
            search.emit(Depth::Phase, BRANCH_AND_CUT.branch, || {
                steps::opened(number, self.graph.length(bound))
            });
        }
        let explore = |search: &mut Search, branch: &Branch| {
            let mut bound = branch.bound;
            match self.explore(search, &mut bound, branch.plan.clone()) {
                Ok(fate) => Ok((bound, fate)),
                Err(Failure::Infeasible) => Ok((bound, Fate::Closed(Closure::Empty))),
                Err(Failure::Numerical) => Ok((bound, Fate::Closed(Closure::GivenUp))),
                Err(Failure::Stopped) => Err(Stopped),
            }
        };
        for (branch, (bound, fate)) in branches.iter().zip(search.for_each_on_threads(&branches, explore)?) {
            match fate {
                Fate::Split(plan, split) => self.add_branches(search, branch.number, bound, plan, split),
                Fate::Closed(closure) => {
                    self.given_up =
                        if closure == Closure::GivenUp { self.given_up.min(bound) } else { self.given_up };
                    report_closed(search, self.graph, branch.number, bound, closure);
                }
            }
        }
        let cutoff = self.graph.cutoff(search).min(self.ceiling);
        for hopeless in self.open.extract_if(.., |branch| branch.bound >= cutoff) {
            report_closed(search, self.graph, hopeless.number, hopeless.bound, Closure::Bounded);
        }
        let bounds = self.open.iter().map(|branch| branch.bound);
        self.graph.prove(search, bounds.fold(self.ceiling.min(self.given_up), f64::min));
        Ok(())
    }

    fn take_next(&mut self) -> Option<Branch> {
        if self.open.iter().map(|branch| branch.plan.statuses.len()).sum::<usize>() > MAX_OPEN_COLUMNS {
            return self.open.pop();
        }
        let least =
            (0..self.open.len()).rev().min_by(|&a, &b| self.open[a].bound.total_cmp(&self.open[b].bound))?;
        Some(self.open.remove(least))
    }

    fn explore(&self, search: &mut Search, bound: &mut f64, plan: Plan) -> Result<Fate, Failure> {
        let cutoff = |search: &Search| self.graph.cutoff(search).min(self.ceiling);
        if *bound >= cutoff(search) {
            return Ok(Fate::Closed(Closure::Bounded));
        }
        let mut relaxation = Relaxation::solve(search, self.graph, plan)?;
        let mut stall = Stall::after(2, WORTH_CUTTING);
        loop {
            let duals = relaxation.lp.duals();
            *bound = bound.max(duals.bound);
            relaxation.report(search);
            let goes_on = *bound < cutoff(search) && !stall.is_reached(&relaxation, cutoff(search));
            let cuts = if goes_on { relaxation.separate(search)? } else { Vec::new() };
            if *bound >= cutoff(search) {
                return Ok(Fate::Closed(Closure::Bounded));
            }
            relaxation.fix_by_reduced_cost(&duals, cutoff(search) - duals.bound);
            if cuts.is_empty() {
                break;
            }
            relaxation.add_cuts(search, cuts)?;
        }
        relaxation.drop_idle_cuts(2);
        // A whole solution that has not closed its branch is a tour only within the solver's tolerances.
        Ok(match self.pseudo_costs.split(search, &mut relaxation, cutoff(search))? {
            Some(split) => Fate::Split(relaxation.plan, split),
            None => Fate::Closed(Closure::GivenUp),
        })
    }

    fn add_branches(&mut self, search: &mut Search, parent: usize, bound: f64, plan: Plan, split: Split) {
        let Split { question, bounds, rates } = split;
        let (first, bounds) = (self.made + 1, bounds.map(|own| own.max(bound)));
        self.pseudo_costs.learn(&rates);
        for ((mut plan, answer), bound) in [(plan.clone(), false), (plan, true)].into_iter().zip(bounds) {
            question.settle(&mut plan, answer);
            self.made += 1;
            self.open.push(Branch { number: self.made, bound, plan });
        }
        search.emit(Depth::Iteration, BRANCH_AND_CUT.split, || {
            let point = |node: usize| self.graph.points[node];
            let subject = match question.name {
                ([centre, _], true) => Subject::Group(point(centre)),
                ([a, b], _) if a == b => Subject::Stop(point(a)),
                ([a, b], _) => Subject::Edge(point(a), point(b)),
            };
            let group = question.group().iter().copied().map(point).collect();
            steps::branched(
                parent,
                first,
                subject,
                group,
                question.value,
                bounds.map(|bound| self.graph.length(bound)),
            )
        });
    }
}

fn report_closed(search: &mut Search, graph: &Graph, number: usize, bound: f64, closure: Closure) {
    search
        .emit(Depth::Iteration, BRANCH_AND_CUT.close, || steps::closed(number, graph.length(bound), closure));
}
