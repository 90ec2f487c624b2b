//! What each request does, on a thread of the desktop or in a worker of a browser.

use std::sync::Arc;

use super::files;
use crate::error::{Result, fail};
use crate::model::Instance;
use crate::scene::rasterise;
use crate::solver::solve;
use crate::state::examples::EXAMPLES;
use crate::state::lineup;
use crate::state::link::OpenedLink;
use crate::state::loaded::LoadedInstance;
use crate::state::panes::Pane;
use crate::state::preview::Preview;
use crate::state::request::{FigureSource, Image, Reply, Request};
use crate::state::standings::Standings;
use crate::trace::{self, Client, WhileWanted};
use crate::trade_off::sweep;

/// Returns the last reply. `send` takes an earlier one, and says whether the work is still wanted.
pub(super) fn serve(
    request: Request,
    client: &mut dyn Client,
    send: &dyn Fn(Reply) -> bool,
) -> Result<Reply> {
    let loaded = |instance: Instance| Reply::Loaded(Box::new(LoadedInstance::new(instance)));
    Ok(match request {
        Request::Run(request) => Reply::Run(trace::serve(request, client)?),
        Request::Figure(instance, source) => Reply::Figure(Arc::new(source.figure(&instance))),
        Request::BestLength(instance, job) => Reply::BestLength(
            solve(&instance, &job, &mut WhileWanted(client))?.best().map(|best| best.length),
        ),
        Request::Standings(instance, jobs) => {
            let mut standings = Standings::new(jobs);
            standings
                .fill(&instance, &mut WhileWanted(client), |so_far| send(Reply::Standings(so_far.clone())))?;
            Reply::Standings(standings)
        }
        Request::TimeLanes(instance, lanes) => Reply::Lanes(lineup::timed(&instance, lanes)?),
        Request::TradeOff(instance, swept, job) => {
            sweep(&instance, swept, job, &mut WhileWanted(client), |value, instance, tour| {
                send(Reply::TradeOff(value, Pane::of_trade_off(swept, value, instance, tour)))
            })?;
            Reply::Done
        }

        Request::Thumbnails => {
            for example in EXAMPLES {
                let loaded = Arc::new(LoadedInstance::new(example.instance()?));
                let figure = Arc::new(FigureSource::QuickTour.figure(&loaded.instance));
                send(Reply::Thumbnail(Pane::untitled(loaded, figure)));
            }
            Reply::Done
        }
        Request::Example(place) => loaded(EXAMPLES[place].instance()?),
        Request::Generate(recipe) => loaded(recipe.generate()?),
        Request::WithRadius(instance, radius) => loaded(Arc::unwrap_or_clone(instance).with_radius(radius)?),
        Request::Open(file, options) => files::open(file, options)?,
        Request::Paste { text, only_table } => files::paste(text, only_table)?,
        Request::OpenLink(address) => Reply::Link(Box::new(OpenedLink::of(&address)?)),
        Request::OpenTour(file, instance) => files::open_tour(file, instance)?,
        Request::OpenSteps(file, instance) => files::open_steps(file, &instance)?,
        Request::Preview(tables, options) => Reply::Preview(Box::new(Preview::of(&tables, &options))),
        Request::Save(save) => files::save(save, send)?,
        Request::Rasterise(picture) => {
            let page_size = picture.style.page_size;
            Reply::Image(Image {
                size: page_size.pixels,
                rgba: rasterise(&picture.scene(), &page_size)?.take(),
            })
        }
        _ => fail!("only the desktop program can do this"),
    })
}
