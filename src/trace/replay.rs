//! A server that keeps nothing between requests, as a browser's worker would. It works on the caller's thread.

use super::pending::{Order, Pending, RequestId};
use super::request::{Client, Reply, Request};
use super::run::Run;
use super::worker::serve;
use crate::error::Result;

struct Replies<'a>(Vec<Result<Reply>>, &'a mut dyn FnMut() -> bool);

impl Client for Replies<'_> {
    fn send(&mut self, reply: Reply) {
        self.0.push(Ok(reply));
    }

    fn is_wanted(&mut self) -> bool {
        self.1()
    }
}

fn replies_to(request: Request, is_wanted: &mut dyn FnMut() -> bool) -> Vec<Result<Reply>> {
    let mut replies = Replies(Vec::new(), is_wanted);
    let last = serve(request, &mut replies);
    replies.0.push(last);
    replies.0
}

fn unsent(pending: &mut Pending<Request>) -> Option<(RequestId, Request)> {
    match pending.take_order()? {
        (id, Some(Order::Send(request))) => Some((id, request)),
        _ => None,
    }
}

impl Run {
    /// Brings the cursor to where it was sent. Says whether that was wanted to the end.
    pub fn wait_for_cursor(&mut self, is_wanted: &mut dyn FnMut() -> bool) -> bool {
        while let Some((id, request)) = self.request_for_steps().and_then(unsent) {
            let replies = replies_to(request, is_wanted);
            if !is_wanted() {
                return false;
            }
            replies.into_iter().for_each(|reply| self.receive(id, reply));
        }
        true
    }

    /// Serves all of the run's requests. Returns how many there were.
    #[cfg(test)]
    pub fn wait(&mut self) -> usize {
        let mut served = 0;
        loop {
            let Some((id, request)) = self.requests().find_map(unsent) else { return served };
            replies_to(request, &mut || true).into_iter().for_each(|reply| self.receive(id, reply));
            served += 1;
        }
    }
}

#[test]
fn ranges_that_are_each_replayed_from_the_seed_add_up_to_the_whole_run() {
    use super::request::{StepRange, Wanted};
    use crate::search::{Depth, Limits};
    use crate::solver::Job;
    use crate::testing::{job, steps_of};

    let instance = std::sync::Arc::new(crate::generators::Recipe::default().generate().unwrap());
    for (name, depth, iterations) in
        [("grasp", Depth::Move, 40), ("ils", Depth::Candidate, 4), ("acs", Depth::Move, 8)]
    {
        let job = Job { limits: Limits { iterations: Some(iterations), ..Limits::default() }, ..job(name) };
        let (mut range, mut frame) =
            (StepRange { depth, from: 0, after: 0, max_bytes: 1 }, super::Frame::default());
        let (mut steps, mut requests, mut is_over) = (Vec::new(), 0, false);
        while !is_over {
            requests += 1;
            for reply in replies_to(
                Request { instance: instance.clone(), job: job.clone(), wanted: Wanted::Steps(range) },
                &mut || true,
            ) {
                match reply.unwrap() {
                    Reply::Steps(chunk) => {
                        assert!(chunk.after == range.after && chunk.keyframe == frame, "{name}");
                        chunk.steps.iter().for_each(|step| frame.apply(step));
                        range.after = chunk.end();
                        steps.extend(chunk.steps);
                    }
                    reply => is_over = matches!(reply, Reply::EndOfSteps),
                }
            }
        }
        assert!(requests > 2 && steps == steps_of(&instance, &job, depth), "{name} in {requests} ranges");
    }
}
