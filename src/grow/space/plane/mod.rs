//! The space off the lattice, where particles are discs.

mod brownian;
mod discs;
mod steps;

use super::{Environment, Fate, Occupancy, Space, Walker};
use crate::grow::Ending;
use crate::grow::math::point::Point;
use crate::grow::world::World;
use crate::settings::Settings;
use crate::settings::rules::{Walk, Walkers};
use discs::{Discs, TOUCHING};

/// In a crowd, a walker this near a particle, in units, has been grown over.
const BURIED: f64 = 0.5;

pub struct Plane {
    discs: Discs,
    is_brownian: bool,
    is_crowded: bool,
}

impl Plane {
    pub fn new(s: &Settings) -> Self {
        Plane {
            discs: Discs::new(s),
            is_brownian: s.walk == Walk::Brownian,
            is_crowded: s.walkers == Walkers::All,
        }
    }

    /// [`Space::roam`], where `motion` makes one move.
    #[inline(never)]
    fn roam_by(
        &self,
        motion: impl Fn(&Discs, &mut Walker, &mut Environment) -> Fate,
        walker: &mut Walker,
        env: &mut Environment,
        moves: &mut u32,
    ) -> Fate {
        loop {
            *moves -= 1;
            let fate = motion(&self.discs, walker, env);
            if fate != Fate::Walks || *moves == 0 || self.discs.may_touch(walker.at) {
                return fate;
            }
        }
    }
}

impl Space for Plane {
    fn place(&self, at: Point) -> (Point, Occupancy) {
        (
            at,
            if self.discs.is_covered(at) {
                Occupancy::Covered
            } else {
                Occupancy::Free
            },
        )
    }

    fn roam(&mut self, walker: &mut Walker, env: &mut Environment, moves: &mut u32) -> Fate {
        match self.is_brownian {
            true => self.roam_by(brownian::jump, walker, env, moves),
            false => self.roam_by(steps::stride, walker, env, moves),
        }
    }

    fn touch(&self, walker: &Walker, env: &mut Environment) -> Fate {
        if !self.discs.may_touch(walker.at) {
            return Fate::Walks;
        }
        let nearby = self.discs.search(walker.at);
        match nearby.offset().squared() {
            squared if self.is_crowded && squared < BURIED * BURIED => Fate::Lost,
            squared if squared <= 1.0 && env.random.chance(env.stickiness) => {
                Fate::Freezes(nearby.id)
            }
            _ => Fate::Walks,
        }
    }

    fn nearest(&self, at: Point, _: &World) -> Option<(u32, Point)> {
        let nearby = self.discs.search(at);
        (nearby.offset().length() <= TOUCHING).then_some((nearby.id, nearby.offset()))
    }

    fn add(&mut self, at: Point, id: u32, world: &World) -> Result<(), Ending> {
        Ok(self.discs.add(at, id, world)?)
    }
}
