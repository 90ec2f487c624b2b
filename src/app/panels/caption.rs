//! The sentence beneath a map.

use egui::text::LayoutJob;
use egui::{FontId, Frame, Margin, Panel, Role, Sense, Ui, WidgetInfo, vec2};

use crate::app::glossary;
use crate::app::theme::{self, SMALL, colours};
use crate::state::State;

/// The room is always kept, so that the map stands still: two lines, or three of the large type.
pub fn height(size: f32) -> f32 {
    (1.25 * size * if size >= theme::PRESENTED_CAPTION { 3.0 } else { 2.0 } + 8.0).round()
}

pub fn strip(state: &State, ui: &mut Ui) {
    let is_large = state.view.is_presenting && !theme::is_phone(ui.ctx());
    let size = if is_large { theme::PRESENTED_CAPTION } else { theme::CAPTION };
    let frame = Frame::NONE.inner_margin(Margin::symmetric(22, 2));
    let panel = Panel::bottom("caption").resizable(false).show_separator_line(false).frame(frame);
    let pane = state.panes().remove(0);
    panel.exact_size(height(size)).show(ui, |ui| show(&state.caption(&pane), size, ui));
}

/// Fills the room that is left. A sentence too long for it is set smaller.
pub fn show(caption: &str, size: f32, ui: &mut Ui) {
    let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, caption));
    let ink = colours(ui.ctx()).ink;
    let set = |size: f32| {
        ui.painter().layout_job(LayoutJob::simple(
            caption.to_owned(),
            FontId::proportional(size),
            ink,
            rect.width(),
        ))
    };
    let mut sizes = (SMALL as u32..=size as u32).rev().map(|size| set(size as f32));
    let galley = sizes.find(|galley| galley.size().y <= rect.height()).unwrap_or_else(|| set(SMALL));
    let corner = rect.left_center() - vec2(0.0, galley.size().y.min(rect.height()) / 2.0);
    ui.painter_at(rect).galley(corner, galley, ink);
    let meanings = glossary::explain(caption);
    if !meanings.is_empty() {
        response.on_hover_text_at_pointer(meanings);
    }
}
