//! Unit steps in any direction.

use super::discs::{Discs, TOLERANCE, to_contact};
use crate::grow::math::point::Point;
use crate::grow::math::random::Random;
use crate::grow::moves::Shape;
use crate::grow::space::{Environment, Fate, Walker};
use crate::grow::world::STEPS_TO_BLUR;

/// A jump of fewer steps than this saves nothing.
const SHORTEST_JUMP: f64 = 2.0;

/// Only a step that grazes a disc takes more pieces than this; it then ends short.
const MAX_PIECES: u32 = 64;

/// One step, or far from everything a jump that stands for many.
#[inline(always)]
pub fn stride(discs: &Discs, walker: &mut Walker, env: &mut Environment) -> Fate {
    let length = discs.diameter;
    let gap = if discs.jumps || !discs.freezes_by_touch {
        discs.gap(walker, env)
    } else {
        0.0
    };
    if discs.jumps {
        let steps = gap.min(env.room(walker.at)) / length - STEPS_TO_BLUR;
        if steps > SHORTEST_JUMP {
            walker.age += steps * steps;
            env.shape = Shape::Circle(steps * length);
            let to = walker.at + env.random.direction() * (steps * length);
            return discs.go(walker, to, env);
        }
    }
    let law = env.drift.law(walker.at, length);
    let draw = |random: &mut Random| law.draw(random) * length;
    let Some(step) = env.drift.biased(walker.at, &mut env.random, draw) else {
        return Fate::Lost;
    };
    walker.age += 1.0;
    if discs.freezes_by_touch || gap >= length {
        return discs.go(walker, walker.at + step, env);
    }
    slide(discs, walker, step / length, env)
}

/// A step that stops at the first disc in its way. It goes in pieces that clear all discs but
/// the nearest, like a ray being marched.
#[inline(never)]
fn slide(discs: &Discs, walker: &mut Walker, mut heading: Point, env: &mut Environment) -> Fate {
    let (start, mut left) = (walker.at, discs.diameter);
    for piece in 0..MAX_PIECES {
        let nearby = discs.search(walker.at);
        let offset = nearby.offset();
        if piece == 0 && offset.length() < 1.0 - 2.0 * TOLERANCE {
            // Another of the crowd froze on top of it.
            return Fate::Lost;
        }
        let to_contact = to_contact(offset, heading);
        let free = (nearby.to_others() - 1.0)
            .min(env.world.to_border(walker.at))
            .max(0.0);
        let length = to_contact.min(left).min(free + TOLERANCE);
        let (from, to) = (walker.at, walker.at + heading * length);
        let fate = discs.go(walker, to, env);
        if fate != Fate::Walks || from != to && walker.at == from {
            return fate;
        }
        if length == to_contact {
            if env.random.chance(env.stickiness) {
                return Fate::Freezes(nearby.id);
            }
            walker.at = start;
        }
        if length == to_contact || length == left {
            break;
        }
        left -= length;
        heading = env.world.heading_after(to, heading);
    }
    Fate::Walks
}
