//! Editing: the tools, and the table of points.

use egui::{Button, DragValue, ScrollArea, Slider, SliderClamping, Ui};

use crate::app::commands::Commands;
use crate::app::widgets::{bold, heading, note};
use crate::model::{MAX_MAGNITUDE, Point, Role};
use crate::state::Command;
use crate::state::description::short_up;
use crate::state::editor::{Edit, History, Selection};
use crate::state::loaded::LoadedInstance;
use crate::state::settings::EditTools;

pub(super) const ROLES: [(Role, &str); 3] =
    [(Role::Required, "must visit"), (Role::Optional, "may visit"), (Role::Cover, "must cover")];

pub fn tools(
    loaded: &LoadedInstance,
    selection: &Selection,
    tools: EditTools,
    history: &History,
    ui: &mut Ui,
    commands: &mut Commands,
) {
    heading(ui, "Edit");
    commands.button(ui, "Blank canvas", Command::BlankCanvas);
    if let Some(reason) = loaded.why_not_editable() {
        return drop(ui.label(reason));
    }
    ui.separator();
    commands.edit(&tools, Command::SetTools, |tools, commands| {
        ui.radio_value(&mut tools.adds, None, "Select and move");
        for (role, name) in ROLES {
            ui.radio_value(&mut tools.adds, Some(role), format!("Add: {name}"));
        }
        note(ui, "Drag a point to move it, or drag round several. Shift adds to the selection; the right button pans.");
        ui.separator();
        ui.add_enabled_ui(!selection.is_empty(), |ui| selected(selection, ui, commands));
        radius(loaded, ui, commands);
        ui.horizontal(|ui| {
            commands.button_if(ui, !history.undo.is_empty(), "Undo", Edit::Undo);
            commands.button_if(ui, !history.redo.is_empty(), "Redo", Edit::Redo);
        });
        let live = ui.checkbox(&mut !tools.skips_solving, "Solve live");
        tools.skips_solving ^= live.on_hover_text("The tour follows every change.").changed();
    });
}

fn selected(selection: &Selection, ui: &mut Ui, commands: &mut Commands) {
    ui.horizontal_wrapped(|ui| {
        ui.label(format!("{} selected:", selection.len()));
        commands.button(ui, "Delete", Edit::DeleteSelected);
    });
    ui.horizontal(|ui| {
        for (role, name) in ROLES {
            commands
                .button(ui, format!("Make {}", role.keyword()), Edit::SetRole(None, role))
                .on_hover_text(name);
        }
    });
}

fn radius(loaded: &LoadedInstance, ui: &mut Ui, commands: &mut Commands) {
    if let Some(mut radius) = loaded.instance.radius() {
        let [low, high] = loaded.layout.bounds;
        let (label, widest) = (ui.label("Radius"), ((high[0] - low[0]).max(high[1] - low[1]) / 2.0).max(1.0));
        ui.spacing_mut().slider_width = 140.0;
        let slider = Slider::new(&mut radius, 0.0..=widest).clamping(SliderClamping::Never);
        let slider = slider.update_while_editing(false).custom_formatter(|radius, _| short_up(radius));
        if ui.add(slider).labelled_by(label.id).changed() {
            commands.push(Edit::SetRadius(radius.clamp(0.0, MAX_MAGNITUDE)));
        }
    }
    if let Some(least) = loaded.needed_radius() {
        commands.button(ui, "Use the least radius", Edit::SetRadius(least));
    }
}

pub fn table(
    loaded: &LoadedInstance,
    selection: &Selection,
    tools: EditTools,
    ui: &mut Ui,
    commands: &mut Commands,
) {
    if loaded.why_not_editable().is_some() {
        return;
    }
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        ui.label(bold("Role, x, y, prize"));
        let middle = [0, 1].map(|axis| (loaded.layout.bounds[0][axis] + loaded.layout.bounds[1][axis]) / 2.0);
        commands.button(ui, "Add a row", Edit::Add(tools.adds.unwrap_or(Role::Optional), middle));
    });
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, 21.0, loaded.instance.size(), |ui, rows| {
        for point in rows.map(Point::at) {
            ui.horizontal(|ui| row(loaded, point, selection.contains(&point), ui, commands));
        }
    });
}

fn row(loaded: &LoadedInstance, point: Point, is_selected: bool, ui: &mut Ui, commands: &mut Commands) {
    (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 3.0);
    let number = ui.add_sized([36.0, 21.0], Button::selectable(is_selected, point.to_string()));
    commands.on_click(number, Command::Select([point].into()));

    let role = loaded.instance.role(point);
    let next_role = match role {
        Role::Required => Role::Optional,
        Role::Optional => Role::Cover,
        _ => Role::Required,
    };
    let button = ui.add_sized([24.0, 21.0], Button::new(role.keyword()));
    commands
        .on_click(button.accessible_name(format!("Role of {point}")), Edit::SetRole(Some(point), next_role));

    let (mut at, mut prize) = (loaded.layout.positions[point], loaded.instance.prize(point));
    let mut number = |value: &mut f64, name: &str, least: f64, width: f32| {
        let field = DragValue::new(value).range(least..=MAX_MAGNITUDE).max_decimals(3);
        let field = field.update_while_editing(false).clip_text(true);
        ui.add_sized([width, 21.0], field).accessible_name(format!("{name} of {point}")).changed()
    };
    if number(&mut at[0], "x", -MAX_MAGNITUDE, 66.0) | number(&mut at[1], "y", -MAX_MAGNITUDE, 66.0) {
        commands.push(Edit::Place(point, at));
    }
    if number(&mut prize, "Prize", 0.0, 40.0) {
        commands.push(Edit::SetPrize(point, prize));
    }
}
