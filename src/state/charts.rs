//! The data of the window's plots, and the same as charts for export.

use super::document::Document;
use super::settings::Axis;
use crate::scene::{Chart, Series, Style};
use crate::search::{Depth, Stamp};
use crate::trace::{Curve, Progress, Run, Sample};
use crate::words::precise;

impl Axis {
    pub fn of(self, stamp: Stamp) -> f64 {
        match self {
            Self::Iteration => stamp.iteration as f64,
            Self::Work => stamp.work as f64,
            Self::Time => stamp.seconds,
        }
    }

    pub fn points(self, samples: &[Sample]) -> Vec<[f64; 2]> {
        samples.iter().map(|sample| [self.of(sample.stamp), sample.value]).collect()
    }

    pub fn format(self, value: f64) -> String {
        let plain = |value: f64| precise((value * 1e3).round() / 1e3);
        match (self, value) {
            (Self::Time, ..0.5) => format!("{} ms", plain(value * 1e3)),
            (Self::Time, _) => format!("{} s", plain(value)),
            (_, 1e9..) => format!("{}G", plain(value / 1e9)),
            (_, 1e6..) => format!("{}M", plain(value / 1e6)),
            (_, 1e4..) => format!("{}k", plain(value / 1e3)),
            _ => plain(value),
        }
    }
}

/// The best length so far, or the bound, as a step function.
pub(crate) fn stairs(curve: &Curve, progress: &Progress, axis: Axis) -> Vec<[f64; 2]> {
    let bests = axis.points(curve.samples());
    let ends = bests.iter().skip(1).map(|&[x, _]| x).chain([axis.of(progress.now)]);
    bests.iter().zip(ends).flat_map(|(&[x, y], end)| [[x, y], [end, y]]).collect()
}

/// The ups and downs inside the iteration at the cursor, unless whole iterations are being watched.
pub(crate) fn within_iteration(document: &Document) -> &[Sample] {
    let moment = document.run().and_then(Run::moment).filter(|moment| moment.step.depth > Depth::Iteration);
    moment.map_or(&[], |moment| moment.frame.lengths.samples())
}

/// The corners of a plot of every run. A first tour is often so long that it would flatten the rest, so it may be
/// cut off. The same goes for the first bound, which comes before any linear program.
pub(crate) fn corners(document: &Document, axis: Axis) -> Option<[[f64; 2]; 2]> {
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

pub(super) fn single_line(x_label: &str, y_label: &str, points: Vec<[f64; 2]>) -> Chart {
    Chart::new(
        x_label,
        y_label,
        vec![Series { name: y_label.to_owned(), points, hue: 0, style: Style::Line }],
    )
}

pub(super) fn side_chart(Progress { alphas, concentrations, .. }: &Progress) -> Chart {
    if alphas.is_empty() {
        single_line(
            "iteration",
            "share of pheromone on the best",
            Axis::Iteration.points(concentrations.samples()),
        )
    } else {
        single_line("α", "chance", alphas.iter().map(|&(alpha, chance)| [alpha, chance]).collect())
    }
}

pub(super) fn convergence(document: &Document, axis: Axis) -> Chart {
    let mut all = Vec::new();
    for entry in &document.runs {
        let progress = &entry.run.progress;
        for (name, points, style) in [
            ("current", axis.points(progress.currents.samples()), Style::Dots),
            ("mean ant", axis.points(progress.means.samples()), Style::Dashes),
            ("best", stairs(&progress.bests, progress, axis), Style::Line),
            ("lower bound", stairs(&progress.bounds, progress, axis), Style::Dashes),
        ] {
            all.push(Series { name: format!("{}, {name}", entry.label()), points, hue: entry.hue(), style });
        }
    }
    if let Some(bound) =
        document.bound().filter(|_| !document.any_run(|run| run.progress.bounds.last().is_some()))
    {
        let right = document.runs.iter().map(|entry| axis.of(entry.run.progress.now)).fold(0.0, f64::max);
        let points = vec![[0.0, bound], [right, bound]];
        all.push(Series { name: "lower bound".to_owned(), points, hue: 0, style: Style::Dashes });
    }
    all.retain(|series| !series.points.is_empty());
    let ceiling = corners(document, axis).map_or(f64::INFINITY, |[_, [_, top]]| top);
    let x_label = if axis == Axis::Time { "seconds".to_owned() } else { axis.to_string() };
    Chart { ceiling, ..Chart::new(&x_label, "length", all) }
}
