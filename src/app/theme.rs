//! The one theme: every font, size and colour of the window's controls, light and dark.

use std::sync::Arc;

use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Margin, Rgba, Shadow,
    Stroke, Style, TextStyle, Theme, vec2,
};

pub(super) use super::paint::bold_family;
use super::paint::{colour, palette};
use crate::scene::{Font, Palette};
use crate::search::Phase;

// Sizes of type.
pub(super) const SMALL: f32 = 12.0;
pub(super) const BODY: f32 = 13.5;
pub(super) const HEADING: f32 = 15.5;
pub(super) const TITLE: f32 = 20.0;
pub(super) const CAPTION: f32 = 19.0;
pub(super) const PAGE: f32 = 15.0;
pub(super) const LENGTH: f32 = 34.0;
pub(super) const ICON: f32 = 20.0;
pub(super) const PRESENTED_CODE: f32 = 16.0;
pub(super) const PRESENTED_PAGE: f32 = 19.0;
pub(super) const PRESENTED_CAPTION: f32 = 28.0;
pub(super) const PRESENTED_LENGTH: f32 = 48.0;

// Sizes of controls and bars.
pub(super) const CONTROL: f32 = 26.0;
pub(super) const TOP_BAR: f32 = 44.0;
pub(super) const PLAYER: f32 = 52.0;
pub(super) const MARGIN: i8 = 16;
pub(super) const CORNER: u8 = 6;
/// Below these widths of the window, controls first lose their words, and then fold into lists.
pub(super) const ROOMY: f32 = 1000.0;
pub(super) const NARROW: f32 = 820.0;
/// Below this one, the bars take two rows and the column moves under the map.
const PHONE: f32 = 560.0;

/// Over the window, while a form blocks it.
pub(super) const BACKDROP: Color32 = Color32::from_black_alpha(70);

/// Those of the controls. The map's and the charts' are in [`Palette`], which exports share.
#[derive(Clone, Copy)]
pub(super) struct Colours {
    /// Of the map, fields and popups.
    pub paper: Color32,
    /// Of the bars and the column.
    pub surface: Color32,
    /// Of buttons, and behind a row of choices.
    pub track: Color32,
    pub hover: Color32,
    pub line: Color32,
    /// Round a field.
    pub outline: Color32,
    pub ink: Color32,
    pub muted: Color32,
    pub accent: Color32,
    pub warning: Color32,
}

impl Colours {
    fn new(palette: &Palette) -> Self {
        let (paper, muted) = (colour(palette.background), colour(palette.muted));
        let tint = |share| paper.lerp_to_gamma(muted, share);
        Self {
            paper,
            surface: tint(0.04),
            track: tint(0.12),
            hover: tint(0.2),
            line: tint(0.2),
            outline: tint(0.75),
            ink: colour(palette.ink),
            muted,
            accent: colour(palette.tour),
            warning: colour(palette.warning),
        }
    }

    /// The paper or the ink, whichever reads better on `fill`.
    pub fn on(&self, fill: Color32) -> Color32 {
        if contrast(self.paper, fill) >= contrast(self.ink, fill) { self.paper } else { self.ink }
    }
}

pub(super) fn is_phone(context: &Context) -> bool {
    context.content_rect().width() < PHONE
}

pub(super) fn colours(context: &Context) -> Colours {
    Colours::new(&palette(context))
}

/// A descent has the run's own colour, since it is what most methods do most of the time.
pub(super) fn phase_colour(phase: Phase, hue: usize, palette: &Palette) -> Color32 {
    colour(match phase {
        Phase::Descend | Phase::Bound => palette.of_hue(hue),
        Phase::Build | Phase::Reduce => palette.muted,
        Phase::Perturb | Phase::Combine | Phase::Branch => palette.added,
        Phase::Accept | Phase::Learn => palette.ink,
    })
}

/// As WCAG defines it: from 1 to 21.
fn contrast(a: Color32, b: Color32) -> f32 {
    let [a, b] = [a, b].map(Rgba::from).map(|c| 0.2126 * c.r() + 0.7152 * c.g() + 0.0722 * c.b() + 0.05);
    a.max(b) / a.min(b)
}

pub(super) fn install(context: &Context) {
    context.set_fonts(fonts());
    context.options_mut(|options| options.fallback_theme = Theme::Light);
    for (theme, palette) in [(Theme::Light, Palette::LIGHT), (Theme::Dark, Palette::DARK)] {
        context.style_mut_of(theme, |style| {
            set_sizes(style);
            set_colours(style, Colours::new(&palette));
        });
    }
}

/// DejaVu has the signs that Inter lacks.
fn fonts() -> FontDefinitions {
    let mut icons = FontData::from_static(include_bytes!("../../assets/fonts/MaterialSymbols.ttf"));
    icons.tweak.y_offset_factor = 0.05;
    let faces = [
        (FontFamily::Proportional, "Inter", FontData::from_static(Font::Regular.bytes())),
        (bold_family(), "Inter SemiBold", FontData::from_static(Font::Bold.bytes())),
        (FontFamily::Monospace, "DejaVu", FontData::from_static(Font::Symbols.bytes())),
        (FontFamily::Name(egui_material_icons::FONT_FAMILY.into()), "Icons", icons),
    ];
    let mut fonts = FontDefinitions::empty();
    for (family, name, data) in faces {
        fonts.font_data.insert(name.to_owned(), Arc::new(data));
        fonts.families.insert(family, vec![name.to_owned(), "DejaVu".to_owned()]);
    }
    fonts
}

fn set_sizes(style: &mut Style) {
    for (text, size) in [(TextStyle::Body, BODY), (TextStyle::Button, BODY), (TextStyle::Small, SMALL)] {
        style.text_styles.insert(text, FontId::proportional(size));
    }
    style.interaction.selectable_labels = false;
    let spacing = &mut style.spacing;
    (spacing.item_spacing, spacing.button_padding) = (vec2(8.0, 6.0), vec2(10.0, 4.0));
    (spacing.interact_size.y, spacing.icon_width, spacing.icon_spacing) = (CONTROL, 16.0, 6.0);
    (spacing.menu_margin, spacing.tooltip_width, spacing.slider_rail_height) = (Margin::same(8), 340.0, 4.0);
    spacing.scroll = egui::style::ScrollStyle::thin();
}

/// egui's own widgets are fields: outlined, on paper. Buttons get their look from `widgets`.
fn set_colours(style: &mut Style, colours: Colours) {
    let visuals = &mut style.visuals;
    (visuals.panel_fill, visuals.window_fill) = (colours.surface, colours.paper);
    (visuals.extreme_bg_color, visuals.faint_bg_color) = (colours.paper, colours.surface);
    (visuals.warn_fg_color, visuals.error_fg_color) = (colours.warning, colours.warning);
    visuals.weak_text_color = Some(colours.muted);
    visuals.selection.bg_fill = colours.paper.lerp_to_gamma(colours.accent, 0.25);
    visuals.selection.stroke = Stroke::new(1.5, colours.ink);
    (visuals.window_stroke, visuals.menu_corner_radius) = (Stroke::new(1.0, colours.line), 10.into());
    visuals.popup_shadow =
        Shadow { offset: [0, 6], blur: 20, spread: 0, color: Color32::from_black_alpha(45) };
    (visuals.indent_has_left_vline, visuals.slider_trailing_fill) = (false, true);
    visuals.handle_shape = egui::style::HandleShape::Circle;
    let widgets = &mut visuals.widgets;
    for (widget, border) in [
        (&mut widgets.noninteractive, colours.line),
        (&mut widgets.inactive, colours.outline),
        (&mut widgets.hovered, colours.ink),
        (&mut widgets.active, colours.accent),
        (&mut widgets.open, colours.accent),
    ] {
        (widget.bg_fill, widget.weak_bg_fill) = (colours.track, colours.paper);
        (widget.bg_stroke, widget.fg_stroke) = (Stroke::new(1.0, border), Stroke::new(1.5, colours.ink));
        (widget.corner_radius, widget.expansion) = (CornerRadius::same(CORNER - 2), 0.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_themes_have_the_contrast_of_wcag_aa() {
        assert!((contrast(Color32::WHITE, Color32::from_gray(0x76)) - 4.54).abs() < 0.01);
        for palette in [Palette::LIGHT, Palette::DARK] {
            let colours = Colours::new(&palette);
            let Colours { paper, surface, track, hover, outline, ink, muted, accent, warning, .. } = colours;
            let mut texts = vec![(muted, track), (ink, hover), (colours.on(accent), accent)];
            for ground in [paper, surface] {
                texts.extend([ink, muted, accent, warning].map(|text| (text, ground)));
                texts.extend(palette.series.map(|run| (colour(run), ground)));
                assert!(contrast(outline, ground) >= 3.0);
            }
            for (phase, hue) in (1..)
                .map_while(Phase::from_repr)
                .flat_map(|phase| (0..palette.series.len()).map(move |hue| (phase, hue)))
            {
                let fill = phase_colour(phase, hue, &palette);
                texts.push((colours.on(fill), fill));
            }
            for (text, ground) in texts {
                assert!(contrast(text, ground) >= 4.5, "{text:?} on {ground:?}: {}", contrast(text, ground));
            }
        }
    }
}
