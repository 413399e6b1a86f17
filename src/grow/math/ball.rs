//! A Brownian walker's way out of a ball, from anywhere inside it.
//!
//! By Malmheden's theorem, it leaves as a walk along a uniformly random chord through its place
//! would: by either end, with a chance in proportion to the distance to the other. So a whole cell
//! can share the largest ball around its centre, which halves the number of jumps.

use wide::f32x4;

use crate::grow::math::random::{COMPASS, DIRECTION_BITS, DIRECTIONS};
use crate::grow::math::sphere::{Draw, sine};

/// Lengths are in any one unit.
#[derive(Clone, Copy)]
pub struct Ball {
    pub radius: f32,
    /// From the centre to the walker. The last lane is 0.
    pub offset: f32x4,
}

#[inline(always)]
fn dot(a: f32x4, b: f32x4) -> f32 {
    let [x, y, z, _] = (a * b).to_array();
    x + y + z
}

impl Ball {
    /// The mean square of the way out. It is negative if the walker is not inside.
    #[inline(always)]
    pub fn room(&self) -> f32 {
        self.radius * self.radius - dot(self.offset, self.offset)
    }

    /// From the walker to the surface.
    pub fn gap(&self) -> f32 {
        self.radius - dot(self.offset, self.offset).sqrt()
    }

    /// From the walker to where it leaves; nothing if it is not inside.
    #[inline(always)]
    pub fn exit(&self, globe: &Globe, draw: Draw) -> f32x4 {
        let (direction, room) = (globe.direction(draw), self.room());
        let past_middle = dot(self.offset, direction);
        let half_chord = (past_middle * past_middle + room).abs().sqrt();
        let side = past_middle - half_chord * draw.balance();
        let way = half_chord.copysign(side) - past_middle;
        (direction * f32x4::splat(way)) & f32x4::splat(room).simd_gt(0.0)
    }
}

/// Unit vectors at evenly spread longitudes and heights. A mean over them is right to about 10⁻⁶,
/// which is finer than positions are.
pub struct Globe {
    /// Cosines and sines.
    longitudes: [[f32; 2]; DIRECTIONS],
    latitudes: [[f32; 2]; DIRECTIONS],
}

impl Globe {
    pub fn new() -> Box<Self> {
        let latitude = |nth: usize| {
            let z = (2 * nth + 1) as f64 / DIRECTIONS as f64 - 1.0;
            [sine(z) as f32, z as f32]
        };
        Box::new(Globe {
            longitudes: std::array::from_fn(|nth| [COMPASS[nth].x as f32, COMPASS[nth].y as f32]),
            latitudes: std::array::from_fn(latitude),
        })
    }

    #[inline(always)]
    fn direction(&self, Draw(bits): Draw) -> f32x4 {
        let [x, y] = self.longitudes[(bits >> (64 - DIRECTION_BITS)) as usize];
        let [ring, z] = self.latitudes[(bits >> 32) as usize % DIRECTIONS];
        f32x4::from([x, y, 1.0, 0.0]) * f32x4::from([ring, ring, z, z])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grow::math::random::draw_at;

    /// The mean of a harmonic function over the exits is its value at the start.
    #[test]
    fn exits_lie_on_the_sphere_and_keep_harmonic_means() {
        let (globe, length) = (Globe::new(), |way: f32x4| f64::from(dot(way, way).sqrt()));
        for start in [[0.0; 4], [0.3, -0.2, 0.5, 0.0], [0.0, 0.05, -0.95, 0.0]] {
            let ball = Ball {
                radius: 1.0,
                offset: start.into(),
            };
            let exit = |run| ball.offset + ball.exit(&globe, Draw(draw_at(3, run)));
            let exits: Vec<f32x4> = (0..200_000).map(exit).collect();
            assert!(exits.iter().all(|&to| (length(to) - 1.0).abs() < 1e-5));
            for pole in [
                [1.1, 0.0, 0.0, 0.0],
                [0.0, 0.0, -1.1, 0.0],
                [2.0, 1.0, 2.0, 0.0],
            ] {
                let harmonic = |at: f32x4| 1.0 / length(at - f32x4::from(pole));
                let changes = exits.iter().map(|&to| harmonic(to) - harmonic(ball.offset));
                let squares: f64 = changes.clone().map(|change| change * change).sum();
                assert!(changes.sum::<f64>().abs() < 4.0 * squares.sqrt());
            }
        }
    }

    #[test]
    fn a_walker_outside_stays() {
        let ball = Ball {
            radius: 0.5,
            offset: [0.6, 0.0, 0.1, 0.0].into(),
        };
        assert_eq!(ball.exit(&Globe::new(), Draw(draw_at(1, 1))), f32x4::ZERO);
    }
}
