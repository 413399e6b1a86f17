//! The foreground of a picture that was drawn: on paper of one colour, or on nothing.

use super::threshold::{histogram, otsu};
use super::{Foreground, LEAST_CONTRAST, Polarity, Spans, polarity_of};
use crate::trace::image::{Image, Rgba, distance};
use crate::trace::pixmap::{Bitmap, Greys, Pixel, neighbours, quantile};

/// Paper is sought this far from the border, as shares of the shorter side. A frame may lie on the border.
const RIM_DEPTHS: [f32; 3] = [0.005, 0.015, 0.03];
/// It takes up at least this share there. A logo that is cropped tightly may have the rest.
const LEAST_PAPER: f32 = 0.45;
/// Levels this near each other differ only by rounding.
const ROUNDING: u8 = 2;

/// A line finer than a pixel is faint, whatever its colour. It is made this many times as strong.
const HAIRLINE_GAIN: u8 = 10;
/// A JPEG's ripples beside an edge have under this share of its strength. Others span at most so many pixels.
const RIPPLE: f32 = 0.16;
const LONGEST_RIPPLE: i32 = 16;

/// A flat tone is part of the subject if it has this share of all that are flat.
const LEAST_TONE_SHARE: f32 = 0.03;

/// The colour along the border, if there is just one.
pub(super) fn paper_of(image: &Image, spans: &Spans) -> Option<Rgba> {
    let mut rim = Vec::new();
    for share in RIM_DEPTHS {
        let depth = (share * image.whole().shorter_side() as f32) as i32;
        let rows = depth..image.size[1] - depth;
        for y in rows.clone() {
            let span = &spans[y as usize];
            let cols = span.start + depth..span.end - depth;
            let is_end = y == rows.start || y == rows.end - 1;
            let stride = if is_end { 1 } else { cols.len().max(2) - 1 };
            rim.extend(cols.step_by(stride).map(|x| image[[x, y]]));
        }
    }
    let median = |channel: usize| quantile(rim.iter().map(|pixel| pixel[channel]), 0.5);
    let paper = [0, 1, 2, 3].map(median);
    let alike = rim
        .iter()
        .filter(|&&pixel| distance(pixel, paper) <= ROUNDING);
    (alike.count() as f32 >= LEAST_PAPER * rim.len() as f32).then_some(paper)
}

pub(super) fn on_paper(image: &Image, spans: &Spans, paper: Rgba) -> Foreground {
    // What is see-through, such as a rounded corner, shows the paper.
    let gap = |pixel: Rgba| {
        let shown = |level: u8| (u16::from(level) * u16::from(pixel[3]) / 255) as u8;
        distance(pixel, paper.map(shown))
    };
    let strengths = with_hairlines(&within(spans, image.map(gap)));
    let between = otsu(&histogram(strengths.values.iter().copied()));
    let under_all_tones = faintest_tone(&strengths).map_or(u8::MAX, |tone| tone / 5 * 3);
    let threshold = between.min(under_all_tones).max(LEAST_CONTRAST);
    let is_subject = |at: usize| strengths.values[at] > threshold;
    Foreground {
        polarity: polarity_of(image, is_subject, |at| !is_subject(at)),
        strengths,
        threshold,
        grain: 0,
        has_plate: false,
    }
}

/// The subject is what is at least half as opaque as the most, which a shadow is not.
pub(super) fn cut_out(image: &Image, spans: &Spans) -> Foreground {
    let most = image.values.iter().map(|pixel| pixel[3]).max().unwrap_or(0);
    let most = u16::from(most.max(LEAST_CONTRAST));
    let opacities = image.map(|pixel| (255 * u16::from(pixel[3]) / most) as u8);
    Foreground {
        strengths: with_hairlines(&within(spans, opacities)),
        threshold: 127,
        grain: 0,
        polarity: Polarity::Light,
        has_plate: false,
    }
}

fn within(spans: &Spans, mut strengths: Greys) -> Greys {
    let rows = strengths.values.chunks_mut(strengths.size[0] as usize);
    for (row, span) in rows.zip(spans) {
        row[..span.start as usize].fill(0);
        row[span.end as usize..].fill(0);
    }
    strengths
}

/// Raises the crest of each fine line.
fn with_hairlines(strengths: &Greys) -> Greys {
    let is_crest = |[x, y]: Pixel, [dx, dy]: Pixel| {
        let own = f32::from(strengths[[x, y]]);
        let beside = |by: i32| {
            let sides = [by, -by].map(|by| strengths.get([x + by * dx, y + by * dy]));
            f32::from(sides[0].max(sides[1]))
        };
        beside(1) <= own && 3.0 * beside(2) < own && (3..8).all(|by| RIPPLE * beside(by) < own)
    };
    // The corner of a shape is thin too, but must not stand out from the rest of it.
    let solid_at = |pixel: Pixel| {
        let around = neighbours(pixel).map(|next| strengths.get(next));
        around.into_iter().fold(strengths.get(pixel), u8::min)
    };
    let mut crests = Bitmap::blank(strengths.size);
    let uneven = Bitmap::of_calm(strengths, |a, b| a == b).map(|is_even| !is_even);
    for pixel in uneven
        .set_pixels()
        .filter(|&pixel| strengths[pixel] > 2 * ROUNDING)
    {
        crests[pixel] = is_crest(pixel, [1, 0]) || is_crest(pixel, [0, 1]);
    }

    let mut raised = strengths.clone();
    let crests = crests.components(true);
    let lines = crests
        .iter()
        .filter(|crest| crest.bounds.longer_side() > LONGEST_RIPPLE);
    for pixel @ [x, y] in lines.flat_map(|line| line.pixels()) {
        let own = strengths[pixel];
        let around = [-4, 0, 4]
            .into_iter()
            .flat_map(|dx| [-4, 0, 4].map(|dy| [x + dx, y + dy]));
        let solid = around.map(solid_at).max().filter(|&solid| solid >= own);
        raised[pixel] = own
            .saturating_mul(HAIRLINE_GAIN)
            .min(solid.unwrap_or(u8::MAX));
    }
    raised
}

/// The least strength that a fair part of a logo is painted in, such as the grey of its second word.
fn faintest_tone(strengths: &Greys) -> Option<u8> {
    const BAND: usize = 8;
    let flat = Bitmap::of_calm(strengths, |a, b| a.abs_diff(b) <= ROUNDING);
    let tones = strengths.zip(&flat, |strength, is_flat| strength * u8::from(is_flat));
    let counts = histogram(
        tones
            .values
            .into_iter()
            .filter(|&tone| tone >= 2 * LEAST_CONTRAST),
    );
    let least = LEAST_TONE_SHARE * counts.iter().sum::<u32>() as f32;
    // A shadow has all the tones from none up, and so more in the band below than in this one.
    let bands = counts
        .windows(BAND)
        .map(|band| band.iter().sum::<u32>() as f32);
    let bands = Vec::from_iter(bands);
    let is_tone = |&first: &usize| bands[first] > least && bands[first] > 3.0 * bands[first - BAND];
    let first = (2 * usize::from(LEAST_CONTRAST) + BAND..bands.len()).find(is_tone)?;
    Some((first + BAND - 1) as u8)
}
