//! The plate behind an icon's emblem, the window of a screenshot, or a card within its margin.

use super::{Foreground, PLATE, emblem, polarity_of};
use crate::breaks::Breaks;
use crate::trace::components::Component;
use crate::trace::image::Image;

/// A plate is all that was found, but for this share of dirt.
const MOST_DIRT: f32 = 0.02;
/// It fills at least this share of its bounds. A diamond fills half, and a rounded square over the second.
const LEAST_FILL: f32 = 0.45;
const LEAST_SQUARE_FILL: f32 = 0.9;
/// Its mirror images differ from it by at most this share.
const MOST_ASYMMETRY: f32 = 0.03;

/// What lies on it covers at least this share.
const LEAST_COVER: f32 = 0.01;
/// Holes in it cover at most this share, and keep that share of its side from its edge.
const MOST_HOLE_COVER: f32 = 0.4;
const LEAST_HOLE_MARGIN: f32 = 0.025;

/// What lies on the plate, if what was `found` is one.
pub(super) async fn subject_on(
    image: &Image,
    found: &Foreground,
    breaks: &mut Breaks,
) -> Option<Foreground> {
    let marks = emblem::opaque(found.mask(), image);
    let filled = marks.clone().without_holes();
    let plate = filled
        .components(true)
        .into_iter()
        .max_by_key(|each| each.area)?;
    breaks.after(filled.values.len()).await;
    let share = |count: usize| count as f32 / plate.area as f32;
    if share(filled.count()) > 1.0 + MOST_DIRT || !has_the_shape(&plate) {
        return None;
    }

    let emblem = emblem::within(&filled, image, breaks).await;
    let covered = emblem.map(|share| share > 127);
    // Holes show the background. They may well belong to the mark, as those of a ring or a letter do.
    let holes = share(filled.count() - marks.count());
    let margin = (LEAST_HOLE_MARGIN * plate.bounds.shorter_side() as f32) as i32;
    let bounds = covered.bounds()?;
    let are_holes_a_subject = holes < MOST_HOLE_COVER
        && fill_of(&plate) > LEAST_SQUARE_FILL
        && bounds.within(plate.bounds.widened(-margin)) == bounds;
    let cover = share(covered.count());
    if cover < LEAST_COVER || 4.0 * holes > cover && !are_holes_a_subject {
        return None;
    }

    let on_plate = |share: u8| PLATE + (u16::from(share) * u16::from(255 - PLATE) / 255) as u8;
    let is_bare = |at: usize| filled.values[at] && !covered.values[at];
    Some(Foreground {
        strengths: emblem.zip(
            &filled,
            |share, is_on| if is_on { on_plate(share) } else { 0 },
        ),
        threshold: on_plate(127),
        grain: PLATE,
        polarity: polarity_of(image, |at| covered.values[at], is_bare),
        has_plate: true,
    })
}

fn fill_of(plate: &Component) -> f32 {
    plate.area as f32 / plate.bounds.area() as f32
}

/// Whether it is one run in each row, and the same when mirrored either way.
fn has_the_shape(plate: &Component) -> bool {
    let (runs, bounds) = (&plate.runs, plate.bounds);
    // A ragged edge has a few more.
    let is_plain = runs.len() as f32 <= 1.1 * bounds.size()[1] as f32;
    let mut rows = vec![[bounds.right, bounds.left]; bounds.size()[1] as usize];
    for run in runs {
        let [left, right] = &mut rows[(run.top - bounds.top) as usize];
        *left = run.left.min(*left);
        *right = run.right.max(*right);
    }
    let differences = rows
        .iter()
        .zip(rows.iter().rev())
        .map(|([left, right], mirrored)| {
            (left - bounds.left).abs_diff(bounds.right - right) + left.abs_diff(mirrored[0])
        });
    let is_symmetric = (differences.sum::<u32>() as f32) < MOST_ASYMMETRY * plate.area as f32;
    is_plain && is_symmetric && fill_of(plate) > LEAST_FILL
}
