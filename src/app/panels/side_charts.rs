//! What a method has learnt: GRASP's probabilities of α, how concentrated a colony's trails are, a population or a tree.

use egui::{Frame, Margin, Panel, Ui};
use egui_plot::{Bar, BarChart, HoverPosition, PlotBounds};

use super::plot::{cursor, even_marks, line, still_plot};
use super::{population, search_tree};
use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::style::bold;
use crate::state::document::Document;
use crate::state::settings::Axis;
use crate::trace::Run;
use crate::words::precise;

/// What the convergence plot needs for its heading.
const MIN_PLOT_WIDTH: f32 = 250.0;

pub fn show(document: &Document, ui: &mut Ui, commands: &mut Commands) {
    let frame = Frame::NONE.inner_margin(Margin { left: 8, right: 8, top: 4, bottom: 0 });
    let (panel, room) = (Panel::right("side chart").resizable(false).frame(frame), ui.available_width());
    if !population::members(document).is_empty() {
        panel
            .exact_size((room * 0.42).clamp(300.0, 440.0).min(room - MIN_PLOT_WIDTH).max(150.0))
            .show(ui, |ui| population::show(document, ui, commands));
        return;
    }
    let Some(run) = document.run() else { return };
    let chart = match (run.progress.alphas.is_empty(), run.progress.concentrations.last()) {
        _ if search_tree::of(run).made > 0 => search_tree::show,
        (false, _) => alphas,
        (_, Some(_)) => concentration,
        _ => return,
    };
    panel.exact_size((room * 0.3).clamp(180.0, 280.0)).show(ui, |ui| chart(ui, run));
}

fn concentration(ui: &mut Ui, run: &Run) {
    let palette = palette(ui.ctx());
    ui.horizontal(|ui| {
        ui.label(bold("Trails on the best"))
            .on_hover_text("The share of all pheromone that lies on the best solution so far, by iteration.")
    });
    let shares = Axis::Iteration.points(run.progress.concentrations.samples());
    let shares = Vec::from_iter(shares.into_iter().map(|[x, share]| [x, 100.0 * share]));
    let corner =
        shares.iter().fold([5.0, 1e-3], |[right, top]: [f64; 2], &[x, y]| [right.max(x), top.max(y)]);
    let plot =
        still_plot("concentration", |x| Axis::Iteration.format(x), |share| format!("{}%", precise(share)))
            .show_grid(false)
            .x_grid_spacer(even_marks(40.0));
    let described = |hover: &HoverPosition| match hover {
        HoverPosition::NearDataPoint { position, .. } => {
            Some(format!("{:.1}% after iteration {}", position.y, position.x))
        }
        HoverPosition::Elsewhere { .. } => None,
    };
    plot.label_formatter(described).show(ui, |plot| {
        plot.set_plot_bounds(PlotBounds::from_min_max([0.0; 2], corner.map(|most| 1.08 * most)));
        plot.line(line("concentration", shares).color(colour(palette.pheromone)).width(2.0));
        if let Some(moment) = run.moment() {
            plot.vline(cursor(Axis::Iteration.of(moment.step.stamp), colour(palette.ink)));
        }
    });
}

fn alphas(ui: &mut Ui, run: &Run) {
    let (alphas, drawn) = run
        .moment()
        .map_or((&run.progress.alphas, None), |moment| (&moment.frame.alphas, moment.frame.alpha));
    let palette = palette(ui.ctx());
    ui.horizontal(|ui| ui.label(bold("Chance of each α")));
    let [Some(&(first, _)), Some(&(last, _))] = [alphas.first(), alphas.last()] else { return };
    let spacing = if alphas.len() > 1 { (last - first).abs() / (alphas.len() - 1) as f64 } else { 0.1 };
    let bar = |&(alpha, probability): &(f64, f64)| {
        let fill = if Some(alpha) == drawn { palette.added } else { palette.tour };
        Bar::new(alpha, 100.0 * probability).width(0.8 * spacing).fill(colour(fill))
    };
    let described = |bar: &Bar, _: &BarChart| format!("α = {:.2}: {:.2}%", bar.argument, bar.value);
    let highest = alphas.iter().map(|&(_, probability)| 100.0 * probability).fold(0.0, f64::max);
    let plot = still_plot("alphas", precise, |chance| format!("{}%", precise(chance)))
        .show_grid(false)
        .x_grid_spacer(even_marks(30.0));
    plot.show(ui, |plot| {
        plot.set_plot_bounds(PlotBounds::from_min_max(
            [first.min(last) - spacing, 0.0],
            [first.max(last) + spacing, 1.2 * highest],
        ));
        plot.bar_chart(
            BarChart::new("α", alphas.iter().map(bar).collect()).element_formatter(Box::new(described)),
        );
    });
}
