//! The second form of a `drawing` or a `shape`: closed rings, which take far less of a link than a bitmap.
//!
//! The text is `o`, with which no bitmap can start, and then base 32 of the rings as [`coder`] packs
//! them and of a checksum.
//!
//! Corners lie where cells meet, a whole number of steps from the top left. The drawing reaches as far
//! as they do. A cell is a root if an odd number of edges cross its row at or left of its middle. That
//! takes only integers, so every machine gets the same cells.

mod coder;
#[cfg(test)]
mod tests;

use super::error::{DAMAGED, Problem};
use super::{Drawing, arithmetic, packed};

/// An outline's first character.
pub(super) const MARK: char = 'o';

/// These two bound the work of reading one: its corners, and the rows that all its edges cross.
const MAX_CORNERS: usize = 16_384;
const MAX_CROSSINGS: u32 = 1 << 20;

const TOO_INTRICATE: Problem =
    Problem::Because("is an outline past the limits of 16384 corners and 1048576 crossings");

/// Steps across and down.
pub(crate) type Corner = [i32; 2];

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Rings {
    /// Cells to a step.
    pub(crate) step: u32,
    pub(crate) rings: Vec<Vec<Corner>>,
}

impl Rings {
    /// The value of `drawing` or `shape`. One that is past a limit will be refused when it is read.
    #[cfg(any(test, feature = "export"))]
    pub(crate) fn encode(&self) -> String {
        let bytes = arithmetic::pack(|channel| coder::code(self, channel));
        format!("{MARK}{}", packed::to_text(&bytes))
    }

    /// `text` follows the [`MARK`].
    pub(super) fn decode(text: &str) -> Result<Self, Problem> {
        let bytes = packed::from_text(text)?;
        arithmetic::unpack(&bytes, |channel| coder::code(&Self::default(), channel))
    }

    /// From one corner to the next, in cells.
    fn edges(&self) -> impl Iterator<Item = [Corner; 2]> {
        let in_cells = |corner: &Corner| corner.map(|steps| steps * self.step as i32);
        self.rings.iter().flat_map(move |ring| {
            let ends = ring.iter().zip(ring.iter().cycle().skip(1));
            ends.map(move |(from, to)| [from, to].map(in_cells))
        })
    }

    pub(super) fn filled(&self) -> Result<Drawing, Problem> {
        let (mut cols, mut rows, mut crossings) = (0, 0, 0);
        for [[x, y], [_, next_y]] in self.edges() {
            cols = cols.max(x as usize);
            rows = rows.max(y as usize);
            crossings += y.abs_diff(next_y);
        }
        if crossings > MAX_CROSSINGS {
            return Err(TOO_INTRICATE);
        }
        if cols == 0 || rows == 0 {
            return Err(DAMAGED);
        }
        // Each crossing flips the first cell past it, and then each cell flips the next.
        let mut cells = vec![Drawing::EMPTY; cols * rows];
        for mut edge in self.edges() {
            if edge[0][1] > edge[1][1] {
                edge.reverse();
            }
            for row in edge[0][1]..edge[1][1] {
                let col = first_col_past(edge, row);
                if col < cols {
                    cells[row as usize * cols + col] ^= Drawing::ROOT;
                }
            }
        }
        for row in cells.chunks_mut(cols) {
            for col in 1..cols {
                row[col] ^= row[col - 1];
            }
        }
        Ok(Drawing::of_roots(cols as u32, rows as u32, cells))
    }
}

/// The first cell of a `row` whose middle lies on or right of an edge that runs down across it.
fn first_col_past([[x, top], [lower_x, bottom]]: [Corner; 2], row: i32) -> usize {
    let height = bottom - top;
    // The crossing is at this over twice the height.
    let crossing = 2 * height * x + (2 * (row - top) + 1) * (lower_x - x);
    ((crossing + height - 1) / (2 * height)) as usize
}
