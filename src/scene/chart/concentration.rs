//! How much of a colony's pheromone lies on its best solution.

use super::{Chart, Clock, Hue, RunSoFar, Series, Style, Unit};

const SHARE: &str = "share of pheromone on the best";

pub(crate) fn concentration(run: &RunSoFar) -> Chart {
    // A colony that chooses stops for another has its rounds before the first iteration, so only work orders both.
    let samples = run.samples(|progress| &progress.concentrations);
    let (on_stops, later) = samples.split_at(samples.partition_point(|sample| sample.stamp.iteration == 0));
    let (clock, clock_name, name) = match on_stops {
        [] => (Clock::Iterations, "iteration", SHARE),
        _ => (Clock::Work, "work", "edges"),
    };
    let curves = [("stops", on_stops), (name, later)].into_iter().filter(|(_, samples)| !samples.is_empty());
    let curves =
        curves.map(|(name, samples)| Series::new(name, clock.points(samples), Hue::Pheromone, Style::Line));
    let mut chart = Chart::new(clock_name, SHARE, curves.collect());
    (chart.x.unit, chart.y.unit) = (Unit::Count, Unit::Share);

    let shares = clock.points(samples);
    let [right, top] =
        shares.iter().fold([5.0, 1e-5], |[right, top]: [f64; 2], &[x, y]| [right.max(x), top.max(y)]);
    chart.corners = Some([[0.0; 2], [1.03 * right, 1.08 * top]]);
    let latest = Vec::from_iter(shares.last().copied());
    chart.highlights.push(Series::new(SHARE, latest, Hue::Pheromone, Style::LargeDots));
    if chart.is_empty() {
        chart.note = "The share of pheromone on the best solution will be plotted here.".to_owned();
    }
    chart
}
