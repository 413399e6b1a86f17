//! A walker that moves through a space, and what can become of it.

use crate::grow::math::point::Point;

/// Drift can pin a walker in a corner for ages. After this many moves refused by walls, it is
/// launched again.
const PATIENCE_WITH_WALLS: u16 = 2000;

#[derive(Clone, Copy)]
pub struct Walker {
    pub at: Point,
    /// Moves since launch. A jump counts as the mean number of steps that it stands for.
    pub age: f64,
    /// The level of the clearance pyramid to read first.
    pub(super) level: u8,
    pub(super) refusals: u16,
    /// Single steps to take before it looks for a shortcut again.
    pub(super) steps_due: u8,
}

impl Walker {
    pub fn new(at: Point, level: u8) -> Self {
        Walker {
            at,
            age: 0.0,
            level,
            refusals: 0,
            steps_due: 0,
        }
    }

    pub(super) fn is_patient(&self) -> bool {
        self.refusals < PATIENCE_WITH_WALLS
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Walks,
    /// It must be launched again.
    Lost,
    /// It freezes where it is, to this particle or to `NO_PARENT`.
    Freezes(u32),
}
