//! For every preset, each single change that the Grow panel offers starts a tree, or is explained.

use crate::settings::compose;
use crate::{Growth, KEYS, Key, Kind, PRESETS, Settings};

/// A tree of more particles than this has started.
const FEW: usize = 30;

/// Calls of `step`, each about two milliseconds of work, after which a start counts as slow.
const PATIENCE: usize = 1500;

/// Every choice; or a slider's ends, its steps to either side, and a light touch.
fn offers(key: &Key, settings: &Settings) -> Vec<String> {
    let now: f64 = key.value(settings).parse().unwrap_or_default();
    let (min, max, near) = match key.kind {
        Kind::Choice(words) => return words.iter().map(|&word| word.to_owned()).collect(),
        Kind::Text { .. } => return Vec::new(),
        Kind::Whole { min, max } => {
            let near = vec![(now * 0.8).floor(), (now * 1.2).ceil()];
            (min.into(), max.into(), near)
        }
        Kind::Decimal { min, max } => (min, max, vec![now * 0.8, now * 1.2, 0.02]),
    };
    let inside = near.into_iter().filter(|&near| min < near && near < max);
    let values = [min, max].into_iter().chain(inside);
    values.map(crate::settings::number::print).collect()
}

/// With nothing drawn yet, the panel brings a preset's word along with `root=drawing`.
fn changed(before: &Settings, key: &str, value: &str) -> Option<Settings> {
    if (key, value) != ("root", "drawing") || before.drawing().is_some() {
        return before.steered(key, value, compose).ok();
    }
    let lender = if before.is_solid() { "wild" } else { "word" };
    let word = Key::named("drawing")?.value(&before.adjusted("preset", lender).unwrap());
    let rooted = before.adjusted(key, value).unwrap();
    let mut after = rooted.adjusted("drawing", &word).unwrap();
    after.avoid_pitfalls(before, key);
    Some(after)
}

#[test]
fn each_starts_a_tree_or_is_explained() {
    let mut faults = Vec::new();
    for preset in PRESETS {
        let before = Settings::from_link(&format!("preset={}&seed=1", preset.name)).unwrap();
        let is_offered = |key: &&Key| {
            !key.is_view() && key.applies(&before) && !["v", "preset"].contains(&key.name)
        };
        for key in KEYS.iter().filter(is_offered) {
            for value in offers(key, &before) {
                let Some(after) = changed(&before, key.name, &value) else {
                    continue;
                };
                let t = std::time::Instant::now();
                let mut growth = Growth::new(&after);
                let mut n = 0;
                while n < PATIENCE && growth.tree().count() <= FEW && growth.ended().is_none() {
                    n += 1;
                    growth.step((FEW + 1 - growth.tree().count()) as u32);
                }
                if n > 150 || !key.applies(&after) || Settings::from_link(&after.link()).is_err() {
                    faults.push(format!(
                        "{} {}={value} {} {:?} {} {}",
                        preset.name,
                        key.name,
                        growth.tree().count(),
                        growth.ended(),
                        t.elapsed().as_millis(),
                        n
                    ));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
