//! The landscape of local optima. Pointing at a dot shows its tour, and a click goes to the moment it was reached.

use egui::{Button, CursorIcon, Pos2, RichText, Ui, vec2};
use egui_plot::PlotPoint;

use super::{chart, thumbnails};
use crate::app::commands::Commands;
use crate::app::theme::colours;
use crate::app::widgets::{bold, button, enabled, note, row};
use crate::scene::chart::{Dot, Thumbnail};
use crate::state::command::ViewCommand;
use crate::state::{Command, State};
use crate::words::{count, short};

/// How near to a dot the pointer must be.
const REACH: f32 = 12.0;
const KEY: &str = "A larger dot was reached more often. A bold line is the way that the search took, from a square; \
                   faint ones lead to tours that it gave up. The best tour has a dark ring, and the latest an amber one.";

pub fn with_heading(state: &State, ui: &mut Ui, commands: &mut Commands) {
    tools(state, "Landscape", ui, commands);
    plot(state, ui, commands);
}

pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    tools(state, "", ui, commands);
    plot(state, ui, commands);
}

fn tools(state: &State, heading: &str, ui: &mut Ui, commands: &mut Commands) {
    let buttons = |ui: &mut Ui| {
        let small = |text| RichText::new(text).small();
        let backbone = match state.preferences.layers.backbone {
            true => ui.add(Button::selectable(true, small("Backbone"))),
            false => button(ui, small("Backbone")),
        };
        commands.on_click(backbone, ViewCommand::ToggleBackbone);
        let seeds = enabled(ui, state.allows(&Command::AddSeeds), |ui| button(ui, small("More seeds")));
        commands.on_click(seeds, Command::AddSeeds);
    };
    ui.scope(|ui| {
        let spacing = ui.spacing_mut();
        (spacing.interact_size.y, spacing.button_padding, spacing.item_spacing.x) =
            (20.0, vec2(7.0, 2.0), 4.0);
        row(ui, buttons, |ui| drop(ui.label(bold(heading))));
    });
}

fn plot(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let runs = state.trajectories();
    let version =
        runs.iter().map(|it| (&it.name, it.hue, it.run, it.is_under_way, thumbnails::version(it.visits)));
    let landscape = chart::cached(ui, Vec::from_iter(version), || state.landscape(&runs));
    let shown = chart::show(&landscape.chart, ui);
    let Some(pointer) = shown.response.hover_pos() else { return };
    let place = |dot: &Dot| -> Pos2 { shown.transform.position_from_point(&PlotPoint::from(dot.at)) };
    let near =
        landscape.dots.iter().map(|dot| (dot, place(dot).distance(pointer))).filter(|near| near.1 < REACH);
    let Some((dot, _)) = near.min_by(|a, b| a.1.total_cmp(&b.1)) else {
        return drop(shown.response.on_hover_text_at_pointer(KEY));
    };
    ui.painter().circle_stroke(place(dot), 7.0, (1.5, colours(ui.ctx()).ink));
    if shown.response.clicked() {
        commands.0.extend(state.way_to(dot.run, &dot.first));
    }
    shown.response.on_hover_cursor(CursorIcon::PointingHand).on_hover_ui_at_pointer(|ui| {
        let tour = Thumbnail::of_visit(
            &state.document.loaded.layout,
            &dot.first,
            landscape.best.as_deref(),
            dot.hue,
        );
        thumbnails::enlarged(&tour, ui);
        ui.label(bold(format!("Length {}", short(tour.length))));
        ui.label(match tour.new_edges {
            0 => "The best so far".to_owned(),
            edges => format!("Marked: {} that the best lacks", count(edges, "edge")),
        });
        note(ui, landscape.visits_in_words(dot).join("\n"));
        let name = runs.iter().find(|it| it.run == dot.run).map_or("", |it| &it.name);
        note(ui, format!("Click to go to iteration {} of {name}.", dot.first.ended.iteration));
    });
}
