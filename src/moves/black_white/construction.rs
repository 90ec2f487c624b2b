//! The constructions C1, C2 and C3, each followed by the repair. Any of them may end without a feasible tour.

use super::repair::repair;
use super::{Chains, steps};
use crate::model::{Chain, Instance, Matrix, Point, ProblemData, Space, tour};
use crate::moves::drop_add::construction::draw_restricted;
use crate::moves::geni::genius;
use crate::moves::steps::{Insertion, Reason, back_to_shortest, inserted};
use crate::search::{Depth, Limits, Line, Search, Stopped, procedure};

/// It gives the feasible ones of its tours: one for C1, and one for each direction for C2 and C3.
pub(crate) type Construction = for<'a> fn(&mut Search<'a>) -> Result<Vec<Chains<'a>>, Stopped>;

procedure! { C2 "C2":
    "tour the whites by GENIUS",
    "in both directions from a white",
    "  cut the tour into chains" => cut,
    "  join them through the blacks" => join,
    "if too long: cut from within it",
    "repair both, and return them" => repair,
}

procedure! { C3 "C3(α)":
    "tour the whites by GENIUS",
    "in both directions from a white" => direction,
    "  put the nearest black beside it" => first_black,
    "  walk on while the limits hold",
    "  end with a near black that fits" => end_chain,
    "  blacks left over go at the end" => left_over,
    "repair both, and return them",
}

/// GENIUS, as if there were no limits.
pub(crate) fn c1<'a>(search: &mut Search<'a>) -> Result<Vec<Chains<'a>>, Stopped> {
    let tour = genius(search, &search.data.required)?;
    Ok(Vec::from_iter(repaired(search, tour)?))
}

pub(crate) fn c2<'a>(search: &mut Search<'a>) -> Result<Vec<Chains<'a>>, Stopped> {
    let instance = search.data.instance;
    let Some([blacks, whites]) = tour_of_whites(search)? else { return c1(search) };
    let from_blacks =
        |&white: &Point| blacks.iter().map(|&black| instance.distance(white, black)).sum::<f64>();
    let allowance = 2.0 * whites.iter().map(from_blacks).sum::<f64>() / (whites.len() * blacks.len()) as f64;

    let mut starts = vec![search.random.pick(&whites)];
    let mut tours = Vec::new();
    loop {
        for walk in both_ways(&whites, starts[starts.len() - 1]) {
            let runs = cut(instance, &walk, allowance);
            search.emit(Depth::Phase, C2.cut, || steps::cut(runs.len(), blacks.len()));
            if runs.len() <= blacks.len() {
                let tour = join(search, &runs)?;
                search.emit(Depth::Phase, C2.join, || steps::joined(&tour));
                tours.push(tour);
            }
        }
        tours.drain(..tours.len().saturating_sub(2));
        let in_long_chains: Option<Vec<[Point; 2]>> =
            tours.iter().map(|tour| whites_of_long_chain(instance, tour)).collect();
        let pair = in_long_chains.and_then(|pairs| pairs.first().copied());
        let Some(white) = pair.into_iter().flatten().find(|white| !starts.contains(white)) else { break };
        starts.push(white);
    }
    let mut feasible = Vec::new();
    for tour in tours {
        search.emit(Depth::Move, C2.repair, || steps::joined(&tour));
        feasible.extend(repaired(search, tour)?);
    }
    Ok(feasible)
}

pub(crate) fn c3<'a>(search: &mut Search<'a>) -> Result<Vec<Chains<'a>>, Stopped> {
    randomised_c3(search, None)
}

/// With an α, the black that ends a chain is drawn from a candidate list by its insertion cost.
pub(crate) fn randomised_c3<'a>(
    search: &mut Search<'a>,
    alpha: Option<f64>,
) -> Result<Vec<Chains<'a>>, Stopped> {
    let instance = search.data.instance;
    let Some([mut blacks, mut cycle]) = tour_of_whites(search)? else { return c1(search) };
    let (place, size) = (search.random.below(cycle.len()), cycle.len());
    let first = nearest(instance, &blacks, cycle[place]).expect("there is a black");
    blacks.retain(|&black| black != first);
    let beside = [place + size - 1, place].map(|before| between(instance, &cycle, before % size + 1, first));
    let (gap, insertion) = if beside[0].1.cost <= beside[1].1.cost { beside[0] } else { beside[1] };
    cycle.insert(gap, first);
    search.emit(Depth::Move, C3.first_black, || steps::first_black(insertion));

    let mut feasible = Vec::new();
    for walk in both_ways(&cycle, first) {
        search.emit(Depth::Move, C3.direction, || steps::walk_began(&walk));
        let tour = insert_blacks(search, walk, blacks.clone(), alpha)?;
        feasible.extend(repaired(search, tour)?);
    }
    Ok(feasible)
}

/// `tour` is one black and then the whites.
fn insert_blacks(
    search: &mut Search,
    mut tour: Vec<Point>,
    mut unused: Vec<Point>,
    alpha: Option<f64>,
) -> Result<Vec<Point>, Stopped> {
    let instance = search.data.instance;
    let mut start = 0;
    while !unused.is_empty() {
        let lengths = walk_within_limits(instance, &tour[start..]);
        if start + lengths.len() + 1 == tour.len() {
            break;
        }
        // The walk steps back until a black can end the chain within L. If none can, the repair must mend it.
        let fitting = |whites: usize| {
            let length_to = |black| lengths[whites - 1] + instance.distance(tour[start + whites], black);
            let fits = |&black: &Point| !instance.chain_limits().is_too_long(length_to(black));
            (whites, unused.iter().copied().filter(fits).collect::<Vec<_>>())
        };
        let found = (1..=lengths.len()).rev().map(fitting).find(|(_, blacks)| !blacks.is_empty());
        let (whites, blacks) = found.unwrap_or_else(|| (lengths.len(), unused.clone()));
        search.tick(unused.len() * (lengths.len() + 1 - whites))?;

        let gap = start + whites + 1;
        let chosen = match alpha {
            None => nearest(instance, &blacks, tour[gap - 1]),
            Some(alpha) => {
                let cost = |&black: &Point| (black, between(instance, &tour, gap, black).1.cost);
                draw_restricted(search, &Vec::from_iter(blacks.iter().map(cost)), alpha, "cost", C3.end_chain)
            }
        };
        let (_, insertion) = between(instance, &tour, gap, chosen.expect("a black is unused"));
        tour.insert(gap, insertion.point);
        unused.retain(|&black| black != insertion.point);
        search.emit(Depth::Move, C3.end_chain, || steps::chain_ended(insertion, whites));
        start = gap;
    }
    let after_last_white = tour.len();
    for black in unused {
        search.tick(tour.len() + 1 - after_last_white)?;
        let insertions = (after_last_white..=tour.len()).map(|gap| between(instance, &tour, gap, black));
        let (gap, insertion) =
            insertions.min_by(|a, b| a.1.cost.total_cmp(&b.1.cost)).expect("the tour has stops");
        tour.insert(gap, black);
        search.emit(Depth::Move, C3.left_over, || inserted(insertion, Reason::Required));
    }
    Ok(tour)
}

/// The length of the way from a black to each of the whites after it that the limits allow, and always to the first.
fn walk_within_limits(instance: &Instance, path: &[Point]) -> Vec<f64> {
    let (mut lengths, mut length) = (Vec::new(), 0.0);
    for pair in path.windows(2) {
        length += instance.distance(pair[0], pair[1]);
        if !lengths.is_empty() && !instance.chain_limits().allow(lengths.len() + 1, length) {
            break;
        }
        lengths.push(length);
    }
    lengths
}

/// The insertion of a point before the stop at `gap`, which is from 1 to the size of the tour.
fn between(instance: &Instance, tour: &[Point], gap: usize, point: Point) -> (usize, Insertion) {
    let between = [tour[gap - 1], tour[gap % tour.len()]];
    (gap, Insertion { point, between, cost: instance.detour(between, point) })
}

fn nearest(instance: &Instance, blacks: &[Point], to: Point) -> Option<Point> {
    blacks.iter().copied().min_by(|&a, &b| instance.distance(to, a).total_cmp(&instance.distance(to, b)))
}

/// The blacks, and the whites in the order of a short tour; nothing if there are no whites.
fn tour_of_whites(search: &mut Search) -> Result<Option<[Vec<Point>; 2]>, Stopped> {
    let instance = search.data.instance;
    let (blacks, whites): (Vec<Point>, Vec<Point>) =
        instance.points().partition(|&point| instance.is_black(point));
    Ok(if whites.is_empty() { None } else { Some([blacks, genius(search, &whites)?]) })
}

fn both_ways(tour: &[Point], start: Point) -> [Vec<Point>; 2] {
    let mut forwards = tour.to_vec();
    forwards.rotate_left(tour.iter().position(|&stop| stop == start).unwrap_or(0));
    let mut backwards = forwards.clone();
    backwards[1..].reverse();
    [forwards, backwards]
}

/// Runs of whites that keep both limits, with an `allowance` for the way to their blacks.
fn cut<'a>(instance: &Instance, walk: &'a [Point], allowance: f64) -> Vec<&'a [Point]> {
    let (mut runs, mut start, mut length) = (Vec::new(), 0, allowance);
    for place in 1..walk.len() {
        length += instance.distance(walk[place - 1], walk[place]);
        if !instance.chain_limits().allow(place - start + 1, length) {
            runs.push(&walk[start..place]);
            (start, length) = (place, allowance);
        }
    }
    runs.push(&walk[start..]);
    runs
}

/// GENIUS on costs that keep each run whole and the runs apart.
///
/// The paper's −∞ and ∞ are −M and M. All costs are then raised by M, which changes every tour alike.
fn join(search: &mut Search, runs: &[&[Point]]) -> Result<Vec<Point>, Stopped> {
    let instance = search.data.instance;
    let pairs = || instance.points().flat_map(|a| Point::all(a.index()).map(move |b| [a, b]));
    let m = instance.size() as f64
        * pairs().map(|[a, b]| instance.distance(a, b)).fold(f64::MIN_POSITIVE, f64::max);
    let mut matrix = Matrix::zeros(instance.size());
    for [a, b] in pairs() {
        let cost = if instance.is_black(a) || instance.is_black(b) { instance.distance(a, b) } else { m };
        matrix.set(a.index(), b.index(), m + cost);
    }
    runs.iter()
        .flat_map(|run| run.windows(2))
        .for_each(|pair| matrix.set(pair[0].index(), pair[1].index(), 0.0));
    search.tick(instance.size().pow(2))?;
    let costed =
        instance.clone().with_space(Space::Listed { matrix, drawn_at: None }).expect("the sizes agree");
    let data = ProblemData::whole(&costed);
    search.run_nested(&data, Limits::default(), |search| genius(search, &data.required))?.ok_or(Stopped)
}

/// Two neighbouring whites of a chain that is too long.
fn whites_of_long_chain(instance: &Instance, tour: &[Point]) -> Option<tour::Edge> {
    let is_long = |chain: &Chain| chain.whites >= 2 && instance.chain_limits().is_too_long(chain.length);
    let long = instance.chains(tour).into_iter().find(is_long)?;
    Some([0, 1].map(|next| tour[(long.start + long.whites / 2 + next) % tour.len()]))
}

fn repaired<'a>(search: &mut Search<'a>, tour: Vec<Point>) -> Result<Option<Chains<'a>>, Stopped> {
    let mut tour = Chains::through(search.data, tour);
    repair(search, &mut tour)?;
    Ok(tour.is_feasible().then_some(tour))
}

/// Improves each of a construction's tours in turn, and returns the least length reached.
pub(crate) fn improve_each<'a>(
    search: &mut Search,
    tours: &mut [Chains<'a>],
    line: Line,
    mut improve: impl FnMut(&mut Search, &mut Chains<'a>) -> Result<(), Stopped>,
) -> Result<Option<f64>, Stopped> {
    let are_two = tours.len() > 1;
    for (tour, number) in tours.iter_mut().zip(1..) {
        search.emit(Depth::Move, line, || {
            if are_two { steps::took_up(tour.stops(), number) } else { back_to_shortest(tour.stops()) }
        });
        improve(search, tour)?;
    }
    Ok(tours.iter().map(|tour| tour.length).reduce(f64::min))
}
