//! Tour length against the radius, or the required prize.

use egui::{CursorIcon, Slider, Ui};

use super::charts::chart;
use crate::app::commands::Commands;
use crate::app::widgets::{bold, heading, note, segmented};
use crate::model::Instance;
use crate::state::mode::TradeOff;
use crate::state::{Command, State, charts};
use crate::trade_off::{Swept, VALUES};
use crate::words::per_cent;

pub fn form(instance: &Instance, trade_off: Option<&TradeOff>, ui: &mut Ui, commands: &mut Commands) {
    heading(ui, "Trade-off");
    let Some(trade_off) = trade_off else {
        return drop(ui.label("This instance has no radius or prize to vary."));
    };
    let choices = Swept::those_of(instance);
    if choices.len() > 1 {
        let named = choices.into_iter().map(|choice| (choice, choice.to_string()));
        commands.edit(&trade_off.swept, Command::Sweep, |swept, _| segmented(ui, swept, named));
    }
    let (lesson, hardest) = match trade_off.swept {
        Swept::Prize => ("The more prize must be collected, the longer the tour.", "with all prizes"),
        Swept::Radius => {
            ("The farther people can be asked to walk, the shorter the tour.", "at the least radius")
        }
    };
    ui.label(lesson);
    if let Some(pane) = trade_off.pane() {
        let (label, last) = (ui.label(bold(&pane.title)), trade_off.outcomes.len() - 1);
        // The slider runs the way of the plot's axis, and prizes are solved from the greatest.
        let [left, right] = if trade_off.swept == Swept::Prize { [last, 0] } else { [0, last] };
        ui.spacing_mut().slider_width = ui.available_width();
        commands.edit(&trade_off.chosen, Command::ShowTradeOff, |chosen, _| {
            ui.add(Slider::new(chosen, left..=right).show_value(false)).labelled_by(label.id)
        });
        match 1.0 - pane.figure.length / trade_off.outcomes[0].1.figure.length {
            saved if saved > 0.0 => ui.label(format!("{} shorter than {hardest}.", per_cent(saved))),
            _ => ui.label(format!("The length {hardest}.")),
        };
    }
    note(ui, format!("{} of {VALUES} solved. Click the curve to see a tour.", trade_off.outcomes.len()));
    ui.separator();
}

pub fn plot(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let Some(trade_off) = state.mode.trade_off() else { return };
    let shown = chart::show(&charts::trade_off(trade_off, state.document.instance()), ui);
    let values = trade_off.outcomes.iter().map(|&(value, _)| value);
    commands
        .0
        .extend(chart::pressed_at(&shown).and_then(|x| chart::nearest(values, x)).map(Command::ShowTradeOff));
    shown.response.on_hover_cursor(CursorIcon::PointingHand);
}
