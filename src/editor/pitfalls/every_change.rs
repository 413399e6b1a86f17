//! For every preset, each single change that the Grow panel offers starts a tree, or is explained.

use rayon::prelude::*;

use crate::settings::compose;
use crate::{Ending, Growth, KEYS, Key, Kind, PRESETS, Settings};

/// A tree of more particles than this has started.
const FEW: usize = 20;

/// Calls of `step`, each about two milliseconds of work, within which it must have.
const PATIENCE: usize = 1500;

/// Slow to start, for want of jumps. The page says so, and names the key.
const SLOW: (&str, &str, &str) = ("window", "jumps", "off");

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
        Kind::Decimal { .. } if key.name == "fill" => (0.0, 0.5, vec![0.1, 0.2]),
        Kind::Decimal { min, max } => (min, max, vec![now * 0.8, now * 1.2, 0.02]),
    };
    let [least, most] = settings.slider_range(key).unwrap_or([min, max]);
    let most = if matches!(key.kind, Kind::Whole { .. }) {
        most.floor()
    } else {
        most
    };
    let (min, max) = (least.clamp(min, now), most.clamp(now, max));
    let inside = near.into_iter().filter(|&near| min < near && near < max);
    let values = [min, max].into_iter().chain(inside);
    values.map(crate::settings::number::print).collect()
}

/// What is wrong with setting `key`, if anything.
fn fault(before: &Settings, key: &Key, value: &str) -> Option<String> {
    let after = match before.steered(key.name, value, compose) {
        Ok(after) => after,
        Err(why) => return Some(why.to_string()).filter(|why| !why.contains("is too small for")),
    };
    if !key.applies(&after) || Settings::from_link(&after.link()).is_err() {
        return Some(format!(
            "the control is gone or the link refused: {}",
            after.link()
        ));
    }
    let is_slow = SLOW == (before.preset.name, key.name, value);
    let mut growth = Growth::new(&after);
    for _ in 0..if is_slow { 1 } else { PATIENCE } {
        growth.step((FEW + 1 - growth.tree().count()) as u32);
    }
    let (count, ending) = (growth.tree().count(), growth.ended());
    // The page words each ending. Only a slider's end may ask for so little as to meet one at once.
    let is_end =
        !matches!(key.kind, Kind::Choice(_)) && offers(key, before)[..2].contains(&value.into());
    let is_explained = match ending {
        None => is_slow,
        Some(Ending::Stalled) => false,
        Some(_) => is_end,
    };
    (count <= FEW && !is_explained).then(|| format!("{count} particles, ended {ending:?}"))
}

fn faults_of(preset: &str) -> Vec<String> {
    let before = Settings::from_link(&format!("preset={preset}&seed=1")).unwrap();
    let is_offered =
        |key: &&Key| !key.is_view() && key.applies(&before) && !["v", "preset"].contains(&key.name);
    let mut faults = Vec::new();
    for key in KEYS.iter().filter(is_offered) {
        for value in offers(key, &before) {
            let found = fault(&before, key, &value);
            faults.extend(found.map(|fault| format!("{preset}, {}={value}: {fault}", key.name)));
        }
    }
    faults
}

#[test]
#[ignore = "deep"]
fn each_starts_a_tree_or_is_explained() {
    let faults: Vec<String> = PRESETS
        .par_iter()
        .flat_map(|preset| faults_of(preset.name))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
