//! What each request does.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::connection::Connection;
use super::{dialogs, experiments, files, storage};
use crate::error::Result;
use crate::experiment::Results;
use crate::model::Instance;
use crate::scene::rasterise;
use crate::solver::solve;
use crate::state::examples::EXAMPLES;
use crate::state::loaded::LoadedInstance;
use crate::state::panes::Pane;
use crate::state::preview::Preview;
use crate::state::request::{FigureSource, Image, Reply, Request};
use crate::state::standings::Standings;
use crate::trace::{self, WhileWanted};
use crate::trade_off::sweep;

#[derive(Clone, Default)]
pub(crate) struct Desktop {
    /// What every dialog begins as. It knows its parent, so that it lies over the window and blocks it.
    pub dialog: rfd::FileDialog,
    /// Without a folder, no workspace is kept.
    pub storage: Option<PathBuf>,
}

/// Returns the last reply.
pub(super) fn serve(request: Request, desktop: Desktop, connection: &mut Connection) -> Result<Reply> {
    let loaded = |instance: Instance| Reply::Loaded(Box::new(LoadedInstance::new(instance)));
    if let Request::Run(trace::Request { wanted: trace::Wanted::Progress, .. }) = request {
        // A run at full speed gives way to the window. Only on Linux does this hold for just this thread and its own.
        #[cfg(target_os = "linux")]
        rustix::process::nice(10).ok();
    }
    Ok(match request {
        Request::Run(request) => Reply::Run(trace::serve(request, connection)?),
        Request::Figure(instance, source) => Reply::Figure(Arc::new(source.figure(&instance))),
        Request::BestLength(instance, job) => Reply::BestLength(
            solve(&instance, &job, &mut WhileWanted(connection))?.best().map(|best| best.length),
        ),
        Request::Standings(instance, jobs) => {
            let (mut standings, outbox) = (Standings::new(jobs), connection.outbox.clone());
            standings.fill(&instance, &mut WhileWanted(connection), |so_far| {
                outbox.send(Reply::Standings(so_far.clone()));
                !outbox.interruption().load(Ordering::SeqCst)
            })?;
            Reply::Standings(standings)
        }
        Request::TradeOff(instance, swept, job) => {
            let outbox = connection.outbox.clone();
            sweep(&instance, swept, job, &mut WhileWanted(connection), |value, instance, tour| {
                outbox.send(Reply::TradeOff(value, Pane::of_trade_off(swept, value, instance, tour)));
                !outbox.interruption().load(Ordering::SeqCst)
            })?;
            Reply::Done
        }

        Request::Thumbnails => {
            for example in EXAMPLES {
                let loaded = Arc::new(LoadedInstance::new(example.instance()?));
                let figure = Arc::new(FigureSource::QuickTour.figure(&loaded.instance));
                connection.outbox.send(Reply::Thumbnail(Pane::untitled(loaded, figure)));
            }
            Reply::Done
        }
        Request::Example(example) => loaded(example.instance()?),
        Request::Generate(recipe) => loaded(recipe.generate()?),
        Request::WithRadius(instance, radius) => loaded(Arc::unwrap_or_clone(instance).with_radius(radius)?),
        Request::Open(file, options) => files::open(file, options)?,
        Request::Paste { text, only_table } => files::paste(text, only_table)?,
        Request::OpenTour(file, instance) => files::open_tour(file, instance)?,
        Request::Preview(tables, options) => Reply::Preview(Box::new(Preview::of(&tables, &options))),
        Request::Dialog { action, folder, name } => dialogs::ask(desktop.dialog, action, &folder, &name),
        Request::Save(save) => files::save(save, connection)?,
        Request::Rasterise(picture) => {
            let page_size = picture.style.page_size;
            Reply::Image(Image {
                size: page_size.pixels,
                rgba: rasterise(&picture.scene(), &page_size)?.take(),
            })
        }
        Request::Recover { opens } if let Some(folder) = &desktop.storage => storage::recover(folder, opens)?,
        Request::Keep(workspace) if let Some(folder) = &desktop.storage => storage::keep(folder, &workspace)?,
        Request::Recover { .. } | Request::Keep(_) => Reply::Done,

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
    })
}
