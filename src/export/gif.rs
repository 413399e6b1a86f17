//! A looping GIF of the growth. Each frame holds only what changed, in colours of its own.

use std::borrow::Cow;

use gif::{AnyExtension, DisposalMethod, Extension, Frame, Repeat};

use super::clip::Clip;
use super::palette::Palette;
use super::{Encoder, Error, Grown, Options, Progress, embedded_link};
use crate::render::memory::filled;

/// A GIF counts delays in hundredths of a second, which this rate divides.
const FRAMES_PER_SECOND: u16 = 25;

/// While the tree grows, a pixel stays as it is until a channel is further than this from the truth.
/// Colours shift a little in every frame, and following them exactly would rewrite the whole tree.
const TOLERANCE: u8 = 10;

/// A GIF's pixel is clear or opaque. Filaments are faint, so the line is drawn below half.
pub(super) const LEAST_OPAQUE_ALPHA: u8 = 96;

/// One of a frame's 256 colours stands for "no change".
const MOST_COLORS: usize = 255;

pub(super) struct Gif {
    clip: Clip,
    /// `None` once the file is complete.
    encoder: Option<gif::Encoder<Vec<u8>>>,
    screen: Screen,
}

impl Gif {
    pub(super) fn new(grown: &Grown, options: &Options) -> Result<Self, Error> {
        let clip = Clip::new(grown, options, FRAMES_PER_SECOND.into(), 1)?;
        let [width, height] = clip.size.map(|side| side as u16);
        let mut encoder = gif::Encoder::new(Vec::new(), width, height, &[]).map_err(Error::new)?;
        let comment = embedded_link::text(&grown.settings);
        (encoder.set_repeat(Repeat::Infinite))
            .and_then(|()| {
                encoder.write_raw_extension(
                    AnyExtension::from(Extension::Comment),
                    &[comment.as_bytes()],
                )
            })
            .map_err(Error::new)?;
        let shown = filled([0; 4], usize::from(width) * usize::from(height))?;
        let screen = Screen {
            width,
            height,
            is_opaque: clip.is_opaque,
            shown,
        };
        Ok(Gif {
            clip,
            encoder: Some(encoder),
            screen,
        })
    }
}

impl Encoder for Gif {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        let tolerance = if self.clip.has_grown() { 0 } else { TOLERANCE };
        if let (Some(pixels), Some(encoder)) = (self.clip.advance(grown)?, &mut self.encoder) {
            let frame = self.screen.change_to(pixels.as_chunks().0, tolerance)?;
            encoder.write_frame(&frame).map_err(Error::new)?;
            out.append(encoder.get_mut());
        }
        let progress = self.clip.progress();
        if let Some(encoder) = self.encoder.take_if(|_| progress.is_complete()) {
            out.extend(encoder.into_inner().map_err(Error::new)?);
        }
        Ok(progress)
    }
}

/// What a viewer shows after the frames so far.
struct Screen {
    width: u16,
    height: u16,
    is_opaque: bool,
    /// Each pixel as it was when last written, before its colour was rounded to the frame's table.
    shown: Vec<[u8; 4]>,
}

impl Screen {
    fn change_to(&mut self, pixels: &[[u8; 4]], tolerance: u8) -> Result<Frame<'static>, Error> {
        if !self.is_opaque {
            // A frame cannot make a pixel clear again, so each starts from nothing.
            self.shown.fill([0; 4]);
        }
        let changes = || {
            let needs_writing = |(_, (new, old)): &(usize, (&[u8; 4], &[u8; 4]))| {
                new[3] >= LEAST_OPAQUE_ALPHA
                    && (0..4).any(|channel| new[channel].abs_diff(old[channel]) > tolerance)
            };
            let changed = pixels
                .iter()
                .zip(&self.shown)
                .enumerate()
                .filter(needs_writing);
            changed.map(|(at, (&[red, green, blue, _], _))| (at, [red, green, blue]))
        };
        let palette = Palette::new(changes().map(|(_, color)| (color, 1.0)), MOST_COLORS);
        let unchanged = palette.colors.len() as u8;
        let mut indices = filled(unchanged, pixels.len())?;
        changes().for_each(|(at, color)| indices[at] = palette.index_of(color));
        for ((shown, pixel), &index) in self.shown.iter_mut().zip(pixels).zip(&indices) {
            if index != unchanged {
                *shown = *pixel;
            }
        }
        Ok(Frame {
            delay: 100 / FRAMES_PER_SECOND,
            dispose: if self.is_opaque {
                DisposalMethod::Keep
            } else {
                DisposalMethod::Background
            },
            transparent: Some(unchanged),
            width: self.width,
            height: self.height,
            palette: Some([palette.colors.as_flattened(), &[0; 3]].concat()),
            buffer: Cow::Owned(indices),
            ..Frame::default()
        })
    }
}
