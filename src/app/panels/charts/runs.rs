//! The runs on this instance, for comparing and for going back to.

use egui::{AtomExt, Button, Frame, Panel, RichText, ScrollArea, Ui};

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::theme::CONTROL;
use crate::app::widgets::{bold, button, dot, note, quiet};
use crate::model::Part;
use crate::scene::Palette;
use crate::scene::chart::RunSoFar;
use crate::search::gap::{against_bound, gap, gap_in_words};
use crate::state::Command;
use crate::state::description::changes;
use crate::state::document::Document;
use crate::trace::{Ending, Run};
use crate::words::{count, short};

pub fn show(document: &Document, ui: &mut Ui, commands: &mut Commands) {
    let (palette, bound) = (palette(ui.ctx()), document.bound());
    let rows = document.runs.len() + document.opened_tours.len();
    if rows > 0 {
        let panel = Panel::bottom("beneath the runs").resizable(false).show_separator_line(false);
        panel.frame(Frame::NONE).show(ui, |ui| {
            ui.horizontal(|ui| {
                if rows + usize::from(!document.own_tour.is_empty()) > 1
                    && !document.instance().has(Part::Columns)
                {
                    commands.on_click(button(ui, "Compare two"), Command::Compare(None));
                }
                commands.on_click(quiet(ui, Button::new(RichText::new("Clear").weak())), Command::ClearRuns)
            })
        });
    }
    ScrollArea::vertical().auto_shrink(false).stick_to_bottom(true).show(ui, |ui| {
        let spacing = ui.spacing_mut();
        (spacing.item_spacing.y, spacing.icon_spacing, spacing.button_padding.x) = (1.0, 6.0, 6.0);
        let mut add = |row: Button, command| {
            commands.on_click(ui.add_sized([ui.available_width(), CONTROL], row.truncate()), command)
        };
        for entry in &document.runs {
            let length = entry.run.shown_best().map_or("–".to_owned(), short);
            let swatch = dot(colour(palette.of_hue(entry.hue())));
            let row = Button::selectable(
                document.selected == Some(entry.number),
                (swatch, entry.label().atom_shrink(true)),
            );
            let row = row.right_text((remark(&entry.run, bound, &palette), bold(length)));
            add(row, Command::SelectRun(entry.number)).on_hover_text(format!(
                "{}\n{}",
                entry.label(),
                details(&entry.run, bound)
            ));
        }
        for (place, (name, figure)) in document.opened_tours.iter().enumerate() {
            let result = if figure.inspection.faults.is_empty() {
                let remark = bound.map(|bound| gap_remark(figure.length, bound, &palette));
                (remark.unwrap_or_default(), bold(short(figure.length)))
            } else {
                (RichText::default(), bold("broken").color(colour(palette.warning)))
            };
            let is_shown = std::sync::Arc::ptr_eq(figure, &document.viewer.figure);
            add(Button::selectable(is_shown, name).right_text(result), Command::ShowTour(place));
        }
        if rows < 2 {
            ui.add_space(4.0);
            note(ui, "Runs stay here and in the plot. Choose another method and run again to compare them.");
        }
    });
}

fn gap_remark(length: f64, bound: f64, palette: &Palette) -> RichText {
    match gap(length, bound) {
        0.0 => RichText::new("✓ optimal ").small().color(colour(palette.covered)),
        gap => RichText::new(format!("gap {} ", gap_in_words(gap))).small().weak(),
    }
}

/// The gap to the bound if there is one, or else the time.
fn remark(run: &Run, bound: Option<f64>, palette: &Palette) -> RichText {
    match run.shown_best().zip(bound) {
        Some((length, bound)) => gap_remark(length, bound, palette),
        None if run.job.algorithm.steps.as_ref().is_some_and(|steps| !steps.given.seconds) => {
            RichText::default()
        }
        None => {
            RichText::new(format!("{:.2} s ", run.shown_stamp().unwrap_or_default().seconds)).small().weak()
        }
    }
}

fn details(run: &Run, bound: Option<f64>) -> String {
    let state = match run.ending {
        _ if run.has_cursor() && !run.is_at_end() => "So far",
        None => "So far",
        Some(Ending::Finished) => "Finished after",
        Some(_) => "Stopped after",
    };
    let now = run.shown_stamp().unwrap_or_default();
    let best = RunSoFar::of(run).and_then(|run| run.samples(|progress| &progress.bests).last());
    let iterations = count(now.iteration as usize, "iteration");
    let unit = if run.job.is_outside() { "steps" } else { "work" };
    let mut lines = vec![format!("{state} {iterations}, {} {unit}, {:.3} s", now.work, now.seconds)];
    lines.extend(best.map(|best| format!("Best found in iteration {}", best.stamp.iteration)));
    if let Some((length, bound)) = run.shown_best().zip(bound) {
        lines.push(format!("Length {}, {}", short(length), against_bound(length, bound)));
    }
    lines.extend(changes(&run.job));
    lines.join("\n")
}
