//! From grey samples to a value of `photo`.

use super::{Coded, MIDDLE_GREY, Photo, STEP_UNIT, coder, wavelet};

/// In [`STEP_UNIT`]s. A finer step would lengthen the link of a plain picture, and show nothing more.
pub(super) const FINEST_STEP: u16 = 80;

/// Magnitudes round up only from this far below a whole step, since zeros cost next to nothing.
const ROUNDING: f32 = 0.36;

impl Photo {
    /// The value of the `photo` key that holds as much of this picture as fits in `length` characters.
    pub(crate) fn encode(&self, length: usize) -> String {
        self.encode_with(length, FINEST_STEP, &[])
    }

    /// The same with no step finer than `finest`, and with a `note` after the coefficients.
    pub(super) fn encode_with(&self, length: usize, finest: u16, note: &[u8]) -> String {
        let coefficients = self.coefficients();
        let text_at = |step: u16| {
            let per_step = 1.0 / (f32::from(step) * STEP_UNIT);
            let in_steps = |&value: &f32| (value * per_step + ROUNDING.copysign(value)) as i32;
            let steps: Vec<i32> = coefficients.iter().map(in_steps).collect();
            let mut bytes = coder::pack(&steps, self.size);
            bytes.extend(note);
            let size = self.size;
            Coded { size, step, bytes }.text()
        };
        let text = text_at(finest);
        if text.len() <= length {
            return text;
        }
        // Bisects the step's logarithm. At the coarsest, next to nothing is left of any picture.
        let (mut too_fine, mut fitting) = (finest, u16::MAX);
        while fitting - too_fine > too_fine / 32 {
            let step = (u32::from(too_fine) * u32::from(fitting)).isqrt() as u16;
            match text_at(step).len() <= length {
                true => fitting = step,
                false => too_fine = step,
            }
        }
        text_at(fitting)
    }

    pub(super) fn coefficients(&self) -> Vec<f32> {
        let centred = |&grey: &u8| f32::from(grey) - MIDDLE_GREY;
        let mut values: Vec<f32> = self.greys.iter().map(centred).collect();
        wavelet::analyse(&mut values, self.size);
        values
    }
}
