use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, Exit, answer};
use crate::error::Result;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The shell that will read the script
    shell: Shell,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    // Written straight to a closed pipe, it would panic.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Cli::command(), "covertour", &mut script);
    answer(String::from_utf8_lossy(&script).trim_end()).map(|()| Exit::Success)
}
