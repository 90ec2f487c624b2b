//! The picker of a race: its lanes with their settings, and the races that come with the examples.

use egui::text::LayoutJob;
use egui::{AtomExt, Button, DragValue, FontId, Frame, Id, RichText, TextFormat, Ui, vec2};
use egui_material_icons::icons;

use super::{method, settings};
use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::theme::{BODY, HEADING, colours};
use crate::app::widgets::{
    bold, bold_font, button, chevron, dot, enabled, field, icon, icon_button, note, quiet, row, section,
    set_width,
};
use crate::solver::Job;
use crate::state::description::{differences, lane_names};
use crate::state::lineup::EXAMPLE_RACES;
use crate::state::race::MAX_LANES;
use crate::state::settings::Card;
use crate::state::{Command, State};

/// What the card shows.
#[derive(Clone, Copy, Default)]
enum Page {
    #[default]
    Lanes,
    Settings(usize),
    /// The method for this lane, or for one more.
    Method(usize),
}

pub fn picker(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let label = Button::new((names(state, ui).atom_shrink(true), chevron())).gap(4.0).truncate();
    let (button, id) = (quiet(ui, label).accessible_name("Line-up"), Id::unique("page of the line-up"));
    let is_open = state.view.card == Some(Card::Methods);
    let mut page = ui.data(|data| data.get_temp(id)).filter(|_| is_open).unwrap_or_default();
    commands.card(state, button, Card::Methods, |ui, commands| {
        commands.edit(&state.lineup, Command::SetLineup, |lineup, commands| {
            card(state, lineup, &mut page, ui, commands)
        })
    });
    ui.data_mut(|data| data.insert_temp(id, page));
}

fn hue(state: &State, lane: usize, ui: &Ui) -> egui::Color32 {
    let hue = state.shown_entries().get(lane).map(|entry| colour(palette(ui.ctx()).of_hue(entry.hue())));
    hue.unwrap_or(colours(ui.ctx()).muted)
}

/// As in "GRASP against ILS".
fn names(state: &State, ui: &Ui) -> LayoutJob {
    let (mut text, names) = (LayoutJob::default(), lane_names(&Vec::from_iter(&state.lineup)));
    let between = TextFormat::simple(FontId::proportional(HEADING), colours(ui.ctx()).muted);
    for (lane, name) in names.iter().enumerate() {
        if lane > 0 {
            text.append(if names.len() == 2 { " against " } else { ", " }, 0.0, between.clone());
        }
        text.append(name, 0.0, TextFormat::simple(bold_font(HEADING), hue(state, lane, ui)));
    }
    text
}

fn card(state: &State, lineup: &mut Vec<Job>, page: &mut Page, ui: &mut Ui, commands: &mut Commands) {
    let (instance, shown) = (state.document.instance(), *page);
    if !matches!(shown, Page::Lanes) {
        let back = Button::new((icon(icons::ICON_CHEVRON_LEFT), "All lanes")).gap(2.0);
        if quiet(ui, back).accessible_name("All lanes").clicked() {
            *page = Page::Lanes;
        }
        ui.add_space(4.0);
    }
    match shown {
        Page::Settings(lane) if lane < lineup.len() => settings::form(&mut lineup[lane], instance, ui),
        Page::Method(lane) => {
            let old = lineup.get(lane).map(|job| job.algorithm.clone());
            if let Some(algorithm) = method::list(&state.document, old.as_deref(), ui) {
                let like = lineup.get(lane).into_iter().chain(&*lineup).find(|job| !job.is_outside());
                let job = Job { threads: 1, ..like.unwrap_or(&state.job).with_method(algorithm) };
                let replaced = lane.min(lineup.len())..(lane + 1).min(lineup.len());
                lineup.splice(replaced, [job]);
                *page = Page::Lanes;
            }
        }
        _ => {
            set_width(ui, 400.0);
            Frame::NONE.inner_margin(8).show(ui, |ui| lanes(state, lineup, page, ui));
            ui.separator();
            examples(ui, commands);
        }
    }
}

fn lanes(state: &State, lineup: &mut Vec<Job>, page: &mut Page, ui: &mut Ui) {
    ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
    section(ui, "LANES");
    let all = Vec::from_iter(&state.lineup);
    for (lane, job) in all.iter().enumerate() {
        let (number, swatch, mut changes_method) = (lane + 1, dot(hue(state, lane, ui)), false);
        let controls = |ui: &mut Ui| {
            let remove = |ui: &mut Ui| icon_button(ui, icons::ICON_CLOSE, &format!("Remove lane {number}"));
            if enabled(ui, all.len() > 2, remove).on_hover_text("Remove").clicked() {
                lineup.remove(lane);
            }
            if button(ui, "Settings").accessible_name(format!("Settings of lane {number}")).clicked() {
                *page = Page::Settings(lane);
            }
        };
        row(ui, controls, |ui| {
            let name = Button::new((swatch, bold(&job.algorithm.title).atom_shrink(true), chevron()));
            changes_method =
                quiet(ui, name.truncate()).accessible_name(format!("Method of lane {number}")).clicked();
        });
        if changes_method {
            *page = Page::Method(lane);
        }
        if let Some(differences) = differences(job, &all) {
            let indent = egui::Margin { left: 28, bottom: 4, ..Default::default() };
            Frame::NONE.inner_margin(indent).show(ui, |ui| note(ui, differences));
        }
    }
    if enabled(ui, all.len() < MAX_LANES, |ui| button(ui, "Add a lane")).clicked() {
        *page = Page::Method(all.len());
    }
    let first = lineup.iter().find(|job| !job.is_outside()).map_or(1, |job| job.seed);
    let mut seed = first;
    field(ui, "Seed of all lanes", "The same seed gives the same race.", |ui| {
        if button(ui, "Next").clicked() {
            seed = seed.wrapping_add(1);
        }
        ui.add(DragValue::new(&mut seed))
    });
    if seed != first {
        lineup.iter_mut().filter(|job| !job.is_outside()).for_each(|job| job.seed = seed);
    }
}

fn examples(ui: &mut Ui, commands: &mut Commands) {
    Frame::NONE.inner_margin(8).show(ui, |ui| section(ui, "EXAMPLES CHOSEN TO SHOW THAT"));
    for race in &EXAMPLE_RACES {
        let row = Button::new(race.point)
            .right_text(RichText::new(race.example).size(BODY).weak())
            .min_size(vec2(ui.available_width(), 28.0));
        if quiet(ui, row).accessible_name(race.point).clicked() {
            commands.choose(Card::Methods, Command::OpenRace(race));
        }
    }
}
