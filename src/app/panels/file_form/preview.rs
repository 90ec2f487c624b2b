//! Shows how a table was understood, before it replaces the instance, and lets the user correct that.

use egui::{Align, DragValue, Layout, ScrollArea, Sense, TextEdit, Ui, WidgetInfo, vec2};

use super::cells;
use crate::app::commands::Commands;
use crate::app::paint::{paint, palette};
use crate::app::panels::edit::ROLES;
use crate::app::widgets::{bold, choose, field, main_button, note, warning};
use crate::formats::Choices;
use crate::formats::table::{Field, Mark, Tables};
use crate::model::{MAX_MAGNITUDE, Point};
use crate::scene::{Layers, Map, View};
use crate::state::command::FileCommand;
use crate::state::description::{description, short_down, short_up};
use crate::state::export::FileAction;
use crate::state::files::{FileFields, Import, typed};
use crate::state::loaded::LoadedInstance;
use crate::state::preview::{Preview, ReadOptions};
use crate::words::{abridged, count};

pub const WIDTH: f32 = 916.0;
const HEIGHT: f32 = 450.0;
const SIDE: f32 = 244.0;
const MAP_HEIGHT: f32 = 170.0;

pub fn show(
    import: &Import,
    fields: &mut FileFields,
    has_unsaved_edits: bool,
    ui: &mut Ui,
    commands: &mut Commands,
) {
    let preview = import.preview.as_ref();
    let loaded = preview.and_then(|preview| preview.outcome.as_ref().ok());
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(WIDTH - SIDE - 20.0, HEIGHT), Layout::top_down(Align::Min), |ui| {
            ui.set_min_size(ui.available_size());
            preview.into_iter().for_each(|preview| cells::show(preview, &mut fields.read, ui));
        });
        ui.add_space(8.0);
        ui.allocate_ui_with_layout(vec2(SIDE, HEIGHT), Layout::top_down(Align::Min), |ui| {
            ui.spacing_mut().item_spacing.y = 5.0;
            map(loaded, ui);
            ScrollArea::vertical().id_salt("settings").auto_shrink(false).show(ui, |ui| {
                if let Some(preview) = preview {
                    settings(&import.tables, preview, &mut fields.read, ui);
                    roles(preview, &mut fields.read, ui);
                }
                distances(&mut fields.path, &mut fields.read.choices, ui, commands);
            });
        });
    });
    let area = ScrollArea::vertical().id_salt("verdict").max_height(52.0).min_scrolled_height(52.0);
    area.auto_shrink(false).show(ui, |ui| verdict(preview, ui));
    ui.horizontal(|ui| {
        let verb = if has_unsaved_edits { "Discard my edits and open" } else { "Open" };
        let open =
            ui.add_enabled_ui(loaded.is_some() && !import.is_busy(&fields.read), |ui| main_button(ui, verb));
        commands.on_click(open.inner, FileCommand::AcceptImport);
        commands.button(ui, "Cancel", FileCommand::CloseForm);
    });
}

fn map(loaded: Option<&LoadedInstance>, ui: &mut Ui) {
    let (response, painter) = ui.allocate_painter(vec2(SIDE, MAP_HEIGHT), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Image, true, "The points as understood"));
    let Some(LoadedInstance { instance, layout, blank, .. }) = loaded else {
        painter.rect_filled(response.rect, 0.0, ui.visuals().extreme_bg_color);
        return;
    };
    let layers = Layers { legend: false, labels: instance.size() <= 12, ..Layers::default() };
    let view =
        View { layers, with_caption: false, ..View::still(response.rect.size().into(), palette(ui.ctx())) };
    paint(&painter, response.rect.min, &Map::new(instance, layout, blank, view).scene());
}

fn settings(tables: &Tables, preview: &Preview, options: &mut ReadOptions, ui: &mut Ui) {
    if tables.sheets.len() > 1 {
        let (mut sheet, names) = (preview.sheet, tables.sheets.iter().map(|sheet| abridged(&sheet.name)));
        field(ui, "Sheet", "The sheet of the workbook that holds the points.", |ui| {
            choose(ui, "sheet", &mut sheet, names.enumerate())
        });
        if sheet != preview.sheet {
            options.choices =
                Choices { sheet: Some(tables.sheets[sheet].name.clone()), ..Choices::default() };
        }
    }
    let loaded = preview.outcome.as_ref().ok();
    let extent = loaded.map_or(0.0, |LoadedInstance { instance, .. }| {
        instance.points().take(100).map(|point| instance.distance(point, Point(0))).fold(0.0, f64::max)
    });
    let radius = loaded.and_then(|loaded| loaded.instance.radius()).unwrap_or(extent / 8.0);
    let is_in_kilometres = preview.columns[Field::Latitude].is_some() && options.choices.distances.is_none();
    let meaning = "How far a stop reaches. Unless it is set, points with roles get the least radius that covers all, \
                   and points without roles must all be visited.";
    let label = if is_in_kilometres { "Radius in km" } else { "Radius" };
    optional(ui, [label, meaning], &mut options.overrides.radius, radius, short_up);
    if preview.columns[Field::Prize].is_some() || options.overrides.min_prize.is_some() {
        let on_offer = loaded.map_or(0.0, |loaded| loaded.instance.prizes().iter().sum::<f64>());
        let meaning = "What the prizes of the stops must add up to.";
        optional(ui, ["Least prize", meaning], &mut options.overrides.min_prize, on_offer / 2.0, short_down);
    }
    let marks = [(None, "as found"), (Some(Mark::Point), "point: 1.5"), (Some(Mark::Comma), "comma: 1,5")];
    field(ui, "Decimal mark", "It decides whether 1,234 is about one or about a thousand.", |ui| {
        choose(ui, "decimal", &mut options.choices.decimal, marks)
    });
}

/// A number that the user may set, starting from `usual`.
fn optional(
    ui: &mut Ui,
    [label, meaning]: [&str; 2],
    value: &mut Option<f64>,
    usual: f64,
    format: fn(f64) -> String,
) {
    field(ui, label, meaning, |ui| {
        let (mut is_set, mut number) = (value.is_some(), value.unwrap_or(usual));
        let speed = (number / 100.0).max(1e-3);
        let drag =
            DragValue::new(&mut number).range(0.0..=MAX_MAGNITUDE).speed(speed).update_while_editing(false);
        let response = ui.add_enabled(is_set, drag.custom_formatter(|number, _| format(number)));
        ui.checkbox(&mut is_set, "set").accessible_name(format!("Set: {label}"));
        *value = is_set.then_some(number);
        response
    });
}

fn roles(preview: &Preview, options: &mut ReadOptions, ui: &mut Ui) {
    let label = |word: &str| {
        if word.is_empty() { "An empty role".to_owned() } else { format!("“{}”", abridged(word)) }
    };
    let words = preview.role_words.iter().map(|word| (word.as_str(), label(word), "choose…"));
    let has_rest = preview.columns[Field::Role].is_none() || options.role_for("*").is_some();
    for (key, label, unset) in words.chain(has_rest.then(|| ("*", "Other points".to_owned(), "as found"))) {
        let mut role = options.role_for(key);
        let roles = [(None, unset)].into_iter().chain(ROLES.map(|(role, name)| (Some(role), name)));
        field(ui, &label, "The role of these points, unless their own row says otherwise.", |ui| {
            choose(ui, &format!("role {key}"), &mut role, roles)
        });
        if role != options.role_for(key) {
            options.set_role(key, role);
        }
    }
}

fn distances(path: &mut String, choices: &mut Choices, ui: &mut Ui, commands: &mut Commands) {
    let label = ui.label("Distances from another file");
    ui.horizontal(|ui| {
        let edit = TextEdit::singleline(path).hint_text("none").desired_width(ui.available_width() - 90.0);
        // A path is taken when it is complete, and not letter by letter.
        if !ui.add(edit).labelled_by(label.id).has_focus() {
            choices.distances = (!path.trim().is_empty()).then(|| typed(path));
        }
        commands.button(ui, "Browse…", FileCommand::Browse(FileAction::Import));
    });
    ui.checkbox(&mut choices.averages, "Average the two directions")
        .on_hover_text("Distances must be the same both ways. This takes the mean where a matrix has two.");
}

fn verdict(preview: Option<&Preview>, ui: &mut Ui) {
    ui.spacing_mut().item_spacing.y = 3.0;
    let Some(preview) = preview else { return drop(ui.label("Reading…")) };
    match &preview.outcome {
        Err(error) => drop(ui.colored_label(ui.visuals().warn_fg_color, error.to_string())),
        Ok(loaded) => {
            ui.label(bold(description(&loaded.instance).replace('\n', ";  ")));
            for remark in loaded.why_no_tour().iter().chain(&preview.warnings).chain(&loaded.remarks) {
                warning(ui, remark);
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
