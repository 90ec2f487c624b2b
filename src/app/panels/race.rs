//! The line-up of a race, and its results over many seeds.

use egui::{Button, Grid, Ui};

use crate::app::App;
use crate::app::command::Command;
use crate::app::race::{MOST_LANES, Repeats, SEEDS};
use crate::app::study::{changes, label_of};
use crate::app::style::{bold, note};
use crate::words::short;

pub fn show(app: &mut App, ui: &mut Ui, commands: &mut Vec<Command>) {
    ui.add_space(6.0);
    ui.label(bold("Race").size(15.0));
    if ui.button("GRASP against ILS").clicked() {
        commands.push(Command::RaceGraspAndIls);
    }
    note(ui, "Or line up two to four from the form below.");
    let mut removed = None;
    for (place, job) in app.lineup.iter().enumerate() {
        ui.horizontal(|ui| {
            if ui.small_button("×").accessible_name(format!("Remove lane {}", place + 1)).clicked() {
                removed = Some(place);
            }
            ui.label(label_of(job))
                .on_hover_text([vec![job.algorithm.title.to_owned()], changes(job)].concat().join("\n"));
        });
    }
    removed.map(|place| app.lineup.remove(place));
    ui.horizontal(|ui| {
        if ui.add_enabled(app.lineup.len() < MOST_LANES, Button::new("Add this method")).clicked() {
            app.lineup.push(app.job.clone());
        }
        if ui.add_enabled(app.lineup.len() >= 2, Button::new("Line up")).clicked() {
            commands.push(Command::StartRace);
        }
    });
}

/// Beneath the maps: the clock, and at the end the offer to repeat.
pub fn summary(app: &mut App, ui: &mut Ui) {
    let Some(race) = &app.study.race else { return };
    match &race.repeats {
        Some(Repeats::Done(standings)) => {
            ui.spacing_mut().interact_size.y = 14.0;
            Grid::new("standings").spacing([18.0, 0.0]).show(ui, |ui| {
                for title in [format!("Over {SEEDS} seeds"), "mean".into(), "best".into(), "sole wins".into()]
                {
                    ui.label(bold(title));
                }
                for (listed, standing) in app.study.lanes().zip(standings) {
                    ui.end_row();
                    let name = listed.label().split(',').next().unwrap_or_default().to_owned();
                    let [mean, best] = mean_and_best(&standing.lengths);
                    for cell in [name, mean, best, standing.wins.to_string()] {
                        ui.label(cell);
                    }
                }
            });
        }
        Some(Repeats::Running { .. }) => drop(ui.label(format!("Repeating with {SEEDS} seeds…"))),
        None if app.study.race_is_over() => {
            ui.horizontal(|ui| {
                ui.label("One race proves nothing.");
                if ui.button(format!("Repeat with {SEEDS} seeds")).clicked() {
                    app.study.repeat_race(&app.wake);
                }
            });
        }
        None if app.study.lanes().any(|listed| !listed.run.has_cursor()) => {
            drop(ui.label("At full speed, each lane shows its best tour."))
        }
        None => drop(ui.label(format!("Each lane has priced up to {} moves.", race.clock))),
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
