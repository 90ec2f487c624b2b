use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::arguments::{Input, JobArguments};
use super::output::check_destination;
use super::progress::Terminal;
use super::{Exit, no_tour_exists, print_error, print_note, print_warning};
use crate::error::{Result, fail};
use crate::formats;
use crate::model::Instance;
use crate::platform::Instant;
use crate::scene::{
    self, Animation, Comparison, Figure, FrameRange, ImageFormat, Layers, Layout, Map, NamedTour, PageSize,
    Palette, View,
};
use crate::search::{Depth, Observer, Step};
use crate::solver::{self, Job};
use crate::trace::{Moment, visit_moments};

/// A whole run is thinned out to about this many frames.
const FRAMES_OF_WHOLE_RUN: u64 = 200;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Layer {
    Tour,
    Best,
    Coverage,
    Pheromone,
    Unused,
    ToCover,
    Land,
    Labels,
    Legend,
    Caption,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Labelled {
    Step,
    Stops,
    All,
}

#[derive(clap::Args)]
#[command(mut_group("JobArguments", |group| group.requires("algorithm")))]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Draw this tour; given twice, where the two differ
    #[arg(long, conflicts_with = "algorithm")]
    tour: Vec<PathBuf>,
    /// Draw the best tour that this method finds
    #[arg(long, short, value_name = "NAME")]
    algorithm: Option<String>,
    #[command(flatten)]
    job: JobArguments,
    /// Draw this move of the run instead, counted from 1; an animation begins there
    #[arg(long, value_name = "K", requires = "algorithm", value_parser = clap::value_parser!(u64).range(1..))]
    step: Option<u64>,
    /// Animate this many steps: as a .gif, or else as numbered pictures [default for .gif: the whole run]
    #[arg(long, value_name = "N", requires = "algorithm", value_parser = clap::value_parser!(u64).range(1..=scene::MAX_FRAMES as u64))]
    frames: Option<u64>,
    /// How fine the steps of an animation are [default: move, or coarser to fit a whole run]
    #[arg(long, value_name = "DEPTH", requires = "algorithm")]
    by: Option<Depth>,
    /// In pixels [default: 1600, or 800 for an animation]
    #[arg(long)]
    width: Option<u32>,
    /// In pixels [default: three quarters of the width]
    #[arg(long)]
    height: Option<u32>,
    /// The printed width; the pixels then give only the shape
    #[arg(long, value_name = "MM")]
    width_mm: Option<f32>,
    /// The printed size of the legend's type
    #[arg(long, value_name = "POINTS", default_value_t = 8.0, requires = "width_mm")]
    type_pt: f32,
    /// Leave out these layers
    #[arg(long, value_name = "LAYER", value_delimiter = ',')]
    hide: Vec<Layer>,
    /// Which points are labelled [default: all, or in a step or an animation those that the step is about]
    #[arg(long, value_name = "POINTS")]
    labels: Option<Labelled>,
    /// Light marks on a dark background
    #[arg(long)]
    dark: bool,
    /// Without colour, for print
    #[arg(long, conflicts_with = "dark")]
    greyscale: bool,
    /// Put the font into an SVG, as a PDF always has it
    #[arg(long)]
    embed_font: bool,
    /// Its extension chooses the format: .png, .svg, .pdf, .tex or .gif
    #[arg(long, short, value_name = "IMAGE")]
    output: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let output = &arguments.output;
    let is_gif = ImageFormat::of(output)? == ImageFormat::Gif;
    let is_animation = is_gif || arguments.frames.is_some();
    let (page_size, view) = arguments.page_and_view(is_animation)?;
    let job =
        arguments.algorithm.as_deref().map(|name| arguments.job.job(solver::find(name)?)).transpose()?;
    let instance = Arc::new(arguments.input.read()?);
    let check = |path: &Path| check_destination(path, arguments.input.files().chain(&arguments.tour));
    match arguments.frames.filter(|_| !is_gif) {
        Some(frames) => {
            (1..=frames as usize).try_for_each(|frame| check(&Animation::frame_path(output, frame)))?
        }
        None => check(output)?,
    }
    let layout = Layout::of(&instance);
    if let Some(reason) = no_tour_exists(&instance).filter(|_| job.is_some()) {
        print_error(reason);
        return Ok(Exit::NoFeasibleTour);
    }

    let figure = match (&arguments.tour[..], &job, arguments.step) {
        (_, None, _) if is_animation => fail!("an animation needs a run; name one with --algorithm"),
        (_, Some(job), step) if is_animation => {
            let skipped =
                step.filter(|&step| step > 1).map(|step| at_move(&instance, job, step - 1)).transpose()?;
            let after = skipped.map_or(0, |moment| moment.step.stamp.position);
            let range = arguments.range(&instance, job, after)?;
            let view = View { expects_steps: true, ..view };
            let animation = Animation { instance: &instance, layout: &layout, view, page_size, range };
            animation.save(output, job, |_| true)?;
            return Ok(Exit::Success);
        }
        ([path], ..) => Figure::of_tour(&instance, &formats::tour::read(path, &instance)?),
        ([a, b], ..) => comparison(&instance, [a, b])?,
        ([_, _, ..], ..) => fail!("--tour can be given at most twice, since a comparison has two tours"),
        (_, Some(job), Some(step)) => Figure::of_moment(&instance, &at_move(&instance, job, step)?),
        (_, Some(job), None) => {
            let mut terminal = Terminal::new(job, Instant::now());
            terminal.needs_progress = true;
            let outcome = solver::solve(&instance, job, &mut terminal)?;
            outcome.notes.iter().for_each(print_note);
            let Some(best) = outcome.best() else {
                print_error("no tour was found before the run was stopped");
                return Ok(Exit::NoFeasibleTour);
            };
            Figure::of_tour(&instance, &best.tour).with_pheromone(&terminal.progress.pheromone)
        }
        _ => Figure::of_instance(&instance),
    };
    scene::save_image(output, &Map::new(&instance, &layout, &figure, view).scene(), &page_size)?;
    Ok(Exit::Success)
}

fn comparison(instance: &Instance, paths: [&Path; 2]) -> Result<Figure> {
    Comparison::check(instance)?;
    let [a, b] = paths.map(|path| {
        let name = path.file_name().unwrap_or_default().display().to_string();
        formats::tour::read(path, instance).map(|stops| NamedTour { name, stops: stops.into() })
    });
    Ok(Figure::of_comparison(instance, [a?, b?]))
}

impl Arguments {
    fn page_and_view(&self, is_animation: bool) -> Result<(PageSize, View<'static>)> {
        let width = self.width.unwrap_or(if is_animation { 800 } else { 1600 });
        let mut page_size = PageSize::in_pixels([width, self.height.unwrap_or(width / 4 * 3)])?;
        page_size.embeds_font = self.embed_font;
        if let Some(width_mm) = self.width_mm {
            page_size = page_size.in_print(width_mm, self.type_pt)?;
        }
        let palette = match (self.dark, self.greyscale) {
            (true, _) => Palette::DARK,
            (_, true) => Palette::GREY,
            _ => Palette::LIGHT,
        };
        let method = self.algorithm.as_deref().map(solver::find).transpose()?;
        let palette =
            method.map_or(palette, |method| palette.for_run(scene::hues_of([method.name.as_str()])[0]));
        let shows = |layer| !self.hide.contains(&layer);
        let is_still = !is_animation && self.step.is_none() && shows(Layer::Labels);
        let labelled = self.labels.unwrap_or(if is_still { Labelled::All } else { Labelled::Step });
        let layers = Layers {
            tour: shows(Layer::Tour),
            best: shows(Layer::Best),
            coverage: shows(Layer::Coverage),
            pheromone: shows(Layer::Pheromone),
            unused: shows(Layer::Unused),
            to_cover: shows(Layer::ToCover),
            land: shows(Layer::Land),
            labels: shows(Layer::Labels),
            stop_labels: labelled == Labelled::Stops,
            all_labels: labelled == Labelled::All,
            legend: shows(Layer::Legend),
        };
        let still = View::still(page_size.size, palette);
        Ok((page_size, View { layers, with_caption: shows(Layer::Caption), ..still }))
    }

    fn range(&self, instance: &Instance, job: &Job, after: u64) -> Result<FrameRange> {
        let range = FrameRange {
            after,
            depth: self.by.unwrap_or(Depth::Move),
            stride: 1,
            max_frames: scene::MAX_FRAMES,
            frames_per_second: 3.0,
        };
        if let Some(frames) = self.frames {
            return Ok(FrameRange { max_frames: frames as usize, ..range });
        }
        let mut counter = StepCounter { depth: range.depth, after, counts: [0; 4] };
        solver::solve(instance, job, &mut counter)?;
        let steps = |depth: Depth| counter.counts[..=depth as usize].iter().sum::<u64>();
        let fitting =
            [Depth::Move, Depth::Phase].into_iter().find(|&depth| steps(depth) <= FRAMES_OF_WHOLE_RUN);
        let depth = self.by.or(fitting).unwrap_or(Depth::Iteration);
        Ok(FrameRange { depth, stride: steps(depth).div_ceil(FRAMES_OF_WHOLE_RUN).max(1), ..range })
    }
}

struct StepCounter {
    depth: Depth,
    after: u64,
    counts: [u64; 4],
}

impl Observer for StepCounter {
    fn depth(&self) -> Option<Depth> {
        Some(self.depth)
    }

    fn step(&mut self, step: Step) {
        self.counts[step.depth as usize] +=
            u64::from(step.line.is_some() && step.stamp.position > self.after);
    }
}

fn at_move(instance: &Instance, job: &Job, step: u64) -> Result<Moment> {
    let mut found = None;
    visit_moments(instance, job, (0, Depth::Move, step), &mut |moment, is_last| {
        if is_last {
            print_warning(format!("the run has ended by move {step}, so its end is drawn"));
        }
        found = Some(moment);
        Ok(false)
    })?;
    Ok(found.expect("the last step is always visited"))
}
