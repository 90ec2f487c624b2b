//! Bounds and proofs in the window.

use egui::Key;

use super::Window;
use crate::state::Command;

#[test]
fn no_bound_is_shown_until_a_proof_is_asked_for() {
    let mut window = Window::open();
    window.method("H-1-CTP");
    window.run_to_end();
    assert!(!window.shows("bound") && !window.shows("gap") && !window.shows("optimal"));
    window.menu("Ways to solve", "Prove");
    window.wait_until(|state| state.document.run().unwrap().ending.is_some());
    assert!(window.shows("which is proven optimal") && window.shows("✓ optimal"));
    [Key::Home, Key::ArrowRight].into_iter().for_each(|key| window.press(key));
    assert!(!window.shows("✓ optimal"));
    window.give(Command::SelectRun(1));
    assert!(window.shows("with a gap of") && !window.shows("optimal"));
}

#[test]
fn a_long_proof_can_be_paused_and_stopped() {
    let mut window = Window::on_example("A thousand points");
    window.menu("Ways to solve", "Prove");
    window.wait_until(|state| state.document.bound().is_some());
    [Key::Space, Key::R].into_iter().for_each(|key| window.press(key));
    assert!(
        window.state().document.runs.len() == 1 && window.state().document.run().unwrap().is_at_full_speed()
    );
    window.press(Key::S);
    window.chart("Runs");
    assert!(window.shows("lower bound") && window.shows("CUT-ILP, seed 1"));
}

#[test]
fn branch_and_cut_shows_fractions_cuts_and_its_tree() {
    let mut window = Window::on_example("Market days");
    window.method("Branch-and-cut");
    window.step_until("it uses a part of");
    let figure = window.state().document.viewer.figure.clone();
    assert!(figure.fractional.is_some() && figure.inspection.prize > 1019.0 && !window.shows("0 of 18"));
    window.step_until("so that becomes a cut");
    assert!(!window.state().document.viewer.figure.marks.cut.is_empty());
    window.press(Key::Num1);
    window.step_until("so it splits");
    window.chart("Tree");
    assert!(
        window.shows("Search tree")
            && window.state().document.run().unwrap().moment().unwrap().frame.tree.made == 3
    );
    window.step_until("proven optimal");
    assert!(window.shows("0 open of"));
}
