//! Three dimensions.

use std::collections::HashMap;
use std::f64::consts::TAU;

use brownian_tree::analysis::{gyration, gyration_fit};
use brownian_tree::{Ending, Settings, Tree};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::measure::*;

/// Measured on a plain walk on spheres, by a code of its own.
#[test]
fn trees_have_the_reference_figures() {
    let ours = figures("dimensions=3&particles=1000", 400, SHAPE);
    let theirs = [(11.378, 0.48), (0.31034, 0.0083), (0.41198, 0.011)];
    assert_figures(ours, theirs, 800, "a thousand particles");
}

#[test]
#[ignore = "deep"]
fn so_have_larger_and_sharper_ones() {
    for (link, our_runs, theirs, their_runs) in [
        (
            "particles=10000",
            40,
            [(28.179, 0.71), (0.30816, 0.0026), (0.41327, 0.0033)],
            100,
        ),
        (
            "sharpness=2&particles=500",
            100,
            [(11.774, 0.78), (0.25761, 0.0099), (0.39518, 0.016)],
            200,
        ),
    ] {
        let ours = figures(&format!("dimensions=3&{link}"), our_runs, SHAPE);
        assert_figures(ours, theirs, their_runs, link);
    }
}

/// Tips and straightness hardly change with size, and the dimension is Tolman and Meakin's.
#[test]
#[ignore = "deep"]
fn large_trees_keep_their_texture_and_have_the_published_dimension() {
    let link = "dimensions=3&particles=60000";
    let dimension = |tree: &Tree| {
        let settings = Settings::from_link("dimensions=3").unwrap();
        gyration_fit(&settings, tree).unwrap().dimension
    };
    let [dimension, tips, straightness] = figures(link, 10, [dimension, tips, straightness]);
    assert_figures([dimension], [(2.5, 0.0)], 1, link);
    assert_figures(
        [tips, straightness],
        [(0.30816, 0.0026), (0.41327, 0.0033)],
        100,
        link,
    );
}

#[test]
fn spheres_touch_their_parents_and_never_overlap() {
    for link in [
        "particles=100000",
        "root=floor&particles=20000",
        "stickiness=0.05&particles=5000",
        "wind=0.1&wind-angle=30&root=floor&particles=2000",
        "root=random&roots=300&radius=9&particles=3000",
        "hits=5&sharpness=1.5&particles=1000",
    ] {
        let (tree, ending) = grow_to_end(&format!("seed=1&dimensions=3&{link}"));
        assert_eq!(ending, Ending::Count, "{link}");
        for index in tree.roots()..tree.len() {
            let bond = distance(
                point(&tree, index),
                point(&tree, tree.parent(index).unwrap()),
            );
            assert!((bond - 1.0).abs() <= 0.002, "{link}: {bond}");
        }
        assert_eq!(pairs_within(&tree, 0.998), 0, "{link}");
    }
}

#[test]
fn batches_grow_the_tree_of_one_walker_after_another() {
    for link in [
        "particles=30000",
        "root=floor&wind=0.02&stickiness=0.4&particles=3000",
    ] {
        let link = format!("seed=2&dimensions=3&{link}");
        let mut watched = start(&link);
        while watched.ended().is_none() {
            watched.walk(1000);
        }
        assert_eq!(
            watched.tree().fingerprint(),
            grow(&link).fingerprint(),
            "{link}"
        );
    }
}

#[test]
fn roots_lie_where_the_manual_says() {
    let roots = |link: &str| {
        let tree = grow(&format!("seed=1&dimensions=3&particles=50&{link}"));
        Vec::from_iter((0..tree.roots()).map(|root| point(&tree, root)))
    };
    assert_eq!(roots("root=floor"), [[0.0; 3]]);
    let ring = roots("root=ring&radius=20");
    let is_on_ring = |&at: &[f64; 3]| at[2] == 0.0 && (distance(at, [0.0; 3]) - 20.0).abs() < 0.01;
    assert!(ring.len() > 100 && ring.iter().all(is_on_ring));
    // An eighth of a ball lies within half its radius.
    let ball = roots("root=random&roots=4000&radius=200");
    let within = |radius| {
        ball.iter()
            .filter(|&&at| distance(at, [0.0; 3]) <= radius)
            .count()
    };
    assert_eq!(within(200.001), 4000);
    assert_probability(within(100.0), 4000, 0.125, "roots near the middle");
}

#[test]
fn keys_of_the_plane_are_refused_by_name() {
    for pair in [
        "world=box",
        "walk=grid4",
        "facets=6",
        "swirl=0.5",
        "symmetry=3",
        "feed=0,1,2,3",
        "radius=3000",
    ] {
        let error = Settings::from_link(&format!("dimensions=3&{pair}"))
            .unwrap_err()
            .to_string();
        assert!(
            error.contains("dimensions=3") && error.contains(pair),
            "{error}"
        );
    }
}

#[test]
#[ignore = "deep"]
fn rules_agree_with_a_plain_walk() {
    const RUNS: u64 = 250;
    const PARTICLES: usize = 16;
    let calm = Plain {
        has_ground: false,
        wind: 0.0,
        wind_angle: 90.0,
        stickiness: 1.0,
        sharpness: 1.0,
        hits: 1,
        overlap: 0.0,
    };
    for plain in [
        calm,
        Plain {
            has_ground: true,
            ..calm
        },
        Plain {
            stickiness: 0.15,
            ..calm
        },
        Plain {
            sharpness: 2.5,
            hits: 2,
            overlap: 0.5,
            ..calm
        },
        Plain {
            wind: 0.3,
            wind_angle: 200.0,
            ..calm
        },
        Plain {
            wind: 0.3,
            wind_angle: 60.0,
            has_ground: true,
            ..calm
        },
    ] {
        let link = format!("{}&particles={PARTICLES}", plain.link());
        let theirs: Vec<[f64; 4]> = (0..RUNS).map(|seed| plain.shape(PARTICLES, seed)).collect();
        let ours = figures(
            &link,
            4 * RUNS as usize,
            [gyration, tips, middle::<0>, middle::<1>],
        );
        for (column, ours) in ours.into_iter().enumerate() {
            let theirs: Vec<f64> = theirs.iter().map(|shape| shape[column]).collect();
            ours.assert_agrees(Figure::of(&theirs), &format!("{link}, column {column}"));
        }
    }
}

/// The rules as the manual words them, with no index and no shortcut but spheres.
#[derive(Clone, Copy)]
struct Plain {
    has_ground: bool,
    wind: f64,
    wind_angle: f64,
    stickiness: f64,
    sharpness: f64,
    hits: u32,
    overlap: f64,
}

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// A point at `radius` from `center`, kept with the chance that `weight` gives it.
    fn around(
        &mut self,
        center: [f64; 3],
        radius: f64,
        weight: impl Fn([f64; 3]) -> f64,
    ) -> [f64; 3] {
        loop {
            let (z, (y, x)) = (2.0 * self.unit() - 1.0, (TAU * self.unit()).sin_cos());
            let ring = (1.0 - z * z).sqrt();
            let to = [
                center[0] + radius * ring * x,
                center[1] + radius * ring * y,
                center[2] + radius * z,
            ];
            if self.unit() < weight(to) {
                return to;
            }
        }
    }
}

impl Plain {
    fn link(&self) -> String {
        let Plain {
            wind,
            wind_angle,
            stickiness,
            sharpness,
            hits,
            overlap,
            ..
        } = self;
        let root = if self.has_ground { "floor" } else { "center" };
        format!(
            "dimensions=3&root={root}&wind={wind}&wind-angle={wind_angle}&stickiness={stickiness}&sharpness={sharpness}&hits={hits}&overlap={overlap}"
        )
    }

    fn bounced(&self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        [x, if self.has_ground { -y.abs() } else { y }, z]
    }

    /// The particle that a walker sticks to, and where.
    fn walk(&self, tree: &[[f64; 3]], dice: &mut Dice) -> (usize, [f64; 3]) {
        let nearest = |at| {
            let distances = tree.iter().map(|&other| distance(at, other));
            distances
                .enumerate()
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .unwrap()
        };
        let reach = tree
            .iter()
            .map(|&at| distance(at, [0.0; 3]))
            .fold(0.0, f64::max);
        let (sphere, (down, right)) = (2.0 * reach + 4.0, self.wind_angle.to_radians().sin_cos());
        let mut at = dice.around([0.0; 3], sphere, |_| 1.0);
        loop {
            let out = distance(at, [0.0; 3]);
            if out > 4.0 * sphere {
                // The Poisson kernel falls with the cube of the distance.
                let returns = self.wind == 0.0 && dice.unit() < sphere / out;
                let kernel = |to| ((out - sphere) / distance(at, to)).powi(3);
                at = dice.around(
                    [0.0; 3],
                    sphere,
                    |to| if returns { kernel(to) } else { 1.0 },
                );
            }
            at = self.bounced(at);
            let (id, apart) = nearest(at);
            if apart < 1.0005 {
                if dice.unit() < self.stickiness {
                    return (id, at);
                }
                let away = self.bounced(dice.around(at, 0.5, |_| 1.0));
                at = if nearest(away).1 < 1.0 { at } else { away };
                continue;
            }
            // Wind turns round in a bounce, which a short jump hardly feels.
            let room = if self.has_ground {
                (-at[1]).max(0.05 / self.wind)
            } else {
                f64::MAX
            };
            let radius = (apart - 1.0).min(room).min(2.0 / self.wind);
            let along = |to: [f64; 3]| (to[0] - at[0]) * right + (to[1] - at[1]) * down;
            at = dice.around(at, radius, |to| (self.wind * (along(to) - radius)).exp());
        }
    }

    /// Gyration, tips, and the mean x and y.
    fn shape(&self, particles: usize, seed: u64) -> [f64; 4] {
        let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(seed));
        let (mut tree, mut parents, mut arrivals) = (vec![[0.0; 3]], vec![], HashMap::new());
        while tree.len() <= particles {
            let (goal, mut touches) = ((self.sharpness + dice.unit()) as u32, vec![0; tree.len()]);
            let (parent, at) = loop {
                let (id, at) = self.walk(&tree, &mut dice);
                touches[id] += 1;
                if touches[id] == goal {
                    break (id, at);
                }
            };
            let count = arrivals.entry(parent).or_insert(0);
            *count = (*count + 1) % self.hits;
            if *count == 0 {
                let from = tree[parent];
                tree.push([0, 1, 2].map(|axis| at[axis] + (from[axis] - at[axis]) * self.overlap));
                parents.push(parent);
            }
        }
        [
            mean(tree.iter().map(|&at| distance(at, [0.0; 3]).powi(2))).sqrt(),
            mean((0..tree.len()).map(|id| f64::from(!parents.contains(&id)))),
            mean(tree.iter().map(|at| at[0])),
            mean(tree.iter().map(|at| at[1])),
        ]
    }
}
