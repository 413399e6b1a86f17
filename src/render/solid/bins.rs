//! Particles sorted into squares of the picture, so that each square is drawn within the cache.

use wide::{f32x4, i32x4};

use crate::render::geometry::Rect;
use crate::render::memory::{self, OutOfMemory};

/// They start at a layer's border, as its tiles do.
#[derive(Default)]
pub struct Bins {
    /// Row by row. There may be more, left from a larger picture.
    lists: Vec<Vec<u32>>,
    size: [usize; 2],
    origin: [i32; 2],
    side: usize,
}

impl Bins {
    /// Makes them empty squares of `side` pixels, over `bounds`.
    pub fn reset(&mut self, Rect { min, max }: Rect, side: usize) -> Result<(), OutOfMemory> {
        self.size = [0, 1]
            .map(|axis| (max[axis] - min[axis] + 1) as usize)
            .map(|pixels| pixels.div_ceil(side));
        (self.origin, self.side) = (min.map(|at| at - 1), side);
        let len = self.len().max(self.lists.len());
        memory::make_room(&mut self.lists, len)?;
        self.lists.resize(len, Vec::new());
        self.lists.iter_mut().for_each(Vec::clear);
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.size[0] * self.size[1]
    }

    /// A bin's first pixel, and its particles in order.
    pub fn get(&self, bin: usize) -> ([i32; 2], &[u32]) {
        let [col, row] = [bin % self.size[0], bin / self.size[0]].map(|at| (at * self.side) as i32);
        (
            [self.origin[0] + col, self.origin[1] + row],
            &self.lists[bin],
        )
    }

    /// Gives `visit` each entry of the bins that a box meets.
    #[inline(always)]
    pub fn each_in(&self, edges: f32x4, mut visit: impl FnMut(usize)) {
        let [cols, rows] = BinGrid::new(self.origin, self.side, self.size).cells(edges);
        for row in rows {
            for col in cols.clone() {
                let list = &self.lists[row * self.size[0] + col];
                list.iter().for_each(|&entry| visit(entry as usize));
            }
        }
    }

    /// Adds each particle to the bins that its box meets: left, top, right and bottom. Returns how
    /// many entries that made.
    #[inline(always)]
    pub fn insert(
        &mut self,
        boxes: impl Iterator<Item = (usize, f32x4)>,
    ) -> Result<usize, OutOfMemory> {
        let (grid, mut entries) = (BinGrid::new(self.origin, self.side, self.size), 0);
        for (index, edges) in boxes {
            let [cols, rows] = grid.cells(edges);
            for row in rows {
                for col in cols.clone() {
                    let list = &mut self.lists[row * self.size[0] + col];
                    list.try_reserve(1).map_err(|_| OutOfMemory)?;
                    list.push(index as u32);
                    entries += 1;
                }
            }
        }
        Ok(entries)
    }
}

/// Square cells over a part of the picture.
pub struct BinGrid {
    per_px: f32x4,
    shift: f32x4,
    size: f32x4,
}

impl BinGrid {
    pub fn new([left, top]: [i32; 2], side: usize, [cols, rows]: [usize; 2]) -> Self {
        let twice = |x: i32, y: i32| i32x4::from([x, y, x, y]).round_float();
        let per_px = f32x4::splat(1.0 / side as f32);
        Self {
            per_px,
            shift: f32x4::from([0.0, 0.0, 1.0, 1.0]) - twice(left, top) * per_px,
            size: twice(cols as i32, rows as i32),
        }
    }

    /// The columns and rows that a box meets.
    #[inline(always)]
    pub fn cells(&self, edges: f32x4) -> [std::ops::Range<usize>; 2] {
        let inside = (edges * self.per_px + self.shift)
            .fast_max(f32x4::ZERO)
            .fast_min(self.size);
        let [left, top, right, bottom] = inside.fast_trunc_int().to_array();
        [left as usize..right as usize, top as usize..bottom as usize]
    }
}
