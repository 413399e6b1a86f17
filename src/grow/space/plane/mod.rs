//! The space off the lattice, where particles are discs.

mod brownian;
mod discs;
mod steps;
mod straight;

use super::{Environment, Fate, Occupancy, Space, Walker};
use crate::grow::Ending;
use crate::grow::math::point::Point;
use crate::grow::world::World;
use crate::settings::Settings;
use crate::settings::rules::{Walk, Walkers};
pub(super) use discs::SHORT_STEP;
use discs::{Discs, TOUCHING};
use straight::Straight;

/// In a crowd, a walker this near a particle, in units, has been grown over.
const BURIED: f64 = 0.5;

enum Motion {
    Brownian,
    Steps,
    Straight(Straight),
}

pub struct Plane {
    discs: Discs,
    motion: Motion,
    is_crowded: bool,
}

impl Plane {
    pub fn new(s: &Settings) -> Self {
        Plane {
            discs: Discs::new(s),
            motion: match s.walk {
                Walk::Brownian => Motion::Brownian,
                Walk::Straight => Motion::Straight(Straight::new(s)),
                _ => Motion::Steps,
            },
            is_crowded: s.walkers == Walkers::All,
        }
    }
}

/// [`Space::roam`], where `motion` makes one move.
#[inline(never)]
fn roam_by(
    mut motion: impl FnMut(&Discs, &mut Walker, &mut Environment) -> Fate,
    discs: &Discs,
    walker: &mut Walker,
    env: &mut Environment,
    moves: &mut u32,
) -> Fate {
    loop {
        *moves -= 1;
        let fate = motion(discs, walker, env);
        let is_due_to_stop = *moves == 0 || env.surcharge > 0;
        if fate != Fate::Walks || is_due_to_stop || discs.may_touch(walker.at) {
            return fate;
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

    fn aim(&mut self, at: Point, is_fed: bool, env: &mut Environment) -> bool {
        match &mut self.motion {
            Motion::Straight(straight) => straight.aim(at, is_fed, env),
            _ => true,
        }
    }

    fn roam(&mut self, walker: &mut Walker, env: &mut Environment, moves: &mut u32) -> Fate {
        let discs = &self.discs;
        match &mut self.motion {
            motion if env.shortcuts.is_some() => {
                let is_brownian = matches!(motion, Motion::Brownian);
                let shortcut_or_move = |discs: &Discs, walker: &mut _, env: &mut Environment| {
                    env.shortcut(walker, |walker, env| discs.gap(walker, env))
                        .unwrap_or_else(|| match is_brownian {
                            true => roam_by(brownian::jump, discs, walker, env, &mut 1),
                            false => roam_by(steps::stride, discs, walker, env, &mut 1),
                        })
                };
                roam_by(shortcut_or_move, discs, walker, env, moves)
            }
            Motion::Brownian => roam_by(brownian::jump, discs, walker, env, moves),
            Motion::Steps => roam_by(steps::stride, discs, walker, env, moves),
            Motion::Straight(straight) => {
                let fly = |discs: &_, walker: &mut _, env: &mut _| straight.fly(discs, walker, env);
                roam_by(fly, discs, walker, env, moves)
            }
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
