//! The lanes of a race: for each its numbers, its map, its caption and its latest local optima.

use egui::{Align, Frame, Label, Layout, Margin, Panel, Rect, RichText, Ui, UiBuilder, vec2};

use super::charts::thumbnails;
use super::{caption, map, numbers};
use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::theme::{self, BODY, HEADING, MARGIN, TITLE, colours};
use crate::app::widgets::{bold, note, row};
use crate::scene::{Unit, pane_grid};
use crate::search::Pace;
use crate::state::charts::ChartKind;
use crate::state::description::{differences, lane_names};
use crate::state::document::RunEntry;
use crate::state::lineup::ExampleRace;
use crate::state::panes::Pane;
use crate::state::race::Race;
use crate::state::settings::Host;
use crate::state::standings::SEEDS;
use crate::state::{Command, State};
use crate::trace::Run;
use crate::words::{count, short};

/// A lower lane has smaller type, and neither the method's summary nor a filmstrip.
const TALL_LANE: f32 = 520.0;
/// A narrower one, or one in the column, has only its name, its length and its map.
const WIDE_LANE: f32 = 240.0;
/// In a narrower one, the summary would be cut short.
const SUMMARY_WIDTH: f32 = 340.0;
const FILMSTRIP: f32 = 86.0;
pub const FOOTER: f32 = 36.0;

pub fn lanes(state: &State, panes: &[Pane], memory: &mut map::Memory, ui: &mut Ui, commands: &mut Commands) {
    if let Some(race) = state.mode.race().filter(|_| !state.is_swapped() && state.host != Host::Embedded) {
        let frame = Frame::NONE.inner_margin(Margin::symmetric(MARGIN, 0));
        let panel = Panel::bottom("race").resizable(false).exact_size(FOOTER).frame(frame);
        panel.show(ui, |ui| ui.horizontal_centered(|ui| footer(state, race, ui, commands)));
    }
    let (room, entries) = (ui.available_rect_before_wrap(), state.shown_entries());
    let jobs = Vec::from_iter(entries.iter().map(|entry| &entry.run.job));
    let says_more = jobs.iter().any(|job| differences(job, &jobs).is_some());
    let (corners, size) = pane_grid(panes.len(), room.size().into());
    for (((pane, corner), entry), name) in panes.iter().zip(corners).zip(&entries).zip(lane_names(&jobs)) {
        let (cell, line) =
            (Rect::from_min_size(room.min + corner.into(), size.into()), colours(ui.ctx()).line);
        if corner[0] > 0.0 {
            ui.painter().vline(cell.left(), cell.y_range(), (1.0, line));
        }
        if corner[1] > 0.0 {
            ui.painter().hline(cell.x_range(), cell.top(), (1.0, line));
        }
        let ui = &mut ui.new_child(UiBuilder::new().id_salt(entry.number).max_rect(cell.shrink(1.0)));
        let lane = Lane { state, entry, pane, name, is_tall: size[1] >= TALL_LANE };
        if size[0] < WIDE_LANE || state.is_swapped() {
            lane.brief_heading(ui);
        } else {
            let inset = Frame::NONE.inner_margin(Margin { top: 10, ..Margin::symmetric(MARGIN, 0) });
            inset.show(ui, |ui| {
                (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (0.0, 18.0);
                lane.heading(ui);
                if lane.is_tall && size[0] >= SUMMARY_WIDTH || says_more {
                    lane.method(differences(&entry.run.job, &jobs), ui);
                }
            });
            lane.beneath_map(ui, commands);
        }
        map::show(state, pane, memory, ui, commands);
    }
}

struct Lane<'a> {
    state: &'a State,
    entry: &'a RunEntry,
    pane: &'a Pane,
    name: String,
    is_tall: bool,
}

impl Lane<'_> {
    fn name(&self, size: f32, ui: &mut Ui) {
        let name = bold(&self.name).size(size).color(colour(palette(ui.ctx()).of_hue(self.pane.hue)));
        ui.add(Label::new(name).truncate());
    }

    fn brief_heading(&self, ui: &mut Ui) {
        let best = self.entry.run.shown_best().map(|best| format!("best {}", short(best)));
        ui.horizontal(|ui| {
            ui.add_space(4.0);
            self.name(BODY, ui);
            ui.add(Label::new(RichText::new(best.unwrap_or_default()).small().weak()).truncate());
        });
    }

    fn heading(&self, ui: &mut Ui) {
        let (run, is_large) = (&self.entry.run, self.state.view.is_presenting && self.is_tall);
        let for_phases = (ui.available_width() - 96.0).min(300.0);
        let phases = |ui: &mut Ui| {
            ui.allocate_ui(vec2(for_phases, 24.0), |ui| {
                numbers::phases(&run.job.algorithm, Some(run), self.pane.hue, ui)
            });
        };
        row(ui, phases, |ui| self.name(if self.is_tall { TITLE } else { HEADING }, ui));

        let (size, small) = match (is_large, self.is_tall) {
            (true, _) => (theme::PRESENTED_LENGTH, TITLE),
            (_, true) => (theme::LENGTH, HEADING),
            _ => (TITLE + 4.0, BODY),
        };
        let (size, small) =
            (size.min(ui.available_width() / 9.5).round(), small.min(ui.available_width() / 27.0).round());
        let best = run
            .shown_best()
            .map_or(if self.pane.figure.is_partial() { "" } else { "no tour yet" }.to_owned(), |best| {
                format!("best {}", short(best))
            });
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), 1.25 * size),
            Layout::left_to_right(Align::Center),
            |ui| {
                let progress = |ui: &mut Ui| drop(ui.label(RichText::new(progress(run)).size(small).weak()));
                egui::Sides::new().height(1.25 * size).shrink_left().truncate().show(
                    ui,
                    |ui| {
                        numbers::length(&self.pane.loaded.instance, &self.pane.figure, size, ui);
                        if self.pane.figure.is_partial() {
                            ui.label(RichText::new("partial").size(small).weak());
                        }
                        ui.label(bold(best).size(small).weak());
                    },
                    progress,
                );
            },
        );
    }

    /// What sets this lane's settings apart, or else what its method does. All lanes take the same height.
    fn method(&self, differences: Option<String>, ui: &mut Ui) {
        let size = if self.state.view.is_presenting && self.is_tall { HEADING } else { BODY };
        let summary = if ui.available_width() < 0.9 * SUMMARY_WIDTH {
            ""
        } else {
            self.entry.run.job.algorithm.summary
        };
        let (_, rect) =
            ui.allocate_space(vec2(ui.available_width(), if self.is_tall { 2.6 } else { 1.3 } * size));
        let ui = &mut ui.new_child(UiBuilder::new().max_rect(rect));
        if differences.is_none() {
            ui.set_opacity(0.72);
        }
        caption::show(
            &differences.map_or(summary.to_owned(), |it| format!("Its own settings. {it}")),
            size,
            ui,
        );
    }

    fn beneath_map(&self, ui: &mut Ui, commands: &mut Commands) {
        let strip = |name: &str, height: f32| {
            let frame = Frame::NONE.inner_margin(Margin::symmetric(MARGIN, 0));
            let panel = Panel::bottom(egui::Id::unique((name, self.entry.number))).frame(frame);
            panel.resizable(false).show_separator_line(false).exact_size(height.round())
        };
        if self.is_tall
            && self.state.host != Host::Embedded
            && self.state.charts().contains(&ChartKind::Filmstrip)
        {
            strip("filmstrip", FILMSTRIP)
                .show(ui, |ui| thumbnails::filmstrip(self.state, &[self.entry], ui, commands));
        }
        let size =
            if self.is_tall && self.state.view.is_presenting { theme::PRESENTED_CAPTION } else { HEADING };
        strip("caption", caption::height(size)).show(ui, |ui| {
            // The step that the clock has stopped for is the one to read.
            ui.set_opacity(if self.pane.is_between_steps { 0.62 } else { 1.0 });
            let is_unstarted = self.entry.run.has_cursor() && self.entry.run.moment().is_none();
            caption::show(if is_unstarted { "Ready to start." } else { &self.pane.figure.caption }, size, ui)
        });
    }
}

fn progress(run: &Run) -> String {
    let iteration = run.shown_stamp().map_or(0, |stamp| stamp.iteration);
    if run.is_at_end() { count(iteration as usize, "iteration") } else { format!("iteration {iteration}") }
}

/// What a race against an outside method goes by, with the other choice if its steps allow one.
fn pace(state: &State, race: &Race, ui: &mut Ui, commands: &mut Commands) {
    let (clock, is_timed) = (race.time(&state.document).work, race.pace(&state.document).is_timed());
    let mut outside = race.runs(&state.document).filter_map(|run| run.job.algorithm.steps.as_ref());
    if outside.all(|steps| steps.given.seconds) {
        let other = if is_timed { "Race by iterations" } else { "Race by seconds" };
        commands.button(ui, other, Command::RaceBySeconds(!is_timed));
    }
    let level = match is_timed {
        true => format!("Equal time: {:.3} s", clock as f64 / Pace::TICKS_PER_SECOND),
        false => format!("Equal iterations: {clock}"),
    };
    note(ui, level);
}

/// What the clock says, and at the end the offer to repeat.
fn footer(state: &State, race: &Race, ui: &mut Ui, commands: &mut Commands) {
    let document = &state.document;
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if race.pace(document) != Pace::Work {
            pace(state, race, ui, commands);
        } else if race.is_over(document) && state.chart() != Some(ChartKind::Seeds) {
            commands.button(ui, format!("Repeat with {SEEDS} seeds"), Command::RepeatRace);
            ui.label("One race proves nothing.");
        } else if race.runs(document).all(Run::has_cursor) {
            note(ui, format!("Equal work: {} moves priced", Unit::Count.value(race.clock as f64)));
        } else {
            note(ui, "Each lane shows its best tour.");
        }
        let is_lecture = race.runs(document).map(|run| &run.job.algorithm.name).eq(["grasp", "ils"]);
        if is_lecture && ExampleRace::on(document.instance()).is_none() && ui.available_width() > 260.0 {
            commands.button(ui, "An example where they differ", Command::RaceGraspAndIls);
        }
        let seeds = || race.runs(document).filter(|run| !run.job.is_outside()).map(|run| run.job.seed);
        let seed = seeds().next().filter(|&first| seeds().all(|seed| seed == first));
        let seed = seed.map(|seed| format!("Seed {seed}. "));
        // It would give away what a lesson asks.
        let example = ExampleRace::on(document.instance()).filter(|_| state.lessons.open.is_none());
        let comment = example.map_or("", |_| &document.instance().comment);
        let text = seed.unwrap_or_default() + comment.split_inclusive(". ").next().unwrap_or_default();
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let label = ui.add(Label::new(RichText::new(text).small().weak()).truncate());
            if !comment.is_empty() {
                label.on_hover_text(comment);
            }
        });
    });
}
