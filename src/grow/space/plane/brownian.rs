//! Brownian motion in any world, one jump at a time.

use super::discs::{Discs, NEAR_GAP, SHORT_STEP, TOLERANCE};
use crate::grow::math::point::Point;
use crate::grow::moves::Shape;
use crate::grow::space::approach::Approach;
use crate::grow::space::{Environment, Fate, Walker};
use crate::grow::world::OVERSHOOT;

/// A walk of fixed duration leaves a circle of this many standard deviations, drift included,
/// less than once in 10¹⁰ times.
const DEVIATIONS: f64 = 8.0;

#[inline(always)]
pub fn jump(discs: &Discs, walker: &mut Walker, env: &mut Environment) -> Fate {
    walker.age += 1.0;
    let short_step = SHORT_STEP * discs.diameter;
    let mut room = env.world.room(walker.at);
    if let Some(leash) = env.leash {
        let slack = leash.length - env.world.distance(leash.home, walker.at);
        if slack <= 0.0 {
            return Fate::Lost;
        }
        room.to_stop = room.to_stop.min(slack + OVERSHOOT * discs.diameter);
    }
    let to_walls = env.room_to_walls(walker.at);
    let mut gap = discs.gap(walker, env);
    if gap < NEAR_GAP {
        let nearby = discs.search(walker.at);
        let free = nearby.to_others() - 1.0;
        gap = (nearby.offset().length() - 1.0).min(free);
        if gap < TOLERANCE {
            return meet(discs, walker, nearby.id, env);
        }
        let to_border = env.world.to_border(walker.at);
        if env.drift.is_calm() && free < to_border.min(to_walls).min(room.to_stop) {
            env.shape = Shape::Lens((walker.at - nearby.offset()).into());
            let mut approach = Approach::default();
            approach.set(0, &nearby, env.random.direction());
            walker.at =
                Point::of_fixed(walker.at.fixed()) + Point::of_fixed(approach.jump().shift(0));
            return Fate::Walks;
        }
        // There may be a wall just across a wrapping border.
        gap = gap.min(to_border.max(short_step));
    }
    let clear = gap.min(room.to_stop).min(to_walls.max(short_step));

    // Circles would shrink to nothing beside a border that drift bounces off. Wind has an exact
    // law there for a walk of fixed duration; swirl makes do with short steps.
    if room.to_turn < clear && !env.drift.curls() {
        let reach = clear.min(env.world.narrowness() / 2.0);
        let spread = (reach / DEVIATIONS).min(1.0 / env.drift.wind.length());
        if spread > room.to_turn && clear > short_step {
            let free =
                walker.at + env.random.normals() * spread + env.drift.wind * (spread * spread);
            let to = env
                .world
                .pushed_in(walker.at, free, spread, &mut env.random);
            env.shape = Shape::Walk(spread);
            return discs.go(walker, to, env);
        }
    }
    let radius = clear.min(room.to_turn.max(short_step));
    env.shape = Shape::Circle(radius);
    let to = env.drift.exit(walker.at, radius, &mut env.random);
    discs.go(walker, to, env)
}

/// The walker touches `parent`. If it does not stick, it tries a short step away.
fn meet(discs: &Discs, walker: &mut Walker, parent: u32, env: &mut Environment) -> Fate {
    if env.random.chance(env.stickiness) {
        return Fate::Freezes(parent);
    }
    let to = walker.at + env.random.direction() * discs.rebound_length();
    let mut moved = *walker;
    let fate = discs.go(&mut moved, to, env);
    if discs.is_covered(moved.at) {
        return Fate::Walks;
    }
    *walker = moved;
    fate
}
