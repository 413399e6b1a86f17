//! The subject of a picture, as a value of `shape`.
//!
//! The colour along the picture's border is its ground. The subject is what is opaque, if that is
//! transparent, and otherwise what differs from it.

use image::imageops::{self, FilterType};
use image::{DynamicImage, GrayImage, RgbaImage};

use super::over_white;
use crate::Drawing;

/// As in the page.
const MAX_CHARACTERS: usize = 7000;

/// The threshold keeps within these: above a JPEG's noise, and under a pale part of a dark logo.
const THRESHOLDS: [u64; 2] = [16, 100];

pub(super) struct Silhouette {
    /// How far each pixel is from the ground, cropped to the subject.
    strengths: GrayImage,
    threshold: u8,
}

impl Silhouette {
    pub(super) fn of(picture: DynamicImage) -> Result<Self, String> {
        let strengths = strengths(&picture.into_rgba8());
        let threshold = threshold(&strengths);
        let (mut min, mut max) = ([u32::MAX; 2], [0; 2]);
        for (x, y, _) in strengths
            .enumerate_pixels()
            .filter(|(.., pixel)| pixel[0] > threshold)
        {
            (min, max) = (
                [min[0].min(x), min[1].min(y)],
                [max[0].max(x), max[1].max(y)],
            );
        }
        if min > max {
            return Err("nothing in it stands out from the colour at its border".to_owned());
        }
        let [width, height] = [0, 1].map(|axis| max[axis] - min[axis] + 1);
        Ok(Self {
            strengths: imageops::crop_imm(&strengths, min[0], min[1], width, height).to_image(),
            threshold,
        })
    }

    pub(super) fn size(&self) -> [f64; 2] {
        [self.strengths.width(), self.strengths.height()].map(f64::from)
    }

    /// At this size, and smoothed as far as it must be to fit in a link. `None` if nothing is left.
    pub(super) fn encode(&self, [cols, rows]: [u32; 2]) -> Option<String> {
        let sharp = imageops::resize(&self.strengths, cols, rows, FilterType::Triangle);
        let blurred = (0..12).map(|round| imageops::fast_blur(&sharp, (1 << round) as f32));
        for strengths in std::iter::once(sharp.clone()).chain(blurred) {
            let cell = |&strength: &u8| u8::from(strength > self.threshold) * Drawing::ROOT;
            let cells: Vec<u8> = strengths.iter().map(cell).collect();
            if !cells.contains(&Drawing::ROOT) {
                break;
            }
            let text = Drawing::new(cols, rows, cells).ok()?.encode();
            if text.len() <= MAX_CHARACTERS {
                return Some(text);
            }
        }
        None
    }
}

fn strengths(picture: &RgbaImage) -> GrayImage {
    let (width, height) = picture.dimensions();
    let seen = |at: (u32, u32)| {
        let [red, green, blue, alpha] = picture[at].0;
        let [red, green, blue] = [red, green, blue].map(|level| over_white(level, alpha));
        [red, green, blue, alpha]
    };
    let mut border: Vec<[u8; 4]> = ((0..width).flat_map(|x| [(x, 0), (x, height - 1)]))
        .chain((0..height).flat_map(|y| [(0, y), (width - 1, y)]))
        .map(seen)
        .collect();
    // A logo that is cropped tightly may take up most of the border.
    let is_cut_out = border.iter().filter(|pixel| pixel[3] < 128).count() > border.len() / 10;
    let middle = border.len() / 2;
    let ground = [0, 1, 2].map(|channel| {
        border
            .select_nth_unstable_by_key(middle, |pixel| pixel[channel])
            .1[channel]
    });
    GrayImage::from_fn(width, height, |x, y| {
        let pixel = seen((x, y));
        let [red, green, blue] = [0, 1, 2].map(|channel| pixel[channel].abs_diff(ground[channel]));
        [if is_cut_out {
            pixel[3]
        } else {
            red.max(green).max(blue)
        }]
        .into()
    })
}

/// Halfway between the mean strengths on its two sides, by Ridler and Calvard's iteration.
fn threshold(strengths: &GrayImage) -> u8 {
    let mut counts = [0; 256];
    strengths
        .iter()
        .for_each(|&strength| counts[usize::from(strength)] += 1);
    let mean = |levels: std::ops::Range<u64>| {
        let count = |level: u64| counts[level as usize];
        let sum: u64 = levels.clone().map(|level| level * count(level)).sum();
        sum / levels.map(count).sum::<u64>().max(1)
    };
    let better = |at: u64, _| {
        ((mean(0..at + 1) + mean(at + 1..256)) / 2).clamp(THRESHOLDS[0], THRESHOLDS[1])
    };
    (0..16).fold(THRESHOLDS[0], better) as u8
}
