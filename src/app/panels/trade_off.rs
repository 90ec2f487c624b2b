//! Tour length against the radius, or the required prize.

use egui::{Slider, Ui};

use super::charts::chart;
use crate::app::commands::Commands;
use crate::app::widgets::{bold, heading, note};
use crate::model::Instance;
use crate::state::mode::TradeOff;
use crate::state::{Command, charts};
use crate::trade_off::{Swept, VALUES};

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
    ui.add_space(4.0);
    ui.label(bold(format!("Length by {}", trade_off.swept.to_string().to_lowercase())));
    if let Some(x) = chart::pressed_at(&chart::show(&charts::trade_off(trade_off), ui)) {
        let values = trade_off.outcomes.iter().map(|&(value, _)| value);
        commands.push(Command::ShowTradeOff(chart::nearest(values, x).unwrap_or(0)));
    }
}
