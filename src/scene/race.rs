//! A race at one time of its clock, as a picture.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Figure, Layers, Layout, Map, Scene, View, lane_heading, pane_layout, side_by_side};
use crate::error::Result;
use crate::model::Instance;
use crate::search::Depth;
use crate::solver::Job;
use crate::trace::{Ending, RaceTime, Run, Seek};

#[derive(Serialize, Deserialize)]
pub(crate) struct Lane {
    pub job: Job,
    pub title: String,
    pub hue: usize,
}

pub(crate) fn race_at(
    on: (&Arc<Instance>, &Layout),
    lanes: &[Lane],
    time: RaceTime,
    view: View,
) -> Result<Scene> {
    let mut runs = runs_of(on.0, lanes);
    bring_to(&mut runs, time, Depth::Move, || true)?;
    Ok(scene((on.0, on.1), lanes, &runs, view))
}

pub(super) fn runs_of(instance: &Arc<Instance>, lanes: &[Lane]) -> Vec<Run> {
    lanes.iter().map(|lane| Run::new(instance.clone(), lane.job.clone())).collect()
}

/// Waits for the steps while `goes_on` says so. Says whether all runs got there.
pub(super) fn bring_to(
    runs: &mut [Run],
    time: RaceTime,
    depth: Depth,
    mut goes_on: impl FnMut() -> bool,
) -> Result<bool> {
    for run in runs {
        run.seek(Seek::Time(time), depth);
        if !run.wait_for_cursor(&mut goes_on) || !goes_on() {
            return Ok(false);
        }
        if let Some(Ending::Failed(error)) = &run.ending {
            return Err(error.clone());
        }
    }
    Ok(true)
}

pub(super) fn scene(
    (instance, layout): (&Instance, &Layout),
    lanes: &[Lane],
    runs: &[Run],
    view: View,
) -> Scene {
    let View { size, palette, layers, .. } = view;
    let each =
        View { size: pane_layout(lanes.len(), size).1, layers: Layers { legend: false, ..layers }, ..view };
    let pane = |(lane, run): (&Lane, &Run)| {
        let figure = match run.moment() {
            Some(moment) => Figure::of_moment(instance, moment),
            None => Figure::of_instance(instance),
        };
        let map = Map::new(instance, layout, &figure, View { palette: palette.for_run(lane.hue), ..each });
        (lane_heading(&lane.title, run, &figure), palette.of_hue(lane.hue), map.scene())
    };
    side_by_side(lanes.iter().zip(runs).map(pane).collect(), size, &palette)
}
