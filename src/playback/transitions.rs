//! How a live tree takes other settings, other conditions and a pause.

use super::state::{Conditions, Playback};
use crate::settings::looks::Speed;
use crate::settings::rules::World;
use crate::{Growth, Settings};

/// After a command, every frame is drawn for this long even at full speed: someone is zooming.
const ATTENTION_MS: f64 = 250.0;

impl Playback {
    /// Starts a tree from its roots, with a camera of its own.
    pub fn start(&mut self, settings: &Settings) {
        let (conditions, has_pause) = (self.conditions, self.has_pause);
        // The old tree makes room before the new one is planted.
        *self = Self::unplanted(settings, self.clock);
        self.growth.plant();
        self.set_conditions(conditions);
        self.has_pause = has_pause;
    }

    /// Goes on with other settings, and returns true, if they would have grown the tree so far.
    /// The camera and the timeline glide to their `view` and `at`.
    pub fn adopt(&mut self, settings: &Settings) -> bool {
        let was_over = self.timeline.is_over(&self.growth);
        if !self.keep_tree(settings) {
            return false;
        }
        self.director.camera.show(settings.view);
        match settings.at.map(|at| at as usize) {
            None => self.timeline.play(),
            at if at == self.timeline.resting_place() => {}
            Some(at) if self.conditions.is_still || !self.has_picture() => self.timeline.seek(at),
            Some(at) => self.timeline.glide(&self.growth, at),
        }
        let goes_further = was_over && self.growth.ended().is_none();
        if goes_further && self.speed() == Some(Speed::Max) {
            self.drop_sheets();
        }
        true
    }

    /// Takes any settings, and brings their tree to the present place, or to theirs, at full speed.
    /// That is how a stroke is taken back, or a wall put in.
    pub fn regrow(&mut self, settings: &Settings) {
        let end = settings.particles as usize;
        let place = self.place_before_the_end().map_or(end, |at| at.min(end));
        if !self.keep_tree(settings) {
            self.replant(settings);
        }
        self.director.camera.show(settings.view);
        match settings.at {
            Some(at) => self.timeline.seek(at as usize),
            None => self.timeline.hurry(place),
        }
    }

    /// The timeline's place, unless that is its end.
    pub fn place_before_the_end(&self) -> Option<usize> {
        let place = self.timeline.place(&self.growth);
        (place < super::Timeline::length(&self.growth)).then_some(place)
    }

    /// As [`Self::adopt`], but the timeline stays as it is.
    pub(super) fn keep_tree(&mut self, settings: &Settings) -> bool {
        let is_kept = !self.is_out_of_memory && self.growth.adopt(settings);
        if is_kept && settings != self.director.settings() {
            self.director.restyle(settings);
        }
        is_kept
    }

    pub(super) fn replant(&mut self, settings: &Settings) {
        self.growth = Growth::unplanted(settings);
        self.director.restyle(settings);
        self.is_out_of_memory = false;
        self.drop_sheets();
    }

    pub fn set_conditions(&mut self, conditions: Conditions) {
        let last = std::mem::replace(&mut self.conditions, conditions);
        let Conditions {
            size,
            pixel_ratio,
            insets,
            reveal,
            ..
        } = conditions;
        let camera = &mut self.director.camera;
        if !size.contains(&0) && (size, pixel_ratio) != (camera.size, camera.pixel_ratio) {
            camera.resize(size, pixel_ratio);
        }
        camera.insets = insets.map(|inset| (inset * camera.pixel_ratio).round().max(0.0));
        self.is_picture_stale = true;
        let is_held = self.has_pause && reveal.is_some();
        if reveal != self.timeline.reveal && !is_held {
            self.timeline.reveal = reveal;
            self.attend();
        }
        if insets != last.insets && self.has_picture() {
            self.attend();
        }
    }

    pub fn set_pause(&mut self, has_pause: bool) {
        self.has_pause = has_pause;
    }

    /// Must follow each command. It makes the view one that a link can hold, and has the frames that
    /// show it come promptly.
    pub fn attend(&mut self) {
        self.director.camera.pin();
        if self.is_paused() && self.conditions.is_interactive {
            self.pin_turn();
        }
        self.is_picture_stale = true;
        self.attention_ends_at = (self.clock)() + ATTENTION_MS;
    }

    /// Makes the angle that a spin has reached the value of `turn`.
    pub fn pin_turn(&mut self) {
        if self.director.spun != 0.0 {
            let mut settings = self.growth.settings().clone();
            settings.turn = self.director.pose().rounded().turn;
            self.director.spun = 0.0;
            self.keep_tree(&settings);
        }
    }

    /// Keeps the picture where a hand knows it to be. The view of a box or a disc stands by itself.
    pub fn hold_camera(&mut self) {
        let camera = &mut self.director.camera;
        if self.growth.settings().world == World::Open || !camera.following {
            camera.stop();
        }
    }
}
