//! The workspace that the window keeps by itself, in the program's data folder.

use std::path::Path;

use crate::error::Result;
use crate::formats::write_atomically;
use crate::platform::files;
use crate::state::request::Reply;
use crate::state::workspace::Workspace;

const LAST: &str = "last-workspace.ron";

pub(super) fn keep(folder: &Path, workspace: &Workspace) -> Result<Reply> {
    // If this fails, the write says why.
    std::fs::create_dir_all(folder).ok();
    write_atomically(&folder.join(LAST), workspace.format()?.as_bytes()).map(|()| Reply::Done)
}

/// What was left is copied first, so that one launch cannot lose it. If it cannot be read, as when a later release
/// wrote it, a second copy outlasts the launches that follow.
pub(super) fn recover(folder: &Path, opens: bool) -> Result<Reply> {
    let Ok(bytes) = std::fs::read(folder.join(LAST)) else { return Ok(Reply::Done) };
    write_atomically(&folder.join("previous-workspace.ron"), &bytes)?;
    let opened = files::open(folder.join(LAST).into(), Default::default());
    if opened.is_err() {
        write_atomically(&folder.join("unreadable-workspace.ron"), &bytes)?;
    }
    if opens { opened } else { Ok(Reply::Done) }
}
