//! The lengths of runs over their course: the best so far, and a sawtooth that falls in each descent.

use super::data::{Chart, Label};
use super::run_so_far::RunSoFar;
use super::scale::Unit;
use super::series::{Hue, Series, Style};
use crate::search::Stamp;
use crate::trace::Sample;

/// This share of the sawtooth's points is in view, so that a few great jumps do not flatten the rest.
const SHARE_IN_VIEW: f64 = 0.96;
/// Among more runs than this, only those on the map have their sawtooth.
const MAX_SAWTEETH: usize = 2;

/// What runs along the bottom.
#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Clock {
    Iterations,
    Work,
    // The same command must give the same picture.
    #[value(skip)]
    Seconds,
}

impl Clock {
    pub fn of(self, stamp: Stamp) -> f64 {
        match self {
            Self::Iterations => stamp.iteration as f64,
            Self::Work => stamp.work as f64,
            Self::Seconds => stamp.seconds,
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Iterations => "iteration",
            Self::Work => "work",
            Self::Seconds => "seconds",
        }
    }

    pub fn points(self, samples: &[Sample]) -> Vec<[f64; 2]> {
        samples.iter().map(|sample| [self.of(sample.stamp), sample.value]).collect()
    }

    /// The best length so far, or the bound, as a step function.
    fn stairs(self, samples: &[Sample], end: f64) -> Vec<[f64; 2]> {
        let corners = self.points(samples);
        let ends = corners.iter().skip(1).map(|&[x, _]| x).chain([end]);
        corners.iter().zip(ends).flat_map(|(&[x, y], end)| [[x, y], [end.max(x), y]]).collect()
    }
}

/// Each run comes with its name, its hue, and whether it is on the map. `bound` is one that no run has proven.
pub(crate) fn convergence(
    runs: &[(RunSoFar, String, usize, bool)],
    bound: Option<f64>,
    clock: Clock,
) -> Chart {
    let mut chart = Chart::new(clock.label(), "length", Vec::new());
    chart.x.unit = if clock == Clock::Seconds { Unit::Seconds } else { Unit::Count };
    let (mut in_view, mut openings, mut bests, mut right) =
        (Vec::from_iter(bound), Vec::new(), Vec::new(), 0f64);
    for (run, name, hue, is_on_map) in runs {
        let (hue, currents) = (Hue::Nth(*hue), currents(run, clock));
        let [best, means, bounds] =
            [run.samples(|it| &it.bests), run.samples(|it| &it.means), run.samples(|it| &it.bounds)];
        let end = match clock {
            Clock::Seconds if run.frame.is_some() => currents.last().map_or(0.0, |last| last.stamp.seconds),
            _ => clock.of(run.now),
        };
        right = [end].into_iter().chain(best.last().map(|last| clock.of(last.stamp))).fold(right, f64::max);

        // Before its first local optimum, a run is often so high that it would flatten the rest.
        let first = run.visits().first().map(|visit| visit.ended);
        let first = first.or(run.samples(|it| &it.currents).first().map(|sample| sample.stamp));
        let lengths = if currents.is_empty() { best } else { &currents };
        let opening =
            lengths.partition_point(|it| first.is_none_or(|first| it.stamp.position <= first.position));
        openings.extend(lengths[..opening].iter().map(|sample| sample.value));
        let has_sawtooth = *is_on_map || runs.len() <= MAX_SAWTEETH;
        if has_sawtooth && opening < lengths.len() {
            in_view.extend(extremes(&lengths[opening.saturating_sub(1)..]));
            in_view.extend(extremes(means));
        }
        // The first bound comes before any linear program.
        in_view.extend(extremes(bounds.get(1..).unwrap_or_default()));
        bests.extend(best.last().map(|last| last.value));

        let sawtooth = if has_sawtooth { clock.points(&currents) } else { Vec::new() };
        for (part, points, style, label) in [
            ("current", sawtooth, Style::Sawtooth, None),
            ("mean ant", clock.points(means), Style::Dashes, is_on_map.then_some("mean ant")),
            (
                "best",
                clock.stairs(best, end),
                if *is_on_map { Style::Line } else { Style::ThinLine },
                Some(&**name),
            ),
            ("lower bound", clock.stairs(bounds, end), Style::Dashes, Some("bound")),
        ] {
            let series = Series::new(format!("{name}, {part}"), points, hue, style);
            chart.labels.extend(label.and_then(|text| Label::at_end_of(&series, text)));
            chart.series.push(series);
        }
        if let Some(last) = currents.last().filter(|_| run.frame.is_some()) {
            let head = clock.points(std::slice::from_ref(last));
            chart.highlights.push(Series::new(
                format!("{name}, now"),
                head,
                hue,
                Style::Discs { radius: 3.0, opacity: 1.0 },
            ));
        }
    }
    chart.series.retain(|series| !series.points.is_empty());
    chart.series.sort_by_key(|series| series.style != Style::Sawtooth);
    if chart.is_empty() {
        chart.note = "The length of the tour will be plotted here.".to_owned();
        return chart;
    }
    if let Some(bound) = bound {
        let series =
            Series::new("lower bound", vec![[0.0, bound], [right, bound]], Hue::Muted, Style::Dashes);
        chart.labels.extend(Label::at_end_of(&series, "bound"));
        chart.series.push(series);
    }
    if in_view.len() <= usize::from(bound.is_some()) {
        in_view.extend(openings);
    }
    in_view.extend(bests);
    chart.corners = corners(&in_view, right.max(if clock == Clock::Seconds { 1e-4 } else { 5.0 }));
    chart
}

/// Where each descent began and ended, or else where each iteration ended; and then the moves since.
fn currents(run: &RunSoFar, clock: Clock) -> Vec<Sample> {
    let visits = if clock == Clock::Seconds { run.visits_as_first_timed() } else { run.visits() };
    let mut samples = Vec::new();
    if visits.iter().any(|visit| visit.optimum.from.is_some()) {
        for visit in visits {
            samples.extend(visit.optimum.from.map(|value| Sample { stamp: visit.began, value }));
            samples.push(Sample { stamp: visit.ended, value: visit.optimum.length });
        }
    } else {
        samples.extend(run.samples(|it| &it.currents));
    }
    let shown = samples.last().map_or(0, |last| last.stamp.position);
    let moves = run.frame.map_or(&[][..], |frame| frame.lengths.samples());
    samples.extend(moves.iter().filter(|sample| sample.stamp.position > shown));
    samples
}

/// The least value, and about the greatest.
fn extremes(samples: &[Sample]) -> Vec<f64> {
    let mut values =
        Vec::from_iter(samples.iter().map(|sample| sample.value).filter(|value| value.is_finite()));
    values.sort_by(f64::total_cmp);
    let top = (SHARE_IN_VIEW * values.len() as f64) as usize;
    values.first().into_iter().chain(values.get(top)).copied().collect()
}

fn corners(lengths: &[f64], right: f64) -> Option<[[f64; 2]; 2]> {
    let lengths = lengths.iter().copied();
    let (low, high) = (lengths.clone().reduce(f64::min)?, lengths.reduce(f64::max)?);
    let margin = (0.07 * (high - low)).max(0.002 * high).max(1e-9);
    Some([[0.0, low - margin], [1.02 * right, high + margin]])
}
