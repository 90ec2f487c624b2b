//! A table of any length: only the rows in sight are drawn.

use egui::{Align2, FontId, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::app::theme::BODY;
use crate::app::widgets::bold_font;
use crate::experiment::report::Cell;

const ROW_HEIGHT: f32 = 24.0;
const GUTTER: f32 = 18.0;
/// The widths of the columns follow so many rows, spread over the table.
const SAMPLED_ROWS: usize = 100;
const MAX_COLUMN_WIDTH: f32 = 520.0;

pub struct Rows<'a> {
    pub columns: &'a [String],
    pub count: usize,
    pub row: &'a dyn Fn(usize) -> Vec<Cell>,
    pub are_clickable: bool,
}

impl Rows<'_> {
    /// Returns the row that was clicked.
    pub fn show(&self, ui: &mut Ui, id: &str, max_height: f32) -> Option<usize> {
        let heads: Vec<Cell> = self.columns.iter().map(|name| Cell::text(name)).collect();
        let sample: Vec<Vec<Cell>> =
            (0..self.count).step_by(self.count / SAMPLED_ROWS + 1).map(self.row).collect();
        let width = |cell: &Cell| {
            ui.painter().layout_no_wrap(cell.text.clone(), font(cell), Default::default()).size().x
        };
        let layout = |column: usize| {
            let widest = sample.iter().chain([&heads]).map(|row| width(&row[column])).fold(0.0, f32::max);
            (widest.min(MAX_COLUMN_WIDTH) + GUTTER, sample.first().is_some_and(|row| row[column].is_text()))
        };
        let columns: Vec<(f32, bool)> = (0..heads.len()).map(layout).collect();

        let mut clicked = None;
        ScrollArea::horizontal().id_salt((id, "across")).show(ui, |ui| {
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                let head = draw(ui, &heads, &columns, false, false).rect;
                ui.painter().hline(head.x_range(), head.bottom(), (1.0, ui.visuals().weak_text_color()));
                let body = ScrollArea::vertical().id_salt(id).max_height(max_height - 1.5 * ROW_HEIGHT);
                body.show_rows(ui, ROW_HEIGHT, self.count, |ui, places| {
                    for place in places {
                        let response =
                            draw(ui, &(self.row)(place), &columns, place % 2 == 1, self.are_clickable);
                        clicked = clicked.or(response.clicked().then_some(place));
                    }
                });
                ui.add_space(0.5 * ROW_HEIGHT);
            });
        });
        clicked
    }
}

fn font(cell: &Cell) -> FontId {
    if cell.is_bold { bold_font(BODY) } else { FontId::proportional(BODY) }
}

/// `columns` holds the width of each, and whether it is set flush left.
fn draw(
    ui: &mut Ui,
    cells: &[Cell],
    columns: &[(f32, bool)],
    is_shaded: bool,
    is_clickable: bool,
) -> egui::Response {
    let size = vec2(columns.iter().map(|(width, _)| width).sum(), ROW_HEIGHT);
    let (rect, response) =
        ui.allocate_exact_size(size, if is_clickable { Sense::click() } else { Sense::hover() });
    let spoken = || Vec::from_iter(cells.iter().map(|cell| cell.text.as_str())).join(", ");
    response.widget_info(|| {
        WidgetInfo::labeled(if is_clickable { Role::Button } else { Role::Label }, true, spoken())
    });
    if is_clickable && (response.hovered() || response.has_focus()) {
        ui.painter().rect_filled(rect, 0.0, ui.visuals().selection.bg_fill);
    } else if is_shaded {
        ui.painter().rect_filled(rect, 0.0, ui.visuals().faint_bg_color);
    }
    let mut left = rect.left();
    for (cell, &(width, is_text)) in cells.iter().zip(columns) {
        let room = Rect::from_min_size(pos2(left, rect.top()), vec2(width, ROW_HEIGHT));
        let anchor = if is_text { Align2::LEFT_CENTER } else { Align2::RIGHT_CENTER };
        let at = anchor.pos_in_rect(&room.shrink2(vec2(GUTTER / 2.0, 0.0)));
        let text = cell.text.replace(char::is_control, " ");
        ui.painter().with_clip_rect(room).text(at, anchor, text, font(cell), ui.visuals().text_color());
        left += width;
    }
    response
}
