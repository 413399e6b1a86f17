//! Fills in a walker's jumps with Brownian motion that ends where each did.
//!
//! A jump says only where a walker first met some circle or sphere, from inside or from outside.
//! Brownian motion that is known to end at a point of it is a plain walk on circles, with each move
//! weighted by the Poisson kernel of that point (Doob's h-transform). That is an exact sample, and
//! stays within the room that the jump had. A force makes the path more direct, which a further
//! weight gives nearly. For a long jump in a gale, and for the last stretch beside a particle, a
//! Brownian bridge of the jump's mean duration stands in.

use super::path::{Folding, Leg, Path, normals};
use crate::grow::math::point::Point;
use crate::grow::math::random::{COMPASS, Random};
use crate::grow::math::sphere::Draw;
use crate::grow::math::vector::Vector;
use crate::grow::moves::{Move, Shape};
use crate::grow::world::World;
use crate::grow::world::drift::Drift;
use crate::settings::Settings;
use crate::settings::rules::{Launch, Root, Walk};
use crate::tree::{Fixed3, Tree};

/// A walker from infinity is shown from the last time that it was this many units outside the
/// launch circle, which lies too near a small tree to see anything come from it.
const LEAD_IN: f64 = 8.0;

/// In the plane a walker always comes back, but now and then from vastly far. No picture shows
/// more than this many launch radii, so the path turns round there.
const FARTHEST: f64 = 24.0;

/// A jump shorter than this, in units, or in a path of more legs than this, is a single bridge.
const SHORTEST_FILLED: f64 = 0.3;
const MOST_LEGS: usize = 40_000;

/// From this tilt across a jump, its path is too nearly straight to leave its circle.
const STRONG_TILT: f64 = 40.0;

/// A bridge beside a particle is laid round it in legs of this spread.
const FINEST_BESIDE: f64 = 0.1;

pub struct Filler {
    folding: Folding,
    drift: Drift,
    /// That of the launch circle or sphere, if walkers come from infinity.
    center: Option<Vector>,
    walk: Walk,
    is_calm: bool,
    random: Random,
    legs: Vec<Leg>,
}

impl Filler {
    pub fn new(settings: &Settings, tree: &Tree) -> Self {
        let [min, max] =
            (tree.extent(tree.roots()).bounding_box()).map(|[x, y, z]| Vector::new(x, y, z));
        let is_solid = settings.is_solid();
        let center = if is_solid {
            (min + max) / 2.0
        } else {
            Vector::default()
        };
        Self {
            folding: Folding {
                spans: World::new(settings, tree.unit()).spans().copied(),
                has_ground: is_solid && settings.root == Root::Floor,
                is_solid,
                origin: settings.center(),
                unit: tree.unit(),
            },
            drift: Drift::new(settings, tree.unit()),
            center: (settings.launch() == Launch::Far).then_some(center),
            walk: settings.walk,
            is_calm: settings.is_calm(),
            random: Random::new(0),
            legs: Vec::new(),
        }
    }

    /// The path of a walker that made these `moves`, and then came to lie at `particle`.
    pub fn path(&mut self, moves: &[Move], particle: Fixed3, is_fed: bool, seed: u64) -> Path {
        self.random = Random::new(seed);
        let center = self.center.filter(|_| !is_fed);
        if let (Some(center), Some(first)) = (center, moves.first()) {
            self.lead_in(center, first);
        }
        for (nth, made) in moves.iter().enumerate() {
            // The next move's length tells how much room there is where this one ends.
            let room = (moves.get(nth + 1)).map_or(0.0, |next| (next.exit - next.from).length());
            self.fill(made, (room / 2.0).max(FINEST_BESIDE));
        }
        if let Some(&Move { to, .. }) = moves.last() {
            // A landing rule may have moved it, even across a wrapping border.
            let particle = Vector::of_fixed(particle);
            self.push(
                to,
                if (particle - to).length() < 2.0 {
                    particle
                } else {
                    to
                },
                0.0,
            );
        }
        let mut legs = std::mem::take(&mut self.legs);
        share_out(&mut legs, center);
        let (folding, seed) = (self.folding, !seed);
        Path {
            legs,
            folding,
            seed,
        }
    }

    fn lead_in(&mut self, center: Vector, first: &Move) {
        let (start, radius) = (first.from, (first.from - center).length());
        if self.walk == Walk::Straight && first.exit != start {
            let back = (start - first.exit) / (start - first.exit).length();
            self.push(start + back * (LEAD_IN + radius / 2.0), start, 0.0);
        } else if self.is_calm {
            let far = center + self.direction() * (4.0 * (radius + LEAD_IN));
            self.wander(far, start, (center, radius), 0.5);
            let is_outside = |leg: &Leg| (leg.from - center).length() > radius + LEAD_IN;
            self.legs
                .drain(..self.legs.iter().rposition(is_outside).unwrap_or(0));
        }
    }

    /// The end of a jump is left to a bridge once it is within `tolerance`.
    fn fill(&mut self, made: &Move, tolerance: f64) {
        let &Move {
            from,
            mut exit,
            to,
            shape,
        } = made;
        let length = (exit - from).length();
        let tilt = self.drift.tilt(Point::new(from.x, from.y)).length();
        match shape {
            Shape::Step | Shape::Block(_) => self.push(from, exit, 0.0),
            Shape::Walk(spread) => self.push(from, exit, spread),
            Shape::Lens(particle) => self.skirt(from, exit, self.spread_over(length), particle),
            _ if tilt * length > STRONG_TILT => self.push(from, exit, (length / tilt).sqrt()),
            _ if length < SHORTEST_FILLED => self.push(from, exit, self.spread_over(length)),
            Shape::Circle(_) => self.wander(from, exit, (from, length), tolerance),
            Shape::Square(half) => {
                let radius = half.min(length);
                let on_circle = from + (exit - from) * (radius / length);
                self.wander(from, on_circle, (from, radius), tolerance);
                self.push(on_circle, exit, self.spread_over(length - radius));
            }
            Shape::Ball(center, radius) => {
                // The ground may have folded the jump's end up.
                let image = Vector::new(exit.x, -exit.y, exit.z);
                let miss = |at: Vector| ((at - center).length() - radius).abs();
                if self.folding.has_ground && miss(image) < miss(exit) {
                    exit = image;
                }
                self.wander(from, exit, (center, (exit - center).length()), tolerance);
            }
        }
        if let Some(center) = self.center.filter(|_| made.is_carried()) {
            self.wander(made.exit, to, (center, (to - center).length()), tolerance);
        }
    }

    /// Brownian motion from `at`, inside or outside a sphere, that first meets it at `end`.
    fn wander(
        &mut self,
        mut at: Vector,
        end: Vector,
        (center, radius): (Vector, f64),
        tolerance: f64,
    ) {
        let is_solid = self.folding.is_solid;
        // Far out of its way, a walker would be blown off and lost.
        let is_inside = (at - center).length() < radius;
        let tilt = if is_inside {
            self.drift.tilt(Point::new(at.x, at.y)).length()
        } else {
            0.0
        };
        let kernel = |at: Vector| {
            let squared = (at - end).squared();
            let power = if is_solid {
                squared * squared.sqrt()
            } else {
                squared
            };
            ((at - center).squared() - radius * radius).abs() / power
        };
        // By Harnack's inequality, halfway to the sphere the kernel is at most this many times as large.
        let most_gain = if is_solid { 6.0 } else { 3.0 };
        let farthest = (FARTHEST * radius).max(2.0 * (at - center).length());
        let tolerance = tolerance.min(radius / 4.0);
        while (end - at).length() > tolerance && self.legs.len() < MOST_LEGS {
            let reach = (((at - center).length() - radius).abs() / 2.0).min(1.0 / tilt);
            if reach < 1e-6 {
                break;
            }
            let next = at + self.direction() * reach;
            let detour = reach + (end - next).length() - (end - at).length();
            let weight = kernel(next) * libm::exp(-tilt * detour);
            let is_taken = weight > most_gain * kernel(at) * self.random.unit();
            if is_taken && (next - center).length() < farthest {
                self.push(at, next, self.spread_over(reach));
                at = next;
            }
        }
        self.push(at, end, self.spread_over((end - at).length()));
    }

    /// A bridge that bounces off the sphere on which it would touch `particle`.
    fn skirt(&mut self, from: Vector, to: Vector, spread: f64, particle: Vector) {
        if spread < FINEST_BESIDE || self.legs.len() >= MOST_LEGS {
            return self.push(from, to, spread);
        }
        let noise = normals(self.random.bits(), self.folding.is_solid) * (spread / 2.0);
        let offset = (from + to) * 0.5 + noise - particle;
        let distance = offset.length().max(1e-9);
        let middle = particle + offset * ((1.0 + (distance - 1.0).abs()) / distance);
        let spread = spread * std::f64::consts::FRAC_1_SQRT_2;
        self.skirt(from, middle, spread, particle);
        self.skirt(middle, to, spread, particle);
    }

    /// The spread along each axis, over the mean time that it takes to go so far.
    fn spread_over(&self, distance: f64) -> f64 {
        distance / if self.folding.is_solid { 3.0_f64 } else { 2.0 }.sqrt()
    }

    fn direction(&mut self) -> Vector {
        match self.folding.is_solid {
            true => Draw(self.random.bits()).direction(&COMPASS),
            false => self.random.direction().into(),
        }
    }

    fn push(&mut self, from: Vector, to: Vector, spread: f64) {
        crate::work::count(3 * crate::work::MOVE);
        self.legs.push(Leg {
            from,
            to,
            spread,
            share: 0.0,
        });
    }
}

/// Gives each leg its share of the time in which a path is shown. In true time the last approach
/// would be over in an instant, and a far excursion, out of the picture, would take nearly all.
fn share_out(legs: &mut [Leg], center: Option<Vector>) {
    let distance = |leg: &Leg| center.map_or(0.0, |center| (leg.to - center).length());
    let sight = 1.25 * legs.first().map_or(0.0, distance);
    let mut sum = 0.0;
    for leg in legs.iter_mut() {
        let size = (leg.to - leg.from).length().max(leg.spread);
        let weight = if leg.spread > 0.0 {
            size * size.sqrt().sqrt()
        } else {
            size
        };
        sum += if distance(leg) > sight {
            weight.min(sight) / 20.0
        } else {
            weight
        } + 1e-9;
        leg.share = sum;
    }
    legs.iter_mut().for_each(|leg| leg.share /= sum);
}
