//! The ink of a small square of pixels, in floating point, before it meets the background.
//!
//! New ink goes *behind* what is there. Trunks arrive before their twigs and so stay in front,
//! and a pixel fills up smoothly however many particles fall in it.

use std::hint::select_unpredictable;

use wide::f32x4;

use crate::render::style::inks::{Ink, opacity, over};

/// Pixels along a tile's side. Small enough that a frame's few new particles touch little.
pub const SIDE: usize = 16;

/// Shapes are drawn four pixels at a time, so the last row needs three more to run into.
const PLACES: usize = SIDE * SIDE + 3;

/// A pixel belongs to the last particle that found it fainter than this.
const FAINT: f32 = 0.25;

/// One row of a tile.
pub type Row = [Ink; SIDE];

/// Ink on its way to a tile.
#[derive(Clone, Copy)]
pub struct Paint {
    pub ink: Ink,
    /// How many particles the tree has once this ink is in it; 0 where that is not to be noted.
    pub birth: u32,
}

impl From<Ink> for Paint {
    fn from(ink: Ink) -> Self {
        Self { ink, birth: 0 }
    }
}

/// Pixels are addressed by place: row × [`SIDE`] + column.
#[derive(Clone)]
pub struct Tile {
    ink: [Ink; PLACES],
    /// In a solid picture, which cannot be rewound, these hold the depths.
    births: [u32; PLACES],
    /// No birth is later than this.
    youngest: u32,
}

impl Tile {
    pub const BLANK: Self = Self {
        ink: [Ink::ZERO; PLACES],
        births: [0; PLACES],
        youngest: 0,
    };

    /// The depth of a blank pixel.
    pub const FARTHEST: f32 = f32::MIN;

    pub fn wipe(&mut self) {
        self.ink = [Ink::ZERO; PLACES];
        if std::mem::take(&mut self.youngest) > 0 {
            self.births = [0; PLACES];
        }
    }

    pub fn rows(&self) -> &[Row] {
        self.ink.as_chunks().0
    }

    /// Adds shares of ink to the 2 × 2 pixels from `place`, as far as they have room.
    #[inline(always)]
    pub fn speck(&mut self, place: usize, paint: Paint, shares: f32x4) {
        let place = place.min(SIDE * SIDE - SIDE - 2);
        let places = [place, place + 1, place + SIDE, place + SIDE + 1];
        let had = self.opacities(places);
        self.add(places, paint, had, shares.fast_min(1.0 - had));
    }

    /// The same for one pixel.
    #[inline(always)]
    pub fn dot(&mut self, place: usize, paint: Paint, share: f32) {
        let had = opacity(self.ink[place]);
        self.ink[place] += paint.ink * f32x4::splat(share).fast_min(f32x4::splat(1.0 - had));
        if paint.birth > 0 && had < FAINT {
            self.births[place] = paint.birth;
            self.youngest = self.youngest.max(paint.birth);
        }
    }

    /// Raises the coverage of four pixels in a row to their shares. A branch is hundreds of strokes
    /// that overlap almost wholly; adding their coverage up would turn its edge into a staircase.
    #[inline(always)]
    pub fn cover(&mut self, place: usize, paint: Paint, shares: f32x4) {
        let place = place % (SIDE * SIDE);
        let places = [place, place + 1, place + 2, place + 3];
        let had = self.opacities(places);
        self.add(places, paint, had, (shares - had).fast_max(f32x4::ZERO));
    }

    #[inline(always)]
    fn opacities(&self, [a, b, c, d]: [usize; 4]) -> f32x4 {
        f32x4::transpose([self.ink[a], self.ink[b], self.ink[c], self.ink[d]])[3]
    }

    #[inline(always)]
    fn add(&mut self, places: [usize; 4], paint: Paint, had: f32x4, shares: f32x4) {
        self.ink[places[0]] += paint.ink * shares.shuffle_consts::<0, 0, 0, 0>();
        self.ink[places[1]] += paint.ink * shares.shuffle_consts::<1, 1, 1, 1>();
        self.ink[places[2]] += paint.ink * shares.shuffle_consts::<2, 2, 2, 2>();
        self.ink[places[3]] += paint.ink * shares.shuffle_consts::<3, 3, 3, 3>();
        if paint.birth > 0 {
            let born = (had.simd_lt(FAINT) & shares.simd_gt(0.0)).to_bitmask();
            for (lane, place) in places.into_iter().enumerate() {
                // The others are written where nothing reads, since a branch would be a coin toss.
                self.births[select_unpredictable(born >> lane & 1 == 1, place, PLACES - 1)] =
                    paint.birth;
            }
            self.youngest = self.youngest.max(paint.birth);
        }
    }

    /// Puts the ink of a solid *over* a pixel, which then has this depth.
    #[inline(always)]
    pub fn lay(&mut self, place: usize, ink: Ink, depth: f32) {
        let place = place % (SIDE * SIDE);
        self.ink[place] = over(ink, self.ink[place]);
        self.births[place] = depth.to_bits() ^ Self::FARTHEST.to_bits();
        self.youngest = u32::MAX;
    }

    #[inline(always)]
    pub fn depth(&self, place: usize) -> f32 {
        f32::from_bits(self.births[place % (SIDE * SIDE)] ^ Self::FARTHEST.to_bits())
    }

    /// Blanks the pixels born after the tree had `len` particles. Returns whether there may have
    /// been any. Later ink in older pixels stays, so this is close to the younger tree, not exact.
    pub fn rewind(&mut self, len: u32) -> bool {
        if self.youngest <= len {
            return false;
        }
        self.youngest = 0;
        for (ink, birth) in self.ink.iter_mut().zip(&mut self.births[..SIDE * SIDE]) {
            if *birth > len {
                (*ink, *birth) = (Ink::ZERO, 0);
            }
            self.youngest = self.youngest.max(*birth);
        }
        true
    }
}
