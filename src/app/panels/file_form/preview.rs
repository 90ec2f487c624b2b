//! Shows how a table was understood, before it replaces the instance, and lets the user correct that.

use egui::{
    Align, DragValue, Frame, Label, Layout, Margin, ScrollArea, Sense, StrokeKind, TextEdit, Ui, WidgetInfo,
    vec2,
};
use egui_material_icons::icons;

use super::cells;
use crate::app::commands::Commands;
use crate::app::paint::{paint, palette};
use crate::app::panels::edit::ROLES;
use crate::app::theme::{CONTROL, CORNER, colours, is_phone};
use crate::app::widgets::{
    self, bold, button, choose, enabled, field, main_button, number_field, row, section,
};
use crate::formats::table::{Field, Mark, Tables};
use crate::model::{MAX_MAGNITUDE, Overrides};
use crate::scene::{Layers, Map, View};
use crate::state::State;
use crate::state::command::FileCommand;
use crate::state::description::{description, short_down, short_up};
use crate::state::export::FileAction;
use crate::state::files::{FileFields, Import, typed};
use crate::state::loaded::LoadedInstance;
use crate::state::preview::{ENCODINGS, Preview, ReadOptions};
use crate::state::settings::Host;
use crate::words::{abridged, count, list};

pub const WIDTH: f32 = 1180.0;
const MAX_HEIGHT: f32 = 520.0;
/// Of the dialog's margins, title and buttons.
const CHROME_HEIGHT: f32 = 150.0;
const SIDE: f32 = 264.0;
const GAP: f32 = 20.0;

pub fn show(state: &State, import: &Import, fields: &mut FileFields, ui: &mut Ui, commands: &mut Commands) {
    let (preview, was_typing) = (import.preview.as_ref(), ui.memory(|memory| memory.focused().is_some()));
    let loaded = preview.and_then(|preview| preview.outcome.as_ref().ok());
    let (has_unsaved_edits, room) =
        (state.unsaved.edits || state.unsaved.tour, ui.ctx().content_rect().height() - CHROME_HEIGHT);
    let (width, height, layout) = match is_phone(ui.ctx()) {
        true => (ui.available_width(), (room - 50.0) / 2.0, Layout::top_down(Align::Min)),
        false => (
            (ui.available_width() - SIDE - GAP).max(SIDE),
            room.clamp(240.0, MAX_HEIGHT),
            Layout::left_to_right(Align::Min),
        ),
    };
    ui.allocate_ui_with_layout(vec2(ui.available_width(), height), layout, |ui| {
        ui.allocate_ui_with_layout(vec2(width, height), Layout::top_down(Align::Min), |ui| {
            ui.set_min_size(vec2(width, height));
            if let Some(preview) = preview {
                notices(preview, &mut fields.read, 0.5 * height, ui);
                cells::show(preview, &mut fields.read, ui);
            }
        });
        ui.add_space(GAP - ui.spacing().item_spacing.x);
        ui.allocate_ui_with_layout(vec2(SIDE, height), Layout::top_down(Align::Min), |ui| {
            ui.spacing_mut().item_spacing.y = 6.0;
            map(loaded, 0.36 * height, ui);
            ScrollArea::vertical().id_salt("settings").auto_shrink(false).show(ui, |ui| {
                if let Some(preview) = preview {
                    problem(preview, &mut fields.read, ui);
                    roles(preview, &mut fields.read, ui);
                    ui.add_space(6.0);
                    file(&import.tables, preview, &mut fields.read, ui);
                }
                ui.add_space(6.0);
                distances(state.host, fields, ui, commands);
            });
        });
    });
    ui.add_space(4.0);
    let buttons = |ui: &mut Ui| {
        let verb = if has_unsaved_edits { "Discard my edits and open" } else { "Open" };
        let open = enabled(ui, loaded.is_some(), |ui| main_button(ui, verb));
        // Losing edits takes a deliberate click.
        let is_entered =
            !has_unsaved_edits && !was_typing && ui.input(|input| input.key_pressed(egui::Key::Enter));
        if open.clicked() || open.enabled() && is_entered {
            commands.push(FileCommand::AcceptImport);
        }
        commands.button(ui, "Cancel", FileCommand::CloseForm);
    };
    row(ui, buttons, |ui| summary(preview, ui));
}

fn summary(preview: Option<&Preview>, ui: &mut Ui) {
    match preview.map(|preview| &preview.outcome) {
        None => ui.weak("Reading…"),
        Some(Err(_)) => ui.weak("The table cannot be opened yet."),
        Some(Ok(loaded)) => ui.label(bold(description(&loaded.instance).replace('\n', " · "))),
    };
}

/// What is wrong or in doubt, each with the buttons that settle it.
fn notices(preview: &Preview, options: &mut ReadOptions, max_height: f32, ui: &mut Ui) {
    let loaded = preview.outcome.as_ref().ok();
    let remarks = Vec::from_iter(
        loaded.iter().flat_map(|loaded| loaded.why_no_tour().into_iter().chain(loaded.remarks.clone())),
    );
    if preview.notices.is_empty() && remarks.is_empty() {
        return;
    }
    ScrollArea::vertical().id_salt("notices").max_height(max_height).min_scrolled_height(0.0).show(
        ui,
        |ui| {
            ui.spacing_mut().item_spacing.y = 6.0;
            for each in &preview.notices {
                notice(&each.text, &each.remedies, loaded.is_none(), options, ui);
            }
            remarks.iter().for_each(|remark| notice(remark, &[], false, options, ui));
        },
    );
}

fn notice(
    text: &str,
    remedies: &[(String, ReadOptions)],
    is_error: bool,
    options: &mut ReadOptions,
    ui: &mut Ui,
) {
    let colours = colours(ui.ctx());
    let (icon, tint) = match (is_error, remedies) {
        (true, _) => (icons::ICON_ERROR, colours.warning),
        (false, []) => (icons::ICON_INFO, colours.muted),
        (false, _) => (icons::ICON_WARNING, colours.warning),
    };
    let fill = colours.paper.lerp_to_gamma(tint, 0.07);
    Frame::new().fill(fill).corner_radius(CORNER).inner_margin(Margin::symmetric(10, 6)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.horizontal_top(|ui| {
            ui.label(widgets::icon(icon).color(tint));
            ui.vertical(|ui| {
                ui.add_space(2.0);
                ui.add(Label::new(text).wrap());
                if !remedies.is_empty() {
                    ui.horizontal_wrapped(|ui| {
                        for (label, remedied) in remedies {
                            if button(ui, label.as_str()).clicked() {
                                options.clone_from(remedied);
                            }
                        }
                    });
                }
            });
        });
    });
}

fn map(loaded: Option<&LoadedInstance>, height: f32, ui: &mut Ui) {
    let (response, painter) = ui.allocate_painter(vec2(SIDE, height), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Image, true, "The points as understood"));
    let Some(LoadedInstance { instance, layout, blank, .. }) = loaded else {
        painter.rect_filled(response.rect, CORNER, colours(ui.ctx()).surface);
        return;
    };
    let layers = Layers { legend: false, labels: instance.size() <= 12, ..Layers::default() };
    let view =
        View { layers, with_caption: false, ..View::still(response.rect.size().into(), palette(ui.ctx())) };
    paint(&painter, response.rect.min, &Map::new(instance, layout, blank, view).scene());
    painter.rect_stroke(response.rect, CORNER, (1.0, colours(ui.ctx()).line), StrokeKind::Inside);
}

fn problem(preview: &Preview, options: &mut ReadOptions, ui: &mut Ui) {
    let loaded = preview.outcome.as_ref().ok();
    let extent = loaded.map_or(0.0, LoadedInstance::width);
    let radius = loaded.and_then(|loaded| loaded.instance.radius()).unwrap_or(extent / 8.0);
    let meaning = "How far a stop reaches. Unless it is set, points with roles get the least radius that covers all, \
                   and points without roles must all be visited.";
    let label = loaded.map_or("Radius".to_owned(), |loaded| loaded.instance.with_unit("Radius"));
    who_is_served(preview, radius, options, ui);
    optional(ui, [&label, meaning], &mut options.overrides.radius, radius, short_up);
    if let Some(share) = &mut options.overrides.min_covered_share {
        let per_cent = DragValue::new(share).range(0.0..=1.0).speed(0.002).update_while_editing(false);
        let per_cent = per_cent.custom_formatter(|share, _| crate::words::per_cent(share));
        let per_cent = per_cent
            .custom_parser(|text| Some(text.trim_end_matches('%').trim().parse::<f64>().ok()? / 100.0));
        number_field(ui, "Share of people", "By the column of populations, if there is one.", per_cent);
    }
    if preview.columns[Field::Prize].is_some() || options.overrides.min_prize.is_some() {
        let on_offer = loaded.map_or(0.0, |loaded| loaded.instance.prizes().iter().sum::<f64>());
        let meaning = "What the prizes of the stops must add up to.";
        optional(ui, ["Least prize", meaning], &mut options.overrides.min_prize, on_offer / 2.0, short_down);
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Served {
    AsTheTableSays,
    Everyone,
    Share,
}

/// `radius` is a first guess, for a table that needs one.
fn who_is_served(preview: &Preview, radius: f64, options: &mut ReadOptions, ui: &mut Ui) {
    let has_roles = preview.columns[Field::Role].is_some() || options.role_for("*").is_some();
    let overrides = &mut options.overrides;
    let was = match overrides {
        Overrides { min_covered_share: Some(_), .. } => Served::Share,
        _ if overrides.serves_all || !has_roles && overrides.radius.is_some() => Served::Everyone,
        _ => Served::AsTheTableSays,
    };
    let mut served = was;
    section(ui, "Must every place be served?");
    ui.scope(|ui| {
        (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (0.0, 22.0);
        let usual = if has_roles { "No, only as the roles say" } else { "Yes, by a stop in each" };
        ui.radio_value(&mut served, Served::AsTheTableSays, usual);
        ui.radio_value(&mut served, Served::Everyone, "Yes, by a stop within the radius");
        ui.radio_value(&mut served, Served::Share, "No, a share of the people");
    });
    if served != was {
        let covers = served != Served::AsTheTableSays;
        overrides.serves_all = covers && has_roles;
        overrides.min_covered_share = (served == Served::Share).then_some(0.9);
        overrides.radius = if has_roles { overrides.radius } else { covers.then_some(radius) };
    }
}

fn file(tables: &Tables, preview: &Preview, options: &mut ReadOptions, ui: &mut Ui) {
    section(ui, "The file");
    if tables.sheets.len() > 1 {
        let (mut sheet, names) = (preview.sheet, tables.sheets.iter().map(|sheet| abridged(&sheet.name)));
        field(ui, "Sheet", "The sheet that holds the points.", |ui| {
            choose(ui, "sheet", &mut sheet, names.enumerate())
        });
        if sheet != preview.sheet {
            options.set_sheet(&tables.sheets[sheet].name);
        }
    }
    if tables.undecoded.is_some() {
        let chosen = &mut options.choices.encoding;
        let other = chosen.filter(|&chosen| ENCODINGS.iter().all(|&(known, _)| known != chosen));
        let named = ENCODINGS.into_iter().chain(other.map(|other| (other, other.name())));
        let encodings =
            [(None, "as found")].into_iter().chain(named.map(|(encoding, name)| (Some(encoding), name)));
        field(
            ui,
            "Encoding",
            "The code page in which the file was saved. It decides how names are spelled.",
            |ui| choose(ui, "encoding", chosen, encodings),
        );
    }
    let marks = [(None, "as found"), (Some(Mark::Point), "point: 1.5"), (Some(Mark::Comma), "comma: 1,5")];
    field(ui, "Decimal mark", "It decides whether 1,234 is about one or about a thousand.", |ui| {
        choose(ui, "decimal", &mut options.choices.decimal, marks)
    });
    if !options.choices.skipped.is_empty() {
        let label = format!("{} left out", count(options.choices.skipped.len(), "row"));
        field(ui, label, &format!("In the file: {}.", list(&options.choices.skipped)), |ui| {
            let response = button(ui, "Put back");
            options.choices.skipped.retain(|_| !response.clicked());
            response
        });
    }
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

fn distances(host: Host, fields: &mut FileFields, ui: &mut Ui, commands: &mut Commands) {
    let FileFields { path, cover_path, read: ReadOptions { choices, .. }, .. } = fields;
    let mut file =
        |ui: &mut Ui, [name, hint, browse]: [&str; 3], path: &mut String, chosen: &mut _, action| {
            let label = section(ui, name);
            ui.horizontal(|ui| {
                let edit = TextEdit::singleline(path).hint_text(hint).interactive(host == Host::Desktop);
                let edit = edit.desired_width(ui.available_width() - 104.0).min_size(vec2(0.0, CONTROL));
                // A path is taken when it is complete, and not letter by letter.
                if !ui.add(edit.align(egui::Align2::LEFT_CENTER)).labelled_by(label.id).has_focus() {
                    *chosen = (!path.trim().is_empty()).then(|| typed(path));
                }
                if host == Host::Desktop || path.is_empty() {
                    commands
                        .on_click(button(ui, "Browse…").accessible_name(browse), FileCommand::Browse(action));
                } else if button(ui, "Remove").clicked() {
                    path.clear();
                }
            });
        };
    file(
        ui,
        ["Distances from another file", "none", "Browse…"],
        path,
        &mut choices.distances,
        FileAction::Import,
    );
    ui.checkbox(&mut choices.averages, "Average the two directions")
        .on_hover_text("Where a matrix has two, take their mean. Every method can then be used.");
    let texts = ["Distances for the radius, if others", "the same", "Browse for the radius"];
    file(ui, texts, cover_path, &mut choices.cover_distances, FileAction::ImportCover);
}
