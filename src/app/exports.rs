//! Pictures, charts and animations of what the window shows.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use egui::Context;

use super::files::{Done, Errand};
use super::study::Subject;
use super::{App, charts, palette};
use crate::error::Result;
use crate::formats::{extension, write_atomically};
use crate::scene::{
    self, Animation, Figure, Layers, Map, Palette, Scene, Sheet, Stretch, View, pane_layout, side_by_side,
};
use crate::words::short;

#[derive(Debug, Clone, Copy)]
pub(super) struct ExportOptions {
    pub pixels: [u32; 2],
    /// The width in millimetres, and the size of type in points.
    pub print: Option<[f32; 2]>,
    pub is_grey: bool,
    pub embeds_font: bool,
    pub layers: Layers,
    pub with_caption: bool,
    /// For a chart: the one beside the convergence plot.
    pub is_side_chart: bool,
    pub frames: usize,
    pub from_start: bool,
}

/// One map in the window: the only one, or a lane of a race.
pub(super) struct Pane {
    pub subject: Arc<Subject>,
    pub figure: Arc<Figure>,
    pub title: String,
    pub hue: usize,
}

/// The view that each of several panes gets. They have a caption each, and no room for a legend.
pub(super) fn view_of_each<'a>(panes: &[Pane], view: View<'a>) -> View<'a> {
    let (size, is_race) = (pane_layout(panes.len(), view.size).1, panes.len() > 1);
    View { size, layers: Layers { legend: view.layers.legend && !is_race, ..view.layers }, ..view }
}

pub(super) fn scene_of(panes: &[Pane], view: View) -> Scene {
    let each = view_of_each(panes, view);
    let drawn = |Pane { subject, figure, title, hue }: &Pane| {
        let scene = Map::new(&subject.instance, &subject.layout, figure, each).scene();
        (title.clone(), view.palette.of_hue(*hue), scene)
    };
    side_by_side(panes.iter().map(drawn).collect(), view.size, &view.palette)
}

impl ExportOptions {
    fn sheet(&self) -> Result<Sheet> {
        let sheet = Sheet { embeds_font: self.embeds_font, ..Sheet::in_pixels(self.pixels)? };
        self.print.map_or(Ok(sheet), |[width_mm, type_pt]| sheet.in_print(width_mm, type_pt))
    }
}

impl App {
    pub fn panes(&self) -> Vec<Pane> {
        let (study, subject) = (&self.study, self.study.subject.clone());
        if study.race.is_some() {
            let lane = |(listed, figure): (&super::study::Listed, Arc<Figure>)| {
                let best = listed.run.moment().map_or(
                    listed.run.progress.best.as_ref().filter(|_| !listed.run.has_cursor()),
                    |moment| moment.frame.best.as_ref(),
                );
                let title = format!(
                    "{}{}",
                    listed.label(),
                    best.map_or(String::new(), |(_, length)| format!(": {}", short(*length)))
                );
                Pane { subject: subject.clone(), figure, title, hue: listed.hue() }
            };
            return study.lanes().zip(study.lane_figures()).map(lane).collect();
        }
        let (subject, figure) =
            match self.trade_off.as_ref().and_then(|sweep| sweep.outcomes.get(sweep.chosen)) {
                Some(outcome) => (outcome.subject.clone(), outcome.figure.clone()),
                None => (subject, study.viewer.figure.clone()),
            };
        vec![Pane { subject, figure, title: String::new(), hue: 0 }]
    }

    pub fn usual_export(&self, errand: Errand) -> ExportOptions {
        let pixels = match errand {
            Errand::SaveChart => [1600, 900],
            Errand::SaveAnimation => self.map.size.map(|side| side as u32),
            _ => self.map.size.map(|side| 2 * side as u32),
        };
        let layers = self.preferences.layers;
        ExportOptions {
            pixels,
            print: None,
            is_grey: false,
            embeds_font: false,
            layers,
            with_caption: true,
            is_side_chart: false,
            frames: 60,
            from_start: false,
        }
    }

    /// The view lacks only its size.
    fn export_view(&self, options: &ExportOptions, context: &Context) -> View<'static> {
        let palette = if options.is_grey { Palette::GREY } else { palette(context) };
        View {
            camera: self.map.camera,
            layers: options.layers,
            with_caption: options.with_caption,
            ..View::still([0.0; 2], palette)
        }
    }

    pub fn export(&mut self, errand: Errand, path: PathBuf, options: ExportOptions, context: &Context) {
        let (view, panes) = (self.export_view(&options, context), self.panes());
        match (errand, self.study.run()) {
            (Errand::SaveChart, _) => {
                let chart = charts::of(self, options.is_side_chart);
                self.files.save(errand, path, move |path| match extension(path).as_str() {
                    "csv" => write_atomically(path, chart.csv().as_bytes()),
                    _ => options.sheet().and_then(|sheet| {
                        scene::save_image(path, &chart.scene(sheet.size, &view.palette), &sheet)
                    }),
                });
            }
            (Errand::SaveAnimation, Some(run)) => {
                let after = run
                    .moment()
                    .filter(|_| !options.from_start && !run.is_at_end())
                    .map_or(0, |moment| moment.step.stamp.position);
                let (job, subject, wake) = (run.replay(), self.study.subject.clone(), self.wake.clone());
                let stretch = Stretch {
                    after,
                    depth: self.transport.depth,
                    stride: 1,
                    most_frames: options.frames,
                    frames_per_second: self.transport.speed.min(25.0),
                };
                // Closing the form drops the counter, which cancels the export.
                let counter = Arc::new(AtomicUsize::new(0));
                let frames_done = Arc::downgrade(&counter);
                self.files.form.iter_mut().for_each(|form| form.frames_done = Some(counter.clone()));
                self.files.work(move || {
                    let sheet = options.sheet()?;
                    let view = View { size: sheet.size, expects_steps: true, ..view };
                    let goes_on = |frame| {
                        frames_done
                            .upgrade()
                            .inspect(|done| done.store(frame, Ordering::Relaxed))
                            .inspect(|_| wake())
                            .is_some()
                    };
                    let animation = Animation {
                        instance: &subject.instance,
                        layout: &subject.layout,
                        view,
                        sheet,
                        stretch,
                    };
                    Ok(if animation.save(&path, &job, goes_on)? {
                        Done::Saved(errand, path)
                    } else {
                        Done::Cancelled
                    })
                });
            }
            _ => self.files.save(errand, path, move |path| {
                let sheet = options.sheet()?;
                scene::save_image(path, &scene_of(&panes, View { size: sheet.size, ..view }), &sheet)
            }),
        }
    }

    pub fn copy_picture(&mut self, context: &Context) {
        let options = self.usual_export(Errand::SavePicture);
        let (view, panes, context) = (self.export_view(&options, context), self.panes(), context.clone());
        self.files.work(move || {
            let sheet = options.sheet()?;
            let image = scene::rasterise(&scene_of(&panes, View { size: sheet.size, ..view }), &sheet)?;
            context.copy_image(egui::ColorImage::from_rgba_premultiplied(
                sheet.pixels.map(|side| side as usize),
                image.data(),
            ));
            Ok(Done::Copied)
        });
    }
}
