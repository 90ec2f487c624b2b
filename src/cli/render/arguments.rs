//! The flags of `render`, and the jobs and the look that they ask for.

use std::path::PathBuf;

use super::charts::Subject;
use crate::algorithms::outside;
use crate::cli::arguments::{Input, JobArguments};
use crate::error::{Error, Result, fail};
use crate::formats::steps::Steps;
use crate::model::Instance;
use crate::scene::chart::Clock;
use crate::scene::{self, Layers, PageSize, Palette, View};
use crate::search::Depth;
use crate::solver::{self, Job};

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
#[command(group = clap::ArgGroup::new("run").args(["algorithm", "steps"]).multiple(true))]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// Draw this tour; given twice, where the two differ
    #[arg(long, conflicts_with = "run")]
    pub tour: Vec<PathBuf>,
    /// Draw the best tour that this method finds; given two to four times, a race
    #[arg(long, short, value_name = "NAME")]
    algorithm: Vec<String>,
    /// The same for the steps of your own method. A race against it goes by iterations
    #[arg(long)]
    pub steps: Vec<PathBuf>,
    #[command(flatten)]
    job: JobArguments,
    /// What to draw of the runs
    #[arg(long, default_value = "map")]
    pub(super) view: Subject,
    /// Run each method with so many seeds, from --seed on; not for the map
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..=MAX_SEEDS))]
    pub seeds: u64,
    /// What runs along the bottom of the convergence plot [default: work, or iterations with --steps]
    #[arg(long)]
    axis: Option<Clock>,
    /// Draw this move of the run instead, counted from 1; an animation begins there
    #[arg(long, value_name = "K", requires = "run", value_parser = clap::value_parser!(u64).range(1..))]
    pub step: Option<u64>,
    /// Animate this many steps: as a .gif, or else as numbered pictures [default for .gif: the whole run]
    #[arg(long, value_name = "N", requires = "run", value_parser = clap::value_parser!(u64).range(1..=scene::MAX_FRAMES as u64))]
    pub frames: Option<u64>,
    /// How fine the steps of an animation are [default: move, or coarser to fit a whole run]
    #[arg(long, value_name = "DEPTH", requires = "run")]
    pub by: Option<Depth>,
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
    pub output: PathBuf,
}

impl Arguments {
    pub(super) fn is_chart(&self) -> bool {
        !matches!(self.view, Subject::Map | Subject::Backbone)
    }

    pub(super) fn jobs(&self, is_animation: bool) -> Result<Vec<Job>> {
        match self.algorithm.len() + self.steps.len() {
            0 if self.view != Subject::Map => {
                fail!("this --view needs a run; name one with --algorithm or --steps")
            }
            lanes if lanes > MAX_LANES => fail!("a race has at most {MAX_LANES} lanes, not {lanes}"),
            _ if self.seeds > 1 && self.view == Subject::Map => {
                fail!("a map shows one seed; --seeds goes with another --view, such as landscape")
            }
            1.. if is_animation && self.is_chart() => fail!("only a map can be animated"),
            _ if self.seeds > 1 && !self.is_chart() && (is_animation || self.step.is_some()) => {
                fail!("a step on the map belongs to one seed; leave out --seeds")
            }
            _ => {}
        }
        let algorithms: Result<Vec<_>> = self.algorithm.iter().map(|name| solver::find(name)).collect();
        self.job.jobs(&algorithms?)
    }

    /// The lanes of `--steps`, each as far as its first bad line.
    pub(super) fn outside_jobs(&self, instance: &Instance) -> Result<Vec<Job>> {
        let job = |path: &PathBuf| match Steps::read(path, instance)? {
            Steps { count: 0, fault, .. } => {
                Err(fault.unwrap_or(Error::new("it has no steps").in_file(path)))
            }
            steps => Ok(Job::new(outside::algorithm(steps))),
        };
        self.steps.iter().map(job).collect()
    }

    /// An outside method counts no work.
    pub(super) fn axis(&self) -> Result<Clock> {
        match (self.axis, self.steps.is_empty()) {
            (Some(Clock::Work), false) => {
                fail!("the steps of an outside method count no work; use --axis iterations")
            }
            (axis, is_ours) => Ok(axis.unwrap_or(if is_ours { Clock::Work } else { Clock::Iterations })),
        }
    }

    pub(super) fn page_and_view(&self, is_animation: bool) -> Result<(PageSize, View<'static>)> {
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
        let name = self.steps.first().map(|_| outside::NAME).or(method.as_ref().map(|it| it.name.as_str()));
        let palette = name.map_or(palette, |name| palette.for_run(scene::hues_of([name])[0]));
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
}
