//! The line-up of a race, and its results over many seeds.

use egui::{Button, Grid, Ui};

use crate::app::commands::Commands;
use crate::app::style::{bold, heading, note};
use crate::solver::Job;
use crate::state::Command;
use crate::state::description::{changes, label};
use crate::state::document::Document;
use crate::state::race::{MAX_LANES, Race};
use crate::state::standings::SEEDS;
use crate::words::short;

pub fn show(lineup: &Vec<Job>, form: &Job, ui: &mut Ui, commands: &mut Commands) {
    heading(ui, "Race");
    commands.button(ui, "GRASP against ILS", Command::RaceGraspAndIls);
    note(ui, "Or line up two to four from the form below.");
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
        ui.horizontal(|ui| {
            if ui.add_enabled(lineup.len() < MAX_LANES, Button::new("Add this method")).clicked() {
                edited.push(form.clone());
            }
            commands.button_if(ui, lineup.len() >= 2, "Line up", Command::StartRace);
        });
    });
}

/// Beneath the maps: the clock, and at the end the offer to repeat.
pub fn summary(race: &Race, document: &Document, ui: &mut Ui, commands: &mut Commands) {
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
