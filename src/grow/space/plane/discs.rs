//! The frozen discs, and what any move off the lattice has to ask about them.

use std::collections::TryReserveError;

use crate::grow::index::{Clearance, Metric, Nearby, Neighbours};
use crate::grow::math::point::{ONE, Point};
use crate::grow::space::approach::CONTACT_TOLERANCE;
use crate::grow::space::{Environment, Fate, Walker};
use crate::grow::world::{Crossing, World};
use crate::settings::Settings;
use crate::settings::rules::{Contact, Walk};
use crate::tree::NO_PARENT;

/// The length in diameters of a Brownian walker's steps along a wall, and off what did not hold it.
pub const SHORT_STEP: f64 = 0.5;

/// The farthest that a search for neighbours sees, in units.
const SIGHT: f64 = 6.0;

/// With less clearance than this from the pyramid, in units, a walker looks at single particles.
pub const NEAR_GAP: f64 = 0.5;

/// A walker this near to contact, in units, has made it.
pub const TOLERANCE: f64 = CONTACT_TOLERANCE as f64;

/// Two discs count as touching up to here, which allows for rounding to fixed point.
pub const TOUCHING: f64 = 1.0 + 2.0 * TOLERANCE;

pub struct Discs {
    clearance: Clearance,
    neighbours: Neighbours,
    /// The corners of a rectangle beyond which nothing touches a disc.
    reach: [Point; 2],
    /// One diameter, in units.
    pub diameter: f64,
    /// Whether contact is tested after each move, rather than along it.
    pub freezes_by_touch: bool,
    pub jumps: bool,
}

impl Discs {
    pub fn new(s: &Settings) -> Self {
        Discs {
            clearance: Clearance::new(Metric::Circle),
            neighbours: Neighbours::new(),
            reach: [f64::MAX, f64::MIN].map(|side| Point::new(side, side)),
            diameter: 1.0 / s.spacing,
            freezes_by_touch: s.walk == Walk::Steps && s.contact == Contact::Touch,
            jumps: s.jumps(),
        }
    }

    pub fn add(&mut self, at: Point, id: u32, world: &World) -> Result<(), TryReserveError> {
        for place in world.twins(at, SIGHT).chain([at]) {
            self.neighbours.add(place.fixed(), id)?;
            let [min, max] = self.reach;
            self.reach = [
                Point::new(min.x.min(place.x - TOUCHING), min.y.min(place.y - TOUCHING)),
                Point::new(max.x.max(place.x + TOUCHING), max.y.max(place.y + TOUCHING)),
            ];
        }
        self.clearance.add(at.fixed())
    }

    /// False if a walker that ends a move at `at` surely does not freeze for that. It costs far less
    /// than a search, and under a force most steps are far from the tree.
    #[inline(always)]
    pub fn may_touch(&self, at: Point) -> bool {
        let [min, max] = self.reach;
        self.freezes_by_touch
            && (min.x < at.x) & (at.x < max.x) & (min.y < at.y) & (at.y < max.y)
            && !self.neighbours.window(at.fixed()).is_empty()
    }

    pub fn search(&self, at: Point) -> Nearby {
        self.neighbours.search(at.fixed())
    }

    pub fn is_covered(&self, at: Point) -> bool {
        self.search(at).offset().squared() < 1.0
    }

    /// The radius of a circle around the walker that clears the tree; perhaps 0 near it.
    #[inline(always)]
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
    #[inline(always)]
    pub fn go(&self, walker: &mut Walker, to: Point, env: &mut Environment) -> Fate {
        let (at, fate) = match env.cross(to) {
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
    #[cold]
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

/// How far a walker at `offset` from a particle can go along `heading` before they touch.
#[inline(always)]
pub fn to_contact(offset: Point, heading: Point) -> f64 {
    let closing = -offset.dot(heading);
    let discriminant = closing * closing + 1.0 - offset.squared();
    if closing > 0.0 && discriminant > 0.0 {
        (closing - discriminant.sqrt()).max(0.0)
    } else {
        f64::MAX
    }
}
