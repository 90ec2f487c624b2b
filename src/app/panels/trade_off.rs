//! Tour length against the people covered, the radius, or the required prize.

use egui::{CursorIcon, Slider, Ui};

use super::charts::chart;
use crate::app::commands::Commands;
use crate::app::widgets::{bold, heading, note, segmented};
use crate::model::Instance;
use crate::state::mode::TradeOff;
use crate::state::{Command, State, charts};
use crate::trade_off::Swept;
use crate::words::{count, per_cent};

pub fn form(instance: &Instance, trade_off: Option<&TradeOff>, ui: &mut Ui, commands: &mut Commands) {
    heading(ui, "Trade-off");
    let Some(trade_off) = trade_off else {
        return drop(ui.label("This instance has no points to cover, and so nothing to vary."));
    };
    let choices = Swept::those_of(instance);
    if choices.len() > 1 {
        let named = choices.into_iter().map(|choice| (choice, choice.to_string()));
        commands.edit(&trade_off.swept, Command::Sweep, |swept, _| segmented(ui, swept, named));
    }
    let (lesson, hardest) = match trade_off.swept {
        Swept::People => ("The last few people cost the most to reach.", "with everyone in reach"),
        Swept::Prize => ("The more prize must be collected, the longer the tour.", "with all prizes"),
        Swept::Radius => {
            ("The farther people can be asked to walk, the shorter the tour.", "at the least radius")
        }
    };
    ui.label(lesson);
    if let Some(pane) = trade_off.pane() {
        let (label, last) = (ui.label(bold(&pane.title)), trade_off.outcomes.len() - 1);
        // The slider runs the way of the plot's axis, and people and prizes are solved from the greatest.
        let [left, right] = if trade_off.swept == Swept::Radius { [0, last] } else { [last, 0] };
        ui.spacing_mut().slider_width = ui.available_width();
        commands.edit(&trade_off.chosen, Command::ShowTradeOff, |chosen, _| {
            ui.add(Slider::new(chosen, left..=right).show_value(false)).labelled_by(label.id)
        });
        match 1.0 - pane.figure.length / trade_off.outcomes[0].1.figure.length {
            saved if saved > 0.0 => ui.label(format!("{} shorter than {hardest}.", per_cent(saved))),
            _ => ui.label(format!("The length {hardest}.")),
        };
    }
    match (trade_off.is_solving(), trade_off.outcomes.len()) {
        (true, _) => note(ui, "Solving…"),
        (false, 0) => note(ui, "No tour was found at any value."),
        (false, solved) => note(ui, format!("{} found. Click the curve to see one.", count(solved, "tour"))),
    };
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
