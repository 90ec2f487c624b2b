//! Tours in small: the filmstrip, where a click goes to that moment, and a population, where it shows that tour.

use std::hash::Hash;
use std::sync::Arc;

use egui::{CursorIcon, Rect, Response, Role, Sense, StrokeKind, Ui, WidgetInfo, vec2};

use super::chart;
use crate::app::commands::Commands;
use crate::app::paint::{paint, palette};
use crate::app::theme::colours;
use crate::app::widgets::{bold, note, show_focus};
use crate::scene::Figure;
use crate::scene::chart::{RunSoFar, Thumbnail, Thumbnails};
use crate::state::document::{Document, RunEntry};
use crate::state::{Command, State, charts};
use crate::trace::Visit;
use crate::words::{count, short};

/// A row for each of these runs, in the room that is left. One row needs a height of about 80.
pub fn filmstrip(state: &State, entries: &[&RunEntry], ui: &mut Ui, commands: &mut Commands) {
    let of_run = |entry: &&RunEntry| (entry.hue(), RunSoFar::of(&entry.run).map(|run| version(run.visits())));
    let strip = chart::cached(ui, Vec::from_iter(entries.iter().map(of_run)), || {
        charts::filmstrip(&state.document, entries)
    });
    for (response, row, tour) in show(&strip, ui) {
        let Some(visit) = &tour.visit else { continue };
        if response.clicked() {
            commands.0.extend(state.way_to(entries[row].number, visit));
        }
        response.on_hover_ui(|ui| {
            enlarged(tour, ui);
            ui.label(bold(title(tour)));
            if tour.new_edges > 0 {
                let other = if visit.origin.is_some() { "the tour it came from" } else { "the one before" };
                ui.label(format!("Marked: {} that {other} lacks", count(tour.new_edges, "edge")));
            }
            note(ui, format!("Click to go to iteration {}.", visit.ended.iteration));
        });
    }
}

pub fn population(members: &Thumbnails, document: &Document, ui: &mut Ui, commands: &mut Commands) {
    note(ui, "The elite (A), and the population (B, C)");
    for (response, _, member) in show(members, ui) {
        let is_shown = document.viewer.is_replaced && document.viewer.figure.tour == *member.tour;
        if is_shown {
            ui.painter().rect_stroke(response.rect, 0, (2.0, colours(ui.ctx()).accent), StrokeKind::Inside);
        }
        if response.on_hover_text(format!("{}. Click to see it on the map.", title(member))).clicked() {
            let mut figure = Figure::of_tour(&document.loaded.instance, &member.tour);
            figure.caption = format!("{}. Click it again, or step on, to go back to the run.", title(member));
            commands.push(Command::ReplaceFigure((!is_shown).then(|| Arc::new(figure))));
        }
    }
}

/// For a tooltip.
pub fn enlarged(tour: &Thumbnail, ui: &mut Ui) {
    let (_, rect) = ui.allocate_space(vec2(240.0, 200.0));
    paint(ui.painter(), rect.min, &tour.scene(rect.size().into(), &palette(ui.ctx())));
}

/// It differs between any two moments at which these visits do.
pub fn version(visits: &[Arc<Visit>]) -> impl Hash + use<> {
    visits.last().map(|last| (Arc::as_ptr(last).addr(), last.number, last.optimum.key, last.origin))
}

fn title(tour: &Thumbnail) -> String {
    format!("{}, length {}", tour.name, short(tour.length))
}

/// Returns each tour as a button, with its row.
fn show<'a>(tours: &'a Thumbnails, ui: &mut Ui) -> Vec<(Response, usize, &'a Thumbnail)> {
    let (id, room) = ui.allocate_space(ui.available_size());
    let (size, type_size) = (room.size().into(), chart::type_size(room.size()));
    paint(ui.painter(), room.min, &tours.scene(size, type_size, &palette(ui.ctx())));
    let buttons = tours.cells(size, type_size).into_iter().enumerate().filter_map(|(place, cell)| {
        let (tour, rect) =
            (cell.thumbnail?, Rect::from_min_size(room.min + cell.origin.into(), cell.size.into()));
        let response =
            ui.interact(rect, id.with(place), Sense::click()).on_hover_cursor(CursorIcon::PointingHand);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, title(tour)));
        if response.hovered() {
            ui.painter().rect_stroke(rect, 0, (1.0, colours(ui.ctx()).ink), StrokeKind::Inside);
        }
        show_focus(ui, &response);
        Some((response, cell.row, tour))
    });
    buttons.collect()
}
