//! A race: its line-up, its lanes, and its results over many seeds.

use egui::{Button, Frame, Grid, Panel, Rect, Ui, UiBuilder};

use super::{caption, map, method, numbers};
use crate::app::commands::Commands;
use crate::app::widgets::{bold, chevron, note, quiet};
use crate::scene::pane_layout;
use crate::solver::Job;
use crate::state::Command;
use crate::state::State;
use crate::state::description::{changes, label};
use crate::state::document::Document;
use crate::state::panes::Pane;
use crate::state::race::{MAX_LANES, Race};
use crate::state::settings::Card;
use crate::state::standings::SEEDS;
use crate::words::short;

pub fn picker(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let button = quiet(ui, Button::new((bold("Line-up"), chevron()))).accessible_name("Line-up");
    commands.card(state, button, Card::Methods, |ui, commands| line_up(state, ui, commands));
}

pub fn lanes(state: &State, panes: &[Pane], memory: &mut map::Memory, ui: &mut Ui, commands: &mut Commands) {
    if let Some(race) = state.mode.race() {
        let panel = Panel::bottom("race").resizable(false).frame(Frame::NONE.inner_margin(8));
        panel.show(ui, |ui| summary(race, &state.document, ui, commands));
    }
    let room = ui.available_rect_before_wrap();
    let (corners, size) = pane_layout(panes.len(), room.size().into());
    for ((pane, corner), entry) in panes.iter().zip(corners).zip(state.shown_entries()) {
        let rect = Rect::from_min_size(room.min + corner.into(), size.into()).shrink(8.0);
        let ui = &mut ui.new_child(UiBuilder::new().id_salt(entry.number).max_rect(rect));
        ui.label(bold(&pane.title));
        numbers::phases(&entry.run.job.algorithm, Some(&entry.run), pane.hue, ui);
        let strip = Panel::bottom("caption").resizable(false).frame(Frame::NONE).exact_size(56.0);
        strip.show(ui, |ui| caption::show(&pane.figure.caption, caption::size(state), ui));
        map::show(state, pane, memory, ui, commands);
    }
}

fn line_up(State { lineup, job: form, document, .. }: &State, ui: &mut Ui, commands: &mut Commands) {
    commands.button(ui, "GRASP against ILS", Command::RaceGraspAndIls);
    note(ui, "Or line up two to four.");
    commands.edit(lineup, Command::SetLineup, |edited, commands| {
        for (place, job) in lineup.iter().enumerate() {
            ui.horizontal(|ui| {
                if ui.small_button("×").accessible_name(format!("Remove lane {}", place + 1)).clicked() {
                    edited.remove(place);
                }
                ui.label(label(job))
                    .on_hover_text([vec![job.algorithm.title.to_owned()], changes(job)].concat().join("\n"));
            });
        }
        commands.button_if(ui, lineup.len() >= 2, "Line up", Command::StartRace);
        if let Some(algorithm) =
            method::list(document.instance(), None, ui).filter(|_| lineup.len() < MAX_LANES)
        {
            edited.push(Job { seed: form.seed, limits: form.limits, ..Job::new(algorithm) });
        }
    });
}

/// Beneath the maps: the clock, and at the end the offer to repeat.
fn summary(race: &Race, document: &Document, ui: &mut Ui, commands: &mut Commands) {
    if let Some(standings) = &race.standings {
        ui.spacing_mut().interact_size.y = 14.0;
        Grid::new("standings").spacing([18.0, 0.0]).show(ui, |ui| {
            for title in [&format!("Over {SEEDS} seeds"), "mean", "best", "sole wins"] {
                ui.label(bold(title));
            }
            for (entry, standing) in race.lanes(document).zip(standings) {
                ui.end_row();
                let name = entry.label().split(',').next().unwrap_or_default().to_owned();
                let [mean, best] = mean_and_best(&standing.lengths);
                for cell in [name, mean, best, standing.wins.to_string()] {
                    ui.label(cell);
                }
            }
        });
    } else if race.repeating.is_open() {
        ui.label(format!("Repeating with {SEEDS} seeds…"));
    } else if race.is_over(document) {
        ui.horizontal(|ui| {
            ui.label("One race proves nothing.");
            commands.button(ui, format!("Repeat with {SEEDS} seeds"), Command::RepeatRace);
        });
    } else if race.runs(document).any(|run| !run.has_cursor()) {
        ui.label("At full speed, each lane shows its best tour.");
    } else {
        ui.label(format!("Each lane has priced up to {} moves.", race.clock));
    }
}

fn mean_and_best(lengths: &[f64]) -> [String; 2] {
    let Some(best) = lengths.iter().copied().reduce(f64::min) else {
        return ["no tour".into(), "–".into()];
    };
    let mean = short(lengths.iter().sum::<f64>() / lengths.len() as f64);
    let with_count = format!("{mean} ({} found)", lengths.len());
    [if lengths.len() < SEEDS as usize { with_count } else { mean }, short(best)]
}
