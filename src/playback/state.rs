//! A live tree: what it is made of, and what it is doing.
//!
//! The [`Mode`] is never stored. It follows from the timeline and the picture, so no command can
//! leave it behind.

use super::Timeline;
use super::stroke::Feeding;
use crate::render::live::{Crossfade, Director};
use crate::settings::looks::Speed;
use crate::{Growth, Settings};

/// What a playback needs next.
/// @internal
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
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
    /// There was no memory to draw in. Only another tree, or this one again, can go on.
    Stopped,
}

/// What the page asks of a tree.
/// @internal
#[derive(Clone, Copy, Default)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub struct Conditions {
    /// The picture's, in device pixels.
    pub size: [u32; 2],
    /// Device pixels to a CSS pixel.
    pub pixel_ratio: f64,
    /// CSS pixels at the top, right, bottom and left that a fitted tree keeps clear of.
    pub insets: [f64; 4],
    /// Nothing grows, not even to reach a place on the timeline.
    pub is_halted: bool,
    /// Reduced motion: only the finished tree is shown.
    pub is_still: bool,
    /// The reader may scrub or zoom at any moment. Being ready for that costs memory.
    pub is_interactive: bool,
    /// A box has been given the picture's shape, and should fill it.
    pub is_stretched: bool,
    /// As the timeline's `reveal`. A pause holds it where it was.
    pub reveal: Option<f64>,
}

pub struct Playback {
    pub growth: Growth,
    pub timeline: Timeline,
    pub director: Director,
    pub crossfade: Crossfade,
    pub(super) conditions: Conditions,
    /// Unlike a timeline that rests, this outlasts the tree.
    pub(super) has_pause: bool,
    pub(super) feeding: Option<Feeding>,
    pub(super) clock: fn() -> f64,
    pub(super) is_out_of_memory: bool,
    pub(super) is_picture_stale: bool,
    pub(super) attention_ends_at: f64,
    /// When the first frame for these sheets came.
    pub(super) first_frame_at: Option<f64>,
    /// While rushing: when the next picture is due, and what the present one has cost so far.
    pub(super) next_picture_at: f64,
    pub(super) picture_ms: f64,
}

impl Playback {
    pub fn new(settings: &Settings, clock: fn() -> f64) -> Self {
        let mut playback = Self::unplanted(settings, clock);
        playback.growth.plant();
        playback
    }

    pub(super) fn unplanted(settings: &Settings, clock: fn() -> f64) -> Self {
        let mut timeline = Timeline::default();
        if let Some(at) = settings.at {
            timeline.seek(at as usize);
        }
        Self {
            growth: Growth::unplanted(settings),
            timeline,
            director: Director::new(settings),
            crossfade: Crossfade::new(settings),
            conditions: Conditions::default(),
            has_pause: false,
            feeding: None,
            clock,
            is_out_of_memory: false,
            is_picture_stale: true,
            attention_ends_at: 0.0,
            first_frame_at: None,
            next_picture_at: 0.0,
            picture_ms: 0.0,
        }
    }

    /// The screen keeps the last picture until there is another.
    pub(super) fn drop_sheets(&mut self) {
        self.crossfade = Crossfade::new(self.growth.settings());
        self.first_frame_at = None;
    }

    pub(super) fn has_picture(&self) -> bool {
        self.crossfade.opacity(self.crossfade.front()).is_some()
    }

    pub(super) fn is_attended(&self) -> bool {
        (self.clock)() < self.attention_ends_at
    }

    pub(super) fn speed(&self) -> Option<Speed> {
        match &self.feeding {
            _ if self.conditions.is_halted => None,
            Some(feeding) => Some(Speed::ParticlesPerSecond(feeding.stroke.rate as u32)),
            None if self.has_pause => None,
            None if self.conditions.is_still => Some(Speed::Max),
            None => Some(self.growth.settings().speed),
        }
    }

    pub fn mode(&self) -> Mode {
        let (growth, speed) = (&self.growth, self.speed());
        let runs = self.is_feeding() || self.timeline.is_running(growth, speed);
        let may_grow = !self.conditions.is_halted;
        match () {
            () if self.is_out_of_memory => Mode::Stopped,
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
            Mode::Planting | Mode::Resting | Mode::Stopped => false,
            Mode::Rushing => self.is_picture_stale || (self.clock)() >= self.next_picture_at,
            Mode::Playing | Mode::Drawing => true,
        }
    }

    /// Whether the device holds growth back, and not a pace.
    pub fn lags(&self) -> bool {
        self.mode() == Mode::Rushing || self.mode() == Mode::Playing && self.timeline.lags()
    }

    pub fn has_pause(&self) -> bool {
        self.has_pause
    }

    /// Whether it waits for the reader to play it, after a pause or at a moment.
    pub fn is_paused(&self) -> bool {
        !self.is_feeding() && (self.has_pause || self.timeline.resting_place().is_some())
    }

    /// Whether there is nothing left to play. A tree that spins is never finished.
    pub fn is_finished(&self) -> bool {
        self.timeline.is_over(&self.growth) && !self.spins() && !self.is_feeding()
    }

    /// Whether the tree turns by itself, or would if it were not paused.
    pub fn spins(&self) -> bool {
        self.director.spins() && !self.conditions.is_still
    }

    pub fn is_feeding(&self) -> bool {
        self.feeding.is_some()
    }

    /// The value of `at` for what is on show. A pause counts only where it is the reader's to make.
    pub fn moment(&self) -> Option<u32> {
        let counts = self.has_pause && self.conditions.is_interactive && !self.is_finished();
        let paused = counts.then(|| self.timeline.place(&self.growth));
        let place = self.timeline.resting_place().or(paused);
        place.filter(|_| self.is_paused()).map(|place| place as u32)
    }

    /// The settings of what is on show. The camera owns their `view`, and the timeline their `at`.
    pub fn settings(&self) -> Settings {
        let mut settings = self.growth.settings().clone();
        settings.view = self.director.camera.close_up();
        settings.at = self.moment();
        settings
    }
}
