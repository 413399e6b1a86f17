//! One growing tree and its picture, for a frame loop to drive.

use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::read_link;
use super::tables::css_color;
use crate::render::Renderer;
use crate::settings::rules::Walkers;
use crate::settings::value::Value;
use crate::{Growth, analysis};

/// Paces for `speed=walk`, in moves a second: a crowd's ticks; jumps, slow enough to follow;
/// and single steps, of which one particle takes dozens or thousands.
const TICKS_PER_SECOND: f64 = 50.0;
const JUMPS_PER_SECOND: f64 = 14.0;
const STEPS_PER_SECOND: f64 = 1000.0;

/// A tree that grows from a link, and an RGBA picture of it in wasm memory.
///
/// Pixel measures are in device pixels from the picture's top left.
#[wasm_bindgen]
pub struct Simulation {
    growth: Growth,
    renderer: Renderer,
    warnings: Vec<String>,
}

#[wasm_bindgen]
impl Simulation {
    /// `overrides` holds a key, its value, the next key, and so on. Throws if settings are wrong.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, overrides: Option<Vec<String>>) -> Result<Simulation, JsError> {
        let reading = read_link(link, overrides)?;
        Ok(Self {
            growth: Growth::new(&reading.settings),
            renderer: Renderer::new(&reading.settings),
            warnings: reading.warnings,
        })
    }

    /// Applies other settings to this tree, and returns true, if they grow it too and it is not
    /// past their `particles`. Settings without a seed keep this one. Throws if they are wrong.
    pub fn update(&mut self, link: &str, overrides: Option<Vec<String>>) -> Result<bool, JsError> {
        let mut reading = read_link(link, overrides)?;
        let current = self.renderer.settings();
        if reading.fresh_seed {
            reading.settings.seed = current.seed.clone();
        }
        let settings = &reading.settings;
        if !settings.grows_like(current) || settings.particles < self.count() {
            return Ok(false);
        }
        if settings.particles != current.particles {
            self.growth.set_particles(settings.particles);
        }
        if settings != current {
            self.renderer.restyle(settings);
        }
        self.warnings = reading.warnings;
        Ok(true)
    }

    /// Adds up to `particles`, and returns how many. Returns early after a few milliseconds.
    pub fn step(&mut self, particles: f64) -> u32 {
        self.growth.step(particles as u32)
    }

    /// Makes up to `moves` single moves, or ticks of a crowd. Returns how many particles froze.
    pub fn walk(&mut self, moves: f64) -> u32 {
        self.growth.walk(moves as u32)
    }

    /// How many particles have frozen, roots not counted.
    #[wasm_bindgen(getter)]
    pub fn count(&self) -> u32 {
        self.growth.tree().count() as u32
    }

    /// How many particles the settings ask for.
    #[wasm_bindgen(getter)]
    pub fn particles(&self) -> u32 {
        self.renderer.settings().particles
    }

    /// Why growth has ended, once it has.
    #[wasm_bindgen(getter)]
    pub fn ended(&self) -> Option<String> {
        self.growth.ended().map(|ending| ending.to_string())
    }

    /// The canonical link.
    #[wasm_bindgen(getter)]
    pub fn link(&self) -> String {
        self.renderer.settings().link()
    }

    /// A hex digest of all positions and parents so far.
    #[wasm_bindgen(getter)]
    pub fn fingerprint(&self) -> String {
        self.growth.tree().fingerprint()
    }

    /// What was odd about the link.
    #[wasm_bindgen(getter)]
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }

    /// `auto`, `max`, `walk`, or particles a second.
    #[wasm_bindgen(getter)]
    pub fn speed(&self) -> String {
        self.renderer.settings().speed.print()
    }

    /// The pace at which to `walk` for `speed=walk`.
    #[wasm_bindgen(getter, js_name = movesPerSecond)]
    pub fn moves_per_second(&self) -> f64 {
        match self.renderer.settings().walkers {
            Walkers::All => TICKS_PER_SECOND,
            Walkers::One if self.renderer.settings().jumps() => JUMPS_PER_SECOND,
            Walkers::One => STEPS_PER_SECOND,
        }
    }

    /// Counts and gyrations in turn, about ten pairs to each factor of ten.
    #[wasm_bindgen(js_name = gyrationCurve)]
    pub fn gyration_curve(&self) -> Vec<f64> {
        let curve = analysis::gyration_curve(self.growth.tree());
        curve
            .into_iter()
            .flat_map(|(count, gyration)| [count as f64, gyration])
            .collect()
    }

    /// The fitted fractal dimension, once there are enough particles.
    #[wasm_bindgen(getter)]
    pub fn dimension(&self) -> Option<f64> {
        analysis::dimension(self.growth.tree())
    }

    /// The x and y of a particle, counting from 0 after the roots. Empty if there is none.
    pub fn position(&self, index: u32) -> Vec<f64> {
        let tree = self.growth.tree();
        let position = (index < self.count()).then(|| tree.position(tree.roots() + index as usize));
        position.map_or_else(Vec::new, Vec::from)
    }
}

/// The picture.
#[wasm_bindgen]
impl Simulation {
    /// Sets the picture's size. Throws if there is no memory for it.
    pub fn resize(&mut self, width: u32, height: u32, pixel_ratio: f64) -> Result<(), JsError> {
        let pixel_ratio = if pixel_ratio.is_normal() {
            pixel_ratio.abs()
        } else {
            1.0
        };
        Ok(self.renderer.resize([width, height], pixel_ratio)?)
    }

    /// Brings the picture up to date, however long that takes, and returns whether it would still
    /// change in the next frame. `elapsed_ms` is as for `render`. Throws if memory runs out.
    pub fn draw(&mut self, elapsed_ms: f64) -> Result<bool, JsError> {
        Ok(self.renderer.draw(&self.growth, elapsed_ms.max(0.0))?)
    }

    /// The picture, as a view of wasm memory and not a copy. Any other call may move that memory,
    /// so ask again for each blit. Throws while the picture has no area.
    #[wasm_bindgen(js_name = imageData)]
    pub fn image_data(&self) -> Result<ImageData, JsValue> {
        let (pixels, [width, height]) = (self.renderer.pixels(), self.renderer.camera.size);
        if pixels.is_empty() {
            return Err(JsError::new("the picture has no area: call resize first").into());
        }
        ImageData::new_with_u8_clamped_array_and_sh(Clamped(pixels), width, height)
    }

    /// Draws for a few milliseconds, and returns whether more calls are needed. The camera eases
    /// by `elapsed_ms`, and all the way for `Infinity`. Throws if memory runs out.
    pub fn render(&mut self, elapsed_ms: f64) -> Result<bool, JsError> {
        Ok(self.renderer.render(&self.growth, elapsed_ms.max(0.0))?)
    }

    /// Whether a picture is part done, so that another `render` in this frame would help.
    #[wasm_bindgen(getter)]
    pub fn drawing(&self) -> bool {
        self.renderer.is_drawing()
    }

    /// The address of `width × height` pixels of straight RGBA. It changes with `resize`.
    #[wasm_bindgen(getter, js_name = pixelsPointer)]
    pub fn pixels_pointer(&self) -> *const u8 {
        self.renderer.pixels().as_ptr()
    }

    /// The picture's width.
    #[wasm_bindgen(getter)]
    pub fn width(&self) -> u32 {
        self.renderer.camera.size[0]
    }

    /// The picture's height.
    #[wasm_bindgen(getter)]
    pub fn height(&self) -> u32 {
        self.renderer.camera.size[1]
    }

    /// The x, y, width and height of what has changed since the last answer. Empty if nothing
    /// has, and while `drawing`.
    pub fn dirty(&mut self) -> Vec<u32> {
        self.renderer.take_dirty().map_or_else(Vec::new, |rect| {
            let ([left, top], [right, bottom]) = (rect.min, rect.max);
            [left, top, right - left, bottom - top]
                .map(|pixels| pixels as u32)
                .into()
        })
    }

    /// The scale, then the x and y shift, that fit the last whole picture to the present view.
    pub fn placement(&self) -> Vec<f64> {
        self.renderer.placement().into()
    }

    /// The CSS colour behind the tree.
    #[wasm_bindgen(getter)]
    pub fn background(&self) -> String {
        let settings = self.renderer.settings();
        let color = settings.background.behind(&settings.palette);
        color.map_or_else(|| "transparent".to_owned(), css_color)
    }

    /// Shows only the first `count` particles, or all again.
    pub fn show(&mut self, count: Option<f64>) {
        self.renderer.limit = count.map(|count| count as usize);
    }

    /// Magnifies by `factor` around a pixel.
    pub fn zoom(&mut self, factor: f64, x: f64, y: f64) {
        self.renderer.camera.zoom(factor, [x, y]);
    }

    /// Moves the picture.
    pub fn pan(&mut self, dx: f64, dy: f64) {
        self.renderer.camera.pan([dx, dy]);
    }

    /// Eases back to the whole tree, and follows it.
    pub fn fit(&mut self) {
        self.renderer.camera.following = true;
    }

    /// Whether the camera follows the tree: true until `zoom` or `pan`, and again after `fit`.
    #[wasm_bindgen(getter)]
    pub fn following(&self) -> bool {
        self.renderer.camera.following
    }

    /// Keeps a fitted tree clear of this much of each side.
    #[wasm_bindgen(js_name = setInsets)]
    pub fn set_insets(&mut self, top: u32, right: u32, bottom: u32, left: u32) {
        self.renderer.camera.insets = [top, right, bottom, left].map(f64::from);
    }

    /// The world's x and y at the picture's centre, and pixels to a diameter.
    pub fn view(&self) -> Vec<f64> {
        let view = self.renderer.camera.view;
        vec![view.center[0], view.center[1], view.scale]
    }
}
