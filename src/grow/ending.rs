//! Why a run ended.

use std::collections::TryReserveError;
use std::fmt;

/// Why a tree stopped growing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It has all the particles that were asked for.
    Count,
    /// No free place is left for a walker to start from.
    Full,
    /// It reached the edge of its world, or where walkers start.
    Rim,
    /// Walkers no longer reach it, or no longer stick.
    Stalled,
    /// Memory ran out. The tree is whole as far as it got.
    Memory,
    /// It has filled its world or its shape, as `fill` means it to.
    Filled,
    /// With `fill`, it has run out of walkers with most of its world or shape still bare.
    Bare,
}

impl Ending {
    /// `count`, `filled`, `bare`, `full`, `rim`, `stalled` or `memory`.
    pub fn as_str(self) -> &'static str {
        match self {
            Ending::Count => "count",
            Ending::Filled => "filled",
            Ending::Bare => "bare",
            Ending::Full => "full",
            Ending::Rim => "rim",
            Ending::Stalled => "stalled",
            Ending::Memory => "memory",
        }
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.as_str())
    }
}

#[doc(hidden)]
impl From<TryReserveError> for Ending {
    fn from(_: TryReserveError) -> Self {
        Ending::Memory
    }
}
