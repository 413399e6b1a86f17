//! A soft light around the tree: a coarse, blurred copy of it that lies behind it.

use wide::f32x4;

use super::inks::{Ink, opacity};
use super::wrapping::Wrapping;
use crate::render::budget::Budget;
use crate::render::prices;
use crate::tree::Bounds;

/// Cells along the longer side of the tree, and the empty cells around it for light to reach.
const TREE_CELLS: f64 = 128.0;
const BORDER_CELLS: usize = 32;

/// How much of its light a cell hands to the next, for a tight halo and for a wide haze.
const HALO_SPREAD: f32 = 0.45;
const HAZE_SPREAD: f32 = 0.82;

/// The light's opacity at `glow=1`, where the tree is of typical density.
const BRIGHTNESS: f32 = 0.55;

/// Light fainter than this is cut, so that it ends before the grid does.
const FAINTEST: f32 = 0.004;

/// Where a glow's cells lie in the world.
#[derive(Clone, Copy)]
pub struct GlowGrid {
    /// The centre of the first cell.
    pub origin: [f64; 2],
    /// A cell's width and height, in diameters.
    pub pitch: [f64; 2],
    /// Columns and rows.
    pub size: [usize; 2],
}

impl GlowGrid {
    fn around(Bounds { min, max }: Bounds) -> Self {
        let span = [max[0] - min[0], max[1] - min[1]];
        let pitch = (span[0].max(span[1]) / TREE_CELLS).max(0.5);
        Self {
            origin: min.map(|edge| edge - BORDER_CELLS as f64 * pitch),
            pitch: [pitch; 2],
            size: span.map(|side| (side / pitch) as usize + 2 * BORDER_CELLS + 2),
        }
    }

    /// One with a whole number of cells along each side of the box.
    fn over_box(wrapping: &Wrapping) -> Self {
        let (bounds, sides) = (wrapping.bounds(), wrapping.sides);
        let about = Self::around(bounds).pitch[0];
        let cells = sides.map(|side| (side / about).ceil());
        let pitch = [0, 1].map(|axis| sides[axis] / cells[axis]);
        Self {
            origin: [0, 1].map(|axis| bounds.min[axis] - BORDER_CELLS as f64 * pitch[axis]),
            pitch,
            size: cells.map(|cells| cells as usize + 2 * BORDER_CELLS + 1),
        }
    }

    /// Has the light that left such a box come back in at the opposite side. Outside, the pattern
    /// goes on and fades.
    fn wrap(&self, cells: &mut [Ink], axes: [bool; 2]) {
        let strides = [1, self.size[0]];
        for axis in (0..2).filter(|&axis| axes[axis]) {
            let (len, period) = (self.size[axis], self.size[axis] - 2 * BORDER_CELLS - 1);
            for line in 0..self.size[1 - axis] {
                let place = |at: usize| line * strides[1 - axis] + at * strides[axis];
                let mut sums = vec![Ink::ZERO; period];
                (0..len).for_each(|at| sums[at % period] += cells[place(at)]);
                for at in 0..len {
                    let left = (at.min(len - 1 - at) as f32 / (BORDER_CELLS - 1) as f32).min(1.0);
                    cells[place(at)] = sums[at % period] * (left * left * left * left);
                }
            }
        }
    }

    /// Whether a cell is not just the repeat of another.
    fn is_original(&self, cell: usize, axes: [bool; 2]) -> bool {
        let at = [cell % self.size[0], cell / self.size[0]];
        let inside = |axis: usize| BORDER_CELLS..self.size[axis] - BORDER_CELLS - 1;
        (0..2).all(|axis| !axes[axis] || inside(axis).contains(&at[axis]))
    }

    /// The centres of the first and the last cell.
    pub fn corners(&self) -> [[f64; 2]; 2] {
        let last =
            [0, 1].map(|axis| self.origin[axis] + (self.size[axis] - 1) as f64 * self.pitch[axis]);
        [self.origin, last]
    }
}

/// The blurred tree, before it has a strength.
pub struct Haze {
    grid: GlowGrid,
    cells: Vec<Ink>,
    /// The sum of the densities, and of their squares.
    moments: (f32, f32),
}

impl Haze {
    /// The haze of `lights`, which lie within `bounds`, or in a box that wraps.
    pub fn new(
        bounds: Bounds,
        wrapping: Option<Wrapping>,
        lights: impl Iterator<Item = ([f64; 2], Ink)>,
        budget: &mut Budget,
    ) -> Self {
        let (grid, wraps) = match wrapping {
            Some(wrapping) => (GlowGrid::over_box(&wrapping), wrapping.axes),
            None => (GlowGrid::around(bounds), [false; 2]),
        };
        let [cols, rows] = grid.size;
        let mut halo = vec![Ink::ZERO; cols * rows];
        for (point, ink) in lights {
            let [x, y] =
                [0, 1].map(|axis| ((point[axis] - grid.origin[axis]) / grid.pitch[axis]) as f32);
            let (right, lower) = (x - x.floor(), y - y.floor());
            for (row, share) in [(y as usize, 1.0 - lower), (y as usize + 1, lower)] {
                halo[row * cols + x as usize] += ink * (share * (1.0 - right));
                halo[row * cols + x as usize + 1] += ink * (share * right);
            }
        }
        blur(&mut halo, cols, HALO_SPREAD.into());
        let mut cells = halo.clone();
        blur(&mut cells, cols, HAZE_SPREAD.into());
        grid.wrap(&mut halo, wraps);
        grid.wrap(&mut cells, wraps);
        let (mut sum, mut squares) = (0.0, f32::MIN_POSITIVE);
        for (nth, (cell, halo)) in cells.iter_mut().zip(halo).enumerate() {
            *cell = *cell * 0.55 + halo * 0.45;
            if wrapping.is_none() || grid.is_original(nth, wraps) {
                sum += opacity(halo);
                squares += opacity(halo) * opacity(halo);
            }
        }
        budget.spend(cells.len() * prices::GLOW_BLUR);
        Self {
            grid,
            cells,
            moments: (sum, squares),
        }
    }

    /// The glow at a `strength` from 0 to 1.
    pub fn glow(&self, strength: f32, budget: &mut Budget) -> Glow {
        // Over the density that the average light finds around itself: the same look at any count.
        let gain = strength * BRIGHTNESS * self.moments.0 / self.moments.1;
        let shine = |&cell: &Ink| {
            let light = cell * gain;
            let raw = opacity(light).clamp(FAINTEST, f32::MAX);
            light * ((raw - FAINTEST) / (raw * (1.0 + raw)))
        };
        budget.spend(self.cells.len() * prices::GLOW_STRENGTH);
        Glow {
            grid: self.grid,
            cells: self.cells.iter().map(shine).collect(),
        }
    }
}

pub struct Glow {
    pub grid: GlowGrid,
    cells: Vec<Ink>,
}

impl Glow {
    /// One row of cells; empty outside the grid.
    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Ink] {
        let [cols, rows] = self.grid.size;
        if row < rows {
            &self.cells[row * cols..][..cols]
        } else {
            &[]
        }
    }
}

/// Two rounds of an exponential blur in all four directions, which is close to round.
/// Each channel has its own `spread`.
pub fn blur(cells: &mut [Ink], cols: usize, spread: f32x4) {
    // Keeps far cells off the subnormal numbers, which are very slow on some processors.
    let floor = Ink::splat(1e-20);
    let pulled = |cell: Ink, from: Ink| cell * (1.0 - spread) + floor + from * spread;
    let pull_along = |from: Ink, cell: &mut Ink| {
        *cell = pulled(*cell, from);
        *cell
    };
    let pull_row = |from: &[Ink], row: &mut [Ink]| {
        for (cell, &from) in row.iter_mut().zip(from) {
            *cell = pulled(*cell, from);
        }
    };
    let last = cells.len() - 1;
    for _ in 0..2 {
        // Rows run on into each other, which the empty border makes harmless.
        let first = cells[0];
        let end = cells[1..].iter_mut().fold(first, pull_along);
        cells[..last].iter_mut().rfold(end, pull_along);
        for start in (cols..last).step_by(cols) {
            let (above, below) = cells[start - cols..][..2 * cols].split_at_mut(cols);
            pull_row(above, below);
        }
        for start in (cols..last).step_by(cols).rev() {
            let (above, below) = cells[start - cols..][..2 * cols].split_at_mut(cols);
            pull_row(below, above);
        }
    }
}
