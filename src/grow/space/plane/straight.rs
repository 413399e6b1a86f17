//! Ballistic walkers, which fly in straight lines.

use super::discs::{Discs, NEAR_GAP, SHORT_STEP, TOLERANCE, to_contact};
use crate::grow::math::point::Point;
use crate::grow::space::{Environment, Fate, Walker};
use crate::settings::Settings;
use crate::settings::rules::Launch;

/// In a box that bounces or wraps, a line may never meet the tree. It is given up after this many moves.
const MOST_MOVES: f64 = 100_000.0;

/// The course of the one walker that is under way.
pub struct Straight {
    heading: Point,
    /// The one heading of all walkers, if there is wind.
    rain: Option<Point>,
    is_from_afar: bool,
}

impl Straight {
    pub fn new(s: &Settings) -> Self {
        Self {
            heading: Point::ORIGIN,
            rain: (s.wind > 0.0).then(|| Point::at_angle(s.wind_angle.to_radians())),
            is_from_afar: s.launch == Launch::Far,
        }
    }

    /// Gives a new walker its heading. False if it must be drawn again.
    pub fn aim(&mut self, at: Point, is_fed: bool, env: &mut Environment) -> bool {
        self.heading = self.rain.unwrap_or_else(|| env.random.direction());
        // Lines that are all equally likely enter the launch circle in proportion to this cosine.
        is_fed || !self.is_from_afar || env.random.chance(-at.dot(self.heading) / at.length())
    }

    /// Flies as far as is surely clear, or up to the nearest disc.
    #[inline(always)]
    pub fn fly(&mut self, discs: &Discs, walker: &mut Walker, env: &mut Environment) -> Fate {
        walker.age += 1.0;
        if walker.age > MOST_MOVES {
            return Fate::Lost;
        }
        let (from, mut length) = (walker.at, discs.gap(walker, env));
        if length < NEAR_GAP {
            let nearby = discs.search(from);
            let to_contact = to_contact(nearby.offset(), self.heading);
            if to_contact < TOLERANCE {
                return self.meet(nearby.id, nearby.offset(), env);
            }
            length = to_contact.min((nearby.to_others() - 1.0).max(0.0) + TOLERANCE);
        }
        let to_walls = env.room_to_walls(from).max(SHORT_STEP * discs.diameter);
        let mut to = from + self.heading * length.min(to_walls);
        if env.world.to_border(to) < 0.0 {
            to = env.world.exit(from, to) + self.heading * TOLERANCE;
        }
        self.heading = env.world.heading_after(to, self.heading);
        match discs.go(walker, to, env) {
            // A wall is in its way.
            Fate::Walks if walker.at == from => Fate::Lost,
            fate => fate,
        }
    }

    /// A walker that does not stick glances off, as a ball does.
    fn meet(&mut self, parent: u32, normal: Point, env: &mut Environment) -> Fate {
        if env.random.chance(env.stickiness) {
            return Fate::Freezes(parent);
        }
        self.heading = self.heading - normal * (2.0 * self.heading.dot(normal) / normal.squared());
        Fate::Walks
    }
}
