//! What to branch on: of the fractional stops, or else edges, the one that raises the bounds of both branches most.

use std::collections::BTreeMap;

use super::graph::Node;
use super::lp::Failure;
use super::relaxation::Relaxation;
use super::support::EPSILON;
use crate::search::Search;

/// So many candidates are tried by solving both their branches.
const TRIED: usize = 6;

/// A stop, as an edge from its node to itself, or an edge.
pub(super) type Variable = [Node; 2];

pub(super) struct Split<'a> {
    pub variable: Variable,
    pub column: usize,
    /// Without it, and with it.
    pub branches: [Result<Relaxation<'a>, Failure>; 2],
}

/// For each variable that has been tried, what forcing it down and up has added, for each unit of its value.
#[derive(Default)]
pub(super) struct PseudoCosts(BTreeMap<Variable, [f64; 2]>);

impl PseudoCosts {
    /// Nothing if the solution is whole, and its prize and people are beyond doubt.
    pub fn split<'a>(
        &mut self,
        search: &mut Search,
        relaxation: &Relaxation<'a>,
        cutoff: f64,
    ) -> Result<Option<Split<'a>>, Failure> {
        let objective = relaxation.lp.objective();
        let (mut best, mut candidates): (Option<(f64, Split)>, _) = (None, self.candidates(relaxation));
        let is_whole = candidates.is_empty();
        if is_whole {
            candidates.extend(doubtful_stop(relaxation).map(|node| (node, [node; 2])));
        }
        for (column, variable) in candidates {
            let value = relaxation.lp.values[column];
            let branches = [false, true].map(|side| {
                let branch = relaxation.clone().with_decision(search, column, side)?;
                // A new program goes without the prize's row once that is met, and so without its sliver.
                if is_whole { Relaxation::solve(search, branch.graph, branch.plan) } else { Ok(branch) }
            });
            let mut gains = [0.0; 2];
            for (gain, branch) in gains.iter_mut().zip(&branches) {
                *gain = match branch {
                    Ok(branch) => branch.lp.objective().clamp(objective, cutoff.max(objective)) - objective,
                    Err(Failure::Infeasible) => cutoff - objective,
                    Err(Failure::Numerical) => 0.0,
                    Err(Failure::Stopped) => return Err(Failure::Stopped),
                };
            }
            let rates = [gains[0] / value.max(EPSILON), gains[1] / (1.0 - value).max(EPSILON)];
            self.0
                .entry(variable)
                .and_modify(|known| *known = [0, 1].map(|side| (known[side] + rates[side]) / 2.0))
                .or_insert(rates);
            if best.as_ref().is_none_or(|(max, _)| score(gains) > *max) {
                best = Some((score(gains), Split { variable, column, branches }));
            }
            if gains.iter().any(|gain| objective + gain >= cutoff) {
                break;
            }
        }
        Ok(best.map(|(_, split)| split))
    }

    fn candidates(&self, relaxation: &Relaxation) -> Vec<(usize, Variable)> {
        let (graph, values) = (relaxation.graph, &relaxation.lp.values);
        let variables = (0..graph.size()).map(|node| [node; 2]).chain(relaxation.plan.edges.iter().copied());
        let fractional =
            variables.enumerate().filter(|&(column, _)| values[column].min(1.0 - values[column]) >= EPSILON);
        let (stops, edges): (Vec<_>, Vec<_>) = fractional.partition(|(_, [a, b])| a == b);
        // One that has never been tried is taken to be as good as its length, or that of a long edge at it.
        let guess = |[a, b]: Variable| {
            let near = &graph.neighbours[a];
            let other_end = if a == b { near[near.len().min(3) - 1] } else { b };
            [graph.cost(a, other_end); 2]
        };
        let promise = |&(column, variable): &(usize, Variable)| {
            let [down, up] = self.0.get(&variable).copied().unwrap_or_else(|| guess(variable));
            score([down * values[column], up * (1.0 - values[column])])
        };
        let mut candidates = if stops.is_empty() { edges } else { stops };
        candidates.sort_by_cached_key(|candidate| std::cmp::Reverse(promise(candidate).to_bits()));
        candidates.truncate(TRIED);
        candidates
    }
}

/// A tour that meets the least prize or share within the solver's tolerance may owe that to a sliver of a stop, or lack one.
fn doubtful_stop(Relaxation { graph, lp, .. }: &Relaxation) -> Option<Node> {
    let sliver = |&node: &Node| (lp.values[node] - lp.values[node].round()).abs();
    let counts =
        |node: Node| !graph.people.is_empty() || graph.prizes.get(node).is_some_and(|&prize| prize > 0.0);
    let open = (0..graph.size()).filter(|&node| counts(node) && lp.is_free(node));
    open.max_by(|a, b| sliver(a).total_cmp(&sliver(b)))
}

fn score(gains: [f64; 2]) -> f64 {
    gains.iter().map(|gain| gain.max(1e-3)).product()
}
