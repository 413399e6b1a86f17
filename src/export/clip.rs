//! The frames of a clip: the tree grows again, in a view that holds still around its final shape.
//!
//! A clip that loops then shrinks back. Its last frames also dissolve into its first, since a crowd of
//! walkers, or the angle of a tree that spins, would otherwise jump.

use super::{Error, Grown, Options, Progress};
use crate::playback::{Timeline, pace::Curve};
use crate::render::live::{Director, Single};
use crate::render::memory::filled;
use crate::render::view::framing::pivot;
use crate::render::view_of;
use crate::settings::palettes::Background;
use crate::{Growth, Settings};

pub(super) const USUAL_SIDE: u32 = 800;

/// A frame is held whole, at about 30 bytes a pixel.
pub(super) const MAX_SIDE: u32 = 4096;

/// The finished tree stays in view for this share of a clip, but no longer than this many seconds.
const REST_SHARE: f64 = 0.15;
const MAX_REST_SECONDS: f64 = 2.0;

/// A loop takes this share for its return, but no longer than this many seconds.
const RETURN_SHARE: f64 = 0.22;
const MAX_RETURN_SECONDS: f64 = 2.0;
/// It dissolves over this last share of the return, when little is left of the tree.
const DISSOLVE_SHARE: f64 = 0.4;

pub(super) fn check(settings: &Settings, options: &Options) -> Result<(), Error> {
    match options.size {
        Some(size) if size.longer_side() > MAX_SIDE.into() => Err(Error::new(format!(
            "size is past the limit of {MAX_SIDE} pixels a side for a GIF or a video"
        ))),
        _ if options.turns.is_some() && !settings.is_solid() => Err(Error::new(
            "turns is for a tree with dimensions=3, and this one is flat",
        )),
        _ => Ok(()),
    }
}

/// Each side is rounded up to a multiple of `block` pixels.
pub(super) fn size(grown: &Grown, options: &Options, block: u32) -> [u32; 2] {
    (options.pixels(grown, USUAL_SIDE, MAX_SIDE)).map(|side| side.next_multiple_of(block))
}

pub(super) struct Clip {
    pub(super) size: [u32; 2],
    pub(super) is_opaque: bool,
    growth: Growth,
    timeline: Timeline,
    director: Director,
    picture: Single,
    frames: usize,
    /// The frames before the rest, and those after it.
    growing_frames: usize,
    returning_frames: usize,
    /// For a loop: its first frame, and room to mix that with another.
    first: Vec<u8>,
    mixed: Vec<u8>,
    frames_shown: usize,
    degrees_per_frame: f64,
}

impl Clip {
    pub(super) fn new(
        grown: &Grown,
        options: &Options,
        frames_per_second: u32,
        block: u32,
    ) -> Result<Self, Error> {
        let size = size(grown, options, block);
        let view = view_of(&grown.settings, &grown.tree, size);
        let is_opaque = grown.settings.background != Background::Transparent;
        let mut director = Director::new(&grown.settings);
        let mut picture = Single::new(&grown.settings);
        picture.resize(&mut director, size, 1.0)?;
        director.camera.hold(view);
        (director.may_spin, director.pivot) =
            (false, Some(pivot(&grown.tree.extent(grown.tree.len()))));
        let frames_in =
            |seconds: f64| (seconds * f64::from(frames_per_second)).round().max(1.0) as usize;
        let rest_seconds = (options.seconds * REST_SHARE).min(MAX_REST_SECONDS);
        let return_seconds = match options.loops {
            true => (options.seconds * RETURN_SHARE).min(MAX_RETURN_SECONDS),
            false => 0.0,
        };
        let kept_bytes = usize::from(options.loops) * picture.pixels().len();
        let (frames, spin) = (frames_in(options.seconds), grown.settings.spin);
        let degrees_per_frame = match options.turns {
            _ if !grown.settings.is_solid() => 0.0,
            Some(turns) => (360.0 * turns / frames as f64).copysign(spin),
            None => spin / f64::from(frames_per_second),
        };
        Ok(Clip {
            size,
            is_opaque,
            growth: Growth::new(&grown.settings),
            timeline: Timeline::default(),
            director,
            picture,
            frames,
            growing_frames: frames_in(options.seconds - rest_seconds - return_seconds),
            returning_frames: frames - frames_in(options.seconds - return_seconds),
            first: filled(0, kept_bytes)?,
            mixed: filled(0, kept_bytes)?,
            frames_shown: 0,
            degrees_per_frame,
        })
    }

    /// Grows a little, and gives the next frame as straight RGBA if its particles are all there.
    pub(super) fn advance(&mut self, grown: &Grown) -> Result<Option<&[u8]>, Error> {
        self.timeline.seek(self.count_in_next_frame(grown));
        self.timeline.advance(&mut self.growth, None, 0.0, || false);
        if self.timeline.is_ahead(&self.growth) {
            return Ok(None);
        }
        let returned = self.returned();
        self.director.limit = (returned > 0.0).then(|| self.timeline.shown(&self.growth));
        self.frames_shown += 1;
        // The finished tree is last seen in the link's pose.
        let to_come = (self.frames - self.returning_frames) as f64 - self.frames_shown as f64;
        self.director.spun = -self.degrees_per_frame * to_come;
        self.picture
            .draw(&mut self.director, &self.growth, f64::INFINITY)?;
        let pixels = self.picture.pixels();
        if self.frames_shown == 1 && self.returning_frames > 0 {
            self.first.copy_from_slice(pixels);
        }
        let dissolved = 1.0 - (1.0 - returned) / DISSOLVE_SHARE;
        if dissolved <= 0.0 {
            return Ok(Some(pixels));
        }
        mix([pixels, &self.first], dissolved as f32, &mut self.mixed);
        Ok(Some(&self.mixed))
    }

    /// Whether growth is over by the next frame.
    pub(super) fn has_grown(&self) -> bool {
        self.frames_shown + 1 >= self.growing_frames
    }

    /// How much of a loop's return is over in the next frame. The first frame completes it.
    fn returned(&self) -> f64 {
        let nth = (self.frames_shown + 1).saturating_sub(self.frames - self.returning_frames);
        nth as f64 / (self.returning_frames + 1) as f64
    }

    pub(super) fn progress(&self) -> Progress {
        Progress {
            done: self.frames_shown,
            total: self.frames,
        }
    }

    fn count_in_next_frame(&self, grown: &Grown) -> usize {
        let (curve, returned) = (
            Curve::of_clip(&grown.settings, grown.tree.count()),
            self.returned(),
        );
        if returned > 0.0 {
            let eased = returned * returned * (3.0 - 2.0 * returned);
            return curve.count_at(1.0 - eased);
        }
        // Growth may go on looking for a while after its last particle, with walkers in view.
        if self.has_grown() && grown.ended.is_some() {
            return usize::MAX;
        }
        let time = (self.frames_shown + 1) as f64 / self.growing_frames as f64;
        curve.count_at(time.min(1.0))
    }
}

/// Two frames of straight RGBA, with this `share` of the second.
fn mix(frames: [&[u8]; 2], share: f32, mixed: &mut [u8]) {
    let [from, to] = frames.map(|frame| frame.as_chunks::<4>().0);
    for (mixed, (from, to)) in mixed.as_chunks_mut().0.iter_mut().zip(from.iter().zip(to)) {
        let weights = [(1.0 - share) * f32::from(from[3]), share * f32::from(to[3])];
        let alpha = weights[0] + weights[1];
        let [red, green, blue] = [0, 1, 2].map(|channel| {
            let sum = weights[0] * f32::from(from[channel]) + weights[1] * f32::from(to[channel]);
            sum / alpha.max(f32::EPSILON)
        });
        *mixed = [red, green, blue, alpha].map(|level| level.round() as u8);
    }
}
