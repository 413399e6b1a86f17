//! A simulation's pixels: in one buffer, or in two sheets for smooth motion.

use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::simulation::Simulation;
use crate::render::geometry::Rect;
use crate::render::live::Pace;

fn usable(pixel_ratio: f64) -> f64 {
    if pixel_ratio.is_normal() {
        pixel_ratio.abs()
    } else {
        1.0
    }
}

/// The x, y, width and height of `rect`.
pub(super) fn corner_and_size(Rect { min, max }: Rect) -> [u32; 4] {
    [min[0], min[1], max[0] - min[0], max[1] - min[1]].map(|pixels| pixels as u32)
}

/// One buffer.
#[wasm_bindgen]
impl Simulation {
    /// Sets the picture's size. Throws if there is no memory for it.
    pub fn resize(&mut self, width: u32, height: u32, pixel_ratio: f64) -> Result<(), JsError> {
        Ok(self
            .single
            .resize(&mut self.director, [width, height], usable(pixel_ratio))?)
    }

    /// Brings the picture up to date, however long that takes, and returns whether it would still
    /// change in the next frame. `elapsed_ms` is as for `render`. Throws if memory runs out.
    pub fn draw(&mut self, elapsed_ms: f64) -> Result<bool, JsError> {
        self.growth.finish_planting();
        Ok(self
            .single
            .draw(&mut self.director, &self.growth, elapsed_ms.max(0.0))?)
    }

    /// Draws for a few milliseconds, and returns whether more calls are needed. The camera eases
    /// by `elapsed_ms`, and all the way for `Infinity`. Throws if memory runs out.
    pub fn render(&mut self, elapsed_ms: f64) -> Result<bool, JsError> {
        if !self.growth.plant() {
            return Ok(true);
        }
        Ok(self
            .single
            .render(&mut self.director, &self.growth, elapsed_ms.max(0.0))?)
    }

    /// Whether a picture is part done, so that another `render` in this frame would help.
    #[wasm_bindgen(getter)]
    pub fn drawing(&self) -> bool {
        self.single.is_drawing()
    }

    /// The address of `width × height` pixels of straight RGBA. It changes with `resize`.
    #[wasm_bindgen(getter, js_name = pixelsPointer)]
    pub fn pixels_pointer(&self) -> *const u8 {
        self.single.pixels().as_ptr()
    }

    /// The picture, or `sheet` 0 or 1, as a view of wasm memory and not a copy. Any other call may
    /// move that memory, so ask again for each blit. Throws while there are no pixels.
    #[wasm_bindgen(js_name = imageData)]
    pub fn image_data(&self, sheet: Option<usize>) -> Result<ImageData, JsValue> {
        let sheet = sheet.map_or(self.single.sheet(), |sheet| {
            &self.crossfade.sheets[sheet % 2]
        });
        let (pixels, [width, height]) = (sheet.pixels(), sheet.size());
        if pixels.is_empty() {
            return Err(JsError::new("no pixels yet: call resize or resizeSheets first").into());
        }
        ImageData::new_with_u8_clamped_array_and_sh(Clamped(pixels), width, height)
    }

    /// The x, y, width and height of what has changed in the picture, or in `sheet` 0 or 1, since
    /// the last answer. Empty if nothing has, and for the picture while `drawing`.
    pub fn dirty(&mut self, sheet: Option<usize>) -> Vec<u32> {
        let dirty = match sheet {
            Some(sheet) => self.crossfade.sheets[sheet % 2].take_dirty(),
            None => self.single.take_dirty(),
        };
        dirty.map_or_else(Vec::new, |dirty| corner_and_size(dirty).into())
    }
}

/// Two sheets: one on show, and one that is drawn out of sight and then fades in over it.
#[wasm_bindgen]
impl Simulation {
    /// In place of `resize`: sets the size of the picture that the sheets are for.
    #[wasm_bindgen(js_name = resizeSheets)]
    pub fn resize_sheets(
        &mut self,
        width: u32,
        height: u32,
        pixel_ratio: f64,
    ) -> Result<(), JsError> {
        self.single
            .resize(&mut self.director, [0; 2], usable(pixel_ratio))?;
        self.director.camera.size = [width, height];
        Ok(())
    }

    /// Once a frame: moves the camera and the fade by `elapsed_ms`, and updates the sheets on show.
    /// While `growing`, or while anything moves, new sheets have `draft_ratio` pixels to a CSS pixel.
    /// Throws if memory runs out.
    pub fn animate(
        &mut self,
        elapsed_ms: f64,
        draft_ratio: f64,
        growing: bool,
    ) -> Result<(), JsError> {
        let pace = Pace {
            elapsed_ms: elapsed_ms.max(0.0),
            detail: usable(draft_ratio) / self.director.camera.pixel_ratio,
            is_growing: growing,
        };
        Ok(self
            .crossfade
            .animate(&mut self.director, &self.growth, pace)?)
    }

    /// Draws the next sheet for a millisecond or two, and returns whether there is more of it.
    /// Throws if memory runs out.
    pub fn prepare(&mut self) -> Result<bool, JsError> {
        Ok(self.crossfade.prepare(&self.director, &self.growth)?)
    }

    /// Whether the exact picture is on show, so that no more frames are needed, growth aside.
    #[wasm_bindgen(getter)]
    pub fn settled(&self) -> bool {
        self.crossfade.is_settled()
    }

    /// The sheet that lies underneath: 0 or 1.
    #[wasm_bindgen(getter, js_name = frontSheet)]
    pub fn front_sheet(&self) -> usize {
        self.crossfade.front()
    }

    /// A sheet's opacity, then its left, top, width and height as shares of the picture's size.
    /// Empty while it is out of sight.
    pub fn layout(&self, sheet: usize) -> Vec<f64> {
        self.crossfade
            .opacity(sheet % 2)
            .map_or_else(Vec::new, |opacity| {
                [&[opacity][..], &self.crossfade.frame_of(sheet % 2)].concat()
            })
    }
}
