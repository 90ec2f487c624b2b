//! The one feasibility check. It works from the instance alone, and trusts nothing that a search kept.

use std::fmt;

use super::{Chain, Instance, Point, Problem, Role, SLACK, tour};
use crate::words::{count, list, rounded_down, rounded_up};

/// A broken constraint.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Fault {
    NoStops,
    Repeated(Point),
    Forbidden(Point),
    Skipped(Point),
    Uncovered(Point),
    /// With its number among the rows.
    UncoveredRow(Point, usize),
    PrizeShort {
        collected: f64,
        wanted: f64,
    },
    Chain {
        end: Point,
        whites: usize,
        length: f64,
    },
}

impl Fault {
    pub fn point(&self) -> Option<Point> {
        match *self {
            Self::Repeated(point)
            | Self::Forbidden(point)
            | Self::Skipped(point)
            | Self::Uncovered(point) => Some(point),
            Self::Chain { end: point, .. } | Self::UncoveredRow(point, _) => Some(point),
            Self::NoStops | Self::PrizeShort { .. } => None,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoStops => write!(f, "the tour has no stops"),
            Self::Repeated(point) => write!(f, "point {point} is visited more than once"),
            Self::Forbidden(point) => write!(f, "point {point} may not be visited"),
            Self::Skipped(point) => write!(f, "point {point} must be visited"),
            Self::Uncovered(point) => write!(f, "point {point} is not covered"),
            Self::UncoveredRow(_, row) => write!(f, "row {row} is not covered"),
            Self::PrizeShort { collected, wanted } => {
                write!(f, "prize {} is below {}", rounded_down(collected), rounded_up(wanted))
            }
            Self::Chain { end, whites, length } => {
                write!(f, "the chain ending at {end} has {whites} whites and length {}", rounded_up(length))
            }
        }
    }
}

/// All that the check finds out about a tour.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Inspection {
    pub length: f64,
    pub prize: f64,
    pub chains: Vec<Chain>,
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

/// Why an instance has no tour at all.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Obstacle {
    NowhereToStop,
    EmptyRows(Vec<usize>),
    OutOfReach {
        points: Vec<Point>,
        least_radius: Option<f64>,
    },
    PrizeTooHigh {
        on_offer: f64,
        wanted: f64,
    },
    /// An exact method has ruled out every tour.
    Refuted,
    TooManyWhites {
        whites: usize,
        blacks: usize,
        most: usize,
    },
    /// The shortest chain through a white is longer than the most allowed.
    Stranded {
        point: Point,
        length: f64,
        most: f64,
    },
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptyRows(rows) => write!(f, "no column covers row {}", list(rows)),
            Self::TooManyWhites { whites, blacks, most } => {
                write!(
                    f,
                    "{} of at most {most} cannot hold {}",
                    count(*blacks, "chain"),
                    count(*whites, "white")
                )
            }
            Self::Stranded { point, length, most } => write!(
                f,
                "any chain through the white point {point} is at least {} long, and the limit is {}",
                rounded_up(*length),
                rounded_down(*most)
            ),
            Self::Refuted => write!(f, "the integer model has no solution"),
            Self::NowhereToStop => write!(f, "no point may be visited"),
            Self::OutOfReach { points, least_radius } => {
                let (noun, verb) = if points.len() == 1 { ("point", "is") } else { ("points", "are") };
                write!(f, "{noun} {} {verb} out of reach of every possible stop", list(points))?;
                least_radius.map_or(Ok(()), |radius| {
                    write!(f, "; the least radius that would do is {}", rounded_up(radius))
                })
            }
            Self::PrizeTooHigh { on_offer, wanted } => {
                write!(
                    f,
                    "all prizes together make {}, less than the {} required",
                    rounded_down(*on_offer),
                    rounded_up(*wanted)
                )
            }
        }
    }
}

impl Instance {
    pub fn inspect(&self, tour: &[Point]) -> Inspection {
        let mut faults = if tour.is_empty() { vec![Fault::NoStops] } else { Vec::new() };
        let mut visits = vec![0u32; self.size()];
        for &stop in tour {
            visits[stop] += 1;
            match visits[stop] {
                1 if !self.may_visit(stop) => faults.push(Fault::Forbidden(stop)),
                2 => faults.push(Fault::Repeated(stop)),
                _ => {}
            }
        }
        let visited: Vec<bool> = visits.iter().map(|&count| count > 0).collect();
        let coverers = self.coverers_among(tour);
        faults.extend(self.points().filter(|&p| self.must_visit(p) && !visited[p]).map(Fault::Skipped));
        faults.extend(self.points().filter(|&p| self.must_cover(p) && coverers[p].is_none()).map(|point| {
            if self.problem == Problem::Scp {
                Fault::UncoveredRow(point, self.label(point))
            } else {
                Fault::Uncovered(point)
            }
        }));
        let collected = self.total_prize(self.points().filter(|&point| visited[point]));
        if collected * SLACK < self.min_prize {
            faults.push(Fault::PrizeShort { collected, wanted: self.min_prize });
        }
        let chains = self.chains(tour);
        let broken = chains.iter().filter(|chain| self.is_broken(chain));
        faults.extend(broken.map(|&Chain { end, whites, length, .. }| Fault::Chain { end, whites, length }));
        Inspection { length: tour::length(self, tour), prize: collected, chains, visited, coverers, faults }
    }

    /// What rules out every tour, as far as can be told without a search.
    pub fn obstacle(&self) -> Option<Obstacle> {
        if self.problem == Problem::Bwtsp {
            return self.chain_obstacle();
        }
        let stops = self.those_that(Self::may_visit);
        if stops.is_empty() {
            return Some(Obstacle::NowhereToStop);
        }
        let covered = self.covered_by(&stops);
        let points = self.those_that(|_, point| self.must_cover(point) && !covered[point]);
        if !points.is_empty() && self.problem == Problem::Scp {
            return Some(Obstacle::EmptyRows(points.iter().map(|&row| self.label(row)).collect()));
        }
        if !points.is_empty() {
            return Some(Obstacle::OutOfReach {
                points,
                least_radius: self.radius().map(|_| self.least_radius()),
            });
        }
        let on_offer = self.total_prize(stops.into_iter());
        (on_offer * SLACK < self.min_prize)
            .then_some(Obstacle::PrizeTooHigh { on_offer, wanted: self.min_prize })
    }

    /// Whether there are points to cover, yet the required stops leave nothing to choose.
    pub fn is_covered_by_required(&self) -> bool {
        let covered = self.covered_by(&self.those_that(Self::must_visit));
        self.problem != Problem::Pcctp
            && self.roles.contains(&Role::Cover)
            && self.points().all(|point| covered[point] || !self.must_cover(point))
    }

    pub fn total_prize(&self, points: impl Iterator<Item = Point>) -> f64 {
        points.fold(0.0, |sum, point| sum + self.prize(point))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Reach, Space};
    use Role::{Black, Cover, Optional, Required, White};

    /// Points 10 apart on a line.
    fn row(problem: Problem, roles: &[Role], reach: Reach) -> Instance {
        let space = Space::plane((0..roles.len()).map(|place| [10.0 * place as f64, 0.0]));
        Instance::new("row", problem, space, roles.to_vec(), reach)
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
            Instance::new("circle", Problem::Ctp, space, vec![Required, Cover], Reach::Radius(0.5));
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
        let mut prizes = row(Problem::Pcctp, &[Required, Optional], Reach::Radius(0.0));
        (prizes.prizes, prizes.min_prize) = (vec![1.0, 2.0], 3.0);
        assert_eq!(faults(&prizes, &[1]), ["prize 1 is below 3"]);
        assert_eq!(prizes.obstacle(), None);
        prizes.min_prize = 4.0;
        assert_eq!(prizes.obstacle(), Some(Obstacle::PrizeTooHigh { on_offer: 3.0, wanted: 4.0 }));

        let mut chains = row(Problem::Bwtsp, &[Black, White, White, Black], Reach::Radius(0.0));
        chains.max_whites = Some(1);
        assert_eq!(faults(&chains, &[2, 3, 4, 1]), ["the chain ending at 4 has 2 whites and length 30"]);
        assert!(faults(&chains, &[1, 2, 4, 3]).is_empty());
        chains.max_chain_length = Some(29.0);
        assert_eq!(faults(&chains, &[1, 2, 4, 3]).len(), 2);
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
