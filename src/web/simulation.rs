//! One growing tree, for a frame loop to drive.

use wasm_bindgen::prelude::*;

use super::read_link;
use crate::Growth;
use crate::render::live::{Crossfade, Director, Single};

/// A tree that grows from a link, and an RGBA picture of it in wasm memory.
///
/// Pixel measures are in device pixels from the picture's top left.
#[wasm_bindgen]
pub struct Simulation {
    pub(super) growth: Growth,
    pub(super) director: Director,
    pub(super) single: Single,
    pub(super) crossfade: Crossfade,
}

#[wasm_bindgen]
impl Simulation {
    /// `overrides` holds a key, its value, the next key, and so on. Throws if settings are wrong.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, overrides: Option<Vec<String>>) -> Result<Simulation, JsError> {
        let settings = read_link(link, overrides)?.settings;
        let mut growth = Growth::unplanted(&settings);
        growth.plant();
        Ok(Self {
            growth,
            director: Director::new(&settings),
            single: Single::new(&settings),
            crossfade: Crossfade::new(&settings),
        })
    }

    /// Applies other settings to this tree, and returns true, if they would have grown it so
    /// far. Settings without a seed keep this one. Throws if they are wrong.
    pub fn update(&mut self, link: &str, overrides: Option<Vec<String>>) -> Result<bool, JsError> {
        let mut reading = read_link(link, overrides)?;
        if reading.fresh_seed {
            reading.settings.seed = self.growth.settings().seed.clone();
        }
        let is_same_tree = self.growth.adopt(&reading.settings);
        if is_same_tree {
            self.director.restyle(&reading.settings);
        }
        Ok(is_same_tree)
    }

    /// Adds up to `particles`, and returns how many. Returns early after a few milliseconds.
    pub fn step(&mut self, particles: f64) -> u32 {
        self.growth.step(particles as u32)
    }

    /// Whether roots are still being placed. Millions take seconds, so each `step`, even `step(0)`,
    /// does a little of that.
    #[wasm_bindgen(getter)]
    pub fn planting(&self) -> bool {
        !self.growth.is_planted()
    }

    /// How many particles have frozen, roots not counted.
    #[wasm_bindgen(getter)]
    pub fn count(&self) -> usize {
        self.growth.tree().count()
    }

    /// 2 or 3.
    #[wasm_bindgen(getter)]
    pub fn dimensions(&self) -> usize {
        self.growth.tree().dimensions()
    }

    /// Why growth has ended, once it has.
    #[wasm_bindgen(getter)]
    pub fn ended(&self) -> Option<String> {
        self.growth.ended().map(|ending| ending.to_string())
    }

    /// The canonical link.
    #[wasm_bindgen(getter)]
    pub fn link(&self) -> String {
        self.growth.settings().link()
    }

    /// A hex digest of all positions and parents so far.
    #[wasm_bindgen(getter)]
    pub fn fingerprint(&mut self) -> String {
        self.growth.finish_planting();
        self.growth.tree().fingerprint()
    }

    /// Shows only the first `count` particles, or all again.
    pub fn show(&mut self, count: Option<f64>) {
        self.director.limit = count.map(|count| count as usize);
    }

    /// Magnifies by `factor` around a pixel.
    pub fn zoom(&mut self, factor: f64, x: f64, y: f64) {
        self.director.camera.zoom(factor, [x, y]);
    }

    /// Moves the picture.
    pub fn pan(&mut self, dx: f64, dy: f64) {
        self.director.camera.pan([dx, dy]);
    }

    /// Eases back to the whole tree, and follows it.
    pub fn fit(&mut self) {
        self.director.camera.show(None);
    }

    /// The `turn` and `tilt` on show, which `spin` adds to. Both are 0 for a flat tree.
    pub fn pose(&self) -> Vec<f64> {
        let pose = self.director.pose();
        vec![pose.turn, pose.tilt]
    }

    /// Lets the tree spin as its settings ask, as it does at first, or holds it where it is.
    #[wasm_bindgen(js_name = allowSpin)]
    pub fn allow_spin(&mut self, allowed: bool) {
        self.director.may_spin = allowed;
    }
}
