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
    pub arrival: u32,
}

impl From<Ink> for Paint {
    fn from(ink: Ink) -> Self {
        Self { ink, arrival: 0 }
    }
}

/// Pixels are addressed by place: row × [`SIDE`] + column.
#[derive(Clone)]
pub struct Tile {
    ink: [Ink; PLACES],
    /// In a solid picture, which cannot be rewound, these hold the depths.
    arrivals: [u32; PLACES],
    /// No arrival is later than this.
    latest: u32,
}

impl Tile {
    pub const BLANK: Self = Self {
        ink: [Ink::ZERO; PLACES],
        arrivals: [0; PLACES],
        latest: 0,
    };

    /// The depth of a blank pixel.
    pub const FARTHEST: f32 = f32::MIN;

    pub fn wipe(&mut self) {
        self.ink = [Ink::ZERO; PLACES];
        if std::mem::take(&mut self.latest) > 0 {
            self.arrivals = [0; PLACES];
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
        if paint.arrival > 0 && had < FAINT {
            self.arrivals[place] = paint.arrival;
            self.latest = self.latest.max(paint.arrival);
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
        if paint.arrival > 0 {
            let is_new = (had.simd_lt(FAINT) & shares.simd_gt(0.0)).to_bitmask();
            for (lane, place) in places.into_iter().enumerate() {
                // The others are written where nothing reads, since a branch would be a coin toss.
                self.arrivals[select_unpredictable(is_new >> lane & 1 == 1, place, PLACES - 1)] =
                    paint.arrival;
            }
            self.latest = self.latest.max(paint.arrival);
        }
    }

    /// Puts the ink of a solid *over* a pixel, which then has this depth.
    #[inline(always)]
    pub fn lay(&mut self, place: usize, ink: Ink, depth: f32) {
        let place = place % (SIDE * SIDE);
        self.ink[place] = over(ink, self.ink[place]);
        self.arrivals[place] = depth.to_bits() ^ Self::FARTHEST.to_bits();
        self.latest = u32::MAX;
    }

    #[inline(always)]
    pub fn depth(&self, place: usize) -> f32 {
        f32::from_bits(self.arrivals[place % (SIDE * SIDE)] ^ Self::FARTHEST.to_bits())
    }

    /// Blanks the pixels that arrived after the tree had `len` particles. Returns whether there may have
    /// been any. Later ink in older pixels stays, so this is close to the younger tree, not exact.
    pub fn rewind(&mut self, len: u32) -> bool {
        if self.latest <= len {
            return false;
        }
        self.latest = 0;
        for (ink, arrival) in self.ink.iter_mut().zip(&mut self.arrivals[..SIDE * SIDE]) {
            if *arrival > len {
                (*ink, *arrival) = (Ink::ZERO, 0);
            }
            self.latest = self.latest.max(*arrival);
        }
        true
    }
}
