//! Plain PBM: a pixel is 1 if a particle's centre lies in it.

use super::{Encoder, Error, Grown, PIECE_BYTES, Progress};
use crate::render::memory::filled;
use crate::settings::rules::World;

/// The format's limit.
const LINE_CHARACTERS: usize = 70;

/// A tree wider than this, in the open or a disc, gets several cells to a pixel. A million
/// particles fit, and the file stays under 70 MB.
const MAX_UNBOXED_SIDE: usize = 8192;

pub(super) struct Pbm {
    width: usize,
    height: usize,
    /// One bit a pixel, in reading order.
    bits: Vec<u8>,
    rows_written: usize,
}

impl Pbm {
    pub(super) fn new(Grown { settings, tree, .. }: &Grown) -> Result<Self, Error> {
        let cell_of = |point: [f64; 2]| point.map(|coordinate| (coordinate + 0.5).floor() as i64);
        let (first, cells, cells_per_pixel) = if settings.world == World::Box {
            (
                [0; 2],
                [settings.cols, settings.rows].map(|side| side as usize),
                1,
            )
        } else {
            let [first, last] = [tree.bounds().min, tree.bounds().max].map(cell_of);
            let cells = [0, 1].map(|axis| (last[axis] - first[axis] + 1) as usize);
            (
                first,
                cells,
                cells[0].max(cells[1]).div_ceil(MAX_UNBOXED_SIDE),
            )
        };
        let [width, height] = cells.map(|side| side.div_ceil(cells_per_pixel));
        let mut bits = filled(0, (width * height).div_ceil(8))?;
        for index in 0..tree.len() {
            let cell = cell_of(tree.position(index));
            // Off the lattice, a centre may lie exactly on the box's border.
            let [x, y] = [0, 1].map(|axis| {
                (cell[axis] - first[axis]).clamp(0, cells[axis] as i64 - 1) as usize
                    / cells_per_pixel
            });
            let pixel = y * width + x;
            bits[pixel / 8] |= 1 << (pixel % 8);
        }
        Ok(Pbm {
            width,
            height,
            bits,
            rows_written: 0,
        })
    }
}

impl Encoder for Pbm {
    fn advance(&mut self, _: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        if self.rows_written == 0 {
            out.extend(format!("P1\n{} {}\n", self.width, self.height).bytes());
        }
        let digit = |pixel: usize| b'0' + ((self.bits[pixel / 8] >> (pixel % 8)) & 1);
        let end = out.len() + PIECE_BYTES;
        while self.rows_written < self.height && out.len() < end {
            let row = self.rows_written * self.width..(self.rows_written + 1) * self.width;
            for start in row.clone().step_by(LINE_CHARACTERS) {
                out.extend((start..row.end.min(start + LINE_CHARACTERS)).map(digit));
                out.push(b'\n');
            }
            self.rows_written += 1;
        }
        Ok(Progress {
            done: self.rows_written,
            total: self.height,
        })
    }
}
