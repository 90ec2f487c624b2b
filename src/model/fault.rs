//! What can be wrong with a tour, and why an instance may have none.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::point::Point;
use super::tour::Edge;
use crate::words::{count, list, rounded_down, rounded_up};

/// A broken constraint.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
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
    NoRoad(Edge),
    TooManyRoutes {
        routes: usize,
        max: usize,
    },
    /// It is over a limit. Its duration is its length with that of its stops.
    Route {
        number: usize,
        stops: usize,
        duration: f64,
        max_stops: Option<usize>,
        max_length: Option<f64>,
    },
    PeopleShort {
        covered: f64,
        wanted: f64,
    },
    OverBudget {
        length: f64,
        budget: f64,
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
            Self::NoRoad([from, _]) => Some(from),
            _ => None,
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
            Self::NoRoad([from, to]) => write!(f, "there is no road to point {to} from point {from}"),
            Self::TooManyRoutes { routes, max } => {
                write!(f, "there are {routes} routes, and the limit is {max}")
            }
            Self::Route { number, stops, max_stops: Some(max), .. } if stops > max => {
                write!(f, "route {number} has {}, and the limit is {max}", count(stops, "stop"))
            }
            Self::Route { number, duration, max_length, .. } => {
                let (duration, max) = (rounded_up(duration), rounded_down(max_length.unwrap_or_default()));
                write!(f, "route {number} measures {duration} with its stops, and the limit is {max}")
            }
            Self::PeopleShort { covered, wanted } => {
                write!(f, "a population of {} is covered, not {}", rounded_down(covered), rounded_up(wanted))
            }
            Self::OverBudget { length, budget } => {
                write!(f, "length {} is over the budget of {}", rounded_up(length), rounded_down(budget))
            }
            Self::Chain { end, whites, length } => {
                write!(f, "the chain ending at {end} has {whites} whites and length {}", rounded_up(length))
            }
        }
    }
}

/// Why an instance has no tour at all.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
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
        max: usize,
    },
    /// The shortest chain through a white is longer than the most allowed.
    ChainTooLong {
        point: Point,
        length: f64,
        max: f64,
    },
    /// It must be a stop, and may not.
    Conflict(Point),
    /// With the share that all possible stops together cover.
    ShareTooHigh {
        in_reach: f64,
    },
    NoRoad {
        point: Point,
        start: Point,
    },
    /// More stops are required than all routes together may have.
    TooManyStops {
        stops: usize,
        room: usize,
    },
    /// Each has the length of the shortest round trip that serves the point.
    RouteTooLong {
        point: Point,
        length: f64,
        max: f64,
    },
    BudgetTooLow {
        point: Point,
        length: f64,
        budget: f64,
    },
}

impl Obstacle {
    /// Those that it names.
    pub fn points(&self) -> &[Point] {
        match self {
            Self::OutOfReach { points, .. } => points,
            Self::Conflict(point)
            | Self::NoRoad { point, .. }
            | Self::RouteTooLong { point, .. }
            | Self::BudgetTooLow { point, .. } => std::slice::from_ref(point),
            _ => &[],
        }
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptyRows(rows) => write!(f, "no column covers row {}", list(rows)),
            Self::TooManyWhites { whites, blacks, max } => {
                let (chains, whites) = (count(*blacks, "chain"), count(*whites, "white"));
                write!(f, "{chains} of at most {max} cannot hold {whites}")
            }
            Self::ChainTooLong { point, length, max } => write!(
                f,
                "any chain through the white point {point} is at least {} long, and the limit is {}",
                rounded_up(*length),
                rounded_down(*max)
            ),
            Self::Refuted => write!(f, "an exact search has ruled out every one"),
            Self::Conflict(point) => write!(f, "a stop is both required and barred at point {point}"),
            Self::ShareTooHigh { in_reach } => {
                write!(f, "all possible stops together cover a share of only {}", rounded_down(*in_reach))
            }
            Self::NoRoad { point, start } => {
                write!(f, "no roads lead from point {start} and back to serve point {point}")
            }
            Self::TooManyStops { stops, room } => {
                write!(f, "{stops} stops are required, and the routes have room for {room}")
            }
            Self::RouteTooLong { point, length, max } => {
                let (max, length) = (rounded_down(*max), rounded_up(*length));
                write!(f, "a route may measure {max}, but it takes at least {length} to serve point {point}")
            }
            Self::BudgetTooLow { point, length, budget } => {
                let (budget, length) = (rounded_down(*budget), rounded_up(*length));
                write!(f, "the budget is {budget}, but it takes at least {length} to visit point {point}")
            }
            Self::NowhereToStop => write!(f, "no point may be visited"),
            Self::OutOfReach { points, least_radius } => {
                let (noun, verb) = if points.len() == 1 { ("point", "is") } else { ("points", "are") };
                write!(f, "{noun} {} {verb} out of reach of every possible stop", list(points))?;
                least_radius.map_or(Ok(()), |radius| {
                    write!(f, "; the least radius that would do is {}", rounded_up(radius))
                })
            }
            Self::PrizeTooHigh { on_offer, wanted } => {
                let (on_offer, wanted) = (rounded_down(*on_offer), rounded_up(*wanted));
                write!(f, "all prizes together make {on_offer}, less than the {wanted} required")
            }
        }
    }
}
