//! Fonts, sizes and colours of the window's controls, and a few widgets built from them.

use std::sync::Arc;

use egui::{
    Color32, Context, DragValue, FontData, FontDefinitions, FontFamily, FontId, Frame, Id, Modal, Order,
    Response, RichText, ScrollArea, TextStyle, Theme, Ui, vec2,
};

use super::paint::{colour, palette};
use crate::scene::Palette;

/// Of the pseudo-code and the list of runs beneath it.
pub(super) const SIDE_WIDTH: f32 = 268.0;

const BOLD: &str = "bold";

pub(super) fn install(context: &Context) {
    // egui's own font lacks the arrows and signs of pseudo-code.
    let mut fonts = FontDefinitions::default();
    fonts.font_data.insert("regular".to_owned(), Arc::new(FontData::from_static(dejavu::sans::regular())));
    fonts.font_data.insert(BOLD.to_owned(), Arc::new(FontData::from_static(dejavu::sans::bold())));
    let proportional = fonts.families.entry(FontFamily::Proportional).or_default();
    proportional.insert(0, "regular".to_owned());
    let bold = [&[BOLD.to_owned()], proportional.as_slice()].concat();
    fonts.families.insert(FontFamily::Name(BOLD.into()), bold);
    context.set_fonts(fonts);

    context.options_mut(|options| options.fallback_theme = Theme::Light);
    for (theme, palette, panel) in [
        (Theme::Light, Palette::LIGHT, Color32::from_rgb(0xf3, 0xf5, 0xf8)),
        (Theme::Dark, Palette::DARK, Color32::from_rgb(0x1e, 0x23, 0x2c)),
    ] {
        context.style_mut_of(theme, |style| {
            for (text_style, size) in
                [(TextStyle::Body, 13.0), (TextStyle::Button, 13.0), (TextStyle::Small, 11.5)]
            {
                style.text_styles.insert(text_style, FontId::proportional(size));
            }
            style.spacing.item_spacing = vec2(6.0, 5.0);
            style.spacing.button_padding = vec2(7.0, 3.0);
            style.spacing.interact_size.y = 21.0;
            style.spacing.tooltip_width = 340.0;
            style.spacing.scroll = egui::style::ScrollStyle::thin();
            style.interaction.selectable_labels = false;
            let visuals = &mut style.visuals;
            (visuals.panel_fill, visuals.window_fill) = (panel, panel);
            visuals.extreme_bg_color = colour(palette.background);
            visuals.weak_text_color = Some(colour(palette.muted));
            visuals.widgets.noninteractive.fg_stroke.color = colour(palette.ink);
            visuals.widgets.inactive.fg_stroke.color = colour(palette.ink);
            visuals.widgets.inactive.weak_bg_fill = panel.lerp_to_gamma(colour(palette.muted), 0.2);
            visuals.widgets.inactive.bg_fill = panel.lerp_to_gamma(colour(palette.muted), 0.28);
            visuals.selection.bg_fill = panel.lerp_to_gamma(colour(palette.tour), 0.3);
            visuals.selection.stroke.color = colour(palette.ink);
            (visuals.warn_fg_color, visuals.error_fg_color) =
                (colour(palette.warning), colour(palette.warning));
            visuals.indent_has_left_vline = false;
        });
    }
}

pub(super) fn bold(text: impl Into<String>) -> RichText {
    RichText::new(text).family(FontFamily::Name(BOLD.into()))
}

pub(super) fn bold_font(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(BOLD.into()))
}

pub(super) fn heading(ui: &mut Ui, text: &str) -> Response {
    ui.label(bold(text).size(15.0))
}

pub(super) fn warning(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).small().color(ui.visuals().warn_fg_color));
}

/// Fills its panel, and scrolls if it must.
pub(super) fn scrolling(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical().auto_shrink(false).show(ui, contents);
}

/// Blocks the window beneath it. Says whether it was closed by Escape or by a click outside.
pub(super) fn modal(context: &Context, name: &str, order: Order, contents: impl FnOnce(&mut Ui)) -> bool {
    let (id, frame) = (Id::unique(name), Frame::popup(&context.global_style()).inner_margin(18));
    let modal = Modal::new(id).area(Modal::default_area(id).order(order)).frame(frame).show(context, |ui| {
        ui.spacing_mut().item_spacing.y = 8.0;
        contents(ui);
    });
    modal.should_close()
}

pub(super) fn note(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).small().weak())
}

/// The button that a newcomer should press.
pub(super) fn main_button(ui: &mut Ui, text: &str) -> Response {
    let palette = palette(ui.ctx());
    let text = bold(text).color(colour(palette.background));
    ui.add(egui::Button::new(text).fill(colour(palette.tour)).min_size(vec2(72.0, 0.0)))
}

/// A row of a form: a label at the left, its control at the right, and one tooltip for both.
pub(super) fn field(ui: &mut Ui, label: &str, tooltip: &str, control: impl FnOnce(&mut Ui) -> Response) {
    ui.horizontal(|ui| {
        let label = ui.label(label).on_hover_text(tooltip);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            control(ui).labelled_by(label.id).on_hover_text(tooltip);
        });
    });
}

pub(super) fn number_field(ui: &mut Ui, label: &str, tooltip: &str, number: DragValue) {
    field(ui, label, tooltip, |ui| ui.add(number));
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
    let list = egui::ComboBox::from_id_salt(id).selected_text(current).width(84.0).show_ui(ui, |ui| {
        options.into_iter().for_each(|(option, name)| drop(ui.selectable_value(value, option, name)));
    });
    list.response
}
