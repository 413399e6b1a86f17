//! A `shape` for a tree to fill, in a box that is sized by its strokes.

use super::budget::Budget;
use super::outline::{self, Recipe};
use super::silhouette::Silhouette;
use crate::breaks::Breaks;

/// In cells. A stroke of the first width holds a limb and its twigs; one of the second, a limb.
const GOOD_STROKE: f32 = 40.0;
const LEAST_STROKE: f32 = 20.0;
/// Where all strokes are narrow, they are not thickened past this many times their width.
const MOST_THICKENING: f32 = 1.6;

/// A shape's longer side, in cells.
const LEAST_SIDE: f32 = 800.0;
const MOST_SIDE: f32 = 1880.0;
/// Thickening must leave it within a drawing's limit.
const MAX_SIDE: f32 = 2000.0;
/// About a third of these become particles.
const MOST_CELLS: f32 = 900_000.0;

/// Left free all around a shape, as a share of the box's longer side.
const MARGIN: f32 = 0.06;

const LOOK: &str = "color=weight&palette=e8503a-f98a2e-fcc94f-fff6dc&background=0d0706\
    &draw=branches&thickness=1.3&glow=0.3";

/// The characters of all the link's other keys.
const OTHER_KEYS: usize = 210;

/// The box that suits a silhouette, with at most this `share` of the largest area, and the other keys that
/// fill it.
pub(crate) fn world(silhouette: &Silhouette, share: f32) -> ([u32; 2], String) {
    let side = silhouette.longer_side();
    let scale = (GOOD_STROKE / silhouette.stroke)
        .max(LEAST_SIDE / side)
        .min(share.sqrt() * MOST_SIDE / side)
        .min((share * MOST_CELLS / silhouette.area).sqrt());
    let margins = 2.0 * MARGIN / (1.0 - 2.0 * MARGIN) * side;
    let size = silhouette
        .size()
        .map(|side| (scale * (side + margins)).ceil() as u32);
    // A dense tree keeps a crisp outline, and finds its way along narrow strokes.
    let fill = if scale * silhouette.stroke > 5.0 * GOOD_STROKE {
        0.35
    } else {
        0.45
    };
    (size, format!("world=box&fill={fill}&root=base&{LOOK}"))
}

/// How a silhouette lies in its world.
#[derive(Clone, Copy)]
pub(crate) struct Fit {
    /// Cells to a pixel.
    scale: f32,
    /// The cells that are left all around it.
    margin: f32,
}

impl Fit {
    pub(crate) fn in_box(silhouette: &Silhouette, size: [u32; 2]) -> Self {
        let ([cols, rows], [width, height]) = (size.map(|side| side as f32), silhouette.size());
        let margin = (MARGIN * cols.max(rows)).min(0.4 * cols.min(rows));
        let scale = ((cols - 2.0 * margin) / width).min((rows - 2.0 * margin) / height);
        Self { scale, margin }
    }

    pub(crate) fn in_disc(silhouette: &Silhouette, radius: f32) -> Self {
        let [width, height] = silhouette.size();
        let margin = MARGIN * radius / 2.0;
        let scale = 2.0 * (radius - 2.0 - 1.5 * margin) / libm::hypotf(width, height);
        Self { scale, margin }
    }

    /// The shape's side over the most that a shape may have.
    pub(crate) fn excess(self, silhouette: &Silhouette) -> f32 {
        self.scale * silhouette.longer_side() / MAX_SIDE
    }
}

/// None if its lines are too fine for so small a world, or for any link.
pub(crate) async fn shape(
    silhouette: &Silhouette,
    Fit { scale, margin }: Fit,
    words: &str,
    breaks: &mut Breaks,
) -> Option<String> {
    if scale * silhouette.longer_side() < 1.0 {
        return None;
    }
    let stroke = scale * silhouette.stroke;
    let least_stroke = (MOST_THICKENING * stroke)
        .clamp(LEAST_STROKE / 2.0, LEAST_STROKE)
        .min(margin);
    let width = stroke.max(least_stroke);
    let recipe = Recipe {
        scale,
        least_stroke,
        least_gap: least_stroke / 4.0,
        cuts_necks: true,
        coarseness: [
            (width / GOOD_STROKE).clamp(0.6, 1.0),
            (width / 3.0).max(1.0),
        ],
    };
    let traced = outline::trace(
        silhouette,
        &recipe,
        Budget::beside(OTHER_KEYS, words),
        breaks,
    )
    .await?;
    traced
        .drawing
        .cells()
        .contains(&crate::Drawing::ROOT)
        .then_some(traced.text)
}
