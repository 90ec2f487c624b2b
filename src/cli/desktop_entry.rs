//! Puts the program into a Linux desktop's menu, which `cargo install` does not do.

use std::fs;
use std::path::PathBuf;

use super::{Exit, print};
use crate::error::{Error, Result};
use crate::formats::write_atomically;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Take it out again
    #[arg(long)]
    remove: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let data = std::env::var_os("XDG_DATA_HOME")
        .map(PathBuf::from)
        .filter(|folder| folder.is_absolute())
        .or_else(|| Some(std::env::home_dir()?.join(".local/share")))
        .ok_or_else(|| Error::new("there is no home folder; set XDG_DATA_HOME"))?;
    // A desktop does not know the shell's PATH.
    let program = std::env::current_exe().map_err(Error::new)?;
    let entry = include_str!("../../packaging/covertour.desktop")
        .replace("Exec=covertour", &format!("Exec={}", quoted_for_exec(&program.to_string_lossy())));
    for (name, content) in [
        ("icons/hicolor/scalable/apps/covertour.svg", include_str!("../../assets/icon.svg")),
        ("applications/covertour.desktop", &entry),
    ] {
        let path = data.join(name);
        let failed = |error| Error::new(error).in_file(&path);
        if !arguments.remove {
            path.parent().map_or(Ok(()), fs::create_dir_all).map_err(failed)?;
            write_atomically(&path, content.as_bytes())?;
            print(format!("wrote {}", path.display()))?;
        } else if path.exists() {
            fs::remove_file(&path).map_err(failed)?;
            print(format!("removed {}", path.display()))?;
        }
    }
    Ok(Exit::Success)
}

/// The entry is unescaped twice: once as a string, and once as a command.
fn quoted_for_exec(path: &str) -> String {
    let escaped = |c: char| match c {
        '\\' => r"\\\\".to_owned(),
        '"' | '`' | '$' => format!(r"\\{c}"),
        '%' => "%%".to_owned(),
        '\n' => r"\n".to_owned(),
        _ => c.to_string(),
    };
    format!("\"{}\"", path.chars().map(escaped).collect::<String>())
}
