//! The exact last stretch of a Brownian walker's way to a sphere.
//!
//! Spheres alone only ever converge on one. But a ball that crosses the contact sphere at right
//! angles is its own image under inversion in it, and the other way round. So the lens that is inside
//! the ball and outside the sphere has an exit law by Kelvin's method of images: a path to a point
//! of one surface has crossed the other first with a chance that depends only on its two ends.

use crate::grow::math::point::Point;
use crate::grow::math::random::draw_at;
use crate::grow::math::sphere::{Draw, harmonic_cosine};
use crate::grow::math::vector::Vector;

/// A lens pays once its ball's radius is this many times the walker's gap.
const LEAST_GAIN: f64 = 1.2;

/// A walker at `distance` from a particle, and the ball. Its centre is on the line through both.
#[derive(Clone, Copy)]
pub struct Lens {
    distance: f64,
    center: f64,
    radius: f64,
}

impl Lens {
    /// The largest that lies within `free` of the walker, unless a plain jump would do as well.
    #[inline(always)]
    pub fn new(distance: f64, free: f64) -> Option<Self> {
        let far_side = distance + free;
        let by_far_side = 0.5 * (far_side + 1.0 / far_side);
        let by_rim = 2.0 * distance / (distance * distance + 1.0 - free * free).max(1e-3);
        let center = by_far_side.min(by_rim);
        let radius = (center * center - 1.0).max(0.0).sqrt();
        (free > 0.0 && radius > LEAST_GAIN * (distance - 1.0)).then_some(Lens {
            distance,
            center,
            radius,
        })
    }

    /// Where the walker at `offset` from the particle leaves the lens, and whether it touches there.
    #[inline(always)]
    pub fn exit(&self, offset: Vector, bits: u64, compass: &[Point]) -> (Vector, bool) {
        let &Lens {
            distance,
            center,
            radius,
        } = self;
        let (axis, along) = (offset / distance, distance - center);

        let draw = Draw(bits);
        let cosine = harmonic_cosine(along / radius, draw.cosine());
        let travel = radius * radius + along * along - 2.0 * radius * along * cosine;
        let powers = (distance * distance - 1.0) * 2.0 * radius * (radius + center * cosine);
        if !has_crossed(travel, powers, draw) {
            let to = axis * center + draw.around(axis, cosine, compass) * radius;
            return (to, false);
        }
        // It touches somewhere: where a walker in open space would, if that stays in the ball.
        let inside = 1.0 - along * along / (radius * radius);
        let mut tries = 0;
        loop {
            let draw = Draw(draw_at(bits, tries));
            let cosine = harmonic_cosine(1.0 / distance, draw.cosine());
            let travel = distance * distance + 1.0 - 2.0 * distance * cosine;
            if !has_crossed(travel, inside * 2.0 * (center * cosine - 1.0), draw) {
                return (draw.around(axis, cosine, compass), true);
            }
            tries += 1;
        }
    }
}

/// Draws whether a path has crossed a sphere. `travel` is the squared distance between its ends, and
/// `powers` the product of their powers with respect to the sphere, over its squared radius.
#[inline(always)]
fn has_crossed(travel: f64, powers: f64, draw: Draw) -> bool {
    // The chance is (travel / to_image)^1.5.
    let to_image = travel + powers.max(0.0);
    draw.chance() * draw.chance() * to_image * to_image * to_image <= travel * travel * travel
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grow::math::random::COMPASS;

    /// The mean of a harmonic function over the exits is its value at the start.
    #[test]
    fn exits_lie_on_the_lens_and_keep_harmonic_means() {
        const RUNS: u64 = 200_000;
        let pole = |at: Vector| move |to: Vector| 1.0 / (to - at).length();
        for (distance, free) in [(1.002, 0.05), (1.1, 0.3), (1.3, 1.0), (1.8, 3.0)] {
            let axis = Vector::new(0.6, 0.0, -0.8);
            let (start, lens) = (axis * distance, Lens::new(distance, free).unwrap());
            let exit = |run| lens.exit(start, draw_at(7, run), &COMPASS);
            let exits: Vec<_> = (0..RUNS).map(exit).collect();
            for &(to, touches) in &exits {
                assert!((to - start).length() <= free + 1e-6);
                assert!(to.length() > 1.0 - 1e-6 && (!touches || to.length() < 1.0 + 1e-6));
            }
            let (under, aside) = (axis * 0.9, start + Vector::new(0.0, 1.1 * free, 0.0));
            for harmonic in [Vector::default(), under, aside, axis * 9.0].map(pole) {
                let changes = exits.iter().map(|&(to, _)| harmonic(to) - harmonic(start));
                let squares: f64 = changes.clone().map(|change| change * change).sum();
                assert!(
                    changes.sum::<f64>().abs() < 4.0 * squares.sqrt(),
                    "{distance}"
                );
            }
        }
    }
}
