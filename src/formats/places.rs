//! Every place with its nearest stop, as CSV.

use std::io::{self, Write};

use super::csv_output::as_text;
use super::tour_numbers::number_of;
use crate::model::{Instance, Point, Service};

pub(crate) fn write_csv(out: &mut dyn Write, instance: &Instance, tour: &[Point]) -> io::Result<()> {
    if !instance.names().iter().all(|name| name.is_ascii()) {
        // Without a byte-order mark, Excel garbles every accent.
        write!(out, "\u{feff}")?;
    }
    let (route_of, populations) = (route_numbers(instance, tour), &instance.round().people.populations);
    let [x, y] = if instance.is_on_globe() { ["longitude", "latitude"] } else { ["x", "y"] };
    let mut table = csv::Writer::from_writer(out);
    let headings = [
        "point",
        "name",
        "population",
        "served",
        "nearest_stop",
        "nearest_stop_name",
        "distance",
        "route",
        x,
        y,
    ];
    table.write_record(headings)?;
    for Service { place, nearest_stop, distance, is_served } in instance.services(tour) {
        let [x, y] = instance.position(place).map_or_else(Default::default, |at| at.map(|it| it.to_string()));
        table.write_record([
            number_of(instance, place).to_string(),
            as_text(&instance.name_of(place)),
            populations.get(place.index()).map_or(String::new(), f64::to_string),
            if is_served { "yes" } else { "no" }.to_owned(),
            number_of(instance, nearest_stop).to_string(),
            as_text(&instance.name_of(nearest_stop)),
            distance.to_string(),
            route_of[nearest_stop].map_or(String::new(), |route| route.to_string()),
            x,
            y,
        ])?;
    }
    table.flush()
}

/// For each stop but the depot, its route from 1.
pub(super) fn route_numbers(instance: &Instance, tour: &[Point]) -> Vec<Option<usize>> {
    let mut numbers = vec![None; instance.size()];
    for (route, number) in instance.routes(tour).iter().zip(1..) {
        route.stops.iter().for_each(|&stop| numbers[stop] = Some(number));
    }
    numbers
}
