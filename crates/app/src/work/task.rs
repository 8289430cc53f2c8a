use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

/// Work this quick is waited for, so that its result shows in the frame that asked for it.
const PATIENCE: Duration = Duration::from_millis(8);

/// The work panicked. The window goes on without its result.
pub(crate) struct Failed;

/// At most one piece of work on another thread.
pub(crate) struct Task<T> {
    result: Option<Receiver<T>>,
    fresh: bool,
}

impl<T> Default for Task<T> {
    fn default() -> Self {
        Self { result: None, fresh: false }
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
        let (sender, receiver) = channel();
        let waker = Waker(context.clone());
        // If no thread can be had, the sender is dropped, and that reads as a failure.
        let _ = std::thread::Builder::new().spawn(move || {
            let (_waker, sender) = (waker, sender);
            sender.send(work()).is_ok()
        });
        *self = Self { result: Some(receiver), fresh: true };
    }

    pub(crate) fn is_running(&self) -> bool {
        self.result.is_some()
    }

    pub(crate) fn cancel(&mut self) {
        self.result = None;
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
