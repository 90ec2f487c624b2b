//! First tours: the constructions of Motta and Ochi, and pruning.

use crate::model::{Point, ProblemData};
use crate::moves::gains::Gains;
use crate::moves::steps::{Reason, began, constructed, inserted, pruned, scored, shortlisted};
use crate::moves::{LinkedTour, insertion};
use crate::search::{CandidateList, Depth, Event, Line, Search, Stopped, procedure};
use crate::words::{count, short};

procedure! { IMD_MAXMIN "IMD-MaxMin(α)":
    "s ← a random point of T" => first,
    "while a point of T is left",
    "  list those nearest to all of s" => list_required,
    "  insert a random one" => insert_required,
    "while some w is uncovered",
    "  list its coverers likewise" => list_coverers,
    "  insert a random one" => insert_coverer,
    "prune needless stops" => prune,
    "return s" => end,
}

procedure! { GREEDY_COVER "GreedyCover(γ)":
    "s ← γ random points of V" => first,
    "while s is not feasible",
    "  gain ← new cover, +1 in T" => gain,
    "  insert the greatest gain" => insert,
    "return s" => end,
}

procedure! { BY_BENEFIT "ByBenefit(α)":
    "while s is not feasible",
    "  benefit ← new cover, +|W| in T" => benefit,
    "  insert one of the best few" => insert,
    "prune needless stops" => prune,
    "return s" => end,
}

/// GRASP's construction. A point scores its distance to the farthest stop, and α sets how many may be drawn.
pub(crate) fn imd_maxmin<'a>(search: &mut Search<'a>, alpha: f64) -> Result<LinkedTour<'a>, Stopped> {
    let data = search.data;
    let mut partial = PartialTour::new(search)?;
    let first = match data.required.as_slice() {
        [] => partial.greatest_gain(&data.visitable),
        required => search.random.pick(required),
    };
    let reason = if data.is_required(first) { Reason::Random } else { partial.reason_for(first) };
    partial.insert(search, first, reason, IMD_MAXMIN.first)?;

    let mut shortlist = Vec::new();
    for (pool, list, insert) in [
        (data.required.clone(), IMD_MAXMIN.list_required, IMD_MAXMIN.insert_required),
        (data.optional().collect(), IMD_MAXMIN.list_coverers, IMD_MAXMIN.insert_coverer),
    ] {
        let mut candidates = Vec::new();
        for point in pool.into_iter().filter(|&point| partial.is_wanted(point)) {
            let farthest =
                partial.route.stops().map(|stop| partial.route.distance(point, stop)).fold(0.0, f64::max);
            search.tick(partial.route.stop_count())?;
            candidates.push((point, farthest));
        }
        while !candidates.is_empty() {
            search.tick(candidates.len())?;
            let limit = restrict(&candidates, alpha, &mut shortlist);
            search.emit(Depth::Candidate, list, || {
                let rule = format!("at most {} from their farthest stop", short(limit));
                shortlisted(shortlist.clone(), candidates.len(), rule).with_list(CandidateList::restricted(
                    "distance to the farthest stop",
                    &candidates,
                    alpha,
                    limit,
                ))
            });
            let (chosen, _) = search.random.pick(&shortlist);
            partial.insert(search, chosen, partial.reason_for(chosen), insert)?;
            candidates.retain_mut(|(point, farthest)| {
                *farthest = farthest.max(partial.route.distance(chosen, *point));
                partial.is_wanted(*point)
            });
        }
    }
    prune(search, &mut partial.route, IMD_MAXMIN.prune)?;
    Ok(partial.finish(search, IMD_MAXMIN.end))
}

/// ILS's construction: `gamma` random points, then always the one that gains most.
pub(crate) fn greedy_cover<'a>(search: &mut Search<'a>, gamma: usize) -> Result<LinkedTour<'a>, Stopped> {
    let mut partial = PartialTour::new(search)?;
    let mut candidates = search.data.visitable.clone();
    for &point in search.random.sample(&mut candidates.clone(), gamma) {
        partial.insert(search, point, Reason::Random, GREEDY_COVER.first)?;
    }
    loop {
        candidates.retain(|&point| partial.is_wanted(point));
        if candidates.is_empty() {
            return Ok(partial.finish(search, GREEDY_COVER.end));
        }
        search.tick(candidates.len())?;
        search.emit(Depth::Candidate, GREEDY_COVER.gain, || partial.leaders(&candidates));
        let chosen = partial.greatest_gain(&candidates);
        partial.insert(search, chosen, partial.reason_for(chosen), GREEDY_COVER.insert)?;
    }
}

/// The construction of GRASP1 and GRASP2: required points first, and among equals those that cover most.
pub(crate) fn by_benefit<'a>(search: &mut Search<'a>, alpha: f64) -> Result<LinkedTour<'a>, Stopped> {
    let (data, mut partial) = (search.data, PartialTour::new(search)?);
    let mut candidates: Vec<(Point, f64)> = data.visitable.iter().map(|&point| (point, 0.0)).collect();
    let mut shortlist = Vec::new();
    loop {
        // A solution has at least one stop, even where nothing needs one.
        let wants_any =
            data.required.is_empty() && data.to_cover.is_empty() && partial.route.stop_count() == 0;
        candidates.retain_mut(|(point, score)| {
            let bonus = if data.is_required(*point) { data.to_cover.len() } else { 0 };
            *score = -((partial.new_cover[*point] as usize + bonus) as f64);
            partial.is_wanted(*point) || wants_any
        });
        if candidates.is_empty() {
            break;
        }
        search.tick(candidates.len())?;
        let limit = restrict(&candidates, alpha, &mut shortlist);
        search.emit(Depth::Candidate, BY_BENEFIT.benefit, || {
            let benefits = shortlist.iter().map(|&(point, score)| (point, score.abs())).collect();
            let rule = format!("with a benefit of {} or more", short(limit.abs()));
            shortlisted(benefits, candidates.len(), rule)
                .with_list(CandidateList::restricted("benefit", &candidates, alpha, limit).negated())
        });
        let (chosen, _) = search.random.pick(&shortlist);
        partial.insert(search, chosen, partial.reason_for(chosen), BY_BENEFIT.insert)?;
    }
    prune(search, &mut partial.route, BY_BENEFIT.prune)?;
    Ok(partial.finish(search, BY_BENEFIT.end))
}

/// Draws a point from the restricted candidate list of those that score least by some `measure`.
pub(crate) fn draw_restricted(
    search: &mut Search,
    candidates: &[(Point, f64)],
    alpha: f64,
    measure: &'static str,
    line: Line,
) -> Option<Point> {
    let mut shortlist = Vec::new();
    let limit = restrict(candidates, alpha, &mut shortlist);
    let (chosen, _) = (!shortlist.is_empty()).then(|| search.random.pick(&shortlist))?;
    search.emit(Depth::Candidate, line, || {
        shortlisted(shortlist, candidates.len(), format!("with a {measure} of at most {}", short(limit)))
            .with_list(CandidateList::restricted(measure, candidates, alpha, limit))
    });
    Some(chosen)
}

/// Fills the restricted candidate list with those scoring at most min + α(max − min), and returns that limit.
fn restrict(candidates: &[(Point, f64)], alpha: f64, shortlist: &mut Vec<(Point, f64)>) -> f64 {
    let widen = |(min, max): (f64, f64), &(_, score): &(Point, f64)| (min.min(score), max.max(score));
    let (min, max) = candidates.iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen);
    let limit = if alpha >= 1.0 { max } else { min + alpha * (max - min) };
    shortlist.clear();
    shortlist.extend(candidates.iter().filter(|&&(_, score)| score <= limit));
    limit
}

/// Walks the tour from a random required stop, and drops each optional stop that the others make needless.
fn prune(search: &mut Search, route: &mut LinkedTour, line: Line) -> Result<(), Stopped> {
    let mut tour = route.tour();
    let start =
        search.random.pick(if search.data.required.is_empty() { &tour } else { &search.data.required });
    let place = tour.iter().position(|&stop| stop == start).unwrap_or(0);
    tour.rotate_left(place);
    for stop in tour {
        search.tick(1)?;
        if route.can_spare(stop) {
            let saving = route.remove(stop).cost;
            search.emit(Depth::Move, line, || pruned(stop, saving));
        }
    }
    Ok(())
}

/// A route under construction, which knows what each point would add to the cover.
struct PartialTour<'a> {
    data: &'a ProblemData<'a>,
    route: LinkedTour<'a>,
    new_cover: Gains<'a>,
}

impl<'a> PartialTour<'a> {
    fn new(search: &mut Search<'a>) -> Result<Self, Stopped> {
        let (data, new_cover) = (search.data, Gains::new(search)?);
        search.prepare_distances()?;
        Ok(Self { data, route: LinkedTour::empty(data), new_cover })
    }

    /// The paper's g is a constant minus twice this, and is minimised.
    #[inline]
    fn gain(&self, point: Point) -> usize {
        self.new_cover[point] as usize + usize::from(self.data.is_required(point))
    }

    #[inline]
    fn is_wanted(&self, point: Point) -> bool {
        !self.route.visits(point) && self.gain(point) > 0
    }

    /// The first wins a tie.
    fn greatest_gain(&self, candidates: &[Point]) -> Point {
        *candidates.iter().rev().max_by_key(|&&point| self.gain(point)).expect("there is a candidate")
    }

    fn leaders(&self, candidates: &[Point]) -> Event {
        const SHOWN: usize = 5;
        let mut ranked = candidates.to_vec();
        ranked.sort_by_key(|&point| std::cmp::Reverse(self.gain(point)));
        let tied = ranked.partition_point(|&point| self.gain(point) == self.gain(ranked[0]));
        let leaders =
            ranked.iter().take(SHOWN.max(tied)).map(|&point| (point, self.gain(point) as f64)).collect();
        let out_of = count(candidates.len(), "candidate");
        scored(leaders, move |leaders| {
            let (leader, gain) = leaders[0];
            format!(
                "Of {out_of}, {leader} leads with a gain of {gain}: one for each point newly covered, and one if required."
            )
        })
    }

    fn reason_for(&self, point: Point) -> Reason {
        match self.new_cover[point] {
            0 if self.data.is_required(point) => Reason::Required,
            count => Reason::Covers(count as usize),
        }
    }

    fn insert(
        &mut self,
        search: &mut Search,
        point: Point,
        reason: Reason,
        line: Line,
    ) -> Result<(), Stopped> {
        for &target in self.data.coverage.covered_by(point).iter() {
            if !self.route.constraints.covers(target) {
                search.tick(self.new_cover.cover(target, |_| {}))?;
            }
        }
        let insertion = insertion::cheapest(search, &self.route, point)?;
        self.route.insert(insertion);
        search.emit(Depth::Move, line, || match self.route.stop_count() {
            1 => began(point, reason),
            _ => inserted(insertion, reason),
        });
        Ok(())
    }

    fn finish(mut self, search: &mut Search, line: Line) -> LinkedTour<'a> {
        debug_assert!(self.route.constraints.are_met());
        self.route.measure();
        self.route.offer_to(search);
        let (stops, length) = (self.route.stop_count(), self.route.length());
        search.emit(Depth::Phase, line, || constructed(stops, length));
        self.route
    }
}
