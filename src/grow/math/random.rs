//! Random draws, each mapped by us from the raw bits of a named generator.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

use super::point::Point;

/// Directions in the table, as a power of two. A mean over `n` points of a circle is exact for
/// all harmonics below `n`, so the table alone serves any circle that stays clear of the tree.
pub const DIRECTION_BITS: u32 = 10;
pub const DIRECTIONS: usize = 1 << DIRECTION_BITS;

/// Evenly spread unit vectors.
pub static COMPASS: LazyLock<Vec<Point>> = LazyLock::new(|| {
    let turn = |index: usize| (index as f64 + 0.5) / DIRECTIONS as f64;
    (0..DIRECTIONS)
        .map(|index| Point::at_angle(TAU * turn(index)))
        .collect()
});

/// One of 2³² evenly spread unit vectors: a table entry, turned by the remaining bits.
/// Its angle and length are right to 10⁻⁸.
#[inline]
pub fn direction(compass: &[Point], bits: u32) -> Point {
    const RADIANS_PER_BIT: f64 = TAU / (1_u64 << (32 + DIRECTION_BITS)) as f64;
    let turn = f64::from((bits << DIRECTION_BITS) as i32) * RADIANS_PER_BIT;
    compass[(bits >> (32 - DIRECTION_BITS)) as usize] * Point::new(1.0 - 0.5 * turn * turn, turn)
}

/// Draw number `index` of the SplitMix64 stream that starts at `start`, without the draws before.
#[inline]
pub fn draw_at(start: u64, index: u64) -> u64 {
    const SPLITMIX_INCREMENT: u64 = 0x9e37_79b9_7f4a_7c15;
    SplitMix64::seed_from_u64(start.wrapping_add(index.wrapping_mul(SPLITMIX_INCREMENT))).next_u64()
}

const DIGITS_PER_DRAW: u32 = 10;

/// Takes the first digit off a 60-bit fraction.
#[inline(always)]
fn split_digit(fraction: &mut u64, base: u64) -> usize {
    let scaled = *fraction * base;
    *fraction = scaled & (u64::MAX >> 4);
    (scaled >> 60) as usize
}

/// One stream of draws, taken in order.
pub struct Random {
    generator: Xoshiro256PlusPlus,
    compass: &'static [Point],
    /// What is left of the draw that [`Self::digit`] is taking apart, as a 60-bit fraction.
    fraction: u64,
    digits_left: u32,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        let words = [0, 1, 2, 3].map(|index| draw_at(seed, index).to_le_bytes());
        Random {
            generator: Xoshiro256PlusPlus::from_seed(bytemuck::cast(words)),
            compass: &COMPASS,
            fraction: 0,
            digits_left: 0,
        }
    }

    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.generator.next_u64()
    }

    /// Uniform on [0, 1).
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as i64 as f64 / (1_u64 << 53) as f64
    }

    /// True with this probability. A certainty costs no draw.
    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        probability >= 1.0 || self.unit() < probability
    }

    /// [`Self::chance`] of exp(`power`), which two terms of its series nearly always settle.
    #[inline]
    pub fn chance_of_exp(&mut self, power: f64) -> bool {
        const ROUNDING: f64 = 1e-12;
        if power > -ROUNDING {
            return power == 0.0 || self.chance(libm::exp(power));
        }
        let (draw, least) = (self.unit(), 1.0 + power);
        draw < least - ROUNDING
            || draw < least + 0.5 * power * power + ROUNDING && draw < libm::exp(power)
    }

    /// Uniform below `base`, which is at most 16. One draw gives ten digits, and for base 9 every
    /// sequence of ten has its probability to within 4 parts in 10⁹.
    #[inline]
    pub fn digit(&mut self, base: u64) -> usize {
        if self.digits_left == 0 {
            (self.fraction, self.digits_left) = (self.bits() >> 4, DIGITS_PER_DRAW);
        }
        self.digits_left -= 1;
        split_digit(&mut self.fraction, base)
    }

    /// Draws as [`Self::digit`] does until one `is_wanted`, and counts down `most` for each other.
    #[inline(always)]
    pub fn find_digit(
        &mut self,
        base: u64,
        most: &mut u32,
        mut is_wanted: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        while *most > 0 {
            // Whole draws go through an unrolled loop that keeps no counts.
            while self.digits_left == 0 && *most > DIGITS_PER_DRAW {
                let mut fraction = self.bits() >> 4;
                for taken in 0..DIGITS_PER_DRAW {
                    let digit = split_digit(&mut fraction, base);
                    if is_wanted(digit) {
                        (self.fraction, self.digits_left) = (fraction, DIGITS_PER_DRAW - 1 - taken);
                        *most -= taken;
                        return Some(digit);
                    }
                }
                *most -= DIGITS_PER_DRAW;
            }
            let digit = self.digit(base);
            if is_wanted(digit) {
                return Some(digit);
            }
            *most -= 1;
        }
        None
    }

    #[inline(always)]
    pub fn direction(&mut self) -> Point {
        direction(self.compass, (self.bits() >> 32) as u32)
    }

    /// Two independent standard normal numbers (Box and Muller).
    pub fn normals(&mut self) -> Point {
        self.direction() * (-2.0 * libm::log(1.0 - self.unit())).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chance_by_its_logarithm_takes_the_same_draws_to_the_same_end() {
        let [mut quick, mut plain, mut powers] = [3, 3, 4].map(Random::new);
        for _ in 0..200_000 {
            let power = 1e-17 - libm::exp(3.0 - 45.0 * powers.unit().powi(3));
            assert_eq!(quick.chance_of_exp(power), plain.chance(libm::exp(power)));
        }
    }

    #[test]
    fn draws_by_index_equal_the_stream() {
        let mut stream = SplitMix64::seed_from_u64(5);
        for index in 0..100 {
            assert_eq!(draw_at(5, index), stream.next_u64());
        }
    }
}
