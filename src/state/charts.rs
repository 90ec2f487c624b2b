//! The window's charts. Each is described once, for the screen and for export.

use strum::IntoEnumIterator;

use super::document::Document;
use super::mode::{Mode, TradeOff};
use super::race::Race;
use super::settings::Axis;
pub(crate) use super::settings::ChartKind;
use crate::scene::{Chart, Hue, Series, Style, Unit};
use crate::search::{Depth, Stamp};
use crate::trace::{Curve, Progress, Run, Sample};

impl ChartKind {
    /// Those that have something to show.
    pub fn those_for(document: &Document, mode: &Mode) -> Vec<Self> {
        let selected = |has: fn(&Progress) -> bool| document.run().is_some_and(|run| has(run.outline()));
        let applies = |kind: &Self| match kind {
            Self::TradeOff => mode.trade_off().is_some(),
            _ if !mode.shows_runs() => false,
            Self::Length | Self::Runs => true,
            Self::Alphas => selected(|progress| !progress.alphas.is_empty()),
            Self::Trails => selected(|progress| progress.concentrations.last().is_some()),
            Self::Population => selected(|progress| !progress.population.is_empty()),
            Self::Tree => selected(|progress| progress.tree.made > 0),
        };
        Self::iter().filter(applies).collect()
    }
}

impl Axis {
    pub fn of(self, stamp: Stamp) -> f64 {
        match self {
            Self::Iteration => stamp.iteration as f64,
            Self::Work => stamp.work as f64,
            Self::Time => stamp.seconds,
        }
    }

    fn points(self, samples: &[Sample]) -> Vec<[f64; 2]> {
        samples.iter().map(|sample| [self.of(sample.stamp), sample.value]).collect()
    }
}

/// The best length so far, or the bound, as a step function.
fn stairs(curve: &Curve, progress: &Progress, axis: Axis) -> Vec<[f64; 2]> {
    let bests = axis.points(curve.samples());
    let ends = bests.iter().skip(1).map(|&[x, _]| x).chain([axis.of(progress.now)]);
    bests.iter().zip(ends).flat_map(|(&[x, y], end)| [[x, y], [end, y]]).collect()
}

/// The ups and downs inside the iteration at the cursor, unless whole iterations are being watched.
fn within_iteration(document: &Document) -> &[Sample] {
    let moment = document.run().and_then(Run::moment).filter(|moment| moment.step.depth > Depth::Iteration);
    moment.map_or(&[], |moment| moment.frame.lengths.samples())
}

/// The corners of a plot of every run. A first tour is often so long that it would flatten the rest, so it may be
/// cut off. The same goes for the first bound, which comes before any linear program.
fn corners(document: &Document, axis: Axis) -> Option<[[f64; 2]; 2]> {
    let mut samples: Vec<&Sample> = within_iteration(document).iter().collect();
    let mut right = 0f64;
    for progress in document.runs.iter().map(|entry| &entry.run.progress) {
        let shown = if progress.currents.samples().len() > 1 { &progress.currents } else { &progress.bests };
        samples.extend(progress.bounds.samples().iter().skip(1).filter(|bound| bound.value.is_finite()));
        samples.extend(shown.samples().iter().chain(progress.means.samples()).chain(progress.bests.last()));
        right = right.max(axis.of(progress.now));
    }
    let lengths = samples.iter().map(|sample| sample.value);
    let (low, high) = (lengths.clone().reduce(f64::min)?, lengths.reduce(f64::max)?);
    let low = document.bound().map_or(low, |bound| bound.min(low));
    let margin = (0.1 * (high - low)).max(0.002 * high).max(1e-9);
    let right = 1.04 * right.max(if axis == Axis::Time { 1e-4 } else { 5.0 });
    Some([[-0.01 * right, low - margin], [right, high + margin]])
}

pub(crate) fn convergence(document: &Document, race: Option<&Race>, axis: Axis) -> Chart {
    let mut all = Vec::new();
    for entry in &document.runs {
        let progress = &entry.run.progress;
        let is_selected = document.selected == Some(entry.number) || race.is_some_and(|race| race.has(entry));
        let (currents, bests) =
            if is_selected { (Style::Trace, Style::Line) } else { (Style::FaintDots, Style::ThinLine) };
        for (name, points, style) in [
            ("current", axis.points(progress.currents.samples()), currents),
            ("mean ant", axis.points(progress.means.samples()), Style::Dashes),
            ("best", stairs(&progress.bests, progress, axis), bests),
            ("lower bound", stairs(&progress.bounds, progress, axis), Style::Dashes),
        ] {
            all.push(Series::new(format!("{}, {name}", entry.label()), points, Hue::Nth(entry.hue()), style));
        }
    }
    if let Some(bound) =
        document.bound().filter(|_| !document.any_run(|run| run.progress.bounds.last().is_some()))
    {
        let right = document.runs.iter().map(|entry| axis.of(entry.run.progress.now)).fold(0.0, f64::max);
        all.push(Series::new("lower bound", vec![[0.0, bound], [right, bound]], Hue::Muted, Style::Dashes));
    }
    all.retain(|series| !series.points.is_empty());

    let (label, unit) = if axis == Axis::Time {
        ("seconds".to_owned(), Unit::Seconds)
    } else {
        (axis.to_string(), Unit::Count)
    };
    let mut chart = Chart::new(&label, "length", all);
    chart.x.unit = unit;
    chart.corners = corners(document, axis);
    chart.ceiling = chart.corners.map_or(f64::INFINITY, |[_, [_, top]]| top);
    let race = race.filter(|race| axis == Axis::Work && race.runs(document).all(Run::has_cursor));
    chart.cursors.extend(race.map(|race| race.clock as f64));
    if let Some(moment) = document.run().and_then(Run::moment) {
        let x = axis.of(moment.step.stamp);
        let current = Vec::from_iter(moment.frame.lengths.last().map(|length| [x, length.value]));
        chart.cursors.push(x);
        chart.highlights = vec![
            Series::new(
                "this iteration",
                axis.points(within_iteration(document)),
                Hue::Highlight,
                Style::Line,
            ),
            Series::new("current", current, Hue::Highlight, Style::LargeDots),
        ];
    }
    chart
}

/// What the run has learnt: GRASP's chances of α, or how concentrated a colony's trails are.
pub(crate) fn side_chart(run: &Run) -> Chart {
    if run.progress.alphas.is_empty() { concentration(run) } else { alphas(run) }
}

fn concentration(run: &Run) -> Chart {
    let (name, shares) =
        ("share of pheromone on the best", Axis::Iteration.points(run.progress.concentrations.samples()));
    let top_right =
        shares.iter().fold([5.0, 1e-5], |[right, top]: [f64; 2], &[x, y]| [right.max(x), top.max(y)]);
    let mut chart =
        Chart::new("iteration", name, vec![Series::new(name, shares, Hue::Pheromone, Style::Line)]);
    (chart.x.unit, chart.y.unit) = (Unit::Count, Unit::Share);
    chart.corners = Some([[0.0; 2], top_right.map(|edge| 1.08 * edge)]);
    chart.cursors.extend(run.moment().map(|moment| Axis::Iteration.of(moment.step.stamp)));
    chart
}

fn alphas(run: &Run) -> Chart {
    let frame = run.moment().map(|moment| &moment.frame);
    let chances = frame.map_or(&run.progress.alphas, |frame| &frame.alphas);
    let bars = Vec::from_iter(chances.iter().map(|&(alpha, chance)| [alpha, chance]));
    let spacing = if let [first, second, ..] = bars[..] { (second[0] - first[0]).abs() } else { 0.1 };
    let style = Style::Bars { width: 0.8 * spacing };
    let drawn = bars.iter().copied().filter(|&[alpha, _]| Some(alpha) == frame.and_then(|frame| frame.alpha));
    let mut chart = Chart::new("α", "chance", vec![Series::new("chance", bars.clone(), Hue::Nth(0), style)]);
    chart.y.unit = Unit::Share;
    chart.corners =
        extent(&bars).map(|[[left, _], [right, top]]| [[left - spacing, 0.0], [right + spacing, 1.2 * top]]);
    chart.highlights.push(Series::new("drawn", drawn.collect(), Hue::Highlight, style));
    chart
}

pub(crate) fn trade_off(trade_off: &TradeOff) -> Chart {
    let points = Vec::from_iter(trade_off.outcomes.iter().map(|(value, pane)| [*value, pane.figure.length]));
    let chosen = Vec::from_iter(points.get(trade_off.chosen).copied());
    let corners = extent(&points).map(|[low, high]| {
        let margin = [0, 1].map(|axis| (0.06 * (high[axis] - low[axis])).max(1e-3 * high[axis]).max(1e-9));
        [[low[0] - margin[0], low[1] - margin[1]], [high[0] + margin[0], high[1] + margin[1]]]
    });
    let (label, curve) = (
        trade_off.swept.to_string().to_lowercase(),
        Series::new("length", points, Hue::Nth(0), Style::Beads),
    );
    let highlights = vec![Series::new("shown", chosen, Hue::Highlight, Style::LargeDots)];
    Chart { corners, highlights, ..Chart::new(&label, "length", vec![curve]) }
}

/// The lower left and upper right corners of some points.
fn extent(points: &[[f64; 2]]) -> Option<[[f64; 2]; 2]> {
    let boxes = points.iter().map(|&point| [point; 2]);
    boxes
        .reduce(|[low, high], [[x, y], _]| [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]])
}
