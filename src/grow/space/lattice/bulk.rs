//! The plain step-by-step walk on a lattice, as a tight loop.
//!
//! A dense map marks the bulk: the cells where nothing can happen to a walker. Crossing those takes
//! one table look-up, one addition and one test a step.

use std::collections::TryReserveError;

use super::cell::Cell;
use crate::grow::math::random::Random;

/// The most cells on a side. Larger worlds are too slow to walk step by step in any case.
const MAX_SIDE: i32 = 2048;

/// A rectangle of cells, whose outermost ring is never marked as bulk.
#[derive(Default)]
pub struct Bulk {
    corner: Cell,
    size: [i32; 2],
    is_bulk: Vec<bool>,
}

impl Bulk {
    /// Spreads over the cells from `first` to `last`, if they have outgrown it by enough to be
    /// worth the work. Cells that it leaves out are only slower to cross.
    pub fn cover(
        &mut self,
        first: Cell,
        last: Cell,
        is_bulk: impl Fn(Cell) -> bool,
    ) -> Result<(), TryReserveError> {
        let corner = first.map(|at| (at - 1).max(-MAX_SIDE / 2));
        let size = [0, 1].map(|axis| (last[axis] + 1).min(MAX_SIDE / 2) - corner[axis] + 1);
        if size[0] <= self.size[0] + self.size[0] / 16 {
            return Ok(());
        }
        let mut cells = Vec::new();
        cells.try_reserve_exact((size[0] * size[1]) as usize)?;
        for y in 0..size[1] {
            let is_inner = |x: i32| x > 0 && y > 0 && x < size[0] - 1 && y < size[1] - 1;
            cells.extend(
                (0..size[0]).map(|x| is_inner(x) && is_bulk([corner[0] + x, corner[1] + y])),
            );
        }
        *self = Bulk {
            corner,
            size,
            is_bulk: cells,
        };
        Ok(())
    }

    /// A cell's place in the map, unless it lies on or outside the outermost ring.
    fn index(&self, cell: Cell) -> Option<usize> {
        let [x, y] = [0, 1].map(|axis| cell[axis] - self.corner[axis]);
        let is_inner = (1..self.size[0] - 1).contains(&x) && (1..self.size[1] - 1).contains(&y);
        is_inner.then(|| (y * self.size[0] + x) as usize)
    }

    pub fn exclude(&mut self, cell: Cell) {
        if let Some(index) = self.index(cell) {
            self.is_bulk[index] = false;
        }
    }

    /// Steps from `at` over bulk cells, counting down `moves`. Gives the first move to any other
    /// cell, drawn but not made, or `None` when `moves` run out.
    #[inline(never)]
    pub fn cross<const N: usize>(
        &self,
        steps: &[Cell; N],
        at: &mut Cell,
        random: &mut Random,
        moves: &mut u32,
    ) -> Option<Cell> {
        let Some(mut index) = self.index(*at) else {
            return Some(steps[random.digit(N as u64)]);
        };
        // A digit has four bits, so this table needs no bounds check.
        let mut strides = [0; 16];
        for (stride, [x, y]) in strides.iter_mut().zip(steps) {
            *stride = (y * self.size[0] + x) as isize;
        }
        let eventful = random.find_digit(N as u64, moves, |digit| {
            let to = index.wrapping_add_signed(strides[digit]);
            let is_bulk = self.is_bulk[to];
            if is_bulk {
                index = to;
            }
            !is_bulk
        });
        *at = [
            self.corner[0] + index as i32 % self.size[0],
            self.corner[1] + index as i32 / self.size[0],
        ];
        eventful.map(|digit| steps[digit])
    }
}
