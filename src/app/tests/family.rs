//! The other problems in the window: prizes, visitable points to cover, and black-and-white chains.

use egui::{Key, Role};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::model::{Instance, Problem};
use crate::solver;
use crate::state::Command;
use crate::state::examples::EXAMPLES;
use crate::words::short;

impl Window {
    pub(super) fn on_example(name: &str) -> Self {
        let mut window = Self::open();
        window.example(name);
        window
    }

    pub(super) fn step_until(&mut self, words: &str) {
        for _ in 0..3000 {
            if self.state().document.viewer.figure.caption.contains(words) {
                return;
            }
            self.press(Key::ArrowRight);
        }
        panic!("no step says {words:?}");
    }
}

#[test]
fn every_problem_has_an_example_on_which_each_method_that_fits_can_be_stepped() {
    for problem in [Problem::Pcctp, Problem::Gctp, Problem::Csp, Problem::Bwtsp] {
        let mut instances = EXAMPLES.iter().map(|example| example.instance().unwrap());
        let instance: Instance = instances.find(|instance| instance.problem() == problem).unwrap();
        let mut window = Window::on_example(&instance.name);
        for algorithm in solver::fitting(&instance) {
            window.give(Command::UseAlgorithm(algorithm.clone()));
            for depth in [Key::Num4, Key::Num3, Key::Num2] {
                [depth, Key::ArrowRight].into_iter().for_each(|key| window.press(key));
            }
            assert!(window.shows("Current line: "), "{} on {problem}", algorithm.name);
        }
        window.menu("Ways to solve", "Best tour");
        window.wait_until(|state| state.document.run().unwrap().ending.is_some());
        assert!(window.shows("A feasible tour"), "{problem}");
    }
}

#[test]
fn the_menu_offers_only_what_fits() {
    for (example, offered, withheld) in [("Market days", "AEH", "VNS 3"), ("Refuelling", "VNS 3", "AEH")] {
        let mut window = Window::on_example(example);
        window.press(Key::M);
        assert!(window.shows(offered) && !window.shows(withheld) && !window.shows("PRIMAL1"));
    }
}

#[test]
fn the_population_can_be_clicked_and_relinking_shows_its_guide() {
    let mut window = Window::on_example("Market days");
    window.method("AEH");
    window.press(Key::Num2);
    window.step_until("sets out for the elite");
    let at_the_step = window.state().document.viewer.figure.clone();
    assert!(!at_the_step.guide.is_empty());

    window.chart("Population");
    let elite = window.state().document.run().unwrap().moment().unwrap().frame.population[0].clone();
    for expected in [&*elite.tour, &at_the_step.tour] {
        window
            .0
            .get_by_role_and_label(Role::Button, &format!("Class A, length {}", short(elite.length)))
            .click();
        window.settle();
        assert_eq!(window.state().document.viewer.figure.tour, expected);
    }
}

#[test]
fn the_trade_off_offers_the_prize_and_the_radius() {
    let mut window = Window::on_example("Market days");
    window.menu("More", "Trade-off");
    assert!(window.shows("Length by required prize"));
    window.click("Radius");
    assert!(window.shows("Length by radius"));
}
