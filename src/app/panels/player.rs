//! The player: stepping on the left, the timeline, then how fine and how fast the steps are, and Solve.

use egui::{
    Align, Align2, Button, FontId, Layout, Response, RichText, Role, Sense, Slider, Ui, UiBuilder, Vec2,
    WidgetInfo,
};
use egui_material_icons::{MaterialIcon, icons};

use super::timeline;
use crate::app::commands::Commands;
use crate::app::theme::{NARROW, ROOMY, colours, is_phone};
use crate::app::widgets::{
    bold, button, chevron, choose, enabled, icon_button, quiet, segmented, show_focus, slider_field,
};
use crate::search::Depth;
use crate::state::State;
use crate::state::command::Playback;
use crate::state::settings::Card;
use crate::state::transport::SPEEDS;
use crate::trace::{Run, Seek};
use crate::words::precise;

const DEPTHS: [(Depth, &str, &str); 4] = [
    (Depth::Iteration, "iteration", "A step is one turn of the method's outermost loop (1)"),
    (Depth::Phase, "phase", "A step is a construction, a perturbation, a descent or a decision (2)"),
    (Depth::Move, "move", "A step is one change to the tour (3)"),
    (Depth::Candidate, "candidate", "Also the candidate lists, and the moves that were refused (4)"),
];

pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let (width, is_phone) = (ui.available_width() + 16.0, is_phone(ui.ctx()));
    let mut first_row = ui.max_rect();
    if is_phone {
        let second_row;
        (first_row, second_row) = first_row.split_top_bottom_at_fraction(0.55);
        let row = UiBuilder::new().max_rect(second_row).layout(Layout::right_to_left(Align::Center));
        options(state, width, &mut ui.new_child(row), commands);
    }
    ui.scope_builder(
        UiBuilder::new().max_rect(first_row).layout(Layout::left_to_right(Align::Center)),
        |ui| {
            ui.spacing_mut().item_spacing.x = if width < NARROW { 0.0 } else { 4.0 };
            steps(state, width >= NARROW, ui, commands);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if !is_phone {
                    options(state, width, ui, commands);
                }
                timeline::show(state, ui, commands);
            });
        },
    );
}

/// From the right.
fn options(state: &State, width: f32, ui: &mut Ui, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.x = 6.0;
    solve(state, ui, commands);
    speed(state, ui, commands);
    commands.edit(&state.transport.depth, Playback::SetDepth, |depth, _| {
        let options = DEPTHS.map(|(depth, name, _)| (depth, name));
        if width < ROOMY {
            return drop(choose(ui, "depth", depth, options).accessible_name("Step by"));
        }
        for (segment, (.., meaning)) in segmented(ui, depth, options).into_iter().zip(DEPTHS) {
            segment.on_hover_text(meaning);
        }
    });
}

fn steps(state: &State, is_roomy: bool, ui: &mut Ui, commands: &mut Commands) {
    let offer =
        |ui: &mut Ui, commands: &mut Commands, icon: MaterialIcon, label: &str, playback: Playback| {
            let button = enabled(ui, state.allows(&playback.into()), |ui| icon_button(ui, icon, label));
            commands.on_click(button, playback);
        };
    offer(ui, commands, icons::ICON_FIRST_PAGE, "Rewind", Playback::Seek(Seek::To(0)));
    offer(ui, commands, icons::ICON_CHEVRON_LEFT, "Back", Playback::Seek(Seek::Back));
    commands.on_click(play_button(state.is_moving(), ui), Playback::PlayOrPause);
    offer(ui, commands, icons::ICON_CHEVRON_RIGHT, "Step", Playback::StepForward);
    if is_roomy {
        offer(ui, commands, icons::ICON_KEYBOARD_DOUBLE_ARROW_RIGHT, "Skip", Playback::Skip);
        offer(ui, commands, icons::ICON_STAR, "Next best", Playback::Seek(Seek::Improvement));
    }
}

fn play_button(is_moving: bool, ui: &mut Ui) -> Response {
    let (icon, label) =
        if is_moving { (icons::ICON_PAUSE, "Pause") } else { (icons::ICON_PLAY_ARROW, "Play") };
    let ((rect, response), colours) =
        (ui.allocate_exact_size(Vec2::splat(38.0), Sense::click()), colours(ui.ctx()));
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, label));
    let fill = colours.accent.lerp_to_gamma(colours.ink, if response.hovered() { 0.2 } else { 0.0 });
    ui.painter().circle_filled(rect.center(), rect.width() / 2.0, fill);
    let font = FontId::new(26.0, icon.font_family());
    ui.painter().text(rect.center(), Align2::CENTER_CENTER, icon.codepoint, font, colours.on(colours.accent));
    show_focus(ui, &response);
    response
}

fn speed(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let shown = format!("{}/s", precise((10.0 * state.transport.speed).round() / 10.0));
    let button = quiet(ui, Button::new((RichText::new(shown).weak(), chevron())).gap(0.0));
    let button = button.accessible_name("Speed").on_hover_text("Steps a second (↑ and ↓)");
    commands.card(state, button, Card::Speed, |ui, commands| {
        ui.set_width(340.0);
        ui.spacing_mut().item_spacing.x = 8.0;
        commands.edit(&state.transport.speed, Playback::SetSpeed, |speed, _| {
            let slider = Slider::new(speed, SPEEDS).logarithmic(true).max_decimals(1).min_decimals(0);
            slider_field(ui, "Steps a second", "The keys ↑ and ↓ double and halve it.", slider);
        });
    });
}

/// The button runs the chosen method at full speed. Its list has the other ways to solve.
fn solve(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let usual = ui.spacing().clone();
    (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (1.0, 4.0);
    let more = button(ui, chevron()).accessible_name("Ways to solve");
    *ui.spacing_mut() = usual;
    commands.card(state, more, Card::Solve, |ui, commands| {
        for way in [Playback::Run, Playback::FindBest, Playback::Prove, Playback::Stop] {
            commands.item(state, ui, way);
        }
    });
    let is_running = state.document.any_run(Run::is_at_full_speed);
    let (label, playback) = if is_running { ("Stop", Playback::Stop) } else { ("Solve", Playback::Run) };
    commands.on_click(button(ui, bold(label)), playback);
}
