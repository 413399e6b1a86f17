//! What lies behind the ink: the background, lit by the glow.

use super::tiles;
use crate::render::geometry::Rect;
use crate::render::style::glow::Glow;
use crate::render::style::inks::{Ink, opacity};
use crate::render::view::Viewport;

/// One row of a tile.
pub type Row = [Ink; tiles::SIDE as usize];

/// The pixels that the light may reach.
pub fn extent(glow: &Glow, viewport: &Viewport) -> Rect {
    let last = glow.last_cell();
    let end = [0, 1].map(|axis| glow.origin[axis] + last[axis] as f64 * glow.pitch);
    Rect::around(viewport.project(glow.origin), viewport.project(end), 1.0)
}

/// Lays the light over `background` for the pixels of `rect`, which is at most a tile.
#[inline(never)]
pub fn shine(glow: &Glow, viewport: &Viewport, rect: Rect, background: Ink, tile: &mut [Row]) {
    let cell_px = (glow.pitch * viewport.view.scale) as f32;
    // From close up the light would be a flat fog, so it fades once a cell is this large.
    let fade = (viewport.short_side() / 24.0 / cell_px).min(1.0);
    let (origin, per_px) = (viewport.project(glow.origin), 1.0 / cell_px);
    let place = |axis: usize, pixel: i32| {
        let cells = (pixel as f32 + 0.5 - origin[axis]) * per_px;
        (cells.floor() as i32 as usize, cells - cells.floor())
    };
    let last = glow.last_cell();
    // Bilinear, across first: a few rows of cells serve the whole tile.
    let spread = |row: usize, pixels: &mut Row| {
        for (pixel, x) in pixels.iter_mut().zip(rect.min[0]..) {
            let (col, right) = place(0, x);
            *pixel = background;
            if col < last[0] && row <= last[1] {
                let pair = &glow.cells[row * glow.cols + col..][..2];
                let light = (pair[0] + (pair[1] - pair[0]) * right) * fade;
                *pixel = light + background * (1.0 - opacity(light));
            }
        }
    };
    let (mut above, mut below, mut spread_row) = (Row::default(), Row::default(), None);
    for (pixels, y) in tile.iter_mut().zip(rect.min[1]..rect.max[1]) {
        let (row, lower) = place(1, y);
        if spread_row.replace(row) != Some(row) {
            for (row, pixels) in [(row, &mut above), (row.wrapping_add(1), &mut below)] {
                spread(row, pixels);
            }
        }
        for (pixel, (&above, &below)) in pixels.iter_mut().zip(above.iter().zip(&below)) {
            *pixel = above + (below - above) * lower;
        }
    }
}
