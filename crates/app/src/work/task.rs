//! The one way to work in the background, and to stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

/// Work this quick is waited for, so that its result shows in the frame that asked for it.
const PATIENCE: Duration = Duration::from_millis(8);

/// The work panicked. The window goes on without its result.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Failed;

/// Long work looks at this often, and ends early when it is no longer wanted.
#[derive(Default)]
pub(crate) struct Stop {
    is_asked: AtomicBool,
    is_heeded: AtomicBool,
}

impl Stop {
    pub(crate) fn is_asked(&self) -> bool {
        let is_asked = self.is_asked.load(Ordering::Relaxed);
        self.is_heeded.fetch_or(is_asked, Ordering::Relaxed);
        is_asked
    }
}

/// At most one piece of work on another thread. Dropping it stops the work.
pub(crate) struct Task<T> {
    result: Option<Receiver<T>>,
    fresh: bool,
    stop: Arc<Stop>,
}

impl<T> Default for Task<T> {
    fn default() -> Self {
        Self { result: None, fresh: false, stop: Arc::default() }
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.stop.is_asked.store(true, Ordering::Relaxed);
    }
}

/// Wakes the window when the work ends, however it ends.
struct Waker(egui::Context);

impl Drop for Waker {
    fn drop(&mut self) {
        self.0.request_repaint();
    }
}

impl<T: Send + 'static> Task<T> {
    /// The result of any earlier work is dropped.
    pub(crate) fn start(&mut self, context: &egui::Context, work: impl FnOnce() -> T + Send + 'static) {
        self.start_stoppable(context, |_| work());
    }

    pub(crate) fn start_stoppable(&mut self, context: &egui::Context, work: impl FnOnce(&Stop) -> T + Send + 'static) {
        let (sender, receiver) = channel();
        let stop = Arc::new(Stop::default());
        let its_stop = stop.clone();
        let waker = Waker(context.clone());
        // If no thread can be had, the sender is dropped, and that reads as a failure.
        let _ = std::thread::Builder::new().spawn(move || {
            let (_waker, sender) = (waker, sender);
            sender.send(work(&its_stop)).is_ok()
        });
        *self = Self { result: Some(receiver), fresh: true, stop };
    }

    pub(crate) fn is_running(&self) -> bool {
        self.result.is_some()
    }

    /// The work ends with what it has.
    pub(crate) fn ask_to_stop(&self) {
        self.stop.is_asked.store(true, Ordering::Relaxed);
    }

    pub(super) fn was_cut_short(&self) -> bool {
        self.stop.is_heeded.load(Ordering::Relaxed)
    }

    pub(crate) fn cancel(&mut self) {
        *self = Self::default();
    }

    pub(crate) fn poll(&mut self) -> Option<Result<T, Failed>> {
        let patience = if std::mem::take(&mut self.fresh) { PATIENCE } else { Duration::ZERO };
        self.wait(patience)
    }

    pub(crate) fn wait(&mut self, patience: Duration) -> Option<Result<T, Failed>> {
        let outcome = match self.result.as_ref()?.recv_timeout(patience) {
            Err(RecvTimeoutError::Timeout) => return None,
            outcome => outcome.map_err(|_| Failed),
        };
        self.result = None;
        Some(outcome)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_the_work_is_a_failure_and_not_the_end() {
        let (context, mut task) = (egui::Context::default(), Task::<u8>::default());
        task.start(&context, || panic!("on purpose"));
        assert!(matches!(task.wait(Duration::MAX), Some(Err(Failed))));
        task.start(&context, || 7);
        assert!(matches!(task.wait(Duration::MAX), Some(Ok(7))));
    }
}
