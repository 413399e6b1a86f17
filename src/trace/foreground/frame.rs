//! A thin line around a picture, or along its border, as screenshots and exports often have.

use super::Foreground;
use crate::trace::components::Component;
use crate::trace::pixmap::Crop;

/// As shares of the shorter side: how deep a frame may lie, and how far its corners may be rounded.
const MOST_DEPTH: f32 = 0.02;
const MOST_ROUNDING: f32 = 0.12;

/// Its soft edges reach this many pixels further.
const FRINGE: i32 = 2;

/// Takes any frame out of `found`, unless that is all there is.
pub(super) fn erase(found: &mut Foreground) {
    let whole = found.strengths.whole();
    let components = found.mask().components(true);
    let Some(all) = components
        .iter()
        .map(|each| each.bounds)
        .reduce(Crop::union)
    else {
        return;
    };
    let (frames, others): (Vec<_>, Vec<_>) = components
        .iter()
        .partition(|each| is_frame(each, all, whole));
    if others.is_empty() {
        return;
    }
    for run in frames.iter().flat_map(|frame| &frame.runs) {
        for pixel in run.widened(FRINGE).within(whole).pixels() {
            found.strengths[pixel] = 0;
        }
    }
}

/// Whether it goes around `all` that was found, or along one side of the `whole` picture.
fn is_frame(component: &Component, all: Crop, whole: Crop) -> bool {
    let share = |share: f32| (share * all.shorter_side() as f32) as i32;
    let bounds = component.bounds;
    let is_side = (0..2).any(|axis| bounds.size()[axis] == whole.size()[axis]);
    let outer = if bounds == all { all } else { whole };
    let inside = outer.widened(-share(MOST_DEPTH).max(2));
    let straight = outer.widened(-share(MOST_ROUNDING));
    let is_near_a_side = |[x, y]: [i32; 2]| {
        let is_in_corner =
            !straight.contains([x, straight.top]) && !straight.contains([straight.left, y]);
        is_in_corner || !inside.contains([x, y])
    };
    (bounds == all || is_side) && component.pixels().all(is_near_a_side)
}
