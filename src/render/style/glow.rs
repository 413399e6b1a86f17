//! A soft light around the tree: a coarse, blurred copy of it that lies behind it.

use super::inks::{Ink, opacity};
use crate::render::budget::Budget;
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

/// The price of a cell, in [`Budget`] units.
const CELL_PRICE: usize = 70;

pub struct Glow {
    /// The world's point at the centre of the first cell.
    pub origin: [f64; 2],
    /// A cell's side, in diameters.
    pub pitch: f64,
    pub cols: usize,
    pub cells: Vec<Ink>,
}

impl Glow {
    /// The glow of `lights`, which lie within the bounds, at a `strength` from 0 to 1.
    pub fn new(
        Bounds { min, max }: Bounds,
        lights: impl Iterator<Item = ([f64; 2], Ink)>,
        strength: f32,
        budget: &mut Budget,
    ) -> Self {
        let span = [max[0] - min[0], max[1] - min[1]];
        let pitch = (span[0].max(span[1]) / TREE_CELLS).max(0.5);
        let [cols, rows] = span.map(|side| (side / pitch) as usize + 2 * BORDER_CELLS + 2);
        let origin = min.map(|edge| edge - BORDER_CELLS as f64 * pitch);
        let mut halo = vec![Ink::ZERO; cols * rows];
        for (point, ink) in lights {
            let [x, y] = [0, 1].map(|axis| ((point[axis] - origin[axis]) / pitch) as f32);
            let (right, lower) = (x - x.floor(), y - y.floor());
            for (row, share) in [(y as usize, 1.0 - lower), (y as usize + 1, lower)] {
                halo[row * cols + x as usize] += ink * (share * (1.0 - right));
                halo[row * cols + x as usize + 1] += ink * (share * right);
            }
        }
        blur(&mut halo, cols, HALO_SPREAD);
        let mut cells = halo.clone();
        blur(&mut cells, cols, HAZE_SPREAD);

        // The density that the average light finds around itself: the same look at any count.
        let (sum, squares) = halo
            .iter()
            .map(|&cell| opacity(cell))
            .fold((0.0, f32::MIN_POSITIVE), |(sum, squares), density| {
                (sum + density, squares + density * density)
            });
        let gain = strength * BRIGHTNESS * sum / squares;
        for (cell, halo) in cells.iter_mut().zip(halo) {
            let light = (*cell * 0.55 + halo * 0.45) * gain;
            let raw = opacity(light).clamp(FAINTEST, f32::MAX);
            *cell = light * ((raw - FAINTEST) / (raw * (1.0 + raw)));
        }
        budget.spend(cells.len() * CELL_PRICE);
        Self {
            origin,
            pitch,
            cols,
            cells,
        }
    }

    pub fn last_cell(&self) -> [usize; 2] {
        [self.cols - 1, self.cells.len() / self.cols - 1]
    }
}

/// Two rounds of an exponential blur in all four directions, which is close to round.
fn blur(cells: &mut [Ink], cols: usize, spread: f32) {
    // Keeps far cells off the subnormal numbers, which are very slow on some processors.
    let floor = Ink::splat(1e-20);
    let len = cells.len();
    let mut pull = |cell: usize, from: usize| {
        cells[cell] = cells[cell] * (1.0 - spread) + floor + cells[from] * spread
    };
    for round in 0..4 {
        // Rows run on into each other, which the empty border makes harmless.
        let stride = if round % 2 == 0 { 1 } else { cols };
        (stride..len).for_each(|cell| pull(cell, cell - stride));
        (stride..len)
            .rev()
            .for_each(|cell| pull(cell - stride, cell));
    }
}
