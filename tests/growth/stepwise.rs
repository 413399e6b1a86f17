//! The stepwise rules, against a plain step-by-step implementation and exact probabilities.

use brownian_tree::Tree;
use brownian_tree::analysis::gyration;

use crate::measure::*;

/// `theirs` is count, gyration, neighbours and mean age.
fn assert_row(link: &str, runs: usize, their_runs: usize, theirs: [MeanAndDeviation; 4]) {
    let ours = figures(link, runs, [count, gyration, neighbours, age]);
    assert_figures(ours, theirs, their_runs, link);
}

#[test]
#[ignore = "deep"]
fn classic() {
    let theirs = [
        (20000.0, 0.0),
        (91.333, 0.98),
        (4.799, 0.024),
        (3607.3, 78.0),
    ];
    assert_row("preset=classic", 60, 100, theirs);
    assert_row("preset=classic&jumps=off", 8, 100, theirs);
}

fn assert_small_classic(jumps: &str, runs: usize) {
    for (edge, theirs) in [
        (
            "respawn",
            [
                (1500.0, 0.0),
                (23.452, 0.56),
                (4.7367, 0.08),
                (595.15, 24.0),
            ],
        ),
        (
            "stick",
            [
                (1500.0, 0.0),
                (61.021, 0.54),
                (3.6647, 0.061),
                (819.78, 33.0),
            ],
        ),
    ] {
        let link = format!("preset=classic&cols=128&rows=128&particles=1500&edge={edge}");
        assert_row(&format!("{link}&jumps={jumps}"), runs, 1000, theirs);
    }
}

#[test]
fn small_classic_with_either_border() {
    assert_small_classic("on", 600);
}

#[test]
#[ignore = "deep"]
fn small_classic_with_no_jumps() {
    assert_small_classic("off", 200);
}

const SWARM: [MeanAndDeviation; 4] = [
    (6000.0, 0.0),
    (67.587, 0.45),
    (2.6173, 0.019),
    (343.83, 24.0),
];

#[test]
fn a_few_swarms() {
    assert_row("preset=swarm", 10, 500, SWARM);
}

#[test]
#[ignore = "deep"]
fn many_swarms() {
    assert_row("preset=swarm", 40, 500, SWARM);
}

#[test]
#[ignore = "deep"]
fn drip() {
    for (rule, runs, theirs) in [
        (
            "grid4&bias=1",
            1000,
            [
                (177.75, 28.0),
                (12.484, 0.62),
                (3.5375, 0.16),
                (20.056, 0.75),
            ],
        ),
        (
            "grid4&bias=0.5",
            1000,
            [
                (243.97, 37.0),
                (12.445, 0.72),
                (3.7836, 0.13),
                (72.384, 4.6),
            ],
        ),
        (
            "grid4&bias=0.25",
            500,
            [(278.83, 41.0), (12.52, 0.78), (3.731, 0.11), (185.8, 14.0)],
        ),
        (
            "steps&bias=1",
            400,
            [
                (1179.5, 98.0),
                (13.981, 0.56),
                (6.7923, 0.16),
                (18.893, 0.86),
            ],
        ),
        (
            "steps&bias=0.5",
            300,
            [(896.82, 85.0), (13.749, 0.62), (6.062, 0.16), (61.637, 3.2)],
        ),
        (
            "steps&bias=0.25",
            200,
            [
                (736.96, 80.0),
                (13.483, 0.69),
                (5.8369, 0.17),
                (162.52, 10.0),
            ],
        ),
        (
            "steps&bias=0.5&spacing=2.83",
            1000,
            [(71.809, 13.0), (12.434, 0.81), (0.0, 0.0), (68.14, 5.6)],
        ),
    ] {
        assert_row(&format!("preset=drip&walk={rule}"), runs, 2000, theirs);
    }
}

/// The sum of squared distances between the first `cells` cells, which tells their shapes apart.
fn spread(tree: &Tree, cells: usize) -> i32 {
    let pairs = (0..cells).flat_map(|a| (0..a).map(move |b| (a, b)));
    pairs
        .map(|(a, b)| distance(tree.position(a), tree.position(b)).powi(2))
        .sum::<f64>()
        .round() as i32
}

/// From the lattice Green's function.
#[test]
#[ignore = "deep"]
fn square_lattice_from_infinity_has_the_exact_probabilities() {
    for (jumps, runs) in [("on", 20_000), ("off", 8_000)] {
        let link = format!("walk=grid4&particles=3&jumps={jumps}");
        let shapes: Vec<[i32; 2]> = ensemble(&link, runs)
            .map(|tree| [spread(&tree, 3), spread(&tree, 4)])
            .collect();
        for (name, size, spread, exact) in [
            ("three in line", 0, 6, 0.427_313),
            ("I", 1, 20, 0.162_796),
            ("L", 1, 14, 0.426_494),
            ("T", 1, 11, 0.204_301),
            ("S", 1, 12, 0.151_779),
            ("square", 1, 8, 0.054_629),
        ] {
            let hits = shapes.iter().filter(|shape| shape[size] == spread).count();
            assert_probability(hits, runs, exact, &format!("{name}, jumps {jumps}"));
        }
    }
}
