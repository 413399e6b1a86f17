//! Drawn roots and walls.

use brownian_tree::{Drawing, Ending};

use crate::measure::*;

const SIDE: i32 = 41;
/// The wall's distance from the centre, along the axes.
const REACH: i32 = 16;

fn drawing(cell: impl Fn(i32, i32) -> u8) -> String {
    let cells = (0..SIDE * SIDE).map(|at| cell(at % SIDE - SIDE / 2, at / SIDE - SIDE / 2));
    Drawing::new(SIDE as u32, SIDE as u32, cells.collect())
        .unwrap()
        .encode()
}

/// A root inside a diamond of wall so thin that its cells meet only at their corners.
pub fn walled_garden(has_gate: bool) -> String {
    drawing(|x, y| match x.abs() + y.abs() {
        0 => Drawing::ROOT,
        REACH if !(has_gate && y < -10) => Drawing::WALL,
        _ => Drawing::EMPTY,
    })
}

#[test]
fn drawn_roots_are_the_roots() {
    let bar = drawing(|x, y| u8::from(y == 3 && x.abs() <= 5));
    for (world, [x, y]) in [
        ("", [0.0, 0.0]),
        (
            "world=box&cols=100&rows=60&launch=anywhere&walk=grid8",
            [50.0, 30.0],
        ),
    ] {
        let tree = grow(&format!(
            "seed=1&particles=200&root=drawing&{world}#drawing={bar}"
        ));
        let expected: Vec<[f64; 2]> = (-5..=5)
            .map(|along| [x + f64::from(along), y + 3.0])
            .collect();
        assert_eq!(
            positions(&tree).take(tree.roots()).collect::<Vec<_>>(),
            expected
        );
        assert_eq!(tree.count(), 200);
    }
}

#[test]
fn walkers_never_cross_a_wall() {
    // Roots on both sides, so that only the wall keeps the walkers from the inner one.
    let both = drawing(|x, y| match x.abs() + y.abs() {
        0 => Drawing::ROOT,
        REACH => Drawing::WALL,
        _ => u8::from(x == 19 && y == 19),
    });
    for rule in [
        "walk=brownian",
        "walk=brownian&spacing=0.5",
        "walk=brownian&wind=0.1",
        "walk=steps",
        "walk=steps&contact=bump",
        "walk=grid4",
        "walk=grid8&contact=bump",
    ] {
        let mut growth = start(&format!(
            "seed=1&particles=100&root=drawing&{rule}#drawing={both}"
        ));
        while growth.ended().is_none() {
            growth.walk(1);
            for [x, y] in growth.walkers() {
                assert!(
                    x.abs() + y.abs() >= f64::from(REACH) - 1e-3,
                    "{rule}: a walker at {x}, {y}"
                );
            }
        }
        let tree = growth.tree();
        assert_eq!(tree.count(), 100, "{rule}");
        assert!(
            (tree.roots()..tree.len())
                .all(|index| tree.parent(index).is_some_and(|parent| parent > 0)),
            "{rule}"
        );
    }
}

#[test]
fn walkers_find_the_gate() {
    for walk in ["brownian", "steps", "grid8"] {
        let (tree, ending) = grow_to_end(&format!(
            "seed=1&particles=50&walk={walk}&root=drawing#drawing={}",
            walled_garden(true)
        ));
        assert_eq!(ending, Ending::Count);
        assert!(mean(positions(&tree).map(|[_, y]| y)) < 0.0, "{walk}");
    }
}

#[test]
#[ignore = "deep"]
fn sealed_roots_and_empty_drawings_stall() {
    for drawing in [
        walled_garden(false),
        drawing(|_, _| Drawing::EMPTY),
        "none".to_owned(),
    ] {
        for walk in ["brownian", "grid8"] {
            let (tree, ending) = grow_to_end(&format!(
                "seed=1&walk={walk}&root=drawing#drawing={drawing}"
            ));
            assert_eq!((tree.count(), ending), (0, Ending::Stalled));
        }
    }
}

#[test]
fn walkers_started_anywhere_fill_only_the_garden_with_the_root() {
    let link = format!(
        "seed=1&preset=classic&cols=60&rows=60&particles=3000&root=drawing#drawing={}",
        walled_garden(false)
    );
    let (tree, ending) = grow_to_end(&link);
    assert_eq!(ending, Ending::Full);
    assert_eq!(tree.len() as i32, 2 * REACH * (REACH - 1) + 1);
}
