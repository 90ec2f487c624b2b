//! The cells of a table being imported, with a list above each column and beside each row to say what it is.

use egui::{Align, Label, Layout, RichText, ScrollArea, Ui, vec2};

use crate::app::panels::edit::ROLES;
use crate::app::widgets::{bold, choose};
use crate::formats::table::Field;
use crate::state::preview::{Preview, ReadOptions};

const ROW_HEIGHT: f32 = 21.0;
const NUMBER_WIDTH: f32 = 34.0;
const ROLE_WIDTH: f32 = 112.0;

pub(super) fn show(preview: &Preview, options: &mut ReadOptions, ui: &mut Ui) {
    let columns = preview.columns;
    let longest =
        |column: usize| preview.rows.iter().take(50).map(|row| row.cells[column].len()).max().unwrap_or(0);
    let widths: Vec<f32> =
        (0..preview.headings.len()).map(|column| (7.0 * longest(column) as f32).clamp(95.0, 134.0)).collect();
    ui.spacing_mut().item_spacing = vec2(4.0, 2.0);
    ScrollArea::horizontal().id_salt("columns").auto_shrink(false).show(ui, |ui| {
        ui.horizontal(|ui| {
            cell(ui, NUMBER_WIDTH + ROLE_WIDTH + 4.0, |ui| ui.weak("Use the column as"));
            for (column, heading) in preview.headings.iter().enumerate() {
                let (mut field, named) =
                    (columns.field_of(column), Field::ALL.map(|field| (Some(field), field.to_string())));
                let uses = [(None, "–".to_owned())].into_iter().chain(named);
                cell(ui, widths[column], |ui| {
                    choose(ui, &format!("column {column}"), &mut field, uses)
                        .accessible_name(format!("Use of {heading}"))
                });
                if field != columns.field_of(column) {
                    options.assign(columns, column, field);
                }
            }
        });
        ui.horizontal(|ui| {
            text(ui, NUMBER_WIDTH, RichText::new(""));
            text(ui, ROLE_WIDTH, bold("Read as"));
            preview.headings.iter().zip(&widths).for_each(|(heading, &width)| text(ui, width, bold(heading)));
        });
        ScrollArea::vertical().id_salt("rows").auto_shrink(false).show_rows(
            ui,
            ROW_HEIGHT,
            preview.rows.len(),
            |ui, places| {
                for (place, row) in places.clone().zip(&preview.rows[places]) {
                    ui.horizontal(|ui| {
                        text(ui, NUMBER_WIDTH, RichText::new(row.number.to_string()).weak());
                        let (mut role, roles) = (row.role, ROLES.map(|(role, name)| (Some(role), name)));
                        cell(ui, ROLE_WIDTH, |ui| {
                            choose(ui, &format!("row {place}"), &mut role, roles)
                                .accessible_name(format!("Role of point {}", place + 1))
                        });
                        if role != row.role {
                            options.set_role(&format!("#{}", place + 1), role);
                        }
                        for (column, content) in row.cells.iter().enumerate() {
                            let content = RichText::new(content);
                            text(
                                ui,
                                widths[column],
                                if columns.field_of(column).is_some() { content } else { content.weak() },
                            );
                        }
                    });
                }
            },
        );
    });
}

fn cell(ui: &mut Ui, width: f32, content: impl FnOnce(&mut Ui) -> egui::Response) {
    ui.allocate_ui_with_layout(vec2(width, ROW_HEIGHT), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_width(width);
        content(ui)
    });
}

fn text(ui: &mut Ui, width: f32, text: RichText) {
    cell(ui, width, |ui| ui.add(Label::new(text).truncate()));
}
