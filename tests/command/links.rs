//! Links that sharing has mangled: the command makes of each just what the library does.

use brownian_tree::{PRESETS, Settings};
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

#[test]
fn a_link_is_found_among_notes_and_in_shortcuts() {
    let folder = Folder::new();
    let link = "https://example.org/#v=1&particles=30&seed=7";
    let expected = folder.summary(&[link]);
    for saved in [
        format!("{link}\n\nThanks\n"),
        format!("My tree\n{link}"),
        format!("Trees\r\n=====\r\n\r\nFrom https://example.com\r\n\r\n{link}\r\n\r\nP = NP"),
        "Hi,\n\nhttps://example.org/#v=1&parti\ncles=30&se\ned=7\n\nthanks".to_owned(),
        "particles=30\n\n&seed=7".to_owned(),
        format!(
            "[DEFAULT]\r\nBASEURL={link}\r\n[InternetShortcut]\r\nURL={link}\r\nIconIndex=0\r\n"
        ),
        format!(
            "<?xml?><plist><key>URL</key>\n<string>{}</string></plist>",
            link.replace('&', "&amp;")
        ),
    ] {
        folder.write("link.txt", &saved);
        assert_eq!(folder.summary(&["link.txt"]), expected, "{saved}");
    }
    for (saved, cause) in [
        (
            "Notes\n\nRead https://example.org/ first".to_owned(),
            "holds no link",
        ),
        (
            format!("{link}\n\nhttps://example.org/#preset=fern"),
            "several links",
        ),
    ] {
        folder.write("link.txt", saved);
        assert_fails(folder.run(&["link.txt"]), 2, &[cause]);
    }
}

#[test]
fn a_packed_value_goes_on_after_a_blank_line() {
    let folder = Folder::new();
    for name in ["word", "vine", "heart", "engraving"] {
        let preset = PRESETS.iter().find(|preset| preset.name == name).unwrap();
        let link = format!("seed=1&at=9&{}", preset.settings.trim());
        let (start, end) = link.split_at(link.len() - 20);
        folder.write("link.txt", format!("{start}\n\n{end}\n"));
        assert_eq!(folder.summary(&["link.txt"]), folder.summary(&[&link]));
    }
}
