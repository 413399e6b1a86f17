//! How roots are drawn. Those of a drawing merge into shapes with smooth outlines, or are hidden.

use crate::settings::rules::Root;
use crate::settings::{Drawing, Settings};
use crate::tree::Tree;

/// Discs this wide on neighbouring cells leave no gaps.
const MERGING_WIDTH: f32 = 1.6;

/// Cells this far away, either way, count toward a cell's surroundings.
const REACH: i32 = 2;

/// Roots deep in a shape are this wide, so that they reach its outline.
pub const WIDEST: f32 = 4.4;

/// How many particles a picture leaves out, from the first on: all the roots, or none.
pub fn hidden(settings: &Settings, tree: &Tree) -> usize {
    if settings.hides_roots() {
        tree.roots()
    } else {
        0
    }
}

/// The width, in diameters, that the root at `point` needs to merge with others: 0 unless it is drawn.
///
/// The share of its surroundings that are roots tells how far it is from the smooth outline that
/// the cells approximate. Each disc reaches just past that outline, which hides the staircase.
pub fn width(settings: &Settings, point: [f64; 2]) -> f32 {
    let Some(drawing) = settings
        .drawing()
        .filter(|_| settings.root == Root::Drawing)
    else {
        return 0.0;
    };
    let origin = settings.drawing_origin();
    let [col, row] = [0, 1].map(|axis| (point[axis] - origin[axis] + 0.5).floor() as i32);
    let near = |at: i32, side: u32| {
        let [start, end] =
            [at - REACH, at + REACH + 1].map(|edge| edge.min(side as i32).max(0) as usize);
        start..end
    };
    let roots_in = |row: usize| {
        let cells = &drawing.cells()[row * drawing.cols() as usize..][near(col, drawing.cols())];
        cells.iter().filter(|&&cell| cell == Drawing::ROOT).count()
    };
    let side = (2 * REACH + 1) as f32;
    let depth = near(row, drawing.rows()).map(roots_in).sum::<usize>() as f32 / side - side / 2.0;
    (2.0 * depth + 1.4).clamp(MERGING_WIDTH, WIDEST)
}
