//! Long work that an encoder does before it can write, a little at a time.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::Poll;

use super::{Error, Progress};
use crate::breaks::{Breaks, stint};

/// Progress is counted in this many steps.
const STEPS: usize = 1000;

/// Takes the work's reports of progress, and gives it a break when one is due.
pub(super) struct Tracker {
    breaks: Breaks,
    share: Rc<Cell<f64>>,
}

impl Tracker {
    /// Counts `work` as [`Breaks`] does, and `done` of `total` as a part of the range `stage`.
    pub(super) async fn after(&mut self, work: usize, [done, total]: [usize; 2], stage: [f64; 2]) {
        let share = done as f64 / total.max(1) as f64;
        self.share.set(stage[0] + (stage[1] - stage[0]) * share);
        self.breaks.after(work).await;
    }
}

pub(super) struct Job<T> {
    work: Pin<Box<dyn Future<Output = Result<T, Error>>>>,
    share: Rc<Cell<f64>>,
    result: Option<T>,
}

impl<T> Job<T> {
    pub(super) fn new<F: Future<Output = Result<T, Error>> + 'static>(
        work: impl FnOnce(Tracker) -> F,
    ) -> Self {
        let share = Rc::new(Cell::new(0.0));
        let tracker = Tracker {
            breaks: Breaks::default(),
            share: share.clone(),
        };
        Self {
            work: Box::pin(work(tracker)),
            share,
            result: None,
        }
    }

    pub(super) fn result(&self) -> Option<&T> {
        self.result.as_ref()
    }

    /// Works up to the next break. Once there is a result, lets `write` write its next piece, and
    /// say how far it is.
    pub(super) fn advance(
        &mut self,
        write: impl FnOnce(&T) -> Result<Progress, Error>,
    ) -> Result<Progress, Error> {
        const WRITING: usize = STEPS / 10;
        if self.result.is_none()
            && let Poll::Ready(result) = stint(self.work.as_mut())
        {
            self.result = Some(result?);
        }
        let done = match self.result.as_ref().map(write).transpose()? {
            None => (self.share.get() * (STEPS - WRITING) as f64) as usize,
            Some(written) if written.is_complete() => STEPS,
            Some(written) => STEPS - WRITING + (written.share() * (WRITING - 1) as f64) as usize,
        };
        Ok(Progress { done, total: STEPS })
    }
}
