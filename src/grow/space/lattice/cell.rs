//! Cells of the square lattice, and the moves between them.

use crate::settings::rules::Walk;

pub type Cell = [i32; 2];

pub const GRID4: [Cell; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
pub const GRID8: [Cell; 9] = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
    [0, 0],
];

pub fn moves_of(walk: Walk) -> &'static [Cell] {
    if walk == Walk::Grid4 { &GRID4 } else { &GRID8 }
}

/// How far inside the rectangle from `first` to `last` a cell lies; negative outside.
#[inline(always)]
pub fn depth([x, y]: Cell, first: Cell, last: Cell) -> i32 {
    (x - first[0])
        .min(last[0] - x)
        .min((y - first[1]).min(last[1] - y))
}
