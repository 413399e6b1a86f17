//! The pattern of distances that one particle leaves on one level of the clearance pyramid.

use std::collections::TryReserveError;

use wide::u8x16;

use super::grid::{ByteGrid, STRIP};

/// Distances are stored in these parts of a cell.
pub const PARTS: u32 = 8;

/// The reading of a cell that holds a particle. Any other is 1 more than its clearance in parts.
pub const OCCUPIED: u8 = 0;

/// The widest range that a stamp can have, in cells.
const MAX_RANGE: usize = 24;
/// A pattern's row has a strip's width to spare on either side, so any strip can be cut from it.
const ROW_BYTES: usize = 2 * MAX_RANGE + 1 + 2 * STRIP;

/// What shape a jump has, and so how clearance is measured.
#[derive(Clone, Copy)]
pub enum Metric {
    /// The radius of a circle that stays 1 from every particle.
    Circle,
    /// Half the side of a lattice square that stays `contact` cells from every particle, or
    /// with 0 at most has them on its border.
    Square { contact: u32 },
}

/// For a stamp with no occupied neighbour to spare it any work.
pub const ALL_SIDES: [bool; 2] = [true; 2];

/// The first and the last cell to press along an axis, counted from the stamp's edge.
///
/// Cells on the side of an occupied neighbour are nearer to that, and have its stamp already.
#[inline(always)]
pub fn span(range: i32, [before, after]: [bool; 2]) -> [usize; 2] {
    let range = range as usize;
    [
        range * usize::from(!before),
        range + range * usize::from(after),
    ]
}

pub struct Stamp {
    range: i32,
    rows: Vec<[u8; ROW_BYTES]>,
}

impl Stamp {
    /// The stamp of a particle that lies somewhere in `source`, an interval of its cell on each
    /// axis, with cells `width` units wide. It reaches `range` cells each way.
    pub fn new(metric: Metric, width: f64, range: usize, source: [[f64; 2]; 2]) -> Self {
        let mut rows = vec![[u8::MAX; ROW_BYTES]; 2 * range + 1];
        for (y, row) in rows.iter_mut().enumerate() {
            for (x, reading) in row[STRIP..][..=2 * range].iter_mut().enumerate() {
                let apart = [(x, source[0]), (y, source[1])].map(|(cell, [low, high])| {
                    let start = cell as f64 - range as f64;
                    (start - high).max(low - start - 1.0).max(0.0)
                });
                *reading = Self::reading(metric, width, apart);
            }
        }
        rows[range][STRIP + range] = OCCUPIED;
        Stamp {
            range: range as i32,
            rows,
        }
    }

    /// The reading of a cell whose gaps to the source along the axes are `apart`, in cells.
    pub fn reading(metric: Metric, width: f64, [x, y]: [f64; 2]) -> u8 {
        let cells = match metric {
            Metric::Circle => (x * x + y * y).sqrt() - 1.0 / width,
            // Lattice points on either side of a gap are one farther apart than it is wide.
            Metric::Square { contact } => x.max(y) + (1.0 - f64::from(contact)) / width,
        };
        ((cells * f64::from(PARTS)) as u8).saturating_add(1)
    }

    /// Lowers the readings around `cell`. For each axis, `sides` says whether any can change before
    /// the cell, and whether after it.
    #[inline]
    pub fn press(
        &self,
        grid: &mut ByteGrid,
        cell: [i32; 2],
        sides: [[bool; 2]; 2],
    ) -> Result<(), TryReserveError> {
        let [left, top] = cell.map(|coordinate| coordinate - self.range);
        let [[first, last], [first_row, last_row]] = sides.map(|sides| span(self.range, sides));
        // Where in the pattern's rows each strip of the grid starts.
        let first = STRIP + first - (left + first as i32) as usize % STRIP;
        for start in (first..STRIP + last + 1).step_by(STRIP) {
            let start = start.min(ROW_BYTES - STRIP);
            let mut done = first_row;
            while done <= last_row {
                let rows =
                    grid.rows_from([left + start as i32 - STRIP as i32, top + done as i32])?;
                let patterns = &self.rows[done..=last_row];
                done += rows.len();
                for (cells, pattern) in rows.iter_mut().zip(patterns) {
                    let pattern: u8x16 = bytemuck::pod_read_unaligned(&pattern[start..][..STRIP]);
                    *cells = u8x16::from_array(*cells).min(pattern).to_array();
                }
            }
        }
        Ok(())
    }
}
