//! Local optima by their length and their distance from the best, joined to the tours that they came from.
//!
//! Runs merge wherever they reach the same tour, as in the search trajectory networks of Ochoa, Malan and Blum.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::data::{Chart, Label};
use super::scale::Unit;
use super::series::{Hue, Series, Style};
use super::thumbnails::EdgeSet;
use crate::search::TourKey;
use crate::trace::Visit;
use crate::words::count;

const RADIUS: f32 = 2.6;
const MAX_RADIUS: f32 = 8.0;

/// The runs of one method.
pub(crate) struct Trajectories<'a> {
    pub name: String,
    pub hue: usize,
    /// Each with a number by which the caller knows it.
    pub runs: Vec<(usize, &'a [Arc<Visit>])>,
}

/// One tour.
pub(crate) struct Dot {
    /// How many of its edges the best tour lacks, and its length.
    pub at: [f64; 2],
    pub hue: Hue,
    /// The first run that reached it, and its first visit there.
    pub run: usize,
    pub first: Arc<Visit>,
    /// The methods that reached it, by their places, and how often.
    pub visits: BTreeMap<usize, usize>,
}

pub(crate) struct Landscape {
    pub chart: Chart,
    pub dots: Vec<Dot>,
    /// The shortest of them.
    pub best: Option<Arc<Visit>>,
    names: Vec<String>,
}

impl Landscape {
    pub fn of(methods: &[Trajectories]) -> Self {
        let runs = || methods.iter().flat_map(|method| &method.runs).map(|&(_, visits)| visits);
        let best = runs().flatten().min_by(|a, b| a.optimum.length.total_cmp(&b.optimum.length)).cloned();
        let mut chart = Chart::new("edges that differ from the best tour", "length", Vec::new());
        let names = methods.iter().map(|method| method.name.clone()).collect();
        let Some(shortest) = &best else {
            chart.note = "Each local optimum will be a dot here.".to_owned();
            return Self { chart, dots: Vec::new(), best, names };
        };
        let dots = dots(methods, &EdgeSet::of(&shortest.optimum.tour));
        let (mut paths, mut on_path) = (Vec::new(), BTreeSet::new());
        for method in methods {
            let [tried, taken] = links(method);
            on_path.extend(taken.iter().flatten().copied());
            // The more lines there are, the fainter each must be.
            let opacity = |links: &BTreeSet<_>, few: f32| (few / links.len() as f32).sqrt().min(1.0);
            let series = |part: &str, links: &BTreeSet<[TourKey; 2]>, width, opacity| {
                let ends = links.iter().flatten().map(|key| dots[key].at).collect();
                Series::new(
                    format!("{}, {part}", method.name),
                    ends,
                    Hue::Nth(method.hue),
                    Style::Links { width, opacity },
                )
            };
            chart.series.push(series("tried", &tried, 0.8, 0.3 * opacity(&tried, 20.0)));
            paths.push(series("went on", &taken, 1.8, opacity(&taken, 30.0)));
            chart.labels.push(Label { text: method.name.clone(), end: None, hue: Hue::Nth(method.hue) });
        }
        let shared = if methods.len() == 2 { "both" } else { "several" };
        if dots.values().any(|dot| dot.visits.len() > 1) {
            chart.labels.push(Label { text: shared.to_owned(), end: None, hue: Hue::Ink });
        }
        let discs = |is_on_path: bool| {
            discs(
                dots.iter().filter(|(key, _)| on_path.contains(key) == is_on_path).map(|(_, dot)| dot),
                methods,
                shared,
                is_on_path,
                dots.len(),
            )
        };
        chart.series.extend(discs(false).into_iter().chain(paths).chain(discs(true)));
        chart.series.retain(|series| !series.points.is_empty());
        chart.highlights.push(Series::new(
            "best",
            vec![dots[&shortest.optimum.key].at],
            Hue::Ink,
            Style::Ring { radius: MAX_RADIUS + 2.0 },
        ));
        for method in methods {
            if let [(_, [.., latest])] = method.runs[..] {
                let dot = &dots[&latest.optimum.key];
                chart.highlights.push(Series::new(
                    "latest",
                    vec![dot.at],
                    Hue::Highlight,
                    Style::Ring { radius: radius(dot) + 2.0 },
                ));
            }
        }

        let kept: usize = runs().map(<[_]>::len).sum();
        chart.note = match runs().filter_map(|visits| Some(visits.last()?.number)).sum::<u64>() {
            reached if reached > kept as u64 => format!("a sample of {reached} local optima"),
            _ => "each dot is a local optimum".to_owned(),
        };
        chart.x.unit = Unit::Count;
        let dots = Vec::from_iter(dots.into_values());
        chart.corners = Some(corners(&dots, shortest.optimum.length));
        Self { chart, dots, best, names }
    }

    /// Who reached this tour, and how often.
    pub fn visits_in_words(&self, dot: &Dot) -> Vec<String> {
        let words = |(&method, &visits): (&usize, &usize)| {
            format!("{} reached it {}", self.names[method], times(visits))
        };
        dot.visits.iter().map(words).collect()
    }
}

fn times(visits: usize) -> String {
    if visits == 1 { "once".to_owned() } else { count(visits, "time") }
}

fn dots(methods: &[Trajectories], best: &EdgeSet) -> BTreeMap<TourKey, Dot> {
    let mut dots = BTreeMap::new();
    for (place, method) in methods.iter().enumerate() {
        for &(run, visits) in &method.runs {
            for visit in visits {
                let dot = dots.entry(visit.optimum.key).or_insert_with(|| Dot {
                    at: [best.lacking(&visit.optimum.tour).count() as f64, visit.optimum.length],
                    hue: Hue::Nth(method.hue),
                    run,
                    first: visit.clone(),
                    visits: BTreeMap::new(),
                });
                *dot.visits.entry(place).or_default() += 1;
                dot.hue = if dot.visits.len() > 1 { Hue::Ink } else { dot.hue };
            }
        }
    }
    dots
}

/// From a tour to one that came from it: those that were only tried, and those from which the search went on.
fn links(method: &Trajectories) -> [BTreeSet<[TourKey; 2]>; 2] {
    let (mut tried, mut taken) = (BTreeSet::new(), BTreeSet::new());
    for &(_, visits) in &method.runs {
        let keys = BTreeSet::from_iter(visits.iter().map(|visit| visit.optimum.key));
        // Where the tour that it came from is not in the sample, the last one before the gap stands in.
        let origin = |place: usize| {
            let (origin, earlier) = (visits[place].origin?, &visits[place.checked_sub(1)?]);
            let follows_gap = earlier.number + 1 < visits[place].number;
            if keys.contains(&origin) { Some(origin) } else { follows_gap.then_some(earlier.optimum.key) }
        };
        let mut shortest = f64::INFINITY;
        for (place, visit) in visits.iter().enumerate() {
            let (key, is_record) = (visit.optimum.key, visit.optimum.length < shortest);
            shortest = shortest.min(visit.optimum.length);
            if let Some(from) = origin(place).filter(|&from| from != key) {
                let went_on = is_record || place + 1 < visits.len() && origin(place + 1) == Some(key);
                if went_on { &mut taken } else { &mut tried }.insert([from, key]);
            }
        }
    }
    [&tried - &taken, taken]
}

fn radius(dot: &Dot) -> f32 {
    (RADIUS * libm::cbrtf(dot.visits.values().sum::<usize>() as f32)).min(MAX_RADIUS)
}

/// One series for each method and number of visits. `crowd` is the number of all dots.
fn discs<'a>(
    dots: impl Iterator<Item = &'a Dot>,
    methods: &[Trajectories],
    shared: &str,
    is_on_path: bool,
    crowd: usize,
) -> Vec<Series> {
    let shrink = (300.0 / crowd as f32).sqrt().clamp(0.55, 1.0);
    let mut all = BTreeMap::new();
    for dot in dots {
        let only = dot.visits.keys().next().filter(|_| dot.visits.len() == 1);
        let visits = dot.visits.values().sum::<usize>();
        let series = all.entry((visits, only)).or_insert_with(|| {
            let name =
                format!("{}, reached {}", only.map_or(shared, |&place| &methods[place].name), times(visits));
            let style =
                Style::Discs { radius: shrink * radius(dot), opacity: if is_on_path { 1.0 } else { 0.55 } };
            Series::new(name, Vec::new(), dot.hue, style)
        });
        series.points.push(dot.at);
    }
    all.into_values().collect()
}

fn corners(dots: &[Dot], shortest: f64) -> [[f64; 2]; 2] {
    let [right, top] =
        dots.iter().fold([5.0, shortest], |[x, y]: [f64; 2], dot| [x.max(dot.at[0]), y.max(dot.at[1])]);
    let height = (top - shortest).max(0.01 * shortest).max(1e-9);
    [[-0.06 * right, shortest - 0.09 * height], [1.05 * right, shortest + 1.08 * height]]
}
