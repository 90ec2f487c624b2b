//! The figures: convergence, box plots, time to target and performance profiles.

use super::scope::Scope;
use super::table::csv_heading;
use super::tables::{paged, target_in_words, times_to_target};
use crate::experiment::record::Record;
use crate::experiment::results::InstanceResults;
use crate::experiment::statistics::{mean, quantiles};
use crate::scene::{Chart, FREE_HUES, Series, Style};
use crate::search::Stamp;

pub(super) const EXCESS: &str = "excess, %";
/// A figure has no more curves than there are colours; further methods go on in another.
pub(super) const CURVES_PER_FIGURE: usize = FREE_HUES;
const BOXES_PER_FIGURE: usize = 18;
const MAX_PAGES: usize = 10;
/// The number of points on a convergence curve.
const SAMPLES: usize = 80;
/// A curve of more runs or instances than this keeps evenly spaced ones.
const MAX_STEPS: usize = 500;

pub(crate) struct Plot {
    /// For its files.
    pub name: String,
    pub title: String,
    pub caption: String,
    pub chart: Chart,
}

impl Plot {
    pub(super) fn csv(&self) -> String {
        let labels = [&self.chart.x.label, &self.chart.y.label];
        labels.into_iter().fold(self.chart.csv(), |csv, label| csv.replacen(label, csv_heading(label), 1))
    }
}

#[derive(Clone, Copy)]
struct TimeAxis {
    unit: &'static str,
    read: fn(Stamp) -> f64,
}

const TIME_AXES: [TimeAxis; 2] = [
    TimeAxis { unit: "seconds", read: |stamp| stamp.seconds },
    TimeAxis { unit: "work", read: |stamp| stamp.work as f64 },
];

pub(super) fn all(scope: Scope) -> Vec<Plot> {
    let (methods, mut plots) = (scope.all_methods(), Vec::new());
    let mut add =
        |name: &str, title: &str, caption: &str, per_figure: usize, chart: &dyn Fn(&[usize]) -> Chart| {
            for (page, methods) in methods.chunks(per_figure).take(MAX_PAGES).enumerate() {
                let (name, title) = paged(name, title, page);
                plots.push(Plot { name, title, caption: caption.to_owned(), chart: chart(methods) });
            }
        };
    for axis in TIME_AXES {
        let (name, title) = (format!("convergence-{}", axis.unit), format!("Convergence by {}", axis.unit));
        let caption = "The median over all runs of the best tour so far, in a band from the lower to the upper quartile. \
                       A curve begins once half the runs have a tour. A method without timed steps has only the end of each run.";
        add(&name, &title, caption, CURVES_PER_FIGURE, &|methods| convergence(scope, methods, axis));
    }
    let caption = "The runs with a tour: the quartiles as a box, with whiskers to the best and the worst.";
    add("boxes", "Final excess", caption, BOXES_PER_FIGURE, &|methods| boxes(scope, methods));
    let caption = format!(
        "The i-th fastest of n runs is drawn at (i − 0.5) / n. Runs that miss the target count in n, so their curve stays \
         below 1. The target is {}.",
        target_in_words(scope)
    );
    add("time-to-target", "Time to target", &caption, CURVES_PER_FIGURE, &|methods| {
        time_to_target(scope, methods)
    });
    if scope.instances.len() > 1 && methods.len() > 1 {
        let lengths = ratios(scope, |instance, method| mean(instance.lengths(method)));
        let caption =
            "The share of instances on which a method's mean length is within a factor of the best method's.";
        let by_length =
            |methods: &[usize]| profile(scope, methods, &lengths, "mean length / the best method's", false);
        add("profile-length", "Performance profile of length", caption, CURVES_PER_FIGURE, &by_length);
        let times =
            ratios(scope, |instance, method| expected_time(instance, method, scope.manifest.target_gap));
        let caption = "The share of instances on which a method's expected time to the target is within a factor of the \
                       best method's. That time is all its runs' seconds, up to the target, over the runs that reach it.";
        let by_time = |methods: &[usize]| profile(scope, methods, &times, "time / the best method's", true);
        add("profile-time", "Performance profile of time", caption, CURVES_PER_FIGURE, &by_time);
    }
    plots.retain(|plot| plot.chart.series.iter().any(|series| !series.points.is_empty()));
    plots
}

fn convergence(scope: Scope, methods: &[usize], axis: TimeAxis) -> Chart {
    let options = scope.manifest.figures;
    let (mut bands, mut medians) = (Vec::new(), Vec::new());
    for &method in methods {
        if scope.has_only_ends(method) {
            medians.push(end_points(scope, method, axis));
            continue;
        }
        let runs = scope.runs_of(method);
        let curve = quartiles_over_time(&runs.collect::<Vec<_>>(), axis, options.log_time);
        let series = |points, style| Series {
            name: scope.label(method).to_owned(),
            points,
            hue: scope.hue(method),
            style,
        };
        let whole = curve.iter().filter(|(_, [.., upper])| upper.is_finite());
        bands.push(series(
            whole.flat_map(|&(x, [lower, _, upper])| [[x, lower], [x, upper]]).collect(),
            Style::Band,
        ));
        let median: Vec<[f64; 2]> = curve.iter().map(|&(x, [_, median, _])| [x, median]).collect();
        // A construction has only one tour.
        let is_brief =
            median.first().zip(median.last()).is_some_and(|(first, last)| last[0] < 1.2 * first[0]);
        medians.push(series(median, if is_brief { Style::Dots } else { Style::Line }));
    }
    // The first tours are so long that they would flatten the rest.
    let at_share =
        |series: &Series, share: usize| series.points.get(series.points.len() / share).map(|point| point[1]);
    let ends = bands.iter().chain(&medians).filter_map(|series| series.points.last()).map(|end| 2.0 * end[1]);
    let ceiling = medians.iter().filter_map(|series| at_share(series, 4)).chain(ends).fold(0.0, f64::max);
    bands.extend(medians);
    bands.retain(|series| !series.points.is_empty());
    let mut chart = Chart::new(axis.unit, EXCESS, bands);
    (chart.x.is_log, chart.y.is_log, chart.y.includes) = (options.log_time, options.log_gap, vec![0.0]);
    chart.ceiling = if ceiling > 0.0 && !options.log_gap { ceiling } else { f64::INFINITY };
    chart
}

fn end_points(scope: Scope, method: usize, axis: TimeAxis) -> Series {
    let ends = scope.runs_of(method).filter_map(|(instance, run)| {
        let last = run.improvements.last()?;
        Some([(axis.read)(last.stamp), instance.excess(last.length)]).filter(|end| end[0] > 0.0)
    });
    let ends = Vec::from_iter(ends);
    let points = ends.iter().copied().step_by(ends.len().div_ceil(MAX_STEPS).max(1)).collect();
    Series::new(format!("{} (end points)", scope.label(method)), points, scope.hue(method), Style::Dots)
}

/// From the first time at which the median run has a tour. A run that has ended keeps its last.
fn quartiles_over_time(
    runs: &[(&InstanceResults, &Record)],
    axis: TimeAxis,
    is_log: bool,
) -> Vec<(f64, [f64; 3])> {
    let first_tour =
        |run: &Record| run.improvements.first().map_or(f64::INFINITY, |first| (axis.read)(first.stamp));
    let mut firsts: Vec<f64> = runs.iter().map(|(_, run)| first_tour(run)).collect();
    firsts.sort_unstable_by(f64::total_cmp);
    let end = runs.iter().map(|(_, run)| (axis.read)(run.ended())).fold(0.0, f64::max);
    let Some(begin) = firsts.get(runs.len() / 2).filter(|&&begin| begin <= end && end > 0.0) else {
        return Vec::new();
    };
    let begin = begin.max(1e-9 * end);
    let time = |step: usize| match step as f64 / (SAMPLES - 1) as f64 {
        1.0 => end,
        share if is_log => begin * libm::pow(end / begin, share),
        share => begin + (end - begin) * share,
    };
    let mut times: Vec<(f64, Vec<f64>)> =
        (0..SAMPLES).map(|step| (time(step), Vec::with_capacity(runs.len()))).collect();
    // Run by run, since going through all the runs for each time would miss the cache every time.
    for (instance, run) in runs {
        let (mut to_come, mut excess) = (run.improvements.iter().peekable(), f64::INFINITY);
        for (time, excesses) in &mut times {
            while let Some(found) = to_come.next_if(|found| (axis.read)(found.stamp) <= *time) {
                excess = instance.excess(found.length);
            }
            excesses.push(excess);
        }
    }
    times
        .into_iter()
        .filter_map(|(time, mut excesses)| Some((time, quantiles(&mut excesses, [0.25, 0.5, 0.75])?)))
        .collect()
}

fn boxes(scope: Scope, methods: &[usize]) -> Chart {
    let series = |(level, &method): (usize, &usize)| {
        let excesses = scope.runs_of(method).filter_map(|(instance, run)| Some(instance.excess(run.length?)));
        let five = quantiles(&mut excesses.collect::<Vec<_>>(), [0.0, 0.25, 0.5, 0.75, 1.0]);
        let points = five.into_iter().flatten().map(|excess| [excess, level as f64]).collect();
        Series { name: scope.label(method).to_owned(), points, hue: scope.hue(method), style: Style::Box }
    };
    let mut chart = Chart::new(EXCESS, "method", methods.iter().rev().enumerate().map(series).collect());
    chart.y.names = chart.series.iter().map(|series| series.name.clone()).collect();
    (chart.x.is_log, chart.x.includes) = (scope.manifest.figures.log_gap, vec![0.0]);
    chart
}

fn time_to_target(scope: Scope, methods: &[usize]) -> Chart {
    let series = |&method: &usize| {
        let times = times_to_target(scope, method);
        let (runs, reached) = (times.len(), times.iter().filter(|time| time.is_finite()).count());
        let points =
            steps(times).into_iter().map(|(time, rank)| [time, (rank as f64 - 0.5) / runs as f64]).collect();
        let (remark, style) = match scope.has_only_ends(method) {
            true => (", end points", Style::Dots),
            false => ("", if runs < 30 || reached < 3 { Style::Beads } else { Style::Line }),
        };
        let name = format!("{} ({reached} of {runs}{remark})", scope.label(method));
        Series { name, points, hue: scope.hue(method), style }
    };
    let mut chart =
        Chart::new("seconds", "share of runs at the target", methods.iter().map(series).collect());
    (chart.x.is_log, chart.y.includes) = (scope.manifest.figures.log_time, vec![0.0, 1.0]);
    chart
}

/// The finite values in order, each with how many are at most it.
fn steps(mut values: Vec<f64>) -> Vec<(f64, usize)> {
    values.retain(|value| value.is_finite());
    values.sort_unstable_by(f64::total_cmp);
    let (last, stride) = (values.len(), values.len().div_ceil(MAX_STEPS));
    values.into_iter().zip(1..).filter(|&(_, rank)| rank % stride == 0 || rank == 1 || rank == last).collect()
}

fn expected_time(instance: &InstanceResults, method: usize, target_gap: f64) -> Option<f64> {
    let times = instance.times_to_target(method, target_gap);
    let reached = times.iter().filter(|time| time.is_finite()).count();
    let spent: f64 = times.iter().zip(&instance.runs[method]).map(|(time, run)| time.min(run.seconds)).sum();
    (reached > 0).then(|| spent / reached as f64)
}

/// For each instance and method, its cost as a multiple of the least. Without a cost that is infinite.
fn ratios(scope: Scope, cost: impl Fn(&InstanceResults, usize) -> Option<f64>) -> Vec<Vec<f64>> {
    let of_instance = |instance: &InstanceResults| {
        let costs: Vec<Option<f64>> = (0..scope.methods.len()).map(|method| cost(instance, method)).collect();
        let least = costs.iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let ratio = |cost: f64| if cost <= least * crate::model::SLACK { 1.0 } else { cost / least };
        costs.into_iter().map(|cost| cost.map_or(f64::INFINITY, ratio)).collect()
    };
    scope.instances.iter().map(of_instance).collect()
}

/// After Dolan and Moré.
fn profile(scope: Scope, methods: &[usize], ratios: &[Vec<f64>], label: &str, is_time: bool) -> Chart {
    let shown = ratios.iter().flat_map(|ratios| methods.iter().map(|&method| ratios[method]));
    let widest = shown.filter(|ratio| ratio.is_finite()).fold(1.001, f64::max);
    let series = |&method: &usize| {
        let mut points = vec![[1.0, 0.0]];
        for (ratio, rank) in steps(ratios.iter().map(|ratios| ratios[method]).collect()) {
            points.extend([[ratio, points[points.len() - 1][1]], [ratio, rank as f64 / ratios.len() as f64]]);
        }
        points.push([1.0 + 1.05 * (widest - 1.0), points[points.len() - 1][1]]);
        // The curve begins at the share of instances on which the method is the best.
        points.drain(..points.iter().take_while(|point| point[0] == 1.0).count() - 1);
        Series { name: scope.label(method).to_owned(), points, hue: scope.hue(method), style: Style::Line }
    };
    let mut chart = Chart::new(label, "share of instances", methods.iter().map(series).collect());
    (chart.x.is_log, chart.y.includes) = (is_time && scope.manifest.figures.log_time, vec![0.0, 1.0]);
    chart
}
