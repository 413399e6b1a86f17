//! From grey samples to a value of `photo`.

use super::{FORMAT, MAX_CHARACTERS, MAX_SIDE, MIDDLE_GREY, Photo, STEP_UNIT};
use super::{checksum, coder, wavelet};
use crate::settings::SettingsError;
use crate::settings::text::BASE32;

/// The longer side to shrink a picture to. A link has too little room for more detail.
pub(crate) const PHOTO_SIDE: u32 = 320;

/// In [`STEP_UNIT`]s. A finer step would lengthen the link of a plain picture, and show nothing more.
const FINEST_STEP: u16 = 80;

/// Magnitudes round up only from this far below a whole step, since zeros cost next to nothing.
const ROUNDING: f32 = 0.36;

/// The share of samples that become black, and that become white.
const CLIPPED: f32 = 0.01;

/// Differences from the surroundings are raised by this share, since twigs blur them.
const CLARITY: f32 = 0.45;

impl Photo {
    /// Takes `cols × rows` samples in reading order.
    pub(crate) fn new(cols: u32, rows: u32, greys: Vec<u8>) -> Result<Self, SettingsError> {
        let size = [cols as usize, rows as usize];
        if !size.iter().all(|side| (1..=MAX_SIDE).contains(side)) {
            return Err(SettingsError(format!(
                "photo is {cols} by {rows} samples: a side must be from 1 to {MAX_SIDE}"
            )));
        }
        if greys.len() != size[0] * size[1] {
            return Err(SettingsError(format!(
                "photo needs {cols} × {rows} samples"
            )));
        }
        Ok(Photo { size, greys })
    }

    /// The same picture made fit to engrave: it spans black to white, is neither dark nor pale on
    /// the whole, and has more contrast in its features.
    pub(crate) fn enhanced(mut self) -> Self {
        let mut values = self.coefficients();
        // The levels up to about a twentieth of the picture.
        let coarse = (self.size[0].max(self.size[1]) / 20).next_power_of_two();
        for (place, value) in values.iter_mut().enumerate() {
            if !((place % self.size[0]) | (place / self.size[0])).is_multiple_of(coarse) {
                *value *= 1.0 + CLARITY;
            }
        }
        wavelet::synthesise(&mut values, self.size);
        let mut sorted = values.clone();
        sorted.sort_unstable_by(f32::total_cmp);
        let [black, median, white] = [CLIPPED, 0.5, 1.0 - CLIPPED]
            .map(|share| sorted[(share * sorted.len() as f32) as usize]);
        // Stretching an almost even grey would show only its noise.
        if white - black < 16.0 {
            return self;
        }
        let level = |value: f32| ((value - black) / (white - black)).clamp(0.0, 1.0);
        // Half of the way to a median of 0.55, so that a plain backdrop cannot take over.
        let power = (libm::logf(0.55) / libm::logf(level(median).clamp(0.25, 0.7))).sqrt();
        for (grey, value) in self.greys.iter_mut().zip(values) {
            *grey = (255.0 * libm::powf(level(value), power) + 0.5) as u8;
        }
        self
    }

    /// The value of the `photo` key that holds as much of this picture as fits.
    pub(crate) fn encode(&self) -> String {
        let coefficients = self.coefficients();
        let text_at = |step: u16| {
            let per_step = 1.0 / (f32::from(step) * STEP_UNIT);
            let in_steps = |&value: &f32| (value * per_step + ROUNDING.copysign(value)) as i32;
            let steps: Vec<i32> = coefficients.iter().map(in_steps).collect();
            let header = [self.size[0] as u16, self.size[1] as u16, step].map(u16::to_le_bytes);
            let packed = coder::pack(&steps, self.size);
            let mut bytes = [&[FORMAT], header.as_flattened(), &packed].concat();
            bytes.extend(checksum(&bytes));
            base32::encode(BASE32, &bytes)
        };
        let finest = text_at(FINEST_STEP);
        if finest.len() <= MAX_CHARACTERS {
            return finest;
        }
        // Bisects the step's logarithm. At the coarsest, next to nothing is left of any picture.
        let (mut too_fine, mut fitting) = (FINEST_STEP, u16::MAX);
        while fitting - too_fine > too_fine / 32 {
            let step = (u32::from(too_fine) * u32::from(fitting)).isqrt() as u16;
            match text_at(step).len() <= MAX_CHARACTERS {
                true => fitting = step,
                false => too_fine = step,
            }
        }
        text_at(fitting)
    }

    fn coefficients(&self) -> Vec<f32> {
        let centred = |&grey: &u8| f32::from(grey) - MIDDLE_GREY;
        let mut values: Vec<f32> = self.greys.iter().map(centred).collect();
        wavelet::analyse(&mut values, self.size);
        values
    }
}
