//! Rectangles of pixels, and shares of them.

use wide::f32x4;

/// Clamps each of `values` to lie from 0 to 1.
#[inline(always)]
pub fn saturate(values: f32x4) -> f32x4 {
    values.fast_max(f32x4::ZERO).fast_min(f32x4::ONE)
}

/// The pixels from `min` up to, but without, `max`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: [i32; 2],
    pub max: [i32; 2],
}

impl Default for Rect {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl Rect {
    pub const EMPTY: Self = Self {
        min: [i32::MAX; 2],
        max: [i32::MIN; 2],
    };

    pub const EVERYWHERE: Self = Self {
        min: [i32::MIN; 2],
        max: [i32::MAX; 2],
    };

    #[inline(always)]
    /// In pixels.
    pub fn area(&self) -> usize {
        let [width, height] =
            [0, 1].map(|axis| self.max[axis].saturating_sub(self.min[axis]).max(0));
        width as usize * height as usize
    }

    pub fn is_empty(&self) -> bool {
        self.min[0] >= self.max[0] || self.min[1] >= self.max[1]
    }

    #[inline(always)]
    pub fn within(self, other: Self) -> Self {
        Self {
            min: [self.min[0].max(other.min[0]), self.min[1].max(other.min[1])],
            max: [self.max[0].min(other.max[0]), self.max[1].min(other.max[1])],
        }
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            min: [self.min[0].min(other.min[0]), self.min[1].min(other.min[1])],
            max: [self.max[0].max(other.max[0]), self.max[1].max(other.max[1])],
        }
    }

    /// The pixels whose centres lie within `reach` of the box around two points.
    #[inline(always)]
    pub fn around(a: [f32; 2], b: [f32; 2], reach: f32) -> Self {
        let [a, b] = [
            f32x4::from([a[0], a[1], -a[0], -a[1]]),
            f32x4::from([b[0], b[1], -b[0], -b[1]]),
        ];
        let [left, top, right, bottom] = (a.fast_min(b) - reach).to_array();
        // Truncation is as good as rounding down here: negative pixels are clipped away.
        Self {
            min: [(0.5 + left) as i32, (0.5 + top) as i32],
            max: [(0.5 - right) as i32, (0.5 - bottom) as i32],
        }
    }
}
