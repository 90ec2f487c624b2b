//! Shows how a table was understood, before it replaces the instance, and lets the user correct that.

use egui::{Button, DragValue, RichText, ScrollArea, Sense, TextEdit, Ui, WidgetInfo, vec2};

use super::cells;
use crate::app::command::Command;
use crate::app::files::{Errand, FileForm, Import};
use crate::app::paint::paint;
use crate::app::palette;
use crate::app::panels::edit::ROLES;
use crate::app::panels::instance::description;
use crate::app::study::Subject;
use crate::app::style::{bold, choose, field, main_button, note};
use crate::formats::Choices;
use crate::formats::table::{Field, Mark};
use crate::model::MAX_MAGNITUDE;
use crate::scene::{Layers, Map, View};
use crate::words::{abridged, count};

pub const WIDTH: f32 = 916.0;
const HEIGHT: f32 = 450.0;
const SIDE: f32 = 244.0;
const MAP_HEIGHT: f32 = 170.0;

/// Says whether the user has accepted the instance.
pub fn show(form: &mut FileForm, has_unsaved_edits: bool, ui: &mut Ui, commands: &mut Vec<Command>) -> bool {
    let distances = (!form.path.trim().is_empty()).then(|| form.typed_path());
    let Some(import) = &mut form.import else { return false };
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(
            vec2(WIDTH - SIDE - 20.0, HEIGHT),
            egui::Layout::top_down(egui::Align::Min),
            |ui| {
                ui.set_min_size(ui.available_size());
                cells::show(import, ui);
            },
        );
        ui.add_space(8.0);
        ui.allocate_ui_with_layout(vec2(SIDE, HEIGHT), egui::Layout::top_down(egui::Align::Min), |ui| {
            ui.spacing_mut().item_spacing.y = 5.0;
            map(import.preview.as_ref().and_then(|preview| preview.outcome.as_ref().ok()), ui);
            ScrollArea::vertical().id_salt("settings").auto_shrink(false).show(ui, |ui| {
                settings(import, ui);
                roles(import, ui);
                // A path is taken when it is complete, and not letter by letter.
                if !distances_row(&mut form.path, &mut import.choices, ui, commands) {
                    import.choices.distances = distances;
                }
            });
        });
    });
    ScrollArea::vertical()
        .id_salt("verdict")
        .max_height(52.0)
        .min_scrolled_height(52.0)
        .auto_shrink(false)
        .show(ui, |ui| verdict(import, ui));
    let is_ready =
        !import.is_busy() && import.preview.as_ref().is_some_and(|preview| preview.outcome.is_ok());
    let buttons = ui.horizontal(|ui| {
        let verb = if has_unsaved_edits { "Discard my edits and open" } else { "Open" };
        let is_accepted = ui.add_enabled_ui(is_ready, |ui| main_button(ui, verb)).inner.clicked();
        if ui.add(Button::new("Cancel")).clicked() {
            ui.close();
        }
        is_accepted
    });
    buttons.inner
}

fn map(subject: Option<&Subject>, ui: &mut Ui) {
    let (response, painter) = ui.allocate_painter(vec2(SIDE, MAP_HEIGHT), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Image, true, "The points as understood"));
    let Some(Subject { instance, layout, blank, .. }) = subject else {
        painter.rect_filled(response.rect, 0.0, ui.visuals().extreme_bg_color);
        return;
    };
    let layers = Layers { legend: false, labels: instance.size() <= 12, ..Layers::default() };
    let view =
        View { layers, with_caption: false, ..View::still(response.rect.size().into(), palette(ui.ctx())) };
    paint(&painter, response.rect.min, &Map::new(instance, layout, blank, view).scene());
}

fn settings(import: &mut Import, ui: &mut Ui) {
    let Some(preview) = &import.preview else { return };
    if import.tables.sheets.len() > 1 {
        let (mut sheet, names) =
            (preview.sheet, import.tables.sheets.iter().map(|sheet| abridged(&sheet.name)));
        field(ui, "Sheet", "The sheet of the workbook that holds the points.", |ui| {
            choose(ui, "sheet", &mut sheet, names.enumerate())
        });
        if sheet != preview.sheet {
            import.choices =
                Choices { sheet: Some(import.tables.sheets[sheet].name.clone()), ..Choices::default() };
        }
    }
    let subject = preview.outcome.as_ref().ok();
    let extent = subject.map_or(0.0, |Subject { instance, .. }| {
        instance
            .points()
            .take(100)
            .map(|point| instance.distance(point, crate::model::Point(0)))
            .fold(0.0, f64::max)
    });
    let radius = subject.and_then(|subject| subject.instance.radius()).unwrap_or(extent / 8.0);
    let is_in_kilometres = preview.columns[Field::Latitude].is_some() && import.choices.distances.is_none();
    let meaning = "How far a stop reaches. Unless it is set, points with roles get the least radius that covers all, \
                   and points without roles must all be visited.";
    optional(
        ui,
        if is_in_kilometres { "Radius in km" } else { "Radius" },
        meaning,
        &mut import.overrides.radius,
        radius,
    );
    if preview.columns[Field::Prize].is_some() || import.overrides.min_prize.is_some() {
        let on_offer = subject.map_or(0.0, |subject| subject.instance.prizes().iter().sum::<f64>());
        let meaning = "What the prizes of the stops must add up to.";
        optional(ui, "Least prize", meaning, &mut import.overrides.min_prize, on_offer / 2.0);
    }
    let marks = [(None, "as found"), (Some(Mark::Point), "point: 1.5"), (Some(Mark::Comma), "comma: 1,5")];
    field(ui, "Decimal mark", "It decides whether 1,234 is about one or about a thousand.", |ui| {
        choose(ui, "decimal", &mut import.choices.decimal, marks)
    });
}

/// A number that the user may set, starting from `usual`.
fn optional(ui: &mut Ui, label: &str, meaning: &str, value: &mut Option<f64>, usual: f64) {
    field(ui, label, meaning, |ui| {
        let (mut is_set, mut number) = (value.is_some(), value.unwrap_or(usual));
        let speed = (number / 100.0).max(1e-3);
        let drag =
            DragValue::new(&mut number).range(0.0..=MAX_MAGNITUDE).speed(speed).update_while_editing(false);
        let response = ui.add_enabled(is_set, drag);
        ui.checkbox(&mut is_set, "set").accessible_name(format!("Set: {label}"));
        *value = is_set.then_some(number);
        response
    });
}

fn roles(import: &mut Import, ui: &mut Ui) {
    let Some(preview) = &import.preview else { return };
    let word = |word: &String| {
        (
            word.clone(),
            if word.is_empty() { "An empty role".to_owned() } else { format!("“{}”", abridged(word)) },
        )
    };
    let rest = preview.columns[Field::Role].is_none() || import.role_for("*").is_some();
    let keys: Vec<(String, String)> = preview
        .role_words
        .iter()
        .map(word)
        .chain(rest.then(|| ("*".to_owned(), "Other points".to_owned())))
        .collect();
    for (key, label) in keys {
        let mut role = import.role_for(&key);
        let options = [(None, if key == "*" { "as found" } else { "choose…" })]
            .into_iter()
            .chain(ROLES.map(|(role, name)| (Some(role), name)));
        field(ui, &label, "The role of these points, unless their own row says otherwise.", |ui| {
            choose(ui, &format!("role {key}"), &mut role, options)
        });
        if role != import.role_for(&key) {
            import.set_role(&key, role);
        }
    }
}

/// Says whether the path is still being typed.
fn distances_row(path: &mut String, choices: &mut Choices, ui: &mut Ui, commands: &mut Vec<Command>) -> bool {
    let label = ui.label("Distances from another file");
    let row = ui.horizontal(|ui| {
        let edit = TextEdit::singleline(path).hint_text("none").desired_width(ui.available_width() - 90.0);
        let has_focus = ui.add(edit).labelled_by(label.id).has_focus();
        commands.extend(ui.button("Browse…").clicked().then_some(Command::Browse(Errand::Import)));
        has_focus
    });
    ui.checkbox(&mut choices.averages, "Average the two directions")
        .on_hover_text("Distances must be the same both ways. This takes the mean where a matrix has two.");
    row.inner
}

fn verdict(import: &Import, ui: &mut Ui) {
    ui.spacing_mut().item_spacing.y = 3.0;
    let Some(preview) = &import.preview else { return drop(ui.label("Reading…")) };
    let warning = ui.visuals().warn_fg_color;
    match &preview.outcome {
        Err(error) => {
            // The flag that it may end with is of no use here, where there is a control instead.
            let message = error.to_string();
            ui.colored_label(warning, message.split(", as with --").next().unwrap_or_default());
        }
        Ok(subject) => {
            ui.label(bold(description(&subject.instance).replace('\n', ";  ")));
            let obstacle = subject
                .obstacle
                .iter()
                .map(|obstacle| format!("No tour exists: {}.", subject.instance.explain(obstacle)));
            for remark in obstacle.chain(preview.warnings.iter().chain(&subject.remarks).cloned()) {
                ui.label(RichText::new(remark).small().color(warning));
            }
        }
    }
    if preview.rows.len() < preview.row_count {
        note(
            ui,
            format!("The first {} of {} are shown.", preview.rows.len(), count(preview.row_count, "row")),
        );
    }
}
