//! An instance, as `covertour/_native.pyi` describes it. Whatever may take long releases the GIL.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use covertour::{Error, Moves, Places, Role};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::solving::{self, Options, Steps};
use crate::{indices, numbers, raised};

self_cell::self_cell! {
    struct Blocks {
        owner: Arc<covertour::Instance>,
        #[covariant]
        dependent: Moves,
    }
}

#[pyclass(frozen)]
pub struct Instance {
    inner: Arc<covertour::Instance>,
    blocks: OnceLock<Result<Blocks, Error>>,
}

fn made(py: Python, make: impl FnOnce() -> Result<covertour::Instance, Error> + Send) -> PyResult<Instance> {
    Ok(Instance { inner: Arc::new(py.detach(make).map_err(raised)?), blocks: OnceLock::new() })
}

/// Arrays cross as bytes, so that one wheel fits every NumPy.
fn floats(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|&bytes| f64::from_ne_bytes(bytes)).collect()
}

fn bytes<'py>(py: Python<'py>, values: &[f64]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, size_of_val(values), |bytes| {
        bytes
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(values)
            .for_each(|(bytes, value)| *bytes = value.to_ne_bytes());
        Ok(())
    })
}

impl Instance {
    fn block(
        &self,
        py: Python,
        change: impl FnOnce(&Moves) -> Result<Vec<usize>, Error> + Send,
    ) -> PyResult<Vec<usize>> {
        let tour = py.detach(|| {
            let blocks =
                self.blocks.get_or_init(|| Blocks::try_new(self.inner.clone(), |owner| owner.moves()));
            change(blocks.as_ref().map_err(Error::clone)?.borrow_dependent())
        });
        Ok(indices(&tour.map_err(raised)?))
    }
}

#[pymethods]
impl Instance {
    #[staticmethod]
    fn read(py: Python, path: PathBuf, settings: &str) -> PyResult<Self> {
        made(py, || covertour::Instance::read_with(path, settings))
    }

    #[staticmethod]
    fn parse(py: Python, content: &[u8], name: &str, settings: &str) -> PyResult<Self> {
        made(py, || covertour::Instance::parse_with(content, name, settings))
    }

    #[staticmethod]
    fn generate(py: Python, settings: &str) -> PyResult<Self> {
        made(py, || covertour::Instance::generate(settings))
    }

    #[staticmethod]
    fn from_arrays(
        py: Python,
        arrays: [Bound<PyBytes>; 5],
        roles: &[u8],
        names: Vec<String>,
        is_on_globe: bool,
        rules: &str,
    ) -> PyResult<Self> {
        let role = |letter: &u8| match letter {
            b'T' => Ok(Role::Required),
            b'V' => Ok(Role::Optional),
            b'W' => Ok(Role::Cover),
            _ => Err(PyValueError::new_err("a role is T, V or W")),
        };
        let mut places = Places::default();
        let positions;
        [positions, places.distances, places.cover_distances, places.prizes, places.populations] =
            arrays.map(|array| floats(array.as_bytes()));
        places.positions = positions.as_chunks().0.to_vec();
        places.roles = roles.iter().map(role).collect::<PyResult<_>>()?;
        (places.names, places.is_on_globe) = (names, is_on_globe);
        made(py, || covertour::Instance::from_places(places, rules))
    }

    fn with_rules(&self, py: Python, rules: &str) -> PyResult<Self> {
        made(py, || (*self.inner).clone().with_rules(rules))
    }

    fn facts(&self) -> (&str, usize, Option<f64>, Option<usize>, bool) {
        let it = &self.inner;
        (it.name(), it.size(), it.radius(), it.depot().map(|depot| depot - 1), it.is_on_globe())
    }

    fn warnings(&self) -> Vec<String> {
        self.inner.warnings().to_vec()
    }

    fn names(&self) -> Vec<Option<&str>> {
        (1..=self.inner.size()).map(|point| self.inner.name_of(point)).collect()
    }

    fn sets(&self) -> [Vec<usize>; 3] {
        [self.inner.required(), self.inner.possible_stops(), self.inner.to_cover()].map(|set| indices(&set))
    }

    fn positions<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyBytes>>> {
        self.inner.positions().map(|positions| bytes(py, positions.as_flattened())).transpose()
    }

    fn distances<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        bytes(py, &py.detach(|| self.inner.distances()).map_err(raised)?)
    }

    fn coverage(&self, py: Python) -> PyResult<Vec<u8>> {
        Ok(py.detach(|| self.inner.coverage()).map_err(raised)?.into_iter().map(u8::from).collect())
    }

    fn length(&self, tour: &Bound<PyAny>) -> PyResult<f64> {
        self.inner.length(&numbers(&self.inner, tour)?).map_err(raised)
    }

    fn check(&self, py: Python, tour: &Bound<PyAny>) -> PyResult<(f64, f64, Vec<String>)> {
        let tour = numbers(&self.inner, tour)?;
        let verdict = py.detach(|| self.inner.check(&tour)).map_err(raised)?;
        Ok((verdict.length, verdict.covered, verdict.faults))
    }

    fn save(&self, py: Python, path: PathBuf) -> PyResult<Option<String>> {
        py.detach(|| self.inner.save(path)).map_err(raised)
    }

    fn save_tour(&self, py: Python, tour: &Bound<PyAny>, path: PathBuf) -> PyResult<Option<String>> {
        let tour = numbers(&self.inner, tour)?;
        py.detach(|| self.inner.save_tour(&tour, path)).map_err(raised)
    }

    fn render(&self, py: Python, tour: &Bound<PyAny>, path: PathBuf) -> PyResult<()> {
        let tour = numbers(&self.inner, tour)?;
        py.detach(|| self.inner.render(&tour, path)).map_err(raised)
    }

    fn solve(&self, options: Options, progress: Option<Py<PyAny>>) -> PyResult<solving::Solution> {
        solving::solve(&self.inner, options, progress)
    }

    fn front(&self, over: &str, options: Options) -> PyResult<Vec<solving::FrontPoint>> {
        solving::front(&self.inner, over, options)
    }

    fn why_no_tour(&self, py: Python) -> PyResult<Option<String>> {
        solving::interruptible(py, None, |on_progress| self.inner.why_no_tour(on_progress))
    }

    fn steps(&self, depth: String, options: Options) -> PyResult<Steps> {
        Ok(Steps::start(self.inner.clone(), options.on(&self.inner)?, depth))
    }

    fn construct(&self, py: Python, seed: u64) -> PyResult<Vec<usize>> {
        self.block(py, |moves| Ok(moves.construct(seed)))
    }

    fn repair(
        &self,
        py: Python,
        tour: &Bound<PyAny>,
        avoid: &Bound<PyAny>,
        seed: u64,
    ) -> PyResult<Vec<usize>> {
        let (tour, avoid) = (numbers(&self.inner, tour)?, numbers(&self.inner, avoid)?);
        self.block(py, |moves| moves.repair(&tour, &avoid, seed))
    }

    fn prune(&self, py: Python, tour: &Bound<PyAny>) -> PyResult<Vec<usize>> {
        let tour = numbers(&self.inner, tour)?;
        self.block(py, |moves| moves.prune(&tour))
    }

    fn descend(&self, py: Python, tour: &Bound<PyAny>, seed: u64) -> PyResult<Vec<usize>> {
        let tour = numbers(&self.inner, tour)?;
        self.block(py, |moves| moves.descend(&tour, seed))
    }
}
