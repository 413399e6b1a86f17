//! What our own player drives an editor by: one call for each frame or task.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::editor::Editor;
use super::picture::corner_and_size;
use crate::playback::{Conditions, Frame, Work};
use crate::render::live::Crossfade;

// Read field by field, since serde's deserializer would add 6 kB to the element.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "Conditions")]
    pub type JsConditions;
    #[wasm_bindgen(method, getter)]
    fn size(this: &JsConditions) -> Vec<u32>;
    #[wasm_bindgen(method, getter = pixelRatio)]
    fn pixel_ratio(this: &JsConditions) -> f64;
    #[wasm_bindgen(method, getter)]
    fn insets(this: &JsConditions) -> Vec<f64>;
    #[wasm_bindgen(method, getter = isHalted)]
    fn is_halted(this: &JsConditions) -> bool;
    #[wasm_bindgen(method, getter = isStill)]
    fn is_still(this: &JsConditions) -> bool;
    #[wasm_bindgen(method, getter = isInteractive)]
    fn is_interactive(this: &JsConditions) -> bool;
    #[wasm_bindgen(method, getter = isStretched)]
    fn is_stretched(this: &JsConditions) -> bool;
    #[wasm_bindgen(method, getter)]
    fn reveal(this: &JsConditions) -> Option<f64>;
}

/// @internal
#[derive(Serialize, Tsify)]
struct SheetReport {
    #[tsify(type = "0 | 1")]
    index: usize,
    /// Of its pixels in wasm memory, if it has any.
    address: Option<usize>,
    size: [u32; 2],
    /// The x, y, width and height of the pixels that have changed.
    dirty: Option<[u32; 4]>,
    /// Undefined while it is out of sight.
    opacity: Option<f64>,
    /// Its left, top, width and height on screen, in shares of the picture's size.
    place: [f64; 4],
}

impl SheetReport {
    fn take(crossfade: &mut Crossfade, index: usize) -> Self {
        let sheet = &mut crossfade.sheets[index];
        Self {
            index,
            address: (sheet.pixels().first()).map(|first| &raw const *first as usize),
            size: sheet.size(),
            dirty: sheet.take_dirty().map(corner_and_size),
            opacity: crossfade.opacity(index),
            place: crossfade.frame_of(index),
        }
    }
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct FrameReport {
    front: SheetReport,
    back: SheetReport,
    work: Work,
}

#[wasm_bindgen]
impl Editor {
    pub fn adapt(&mut self, to: &JsConditions) {
        self.0.playback.set_conditions(Conditions {
            size: to.size().try_into().unwrap_or_default(),
            pixel_ratio: to.pixel_ratio(),
            insets: to.insets().try_into().unwrap_or_default(),
            is_halted: to.is_halted(),
            is_still: to.is_still(),
            is_interactive: to.is_interactive(),
            is_stretched: to.is_stretched(),
            reveal: to.reveal(),
        });
    }

    /// Grows and draws for one frame, which `Frame` in `src/playback/` describes. Throws if memory runs out.
    pub fn frame(
        &mut self,
        elapsed_ms: f64,
        deadline: f64,
        draft_ratio: f64,
        rough_ratio: f64,
        is_alone: bool,
        has_picture: bool,
    ) -> Result<Ts<FrameReport>, JsError> {
        let frame = Frame {
            elapsed_ms,
            deadline,
            draft_ratio,
            rough_ratio,
            is_alone,
            has_picture,
        };
        let work = self.0.playback.frame(frame)?;
        let crossfade = &mut self.0.playback.crossfade;
        let front = SheetReport::take(crossfade, crossfade.front());
        let back = SheetReport::take(crossfade, 1 - front.index);
        Ok(FrameReport { front, back, work }.into_ts()?)
    }

    /// Plants or grows between frames, until `deadline` on the clock of `performance.now()`.
    pub fn task(&mut self, deadline: f64) {
        self.0.playback.task(deadline);
    }
}
