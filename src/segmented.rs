//! A list that grows a segment at a time.
//!
//! A `Vec` grows by copying itself, which in a large tree stalls the page, and in wasm, whose memory
//! never shrinks, leaves holes as large as the tree. Segments are small, never move, and fit the
//! holes that other trees' segments have left.

use std::collections::TryReserveError;
use std::ops::{Index, IndexMut};

use crate::memory::filled;

/// `N` items to a segment, which should come to 64 KiB. Indexing may not notice a place past the
/// end, within the last segment.
#[derive(Clone, Debug)]
pub struct Segmented<T, const N: usize> {
    segments: Vec<Box<[T; N]>>,
    len: usize,
}

impl<T: Copy, const N: usize> Segmented<T, N> {
    pub fn new() -> Self {
        Self {
            segments: Vec::new(),
            len: 0,
        }
    }

    pub fn starting_with(first: T) -> Self {
        Self {
            segments: vec![segment(vec![first; N])],
            len: 1,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Hides the items past `len`, which gets the length to swap back.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn swap_len(&mut self, len: &mut usize) {
        std::mem::swap(&mut self.len, len);
    }

    /// Leaves the list as it was on failure.
    #[inline]
    pub fn push(&mut self, item: T) -> Result<(), TryReserveError> {
        let index = self.len;
        if index == self.segments.len() * N {
            self.add_segment(item)?;
        }
        self[index] = item;
        self.len += 1;
        Ok(())
    }

    /// Keeps its memory.
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(self[self.len])
    }

    #[cold]
    fn add_segment(&mut self, filler: T) -> Result<(), TryReserveError> {
        let items = filled(filler, N)?;
        self.segments.try_reserve(1)?;
        self.segments.push(segment(items));
        Ok(())
    }

    /// All items, in runs.
    pub fn slices(&self) -> impl Iterator<Item = &[T]> {
        let lengths = (0..self.len)
            .step_by(N)
            .map(|start| N.min(self.len - start));
        self.segments
            .iter()
            .zip(lengths)
            .map(|(items, length)| &items[..length])
    }
}

fn segment<T, const N: usize>(items: Vec<T>) -> Box<[T; N]> {
    items.try_into().ok().expect("a segment is made of N items")
}

impl<T, const N: usize> Index<usize> for Segmented<T, N> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        &self.segments[index / N][index % N]
    }
}

impl<T, const N: usize> IndexMut<usize> for Segmented<T, N> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.segments[index / N][index % N]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_its_items_in_order_across_segments() {
        let mut list = Segmented::<usize, 4>::starting_with(0);
        for len in 1..14 {
            assert!(list.slices().flatten().copied().eq(0..len));
            assert_eq!((list.len(), list[len - 1]), (len, len - 1));
            list.push(len).unwrap();
        }
    }
}
