//! Worlds whose walkers start on or in a circle: a disc, or the plane seen from infinity.

use super::drift::vortex;
use super::{Crossing, OVERSHOOT, STEPS_TO_BLUR};
use crate::grow::math::point::Point;
use crate::grow::math::random::Random;
use crate::settings::Settings;
use crate::settings::rules::{Launch, Walk};

/// A walker this many launch radii out is launched again, where no law returns it.
pub const LOST_RADII: f64 = 4.0;

/// Where one does, it is returned from this many.
const STRAY_RADII: f64 = 1.25;

/// With `jumps=all`, a jump may pass the radius where walkers are lost by this share of it.
const LOOSE_SHARE: f64 = 1.0 / 16.0;

/// Half the side of a square that fits in the unit circle.
const INSCRIBED: f64 = 0.7;

/// Where Brownian motion from `from` first meets the circle of `radius` around the origin, which
/// it lies outside. A Möbius map takes the `uniform` direction to the exact first-passage law.
#[inline(always)]
pub fn return_to_circle(from: Point, radius: f64, uniform: Point) -> Point {
    let inverse = from * (radius / from.squared());
    let bottom = Point::new(1.0, 0.0) + inverse.conjugate() * uniform;
    (uniform + inverse) * bottom.conjugate() * (radius / bottom.squared())
}

/// How walkers come back from afar.
#[derive(Clone, Copy, PartialEq)]
enum Return {
    Never,
    Exactly,
    /// Turned on the way by this many radians for each unit of time in logarithmic coordinates.
    Swirling(f64),
}

pub struct Circle {
    radius: f64,
    /// Beyond this radius walkers are returned or lost.
    limit: f64,
    returns: Return,
    starts_inside: bool,
    /// With `fill` they are lost at the rim itself, which a jump may pass by this much.
    overshoot: Option<f64>,
    /// From infinity, the radius is the tree's extent times the first, plus the second.
    standoff: (f64, f64),
    on_lattice: bool,
    /// Whether jumps may pass the limit by [`LOOSE_SHARE`].
    is_loose: bool,
}

impl Circle {
    pub fn new(s: &Settings, unit: f64) -> Self {
        let (returns, standoff) = match s.walk {
            _ if s.launch() != Launch::Far => (Return::Never, (0.0, s.radius / unit)),
            Walk::Straight => (Return::Never, (1.0, 2.0)),
            _ if s.bias > 0.0 || s.wind > 0.0 => (Return::Never, (2.0, 16.0 + s.spacing / unit)),
            Walk::Brownian if s.swirl != 0.0 => (Return::Swirling(vortex(s)), (1.0, 2.0)),
            _ if s.swirl != 0.0 => (Return::Never, (2.0, 16.0 + s.spacing / unit)),
            Walk::Brownian => (Return::Exactly, (1.0, 2.0)),
            Walk::Steps => (Return::Exactly, (1.0, 1.0 + STEPS_TO_BLUR / unit)),
            // The lattice's own law differs from the circle's by about 1 / (12 r²) out here.
            Walk::Grid4 | Walk::Grid8 => (Return::Exactly, (1.25, 24.0 + s.spacing)),
        };
        let (starts_inside, on_lattice) = (s.launch() == Launch::Anywhere, s.walk.is_lattice());
        Circle {
            radius: 0.0,
            limit: 0.0,
            returns,
            starts_inside,
            overshoot: s.fills().then_some(OVERSHOOT / unit),
            standoff,
            on_lattice,
            is_loose: s.takes_shortcuts(),
        }
    }

    pub fn enclose(&mut self, at: Point) {
        self.radius = self
            .radius
            .max(at.length() * self.standoff.0 + self.standoff.1);
        self.limit = self.radius
            * match self.overshoot {
                Some(_) => 1.0,
                None if self.loses_walkers() => LOST_RADII,
                None => STRAY_RADII,
            };
    }

    pub fn loses_walkers(&self) -> bool {
        self.returns == Return::Never
    }

    pub fn start(&self, random: &mut Random) -> Point {
        let share = if self.starts_inside {
            random.unit().sqrt()
        } else {
            1.0
        };
        random.direction() * (self.radius * share)
    }

    pub fn interior(&self) -> [Point; 2] {
        [-INSCRIBED, INSCRIBED].map(|side| Point::new(side, side) * self.limit)
    }

    #[inline(always)]
    pub fn cross(&self, at: Point, random: &mut Random) -> Crossing {
        match at.squared() <= self.limit * self.limit {
            true => Crossing::To(at),
            false => self.bring_back(at, random),
        }
    }

    #[inline(never)]
    fn bring_back(&self, at: Point, random: &mut Random) -> Crossing {
        match self.returns {
            Return::Never => Crossing::Lost,
            Return::Exactly => Crossing::To(return_to_circle(at, self.radius, random.direction())),
            Return::Swirling(vortex) => {
                // In logarithmic coordinates the circle is a line, met after the time `spread`².
                // The floor only spares `sincos` huge angles, which are uniform long before.
                let normals = random.normals();
                let spread = libm::log(at.length() / self.radius) / normals.x.abs().max(1e-4);
                let turn = Point::at_angle(spread * normals.y + vortex * spread * spread);
                Crossing::To(at * turn * (self.radius / at.length()))
            }
        }
    }

    /// How far a jump may go without passing where the walker would have been lost.
    pub fn room(&self, at: Point) -> f64 {
        if !self.loses_walkers() {
            return f64::MAX;
        }
        // Those about to be lost need no precision: the tree is three launch radii away.
        let slack = if self.is_loose {
            LOOSE_SHARE * self.limit
        } else {
            0.0
        };
        let to_limit = self.limit + slack - at.length();
        if self.on_lattice {
            to_limit * INSCRIBED
        } else {
            to_limit + self.overshoot.unwrap_or(self.limit / 4096.0)
        }
    }
}
