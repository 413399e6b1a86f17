//! `feed`: walkers that start in a disc.

use brownian_tree::{Ending, Growth, Key, Settings, Tree};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::measure::*;

/// Every engine and walk, with the world's centre on each.
const RULES: [(&str, i32); 9] = [
    ("", 0),
    ("spacing=2.5", 0),
    ("stickiness=0.4&wind=0.02", 0),
    ("symmetry=5&mirror=on", 0),
    ("walk=steps", 0),
    ("walk=grid4", 0),
    (
        "walk=grid8&contact=bump&jumps=off&world=box&cols=90&rows=90&launch=anywhere",
        45,
    ),
    ("world=box&cols=120&rows=120&launch=anywhere&edge=wrap", 60),
    ("world=disc&radius=70&launch=rim&swirl=0.2", 0),
];

fn feed_of(entries: &[[i32; 4]]) -> String {
    let texts: Vec<String> = entries
        .iter()
        .map(|entry| entry.map(|n| n.to_string()).join(","))
        .collect();
    texts.join("_")
}

fn settings(link: &str) -> Settings {
    Settings::from_link(link).unwrap()
}

fn grow_until(growth: &mut Growth, count: usize) {
    while growth.tree().count() < count && growth.ended().is_none() {
        growth.step((count - growth.tree().count()) as u32);
    }
}

#[test]
fn has_the_figures_of_a_plain_walk_on_circles() {
    let theirs = [(26.062, 4.2), (0.22089, 0.011), (0.59792, 0.015)];
    for rule in ["", IN_A_WIDE_DISC] {
        let link = format!("feed=0,60,0,10&particles=500&{rule}");
        assert_figures(figures(&link, 800, SHAPE), theirs, 400, &link);
    }
}

#[test]
fn every_walk_reaches_for_the_disc_and_follows_it() {
    for (rule, center) in RULES {
        let [first, second] = [[center + 25, center], [center + 25, center - 25]];
        let feed = feed_of(&[[0, first[0], first[1], 5], [400, second[0], second[1], 5]]);
        let tree = grow(&format!(
            "seed=1&{rule}&particles={}&feed={feed}",
            if rule.contains("mirror") { 3000 } else { 800 }
        ));
        let gap = positions(&tree)
            .map(|at| distance(at, second.map(f64::from)))
            .fold(f64::MAX, f64::min);
        assert!(gap < 5.0, "{rule}: {gap}");
    }
}

#[test]
fn a_disc_of_no_use_leaves_growth_to_the_ordinary_launch() {
    let plain = grow("seed=1&particles=300").fingerprint();
    for feed in ["0,9,9,0", "0,0,0,0.9"] {
        assert_eq!(
            grow(&format!("seed=1&particles=300&feed={feed}")).fingerprint(),
            plain
        );
    }
    for link in [
        "feed=0,3,0,2",
        "walk=grid4&feed=0,3,0,2",
        "preset=classic&feed=0,-50,-50,9",
        "wind=0.5&feed=0,0,400,5",
    ] {
        assert_eq!(
            grow_to_end(&format!("seed=1&particles=100&{link}")).1,
            Ending::Count,
            "{link}"
        );
    }
}

/// Entries around the origin, whose FROM is the rise since the one before.
fn strokes() -> impl Strategy<Value = Vec<[i32; 4]>> {
    let entry = (1..60, -30..30, -30..30, select(&[0, 1, 4, 9][..]));
    prop::collection::vec(entry.prop_map(Into::into), 1..7)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 120,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Painting adds each entry to a tree that is growing; the link has them all from the start.
    #[test]
    fn adding_an_entry_never_changes_earlier_particles(
        (rule, center) in select(&RULES[..]), strokes in strokes(), seed: u32, moves in 0..40_u32,
    ) {
        let link = |entries: &[[i32; 4]]| format!("seed={seed}&{rule}&particles=400&feed={}", feed_of(entries));
        let particles = |tree: &Tree, count: usize| -> Vec<_> {
            (0..tree.len().min(tree.roots() + count)).map(|at| (tree.position(at), tree.parent(at))).collect()
        };
        let (mut entries, mut before) = (Vec::new(), grow(&link(&[])));
        let mut painted = start(&link(&[]));
        for [rise, x, y, radius] in strokes {
            grow_until(&mut painted, entries.last().map_or(0, |&[from, ..]: &[i32; 4]| from as usize));
            // This leaves a walker on its way.
            painted.walk(moves);
            let from = painted.tree().count() as i32 + rise;
            if entries.last().is_some_and(|&[last, ..]| last >= from) {
                break;
            }
            entries.push([from, center + x, center + y, radius]);
            prop_assert!(painted.adopt(&settings(&link(&entries))));
            let after = grow(&link(&entries));
            prop_assert_eq!(particles(&before, from as usize), particles(&after, from as usize));
            before = after;
        }
        painted.finish();
        prop_assert_eq!(painted.tree().fingerprint(), before.fingerprint());
    }

    #[test]
    fn a_packed_list_reads_back_the_same(strokes in prop::collection::vec(strokes(), 5..9), scale in 1..900) {
        let mut entries = strokes.concat();
        let mut from = 0;
        for entry in &mut entries {
            from += entry[0] * scale;
            *entry = [from, entry[1] * scale, entry[2], entry[3]];
        }
        let plain = settings(&format!("seed=1&feed={}", feed_of(&entries)));
        prop_assert!(plain.link().contains("feed=p"));
        prop_assert_eq!(settings(&plain.link()), plain);
    }
}

#[test]
fn a_growing_tree_refuses_a_feed_that_would_have_changed_it() {
    let mut growth = start("seed=1&feed=0,20,0,5");
    grow_until(&mut growth, 50);
    for feed in ["none", "0,21,0,5", "0,20,0,5_50,9,9,5"] {
        assert!(
            !growth.adopt(&settings(&format!("seed=1&feed={feed}"))),
            "{feed}"
        );
    }
    assert!(growth.adopt(&settings("seed=1&feed=0,20,0,5_51,9,9,5")));
}

#[test]
fn a_stroke_packs_into_four_characters_an_entry() {
    let entry = |at: i32| {
        let angle = f64::from(at) / 9.0;
        let [x, y] = [angle.sin(), (1.3 * angle).cos()].map(|side| 8 * (30.0 * side) as i32);
        [8 * (20 * at + at % 3), x, y, 16]
    };
    let entries: Vec<_> = (0..500).map(entry).collect();
    let packed = Key::named("feed")
        .unwrap()
        .value(&settings(&format!("feed={}", feed_of(&entries))));
    assert!(packed.len() < 2000, "{}", packed.len());
    for cut in 1..40 {
        let error =
            Settings::from_link(&format!("feed={}", &packed[..packed.len() - cut])).unwrap_err();
        assert!(error.to_string().contains("cut short"), "{error}");
    }
}

#[test]
fn a_bad_entry_is_refused_by_its_place() {
    let too_many: Vec<_> = (0..=20_000).map(|from| [from, 0, 0, 1]).collect();
    for (feed, words) in [
        ("0,1,2", "entry 1: it must be the four numbers"),
        ("0,1,2,3_5,1,x,3", "entry 2: it must be the four numbers"),
        ("0,1,2,3_5,1,2,3_5,0,0,0", "entry 3: FROM must be greater"),
        ("0.5,1,2,3", "entry 1: FROM must be a whole number"),
        ("0,1,2,3_9,1e6,0,1", "entry 2: X and Y"),
        ("0,1,2,-3", "entry 1: RADIUS"),
        (&feed_of(&too_many), "limit of 20000 entries"),
        ("0,1,2,3&preset=swarm", "walkers=all and feed="),
    ] {
        let error = Settings::from_link(&format!("feed={feed}")).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}
