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
    /// Makes one move.
    motion: fn(&Discs, &mut Walker, &mut Environment) -> Fate,
    is_crowded: bool,
}

impl Plane {
    pub fn new(s: &Settings) -> Self {
        Plane {
            discs: Discs::new(s),
            motion: if s.walk == Walk::Brownian {
                brownian::jump
            } else {
                steps::stride
            },
            is_crowded: s.walkers == Walkers::All,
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
        *moves -= 1;
        (self.motion)(&self.discs, walker, env)
    }

    fn touch(&self, walker: &Walker, env: &mut Environment) -> Fate {
        if !self.discs.freezes_by_touch {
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
