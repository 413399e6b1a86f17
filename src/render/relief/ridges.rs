//! The ridges of one level: a peak at each of the particles that show there.

use wide::f32x4;

use super::grid::{Cells, LandGrid, four};
use super::levels::{Levels, folded};
use crate::render::memory::{self, OutOfMemory};

/// A peak's foot is this many cells from its summit.
const REACH: i64 = 4;

/// Peaks are filed in squares of 2^this cells.
const BIN_BITS: u32 = 4;

/// A branch shows once it is this many cells long, and has half its height this many cells later.
const SHORTEST: f32 = 2.5;
const HALF_GROWN: f32 = 5.0;

/// The height, from 0 to 1, of a peak whose branch goes on for so many cells. It rises from nothing,
/// so that a growing land has no jumps.
pub fn height(length: f32) -> f32 {
    let beyond = (length - SHORTEST).max(0.0);
    beyond / (beyond + HALF_GROWN)
}

struct Peak {
    /// Its cell, from the corner of its bin, and its place in that cell.
    cell: [u8; 2],
    within: [f32; 2],
    height: f32,
    /// The one before it in its bin, counted from 1.
    before: u32,
}

pub struct Ridges {
    /// Where a peak must stand to matter.
    cells: Cells,
    pitch: [f64; 2],
    periods: [i64; 2],
    /// The last peak in each bin, counted from 1.
    bins: Vec<u32>,
    cols: usize,
    peaks: Vec<Peak>,
}

impl Ridges {
    /// None yet, for these `cells` of a level.
    pub fn new(levels: &Levels, level: i32, cells: Cells) -> Result<Self, OutOfMemory> {
        let cells = cells.padded([REACH; 2]);
        let [cols, rows] = cells.size().map(|side| (side >> BIN_BITS) + 1);
        Ok(Self {
            cells,
            pitch: levels.pitch(level),
            periods: levels.periods(level),
            bins: memory::filled(0, memory::area(cols, rows)?)?,
            cols,
            peaks: Vec::new(),
        })
    }

    /// Adds a peak at a point of the world, and wherever that repeats.
    pub fn add(&mut self, at: [f64; 2], height: f32) -> Result<(), OutOfMemory> {
        let place = |axis: usize| {
            let (cells, period) = (at[axis] / self.pitch[axis], self.periods[axis]);
            let cell = libm::floor(cells);
            let first = folded(cell as i64 - self.cells.min[axis], period);
            let end = self.cells.max[axis] - self.cells.min[axis];
            let copies =
                std::iter::successors(Some(first), move |at| (period > 0).then(|| at + period));
            let inside = copies.take_while(move |at| (0..end).contains(at));
            (inside, (cells - cell) as f32)
        };
        let ((across, x), (down, y)) = (place(0), place(1));
        for row in down {
            for col in across.clone() {
                let bin = (row >> BIN_BITS) as usize * self.cols + (col >> BIN_BITS) as usize;
                let count = self.peaks.len() + 1;
                memory::make_room(&mut self.peaks, count)?;
                self.peaks.push(Peak {
                    cell: [col, row].map(|at| (at & ((1 << BIN_BITS) - 1)) as u8),
                    within: [x, y],
                    height,
                    before: std::mem::replace(&mut self.bins[bin], count as u32),
                });
            }
        }
        Ok(())
    }

    /// The highest peak's flank at each of `cells`, and how many peaks there are. A sum would raise
    /// mounds where twigs are dense.
    pub fn flanks(&self, cells: Cells) -> (LandGrid, usize) {
        let (near, origin) = (cells.padded([REACH; 2]), self.cells.min);
        let (mut flanks, mut count) = (LandGrid::flat(near.padded([REACH; 2])), 0);
        let bins = |axis: usize| {
            (near.min[axis] - origin[axis]) >> BIN_BITS
                ..=(near.max[axis] - 1 - origin[axis]) >> BIN_BITS
        };
        for row in bins(1) {
            for col in bins(0) {
                let mut next = self.bins[row as usize * self.cols + col as usize];
                while let Some(peak) = self.peaks.get((next as usize).wrapping_sub(1)) {
                    next = peak.before;
                    let x = origin[0] + (col << BIN_BITS) + i64::from(peak.cell[0]);
                    let y = origin[1] + (row << BIN_BITS) + i64::from(peak.cell[1]);
                    if (near.min[0]..near.max[0]).contains(&x)
                        && (near.min[1]..near.max[1]).contains(&y)
                    {
                        peak.raise(flanks.index(x + 1 - REACH, y + 1 - REACH), &mut flanks);
                        count += 1;
                    }
                }
            }
        }
        (flanks, count)
    }
}

impl Peak {
    /// A sharp summit, and a foot that meets the plain with no crease.
    fn raise(&self, corner: usize, grid: &mut LandGrid) {
        let left = f32x4::from([-3.0, -2.0, -1.0, 0.0]) - self.within[0];
        for row in 0..2 * REACH as usize {
            let down = row as f32 - 3.0 - self.within[1];
            let values = &mut grid.values[corner + row * grid.cols..][..8];
            for (at, across) in [(0, left), (4, left + 4.0)] {
                let away = (across * across + down * down).sqrt() * (1.0 / REACH as f32);
                let up = (1.0 - away).fast_max(f32x4::ZERO);
                let height = four(values, at).fast_max(up * up * self.height);
                values[at..at + 4].copy_from_slice(height.as_array());
            }
        }
    }
}
