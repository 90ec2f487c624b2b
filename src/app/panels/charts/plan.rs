//! The plan on the map as two tables: each route leg by leg, and every place with its nearest stop.

use std::sync::{Arc, Weak};

use egui::{Align, Id, Label, Layout, RichText, ScrollArea, Sense, Ui, vec2};

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::panels::pointed::Pointed;
use crate::app::theme::colours;
use crate::app::widgets::{bold, dot, note, row};
use crate::model::{Instance, Leg, Point, Service};
use crate::scene::Figure;
use crate::state::State;
use crate::state::command::FileCommand;
use crate::state::export::FileAction;
use crate::state::panes::Pane;
use crate::words::{count, grouped, short};

const ROW: f32 = 20.0;
const NUMBER: f32 = 58.0;
/// From this width a table has room for all its columns.
const WIDE: f32 = 480.0;

#[derive(Clone, Copy)]
enum Line {
    Route(usize),
    Load(usize),
    Leg(Leg),
}

pub fn itinerary(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let Some(Pane { loaded, figure, hue, .. }) = plan_on_map(state, ui) else { return };
    let (instance, routes) = (&loaded.instance, &figure.inspection.routes);
    let lines = remembered(ui, "itinerary", &figure, || {
        let legs = instance.legs(&figure.tour);
        let of_route = |legs: &[Leg]| {
            let place = Some(legs[0].route - 1).filter(|&place| place < routes.len());
            let heading = place.into_iter().flat_map(|place| [Line::Route(place), Line::Load(place)]);
            Vec::from_iter(heading.chain(legs.iter().copied().map(Line::Leg)))
        };
        legs.chunk_by(|a, b| a.route == b.route).flat_map(of_route).collect()
    });
    let summary = format!(
        "{}, {}",
        count(routes.len().max(1), "route"),
        count(instance.stop_count(&figure.tour), "stop")
    );
    above_table(state, &summary, FileAction::SaveItinerary, ui, commands);
    let (palette, has_stop_length) = (palette(ui.ctx()), instance.round().limits.stop_length > 0.0);
    let has_duration = has_stop_length && ui.available_width() > WIDE;
    let headings = ["leg", "so far", "with stops"][..2 + usize::from(has_duration)].iter();
    cells(ui, vec![heading("to")], headings.map(|&name| heading(name)).collect());
    table(ui, &lines, |line, ui| match *line {
        Line::Route(place) => {
            let ink = if routes.len() > 1 { palette.of_route(place) } else { palette.of_hue(hue) };
            let name = |ui: &mut Ui| {
                drop((ui.label(dot(colour(ink))), ui.label(bold(format!("Route {}", place + 1)))))
            };
            row(ui, |_| {}, name);
            None
        }
        Line::Load(place) => {
            let load = instance.route_in_words(&routes[place]);
            cells(ui, vec![RichText::new(load).small().weak()], Vec::new());
            None
        }
        Line::Leg(Leg { to, length, total, duration, .. }) => {
            let numbers = [length, total, duration].into_iter().take(2 + usize::from(has_duration));
            cells(ui, vec![instance.name_of(to).into()], numbers.map(|number| short(number).into()).collect())
                .then_some(to)
        }
    });
}

/// Those left out come first, and then the farthest.
pub fn places(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let Some(Pane { loaded, figure, .. }) = plan_on_map(state, ui) else { return };
    let instance: &Instance = &loaded.instance;
    let services = remembered(ui, "places", &figure, || {
        let mut services = instance.services(&figure.tour);
        services.sort_by(|a, b| a.is_served.cmp(&b.is_served).then(b.distance.total_cmp(&a.distance)));
        services
    });
    let summary = match services.partition_point(|service| !service.is_served) {
        0 => "Every place is in reach".to_owned(),
        left_out => format!("{left_out} of {} out of reach", services.len()),
    };
    above_table(state, &summary, FileAction::SavePlaces, ui, commands);
    let (people, warning) = (&instance.round().people, colours(ui.ctx()).warning);
    let has_people = !people.populations.is_empty() && ui.available_width() > WIDE;
    let numbers = has_people.then(|| heading("people")).into_iter().chain([heading("distance")]);
    cells(ui, vec![heading("place"), heading("nearest stop")], numbers.collect());
    table(ui, &services, |&Service { place, nearest_stop, distance, is_served }, ui| {
        let text =
            |text: String| if is_served { RichText::new(text) } else { RichText::new(text).color(warning) };
        let stop = if nearest_stop == place {
            RichText::new("is a stop").weak()
        } else {
            text(instance.name_of(nearest_stop))
        };
        let numbers = has_people.then(|| grouped(people.at(place))).into_iter().chain([short(distance)]);
        cells(ui, vec![text(instance.name_of(place)), stop], numbers.map(text).collect()).then_some(place)
    });
}

fn plan_on_map(state: &State, ui: &mut Ui) -> Option<Pane> {
    let pane = state.panes().into_iter().next().filter(|pane| !pane.figure.tour.is_empty());
    if pane.is_none() {
        note(ui, "This table fills once there is a tour on the map.");
    }
    pane
}

/// Worked out once for each figure.
fn remembered<T: Send + Sync + 'static>(
    ui: &Ui,
    name: &str,
    figure: &Arc<Figure>,
    make: impl FnOnce() -> Vec<T>,
) -> Arc<Vec<T>> {
    let (id, of) = (Id::unique(name), Arc::downgrade(figure));
    let kept: Option<(Weak<Figure>, Arc<Vec<T>>)> = ui.data(|data| data.get_temp(id));
    let rows = kept.filter(|(its, _)| its.ptr_eq(&of)).map_or_else(|| Arc::new(make()), |(_, rows)| rows);
    ui.data_mut(|data| data.insert_temp(id, (of, rows.clone())));
    rows
}

fn above_table(state: &State, summary: &str, export: FileAction, ui: &mut Ui, commands: &mut Commands) {
    let export = FileCommand::Choose(export).into();
    row(
        ui,
        |ui| drop(commands.button_if(ui, state.allows(&export), "Export…", export)),
        |ui| drop(ui.label(summary)),
    );
    (ui.spacing_mut().item_spacing, ui.spacing_mut().interact_size.y) = (vec2(6.0, 0.0), ROW);
}

fn heading(name: &str) -> RichText {
    RichText::new(name).small().weak()
}

/// `show` returns the point of a row that is pointed at, which the map then marks.
fn table<T>(ui: &mut Ui, rows: &[T], show: impl Fn(&T, &mut Ui) -> Option<Point>) {
    let mut pointed = None;
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW, rows.len(), |ui, shown| {
        rows[shown].iter().for_each(|row| pointed = show(row, ui).or(pointed));
    });
    Pointed::InChart.tell(ui.ctx(), pointed);
}

/// Names at the left and numbers at the right. Says whether the row is pointed at.
fn cells(ui: &mut Ui, names: Vec<RichText>, numbers: Vec<RichText>) -> bool {
    const SCROLL_BAR: f32 = 10.0;
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width() - SCROLL_BAR, ROW), Sense::hover());
    let number_width = if rect.width() > WIDE - SCROLL_BAR { 1.5 * NUMBER } else { NUMBER };
    let name_width = (rect.width() - number_width * numbers.len() as f32) / names.len() as f32;
    let names = names.into_iter().map(|name| (name, name_width, Layout::left_to_right(Align::Center)));
    let numbers =
        numbers.into_iter().map(|number| (number, number_width, Layout::right_to_left(Align::Center)));
    let mut corner = rect.min;
    for (text, width, layout) in names.chain(numbers) {
        let cell = egui::UiBuilder::new()
            .max_rect(egui::Rect::from_min_size(corner, vec2(width - 4.0, ROW)))
            .layout(layout);
        ui.new_child(cell).add(Label::new(text).truncate());
        corner.x += width;
    }
    response.contains_pointer()
}
