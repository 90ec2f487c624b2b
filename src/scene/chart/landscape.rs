//! Local optima by their length and their distance from the best, joined to the tours that they came from.
//!
//! Runs merge wherever they reach the same tour, as in the search trajectory networks of Ochoa, Malan and Blum.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::data::{Chart, Label};
use super::scale::Unit;
use super::series::{Hue, Series, Style};
use super::thumbnails::EdgeSet;
use crate::scene::Glyph;
use crate::search::TourKey;
use crate::trace::Visit;
use crate::words::count;

const MAX_RADIUS: f32 = 7.0;

/// The local optima of one run. Runs of the same name and hue are seeds of one method.
pub(crate) struct Trajectory<'a> {
    pub name: String,
    pub hue: usize,
    /// A number by which the caller knows the run.
    pub run: usize,
    pub visits: &'a [Arc<Visit>],
    /// If so, its latest visit is marked.
    pub is_under_way: bool,
}

/// What a tour was to the search. One that is reached again takes the latest of these that applies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// It came from another tour, and nothing came from it.
    DeadEnd,
    /// It came from a new start, and nothing came from it.
    Alone,
    OnPath,
    StartOfPath,
}

/// One tour.
pub(crate) struct Dot {
    /// How many of its edges the best tour lacks, and its length.
    pub at: [f64; 2],
    pub hue: Hue,
    /// The first run that reached it, and its first visit there.
    pub run: usize,
    pub first: Arc<Visit>,
    /// For each method that reached it, by its place: the run of each visit.
    visits: BTreeMap<usize, Vec<usize>>,
    kind: Kind,
}

pub(crate) struct Landscape {
    pub chart: Chart,
    pub dots: Vec<Dot>,
    /// The shortest of them.
    pub best: Option<Arc<Visit>>,
    names: Vec<String>,
}

type Dots = BTreeMap<TourKey, Dot>;
type Links = BTreeSet<[TourKey; 2]>;

impl Landscape {
    pub fn of(runs: &[Trajectory]) -> Self {
        let (methods, all) = (by_method(runs), runs.iter().flat_map(|run| run.visits));
        let best = all.clone().min_by(|a, b| a.optimum.length.total_cmp(&b.optimum.length)).cloned();
        let mut chart = Chart::new("edges that differ from the best tour", "length", Vec::new());
        let names = Vec::from_iter(methods.iter().map(|seeds| seeds[0].name.clone()));
        let Some(shortest) = &best else {
            chart.note = "Each local optimum will be a dot here.".to_owned();
            return Self { chart, dots: Vec::new(), best, names };
        };
        let (mut dots, mut paths) = (dots(&methods, &EdgeSet::of(&shortest.optimum.tour)), Vec::new());
        for seeds in &methods {
            let (Trajectory { name, hue, .. }, [tried, taken]) = (seeds[0], links(seeds, &mut dots));
            // The more lines there are, the fainter each must be.
            let series = |part: &str, links: &Links, width, opacity: f32, few: f32| {
                let ends = links.iter().flatten().map(|key| dots[key].at).collect();
                let opacity = opacity * (few / links.len() as f32).sqrt().min(1.0);
                Series::new(format!("{name}, {part}"), ends, Hue::Nth(*hue), Style::Links { width, opacity })
            };
            // The dead ends of several seeds would bury their paths.
            chart.series.extend((seeds.len() == 1).then(|| series("tried", &tried, 0.7, 0.35, 6.0)));
            paths.push(series("went on", &taken, if seeds.len() == 1 { 2.0 } else { 1.3 }, 1.0, 40.0));
            let text = if seeds.len() == 1 { name.clone() } else { format!("{name}, {} seeds", seeds.len()) };
            chart.labels.push(Label { text, end: None, hue: Hue::Nth(*hue) });
        }
        let shared = if methods.len() == 2 { "both" } else { "several" };
        if dots.values().any(|dot| dot.visits.len() > 1) {
            chart.labels.push(Label { text: shared.to_owned(), end: None, hue: Hue::Ink });
        }
        let (nodes, discs): (Vec<_>, Vec<_>) =
            marks(&dots, &names, shared).partition(|series| matches!(series.style, Style::Nodes { .. }));
        chart.series.extend(discs.into_iter().chain(paths).chain(nodes));
        chart.series.retain(|series| !series.points.is_empty());

        let ring = |name, dot: &Dot, hue, gap| {
            Series::new(name, vec![dot.at], hue, Style::Ring { radius: dot.radius() + gap })
        };
        chart.highlights.push(ring("best", &dots[&shortest.optimum.key], Hue::Ink, 3.5));
        for latest in runs.iter().filter(|run| run.is_under_way).filter_map(|run| run.visits.last()) {
            let (dot, origin) = (&dots[&latest.optimum.key], latest.origin.and_then(|key| dots.get(&key)));
            let ends = origin.map_or(Vec::new(), |origin| vec![origin.at, dot.at]);
            let link = Series::new("latest", ends, Hue::Highlight, Style::Links { width: 1.6, opacity: 1.0 });
            chart.highlights.extend([link, ring("latest", dot, Hue::Highlight, 2.0)]);
        }

        chart.note = match runs.iter().filter_map(|run| Some(run.visits.last()?.number)).sum::<u64>() {
            reached if reached > all.count() as u64 => format!("a sample of {reached} local optima"),
            _ => "each dot is a local optimum".to_owned(),
        };
        chart.x.unit = Unit::Count;
        let dots = Vec::from_iter(dots.into_values());
        chart.corners = Some(corners(&dots, shortest.optimum.length));
        Self { chart, dots, best, names }
    }

    /// Who reached this tour, and how often.
    pub fn visits_in_words(&self, dot: &Dot) -> Vec<String> {
        let words = |(&method, runs): (&usize, &Vec<usize>)| {
            let words = format!("{} reached it {}", self.names[method], times(runs.len()));
            match BTreeSet::from_iter(runs).len() {
                1 => words,
                seeds => format!("{words}, with {seeds} seeds"),
            }
        };
        dot.visits.iter().map(words).collect()
    }
}

impl Dot {
    fn times_reached(&self) -> usize {
        self.visits.values().map(Vec::len).sum()
    }

    fn radius(&self) -> f32 {
        let least = match self.kind {
            Kind::DeadEnd => 1.9,
            Kind::Alone => 2.8,
            Kind::OnPath | Kind::StartOfPath => 3.8,
        };
        (least * libm::powf(self.times_reached() as f32, 0.25)).min(MAX_RADIUS)
    }
}

fn times(visits: usize) -> String {
    if visits == 1 { "once".to_owned() } else { count(visits, "time") }
}

/// The seeds of each method that has reached a local optimum.
fn by_method<'a>(runs: &'a [Trajectory]) -> Vec<Vec<&'a Trajectory<'a>>> {
    let mut methods: Vec<Vec<&Trajectory>> = Vec::new();
    for run in runs.iter().filter(|run| !run.visits.is_empty()) {
        match methods.iter_mut().find(|seeds| (&seeds[0].name, seeds[0].hue) == (&run.name, run.hue)) {
            Some(seeds) => seeds.push(run),
            None => methods.push(vec![run]),
        }
    }
    methods
}

fn dots(methods: &[Vec<&Trajectory>], best: &EdgeSet) -> Dots {
    let mut dots = Dots::new();
    for (place, seeds) in methods.iter().enumerate() {
        for &&Trajectory { hue, run, visits, .. } in seeds {
            for visit in visits {
                let dot = dots.entry(visit.optimum.key).or_insert_with(|| Dot {
                    at: [best.lacking(&visit.optimum.tour).count() as f64, visit.optimum.length],
                    hue: Hue::Nth(hue),
                    run,
                    first: visit.clone(),
                    visits: BTreeMap::new(),
                    kind: Kind::DeadEnd,
                });
                dot.visits.entry(place).or_default().push(run);
                dot.hue = if dot.visits.len() > 1 { Hue::Ink } else { dot.hue };
                dot.kind = if visit.origin.is_none() { Kind::Alone } else { dot.kind };
            }
        }
    }
    dots
}

/// From a tour to one that came from it: those that were only tried, and those from which the search went on.
/// The dots of the latter are marked as such.
fn links(seeds: &[&Trajectory], dots: &mut Dots) -> [Links; 2] {
    let (mut tried, mut taken) = (Links::new(), Links::new());
    for &&Trajectory { visits, .. } in seeds {
        let keys = BTreeSet::from_iter(visits.iter().map(|visit| visit.optimum.key));
        let (mut end_of_path, mut shortest) = (None, f64::INFINITY);
        for (place, visit) in visits.iter().enumerate() {
            let (key, is_record) = (visit.optimum.key, visit.optimum.length < shortest);
            shortest = shortest.min(visit.optimum.length);
            let follows_gap = place > 0 && visits[place - 1].number + 1 < visit.number;
            // Where the tour that it came from is not in the sample, the path so far stands in.
            let from = match visit.origin {
                Some(origin) if keys.contains(&origin) => Some(origin),
                Some(_) if follows_gap => end_of_path,
                _ => None,
            };
            let Some(from) = from.filter(|&from| from != key) else {
                end_of_path = end_of_path.filter(|_| visit.origin.is_some());
                continue;
            };
            if is_record || visits.get(place + 1).is_some_and(|next| next.origin == Some(key)) {
                let first = if end_of_path.replace(key).is_none() { Kind::StartOfPath } else { Kind::OnPath };
                for (end, kind) in [(from, first), (key, Kind::OnPath)] {
                    dots.entry(end).and_modify(|dot| dot.kind = dot.kind.max(kind));
                }
                taken.insert([from, key]);
            } else {
                tried.insert([from, key]);
            }
        }
    }
    [&tried - &taken, taken]
}

/// One series for each kind of dot, number of visits and method.
fn marks(dots: &Dots, names: &[String], shared: &str) -> impl Iterator<Item = Series> {
    let shrink = (300.0 / dots.len() as f32).sqrt().clamp(0.65, 1.0);
    let mut all = BTreeMap::new();
    for dot in dots.values() {
        let only = dot.visits.keys().next().filter(|_| dot.visits.len() == 1);
        let series = all.entry((dot.kind, dot.times_reached(), only)).or_insert_with(|| {
            let radius = shrink * dot.radius();
            let (kind, style) = match dot.kind {
                Kind::DeadEnd => ("dead end", Style::Discs { radius, opacity: 0.35 * shrink }),
                Kind::Alone => ("new start", Style::Discs { radius, opacity: 0.6 * shrink }),
                Kind::OnPath => ("on a path", Style::Nodes { glyph: Glyph::Circle, radius }),
                Kind::StartOfPath => ("start of a path", Style::Nodes { glyph: Glyph::Square, radius }),
            };
            let method = only.map_or(shared, |&place| &names[place]);
            let name = format!("{method}, {kind}, reached {}", times(dot.times_reached()));
            Series::new(name, Vec::new(), dot.hue, style)
        });
        series.points.push(dot.at);
    }
    all.into_values()
}

fn corners(dots: &[Dot], shortest: f64) -> [[f64; 2]; 2] {
    let [right, top] =
        dots.iter().fold([5.0, shortest], |[x, y]: [f64; 2], dot| [x.max(dot.at[0]), y.max(dot.at[1])]);
    let height = (top - shortest).max(0.01 * shortest).max(1e-9);
    [[-0.06 * right, shortest - 0.09 * height], [1.05 * right, shortest + 1.08 * height]]
}
