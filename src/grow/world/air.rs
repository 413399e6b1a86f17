//! What a walker in three dimensions meets beside the tree: wind, and the ground.
//!
//! The ground is the plane y = 0. A walk that bounces off it is a free walk, folded upwards, among
//! the tree and its mirror image.

use crate::grow::math::point::Point;
use crate::grow::math::random::{COMPASS, Random};
use crate::grow::math::sphere::{Draw, tilted_cosine};
use crate::grow::math::vector::Vector;
use crate::settings::Settings;
use crate::settings::rules::Root;
use crate::tree::Fixed3;

/// A walk of fixed duration leaves a sphere of this many standard deviations, drift included,
/// less than once in 10⁹ times.
const DEVIATIONS: f64 = 8.0;

#[derive(Clone)]
pub struct Air {
    pub compass: &'static [Point],
    has_ground: bool,
    /// The wind's strength per unit, and where it blows to.
    wind: f64,
    downwind: Vector,
    /// Whether the wind has a part towards the ground or away, which folding would turn round.
    presses: bool,
}

impl Air {
    pub fn new(s: &Settings) -> Self {
        let has_ground = s.root == Root::Floor;
        Air {
            compass: &COMPASS,
            has_ground,
            wind: s.wind,
            downwind: Point::at_angle(s.wind_angle.to_radians()).into(),
            presses: has_ground && s.wind_angle % 180.0 != 0.0,
        }
    }

    pub fn is_calm(&self) -> bool {
        self.wind == 0.0
    }

    /// A place above the ground, and never on it, so that the centre of its cell is above it too.
    #[inline(always)]
    pub fn folded(&self, [x, y, z]: Fixed3) -> Fixed3 {
        [x, if self.has_ground { y.min(!y) } else { y }, z]
    }

    /// From `at` to the mirror image of a `particle`, if there is one.
    #[inline(always)]
    pub fn to_image(&self, at: Vector, particle: Vector) -> f64 {
        if !self.has_ground {
            return f64::MAX;
        }
        (at - Vector::new(particle.x, -particle.y, particle.z)).length()
    }

    /// Where a walker from `at` gets to without going farther than `clear`, before it is folded.
    #[inline(always)]
    pub fn jump(&self, at: Vector, clear: f64, bits: u64) -> Vector {
        if self.is_calm() {
            return at + Draw(bits).direction(self.compass) * clear;
        }
        self.drift(at, clear, bits)
    }

    #[inline(never)]
    fn drift(&self, at: Vector, clear: f64, bits: u64) -> Vector {
        let room = if self.presses { -at.y } else { f64::MAX };
        // Spheres would shrink to nothing beside the ground.
        let spread = (clear / DEVIATIONS).min((clear / self.wind / DEVIATIONS).sqrt());
        if spread > room {
            return self.walk_beside_ground(at, spread, &mut Random::new(bits));
        }
        let (draw, radius) = (Draw(bits), clear.min(room));
        let cosine = tilted_cosine(self.wind * radius, draw.cosine());
        at + draw.around(self.downwind, cosine, self.compass) * radius
    }

    /// A walk that lasts until it has this `spread` along each axis. The ground pushes it up by as
    /// much as it would have sunk in, which is the lowest point of a Brownian bridge.
    fn walk_beside_ground(&self, at: Vector, spread: f64, random: &mut Random) -> Vector {
        let (Point { x, y }, z) = (random.normals(), random.normals().x);
        let time = spread * spread;
        let to = at + Vector::new(x, y, z) * spread + self.downwind * (self.wind * time);
        let fall = to.y - at.y;
        let dip = (fall * fall - 2.0 * time * libm::log(1.0 - random.unit())).sqrt();
        let lowest = (at.y + to.y + dip) / 2.0;
        Vector::new(to.x, to.y - lowest.max(0.0), to.z)
    }
}
