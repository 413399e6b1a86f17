//! Version 1 grows these trees for good.
//!
//! Never change a recorded fingerprint: people have stored these links. A change that alters one
//! needs a new `v`, as the comment on `Version` explains. Only add to the list.

use std::collections::BTreeMap;

use brownian_tree::{KEYS, Kind, PRESETS, Settings};
use serde_json::Value;

use crate::measure::grow;

/// Each link's fingerprint.
pub fn pins() -> BTreeMap<String, String> {
    let pins: Vec<Value> = serde_json::from_str(include_str!("../fixtures/pinned.json")).unwrap();
    let text = |pin: &Value, field: &str| pin[field].as_str().unwrap().to_owned();
    pins.iter()
        .map(|pin| (text(pin, "link"), text(pin, "fingerprint")))
        .collect()
}

pub fn link_of_preset(name: &str) -> String {
    format!("v=1&preset={name}&seed=1")
}

/// `presets.rs` grows the presets.
#[test]
fn pinned_links_grow_their_trees() {
    let mut pins = pins();
    for preset in PRESETS {
        pins.remove(&link_of_preset(preset.name));
    }
    for (link, fingerprint) in pins {
        assert_eq!(grow(&link).fingerprint(), fingerprint, "{link}");
    }
}

#[test]
fn a_link_without_a_version_means_version_1() {
    for link in pins().into_keys() {
        let bare = link.strip_prefix("v=1&").unwrap();
        assert_eq!(
            Settings::from_link(bare).unwrap(),
            Settings::from_link(&link).unwrap()
        );
    }
}

#[test]
fn every_preset_and_every_value_of_every_growth_key_is_pinned() {
    let pinned: Vec<Settings> = pins()
        .keys()
        .map(|link| Settings::from_link(link).unwrap())
        .collect();
    for key in KEYS.iter().filter(|key| !key.is_view()) {
        let in_effect = pinned.iter().filter(|settings| key.applies(settings));
        let values: Vec<String> = in_effect.map(|settings| key.value(settings)).collect();
        match key.kind {
            Kind::Choice(words) => {
                for word in words {
                    assert!(values.contains(&word.to_string()), "{}={word}", key.name);
                }
            }
            _ => assert!(
                values.iter().any(|value| value != key.default),
                "{}",
                key.name
            ),
        }
    }
}
