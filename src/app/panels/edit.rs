//! Editing: the tools, the table of points, and what the pointer does on the map.

use egui::{Button, DragValue, Painter, PointerButton, Pos2, Rect, Response, ScrollArea, Slider, Stroke, Ui};

use crate::app::command::Command;
use crate::app::editor::{Edit, refusal};
use crate::app::paint::colour;
use crate::app::style::{bold, note};
use crate::app::{App, palette};
use crate::model::{MAX_MAGNITUDE, Obstacle, Point, Role};
use crate::scene::{Map, Xy};

pub(super) const ROLES: [(Role, &str); 3] =
    [(Role::Required, "must visit"), (Role::Optional, "may visit"), (Role::Cover, "must cover")];

pub fn tools(app: &mut App, ui: &mut Ui, commands: &mut Vec<Command>) {
    let subject = app.study.subject.clone();
    ui.add_space(6.0);
    ui.label(bold("Edit").size(15.0));
    if ui.button("Blank canvas").clicked() {
        commands.push(Command::BlankCanvas);
    }
    if let Some(reason) = refusal(&subject.instance) {
        return drop(ui.label(reason));
    }
    let (editor, mut edits) = (&mut app.editor, Vec::new());
    ui.separator();
    ui.radio_value(&mut editor.adds, None, "Select and move");
    for (role, name) in ROLES {
        ui.radio_value(&mut editor.adds, Some(role), format!("Add: {name}"));
    }
    note(
        ui,
        "Drag a point to move it, or drag round several. Shift adds to the selection; the right button pans.",
    );
    ui.separator();
    ui.add_enabled_ui(!editor.selection.is_empty(), |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.label(format!("{} selected:", editor.selection.len()));
            edits.extend(ui.button("Delete").clicked().then_some(Edit::DeleteSelected));
        });
        ui.horizontal(|ui| {
            for (role, name) in ROLES {
                edits.extend(
                    ui.button(format!("Make {}", role.keyword()))
                        .on_hover_text(name)
                        .clicked()
                        .then_some(Edit::SetRole(None, role)),
                );
            }
        });
    });
    if let Some(mut radius) = subject.instance.radius() {
        let [low, high] = subject.layout.bounds;
        let (label, widest) = (ui.label("Radius"), ((high[0] - low[0]).max(high[1] - low[1]) / 2.0).max(1.0));
        ui.spacing_mut().slider_width = 140.0;
        let slider = Slider::new(&mut radius, 0.0..=widest)
            .clamping(egui::SliderClamping::Never)
            .update_while_editing(false);
        edits.extend(
            ui.add(slider)
                .labelled_by(label.id)
                .changed()
                .then_some(Edit::SetRadius(radius.clamp(0.0, MAX_MAGNITUDE))),
        );
    }
    if let Some(Obstacle::OutOfReach { least_radius: Some(least), .. }) = subject.obstacle {
        edits.extend(ui.button("Use the least radius").clicked().then_some(Edit::SetRadius(least)));
    }
    ui.horizontal(|ui| {
        edits.extend(
            ui.add_enabled(!editor.undo.is_empty(), Button::new("Undo")).clicked().then_some(Edit::Undo),
        );
        edits.extend(
            ui.add_enabled(!editor.redo.is_empty(), Button::new("Redo")).clicked().then_some(Edit::Redo),
        );
    });
    let mut is_live = !editor.is_still;
    if ui.checkbox(&mut is_live, "Solve live").on_hover_text("The tour follows every change.").changed() {
        editor.is_still = !is_live;
        app.solve_live();
    }
    commands.extend(edits.into_iter().map(Command::Edit));
}

pub fn table(app: &mut App, ui: &mut Ui, commands: &mut Vec<Command>) {
    let subject = app.study.subject.clone();
    let (instance, layout) = (&subject.instance, &subject.layout);
    if refusal(instance).is_some() {
        return;
    }
    let mut edits = Vec::new();
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        ui.label(bold("Role, x, y, prize"));
        let middle = [0, 1].map(|axis| (layout.bounds[0][axis] + layout.bounds[1][axis]) / 2.0);
        edits.extend(
            ui.button("Add a row")
                .clicked()
                .then_some(Edit::Add(app.editor.adds.unwrap_or(Role::Optional), middle)),
        );
    });
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, 21.0, instance.size(), |ui, rows| {
        for point in rows.map(Point::at) {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 3.0;
                ui.spacing_mut().button_padding.x = 3.0;
                if ui
                    .add_sized(
                        [36.0, 21.0],
                        Button::selectable(app.editor.selection.contains(&point), point.to_string()),
                    )
                    .clicked()
                {
                    app.editor.selection = [point].into();
                }
                let (role, mut at, mut prize) =
                    (instance.role(point), layout.positions[point], instance.prize(point));
                if ui
                    .add_sized([24.0, 21.0], Button::new(role.keyword()))
                    .accessible_name(format!("Role of {point}"))
                    .clicked()
                {
                    edits.push(Edit::SetRole(Some(point), ROLES[(role as usize + 1) % 3].0));
                }
                let mut number = |value: &mut f64, name: &str, least: f64, width: f32| {
                    let field = DragValue::new(value)
                        .range(least..=MAX_MAGNITUDE)
                        .max_decimals(3)
                        .update_while_editing(false)
                        .clip_text(true);
                    ui.add_sized([width, 21.0], field).accessible_name(format!("{name} of {point}")).changed()
                };
                if number(&mut at[0], "x", -MAX_MAGNITUDE, 66.0)
                    | number(&mut at[1], "y", -MAX_MAGNITUDE, 66.0)
                {
                    edits.push(Edit::Place(point, at));
                }
                edits.extend(number(&mut prize, "Prize", 0.0, 40.0).then_some(Edit::SetPrize(point, prize)));
            });
        }
    });
    commands.extend(edits.into_iter().map(Command::Edit));
}

/// Selects, moves and adds points with the left button, and marks the selection.
pub fn on_map(app: &mut App, map: &Map, response: &Response, painter: &Painter, commands: &mut Vec<Command>) {
    let (editor, origin, context) = (&mut app.editor, response.rect.min, &response.ctx);
    let local = |at: Pos2| -> Xy { (at - origin).into() };
    let on_screen = |at: Xy| origin + egui::Vec2::from(at);
    let (pressed, shift) =
        context.input(|input| (input.pointer.press_origin().map(local), input.modifiers.shift));
    let pointer = response.interact_pointer_pos().map(local);
    // To a pixel, so that the table shows round numbers.
    let grain = 10f64.powf((1.0 / map.lens.scale).log10().floor());
    let in_model = |at: Xy| map.lens.unproject(at).map(|value| (value / grain).round() / grain.recip());

    let starts_drag = response.drag_started_by(PointerButton::Primary);
    if let Some(at) = if starts_drag { pressed } else { pointer.filter(|_| response.clicked()) } {
        let point = map.point_at(at);
        let drags_selection = starts_drag && point.is_some_and(|point| editor.selection.contains(&point));
        if !shift && !drags_selection {
            editor.selection.clear();
        }
        editor.selection.extend(point);
        editor.corner = Some(at).filter(|_| starts_drag && point.is_none());
        commands.extend(
            editor
                .adds
                .filter(|_| !starts_drag && point.is_none())
                .map(|role| Command::Edit(Edit::Add(role, in_model(at)))),
        );
    }
    let ink = colour(palette(context).candidate);
    match (pointer, editor.corner) {
        (Some(at), Some(corner)) => {
            let area = Rect::from_two_pos(on_screen(corner), on_screen(at));
            painter.rect_filled(area, 0.0, ink.gamma_multiply(0.15));
            if response.drag_stopped() {
                editor.selection.extend(
                    app.study
                        .subject
                        .instance
                        .points()
                        .filter(|&point| area.contains(on_screen(map.place(point)))),
                );
                editor.corner = None;
            }
        }
        (Some(at), None) if response.dragged_by(PointerButton::Primary) => {
            let from =
                pressed.filter(|_| starts_drag).unwrap_or(local(on_screen(at) - response.drag_delta()));
            let [from, to] = [from, at].map(in_model);
            commands.push(Command::Edit(Edit::MoveSelected([to[0] - from[0], to[1] - from[1]])));
        }
        _ => {}
    }
    for &point in &editor.selection {
        painter.circle_stroke(on_screen(map.place(point)), 12.0, Stroke::new(2.0, ink));
    }
}
