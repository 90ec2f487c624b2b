//! The form for one of a plan's methods, or a grid of them.

use egui::{Button, Ui};

use super::fields::{budget, lines, optional, optional_text, reductions, text};
use crate::app::widgets::{menu_button, note, quiet};
use crate::experiment::{Argument, Entry, Plan};
use crate::solver::{self};
use crate::words::list;

pub fn in_words(entry: &Entry) -> String {
    let name = entry.label.as_deref().or(entry.name.as_deref()).unwrap_or("No label yet");
    let parameters: Vec<&String> = entry.parameter_names().collect();
    match entry.command {
        Some(_) => format!("{name}: another program"),
        None if parameters.is_empty() || entry.label.is_some() => name.to_owned(),
        None => format!("{name}: {}", list(parameters)),
    }
}

pub fn add(plan: &mut Plan, ui: &mut Ui) {
    menu_button(ui, "Add a method", |ui| {
        let label = Some("mine".to_owned());
        let outside = [
            (
                "Another program",
                Entry { command: Some(Vec::new()), label: label.clone(), ..Entry::default() },
            ),
            ("A folder of tours", Entry { tours: Some(String::new()), label, ..Entry::default() }),
        ];
        plan.algorithms.extend(
            outside
                .into_iter()
                .filter(|(name, _)| quiet(ui, Button::new(*name)).clicked())
                .map(|(_, entry)| entry),
        );
        ui.separator();
        let chosen = solver::all().filter(|algorithm| {
            quiet(ui, Button::new(&algorithm.title)).on_hover_text(algorithm.summary).clicked()
        });
        plan.algorithms.extend(chosen.map(|algorithm| algorithm.name.to_owned().into()));
    });
}

pub fn form(entry: &mut Entry, ui: &mut Ui) {
    optional_text(
        ui,
        "Label",
        "Its name in tables and figures.",
        entry.name.as_deref().unwrap_or(""),
        &mut entry.label,
    );
    if let Some(words) = &mut entry.command {
        let tooltip = "It is given {instance}, {seed}, {time_limit} and {output} where you write those, or else at the end. With {steps}, it has curves.";
        let typed = lines(
            ui,
            "Command, one argument a line",
            tooltip,
            &Vec::from_iter(words.iter().map(|word| word.0.as_str())),
        );
        typed.into_iter().for_each(|typed| *words = typed.into_iter().map(Argument).collect());
        let tooltip = "Such as the modules that it imports. When one changes, its runs are made again.";
        let depends = Vec::from_iter(entry.depends.iter().map(String::as_str));
        entry.depends =
            lines(ui, "Files that it depends on", tooltip, &depends).unwrap_or(entry.depends.clone());
    }
    if let Some(folder) = &mut entry.tours {
        let tooltip = "It holds times.csv, and a file INSTANCE.SEED.tour for each run.";
        text(ui, "Tours", tooltip, "a folder", folder.clone()).into_iter().for_each(|typed| *folder = typed);
    }
    let declared = entry
        .name
        .as_deref()
        .and_then(|name| solver::find(name).ok())
        .map_or(&[][..], |algorithm| algorithm.parameters);
    if !declared.is_empty() {
        note(ui, "Give a parameter several values, with spaces between, to compare them.");
    }
    for declared in declared {
        let tooltip = format!("{}\n\nIt is {}.", declared.meaning, declared.range());
        parameter(entry, declared.name, [declared.label, &tooltip, &declared.shown(declared.default())], ui);
    }
    let names = entry.parameter_names();
    let others: Vec<String> =
        names.filter(|name| declared.iter().all(|known| known.name != *name)).cloned().collect();
    others
        .iter()
        .for_each(|name| parameter(entry, name, [name, "A parameter that the plan's file gave.", ""], ui));
    optional(ui, "Own seeds", "For this method alone.", &mut entry.seeds, 1, 1..=1_000_000);
    if entry.iterations.or(entry.work).is_some() || entry.time_limit.is_some() {
        note(ui, "Its own budget:");
        budget([&mut entry.iterations, &mut entry.work], &mut entry.time_limit, ui);
    }
    if entry.reduce.is_some() {
        reductions(&mut entry.reduce, ui);
    }
}

/// No value leaves it at its default, one sets it, and several make a grid.
fn parameter(entry: &mut Entry, name: &str, [label, tooltip, usual]: [&str; 3], ui: &mut Ui) {
    let set = entry.set.0.iter().filter(|(key, _)| key == name).map(|(_, value)| value);
    let grid = entry.grid.0.iter().filter(|(key, _)| key == name).flat_map(|(_, values)| values);
    let current = Vec::from_iter(set.chain(grid).map(|value| value.0.as_str())).join(" ");
    let Some(typed) = text(ui, label, tooltip, usual, current) else { return };
    let values: Vec<Argument> =
        typed.split_whitespace().map(|value| Argument(value.trim_end_matches(',').to_owned())).collect();
    entry.set.0.retain(|(key, _)| key != name);
    entry.grid.0.retain(|(key, _)| key != name);
    match values.as_slice() {
        [] => {}
        [only] => entry.set.0.push((name.to_owned(), only.clone())),
        _ => entry.grid.0.push((name.to_owned(), values)),
    }
}
