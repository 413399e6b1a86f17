//! Links that sharing has mangled: the command makes of each just what the library does.

use brownian_tree::Settings;
use serde_json::Value;

use crate::support::{Folder, assert_fails, succeeded, text};

#[test]
fn each_gives_the_same_tree_or_says_why_not() {
    let folder = Folder::new();
    let cases: Vec<Value> = serde_json::from_str(include_str!("../fixtures/links.json")).unwrap();
    for input in cases.iter().map(|case| case["input"].as_str().unwrap()) {
        let output = folder.run(&[input, "--format", "json"]);
        match Settings::read(input, &[]) {
            Ok(reading) => {
                let warnings = reading.warnings.iter();
                let expected: String = warnings.map(|line| format!("warning: {line}\n")).collect();
                assert_eq!(text(&output.stderr), expected, "{input}");
                let summary: Value = serde_json::from_slice(&succeeded(output)).unwrap();
                assert_eq!(summary["link"], reading.settings.link(), "{input}");
            }
            Err(error) => assert_fails(output, 2, &[&error.to_string()]),
        }
    }
}
