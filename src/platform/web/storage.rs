//! The workspace and the preferences, in the browser's storage. A page that is closing can wait for no worker.

use super::page;
use crate::error::{Error, Result, fail};
use crate::formats::parse_ron;
use crate::platform::files;
use crate::state::link::{pack, unpack};
use crate::state::request::{File, Reply};
use crate::state::settings::Preferences;
use crate::state::workspace::Workspace;

const MAX_WORKSPACE_BYTES: usize = 64 << 20;

pub(super) fn keep(workspace: &Workspace) -> Result<Reply> {
    if !page::store("workspace", &pack(&workspace.format()?), workspace.has_unsaved_edits) {
        fail!("the browser's storage is full or switched off");
    }
    Ok(Reply::Done)
}

/// One that cannot be read, as when a later release wrote it, is copied so that it is not lost.
pub(super) fn recover() -> Result<Reply> {
    let Some(packed) = page::load("workspace") else { return Ok(Reply::Done) };
    let bytes =
        unpack(&packed, MAX_WORKSPACE_BYTES).ok_or_else(|| Error::new("the last workspace is damaged"));
    bytes
        .and_then(|bytes| {
            files::open(File { name: "last-workspace.ron".into(), bytes: Some(bytes) }, Default::default())
        })
        .inspect_err(|_| _ = page::store("unreadable-workspace", &packed, false))
}

pub(crate) fn preferences() -> Preferences {
    page::load("preferences").and_then(|text| parse_ron(&text).ok()).unwrap_or_default()
}

pub(crate) fn keep_preferences(preferences: &Preferences) {
    ron::to_string(preferences).iter().for_each(|text| _ = page::store("preferences", text, false));
}
