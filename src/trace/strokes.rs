//! Mends a bitmap's strokes so that a tree can follow them, and a polygon keep them apart.
//!
//! All is done by painting discs along the contours. A disc never takes more than a quarter of the gap or
//! the stroke that it reaches into, so no hole closes, no neighbours join and no stroke breaks.

use super::contour::{Contour, distance, moved};
use super::pixmap::Bitmap;
use super::point_index::PointIndex;
use crate::breaks::Breaks;

/// A neck has less than this share of the least stroke.
const NECK_SHARE: f32 = 0.5;

/// A sharp point has an outline of at most so many least strokes.
const LONGEST_POINT: f32 = 10.0;

/// In pixels.
#[derive(Clone, Copy)]
pub(super) struct LeastWidths {
    pub(super) stroke: f32,
    pub(super) gap: f32,
}

/// Widens hairlines, as far as there is room. Wider strokes and their sharp points keep their outline.
pub(super) async fn thicken(mask: &mut Bitmap, least: LeastWidths, breaks: &mut Breaks) {
    let (thin, contours) = (mask.clone(), mask.contours());
    let index = PointIndex::of(&contours, thin.size, least.stroke + least.gap);
    for (which, contour) in contours.iter().enumerate() {
        let widths = widths_along(&thin, contour, least);
        for nth in hairlines(contour, &widths, least) {
            let wanted = (least.stroke - widths[nth]) / 2.0;
            let ahead = thin.gap_at(contour, nth, 4.0 * wanted);
            let room = (ahead / 4.0).min((index.nearest_across(which, nth) - least.gap) / 2.0);
            mask.paint_disc(contour.points[nth], wanted.min(room), true);
            breaks.after(500).await;
        }
    }
}

/// The stroke's width at each point, up to the least.
fn widths_along(mask: &Bitmap, contour: &Contour, least: LeastWidths) -> Vec<f32> {
    let width = |nth: usize| mask.stroke_at(contour, nth, least.stroke);
    (0..contour.points.len()).map(width).collect()
}

/// The points of a contour at which its stroke is too thin, but for those of sharp points.
fn hairlines(contour: &Contour, widths: &[f32], least: LeastWidths) -> Vec<usize> {
    // At the very tip, the width is measured along the stroke.
    const TIP: usize = 5;
    let count = widths.len();
    let is_thin = |nth: usize| widths[nth % count] + 1.0 <= least.stroke;
    let is_near_thin = |nth: usize| (0..=TIP).any(|by| is_thin(nth + by));
    let first = (0..count).find(|&nth| !is_near_thin(nth));
    let order = Vec::from_iter((0..count).map(|nth| (first.unwrap_or(0) + nth) % count));
    let is_a_point = |stretch: &[usize]| {
        let ends = [stretch[0], stretch[stretch.len() - 1]].map(|nth| contour.points[nth]);
        let length = stretch.len() as f32;
        // A short hairline between two strokes has ends that are near too, but no turn between them.
        let apart = distance(ends[0], ends[1]);
        first.is_some()
            && length < LONGEST_POINT * least.stroke
            && apart < (1.5 * least.stroke).min(0.65 * length)
    };
    let stretches = order.chunk_by(|&a, &b| is_near_thin(a) == is_near_thin(b));
    let points = stretches.filter(|stretch| !is_a_point(stretch)).flatten();
    points.copied().filter(|&nth| is_thin(nth)).collect()
}

pub(super) async fn widen_gaps(mask: &mut Bitmap, least: LeastWidths, breaks: &mut Breaks) {
    let (narrow, contours) = (mask.clone(), mask.contours());
    let index = PointIndex::of(&contours, narrow.size, least.gap);
    for (which, contour) in contours.iter().enumerate() {
        for (nth, &point) in contour.points.iter().enumerate() {
            let gap = narrow
                .gap_at(contour, nth, least.gap)
                .min(index.nearest_across(which, nth));
            let wanted = (least.gap - gap) / 2.0;
            if wanted > 0.0 {
                let room = narrow.stroke_at(contour, nth, 4.0 * wanted) / 4.0;
                // The nearest middle of a pixel is half a pixel away.
                mask.paint_disc(point, (wanted + 0.25).min(room), false);
            }
        }
        breaks.after(100 * contour.points.len()).await;
    }
}

/// Cuts where two strokes barely touch. They would share one root, and the tree would seldom get through.
pub(super) async fn cut_necks(mask: &mut Bitmap, least: LeastWidths, breaks: &mut Breaks) {
    let joined = mask.clone();
    for contour in joined.contours() {
        let widths = widths_along(&joined, &contour, least);
        for nth in (0..widths.len()).filter(|&nth| is_neck(&contour, &widths, nth, least)) {
            for depth in 0..=widths[nth] as i32 {
                let point = moved(contour.points[nth], contour.outward(nth), -depth as f32);
                mask.paint_disc(point, least.gap / 2.0, false);
            }
        }
        breaks.after(40 * widths.len()).await;
    }
}

/// Whether the stroke is at its narrowest here, and opens out to both sides.
fn is_neck(contour: &Contour, widths: &[f32], nth: usize, least: LeastWidths) -> bool {
    let (count, own) = (widths.len(), widths[nth]);
    let reach = (least.stroke as usize).min(count / 2);
    let beside = |by: usize| [by, count - by].map(|by| widths[(nth + by) % count]);
    // The tip of a stroke is narrow too, but there the contour turns the other way.
    let turns_outward =
        |way: isize| contour.ahead(nth, contour.point(nth, way * reach as isize)) > 0.0;
    own < NECK_SHARE * least.stroke
        && (1..reach)
            .map(beside)
            .all(|[after, before]| after > own && before >= own)
        && beside(reach).iter().all(|&width| width >= least.stroke)
        && [1, -1].into_iter().all(turns_outward)
}
