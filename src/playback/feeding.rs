//! Where on the timeline a stroke begins, and how things stand once it has ended.
//!
//! No earlier stroke is ever dropped. A tree that is playing first hurries through those that it has
//! yet to grow, so that they come out as they were painted. A tree that is paused is painted on as
//! it is shown, and they follow the new one.

use super::stroke::Stroke;
use super::{Playback, Timeline};
use crate::Ending;
use crate::settings::looks::CloseUp;
use crate::settings::rules::Walkers;

/// A stroke, with the timeline and the camera as they stood before it.
pub struct Feeding {
    pub stroke: Stroke,
    timeline: Timeline,
    place: usize,
    close_up: Option<CloseUp>,
}

impl Playback {
    pub fn is_feeding(&self) -> bool {
        self.feeding.is_some()
    }

    /// Whether a stroke is under way past the world's border, where it feeds nothing.
    pub fn feeds_outside(&self) -> bool {
        (self.feeding.as_ref()).is_some_and(|feeding| feeding.stroke.is_outside())
    }

    /// Begins a stroke at a point of the tree, or moves the one under way there. Fails with the
    /// name of what keeps this tree from being fed.
    pub fn feed(&mut self, point: [f64; 2], radius: f64) -> Result<(), &'static str> {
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
            () if settings.is_solid() => return Err("solid"),
            () if settings.fills() => return Err("filled"),
            () if settings.walkers == Walkers::All => return Err("crowd"),
            () if !settings.feed.has_room(0) => return Err("long"),
            () if is_stuck => return Err("ended"),
            () => {}
        }
        self.feeding = Some(Feeding {
            stroke: Stroke::new(&settings, point, radius),
            timeline: self.timeline.clone(),
            place,
            close_up: self.director.camera.close_up(),
        });
        self.director.camera.stop();
        self.timeline.reveal = None;
        self.timeline.hurry(start);
        if start < self.growth.tree().count() {
            self.restart(&settings);
        }
        self.follow_stroke(0.0);
        Ok(())
    }

    pub(super) fn follow_stroke(&mut self, elapsed_ms: f64) {
        let is_ready = self.growth.is_planted() && !self.timeline.is_ahead(&self.growth);
        if let Some(feeding) = self.feeding.as_mut().filter(|_| is_ready) {
            let settings = feeding.stroke.follow(&mut self.growth, elapsed_ms);
            if settings != *self.growth.settings() {
                self.adopt(&settings);
            }
        }
    }

    /// A stroke that is not kept, or has fed nothing, is taken back as if it had never been.
    pub fn end_stroke(&mut self, is_kept: bool) {
        let Some(before) = self.feeding.take() else {
            return;
        };
        let painted = before.stroke.finish(&self.growth).filter(|_| is_kept);
        let place = painted
            .as_ref()
            .map_or(before.place, |_| self.growth.tree().count());
        self.regrow(painted.as_ref().unwrap_or(&before.stroke.before));
        self.timeline = before.timeline.moved_to(place);
        // Between strokes on a tree that stands, the picture stays where the hand knows it to be.
        if painted.is_none() || self.is_growing() {
            self.director.camera.show(before.close_up);
        }
    }
}
