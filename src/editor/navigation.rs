//! Moving about: the camera and the timeline. Lengths are in CSS pixels.

use super::Editor;
use crate::playback::Timeline;

impl Editor {
    /// Magnifies by `factor` around a point of the picture.
    pub fn zoom(&mut self, factor: f64, about: [f64; 2]) {
        let camera = &mut self.playback.director.camera;
        camera.zoom(factor, about.map(|at| at * camera.pixel_ratio));
        self.playback.attend();
    }

    pub fn pan(&mut self, by: [f64; 2]) {
        let camera = &mut self.playback.director.camera;
        camera.pan(by.map(|length| length * camera.pixel_ratio));
        self.playback.attend();
    }

    /// Eases back to the whole tree, and follows it.
    pub fn fit(&mut self) {
        self.playback.director.camera.show(None);
        self.playback.attend();
    }

    /// Keeps the picture still, for a stroke that draws on it.
    pub fn hold_camera(&mut self) {
        self.playback.hold_camera();
        self.playback.attend();
    }

    /// Goes to a place on the timeline, behind what has grown or ahead of it, and rests there.
    /// At the end there is nothing to wait for, unless a spin is paused.
    pub fn seek(&mut self, place: usize) {
        self.end_stroke(true);
        let playback = &mut self.playback;
        let end = playback.growth.settings().particles as usize;
        match place < Timeline::length(&playback.growth) {
            true => playback.timeline.seek(place),
            false if playback.has_pause() && playback.spins() => playback.timeline.seek(end),
            false => playback.timeline.hurry(end),
        }
        playback.set_pause(false);
        playback.attend();
    }

    /// Adds `particles` at once, and returns how many it could.
    pub fn step(&mut self, particles: usize) -> usize {
        let added = (self.playback.timeline).step(&mut self.playback.growth, particles);
        self.playback.attend();
        added
    }

    /// A tree that is hurrying ahead stops where it is too.
    pub fn pause(&mut self) {
        let playback = &mut self.playback;
        if !playback.is_paused() && playback.timeline.is_ahead(&playback.growth) {
            playback.timeline.hurry(playback.growth.tree().count());
        }
        playback.set_pause(true);
        playback.attend();
    }

    /// Goes on, after a pause or from a moment.
    pub fn play(&mut self) {
        self.playback.set_pause(false);
        self.playback.timeline.play();
        self.playback.attend();
    }

    /// Has the tree open on a few walkers, slowly enough to follow.
    pub fn open_slowly(&mut self) {
        self.playback.timeline.has_prelude = true;
    }
}
