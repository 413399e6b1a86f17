//! The cubic cells in which a figure is sampled.

pub(super) type Cell = [i32; 3];

/// The cells from `min` up to and with `max`, in steps of `step`.
pub(super) fn cells(min: Cell, max: Cell, step: i32) -> impl Iterator<Item = Cell> {
    let along = move |axis: usize| (min[axis]..max[axis] + 1).step_by(step as usize);
    along(2).flat_map(move |z| along(1).flat_map(move |y| along(0).map(move |x| [x, y, z])))
}
