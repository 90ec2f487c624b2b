//! The verdict, tables, figures and runs of an experiment.

use egui::{ComboBox, RichText, Role, Sense, Ui, Vec2, WidgetInfo, vec2};
use strum::{Display, EnumIter, IntoEnumIterator};

use super::table::Rows;
use crate::app::commands::Commands;
use crate::app::paint::{paint, palette};
use crate::app::theme::HEADING;
use crate::app::widgets::{heading, list_icon, note, scrolling, segmented, title};
use crate::experiment::Report;
use crate::experiment::report::{Cell, Plot, Table};
use crate::state::command::ExperimentCommand;
use crate::state::results::{LoadedResults, RunPlace};

/// Kept free beneath a table or figure for its note.
const NOTE_HEIGHT: f32 = 50.0;

#[derive(Clone, Copy, Default, PartialEq, Display, EnumIter)]
enum Tab {
    #[default]
    Summary,
    Tables,
    Figures,
    #[strum(to_string = "All runs")]
    Runs,
}

#[derive(Default)]
pub struct Memory {
    tab: Tab,
    /// The names of the table and the figure on show.
    table: String,
    plot: String,
}

pub fn show(loaded: Option<&LoadedResults>, memory: &mut Memory, ui: &mut Ui, commands: &mut Commands) {
    let Some(loaded) = loaded else { return introduction(ui) };
    let LoadedResults { report, results, .. } = loaded;
    ui.horizontal_wrapped(|ui| {
        segmented(ui, &mut memory.tab, Tab::iter().map(|tab| (tab, tab.to_string())));
        let names = results.instances.iter().map(|on_instance| on_instance.case.name.as_str());
        let current = loaded.case.map_or(0, |case| case + 1);
        if let Some(place) = list(ui, "On", current, ["all instances"].into_iter().chain(names)) {
            commands.push(ExperimentCommand::ChooseInstance(place.checked_sub(1)));
        }
    });
    ui.add_space(6.0);
    match memory.tab {
        Tab::Summary => scrolling(ui, |ui| summary(&results.manifest.title, report, ui)),
        Tab::Tables => {
            let named = report.tables.iter().map(|table| (table.name.as_str(), table.title.as_str()));
            let place = by_name(ui, "Table", &mut memory.table, named);
            table(&report.tables[place], ui, ui.available_height() - NOTE_HEIGHT);
        }
        Tab::Figures => {
            let named = report.plots.iter().map(|plot| (plot.name.as_str(), plot.title.as_str()));
            if let Some(plot) = report.plots.get(by_name(ui, "Figure", &mut memory.plot, named)) {
                figure(plot, ui, ui.available_size() - vec2(0.0, NOTE_HEIGHT));
                note(ui, &plot.caption);
            }
        }
        Tab::Runs => runs(loaded, ui, commands),
    }
}

fn introduction(ui: &mut Ui) {
    let room = ui.available_rect_before_wrap();
    let margin = vec2((room.width() - 520.0).max(0.0) / 2.0, (room.height() - 300.0).max(0.0) / 2.5);
    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(room.shrink2(margin)));
    scrolling(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 12.0;
        title(ui, "Which method is better?");
        for text in [
            "One run cannot tell, since another seed or instance may turn it round. An experiment runs each method \
             many times on many instances, and tests whether the difference is more than chance.",
            "Choose instances and methods at the left, and press Run experiment. The results fill in as the runs end.",
        ] {
            ui.label(RichText::new(text).size(HEADING));
        }
    });
}

/// A drop-down list. Returns the place of an option that was chosen.
fn list<'a>(
    ui: &mut Ui,
    label: &str,
    current: usize,
    options: impl Iterator<Item = &'a str> + Clone,
) -> Option<usize> {
    let room = vec2(330f32.min(ui.max_rect().width()), ui.spacing().interact_size.y);
    let row = ui.allocate_ui_with_layout(room, egui::Layout::left_to_right(egui::Align::Center), |ui| {
        let name = ui.label(label);
        let shown = options.clone().nth(current).unwrap_or_default();
        let list = ComboBox::from_id_salt(label)
            .selected_text(shown)
            .width(280f32.min(ui.available_width()))
            .height(480.0)
            .icon(list_icon)
            .truncate();
        let list = list.show_ui(ui, |ui| {
            let clicked = options
                .enumerate()
                .filter(|&(place, option)| ui.selectable_label(place == current, option).clicked());
            clicked.last().map(|(place, _)| place)
        });
        list.response.labelled_by(name.id);
        list.inner.flatten()
    });
    row.inner
}

/// The choice is kept by name, since tables and figures join the list as the runs come in.
fn by_name<'a>(
    ui: &mut Ui,
    label: &str,
    name: &mut String,
    options: impl Iterator<Item = (&'a str, &'a str)> + Clone,
) -> usize {
    let current = options.clone().position(|(option, _)| option == name).unwrap_or(0);
    let chosen = list(ui, label, current, options.clone().map(|(_, title)| title));
    if let Some((option, _)) = chosen.and_then(|place| options.clone().nth(place)) {
        option.clone_into(name);
    }
    chosen.unwrap_or(current)
}

fn summary(name: &str, report: &Report, ui: &mut Ui) {
    title(ui, name);
    report.cautions.iter().for_each(|caution| drop(ui.colored_label(ui.visuals().warn_fg_color, caution)));
    report.verdicts.iter().for_each(|verdict| drop(ui.label(RichText::new(verdict).size(HEADING))));
    ui.add_space(4.0);
    table(&report.tables[0], ui, 260.0);
    if let Some(plot) = report.plots.first() {
        ui.add_space(8.0);
        heading(ui, &plot.title);
        let room = ui.clip_rect().bottom() - ui.cursor().top() - 10.0;
        figure(plot, ui, vec2(ui.available_width(), room.clamp(240.0, 420.0)));
    }
}

fn table(table: &Table, ui: &mut Ui, max_height: f32) {
    let rows = Rows {
        columns: &table.columns,
        count: table.rows.len(),
        row: &|place| table.rows[place].clone(),
        are_clickable: false,
    };
    rows.show(ui, &table.name, max_height);
    note(ui, &table.note);
}

fn figure(plot: &Plot, ui: &mut Ui, size: Vec2) {
    let (response, painter) = ui.allocate_painter(size.max(vec2(200.0, 120.0)), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("Figure: {}", plot.title)));
    paint(
        &painter,
        response.rect.min,
        &plot.chart.scene_for_screen(response.rect.size().into(), &palette(ui.ctx())),
    );
}

fn runs(LoadedResults { results, runs, .. }: &LoadedResults, ui: &mut Ui, commands: &mut Commands) {
    note(ui, "Click a run to see its tour and step through it.");
    let row = |place: usize| {
        let RunPlace { case, method, seed } = runs[place];
        let on_instance = &results.instances[case];
        let record = on_instance.run(method, seed).expect("the list was made from these results");
        vec![
            Cell::text(&on_instance.case.name),
            Cell::text(&results.manifest.methods[method].label),
            Cell::count(seed as usize),
            Cell::length(record.length),
            Cell::number(record.length.map(|length| on_instance.excess(length)), 3),
            Cell::seconds(Some(record.seconds)),
            Cell::text(record.status.word()),
        ]
    };
    let columns =
        ["instance", "method", "seed", "length", "excess %", "seconds", "status"].map(str::to_owned);
    let rows = Rows { columns: &columns, count: runs.len(), row: &row, are_clickable: true };
    if let Some(place) = rows.show(ui, "runs", ui.available_height()) {
        commands.push(ExperimentCommand::OpenRun(runs[place]));
    }
}
