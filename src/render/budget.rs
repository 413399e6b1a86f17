//! A count of work, so that drawing can stop in time without reading a clock.

use std::ops::Range;

/// Work left to do, in the units of [`prices`](super::prices).
pub struct Budget(usize);

impl Budget {
    /// What one call may spend in a frame loop: about 1.2 ms, and twice that in a slow browser.
    pub const SLICE: usize = 1_200_000;

    pub fn new(units: usize) -> Self {
        Self(units)
    }

    pub fn unlimited() -> Self {
        Self(usize::MAX)
    }

    pub fn left(&self) -> usize {
        self.0
    }

    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }

    pub fn spend(&mut self, units: usize) {
        crate::work::count(units);
        self.deduct(units);
    }

    /// For work that has been counted where it was done.
    pub fn deduct(&mut self, units: usize) {
        self.0 = self.0.saturating_sub(units);
    }

    /// Pays for as many of `items` as it can at `price` each, rounding up, and returns those.
    pub fn afford(&mut self, items: Range<usize>, price: usize) -> Range<usize> {
        let count = items.len().min(self.0.div_ceil(price));
        self.spend(count.saturating_mul(price));
        items.start..items.start + count
    }
}
