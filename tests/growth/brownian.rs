//! Brownian motion from infinity.

use brownian_tree::analysis::dimension;

use crate::measure::*;

/// Particles, runs, then gyration, tips and straightness. Measured on the
/// output of mathsjames/fastDLA, an exact off-lattice code.
const REFERENCE: [(usize, usize, [MeanAndDeviation; 3]); 3] = [
    (
        1_000,
        1500,
        [(28.803, 1.2), (0.21702, 0.0075), (0.59823, 0.011)],
    ),
    (
        10_000,
        600,
        [(109.69, 2.7), (0.21472, 0.0024), (0.59928, 0.0035)],
    ),
    (
        100_000,
        100,
        [(421.16, 7.8), (0.21454, 0.00067), (0.59941, 0.0011)],
    ),
];

fn assert_reference_figures(link: &str, particles: usize, runs: usize) {
    let (_, their_runs, theirs) = *REFERENCE.iter().find(|row| row.0 == particles).unwrap();
    let link = format!("{link}&particles={particles}");
    assert_figures(figures(&link, runs, SHAPE), theirs, their_runs, &link);
}

#[test]
fn has_the_figures_of_an_exact_code() {
    assert_reference_figures("", 1000, 1500);
}

#[test]
fn has_them_in_the_general_engine_too() {
    assert_reference_figures(IN_A_WIDE_DISC, 1000, 600);
}

#[test]
#[ignore = "deep"]
fn so_have_large_trees() {
    assert_reference_figures("", 10_000, 400);
    assert_reference_figures("", 100_000, 30);
    assert_reference_figures(IN_A_WIDE_DISC, 10_000, 60);
    assert_reference_figures(IN_A_WIDE_DISC, 100_000, 8);
}

#[test]
#[ignore = "deep"]
fn three_discs_follow_the_exact_law() {
    const RUNS: usize = 20_000;
    for link in [
        "particles=2".to_owned(),
        format!("particles=2&{IN_A_WIDE_DISC}"),
    ] {
        let angles: Vec<f64> = ensemble(&link, RUNS)
            .map(|tree| {
                let far_end = 1 - tree.parent(2).unwrap();
                let chord = distance(tree.position(2), tree.position(far_end));
                2.0 * (chord / 2.0).min(1.0).asin().to_degrees()
            })
            .collect();
        for (degrees, exact) in [(90.0, 0.17548), (120.0, 0.43269), (150.0, 0.71246)] {
            let hits = angles.iter().filter(|&&angle| angle <= degrees).count();
            assert_probability(hits, RUNS, exact, &link);
        }
    }
}

#[test]
fn discs_touch_their_parents_and_never_overlap() {
    for (link, spacing) in [
        ("particles=300000", 1.0),
        ("particles=20000&spacing=2.5", 2.5),
        ("particles=20000&stickiness=0.05", 1.0),
        ("particles=20000&wind=0.1", 1.0),
        ("particles=20000&swirl=0.5", 1.0),
        (
            "particles=9000&world=box&cols=120&rows=120&launch=anywhere&edge=bounce",
            1.0,
        ),
    ] {
        let tree = grow(&format!("seed=1&{link}"));
        for index in 1..tree.len() {
            let bond = distance(
                tree.position(index),
                tree.position(tree.parent(index).unwrap()),
            );
            assert!((bond / spacing - 1.0).abs() <= 0.002, "{link}: bond {bond}");
        }
        assert_eq!(pairs_within(&tree, 0.998 * spacing), 0, "{link}");
    }
}

#[test]
#[ignore = "deep"]
fn has_the_published_dimension() {
    let [ours] = figures("particles=50000", 30, [|tree| dimension(tree).unwrap()]);
    ours.assert_agrees(
        Figure {
            mean: 1.710,
            deviation: 0.001,
            runs: 1,
        },
        "dimension",
    );
}

#[test]
#[ignore = "deep"]
fn favours_no_direction() {
    let harmonics = figures(
        "particles=5000",
        300,
        [harmonic::<1>, harmonic::<2>, harmonic::<4>],
    );
    for ours in harmonics {
        ours.assert_agrees(ZERO, "harmonic");
    }
}

/// One particle a call flies no walkers together, so this also shows that batches are exact.
#[test]
fn any_division_into_calls_grows_the_same_tree() {
    let link = "seed=18446744073709551615&particles=150000";
    let whole = grow(link).fingerprint();
    for sizes in [&[1][..], &[7, 1000, 1, 33]] {
        let mut growth = start(link);
        for &size in sizes.iter().cycle() {
            assert!(growth.step(size) <= size);
            if growth.ended().is_some() {
                break;
            }
        }
        assert_eq!(growth.tree().fingerprint(), whole);
    }
}
