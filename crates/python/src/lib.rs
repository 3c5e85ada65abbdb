//! The native module inside relayout's Python package. The package's public face is in `python/relayout/`.
#![cfg(feature = "extension")]

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

/// How soon Ctrl-C is noticed.
const POLL: Duration = Duration::from_millis(50);

/// Runs `work` on its own thread without the GIL. On Ctrl-C it returns at once, and raises the flag that `work` is
/// given, so that the thread ends as soon as it can.
fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&AtomicBool) -> relayout_bridge::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (cancelled, (sender, receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let flag = Arc::clone(&cancelled);
    std::thread::Builder::new().spawn(move || drop(sender.send(work(&flag))))?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(result) => return result.map_err(PyValueError::new_err),
                Err(RecvTimeoutError::Disconnected) => return Err(PyRuntimeError::new_err("the layout's thread died")),
                Err(RecvTimeoutError::Timeout) => {
                    Python::attach(|py| py.check_signals())
                        .inspect_err(|_| cancelled.store(true, Ordering::Relaxed))?;
                }
            }
        }
    })
}

#[pyfunction]
fn redraw(py: Python<'_>, graph: String, previous: Option<String>, options: String) -> PyResult<(String, String)> {
    interruptible(py, move |cancelled| {
        relayout_bridge::redraw(&graph, previous.as_deref(), &options, Some(&mut || !cancelled.load(Ordering::Relaxed)))
    })
}

#[pyfunction]
fn redraw_file(
    py: Python<'_>,
    bytes: Vec<u8>,
    previous: Option<Vec<u8>>,
    formats: (Option<String>, Option<String>),
    options: String,
) -> PyResult<(Vec<u8>, String)> {
    interruptible(py, move |cancelled| {
        let file = relayout_bridge::File { bytes, format: formats.0.as_deref(), name: None };
        relayout_bridge::redraw_file(file, previous, formats.1.as_deref(), &options, &mut || {
            !cancelled.load(Ordering::Relaxed)
        })
    })
}

#[pyfunction]
fn measure(py: Python<'_>, drawing: String, previous: Option<String>, options: String) -> PyResult<String> {
    interruptible(py, move |_| relayout_bridge::measure(&drawing, previous.as_deref(), &options))
}

#[pyclass(frozen)]
struct Live(Mutex<relayout_bridge::Live>);

impl Live {
    fn layout(&self) -> MutexGuard<'_, relayout_bridge::Live> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl Live {
    #[new]
    fn new(py: Python<'_>, graph: String, options: String) -> PyResult<Self> {
        interruptible(py, move |_| relayout_bridge::Live::new(&graph, &options)).map(|live| Self(Mutex::new(live)))
    }

    /// An edit is short and must not be left half made, so Ctrl-C waits for it.
    fn apply(&self, py: Python<'_>, edits: &str) -> PyResult<String> {
        py.detach(|| self.layout().apply(edits)).map_err(PyValueError::new_err)
    }

    fn set_options(&self, py: Python<'_>, options: &str) -> PyResult<()> {
        py.detach(|| self.layout().set_options(options)).map_err(PyValueError::new_err)
    }

    fn drawing(&self, py: Python<'_>) -> PyResult<String> {
        py.detach(|| self.layout().drawing()).map_err(PyValueError::new_err)
    }
}

#[pymodule]
fn _core(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(redraw, module)?)?;
    module.add_function(wrap_pyfunction!(redraw_file, module)?)?;
    module.add_function(wrap_pyfunction!(measure, module)?)?;
    module.add_class::<Live>()
}
