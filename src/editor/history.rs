//! Undo and redo.
//!
//! Moving about is no change. So going back over a step restores the camera and the timeline only as
//! far as that step moved them, and otherwise leaves them where the reader has taken them since.

use crate::settings::{Compose, Tag};
use crate::{KEYS, Key, Settings};

/// Links with drawings run to kilobytes each.
const MOST_STEPS: usize = 200;

/// How one link follows another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Change {
    /// The same particles look different, or there are more or fewer of them.
    SameTree,
    /// Other particles take their place, under the same camera and at the same moment.
    Stroke,
    NewTree,
}

/// What is on screen. The link says all but how far a tree has come that is still playing.
#[derive(Clone)]
pub(super) struct State {
    pub(super) settings: Settings,
    /// `None` at the timeline's end.
    pub(super) place: Option<usize>,
    /// Where the timeline ends.
    pub(super) length: usize,
}

/// The way from one state back to another.
pub(super) struct Step {
    pub(super) change: Change,
    link: String,
    place: Option<usize>,
    /// The place that the step led to.
    place_after: Option<usize>,
    /// The camera's keys that it set.
    moved: Vec<&'static str>,
}

fn camera_keys() -> impl Iterator<Item = &'static Key> {
    KEYS.iter().filter(|key| key.is(Tag::Camera))
}

impl Step {
    pub(super) fn between(before: &State, after: &State, change: Change) -> Self {
        let is_moved = |key: &&Key| {
            // A stroke only holds the camera still.
            let is_held = change == Change::Stroke && key.name == "view";
            !is_held && key.value(&before.settings) != key.value(&after.settings)
        };
        Self {
            change,
            link: before.settings.link(),
            place: before.place,
            place_after: after.place,
            moved: camera_keys().filter(is_moved).map(|key| key.name).collect(),
        }
    }

    /// The settings and the place to go back to, from the state on screen `now`.
    pub(super) fn back_from(&self, now: &State, compose: Compose) -> (Settings, Option<usize>) {
        const SOUND: &str = "a canonical link is read, with any camera";
        let settings = Settings::read_with(&self.link, &[], compose)
            .expect(SOUND)
            .settings;
        if self.change == Change::NewTree {
            return (settings, self.place);
        }
        let kept: Vec<_> = camera_keys()
            .filter(|key| !self.moved.contains(&key.name))
            .map(|key| (key.name, key.value(&now.settings)))
            .collect();
        let place = match (self.place, self.place_after) {
            // The tree that the step led to ended short of that place, so nothing has played since.
            (before, Some(after)) if now.place.is_none() && now.length <= after => before,
            (before, after) if before == after => now.place,
            // What has played since the step stays played.
            (Some(before), Some(after)) => {
                now.place.map(|now| (before + now).saturating_sub(after))
            }
            (before, _) => before,
        };
        (settings.with(&kept, compose).expect(SOUND), place)
    }
}

#[derive(Default)]
pub(super) struct History {
    pub(super) past: Vec<Step>,
    pub(super) future: Vec<Step>,
    /// That of the latest step, while more of it may come.
    pub(super) gesture: Option<u32>,
}

impl History {
    /// Steps in a row with the same `gesture`, such as one drag of a slider, count as one.
    pub(super) fn record(&mut self, step: Step, gesture: Option<u32>) {
        match self.past.last_mut() {
            Some(first) if gesture.is_some() && gesture == self.gesture => {
                first.moved.retain(|name| !step.moved.contains(name));
                first.moved.extend(step.moved);
            }
            _ => self.past.push(step),
        }
        self.past
            .drain(..self.past.len().saturating_sub(MOST_STEPS));
        self.future.clear();
        self.gesture = gesture;
    }
}
