//! The library as another program uses it.

use std::ops::ControlFlow;
use std::time::Duration;

use covertour::{Error, Instance, Options, Role, Solution, Status, Verdict};

fn example(name: &str) -> Instance {
    Instance::read(format!("{}/instances/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// It uses everything that the first release made public, and must never be changed.
#[test]
fn a_program_written_against_the_first_release_still_works() -> Result<(), Error> {
    fn is_plain_data<T: Clone + std::fmt::Debug + Send + Sync + Unpin + std::panic::UnwindSafe + 'static>() {}
    is_plain_data::<(Error, Instance, Options, Role, Solution, Status, Verdict)>();
    let _: fn() -> std::process::ExitCode = covertour::main;

    let points = [([0.0, 0.0], Role::Required), ([3.0, 4.0], Role::Optional), ([3.0, 5.0], Role::Cover)];
    let instance = Instance::from_points(points, 0.5)?.with_radius(1.0)?;
    let mut options = Options::default();
    options.algorithm = Some("cut-ilp".to_owned());
    options.parameters = vec![("heuristic".to_owned(), "false".to_owned())];
    (options.seed, options.threads, options.iterations) = (2, 1, Some(100));
    options.time_limit = Some(Duration::from_secs(600));
    let Solution { status, tour, length, lower_bound, .. } = instance.solve(&options)?;
    assert_eq!(
        (status, &tour[..], length, lower_bound),
        (Status::Optimal, &[1, 2][..], Some(10.0), Some(10.0))
    );
    assert!(![Status::Feasible, Status::Infeasible, Status::Unknown].contains(&status));

    let Verdict { length, faults, .. } = instance.check(&[1])?;
    assert_eq!((length, faults), (0.0, vec!["point 3 is not covered".to_owned()]));
    let folder = tempfile::tempdir().unwrap();
    instance.render(&tour, folder.path().join("tour.svg"))?;

    let named = Instance::parse("name,x,y\nHo,0,0\nWa,3,4")?;
    assert_eq!((named.size(), named.name_of(2), named.warnings()), (2, Some("Wa"), &[][..]));
    let error: Box<dyn std::error::Error> =
        Instance::read(folder.path().join("absent.ctp")).unwrap_err().into();
    assert!(error.to_string().contains("absent.ctp"));
    Ok(())
}

#[test]
fn progress_shows_each_shorter_tour_and_does_not_change_the_run() {
    let (instance, mut options, mut lengths) = (example("county.ctp"), Options::default(), Vec::new());
    (options.algorithm, options.iterations) = (Some("ils".to_owned()), Some(20));
    let watched = instance.solve_with(&options, |progress| {
        if let Some(length) = progress.length {
            let verdict = instance.check(&progress.tour).unwrap();
            assert!(verdict.faults.is_empty() && (verdict.length - length).abs() < 1e-6);
            lengths.push(length);
        }
        ControlFlow::Continue(())
    });
    let solution = instance.solve(&options).unwrap();
    assert!(lengths.len() > 3 && lengths.is_sorted_by(|a, b| a >= b));
    assert!((lengths[lengths.len() - 1] - solution.length.unwrap()).abs() < 1e-6);
    assert_eq!(watched.unwrap(), solution);
}

#[test]
fn an_endless_run_can_be_cancelled_and_keeps_its_tour() {
    let (instance, mut options, mut calls) = (example("county.ctp"), Options::default(), 0);
    (options.algorithm, options.iterations) = (Some("grasp".to_owned()), Some(u64::MAX));
    let solution = instance.solve_with(&options, |_| {
        calls += 1;
        ControlFlow::Break(())
    });
    assert_eq!((solution.unwrap().status, calls), (Status::Feasible, 1));
}

#[test]
fn a_start_is_never_made_worse_and_must_be_feasible() {
    let (instance, mut options) = (example("county.ctp"), Options::default());
    options.iterations = Some(20);
    let good = instance.solve(&options).unwrap();
    (options.algorithm, options.iterations) = (Some("vnd".to_owned()), Some(1));
    assert!(instance.solve(&options).unwrap().length > good.length);
    options.start = Some(good.tour);
    assert!(instance.solve(&options).unwrap().length <= good.length);
    options.start = Some(vec![1]);
    assert!(instance.solve(&options).unwrap_err().to_string().contains("not feasible"));
}
