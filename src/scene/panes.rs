//! Several maps side by side, as in a race.

use super::{Colour, Figure, Palette, Scene, Shape, Stroke, Xy, text};
use crate::trace::Run;
use crate::words::short;

const TITLE_HEIGHT: f32 = 44.0;

/// Divides `size` among `count` lanes: the corner of each, and the size of all.
pub(crate) fn pane_grid(count: usize, size: Xy) -> (Vec<Xy>, Xy) {
    let (columns, rows) = match count {
        2 if size[1] > 1.1 * size[0] => (1, 2),
        3 if size[0] > 2.2 * size[1] => (3, 1),
        ..=2 => (count.max(1), 1),
        _ => (2, 2),
    };
    let cell = [size[0] / columns as f32, size[1] / rows as f32];
    let corner = |pane: usize| [(pane % columns) as f32 * cell[0], (pane / columns) as f32 * cell[1]];
    ((0..count).map(corner).collect(), cell)
}

/// Where each of `count` maps goes in a picture of `size`: its corner below its title, and the size of all.
pub(crate) fn pane_layout(count: usize, size: Xy) -> (Vec<Xy>, Xy) {
    if count <= 1 {
        return (vec![[0.0; 2]], size);
    }
    let (corners, [width, height]) = pane_grid(count, size);
    let corners = corners.into_iter().map(|[x, y]| [x, y + TITLE_HEIGHT]).collect();
    (corners, [width - 1.0, (height - TITLE_HEIGHT).max(1.0)])
}

/// The title, and a second line on where the run is.
pub(crate) fn lane_heading(title: &str, run: &Run, figure: &Figure) -> String {
    let parts = [
        run.shown_stamp().map(|stamp| format!("iteration {}", stamp.iteration)),
        run.moment().and_then(|moment| moment.step.phase()).map(|phase| phase.to_string()),
        (figure.is_step && figure.has_stops()).then(|| format!("now {}", short(figure.length))),
        run.shown_best().map(|best| format!("best {}", short(best))),
    ];
    format!("{title}\n{}", Vec::from_iter(parts.into_iter().flatten()).join("  ·  "))
}

/// The scenes, made for [`pane_layout`], each under its title, which may have a second line.
pub(crate) fn side_by_side(mut panes: Vec<(String, Colour, Scene)>, size: Xy, palette: &Palette) -> Scene {
    if panes.len() == 1 {
        return panes.remove(0).2;
    }
    let (corners, [width, height]) = pane_layout(panes.len(), size);
    let mut shapes = Vec::new();
    for ([x, y], (title, colour, scene)) in corners.into_iter().zip(panes) {
        shapes.push(Shape::Group { origin: [x, y], scene });
        let line = |words: &str, rise: f32, size: f32, colour| {
            let fitted = size * ((width - 20.0) / (1.06 * text::width(words, size))).clamp(0.1, 1.0);
            Shape::text([x + 10.0, y - rise], words, fitted, colour)
        };
        let (name, state) = title.split_once('\n').unwrap_or((&title, ""));
        shapes.push(line(name, if state.is_empty() { 20.0 } else { 29.0 }, 15.0, colour).bold());
        shapes.extend((!state.is_empty()).then(|| line(state, 10.0, 13.0, palette.ink)));
        let border = vec![[[x + width + 0.5, y - TITLE_HEIGHT], [x + width + 0.5, y + height]]];
        shapes.push(Shape::Lines { segments: border, stroke: Stroke::solid(1.0, palette.muted.faded(0.4)) });
    }
    Scene { size, background: palette.background, shapes }
}
