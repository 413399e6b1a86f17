//! One growing tree, for a frame loop to drive.

use wasm_bindgen::prelude::*;

use super::read_link;
use crate::playback::{Playback, pace};
use crate::render::live::Single;
use crate::settings::value::Value;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// A tree that grows from a link, and an RGBA picture of it in wasm memory.
///
/// Pixel measures are in device pixels from the picture's top left.
#[wasm_bindgen]
pub struct Simulation {
    pub(super) live: Playback,
    pub(super) single: Single,
    warnings: Vec<String>,
}

#[wasm_bindgen]
impl Simulation {
    /// `overrides` holds a key, its value, the next key, and so on. Throws if settings are wrong.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, overrides: Option<Vec<String>>) -> Result<Simulation, JsError> {
        let reading = read_link(link, overrides)?;
        Ok(Self {
            live: Playback::new(&reading.settings, now),
            single: Single::new(&reading.settings),
            warnings: reading.warnings,
        })
    }

    /// Applies other settings to this tree, and returns true, if they would have grown it so
    /// far. Settings without a seed keep this one. Throws if they are wrong.
    pub fn update(&mut self, link: &str, overrides: Option<Vec<String>>) -> Result<bool, JsError> {
        let mut reading = read_link(link, overrides)?;
        if reading.fresh_seed {
            reading.settings.seed = self.live.growth.settings().seed.clone();
        }
        let is_same_tree = self.live.adopt(&reading.settings);
        if is_same_tree {
            self.warnings = reading.warnings;
        }
        Ok(is_same_tree)
    }

    /// Adds up to `particles`, and returns how many. Returns early after a few milliseconds.
    pub fn step(&mut self, particles: f64) -> u32 {
        self.live.growth.step(particles as u32)
    }

    /// Makes up to `moves` single moves, or ticks of a crowd. Returns how many particles froze.
    pub fn walk(&mut self, moves: f64) -> u32 {
        self.live.growth.walk(moves as u32)
    }

    /// Whether roots are still being placed. Millions take seconds, so each `step`, even `step(0)`,
    /// does a little of that.
    #[wasm_bindgen(getter)]
    pub fn planting(&self) -> bool {
        !self.live.growth.is_planted()
    }

    /// How many particles have frozen, roots not counted.
    #[wasm_bindgen(getter)]
    pub fn count(&self) -> u32 {
        self.live.growth.tree().count() as u32
    }

    /// 2 or 3.
    #[wasm_bindgen(getter)]
    pub fn dimensions(&self) -> usize {
        self.live.growth.tree().dimensions()
    }

    /// How many particles the settings ask for.
    #[wasm_bindgen(getter)]
    pub fn particles(&self) -> u32 {
        self.live.director.settings().particles
    }

    /// Why growth has ended, once it has.
    #[wasm_bindgen(getter)]
    pub fn ended(&self) -> Option<String> {
        self.live.growth.ended().map(|ending| ending.to_string())
    }

    /// The canonical link.
    #[wasm_bindgen(getter)]
    pub fn link(&self) -> String {
        self.live.director.settings().link()
    }

    /// A hex digest of all positions and parents so far.
    #[wasm_bindgen(getter)]
    pub fn fingerprint(&mut self) -> String {
        self.live.growth.finish_planting();
        self.live.growth.tree().fingerprint()
    }

    /// What was odd about the link.
    #[wasm_bindgen(getter)]
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }

    /// `auto`, `max`, `walk`, or particles a second.
    #[wasm_bindgen(getter)]
    pub fn speed(&self) -> String {
        self.live.director.settings().speed.print()
    }

    /// The pace at which to `walk` for `speed=walk`.
    #[wasm_bindgen(getter, js_name = movesPerSecond)]
    pub fn moves_per_second(&self) -> f64 {
        pace::moves_per_second(self.live.growth.settings())
    }

    /// The z of a particle, counted as for `position`. It is 0 in a flat tree.
    pub fn z(&self, index: u32) -> Option<f64> {
        let tree = self.live.growth.tree();
        (index < self.count()).then(|| tree.z(tree.roots() + index as usize))
    }

    /// The x and y of a particle, counting from 0 after the roots. Empty if there is none.
    pub fn position(&self, index: u32) -> Vec<f64> {
        let tree = self.live.growth.tree();
        let position = (index < self.count()).then(|| tree.position(tree.roots() + index as usize));
        position.map_or_else(Vec::new, Vec::from)
    }
}
