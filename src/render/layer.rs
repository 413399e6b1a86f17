//! The ink of the tree, in floating point, before it meets the background.
//!
//! New ink goes *behind* what is there. Trunks arrive before their twigs and so stay in front,
//! and a pixel fills up smoothly however many particles fall in it.

use super::budget::Budget;
use super::inks::{Ink, opacity};
use super::memory::{self, OutOfMemory};
use super::shapes::{Rect, Surface};
use super::tiles::{self, INKED, STALE, Tiles};

/// Prices in [`Budget`] units: of a speck, of a pixel of a shape, of setting out to draw one,
/// and of a pixel wiped or newly allocated.
const SPECK_PRICE: usize = 12;
const PIXEL_PRICE: usize = 4;
const SHAPE_PRICE: usize = 25;
const WIPE_PRICE: usize = 1;
const ALLOCATE_PRICE: usize = 6;

/// A band of a picture's rows. A border of one unseen pixel spares specks any clipping.
#[derive(Default)]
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

    #[inline]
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
            let rect =
                shifted(self.tiles.rect(*next - 1), [-1, self.top - 1]).within(self.bounds());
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

    #[inline]
    fn flag(&mut self, rect: Rect, flags: u8) -> Rect {
        let rect = rect.within(self.bounds());
        if rect.is_empty() {
            return Rect::EMPTY;
        }
        self.tiles.raise(shifted(rect, [1, 1 - self.top]), flags);
        rect
    }

    /// The ink of row `y` across `rect`.
    pub fn row(&self, rect: Rect, y: i32) -> &[Ink] {
        &self.ink[self.index(rect.min[0], y)..self.index(rect.max[0], y)]
    }

    /// Whether a point is in the band, or less than `reach` pixels outside it.
    #[inline]
    pub fn is_near(&self, [x, y]: [f32; 2], reach: f32) -> bool {
        let Rect { min, max } = self.bounds();
        // One branch instead of four: zoomed in, each of them is a coin toss.
        (x > -reach)
            & (x < max[0] as f32 + reach)
            & (y > min[1] as f32 - reach)
            & (y < max[1] as f32 + reach)
    }

    /// Shares `area` square pixels of ink among the four pixels nearest to a point.
    ///
    /// This is a tent filter: the picture changes smoothly as the point moves, so
    /// filaments of specks neither alias nor twinkle.
    #[inline]
    pub fn speck(&mut self, [x, y]: [f32; 2], area: f32, ink: Ink) {
        // Measured from the centre of the border's first pixel.
        let [x, y] = [x + 0.5, y + 0.5];
        let across = x >= 0.0 && x < (self.width + 1) as f32;
        if !(across && y >= self.top as f32 && y < (self.top + self.rows + 1) as f32) {
            return;
        }
        let (col, row) = (x as i32, y as i32);
        let (right, lower) = (x - col as f32, y - row as f32);
        let (col, row) = (col as usize, (row - self.top) as usize);
        self.tiles.ink_speck(col, row);
        let stride = self.stride();
        let shares = [1.0 - lower, lower].map(|share| share * area);
        for (start, share) in [
            (row * stride + col, shares[0]),
            ((row + 1) * stride + col, shares[1]),
        ] {
            for (pixel, part) in self.ink[start..start + 2]
                .iter_mut()
                .zip([1.0 - right, right])
            {
                *pixel += ink * (share * part).min(1.0 - opacity(*pixel));
            }
        }
        self.owed += SPECK_PRICE;
    }
}

fn shifted(rect: Rect, by: [i32; 2]) -> Rect {
    let [min, max] = [rect.min, rect.max].map(|corner| [corner[0] + by[0], corner[1] + by[1]]);
    Rect { min, max }
}

impl Surface for Layer {
    #[inline]
    fn bounds(&self) -> Rect {
        Rect {
            min: [0, self.top],
            max: [self.width, self.top + self.rows],
        }
    }

    #[inline]
    fn claim(&mut self, rect: Rect) -> Rect {
        let rect = self.flag(rect, INKED | STALE);
        if !rect.is_empty() {
            let [width, height] = [0, 1].map(|axis| (rect.max[axis] - rect.min[axis]) as usize);
            self.owed += SHAPE_PRICE + width * height * PIXEL_PRICE;
        }
        rect
    }

    /// Raises the pixel's coverage to `share`. A branch is hundreds of strokes that overlap
    /// almost wholly; adding their coverage up would turn its smooth edge into a staircase.
    #[inline]
    fn cover(&mut self, x: i32, y: i32, ink: Ink, share: f32) {
        let index = self.index(x, y);
        let pixel = &mut self.ink[index];
        let missing = share - opacity(*pixel);
        *pixel += ink * if missing > 0.0 { missing } else { 0.0 };
    }
}
