//! A small grey picture, and the text that carries it in a link.
//!
//! The text is base 32 of: the byte 1; the columns, the rows and the quantiser's step, each in two
//! bytes; the picture's [`wavelet`] coefficients in whole steps, packed by the [`coder`]; and the
//! low four bytes of the XXH64 of all that. Numbers are little-endian.
//!
//! Deflating the samples, as a drawing does, fits only about 112 × 112 of 8 greys in a link. This
//! fits a portrait of 320 × 320, and its decoder is a small fraction of a JPEG decoder's size.

mod coder;
#[cfg(feature = "export")]
#[cfg_attr(not(any(feature = "cli", target_arch = "wasm32")), allow(dead_code))]
mod encode;
#[cfg(all(test, feature = "export"))]
mod tests;
mod wavelet;

use std::sync::Arc;

use super::Settings;
use super::error::{DAMAGED, Problem};
use super::looks::Draw;
use super::packed::{Latest, Packed};
use super::text::BASE32;
use super::value::{Kind, Value};
#[cfg(any(feature = "cli", all(feature = "export", target_arch = "wasm32")))]
pub(crate) use encode::PHOTO_SIDE;

const MAX_SIDE: usize = 512;
const MAX_CHARACTERS: usize = 7000;

/// The first byte, which leaves room for another format.
const FORMAT: u8 = 1;

/// The step is written in these parts of a grey level.
const STEP_UNIT: f32 = 1.0 / 16.0;

/// Coefficients are of the differences from this.
const MIDDLE_GREY: f32 = 128.0;

/// Grey samples in reading order, from 0 for black to 255 for white.
#[derive(Debug, PartialEq)]
pub(crate) struct Photo {
    /// Columns and rows.
    pub(crate) size: [usize; 2],
    pub(crate) greys: Vec<u8>,
}

impl Photo {
    fn decode(text: &str) -> Result<Self, Problem> {
        if text.len() > MAX_CHARACTERS {
            return Err(Problem::Because(
                "is longer than the limit of 7000 characters",
            ));
        }
        let bytes = base32::decode(BASE32, text).ok_or(DAMAGED)?;
        let (body, _) = (bytes.split_last_chunk())
            .filter(|&(body, &sum)| checksum(body) == sum)
            .ok_or(DAMAGED)?;
        let (header, packed) = body.split_first_chunk::<7>().ok_or(DAMAGED)?;
        if header[0] != FORMAT {
            return Err(Problem::Because("needs a later version of brownian-tree"));
        }
        let [cols, rows, step] =
            [1, 3, 5].map(|at| u16::from_le_bytes([header[at], header[at + 1]]));
        let size = [cols, rows].map(usize::from);
        if size.contains(&0) {
            return Err(DAMAGED);
        }
        if size[0].max(size[1]) > MAX_SIDE {
            return Err(Problem::Because(
                "is larger than the limit of 512 samples a side",
            ));
        }
        let step = f32::from(step) * STEP_UNIT;
        let steps = coder::unpack(packed, size);
        let mut values: Vec<f32> = steps.iter().map(|&steps| steps as f32 * step).collect();
        wavelet::synthesise(&mut values, size);
        let grey = |value: &f32| (value + (MIDDLE_GREY + 0.5)) as u8;
        let greys = values.iter().map(grey).collect();
        Ok(Photo { size, greys })
    }
}

fn checksum(bytes: &[u8]) -> [u8; 4] {
    (xxhash_rust::xxh64::xxh64(bytes, 0) as u32).to_le_bytes()
}

/// The `photo` key's value.
pub(crate) type PhotoValue = Packed<Arc<Photo>>;

impl PhotoValue {
    pub(super) fn is_set(&self) -> bool {
        self.content.is_some()
    }
}

impl Settings {
    /// The picture that the tree engraves. A land has no strokes for it to scale.
    pub(crate) fn photo(&self) -> Option<&Arc<Photo>> {
        (self.photo.content.as_ref()).filter(|_| self.draw != Draw::Relief)
    }
}

impl Value for PhotoValue {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        thread_local!(static LATEST: Latest<Arc<Photo>> = const { Latest::new(None) });
        Packed::read(text, &LATEST, |text| Photo::decode(text).map(Arc::new))
    }

    fn print(&self) -> String {
        self.text.as_ref().to_owned()
    }
}
