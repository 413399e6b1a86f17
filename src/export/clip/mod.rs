//! The frames of a clip: the tree grows again, in a view that holds still around its final shape.
//!
//! In a loop it also shrinks back, and dissolves into the start of growth, since a crowd of walkers, or
//! the angle of a tree that spins, would otherwise jump.

mod schedule;

use schedule::Schedule;

use super::{Error, Grown, Options, Progress};
use crate::playback::Timeline;
use crate::render::live::{Director, Single};
use crate::render::memory::filled;
use crate::render::view::framing::pivot;
use crate::render::view_of;
use crate::settings::palettes::Background;
use crate::{Growth, Settings};

pub(super) const USUAL_SIDE: u32 = 800;

/// A frame is held whole, at about 30 bytes a pixel.
pub(super) const MAX_SIDE: u32 = 4096;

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
    schedule: Schedule,
    regrowth: Regrowth,
    /// For a loop: frame 0 once it is drawn, and room to mix that with another.
    start: Option<Vec<u8>>,
    mixed: Vec<u8>,
    frames_shown: usize,
}

impl Clip {
    pub(super) fn new(
        grown: &Grown,
        options: &Options,
        frames_per_second: u32,
        block: u32,
    ) -> Result<Self, Error> {
        let size = size(grown, options, block);
        let mut regrowth = Regrowth::new(&grown.settings);
        regrowth.fit(grown, size)?;
        Ok(Clip {
            size,
            is_opaque: grown.settings.background != Background::Transparent,
            schedule: Schedule::new(&grown.settings, options, frames_per_second),
            regrowth,
            start: None,
            mixed: Vec::new(),
            frames_shown: 0,
        })
    }

    /// Grows a little, and gives the next frame as straight RGBA if its particles are all there.
    pub(super) fn advance(&mut self, grown: &Grown) -> Result<Option<&[u8]>, Error> {
        if self.schedule.loops && self.start.is_none() {
            self.keep_start(grown)?;
            return Ok(None);
        }
        let frame = self.schedule.frame_shown_as(self.frames_shown);
        if frame < self.regrowth.latest_frame {
            // A tree that is only rewound has no walkers to show.
            self.regrowth = Regrowth::new(&grown.settings);
            self.regrowth.fit(grown, self.size)?;
        }
        let Some(pixels) = self.regrowth.draw(grown, &self.schedule, frame)? else {
            return Ok(None);
        };
        self.frames_shown += 1;
        let dissolved = self.schedule.dissolved(frame);
        match &self.start {
            Some(start) if dissolved > 0.0 => {
                mix([pixels, start], dissolved as f32, &mut self.mixed);
                Ok(Some(&self.mixed))
            }
            _ => Ok(Some(pixels)),
        }
    }

    fn keep_start(&mut self, grown: &Grown) -> Result<(), Error> {
        if let Some(pixels) = self.regrowth.draw(grown, &self.schedule, 0)? {
            self.mixed = filled(0, pixels.len())?;
            let start = self.start.insert(filled(0, pixels.len())?);
            start.copy_from_slice(pixels);
        }
        Ok(())
    }

    /// Whether growth is over by the next frame.
    pub(super) fn has_grown(&self) -> bool {
        let frame = self.schedule.frame_shown_as(self.frames_shown);
        self.schedule.has_grown(frame)
    }

    pub(super) fn progress(&self) -> Progress {
        Progress {
            done: self.frames_shown,
            total: self.schedule.frames,
        }
    }
}

/// The tree as it grows again, and its picture.
struct Regrowth {
    growth: Growth,
    timeline: Timeline,
    director: Director,
    picture: Single,
    latest_frame: usize,
}

impl Regrowth {
    /// It takes no memory for pixels until it is fitted, so the one that it replaces can go first.
    fn new(settings: &Settings) -> Self {
        Regrowth {
            growth: Growth::new(settings),
            timeline: Timeline::default(),
            director: Director::new(settings),
            picture: Single::new(settings),
            latest_frame: 0,
        }
    }

    fn fit(&mut self, grown: &Grown, size: [u32; 2]) -> Result<(), Error> {
        self.picture.resize(&mut self.director, size, 1.0)?;
        let view = view_of(&grown.settings, &grown.tree, size);
        self.director.camera.hold(view);
        self.director.may_spin = false;
        self.director.pivot = Some(pivot(&grown.tree.extent(grown.tree.len())));
        Ok(())
    }

    /// Grows a little towards `frame`, and draws that if its particles are all there.
    fn draw(
        &mut self,
        grown: &Grown,
        schedule: &Schedule,
        frame: usize,
    ) -> Result<Option<&[u8]>, Error> {
        self.latest_frame = frame;
        self.timeline.seek(schedule.count(grown, frame));
        self.timeline.advance(&mut self.growth, None, 0.0, || false);
        if self.timeline.is_ahead(&self.growth) {
            return Ok(None);
        }
        let is_returning = schedule.returned(frame) > 0.0;
        self.director.limit = is_returning.then(|| self.timeline.shown(&self.growth));
        self.director.spun = schedule.spun(frame);
        self.picture
            .draw(&mut self.director, &self.growth, f64::INFINITY)?;
        Ok(Some(self.picture.pixels()))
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
