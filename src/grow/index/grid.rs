//! An unbounded grid that stores only the tiles that were written to.

use std::collections::TryReserveError;

pub(super) const TILE_BITS: u32 = 4;
/// Cells on a tile's side: a row of bytes is one SIMD vector.
pub(super) const TILE_SIDE: usize = 1 << TILE_BITS;
const IN_TILE: i32 = TILE_SIDE as i32 - 1;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Tile<T>(pub(super) [[T; TILE_SIDE]; TILE_SIDE]);

pub(in crate::grow) struct Grid<T> {
    /// For a square of tiles around the origin, row by row, each one's index in `tiles`.
    directory: Vec<u32>,
    /// Half that square's side, in tiles.
    half: u32,
    /// The first is blank, and stands for every tile that was never written to.
    tiles: Vec<Tile<T>>,
}

impl<T: Copy> Grid<T> {
    pub(in crate::grow) fn new(blank: T) -> Self {
        Grid {
            directory: Vec::new(),
            half: 0,
            tiles: vec![Tile([[blank; TILE_SIDE]; TILE_SIDE])],
        }
    }

    /// Makes room for `tiles` in all if it can, which spares copying them later.
    pub(super) fn expect(&mut self, tiles: usize) {
        let _ = self
            .tiles
            .try_reserve_exact(tiles.saturating_sub(self.tiles.len()));
    }

    #[inline(always)]
    pub(in crate::grow) fn get(&self, [x, y]: [i32; 2]) -> T {
        let tile = self.tile_index([x >> TILE_BITS, y >> TILE_BITS]);
        self.tiles[tile as usize].0[(y & IN_TILE) as usize][(x & IN_TILE) as usize]
    }

    #[inline(always)]
    pub(in crate::grow) fn get_mut(&mut self, [x, y]: [i32; 2]) -> Result<&mut T, TryReserveError> {
        let tile = self.tile_mut([x >> TILE_BITS, y >> TILE_BITS])?;
        Ok(&mut tile.0[(y & IN_TILE) as usize][(x & IN_TILE) as usize])
    }

    #[inline(always)]
    pub(super) fn tile_mut(&mut self, at: [i32; 2]) -> Result<&mut Tile<T>, TryReserveError> {
        let tile = match self.tile_index(at) {
            0 => self.add_tile(at)?,
            tile => tile,
        };
        Ok(&mut self.tiles[tile as usize])
    }

    #[inline(always)]
    fn tile_index(&self, at: [i32; 2]) -> u32 {
        self.slot(at).map_or(0, |slot| self.directory[slot])
    }

    #[inline(always)]
    fn slot(&self, at: [i32; 2]) -> Option<usize> {
        let [column, row] = at.map(|coordinate| self.half.wrapping_add_signed(coordinate));
        let side = 2 * self.half;
        (column < side && row < side).then(|| row as usize * side as usize + column as usize)
    }

    #[cold]
    fn add_tile(&mut self, at: [i32; 2]) -> Result<u32, TryReserveError> {
        let slot = loop {
            match self.slot(at) {
                Some(slot) => break slot,
                None => self.widen(at[0].unsigned_abs().max(at[1].unsigned_abs()))?,
            }
        };
        reserve_one(&mut self.tiles)?;
        self.directory[slot] = self.tiles.len() as u32;
        self.tiles.push(self.tiles[0]);
        Ok(self.directory[slot])
    }

    fn widen(&mut self, reach: u32) -> Result<(), TryReserveError> {
        let half = reach + reach / 4 + 2;
        let (side, margin) = (2 * half as usize, (half - self.half) as usize);
        let mut directory = Vec::new();
        directory.try_reserve_exact(side.saturating_mul(side))?;
        directory.resize(side * side, 0);
        let old_rows = self.directory.chunks((2 * self.half as usize).max(1));
        for (row, old) in directory.chunks_mut(side).skip(margin).zip(old_rows) {
            row[margin..][..old.len()].copy_from_slice(old);
        }
        (self.directory, self.half) = (directory, half);
        Ok(())
    }
}

impl Grid<u8> {
    /// Where a cell is stored. Unless [`Self::is_shared`], that stays so for good.
    /// The largest tree allowed fills less than half of these addresses.
    #[inline(always)]
    pub(super) fn address(&self, [x, y]: [i32; 2]) -> u32 {
        let tile = self.tile_index([x >> TILE_BITS, y >> TILE_BITS]);
        (tile << TILE_BITS | (y & IN_TILE) as u32) << TILE_BITS | (x & IN_TILE) as u32
    }

    /// Whether an address lies in the blank tile.
    #[inline(always)]
    pub(super) fn is_shared(address: u32) -> bool {
        address >> (2 * TILE_BITS) == 0
    }

    #[inline(always)]
    pub(super) fn at(&self, address: u32) -> u8 {
        let tile = &self.tiles[(address >> (2 * TILE_BITS)) as usize];
        tile.0.as_flattened()[usize::from(address as u8)]
    }
}

/// Makes room for one more. Growing by a half, not double, matters in wasm's 4 GiB.
pub(super) fn reserve_one<T>(items: &mut Vec<T>) -> Result<(), TryReserveError> {
    if items.len() < items.capacity() {
        return Ok(());
    }
    items.try_reserve_exact(items.len() / 2 + 1)
}
