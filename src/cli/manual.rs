//! The pages of the manual that are generated from the program. `RECORD=1` writes them anew.

use std::path::Path;

use clap::{Arg, Command, CommandFactory};

use super::Cli;
use crate::solver;

fn assert_current(name: &str, page: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(name);
    if std::env::var_os("RECORD").is_some() {
        std::fs::write(&path, page).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap().lines().eq(page.lines());
    assert!(is_current, "{name} is out of date: run `RECORD=1 cargo test --lib manual`");
}

fn cell(text: impl ToString) -> String {
    let escaped =
        |letter: char| if r"\|*<[".contains(letter) { format!(r"\{letter}") } else { letter.to_string() };
    text.to_string().chars().map(escaped).collect()
}

#[test]
fn the_manual_lists_every_parameter() {
    let mut page = "# Parameters\n\nSet one with `--set NAME=VALUE`, or under *Settings* in the window. \
        This page is generated from the program.\n"
        .to_owned();
    for method in solver::all().filter(|method| !method.parameters.is_empty()) {
        page += &format!("\n## `{}`\n\n{}\n\n", method.name, method.summary);
        page += "| name | default | values | meaning |\n|---|---|---|---|\n";
        for parameter in method.parameters {
            let (name, default) = (parameter.name, parameter.default());
            page +=
                &format!("| `{name}` | {default} | {} | {} |\n", parameter.range(), cell(parameter.meaning));
        }
    }
    assert_current("parameters.md", &page);
}

fn row_of(argument: &Arg) -> String {
    let takes_value = argument.get_action().takes_values();
    let value = argument.get_value_names().filter(|_| takes_value).map(|names| names[0].to_string());
    let long = argument.get_long().map(|long| format!("--{long}"));
    let usage = Vec::from_iter(long.into_iter().chain(value)).join(" ");
    let short = argument.get_short().map_or(String::new(), |short| format!("`-{short}`, "));
    let mut meaning = cell(argument.get_help().unwrap());
    let choices =
        Vec::from_iter(argument.get_possible_values().iter().map(|value| format!("`{}`", value.get_name())));
    if takes_value && !choices.is_empty() {
        meaning += &format!(". One of {}", choices.join(", "));
    }
    if let Some(value) = argument.get_default_values().first() {
        meaning += &format!(". Default: {}", value.display());
    }
    format!("| {short}`{usage}` | {meaning} |\n")
}

fn table(title: &str, about: &str, rows: &[String]) -> String {
    format!("\n## {title}\n\n{about}.\n\n| flag | meaning |\n|---|---|\n{}", rows.concat())
}

#[test]
fn the_manual_lists_every_flag() {
    let program = Cli::command();
    let rows_of = |command: &Command| Vec::from_iter(command.get_arguments().map(row_of));
    let [mut shared, others] =
        ["reduce", "check"].map(|name| rows_of(program.find_subcommand(name).unwrap()));
    shared.retain(|row| others.contains(row));
    let mut page = "# Flags\n\n[The command line](commands.md) explains the commands. \
        This page is generated from the program.\n"
        .to_owned();
    // Only some systems have the desktop entry.
    for command in program.get_subcommands().filter(|command| command.get_name() != "desktop-entry") {
        let mut own = rows_of(command);
        if shared.iter().all(|row| own.contains(row)) {
            own.retain(|row| !shared.contains(row));
            own.push("| … | those for [reading an instance](#reading-an-instance) |\n".to_owned());
        }
        page += &table(&format!("`{}`", command.get_name()), &command.get_about().unwrap().to_string(), &own);
    }
    page += &table("Reading an instance", "These override the file, or say how to read a table", &shared);
    assert_current("flags.md", &page);
}
