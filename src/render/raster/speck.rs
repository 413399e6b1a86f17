//! Ink that is smaller than a pixel, shared among the four pixels nearest to its centre.
//!
//! This is a tent filter: the picture changes smoothly as the centre moves, so filaments of specks
//! neither alias nor twinkle.

use wide::f32x4;

use crate::render::style::inks;

#[derive(Clone, Copy, Default)]
pub struct Speck {
    /// Of its area, in reading order.
    pub shares: f32x4,
    /// The column and row of its last pixel. Left of or above the picture, they are huge.
    pub corner: [u32; 2],
}

impl Speck {
    pub fn new([x, y]: [f32; 2], area: f32) -> Self {
        Self::four([x.into(), y.into()], area.into())[0]
    }

    /// Four at once, from their centres and their areas in square pixels.
    #[inline(always)]
    pub fn four([x, y]: [f32x4; 2], area: f32x4) -> [Self; 4] {
        let (x, y) = (x + 0.5, y + 0.5);
        let (col, row) = (x.floor(), y.floor());
        let (right, lower) = (x - col, y - row);
        let (left, upper) = (1.0 - right, 1.0 - lower);
        let shares = f32x4::transpose([
            left * upper * area,
            right * upper * area,
            left * lower * area,
            right * lower * area,
        ]);
        let [cols, rows] = [inks::rounded(col).to_array(), inks::rounded(row).to_array()];
        let speck = |lane: usize| Self {
            shares: shares[lane],
            corner: [cols[lane], rows[lane]],
        };
        [speck(0), speck(1), speck(2), speck(3)]
    }
}
