//! Ballistic growth.

use brownian_tree::analysis::gyration;
use brownian_tree::{Drawing, Tree};

use crate::measure::*;

/// The figures are those of 600 runs of an independent code.
#[test]
fn straight_walkers_grow_the_known_lump() {
    let ours = figures("walk=straight&particles=1000", 150, SHAPE);
    let theirs = [(18.671, 0.37), (0.24554, 0.0075), (0.59441, 0.011)];
    assert_figures(ours, theirs, 600, "straight");
}

#[test]
fn particles_touch_their_parents_and_overlap_nothing() {
    for link in [
        "",
        "stickiness=0.3",
        "wind=1&wind-angle=30",
        "feed=0,40,0,6",
        "world=box&cols=90&rows=90&launch=top&edge=bounce&root=floor",
        "world=disc&radius=60&launch=anywhere",
    ] {
        let tree = grow(&format!("seed=1&walk=straight&particles=600&{link}"));
        assert_eq!(
            (tree.count(), pairs_within(&tree, 0.998)),
            (600, 0),
            "{link}"
        );
        for index in tree.roots()..tree.len() {
            let bond = distance(
                tree.position(index),
                tree.position(tree.parent(index).unwrap()),
            );
            assert!((bond - 1.0).abs() < 0.002, "{link}: {bond}");
        }
    }
}

/// Rain falls evenly over the width of the root's contact circle, whatever the wind's strength.
#[test]
fn rain_lands_on_the_windward_side() {
    let firsts: Vec<_> = ensemble("walk=straight&wind=0.01&particles=1", 2000)
        .map(|tree| tree.position(1))
        .collect();
    assert!(firsts.iter().all(|&[_, y]| y < 0.001));
    let middle = firsts.iter().filter(|[x, _]| x.abs() < 0.5).count();
    assert_probability(middle, 2000, 0.5, "the middle half");
}

#[test]
fn a_wall_casts_a_shadow_in_the_rain() {
    let roof = Drawing::new(21, 1, vec![Drawing::WALL; 21])
        .unwrap()
        .encode();
    let world = "world=box&cols=61&rows=61&launch=top&edge=wrap&root=floor";
    let tree = grow(&format!(
        "seed=1&walk=straight&wind=1&particles=200&{world}&drawing={roof}"
    ));
    let is_sheltered = |index: &usize| (tree.position(*index)[0] - 30.0).abs() < 10.0;
    assert_eq!(
        (
            tree.count(),
            (tree.roots()..tree.len()).filter(is_sheltered).count()
        ),
        (200, 0)
    );
}

#[test]
fn walkers_that_glance_off_fill_the_gaps() {
    let measure: [fn(&Tree) -> f64; 1] = [gyration];
    let [loose, dense] = [1.0, 0.1].map(|share| {
        figures(
            &format!("walk=straight&particles=500&stickiness={share}"),
            10,
            measure,
        )
    });
    loose[0].assert_exceeds(dense[0], "stickiness");
}

#[test]
#[ignore = "deep"]
fn rain_that_misses_everything_in_a_crowded_world_stalls() {
    let thin = "world=box&cols=45&rows=2&launch=anywhere&spacing=0.5&root=random";
    let (_, ending) = grow_to_end(&format!(
        "walk=straight&seed=1&wind=0.05&particles=60&{thin}"
    ));
    assert_eq!(ending, brownian_tree::Ending::Stalled);
}
