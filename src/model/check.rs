//! The one feasibility check. It asks each part of the instance, and trusts nothing that a search kept.

use serde::{Deserialize, Serialize};

use super::fault::{Fault, Obstacle};
use super::instance::{Costs, Instance};
use super::parts::{Chain, Part, Route};
use super::point::Point;
use super::tour;

/// All that the check finds out about a tour.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Inspection {
    pub length: f64,
    pub prize: f64,
    /// The population of the points of W that are covered.
    pub covered: f64,
    pub chains: Vec<Chain>,
    pub routes: Vec<Route>,
    pub visited: Vec<bool>,
    /// For each point of W, a stop that covers it.
    pub coverers: Vec<Option<Point>>,
    pub faults: Vec<Fault>,
}

impl Inspection {
    pub fn uncovered(&self) -> impl Iterator<Item = Point> {
        self.faults
            .iter()
            .filter(|fault| matches!(fault, Fault::Uncovered(_) | Fault::UncoveredRow(..)))
            .filter_map(Fault::point)
    }
}

impl Instance {
    pub fn inspect(&self, solution: &[Point]) -> Inspection {
        let (round, length, mut faults) = (&self.round, self.length(solution), Vec::new());
        // A return to the depot is no repeated visit.
        let depot = solution.iter().find(|&&stop| Some(stop) == round.depot);
        let others = solution.iter().filter(|&&stop| Some(stop) != round.depot);
        let visited = self.visits.check(depot.into_iter().chain(others).copied(), &mut faults);
        faults.extend(self.in_conflict().filter(|&point| visited[point]).map(Fault::Forbidden));

        let coverers = match self.set_covering() {
            Some(table) => table.check(solution, &mut faults),
            None => self.coverers_among(solution),
        };
        let covered = round.people.total(self.points().filter(|&point| coverers[point].is_some()));
        if self.allows_partial_cover() {
            round.people.check(covered, self.population(), length, &mut faults);
        } else if let Some(cover) = &self.cover {
            cover.check(&coverers, &mut faults);
        }
        let prize = self.prizes.check(self.points().filter(|&point| visited[point]), &mut faults);
        let chains =
            self.distances().map_or(Vec::new(), |space| self.chains.check(space, solution, &mut faults));
        let routes = self.routes(solution);
        round.limits.check(&routes, &mut faults);
        if length.is_infinite() {
            let legs = tour::edges(solution).filter(|&[from, to]| self.distance(from, to).is_infinite());
            faults.extend(legs.map(Fault::NoRoad));
        }
        Inspection { length, prize, covered, chains, routes, visited, coverers, faults }
    }

    /// What rules out every tour, as far as can be told without a search.
    pub fn obstacle(&self) -> Option<Obstacle> {
        let space = match &self.costs {
            Costs::Columns(table) => return table.obstacle(),
            Costs::Distances(space) => space,
        };
        let stops = self.those_that(Self::may_visit);
        (stops.is_empty().then_some(Obstacle::NowhereToStop))
            .or_else(|| self.in_conflict().next().map(Obstacle::Conflict))
            .or_else(|| self.cover_obstacle(&stops))
            .or_else(|| self.prizes.obstacle(&stops))
            .or_else(|| self.chains.obstacle(space))
            .or_else(|| self.round_obstacle(&stops))
    }

    /// The points that must be stops and may not.
    fn in_conflict(&self) -> impl Iterator<Item = Point> {
        self.round.no_stop.iter().copied().filter(|&point| self.must_visit(point))
    }

    fn cover_obstacle(&self, stops: &[Point]) -> Option<Obstacle> {
        if !self.allows_partial_cover() {
            return self.cover.as_ref()?.obstacle(self.cover_space(), stops);
        }
        let (in_reach, population) = (self.covered_population(stops), self.population());
        let is_short = !self.round.people.are_enough(in_reach, population);
        is_short.then(|| Obstacle::ShareTooHigh { in_reach: in_reach / population })
    }

    /// Whether there are points to cover, yet the required stops leave nothing to choose.
    pub fn is_covered_by_required(&self) -> bool {
        let covered = self.covered_by(&self.those_that(Self::must_visit));
        let targets = self.those_that(Self::must_cover);
        !self.has(Part::Prizes)
            && !self.has(Part::Routes)
            && !targets.is_empty()
            && targets.iter().all(|&point| covered[point])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{ChainLimits, Matrix, Problem, Reach, Role, Space};
    use crate::model::{Round, RouteLimits};
    use Role::{Black, Cover, Optional, Required, White};

    /// Points 10 apart on a line.
    fn row(problem: Problem, roles: &[Role], reach: Reach) -> Instance {
        let space = Space::plane((0..roles.len()).map(|place| [10.0 * place as f64, 0.0]));
        Instance::new("row", problem, space, roles, reach).unwrap()
    }

    fn faults(instance: &Instance, numbers: &[u32]) -> Vec<String> {
        let tour: Vec<Point> = numbers.iter().map(|number| Point(number - 1)).collect();
        instance.inspect(&tour).faults.iter().map(Fault::to_string).collect()
    }

    #[test]
    fn each_broken_constraint_is_named() {
        let instance = row(Problem::Ctp, &[Required, Optional, Optional, Cover], Reach::Radius(10.0));
        assert!(faults(&instance, &[1, 3]).is_empty());
        assert_eq!(faults(&instance, &[2]), ["point 1 must be visited", "point 4 is not covered"]);
        assert_eq!(
            faults(&instance, &[1, 4, 1]),
            ["point 4 may not be visited", "point 1 is visited more than once"]
        );
        assert_eq!(faults(&instance, &[])[0], "the tour has no stops");
    }

    #[test]
    fn a_point_on_the_circle_is_covered() {
        let space = Space::plane([[0.1, 0.2], [0.4, 0.6]]);
        let instance =
            Instance::new("circle", Problem::Ctp, space, &[Required, Cover], Reach::Radius(0.5)).unwrap();
        assert!(faults(&instance, &[1]).is_empty());
        assert!(instance.is_covered_by_required());
    }

    #[test]
    fn the_lower_number_wins_a_tie_for_nearest() {
        let instance = row(Problem::Csp, &[Cover; 3], Reach::Nearest(1));
        assert_eq!(faults(&instance, &[2]), ["point 3 is not covered"]);
    }

    #[test]
    fn prizes_and_chains_are_checked() {
        let prizes = row(Problem::Pcctp, &[Required, Optional], Reach::Radius(0.0));
        let prizes = prizes.with_prizes(vec![1.0, 2.0], 3.0).unwrap();
        assert_eq!(faults(&prizes, &[1]), ["prize 1 is below 3"]);
        assert_eq!(prizes.obstacle(), None);
        let too_high = prizes.with_min_prize(4.0).unwrap();
        assert_eq!(too_high.obstacle(), Some(Obstacle::PrizeTooHigh { on_offer: 3.0, wanted: 4.0 }));

        let chains = |max_length| {
            let instance = row(Problem::Bwtsp, &[Black, White, White, Black], Reach::Radius(0.0));
            instance.with_chain_limits(ChainLimits { max_whites: Some(1), max_length }).unwrap()
        };
        assert_eq!(
            faults(&chains(None), &[2, 3, 4, 1]),
            ["the chain ending at 4 has 2 whites and length 30"]
        );
        assert!(faults(&chains(None), &[1, 2, 4, 3]).is_empty());
        assert_eq!(faults(&chains(Some(29.0)), &[1, 2, 4, 3]).len(), 2);
    }

    #[test]
    fn routes_return_to_the_depot_and_to_no_other_stop() {
        let instance = row(Problem::Ctp, &[Required, Cover, Required], Reach::Radius(0.0));
        let instance = instance
            .with_round(Round {
                depot: Some(Point(1)),
                limits: RouteLimits { max_routes: Some(2), ..Default::default() },
                ..Round::default()
            })
            .unwrap();
        let walk = [2, 1, 1, 0, 1].map(Point);
        assert_eq!((instance.inspect(&walk).faults, instance.length(&walk)), (Vec::new(), 40.0));
        assert_eq!(instance.canonical(walk.to_vec()), [1, 0, 1, 2].map(Point));
        assert_eq!(faults(&instance, &[2, 1, 2, 3, 1]), ["point 1 is visited more than once"]);
        assert_eq!(faults(&instance, &[1, 3])[0], "point 2 must be visited");
    }

    #[test]
    fn directed_distances_measure_a_tour_forwards_and_a_cover_towards_the_stop() {
        let costs = [[0.0, 1.0, 9.0], [9.0, 0.0, 1.0], [1.0, 9.0, 0.0]];
        let space = Space::Listed { matrix: Matrix::directed(3, |from, to| costs[from][to]), drawn_at: None };
        let instance =
            Instance::new("one way", Problem::Csp, space, &[Cover; 3], Reach::Radius(1.0)).unwrap();
        assert!(instance.has(Part::Directions));
        assert_eq!([[0, 1, 2], [0, 2, 1]].map(|tour| instance.length(&tour.map(Point))), [3.0, 27.0]);
        assert_eq!(instance.canonical([2, 1, 0].map(Point).to_vec()), [0, 2, 1].map(Point));
        assert_eq!(faults(&instance, &[1]), ["point 2 is not covered"]);
        let all = Vec::from_iter(instance.points());
        assert_eq!(
            *crate::model::Coverage::new(&instance, &all, &all).covered_by(Point(0)),
            [0, 2].map(Point)
        );
    }

    #[test]
    fn an_unsound_instance_cannot_be_made() {
        let new = |problem, roles: &[Role], reach| {
            Instance::new("", problem, Space::plane([[0.0; 2]]), roles, reach)
        };
        let tsp = || new(Problem::Tsp, &[Required], Reach::Radius(0.0)).unwrap();
        for (made, cause) in [
            (new(Problem::Tsp, &[Required; 2], Reach::Radius(0.0)), "one role for each"),
            (new(Problem::Tsp, &[Cover], Reach::Radius(0.0)), "W is not a role"),
            (new(Problem::Bwtsp, &[White], Reach::Radius(0.0)), "at least one BLACK"),
            (new(Problem::Csp, &[Cover], Reach::Radius(f64::NAN)), "the radius must be"),
            (new(Problem::Csp, &[Cover], Reach::Lists(vec![vec![Point(1)]])), "no such point"),
            (tsp().with_prizes(vec![1.0], 1.0), "belongs to TYPE PCCTP"),
            (tsp().with_prizes(vec![-1.0], 0.0), "a prize must be"),
            (tsp().with_places(vec![String::new(); 2], false), "have 2 names"),
            (tsp().with_chain_limits(ChainLimits { max_whites: Some(1), max_length: None }), "TYPE BWTSP"),
            (tsp().with_round(Round { depot: Some(Point(1)), ..Round::default() }), "2 is not a point"),
        ] {
            assert!(made.unwrap_err().to_string().contains(cause), "{cause}");
        }
    }

    #[test]
    fn an_unreachable_point_is_named_with_the_least_radius() {
        let instance = row(Problem::Ctp, &[Required, Cover, Cover], Reach::Radius(12.0));
        assert_eq!(
            instance.obstacle().unwrap().to_string(),
            "point 3 is out of reach of every possible stop; the least radius that would do is 20"
        );
    }
}
