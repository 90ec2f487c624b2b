//! How a picture, a chart or an animation is exported, beside a preview of it.

use egui::emath::TSTransform;
use egui::{Checkbox, DragValue, Pos2, Rect, Role, Sense, StrokeKind, Ui, Vec2, WidgetInfo, vec2};

use crate::app::paint::paint;
use crate::app::theme::colours;
use crate::app::widgets::{field, note, number_field, section, segmented};
use crate::scene::{MAX_FRAMES, MAX_SIDE};
use crate::state::State;
use crate::state::export::{FileAction, Preset};
use crate::state::picture::PictureOptions;

const OPTIONS_WIDTH: f32 = 330.0;
const PREVIEW_HEIGHT: f32 = 350.0;

pub fn show(state: &State, action: FileAction, options: &mut PictureOptions, ui: &mut Ui) {
    let is_side_by_side = ui.available_width() > 2.0 * OPTIONS_WIDTH;
    let both = |ui: &mut Ui| {
        let beside = if is_side_by_side { OPTIONS_WIDTH + 20.0 } else { 0.0 };
        let room =
            vec2(ui.available_width() - beside, PREVIEW_HEIGHT / if is_side_by_side { 1.0 } else { 2.0 });
        preview(state, action, options, room, ui);
        ui.add_space(10.0);
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 5.0;
            size(action, state.view.screen.map_size, options, ui);
            contents(action, state.mode.race().is_none(), options, ui);
        });
    };
    if is_side_by_side {
        ui.horizontal_top(both)
    } else {
        ui.vertical(both)
    };
}

fn preview(state: &State, action: FileAction, options: &PictureOptions, room: Vec2, ui: &mut Ui) {
    let (rect, response) = ui.allocate_exact_size(room, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Preview"));
    let colours = colours(ui.ctx());
    ui.painter().rect_filled(rect, 6, colours.track);
    let Ok(scene) = state.scene_to_export(action, options) else { return };
    let page = Rect::from_min_size(Pos2::ZERO, scene.size.into());
    let scale = ((room - Vec2::splat(20.0)) / page.size()).min_elem();
    let transform = TSTransform::new(rect.center() - scale * page.center(), scale);
    let (mut child, visible) = (ui.new_child(egui::UiBuilder::new()), transform.inverse() * ui.clip_rect());
    child.with_visual_transform(transform, |ui| {
        let mut painter = ui.painter().clone();
        painter.set_clip_rect(page.intersect(visible));
        paint(&painter, Pos2::ZERO, &scene);
    });
    ui.painter().rect_stroke(transform * page, 0, (1.0, colours.line), StrokeKind::Outside);
}

fn size(action: FileAction, map_size: [f32; 2], options: &mut PictureOptions, ui: &mut Ui) {
    let presets = Preset::those_for(action);
    let was = presets.iter().copied().find(|preset| preset.applied(action, map_size, *options) == *options);
    let mut chosen = was;
    segmented(ui, &mut chosen, presets.iter().map(|&preset| (Some(preset), preset.to_string())));
    if let Some(preset) = chosen.filter(|_| chosen != was) {
        *options = preset.applied(action, map_size, *options);
    }
    let unit = if options.print.is_some() { "" } else { " px" };
    for (name, side) in ["Width", "Height"].into_iter().zip(&mut options.pixels) {
        let tooltip = "For print, the pixels give only the shape.";
        number_field(ui, name, tooltip, DragValue::new(side).range(16..=MAX_SIDE).suffix(unit));
    }
    if action == FileAction::SaveAnimation {
        let tooltip = "The depth and the speed are those of the player.";
        number_field(ui, "Frames", tooltip, DragValue::new(&mut options.frames).range(1..=MAX_FRAMES));
        ui.checkbox(&mut options.is_whole, "Spread them over the whole run");
        return drop(ui.add_enabled(
            !options.is_whole,
            Checkbox::new(&mut options.from_start, "From the start, not the cursor"),
        ));
    }
    field(ui, "For print", "The width on paper, and the size of the type.", |ui| {
        if let Some([width, type_size]) = &mut options.print {
            ui.add(DragValue::new(type_size).range(4.0..=40.0).speed(0.1).suffix(" pt"))
                .accessible_name("Type");
            ui.add(DragValue::new(width).range(20.0..=1000.0).suffix(" mm")).accessible_name("Printed width");
        }
        let mut is_print = options.print.is_some();
        let switch = ui.checkbox(&mut is_print, "");
        options.print = is_print.then(|| options.print.unwrap_or([120.0, 8.0]));
        switch
    });
    if options.print.is_some() {
        note(ui, "Width and height give the shape. A PNG has 300 dpi.");
    }
}

fn contents(action: FileAction, has_legend: bool, options: &mut PictureOptions, ui: &mut Ui) {
    let mut switches = vec![("Greyscale", &mut options.is_grey), ("Font in SVG", &mut options.embeds_font)];
    if action != FileAction::SaveChart {
        switches.push(("Caption", &mut options.with_caption));
        switches.extend(
            options.layers.switches().into_iter().filter(|(name, _)| has_legend || *name != "Legend"),
        );
    }
    ui.add_space(4.0);
    section(ui, "With");
    ui.spacing_mut().interact_size.y = 20.0;
    egui::Grid::new("switches").show(ui, |ui| {
        for (place, (name, is_on)) in switches.into_iter().enumerate() {
            ui.checkbox(is_on, name);
            if place % 2 == 1 {
                ui.end_row();
            }
        }
    });
}
