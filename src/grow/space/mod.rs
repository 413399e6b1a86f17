//! The spaces that walkers move in: how they move there, and when they freeze.

pub mod approach;
mod environment;
mod lattice;
pub mod lens;
mod plane;
mod shortcuts;
mod walker;

pub use environment::{Environment, Leash};
pub use lattice::Lattice;
pub use plane::Plane;
pub use walker::{Fate, Walker};

use super::Ending;
use super::math::point::Point;
use super::world::World;

/// What a new walker finds where it starts.
#[derive(PartialEq)]
pub enum Occupancy {
    Free,
    /// A frozen cell, which it may yet step off.
    Frozen,
    /// Inside a disc.
    Covered,
}

pub trait Space: Send {
    /// The nearest place to `at` where a walker can be, and what it finds there.
    fn place(&self, at: Point) -> (Point, Occupancy);

    /// Sets the course of a walker that starts `at` a free place. False if it must be drawn again.
    fn aim(&mut self, _at: Point, _is_fed: bool, _: &mut Environment) -> bool {
        true
    }

    /// Moves the walker until something may have happened to it, counting down `moves`, which is
    /// not zero. If it still walks, [`Self::touch`] comes next.
    fn roam(&mut self, walker: &mut Walker, env: &mut Environment, moves: &mut u32) -> Fate;

    /// Whether a walker that has moved freezes by touch.
    fn touch(&self, walker: &Walker, env: &mut Environment) -> Fate;

    /// The nearest particle that one at `at` would touch or overlap, and the way from it to `at`.
    fn nearest(&self, at: Point, world: &World) -> Option<(u32, Point)>;

    fn add(&mut self, at: Point, id: u32, world: &World) -> Result<(), Ending>;
}
