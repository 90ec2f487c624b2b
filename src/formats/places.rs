//! Every place with its nearest stop, as CSV.

use std::io::{self, Write};

use super::csv_output::{as_text, mark_if_accented};
use super::tour_numbers::number_of;
use crate::model::{Instance, Point, Route, Service};

pub(crate) fn write_csv(out: &mut dyn Write, instance: &Instance, tour: &[Point]) -> io::Result<()> {
    mark_if_accented(out, instance.names())?;
    let (route_of, populations) =
        (Route::of_each_point(&instance.routes(tour), instance.size()), &instance.round().people.populations);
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
            route_of[nearest_stop].map_or(String::new(), |place| (place + 1).to_string()),
            x,
            y,
        ])?;
    }
    table.flush()
}
