//! Long work without the GIL, which Ctrl-C can stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

const POLL: Duration = Duration::from_millis(50);
/// Time for cancelled work to stop and let go of its files. Work that cannot be cancelled is then left to end alone.
const GRACE: Duration = Duration::from_secs(2);
/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&AtomicBool) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    run_watched(py, work, |_| Ok(()))
}

/// Runs `work` on a thread of its own. Only the calling thread can receive Python's signals, so it stays awake for
/// them and for `watch`; an exception from either sets the flag that `work` is given.
pub(crate) fn run_watched<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&AtomicBool) -> PyResult<T> + Send + 'static,
    mut watch: impl FnMut(Python<'_>) -> PyResult<()> + Send,
) -> PyResult<T> {
    let cancel = Arc::new(AtomicBool::new(false));
    let (flag, (sender, receiver)) = (Arc::clone(&cancel), mpsc::channel());
    thread::Builder::new().stack_size(STACK_BYTES).spawn(move || sender.send(work(&flag)).is_ok())?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("an internal error in pcframe"));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Err(interruption) = Python::attach(|py| py.check_signals().and_then(|()| watch(py))) {
                cancel.store(true, Ordering::Relaxed);
                let _ = receiver.recv_timeout(GRACE);
                return Err(interruption);
            }
        }
    })
}
