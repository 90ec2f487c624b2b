//! Editing: the tools, and the table of points.

use egui::{Button, DragValue, Label, RichText, ScrollArea, Slider, SliderClamping, Ui, vec2};
use egui_material_icons::icons;

use super::edit_round;
use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::theme::SMALL;
use crate::app::widgets::{
    button, enabled, heading, icon_button, menu_button, note, quiet, row, section, slider_field, tab,
};
use crate::model::{Instance, MAX_MAGNITUDE, Part, Point, Role};
use crate::state::description::short_up;
use crate::state::editor::{Edit, Selection};
use crate::state::loaded::LoadedInstance;
use crate::state::{Command, State};

pub(super) const ROLES: [(Role, &str); 3] =
    [(Role::Required, "must visit"), (Role::Optional, "may visit"), (Role::Cover, "must cover")];
const ROW: f32 = 22.0;
/// Of the table's first two columns.
const NUMBER: f32 = 36.0;
const ROLE: f32 = 26.0;

fn roles_of(instance: &Instance) -> &'static [(Role, &'static str)] {
    if instance.has(Part::Chains) { &[(Role::Black, "black"), (Role::White, "white")] } else { &ROLES }
}

/// As on the map.
fn glyph(role: Role, ui: &Ui) -> RichText {
    let palette = palette(ui.ctx());
    let (sign, ink) = match role {
        Role::Required | Role::Black => ("■", palette.ink),
        Role::White => ("□", palette.ink),
        Role::Optional => ("○", palette.muted),
        Role::Cover => ("▲", palette.covered),
    };
    RichText::new(sign).size(SMALL).color(colour(ink))
}

pub fn tools(state: &State, selection: &Selection, ui: &mut Ui, commands: &mut Commands) {
    let loaded = &state.document.loaded;
    let history = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        commands.button(ui, "Blank canvas", Command::BlankCanvas);
        for (picture, name, edit) in
            [(icons::ICON_REDO, "Redo", Edit::Redo), (icons::ICON_UNDO, "Undo", Edit::Undo)]
        {
            let button = enabled(ui, state.allows(&edit.into()), |ui| icon_button(ui, picture, name));
            commands.on_click(button, edit);
        }
    };
    row(ui, history, |ui| drop(heading(ui, "Edit")));
    if loaded.is_set_covering() {
        return drop(ui.label("A set covering instance has no map to edit."));
    }
    commands.edit(&state.view.tools, Command::SetTools, |tools, commands| {
        if !loaded.instance.has(Part::Chains) {
            ui.horizontal(|ui| {
                for (name, is_round) in [("Points", false), ("Round", true)] {
                    tools.edits_round = if tab(ui, name, tools.edits_round == is_round).clicked() {
                        is_round
                    } else {
                        tools.edits_round
                    };
                }
            });
        }
        if tools.edits_round {
            edit_round::click_tools(&loaded.instance, &mut tools.mark, ui);
            ui.scope(|ui| edit_round::limits(loaded, ui, commands));
        } else {
            match loaded.why_points_are_fixed() {
                Some(reason) => {
                    drop(note(ui, format!("{reason} Their roles and the radius can be changed.")))
                }
                None => click_tools(&loaded.instance, &mut tools.adds, ui),
            }
            selected(loaded, selection, ui, commands);
        }
        ui.separator();
        radius(loaded, ui, commands);
        let live = ui.checkbox(&mut !tools.skips_solving, "Solve live");
        tools.skips_solving ^= live.on_hover_text("The tour follows every change.").changed();
    });
    ui.separator();
}

fn click_tools(instance: &Instance, adds: &mut Option<Role>, ui: &mut Ui) {
    let size = vec2((ui.available_width() - 4.0) / 2.0, 28.0);
    ui.horizontal_wrapped(|ui| {
        (ui.spacing_mut().item_spacing, ui.spacing_mut().button_padding.x) = (vec2(3.0, 3.0), 6.0);
        let roles = roles_of(instance)
            .iter()
            .map(|&(role, name)| (Some(role), glyph(role, ui), format!("Add: {name}")));
        let select =
            (None, icons::ICON_ARROW_SELECTOR_TOOL.rich_text().size(SMALL + 2.0), "Select".to_owned());
        for (tool, sign, name) in Vec::from_iter([select].into_iter().chain(roles)) {
            let choice = Button::selectable(*adds == tool, (sign, name.as_str())).min_size(size);
            if ui.add(choice.frame_when_inactive(true)).accessible_name(name).clicked() {
                *adds = tool;
            }
        }
    });
}

fn selected(loaded: &LoadedInstance, selection: &Selection, ui: &mut Ui, commands: &mut Commands) {
    let controls = |ui: &mut Ui| {
        if selection.is_empty() {
            ui.disable();
        }
        if loaded.why_points_are_fixed().is_none() {
            commands.button(ui, "Delete", Edit::DeleteSelected);
        }
        menu_button(ui, "Role", |ui| {
            for &(role, name) in roles_of(&loaded.instance) {
                let choice =
                    quiet(ui, Button::new((glyph(role, ui), name))).accessible_name(format!("Make: {name}"));
                commands.on_click(choice, Edit::SetRole(None, role));
            }
        });
    };
    let named = selection
        .first()
        .filter(|_| selection.len() == 1)
        .and_then(|&point| loaded.instance.given_name(point));
    row(ui, controls, |ui| {
        drop(ui.label(named.map_or(format!("{} selected", selection.len()), str::to_owned)))
    });
    let drag =
        if loaded.why_points_are_fixed().is_none() { "Drag a point to move it" } else { "Click a point" };
    note(ui, format!("{drag}, or drag round several. Shift adds to the selection; the right button pans."));
}

fn radius(loaded: &LoadedInstance, ui: &mut Ui, commands: &mut Commands) {
    let (instance, widest) = (&loaded.instance, loaded.width() / 2.0);
    if let Some(mut radius) = instance.radius() {
        let (old, name) = (radius, instance.with_unit("Radius"));
        let slider = Slider::new(&mut radius, 0.0..=widest).clamping(SliderClamping::Never);
        let slider = slider.custom_formatter(|radius, _| short_up(radius));
        slider_field(ui, &name, "A stop covers the points within this distance.", slider);
        commands.0.extend((radius != old).then(|| Edit::SetRadius(radius.clamp(0.0, MAX_MAGNITUDE)).into()));
    } else if !instance.has(Part::Chains) && button(ui, "Cover within a radius").clicked() {
        commands.push(Edit::SetRadius(instance.least_radius().max(widest / 4.0)));
    }
    if let Some(least) = loaded.needed_radius() {
        commands.button(ui, "Use the least radius", Edit::SetRadius(least));
    }
}

pub fn table(state: &State, selection: &Selection, ui: &mut Ui, commands: &mut Commands) {
    let (loaded, instance) = (&state.document.loaded, state.document.instance());
    if loaded.is_set_covering() {
        return;
    }
    let [x, y] = if loaded.layout.is_globe { ["longitude", "latitude"] } else { ["x", "y"] };
    let is_movable = loaded.why_points_are_fixed().is_none();
    let add = |ui: &mut Ui| {
        if is_movable {
            let middle =
                [0, 1].map(|axis| loaded.layout.bounds[0][axis].midpoint(loaded.layout.bounds[1][axis]));
            let role = state.view.tools.adds.unwrap_or(roles_of(instance)[1].0);
            commands.button(ui, "Add a row", Edit::Add(role, loaded.layout.coordinates_at(middle)));
        }
    };
    row(ui, add, |ui| drop(section(ui, "POINTS")));
    (ui.spacing_mut().item_spacing, ui.spacing_mut().button_padding) = (vec2(3.0, 3.0), vec2(3.0, 0.0));
    ui.spacing_mut().interact_size.y = ROW;
    let last = if counts_people(instance) { 1.0 } else { 0.6 };
    let field = ((ui.available_width() - NUMBER - ROLE - 22.0) / (2.0 + last)).floor();
    let widths = [NUMBER, ROLE, field, field, last * field];
    ui.horizontal(|ui| {
        let [x, y] = if is_movable { [x, y] } else { ["", ""] };
        for (name, width) in ["", "role", x, y, if counts_people(instance) { "people" } else { "prize" }]
            .into_iter()
            .zip(widths)
        {
            ui.add_sized([width, ROW], Label::new(RichText::new(name).small().weak()).extend());
        }
    });
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW, instance.size(), |ui, rows| {
        for point in rows.map(Point::at) {
            let names = is_movable.then_some([x, y]);
            ui.horizontal(|ui| point_row(instance, point, (selection, names), field, ui, commands));
        }
    });
}

/// `axes` names the coordinates, if they can be changed.
fn point_row(
    instance: &Instance,
    point: Point,
    (selection, axes): (&Selection, Option<[&str; 2]>),
    field: f32,
    ui: &mut Ui,
    commands: &mut Commands,
) {
    let number =
        ui.add_sized([NUMBER, ROW], Button::selectable(selection.contains(&point), point.to_string()));
    commands.on_click(number.on_hover_text(instance.name_of(point)), Command::Select([point].into()));

    let roles = roles_of(instance);
    let place = roles.iter().position(|&(role, _)| role == instance.role(point)).unwrap_or(0);
    let ((role, name), (next, next_name)) = (roles[place], roles[(place + 1) % roles.len()]);
    let button = quiet(ui, Button::new(glyph(role, ui)).min_size(vec2(ROLE, ROW)));
    let button = button
        .accessible_name(format!("Role of {point}"))
        .on_hover_text(format!("{name}; click for {next_name}"));
    commands.on_click(button, Edit::SetRole(Some(point), next));

    let number = |ui: &mut Ui, value: &mut f64, name: &str, least: f64, width: f32| {
        let speed = if instance.is_on_globe() && least < 0.0 { 0.01 } else { 1.0 };
        let field = DragValue::new(value).range(least..=MAX_MAGNITUDE).speed(speed).max_decimals(3);
        let field = field.update_while_editing(false).clip_text(true);
        ui.add_sized([width, ROW], field).accessible_name(format!("{name} of {point}")).changed()
    };
    match axes.zip(instance.position(point)) {
        Some(([x, y], mut at)) => {
            if number(ui, &mut at[0], x, -MAX_MAGNITUDE, field)
                | number(ui, &mut at[1], y, -MAX_MAGNITUDE, field)
            {
                commands.push(Edit::Place(point, at));
            }
        }
        None => {
            let name = Label::new(instance.given_name(point).unwrap_or_default()).truncate();
            ui.add_sized([2.0 * field + 3.0, ROW], name);
        }
    }
    let (mut prize, mut people) = (instance.prize(point), instance.round().people.at(point));
    if counts_people(instance) {
        commands.0.extend(
            number(ui, &mut people, "Population", 0.0, field)
                .then(|| Edit::SetPopulation(point, people).into()),
        );
    } else if number(ui, &mut prize, "Prize", 0.0, 0.6 * field) {
        commands.push(Edit::SetPrize(point, prize));
    }
}

/// Whether the table's last column holds populations, and not prizes.
fn counts_people(instance: &Instance) -> bool {
    instance.prizes().is_empty() && instance.counts_people()
}
