//! The cheapest place for a node, among the routes that have room.

use super::plan::{Load, Plan};
use crate::algorithms::auto::graph::{Cost, Node};
use crate::search::Random;

/// Up to so many stops on routes with room, every place is tried. Beyond, only those at a few near stops.
const FEW_STOPS: usize = 50;
const NEAR_STOPS: usize = 6;
const FEW_ROUTES: usize = 12;
/// A node with no stop near it tries every place, up to this many.
const MAX_SCANNED: usize = 400;
/// About one node in so many overlooks its best place, so that the same ruin can end in another plan.
const BLINKS: usize = 30;

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub after: Node,
    pub detour: Cost,
    pub excess: Cost,
}

/// A leg, with all that it takes to price a stop on it.
#[derive(Clone, Copy)]
struct Gap {
    after: Node,
    before: Node,
    cost: Cost,
    /// The detour that its route has room for, and the excess that it has already.
    room: Cost,
    excess: Cost,
}

#[derive(Default)]
pub(super) struct Finder {
    /// Those of all routes with room, as of that version of the plan.
    all: Vec<Gap>,
    version: Option<usize>,
    near: Vec<Gap>,
}

impl Finder {
    /// The next plan may be another one.
    pub fn forget(&mut self) {
        self.version = None;
    }

    /// `touched` are the nodes at which the plan has just changed. A unit of excess costs `price`.
    pub fn best_place(
        &mut self,
        plan: &mut Plan,
        node: Node,
        touched: &[Node],
        price: f64,
        random: &mut Random,
    ) -> Option<Place> {
        let network = plan.network;
        if plan.new_route(node) == Some(node) {
            return Some(Place { after: node, detour: 0, excess: 0 });
        }
        let tries_all = plan.stops_on_open_routes <= FEW_STOPS || !self.list_near(plan, node, touched);
        if tries_all && self.version.replace(plan.version) != Some(plan.version) {
            self.all.clear();
            for &route in &plan.open.members {
                let ring = plan.ring(route as usize).take((4 * MAX_SCANNED).saturating_sub(self.all.len()));
                self.all.extend(ring.filter_map(|stop| gap_after(plan, stop)));
            }
            self.all.extend(plan.new_route(node).and_then(|depot| gap_after(plan, depot)));
            plan.work += self.all.len();
        }
        let gaps = if tries_all { &self.all } else { &self.near };
        plan.work += gaps.len() / 2 + 4;
        let place_in = |gap: &Gap| {
            let detour = network.cost(gap.after, node) + network.cost(node, gap.before) - gap.cost;
            Place { after: gap.after, detour, excess: (detour - gap.room).max(0) - gap.excess }
        };
        let cheapest_but = |overlooked: usize| {
            let (mut best, mut least) = (None, f64::INFINITY);
            for (place, gap) in gaps.iter().enumerate() {
                let Place { detour, excess, .. } = place_in(gap);
                let cost = detour as f64 + price * excess as f64;
                if cost < least && place != overlooked {
                    (best, least) = (Some(place), cost);
                }
            }
            best
        };
        let best = cheapest_but(usize::MAX)?;
        let blinks = random.below(BLINKS) == 0;
        Some(place_in(&gaps[if blinks { cheapest_but(best).unwrap_or(best) } else { best }]))
    }

    /// Says whether these are enough to choose from.
    fn list_near(&mut self, plan: &Plan, node: Node, touched: &[Node]) -> bool {
        let (network, mut near_stops) = (plan.network, 0);
        self.near.clear();
        let mut add = |after: Node| self.near.extend(gap_after(plan, after));
        let stops = network.neighbours[node].iter().map(|&near| near as Node);
        for stop in stops.filter(|&near| plan.route_of(near).is_some()).take(NEAR_STOPS) {
            add(stop);
            add(plan.previous(stop));
            near_stops += 1;
        }
        if near_stops < 3 {
            touched.iter().for_each(|&after| add(after));
        }
        if network.has_depot && plan.open.members.len() <= FEW_ROUTES {
            for depot in plan.open.members.iter().map(|&route| network.size + route as usize) {
                add(depot);
                add(plan.previous(depot));
            }
        }
        plan.new_route(node).into_iter().for_each(add);
        !self.near.is_empty() && (near_stops >= 2 || plan.stops_on_open_routes > MAX_SCANNED)
    }
}

/// If the node is on a route with room.
#[inline(always)]
fn gap_after(plan: &Plan, after: Node) -> Option<Gap> {
    let network = plan.network;
    let load @ Load { stops, length } = plan.loads[plan.route_of(after)?];
    let (before, room) =
        (plan.next(after), network.max_duration - length - (stops + 1) as Cost * network.stop_length);
    (stops < network.max_stops).then(|| Gap {
        after,
        before,
        cost: network.cost(after, before),
        room,
        excess: plan.excess_of(load),
    })
}
