//! The exact last stretch of a Brownian walker's way to a disc.
//!
//! Circles alone only ever converge on a disc. But a circle that crosses the disc's contact
//! circle at right angles cuts off a lens, which Möbius maps and one squaring turn into a half
//! plane. Brownian motion is conformally invariant and leaves a half plane by the Cauchy law, so
//! one draw takes the walker either onto the disc or out to the lens's other side.

use bytemuck::cast;
use wide::{f32x4, i32x4};

use crate::grow::index::Nearby;
use crate::grow::math::point::{ONE, Point};
use crate::tree::Fixed;

/// A walker this near to contact, in units, is put on it. It is twice the grid of positions;
/// only walkers deep in a crevice come so near without landing exactly.
pub const CONTACT_TOLERANCE: f32 = 2.0 / ONE as f32;

/// Walkers handled at once.
pub const LANES: usize = 4;

/// Up to four walkers near the tree.
#[derive(Clone, Copy, Default)]
pub struct Approach {
    offset: [[i32; LANES]; 2],
    others_squared: [i32; LANES],
    direction: [[f32; LANES]; 2],
}

/// Where they got to.
pub struct Arrival {
    shift: [[i32; LANES]; 2],
    touches: u32,
    far: u32,
}

impl Approach {
    /// `direction` is a uniformly random unit vector.
    #[inline(always)]
    pub fn set(&mut self, lane: usize, nearby: &Nearby, direction: Point) {
        [self.offset[0][lane], self.offset[1][lane]] = nearby.offset;
        self.others_squared[lane] = nearby.others_squared;
        [self.direction[0][lane], self.direction[1][lane]] =
            [direction.x as f32, direction.y as f32];
    }

    #[inline(always)]
    pub fn jump(&self) -> Arrival {
        let one = f32x4::ONE;
        let units =
            |fixed: [i32; LANES]| i32x4::from_array(fixed).round_float() * (1.0 / ONE as f32);
        let [x, y] = self.offset.map(units);
        let [cos, sin] = self.direction.map(f32x4::from_array);
        let distance = (x * x + y * y).sqrt();
        let gap = distance - one;
        let free = (units(self.others_squared) * (1.0 / ONE as f32)).sqrt() - one;

        // Unroll the contact circle into a line, with the walker at `height` above the origin. The
        // lens becomes a half disc, as large as keeps its far side and its corners within `free`.
        let height = gap / (distance + one);
        let to_far_side = (gap + free) / (gap + free + 2.0);
        let corner = (free * free - gap * gap).fast_max(f32x4::ZERO);
        let to_corner = (corner / (distance * 4.0 - corner).fast_max(one)).sqrt();
        let size = to_far_side.fast_min(to_corner);
        let [lens_x, lens_y, on_disc] = leave_lens(height / size, size, cos, sin);

        let touches_already = gap.simd_lt(f32x4::splat(CONTACT_TOLERANCE));
        let lens_pays = size.simd_gt(height * 1.5) | touches_already;
        let lens_x = touches_already.select(one, lens_x) / distance;
        let lens_y = touches_already.select(f32x4::ZERO, lens_y) / distance;
        let radius = gap.fast_min(free);
        let shift_x = lens_pays.select(x * lens_x - y * lens_y - x, cos * radius);
        let shift_y = lens_pays.select(x * lens_y + y * lens_x - y, sin * radius);
        let (end_x, end_y) = (x + shift_x, y + shift_y);
        Arrival {
            shift: [shift_x, shift_y].map(|shift| nearest_whole(shift * ONE as f32)),
            touches: (touches_already | lens_pays & on_disc).to_bitmask(),
            far: (end_x * end_x + end_y * end_y)
                .simd_gt(f32x4::splat(FAR * FAR))
                .to_bitmask(),
        }
    }
}

/// Rounds values of less than 2²², with halves going to the even side. `wide`'s own rounding sends
/// them the other way where there are no vector instructions, which would grow another tree.
#[inline(always)]
fn nearest_whole(values: f32x4) -> [i32; LANES] {
    // Adding 1.5 × 2²³ leaves the rounded value in the low bits.
    const ROUNDER: f32 = (3 << 22) as f32;
    (cast::<_, i32x4>(values + ROUNDER) - ROUNDER.to_bits() as i32).to_array()
}

/// From this distance to the nearest particle, the clearance pyramid is the cheaper guide.
const FAR: f32 = 2.6;

/// Where a walker leaves a half disc of radius `size`, starting at the share `start` of the way up
/// its axis: the point, rolled back onto the contact circle's plane with the start on the x axis,
/// and a mask of the lanes that left through the flat side.
#[inline(always)]
fn leave_lens(start: f32x4, size: f32x4, cos: f32x4, sin: f32x4) -> [f32x4; 3] {
    // w ↦ ((1 + w) / (1 − w))² opens the half disc into a half plane. The exit from that is
    // `along / across`, kept as a ratio to spare divisions; the flat side is the positive half.
    let (real, imaginary) = (f32x4::ONE - start * start, start + start);
    let along = (real * real - imaginary * imaginary) * cos + real * imaginary * sin * 2.0;
    let across = (real * real + imaginary * imaginary) * cos;
    let on_disc = (along * across).simd_gt(f32x4::ZERO);

    // Back through the square root m / n, real on the flat side and imaginary on the round one,
    // and through both Möbius maps at once: (p − iq) / (p + iq), p = m + n, q = size × (m − n).
    let (m, n) = (along.abs().sqrt(), across.abs().sqrt());
    let (m_x, m_y) = (
        on_disc.select(m, f32x4::ZERO),
        on_disc.select(f32x4::ZERO, m),
    );
    let (p_x, q_x, q_y) = (m_x + n, size * (m_x - n), size * m_y);
    let (top_x, top_y) = (p_x + q_y, m_y - q_x);
    let (bottom_x, bottom_y) = (p_x - q_y, m_y + q_x);
    let scale = f32x4::ONE / (bottom_x * bottom_x + bottom_y * bottom_y);
    let x = (top_x * bottom_x + top_y * bottom_y) * scale;
    let y = (top_y * bottom_x - top_x * bottom_y) * scale;
    [x, y, on_disc]
}

impl Arrival {
    /// How the walker moved.
    #[inline(always)]
    pub fn shift(&self, lane: usize) -> Fixed {
        [self.shift[0][lane], self.shift[1][lane]]
    }

    /// Whether it now touches the particle that was nearest.
    #[inline(always)]
    pub fn touches(&self, lane: usize) -> bool {
        self.touches >> lane & 1 != 0
    }

    /// Whether it has left that particle well behind.
    #[inline(always)]
    pub fn is_far(&self, lane: usize) -> bool {
        self.far >> lane & 1 != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_round_to_the_even_side() {
        assert_eq!(
            nearest_whole([0.5, 1.5, -2.5, -4096.6].into()),
            [0, 2, -2, -4097]
        );
    }
}
