//! From a picture's greys to a photo that is fit to engrave.

use super::{Photo, wavelet};

/// The share of samples that become black, and that become white.
const CLIPPED: f32 = 0.01;

/// Differences from the surroundings are raised by this share, since twigs blur them.
const CLARITY: f32 = 0.45;

impl Photo {
    /// The same picture made fit to engrave: it spans black to white, is neither dark nor pale on
    /// the whole, and has more contrast in its features. Only samples that `count` set the levels.
    pub(crate) fn enhanced(mut self, count: impl Fn(usize) -> bool) -> Self {
        let mut values = self.coefficients();
        // The levels up to about a twentieth of the picture.
        let coarse = (self.size[0].max(self.size[1]) / 20).next_power_of_two();
        for (place, value) in values.iter_mut().enumerate() {
            if !((place % self.size[0]) | (place / self.size[0])).is_multiple_of(coarse) {
                *value *= 1.0 + CLARITY;
            }
        }
        wavelet::synthesise(&mut values, self.size);
        let counted = (0..values.len()).filter(|&place| count(place));
        let mut sorted: Vec<f32> = counted.map(|place| values[place]).collect();
        if sorted.is_empty() {
            return self;
        }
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
}
