//! Shares out a browser's time between growing a tree and drawing it.
//!
//! The front end calls [`Playback::frame`] once a frame, and [`Playback::task`] between frames, as
//! the [`Mode`] asks.

use super::pace::prelude_share;
use super::state::{Mode, Playback};
use crate::render::OutOfMemory;
use crate::render::live::{Pace, Wait};
use crate::settings::looks::Speed;

/// Growth's share of a frame; drawing has the rest, and whatever growth does not need.
const GROWTH_SHARE: f64 = 0.6;

/// While someone waits for a redraw and nothing else moves, it may take this much of a frame.
const HURRIED_MS: f64 = 32.0;

/// A draft that the screen waits for may take more. Each frame that it spills into costs the browser
/// a copy of the last picture, and at the start of a gesture that is the large, sharp one.
const HURRIED_DRAFT_MS: f64 = 56.0;

/// At full speed, growth gets this many times the time that the last picture took, and at least
/// this long between pictures.
const GROWTH_PER_DRAWING: f64 = 12.0;
const LEAST_GAP_MS: f64 = 80.0;

/// A tree that replaces another at full speed stays unseen for this long, in which a small one is done.
const SWAP_MS: f64 = 700.0;

/// Times are in milliseconds, and ratios in pixels to a CSS pixel.
#[derive(Clone, Copy)]
pub struct Frame {
    pub elapsed_ms: f64,
    pub deadline: f64,
    pub draft_ratio: f64,
    pub rough_ratio: f64,
    /// Whether no other tree needs this frame.
    pub is_alone: bool,
    /// Whether the screen still shows the picture of an earlier tree, if it has none of this one.
    pub has_picture: bool,
}

/// What a frame's drawing cost, for the front end to choose the next ratios by.
/// @internal
#[derive(Default)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub struct Work {
    /// How many whole slices of a sheet were drawn, and in what time.
    pub slices: u32,
    pub slices_ms: f64,
    /// All the time, if it went to a rough draft.
    pub rough_ms: f64,
    /// Whether no sheet is left part drawn.
    pub is_done: bool,
}

/// Whether another round of work, as long as the last, would end before `deadline`.
fn time_until(clock: fn() -> f64, deadline: f64) -> impl FnMut() -> bool {
    let mut last = clock();
    move || {
        let start = std::mem::replace(&mut last, clock());
        last + (last - start) <= deadline
    }
}

impl Playback {
    /// Between frames: plants, rushes, or grows what the last frame had no time for.
    pub fn task(&mut self, deadline: f64) {
        let mode = self.mode();
        if mode == Mode::Planting {
            let mut has_time = time_until(self.clock, deadline);
            while !self.growth.plant() && has_time() {}
        } else if self.lags() {
            // Paths come from a second growth, which would otherwise fall ever further behind.
            if mode != Mode::Rushing || self.trace(self.timeline.shown(&self.growth), deadline) {
                self.advance(0.0, deadline);
            }
        }
        self.is_picture_stale |= self.mode() != mode;
    }

    /// Grows and draws for one frame. After a failure, the playback is [`Mode::Stopped`].
    pub fn frame(&mut self, frame: Frame) -> Result<Work, OutOfMemory> {
        let work = self.grow_and_draw(frame);
        self.is_out_of_memory = work.is_err();
        work
    }

    fn grow_and_draw(&mut self, frame: Frame) -> Result<Work, OutOfMemory> {
        let start = (self.clock)();
        if self.mode() == Mode::Playing {
            // The first picture of many roots takes several frames, and the opening should be seen.
            let elapsed_ms = if self.has_picture() {
                frame.elapsed_ms
            } else {
                0.0
            };
            self.play_on(elapsed_ms, start + (frame.deadline - start) * GROWTH_SHARE);
        }
        let (mode, is_still) = (self.mode(), self.conditions.is_still && !self.is_feeding());
        let age_ms = start - *self.first_frame_at.get_or_insert(start);
        let is_swapping = frame.has_picture && !self.has_picture() && age_ms < SWAP_MS;
        if mode == Mode::Rushing && (is_still || is_swapping) {
            self.is_picture_stale = false;
            self.next_picture_at = start + LEAST_GAP_MS;
            return Ok(Work::default());
        }
        // Pictures that come seldom, or only at the end, would show easing as a stutter.
        let is_unpaced = self.timeline.reveal.is_some() || self.speed() == Some(Speed::Max);
        let eases = match mode {
            _ if is_still => false,
            Mode::Rushing => self.is_attended(),
            Mode::Playing => true,
            _ => !is_unpaced || self.is_attended() || self.spins(),
        };
        let elapsed_ms = if eases {
            frame.elapsed_ms
        } else {
            f64::INFINITY
        };
        let work = match self.draw(Frame {
            elapsed_ms,
            ..frame
        }) {
            // Growth has taken the memory, and drawing was merely the first to find none left.
            Err(OutOfMemory) if self.growth.is_planted() && self.growth.ended().is_none() => {
                self.growth.give_up_memory();
                self.drop_sheets();
                self.is_picture_stale = true;
                return Ok(Work::default());
            }
            result => result?,
        };
        if mode == Mode::Rushing && !eases {
            let end = (self.clock)();
            self.is_picture_stale = !work.is_done;
            self.picture_ms += end - start;
            if work.is_done {
                let gap_ms = GROWTH_PER_DRAWING * std::mem::take(&mut self.picture_ms);
                self.next_picture_at = end + gap_ms.max(LEAST_GAP_MS);
            }
        }
        Ok(work)
    }

    /// The part of a frame that moves a stroke and the timeline on.
    pub fn play_on(&mut self, elapsed_ms: f64, deadline: f64) {
        self.follow_stroke(elapsed_ms);
        self.advance(elapsed_ms, deadline);
    }

    fn advance(&mut self, elapsed_ms: f64, deadline: f64) {
        let (speed, has_time) = (self.speed(), time_until(self.clock, deadline));
        (self.timeline).advance(&mut self.growth, speed, elapsed_ms, has_time);
    }

    /// Works toward the trails of `count` particles while there is time. Returns whether they are known.
    fn trace(&mut self, count: usize, deadline: f64) -> bool {
        let mut has_time = time_until(self.clock, deadline);
        while !self.director.tracing.advance(self.growth.settings(), count) {
            if !has_time() {
                return false;
            }
        }
        true
    }

    /// Tells the director what to show.
    pub fn direct(&mut self, elapsed_ms: f64) {
        let is_revealing = self.timeline.reveal.is_some();
        let is_limited = is_revealing || self.timeline.is_behind(&self.growth);
        self.director.limit = is_limited.then(|| self.timeline.shown(&self.growth));
        self.director.camera.covers = self.conditions.is_stretched;
        self.director.is_moment = !is_revealing;
        self.director.camera.drifts = self.is_growing() && !self.is_paused();
        self.director.may_spin = self.spins() && !self.is_paused();
        self.direct_trails(elapsed_ms);
    }

    /// Tells the director which walkers to show.
    fn direct_trails(&mut self, elapsed_ms: f64) {
        let (mode, count) = (self.mode(), self.timeline.shown(&self.growth));
        // The walker after a stroke's latest would start wherever the hand goes next.
        let plays = mode == Mode::Playing && !self.is_paused() && !self.is_feeding();
        let has_prelude = plays && self.timeline.has_prelude && self.speed() == Some(Speed::Auto);
        let tracing = &mut self.director.tracing;
        tracing.note(
            count,
            matches!(mode, Mode::Rushing | Mode::Playing),
            elapsed_ms,
        );
        tracing.progress = self.timeline.progress().filter(|_| plays);
        tracing.prelude = if has_prelude {
            prelude_share(count)
        } else {
            0.0
        };
    }

    /// Updates what is on show, then draws the next sheet until time is up.
    fn draw(&mut self, frame: Frame) -> Result<Work, OutOfMemory> {
        let (clock, start) = (self.clock, (self.clock)());
        self.direct(frame.elapsed_ms);
        self.crossfade.is_interactive = self.conditions.is_interactive;
        let pixel_ratio = self.director.camera.pixel_ratio;
        self.crossfade.rough_detail = Some(frame.rough_ratio / pixel_ratio);
        let pace = Pace {
            elapsed_ms: frame.elapsed_ms,
            detail: frame.draft_ratio / pixel_ratio,
            is_growing: self.is_growing(),
        };
        (self.crossfade).animate(&mut self.director, &self.growth, pace)?;
        self.trace(self.director.tracing.count(), frame.deadline);

        let wait = self.crossfade.wait();
        let is_awaited = self.is_attended() && self.timeline.reveal.is_none() && wait.is_some();
        if is_awaited
            || self.is_attended() && self.is_paused() && !self.director.camera.is_at_rest()
        {
            self.attend();
        }
        let is_rough = wait == Some(Wait::RoughDraft);
        let deadline = match wait {
            _ if !(is_awaited || is_rough && frame.is_alone) => frame.deadline,
            Some(Wait::Draft | Wait::RoughDraft) => start + HURRIED_DRAFT_MS,
            _ => start + HURRIED_MS,
        };
        let (mut work, mut has_time, first) =
            (Work::default(), time_until(clock, deadline), clock());
        loop {
            work.is_done = !self.crossfade.prepare(&self.director, &self.growth)?;
            if work.is_done {
                break;
            }
            work.slices += 1;
            work.slices_ms = clock() - first;
            if !has_time() {
                break;
            }
        }
        work.rough_ms = if is_rough { clock() - start } else { 0.0 };
        let camera = &self.director.camera;
        let view_height = f64::from(camera.size[1]) / camera.view.scale;
        self.timeline.first_view_height.get_or_insert(view_height);
        self.is_picture_stale = !self.crossfade.is_settled();
        Ok(work)
    }
}
