//! A count of the work that a thread has done, by which tests check that all of it is sliced.
//!
//! The inner loops report here, in units of roughly a nanosecond on a laptop. Outside tests, that
//! compiles to nothing.

#[cfg(test)]
thread_local!(static DONE: std::cell::Cell<u64> = const { std::cell::Cell::new(0) });

/// One move of a walker.
pub const MOVE: usize = 60;

#[inline(always)]
pub fn count(_units: usize) {
    #[cfg(test)]
    DONE.set(DONE.get() + _units as u64);
}

/// All of it so far, in about milliseconds.
#[cfg(test)]
pub fn done_ms() -> f64 {
    DONE.get() as f64 / 1e6
}
