//! Searches that run without the GIL, and still hear Ctrl-C.

use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use covertour::{Error, Instance, Progress, Step};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::{indices, numbers, raised};

/// Taking the GIL more often would slow down Python's other threads.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(100);

#[derive(FromPyObject)]
pub struct Options<'py> {
    algorithm: Option<String>,
    parameters: Vec<(String, String)>,
    seed: u64,
    threads: usize,
    time_limit: Option<f64>,
    iterations: Option<u64>,
    work: Option<u64>,
    target: Option<f64>,
    reduce: Option<bool>,
    start: Bound<'py, PyAny>,
}

impl Options<'_> {
    pub fn on(self, instance: &Instance) -> PyResult<covertour::Options> {
        let mut options = covertour::Options::default();
        let time_limit = self.time_limit.map(Duration::try_from_secs_f64).transpose();
        options.time_limit =
            time_limit.map_err(|_| PyValueError::new_err("time_limit must be 0 or more seconds"))?;
        options.start = (!self.start.is_none()).then(|| numbers(instance, &self.start)).transpose()?;
        (options.algorithm, options.parameters, options.reduce) =
            (self.algorithm, self.parameters, self.reduce);
        (options.seed, options.threads) = (self.seed, self.threads);
        (options.iterations, options.work, options.target) = (self.iterations, self.work, self.target);
        Ok(options)
    }
}

/// `callback` ends the search by returning true. Whatever it or a signal raises comes out here.
pub fn interruptible<T: Send>(
    py: Python,
    callback: Option<Py<PyAny>>,
    search: impl FnOnce(&mut dyn FnMut(&Progress) -> ControlFlow<()>) -> T + Send,
) -> PyResult<T> {
    let (mut is_over, mut checked) = (Ok(false), Instant::now());
    let result = py.detach(|| {
        search(&mut |now| {
            if callback.is_some() || checked.elapsed() > SIGNAL_INTERVAL {
                checked = Instant::now();
                is_over = Python::attach(|py| {
                    py.check_signals()?;
                    let Some(callback) = &callback else { return Ok(false) };
                    let news = (
                        now.iterations,
                        now.elapsed.as_secs_f64(),
                        indices(&now.tour),
                        now.length,
                        now.lower_bound,
                    );
                    callback.bind(py).call1(news)?.is_truthy()
                });
            }
            if matches!(is_over, Ok(false)) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
    });
    is_over.map(|_| result)
}

/// Tour, length, status, lower bound and seconds.
pub type Solution = (Vec<usize>, Option<f64>, String, Option<f64>, f64);

pub fn solve(instance: &Instance, options: Options, progress: Option<Py<PyAny>>) -> PyResult<Solution> {
    let (py, options) = (options.start.py(), options.on(instance)?);
    let (solution, took) = interruptible(py, progress, |on_progress| {
        let started = Instant::now();
        (instance.solve_with(&options, on_progress), started.elapsed())
    })?;
    let covertour::Solution { tour, length, status, lower_bound, .. } = solution.map_err(raised)?;
    Ok((indices(&tour), length, format!("{status:?}").to_lowercase(), lower_bound, took.as_secs_f64()))
}

/// Value, length, people and tour.
pub type FrontPoint = (f64, f64, f64, Vec<usize>);

pub fn front(instance: &Instance, over: &str, options: Options) -> PyResult<Vec<FrontPoint>> {
    let (py, options) = (options.start.py(), options.on(instance)?);
    let points = interruptible(py, None, |on_progress| instance.front(over, &options, on_progress))?;
    Ok(points
        .map_err(raised)?
        .iter()
        .map(|it| (it.value, it.length, it.covered, indices(&it.tour)))
        .collect())
}

/// The search runs on a thread of its own, a few steps ahead, and ends when this is dropped.
#[pyclass(frozen)]
pub struct Steps(Mutex<Receiver<Result<Step, Error>>>);

impl Steps {
    pub fn start(instance: Arc<Instance>, options: covertour::Options, depth: String) -> Self {
        let (sender, receiver) = sync_channel(32);
        std::thread::spawn(move || {
            let send = |step| sender.send(Ok(step)).map_or(ControlFlow::Break(()), ControlFlow::Continue);
            instance.steps(&options, &depth, send).or_else(|error| sender.send(Err(error))).ok();
        });
        Self(Mutex::new(receiver))
    }
}

/// Tour, length, whether it is feasible, best length, iteration, caption and line.
type SearchStep = (Vec<usize>, f64, bool, Option<f64>, u64, String, &'static str);

#[pymethods]
impl Steps {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&self, py: Python) -> PyResult<Option<SearchStep>> {
        loop {
            match py.detach(|| {
                self.0.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(SIGNAL_INTERVAL)
            }) {
                Err(RecvTimeoutError::Timeout) => py.check_signals()?,
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Ok(step) => {
                    let Step { tour, length, is_feasible, best, iteration, caption, line, .. } =
                        step.map_err(raised)?;
                    return Ok(Some((indices(&tour), length, is_feasible, best, iteration, caption, line)));
                }
            }
        }
    }
}
