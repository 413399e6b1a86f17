//! What stickiness, wind, swirl and symmetry do to a tree.

use brownian_tree::Tree;
use brownian_tree::analysis::gyration;

use crate::measure::*;

const WALKS: [&str; 4] = ["brownian", "steps", "grid4", "grid8"];

#[test]
fn lower_stickiness_grows_denser() {
    for walk in WALKS {
        let [loose, dense] = [1.0, 0.1].map(|stickiness| {
            figures(
                &format!("walk={walk}&particles=500&stickiness={stickiness}"),
                10,
                [gyration],
            )
        });
        loose[0].assert_exceeds(dense[0], walk);
    }
}

#[test]
fn the_tree_grows_into_the_wind() {
    for walk in WALKS {
        for (angle, along, across) in [(0, 0, 1), (90, 1, 0)] {
            let link = format!("walk={walk}&particles=100&wind=0.3&wind-angle={angle}");
            let middles = figures(&link, 20, [middle::<0>, middle::<1>]);
            ZERO.assert_exceeds(middles[along], &link);
            ZERO.assert_agrees(middles[across], &link);
        }
    }
}

#[test]
#[ignore = "deep"]
fn swirl_curls_limbs_against_its_turn() {
    /// The mean sine of the angle from the outward direction to a bond; clockwise is positive.
    fn curl(tree: &Tree) -> f64 {
        mean((1..tree.len()).map(|index| {
            let ([x, y], [along_x, along_y, _]) =
                (tree.position(index), bond(tree, index).unwrap());
            (x * along_y - y * along_x) / x.hypot(y).max(1.0)
        }))
    }
    for rule in [
        "walk=brownian",
        "walk=brownian&wind=0.01",
        "walk=steps",
        "walk=grid8",
    ] {
        let [clockwise, other_way] = [0.3, -0.3]
            .map(|swirl| figures(&format!("{rule}&particles=120&swirl={swirl}"), 8, [curl]));
        ZERO.assert_exceeds(clockwise[0], rule);
        other_way[0].assert_exceeds(ZERO, rule);
    }
}

#[test]
fn symmetry_and_mirror_map_the_tree_onto_itself() {
    for (walk, order, mirror) in [
        ("brownian", 6, true),
        ("brownian", 24, false),
        ("steps", 5, false),
        ("brownian", 1, true),
        ("grid8", 4, true),
    ] {
        let tree = grow(&format!(
            "seed=1&particles=1500&walk={walk}&symmetry={order}&mirror={mirror}"
        ));
        let all: Vec<[f64; 2]> = positions(&tree).collect();
        let holds = |at: [f64; 2]| all.iter().any(|&other| distance(at, other) < 0.002);
        let (sin, cos) = (std::f64::consts::TAU / f64::from(order)).sin_cos();
        // The count may have cut the last set of copies short.
        let whole = &all[..all.len() - 48];
        assert!(
            whole
                .iter()
                .all(|&[x, y]| holds([x * cos - y * sin, x * sin + y * cos])),
            "{walk} {order}"
        );
        assert_eq!(
            whole.iter().all(|&[x, y]| holds([-x, y])),
            mirror,
            "{walk} {order}"
        );
    }
}

#[test]
fn full_bias_makes_a_cross_on_the_lattice_only() {
    let [[lattice], [steps]] = ["grid4", "steps"].map(|walk| {
        figures(
            &format!("preset=drip&bias=1&walk={walk}"),
            30,
            [harmonic::<4>],
        )
    });
    assert!(lattice.mean > 0.3, "{lattice:?}");
    steps.assert_agrees(ZERO, "steps");
}
