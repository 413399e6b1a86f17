//! What a simulation shows: its camera and its timeline.

use wasm_bindgen::prelude::*;

use super::simulation::Simulation;
use crate::settings::palettes::css_color;

#[wasm_bindgen]
impl Simulation {
    /// The picture's width.
    #[wasm_bindgen(getter)]
    pub fn width(&self) -> u32 {
        self.live.director.camera.size[0]
    }

    /// The picture's height.
    #[wasm_bindgen(getter)]
    pub fn height(&self) -> u32 {
        self.live.director.camera.size[1]
    }

    /// The CSS colour behind the tree.
    #[wasm_bindgen(getter)]
    pub fn background(&self) -> String {
        let settings = self.live.director.settings();
        let color = settings.background.behind(&settings.palette);
        color.map_or_else(|| "transparent".to_owned(), css_color)
    }

    /// Shows only the first `count` particles, or all again.
    pub fn show(&mut self, count: Option<f64>) {
        self.live.director.limit = count.map(|count| count as usize);
    }

    /// Magnifies by `factor` around a pixel.
    pub fn zoom(&mut self, factor: f64, x: f64, y: f64) {
        self.live.director.camera.zoom(factor, [x, y]);
    }

    /// Moves the picture.
    pub fn pan(&mut self, dx: f64, dy: f64) {
        self.live.director.camera.pan([dx, dy]);
    }

    /// Eases back to the whole tree, and follows it.
    pub fn fit(&mut self) {
        self.live.director.camera.show(None);
    }

    /// Whether the camera follows the tree: true until `zoom` or `pan`, and again after `fit`.
    #[wasm_bindgen(getter)]
    pub fn following(&self) -> bool {
        self.live.director.camera.following
    }

    /// Keeps a fitted tree clear of this much of each side.
    #[wasm_bindgen(js_name = setInsets)]
    pub fn set_insets(&mut self, top: u32, right: u32, bottom: u32, left: u32) {
        self.live.director.camera.insets = [top, right, bottom, left].map(f64::from);
    }

    /// The `turn` and `tilt` on show, which `spin` adds to. Both are 0 for a flat tree.
    pub fn pose(&self) -> Vec<f64> {
        let pose = self.live.director.pose();
        vec![pose.turn, pose.tilt]
    }

    /// Whether the settings ask for the tree to turn by itself.
    #[wasm_bindgen(getter)]
    pub fn spins(&self) -> bool {
        self.live.director.spins()
    }

    /// Lets it do so, as it does at first, or holds it where it is.
    #[wasm_bindgen(js_name = allowSpin)]
    pub fn allow_spin(&mut self, allowed: bool) {
        self.live.director.may_spin = allowed;
    }

    /// The world's x and y at the picture's centre, and pixels to a diameter. In three dimensions
    /// they count along the picture's own axes, from where it shows the origin.
    pub fn view(&self) -> Vec<f64> {
        let view = self.live.director.camera.view;
        vec![view.center[0], view.center[1], view.scale]
    }
}
