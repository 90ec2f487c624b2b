//! Gives each request to a worker, unless only the page can serve it.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use wasm_bindgen::prelude::*;

use super::pool::Pool;
use super::worker::Task;
use super::{page, storage};
use crate::state::export::FileAction;
use crate::state::request::{self, File, Message, Reply, Request};
use crate::trace::{Order, RequestId};

pub(crate) struct Server {
    pool: Rc<RefCell<Pool>>,
    /// The distances of the tour and of the cover that were last picked for a table, which has only their names.
    distances: Rc<RefCell<[Option<Arc<File>>; 2]>>,
}

impl Server {
    /// `wake` is called when a reply has come.
    pub fn new(wake: impl Fn() + 'static) -> Self {
        Self { pool: Pool::new(wake), distances: Rc::default() }
    }

    /// Work that is paused is ended, and replayed from its seed if it is asked for again.
    pub fn send(&mut self, orders: Vec<request::Order>) {
        let pool = &mut *self.pool.borrow_mut();
        for (id, order) in orders {
            match order {
                Order::Send(Request::Dialog { action, .. }) => self.pick_file(id, action, pool),
                Order::Send(Request::Recover { .. }) => pool.deliver(id, storage::recover(), true),
                Order::Send(Request::Keep(workspace)) => pool.deliver(id, storage::keep(&workspace), true),
                Order::Send(request) => {
                    let (distances, reads) =
                        (self.distances.borrow(), matches!(request, Request::Preview(..)));
                    let files = distances.iter().flatten().filter(|_| reads).cloned().collect();
                    pool.send(id, Task { request, files })
                }
                Order::Pause | Order::Cancel => pool.cancel(id),
            }
        }
    }

    /// A page cannot wait.
    pub fn receive(&mut self, _wait: Duration) -> Vec<Message> {
        std::mem::take(&mut self.pool.borrow_mut().inbox)
    }

    fn pick_file(&self, id: RequestId, action: FileAction, pool: &Pool) {
        let distances = self.distances.clone();
        let answer = pool.callback(move |pool, file: Option<File>| {
            let place = [FileAction::Import, FileAction::ImportCover].iter().position(|&it| it == action);
            if let Some((place, file)) = place.zip(file.as_ref()) {
                distances.borrow_mut()[place] = Some(Arc::new(file.clone()));
            }
            pool.deliver(id, Ok(Reply::Picked(file)), true)
        });
        page::pick_file(Closure::once_into_js(move |name: Option<String>, bytes: Option<Vec<u8>>| {
            answer(name.map(|name| File { name: name.into(), bytes }))
        }));
    }
}
