//! A line for each frame, which `benches/window.py` reads.

use std::sync::Arc;

use eframe::egui_glow::CallbackFn;
use egui::{PaintCallback, Shape, Ui};

use crate::platform::Instant;
use crate::state::State;

/// `show` draws the frame. The line is printed when the graphics driver gets its first shape, so it can say how long
/// the frame took to prepare, triangles included.
pub(super) fn print<'a>(ui: &mut Ui, frame: &eframe::Frame, show: impl FnOnce(&mut Ui) -> &'a State) {
    let (began, first) = (Instant::now(), ui.painter().add(Shape::Noop));
    let run = show(ui).document.run();
    let ended = run.filter(|run| run.ending.is_some()).map_or(0.0, |run| run.progress.now.seconds);
    let (is_seeking, steps) =
        run.map_or((0, 0), |run| (u8::from(run.is_seeking()), run.progress.now.position));
    let (last_frame, now) = (frame.info().cpu_usage.unwrap_or(0.0), ui.input(|input| input.time));
    let callback = CallbackFn::new(move |_, _| {
        println!("{last_frame} {ended} {is_seeking} {steps} {now} {}", began.elapsed().as_secs_f64())
    });
    ui.painter().set(first, PaintCallback { rect: ui.clip_rect(), callback: Arc::new(callback) });
}
