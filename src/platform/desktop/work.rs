//! The requests that only the desktop serves: its dialogs, its storage, files that grow, and experiments.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::connection::Connection;
use super::{dialogs, experiments, following, storage};
use crate::error::Result;
use crate::experiment::Results;
use crate::platform::{files, work};
use crate::state::request::{File, Reply, Request};
use crate::trace;

#[derive(Clone, Default)]
pub(crate) struct Desktop {
    /// What every dialog begins as. It knows its parent, so that it lies over the window and blocks it.
    pub dialog: rfd::FileDialog,
    /// Without a folder, no workspace is kept.
    pub storage: Option<PathBuf>,
}

/// Returns the last reply.
pub(super) fn serve(request: Request, desktop: Desktop, connection: &mut Connection) -> Result<Reply> {
    if let Request::Run(trace::Request { wanted: trace::Wanted::Progress, .. }) = request {
        // A run at full speed gives way to the window. Only on Linux does this hold for just this thread and its own.
        #[cfg(target_os = "linux")]
        rustix::process::nice(10).ok();
    }
    Ok(match request {
        Request::Dialog { action, folder, name } => dialogs::ask(desktop.dialog, action, &folder, &name),
        Request::Recover { opens } if let Some(folder) = &desktop.storage => storage::recover(folder, opens)?,
        Request::Keep(workspace) if let Some(folder) = &desktop.storage => storage::keep(folder, &workspace)?,
        Request::Recover { .. } | Request::Keep(_) => Reply::Done,
        Request::OpenSteps(File { name, bytes: None }, instance) if name.is_file() => {
            let outbox = &connection.outbox;
            let is_wanted = || !outbox.interruption().load(Ordering::SeqCst);
            following::follow(&name, &instance, is_wanted, |steps| {
                outbox.send(Reply::Steps(Box::new(steps)))
            })?;
            Reply::Done
        }

        Request::OpenPlan(file) => files::open_plan(file)?,
        Request::CheckFolder(folder, plan) => experiments::check_folder(&folder, &plan),
        Request::RunExperiment { plan, plan_file, home, folder } => {
            experiments::run(&plan, plan_file, &home, &folder, &connection.outbox)?
        }
        Request::ReadResults(folder, case) => {
            experiments::summarise(|| Results::read(&folder).map(Arc::new), case)?
        }
        Request::Summarise(results, case) => experiments::summarise(|| Ok(results), case)?,
        Request::WriteReport(results) => experiments::write_report(&results, &[])?,
        Request::OpenRun(results, place) => experiments::open_run(&results, place)?,

        request => {
            let outbox = connection.outbox.clone();
            work::serve(request, connection, &|reply| {
                outbox.send(reply);
                !outbox.interruption().load(Ordering::SeqCst)
            })?
        }
    })
}
