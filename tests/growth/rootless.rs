//! `root=none`: trees that grow in from a sticky border.

use brownian_tree::{Ending, Growth, PRESETS, Settings, analysis};

use crate::measure::*;

const ROOTLESS: &str = "seed=1&root=none&world=box&launch=anywhere&edge=stick&cols=101&rows=101";

#[test]
fn every_branch_starts_on_the_border() {
    for rule in [
        "",
        "walk=steps",
        "walk=grid8&contact=bump",
        "walk=grid4&walkers=all",
        "symmetry=4",
        "facets=6&hits=3",
    ] {
        let (tree, ending) = grow_to_end(&format!("{ROOTLESS}&particles=600&{rule}"));
        assert_eq!(
            (tree.roots(), tree.len(), ending),
            (0, 600, Ending::Count),
            "{rule}"
        );
        for foot in (0..tree.len()).filter(|&index| tree.parent(index).is_none()) {
            let [x, y] = tree.position(foot).map(|at| (at - 50.0).abs());
            assert!(x.max(y) > 49.99, "{rule}");
        }
    }
}

#[test]
fn what_gives_no_tree_is_refused_by_name() {
    let sticky = "world=box&edge=stick";
    for (link, at_odds) in [
        (String::new(), "edge=respawn"),
        ("dimensions=3".to_owned(), "dimensions=3"),
        (format!("{sticky}&launch=rim"), "launch=rim"),
        (format!("{sticky}&launch=top"), "launch=top"),
        (
            format!("{sticky}&launch=anywhere&walk=steps&bias=0.5"),
            "bias=0.5",
        ),
    ] {
        let error = Settings::from_link(&format!("root=none&{link}"))
            .unwrap_err()
            .to_string();
        let (keys, _) = error.split_once(':').unwrap();
        assert!(
            keys.contains("root=none") && keys.contains(at_odds),
            "{error}"
        );
    }
}

#[test]
fn every_preset_can_be_adjusted_to_it() {
    for preset in PRESETS {
        let before = Settings::from_link(&format!("preset={}&seed=1", preset.name)).unwrap();
        let after = before.adjusted("root", "none").unwrap();
        let mut growth = Growth::new(&after.adjusted("particles", "200").unwrap());
        assert_eq!(growth.finish(), Ending::Count, "{}", preset.name);
    }
}

#[test]
fn gyration_is_about_the_centre_and_gives_no_dimension() {
    let tree = grow(&format!("{ROOTLESS}&particles=600"));
    assert!((45.0..60.0).contains(&analysis::gyration(&tree)));
    assert_eq!(analysis::dimension(&tree), None);
}

#[test]
#[ignore = "deep"]
fn window_frosts_every_edge_and_leaves_the_middle_clear_in_any_shape() {
    for (seed, aspect) in [6.0, 3.0, 4.0 / 3.0, 0.5]
        .into_iter()
        .cycle()
        .take(8)
        .enumerate()
    {
        let [cols, rows] = [aspect, 1.0 / aspect].map(|ratio: f64| (600.0 * ratio.sqrt()).round());
        let link = format!("preset=window&seed={seed}&cols={cols}&rows={rows}");
        let (tree, ending) = grow_to_end(&link);
        assert_eq!(ending, Ending::Count, "{link}");
        // How far frost has come from each edge, as a share of the shorter side.
        let mut reaches = [0.0_f64; 4];
        for [x, y] in positions(&tree) {
            let depths = [x, y, cols - 1.0 - x, rows - 1.0 - y];
            let edge = (0..4)
                .min_by(|&a, &b| depths[a].total_cmp(&depths[b]))
                .unwrap();
            reaches[edge] = reaches[edge].max(depths[edge] / cols.min(rows));
        }
        let is_fair = |reach: &f64| (0.08..1.0 / 3.0).contains(reach);
        assert!(reaches.iter().all(is_fair), "{link}: {reaches:?}");
    }
}
