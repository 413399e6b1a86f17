//! The ink of the tree, in floating point, before it meets the background.
//!
//! New ink goes *behind* what is there. Trunks arrive before their twigs and so stay in front,
//! and a pixel fills up smoothly however many particles fall in it.

use wide::f32x4;

use super::shapes::Surface;
use super::tiles::{self, INKED, STALE, Tiles};
use crate::render::budget::Budget;
use crate::render::geometry::Rect;
use crate::render::memory::{self, OutOfMemory};
use crate::render::style::inks::{self, Ink, opacity};

/// Prices in [`Budget`] units: of a pixel of a shape, of setting out to draw one,
/// and of a pixel wiped or newly allocated.
const PIXEL_PRICE: usize = 3;
const SHAPE_PRICE: usize = 90;
const WIPE_PRICE: usize = 2;
const ALLOCATE_PRICE: usize = 6;

/// A band of a picture's rows. A border of one unseen pixel spares specks any clipping.
pub struct Layer {
    width: i32,
    rows: i32,
    /// The picture's row at the top of the band.
    pub top: i32,
    ink: Vec<Ink>,
    tiles: Tiles,
    /// The price of the shapes drawn since it was last collected.
    pub owed: usize,
}

impl Layer {
    pub fn new(size: [u32; 2]) -> Result<Self, OutOfMemory> {
        let [Ok(width), Ok(rows)] = size.map(i32::try_from) else {
            return Err(OutOfMemory);
        };
        let bordered = size.map(|side| side as usize + 2);
        let mut ink = Vec::new();
        memory::make_room(&mut ink, memory::area(bordered[0], bordered[1])?)?;
        Ok(Self {
            width,
            rows,
            ink,
            tiles: Tiles::new(bordered)?,
            top: 0,
            owed: 0,
        })
    }

    fn stride(&self) -> usize {
        self.width as usize + 2
    }

    #[inline(always)]
    fn index(&self, x: i32, y: i32) -> usize {
        (y - self.top + 1) as usize * self.stride() + (x + 1) as usize
    }

    /// Makes this the band from row `top` down. It must be wiped before it is used again.
    pub fn move_to(&mut self, top: i32) {
        self.top = top;
        self.spoil(self.bounds());
    }

    /// Gives the ink's memory back. The layer must be wiped before it is used again.
    pub fn release(&mut self) {
        self.ink = Vec::new();
    }

    pub fn is_released(&self) -> bool {
        self.ink.is_empty()
    }

    /// Removes ink as far as the budget goes, from tile `next` on. Returns whether all is gone.
    pub fn wipe(&mut self, next: &mut usize, budget: &mut Budget) -> Result<bool, OutOfMemory> {
        let len = self.stride() * (self.rows as usize + 2);
        memory::make_room(&mut self.ink, len)?;
        let fresh = budget.afford(self.ink.len()..len, ALLOCATE_PRICE);
        self.ink.resize(fresh.end, Ink::ZERO);
        while let Some(rect) = self.take_tile(next, INKED, budget, WIPE_PRICE) {
            for y in rect.min[1]..rect.max[1] {
                let row = self.index(rect.min[0], y)..self.index(rect.max[0], y);
                self.ink[row].fill(Ink::ZERO);
            }
        }
        Ok(!budget.is_spent())
    }

    /// The next stale tile from `next` on, at `price` a pixel. It counts as up to date from now.
    pub fn take_stale(
        &mut self,
        next: &mut usize,
        budget: &mut Budget,
        price: usize,
    ) -> Option<Rect> {
        self.take_tile(next, STALE, budget, price)
    }

    fn take_tile(
        &mut self,
        next: &mut usize,
        flag: u8,
        budget: &mut Budget,
        price: usize,
    ) -> Option<Rect> {
        while !budget.is_spent() {
            let flags = self.tiles.flags.get_mut(*next)?;
            *next += 1;
            if *flags & flag == 0 {
                continue;
            }
            *flags = (*flags | STALE) & !flag;
            budget.spend((tiles::SIDE * tiles::SIDE) as usize * price);
            let rect = self
                .tiles
                .rect(*next - 1)
                .shifted(-1, self.top - 1)
                .within(self.bounds());
            if !rect.is_empty() {
                return Some(rect);
            }
        }
        None
    }

    /// Has the output pixels of `rect` made again. Returns the part of it that is in the band.
    pub fn spoil(&mut self, rect: Rect) -> Rect {
        self.flag(rect, STALE)
    }

    fn flag(&mut self, rect: Rect, flags: u8) -> Rect {
        let rect = rect.within(self.bounds());
        if rect.is_empty() {
            return Rect::EMPTY;
        }
        self.tiles.raise(rect.shifted(1, 1 - self.top), flags);
        rect
    }

    /// The ink of row `y` across `rect`.
    pub fn row(&self, rect: Rect, y: i32) -> &[Ink] {
        &self.ink[self.index(rect.min[0], y)..self.index(rect.max[0], y)]
    }

    /// Shares `area` square pixels of ink among the four pixels nearest to a point.
    ///
    /// This is a tent filter: the picture changes smoothly as the point moves, so
    /// filaments of specks neither alias nor twinkle.
    #[inline(always)]
    pub fn speck(&mut self, [x, y]: [f32; 2], area: f32, ink: Ink) {
        // Measured from the centre of the border's first pixel.
        let point = f32x4::from([x, y, x, y]) + 0.5;
        let corner = point.floor();
        let [col, row, ..] = inks::rounded(corner);
        let row = row.wrapping_sub(self.top as u32);
        if col > self.width as u32 || row > self.rows as u32 {
            return;
        }
        let (col, row, stride) = (col as usize, row as usize, self.stride());
        self.tiles.ink_speck(col, row);
        let [right, lower, ..] = (point - corner).to_array();
        let across = (f32x4::from([1.0, 0.0, 1.0, 0.0]) - right).abs();
        let down = (f32x4::from([1.0, 1.0, 0.0, 0.0]) - lower).abs();
        if let [a, b, .., c, d] = &mut self.ink[row * stride + col..][..stride + 2] {
            add(ink, [a, b, c, d], |had| {
                (across * down * area).fast_min(1.0 - had)
            });
        }
    }
}

/// Adds `ink` to four pixels, in the shares that `shares` gives for their present opacities.
#[inline(always)]
fn add(ink: Ink, [a, b, c, d]: [&mut Ink; 4], shares: impl Fn(f32x4) -> f32x4) {
    let had = f32x4::from([opacity(*a), opacity(*b), opacity(*c), opacity(*d)]);
    let shares = shares(had).to_array();
    *a += ink * shares[0];
    *b += ink * shares[1];
    *c += ink * shares[2];
    *d += ink * shares[3];
}

impl Surface for Layer {
    #[inline(always)]
    fn bounds(&self) -> Rect {
        Rect {
            min: [0, self.top],
            max: [self.width, self.top + self.rows],
        }
    }

    #[inline(always)]
    fn claim(&mut self, rect: Rect) -> Rect {
        let rect = self.flag(rect, INKED | STALE);
        self.owed += SHAPE_PRICE;
        rect
    }

    /// Raises each pixel's coverage to its share. A branch is hundreds of strokes that overlap
    /// almost wholly; adding their coverage up would turn its smooth edge into a staircase.
    #[inline(always)]
    fn cover(&mut self, x: i32, y: i32, ink: Ink, shares: f32x4) {
        let index = self.index(x, y);
        if let [a, b, c, d, ..] = &mut self.ink[index..] {
            add(ink, [a, b, c, d], |had| {
                (shares - had).fast_max(f32x4::ZERO)
            });
        }
        self.owed += 4 * PIXEL_PRICE;
    }
}
