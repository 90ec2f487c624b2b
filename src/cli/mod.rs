//! The command line: one file for each subcommand.

mod algorithms;
mod arguments;
mod check;
mod convert;
#[cfg(all(target_os = "linux", feature = "gui"))]
mod desktop_entry;
mod experiment;
mod front;
mod generate;
#[cfg(test)]
mod manual;
mod output;
mod progress;
mod reduce;
mod remedies;
mod render;
mod solve;
mod tables;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::error::{Error, Result, STANDARD_INPUT};
use crate::formats::Choices;
use crate::model::{Instance, Overrides};

/// Watch and solve the Covering Tour Problem. Without a command, opens the window.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true, max_term_width = 110)]
struct Cli {
    /// An instance, a workspace or a link to open in the window
    file: Option<PathBuf>,
    /// Play the steps of your own method on it, and follow their file as it is written
    #[arg(long, requires = "file")]
    steps: Option<PathBuf>,
    #[command(flatten)]
    overrides: arguments::OverrideArguments,
    #[command(flatten)]
    table: tables::TableArguments,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Find a short tour
    Solve(solve::Arguments),
    /// Give the length of each tour, and every constraint that it breaks
    Check(check::Arguments),
    /// Make a random instance, or give roles to the points of a file
    Generate(generate::Arguments),
    /// Apply the reduction rules, and count what they remove
    Reduce(reduce::Arguments),
    /// Save an instance in another format
    Convert(convert::Arguments),
    /// Draw an instance, a tour, or one step of a run
    Render(render::Arguments),
    /// Trace the trade-off between length and people covered, or the radius
    Front(front::Arguments),
    /// Run a plan of many runs, and report on them
    Experiment(experiment::Arguments),
    /// List the methods and their parameters
    Algorithms(algorithms::Arguments),
    /// Print a script that completes commands and options in a shell
    Completions {
        /// The shell that will read the script
        shell: Shell,
    },
    /// Add covertour to the desktop's menu of programs
    #[cfg(all(target_os = "linux", feature = "gui"))]
    DesktopEntry(desktop_entry::Arguments),
}

/// The exit status.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Success = 0,
    NoFeasibleTour = 1,
    BadInput = 2,
}

/// The whole program: it reads the command line, and runs a command or opens the window.
pub fn main() -> ExitCode {
    ExitCode::from(main_with(std::env::args_os()))
}

/// The same with another command line, whose first word is the program's name. Returns the exit status.
///
/// It is for a program that stands in for ours: it may handle signals, and exit after `--help` or a wrong flag.
pub fn main_with(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = Cli::parse_from(arguments);
    let result = match cli.command {
        None => open_window([cli.file, cli.steps], (&cli.table).into(), (&cli.overrides).into()),
        Some(Command::Solve(arguments)) => solve::run(&arguments),
        Some(Command::Check(arguments)) => check::run(&arguments),
        Some(Command::Generate(arguments)) => generate::run(&arguments),
        Some(Command::Reduce(arguments)) => reduce::run(&arguments),
        Some(Command::Convert(arguments)) => convert::run(&arguments),
        Some(Command::Render(arguments)) => render::run(&arguments),
        Some(Command::Front(arguments)) => front::run(&arguments),
        Some(Command::Experiment(arguments)) => experiment::run(&arguments),
        Some(Command::Algorithms(arguments)) => algorithms::run(&arguments),
        Some(Command::Completions { shell }) => print_completions(shell),
        #[cfg(all(target_os = "linux", feature = "gui"))]
        Some(Command::DesktopEntry(arguments)) => desktop_entry::run(&arguments),
    };
    let exit = result.unwrap_or_else(|error| {
        print_error(format!("error: {}", error.worded(remedies::with_flag)));
        Exit::BadInput
    });
    exit as u8
}

fn print_completions(shell: Shell) -> Result<Exit> {
    // Written straight to a closed pipe, it would panic.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "covertour", &mut script);
    let mut script = String::from_utf8_lossy(&script).into_owned();
    if shell == Shell::PowerShell {
        script = without_using(&script);
    }
    print(script.trim()).map(|()| Exit::Success)
}

/// PowerShell allows `using` only at the top of a file, so the script could not be added to a profile.
fn without_using(script: &str) -> String {
    let lines = Vec::from_iter(script.lines().filter(|line| !line.starts_with("using namespace")));
    let types = [
        "CompletionResult",
        "CompletionResultType",
        "Language.StringConstantExpressionAst",
        "Language.StringConstantType",
    ];
    types.into_iter().fold(lines.join("\n"), |script, name| {
        script.replace(
            &format!("[{}]", name.trim_start_matches("Language.")),
            &format!("[System.Management.Automation.{name}]"),
        )
    })
}

fn open_window(files: [Option<PathBuf>; 2], choices: Choices, overrides: Overrides) -> Result<Exit> {
    let is_link = |file: &PathBuf| file.to_string_lossy().contains("://");
    if let Some(word) = files
        .iter()
        .flatten()
        .find(|file| !file.exists() && file.as_path() != STANDARD_INPUT && !is_link(file))
    {
        return Err(Error::new("there is no such file or command; see covertour --help").in_file(word));
    }
    #[cfg(feature = "gui")]
    return crate::app::launch(files, choices, overrides).map(|()| Exit::Success);
    #[cfg(not(feature = "gui"))]
    {
        let _ = (choices, overrides);
        Err(Error::new("this build has no window; see covertour --help for its commands"))
    }
}

/// Prints on standard output. A reader that has gone away, as `head` does, is no error.
fn print(text: impl Display) -> Result<()> {
    match writeln!(std::io::stdout(), "{text}") {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot print: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints on standard error. A failure to do so cannot be reported.
fn print_error(text: impl Display) {
    writeln!(std::io::stderr(), "{text}").ok();
}

fn print_warning(text: impl Display) {
    print_error(format!("warning: {text}"));
}

fn print_note(text: impl Display) {
    print_error(format!("note: {text}"));
}

/// The sentence that says why, if so.
fn no_tour_exists(instance: &Instance) -> Option<String> {
    instance.obstacle().map(|obstacle| format!("no tour exists: {}", instance.explain(&obstacle)))
}

fn note_if_only_tsp(instance: &Instance) {
    if instance.is_covered_by_required() {
        print_note("T alone covers all of W, so this is only a travelling salesman problem on T");
    }
}
