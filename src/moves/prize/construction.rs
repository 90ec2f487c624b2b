//! The five randomised constructions. Each draws its next point from a restricted candidate list.

use super::Solution;
use crate::model::Point;
use crate::moves::constraints::ConstraintState;
use crate::moves::drop_add::construction::draw_restricted;
use crate::moves::geni::{Stops, string, unstring_and_string};
use crate::moves::steps::{Insertion, Reason, began, constructed, inserted, placed, pruned};
use crate::moves::{ArrayTour, LinkedTour, insertion};
use crate::search::{Depth, Line, Parameter, Search, Stopped, procedure};

pub(crate) const ALPHA: Parameter = Parameter::real(
    "alpha",
    "Randomness α",
    "A construction draws among the points that score at most min + α(max − min): 0 is greedy, 1 random.",
    0.8,
    0.0..=1.0,
);

pub(crate) type Construction = for<'a> fn(&mut Search<'a>) -> Result<Solution<'a>, Stopped>;

pub(crate) const ALL: [Construction; 5] = [add, drop, cheapest_insertion, nearest_neighbour, genius];

procedure! { ADD "ADD(α)":
    "insert T, by cost" => required,
    "while s is not feasible",
    "  insert by cost per unmet need" => insert,
    "return s" => end,
}

procedure! { DROP "DROP(α)":
    "insert all of V, by cost" => all,
    "while a stop can be spared",
    "  drop one, by saving" => drop,
    "return s" => end,
}

procedure! { CHEAPEST "Cheapest insertion(α)":
    "while s is not feasible" => start,
    "  insert by cost" => insert,
    "return s" => end,
}

procedure! { NEAREST "Nearest neighbour(α)":
    "while s is not feasible" => start,
    "  append a point near the last" => append,
    "return s" => end,
}

procedure! { GENIUS "GENIUS(α)":
    "while s is not feasible" => start,
    "  insert a point near s by GENI" => insert,
    "s ← US(s)",
    "return s" => end,
}

pub(crate) fn add<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let (data, mut route) = (search.data, begin(search, ADD.required));
    while insert_one(search, &mut route, &data.required, ADD.required, by_cost)? {}
    let per_need = |route: &LinkedTour, insertion: Insertion| {
        let gain = route.constraints.gain_of(insertion.point);
        (gain > 0.0).then(|| insertion.cost / gain)
    };
    while insert_one(search, &mut route, &data.visitable, ADD.insert, per_need)? {}
    Ok(finish(search, &route.tour(), ADD.end))
}

fn drop<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let (data, mut route) = (search.data, begin(search, DROP.all));
    while insert_one(search, &mut route, &data.visitable, DROP.all, by_cost)? {}
    loop {
        search.tick(route.stop_count())?;
        let change = |stop| {
            let (before, after) = (route.previous(stop), route.next(stop));
            route.distance(before, after) - route.distance(before, stop) - route.distance(stop, after)
        };
        let spare: Vec<_> =
            route.stops().filter(|&stop| route.can_spare(stop)).map(|stop| (stop, change(stop))).collect();
        let Some(stop) = draw(search, &spare, "change in length", DROP.drop) else { break };
        let saving = route.remove(stop).cost;
        search.emit(Depth::Move, DROP.drop, || pruned(stop, saving));
    }
    Ok(finish(search, &route.tour(), DROP.end))
}

pub(crate) fn cheapest_insertion<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let (data, mut route) = (search.data, begin(search, CHEAPEST.start));
    while !route.constraints.are_met() {
        insert_one(search, &mut route, &data.visitable, CHEAPEST.insert, by_cost)?;
    }
    Ok(finish(search, &route.tour(), CHEAPEST.end))
}

fn nearest_neighbour<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let mut route = begin(search, NEAREST.start);
    let first = route.tour()[0];
    while !route.constraints.are_met() {
        let last = route.previous(first);
        let unvisited = search.data.visitable.iter().filter(|&&point| !route.visits(point));
        let candidates: Vec<_> = unvisited.map(|&point| (point, route.distance(last, point))).collect();
        search.tick(candidates.len())?;
        let point = draw(search, &candidates, "distance", NEAREST.append).expect("all of V is feasible");
        let cost = search.data.distances().detour([last, first], point);
        let insertion = Insertion { point, between: [last, first], cost };
        route.insert(insertion);
        search.emit(Depth::Move, NEAREST.append, || placed(insertion, Reason::Shortlisted));
    }
    Ok(finish(search, &route.tour(), NEAREST.end))
}

fn genius<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let (data, mut latest) = (search.data, begin(search, GENIUS.start).tour()[0]);
    let mut tour = ArrayTour::through(data, &[latest]);
    let mut constraints = ConstraintState::of(data, &[latest]);
    let mut candidates: Vec<_> = data.visitable.iter().map(|&point| (point, f64::INFINITY)).collect();
    while !constraints.are_met() {
        candidates.retain_mut(|(point, distance)| {
            *distance = distance.min(data.distances().between(*point, latest));
            *point != latest
        });
        latest = draw(search, &candidates, "distance", GENIUS.insert).expect("all of V is feasible");
        string(search, &mut tour, latest, GENIUS.insert)?;
        constraints.add(latest);
    }
    unstring_and_string(search, &mut tour, Stops::Feasible)?;
    Ok(finish(search, tour.stops(), GENIUS.end))
}

/// A tour of one random point, of T if there is any.
fn begin<'a>(search: &mut Search<'a>, line: Line) -> LinkedTour<'a> {
    let data = search.data;
    let first = search.random.pick(if data.required.is_empty() { &data.visitable } else { &data.required });
    search.emit(Depth::Move, line, || began(first, Reason::Random));
    LinkedTour::through(data, &[first])
}

/// Inserts one of the unvisited `points` that have a score, if there is any.
fn insert_one(
    search: &mut Search,
    route: &mut LinkedTour,
    points: &[Point],
    line: Line,
    score: impl Fn(&LinkedTour, Insertion) -> Option<f64>,
) -> Result<bool, Stopped> {
    let mut candidates = Vec::new();
    for &point in points.iter().filter(|&&point| !route.visits(point)) {
        let insertion = insertion::cheapest(search, route, point)?;
        candidates.extend(score(route, insertion).map(|score| (point, score)));
    }
    let Some(point) = draw(search, &candidates, "cost", line) else { return Ok(false) };
    let insertion = insertion::cheapest(search, route, point)?;
    route.insert(insertion);
    search.emit(Depth::Move, line, || inserted(insertion, Reason::Shortlisted));
    Ok(true)
}

fn by_cost(_: &LinkedTour, insertion: Insertion) -> Option<f64> {
    Some(insertion.cost)
}

fn draw(
    search: &mut Search,
    candidates: &[(Point, f64)],
    measure: &'static str,
    line: Line,
) -> Option<Point> {
    draw_restricted(search, candidates, search.settings.real(&ALPHA), measure, line)
}

fn finish<'a>(search: &mut Search<'a>, tour: &[Point], line: Line) -> Solution<'a> {
    let solution = Solution::through(search.data, tour);
    solution.offer_to(search);
    search.emit(Depth::Phase, line, || constructed(tour.len(), solution.cost.length));
    solution
}
