//! The part of a foreground that is to be traced, clean and cropped, with the width of its strokes.

use super::foreground::{Foreground, PLATE};
use super::pixmap::{Bitmap, Pixmap, quantile};
use crate::breaks::Breaks;

/// Dirt is narrower than both of these: a share of the strokes' width, and of the longer side.
const SPECK_IN_STROKES: f32 = 0.25;
const SPECK_IN_SIDES: f32 = 0.008;

/// The strokes that matter are the thinnest that have this share of all the outline.
const THIN_SHARE: f32 = 0.2;

/// "Outline only" draws a line of this share of the longer side.
const LINE_IN_SIDES: f32 = 1.0 / 100.0;

/// What a user may choose of a foreground.
#[derive(Clone, Copy)]
pub(crate) struct Selection {
    pub(crate) threshold: u8,
    pub(crate) is_inverted: bool,
    pub(crate) is_outline: bool,
}

impl Foreground {
    pub(crate) fn likely_selection(&self) -> Selection {
        Selection {
            threshold: self.threshold,
            is_inverted: false,
            is_outline: false,
        }
    }
}

pub(crate) struct Silhouette {
    /// Positive inside and negative outside, with an edge's place within its pixel. It has a [`BORDER`].
    levels: Pixmap<f32>,
    /// The width in pixels of the thinnest strokes that matter.
    pub(super) stroke: f32,
    /// In pixels.
    pub(super) area: f32,
}

const BORDER: i32 = 2;

/// The level of a pixel that is well inside.
const FULL: f32 = 127.0;

impl Silhouette {
    /// None if nothing is selected.
    pub(crate) async fn of(
        foreground: &Foreground,
        selection: Selection,
        breaks: &mut Breaks,
    ) -> Option<Self> {
        let levels = foreground.strengths.map(|strength| {
            let above = f32::from(strength) - f32::from(selection.threshold) - 0.5;
            match selection.is_inverted {
                false => above,
                // The opposite of an emblem is the rest of its plate, not the emptiness around that.
                true if foreground.has_plate && selection.threshold >= PLATE => {
                    (-above).min(f32::from(strength) - f32::from(PLATE / 2))
                }
                true => -above,
            }
        });
        let mask = levels.map(|level| level > 0.0);
        let side = mask.bounds()?.longer_side() as f32;
        let speck =
            (SPECK_IN_STROKES * thin_stroke(&mask, breaks).await).min(SPECK_IN_SIDES * side);
        // Beside hairlines, a speck is still no more than a dot.
        let speck = speck.max(SPECK_IN_SIDES * side / 4.0);
        let mut mask = mask.despeckled(speck * speck);
        breaks.after(mask.values.len()).await;
        // Only at an edge does a level say more than its sign.
        let at_edges = levels.zip(&Bitmap::of_calm(&mask, |a, b| a == b), |level, is_calm| {
            (!is_calm).then_some(level)
        });
        let mut levels = at_edges.zip(&mask, |level, is_set| {
            level
                .filter(|&level| (level > 0.0) == is_set)
                .unwrap_or(level_of(is_set))
        });
        if selection.is_outline {
            mask = outlined(&mask, (LINE_IN_SIDES * side).max(1.5))?;
            levels = mask.map(level_of);
        }

        let crop = mask.bounds()?.widened(BORDER);
        let levels = levels
            .part(crop)
            .map(|level| if level == 0.0 { -FULL } else { level });
        Some(Self {
            levels,
            stroke: thin_stroke(&mask, breaks).await,
            area: mask.count() as f32,
        })
    }

    /// In pixels.
    pub(super) fn size(&self) -> [f32; 2] {
        self.levels.size.map(|side| (side - 2 * BORDER) as f32)
    }

    pub(super) fn longer_side(&self) -> f32 {
        self.size()[0].max(self.size()[1])
    }

    /// With smooth edges at `zoom` times the size, which is at least 1, and a `margin` around.
    pub(super) async fn enlarged(&self, zoom: f32, margin: i32, breaks: &mut Breaks) -> Bitmap {
        let size = self.levels.size.map(|side| (side as f32 * zoom) as i32);
        let taps_at = |nth: i32| catmull_rom((nth as f32 + 0.5) / zoom - 0.5);
        let across = Vec::from_iter((0..size[0]).map(taps_at));
        let mut mask = Bitmap::blank(size.map(|side| side + 2 * margin));
        for y in 0..size[1] {
            let down = taps_at(y);
            let of_column = |x: i32| down.map(|(y, weight)| weight * self.levels.nearest([x, y]));
            let row = Pixmap::from_fn([self.levels.size[0], 1], |[x, _]| {
                of_column(x).iter().sum::<f32>()
            });
            for (x, taps) in (0..).zip(&across) {
                let level: f32 = taps
                    .iter()
                    .map(|&(x, weight)| weight * row.nearest([x, 0]))
                    .sum();
                mask[[margin + x, margin + y]] = level > 0.0;
            }
            breaks.after(4 * across.len()).await;
        }
        mask
    }
}

fn level_of(is_set: bool) -> f32 {
    if is_set { FULL } else { -FULL }
}

/// The four pixels around a `place`, with their weights in a cubic through them.
fn catmull_rom(place: f32) -> [(i32, f32); 4] {
    let (before, t) = (place.floor() as i32, place - place.floor());
    [
        (before - 1, ((2.0 - t) * t - 1.0) * t / 2.0),
        (before, ((3.0 * t - 5.0) * t * t + 2.0) / 2.0),
        (before + 1, ((4.0 - 3.0 * t) * t + 1.0) * t / 2.0),
        (before + 2, (t - 1.0) * t * t / 2.0),
    ]
}

/// Each contour has the median of its widths, so the letters of a name count, but not their serifs, nor a
/// solid mark beside them.
async fn thin_stroke(mask: &Bitmap, breaks: &mut Breaks) -> f32 {
    const SAMPLING: usize = 8;
    let mut widths = Vec::new();
    for contour in mask.contours() {
        let samples = (0..contour.points.len()).step_by(SAMPLING);
        let own = samples
            .clone()
            .map(|nth| mask.stroke_at(&contour, nth, f32::MAX));
        let median = quantile(own, 0.5);
        // Dust has an outline too, but no strokes.
        widths.extend(samples.skip(2).map(|_| median));
        breaks.after(10 * contour.points.len()).await;
    }
    quantile(widths, THIN_SHARE).max(1.0)
}

/// A line of this `width` along all the edges of `mask`.
fn outlined(mask: &Bitmap, width: f32) -> Option<Bitmap> {
    let mask = mask.part(mask.bounds()?.widened(width as i32 + 1));
    let mut line = Bitmap::blank(mask.size);
    for point in mask
        .contours()
        .into_iter()
        .flat_map(|contour| contour.points)
    {
        line.paint_disc(point, width / 2.0, true);
    }
    Some(line)
}
