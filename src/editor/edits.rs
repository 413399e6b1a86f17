//! The reader's changes, each of which is a step to undo.

use super::Editor;
use super::history::{Change, History, State, Step};
use super::knock_on::{Changes, KnockOn, KnockOns, adjusted};
use crate::playback::{Obstacle, Timeline};
use crate::render::view::pose::Pose;
use crate::settings::Tag;
use crate::settings::looks::CloseUp;
use crate::settings::rules::Walkers;
use crate::{Ending, KEYS, Key, Settings, SettingsError};

const DEGREES_PER_PX: f64 = 0.4;

/// CSS pixels to a particle of a painting. At this size a finger paints branches a few twigs wide.
const PAINTING_SCALE: f64 = 3.0;

impl Editor {
    /// Opens a link from anywhere, and gives its warnings. One that is refused changes nothing.
    pub fn open(&mut self, link: &str) -> Result<Vec<String>, SettingsError> {
        let reading = Settings::read_with(link, &[], self.compose)?;
        let before = self.begin_edit();
        self.knock_ons = KnockOns::default();
        let change = change_between(&before.settings, &reading.settings);
        self.edit(&before, &reading.settings, change, None);
        Ok(reading.warnings)
    }

    /// Sets any key, and moves others as needed for a tree: see [`KnockOns::set`]. Another tree starts
    /// afresh, unless it comes of a stroke.
    pub fn set(
        &mut self,
        pair: (&str, &str),
        along: &Changes,
        is_stroke: bool,
    ) -> Result<KnockOn, SettingsError> {
        self.pin_turn_before(&[pair]);
        let before = self.begin_edit();
        let (mut after, knock_on) =
            (self.knock_ons).set(&before.settings, pair, along, self.compose)?;
        let change = match change_between(&before.settings, &after) {
            _ if is_stroke => Change::Stroke,
            change => change,
        };
        if change == Change::NewTree {
            after.view = None;
            after.at = None;
        }
        self.edit(&before, &after, change, None);
        Ok(knock_on)
    }

    /// Sets view keys, quickly enough to follow a hand. Those of one `gesture` undo as one.
    pub fn restyle(
        &mut self,
        changes: &Changes,
        gesture: Option<u32>,
    ) -> Result<(), SettingsError> {
        self.pin_turn_before(changes);
        let before = self.begin_edit();
        let mut after = adjusted(&before.settings, changes, self.compose)?;
        after.drop_stale_words(&before.settings);
        self.edit(
            &before,
            &after,
            change_between(&before.settings, &after),
            gesture,
        );
        Ok(())
    }

    /// Turns a solid tree as a drag by so many CSS pixels does. Returns whether it could turn that way.
    pub fn turn(&mut self, [across, down]: [f64; 2], gesture: Option<u32>) -> bool {
        self.playback.pin_turn();
        let before = self.state();
        let pose = Pose::of(&before.settings);
        let Pose { turn, tilt } = Pose {
            turn: pose.turn - across * DEGREES_PER_PX,
            tilt: pose.tilt + down * DEGREES_PER_PX,
        }
        .rounded();
        let can_turn = before.settings.is_solid() && (Pose { turn, tilt }) != pose.rounded();
        if can_turn {
            let after = Settings {
                turn,
                tilt,
                ..before.settings.clone()
            };
            self.edit(&before, &after, Change::SameTree, gesture);
        }
        can_turn
    }

    /// The `particles` that grow the finished tree to twice its size, or as near as there is room.
    pub(super) fn larger_count(&self) -> Option<u32> {
        let (growth, settings) = (&self.playback.growth, self.playback.growth.settings());
        let count = growth.tree().count() as u32;
        let larger = (2 * count).min(settings.most_particles());
        let can_go_on = growth.ended() == Some(Ending::Count) && settings.walkers == Walkers::One;
        (can_go_on && larger > count).then_some(larger)
    }

    pub fn keep_growing(&mut self) {
        let before = self.begin_edit();
        if let Some(particles) = self.larger_count() {
            self.playback
                .timeline
                .hurry(self.playback.growth.tree().count());
            let after = Settings {
                particles,
                at: None,
                ..before.settings.clone()
            };
            self.edit(&before, &after, Change::SameTree, None);
        }
    }

    /// Starts a tree that grows only where it is fed, in a picture of this `size` in CSS pixels. The look
    /// stays, and so does a kaleidoscope, but for the `changes`.
    ///
    /// It is a tree of one particle that rests before it. Each stroke raises `particles` to the count
    /// that it reaches, so the link ends where the painter stopped.
    pub fn paint_from_root(
        &mut self,
        size: [f64; 2],
        changes: &Changes,
    ) -> Result<(), SettingsError> {
        let before = self.begin_edit();
        let is_kept = |key: &&Key| key.is(Tag::Look) || ["symmetry", "mirror"].contains(&key.name);
        let kept = KEYS
            .iter()
            .filter(is_kept)
            .map(|key| (key.name, key.value(&before.settings)));
        let root = Settings::read_with("particles=1&at=0", &[], self.compose)?.settings;
        let root = root.with(&Vec::from_iter(kept), self.compose)?;
        let mut after = adjusted(&root, changes, self.compose)?;
        let [width, height] = size.map(|side| (side / PAINTING_SCALE).round());
        after.view = Some(
            CloseUp {
                center: [0.0; 2],
                width,
                height: Some(height),
            }
            .rounded(),
        );
        self.knock_ons = KnockOns::default();
        self.edit(&before, &after, Change::NewTree, None);
        Ok(())
    }

    /// Begins a stroke that feeds the tree, or moves it. The point and the radius are in CSS pixels.
    pub fn feed(&mut self, point: [f64; 2], radius: f64) -> Result<(), Obstacle> {
        let before = self.before_stroke.take().unwrap_or_else(|| self.state());
        let camera = &self.playback.director.camera;
        let point = camera.point_at(point.map(|at| at * camera.pixel_ratio));
        (self.playback).feed(point, radius * camera.pixel_ratio / camera.view.scale)?;
        self.before_stroke = Some(before);
        self.playback.attend();
        Ok(())
    }

    /// A stroke that is not kept leaves no trace.
    pub fn end_stroke(&mut self, is_kept: bool) {
        let Some(before) = self.before_stroke.take() else {
            return;
        };
        if self.playback.end_stroke(is_kept) {
            self.note(Change::Stroke);
            self.record(&before, Change::Stroke, None);
        }
        self.playback.attend();
    }

    pub fn undo(&mut self) {
        let redo = self.travel(|history| history.past.pop());
        self.history.future.extend(redo);
    }

    pub fn redo(&mut self) {
        let undo = self.travel(|history| history.future.pop());
        self.history.past.extend(undo);
    }

    /// Goes over the `next` step, if there is one, and gives the way back.
    fn travel(&mut self, next: fn(&mut History) -> Option<Step>) -> Option<Step> {
        self.playback.pin_turn();
        let now = self.begin_edit();
        let step = next(&mut self.history)?;
        self.history.gesture = None;
        let (settings, place) = step.back_from(&now, self.compose);
        self.show_edit(&settings, step.change);
        if settings.at.is_none() {
            (self.playback.timeline).hurry(place.unwrap_or(settings.particles as usize));
        }
        Some(Step::between(&now, &self.state(), step.change))
    }

    fn state(&self) -> State {
        State {
            settings: self.settings(),
            place: self.playback.place_before_the_end(),
            length: Timeline::length(&self.playback.growth),
        }
    }

    /// Ends any stroke, and has a pause give way to the `at` that stands for it. From here on the
    /// settings alone say whether the tree plays.
    fn begin_edit(&mut self) -> State {
        self.end_stroke(true);
        let state = self.state();
        if let Some(at) = state.settings.at.filter(|_| self.playback.has_pause()) {
            self.playback.timeline.seek(at as usize);
        }
        self.playback.set_pause(false);
        state
    }

    /// A spin that changes goes on from where it has come to.
    fn pin_turn_before(&mut self, changes: &Changes) {
        if changes.iter().any(|&(key, _)| key == "spin") {
            self.playback.pin_turn();
        }
    }

    fn edit(&mut self, before: &State, after: &Settings, change: Change, gesture: Option<u32>) {
        if *after != before.settings {
            self.show_edit(after, change);
            self.record(before, change, gesture);
        }
    }

    fn show_edit(&mut self, settings: &Settings, change: Change) {
        self.show(settings, change);
        // A moment that the tree no longer reaches is its end.
        let is_past_the_end = settings.at.is_some_and(|at| at >= settings.particles);
        if is_past_the_end && change != Change::NewTree && !self.playback.spins() {
            self.playback.timeline.hurry(settings.particles as usize);
        }
    }

    fn record(&mut self, before: &State, change: Change, gesture: Option<u32>) {
        self.history
            .record(Step::between(before, &self.state(), change), gesture);
    }
}

fn change_between(before: &Settings, after: &Settings) -> Change {
    match before.grows_like(after) {
        true => Change::SameTree,
        false => Change::NewTree,
    }
}
