//! Links that sharing has mangled, given to the command.

use brownian_tree::Settings;
use serde_json::Value;

use crate::support::{Folder, assert_fails, succeeded, text};

fn words(list: &Value) -> Vec<&str> {
    list.as_array()
        .into_iter()
        .flatten()
        .map(|word| word.as_str().unwrap())
        .collect()
}

#[test]
fn each_gives_the_same_tree_or_says_why_not() {
    let folder = Folder::new();
    let cases: Vec<Value> = serde_json::from_str(include_str!("../fixtures/links.json")).unwrap();
    for case in cases {
        let input = case["input"].as_str().unwrap();
        let output = folder.run(&[input, "--format", "json"]);
        if let Some(clean) = case["same"].as_str() {
            let (warnings, expected) = (text(&output.stderr), words(&case["warns"]));
            assert_eq!(
                warnings.is_empty(),
                expected.is_empty(),
                "{input}: {warnings}"
            );
            assert!(
                expected.iter().all(|word| warnings.contains(word)),
                "{input}: {warnings}"
            );
            let summary: Value = serde_json::from_slice(&succeeded(output)).unwrap();
            assert_eq!(
                summary["link"],
                Settings::from_link(clean).unwrap().link(),
                "{input}"
            );
        } else if let Some(other) = case["differs"].as_str() {
            let fingerprint = |link| folder.summary(&[link])["fingerprint"].clone();
            assert_ne!(fingerprint(input), fingerprint(other));
        } else {
            assert_fails(output, 2, &words(&case["refused"]));
        }
    }
}
