//! Walkers of `jumps=all` land on a tree where those of `jumps=on` do.
//!
//! `PROBES=100 cargo test --lib shortcuts -- --nocapture` sends a hundred times as many, and prints how
//! far apart the two are.

use std::f64::consts::PI;

use crate::grow::Probes;
use crate::{Drawing, Growth, Settings, Tree};

const SECTORS: usize = 6;

/// The shares of first touches in each sector around the tree's middle.
fn shares(settings: &Settings, tree: &Tree, walkers: u32) -> [f64; SECTORS] {
    let mut probes = Probes::under(settings);
    probes.aim(settings, tree.count(), walkers);
    while probes.advance(tree).unwrap() {}
    let (tally, bounds) = (probes.tally(), tree.bounds());
    assert_eq!(tally.total, walkers);
    let mut shares = [0.0; SECTORS];
    for (id, &touches) in tally.touches.iter().enumerate() {
        let [x, y] = [0, 1]
            .map(|axis| tree.position(id)[axis] - (bounds.min[axis] + bounds.max[axis]) / 2.0);
        let sector = ((y.atan2(x) / PI + 1.0) / 2.0 * SECTORS as f64) as usize % SECTORS;
        shares[sector] += f64::from(touches) / f64::from(walkers);
    }
    shares
}

fn assert_land_alike(rule: &str, walkers: u32) {
    let factor = std::env::var("PROBES").map_or(1, |factor| factor.parse().unwrap());
    let with =
        |jumps| Settings::from_link(&format!("seed=1&particles=250&{rule}&jumps={jumps}")).unwrap();
    assert!(with("all").takes_shortcuts(), "{rule}");
    let mut growth = Growth::new(&with("all"));
    growth.finish();
    // The faster kind gets more, since it is the slower that limits the test.
    let counts = [walkers * factor, 4 * walkers * factor];
    let [on, all] = [("on", counts[0]), ("all", counts[1])]
        .map(|(jumps, count)| shares(&with(jumps), growth.tree(), count));
    let errors = all.map(|share| {
        let variance =
            |count: u32| (share * (1.0 - share)).max(1.0 / f64::from(count)) / f64::from(count);
        (variance(counts[0]) + variance(counts[1])).sqrt()
    });
    let gaps: Vec<_> = on
        .iter()
        .zip(all)
        .map(|(on, all)| (all - on).abs())
        .zip(errors)
        .collect();
    let (gap, error) = *gaps
        .iter()
        .max_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)))
        .unwrap();
    println!("{gap:.4} ± {error:.4} for {rule:.70}");
    assert!(gap < 4.0 * error, "{rule}: {on:.3?} against {all:.3?}");
}

/// A slanting roof over the root, a straight wall beside it, and a cup that catches walkers.
fn walls() -> String {
    let is_wall = |x: i32, y: i32| {
        (-45..25).contains(&x) && (y + 38 - x / 2).abs() < 2
            || x == 42 && (-30..20).contains(&y)
            || y > 0 && (8.0..9.5).contains(&f64::from(x + 40).hypot(y.into()))
    };
    let cells =
        (0..121 * 131).map(|at| Drawing::WALL * u8::from(is_wall(at % 121 - 60, at / 121 - 65)));
    Drawing::new(121, 131, cells.collect()).unwrap().encode()
}

#[test]
#[ignore = "deep"]
fn in_unit_steps_under_forces() {
    assert_land_alike("walk=steps&wind=0.03", 600);
    assert_land_alike("walk=steps&wind=0.8&wind-angle=30&contact=bump", 1000);
    assert_land_alike("walk=steps&swirl=0.4", 500);
    assert_land_alike("walk=steps&bias=0.2&root=random&roots=3&radius=40", 4000);
    assert_land_alike("walk=steps&bias=0.9&wind=0.3&swirl=-0.2&spacing=2", 4000);
}

#[test]
#[ignore = "deep"]
fn on_a_lattice_under_forces() {
    assert_land_alike("walk=grid4&swirl=1", 500);
    assert_land_alike("walk=grid8&swirl=0.1&wind=0.05&contact=bump", 500);
    assert_land_alike("walk=grid4&bias=0.1", 4000);
    assert_land_alike("walk=grid8&bias=0.4&wind=0.1&wind-angle=20", 4000);
    assert_land_alike("walk=grid8&bias=1&contact=bump", 4000);
}

#[test]
fn in_wind_with_swirl() {
    assert_land_alike("wind=0.1&swirl=0.5", 6000);
    assert_land_alike("wind=0.02&swirl=-0.1&root=ring&radius=40", 6000);
}

#[test]
#[ignore = "deep"]
fn beside_walls() {
    for (rule, walkers) in [
        ("wind=0", 3000),
        ("wind=0.05", 600),
        ("wind=0.4&wind-angle=70", 600),
        ("walk=grid8&wind=0.1", 1500),
        ("walk=steps", 1000),
    ] {
        assert_land_alike(&format!("{rule}&drawing={}", walls()), walkers);
    }
}

#[test]
fn beside_a_border() {
    let boxed = "world=box&cols=150&rows=110&root=random&roots=2&launch=anywhere";
    for rule in [
        "edge=bounce&swirl=0.3",
        "edge=wrap&swirl=0.3",
        "edge=bounce&walk=grid4&swirl=0.2",
        "edge=wrap&walk=grid8&bias=0.02",
    ] {
        assert_land_alike(&format!("{boxed}&{rule}"), 1500);
    }
}

#[test]
fn where_wind_blows_them_away() {
    assert_land_alike("wind=0.5&wind-angle=200", 10_000);
    assert_land_alike("wind=0.02", 10_000);
    assert_land_alike("walk=grid8&wind=0.7&wind-angle=20", 5000);
    assert_land_alike("dimensions=3&wind=0.5", 3000);
    assert_land_alike("dimensions=3&root=floor&wind=0.3&wind-angle=30", 2000);
}
