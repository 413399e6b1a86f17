//! The ink of a whole picture, as tiles that exist only where something was drawn.

use wide::f32x4;

use super::shapes::Surface;
use super::speck::Speck;
use super::tile::{Paint, SIDE, Tile};
use crate::render::geometry::Rect;
use crate::render::memory::{self, OutOfMemory};
use crate::render::prices;

/// An array of one, since only that can be boxed without aborting when memory runs out.
type Boxed = Box<[Tile; 1]>;

/// The heap is grown for this many new tiles at once.
const TILES_AHEAD: usize = 256;

#[derive(Clone)]
struct Slot {
    tile: Option<Boxed>,
    /// Whether its output pixels are out of date.
    is_stale: bool,
}

/// A band of a picture's rows. A border of one unseen pixel spares specks any clipping.
#[derive(Default)]
pub struct Layer {
    width: i32,
    rows: i32,
    /// The picture's row at the top of the band.
    top: i32,
    /// Row by row, `cols` to a row.
    slots: Vec<Slot>,
    cols: usize,
    /// Tiles of earlier pictures, not yet wiped.
    spare: Vec<Boxed>,
    /// How many tiles it has made.
    made: usize,
    /// Whether some ink was lost for want of memory.
    has_lost_ink: bool,
    /// The price of the shapes drawn since it was last collected.
    pub owed: usize,
}

impl Layer {
    /// Makes this a blank layer of another size, all stale.
    pub fn reshape(&mut self, size: [u32; 2]) -> Result<(), OutOfMemory> {
        let [Ok(width), Ok(rows)] = size.map(i32::try_from) else {
            return Err(OutOfMemory);
        };
        let [across, down] = size.map(|side| (side as usize + 2).div_ceil(SIDE));
        let blank = Slot {
            tile: None,
            is_stale: true,
        };
        let slots = memory::filled(blank, memory::area(across, down)?)?;
        self.wipe();
        (self.width, self.rows, self.slots, self.cols) = (width, rows, slots, across);
        Ok(())
    }

    /// Makes this the band from row `top` down. It must be wiped before it is used again.
    pub fn move_to(&mut self, top: i32) {
        self.top = top;
        self.invalidate(self.bounds());
    }

    /// Removes all ink.
    pub fn wipe(&mut self) {
        self.has_lost_ink = false;
        for slot in &mut self.slots {
            slot.is_stale |= slot.tile.is_some();
            self.spare.extend(slot.tile.take());
        }
    }

    /// Removes all ink, and gives its memory back.
    pub fn release(&mut self) {
        self.wipe();
        self.spare = Vec::new();
    }

    /// An error if some ink has been lost since the last wipe.
    pub fn check(&self) -> Result<(), OutOfMemory> {
        (!self.has_lost_ink).then_some(()).ok_or(OutOfMemory)
    }

    /// [`Tile::rewind`], everywhere.
    pub fn rewind(&mut self, len: usize) {
        for slot in &mut self.slots {
            if let Some([tile]) = slot.tile.as_deref_mut() {
                slot.is_stale |= tile.rewind(len as u32);
            }
        }
    }

    /// The next stale tile from `next` on: its first pixel, which may lie in the border, and its
    /// ink. It counts as up to date from now.
    pub fn take_stale(&mut self, next: &mut usize) -> Option<([i32; 2], Option<&Tile>)> {
        let index = *next + self.slots[*next..].iter().position(|slot| slot.is_stale)?;
        *next = index + 1;
        let slot = &mut self.slots[index];
        slot.is_stale = false;
        let [x, y] = [index % self.cols, index / self.cols].map(|at| (at * SIDE) as i32 - 1);
        Some(([x, y + self.top], slot.tile.as_deref().map(|[tile]| tile)))
    }

    /// Has the output pixels of `rect` made again. Returns the part of it that is in the band.
    pub fn invalidate(&mut self, rect: Rect) -> Rect {
        let rect = rect.within(self.bounds());
        if rect.is_empty() {
            return Rect::EMPTY;
        }
        let [[left, top], [right, bottom]] = self.bordered(rect);
        for row in top / SIDE..bottom.div_ceil(SIDE) {
            for col in left / SIDE..right.div_ceil(SIDE) {
                self.slots[row * self.cols + col].is_stale = true;
            }
        }
        rect
    }

    /// A pixel's place counted from the border's first.
    #[inline(always)]
    fn counted(&self, [x, y]: [i32; 2]) -> [usize; 2] {
        [(x + 1) as usize, (y - self.top + 1) as usize]
    }

    /// The same for the corners of a rectangle within the band.
    #[inline(always)]
    fn bordered(&self, Rect { min, max }: Rect) -> [[usize; 2]; 2] {
        [self.counted(min), self.counted(max)]
    }

    /// The tile under a pixel, counted from the border's first, made ready to be drawn on.
    #[inline(always)]
    fn open(&mut self, x: usize, y: usize) -> Option<&mut Tile> {
        let index = y / SIDE * self.cols + x / SIDE;
        if self.slots[index].tile.is_none() {
            self.slots[index].tile = self.blank_tile();
        }
        let slot = &mut self.slots[index];
        slot.is_stale = true;
        slot.tile.as_deref_mut().map(|[tile]| tile)
    }

    /// [`Self::counted`], unless the pixel is past the band.
    fn in_band(&self, pixel @ [x, y]: [i32; 2]) -> Option<[usize; 2]> {
        (x < self.width && y < self.top + self.rows).then(|| self.counted(pixel))
    }

    /// The tile under a pixel of the band or of its top or left border, if it has ink.
    pub fn tile_at(&self, pixel: [i32; 2]) -> Option<&Tile> {
        let [x, y] = self.in_band(pixel)?;
        let slot = &self.slots[y / SIDE * self.cols + x / SIDE];
        slot.tile.as_deref().map(|[tile]| tile)
    }

    /// The depth of a solid picture at such a pixel, if its tile has ink.
    pub fn depth_at(&self, pixel: [i32; 2]) -> Option<f32> {
        let [x, y] = self.in_band(pixel)?;
        Some(self.tile_at(pixel)?.depth(place(x, y)))
    }

    /// The tile under such a pixel, made ready to be drawn on.
    pub fn open_at(&mut self, pixel: [i32; 2]) -> Option<&mut Tile> {
        let [x, y] = self.in_band(pixel)?;
        self.open(x, y)
    }

    #[cold]
    fn blank_tile(&mut self) -> Option<Boxed> {
        if let Some(mut tile) = self.spare.pop() {
            self.owed += prices::WIPE_TILE;
            tile[0].wipe();
            return Some(tile);
        }
        self.owed += prices::NEW_TILE;
        self.made += 1;
        if self.made.is_multiple_of(TILES_AHEAD) {
            memory::grow_heap(TILES_AHEAD * size_of::<Tile>());
        }
        let tile = memory::boxed(Tile::BLANK).ok();
        self.has_lost_ink |= tile.is_none();
        tile
    }

    #[inline(always)]
    pub fn speck(&mut self, speck: &Speck, paint: Paint) {
        let (shares, [col, row]) = (speck.shares, speck.corner);
        // Counted from the border, the last pixel's place is that of the first.
        let row = row.wrapping_sub(self.top as u32);
        if col > self.width as u32 || row > self.rows as u32 {
            return;
        }
        let (col, row) = (col as usize, row as usize);
        if (col % SIDE == SIDE - 1) | (row % SIDE == SIDE - 1) {
            self.speck_across_tiles([col, row], paint, shares);
        } else if let Some(tile) = self.open(col, row) {
            tile.speck(place(col, row), paint, shares);
        }
    }

    #[inline(never)]
    fn speck_across_tiles(&mut self, [col, row]: [usize; 2], paint: Paint, shares: f32x4) {
        for (corner, share) in shares.to_array().into_iter().enumerate() {
            let (x, y) = (col + corner % 2, row + corner / 2);
            if let Some(tile) = self.open(x, y) {
                tile.dot(place(x, y), paint, share);
            }
        }
    }
}

#[inline(always)]
fn place(x: usize, y: usize) -> usize {
    y % SIDE * SIDE + x % SIDE
}

#[inline(always)]
fn cover_column(
    tile: &mut Tile,
    mut place: usize,
    rows: usize,
    paint: Paint,
    coverage: impl Fn(f32x4) -> f32x4,
    down: &mut f32x4,
) {
    for _ in 0..rows {
        tile.cover(place, paint, coverage(*down));
        place += SIDE;
        *down += f32x4::ONE;
    }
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
    fn fill(&mut self, rect: Rect, paint: Paint, coverage: impl Fn(f32x4, f32x4) -> f32x4) {
        let rect = rect.within(self.bounds());
        self.owed += prices::SHAPE;
        if rect.is_empty() {
            return;
        }
        let [[left, top], [right, bottom]] = self.bordered(rect);
        self.owed += (right - left).div_ceil(4) * (bottom - top) * prices::SHAPE_QUAD;
        // In columns of four pixels, or fewer at the edge of a tile or of the rectangle.
        let mut x = left;
        while x < right {
            let next_x = right.min(x + 4).min((x / SIDE + 1) * SIDE);
            let across = f32x4::from([-0.5, 0.5, 1.5, 2.5]) + x as i32 as f32;
            let is_inside = across.simd_lt(next_x as i32 as f32 - 1.0);
            let mut down = f32x4::splat(rect.min[1] as f32 + 0.5);
            let mut y = top;
            while y < bottom {
                let next_y = bottom.min((y / SIDE + 1) * SIDE);
                let Some(tile) = self.open(x, y) else { return };
                cover_column(
                    tile,
                    place(x, y),
                    next_y - y,
                    paint,
                    |down| coverage(across, down) & is_inside,
                    &mut down,
                );
                y = next_y;
            }
            x = next_x;
        }
    }
}
