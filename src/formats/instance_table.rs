//! An instance as CSV, with a row for each point.

use std::collections::HashSet;
use std::io::{self, Write};

use super::csv_output::{as_text, mark_if_accented};
use crate::model::{Instance, Metric, Part, Point, Problem, Reach, Space};
use crate::words::list;

/// Listed distances follow the other columns, under the ids of their points.
pub(super) fn write(out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
    mark_if_accented(out, instance.names())?;
    type Cell<'a> = Box<dyn Fn(Point) -> String + 'a>;
    let mut columns: Vec<(String, Cell)> = vec![("id".into(), Box::new(|point| point.to_string()))];
    if !instance.names().is_empty() {
        columns.push(("name".into(), Box::new(|point| as_text(&instance.names()[point.index()]))));
    }
    let axes = if instance.is_on_globe() { ["longitude", "latitude"] } else { ["x", "y"] };
    for (axis, heading) in axes.into_iter().enumerate().filter(|_| instance.position(Point(0)).is_some()) {
        let cell = move |point| instance.position(point).unwrap_or_default()[axis].to_string();
        columns.push((heading.into(), Box::new(cell)));
    }
    if let Space::Coordinates { metric, at, .. } = instance.space()
        && metric.dimensions() == 3
    {
        columns.push(("z".into(), Box::new(|point| at[point][2].to_string())));
    }
    if instance.problem().roles().len() > 1 {
        columns.push(("role".into(), Box::new(|point| instance.role(point).keyword().to_owned())));
    }
    if !instance.prizes().is_empty() {
        columns.push(("prize".into(), Box::new(|point| instance.prize(point).to_string())));
    }
    if let populations @ [_, ..] = instance.round().people.populations.as_slice() {
        columns.push(("population".into(), Box::new(|point| populations[point.index()].to_string())));
    }
    if let Space::Listed { .. } = instance.space() {
        // The reader prefers names to ids, which matters if the names are the ids in another order.
        let names: HashSet<&String> = instance.names().iter().collect();
        let are_names_ids = instance.points().all(|point| names.contains(&point.to_string()));
        for to in instance.points() {
            let heading = if are_names_ids { instance.name_of(to) } else { to.to_string() };
            columns.push((heading, Box::new(move |from| instance.distance(from, to).to_string())));
        }
    }
    let mut table = csv::Writer::from_writer(out);
    table.write_record(columns.iter().map(|(heading, _)| heading))?;
    instance
        .points()
        .try_for_each(|point| table.write_record(columns.iter().map(|(_, cell)| cell(point))))?;
    table.flush()
}

/// A warning, if the instance has more than a table can hold.
pub(super) fn losses(instance: &Instance) -> Option<String> {
    let reach = instance.reach().map(|reach| match reach {
        Reach::Radius(radius) => format!("the radius {radius}"),
        _ => "which stop covers whom".to_owned(),
    });
    let metric = match instance.space() {
        Space::Coordinates { metric, .. } if ![Metric::Real, Metric::GreatCircle].contains(metric) => {
            Some(format!("the metric {}", metric.keyword()))
        }
        _ => None,
    };
    let lost = [
        reach,
        (instance.problem() == Problem::Gctp).then(|| "that points of W may be stops".to_owned()),
        (instance.min_prize() > 0.0).then(|| format!("the least prize {}", instance.min_prize())),
        instance.has(Part::Chains).then(|| "the limits on chains".to_owned()),
        metric,
        instance.own_cover_space().map(|_| "the distances of the cover".to_owned()),
        instance.round().depot.map(|_| "the depot and its routes".to_owned()),
        instance.allows_partial_cover().then(|| "the share or budget".to_owned()),
        (instance.round().must_stop.len() + instance.round().no_stop.len() > 0)
            .then(|| "the pinned and barred stops".to_owned()),
    ];
    let lost = Vec::from_iter(lost.into_iter().flatten());
    (!lost.is_empty()).then(|| format!("a table leaves out {}; .ctp keeps everything", list(lost)))
}
