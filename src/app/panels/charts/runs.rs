//! The runs on this instance, for comparing and for going back to.

use egui::{Align, AtomExt, Button, Layout, RichText, ScrollArea, Ui};

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::widgets::{bold, note};
use crate::scene::Palette;
use crate::search::gap::{against_bound, gap, gap_in_words};
use crate::state::Command;
use crate::state::description::changes;
use crate::state::document::Document;
use crate::trace::{Ending, Progress, Run};
use crate::words::{count, short};

pub fn show(document: &Document, ui: &mut Ui, commands: &mut Commands) {
    let (palette, bound) = (palette(ui.ctx()), document.bound());
    let rows = document.runs.len() + document.opened_tours.len();
    ui.horizontal(|ui| {
        ui.label(bold("Runs"));
        if rows > 0 {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                commands.button(ui, "Clear", Command::ClearRuns)
            });
        }
    });
    ScrollArea::vertical().auto_shrink(false).stick_to_bottom(true).show(ui, |ui| {
        let spacing = ui.spacing_mut();
        (spacing.item_spacing.y, spacing.icon_spacing, spacing.button_padding.x) = (1.0, 2.0, 3.0);
        let mut add = |row: Button, command| {
            commands.on_click(ui.add_sized([ui.available_width(), 22.0], row.truncate()), command)
        };
        for entry in &document.runs {
            let progress = &entry.run.progress;
            let length = progress.best.as_ref().map_or("–".to_owned(), |&(_, length)| short(length));
            let swatch = RichText::new("■").color(colour(palette.of_hue(entry.hue())));
            let row = Button::selectable(
                document.selected == Some(entry.number),
                (swatch, entry.label().atom_shrink(true)),
            );
            let row = row.right_text((remark(progress, bound, &palette), bold(length)));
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
fn remark(progress: &Progress, bound: Option<f64>, palette: &Palette) -> RichText {
    match progress.best.as_ref().zip(bound) {
        Some((&(_, length), bound)) => gap_remark(length, bound, palette),
        None => RichText::new(format!("{:.2} s ", progress.now.seconds)).small().weak(),
    }
}

fn details(run: &Run, bound: Option<f64>) -> String {
    let state = match run.ending {
        None => "So far",
        Some(Ending::Finished) => "Finished after",
        Some(_) => "Stopped after",
    };
    let Progress { now, bests, best, .. } = &run.progress;
    let iterations = count(now.iteration as usize, "iteration");
    let mut lines = vec![format!("{state} {iterations}, {} work, {:.3} s", now.work, now.seconds)];
    lines.extend(bests.last().map(|best| format!("Best found in iteration {}", best.stamp.iteration)));
    if let Some((&(_, length), bound)) = best.as_ref().zip(bound) {
        lines.push(format!("Length {}, {}", short(length), against_bound(length, bound)));
    }
    lines.extend(changes(&run.job));
    lines.join("\n")
}
