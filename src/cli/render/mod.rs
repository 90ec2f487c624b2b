//! `render`: an instance, a tour, a run or a race as a picture.

mod arguments;
mod charts;
mod moments;

use std::path::Path;
use std::sync::Arc;

pub(super) use self::arguments::Arguments;
use self::charts::{Lane, Subject, drawing};
use self::moments::at_move;
use super::arguments::read_tour;
use super::output::check_destination;
use super::{Exit, no_tour_exists, print_error};
use crate::error::{Result, fail};
use crate::model::Instance;
use crate::scene::{
    self, Animation, Backbone, Comparison, Figure, ImageFormat, Layout, Map, NamedTour, PageSize, Scene, View,
};
use crate::solver::Job;
use crate::trace::RaceTime;

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let is_gif = ImageFormat::of(&arguments.output)? == ImageFormat::Gif;
    let is_animation = is_gif || arguments.frames.is_some();
    let (look, ours) = (arguments.page_and_view(is_animation)?, arguments.jobs(is_animation)?);
    let instance = Arc::new(arguments.input.read()?);
    let mut jobs = [arguments.outside_jobs(&instance)?, ours].concat();
    if jobs.len() > 1 {
        Job::keep_level(&mut jobs);
    }
    let exit = draw(arguments, instance, &jobs, look, is_gif)?;
    match jobs.iter().find_map(|job| job.algorithm.steps.as_ref()?.fault.clone()) {
        Some(fault) => fail!("{fault}; only the steps before it are drawn"),
        None => Ok(exit),
    }
}

fn draw(
    arguments: &Arguments,
    instance: Arc<Instance>,
    jobs: &[Job],
    (page_size, view): (PageSize, View),
    is_gif: bool,
) -> Result<Exit> {
    let (output, is_animation) = (&arguments.output, is_gif || arguments.frames.is_some());
    let inputs = || arguments.input.files().chain(&arguments.tour).chain(&arguments.steps);
    let check = |path: &Path| check_destination(path, inputs());
    match arguments.frames.filter(|_| !is_gif) {
        Some(frames) => {
            (1..=frames as usize).try_for_each(|frame| check(&Animation::frame_path(output, frame)))?
        }
        None => check(output)?,
    }
    let layout = Layout::of(&instance);
    jobs.iter().try_for_each(|job| job.check(&instance))?;
    if let Some(reason) = no_tour_exists(&instance).filter(|_| !jobs.is_empty()) {
        print_error(reason);
        return Ok(Exit::NoFeasibleTour);
    }

    if !jobs.is_empty() && (arguments.is_chart() || !is_animation && arguments.step.is_none()) {
        let Some(scene) = arguments.scene_of_runs((&instance, &layout), jobs, view)? else {
            print_error(match arguments.steps.is_empty() {
                true => "no tour was found before the run was stopped",
                false => "no tour is feasible; draw one with --step to see what it breaks",
            });
            return Ok(Exit::NoFeasibleTour);
        };
        scene::save_image(output, &scene, &page_size)?;
        return Ok(Exit::Success);
    }
    // Moves are those of the first run. The other lanes are shown after as much work.
    let after_move = |step: u64| match step {
        0 => Ok(RaceTime::default()),
        _ => at_move(&instance, &jobs[0], step).map(|moment| moment.step.stamp.into()),
    };
    let figure = match (&arguments.tour[..], jobs, arguments.step) {
        (_, [], _) if is_animation => fail!("an animation needs a run; name one with --algorithm"),
        (_, jobs, step) if is_animation => {
            let start = after_move(step.unwrap_or(1) - u64::from(jobs.len() == 1 || step.is_none()))?;
            let (range, view) =
                (moments::range(arguments, &instance, jobs, start)?, View { expects_steps: true, ..view });
            let animation = Animation { instance: &instance, layout: &layout, view, page_size, range };
            match jobs {
                [job] => animation.save(output, job, |_| true)?,
                _ => animation.save_race(output, (&lanes_of(jobs), start), |_| true)?,
            };
            return Ok(Exit::Success);
        }
        (_, [_, _, ..], Some(step)) => {
            let scene = scene::race_at((&instance, &layout), &lanes_of(jobs), after_move(step)?, view)?;
            return scene::save_image(output, &scene, &page_size).map(|()| Exit::Success);
        }
        (_, [job], Some(step)) => Figure::of_moment(&instance, &at_move(&instance, job, step)?),
        ([path], ..) => Figure::of_tour(&instance, &read_tour(path, &instance)?),
        ([a, b], ..) => comparison(&instance, [a, b])?,
        ([_, _, ..], ..) => fail!("--tour can be given at most twice, since a comparison has two tours"),
        _ => Figure::of_instance(&instance),
    };
    scene::save_image(output, &Map::new(&instance, &layout, &figure, view).scene(), &page_size)?;
    Ok(Exit::Success)
}

fn lanes_of(jobs: &[Job]) -> Vec<scene::Lane> {
    let hues = scene::hues_of(jobs.iter().map(|job| job.algorithm.name.as_str()));
    jobs.iter()
        .zip(hues)
        .map(|(job, hue)| scene::Lane { job: job.clone(), title: job.title(""), hue })
        .collect()
}

fn comparison(instance: &Instance, paths: [&Path; 2]) -> Result<Figure> {
    Comparison::check(instance)?;
    let [a, b] = paths.map(|path| {
        let name = path.file_name().unwrap_or_default().display().to_string();
        read_tour(path, instance).map(|stops| NamedTour { name, stops: stops.into() })
    });
    Ok(Figure::of_comparison(instance, [a?, b?]))
}

impl Arguments {
    /// A chart of the runs, or their best tours side by side. Nothing if one of those is missing.
    fn scene_of_runs(&self, on: (&Instance, &Layout), jobs: &[Job], view: View) -> Result<Option<Scene>> {
        let (instance, layout) = on;
        let lanes =
            lanes_of(jobs).into_iter().map(|lane| Lane::run(instance, &lane.job, lane.hue, self.seeds));
        let lanes = lanes.collect::<Result<Vec<_>>>()?;
        if !matches!(self.view, Subject::Map | Subject::Convergence) {
            lanes.iter().try_for_each(Lane::check_optima)?;
        }
        if self.is_chart() {
            let now = self.step.map(|step| at_move(instance, &jobs[0], step)).transpose()?;
            let now = now.map(|moment| moment.step.stamp);
            return Ok(Some(
                drawing((self.view, self.axis()?), on, &lanes, now).scene(view.size, &view.palette),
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
}
