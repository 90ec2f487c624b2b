//! Opens the window on the desktop, or says why it cannot.

#[cfg(windows)]
mod console;
mod timings;
pub(super) mod window;

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use eframe::NativeOptions;

use self::window::{PREFERENCES_KEY, Window};
use crate::error::{Result, fail};
use crate::formats::Choices;
use crate::model::Overrides;
use crate::platform::desktop::Desktop;
use crate::state::preview::ReadOptions;

pub(crate) fn launch(
    [file, steps]: [Option<PathBuf>; 2],
    choices: Choices,
    overrides: Overrides,
) -> Result<()> {
    let has_opened = Cell::new(false);
    let create = |creation: &eframe::CreationContext| {
        has_opened.set(true);
        #[cfg(windows)]
        console::close_if_unshared();
        super::theme::install(&creation.egui_ctx);
        let preferences = creation.storage.and_then(|storage| eframe::get_value(storage, PREFERENCES_KEY));
        let dialog = rfd::FileDialog::new().set_parent(creation);
        let desktop = Desktop { dialog, storage: eframe::storage_dir("covertour") };
        let mut window = Window::new(&creation.egui_ctx, preferences.unwrap_or_default(), desktop);
        window.app.draws_in_software = draws_in_software(creation);
        window.app.state.resume(file.map(Into::into), ReadOptions { choices, overrides });
        steps.into_iter().for_each(|steps| window.app.state.open_steps(steps.into()));
        Ok(Box::new(window) as Box<dyn eframe::App>)
    };
    // A missing system library is reported by a panic, not by an error.
    let run = AssertUnwindSafe(|| eframe::run_native("covertour", options(), Box::new(create)));
    let cause = match catch_unwind(run) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(eframe::Error::WinitEventLoop(error))) if !has_opened.get() => {
            let error = error.to_string();
            let cause = error.rsplit(": ").next().unwrap_or_default();
            fail!("the window needs a display, and none could be reached: {cause}\n{WITHOUT_A_WINDOW}")
        }
        Ok(Err(error)) => error.to_string(),
        Err(_) => "it crashed, as reported above".to_owned(),
    };
    if has_opened.get() {
        fail!("the window closed unexpectedly: {cause}");
    }
    fail!(
        "the window could not be opened: {cause}\n\
         It needs an OpenGL driver; a software one will do. On Debian or Ubuntu:\n  \
         apt install libgl1 libegl1 libgl1-mesa-dri libxkbcommon-x11-0 libxcursor1 libxi6\n{WITHOUT_A_WINDOW}"
    )
}

const WITHOUT_A_WINDOW: &str =
    "The commands work without a window: try `covertour solve FILE`, or `covertour --help`.";

fn draws_in_software(creation: &eframe::CreationContext) -> bool {
    use eframe::glow::{HasContext, RENDERER};
    // SAFETY: the context is current while the app is created, and this only reads a string from it.
    creation.gl.as_ref().is_some_and(|gl| unsafe { gl.get_parameter_string(RENDERER) }.contains("llvmpipe"))
}

fn options() -> NativeOptions {
    let viewport = egui::ViewportBuilder::default()
        .with_title("covertour")
        .with_app_id("covertour")
        .with_icon(icon().expect("the icon is tested"))
        .with_inner_size([1366.0, 768.0])
        .with_min_inner_size([580.0, 430.0])
        .with_drag_and_drop(true);
    NativeOptions { viewport, ..NativeOptions::default() }
}

fn icon() -> Option<egui::IconData> {
    use resvg::{tiny_skia, usvg};
    let drawing =
        usvg::Tree::from_str(include_str!("../../assets/icon.svg"), &usvg::Options::default()).ok()?;
    let size = drawing.size().to_int_size();
    let mut pixmap = tiny_skia::Pixmap::new(size.width(), size.height())?;
    resvg::render(&drawing, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    let colours = pixmap.pixels().iter().map(|pixel| pixel.demultiply());
    let rgba =
        colours.flat_map(|colour| [colour.red(), colour.green(), colour.blue(), colour.alpha()]).collect();
    Some(egui::IconData { rgba, width: size.width(), height: size.height() })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_icon_is_drawn_with_clear_corners() {
        let icon = super::icon().unwrap();
        assert_eq!((icon.width, icon.rgba[3], icon.rgba[4 * (128 * 256 + 128) + 3]), (256, 0, 255));
    }
}
