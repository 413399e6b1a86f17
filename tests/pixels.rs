//! Each preset's picture is pinned. `tests/browser/pixels.spec.ts` checks the same digests.
//!
//! After a deliberate change to the looks, run this with `RECORD_PIXELS=1` and look at the pictures.

use brownian_tree::{Growth, PRESETS, Settings, render_rgba};
use serde_json::{Value, json};

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/pixels.json");

/// Small pictures are made of specks and large ones of shapes.
const SIZES: [[u32; 2]; 2] = [[200, 150], [1200, 1000]];

fn pin(preset: &str) -> Value {
    // A still always fills its picture, and so must the element.
    let link = format!("v=1&preset={preset}&seed=1&scale=auto");
    let settings = Settings::from_link(&link).unwrap();
    let mut growth = Growth::new(&settings);
    growth.finish();
    let pictures = SIZES.map(|[width, height]| {
        let rgba = render_rgba(&settings, growth.tree(), width, height).unwrap();
        json!({ "width": width, "height": height, "crc32": crc32fast::hash(&rgba) })
    });
    json!({ "link": link, "pictures": pictures })
}

#[test]
fn every_preset_draws_its_pinned_pixels() {
    let drawn: Vec<Value> = PRESETS.iter().map(|preset| pin(preset.name)).collect();
    if std::env::var_os("RECORD_PIXELS").is_some() {
        std::fs::write(
            FIXTURE,
            serde_json::to_string_pretty(&drawn).unwrap() + "\n",
        )
        .unwrap();
    }
    let pinned: Vec<Value> = serde_json::from_slice(&std::fs::read(FIXTURE).unwrap()).unwrap();
    assert_eq!(drawn.len(), pinned.len());
    for (drawn, pinned) in drawn.iter().zip(&pinned) {
        assert_eq!(drawn, pinned);
    }
}
