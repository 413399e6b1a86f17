//! An unbounded grid of three dimensions that stores only the bricks that were written to.

use std::collections::TryReserveError;

use crate::grow::index::prefetch::prefetch_with;
use crate::memory::filled;
use crate::segmented::Segmented;

/// Cells along a brick's side: a row of bytes is one SIMD vector, and a brick of them one page.
pub const SIDE: usize = 16;
const SIDE_BITS: u32 = SIDE.ilog2();
const CELLS: u32 = 1 << (3 * SIDE_BITS);

pub type Cell = [i32; 3];

#[derive(Clone, Copy)]
#[repr(align(1024))]
struct Brick<T>([T; CELLS as usize]);

/// `N` bricks make a segment.
pub struct Voxels<T, const N: usize> {
    /// For a box of bricks around the origin, each one's index in `bricks`.
    directory: Vec<u32>,
    /// Half that box's sides, in bricks.
    half: [u32; 3],
    /// The first is blank, and stands for every brick that was never written to.
    bricks: Segmented<Brick<T>, N>,
}

/// A brick's place in the directory of a box with these `half` sides.
#[inline(always)]
fn slot(half: [u32; 3], brick: Cell) -> Option<usize> {
    let [x, y, z] = [0, 1, 2].map(|axis| half[axis].wrapping_add_signed(brick[axis]));
    let [across, down, deep] = half.map(|half| 2 * half);
    ((x < across) & (y < down) & (z < deep)).then(|| ((z * down + y) * across + x) as usize)
}

/// Where a cell lies within its brick. Rows run along x, and follow each other along y.
#[inline(always)]
pub fn place(cell: Cell) -> usize {
    let [x, y, z] = cell.map(|coordinate| coordinate as usize % SIDE);
    (z * SIDE + y) * SIDE + x
}

/// One of a cube's eight corners, with x changing fastest.
#[inline(always)]
pub fn corner(nth: usize) -> Cell {
    let nth = nth as i32;
    [nth & 1, nth >> 1 & 1, nth >> 2 & 1]
}

impl<T: Copy, const N: usize> Voxels<T, N> {
    pub fn new(blank: T) -> Self {
        Voxels {
            directory: Vec::new(),
            half: [0; 3],
            bricks: Segmented::starting_with(Brick([blank; CELLS as usize])),
        }
    }

    #[inline(always)]
    fn brick_index(&self, cell: Cell) -> u32 {
        slot(self.half, cell.map(|at| at >> SIDE_BITS)).map_or(0, |slot| self.directory[slot])
    }

    /// Where a cell is stored. Unless [`Self::is_shared`], that stays so for good.
    #[inline(always)]
    pub fn address(&self, cell: Cell) -> u32 {
        self.brick_index(cell) * CELLS + place(cell) as u32
    }

    /// Whether an address lies in the blank brick.
    #[inline(always)]
    pub fn is_shared(&self, address: u32) -> bool {
        address < CELLS
    }

    #[inline(always)]
    pub fn at(&self, address: u32) -> &T {
        &self.bricks[(address / CELLS) as usize].0[(address % CELLS) as usize]
    }

    #[inline(always)]
    pub fn get(&self, cell: Cell) -> T {
        *self.at(self.address(cell))
    }

    /// Starts to bring a cell into the cache.
    #[inline(always)]
    pub fn warm(&self, cell: Cell) {
        prefetch_with(|| self.at(self.address(cell)));
    }

    /// The 2 × 2 × 2 cells from `first`, by [`corner`].
    #[inline(always)]
    pub fn cube(&self, first: Cell) -> [T; 8] {
        if first.iter().all(|&at| at as usize % SIDE < SIDE - 1) {
            let brick = &self.bricks[self.brick_index(first) as usize].0[place(first)..];
            return std::array::from_fn(|nth| brick[place(corner(nth))]);
        }
        let mut cube = [self.bricks[0].0[0]; 8];
        for (nth, cell) in cube.iter_mut().enumerate() {
            let [x, y, z] = corner(nth);
            *cell = self.get([first[0] + x, first[1] + y, first[2] + z]);
        }
        cube
    }

    #[inline(always)]
    pub fn get_mut(&mut self, cell: Cell) -> Result<&mut T, TryReserveError> {
        Ok(&mut self.brick_mut(cell)?[place(cell)])
    }

    /// All cells of the brick that holds `cell`, by [`place`].
    #[inline(always)]
    pub fn brick_mut(&mut self, cell: Cell) -> Result<&mut [T; CELLS as usize], TryReserveError> {
        let index = match self.brick_index(cell) {
            0 => self.add_brick(cell.map(|at| at >> SIDE_BITS))?,
            index => index,
        };
        Ok(&mut self.bricks[index as usize].0)
    }

    #[cold]
    fn add_brick(&mut self, brick: Cell) -> Result<u32, TryReserveError> {
        let slot = loop {
            match slot(self.half, brick) {
                Some(slot) => break slot,
                None => self.widen(brick)?,
            }
        };
        self.bricks.push(self.bricks[0])?;
        self.directory[slot] = self.bricks.len() as u32 - 1;
        Ok(self.directory[slot])
    }

    /// Lays the directory out afresh, to reach `brick` and an eighth farther.
    fn widen(&mut self, brick: Cell) -> Result<(), TryReserveError> {
        let half = [0, 1, 2].map(|axis| {
            let reach = brick[axis].unsigned_abs();
            self.half[axis].max(reach + reach / 8 + 2)
        });
        let len = half.iter().map(|&half| 2 * half as usize).product();
        let mut wider = filled(0, len)?;
        let [x, y, z] = self.half.map(|half| half as i32);
        let firsts = (-z..z).flat_map(|z| (-y..y).filter_map(move |y| slot(half, [-x, y, z])));
        for (first, row) in firsts.zip(self.directory.chunks((2 * x).max(1) as usize)) {
            wider[first..][..row.len()].copy_from_slice(row);
        }
        (self.directory, self.half) = (wider, half);
        Ok(())
    }
}
