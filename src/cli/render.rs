use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::arguments::{Input, JobArguments};
use super::output::check_destination;
use super::render_charts::{Lane, Subject, drawing};
use super::{Exit, no_tour_exists, print_error, print_warning};
use crate::error::{Result, fail};
use crate::formats;
use crate::model::Instance;
use crate::scene::chart::Clock;
use crate::scene::{
    self, Animation, Backbone, Comparison, Figure, FrameRange, ImageFormat, Layers, Layout, Map, NamedTour,
    PageSize, Palette, Scene, View,
};
use crate::search::{Depth, Observer, Step};
use crate::solver::{self, Job};
use crate::trace::{Moment, visit_moments};

/// A whole run is thinned out to about this many frames.
const FRAMES_OF_WHOLE_RUN: u64 = 200;
const MAX_LANES: usize = 4;
const MAX_SEEDS: u64 = 30;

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
    /// Draw the best tour that this method finds; given two to four times, a race
    #[arg(long, short, value_name = "NAME")]
    algorithm: Vec<String>,
    #[command(flatten)]
    job: JobArguments,
    /// What to draw of the runs
    #[arg(long, default_value = "map")]
    view: Subject,
    /// Run each method with so many seeds, from --seed on; not for the map
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..=MAX_SEEDS))]
    seeds: u64,
    /// What runs along the bottom of the convergence plot
    #[arg(long, default_value = "work")]
    axis: Clock,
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
    let jobs = arguments.jobs(is_animation)?;
    let instance = Arc::new(arguments.input.read()?);
    let check = |path: &Path| check_destination(path, arguments.input.files().chain(&arguments.tour));
    match arguments.frames.filter(|_| !is_gif) {
        Some(frames) => {
            (1..=frames as usize).try_for_each(|frame| check(&Animation::frame_path(output, frame)))?
        }
        None => check(output)?,
    }
    let layout = Layout::of(&instance);
    if let Some(reason) = no_tour_exists(&instance).filter(|_| !jobs.is_empty()) {
        print_error(reason);
        return Ok(Exit::NoFeasibleTour);
    }

    let is_one_moment = arguments.step.is_some() && arguments.seeds == 1 && jobs.len() == 1;
    if !jobs.is_empty() && (arguments.is_chart() || !is_animation && !is_one_moment) {
        let Some(scene) = arguments.scene_of_runs((&instance, &layout), &jobs, view)? else {
            print_error("no tour was found before the run was stopped");
            return Ok(Exit::NoFeasibleTour);
        };
        scene::save_image(output, &scene, &page_size)?;
        return Ok(Exit::Success);
    }
    let figure = match (&arguments.tour[..], jobs.first(), arguments.step) {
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
    fn is_chart(&self) -> bool {
        !matches!(self.view, Subject::Map | Subject::Backbone)
    }

    fn jobs(&self, is_animation: bool) -> Result<Vec<Job>> {
        let is_one_run = self.algorithm.len() == 1 && self.seeds == 1;
        match self.algorithm.len() {
            0 if self.view != Subject::Map => fail!("this --view needs a run; name one with --algorithm"),
            lanes if lanes > MAX_LANES => fail!("a race has at most {MAX_LANES} lanes, not {lanes}"),
            _ if self.seeds > 1 && self.view == Subject::Map => {
                fail!("a map shows one seed; --seeds goes with another --view, such as landscape")
            }
            1.. if is_animation && (self.is_chart() || !is_one_run) => {
                fail!("only the map of one run can be animated")
            }
            _ if self.step.is_some() && !is_one_run && !self.is_chart() => {
                fail!("--step draws the map of one run only")
            }
            _ => {}
        }
        let algorithms: Result<Vec<_>> = self.algorithm.iter().map(|name| solver::find(name)).collect();
        self.job.jobs(&algorithms?)
    }

    /// A chart of the runs, or their best tours side by side. Nothing if one of those is missing.
    fn scene_of_runs(&self, on: (&Instance, &Layout), jobs: &[Job], view: View) -> Result<Option<Scene>> {
        let (instance, layout) = on;
        jobs.iter().try_for_each(|job| job.check(instance))?;
        let hues = scene::hues_of(jobs.iter().map(|job| job.algorithm.name.as_str()));
        let lanes = jobs.iter().zip(hues).map(|(job, hue)| Lane::run(instance, job, hue, self.seeds));
        let lanes = lanes.collect::<Result<Vec<_>>>()?;
        if !matches!(self.view, Subject::Map | Subject::Convergence) {
            lanes.iter().try_for_each(Lane::check_optima)?;
        }
        if self.is_chart() {
            let now = self.step.map(|step| at_move(instance, &jobs[0], step)).transpose()?;
            let now = now.map(|moment| moment.step.stamp);
            return Ok(Some(
                drawing((self.view, self.axis), on, &lanes, now).scene(view.size, &view.palette),
            ));
        }
        let each = View { size: scene::pane_layout(lanes.len(), view.size).1, ..view };
        let pane = |lane: &Lane| {
            let bests =
                lane.runs.iter().enumerate().filter_map(|(later, run)| Some((later, run.best.as_ref()?)));
            let (later, (tour, _)) = bests.min_by(|(_, a), (_, b)| a.1.total_cmp(&b.1))?;
            let visits = Vec::from_iter(lane.runs.iter().flat_map(|run| run.optima.visits()).cloned());
            let figure = Figure::of_tour(instance, &instance.canonical(tour.to_vec()));
            let figure = Figure {
                backbone: Backbone::of(visits),
                ..figure.with_pheromone(&lane.runs[later].pheromone)
            };
            let map =
                Map::new(instance, layout, &figure, View { palette: view.palette.for_run(lane.hue), ..each });
            Some((lane.name_with_seed(later), view.palette.of_hue(lane.hue), map.scene()))
        };
        let panes = lanes.iter().map(pane).collect::<Option<_>>();
        Ok(panes.map(|panes| scene::side_by_side(panes, view.size, &view.palette)))
    }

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
        let method = self.algorithm.first().map(|name| solver::find(name)).transpose()?;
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
            backbone: self.view == Subject::Backbone,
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
