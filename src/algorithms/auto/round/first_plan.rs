//! The first plan: one tour that covers everyone in reach, cut into routes, and then trimmed to the share or budget.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::network::Network;
use super::plan::{Load, Plan, Totals};
use crate::algorithms::auto::graph::{Node, Subproblem};
use crate::algorithms::auto::island::improve;
use crate::model::{Part, Point};
use crate::search::{Search, Stopped};

/// From this many stops, Lin-Kernighan is much quicker at ordering them than ruin and recreate.
const LONG_TOUR: usize = 200;

pub(super) fn shortened(search: &mut Search, tour: Vec<Point>) -> Result<Vec<Point>, Stopped> {
    let data = search.data;
    if tour.len() < LONG_TOUR || data.instance.has(Part::Directions) || data.instance.has(Part::MissingRoads)
    {
        return Ok(tour);
    }
    let (kicks, random) = (tour.len() / 10, search.random.fork());
    improve(data, Subproblem::order_of(tour), kicks, None, random, &mut |work| search.tick(work))
}

/// A route ends where the next stop would break a limit. When the routes run out, only required stops are added.
pub(super) fn cut<'a>(network: &'a Network, tour: &[Point]) -> Plan<'a> {
    let depot = tour.iter().position(|&point| network.node_of(point).is_none()).unwrap_or(0);
    let nodes =
        Vec::from_iter(tour[depot..].iter().chain(&tour[..depot]).filter_map(|&it| network.node_of(it)));
    let required = nodes.iter().filter(|&&node| network.is_required[node]).count();
    let mut room_for_optional = network.max_stops.saturating_mul(network.max_routes).saturating_sub(required);
    let (mut plan, mut last) = (Plan::new(network), None);
    for node in nodes {
        let fits = |&after: &Node| {
            let Some(load) = plan.route_of(after).map(|route| plan.loads[route]) else { return true };
            let length = load.length + plan.detour(after, node, plan.next(after));
            load.stops < network.max_stops && plan.excess_of(Load { stops: load.stops + 1, length }) == 0
        };
        let after = last.filter(fits).or(plan.new_route(node).filter(fits));
        let after = match after {
            _ if network.is_required[node] => after.or(plan.new_route(node)).or_else(|| {
                let least_loaded =
                    plan.open.members.iter().min_by_key(|&&route| plan.loads[route as usize].length);
                plan.ring(*least_loaded? as usize).last()
            }),
            Some(_) if room_for_optional > 0 => after.inspect(|_| room_for_optional -= 1),
            _ => None,
        };
        if let Some(after) = after {
            plan.insert(node, after);
            last = Some(node);
        }
    }
    plan.commit();
    plan
}

/// Drops the stops that save most for what they alone cover, as far as `may_drop` lets it, which hears of the totals
/// with and without each. Returns the last such ratio.
pub(super) fn trim(plan: &mut Plan, mut may_drop: impl FnMut(&Plan, Totals) -> bool) -> Option<f64> {
    let network = plan.network;
    // The bits of numbers of 0 or more are in the same order as the numbers.
    let entry = |plan: &Plan, node: Node| {
        let (with, without) = (plan.totals, plan.without(node));
        let ratio = (with.length - without.length).max(1) as f64 / (with.covered - without.covered) as f64;
        (ratio.to_bits(), Reverse(node))
    };
    let is_optional = |&node: &Node| node < network.size && !network.is_required[node];
    let stops = plan.stops.members.iter().map(|&node| node as Node);
    let (mut queue, mut last_ratio) =
        (BinaryHeap::from_iter(stops.filter(is_optional).map(|it| entry(plan, it))), None);
    while let Some(stale @ (bits, Reverse(node))) = queue.pop() {
        if plan.route_of(node).is_none() || !network.has_depot && plan.stops.members.len() == 1 {
            continue;
        } else if entry(plan, node) < stale {
            queue.push(entry(plan, node));
        } else if plan.without(node).prize >= network.needed_prize && may_drop(plan, plan.without(node)) {
            let beside = [plan.previous(node), plan.next(node)];
            plan.remove(node);
            plan.commit();
            queue.extend(beside.into_iter().filter(is_optional).map(|near| entry(plan, near)));
            last_ratio = Some(f64::from_bits(bits)).filter(|ratio| ratio.is_finite()).or(last_ratio);
        }
    }
    last_ratio
}
