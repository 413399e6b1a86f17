//! `sharpness`, `facets`, `hits` and `overlap`.

use std::f64::consts::TAU;

use brownian_tree::{Ending, Settings};

use crate::measure::*;

/// The flight, and the general engine.
const ENGINES: [&str; 2] = ["", IN_A_WIDE_DISC];

/// Measured on a plain walk on circles, by a code of its own.
#[test]
#[ignore = "deep"]
fn each_rule_has_the_reference_figures() {
    for (rule, runs, theirs) in [
        (
            "sharpness=2&particles=1000",
            250,
            [(45.775, 3.0), (0.16466, 0.0077), (0.58476, 0.011)],
        ),
        (
            "sharpness=3&particles=500",
            250,
            [(35.697, 3.3), (0.13942, 0.01), (0.58058, 0.016)],
        ),
        (
            "hits=4&particles=1000",
            250,
            [(28.988, 1.0), (0.17944, 0.0071), (0.59458, 0.012)],
        ),
        (
            "facets=6&hits=10&particles=500",
            250,
            [(17.54, 0.49), (0.23666, 0.01), (0.78603, 0.011)],
        ),
        (
            "overlap=0.7&particles=3000",
            300,
            [(22.947, 0.63), (0.12828, 0.0036), (0.71088, 0.0052)],
        ),
    ] {
        for (engine, our_runs) in ENGINES.into_iter().zip([150, 60]) {
            let link = format!("{rule}&{engine}");
            assert_figures(figures(&link, our_runs, SHAPE), theirs, runs, &link);
        }
    }
}

#[test]
#[ignore = "deep"]
fn mixes_agree_with_the_plain_rule() {
    for (sharpness, facets, hits, overlap) in [
        (1.5, 0, 1, 0.0),
        (4.3, 0, 1, 0.0),
        (1.0, 3, 1, 0.0),
        (1.0, 5, 7, 0.0),
        (1.0, 0, 1, 0.95),
        (2.2, 8, 3, 0.4),
    ] {
        const RUNS: u64 = 200;
        const PARTICLES: usize = 50;
        let rule = plain::Rule {
            sharpness,
            facets,
            hits,
            overlap,
        };
        let shapes: Vec<[f64; 3]> = (0..RUNS).map(|seed| rule.shape(PARTICLES, seed)).collect();
        let link = format!(
            "sharpness={sharpness}&facets={facets}&hits={hits}&overlap={overlap}&particles={PARTICLES}"
        );
        for engine in ENGINES {
            let ours = figures(&format!("{link}&{engine}"), RUNS as usize, SHAPE);
            for (column, ours) in ours.into_iter().enumerate() {
                let theirs: Vec<f64> = shapes.iter().map(|shape| shape[column]).collect();
                ours.assert_agrees(Figure::of(&theirs), &format!("{link}&{engine}"));
            }
        }
    }
}

/// The rules as the manual words them, with no index and no shortcut but circles.
mod plain {
    use std::collections::HashMap;

    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{Rng, SeedableRng};

    use super::*;

    pub struct Rule {
        pub sharpness: f64,
        pub facets: u32,
        pub hits: u32,
        pub overlap: f64,
    }

    /// The particle that a walker from infinity touches, and at what angle clockwise from up.
    fn walk(tree: &[[f64; 2]], unit: &mut impl FnMut() -> f64) -> (usize, f64) {
        let circle = tree
            .iter()
            .map(|&at| distance(at, [0.0; 2]))
            .fold(0.0, f64::max)
            + 1.5;
        let mut at = along([0.0; 2], TAU * unit(), circle);
        loop {
            let beyond = distance(at, [0.0; 2]) / circle;
            if beyond > 1.01 {
                // The first passage to a circle from outside is a wrapped Cauchy law.
                let spread = (beyond - 1.0) / (beyond + 1.0) * (TAU / 2.0 * unit()).tan();
                at = along([0.0; 2], angle([0.0; 2], at) + 2.0 * spread.atan(), circle);
            }
            let squared =
                |other: &[f64; 2]| (other[0] - at[0]).powi(2) + (other[1] - at[1]).powi(2);
            let nearest = tree
                .iter()
                .map(squared)
                .enumerate()
                .min_by(|a, b| a.1.total_cmp(&b.1));
            let (id, squared) = nearest.unwrap();
            if squared.sqrt() < 1.0001 {
                return (id, angle(tree[id], at));
            }
            at = along(at, TAU * unit(), squared.sqrt() - 1.0);
        }
    }

    fn along([x, y]: [f64; 2], angle: f64, length: f64) -> [f64; 2] {
        [x + length * angle.sin(), y - length * angle.cos()]
    }

    pub fn angle(from: [f64; 2], to: [f64; 2]) -> f64 {
        (to[0] - from[0]).atan2(from[1] - to[1]).rem_euclid(TAU)
    }

    impl Rule {
        /// Gyration, tips and straightness.
        pub fn shape(&self, particles: usize, seed: u64) -> [f64; 3] {
            let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
            let mut unit = || (random.next_u64() >> 11) as f64 / (1_u64 << 53) as f64;
            let (mut tree, mut bonds) = (vec![[0.0; 2]], vec![(0, 0.0)]);
            let mut arrivals = HashMap::new();
            while tree.len() <= particles {
                let goal = (self.sharpness + unit()) as u32;
                let mut touches = vec![0; tree.len()];
                let (parent, mut angle) = loop {
                    let (id, angle) = walk(&tree, &mut unit);
                    touches[id] += 1;
                    if touches[id] == goal {
                        break (id, angle);
                    }
                };
                let mut facet = 0;
                if self.facets > 0 {
                    facet = (angle / TAU * f64::from(self.facets)).round() as u32 % self.facets;
                    angle = TAU * f64::from(facet) / f64::from(self.facets);
                }
                let count = arrivals.entry((parent, facet)).or_insert(0);
                *count += 1;
                if *count == self.hits {
                    *count = 0;
                    tree.push(along(tree[parent], angle, 1.0 - self.overlap));
                    bonds.push((parent, angle));
                }
            }
            let is_tip = |id| bonds[1..].iter().all(|&(parent, _)| parent != id);
            let turns = bonds.iter().filter(|&&(parent, _)| parent > 0);
            [
                mean(tree.iter().map(|&at| distance(at, [0.0; 2]).powi(2))).sqrt(),
                mean((0..tree.len()).map(|id| f64::from(is_tip(id)))),
                mean(turns.map(|&(parent, angle)| (angle - bonds[parent].1).cos())),
            ]
        }
    }
}

#[test]
fn bonds_have_their_facets_and_length_in_any_world() {
    for (facets, overlap, rule) in [
        (3, 0.0, ""),
        (7, 0.5, "spacing=2.5&feed=0,30,0,9"),
        (12, 0.9, "wind=0.05&stickiness=0.5"),
        (6, 0.0, "symmetry=6&mirror=on&hits=3"),
        (5, 0.3, "walk=steps&root=ring&radius=20"),
        (
            4,
            0.0,
            "walk=steps&world=box&cols=80&rows=80&launch=anywhere&walkers=all",
        ),
    ] {
        let link = format!("seed=1&particles=600&facets={facets}&overlap={overlap}&{rule}");
        let spacing = if rule.contains("spacing") { 2.5 } else { 1.0 };
        let tree = grow(&link);
        assert_eq!(tree.count(), 600, "{link}");
        for index in tree.roots()..tree.len() {
            let [from, to] = [tree.parent(index).unwrap(), index].map(|id| tree.position(id));
            let turns = plain::angle(from, to) / TAU * f64::from(facets);
            assert!((turns - turns.round()).abs() < 0.01, "{link}: {index}");
            let bond = distance(from, to) / spacing;
            assert!((bond - (1.0 - overlap)).abs() < 0.002, "{link}: {index}");
        }
    }
}

/// With two cells, each end is reached by 0.213657 of the walkers and each of the four side cells
/// by 0.143172, from the lattice's Green's function. Counted by particle, the share would not rise.
#[test]
fn a_lattice_counts_for_the_cell() {
    const RUNS: usize = 6000;
    let end = 0.427_313 / 2.0;
    let chances = [
        end,
        end,
        0.25 - end / 2.0,
        0.25 - end / 2.0,
        0.25 - end / 2.0,
        0.25 - end / 2.0,
    ];
    // The chance that an end is the first cell to be reached twice, given those reached once.
    fn end_wins(chances: &[f64; 6], reached: u32) -> f64 {
        let outcome = |cell: usize| match reached >> cell & 1 {
            1 => f64::from(cell < 2),
            _ => end_wins(chances, reached | 1 << cell),
        };
        (0..6).map(|cell| chances[cell] * outcome(cell)).sum()
    }
    let straight = ensemble("walk=grid4&sharpness=2&particles=2", RUNS)
        .filter(|tree| pairs_within(tree, 1.5) == 2)
        .count();
    assert_probability(straight, RUNS, end_wins(&chances, 0), "three in a row");
}

#[test]
fn hits_draw_a_lattice_tree_out_along_its_axes() {
    let [plain, counted] = ["", "&hits=20"].map(|rule| {
        figures(
            &format!("walk=grid4&particles=300{rule}"),
            20,
            [harmonic::<4>],
        )[0]
    });
    counted.assert_exceeds(plain, "fourth harmonic");
}

#[test]
fn batches_land_as_walkers_do_one_by_one() {
    for rule in [
        "sharpness=2.5&particles=1500",
        "facets=6&hits=12&particles=2500&feed=900,40,0,9_1000,0,0,0",
        "overlap=0.95&particles=15000",
    ] {
        let link = format!("seed=1&{rule}");
        let mut watched = start(&link);
        while watched.ended().is_none() {
            watched.walk(u32::MAX);
        }
        assert_eq!(
            watched.tree().fingerprint(),
            grow(&link).fingerprint(),
            "{link}"
        );
    }
}

#[test]
#[ignore = "deep"]
fn a_tree_with_nowhere_to_land_stalls() {
    // No facet of three runs along a box that is one row high.
    let link = "seed=1&facets=3&hits=2&world=box&cols=9&rows=1&launch=anywhere&edge=bounce";
    let (tree, ending) = grow_to_end(link);
    assert_eq!((tree.count(), ending), (0, Ending::Stalled));
}

#[test]
fn what_cannot_work_is_refused_by_name() {
    for (link, cause) in [
        ("walk=grid4&facets=6", "walk=grid4 and facets=6"),
        ("walk=grid8&overlap=0.5", "walk=grid8 and overlap=0.5"),
        ("facets=2", "facets must be one of 0, 3, 4"),
        ("facets=13", "facets must be one of 0, 3, 4"),
        ("overlap=0.96", "from 0 to 0.95"),
        ("hits=0", "from 1 to 100"),
        ("sharpness=6.5", "from 1 to 6"),
    ] {
        let message = Settings::from_link(link).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
