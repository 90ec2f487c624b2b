//! The five randomised constructions. Each draws its next point from a restricted candidate list.

use super::Solution;
use crate::model::Point;
use crate::moves::construction::draw_restricted;
use crate::moves::duties::Duties;
use crate::moves::genius::{Stops, string, unstring_and_string};
use crate::moves::{Route, geni::Ring, insertion};
use crate::search::{Depth, Event, Insertion, Line, Parameter, Procedure, Reason, Search, Stopped};

pub(crate) static ALPHA: Parameter = Parameter::real(
    "alpha",
    "Randomness α",
    "A construction draws among the points that score at most min + α(max − min): 0 is greedy, 1 random.",
    0.8,
    0.0..=1.0,
);

pub(crate) type Construction = for<'a> fn(&mut Search<'a>) -> Result<Solution<'a>, Stopped>;

pub(crate) const ALL: [Construction; 5] = [add, drop, cheapest_insertion, nearest_neighbour, genius];

static ADD: Procedure = Procedure {
    name: "ADD(α)",
    lines: &["insert T, by cost", "while s is not feasible", "  insert by cost per unmet need", "return s"],
};

static DROP: Procedure = Procedure {
    name: "DROP(α)",
    lines: &["insert all of V, by cost", "while a stop can be spared", "  drop one, by saving", "return s"],
};

static CHEAPEST: Procedure = Procedure {
    name: "Cheapest insertion(α)",
    lines: &["while s is not feasible", "  insert by cost", "return s"],
};

static NEAREST: Procedure = Procedure {
    name: "Nearest neighbour(α)",
    lines: &["while s is not feasible", "  append a point near the last", "return s"],
};

static GENIUS: Procedure = Procedure {
    name: "GENIUS(α)",
    lines: &["while s is not feasible", "  insert a point near s by GENI", "s ← US(s)", "return s"],
};

pub(crate) fn add<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let (task, mut route) = (search.task, begin(search, ADD.line(1)));
    while insert_one(search, &mut route, &task.required, ADD.line(1), |_, insertion| Some(insertion.cost))? {}
    let per_need = |route: &Route, insertion: Insertion| {
        let gain = route.duties().gain_of(insertion.point);
        (gain > 0.0).then(|| insertion.cost / gain)
    };
    while insert_one(search, &mut route, &task.visitable, ADD.line(3), per_need)? {}
    Ok(finish(search, &route.tour(), ADD.last_line()))
}

fn drop<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let (task, mut route) = (search.task, begin(search, DROP.line(1)));
    while insert_one(search, &mut route, &task.visitable, DROP.line(1), |_, insertion| Some(insertion.cost))?
    {
    }
    loop {
        search.tick(route.stop_count())?;
        let change = |stop| {
            let (before, after) = (route.previous(stop), route.next(stop));
            route.distance(before, after) - route.distance(before, stop) - route.distance(stop, after)
        };
        let spare: Vec<_> =
            route.stops().filter(|&stop| route.can_spare(stop)).map(|stop| (stop, change(stop))).collect();
        let Some(stop) = draw(search, &spare, "change in length", DROP.line(3)) else { break };
        let saving = route.remove(stop).cost;
        search.emit(Depth::Move, DROP.line(3), || Event::Pruned { stop, saving });
    }
    Ok(finish(search, &route.tour(), DROP.last_line()))
}

pub(crate) fn cheapest_insertion<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let (task, mut route) = (search.task, begin(search, CHEAPEST.line(1)));
    while !route.duties().are_done() {
        insert_one(search, &mut route, &task.visitable, CHEAPEST.line(2), |_, insertion| {
            Some(insertion.cost)
        })?;
    }
    Ok(finish(search, &route.tour(), CHEAPEST.last_line()))
}

fn nearest_neighbour<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let mut route = begin(search, NEAREST.line(1));
    let first = route.tour()[0];
    while !route.duties().are_done() {
        let (last, unvisited) =
            (route.previous(first), search.task.visitable.iter().filter(|&&point| !route.visits(point)));
        let candidates: Vec<_> = unvisited.map(|&point| (point, route.distance(last, point))).collect();
        search.tick(candidates.len())?;
        let point = draw(search, &candidates, "distance", NEAREST.line(2)).expect("all of V is feasible");
        let cost = route.distance(last, point) + route.distance(point, first) - route.distance(last, first);
        let insertion = Insertion { point, between: [last, first], cost };
        route.insert(insertion);
        search.emit(Depth::Move, NEAREST.line(2), || Event::Inserted { insertion, reason: Reason::Next });
    }
    Ok(finish(search, &route.tour(), NEAREST.last_line()))
}

fn genius<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let (task, mut latest) = (search.task, begin(search, GENIUS.line(1)).tour()[0]);
    let (mut ring, mut duties) = (Ring::new(task, latest), Duties::of(task, &[latest]));
    let mut candidates: Vec<_> = task.visitable.iter().map(|&point| (point, f64::INFINITY)).collect();
    while !duties.are_done() {
        candidates.retain_mut(|(point, distance)| {
            *distance = distance.min(task.distances().between(*point, latest));
            *point != latest
        });
        latest = draw(search, &candidates, "distance", GENIUS.line(2)).expect("all of V is feasible");
        string(search, &mut ring, latest, GENIUS.line(2))?;
        duties.add(latest);
    }
    unstring_and_string(search, &mut ring, Stops::Feasible)?;
    Ok(finish(search, ring.stops(), GENIUS.last_line()))
}

/// A tour of one random point, of T if there is any.
fn begin<'a>(search: &mut Search<'a>, line: Line) -> Route<'a> {
    let task = search.task;
    let first = search.random.pick(if task.required.is_empty() { &task.visitable } else { &task.required });
    search.emit(Depth::Move, line, || Event::Began { tour: [first].into(), reason: Reason::Random });
    Route::through(task, &[first])
}

/// Inserts one of the unvisited `points` that have a score, if there is any.
fn insert_one(
    search: &mut Search,
    route: &mut Route,
    points: &[Point],
    line: Line,
    score: impl Fn(&Route, Insertion) -> Option<f64>,
) -> Result<bool, Stopped> {
    let mut candidates = Vec::new();
    for &point in points.iter().filter(|&&point| !route.visits(point)) {
        candidates
            .extend(score(route, insertion::cheapest(search, route, point)?).map(|score| (point, score)));
    }
    let Some(point) = draw(search, &candidates, "cost", line) else { return Ok(false) };
    let insertion = insertion::cheapest(search, route, point)?;
    route.insert(insertion);
    search.emit(Depth::Move, line, || Event::Inserted { insertion, reason: Reason::Shortlisted });
    Ok(true)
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
    let solution = Solution::through(search.task, tour);
    solution.offer_to(search);
    search
        .emit(Depth::Phase, line, || Event::Constructed { stops: tour.len(), length: solution.cost.length });
    solution
}
