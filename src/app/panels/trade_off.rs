//! Tour length against the radius, or the required prize.

use egui::{Slider, Ui};
use egui_plot::Points;

use super::plot::{even_marks, line, still_plot};
use crate::app::paint::colour;
use crate::app::style::{bold, note};
use crate::app::trade_off::{Swept, VALUES};
use crate::app::{App, palette};
use crate::words::{precise, short};

pub fn form(app: &mut App, ui: &mut Ui) {
    ui.add_space(6.0);
    ui.label(bold("Trade-off").size(15.0));
    let Some(sweep) = &mut app.trade_off else {
        return drop(ui.label("This instance has no radius or prize to vary."));
    };
    let (choices, mut swept) = (Swept::those_of(&app.study.subject.instance), sweep.swept);
    if choices.len() > 1 {
        ui.horizontal(|ui| {
            for choice in choices {
                ui.selectable_value(&mut swept, choice, choice.name());
            }
        });
    }
    let moral = match sweep.swept {
        Swept::Prize => "The more prize must be collected, the longer the tour.",
        Swept::Radius => "The farther people can be asked to walk, the shorter the tour.",
    };
    note(ui, format!("{moral} Click the plot to see a tour."));
    ui.label(format!("{} of {VALUES} solved", sweep.outcomes.len()));
    if let Some(outcome) = sweep.outcomes.get(sweep.chosen) {
        let (label, last) =
            (ui.label(format!("{} {}", sweep.swept.name(), short(outcome.value))), sweep.outcomes.len() - 1);
        // The slider runs the way of the plot's axis, and prizes are solved from the greatest.
        let [left, right] = if sweep.swept == Swept::Prize { [last, 0] } else { [0, last] };
        ui.spacing_mut().slider_width = 200.0;
        ui.add(Slider::new(&mut sweep.chosen, left..=right).show_value(false)).labelled_by(label.id);
    }
    if swept != sweep.swept {
        app.sweep(swept);
    }
}

pub fn plot(app: &mut App, ui: &mut Ui) {
    let (Some(sweep), palette) = (&mut app.trade_off, palette(ui.ctx())) else { return };
    ui.add_space(4.0);
    ui.label(bold(format!("Length by {}", sweep.swept.name().to_lowercase())));
    let points = sweep.curve();
    let plot = still_plot("trade-off", precise, precise)
        .x_grid_spacer(even_marks(60.0))
        .grid_color(colour(palette.muted.faded(0.2)));
    let shown = plot.label_formatter(|_| None).show(ui, |plot| {
        plot.line(line("length", points.clone()).color(colour(palette.tour)).width(2.0));
        plot.points(Points::new("tours", points.clone()).color(colour(palette.tour)).radius(3.0));
        plot.points(
            Points::new("shown", Vec::from_iter(points.get(sweep.chosen).copied()))
                .color(colour(palette.added))
                .radius(6.0),
        );
    });
    if let Some(at) = shown.response.interact_pointer_pos() {
        let off = |place: &usize| (points[*place][0] - shown.transform.value_from_position(at).x).abs();
        sweep.chosen = (0..points.len()).min_by(|a, b| off(a).total_cmp(&off(b))).unwrap_or(0);
    }
}
