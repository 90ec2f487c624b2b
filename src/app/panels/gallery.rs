//! The picker of instances: examples in small, recent files, and the generator.

use std::path::Path;

use egui::{Align2, FontId, Rect, Role, Sense, StrokeKind, Ui, ViewportCommand, WidgetInfo, vec2};

use super::generator;
use crate::app::commands::Commands;
use crate::app::paint::{paint, palette};
use crate::app::theme::{CORNER, SMALL, colours, is_phone};
use crate::app::widgets::{bold_font, button, heading, note, row, section, segmented, set_width, show_focus};
use crate::scene::{Layers, View};
use crate::state::command::{FileCommand, ViewCommand};
use crate::state::description::description;
use crate::state::examples::{EXAMPLES, Example};
use crate::state::export::FileAction;
use crate::state::panes::Pane;
use crate::state::settings::{Card, Host};
use crate::state::{Command, State};
use crate::words::abridged;

const TILE: egui::Vec2 = vec2(160.0, 140.0);
const GAP: f32 = 8.0;
const KINDS_OF_FILE: &str =
    "A table, a map file, an instance or a .tour. Dropping it on the window works too.";

/// The generator is narrow, so that the map can be seen to follow it.
pub fn show(state: &State, card: Card, ui: &mut Ui, commands: &mut Commands) {
    set_width(ui, if card == Card::Generator { 350.0 } else { 5.0 * (TILE.x + GAP) + 6.0 });
    ui.spacing_mut().item_spacing = vec2(GAP, GAP);
    let (instance, mut page) = (state.document.instance(), card);
    let pages = [(Card::Instances, "Examples"), (Card::Generator, "Random")];
    row(ui, |ui| files(state, card, ui, commands), |ui| drop(segmented(ui, &mut page, pages)));
    if page != card {
        commands.push(ViewCommand::ShowCard(page));
    }
    if card == Card::Generator {
        commands
            .edit(&state.recipe, Command::Generate, |recipe, commands| generator::show(recipe, ui, commands));
        return drop(note(ui, format!("On the map: {}", description(instance).replace('\n', ";  "))));
    }
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        heading(ui, &abridged(&instance.name));
        ui.label(description(instance).replace('\n', "  ·  "));
        note(ui, instance.comment.chars().take(400).collect::<String>());
    });
    if !state.preferences.recent.is_empty() {
        ui.horizontal_wrapped(|ui| {
            section(ui, "Recent");
            for path in state.preferences.recent.iter().map(Path::new) {
                let name = abridged(&path.file_name().unwrap_or_default().to_string_lossy());
                if button(ui, name).on_hover_text(path.display().to_string()).clicked() {
                    commands.choose(card, FileCommand::Open(path.to_owned().into()));
                }
            }
        });
    }
    ui.horizontal_wrapped(|ui| {
        for (place, example) in EXAMPLES.iter().enumerate() {
            if tile(
                example,
                state.gallery.thumbnails.get(place),
                example.heading("NAME") == instance.name,
                ui,
            ) {
                commands.choose(card, Command::OpenExample(example));
            }
        }
    });
}

fn files(state: &State, card: Card, ui: &mut Ui, commands: &mut Commands) {
    if !is_phone(ui.ctx())
        && button(ui, "Paste").on_hover_text("Cells copied from a spreadsheet. Ctrl+V works too.").clicked()
    {
        // An empty clipboard gives no answer at all, so this status stays until there is one.
        // A page may read the clipboard only when its keys are pressed.
        let hint = match state.host {
            Host::Desktop => "Copy some cells in a spreadsheet first",
            _ => "Copy some cells in a spreadsheet, and press Ctrl+V here",
        };
        commands.choose(card, ViewCommand::SetStatus(hint));
        ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
    }
    if button(ui, "Open…").on_hover_text(KINDS_OF_FILE).clicked() {
        commands.choose(card, FileCommand::Choose(FileAction::Open));
    }
}

/// Says whether it was clicked.
fn tile(example: &Example, thumbnail: Option<&Pane>, is_open: bool, ui: &mut Ui) -> bool {
    // A phone has room for two, if they are narrower.
    let tile = vec2(TILE.x.min((ui.max_rect().width() - GAP) / 2.0 - 4.0), TILE.y);
    let (rect, response) = ui.allocate_exact_size(tile, Sense::click());
    let (name, size) = (example.heading("NAME"), format!("{} points", example.heading("DIMENSION")));
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("{name}, {size}")));
    let (colours, painter) = (colours(ui.ctx()), ui.painter_at(rect));
    let picture = Rect::from_min_size(rect.min, tile - vec2(0.0, 36.0)).shrink(3.0);
    if let Some(pane) = thumbnail.filter(|_| ui.is_rect_visible(rect)) {
        let layers = Layers { labels: false, legend: false, ..Layers::default() };
        let view =
            View { layers, with_caption: false, ..View::still(picture.size().into(), palette(ui.ctx())) };
        paint(&painter.with_clip_rect(picture), picture.min, &pane.map(view).scene());
    }
    let corner = picture.left_bottom() + vec2(6.0, 2.0);
    painter.text(corner, Align2::LEFT_TOP, name, bold_font(SMALL), colours.ink);
    painter.text(
        corner + vec2(0.0, 15.0),
        Align2::LEFT_TOP,
        size,
        FontId::proportional(SMALL),
        colours.muted,
    );
    let border = if is_open || response.hovered() { (2.0, colours.accent) } else { (1.0, colours.line) };
    painter.rect_stroke(rect, CORNER, border, StrokeKind::Inside);
    show_focus(ui, &response);
    response.on_hover_text(example.heading("COMMENT")).clicked()
}
