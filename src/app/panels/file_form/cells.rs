//! The cells of a table being imported, with a list above each column and beside each row to say what it is.

use egui::{
    Align, Color32, Frame, Label, Layout, Margin, Rect, RichText, ScrollArea, Stroke, TextStyle, Ui, vec2,
};

use crate::app::panels::edit::ROLES;
use crate::app::theme::{CONTROL, CORNER, colours};
use crate::app::widgets::{bold, choose, note};
use crate::formats::table::Field;
use crate::state::preview::{Preview, PreviewRow, ReadOptions};
use crate::words::count;

const NUMBER_WIDTH: f32 = 36.0;
const ROLE_WIDTH: f32 = 116.0;

pub(super) fn show(preview: &Preview, options: &mut ReadOptions, ui: &mut Ui) {
    let colours = colours(ui.ctx());
    let widths = Vec::from_iter((0..preview.headings.len()).map(|column| width_of(preview, column, ui)));
    // A row of pairs is no point, so it has no role.
    let has_roles = preview.columns[Field::From].is_none();
    let frame = Frame::new().stroke((1.0, colours.line)).corner_radius(CORNER).inner_margin(Margin::same(8));
    frame.show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(8.0, 0.0);
        ScrollArea::horizontal().id_salt("columns").auto_shrink(false).show(ui, |ui| {
            ui.horizontal(|ui| {
                text(ui, NUMBER_WIDTH, RichText::new(""));
                preview
                    .headings
                    .iter()
                    .zip(&widths)
                    .for_each(|(heading, &width)| text(ui, width, bold(heading)));
                if has_roles {
                    text(ui, ROLE_WIDTH, RichText::new(""));
                }
            });
            ui.horizontal(|ui| {
                text(ui, NUMBER_WIDTH, RichText::new("Use").small().weak());
                widths
                    .iter()
                    .enumerate()
                    .for_each(|(column, &width)| cell(ui, width, |ui| field(preview, column, options, ui)));
                if has_roles {
                    text(ui, ROLE_WIDTH, RichText::new("Role of the point").small().weak());
                }
            });
            ui.add_space(6.0);
            let (shown, is_cut) = (preview.rows.len(), preview.rows.len() < preview.row_count);
            let area = ScrollArea::vertical().id_salt("rows").auto_shrink(false);
            area.show_rows(ui, CONTROL, shown + usize::from(is_cut), |ui, places| {
                for place in places {
                    let Some(row) = preview.rows.get(place) else {
                        note(
                            ui,
                            format!("The first {shown} of {} are shown.", count(preview.row_count, "row")),
                        );
                        continue;
                    };
                    let stripe = Rect::from_min_size(
                        ui.cursor().min,
                        vec2(ui.clip_rect().right() - ui.cursor().left(), CONTROL),
                    );
                    ui.painter().rect_filled(
                        stripe,
                        3,
                        if place % 2 == 0 { colours.surface } else { colours.paper },
                    );
                    ui.horizontal(|ui| {
                        text(ui, NUMBER_WIDTH, RichText::new(format!(" {}", row.number)).small().weak());
                        for (column, content) in row.cells.iter().map(RichText::new).enumerate() {
                            let is_used = preview.columns.field_of(column).is_some() || preview.has_matrix;
                            text(ui, widths[column], if is_used { content } else { content.weak() });
                        }
                        if has_roles {
                            cell(ui, ROLE_WIDTH, |ui| role(row, place, options, ui));
                        }
                    });
                }
            });
        });
    });
}

/// Enough for its list and for the first cells, up to a limit.
fn width_of(preview: &Preview, column: usize, ui: &Ui) -> f32 {
    let measure = |text: &str| {
        ui.painter()
            .layout_no_wrap(text.to_owned(), TextStyle::Body.resolve(ui.style()), Color32::BLACK)
            .size()
            .x
    };
    let cells = preview.rows.iter().take(50).map(|row| &row.cells[column]);
    let longest = cells.chain([&preview.headings[column]]).max_by_key(|text| text.chars().count());
    let list = preview.columns.field_of(column).map_or(0.0, |field| measure(&field.to_string())) + 46.0;
    longest.map_or(0.0, |text| 1.1 * measure(text)).clamp(90.0, 200.0).max(list)
}

fn field(preview: &Preview, column: usize, options: &mut ReadOptions, ui: &mut Ui) {
    let understood = preview.columns.field_of(column);
    let (mut field, named) = (understood, Field::ALL.iter().map(|&field| (Some(field), field.to_string())));
    choose(ui, &format!("column {column}"), &mut field, [(None, "–".to_owned())].into_iter().chain(named))
        .accessible_name(format!("Use of {}", preview.headings[column]));
    if field != understood {
        options.assign(preview.columns, column, field);
    }
}

/// Without an outline until it is pointed at, so that the cells stay the loudest thing in the table.
fn role(row: &PreviewRow, place: usize, options: &mut ReadOptions, ui: &mut Ui) {
    let (muted, at_rest) = (colours(ui.ctx()).muted, &mut ui.visuals_mut().widgets.inactive);
    (at_rest.bg_stroke, at_rest.weak_bg_fill) =
        (Stroke::new(1.0, Color32::TRANSPARENT), Color32::TRANSPARENT);
    at_rest.fg_stroke.color = muted;
    let mut role = row.role;
    choose(ui, &format!("row {place}"), &mut role, ROLES.map(|(role, name)| (Some(role), name)))
        .accessible_name(format!("Role of point {}", place + 1));
    if role != row.role {
        options.set_role(&format!("#{}", place + 1), role);
    }
}

fn cell(ui: &mut Ui, width: f32, content: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(width, CONTROL), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_width(width);
        content(ui);
    });
}

fn text(ui: &mut Ui, width: f32, text: RichText) {
    cell(ui, width, |ui| drop(ui.add(Label::new(text).truncate())));
}
