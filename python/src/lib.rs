//! The native half of the Python package. It counts points from 0, and leaves names, arrays and defaults to Python.

mod instance;
mod solving;

use std::ffi::OsString;

use pyo3::exceptions::{PyIndexError, PyValueError};
use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("CORES", std::thread::available_parallelism().map_or(1, usize::from))?;
    module.add_class::<instance::Instance>()?;
    module.add_class::<solving::Steps>()?;
    module.add_function(wrap_pyfunction!(main, module)?)
}

#[pyfunction]
fn main(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| covertour::main_with(arguments))
}

/// An `OSError` of the usual kind for a file that cannot be reached, and else a `ValueError`.
fn raised(error: covertour::Error) -> PyErr {
    match error.io_kind() {
        Some(kind) => std::io::Error::new(kind, error.to_string()).into(),
        None => PyValueError::new_err(error.to_string()),
    }
}

fn indices(numbers: &[usize]) -> Vec<usize> {
    numbers.iter().map(|number| number - 1).collect()
}

/// From any iterable of integers.
fn numbers(instance: &covertour::Instance, indices: &Bound<PyAny>) -> PyResult<Vec<usize>> {
    let number = |index: PyResult<Bound<PyAny>>| {
        let (index, size) = (index?.extract::<i64>()?, instance.size());
        let number = usize::try_from(index).ok().filter(|&index| index < size).map(|index| index + 1);
        number.ok_or_else(|| {
            PyIndexError::new_err(format!("{index} is not a point: the indices are 0 to {}", size - 1))
        })
    };
    indices.try_iter()?.map(number).collect()
}
