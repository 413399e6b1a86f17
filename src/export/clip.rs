//! The frames of a clip: the tree grows again, in a view that holds still around its final shape.

use super::{Error, Grown, Options, Progress};
use crate::playback::{Timeline, pace::Curve};
use crate::render::live::{Director, Single};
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
    /// The frames before the rest at the end.
    growing_frames: usize,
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
            growing_frames: frames_in(options.seconds - rest_seconds),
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
        self.frames_shown += 1;
        // The last frame has the link's pose.
        self.director.spun = -self.degrees_per_frame * (self.frames - self.frames_shown) as f64;
        self.picture
            .draw(&mut self.director, &self.growth, f64::INFINITY)?;
        Ok(Some(self.picture.pixels()))
    }

    /// Whether the next frame shows the finished tree.
    pub(super) fn is_resting(&self) -> bool {
        self.frames_shown + 1 >= self.growing_frames
    }

    pub(super) fn progress(&self) -> Progress {
        Progress {
            done: self.frames_shown,
            total: self.frames,
        }
    }

    fn count_in_next_frame(&self, grown: &Grown) -> usize {
        // Growth may go on looking for a while after its last particle, with walkers in view.
        if self.is_resting() && grown.ended.is_some() {
            return usize::MAX;
        }
        let time = (self.frames_shown + 1) as f64 / self.growing_frames as f64;
        Curve::of_clip(&grown.settings, grown.tree.count()).count_at(time.min(1.0))
    }
}
