//! The window's plots as charts for export.

use super::App;
use super::panels::plot::{Axis, bounds, stairs};
use crate::scene::{Chart, Series, Style};

pub(super) fn of(app: &App, is_side_chart: bool) -> Chart {
    let series = |name: &str, points, hue, style| Series { name: name.to_owned(), points, hue, style };
    let lone = |x_label: &str, y_label, points| {
        Chart::new(x_label, y_label, vec![series(y_label, points, 0, Style::Line)])
    };
    if let Some(sweep) = &app.trade_off {
        return lone(&sweep.swept.name().to_lowercase(), "length", sweep.curve());
    }
    match app.study.run().filter(|_| is_side_chart).map(|run| &run.progress) {
        Some(progress) if progress.alphas.is_empty() => {
            return lone(
                "iteration",
                "share of pheromone on the best",
                Axis::Iteration.points(progress.concentrations.samples()),
            );
        }
        Some(progress) => {
            return lone(
                "α",
                "chance",
                progress.alphas.iter().map(|&(alpha, chance)| [alpha, chance]).collect(),
            );
        }
        None => {}
    }
    let (axis, mut all) = (app.axis, Vec::new());
    for listed in &app.study.runs {
        let (progress, named) = (&listed.run.progress, |what: &str| format!("{}, {what}", listed.label()));
        all.push(series(
            &named("current"),
            axis.points(progress.currents.samples()),
            listed.hue(),
            Style::Dots,
        ));
        all.push(series(
            &named("mean ant"),
            axis.points(progress.means.samples()),
            listed.hue(),
            Style::Dashes,
        ));
        all.push(series(&named("best"), stairs(&progress.bests, progress, axis), listed.hue(), Style::Line));
        all.push(series(
            &named("lower bound"),
            stairs(&progress.bounds, progress, axis),
            listed.hue(),
            Style::Dashes,
        ));
    }
    if let Some(bound) = app
        .study
        .bound()
        .filter(|_| app.study.runs.iter().all(|listed| listed.run.progress.bounds.last().is_none()))
    {
        let right = app.study.runs.iter().map(|listed| axis.of(listed.run.progress.now)).fold(0.0, f64::max);
        all.push(series("lower bound", vec![[0.0, bound], [right, bound]], 0, Style::Dashes));
    }
    all.retain(|series| !series.points.is_empty());
    let ceiling = bounds(&app.study, axis).map_or(f64::INFINITY, |bounds| bounds.max()[1]);
    Chart { ceiling, ..Chart::new(["iteration", "work", "seconds"][axis as usize], "length", all) }
}
