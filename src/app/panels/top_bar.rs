//! The one bar at the top: what is solved and how, the mode, and the ways out to a class or a file.

use egui::{Align, Button, Layout, Rect, RichText, Ui, UiBuilder};
use egui_material_icons::{MaterialIcon, icons};
use strum::IntoEnumIterator;

use super::{gallery, lesson, lineup, menu, method, settings};
use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::theme::{HEADING, NARROW, ROOMY, is_phone};
use crate::app::widgets::{bold, button, chevron, dot, icon_button, quiet, segment_widths, segments};
use crate::state::command::{ExperimentCommand, ViewCommand};
use crate::state::description::changes;
use crate::state::settings::{Card, ModeKind};
use crate::state::{Command, State};

/// The other modes are under "More".
const TABS: usize = 4;

pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let (width, is_phone) = (ui.ctx().content_rect().width(), is_phone(ui.ctx()));
    let (first_row, bar) = if is_phone {
        ui.max_rect().split_top_bottom_at_fraction(0.5)
    } else {
        (ui.max_rect(), ui.max_rect())
    };
    let mut part = |rect: Rect, layout: Layout| {
        let mut part = ui.new_child(UiBuilder::new().max_rect(rect).layout(layout));
        (part.spacing_mut().item_spacing.x, part.spacing_mut().button_padding.x) = (2.0, 8.0);
        part
    };
    let (modes, chosen) = modes(state);
    let mut names = Vec::from_iter(modes.iter().map(|(name, _)| name.as_str()));
    let tabs = if is_phone {
        2
    } else if width < NARROW {
        0
    } else {
        TABS
    };
    let more = if chosen >= tabs { names[chosen] } else { "More" };
    let with_arrow = format!("{more} ▾");
    names.splice(tabs.., [with_arrow.as_str()]);

    let mut right = part(bar, Layout::right_to_left(Align::Center));
    let tabs_width = segment_widths(&right, &names).iter().sum::<f32>() + 6.0;
    let last_place = bar.right() - tabs_width - if width < ROOMY { 108.0 } else { 236.0 };
    let middle = (bar.center().x - tabs_width / 2.0).max(bar.left() + 440.0).min(last_place).round();
    let (end_of_pickers, middle) = if is_phone { (bar.right(), bar.left()) } else { (middle - 6.0, middle) };
    pickers(
        state,
        &mut part(first_row.with_max_x(end_of_pickers), Layout::left_to_right(Align::Center)),
        commands,
    );
    if !state.hides_solvers {
        let ui = &mut part(bar.with_min_x(middle), Layout::left_to_right(Align::Center));
        let mut buttons = segments(ui, &names, Some(chosen.min(tabs)));
        commands.card(state, buttons.remove(tabs).accessible_name("More"), Card::Modes, |ui, commands| {
            for (name, command) in &modes[tabs..] {
                commands.named_item(state, ui, name, command.clone());
            }
        });
        for (tab, (_, command)) in buttons.into_iter().zip(&modes) {
            commands.on_click(tab, command.clone());
        }
    }
    ways_out(state, width >= ROOMY, &mut right, commands);
}

/// With the place of the present one.
fn modes(State { mode, experiment, .. }: &State) -> (Vec<(String, Command)>, usize) {
    let mut modes = Vec::from_iter(ModeKind::iter().map(|kind| (kind.to_string(), Command::Enter(kind))));
    let chosen = if experiment.is_shown { modes.len() } else { mode.kind() as usize };
    let is_hidden = experiment.running.is_some() && !experiment.is_shown;
    let name = if is_hidden { "Experiment (running)" } else { "Experiment" };
    modes.push((name.to_owned(), ExperimentCommand::Show.into()));
    (modes, chosen)
}

fn pickers(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let menu = icon_button(ui, icons::ICON_MENU, "Menu");
    commands.card(state, menu, Card::Menu, |ui, commands| menu::main(state, ui, commands));
    if state.experiment.is_shown {
        return;
    }
    let (name, has_method) = (&state.document.instance().name, state.mode.shows_runs());
    let room = ui.available_width() * if has_method { 0.45 } else { 1.0 };
    let instance = picker(ui, room, None, name, "Instance");
    let card = if state.view.card == Some(Card::Generator) { Card::Generator } else { Card::Instances };
    commands.card(state, instance, card, |ui, commands| gallery::show(state, card, ui, commands));

    if state.mode.kind() == ModeKind::Race {
        lineup::picker(state, ui, commands);
    } else if has_method {
        let (job, is_roomy) = (&state.job, ui.available_width() > 200.0);
        let swatch = dot(colour(palette(ui.ctx()).of_hue(state.hue())));
        let room = ui.available_width() - if is_roomy { 94.0 } else { 34.0 };
        let method = picker(ui, room, Some(swatch), &job.algorithm.title, "Method");
        commands.card(state, method, Card::Methods, |ui, commands| {
            let chosen = method::list(&state.document, Some(&job.algorithm), ui);
            chosen
                .into_iter()
                .for_each(|algorithm| commands.choose(Card::Methods, Command::UseAlgorithm(algorithm)));
        });
        let settings = match changes(job).len() {
            _ if !is_roomy => icon_button(ui, icons::ICON_TUNE, "Settings"),
            0 => quiet(ui, Button::new(RichText::new("Settings").weak())),
            changed => {
                quiet(ui, Button::new(bold(format!("Settings · {changed}")))).accessible_name("Settings")
            }
        };
        commands.card(state, settings, Card::Settings, |ui, commands| {
            commands.edit(job, Command::SetJob, |job, _| settings::form(job, state.document.instance(), ui))
        });
    }
}

/// A name that opens a list of others.
fn picker(ui: &mut Ui, room: f32, swatch: Option<RichText>, name: &str, label: &str) -> egui::Response {
    let mut button = Button::new((egui::AtomExt::atom_shrink(bold(name).size(HEADING), true), chevron()));
    if let Some(swatch) = swatch {
        button = button.left_text(swatch);
    }
    let shown = ui.scope(|ui| {
        ui.set_max_width(room);
        quiet(ui, button.gap(4.0).truncate())
    });
    shown.inner.accessible_name(format!("{label}: {name}"))
}

fn ways_out(state: &State, has_words: bool, ui: &mut Ui, commands: &mut Commands) {
    let entry = |ui: &mut Ui, name: &str, icon: MaterialIcon| match has_words {
        true => quiet(ui, Button::new(name)),
        false => icon_button(ui, icon, name),
    };
    let present = if has_words {
        button(ui, bold("Present"))
    } else {
        entry(ui, "Present", icons::ICON_PRESENT_TO_ALL)
    };
    commands.on_click(present, ViewCommand::Present);
    ui.add_space(if has_words { 6.0 } else { 0.0 });
    let export = entry(ui, "Export", icons::ICON_DOWNLOAD);
    commands.card(state, export, Card::Export, |ui, commands| menu::export(state, ui, commands));
    let lessons = entry(ui, "Lessons", icons::ICON_SCHOOL);
    commands.card(state, lessons, Card::Lessons, |ui, commands| lesson::menu(state, ui, commands));
}
