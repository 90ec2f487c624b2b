//! The two tours on the map, and the list of their differences.

use egui::{Button, ComboBox, RichText, ScrollArea, Ui, vec2};

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::panels::pointed::Pointed;
use crate::app::widgets::{bold, list_icon, note, row};
use crate::model::{Difference, Instance, Point};
use crate::scene::Comparison;
use crate::state::Command;
use crate::state::document::Document;
use crate::words::{abridged, count, list, short};

const ROW: f32 = 24.0;

pub fn show(document: &Document, ui: &mut Ui, commands: &mut Commands) {
    let Some(comparison) = &document.viewer.figure.comparison else { return };
    let instance = document.instance();
    ui.add_space(4.0);
    [0, 1].into_iter().for_each(|side| choice(document, comparison, side, ui, commands));
    if comparison.differences.is_empty() {
        return drop(note(ui, "These tours have the same stops and edges."));
    }
    row(ui, |ui| drop(note(ui, "B − A")), |ui| drop(note(ui, "Where they differ")));
    let on_map = Pointed::OnMap.get(ui.ctx());
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW, comparison.differences.len(), |ui, rows| {
        for difference in &comparison.differences[rows] {
            let words = in_words(instance, difference);
            let line = Button::selectable(on_map.is_some_and(|point| difference.touches(point)), &words)
                .right_text(bold(Comparison::cost_in_words(difference)))
                .min_size(vec2(ui.available_width(), ROW));
            let [a, b] = difference.lengths.map(short);
            let line =
                ui.add(line.truncate()).on_hover_text(format!("{words}.\nHere A is {a} long, and B {b}."));
            let end = difference.edges.iter().flatten().flatten().next().copied();
            Pointed::InChart.tell(ui.ctx(), end.filter(|_| line.hovered()));
        }
    });
}

/// One of the two tours, which any other can replace.
fn choice(document: &Document, comparison: &Comparison, side: usize, ui: &mut Ui, commands: &mut Commands) {
    let (palette, shown) = (palette(ui.ctx()), &comparison.tours[side]);
    let length = |stops: &[Point]| bold(short(document.instance().length(stops)));
    let picker = |ui: &mut Ui| {
        ui.label(RichText::new(["┅", "━"][side]).color(colour([palette.warning, palette.added][side])));
        let letter = ui.label(bold(Comparison::LETTERS[side]));
        let picker = ComboBox::from_id_salt(("compared", side)).icon(list_icon).truncate();
        let picker = picker.width(ui.available_width().min(320.0)).selected_text(abridged(&shown.name));
        let picker = picker.show_ui(ui, |ui| {
            for tour in document.tours() {
                let option = Button::selectable(tour == *shown, abridged(&tour.name));
                if ui.add(option.right_text(length(&tour.stops))).clicked() {
                    let mut pair = comparison.tours.clone();
                    // Choosing the other side's tour makes the two change places.
                    if pair[1 - side] == tour {
                        pair.swap(0, 1);
                    }
                    pair[side] = tour;
                    commands.push(Command::Compare(Some(pair)));
                }
            }
        });
        picker.response.labelled_by(letter.id);
    };
    row(ui, |ui| drop(ui.label(length(&shown.stops))), picker);
}

fn in_words(instance: &Instance, Difference { edges, stops, .. }: &Difference) -> String {
    let [a, b] = stops.each_ref().map(|stops| names(instance, stops));
    match stops.each_ref().map(Vec::is_empty) {
        [false, false] => format!("{b} in place of {a}"),
        [true, false] => format!("Only B stops at {b}"),
        [false, true] => format!("Only A stops at {a}"),
        [true, true] => format!("Another order, by {}", count(edges[1].len(), "edge")),
    }
}

fn names(instance: &Instance, points: &[Point]) -> String {
    list(points.iter().map(|&point| abridged(&instance.name_of(point))))
}

/// For the tooltip of a stop: what it costs each tour, and who needs it there.
pub fn stop_details(instance: &Instance, comparison: &Comparison, stop: Point, ui: &mut Ui) {
    let shares = comparison.shares_of(stop);
    for (letter, share) in Comparison::LETTERS.iter().zip(shares).filter(|_| shares != [None; 2]) {
        ui.label(share.map_or(format!("Not a stop of {letter}"), |share| {
            let need = match share.dependents.as_slice() {
                _ if !instance.has_choice_of_stops() => String::new(),
                [] => ", and no point depends on it alone".to_owned(),
                points => format!(", and it alone covers {}", names(instance, points)),
            };
            format!("In {letter} its detour is {}{need}", short(share.detour))
        }));
    }
}
