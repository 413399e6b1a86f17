//! Shares out a browser's time between growing a tree and drawing it.
//!
//! The front end calls [`Playback::frame`] once a frame, and [`Playback::task`] between frames, as
//! the [`Mode`] asks. The mode is never stored: it follows from the timeline and the picture, so no
//! command can leave it behind.

use super::Timeline;
use super::feeding::Feeding;
use super::pace::prelude_share;
use crate::render::OutOfMemory;
use crate::render::live::{Crossfade, Director, Pace};
use crate::settings::looks::Speed;
use crate::{Growth, Settings};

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

/// After a command, every frame is drawn for this long even at full speed: someone is zooming.
const ATTENTION_MS: f64 = 250.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    /// Tasks place the roots, and there is nothing to draw.
    Planting,
    /// Tasks grow the tree at full speed, and a frame shows it now and then.
    Rushing,
    /// Each frame moves the timeline on, and draws.
    Playing,
    /// Frames only draw, until the picture is exact and still.
    Drawing,
    Resting,
}

/// What the page asks of a tree.
#[derive(Clone, Copy, Default)]
pub struct Conditions {
    pub is_paused: bool,
    /// Nothing grows, not even to reach a place on the timeline.
    pub is_halted: bool,
    /// Reduced motion: only the finished tree is shown.
    pub is_still: bool,
    /// The reader may scrub or zoom at any moment. Being ready for that costs memory.
    pub is_interactive: bool,
    /// A box has been given the picture's shape, and should fill it.
    pub is_stretched: bool,
    /// As [`Timeline::has_prelude`].
    pub has_prelude: bool,
    /// As [`Timeline::reveal`]. A pause holds it where it was.
    pub reveal: Option<f64>,
}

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
#[derive(Default)]
pub struct Work {
    /// How many whole slices of a sheet were drawn, and in what time.
    pub slices: u32,
    pub slices_ms: f64,
    /// All the time, if it went to a rough draft.
    pub rough_ms: f64,
    /// Whether no sheet is left part drawn.
    pub is_done: bool,
}

pub struct Playback {
    pub growth: Growth,
    pub timeline: Timeline,
    pub director: Director,
    pub crossfade: Crossfade,
    conditions: Conditions,
    pub(super) feeding: Option<Feeding>,
    clock: fn() -> f64,
    is_picture_stale: bool,
    attention_ends_at: f64,
    /// When the first frame for these sheets came.
    first_frame_at: Option<f64>,
    /// While rushing: when the next picture is due, and what the present one has cost so far.
    next_picture_at: f64,
    picture_ms: f64,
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
    pub fn new(settings: &Settings, clock: fn() -> f64) -> Self {
        let mut growth = Growth::unplanted(settings);
        growth.plant();
        let mut timeline = Timeline::default();
        if let Some(at) = settings.at {
            timeline.seek(at as usize);
        }
        Self {
            growth,
            timeline,
            director: Director::new(settings),
            crossfade: Crossfade::new(settings),
            conditions: Conditions::default(),
            feeding: None,
            clock,
            is_picture_stale: true,
            attention_ends_at: 0.0,
            first_frame_at: None,
            next_picture_at: 0.0,
            picture_ms: 0.0,
        }
    }

    /// Goes on with other settings, and returns true, if they would have grown the tree so far.
    pub fn adopt(&mut self, settings: &Settings) -> bool {
        let (was_over, last_at) = (
            self.timeline.is_over(&self.growth),
            self.growth.settings().at,
        );
        if !self.growth.adopt(settings) {
            return false;
        }
        if settings != self.director.settings() {
            self.director.restyle(settings);
        }
        // `at` acts as it changes, since a reader may have moved on from it. But a place at the end
        // holds a tree that has further to go only if `at` says so.
        let goes_further = was_over && self.growth.ended().is_none();
        match settings.at.map(|at| at as usize) {
            _ if self.is_feeding() || settings.at == last_at && !goes_further => {}
            Some(at) if self.conditions.is_still || !self.has_picture() => self.timeline.seek(at),
            Some(at) if at == self.timeline.goal(&self.growth) => self.timeline.seek(at),
            Some(at) => self.timeline.glide(&self.growth, at),
            None => self.timeline.play(),
        }
        if goes_further && self.speed() == Some(Speed::Max) {
            self.drop_sheets();
        }
        true
    }

    /// Takes any settings, and brings their tree to the present place, or to theirs, at full speed.
    /// The camera stays. That is how a stroke is taken back, or a wall put in.
    pub fn regrow(&mut self, settings: &Settings) {
        let end = settings.particles as usize;
        let is_over = self.timeline.is_over(&self.growth);
        let place = if is_over {
            end
        } else {
            self.timeline.place(&self.growth).min(end)
        };
        self.feeding = None;
        if !self.adopt(settings) {
            self.restart(settings);
        }
        match settings.at {
            Some(at) => self.timeline.seek(at as usize),
            None => self.timeline.hurry(place),
        }
    }

    pub(super) fn restart(&mut self, settings: &Settings) {
        self.growth = Growth::unplanted(settings);
        self.director.restyle(settings);
        self.drop_sheets();
    }

    /// The screen keeps the last picture until there is another.
    fn drop_sheets(&mut self) {
        (self.crossfade, self.first_frame_at) = (Crossfade::new(self.growth.settings()), None);
    }

    fn has_picture(&self) -> bool {
        self.crossfade.opacity(self.crossfade.front()).is_some()
    }

    pub fn set_conditions(&mut self, conditions: Conditions) {
        if self.conditions.is_paused && !conditions.is_paused && !self.conditions.is_halted {
            self.timeline.play();
        }
        (self.conditions, self.is_picture_stale) = (conditions, true);
        self.timeline.has_prelude = conditions.has_prelude;
        let is_held = conditions.is_paused && conditions.reveal.is_some();
        if conditions.reveal != self.timeline.reveal && !is_held {
            self.timeline.reveal = conditions.reveal;
            self.attend();
        }
    }

    /// Must follow each command, so that the frames which show it come promptly.
    pub fn attend(&mut self) {
        self.director.camera.pin();
        (self.is_picture_stale, self.attention_ends_at) = (true, (self.clock)() + ATTENTION_MS);
    }

    fn is_attended(&self) -> bool {
        (self.clock)() < self.attention_ends_at
    }

    fn speed(&self) -> Option<Speed> {
        match &self.feeding {
            _ if self.conditions.is_halted => None,
            Some(feeding) => Some(Speed::ParticlesPerSecond(feeding.stroke.rate as u32)),
            None if self.conditions.is_paused => None,
            None if self.conditions.is_still => Some(Speed::Max),
            None => Some(self.growth.settings().speed),
        }
    }

    pub fn mode(&self) -> Mode {
        let (growth, speed) = (&self.growth, self.speed());
        let runs = self.is_feeding() || self.timeline.is_running(growth, speed);
        let may_grow = !self.conditions.is_halted;
        match () {
            () if !growth.is_planted() => Mode::Planting,
            () if may_grow && self.timeline.rush(growth, speed).is_some() => Mode::Rushing,
            () if may_grow && runs => Mode::Playing,
            () if self.is_picture_stale => Mode::Drawing,
            () => Mode::Resting,
        }
    }

    pub(super) fn is_growing(&self) -> bool {
        matches!(self.mode(), Mode::Rushing | Mode::Playing)
    }

    pub fn wants_frame(&self) -> bool {
        match self.mode() {
            Mode::Planting | Mode::Resting => false,
            Mode::Rushing => self.is_picture_stale || (self.clock)() >= self.next_picture_at,
            Mode::Playing | Mode::Drawing => true,
        }
    }

    /// Whether the device holds growth back, and not a pace.
    pub fn lags(&self) -> bool {
        self.mode() == Mode::Rushing || self.mode() == Mode::Playing && self.timeline.lags()
    }

    /// Whether it waits for the reader to play it.
    pub fn is_paused(&self) -> bool {
        !self.is_feeding() && (self.conditions.is_paused || self.timeline.rests(&self.growth))
    }

    /// Whether the tree turns by itself, or would if it were not paused.
    pub fn spins(&self) -> bool {
        self.director.spins() && !self.conditions.is_still
    }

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

    pub fn frame(&mut self, frame: Frame) -> Result<Work, OutOfMemory> {
        let start = (self.clock)();
        if self.mode() == Mode::Playing {
            // The first picture of many roots takes several frames, and the opening should be seen.
            let elapsed_ms = if self.has_picture() {
                frame.elapsed_ms
            } else {
                0.0
            };
            self.follow_stroke(elapsed_ms);
            self.advance(elapsed_ms, start + (frame.deadline - start) * GROWTH_SHARE);
        }
        let (mode, is_still) = (self.mode(), self.conditions.is_still && !self.is_feeding());
        let age_ms = start - *self.first_frame_at.get_or_insert(start);
        let is_swapping = frame.has_picture && !self.has_picture() && age_ms < SWAP_MS;
        if mode == Mode::Rushing && (is_still || is_swapping) {
            (self.is_picture_stale, self.next_picture_at) = (false, start + LEAST_GAP_MS);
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
            (self.is_picture_stale, self.picture_ms) =
                (!work.is_done, self.picture_ms + end - start);
            if work.is_done {
                let gap_ms = GROWTH_PER_DRAWING * std::mem::take(&mut self.picture_ms);
                self.next_picture_at = end + gap_ms.max(LEAST_GAP_MS);
            }
        }
        Ok(work)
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
        let is_revealing = self.timeline.reveal.is_some();
        let is_limited = is_revealing || self.timeline.is_behind(&self.growth);
        self.director.limit = is_limited.then(|| self.timeline.shown(&self.growth));
        self.director.camera.covers = self.conditions.is_stretched;
        self.director.is_moment = !is_revealing;
        self.director.camera.drifts = self.is_growing() && !self.is_paused();
        self.director.may_spin = self.spins() && !self.is_paused();
        self.crossfade.is_interactive = self.conditions.is_interactive;
        let pixel_ratio = self.director.camera.pixel_ratio;
        self.crossfade.rough_detail = Some(frame.rough_ratio / pixel_ratio);
        let pace = Pace {
            elapsed_ms: frame.elapsed_ms,
            detail: frame.draft_ratio / pixel_ratio,
            is_growing: self.is_growing(),
        };
        self.direct_trails(frame.elapsed_ms);
        (self.crossfade).animate(&mut self.director, &self.growth, pace)?;
        self.trace(self.director.tracing.count(), frame.deadline);

        let is_awaited = self.is_attended() && !is_revealing && self.crossfade.is_waiting();
        if is_awaited
            || self.is_attended() && self.is_paused() && !self.director.camera.is_at_rest()
        {
            self.attend();
        }
        let is_rough = self.crossfade.is_rough();
        let hurries = is_awaited || is_rough && frame.is_alone;
        let deadline = match self.crossfade.is_waiting_for_draft() {
            _ if !hurries => frame.deadline,
            true => start + HURRIED_DRAFT_MS,
            false => start + HURRIED_MS,
        };
        let (mut work, mut has_time, first) =
            (Work::default(), time_until(clock, deadline), clock());
        loop {
            work.is_done = !self.crossfade.prepare(&self.director, &self.growth)?;
            if work.is_done {
                break;
            }
            (work.slices, work.slices_ms) = (work.slices + 1, clock() - first);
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
