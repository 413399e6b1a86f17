//! All that walkers meet besides the tree.

use super::shortcuts::Shortcuts;
use super::walker::{Fate, Walker};
use crate::grow::Ending;
use crate::grow::index::Clearance;
use crate::grow::math::point::{ONE, Point};
use crate::grow::math::random::Random;
use crate::grow::moves::Shape;
use crate::grow::world::drift::Drift;
use crate::grow::world::walls::Walls;
use crate::grow::world::{Crossing, World};
use crate::settings::Settings;
use crate::work;

/// With `fill`, a walker is lost this far from its home.
#[derive(Clone, Copy)]
pub struct Leash {
    pub home: Point,
    pub length: f64,
}

pub struct Environment {
    pub world: World,
    pub walls: Option<Walls>,
    pub(super) drift: Drift,
    pub(super) stickiness: f64,
    pub random: Random,
    pub(super) shortcuts: Option<Box<Shortcuts>>,
    /// That of the walker which is under way.
    pub leash: Option<Leash>,
    /// For a walker that is being watched: the kind of the latest jump, and the latest place from
    /// which the world carried it.
    pub shape: Shape,
    pub exit: Option<Point>,
    /// Work that was no move, such as making a table, counted in moves. It ends a call of the engine
    /// sooner, and so changes no tree.
    pub surcharge: u32,
}

impl Environment {
    pub fn new(
        settings: &Settings,
        mut world: World,
        walls: Option<Walls>,
        unit: f64,
        random: Random,
    ) -> Self {
        world.enclose(walls.as_ref().map_or(Point::ORIGIN, Walls::corner));
        let drift = Drift::new(settings, unit);
        let mut env = Environment {
            world,
            walls,
            drift,
            stickiness: settings.stickiness,
            random,
            shortcuts: None,
            leash: None,
            shape: Shape::Step,
            exit: None,
            surcharge: 0,
        };
        env.shortcuts = Shortcuts::new(settings, &env, unit);
        env
    }

    pub fn charge(&mut self, moves: u32) {
        work::count(moves as usize * work::MOVE);
        self.surcharge = self.surcharge.saturating_add(moves);
    }

    /// Fits all this to a tree that has gained a root or a particle `at` a place.
    #[inline]
    pub fn enclose(&mut self, at: Point) -> Result<(), Ending> {
        self.world.enclose(at);
        Ok(self
            .shortcuts
            .as_mut()
            .map_or(Ok(()), |shortcuts| shortcuts.add(at))?)
    }

    /// [`World::cross`].
    #[inline(always)]
    pub(super) fn cross(&mut self, to: Point) -> Crossing {
        let crossing = self.world.cross(to, &mut self.random);
        if matches!(crossing, Crossing::To(at) if at != to) {
            self.exit = Some(to);
        }
        crossing
    }

    pub fn is_on_wall(&self, at: Point) -> bool {
        self.walls.as_ref().is_some_and(|walls| walls.covers(at))
    }

    /// The fate of a walker whose move to `to` a wall refuses; `None` if none does.
    pub(super) fn refusal(&self, walker: &mut Walker, to: Point) -> Option<Fate> {
        self.walls
            .as_ref()
            .filter(|walls| walls.blocks(walker.at, to))?;
        walker.refusals += u16::from(!self.drift.is_calm());
        Some(if walker.is_patient() {
            Fate::Walks
        } else {
            Fate::Lost
        })
    }

    /// How far a jump from `at` may go before a border or wall would change its law.
    pub(super) fn room(&self, at: Point) -> f64 {
        let room = self.world.room(at);
        room.to_stop.min(room.to_turn).min(self.room_to_walls(at))
    }

    pub(super) fn room_to_walls(&self, at: Point) -> f64 {
        self.walls.as_ref().map_or(f64::MAX, |walls| walls.room(at))
    }

    /// `reach`, cut so that a jump from `at` also clears what lies across a wrapping border.
    #[inline]
    pub(super) fn across_borders(
        &self,
        at: Point,
        reach: f64,
        clearance: &Clearance,
        level: u8,
    ) -> f64 {
        if !self.world.wraps() {
            return reach;
        }
        // The pyramid keeps a jump clear of a particle's halo, which reaches over the border too.
        const WIDEST_HALO: f64 = 17.0;
        if self.world.to_border(at) > reach + WIDEST_HALO {
            return reach;
        }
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
