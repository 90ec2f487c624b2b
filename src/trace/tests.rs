use std::sync::Arc;

use super::*;
use crate::algorithms::Family;
use crate::generators::{Preset, Recipe};
use crate::model::{Instance, Part, Point, tour};
use crate::search::{Depth, Effect, Explanation, Limits, Phase, Series};
use crate::solver::{self, Job};
use crate::testing::{
    final_pheromone, job, moments_of, progress_of, set_covering_instance, solved, steps_of, tiny_instance,
    tiny_of_any_problem,
};

const DEPTHS: [Depth; 4] = [Depth::Iteration, Depth::Phase, Depth::Move, Depth::Candidate];

fn instance() -> Instance {
    Recipe { points: 50, required: 10.0, ..Recipe::default() }.generate().unwrap()
}

/// One of each problem that has methods of its own.
fn relatives() -> [Instance; 2] {
    ["prize", "black-white"].map(|preset| {
        Recipe { points: 24, gamma: 3.0, spare_whites: 3, ..Preset::named(preset).unwrap().recipe }
            .generate()
            .unwrap()
    })
}

fn brief(mut job: Job, iterations: u64) -> Job {
    if job.algorithm.parameters.iter().any(|parameter| parameter.name == "vnrd_tries") {
        job.settings.set("idle_rounds", "2").unwrap();
    }
    Job { limits: Limits { iterations: Some(iterations), ..Limits::default() }, ..job }
}

fn run_of(job: Job) -> Run {
    Run::new(Arc::new(instance()), job)
}

fn go(run: &mut Run, seek: Seek, depth: Depth) -> Option<Moment> {
    run.seek(seek, depth);
    run.wait();
    run.moment().cloned()
}

fn best_tour(run: &Run) -> Vec<Point> {
    tour::canonical(run.progress.best.as_ref().unwrap().0.to_vec())
}

#[test]
fn a_seed_gives_the_same_run_headless_at_full_speed_and_stepped() {
    let instances: Vec<Instance> = relatives().into_iter().chain([instance()]).collect();
    for (instance, algorithm) in instances
        .iter()
        .flat_map(|instance| solver::fitting(instance).map(move |algorithm| (instance, algorithm)))
    {
        let job = brief(Job { seed: 7, ..Job::new(algorithm.clone()) }, 6);
        let headless = solved(instance, &job);
        let best = headless.best().expect(&algorithm.name);
        let expected = (best.tour.clone(), headless.ended);
        let run_of = |job| Run::new(Arc::new(instance.clone()), job);

        let mut run = run_of(job.clone());
        run.go_at_full_speed();
        run.wait();
        assert_eq!((best_tour(&run), run.progress.now), expected, "{}", algorithm.name);
        assert_eq!(*run.progress.pheromone, final_pheromone(instance, &job));

        for depth in DEPTHS {
            let mut run = run_of(job.clone());
            while !run.is_at_end() {
                go(&mut run, Seek::Forward(500), depth);
            }
            assert_eq!(
                (tour::canonical(run.moment().unwrap().frame.tour.clone()), run.progress.now),
                expected
            );
            assert_eq!(run.ending, Some(Ending::Finished));
        }
    }
}

#[test]
fn replaying_the_moves_gives_every_tour_that_the_solver_had() {
    for instance in (0..60)
        .map(tiny_instance)
        .chain((60..140).map(tiny_of_any_problem))
        .chain([instance(), set_covering_instance()])
        .chain(relatives())
    {
        for algorithm in solver::fitting(&instance) {
            let job = brief(Job::new(algorithm.clone()), 4);
            let (steps, outcome) = (steps_of(&instance, &job, Depth::Move), solved(&instance, &job));
            let (mut frame, mut shortest) = (Frame::default(), f64::INFINITY);
            for step in &steps {
                // The changes one by one must have led to the trails that an iteration ends with.
                let before = (step.depth == Depth::Iteration).then(|| frame.pheromone.clone());
                frame.apply(step);
                assert!(before.is_none_or(|before| before == frame.pheromone), "{}", algorithm.name);
                if let Some(&Effect::Sample(Series::Length, length)) = step.event.effects.last() {
                    let inspection = instance.inspect(&frame.stops());
                    assert!((inspection.length - length).abs() < 1e-7, "{} {step:?}", algorithm.name);
                    assert_eq!(inspection.faults, [], "{} {step:?}", algorithm.name);
                    shortest = shortest.min(length);
                }
            }
            if outcome.best().is_none() {
                assert!(shortest.is_infinite() && instance.has(Part::Chains));
                continue;
            }
            // A search that reports no single moves may have its best tour between its steps.
            let hides_moves = algorithm.family == Family::Exact || shortest.is_infinite();
            let is_seen = (shortest - outcome.best().unwrap().length).abs() < 1e-7;
            assert!(is_seen || hides_moves, "{}", algorithm.name);
            assert_eq!(instance.canonical(frame.tour), outcome.best().unwrap().tour);
        }
    }
}

#[test]
fn every_method_that_descends_records_its_local_optima_and_that_changes_no_run() {
    let mut recording = Vec::new();
    for instance in relatives().into_iter().chain([instance()]) {
        for algorithm in solver::fitting(&instance).filter(|algorithm| algorithm.family != Family::Exact) {
            // An iteration of auto is a batch of work. With chains it only anneals.
            let (name, is_auto) = (algorithm.name.clone(), algorithm.name == "auto");
            let job = brief(Job::new(algorithm.clone()), if is_auto { 30 } else { 2 });
            let (unwatched, steps) = (solved(&instance, &job), steps_of(&instance, &job, Depth::Move));
            let (progress, mut frame) = (progress_of(&instance, &job, Depth::Phase), Frame::default());
            steps.iter().for_each(|step| frame.apply(step));
            let tour = progress.best.as_ref().map(|best| instance.canonical(best.0.to_vec()));
            assert_eq!(
                (progress.now, tour),
                (unwatched.ended, unwatched.best().map(|best| best.tour.clone()))
            );
            assert!(frame.optima == progress.optima, "{name} has other optima when it is stepped");

            let visits = progress.optima.visits();
            let descends = steps.iter().any(|step| step.phase() == Some(Phase::Descend));
            let anneals = is_auto && instance.has(Part::Chains);
            assert!(!descends || anneals || !visits.is_empty(), "{name} records no local optimum");
            for optimum in visits.iter().map(|visit| &visit.optimum) {
                let inspection = instance.inspect(&optimum.tour);
                assert!(
                    inspection.faults.is_empty() && (inspection.length - optimum.length).abs() < 1e-7,
                    "{name}"
                );
            }
            recording.extend((!visits.is_empty()).then_some(name));
        }
    }
    for name in ["auto", "grasp", "ils", "vnd", "grasp1", "aeh", "genius"] {
        assert!(recording.iter().any(|other| other == name), "{name} is not among {recording:?}");
    }
}

#[test]
fn grasp_starts_anew_and_ils_goes_on_from_its_current_tour() {
    let optima = |job: &Job| progress_of(&instance(), job, Depth::Phase).optima;
    assert!(optima(&brief(job("grasp"), 8)).visits().iter().all(|visit| visit.origin.is_none()));
    for acceptance in ["better", "printed"] {
        let mut job = brief(job("ils"), 8);
        job.settings.set("acceptance", acceptance).unwrap();
        let (whole, mut so_far) = (optima(&job), Optima::default());
        for step in steps_of(&instance(), &job, Depth::Phase) {
            so_far.observe(&step);
            assert!(whole.visits().starts_with(so_far.visits()), "an origin was not known at once");
        }
        let opening = whole.visits().iter().position(|visit| visit.ended.iteration > 0).unwrap();
        assert!(opening > 2 && whole.visits().len() == opening + 8, "the opening VNS has optima of its own");
        let mut current = &whole.visits()[opening - 1].optimum;
        for visit in &whole.visits()[opening..] {
            assert_eq!(visit.origin, Some(current.key));
            if acceptance == "printed" || crate::model::is_shorter(visit.optimum.length, current.length) {
                current = &visit.optimum;
            }
        }
    }
}

#[test]
fn ten_forward_three_back_and_three_forward_give_the_same_frame() {
    for (name, depth) in
        ["grasp", "ils", "acs", "ctacs"].into_iter().flat_map(|name| DEPTHS.map(|depth| (name, depth)))
    {
        let mut run = run_of(job(name));
        let forward: Vec<_> = (0..10).map(|_| go(&mut run, Seek::Forward(1), depth).unwrap()).collect();
        for back in 1..=3 {
            assert_eq!(go(&mut run, Seek::Back, depth).unwrap(), forward[9 - back]);
        }
        assert_eq!(go(&mut run, Seek::Forward(3), depth).unwrap(), forward[9]);
        assert_eq!(go(&mut run, Seek::To(0), depth), None);
    }
}

#[test]
fn steps_that_were_forgotten_or_never_recorded_are_made_again() {
    let mut run = run_of(brief(job("ils"), 1500));
    run.tape_bytes = 1;
    let early = go(&mut run, Seek::Forward(20), Depth::Move).unwrap();
    let late = go(&mut run, Seek::Forward(20_000), Depth::Move).unwrap();
    assert!(!run.is_at_end());
    let finer = go(&mut run, Seek::Forward(1), Depth::Candidate).unwrap();
    assert!(finer.step.stamp.position - late.step.stamp.position <= 2);
    assert_eq!(go(&mut run, Seek::Back, Depth::Move).unwrap(), late);
    assert_eq!(go(&mut run, Seek::To(early.step.stamp.position), Depth::Move).unwrap(), early);
}

#[test]
fn a_run_that_was_recorded_ahead_jumps_without_a_replay_and_keeps_to_its_budget() {
    let [mut plain, mut ahead, mut cramped] = [(); 3].map(|()| run_of(brief(job("grasp"), 40)));
    cramped.tape_bytes = 100_000;
    for run in [&mut plain, &mut ahead, &mut cramped] {
        run.go_at_full_speed();
        run.wait();
    }
    for run in [&mut ahead, &mut cramped] {
        run.record_ahead();
        while run.wait() > 0 {
            run.record_ahead();
        }
        assert!(run.is_at_end() && !run.has_cursor());
    }
    for tenths in [9, 1, 5] {
        let jump = Seek::Work(plain.progress.now.work * tenths / 10);
        let expected = go(&mut plain, jump, Depth::Move);
        ahead.seek(jump, Depth::Move);
        assert_eq!((ahead.is_seeking(), ahead.moment()), (false, expected.as_ref()));
        assert_eq!(go(&mut cramped, jump, Depth::Move), expected);
    }
}

#[test]
fn a_run_ended_before_its_first_tour_replays_to_the_same_one_and_says_so() {
    let mut run = run_of(Job { limits: Limits { seconds: Some(0.0), ..Limits::default() }, ..job("grasp") });
    run.go_at_full_speed();
    run.wait();
    let ended = run.progress.now;
    let end = go(&mut run, Seek::To(u64::MAX), Depth::Move).unwrap();
    assert_eq!((end.step.stamp, tour::canonical(end.frame.tour.clone())), (ended, best_tour(&run)));
    let text = end.explain(&instance(), &instance().inspect(&end.frame.tour)).caption;
    assert!(
        text.starts_with("Finished after") && text.ends_with("by the quickest feasible means."),
        "{text}"
    );
}

#[test]
fn every_step_has_a_line_and_a_caption_of_one_sentence() {
    let instances = [[instance(), set_covering_instance()], relatives()].concat();
    for (instance, algorithm) in instances
        .iter()
        .flat_map(|instance| solver::fitting(instance).map(move |algorithm| (instance, algorithm)))
    {
        let job = Job { reduce: true, ..brief(Job::new(algorithm.clone()), 3) };
        let notes = solved(instance, &job).notes.len();
        for (moment, Explanation { caption: text, .. }) in
            moments_of(instance, &job, Depth::Candidate).take(5000)
        {
            let is_last = moment.step.event.cut_short().is_some();
            let is_one_sentence = text.matches(". ").count() == if is_last { notes } else { 0 };
            assert!(text.ends_with('.') && is_one_sentence && text.contains(char::is_numeric), "{text}");
            assert!(!text.contains("NaN") && !text.contains("inf"), "{text}");
        }
    }
}

#[test]
fn a_long_curve_keeps_its_ends_in_bounded_memory() {
    let mut curve = curve::Curve::default();
    (0..100_000)
        .for_each(|length| curve.push(Sample { stamp: Default::default(), value: f64::from(length) }));
    let lengths: Vec<f64> = curve.samples().iter().map(|sample| sample.value).collect();
    assert!((500..=1025).contains(&lengths.len()) && lengths.is_sorted());
    assert_eq!((lengths[0], lengths[lengths.len() - 1]), (0.0, 99_999.0));
}
