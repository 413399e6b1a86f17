//! What our own player drives a simulation by: commands, one call for each frame, and reports.

use js_sys::Reflect;
use wasm_bindgen::prelude::*;

use super::simulation::Simulation;
use super::{object, read_link};
use crate::playback::{Conditions, Frame, Mode, Timeline};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("player.d.ts");

fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

fn numbers<const N: usize>(fields: [(&str, f64); N]) -> JsValue {
    object(&fields.map(|(name, number)| (name, number.into())))
}

#[wasm_bindgen]
impl Simulation {
    /// @internal
    pub fn adapt(&mut self, #[wasm_bindgen(unchecked_param_type = "Conditions")] to: &JsValue) {
        let flag = |name| field(to, name).is_truthy();
        self.live.set_conditions(Conditions {
            is_paused: flag("isPaused"),
            is_halted: flag("isHalted"),
            is_still: flag("isStill"),
            is_interactive: flag("isInteractive"),
        });
        let reveal = field(to, "reveal").as_f64();
        if reveal != self.live.timeline.reveal && !(reveal.is_some() && flag("isPaused")) {
            self.live.timeline.reveal = reveal;
            self.live.attend();
        }
    }

    /// Grows and draws for one frame. Throws if memory runs out.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "FrameReport")]
    pub fn frame(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Frame")] frame: &JsValue,
    ) -> Result<JsValue, JsError> {
        let number = |name| field(frame, name).as_f64().unwrap_or_default();
        let work = self.live.frame(Frame {
            elapsed_ms: number("elapsedMs"),
            deadline: number("deadline"),
            draft_ratio: number("draftRatio"),
            rough_ratio: number("roughRatio"),
            is_alone: field(frame, "isAlone").is_truthy(),
        })?;
        let front = self.live.crossfade.front();
        let work = object(&[
            ("slices", work.slices.into()),
            ("slicesMs", work.slices_ms.into()),
            ("roughMs", work.rough_ms.into()),
            ("isDone", work.is_done.into()),
        ]);
        Ok(object(&[
            ("front", self.describe_sheet(front)),
            ("back", self.describe_sheet(1 - front)),
            ("work", work),
            ("status", self.status()),
        ]))
    }

    /// Plants or grows between frames, until `deadline` on the clock of `performance.now()`.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "Status")]
    pub fn task(&mut self, deadline: f64) -> JsValue {
        self.live.task(deadline);
        self.status()
    }

    /// Must follow any command.
    /// @internal
    pub fn attend(&mut self) {
        self.live.attend();
    }

    /// Goes to a place on the timeline, and rests there.
    /// @internal
    pub fn seek(&mut self, place: f64) {
        let length = Timeline::length(&self.live.growth);
        self.live.timeline.seek(length.min(place as usize));
    }

    /// Plays on from there.
    /// @internal
    pub fn play(&mut self) {
        self.live.timeline.play();
    }

    /// Moves the timeline on by `particles` at once, and returns by how many it could.
    /// @internal
    pub fn skip(&mut self, particles: f64) -> usize {
        (self.live.timeline).step(&mut self.live.growth, particles as usize)
    }

    /// As `update`, but another tree is grown to the present place, in the present view.
    /// @internal
    pub fn regrow(&mut self, link: &str, overrides: Vec<String>) -> Result<(), JsError> {
        self.live
            .regrow(&read_link(link, Some(overrides))?.settings);
        Ok(())
    }

    /// Begins or moves a stroke that feeds the tree. Gives the reason if it cannot be fed.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "Obstacle | undefined")]
    pub fn feed(&mut self, x: f64, y: f64, radius: f64) -> JsValue {
        self.live.feed([x, y], radius).err().into()
    }

    /// @internal
    #[wasm_bindgen(js_name = endStroke)]
    pub fn end_stroke(&mut self, is_kept: bool) {
        match is_kept {
            true => self.live.end_stroke(),
            false => self.live.cancel_stroke(),
        }
    }

    /// @internal
    #[wasm_bindgen(unchecked_return_type = "Status")]
    pub fn status(&self) -> JsValue {
        let (live, growth) = (&self.live, &self.live.growth);
        let (camera, pose) = (&live.director.camera, live.director.pose());
        let mode = match live.mode() {
            Mode::Planting => "planting",
            Mode::Rushing => "rushing",
            Mode::Playing => "playing",
            Mode::Drawing => "drawing",
            Mode::Resting => "resting",
        };
        let state = match () {
            () if live.timeline.is_over(growth) && !live.spins() && !live.is_feeding() => {
                "finished"
            }
            () if live.is_paused() => "paused",
            () => "playing",
        };
        let [left, top] = [0, 1].map(|axis| {
            camera.view.center[axis] - f64::from(camera.size[axis]) / 2.0 / camera.view.scale
        });
        let scale = camera.view.scale / camera.pixel_ratio;
        object(&[
            ("mode", mode.into()),
            ("wantsFrame", live.wants_frame().into()),
            ("state", state.into()),
            ("count", live.timeline.shown(growth).into()),
            ("place", live.timeline.place(growth).into()),
            ("grown", growth.tree().count().into()),
            ("length", Timeline::length(growth).into()),
            ("particles", growth.settings().particles.into()),
            ("mostParticles", growth.settings().most_particles().into()),
            ("ended", self.ended().into()),
            ("lags", live.lags().into()),
            ("isSolid", growth.settings().is_solid().into()),
            ("isFeeding", live.is_feeding().into()),
            ("isFollowing", camera.following.into()),
            (
                "view",
                numbers([("left", left), ("top", top), ("scale", scale)]),
            ),
            ("pose", numbers([("turn", pose.turn), ("tilt", pose.tilt)])),
        ])
    }
}

impl Simulation {
    fn describe_sheet(&mut self, index: usize) -> JsValue {
        let named = |values: &[f64]| -> JsValue {
            let [left, top, width, height] = *values else {
                return JsValue::UNDEFINED;
            };
            numbers([
                ("left", left),
                ("top", top),
                ("width", width),
                ("height", height),
            ])
        };
        let dirty: Vec<f64> = self.dirty(Some(index)).into_iter().map(f64::from).collect();
        let crossfade = &self.live.crossfade;
        let (pixels, [width, height]) = (
            crossfade.sheets[index].pixels(),
            crossfade.sheets[index].size(),
        );
        object(&[
            ("index", index.into()),
            (
                "address",
                (!pixels.is_empty())
                    .then_some(pixels.as_ptr() as usize)
                    .into(),
            ),
            ("width", width.into()),
            ("height", height.into()),
            ("dirty", named(&dirty)),
            ("opacity", crossfade.opacity(index).into()),
            ("box", named(&crossfade.frame_of(index))),
        ])
    }
}
