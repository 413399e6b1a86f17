//! Each preset is grown once, and held to its pinned tree and its pinned pictures.
//! `tests/browser/pixels.spec.ts` checks the same digests.
//!
//! After a deliberate change to the looks, run this with `RECORD_PIXELS=1` and look at the pictures.

use brownian_tree::analysis::{box_fit, gyration_fit};
use brownian_tree::{PRESETS, Settings, Tree, render_rgba};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::measure::grow;
use crate::pinned::{link_of_preset, pins};

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/pixels.json");

/// Small pictures are made of specks and large ones of shapes.
const SIZES: [[u32; 2]; 2] = [[200, 150], [1200, 1000]];

fn pictures(link: &str, tree: &Tree) -> Value {
    // A still always fills its picture, and so must the element.
    let link = format!("{link}&scale=auto");
    let settings = Settings::from_link(&link).unwrap();
    let pictures = SIZES.map(|[width, height]| {
        let rgba = render_rgba(&settings, tree, width, height).unwrap();
        json!({ "width": width, "height": height, "crc32": crc32fast::hash(&rgba) })
    });
    json!({ "link": link, "pictures": pictures })
}

fn assert_dimensions_are_possible(link: &str, tree: &Tree) {
    let settings = Settings::from_link(link).unwrap();
    let by_boxes = box_fit(&settings, tree).expect(link);
    let possible = 1.0..=tree.dimensions() as f64;
    for fit in gyration_fit(&settings, tree).into_iter().chain([by_boxes]) {
        assert!(possible.contains(&fit.dimension), "{link}: {fit:?}");
    }
}

#[test]
fn each_has_its_pinned_tree_and_pixels_and_a_possible_dimension() {
    let fingerprints = pins();
    let check = |name: &str| {
        let link = link_of_preset(name);
        let tree = grow(&link);
        assert_eq!(tree.fingerprint(), fingerprints[&link], "{link}");
        assert_dimensions_are_possible(&link, &tree);
        pictures(&link, &tree)
    };
    let drawn: Vec<Value> = PRESETS.par_iter().map(|row| check(row.name)).collect();
    if std::env::var_os("RECORD_PIXELS").is_some() {
        let text = serde_json::to_string_pretty(&drawn).unwrap() + "\n";
        std::fs::write(FIXTURE, text).unwrap();
    }
    let pinned: Vec<Value> = serde_json::from_slice(&std::fs::read(FIXTURE).unwrap()).unwrap();
    assert_eq!(drawn.len(), pinned.len());
    for (drawn, pinned) in drawn.iter().zip(&pinned) {
        assert_eq!(drawn, pinned);
    }
}
