//! Lets long work stop and go on, with no thread and no clock.
//!
//! Such work is written as plain `async` code that takes a break now and then. Each poll then runs
//! it up to the next break.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

/// Work between two breaks, in units of about a cell visited: a millisecond or so.
const STINT: usize = 200_000;

/// The cost of planting or indexing one particle, in the same units.
pub const PARTICLE_COST: usize = 50;

#[derive(Default)]
pub struct Breaks {
    done: usize,
}

impl Breaks {
    /// Counts `work` as done, and takes a break if one is due.
    pub async fn after(&mut self, work: usize) {
        crate::work::count(5 * work);
        self.done += work;
        std::future::poll_fn(|_| {
            if self.done < STINT {
                return Poll::Ready(());
            }
            self.done = 0;
            Poll::Pending
        })
        .await;
    }
}

/// Runs `work` up to its next break.
pub fn stint<F: Future + ?Sized>(work: Pin<&mut F>) -> Poll<F::Output> {
    work.poll(&mut Context::from_waker(Waker::noop()))
}

/// Runs `work` to its end.
pub fn finish<T>(work: impl Future<Output = T>) -> T {
    let mut work = std::pin::pin!(work);
    loop {
        if let Poll::Ready(result) = stint(work.as_mut()) {
            return result;
        }
    }
}
