use std::path::PathBuf;

use super::Exit;
use super::arguments::Input;
use crate::error::Result;
use crate::formats;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Convert this tour of the instance instead, to .tour, .csv or .geojson
    #[arg(long)]
    tour: Option<PathBuf>,
    /// Its extension chooses the format: .ctp, .tsp or .ron
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let (instance, output) = (arguments.input.read()?, &arguments.output);
    match &arguments.tour {
        Some(tour) => {
            arguments.input.check_tour_destination(output, &instance)?;
            formats::tour::write(output, &instance, &formats::tour::read(tour, &instance)?)?;
        }
        None => formats::write_instance(output, &instance)?,
    }
    Ok(Exit::Success)
}
