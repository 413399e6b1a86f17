//! A `drawing` of roots, from which a tree sprouts.

use super::budget::Budget;
use super::outline::{self, Recipe, Traced};
use super::silhouette::Silhouette;
use crate::breaks::Breaks;

/// Finer strokes are lost among the twigs, so a drawing is enlarged until they are this many cells wide,
/// but to no more than the second a side.
const GOOD_STROKE: f32 = 5.5;
const MOST_SIDE: f32 = 1000.0;

/// The characters of a link's other keys, with those of a plain look.
const OTHER_KEYS: usize = 165;

/// It has `side` cells along its longer side, or more if its strokes need that, and then this `share` of
/// that. None if its lines are too fine for any link.
pub(crate) async fn drawing(
    silhouette: &Silhouette,
    side: f32,
    share: f32,
    words: &str,
    breaks: &mut Breaks,
) -> Option<Traced> {
    let [least, most] = [side, MOST_SIDE].map(|side| side / silhouette.longer_side());
    let scale = share * (GOOD_STROKE / silhouette.stroke).max(least).min(most);
    let recipe = Recipe {
        scale,
        least_stroke: 2.0,
        least_gap: 2.0,
        cuts_necks: false,
        coarseness: [0.6, (scale * silhouette.stroke / 2.5).max(2.4)],
    };
    outline::trace(
        silhouette,
        &recipe,
        Budget::beside(OTHER_KEYS, words),
        breaks,
    )
    .await
}
