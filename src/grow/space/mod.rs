//! The spaces that walkers move in: how they move there, and when they freeze.

mod brownian;
mod exits;
mod lattice;
mod lawn;
mod plane;
mod squares;
mod steps;

pub(super) use lattice::Lattice;
pub(super) use plane::Plane;

use super::Ending;
use super::drift::Drift;
use super::index::Clearance;
use super::point::{ONE, Point};
use super::random::Random;
use super::trail::Shape;
use super::walls::Walls;
use super::world::World;
use crate::settings::Settings;
use crate::tree::Tree;

/// Drift can pin a walker in a corner for ages. After this many moves refused by walls, it is
/// launched again.
const PATIENCE_WITH_WALLS: u16 = 2000;

#[derive(Clone, Copy)]
pub(super) struct Walker {
    pub(super) at: Point,
    /// Moves since launch. A jump counts as the mean number of steps that it stands for.
    pub(super) age: f64,
    /// The level of the clearance pyramid to read first.
    level: u8,
    refusals: u16,
}

impl Walker {
    pub(super) fn new(at: Point, level: u8) -> Self {
        Walker {
            at,
            age: 0.0,
            level,
            refusals: 0,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Walks,
    /// It must be launched again.
    Lost,
    /// It freezes where it is, to this particle or to `NO_PARENT`.
    Freezes(u32),
}

/// What a new walker finds where it starts.
#[derive(PartialEq)]
pub(super) enum Ground {
    Free,
    /// A frozen cell, which it may yet step off.
    Frozen,
    /// Inside a disc.
    Covered,
}

/// All that walkers meet besides the tree.
pub(super) struct Scene {
    pub(super) world: World,
    pub(super) walls: Option<Walls>,
    drift: Drift,
    stickiness: f64,
    pub(super) random: Random,
    /// The kind of the latest jump, for the trail.
    pub(super) shape: Shape,
}

impl Scene {
    pub(super) fn new(settings: &Settings, mut world: World, roots: &Tree, random: Random) -> Self {
        let walls = Walls::new(settings, roots);
        world.enclose(walls.as_ref().map_or(Point::ORIGIN, Walls::corner));
        let drift = Drift::new(settings, roots.unit());
        Scene {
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

pub(super) trait Space: Send {
    /// The nearest place to `at` where a walker can be, and what it finds there.
    fn ground(&self, at: Point) -> (Point, Ground);

    /// Moves the walker until something may have happened to it, counting down `moves`, which is
    /// not zero. If it still walks, [`Self::touch`] comes next.
    fn roam(&mut self, walker: &mut Walker, scene: &mut Scene, moves: &mut u32) -> Fate;

    /// Whether a walker that has moved freezes by touch.
    fn touch(&self, walker: &Walker, scene: &mut Scene) -> Fate;

    /// The nearest particle that one at `at` would touch or overlap, and its distance.
    fn nearest(&self, at: Point, world: &World) -> Option<(u32, f64)>;

    fn add(&mut self, at: Point, id: u32, world: &World) -> Result<(), Ending>;
}
