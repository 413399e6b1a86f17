//! An emblem within a mark, such as a white triangle on a green disc, or an emoji's eyes.
//!
//! A mark's body is all that can be reached from its rim without crossing a sharp edge, so it may be shaded
//! or have several colours. What lies within is an emblem as far as it differs from the nearest of the body.

use std::collections::VecDeque;

use super::Foreground;
use super::threshold::{histogram, otsu};
use crate::breaks::Breaks;
use crate::trace::image::{Image, Rgba, distance};
use crate::trace::pixmap::{Bitmap, Greys, Pixmap, neighbours};

/// So many pixels inside a mark's edge, its colour is its own.
const RIM: i32 = 3;

/// From one pixel to the next, shading changes by at most this.
const MOST_SHADING: u8 = 8;

/// An emblem's edge lies where it differs from the body by a level between these.
const EDGE_CONTRASTS: [u8; 2] = [40, 100];

/// How much of each pixel within the `marks` is emblem, from 0 to 255.
pub(super) async fn within(marks: &Bitmap, image: &Image, breaks: &mut Breaks) -> Greys {
    let emblem = differing_from_body(marks, image, breaks).await;
    let covered = emblem.map(|share| share > 127);
    // If it is most of the mark, then what seemed the body is only a stout outline.
    match 2 * covered.count() > marks.count() {
        true => differing_from_body(&covered.without_holes(), image, breaks).await,
        false => emblem,
    }
}

pub(super) async fn cut_out_of(found: &mut Foreground, image: &Image, breaks: &mut Breaks) {
    let emblem = within(&opaque(found.mask(), image), image, breaks).await;
    // Half a pixel of emblem then lies at the threshold.
    let left =
        |share: u8| (2 * u32::from(found.threshold) * u32::from(255 - share) / 255).min(255) as u8;
    found.strengths = found.strengths.zip(&emblem, |strength, share| match share {
        0..64 => strength,
        _ => strength.min(left(share)),
    });
}

/// `marks` without the shadow that a cut-out may cast.
pub(super) fn opaque(marks: Bitmap, image: &Image) -> Bitmap {
    marks.zip(image, |is_set, pixel| is_set && pixel[3] > 240)
}

async fn differing_from_body(marks: &Bitmap, image: &Image, breaks: &mut Breaks) -> Greys {
    let inner = marks.eroded(RIM);
    breaks.after(inner.values.len()).await;
    let calm = Bitmap::of_calm(image, |a, b| distance(a, b) <= MOST_SHADING);
    let rim = inner.zip(&inner.eroded(1), |is_inner, is_deeper| {
        is_inner & !is_deeper
    });
    breaks.after(inner.values.len()).await;

    let mut bodies: Pixmap<Option<Rgba>> = Pixmap::blank(image.size);
    let mut pending = Vec::from_iter(rim.set_pixels().filter(|&pixel| calm[pixel]));
    let mut edges = VecDeque::new();
    while let Some(pixel) = pending.pop() {
        for next in neighbours(pixel) {
            match inner[next] && bodies[next].is_none() {
                true if calm[next] => {
                    bodies[next] = Some(image[next]);
                    pending.push(next);
                }
                true => edges.push_back((next, image[pixel])),
                false => {}
            }
        }
    }
    breaks.after(inner.values.len()).await;

    let mut contrasts = Greys::blank(image.size);
    while let Some((pixel, body)) = edges.pop_front() {
        if inner[pixel] && bodies[pixel].is_none() {
            bodies[pixel] = Some(body);
            contrasts[pixel] = distance(image[pixel], body);
            edges.extend(neighbours(pixel).map(|next| (next, body)));
        }
    }
    breaks.after(inner.values.len()).await;
    let edge = otsu(&histogram(contrasts.values.iter().copied()));
    let edge = u32::from(edge.clamp(EDGE_CONTRASTS[0], EDGE_CONTRASTS[1]));
    without_seams(&contrasts).map(|contrast| (128 * u32::from(contrast) / edge).min(255) as u8)
}

/// Where two colours of the body meet, a line of single pixels is like neither.
fn without_seams(contrasts: &Greys) -> Greys {
    let least = contrasts
        .zip_shifted([1, 0], u8::min)
        .zip_shifted([0, 1], u8::min);
    least
        .zip_shifted([-1, 0], u8::max)
        .zip_shifted([0, -1], u8::max)
}
