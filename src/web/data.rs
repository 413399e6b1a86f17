//! A tree's particles in bulk.

use wasm_bindgen::prelude::*;

use super::editor::Editor;
use super::simulation::Simulation;
use crate::render::memory::make_room;
use crate::{Growth, OutOfMemory, Tree};

/// The first `width` of what `read` gives for each root and each of the first `count` particles.
fn column<T, const N: usize>(
    growth: &mut Growth,
    count: Option<usize>,
    width: usize,
    read: impl Fn(&Tree, usize) -> [T; N],
) -> Result<Vec<T>, JsError> {
    growth.finish_planting();
    let (tree, mut column) = (growth.tree(), Vec::new());
    let len = tree.roots() + tree.count().min(count.unwrap_or(usize::MAX));
    make_room(&mut column, len * width)
        .map_err(|OutOfMemory| JsError::new("not enough memory to copy so many particles"))?;
    column.extend((0..len).flat_map(|index| read(tree, index).into_iter().take(width)));
    Ok(column)
}

fn positions(growth: &mut Growth, count: Option<usize>) -> Result<Vec<f64>, JsError> {
    column(growth, count, growth.tree().dimensions(), Tree::point)
}

fn parents(growth: &mut Growth, count: Option<usize>) -> Result<Vec<i32>, JsError> {
    column(growth, count, 1, |tree, index| {
        [tree.parent(index).map_or(-1, |parent| parent as i32)]
    })
}

#[wasm_bindgen]
impl Simulation {
    /// The x, y and in three dimensions z of each root and then each particle, as in the CSV.
    /// With a `count`, only so many particles. Throws if memory runs out.
    pub fn positions(&mut self, count: Option<usize>) -> Result<Vec<f64>, JsError> {
        positions(&mut self.growth, count)
    }

    /// For each of those, the index of the one that it froze to, or -1 if there is none.
    pub fn parents(&mut self, count: Option<usize>) -> Result<Vec<i32>, JsError> {
        parents(&mut self.growth, count)
    }
}

#[wasm_bindgen]
impl Editor {
    pub fn positions(&mut self, count: usize) -> Result<Vec<f64>, JsError> {
        positions(self.growth(), Some(count))
    }

    pub fn parents(&mut self, count: usize) -> Result<Vec<i32>, JsError> {
        parents(self.growth(), Some(count))
    }

    /// The x and y of a particle, counting from 0 after the roots. Empty if there is none.
    pub fn position(&mut self, index: usize) -> Vec<f64> {
        let tree = self.growth().tree();
        let position = (index < tree.count()).then(|| tree.position(tree.roots() + index));
        position.map_or_else(Vec::new, Vec::from)
    }

    pub fn fingerprint(&mut self) -> String {
        self.growth().finish_planting();
        self.growth().tree().fingerprint()
    }
}
