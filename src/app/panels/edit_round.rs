//! Editing the rules of a round: its depot, its pinned and barred stops, and its limits.

use egui::{DragValue, Ui};

use crate::app::commands::Commands;
use crate::app::widgets::{field, note, number_field, segmented};
use crate::model::{Instance, Limit, MAX_MAGNITUDE, Part};
use crate::state::editor::{Edit, Mark};
use crate::state::loaded::LoadedInstance;
use crate::words::short;

/// Chooses what a click on a point does.
pub fn click_tools(instance: &Instance, mark: &mut Mark, ui: &mut Ui) {
    if instance.has(Part::Cover) {
        segmented(
            ui,
            mark,
            [(Mark::Depot, "Depot"), (Mark::MustStop, "Must stop"), (Mark::NoStop, "No stop")],
        );
    } else {
        *mark = Mark::Depot;
    }
    let effect = match mark {
        Mark::Depot => "start and end every route there",
        Mark::MustStop => "make it a stop",
        Mark::NoStop => "bar it from being a stop",
    };
    note(ui, format!("Click a point to {effect}. A second click undoes that."));
}

pub fn limits(loaded: &LoadedInstance, ui: &mut Ui, commands: &mut Commands) {
    let (instance, width) = (&*loaded.instance, loaded.width().max(1.0).round());
    let mut limit = |ui: &mut Ui, limit: Limit, [label, meaning]: [&str; 2], usual: f64| {
        let (old, scale) = (limit.value(instance), if limit == Limit::MinCoveredShare { 100.0 } else { 1.0 });
        field(ui, label, meaning, |ui| {
            let (mut is_set, mut number) = (old.is_some(), scale * old.unwrap_or(usual));
            let speed = (number / 200.0).max(0.05);
            let drag = DragValue::new(&mut number)
                .speed(speed)
                .update_while_editing(false)
                .clamp_existing_to_range(false);
            let drag = match limit {
                Limit::MinCoveredShare => drag.range(0.0..=100.0).speed(0.2).max_decimals(1).suffix("%"),
                _ if limit.is_count() => drag.range(1.0..=MAX_MAGNITUDE).max_decimals(0),
                _ => drag.range(0.0..=MAX_MAGNITUDE).custom_formatter(|length, _| short(length)),
            };
            let response = ui.add_enabled(is_set, drag);
            if ui.checkbox(&mut is_set, "").accessible_name(format!("Set: {label}")).changed()
                || response.changed()
            {
                commands.push(Edit::SetLimit(limit, is_set.then_some(number / scale)));
            }
            response
        });
    };
    ui.spacing_mut().item_spacing.y = 3.0;
    // Fields of one width keep the boxes beside them in line.
    ui.spacing_mut().interact_size.x = 72.0;
    if instance.has(Part::Cover) {
        limit(
            ui,
            Limit::MinCoveredShare,
            ["Share of people", "Cover this share of the people, instead of all."],
            0.9,
        );
        let budget = ["Budget", "Cover as many people as this length allows, for all routes together."];
        limit(ui, Limit::MaxTotalLength, budget, 2.0 * width);
    }
    if instance.round().depot.is_none() {
        return drop(note(ui, "With a depot, routes can have limits."));
    }
    limit(ui, Limit::MaxRoutes, ["Routes", "The most routes, such as days or vehicles."], 3.0);
    limit(ui, Limit::MaxStops, ["Stops on a route", "The most stops on one route, without the depot."], 6.0);
    limit(
        ui,
        Limit::MaxRouteLength,
        ["Route length", "The most that one route may measure, with its stops."],
        3.0 * width,
    );
    if instance.round().limits.max_length.is_some() {
        let mut length = instance.round().limits.stop_length;
        let drag = DragValue::new(&mut length)
            .range(0.0..=MAX_MAGNITUDE)
            .speed(width / 1000.0)
            .update_while_editing(false);
        number_field(
            ui,
            "Length of a stop",
            "What each stop adds to its route, as for the time spent there.",
            drag,
        );
        commands.0.extend(
            (length != instance.round().limits.stop_length).then(|| Edit::SetStopLength(length).into()),
        );
    }
}
