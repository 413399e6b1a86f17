//! Walks off the lattice: Brownian motion, and unit steps in any direction.

use super::{Fate, Ground, Scene, Space, Walker};
use crate::grow::Ending;
use crate::grow::approach::{Approach, CONTACT_TOLERANCE};
use crate::grow::index::{Clearance, Metric, Neighbours};
use crate::grow::point::{ONE, Point};
use crate::grow::trail::Shape;
use crate::grow::world::{Crossing, STEPS_TO_BLUR, World};
use crate::settings::Settings;
use crate::settings::rules::{Contact, Walk, Walkers};
use crate::tree::NO_PARENT;

/// Jumps overshoot a border that ends the walk by this many diameters, or they would never cross.
const OVERSHOOT: f64 = 1.0 / 256.0;

/// The length in diameters of a Brownian walker's steps along a wall, and off a disc that did
/// not hold it.
const SHORT_STEP: f64 = 0.5;

/// How far a search for neighbours is sure to see, in units.
const SIGHT: f64 = 2.0;

/// Two discs count as touching up to here, which allows for rounding to fixed point.
const TOUCHING: f64 = 1.0 + 2.0 * CONTACT_TOLERANCE as f64;

pub(in crate::grow) struct Plane {
    clearance: Clearance,
    neighbours: Neighbours,
    /// One diameter, in units.
    diameter: f64,
    /// Makes one move.
    motion: fn(&Plane, &mut Walker, &mut Scene) -> Fate,
    freezes_by_touch: bool,
    jumps: bool,
    /// A walker this near a particle has been grown over, which happens only in a crowd.
    buried: f64,
}

/// A particle as a walker sees it.
struct Seen {
    id: u32,
    /// From the particle to the walker.
    offset: Point,
}

impl Plane {
    pub(in crate::grow) fn new(s: &Settings) -> Self {
        Plane {
            clearance: Clearance::new(Metric::Circle),
            neighbours: Neighbours::new(),
            diameter: 1.0 / s.spacing,
            motion: if s.walk == Walk::Brownian {
                Self::diffuse
            } else {
                Self::stride
            },
            freezes_by_touch: s.walk == Walk::Steps && s.contact == Contact::Touch,
            jumps: s.jumps(),
            buried: if s.walkers == Walkers::All { 0.5 } else { 0.0 },
        }
    }

    fn look(&self, at: Point) -> Seen {
        let nearby = self.neighbours.search(at.fixed());
        Seen {
            id: nearby.id,
            offset: Point::of_fixed(nearby.offset),
        }
    }

    /// The radius of a circle around the walker that clears the tree; perhaps 0 near it.
    fn gap(&self, walker: &mut Walker, scene: &Scene) -> f64 {
        let level = walker.level;
        let gap =
            f64::from(self.clearance.around(walker.at.fixed(), &mut walker.level)) / f64::from(ONE);
        scene.across_borders(walker.at, gap, &self.clearance, level)
    }

    /// One jump of Brownian motion.
    fn diffuse(&self, walker: &mut Walker, scene: &mut Scene) -> Fate {
        walker.age += 1.0;
        let short_step = SHORT_STEP * self.diameter;
        let to_border = scene.world.room(walker.at);
        let to_border = if scene.world.is_closed() {
            to_border.max(short_step)
        } else {
            to_border + OVERSHOOT * self.diameter
        };
        let room = to_border.min(scene.room_to_walls(walker.at).max(short_step));
        let mut gap = self.gap(walker, scene);
        if gap < 0.5 {
            let nearby = self.neighbours.search(walker.at.fixed());
            let offset = Point::of_fixed(nearby.offset);
            let (distance, free) = (
                offset.length(),
                f64::from(nearby.others_squared).sqrt() / f64::from(ONE) - 1.0,
            );
            gap = (distance - 1.0).min(free);
            if gap < f64::from(CONTACT_TOLERANCE) {
                return self.meet(walker, nearby.id, scene);
            }
            if scene.drift.is_calm()
                && free < room
                && free
                    < scene
                        .world
                        .to_border(walker.at)
                        .min(scene.room_to_walls(walker.at))
            {
                let mut approach = Approach::default();
                approach.set(0, &nearby, scene.random.direction());
                walker.at =
                    Point::of_fixed(walker.at.fixed()) + Point::of_fixed(approach.jump().shift(0));
                return Fate::Walks;
            }
            // A wall just across a wrapping border is no nearer than the short step allows.
            gap = gap.min(short_step.max(scene.world.to_border(walker.at)));
        }
        let radius = gap.min(room);
        scene.shape = Shape::Circle(radius);
        let to = scene.drift.exit(walker.at, radius, &mut scene.random);
        self.go(walker, to, scene)
    }

    /// A Brownian walker touches `parent`. If it does not stick, it tries a short step away.
    fn meet(&self, walker: &mut Walker, parent: u32, scene: &mut Scene) -> Fate {
        if scene.random.chance(scene.stickiness) {
            return Fate::Freezes(parent);
        }
        let to = walker.at + scene.random.direction() * (SHORT_STEP * self.diameter.min(1.0));
        let mut moved = *walker;
        let fate = self.go(&mut moved, to, scene);
        if self.look(moved.at).offset.squared() > 1.0 {
            *walker = moved;
            return fate;
        }
        Fate::Walks
    }

    /// One unit step, or far from everything a jump that stands for many.
    fn stride(&self, walker: &mut Walker, scene: &mut Scene) -> Fate {
        let gap = self.gap(walker, scene);
        if self.jumps {
            let room = gap
                .min(scene.world.room(walker.at))
                .min(scene.room_to_walls(walker.at));
            let steps = room / self.diameter - STEPS_TO_BLUR;
            if steps > 2.0 {
                walker.age += steps * steps;
                scene.shape = Shape::Circle(steps * self.diameter);
                let to = walker.at + scene.random.direction() * (steps * self.diameter);
                return self.go(walker, to, scene);
            }
        }
        let tilt = scene.drift.tilt(walker.at) * self.diameter;
        let drawn = scene.drift.biased(walker.at, &mut scene.random, |random| {
            random.tilted_direction(tilt) * self.diameter
        });
        let Some(step) = drawn else { return Fate::Lost };
        walker.age += 1.0;
        if self.freezes_by_touch || gap >= self.diameter {
            return self.go(walker, walker.at + step, scene);
        }
        self.slide(walker, step, scene)
    }

    /// A step that stops at the first disc in its way. It goes by circles that clear the tree,
    /// like a ray being marched, so that it needs only the nearest particle each time.
    fn slide(&self, walker: &mut Walker, step: Point, scene: &mut Scene) -> Fate {
        // Only a step that grazes a disc takes more; it then ends short.
        const MAX_PIECES: u32 = 64;
        let (start, heading) = (walker.at, step / self.diameter);
        let (mut aim, mut left) = (heading, self.diameter);
        if self.look(start).offset.length() < 2.0 - TOUCHING {
            return Fate::Lost;
        }
        for _ in 0..MAX_PIECES {
            let nearby = self.neighbours.search(walker.at.fixed());
            let offset = Point::of_fixed(nearby.offset);
            let free = (f64::from(nearby.others_squared).sqrt() / f64::from(ONE) - 1.0)
                .max(f64::from(CONTACT_TOLERANCE));
            let closing = -offset.dot(aim);
            let discriminant = closing * closing + 1.0 - offset.squared();
            let to_contact = if closing > 0.0 && discriminant > 0.0 {
                (closing - discriminant.sqrt()).max(0.0)
            } else {
                f64::MAX
            };
            let length = to_contact
                .min(free)
                .min(left)
                .min(scene.world.to_border(walker.at) + f64::from(CONTACT_TOLERANCE));
            let (from, to) = (walker.at, walker.at + aim * length);
            let fate = self.go(walker, to, scene);
            if fate != Fate::Walks || length > 0.0 && walker.at == from {
                return fate;
            }
            if length == to_contact {
                if scene.random.chance(scene.stickiness) {
                    return Fate::Freezes(nearby.id);
                }
                walker.at = start;
                break;
            }
            left -= length;
            if left <= 0.0 {
                break;
            }
            aim = scene.world.heading_after(to, aim);
        }
        Fate::Walks
    }

    /// Moves the walker to `to`, with all that the border and walls do to that.
    fn go(&self, walker: &mut Walker, to: Point, scene: &mut Scene) -> Fate {
        let is_short = (to - walker.at).length() <= self.diameter * 1.001;
        let (at, fate) = match scene.world.cross(to, &mut scene.random) {
            Crossing::To(at) => (at, Fate::Walks),
            Crossing::Sticks if scene.random.chance(scene.stickiness) => {
                (scene.world.exit(walker.at, to), Fate::Freezes(NO_PARENT))
            }
            Crossing::Sticks => return self.rebound(walker, to, scene),
            Crossing::Lost => return Fate::Lost,
        };
        if is_short && let Some(fate) = scene.refusal(walker, at) {
            return fate;
        }
        walker.at = at;
        fate
    }

    /// A sticky border did not hold the walker: it steps back, if nothing is in the way.
    fn rebound(&self, walker: &mut Walker, to: Point, scene: &mut Scene) -> Fate {
        let away = walker.at - to;
        let back = walker.at + away * (SHORT_STEP * self.diameter.min(1.0) / away.length());
        if scene.world.to_border(back) > 0.0
            && self.look(back).offset.squared() > 1.0
            && scene.refusal(walker, back).is_none()
        {
            walker.at = back;
        }
        Fate::Walks
    }
}

impl Space for Plane {
    fn ground(&self, at: Point) -> (Point, Ground) {
        (
            at,
            if self.look(at).offset.squared() < 1.0 {
                Ground::Covered
            } else {
                Ground::Free
            },
        )
    }

    fn roam(&mut self, walker: &mut Walker, scene: &mut Scene, moves: &mut u32) -> Fate {
        *moves -= 1;
        (self.motion)(self, walker, scene)
    }

    fn touch(&self, walker: &Walker, scene: &mut Scene) -> Fate {
        if !self.freezes_by_touch && self.buried == 0.0 {
            return Fate::Walks;
        }
        let Seen { id, offset } = self.look(walker.at);
        match offset.squared() {
            squared if squared < self.buried * self.buried => Fate::Lost,
            squared
                if self.freezes_by_touch
                    && squared <= 1.0
                    && scene.random.chance(scene.stickiness) =>
            {
                Fate::Freezes(id)
            }
            _ => Fate::Walks,
        }
    }

    fn nearest(&self, at: Point, _: &World) -> Option<(u32, f64)> {
        let Seen { id, offset } = self.look(at);
        (offset.length() <= TOUCHING).then(|| (id, offset.length()))
    }

    fn add(&mut self, at: Point, id: u32, world: &World) -> Result<(), Ending> {
        for place in world.twins(at, 3.0 * SIGHT).chain([at]) {
            self.neighbours.add(place.fixed(), id)?;
        }
        Ok(self.clearance.add(at.fixed())?)
    }
}
