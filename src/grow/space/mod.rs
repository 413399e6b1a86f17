//! The spaces that walkers move in: how they move there, and when they freeze.

pub mod approach;
mod lattice;
mod plane;

pub use lattice::Lattice;
pub use plane::Plane;

use super::Ending;
use super::index::Clearance;
use super::math::point::{ONE, Point};
use super::math::random::Random;
use super::trail::Shape;
use super::world::World;
use super::world::drift::Drift;
use super::world::walls::Walls;
use crate::settings::Settings;
use crate::tree::Tree;

/// Drift can pin a walker in a corner for ages. After this many moves refused by walls, it is
/// launched again.
const PATIENCE_WITH_WALLS: u16 = 2000;

#[derive(Clone, Copy)]
pub struct Walker {
    pub at: Point,
    /// Moves since launch. A jump counts as the mean number of steps that it stands for.
    pub age: f64,
    /// The level of the clearance pyramid to read first.
    level: u8,
    refusals: u16,
}

impl Walker {
    pub fn new(at: Point, level: u8) -> Self {
        Walker {
            at,
            age: 0.0,
            level,
            refusals: 0,
        }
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

/// What a new walker finds where it starts.
#[derive(PartialEq)]
pub enum Occupancy {
    Free,
    /// A frozen cell, which it may yet step off.
    Frozen,
    /// Inside a disc.
    Covered,
}

/// All that walkers meet besides the tree.
pub struct Environment {
    pub world: World,
    pub walls: Option<Walls>,
    drift: Drift,
    stickiness: f64,
    pub random: Random,
    /// The kind of the latest jump, for the trail.
    pub shape: Shape,
}

impl Environment {
    pub fn new(settings: &Settings, mut world: World, roots: &Tree, random: Random) -> Self {
        let walls = Walls::new(settings, roots);
        world.enclose(walls.as_ref().map_or(Point::ORIGIN, Walls::corner));
        let drift = Drift::new(settings, roots.unit());
        Environment {
            world,
            walls,
            drift,
            stickiness: settings.stickiness,
            random,
            shape: Shape::Step,
        }
    }

    /// The fate of a walker whose move to `to` a wall refuses; `None` if none does.
    fn refusal(&self, walker: &mut Walker, to: Point) -> Option<Fate> {
        self.walls
            .as_ref()
            .filter(|walls| walls.blocks(walker.at, to))?;
        walker.refusals += u16::from(!self.drift.is_calm());
        Some(if walker.refusals < PATIENCE_WITH_WALLS {
            Fate::Walks
        } else {
            Fate::Lost
        })
    }

    /// How far a jump from `at` may go before a border or wall would change its law.
    fn room(&self, at: Point) -> f64 {
        let room = self.world.room(at);
        room.to_stop.min(room.to_turn).min(self.room_to_walls(at))
    }

    fn room_to_walls(&self, at: Point) -> f64 {
        self.walls.as_ref().map_or(f64::MAX, |walls| walls.room(at))
    }

    /// `reach`, cut so that a jump from `at` also clears what lies across a wrapping border.
    #[inline]
    fn across_borders(&self, at: Point, reach: f64, clearance: &Clearance, level: u8) -> f64 {
        if !self.world.wraps() {
            return reach;
        }
        // The pyramid keeps a jump clear of a particle's halo, which reaches over the border too.
        const WIDEST_HALO: f64 = 17.0;
        self.world
            .twins(at, reach + WIDEST_HALO)
            .fold(reach, |reach, twin| {
                let clear = clearance.around(twin.fixed(), &mut level.clone());
                reach
                    .min(f64::from(clear) / f64::from(ONE))
                    .min(self.room_to_walls(twin))
            })
    }
}

pub trait Space: Send {
    /// The nearest place to `at` where a walker can be, and what it finds there.
    fn place(&self, at: Point) -> (Point, Occupancy);

    /// Moves the walker until something may have happened to it, counting down `moves`, which is
    /// not zero. If it still walks, [`Self::touch`] comes next.
    fn roam(&mut self, walker: &mut Walker, env: &mut Environment, moves: &mut u32) -> Fate;

    /// Whether a walker that has moved freezes by touch.
    fn touch(&self, walker: &Walker, env: &mut Environment) -> Fate;

    /// The nearest particle that one at `at` would touch or overlap, and its distance.
    fn nearest(&self, at: Point, world: &World) -> Option<(u32, f64)>;

    fn add(&mut self, at: Point, id: u32, world: &World) -> Result<(), Ending>;
}
