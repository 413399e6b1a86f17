//! The space off the lattice, where particles are discs.

mod brownian;
mod steps;

use super::approach::CONTACT_TOLERANCE;
use super::{Environment, Fate, Occupancy, Space, Walker};
use crate::grow::Ending;
use crate::grow::index::{Clearance, Metric, Nearby, Neighbours};
use crate::grow::math::point::{ONE, Point};
use crate::grow::world::{Crossing, World};
use crate::settings::Settings;
use crate::settings::rules::{Contact, Walk, Walkers};
use crate::tree::NO_PARENT;

/// The length in diameters of a Brownian walker's steps along a wall, and off what did not hold it.
pub const SHORT_STEP: f64 = 0.5;

/// The farthest that a search for neighbours sees, in units.
const SIGHT: f64 = 6.0;

/// Two discs count as touching up to here, which allows for rounding to fixed point.
const TOUCHING: f64 = 1.0 + 2.0 * CONTACT_TOLERANCE as f64;

/// In a crowd, a walker this near a particle, in units, has been grown over.
const BURIED: f64 = 0.5;

pub struct Plane {
    clearance: Clearance,
    neighbours: Neighbours,
    /// Makes one move.
    motion: fn(&Plane, &mut Walker, &mut Environment) -> Fate,
    is_crowded: bool,
    /// One diameter, in units.
    pub diameter: f64,
    /// Whether contact is tested after each move, rather than along it.
    pub freezes_by_touch: bool,
    pub jumps: bool,
}

impl Plane {
    pub fn new(s: &Settings) -> Self {
        Plane {
            clearance: Clearance::new(Metric::Circle),
            neighbours: Neighbours::new(),
            motion: if s.walk == Walk::Brownian {
                brownian::jump
            } else {
                steps::stride
            },
            is_crowded: s.walkers == Walkers::All,
            diameter: 1.0 / s.spacing,
            freezes_by_touch: s.walk == Walk::Steps && s.contact == Contact::Touch,
            jumps: s.jumps(),
        }
    }

    #[inline(never)]
    pub fn search(&self, at: Point) -> Nearby {
        self.neighbours.search(at.fixed())
    }

    pub fn is_covered(&self, at: Point) -> bool {
        self.search(at).offset().squared() < 1.0
    }

    /// The radius of a circle around the walker that clears the tree; perhaps 0 near it.
    pub fn gap(&self, walker: &mut Walker, env: &Environment) -> f64 {
        let level = walker.level;
        let gap = self.clearance.around(walker.at.fixed(), &mut walker.level);
        env.across_borders(
            walker.at,
            f64::from(gap) / f64::from(ONE),
            &self.clearance,
            level,
        )
    }

    /// Moves the walker to `to`, with all that the border and walls do to that.
    pub fn go(&self, walker: &mut Walker, to: Point, env: &mut Environment) -> Fate {
        let (at, fate) = match env.world.cross(to, &mut env.random) {
            Crossing::To(at) => (at, Fate::Walks),
            Crossing::Sticks if env.random.chance(env.stickiness) => {
                (env.world.exit(walker.at, to), Fate::Freezes(NO_PARENT))
            }
            Crossing::Sticks => return self.rebound(walker, to, env),
            Crossing::Lost => return Fate::Lost,
        };
        // Longer moves are jumps, which keep clear of walls.
        let is_step = (to - walker.at).squared() <= TOUCHING * self.diameter * self.diameter;
        if is_step && let Some(fate) = env.refusal(walker, at) {
            return fate;
        }
        walker.at = at;
        fate
    }

    /// Never long enough to pass through a disc.
    pub fn rebound_length(&self) -> f64 {
        SHORT_STEP * self.diameter.min(1.0)
    }

    /// A sticky border did not hold the walker: it steps back, if nothing is in the way.
    fn rebound(&self, walker: &mut Walker, to: Point, env: &mut Environment) -> Fate {
        let away = walker.at - to;
        let back = walker.at + away * (self.rebound_length() / away.length());
        let is_free = env.world.to_border(back) > 0.0 && !self.is_covered(back);
        if is_free && env.refusal(walker, back).is_none() {
            walker.at = back;
        }
        Fate::Walks
    }
}

impl Space for Plane {
    fn place(&self, at: Point) -> (Point, Occupancy) {
        (
            at,
            if self.is_covered(at) {
                Occupancy::Covered
            } else {
                Occupancy::Free
            },
        )
    }

    fn roam(&mut self, walker: &mut Walker, env: &mut Environment, moves: &mut u32) -> Fate {
        *moves -= 1;
        (self.motion)(self, walker, env)
    }

    fn touch(&self, walker: &Walker, env: &mut Environment) -> Fate {
        if !self.freezes_by_touch {
            return Fate::Walks;
        }
        let nearby = self.search(walker.at);
        match nearby.offset().squared() {
            squared if self.is_crowded && squared < BURIED * BURIED => Fate::Lost,
            squared if squared <= 1.0 && env.random.chance(env.stickiness) => {
                Fate::Freezes(nearby.id)
            }
            _ => Fate::Walks,
        }
    }

    fn nearest(&self, at: Point, _: &World) -> Option<(u32, f64)> {
        let nearby = self.search(at);
        let distance = nearby.offset().length();
        (distance <= TOUCHING).then_some((nearby.id, distance))
    }

    fn add(&mut self, at: Point, id: u32, world: &World) -> Result<(), Ending> {
        for place in world.twins(at, SIGHT).chain([at]) {
            self.neighbours.add(place.fixed(), id)?;
        }
        Ok(self.clearance.add(at.fixed())?)
    }
}
