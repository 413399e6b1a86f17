//! What lies behind the ink: the background, lit by the glow.

use super::tile::{Row, SIDE};
use crate::render::geometry::Rect;
use crate::render::style::glow::Glow;
use crate::render::style::inks::{self, Ink, opacity};
use crate::render::view::Viewport;

/// A glow laid over a picture.
pub struct Backdrop<'a> {
    glow: &'a Glow,
    background: Ink,
    /// The pixel at the centre of the glow's first cell, and cells to a pixel.
    origin: [f32; 2],
    per_px: [f32; 2],
    fade: f32,
}

impl<'a> Backdrop<'a> {
    pub fn new(glow: &'a Glow, viewport: &Viewport, background: Ink) -> Self {
        let cell_px = (glow.grid.pitch).map(|side| (side * viewport.view.scale) as f32);
        Self {
            glow,
            background,
            origin: viewport.project(glow.grid.origin),
            per_px: cell_px.map(|side| 1.0 / side),
            // From close up the light would be a flat fog, so it fades once a cell is this large.
            fade: (viewport.short_side() / 24.0 / cell_px[0]).min(1.0),
        }
    }

    /// The pixels that a glow may reach.
    pub fn extent(glow: &Glow, viewport: &Viewport) -> Rect {
        let [first, last] = glow.grid.corners().map(|corner| viewport.project(corner));
        Rect::around(first, last, 1.0)
    }

    /// The cell before a pixel's centre, and how far that lies toward the next.
    #[inline(always)]
    fn place(&self, axis: usize, pixel: i32) -> (i32, f32) {
        let cells = (pixel as f32 + 0.5 - self.origin[axis]) * self.per_px[axis];
        (cells.floor() as i32, cells - cells.floor())
    }

    /// Whether any light falls on the tile that starts at `corner`.
    pub fn reaches(&self, corner: [i32; 2]) -> bool {
        let [cols, mut rows] = [0, 1].map(|axis| {
            let [first, last] =
                [0, SIDE as i32 - 1].map(|at| self.place(axis, corner[axis] + at).0);
            let inside = |cell: i32| (cell.max(0) as usize).min(self.glow.grid.size[axis]);
            inside(first)..inside(last.saturating_add(2))
        });
        rows.any(|row| {
            self.glow.row(row)[cols.clone()]
                .iter()
                .any(|&cell| opacity(cell) > 0.0)
        })
    }

    /// Fills in the tile that starts at `corner`.
    #[inline(never)]
    pub fn fill(&self, corner: [i32; 2], tile: &mut [Row; SIDE]) {
        // Bilinear, across first: a few rows of cells serve the whole tile.
        let columns = std::array::from_fn(|x| self.place(0, corner[0] + x as i32));
        let [mut above, mut below] = [[self.background; SIDE]; 2];
        let [mut above, mut below] = [&mut above, &mut below];
        let mut spread_row = None;
        for (pixels, y) in tile.iter_mut().zip(corner[1]..) {
            let (row, lower) = self.place(1, y);
            if spread_row != Some(row) {
                if spread_row == Some(row.wrapping_sub(1)) {
                    std::mem::swap(&mut above, &mut below);
                } else {
                    self.spread(row, &columns, above);
                }
                self.spread(row.wrapping_add(1), &columns, below);
                spread_row = Some(row);
            }
            for (pixel, (&above, &below)) in pixels.iter_mut().zip(above.iter().zip(&*below)) {
                *pixel = above + (below - above) * lower;
            }
        }
    }

    /// One row of cells, enlarged sideways and laid over the background.
    fn spread(&self, row: i32, columns: &[(i32, f32); SIDE], pixels: &mut Row) {
        let cells = self.glow.row(row as usize);
        for (pixel, &(col, right)) in pixels.iter_mut().zip(columns) {
            *pixel = match cells.get(col as usize..) {
                Some(&[before, after, ..]) => {
                    let light = (before + (after - before) * right) * self.fade;
                    inks::over(light, self.background)
                }
                _ => self.background,
            };
        }
    }
}
