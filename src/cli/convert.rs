use std::path::PathBuf;

use super::arguments::{Input, read_tour};
use super::output::{
    check_destination, check_places_destination, check_tour_destination, save_instance, save_places,
    save_tour,
};
use super::{Exit, print_error};
use crate::error::{Result, fail};
use crate::exact::lp_file;
use crate::formats;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Convert this tour of the instance instead, to .tour, .csv, .json, .geojson or a picture
    #[arg(long)]
    tour: Option<PathBuf>,
    /// With --tour: save every place with its nearest stop instead, as .csv or .geojson
    #[arg(long, requires = "tour")]
    places: bool,
    /// Its extension chooses the format: .ctp, .tsp, .ron or .csv; or .lp, the integer model for another solver
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    /// For .lp: apply the reduction rules first, as is the default
    #[arg(long, conflicts_with = "no_reduce")]
    reduce: bool,
    /// For .lp: do not apply the reduction rules
    #[arg(long)]
    no_reduce: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let output = &arguments.output;
    let instance = arguments.input.read_with_populations_if(arguments.places || arguments.tour.is_none())?;
    let is_model = formats::extension(output) == "lp" && arguments.tour.is_none();
    if arguments.reduce && !is_model {
        fail!("--reduce applies only to a .lp model; `covertour reduce` saves a reduced instance");
    }
    let inputs = arguments.input.files();
    if let Some(tour) = arguments.tour.as_ref().filter(|_| arguments.places) {
        check_places_destination(output, &instance, inputs.chain([tour]))?;
        save_places(output, &instance, &read_tour(tour, &instance)?)?;
    } else if let Some(tour) = &arguments.tour {
        check_tour_destination(output, &instance, inputs, Some(tour))?;
        save_tour(output, &instance, &read_tour(tour, &instance)?)?;
    } else if is_model {
        check_destination(output, inputs)?;
        if let Some(refusal) = lp_file::refusal(&instance) {
            print_error(refusal);
            return Ok(Exit::NoFeasibleTour);
        }
        lp_file::write(output, &instance, !arguments.no_reduce)?;
    } else {
        // An instance may be saved over itself in its own format, as with a new radius.
        // A table or a workspace holds more than the instance.
        let (file, extension) = (&arguments.input.file, formats::extension(output));
        let is_workspace = || formats::read_text(file).is_ok_and(|text| formats::is_workspace(&text));
        let keeps_format = formats::extension(file) == extension
            && extension != "csv"
            && !(formats::is_same_file(file, output) && is_workspace());
        check_destination(output, inputs.skip(usize::from(keeps_format)))?;
        save_instance(output, &instance)?;
    }
    Ok(Exit::Success)
}
