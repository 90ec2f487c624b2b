//! Opening and pasting tables, through the preview.

use egui::{Event, Key, Role};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::model::{self, Point, Problem};
use crate::state::command::FileCommand;

const SURVEY: &str =
    "Survey\nsite;north;east;kind\nSão Brás;6,5;0,25;hospital\nWa;6,5;1,25;village\nHo;6,6;1,25;hamlet\n";

impl Window {
    pub(super) fn paste(&mut self, text: &str) {
        self.0.event(Event::Paste(text.to_owned()));
        self.0.step();
        self.settle();
    }
}

#[test]
fn the_preview_lets_columns_roles_and_radius_be_corrected() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    let [path, exported] = ["survey.csv", "round.csv"].map(|name| folder.path().join(name));
    std::fs::write(&path, SURVEY).unwrap();
    window.menu("Menu", "Open by path");
    window.give_path(&path);
    assert!(window.shows("are not both among the headings") && window.shows("São Brás"));
    window.click("Open");
    assert_eq!(window.instance().name, "Mobile clinic");

    for (column, field) in
        [("north", "x"), ("east", "y"), ("north", "latitude"), ("site", "name"), ("kind", "role")]
    {
        window.pick(&format!("Use of {column}"), field);
    }
    assert!(window.shows("Line 3: the role \"hospital\" is not"));
    for (word, role) in
        [("“hospital”", "must visit"), ("“village”", "must visit"), ("“hamlet”", "must cover")]
    {
        window.pick(word, role);
    }
    window.pick("Role of point 2", "may visit");
    assert!(window.shows("radius 11.12 km"));
    window.click("Set: Radius in km");
    window.fill(Role::SpinButton, "Radius in km", "20");
    window.click("Open");

    let instance = window.instance();
    assert_eq!(instance.roles(), [model::Role::Required, model::Role::Optional, model::Role::Cover]);
    assert_eq!(
        (instance.name.as_str(), instance.radius(), instance.position(Point(2))),
        ("survey", Some(20.0), Some([1.25, 6.6]))
    );
    window.0.hover_at(window.place_of(Point(1)));
    window.settle();
    assert!(window.shows("Wa (point 2) may be visited") && window.shows("Covers: Ho"));

    window.run_to_end();
    window.menu("Export", "Export tour by path");
    window.give_path(&exported);
    assert!(std::fs::read_to_string(exported).unwrap().contains("1,1,São Brás,110.4"));
}

#[test]
fn pasted_cells_open_with_distances_from_a_second_file() {
    let (mut window, roads) = (Window::open(), tempfile::NamedTempFile::new().unwrap());
    std::fs::write(&roads, ",Wa,Ho\nWa,0,8\nHo,10,0").unwrap();
    window.paste("Name\tX\tY\nHo\t0\t0\nWa\t3\t4");
    window.fill(Role::TextInput, "Distances from another file", roads.path().to_str().unwrap());
    assert!(window.shows("the two directions differ"));
    window.click("Average the two directions");
    window.click("Open");
    assert_eq!(
        (window.instance().problem(), window.instance().distance(Point(0), Point(1))),
        (Problem::Tsp, 9.0)
    );
}

#[test]
fn pasting_never_discards_edits_unasked_and_edits_keep_names() {
    let mut window = Window::open();
    window.paste("name\tx\ty\nHo\t0\t0\nWa\t3\t4\nBa\t9\t0");
    window.click("Open");
    window.click("Edit");
    window.click_point(Point(0));
    window.press(Key::Delete);
    assert_eq!(window.instance().names(), ["Wa", "Ba"]);

    window.paste(include_str!("../../../instances/fifteen.ctp"));
    assert!(window.shows("save your edits before"));
    window.paste("1\t2\n3\t4\n5\t6");
    assert!(window.0.query_by_label("Discard my edits and open").is_some());
    window.click("Cancel");
    assert!(window.instance().size() == 2 && window.state().unsaved.edits);
}

#[test]
fn a_stray_click_keeps_the_preview_and_open_waits_for_the_last_correction() {
    let mut window = Window::open();
    window.paste("x,y\n0,0\n30,0\n0,40\n");
    window.click_at(egui::pos2(12.0, 400.0));
    let state = &mut window.app_mut().state;
    let mut fields = state.files.form.as_ref().unwrap().fields.clone();
    fields.read.overrides.radius = Some(70.0);
    [FileCommand::SetFields(Box::new(fields)), FileCommand::AcceptImport]
        .into_iter()
        .for_each(|it| state.execute(it.into()));
    window.settle();
    assert_eq!((window.instance().size(), window.instance().radius()), (3, Some(70.0)));
}
