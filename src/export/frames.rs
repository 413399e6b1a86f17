//! A clip for the browser's video encoder: each piece is one whole frame of RGBA.

use super::clip::Clip;
use super::{Encoder, Error, Grown, Options, Progress};

/// Video keeps one colour for each 2 × 2 pixels, so its sides are even.
pub(super) const CHROMA_BLOCK: u32 = 2;

pub(crate) struct RawFrames(Clip);

impl RawFrames {
    pub(crate) fn new(grown: &Grown, options: &Options, per_second: u32) -> Result<Self, Error> {
        Clip::new(grown, options, per_second, CHROMA_BLOCK).map(RawFrames)
    }

    pub(crate) fn size(&self) -> [u32; 2] {
        self.0.size
    }
}

impl Encoder for RawFrames {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        out.extend_from_slice(self.0.advance(grown)?.unwrap_or_default());
        Ok(self.0.progress())
    }
}
