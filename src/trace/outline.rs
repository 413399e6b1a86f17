//! From a silhouette to the value of `drawing` or `shape`, as fine as its share of a link allows.

use super::budget::Budget;
use super::contour::distance;
use super::pixmap::{Bitmap, Crop};
use super::point_index::PointIndex;
use super::polygon::{self, Sample};
use super::silhouette::Silhouette;
use super::strokes::{self, LeastWidths};
use crate::Drawing;
use crate::breaks::Breaks;
use crate::settings::outline::{Corner, Rings};

/// The price in bits of missing a contour by one `coarseness`, for as long again.
const PRICE_OF_A_MISS: f32 = 2.0;

/// Where a stroke or a gap is narrower than so many times the coarseness, a miss costs more.
const ROOMY_STROKE: f32 = 2.5;
const ROOMY_GAP: f32 = 5.0;
const MOST_CARE: f32 = 6.0;

/// In cells. Any wider stroke or gap has room enough.
const ROOMIEST: f32 = 12.0;

impl Bitmap {
    pub(super) fn of_roots(drawing: &Drawing) -> Self {
        Self {
            size: [drawing.cols() as i32, drawing.rows() as i32],
            values: drawing
                .cells()
                .iter()
                .map(|&cell| cell == Drawing::ROOT)
                .collect(),
        }
    }
}

/// How a silhouette is to be traced. Lengths are in cells.
pub(super) struct Recipe {
    /// Cells to a pixel.
    pub(super) scale: f32,
    pub(super) least_stroke: f32,
    pub(super) least_gap: f32,
    /// Whether strokes that barely touch are parted.
    pub(super) cuts_necks: bool,
    /// How coarse an outline may be: from where a finer one looks no better, to where it stays legible.
    pub(super) coarseness: [f32; 2],
}

pub(crate) struct Traced {
    /// The key's value.
    pub(crate) text: String,
    pub(crate) drawing: Drawing,
    /// The length of all its edges, in cells.
    pub(crate) perimeter: f32,
}

/// `silhouette` with its strokes mended, and how many of its pixels there are to a cell.
pub(super) async fn mended(
    silhouette: &Silhouette,
    recipe: &Recipe,
    breaks: &mut Breaks,
) -> (Bitmap, f32) {
    // It is never shrunk, which would lose its hairlines.
    let zoom = recipe.scale.max(1.0);
    let per_cell = zoom / recipe.scale;
    let least = LeastWidths {
        stroke: per_cell * recipe.least_stroke,
        gap: per_cell * recipe.least_gap,
    };
    let mut mask = silhouette.enlarged(zoom, least.stroke as i32, breaks).await;
    strokes::thicken(&mut mask, least, breaks).await;
    strokes::widen_gaps(&mut mask, least, breaks).await;
    if recipe.cuts_necks {
        strokes::cut_necks(&mut mask, least, breaks).await;
    }
    // The discs leave crumbs and pinholes.
    (mask.despeckled(least.gap * least.gap), per_cell)
}

/// The finest outline within the first of the `budget`'s lengths in which it stays legible. What is too
/// ragged for any is simplified further. None if nothing is then left of it.
pub(super) async fn trace(
    silhouette: &Silhouette,
    recipe: &Recipe,
    budget: Budget,
    breaks: &mut Breaks,
) -> Option<Traced> {
    let (mask, per_cell) = mended(silhouette, recipe, breaks).await;
    let edges = Edges::of(&mask, per_cell, breaks).await?;
    let [finest, coarsest] = recipe.coarseness;
    for length in budget.lengths().into_iter().chain([Budget::LONGEST]) {
        if let Some(traced) = edges.within(length, finest, Some(coarsest), breaks).await {
            return Some(traced);
        }
    }
    edges.within(Budget::LONG, finest, None, breaks).await
}

/// A point of a contour. All is in cells, from the top left of the drawing.
struct EdgePoint {
    at: [f32; 2],
    /// The length of contour that it stands for.
    length: f32,
    /// The coarseness up to which the stroke and the gap there are roomy.
    room: f32,
}

/// The contours of a mended bitmap, ready to be fitted at any coarseness.
struct Edges {
    /// Each one's points, and its area in cells, which is negative for a hole.
    contours: Vec<(Vec<EdgePoint>, f32)>,
    size: [f32; 2],
    per_cell: f32,
}

impl Edges {
    async fn of(mask: &Bitmap, per_cell: f32, breaks: &mut Breaks) -> Option<Self> {
        let bounds @ Crop { left, top, .. } = mask.bounds()?;
        let (all, most) = (mask.contours(), ROOMIEST * per_cell);
        let index = PointIndex::of(&all, mask.size, most);
        let point_of = |which: usize, nth: usize| {
            let contour = &all[which];
            let [before, own, after] = [-1, 0, 1].map(|by| contour.point(nth, by));
            let gap = mask
                .gap_at(contour, nth, most)
                .min(index.nearest_across(which, nth));
            let widths = [
                (mask.stroke_at(contour, nth, most), ROOMY_STROKE),
                (gap, ROOMY_GAP),
            ];
            let rooms = widths.map(|(width, roomy)| {
                if width < most {
                    width / per_cell / roomy
                } else {
                    f32::MAX
                }
            });
            EdgePoint {
                at: [own[0] - left as f32, own[1] - top as f32].map(|at| at / per_cell),
                length: distance(before, after) / 2.0 / per_cell,
                room: rooms[0].min(rooms[1]),
            }
        };
        let mut contours = Vec::new();
        for (which, contour) in all.iter().enumerate() {
            let points = (0..contour.points.len()).map(|nth| point_of(which, nth));
            contours.push((
                points.collect(),
                contour.area as f32 / (per_cell * per_cell),
            ));
            breaks.after(200 * contour.points.len()).await;
        }
        Some(Self {
            contours,
            size: bounds.size().map(|side| side as f32 / per_cell),
            per_cell,
        })
    }

    fn perimeter(&self) -> f32 {
        let points = self.contours.iter().flat_map(|(points, _)| points);
        points.map(|point| point.length).sum()
    }

    /// The finest outline of at most `length` characters. With a `coarsest`, it must also stay legible.
    async fn within(
        &self,
        length: usize,
        finest: f32,
        coarsest: Option<f32>,
        breaks: &mut Breaks,
    ) -> Option<Traced> {
        let (mut coarseness, mut most_step) = (finest, f32::MAX);
        loop {
            let step = coarseness.round().clamp(1.0, most_step);
            let text = self.fitted(coarseness, step, breaks).await?.encode();
            let excess = text.len() as f32 / length as f32;
            if let Some(drawing) = (excess <= 1.0)
                .then(|| Drawing::decode(&text).ok())
                .flatten()
            {
                if coarsest.is_none() || self.has_the_parts_of(&drawing, coarseness) {
                    let bitmap = drawing.encode();
                    return Some(Traced {
                        text: if bitmap.len() < text.len() {
                            bitmap
                        } else {
                            text
                        },
                        drawing,
                        perimeter: self.perimeter(),
                    });
                }
                // It is mostly the rounding to whole steps that closes a narrow gap.
                most_step = (step - 1.0).max(1.0);
            }
            if coarsest.is_some_and(|coarsest| coarseness >= coarsest) {
                return None;
            }
            // Its length falls more slowly than it coarsens, so this does not overshoot.
            coarseness = (coarseness * excess.max(1.06)).min(coarsest.unwrap_or(f32::MAX));
        }
    }

    /// Contours too small for this `coarseness` are left out. None if all are.
    async fn fitted(&self, coarseness: f32, step: f32, breaks: &mut Breaks) -> Option<Rings> {
        let extent: Corner = self.size.map(|side| ((side / step).round() as i32).max(1));
        let sample_of = |point: &EdgePoint| {
            let care = (coarseness / point.room).clamp(1.0, MOST_CARE);
            let miss = care * step / coarseness;
            Sample {
                at: point.at.map(|at| at / step),
                weight: PRICE_OF_A_MISS * miss * miss * point.length / coarseness,
            }
        };
        let mut rings = Vec::new();
        for (points, area) in &self.contours {
            if area.abs() >= coarseness * coarseness {
                let samples = Vec::from_iter(points.iter().map(sample_of));
                rings.push(polygon::fit(&samples, step * self.per_cell, extent));
                breaks.after(100 * points.len()).await;
            }
        }
        let step = step as u32;
        (!rings.is_empty()).then_some(Rings { step, rings })
    }

    /// Whether `drawing` has as many parts and holes. Slivers at its sharp corners are no fault.
    fn has_the_parts_of(&self, drawing: &Drawing, coarseness: f32) -> bool {
        let bitmap = Bitmap::of_roots(drawing);
        let drawn = Vec::from_iter(bitmap.contours().iter().map(|contour| contour.area as f32));
        let own = Vec::from_iter(self.contours.iter().map(|&(_, area)| area));
        let sliver = 4.0 * coarseness * coarseness + 4.0;
        [1.0, -1.0].into_iter().all(|sign: f32| {
            let over = |areas: &[f32], least: f32| {
                areas.iter().filter(|&area| sign * area > least).count()
            };
            over(&drawn, 0.0) >= over(&own, sliver) && over(&drawn, sliver) <= over(&own, 0.0)
        })
    }
}
