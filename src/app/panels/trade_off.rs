//! Tour length against the radius, or the required prize.

use egui::{Slider, Ui};
use egui_plot::Points;

use super::plot::{even_marks, line, still_plot};
use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::style::{bold, heading, note};
use crate::model::Instance;
use crate::state::Command;
use crate::state::mode::TradeOff;
use crate::trade_off::{Swept, VALUES};
use crate::words::precise;

pub fn form(instance: &Instance, trade_off: Option<&TradeOff>, ui: &mut Ui, commands: &mut Commands) {
    heading(ui, "Trade-off");
    let Some(trade_off) = trade_off else {
        return drop(ui.label("This instance has no radius or prize to vary."));
    };
    let choices = Swept::those_of(instance);
    if choices.len() > 1 {
        commands.edit(&trade_off.swept, Command::Sweep, |swept, _| {
            ui.horizontal(|ui| {
                choices
                    .iter()
                    .for_each(|&choice| drop(ui.selectable_value(swept, choice, choice.to_string())))
            })
        });
    }
    let lesson = match trade_off.swept {
        Swept::Prize => "The more prize must be collected, the longer the tour.",
        Swept::Radius => "The farther people can be asked to walk, the shorter the tour.",
    };
    note(ui, format!("{lesson} Click the plot to see a tour."));
    ui.label(format!("{} of {VALUES} solved", trade_off.outcomes.len()));
    if let Some(pane) = trade_off.pane() {
        let (label, last) = (ui.label(&pane.title), trade_off.outcomes.len() - 1);
        // The slider runs the way of the plot's axis, and prizes are solved from the greatest.
        let [left, right] = if trade_off.swept == Swept::Prize { [last, 0] } else { [0, last] };
        ui.spacing_mut().slider_width = 200.0;
        commands.edit(&trade_off.chosen, Command::ShowTradeOff, |chosen, _| {
            ui.add(Slider::new(chosen, left..=right).show_value(false)).labelled_by(label.id)
        });
    }
}

pub fn plot(trade_off: &TradeOff, ui: &mut Ui, commands: &mut Commands) {
    let (palette, points) = (palette(ui.ctx()), trade_off.curve());
    ui.add_space(4.0);
    ui.label(bold(format!("Length by {}", trade_off.swept.to_string().to_lowercase())));
    let plot = still_plot("trade-off", precise, precise).x_grid_spacer(even_marks(60.0));
    let shown =
        plot.grid_color(colour(palette.muted.faded(0.2))).label_formatter(|_| None).show(ui, |plot| {
            let chosen = Vec::from_iter(points.get(trade_off.chosen).copied());
            plot.line(line("length", points.clone()).color(colour(palette.tour)).width(2.0));
            plot.points(Points::new("tours", points.clone()).color(colour(palette.tour)).radius(3.0));
            plot.points(Points::new("shown", chosen).color(colour(palette.added)).radius(6.0));
        });
    if let Some(at) = shown.response.interact_pointer_pos() {
        let off = |place: &usize| (points[*place][0] - shown.transform.value_from_position(at).x).abs();
        let nearest = (0..points.len()).min_by(|a, b| off(a).total_cmp(&off(b)));
        commands.push(Command::ShowTradeOff(nearest.unwrap_or(0)));
    }
}
