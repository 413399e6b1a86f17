//! Box counting: how many boxes of each size it takes to cover a tree.

use super::fit::{Fit, LEAST_POINTS, LogLog, NoFit};
use crate::{Settings, Tree};

/// The smallest box, in `spacing`s. Smaller ones see a chain of discs, and not the branching.
/// A small tree needs one of half this size all the same.
const SMALLEST_BOX: f64 = 4.0;
/// The finest grid has at most 2 to this power of boxes.
const MOST_BOXES_LOG2: u32 = 21;
/// Larger boxes than this many halvings give only see the outline. Small trees need them anyway.
const FIRST_FITTED: usize = 3;

/// The scatter over seeds is about this many times the counts' roughness, over the number of steps
/// between them to the power 1.5: from 0.6 to 2 times that for 15 rules and sizes.
const SCATTER_PER_ROUGHNESS: f64 = 2.7;

/// Pairs of a box's size in diameters and how many boxes hold a root or particle, largest first.
///
/// The boxes tile the tree's bounds exactly, so that a line or a filled rectangle has no ragged
/// edge to skew the count. They are therefore up to √2 from square, and the size is along the
/// tree's longer side. Each is half the one before.
pub fn box_counts(settings: &Settings, tree: &Tree) -> Vec<(f64, usize)> {
    let [min, max] = tree.extent(tree.len()).bounding_box();
    let spans = [0, 1, 2].map(|axis| max[axis] - min[axis] + settings.spacing);
    let longer = spans[0].max(spans[1]).max(spans[2]);
    let halvings_to = |size: f64| ((longer / (size * settings.spacing)).max(1.0) as u32).ilog2();
    let halvings = halvings_to(SMALLEST_BOX)
        .max(halvings_to(SMALLEST_BOX / 2.0).min(LEAST_POINTS as u32))
        .min(MOST_BOXES_LOG2 / tree.dimensions() as u32);
    let fewer = spans.map(|span| libm::round(libm::log2(longer / span)) as u32);
    let mut sides = fewer.map(|fewer| 1_usize << halvings.saturating_sub(fewer));

    let mut is_held = vec![false; sides.iter().product()];
    let per_diameter = [0, 1, 2].map(|axis| sides[axis] as f64 / spans[axis]);
    for index in 0..tree.len() {
        let at = tree.point(index);
        let [col, row, layer] = [0, 1, 2].map(|axis| {
            ((at[axis] - min[axis] + settings.spacing / 2.0) * per_diameter[axis]) as usize
        });
        is_held[(layer * sides[1] + row) * sides[0] + col] = true;
    }
    let mut counts = Vec::new();
    for level in (0..=halvings).rev() {
        let coarser = sides.map(|side| side.div_ceil(2));
        let (mut merged, mut count) = (vec![false; coarser.iter().product()], 0);
        for (line, boxes) in is_held.chunks(sides[0]).enumerate() {
            let (layer, row) = (line / sides[1], line % sides[1]);
            let merged = &mut merged[(layer / 2 * coarser[1] + row / 2) * coarser[0]..];
            for (col, &holds) in boxes.iter().enumerate() {
                merged[col / 2] |= holds;
                count += usize::from(holds);
            }
        }
        counts.insert(0, (longer / f64::from(1 << level), count));
        (is_held, sides) = (merged, coarser);
    }
    counts
}

/// The dimension D in boxes ∝ size⁻ᴰ. It suits any tree, but runs low for branches as thin as a
/// particle: the default tree gives 1.64 at 100,000 particles.
///
/// # Errors
/// If the tree is under 32 `spacing`s wide, or follows no power law.
pub fn box_fit(settings: &Settings, tree: &Tree) -> Result<Fit, NoFit> {
    let counts = box_counts(settings, tree);
    let first = counts
        .len()
        .saturating_sub(LEAST_POINTS)
        .clamp(1, FIRST_FITTED);
    let points: Vec<[f64; 2]> = (counts[first..].iter())
        .map(|&(size, count)| [size, count as f64])
        .collect();
    let (curve, steps) = (LogLog::new(&points)?, points.len() as f64 - 1.0);
    let slope = curve.slope();
    Fit::checked(Fit {
        dimension: -slope,
        error: SCATTER_PER_ROUGHNESS * curve.roughness(slope) / (steps * steps.sqrt()),
        range: [points[points.len() - 1][0], points[0][0]],
    })
}
