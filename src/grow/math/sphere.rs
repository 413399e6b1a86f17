//! Where Brownian motion meets a sphere. Each law is symmetric about an axis, so a draw from it is
//! a cosine to that axis and a uniform turn around it.

use super::point::Point;
use super::random::{DIRECTION_BITS, direction};
use super::vector::Vector;

/// Three uniform numbers from one draw, to 21 bits each.
#[derive(Clone, Copy)]
pub struct Draw(pub u64);

impl Draw {
    const BITS: u32 = 21;

    #[inline(always)]
    fn share(self, nth: u32) -> f64 {
        let field = (self.0 >> (nth * Self::BITS)) as i32 & ((1 << Self::BITS) - 1);
        (f64::from(field) + 0.5) / f64::from(1 << Self::BITS)
    }

    /// Between 0 and 1, to decide by.
    #[inline(always)]
    pub fn chance(self) -> f64 {
        self.share(0)
    }

    /// Between −1 and 1, in place of [`Self::chance`].
    #[inline(always)]
    pub fn balance(self) -> f32 {
        ((self.0 as i32 | 1) << (32 - Self::BITS)) as f32 / (1_u32 << 31) as f32
    }

    /// Between −1 and 1: by Archimedes, the cosine of a uniform direction.
    #[inline(always)]
    pub fn cosine(self) -> f64 {
        2.0 * self.share(1) - 1.0
    }

    #[inline(always)]
    fn turn(self, compass: &[Point]) -> Point {
        direction(compass, (self.0 >> 32) as u32 & !0x3ff)
    }

    /// A uniform unit vector. It turns by the table alone, which serves any sphere that stays clear
    /// of the tree.
    #[inline(always)]
    pub fn direction(self, compass: &[Point]) -> Vector {
        let z = self.cosine();
        let Point { x, y } = compass[(self.0 >> (64 - DIRECTION_BITS)) as usize] * sine(z);
        Vector::new(x, y, z)
    }

    /// A unit vector at `cosine` to the unit vector `axis`, and turned uniformly around it.
    #[inline(always)]
    pub fn around(self, axis: Vector, cosine: f64, compass: &[Point]) -> Vector {
        // The reflection that takes the farther pole to the axis, which is never ill-conditioned.
        let side = 1.0_f64.copysign(axis.z);
        let Point { x, y } = self.turn(compass) * sine(cosine);
        let (at_pole, normal) = (
            Vector::new(x, y, -side * cosine),
            Vector::new(axis.x, axis.y, axis.z + side),
        );
        let along = x * normal.x + y * normal.y + at_pole.z * normal.z;
        at_pole - normal * (along / normal.z.abs())
    }
}

#[inline(always)]
pub fn sine(cosine: f64) -> f64 {
    (1.0 - cosine * cosine).max(0.0).sqrt()
}

/// The cosine at which a walker first meets a sphere, from `offset` radii along the axis inside it,
/// or, if it ever does, from 1/`offset` radii outside it. `uniform` is from −1 to 1.
///
/// By the Poisson kernel, one over the distance travelled is uniform. This form of that law stays
/// accurate near the centre.
#[inline(always)]
pub fn harmonic_cosine(offset: f64, uniform: f64) -> f64 {
    let per = 1.0 / (1.0 + offset * uniform);
    let bend = 0.5 * offset * (1.0 - offset * offset) * (1.0 - uniform * uniform);
    (uniform + offset + bend * per) * per
}

/// The cosine to the wind at which a walker leaves a sphere from its centre: the von Mises–Fisher
/// law, with density proportional to exp(`concentration` × cosine). `uniform` is from −1 to 1.
pub fn tilted_cosine(concentration: f64, uniform: f64) -> f64 {
    if concentration < 1e-9 {
        return uniform;
    }
    let share = 0.5 * (1.0 - uniform);
    1.0 + libm::log1p(share * libm::expm1(-2.0 * concentration)) / concentration
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grow::math::random::{COMPASS, draw_at};

    fn evenly() -> impl Iterator<Item = f64> {
        (0..10_000).map(|nth| (f64::from(nth) + 0.5) / 5000.0 - 1.0)
    }

    #[test]
    fn one_over_the_distance_travelled_is_uniform() {
        for offset in [-0.9, -0.2, 1e-12, 0.5, 0.999] {
            for uniform in evenly() {
                let cosine = harmonic_cosine(offset, uniform);
                let distance = (1.0 + offset * offset - 2.0 * offset * cosine).sqrt();
                let expected = (1.0 - offset * offset) / (1.0 + offset * uniform);
                assert!((distance - expected).abs() < 1e-9);
            }
        }
    }

    #[test]
    fn tilted_cosines_have_the_langevin_mean() {
        for concentration in [1e-3_f64, 0.5, 4.0, 900.0] {
            let sum: f64 = evenly().map(|at| tilted_cosine(concentration, at)).sum();
            let expected = 1.0 / concentration.tanh() - 1.0 / concentration;
            assert!((sum / 10_000.0 - expected).abs() < 1e-4, "{concentration}");
        }
    }

    #[test]
    fn directions_keep_their_cosine_to_any_axis() {
        for nth in 0..1000 {
            let [first, second] = [1, 2].map(|stream| Draw(draw_at(stream, nth)));
            let (axis, cosine) = (first.direction(&COMPASS), second.cosine());
            let turned = second.around(axis, cosine, &COMPASS);
            assert!((turned.length() - 1.0).abs() < 1e-7);
            assert!((1.0 - (turned - axis).squared() / 2.0 - cosine).abs() < 1e-7);
        }
    }
}
