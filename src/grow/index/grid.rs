//! An unbounded grid that stores only the tiles that were written to.

use std::collections::TryReserveError;

use super::prefetch::prefetch_with;
use crate::memory::filled;
use crate::segmented::Segmented;

/// A tile is stored as strips of this many columns, so that a row of bytes is one SIMD vector and
/// a cache line holds a block of cells, not a line of them.
pub const STRIP: usize = 16;

/// The rows of bytes that share a cache line.
pub const ROWS_IN_LINE: usize = 64 / STRIP;

/// One row of a strip.
pub type Row<T> = [T; STRIP];

/// A grid of bytes whose tiles fill a page of memory. In a large tree, finding a page costs more
/// than reading from it, so a walker's surroundings should lie on as few as possible.
pub type ByteGrid = Grid<u8, 64, 4>;

#[derive(Clone, Copy)]
#[repr(align(1024))]
struct Tile<T, const SIDE: usize, const STRIPS: usize>([[Row<T>; SIDE]; STRIPS]);

/// Tiles are `SIDE` cells square, which is `STRIPS` strips and a power of two.
pub struct Grid<T, const SIDE: usize, const STRIPS: usize> {
    /// For a square of tiles around the origin, row by row, each one's index in `tiles`.
    directory: Vec<u32>,
    /// Half that square's side, in tiles.
    half: u32,
    /// The first is blank, and stands for every tile that was never written to.
    tiles: Segmented<Tile<T, SIDE, STRIPS>, 16>,
}

impl<T: Copy, const SIDE: usize, const STRIPS: usize> Grid<T, SIDE, STRIPS> {
    const TILE_BITS: u32 = SIDE.ilog2();

    pub fn new(blank: T) -> Self {
        const { assert!(SIDE == STRIPS * STRIP && SIDE.is_power_of_two()) };
        Grid {
            directory: Vec::new(),
            half: 0,
            tiles: Segmented::starting_with(Tile([[[blank; STRIP]; SIDE]; STRIPS])),
        }
    }

    #[inline(always)]
    pub fn get(&self, cell: [i32; 2]) -> T {
        *self.find(cell)
    }

    /// Starts to bring a cell into the cache.
    #[inline(always)]
    pub fn warm(&self, cell: [i32; 2]) {
        prefetch_with(|| self.find(cell));
    }

    #[inline(always)]
    fn find(&self, cell @ [x, y]: [i32; 2]) -> &T {
        let strip = &self.tiles[self.tile_index(cell) as usize].0[x as usize / STRIP % STRIPS];
        &strip[y as usize % SIDE][x as usize % STRIP]
    }

    #[inline(always)]
    pub fn get_mut(&mut self, cell: [i32; 2]) -> Result<&mut T, TryReserveError> {
        Ok(&mut self.rows_from(cell)?[0][cell[0] as usize % STRIP])
    }

    /// The rows of a cell's strip, from its own down to the end of its tile.
    #[inline(always)]
    pub fn rows_from(&mut self, cell @ [x, y]: [i32; 2]) -> Result<&mut [Row<T>], TryReserveError> {
        let tile = match self.tile_index(cell) {
            0 => self.add_tile(cell)?,
            tile => tile,
        };
        Ok(&mut self.tiles[tile as usize].0[x as usize / STRIP % STRIPS][y as usize % SIDE..])
    }

    #[inline(always)]
    fn tile_index(&self, cell: [i32; 2]) -> u32 {
        self.slot(cell).map_or(0, |slot| self.directory[slot])
    }

    #[inline(always)]
    fn slot(&self, [x, y]: [i32; 2]) -> Option<usize> {
        let column = self.half.wrapping_add_signed(x >> Self::TILE_BITS);
        let row = self.half.wrapping_add_signed(y >> Self::TILE_BITS);
        let side = 2 * self.half;
        (column < side && row < side).then(|| row as usize * side as usize + column as usize)
    }

    #[cold]
    fn add_tile(&mut self, cell: [i32; 2]) -> Result<u32, TryReserveError> {
        let slot = loop {
            match self.slot(cell) {
                Some(slot) => break slot,
                None => {
                    let reach =
                        cell[0].unsigned_abs().max(cell[1].unsigned_abs()) >> Self::TILE_BITS;
                    widen(&mut self.directory, &mut self.half, reach)?;
                }
            }
        };
        self.tiles.push(self.tiles[0])?;
        self.directory[slot] = self.tiles.len() as u32 - 1;
        Ok(self.directory[slot])
    }
}

impl ByteGrid {
    const TILE_BYTES: u32 = 1 << (2 * Self::TILE_BITS);

    /// Where a cell is stored. Unless [`Self::is_shared`], that stays so for good.
    /// The largest tree allowed fills about half of these addresses.
    #[inline(always)]
    pub fn address(&self, cell: [i32; 2]) -> u32 {
        const WIDTH: u32 = STRIP as u32;
        let [x, y] = cell.map(|coordinate| coordinate as u32 % (1 << Self::TILE_BITS));
        self.tile_index(cell) * Self::TILE_BYTES
            + (((x / WIDTH) << Self::TILE_BITS) + y) * WIDTH
            + x % WIDTH
    }

    /// Whether an address lies in the blank tile.
    #[inline(always)]
    pub fn is_shared(address: u32) -> bool {
        address < Self::TILE_BYTES
    }

    #[inline(always)]
    pub fn at(&self, address: u32) -> &u8 {
        let tile = &self.tiles[(address / Self::TILE_BYTES) as usize];
        &tile.0.as_flattened().as_flattened()[(address % Self::TILE_BYTES) as usize]
    }
}

/// Lays a directory out afresh, to hold tiles `reach` from the origin and a quarter more.
fn widen(directory: &mut Vec<u32>, half: &mut u32, reach: u32) -> Result<(), TryReserveError> {
    let wider_half = reach + reach / 4 + 2;
    let (side, margin) = (2 * wider_half as usize, (wider_half - *half) as usize);
    let mut wider = filled(0, side.saturating_mul(side))?;
    let old_rows = directory.chunks((2 * *half as usize).max(1));
    for (row, old) in wider.chunks_mut(side).skip(margin).zip(old_rows) {
        row[margin..][..old.len()].copy_from_slice(old);
    }
    (*directory, *half) = (wider, wider_half);
    Ok(())
}
