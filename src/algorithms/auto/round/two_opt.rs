//! 2-opt within a route, at the legs that a move has made. On one-way roads a reversal is priced leg by leg.

use super::plan::Plan;
use crate::algorithms::auto::graph::{Cost, Node};

/// Ruin and recreate orders a shorter route well enough.
const MIN_STOPS: usize = 8;
const NEAR_STOPS: usize = 4;
const MAX_REVERSED: usize = 500;

/// `waiting` holds the nodes whose leg onwards is new, and is used up.
pub(super) fn improve(plan: &mut Plan, waiting: &mut Vec<Node>) {
    while let Some(a) = waiting.pop() {
        if plan.route_of(a).is_some_and(|route| plan.loads[route].stops >= MIN_STOPS)
            && let Some(c) = partner(plan, a)
        {
            let ends = [a, plan.next(a), c, plan.next(c)];
            if exchange(plan, a, c) {
                waiting.extend(ends);
            }
        }
    }
}

/// A node whose leg onwards seems worth exchanging with that of `a`.
fn partner(plan: &mut Plan, a: Node) -> Option<Node> {
    let (network, b) = (plan.network, plan.next(a));
    let lost = network.cost(a, b);
    plan.work += 2 * NEAR_STOPS;
    let nearer = |end: Node| {
        let neighbours = network.neighbours.get(end).into_iter().flatten().map(|&near| near as Node);
        let closer = neighbours.take_while(move |&near| network.cost(end, near) < lost);
        closer.filter(|&near| plan.route_of(near) == plan.route_of(a)).take(NEAR_STOPS)
    };
    let others = nearer(a).chain(nearer(b).map(|d| plan.previous(d)));
    others.filter(|&c| c != a && c != b && plan.next(c) != a).find(|&c| change_at_ends(plan, a, c) < 0)
}

/// If the path after `a` up to `c` turns round.
fn change_at_ends(plan: &Plan, a: Node, c: Node) -> Cost {
    let (network, b, d) = (plan.network, plan.next(a), plan.next(c));
    network.cost(a, c) + network.cost(b, d) - network.cost(a, b) - network.cost(c, d)
}

/// Either of the two paths between the legs may turn round. The shorter is tried first.
fn exchange(plan: &mut Plan, a: Node, c: Node) -> bool {
    let network = plan.network;
    let mut walks = [(a, c), (c, a)]
        .map(|(before, last)| (before, last, plan.next(before), change_at_ends(plan, before, last)));
    for _ in 0..MAX_REVERSED {
        plan.work += 2;
        for (before, last, here, change) in &mut walks {
            if here != last {
                let next = plan.next(*here);
                *change += network.cost(next, *here) - network.cost(*here, next);
                *here = next;
            } else if *change < 0 {
                plan.reverse(plan.next(*before), *last, *change);
                return true;
            }
        }
        if walks.iter().all(|&(_, last, here, change)| here == last && change >= 0) {
            break;
        }
    }
    false
}
