//! The foreground of a photograph: how far each pixel stands out from the background at its own place.

use super::background::BlockGrid;
use super::threshold::{histogram, otsu};
use super::{Foreground, LEAST_CONTRAST, Polarity, Spans};
use crate::trace::image::{Image, Rgba, luma};
use crate::trace::pixmap::Greys;

/// A JPEG keeps brightness sharper than colour, so a channel has to show this much more.
const CHANNEL_HANDICAP: f64 = 1.6;
/// Pixels this far apart differ by the subject's contrast, and hardly by the lighting.
const STRIDE: usize = 7;

/// Dim light lessens contrast too, but a background near black tells nothing of the light.
const BLACK_LEVEL: f32 = 24.0;
/// A faint subject's strengths are stretched towards 255, but a blank page's texture must not be.
const MOST_STRETCH: f32 = 2.5;
const GRAIN_SIGMAS: f32 = 3.0;

/// Brightness, unless one channel shows far more: as for copper in blue, or a cut-out's alpha.
pub(super) fn clearest_channel(image: &Image) -> Greys {
    let level = |pixel: Rgba, channel: Option<usize>| channel.map_or(luma(pixel), |nth| pixel[nth]);
    let shown = |&channel: &Option<usize>| {
        let apart = image
            .values
            .iter()
            .skip(STRIDE * (image.size[0] as usize + 1));
        let pairs = image.values.iter().zip(apart).step_by(2 * STRIDE - 1);
        // Fourth powers let a few edges outweigh much grain.
        let powers =
            pairs.map(|(&a, &b)| u64::from(level(a, channel).abs_diff(level(b, channel))).pow(4));
        (powers.sum::<u64>() as f64).sqrt().sqrt() / channel.map_or(1.0, |_| CHANNEL_HANDICAP)
    };
    let channels = [Some(0), Some(1), Some(2), Some(3), None].map(|each| (each, shown(&each)));
    let clearest = channels.into_iter().max_by(|a, b| a.1.total_cmp(&b.1));
    image.map(|pixel| level(pixel, clearest.and_then(|(channel, _)| channel)))
}

pub(super) fn contrast(
    greys: &Greys,
    spans: &Spans,
    blocks: &BlockGrid,
    polarity: Option<Polarity>,
) -> Foreground {
    let polarity = polarity.unwrap_or_else(|| likely_polarity(blocks));
    // Between branches the median is no longer the background, but the far side of its grain still is.
    let background = blocks.background(|levels| match polarity {
        Polarity::Dark => levels.high - blocks.noise,
        Polarity::Light => levels.low + blocks.noise,
    });
    let gaps = blocks
        .beside(&background)
        .map(|(levels, background)| match polarity {
            Polarity::Dark => (levels.least - background).abs(),
            Polarity::Light => (levels.most - background).abs(),
        });
    let stretch = MOST_STRETCH.min(255.0 / gaps.fold(0.0, f32::max));
    let mean = background.values.iter().sum::<f32>() / background.values.len() as f32;
    let gain = match polarity {
        Polarity::Dark => -stretch * (mean + BLACK_LEVEL),
        Polarity::Light => stretch * (mean + BLACK_LEVEL),
    };

    let mut strengths = Greys::blank(greys.size);
    for (y, span) in (0..).zip(spans) {
        let down = (y as f32 + 0.5) / greys.size[1] as f32;
        let of_column = |col: i32| between(background.size[1], down, |row| background[[col, row]]);
        let across = Vec::from_iter((0..background.size[0]).map(of_column));
        for x in span.clone() {
            let along = (x as f32 + 0.5) / greys.size[0] as f32;
            let behind = between(background.size[0], along, |col| across[col as usize]).max(0.0);
            let gap = f32::from(greys[[x, y]]) - behind;
            strengths[[x, y]] = (gap * gain / (behind + BLACK_LEVEL) + 0.5) as u8;
        }
    }
    let grain = ((GRAIN_SIGMAS * stretch * blocks.noise).ceil() as u8).min(u8::MAX - 1);
    let between = otsu(&histogram(strengths.values.iter().copied()));
    Foreground {
        strengths,
        threshold: between.max(grain).max(LEAST_CONTRAST),
        grain,
        polarity,
        has_plate: false,
    }
}

/// The subject is on the side to which the levels stray furthest.
fn likely_polarity(blocks: &BlockGrid) -> Polarity {
    let background = blocks.background(|levels| levels.median);
    let cubes = blocks.beside(&background).flat_map(|(levels, background)| {
        [levels.least, levels.most]
            .map(|level| level - background)
            .map(|gap| gap * gap * gap)
    });
    match cubes.sum::<f32>() > 0.0 {
        true => Polarity::Light,
        false => Polarity::Dark,
    }
}

/// The level at a `share` of the way along `count` blocks. Outside their middles the slope goes on, as a
/// vignette does.
fn between(count: i32, share: f32, level_of: impl Fn(i32) -> f32) -> f32 {
    let place = share * count as f32 - 0.5;
    let index = (place as i32).min(count - 2).max(0);
    let [first, second] = [index, (index + 1).min(count - 1)].map(level_of);
    first + (place - index as f32) * (second - first)
}
