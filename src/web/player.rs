//! What our own player drives a simulation by: commands, one call for each frame, and reports.

use js_sys::Reflect;
use wasm_bindgen::prelude::*;

use super::simulation::Simulation;
use super::{object, read_link};
use crate::playback::{Conditions, Frame, Timeline};
use crate::settings::value::Value;

/// An object with these fields, and its TypeScript type, from one list.
macro_rules! report {
    ($name:ident { $($(#[doc = $doc:literal])* $field:ident: $type:literal = $value:expr,)+ }) => {{
        #[wasm_bindgen(typescript_custom_section)]
        const TYPE: &str = concat!("/** @internal */\nexport interface ", stringify!($name), " {\n",
            $($("  /**", $doc, " */\n",)* "  ", stringify!($field), ": ", $type, ";\n",)+ "}");
        object(&[$((stringify!($field), $value.into())),+])
    }};
}

/// The fields of `Conditions` and `Frame` in `playback`, which say what each means.
#[wasm_bindgen(typescript_custom_section)]
const INPUTS: &str = r#"
/** @internal */
export type Conditions = Record<"isPaused" | "isHalted" | "isStill" | "isInteractive" | "isStretched" | "hasPrelude", boolean> & { reveal: number | undefined };
/** @internal */
export type Frame = Record<"elapsedMs" | "deadline" | "draftRatio" | "roughRatio", number> & Record<"isAlone" | "hasPicture", boolean>;
/** @internal */
export type Obstacle = "solid" | "filled" | "crowd" | "ended" | "long";
"#;

fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

fn rectangle([left, top, width, height]: [f64; 4]) -> JsValue {
    report! { Rectangle {
        left: "number" = left,
        top: "number" = top,
        width: "number" = width,
        height: "number" = height,
    }}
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
            is_stretched: flag("isStretched"),
            has_prelude: flag("hasPrelude"),
            reveal: field(to, "reveal").as_f64(),
        });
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
            has_picture: field(frame, "hasPicture").is_truthy(),
        })?;
        let front = self.live.crossfade.front();
        Ok(report! { FrameReport {
            front: "SheetReport" = self.describe_sheet(front),
            back: "SheetReport" = self.describe_sheet(1 - front),
            work: "Work" = report! { Work {
                slices: "number" = work.slices,
                slicesMs: "number" = work.slices_ms,
                roughMs: "number" = work.rough_ms,
                isDone: "boolean" = work.is_done,
            }},
            status: "Status" = self.status(),
        }})
    }

    /// Plants or grows between frames, until `deadline` on the clock of `performance.now()`.
    /// @internal
    pub fn task(&mut self, deadline: f64) {
        self.live.task(deadline);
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
        let reading = read_link(link, Some(overrides))?;
        self.live.regrow(&reading.settings);
        Ok(())
    }

    /// Begins or moves a stroke that feeds the tree. Gives the reason if it cannot be fed.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "Obstacle | undefined")]
    pub fn feed(&mut self, x: f64, y: f64, radius: f64) -> JsValue {
        self.live.feed([x, y], radius).err().into()
    }

    /// The value of a key.
    /// @internal
    pub fn value(&self, key: &str) -> Option<String> {
        crate::Key::named(key).map(|key| key.value(self.live.growth.settings()))
    }

    /// @internal
    #[wasm_bindgen(js_name = endStroke)]
    pub fn end_stroke(&mut self, is_kept: bool) {
        self.live.end_stroke(is_kept);
    }

    /// @internal
    #[wasm_bindgen(unchecked_return_type = "Status")]
    pub fn status(&self) -> JsValue {
        let (live, growth, timeline) = (&self.live, &self.live.growth, &self.live.timeline);
        let (camera, pose) = (&live.director.camera, live.director.pose());
        let corner = |axis: usize| {
            camera.view.center[axis] - f64::from(camera.size[axis]) / 2.0 / camera.view.scale
        };
        report! { Status {
            /// What it needs next; see `Mode` in `src/playback/`.
            mode: "'planting' | 'rushing' | 'playing' | 'drawing' | 'resting'" = format!("{:?}", live.mode()).to_ascii_lowercase(),
            wantsFrame: "boolean" = live.wants_frame(),
            /// What a play button should say. A tree that spins is never finished.
            state: "'playing' | 'paused' | 'finished'" = match () {
                () if timeline.is_over(growth) && !live.spins() && !live.is_feeding() => "finished",
                () if live.is_paused() => "paused",
                () => "playing",
            },
            /// The particles on show: the lesser of the timeline's `place` and those `grown`.
            count: "number" = timeline.shown(growth),
            place: "number" = timeline.place(growth),
            grown: "number" = growth.tree().count(),
            /// Where the timeline ends: at `particles`, or earlier if growth has `ended` there.
            length: "number" = Timeline::length(growth),
            particles: "number" = growth.settings().particles,
            mostParticles: "number" = growth.settings().most_particles(),
            ended: "'count' | 'filled' | 'bare' | 'full' | 'rim' | 'stalled' | 'memory' | undefined" = self.ended(),
            /// Whether the device holds growth back, and not a pace.
            lags: "boolean" = live.lags(),
            isSolid: "boolean" = growth.settings().is_solid(),
            isFeeding: "boolean" = live.is_feeding(),
            /// Whether that stroke lies past the world's border.
            feedsOutside: "boolean" = live.feeds_outside(),
            /// The values that the keys `view` and `at` need, for a link to show what is on screen.
            viewKey: "string" = camera.close_up().print(),
            atKey: "string" = (live.is_paused() && !timeline.is_over(growth)).then(|| timeline.goal(growth) as u32).print(),
            /// The tree's point at the picture's top left, and CSS pixels to a diameter.
            view: "View" = report! { View {
                left: "number" = corner(0),
                top: "number" = corner(1),
                scale: "number" = camera.view.scale / camera.pixel_ratio,
            }},
            pose: "Pose" = report! { Pose { turn: "number" = pose.turn, tilt: "number" = pose.tilt, }},
        }}
    }
}

impl Simulation {
    fn describe_sheet(&mut self, index: usize) -> JsValue {
        let dirty = <[u32; 4]>::try_from(self.dirty(Some(index))).ok();
        let (crossfade, sheet) = (&self.live.crossfade, &self.live.crossfade.sheets[index]);
        report! { SheetReport {
            index: "0 | 1" = index,
            /// Of its pixels in wasm memory, if it has any.
            address: "number | undefined" = sheet.pixels().first().map(|first| &raw const *first as usize),
            width: "number" = sheet.size()[0],
            height: "number" = sheet.size()[1],
            /// The pixels that have changed.
            dirty: "Rectangle | undefined" = dirty.map(|dirty| rectangle(dirty.map(f64::from))),
            /// Undefined while it is out of sight.
            opacity: "number | undefined" = crossfade.opacity(index),
            /// Where it lies, in shares of the picture's size.
            frame: "Rectangle" = rectangle(crossfade.frame_of(index)),
        }}
    }
}
