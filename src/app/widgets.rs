//! The window's own controls. A button is filled, a field is outlined, and a choice lies on a track.

use egui::emath::Numeric;
use egui::{
    Align, Align2, Button, Color32, Context, DragValue, FontId, Frame, Id, IntoAtoms, Label, Layout, Modal,
    Order, Rect, Response, RichText, Role, ScrollArea, Sense, Slider, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, vec2,
};
use egui_material_icons::{MaterialIcon, icons};

use super::theme::{self, BODY, CONTROL, CORNER, HEADING, ICON, TITLE, colours};

pub(super) fn bold(text: impl Into<String>) -> RichText {
    RichText::new(text).family(theme::bold_family())
}

pub(super) fn bold_font(size: f32) -> FontId {
    FontId::new(size, theme::bold_family())
}

pub(super) fn title(ui: &mut Ui, text: &str) -> Response {
    ui.label(bold(text).size(TITLE))
}

pub(super) fn heading(ui: &mut Ui, text: &str) -> Response {
    ui.label(bold(text).size(HEADING))
}

/// Names a group of controls, or a number.
pub(super) fn section(ui: &mut Ui, text: &str) -> Response {
    ui.label(bold(text).size(theme::SMALL).weak())
}

pub(super) fn note(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).small().weak())
}

pub(super) fn warning(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).small().color(ui.visuals().warn_fg_color));
}

pub(super) fn icon(icon: MaterialIcon) -> RichText {
    icon.rich_text().size(ICON)
}

/// It marks a button that opens a list.
pub(super) fn chevron() -> RichText {
    icons::ICON_KEYBOARD_ARROW_DOWN.rich_text().size(17.0).weak()
}

/// The colour of a run or a method, before its name.
pub(super) fn dot(colour: Color32) -> RichText {
    icons::ICON_CIRCLE.rich_text().size(12.0).color(colour)
}

/// Adds a button with these fills at rest and under the pointer. Only the focus gives it an outline.
fn filled(ui: &mut Ui, button: Button, [rest, hovered]: [Color32; 2]) -> Response {
    let usual = ui.style().clone();
    let widgets = &mut ui.visuals_mut().widgets;
    for (widget, fill) in
        [(&mut widgets.inactive, rest), (&mut widgets.hovered, hovered), (&mut widgets.active, hovered)]
    {
        (widget.weak_bg_fill, widget.bg_stroke, widget.corner_radius) = (fill, Stroke::NONE, CORNER.into());
    }
    let response = ui.add(button);
    ui.set_style(usual);
    show_focus(ui, &response);
    response
}

pub(super) fn show_focus(ui: &Ui, response: &Response) {
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect, CORNER, (2.0, colours(ui.ctx()).ink), StrokeKind::Inside);
    }
}

pub(super) fn button<'a>(ui: &mut Ui, label: impl IntoAtoms<'a>) -> Response {
    let colours = colours(ui.ctx());
    filled(ui, Button::new(label), [colours.track, colours.hover])
}

/// For bars and lists: it has no fill until it is pointed at.
pub(super) fn quiet(ui: &mut Ui, button: Button) -> Response {
    filled(ui, button, [Color32::TRANSPARENT, colours(ui.ctx()).track])
}

pub(super) fn icon_button(ui: &mut Ui, picture: MaterialIcon, label: &str) -> Response {
    let padding = std::mem::replace(&mut ui.spacing_mut().button_padding, vec2(5.0, 2.0));
    let response = quiet(ui, Button::new(icon(picture))).accessible_name(label);
    ui.spacing_mut().button_padding = padding;
    response
}

/// A button whose list closes at the first click.
pub(super) fn menu_button(ui: &mut Ui, name: &str, list: impl FnOnce(&mut Ui)) {
    let height = ui.ctx().content_rect().height() - 160.0;
    egui::Popup::menu(&button(ui, (name, chevron())).accessible_name(name)).gap(4.0).show(|ui| {
        (ui.spacing_mut().item_spacing.y, ui.spacing_mut().button_padding.x) = (0.0, 10.0);
        ScrollArea::vertical().min_scrolled_height(height).max_height(height).show(ui, list)
    });
}

/// The one action of a view that a newcomer should take.
pub(super) fn main_button(ui: &mut Ui, text: &str) -> Response {
    let colours = colours(ui.ctx());
    let button = Button::new(bold(text).color(colours.on(colours.accent)));
    filled(ui, button, [colours.accent, colours.accent.lerp_to_gamma(colours.ink, 0.2)])
}

pub(super) fn enabled(ui: &mut Ui, is_enabled: bool, add: impl FnOnce(&mut Ui) -> Response) -> Response {
    ui.add_enabled(is_enabled, add)
}

/// In bold, as when it is chosen.
pub(super) fn text_width(ui: &Ui, text: &str) -> f32 {
    ui.painter().layout_no_wrap(text.to_owned(), bold_font(BODY), Color32::BLACK).size().x.round()
}

/// The width of each of these [`segments`].
pub(super) fn segment_widths(ui: &Ui, names: &[&str]) -> Vec<f32> {
    names.iter().map(|name| text_width(ui, name) + 20.0).collect()
}

/// A row of choices on a track, with the chosen one raised.
pub(super) fn segments(ui: &mut Ui, names: &[&str], chosen: Option<usize>) -> Vec<Response> {
    let (colours, widths) = (colours(ui.ctx()), segment_widths(ui, names));
    let (id, track) = ui.allocate_space(vec2(widths.iter().sum::<f32>() + 6.0, CONTROL + 4.0));
    ui.painter().rect_filled(track, CORNER + 2, colours.track);
    let mut corner = track.min + Vec2::splat(3.0);
    let segment = |(place, (name, width)): (usize, (&&str, f32))| {
        let (rect, is_chosen) =
            (Rect::from_min_size(corner, vec2(width, CONTROL - 2.0)), chosen == Some(place));
        corner.x += width;
        let response = ui.interact(rect, id.with(place), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::Tab, ui.is_enabled(), is_chosen, name));
        if is_chosen {
            ui.painter().rect(rect, CORNER, colours.paper, (1.0, colours.line), StrokeKind::Outside);
        }
        let font = if is_chosen { bold_font(BODY) } else { FontId::proportional(BODY) };
        let ink = if is_chosen || response.hovered() { colours.ink } else { colours.muted };
        ui.painter().text(rect.center(), Align2::CENTER_CENTER, name, font, ink);
        show_focus(ui, &response);
        response
    };
    names.iter().zip(widths).enumerate().map(segment).collect()
}

/// The same, for one of a few values.
pub(super) fn segmented<T: PartialEq, S: Into<String>>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, S)>,
) -> Vec<Response> {
    let (mut values, names): (Vec<T>, Vec<String>) =
        options.into_iter().map(|(option, name)| (option, name.into())).unzip();
    let chosen = values.iter().position(|option| option == value);
    let responses = segments(ui, &Vec::from_iter(names.iter().map(String::as_str)), chosen);
    if let Some(place) = responses.iter().position(Response::clicked) {
        *value = values.swap_remove(place);
    }
    responses
}

/// One of a row of tabs, underlined while it is chosen.
pub(super) fn tab(ui: &mut Ui, name: &str, is_chosen: bool) -> Response {
    let text = if is_chosen { bold(name) } else { RichText::new(name).weak() };
    let response = ui.add(Label::new(text).extend().sense(Sense::click()));
    response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_chosen, name));
    if is_chosen || response.hovered() || response.has_focus() {
        let ink = if is_chosen { colours(ui.ctx()).ink } else { colours(ui.ctx()).outline };
        ui.painter().hline(response.rect.x_range(), response.rect.bottom() + 3.0, (2.0, ink));
    }
    response
}

/// A drop-down list of values, each with its name.
pub(super) fn choose<T: PartialEq, S: Into<String>>(
    ui: &mut Ui,
    id: &str,
    value: &mut T,
    options: impl IntoIterator<Item = (T, S)>,
) -> Response {
    let options: Vec<(T, String)> = options.into_iter().map(|(option, name)| (option, name.into())).collect();
    let current =
        options.iter().find(|(option, _)| option == value).map_or(String::new(), |(_, name)| name.clone());
    let list = egui::ComboBox::from_id_salt(id).selected_text(current).width(84.0).icon(list_icon);
    let list = list.height(400.0).show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        options.into_iter().for_each(|(option, name)| drop(ui.selectable_value(value, option, name)));
    });
    list.response
}

pub(super) fn list_icon(ui: &Ui, rect: Rect, _: &egui::style::WidgetVisuals, _is_open: bool) {
    let chevron = icons::ICON_KEYBOARD_ARROW_DOWN;
    let font = FontId::new(17.0, chevron.font_family());
    ui.painter().text(rect.center(), Align2::CENTER_CENTER, chevron.codepoint, font, colours(ui.ctx()).muted);
}

/// A row with something at each end. The left gets the room that the right leaves, and is cut short to fit.
pub(super) fn row(ui: &mut Ui, right: impl FnOnce(&mut Ui), left: impl FnOnce(&mut Ui)) {
    egui::Sides::new().shrink_left().truncate().show(ui, left, right);
}

/// A row of a form: a label at the left, its control at the right, and one tooltip for both.
pub(super) fn field(
    ui: &mut Ui,
    label: impl Into<RichText>,
    tooltip: &str,
    control: impl FnOnce(&mut Ui) -> Response,
) {
    ui.horizontal(|ui| {
        let label = ui.label(label.into()).on_hover_text(tooltip);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            control(ui).labelled_by(label.id).on_hover_text(tooltip);
        });
    });
}

pub(super) fn number_field(ui: &mut Ui, label: &str, tooltip: &str, number: DragValue) {
    field(ui, label, tooltip, |ui| ui.add(number));
}

/// A row with a slider, and its number, which can be typed.
pub(super) fn slider_field(ui: &mut Ui, label: &str, tooltip: &str, slider: Slider) {
    ui.horizontal(|ui| {
        let room = vec2(0.36 * ui.available_width(), CONTROL);
        let label = ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_width(room.x);
            ui.add(Label::new(label).truncate()).on_hover_text(tooltip)
        });
        (ui.spacing_mut().slider_width, ui.spacing_mut().interact_size.x) =
            (ui.available_width() - 84.0, 76.0);
        ui.add(slider.update_while_editing(false)).labelled_by(label.inner.id).on_hover_text(tooltip);
    });
}

/// A number that is worked out by the program unless the user gives one, beginning with `first`.
pub(super) fn automatic_or<T: Numeric>(
    ui: &mut Ui,
    value: &mut Option<T>,
    first: T,
    range: std::ops::RangeInclusive<T>,
) -> Response {
    let number = value.as_mut().map(|value| ui.add(DragValue::new(value).range(range)));
    let mut is_automatic = value.is_none();
    let switch = ui.checkbox(&mut is_automatic, "automatic");
    *value = (!is_automatic).then(|| value.unwrap_or(first));
    number.unwrap_or(switch)
}

/// Fills its panel, and scrolls if it must.
pub(super) fn scrolling(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical().auto_shrink(false).show(ui, contents);
}

/// Blocks the window beneath it, and scrolls in a small one. Says whether Escape or a click outside closed it.
pub(super) fn modal(context: &Context, name: &str, order: Order, contents: impl FnOnce(&mut Ui)) -> bool {
    let (id, frame) = (Id::unique(name), Frame::popup(&context.global_style()).inner_margin(20));
    let room = context.content_rect().size() - Vec2::splat(56.0);
    let modal = Modal::new(id)
        .area(Modal::default_area(id).order(order))
        .frame(frame)
        .backdrop_color(theme::BACKDROP)
        .show(context, |ui| {
            ui.spacing_mut().item_spacing.y = 8.0;
            ui.set_max_size(room);
            ScrollArea::both().show(ui, contents);
        });
    modal.should_close()
}

/// So wide, unless the window is too narrow for it.
pub(super) fn set_width(ui: &mut Ui, width: f32) {
    ui.set_width(width.min(ui.ctx().content_rect().width() - 72.0));
}
