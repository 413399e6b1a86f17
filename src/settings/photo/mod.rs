//! A small grey picture, and the text that carries it in a link.
//!
//! The text is base 32 of: the byte 1; the columns, the rows and the quantiser's step, each in two
//! bytes; the picture's [`wavelet`] coefficients in whole steps, packed by the [`coder`]; and the
//! low four bytes of the XXH64 of all that. Numbers are little-endian. A photo that has been
//! [redacted](redact) has a note of that after its coefficients: three zeros, and a digest of the
//! mask that it was cut to. A writer that meets the same mask leaves it as it is, so that a file regrows to its
//! very pixels.
//!
//! Deflating the samples, as a drawing does, fits only about 112 × 112 of 8 greys in a link. This
//! fits a portrait of 320 × 320, and its decoder is a small fraction of a JPEG decoder's size.

mod coder;
mod encode;
#[cfg(feature = "export")]
mod enhance;
mod inpaint;
mod redact;
mod shown;
#[cfg(all(test, feature = "export"))]
mod tests;
mod wavelet;

use std::sync::Arc;

use super::Settings;
use super::error::{DAMAGED, Problem};
use super::looks::Draw;
use super::packed::{self, Latest, Packed};
use super::rules::World;
use super::value::{Kind, Value};
#[cfg(feature = "export")]
pub(crate) use inpaint::inpaint;
pub(crate) use shown::Shown;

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

/// A photo's text, taken apart.
struct Coded {
    size: [usize; 2],
    /// In [`STEP_UNIT`]s.
    step: u16,
    /// The packed coefficients, and whatever follows them.
    bytes: Vec<u8>,
}

impl Coded {
    fn read(text: &str) -> Result<Self, Problem> {
        if text.len() > MAX_CHARACTERS {
            return Err(Problem::Because(
                "is longer than the limit of 7000 characters",
            ));
        }
        let body = packed::from_text(text)?;
        let (header, coefficients) = body.split_first_chunk::<7>().ok_or(DAMAGED)?;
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
        let bytes = coefficients.to_vec();
        Ok(Coded { size, step, bytes })
    }

    fn text(&self) -> String {
        let header = [self.size[0] as u16, self.size[1] as u16, self.step].map(u16::to_le_bytes);
        packed::to_text(&[&[FORMAT], header.as_flattened(), &self.bytes].concat())
    }
}

impl Photo {
    fn decode(text: &str) -> Result<Self, Problem> {
        let Coded { size, step, bytes } = Coded::read(text)?;
        let step = f32::from(step) * STEP_UNIT;
        let steps = coder::unpack(&bytes, size);
        let mut values: Vec<f32> = steps.iter().map(|&steps| steps as f32 * step).collect();
        wavelet::synthesise(&mut values, size);
        let grey = |value: &f32| (value + (MIDDLE_GREY + 0.5)) as u8;
        let greys = values.iter().map(grey).collect();
        Ok(Photo { size, greys })
    }
}

/// Where a picture lies that is centred on the world, and just covers it.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    /// The centre of its first sample.
    pub(crate) origin: [f64; 2],
    /// Samples to a diameter.
    pub(crate) per_diameter: f64,
}

impl Placement {
    pub(crate) fn of(settings: &Settings, size: [usize; 2]) -> Self {
        Self::by(settings, size, f64::min)
    }

    /// The same, but within the world and not covering it.
    pub(crate) fn within(settings: &Settings, size: [usize; 2]) -> Self {
        Self::by(settings, size, f64::max)
    }

    /// `pick` chooses between the scales that fit it across and down.
    fn by(settings: &Settings, size: [usize; 2], pick: fn(f64, f64) -> f64) -> Self {
        let (center, span) = frame(settings);
        let size = size.map(|side| side as f64);
        let per_diameter = pick(size[0] / span[0], size[1] / span[1]);
        Self {
            origin: [0, 1].map(|axis| center[axis] - (size[axis] - 1.0) / 2.0 / per_diameter),
            per_diameter,
        }
    }

    /// How many whole columns lie past each side of the world, and how many rows.
    pub(crate) fn cropped(self, settings: &Settings) -> [usize; 2] {
        let (center, span) = frame(settings);
        [0, 1].map(|axis| {
            let border = center[axis] - span[axis] / 2.0;
            // Rounding must not keep a row that only touches the border.
            ((border - self.origin[axis]) * self.per_diameter + 0.5 + 1e-6) as usize
        })
    }
}

/// The centre and the sides of the rectangle around the world.
fn frame(settings: &Settings) -> ([f64; 2], [f64; 2]) {
    match settings.world {
        World::Box => {
            let span = [settings.cols, settings.rows].map(f64::from);
            (span.map(|side| (side - 1.0) / 2.0), span)
        }
        World::Disc | World::Open => ([0.0; 2], [2.0 * settings.radius; 2]),
    }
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
