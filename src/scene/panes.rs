//! Several maps side by side, as in a race.

use super::{Colour, Palette, Scene, Shape, Stroke, Xy};

const TITLE_HEIGHT: f32 = 26.0;

/// Where each of `count` maps goes in a picture of `size`: its corner below its title, and the size of all.
pub(crate) fn pane_layout(count: usize, size: Xy) -> (Vec<Xy>, Xy) {
    if count <= 1 {
        return (vec![[0.0; 2]], size);
    }
    let (columns, rows) =
        if count == 2 || count == 3 && size[0] > 2.2 * size[1] { (count, 1) } else { (2, 2) };
    let cell = [size[0] / columns as f32, size[1] / rows as f32];
    let corner =
        |pane: usize| [(pane % columns) as f32 * cell[0], (pane / columns) as f32 * cell[1] + TITLE_HEIGHT];
    ((0..count).map(corner).collect(), [cell[0] - 1.0, (cell[1] - TITLE_HEIGHT).max(1.0)])
}

/// The scenes, made for [`pane_layout`], each under its title.
pub(crate) fn side_by_side(mut panes: Vec<(String, Colour, Scene)>, size: Xy, palette: &Palette) -> Scene {
    if panes.len() == 1 {
        return panes.remove(0).2;
    }
    let (corners, [width, height]) = pane_layout(panes.len(), size);
    let mut shapes = Vec::new();
    for ([x, y], (text, colour, scene)) in corners.into_iter().zip(panes) {
        shapes.push(Shape::Group { origin: [x, y], scene });
        shapes.push(Shape::text([x + 10.0, y - TITLE_HEIGHT / 2.0], text, 14.0, colour).bold());
        let border = vec![[[x + width + 0.5, y - TITLE_HEIGHT], [x + width + 0.5, y + height]]];
        shapes.push(Shape::Lines { segments: border, stroke: Stroke::solid(1.0, palette.muted.faded(0.4)) });
    }
    Scene { size, background: palette.background, shapes }
}
