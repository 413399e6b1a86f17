//! What each frame of a clip shows: growth, a rest, and in a loop the return.
//!
//! Frames are numbered from the start of growth. A loop is shown from the end of its rest, since chats
//! take a clip's first frame for its preview, and some play it only once.

use crate::Settings;
use crate::export::{Grown, Options};
use crate::playback::pace::Curve;

/// The finished tree stays in view for this share of a clip, but no longer than this many seconds.
const REST_SHARE: f64 = 0.15;
const MAX_REST_SECONDS: f64 = 2.0;

/// A loop takes this share for its return, but no longer than this many seconds.
const RETURN_SHARE: f64 = 0.22;
const MAX_RETURN_SECONDS: f64 = 2.0;
/// It dissolves over this last share of the return, when little is left of the tree.
const DISSOLVE_SHARE: f64 = 0.4;

pub(super) struct Schedule {
    pub(super) frames: usize,
    pub(super) loops: bool,
    /// The frames before the rest, and the last one of the rest.
    growing_frames: usize,
    last_at_rest: usize,
    degrees_per_frame: f64,
}

impl Schedule {
    pub(super) fn new(settings: &Settings, options: &Options, frames_per_second: u32) -> Self {
        let frames_in =
            |seconds: f64| (seconds * f64::from(frames_per_second)).round().max(1.0) as usize;
        let rest_seconds = (options.seconds * REST_SHARE).min(MAX_REST_SECONDS);
        let return_seconds = match options.loops {
            true => (options.seconds * RETURN_SHARE).min(MAX_RETURN_SECONDS),
            false => 0.0,
        };
        let frames = frames_in(options.seconds);
        let degrees_per_frame = match options.turns {
            _ if !settings.is_solid() => 0.0,
            Some(turns) => (360.0 * turns / frames as f64).copysign(settings.spin),
            None => settings.spin / f64::from(frames_per_second),
        };
        Schedule {
            frames,
            loops: options.loops,
            growing_frames: frames_in(options.seconds - rest_seconds - return_seconds),
            last_at_rest: frames_in(options.seconds - return_seconds) - 1,
            degrees_per_frame,
        }
    }

    /// The frame that is the `nth` of the file.
    pub(super) fn frame_shown_as(&self, nth: usize) -> usize {
        let first = if self.loops { self.last_at_rest } else { 0 };
        (first + nth) % self.frames
    }

    pub(super) fn has_grown(&self, frame: usize) -> bool {
        frame + 1 >= self.growing_frames
    }

    /// How much of a loop's return is over. Frame 0 completes it.
    pub(super) fn returned(&self, frame: usize) -> f64 {
        frame.saturating_sub(self.last_at_rest) as f64 / (self.frames - self.last_at_rest) as f64
    }

    /// The share of frame 0 that is mixed in.
    pub(super) fn dissolved(&self, frame: usize) -> f64 {
        (1.0 - (1.0 - self.returned(frame)) / DISSOLVE_SHARE).max(0.0)
    }

    /// Degrees from the link's pose, which the rest ends in.
    pub(super) fn spun(&self, frame: usize) -> f64 {
        self.degrees_per_frame * (frame as f64 - self.last_at_rest as f64)
    }

    pub(super) fn count(&self, grown: &Grown, frame: usize) -> usize {
        let curve = Curve::of_clip(&grown.settings, grown.tree.count());
        let returned = self.returned(frame);
        if returned > 0.0 {
            let eased = returned * returned * (3.0 - 2.0 * returned);
            return curve.count_at(1.0 - eased);
        }
        // Growth may go on looking for a while after its last particle, with walkers in view.
        if self.has_grown(frame) && grown.ended.is_some() {
            return usize::MAX;
        }
        let time = (frame + 1) as f64 / self.growing_frames as f64;
        curve.count_at(time.min(1.0))
    }
}
