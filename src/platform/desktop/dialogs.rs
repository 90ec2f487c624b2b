//! The desktop's own file dialogs.

use std::path::Path;

use rfd::FileDialog;

use crate::experiment::MANIFEST_FILE;
use crate::state::export::FileAction;
use crate::state::request::{File, Reply};

/// Waits for the user's choice. A dialog that cannot appear answers as one that was cancelled.
pub(super) fn ask(dialog: FileDialog, action: FileAction, folder: &Path, name: &str) -> Reply {
    let dialog = dialog.set_title(action.to_string()).set_directory(folder);
    if action == FileAction::ChooseFolder {
        return dialog.pick_folder().map_or(Reply::Picked(None), |folder| Reply::PickedFolder {
            has_results: folder.join(MANIFEST_FILE).exists(),
            folder,
        });
    }
    let usual = |dialog: FileDialog| dialog.add_filter(action.extensions().join(", "), action.extensions());
    // macOS merges all filters into one, and takes `*` for an extension. Only without any does it show every file.
    let dialog =
        if cfg!(target_os = "macos") { dialog } else { usual(dialog).add_filter("All files", &["*"]) };
    let picked = if action.reads() { dialog.pick_file() } else { dialog.set_file_name(name).save_file() };
    Reply::Picked(picked.map(File::from))
}
