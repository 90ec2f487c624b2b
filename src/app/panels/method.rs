//! The picker of methods: by family, each with a line on what it does.

use std::sync::Arc;

use egui::text::LayoutJob;
use egui::{Button, FontId, ScrollArea, TextFormat, Ui};

use super::search::{Query, matches};
use crate::algorithms::{Algorithm, Family};
use crate::app::theme::{BODY, SMALL, colours};
use crate::app::widgets::{bold_font, note, quiet, section, set_width};
use crate::state::document::Document;

/// Those that can solve the instance. Returns the one that is picked now.
pub fn list(document: &Document, current: Option<&Algorithm>, ui: &mut Ui) -> Option<Arc<Algorithm>> {
    set_width(ui, 460.0);
    let query = Query::show(ui, "Search the methods");
    let is_found = |it: &Arc<Algorithm>| {
        matches(&query.text, &format!("{} {} {} {}", it.title, it.name, it.summary, purpose(it.family)))
    };
    let mut found = Vec::from_iter(document.methods().into_iter().filter(is_found));
    // "ils" should find ILS before a method that only mentions trails.
    found.sort_by_key(|it| !matches(&query.text, &format!("{} {}", it.title, it.name)));
    let (mut picked, mut family, marked) = (None, None, query.marked(found.len()));
    let height = (ui.ctx().content_rect().height() - 140.0).min(600.0);
    ScrollArea::vertical().min_scrolled_height(height).max_height(height).show(ui, |ui| {
        for (place, algorithm) in found.iter().enumerate() {
            if family.replace(algorithm.family) != Some(algorithm.family) {
                ui.add_space(10.0);
                let indent = egui::Margin::symmetric(10, 2);
                egui::Frame::NONE
                    .inner_margin(indent)
                    .show(ui, |ui| section(ui, &purpose(algorithm.family).to_uppercase()));
            }
            let is_lit = if query.is_used() { marked == place } else { current == Some(&**algorithm) };
            let row = entry(algorithm, is_lit, ui);
            if query.takes(&row, marked == place) {
                picked = Some(algorithm.clone());
            }
        }
        if found.is_empty() {
            note(ui, "No method for this instance has those words.");
        }
    });
    picked
}

fn purpose(family: Family) -> &'static str {
    match family {
        Family::Covering => "Choose stops and order them",
        Family::Ordering => "Only order the stops",
        Family::BlackAndWhite => "Keep the limits on chains",
        Family::Exact => "Prove a tour optimal",
        Family::Outside => "Your own",
        Family::SetCovering => "Choose columns",
    }
}

fn entry(algorithm: &Algorithm, is_lit: bool, ui: &mut Ui) -> egui::Response {
    let (colours, mut text) = (colours(ui.ctx()), LayoutJob::default());
    text.append(&format!("{}\n", algorithm.title), 0.0, TextFormat::simple(bold_font(BODY), colours.ink));
    text.append(algorithm.summary, 0.0, TextFormat::simple(FontId::proportional(SMALL), colours.muted));
    let button = Button::new(text).wrap().min_size(egui::vec2(ui.available_width(), 0.0));
    let row = quiet(ui, if is_lit { button.fill(colours.track) } else { button });
    row.accessible_name(&algorithm.title).on_hover_text(algorithm.reference)
}
