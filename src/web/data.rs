//! A simulation's particles in bulk.

use wasm_bindgen::prelude::*;

use super::simulation::Simulation;
use crate::render::memory::make_room;
use crate::{OutOfMemory, Tree};

impl Simulation {
    /// What `read` gives for each root and each of the first `count` particles, or of all.
    fn column<T, const N: usize>(
        &mut self,
        count: Option<usize>,
        width: usize,
        read: impl Fn(&Tree, usize) -> [T; N],
    ) -> Result<Vec<T>, JsError> {
        self.live.growth.finish_planting();
        let (tree, mut column) = (self.live.growth.tree(), Vec::new());
        let len = tree.roots() + tree.count().min(count.unwrap_or(usize::MAX));
        make_room(&mut column, len * width)
            .map_err(|OutOfMemory| JsError::new("not enough memory to copy so many particles"))?;
        column.extend((0..len).flat_map(|index| read(tree, index).into_iter().take(width)));
        Ok(column)
    }
}

#[wasm_bindgen]
impl Simulation {
    /// The x, y and in three dimensions z of each root and then each particle, as in the CSV.
    /// With a `count`, only so many particles. Throws if memory runs out.
    pub fn positions(&mut self, count: Option<usize>) -> Result<Vec<f64>, JsError> {
        self.column(count, self.dimensions(), Tree::point)
    }

    /// For each of those, the index of the one that it froze to, or -1 if there is none.
    pub fn parents(&mut self, count: Option<usize>) -> Result<Vec<i32>, JsError> {
        self.column(count, 1, |tree, index| {
            [tree.parent(index).map_or(-1, |parent| parent as i32)]
        })
    }
}
