//! Keeps track, tile by tile, of where a picture has been drawn on.

use crate::render::geometry::Rect;
use crate::render::memory::{self, OutOfMemory};

/// Pixels along a tile's side. Small enough that a frame's few new particles touch little.
pub const SIDE: i32 = 16;

/// The tile holds ink.
pub const INKED: u8 = 1;
/// The tile's output pixels are out of date.
pub const STALE: u8 = 2;

pub struct Tiles {
    pub flags: Vec<u8>,
    cols: usize,
}

impl Tiles {
    /// Tiles over `size` pixels, all stale.
    pub fn new(size: [usize; 2]) -> Result<Self, OutOfMemory> {
        let [cols, rows] = size.map(|side| side.div_ceil(SIDE as usize));
        Ok(Self {
            flags: memory::filled(STALE, memory::area(cols, rows)?)?,
            cols,
        })
    }

    /// Marks the tiles under the 2×2 pixels from (x, y) as inked and stale.
    #[inline(always)]
    pub fn ink_speck(&mut self, x: usize, y: usize) {
        const TILE: usize = SIDE as usize;
        self.flags[y / TILE * self.cols + x / TILE] = INKED | STALE;
        if x % TILE == TILE - 1 || y % TILE == TILE - 1 {
            let (x, y) = (x as i32, y as i32);
            self.raise(
                Rect {
                    min: [x, y],
                    max: [x + 2, y + 2],
                },
                INKED | STALE,
            );
        }
    }

    /// Raises `flags` on the tiles under `rect`, which must be inside and not empty.
    pub fn raise(&mut self, rect: Rect, flags: u8) {
        let tile = |pixel: i32| pixel as usize / SIDE as usize;
        for row in tile(rect.min[1])..tile(rect.max[1] - 1) + 1 {
            for col in tile(rect.min[0])..tile(rect.max[0] - 1) + 1 {
                self.flags[row * self.cols + col] |= flags;
            }
        }
    }

    pub fn rect(&self, tile: usize) -> Rect {
        let min = [tile % self.cols, tile / self.cols].map(|at| at as i32 * SIDE);
        Rect {
            min,
            max: min.map(|at| at + SIDE),
        }
    }
}
