//! What a simulation shows: its camera and its timeline.

use wasm_bindgen::prelude::*;

use super::simulation::Simulation;
use crate::render::view::View;
use crate::settings::palettes::css_color;

#[wasm_bindgen]
impl Simulation {
    /// The picture's width.
    #[wasm_bindgen(getter)]
    pub fn width(&self) -> u32 {
        self.director.camera.size[0]
    }

    /// The picture's height.
    #[wasm_bindgen(getter)]
    pub fn height(&self) -> u32 {
        self.director.camera.size[1]
    }

    /// The CSS colour behind the tree.
    #[wasm_bindgen(getter)]
    pub fn background(&self) -> String {
        let settings = self.director.settings();
        let color = settings.background.behind(&settings.palette);
        color.map_or_else(|| "transparent".to_owned(), css_color)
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

    /// Shows what `view` gave, as when one tree takes the place of another.
    /// @internal
    #[wasm_bindgen(js_name = setView)]
    pub fn set_view(&mut self, x: f64, y: f64, scale: f64) {
        let center = [x, y];
        self.director.camera.hold(View { center, scale });
    }

    /// Eases back to the whole tree, and follows it.
    pub fn fit(&mut self) {
        self.director.camera.following = true;
    }

    /// Whether the camera follows the tree: true until `zoom` or `pan`, and again after `fit`.
    #[wasm_bindgen(getter)]
    pub fn following(&self) -> bool {
        self.director.camera.following
    }

    /// Keeps a fitted tree clear of this much of each side.
    #[wasm_bindgen(js_name = setInsets)]
    pub fn set_insets(&mut self, top: u32, right: u32, bottom: u32, left: u32) {
        self.director.camera.insets = [top, right, bottom, left].map(f64::from);
    }

    /// The `turn` and `tilt` on show, which `spin` adds to. Both are 0 for a flat tree.
    pub fn pose(&self) -> Vec<f64> {
        let pose = self.director.pose();
        vec![pose.turn, pose.tilt]
    }

    /// Whether the settings ask for the tree to turn by itself.
    #[wasm_bindgen(getter)]
    pub fn spins(&self) -> bool {
        self.director.spins()
    }

    /// Lets it do so, as it does at first, or holds it where it is.
    #[wasm_bindgen(js_name = allowSpin)]
    pub fn allow_spin(&mut self, allowed: bool) {
        self.director.may_spin = allowed;
    }

    /// The world's x and y at the picture's centre, and pixels to a diameter. In three dimensions
    /// they count along the picture's own axes, from where it shows the origin.
    pub fn view(&self) -> Vec<f64> {
        let view = self.director.camera.view;
        vec![view.center[0], view.center[1], view.scale]
    }
}
