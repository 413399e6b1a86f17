//! Where on the timeline a stroke begins, and how things stand once it has ended.
//!
//! No earlier stroke is ever dropped. A tree that is playing first hurries through those that it has
//! yet to grow, so that they come out as they were painted. A tree that is paused is painted on as
//! it is shown, and they follow the new one.

use super::stroke::{Feeding, Stroke};
use super::{Playback, Timeline};
use crate::Ending;
use crate::settings::rules::Walkers;

/// What keeps a tree from being fed.
/// @internal
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub enum Obstacle {
    Solid,
    Filled,
    Crowd,
    /// It has ended short of its particles.
    Ended,
    /// Its link has no room for another stroke.
    Long,
}

impl Playback {
    /// Whether a stroke is under way past the world's border, where it feeds nothing.
    pub fn feeds_outside(&self) -> bool {
        (self.feeding.as_ref()).is_some_and(|feeding| feeding.stroke.is_outside())
    }

    /// Begins a stroke at a point of the tree, or moves the one under way there.
    pub fn feed(&mut self, point: [f64; 2], radius: f64) -> Result<(), Obstacle> {
        if let Some(feeding) = &mut self.feeding {
            feeding.stroke.pointer = point;
            return Ok(());
        }
        let (growth, settings) = (&self.growth, self.growth.settings().clone());
        let (place, length) = (self.timeline.place(growth), Timeline::length(growth));
        // The entry that ends a stroke begins one particle after it.
        let painted = settings.feed.end().saturating_sub(1).min(length);
        let start = if self.is_paused() {
            place
        } else {
            place.max(painted)
        };
        let is_stuck = start == length && growth.ended().is_some_and(|end| end != Ending::Count);
        match () {
            () if settings.is_solid() => return Err(Obstacle::Solid),
            () if settings.fills() => return Err(Obstacle::Filled),
            () if settings.walkers == Walkers::All => return Err(Obstacle::Crowd),
            () if !settings.feed.has_room(0) => return Err(Obstacle::Long),
            () if is_stuck => return Err(Obstacle::Ended),
            () => {}
        }
        self.feeding = Some(Feeding {
            stroke: Stroke::new(&settings, point, radius),
            timeline: self.timeline.clone(),
            place,
            close_up: self.director.camera.close_up(),
        });
        self.hold_camera();
        self.timeline.reveal = None;
        self.timeline.hurry(start);
        if start < self.growth.tree().count() {
            self.replant(&settings);
        }
        self.follow_stroke(0.0);
        Ok(())
    }

    pub(super) fn follow_stroke(&mut self, elapsed_ms: f64) {
        let is_ready = self.growth.is_planted() && !self.timeline.is_ahead(&self.growth);
        if let Some(feeding) = self.feeding.as_mut().filter(|_| is_ready) {
            let settings = feeding.stroke.follow(&mut self.growth, elapsed_ms);
            if settings != *self.growth.settings() {
                self.keep_tree(&settings);
            }
        }
    }

    /// A stroke that is not kept, or has fed nothing, is taken back as if it had never been.
    /// Returns whether one has changed the tree.
    pub fn end_stroke(&mut self, is_kept: bool) -> bool {
        let Some(before) = self.feeding.take() else {
            return false;
        };
        let painted = before.stroke.finish(&self.growth).filter(|_| is_kept);
        let place = painted
            .as_ref()
            .map_or(before.place, |_| self.growth.tree().count());
        let settings = painted.as_ref().unwrap_or(&before.stroke.before);
        if !self.keep_tree(settings) {
            self.replant(settings);
        }
        self.timeline = before.timeline.moved_to(place);
        if painted.is_some() && place == settings.particles as usize {
            self.timeline.play();
        }
        // Between strokes on a tree that stands, the picture stays where the hand knows it to be.
        if painted.is_none() || self.is_growing() {
            self.director.camera.show(before.close_up);
        }
        painted.is_some()
    }
}
