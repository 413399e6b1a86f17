//! Trees that fill a world or a shape, and the flow that curls them.

use brownian_tree::analysis::gyration;
use brownian_tree::{Drawing, Ending, Settings, Tree};

use crate::drawings::walled_garden;
use crate::measure::*;
use crate::plain_filling::Plain;

/// A mask of `side` cells each way, from a test of cells that are counted from its middle.
pub fn shape(side: i32, inside: impl Fn(f64, f64) -> bool) -> String {
    let at = |nth: i32| f64::from(nth - side / 2);
    let cells = (0..side * side).map(|nth| u8::from(inside(at(nth % side), at(nth / side))));
    let mask = Drawing::new(side as u32, side as u32, cells.collect());
    mask.unwrap().encode()
}

/// A thick ring, and a disc in its hole.
fn target(x: f64, y: f64) -> bool {
    (36.0..70.0).contains(&x.hypot(y)) || x.hypot(y) < 18.0
}

fn target_link() -> String {
    format!("world=box&cols=150&rows=150&shape={}", shape(141, target))
}

/// How far a cell that is `inside` lies from the tree at the most.
fn widest_gap(tree: &Tree, side: i32, inside: impl Fn(f64, f64) -> bool) -> f64 {
    let cells = (0..side * side)
        .step_by(7)
        .map(|nth| [nth % side, nth / side].map(f64::from));
    let middle = f64::from(side / 2);
    let to_tree = |cell| positions(tree).fold(f64::MAX, |least, at| least.min(distance(cell, at)));
    (cells
        .filter(|[x, y]| inside(x - middle, y - middle))
        .map(to_tree))
    .fold(0.0, f64::max)
}

/// The figures are those of 400 runs of an independent code.
#[test]
fn young_trees_have_the_known_figures() {
    for (link, theirs) in [
        (
            "cols=240&rows=240&fill=0.2&particles=1000",
            [(25.792, 0.88), (0.23069, 0.0076), (0.59007, 0.011)],
        ),
        (
            "cols=160&rows=160&fill=0.5&particles=2000",
            [(29.617, 0.45), (0.24419, 0.0053), (0.57645, 0.0075)],
        ),
    ] {
        let ours = figures(&format!("world=box&{link}"), 120, SHAPE);
        assert_figures(ours, theirs, 400, link);
    }
}

#[test]
fn a_filled_box_has_the_known_share_of_its_sleepers() {
    for (fill, share) in [(0.1, 0.92), (0.2, 0.92), (0.35, 0.83), (0.5, 0.75)] {
        let [ours] = figures(
            &format!("world=box&cols=200&rows=200&fill={fill}"),
            8,
            [count],
        );
        let ours = ours.mean / (fill * 40_000.0);
        assert!((ours - share).abs() < 0.02, "{fill}: {ours}");
    }
}

#[test]
fn finished_trees_agree_with_a_plain_walk() {
    const RUNS: usize = 80;
    let plain = Plain::default();
    let notched = |x: f64, y: f64| x.abs() + y.abs() <= 19.0 && !(x > 3.0 && y.abs() < 2.0);
    #[rustfmt::skip]
    let cases = [
        ("", Plain { fill: 0.12, ..plain }),
        ("edge=wrap&spacing=1.5", Plain { fill: 0.3, side: 28, wraps: true, spacing: 1.5, ..plain }),
        ("wind=0.2", Plain { fill: 0.4, side: 26, wind: 0.2, ..plain }),
        ("hits=3", Plain { fill: 0.25, side: 24, hits: 3, ..plain }),
        ("world=disc&radius=14", Plain { fill: 0.45, radius: Some(14.0), ..plain }),
        (&format!("shape={}", shape(40, notched)), Plain { fill: 0.35, shape: notched, ..plain }),
    ];
    for (more, plain) in cases {
        let Plain { fill, side, .. } = plain;
        let world = if plain.radius.is_some() {
            ""
        } else {
            "world=box"
        };
        let link = format!("{world}&cols={side}&rows={side}&fill={fill}&{more}");
        let ours = figures(&link, 3 * RUNS, [count, gyration, tips]);
        let runs: Vec<[f64; 3]> = (0..RUNS as u64).map(|seed| plain.grow(seed)).collect();
        for (nth, ours) in ours.into_iter().enumerate() {
            let theirs: Vec<f64> = runs.iter().map(|run| run[nth]).collect();
            ours.assert_agrees(Figure::of(&theirs), &format!("{link}, figure {nth}"));
        }
    }
}

#[test]
fn a_shape_is_filled_to_its_edge_and_no_further_under_any_rule() {
    for more in [
        "",
        "stickiness=0.2",
        "sharpness=1.5",
        "facets=6&hits=12",
        "overlap=0.5",
        "overlap=0.9",
        "spacing=1.5",
        "wind=0.05",
        "swirl=0.1",
        "flow=0.1&flow-size=100",
        "symmetry=5&mirror=on",
    ] {
        let link = format!("seed=1&fill=0.3&root=base&{more}&{}", target_link());
        let (tree, ending) = grow_to_end(&link);
        assert_eq!(ending, Ending::Filled, "{more}");
        let is_inside =
            |[x, y]: [f64; 2]| target((x - 75.0).round_ties_even(), (y - 75.0).round_ties_even());
        assert!(positions(&tree).all(is_inside), "{more}");
        let gap = widest_gap(&tree, 150, target);
        assert!(gap < 12.0, "{more}: {gap}");
        // The ring and the disc have 12,340 cells.
        let share = count(&tree) / (0.3 * 12_340.0);
        let is_even = (0.55..1.05).contains(&share);
        assert!(is_even || more.contains("overlap"), "{more}: {share}");
    }
}

fn wedge(x: f64, y: f64) -> bool {
    y.abs() <= 44.0 && x.abs() <= 0.17 * (44.0 - y)
}

/// It stands on one of its five points.
fn star(x: f64, y: f64) -> bool {
    let is_inside_edge = |nth: &i32| {
        let (sine, cosine) = (f64::from(*nth) * 72.0).to_radians().sin_cos();
        x * sine - y * cosine <= 13.5
    };
    (0..5).filter(is_inside_edge).count() >= 4
}

fn thin_cross(x: f64, y: f64) -> bool {
    x.abs().max(y.abs()) <= 44.0 && x.abs().min(y.abs()) <= 2.0
}

/// The share of the cells `inside` that lie within 8 diameters of the tree.
fn share_covered(tree: &Tree, side: i32, inside: impl Fn(f64, f64) -> bool) -> f64 {
    let cells = (0..side * side).step_by(5);
    let cells = cells.map(|nth| [nth % side, nth / side].map(f64::from));
    let middle = f64::from(side / 2);
    let is_near = |cell| positions(tree).any(|at| distance(cell, at) <= 8.0);
    mean((cells.filter(|[x, y]| inside(x - middle, y - middle))).map(|cell| is_near(cell).into()))
}

#[test]
fn sharp_and_thin_shapes_fill_for_every_seed() {
    for (name, inside) in [
        ("wedge", wedge as fn(f64, f64) -> bool),
        ("star", star),
        ("thin cross", thin_cross),
    ] {
        let world = "world=box&cols=101&rows=101&fill=0.35&root=base";
        let link = format!("{world}&shape={}", shape(91, inside));
        let shares = (1..=200).map(|seed| {
            let (tree, ending) = grow_to_end(&format!("{link}&seed={seed}"));
            let share = share_covered(&tree, 101, inside);
            assert_eq!(ending, Ending::Filled, "{name}, seed {seed}");
            // A tree that covers most of its part by itself is left as it is.
            assert!(share > 0.5, "{name}, seed {seed}: {share}");
            share
        });
        let share = mean(shares);
        assert!(share > 0.97, "{name}: {share}");
    }
}

#[test]
fn small_or_slippery_particles_and_narrow_worlds_fill() {
    for more in ["spacing=0.5", "spacing=0.25", "stickiness=0.005"] {
        let link = format!("seed=1&world=box&cols=80&rows=80&fill=0.3&root=base&{more}");
        let (tree, ending) = grow_to_end(&link);
        let share = share_covered(&tree, 80, |_, _| true);
        assert!(ending == Ending::Filled && share > 0.8, "{more}: {share}");
    }
    let (tree, ending) = grow_to_end("seed=1&world=box&fill=0.3&cols=5&rows=300");
    let rows = Vec::from_iter(positions(&tree).map(|[_, y]| y));
    assert_eq!(ending, Ending::Filled);
    assert!(rows.iter().any(|&y| y < 15.0) && rows.iter().any(|&y| y > 285.0));
}

#[test]
fn a_revived_tree_keeps_the_particles_that_it_died_out_with() {
    // Release 1.2.0 ended this tree here.
    let start = grow("preset=heart&seed=1&spacing=0.5&particles=146");
    assert_eq!(start.fingerprint(), "e2fcd7f20979c4f6");
    let (whole, ending) = grow_to_end("preset=heart&seed=1&spacing=0.5");
    assert!(ending == Ending::Filled && whole.count() > 60_000);
    assert!(positions(&start).eq(positions(&whole).take(147)));
}

#[test]
fn a_world_that_stays_mostly_bare_is_not_called_filled() {
    let downwind = "world=box&cols=100&rows=100&fill=0.3&root=base&wind=1&wind-angle=-90";
    let in_the_disc_alone = format!("fill=0.3&{}", target_link());
    for link in [downwind, &in_the_disc_alone] {
        assert_eq!(grow_to_end(&format!("seed=1&{link}")).1, Ending::Bare);
    }
}

#[test]
fn a_typed_link_gets_the_particles_that_fill_it_and_a_stored_one_keeps_its_own() {
    let large = "seed=1&world=box&cols=1000&rows=1000&fill=0.3";
    let read = |link: &str| Settings::from_link(link).unwrap();
    assert!(read(large).link().contains("&particles=400000&"));
    assert_eq!(read(&format!("v=1&{large}")).particles(), 100_000);
    assert_eq!(read(&format!("{large}&particles=9")).particles(), 9);
    assert_eq!(read("world=box&fill=0.3").particles(), 100_000);
    let (tree, ending) = grow_to_end("seed=1&world=box&cols=700&rows=600&fill=0.3");
    assert!(ending == Ending::Filled && tree.count() > 100_000);
}

#[test]
fn each_part_has_a_root_at_its_lowest_place() {
    let roots = |link: &str| {
        let tree = grow(&format!("seed=1&fill=0.3&root=base&particles=1&{link}"));
        positions(&tree).take(tree.roots()).collect::<Vec<_>>()
    };
    assert_eq!(roots(&target_link()), [[75.0, 144.0], [75.0, 92.0]]);
    assert_eq!(roots("world=box&cols=40&rows=30"), [[20.0, 29.0]]);
    assert_eq!(roots("world=disc&radius=20.7"), [[0.0, 20.0]]);
    let fence = |has_gate: bool| {
        let is_wall = |at: u32| at / 9 == 4 && !(has_gate && at % 9 == 4);
        let cells = (0..81).map(|at| Drawing::WALL * u8::from(is_wall(at)));
        Drawing::new(9, 9, cells.collect()).unwrap().encode()
    };
    let walled = |gate| roots(&format!("world=box&cols=9&rows=9&drawing={}", fence(gate)));
    assert_eq!(walled(false), [[4.0, 8.0], [4.0, 3.0]]);
    assert_eq!(walled(true), [[4.0, 8.0]]);
}

#[test]
fn random_roots_lie_in_the_shape() {
    let dot = shape(21, |x, y| x.hypot(y) < 10.0);
    let tree = grow(&format!(
        "seed=1&world=box&cols=200&rows=200&fill=0.3&root=random&roots=5&shape={dot}"
    ));
    assert_eq!(tree.roots(), 5);
    assert!(positions(&tree).all(|at| distance(at, [100.0; 2]) < 11.0));
}

#[test]
fn a_closed_wall_keeps_the_filling_in() {
    let link = format!(
        "seed=1&world=box&cols=90&rows=90&fill=0.4&drawing={}",
        walled_garden(false)
    );
    let (tree, ending) = grow_to_end(&link);
    assert_eq!(ending, Ending::Filled);
    assert!(tree.count() > 100);
    assert!(positions(&tree).all(|[x, y]| (x - 45.0).abs() + (y - 45.0).abs() < 16.5));
}

#[test]
fn particles_only_cuts_it_short_and_launch_changes_nothing() {
    let link = "seed=1&world=box&cols=80&rows=80&fill=0.2";
    let whole = grow(link);
    let (part, ending) = grow_to_end(&format!("{link}&particles=500"));
    assert_eq!((part.count(), ending), (500, Ending::Count));
    assert!(positions(&part).eq(positions(&whole).take(501)));
    for launch in ["anywhere", "rim", "top"] {
        let tree = grow(&format!("{link}&launch={launch}"));
        assert_eq!(tree.fingerprint(), whole.fingerprint());
    }
}

#[test]
fn a_wrapping_border_leaves_no_seam() {
    let link = "world=box&cols=60&rows=60&edge=wrap&fill=0.3&flow=0.2&flow-size=60&root=random";
    let near = |tree: &Tree, line: f64| {
        let is_near = |at: f64| (at - line + 1.0).rem_euclid(60.0) < 2.0;
        positions(tree).flatten().filter(|&at| is_near(at)).count() as f64
    };
    let trees: Vec<Tree> = ensemble(link, 80).collect();
    let [border, middle] = [0.0, 30.0].map(|line| {
        Figure::of(
            &trees
                .iter()
                .map(|tree| near(tree, line))
                .collect::<Vec<_>>(),
        )
    });
    border.assert_agrees(middle, "particles beside a line");
    for tree in &trees[..10] {
        let copies: Vec<[f64; 2]> = positions(tree).collect();
        for (index, one) in copies.iter().enumerate() {
            let apart = |other: &[f64; 2]| {
                let gap = |axis: usize| (one[axis] - other[axis] + 90.0) % 60.0 - 30.0;
                gap(0).hypot(gap(1))
            };
            assert!(copies[..index].iter().all(|other| apart(other) > 0.997));
        }
    }
}

#[test]
fn a_flow_straightens_limbs_with_or_without_filling() {
    for link in [
        "fill=0.2",
        "launch=anywhere&particles=300",
        "launch=anywhere&particles=300&walk=steps",
    ] {
        let link = format!("world=box&cols=64&rows=64&edge=wrap&{link}");
        let bonds = |more: &str| figures(&format!("{link}&{more}"), 12, [lean])[0];
        bonds("flow=1&flow-size=64").assert_exceeds(bonds(""), &link);
    }
}

/// How alike the bonds of particles that lie near each other point.
fn lean(tree: &Tree) -> f64 {
    let bonds: Vec<_> = (0..tree.len())
        .filter_map(|index| Some((tree.position(index), bond(tree, index)?)))
        .collect();
    let pairs = bonds
        .iter()
        .flat_map(|one| bonds.iter().map(move |other| (one, other)));
    let near = pairs.filter(|(one, other)| (3.0..6.0).contains(&distance(one.0, other.0)));
    mean(near.map(|((_, one), (_, other))| one[0] * other[0] + one[1] * other[1]))
}

#[test]
fn bad_values_and_mixes_are_refused_by_name() {
    let whole = shape(141, target);
    let filled = "world=box&fill=0.2";
    for (link, words) in [
        (
            "fill=0.05".to_owned(),
            "fill must be 0, or a number from 0.1 to 0.5",
        ),
        (
            "fill=0.6".to_owned(),
            "fill must be 0, or a number from 0.1 to 0.5",
        ),
        ("fill=0.2".to_owned(), "fill=0.2 and world=open"),
        (format!("{filled}&walk=grid4"), "fill=0.2 and walk=grid4"),
        (
            format!("{filled}&color=chance"),
            "color=chance and fill=0.2",
        ),
        (format!("{filled}&field=haze"), "field=haze and fill=0.2"),
        ("flow=0.2".to_owned(), "flow=0.2 and world=open"),
        (
            format!("{filled}&edge=bounce&flow=0.2"),
            "flow=0.2 and edge=bounce",
        ),
        ("root=base".to_owned(), "root=base and world=open"),
        (format!("world=box&shape={whole}"), "… and fill=0 do not"),
        (
            format!("{filled}&cols=140&shape={whole}"),
            "the shape is larger than the world",
        ),
        (
            format!("{filled}&shape={}", &whole[..whole.len() - 9]),
            "… is damaged",
        ),
        (
            format!("{filled}&shape={}", shape(9, |_, _| false)),
            "has no cells",
        ),
        (
            format!("{filled}&shape={}", walled_garden(true)),
            "has walls",
        ),
        // 3,000 columns of one row.
        (
            format!("{filled}&shape=pdnnwioo7aybmaagdmba6"),
            "larger than the limit of 2048",
        ),
    ] {
        let error = Settings::from_link(&link).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
        assert!(
            !link.contains("shape") || error.starts_with("shape="),
            "{error}"
        );
    }
}
