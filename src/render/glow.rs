//! A soft light around the tree: a coarse, blurred copy of it that lies behind it.

use super::budget::Budget;
use super::inks::{Ink, opacity};
use super::shapes::Rect;
use super::view::Lens;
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
const CELL_PRICE: usize = 60;

pub struct Glow {
    /// The world's point at the centre of the first cell.
    origin: [f64; 2],
    /// A cell's side, in diameters.
    pitch: f64,
    cols: usize,
    cells: Vec<Ink>,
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
            let raw = opacity(light).max(FAINTEST);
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

    fn last_cell(&self) -> [usize; 2] {
        [self.cols - 1, self.cells.len() / self.cols - 1]
    }

    /// The pixels that the light may reach.
    pub fn extent(&self, lens: &Lens) -> Rect {
        let last = self.last_cell();
        let end = [0, 1].map(|axis| self.origin[axis] + last[axis] as f64 * self.pitch);
        Rect::around(lens.project(self.origin), lens.project(end), 1.0)
    }

    /// Lays the light over a row of `background` pixels that starts at pixel (x, y).
    pub fn shine(&self, lens: &Lens, [x, y]: [i32; 2], background: &mut [Ink]) {
        let cell_px = (self.pitch * lens.view.scale) as f32;
        // From close up the light would be a flat fog, so it fades once a cell is this large.
        let fade = (lens.short_side() / 24.0 / cell_px).min(1.0);
        let (origin, per_px) = (lens.project(self.origin), 1.0 / cell_px);
        let last = self.last_cell().map(|cell| cell as f32);
        let down = (y as f32 + 0.5 - origin[1]) * per_px;
        if !(0.0..last[1]).contains(&down) {
            return;
        }
        let (above, below) = self.cells[down as usize * self.cols..].split_at(self.cols);
        let lower = down - down.floor();
        let column = |col: i32| {
            let col = col as usize;
            (above[col] + (below[col] - above[col]) * lower) * fade
        };
        let (mut col, mut left, mut slope) = (-1, Ink::ZERO, Ink::ZERO);
        for (pixel, x) in background.iter_mut().zip(x..) {
            let across = (x as f32 + 0.5 - origin[0]) * per_px;
            if !(0.0..last[0]).contains(&across) {
                continue;
            }
            if col != across as i32 {
                col = across as i32;
                left = column(col);
                slope = column(col + 1) - left;
            }
            let light = left + slope * (across - col as f32);
            *pixel = light + *pixel * (1.0 - opacity(light));
        }
    }
}

/// Two rounds of an exponential blur in all four directions, which is close to round.
fn blur(cells: &mut [Ink], cols: usize, spread: f32) {
    // Keeps far cells off the subnormal numbers, which are very slow on some processors.
    let floor = Ink::splat(1e-20);
    for stride in [1, cols, 1, cols] {
        // Rows run on into each other, which the empty border makes harmless.
        let ahead = (stride..cells.len()).map(|cell| (cell, cell - stride));
        for (cell, from) in ahead
            .clone()
            .chain(ahead.rev().map(|(cell, from)| (from, cell)))
        {
            cells[cell] = cells[cell] * (1.0 - spread) + floor + cells[from] * spread;
        }
    }
}
