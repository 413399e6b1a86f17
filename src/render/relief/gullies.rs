//! What weather does to a level. It roughens the ground, sharpens spurs and hollows, and then lets
//! rain run for a few cells and cut in where it gathers.
//!
//! A valley of one level gathers the next level's rain, so streams stay whole and gain side streams
//! at every scale. Following water to the sea would need the whole land at once.

use wide::{f32x4, u32x4};

use super::grid::{Cells, LandGrid, fours};
use super::levels::folded;
use crate::render::style::sampling::scatter;

/// Rain runs for this many cells.
const RUNS: usize = 3;

/// How far past a cell the weather looks: a cell for the slope, one for the way down, and the runs.
/// Across, it is rounded up to pairs.
pub const BORDER: [i64; 2] = [6, RUNS as i64 + 2];

/// Heights in cells, chosen by eye: of spurs, the roughness of slopes and of plains, and streams.
const SPUR: f32 = 0.35;
const SCREE: f32 = 0.24;
const HUMMOCK: f32 = 0.04;
const STREAM: f32 = 1.5;

/// A contour that turns with a radius of about this many cells is a spur or a hollow.
const FULL_BEND: f32 = 12.0;

/// How much of its bulge a cell gains, since enlarging has blunted it.
const SHARPENING: f32 = 0.1;

pub struct Weather {
    pub seed: u32,
    pub periods: [i64; 2],
    /// How far apart the cells are.
    pub unit: f32,
    /// How strongly it acts at this level.
    pub strength: f32,
    /// Ground lower than this is calmer, down to a flat sea bed.
    pub calm_below: f32,
}

/// From -1 to 1, at four cells in a row.
#[inline(always)]
fn noise(row: u32, col: u32) -> f32x4 {
    let cols = u32x4::from([0, 1, 2, 3]) + u32x4::splat(col);
    let mixed = (cols * u32x4::splat(0x9e37_79b9)) ^ u32x4::splat(row);
    let mixed = (mixed ^ (mixed >> 15)) * u32x4::splat(0x85eb_ca6b);
    // The top bits, as those of a float from 2 to 4.
    bytemuck::cast::<_, f32x4>((mixed >> 9) | u32x4::splat(0x4000_0000)) - 3.0
}

/// From 0 on level ground to 1 on a cliff. Weather acts in proportion, and so spares the plains.
#[inline(always)]
fn steepness(slope: f32x4) -> f32x4 {
    slope / (slope + 1.0)
}

impl Weather {
    /// The weathered heights at `cells`. `smooth` must have the [`BORDER`] around them too.
    pub fn acting_on(&self, smooth: &LandGrid, cells: Cells) -> LandGrid {
        self.rained_on(
            &self.roughened(smooth, cells.padded([4, BORDER[1] - 1])),
            cells,
        )
    }

    fn roughened(&self, smooth: &LandGrid, cells: Cells) -> LandGrid {
        let mut grid = LandGrid::flat(cells);
        let across = (cells.min[0]..cells.max[0]).step_by(4);
        let cols: Vec<u32> = across.map(|x| folded(x, self.periods[0]) as u32).collect();
        let (per_unit, per_calm) = (0.5 / self.unit, 1.0 / self.calm_below);
        for (y, row) in (cells.min[1]..cells.max[1]).zip(grid.values.chunks_exact_mut(grid.cols)) {
            let three = |down: i64| {
                let row = smooth.from(cells.min[0] - 1, y + down);
                [
                    fours(row, 0, cols.len()),
                    fours(row, 1, cols.len()),
                    fours(row, 2, cols.len()),
                ]
            };
            let rows = [three(-1), three(0), three(1)];
            let seed = scatter((folded(y, self.periods[1]) as u32 ^ self.seed) as usize);
            for (nth, (quad, &col)) in row.as_chunks_mut().0.iter_mut().zip(&cols).enumerate() {
                let three = |row: usize| {
                    let at = |col: usize| f32x4::from(rows[row][col][nth]);
                    (at(0), at(1), at(2))
                };
                let ((northwest, north, northeast), (west, height, east)) = (three(0), three(1));
                let (southwest, south, southeast) = three(2);
                let [gx, gy] = [(east - west) * per_unit, (south - north) * per_unit];
                let squared = gx * gx + gy * gy + 1e-12;
                let (slope, twist) = (
                    squared.sqrt(),
                    (northwest + southeast) - (northeast + southwest),
                );
                let [xx, yy] = [2.0 * height - (west + east), 2.0 * height - (north + south)];
                // The bend of the contour, from -1 in a hollow to 1 on a spur. Sharpening along the
                // fall line as much would make terraces.
                let bend = (xx * gy * gy + yy * gx * gx + 0.5 * twist * gx * gy)
                    * (FULL_BEND / self.unit)
                    / (squared * (slope + 0.02));
                let bend = bend / (1.0 + bend * bend).sqrt();
                let noise = noise(seed, col);
                let change = (bend * SPUR + noise * SCREE) * steepness(slope)
                    + noise * HUMMOCK * (height * per_calm).fast_min(f32x4::ONE);
                *quad = (height + change * (self.unit * self.strength) + (xx + yy) * SHARPENING)
                    .to_array();
            }
        }
        grid
    }

    /// The rows of `rough` are worked as one long row, which spoils only their borders.
    fn rained_on(&self, rough: &LandGrid, cells: Cells) -> LandGrid {
        let (cols, heights) = (rough.cols, &rough.values[..]);
        // From the cell to the north-west.
        let ways = [
            0,
            1,
            2,
            cols,
            cols + 2,
            2 * cols,
            2 * cols + 1,
            2 * cols + 2,
        ];
        let (side, corner) = (1.0 / self.unit, std::f32::consts::FRAC_1_SQRT_2 / self.unit);
        let per_way = [corner, side, corner, side, side, corner, side, corner];
        // Water shares itself out as the fourth power of the slope, so it mostly takes the steepest way.
        let pull = |slope: f32x4| {
            let slope = slope.fast_max(f32x4::splat(1e-6));
            (slope * slope) * (slope * slope)
        };
        let (first, quads) = (cols + 1, (heights.len() - 2 * cols - 4) / 4);
        let (own, around) = (
            fours(heights, first, quads),
            ways.map(|way| fours(heights, way, quads)),
        );
        let (mut inward, mut outward) = (Vec::with_capacity(quads), Vec::with_capacity(quads));
        for (nth, &height) in own.iter().enumerate() {
            let (mut out, mut pulls) = (f32x4::ZERO, [f32x4::ZERO; 8]);
            for way in 0..8 {
                let slope = (f32x4::from(around[way][nth]) - f32x4::from(height)) * per_way[way];
                (pulls[way], out) = (pull(slope), out + pull(-slope));
            }
            inward.push(pulls);
            outward.push(1.0 / out);
        }
        // Each cell's water, over the pull of all its ways out.
        let (mut shares, mut next) = (vec![0.0; heights.len()], vec![0.0; heights.len()]);
        shares[first..][..4 * quads].copy_from_slice(bytemuck::cast_slice(&outward));
        let depth = self.unit * self.strength * STREAM;
        for run in 1..=RUNS {
            let around = ways.map(|way| fours(&shares, way, quads));
            let results = &mut next[first..].as_chunks_mut().0[..quads];
            // Each run spoils another row at the top and at the bottom.
            for nth in run * cols / 4..quads - run * cols / 4 {
                let from = |way: usize| inward[nth][way] * f32x4::from(around[way][nth]);
                let water = 1.0
                    + ((from(0) + from(1)) + (from(2) + from(3)))
                    + ((from(4) + from(5)) + (from(6) + from(7)));
                let result = if run < RUNS {
                    water * outward[nth]
                } else {
                    // On an even slope a cell has its own rain and that of one more for each run.
                    let gathered = (water * (1.0 / (RUNS + 1) as f32)).sqrt() - 1.0;
                    // The fourth root is one over the slope, so this goes by the steepness.
                    let cut = gathered * depth / (1.0 + outward[nth].sqrt().sqrt());
                    // The least bit more leaves the sea bed at 0 exactly, whatever the rounding.
                    (f32x4::from(own[nth]) - cut - self.unit * 1e-5).fast_max(f32x4::ZERO)
                };
                results[nth] = result.to_array();
            }
            std::mem::swap(&mut shares, &mut next);
        }
        LandGrid {
            values: shares,
            ..*rough
        }
        .part(cells)
    }
}
