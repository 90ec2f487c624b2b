//! For tests: a server that keeps nothing between requests, as a browser's worker would.

use super::pending::Order;
use super::request::{Client, Reply, Request, StepRange, Wanted};
use super::run::Run;
use super::worker::serve;
use crate::error::Result;

impl Client for Vec<Result<Reply>> {
    fn send(&mut self, reply: Reply) {
        self.push(Ok(reply));
    }

    fn is_wanted(&mut self) -> bool {
        true
    }
}

fn replies_to(request: Request) -> Vec<Result<Reply>> {
    let mut replies = Vec::new();
    let last = serve(request, &mut replies);
    replies.push(last);
    replies
}

impl Run {
    /// Serves the run's requests on this thread, each by replaying from the seed. Returns how many there were.
    pub fn wait(&mut self) -> usize {
        let mut served = 0;
        loop {
            let unsent = self.requests().find_map(|pending| match pending.take_order()? {
                (id, Some(Order::Send(request))) => Some((id, request)),
                _ => None,
            });
            let Some((id, request)) = unsent else { return served };
            replies_to(request).into_iter().for_each(|reply| self.receive(id, reply));
            served += 1;
        }
    }
}

#[test]
fn ranges_that_are_each_replayed_from_the_seed_add_up_to_the_whole_run() {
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
            for reply in replies_to(Request {
                instance: instance.clone(),
                job: job.clone(),
                wanted: Wanted::Steps(range),
            }) {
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
