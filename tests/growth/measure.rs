//! Growing ensembles, and measuring their trees without the crate's own indexes.

use std::collections::HashMap;

use brownian_tree::analysis::gyration;
use brownian_tree::{Ending, Growth, Settings, Tree};
use rayon::prelude::*;

/// The same rule, but sent one by one through the general engine: the disc is never reached.
pub const IN_A_WIDE_DISC: &str = "world=disc&radius=8000";

/// The measures that most reference figures are of.
pub const SHAPE: [fn(&Tree) -> f64; 3] = [gyration, tips, straightness];

pub fn start(link: &str) -> Growth {
    Growth::new(&Settings::from_link(link).unwrap())
}

pub fn grow_to_end(link: &str) -> (Tree, Ending) {
    let mut growth = start(link);
    let ending = growth.finish();
    (growth.into_tree(), ending)
}

pub fn grow(link: &str) -> Tree {
    grow_to_end(link).0
}

pub fn ensemble(link: &str, runs: usize) -> impl Iterator<Item = Tree> {
    (1..=runs).map(move |seed| grow(&format!("{link}&seed={seed}")))
}

/// A reference figure: the mean over runs, and the standard deviation of one.
pub type MeanAndDeviation = (f64, f64);

/// A mean over runs, with the standard deviation of one run.
#[derive(Clone, Copy, Debug)]
pub struct Figure {
    pub mean: f64,
    pub deviation: f64,
    pub runs: usize,
}

pub const ZERO: Figure = Figure {
    mean: 0.0,
    deviation: 0.0,
    runs: 1,
};

impl Figure {
    pub fn of(values: &[f64]) -> Self {
        let runs = values.len();
        let mean = values.iter().sum::<f64>() / runs as f64;
        let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
        Figure {
            mean,
            deviation: (squares / (runs - 1) as f64).sqrt(),
            runs,
        }
    }

    /// Four combined standard errors.
    pub fn tolerance(self, other: Figure) -> f64 {
        let variance = |figure: Figure| figure.deviation.powi(2) / figure.runs as f64;
        4.0 * (variance(self) + variance(other)).sqrt()
    }

    #[track_caller]
    pub fn assert_agrees(self, other: Figure, what: &str) {
        let apart = (self.mean - other.mean).abs();
        assert!(
            apart <= self.tolerance(other),
            "{what}: {self:?} against {other:?}"
        );
    }

    #[track_caller]
    pub fn assert_exceeds(self, other: Figure, what: &str) {
        assert!(
            self.mean - other.mean > self.tolerance(other),
            "{what}: {self:?} against {other:?}"
        );
    }
}

pub fn figures<const N: usize>(
    link: &str,
    runs: usize,
    measures: [fn(&Tree) -> f64; N],
) -> [Figure; N] {
    let rows: Vec<[f64; N]> = (1..=runs)
        .into_par_iter()
        .map(|seed| grow(&format!("{link}&seed={seed}")))
        .map(|tree| measures.map(|measure| measure(&tree)))
        .collect();
    std::array::from_fn(|column| {
        Figure::of(&rows.iter().map(|row| row[column]).collect::<Vec<_>>())
    })
}

/// Holds our figures to those that another code gave in `their_runs`.
#[track_caller]
pub fn assert_figures<const N: usize>(
    ours: [Figure; N],
    theirs: [MeanAndDeviation; N],
    their_runs: usize,
    what: &str,
) {
    for (ours, (mean, deviation)) in ours.into_iter().zip(theirs) {
        ours.assert_agrees(
            Figure {
                mean,
                deviation,
                runs: their_runs,
            },
            what,
        );
    }
}

/// `hits` out of `runs` lies within four standard errors of an exact probability.
#[track_caller]
pub fn assert_probability(hits: usize, runs: usize, exact: f64, what: &str) {
    let share = hits as f64 / runs as f64;
    let error = (exact * (1.0 - exact) / runs as f64).sqrt();
    assert!(
        (share - exact).abs() <= 4.0 * error,
        "{what}: {share} against {exact}"
    );
}

pub fn positions(tree: &Tree) -> impl Iterator<Item = [f64; 2]> {
    (0..tree.len()).map(|index| tree.position(index))
}

pub fn point(tree: &Tree, index: usize) -> [f64; 3] {
    let [x, y] = tree.position(index);
    [x, y, tree.z(index)]
}

pub fn distance<const N: usize>(from: [f64; N], to: [f64; N]) -> f64 {
    let squares = (0..N).map(|axis| (to[axis] - from[axis]).powi(2));
    squares.sum::<f64>().sqrt()
}

pub fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

pub fn count(tree: &Tree) -> f64 {
    tree.count() as f64
}

pub fn age(tree: &Tree) -> f64 {
    mean((tree.roots()..tree.len()).map(|index| tree.age(index).into()))
}

/// The mean of one coordinate.
pub fn middle<const AXIS: usize>(tree: &Tree) -> f64 {
    mean((0..tree.len()).map(|index| point(tree, index)[AXIS]))
}

/// The mean cosine of `ORDER` times a particle's angle around a single root at the origin.
pub fn harmonic<const ORDER: u8>(tree: &Tree) -> f64 {
    let angles = positions(tree).skip(1).map(|[x, y]| y.atan2(x));
    mean(angles.map(|angle| (f64::from(ORDER) * angle).cos()))
}

/// The share of particles with no child.
pub fn tips(tree: &Tree) -> f64 {
    let mut is_tip = vec![1.0; tree.len()];
    for parent in (0..tree.len()).filter_map(|index| tree.parent(index)) {
        is_tip[parent] = 0.0;
    }
    mean(is_tip.into_iter())
}

/// The unit vector from a particle's parent to it.
pub fn bond(tree: &Tree, index: usize) -> Option<[f64; 3]> {
    let (from, to) = (point(tree, tree.parent(index)?), point(tree, index));
    Some([0, 1, 2].map(|axis| (to[axis] - from[axis]) / distance(from, to)))
}

/// The mean cosine between a particle's bond and its parent's.
pub fn straightness(tree: &Tree) -> f64 {
    mean((0..tree.len()).filter_map(|index| {
        let (own, parents) = (bond(tree, index)?, bond(tree, tree.parent(index)?)?);
        Some(own[0] * parents[0] + own[1] * parents[1] + own[2] * parents[2])
    }))
}

/// How many pairs of particles lie within `reach` of each other.
pub fn pairs_within(tree: &Tree, reach: f64) -> usize {
    let mut cells: HashMap<[i64; 3], Vec<[f64; 3]>> = HashMap::new();
    let mut pairs = 0;
    for at in (0..tree.len()).map(|index| point(tree, index)) {
        let own @ [x, y, z] = at.map(|coordinate| (coordinate / reach).floor() as i64);
        let beside = |nth: i64| {
            [
                x + (nth + 1) % 3 - 1,
                y + (nth / 3 + 1) % 3 - 1,
                z + (nth / 9 + 1) % 3 - 1,
            ]
        };
        let around =
            (0..3_i64.pow(tree.dimensions() as u32)).filter_map(|nth| cells.get(&beside(nth)));
        pairs += around
            .flatten()
            .filter(|&&other| distance(at, other) <= reach)
            .count();
        cells.entry(own).or_default().push(at);
    }
    pairs
}

/// The mean number of other particles within 1.5.
pub fn neighbours(tree: &Tree) -> f64 {
    2.0 * pairs_within(tree, 1.5) as f64 / tree.len() as f64
}
