//! The runs on this instance, for comparing and for going back to.

use egui::{Align, AtomExt, Button, Layout, RichText, ScrollArea, Ui};

use crate::app::command::Command;
use crate::app::paint::colour;
use crate::app::study::{Listed, changes};
use crate::app::style::{bold, note};
use crate::app::{App, palette};
use crate::scene::{Colour, Palette};
use crate::trace::{Ending, Progress, Run, against_bound, gap, gap_in_words};
use crate::words::{count, short};

pub fn colour_of(listed: &Listed, palette: &Palette) -> Colour {
    palette.of_hue(listed.hue())
}

pub fn show(app: &App, ui: &mut Ui, commands: &mut Vec<Command>) {
    let study = &app.study;
    ui.horizontal(|ui| {
        ui.label(bold("Runs"));
        if study.runs.len() + study.opened_tours.len() > 0
            && ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.button("Clear")).inner.clicked()
        {
            commands.push(Command::ClearRuns);
        }
    });
    let palette = palette(ui.ctx());
    ScrollArea::vertical().auto_shrink(false).stick_to_bottom(true).show(ui, |ui| {
        let spacing = ui.spacing_mut();
        (spacing.item_spacing.y, spacing.icon_spacing, spacing.button_padding.x) = (1.0, 2.0, 3.0);
        for listed in &study.runs {
            let progress = &listed.run.progress;
            let length = progress.best.as_ref().map_or("–".to_owned(), |&(_, length)| short(length));
            let swatch = RichText::new("■").color(colour(colour_of(listed, &palette)));
            let row = Button::selectable(
                study.selected == Some(listed.number),
                (swatch, listed.label().atom_shrink(true)),
            )
            .right_text((remark(progress, study.bound(), &palette), bold(length)));
            if ui
                .add_sized([ui.available_width(), 22.0], row.truncate())
                .on_hover_text(format!("{}\n{}", listed.label(), details(&listed.run, study.bound())))
                .clicked()
            {
                commands.push(Command::SelectRun(listed.number));
            }
        }
        for (place, (name, figure)) in study.opened_tours.iter().enumerate() {
            let result = if figure.inspection.faults.is_empty() {
                let remark = study.bound().map(|bound| gap_remark(figure.length, bound, &palette));
                (remark.unwrap_or_default(), bold(short(figure.length)))
            } else {
                (RichText::default(), bold("broken").color(colour(palette.warning)))
            };
            let row = Button::selectable(std::sync::Arc::ptr_eq(figure, &study.viewer.figure), name)
                .right_text(result);
            commands.extend(
                ui.add_sized([ui.available_width(), 22.0], row.truncate())
                    .clicked()
                    .then_some(Command::ShowTour(place)),
            );
        }
        if study.runs.len() + study.opened_tours.len() < 2 {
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
    let now = run.progress.now;
    let mut lines = vec![format!(
        "{state} {}, {} work, {:.3} s",
        count(now.iteration as usize, "iteration"),
        now.work,
        now.seconds
    )];
    lines.extend(
        run.progress.bests.last().map(|best| format!("Best found in iteration {}", best.stamp.iteration)),
    );
    lines.extend(
        run.progress.best.as_ref().zip(bound).map(|(&(_, length), bound)| {
            format!("Length {}, {}", short(length), against_bound(length, bound))
        }),
    );
    lines.extend(changes(&run.job));
    lines.join("\n")
}
