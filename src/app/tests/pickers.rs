//! The gallery, the methods and their settings, the search, and the form of exports.

use egui::{Key, Modifiers, Role};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::actions::ACTIONS;
use crate::state::description::changes;
use crate::state::examples::EXAMPLES;
use crate::state::settings::Theme;

impl Window {
    fn find(&mut self, words: &str) {
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::K);
        self.settle();
        self.fill(Role::TextInput, "Find a command, an example, a method or a lesson", words);
    }
}

#[test]
fn every_example_has_a_thumbnail_and_opens_from_the_gallery_in_both_themes() {
    let mut window = Window::open();
    for (example, theme) in EXAMPLES.iter().zip([Theme::Light, Theme::Dark].into_iter().cycle()) {
        let name = example.heading("NAME");
        window.menu("Menu", &theme.to_string());
        window.press(Key::Escape);
        window.click_like("Instance: ");
        window.click_like(&format!("{name}, {} points", example.heading("DIMENSION")));
        let state = window.state();
        assert_eq!((state.document.instance().name.as_str(), state.preferences.theme), (name, theme));
        assert_eq!(
            window.shows("T alone covers all of W"),
            state.document.instance().is_covered_by_required()
        );
    }
    window.wait_until(|state| state.gallery.thumbnails.len() == EXAMPLES.len());
    assert!(window.state().gallery.thumbnails.iter().all(|pane| pane.figure.has_stops()));
}

#[test]
fn a_file_that_opened_is_among_the_recent_ones_and_one_that_failed_is_not() {
    let (mut window, instances) =
        (Window::open(), std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("instances"));
    for name in ["river.ctp", "fifteen.ctp", "missing.ctp"] {
        window.menu("Menu", "Open by path");
        window.give_path(&instances.join(name));
    }
    window.click("Cancel");
    window.click_like("Instance: ");
    assert!(!window.shows("missing.ctp"));
    window.click("river.ctp");
    assert_eq!(window.state().document.instance().name, "Across the river");
}

#[test]
fn a_changed_setting_is_marked_and_can_be_reset_and_automatic_is_no_number() {
    let mut window = Window::open();
    window.method("Ant System");
    window.click("Settings");
    assert!(window.0.query_by_role_and_label(Role::SpinButton, "Ants").is_none());
    window.0.get_by_role_and_label(Role::CheckBox, "Ants").click();
    window.settle();
    window.fill(Role::SpinButton, "Ants", "0");
    window.fill(Role::SpinButton, "Trust ζ", "3");
    assert_eq!(changes(&window.state().job), ["Ants: 1", "Trust ζ: 3"]);
    window.click("Reset Ants");
    assert_eq!(changes(&window.state().job), ["Trust ζ: 3"]);
    window.click("Reset all");
    assert!(changes(&window.state().job).is_empty() && !window.shows("Reset Trust"));
}

#[test]
fn the_search_finds_commands_examples_methods_and_layers() {
    let mut window = Window::open();
    ["river", "method grasp", "hide legend", "one step forward"]
        .into_iter()
        .for_each(|words| window.find(words));
    let state = window.state();
    assert_eq!(state.document.instance().name, "Across the river");
    assert_eq!(state.document.run().unwrap().job.algorithm.name, "grasp");
    assert!(!state.preferences.layers.legend && state.view.card.is_none());

    window.0.key_press_modifiers(Modifiers::COMMAND, Key::K);
    window.settle();
    for (_, command, name) in ACTIONS {
        assert!(window.shows(name) || !window.state().allows(command), "{name}");
    }
    window.press(Key::Escape);
    window.press(Key::F1);
    assert!(window.shows("Swap the chart and the map"));
}

#[test]
fn an_export_has_a_preview_and_presets_and_is_remembered() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    window.menu("Export", "Export picture");
    assert!(window.shows("Preview"));
    window.click("16:9 slide");
    window.give_path(&folder.path().join("slide.png"));
    let slide = resvg::tiny_skia::Pixmap::load_png(folder.path().join("slide.png")).unwrap();
    assert_eq!([slide.width(), slide.height()], [1920, 1080]);

    window.menu("Export", "Export picture");
    ["Journal column", "SVG", "Save"].into_iter().for_each(|label| window.click(label));
    let column = std::fs::read_to_string(folder.path().join("mobile-clinic.svg")).unwrap();
    assert!(column.contains("width=\"85") && column.contains("mm\""));

    window.menu("Export", "Export picture");
    let fields = &window.state().files.form.as_ref().unwrap().fields;
    assert!(fields.picture.print == Some([85.0, 7.0]) && fields.path.ends_with(".svg"));
}
