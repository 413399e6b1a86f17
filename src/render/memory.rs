//! Allocation that fails with an error: pictures can be larger than the memory there is.

use std::fmt;

/// There was not enough memory for a picture's buffers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutOfMemory;

impl fmt::Display for OutOfMemory {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("not enough memory to draw a picture of this size")
    }
}

impl std::error::Error for OutOfMemory {}

/// Makes room for `len` items in all. Leaves `items` as it was on failure.
pub fn make_room<T>(items: &mut Vec<T>, len: usize) -> Result<(), OutOfMemory> {
    items
        .try_reserve(len.saturating_sub(items.len()))
        .map_err(|_| OutOfMemory)
}

/// A vector of `len` copies of `value`.
pub fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>, OutOfMemory> {
    crate::memory::filled(value, len).map_err(|_| OutOfMemory)
}

/// The number of items in a grid, or an error where that overflows.
pub fn area(cols: usize, rows: usize) -> Result<usize, OutOfMemory> {
    cols.checked_mul(rows).ok_or(OutOfMemory)
}

/// `value` on the heap.
pub fn boxed<T>(value: T) -> Result<Box<[T; 1]>, OutOfMemory> {
    let mut items = Vec::new();
    items.try_reserve_exact(1).map_err(|_| OutOfMemory)?;
    items.push(value);
    items.try_into().map_err(|_| OutOfMemory)
}

/// Grows the heap for many small allocations to come. Each growth of a wasm memory costs the browser
/// far more than the pages do, and the allocator would ask for 64 KiB at a time.
pub fn grow_heap(bytes: usize) {
    if cfg!(target_arch = "wasm32") {
        let mut room = Vec::<u8>::new();
        std::hint::black_box(room.try_reserve_exact(bytes).map(|()| &room)).ok();
    }
}
