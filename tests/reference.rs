//! docs/settings.md is made from the table of keys. `UPDATE_DOCS=1 cargo test --test reference`
//! writes it afresh.

use std::fmt::Write;

use brownian_tree::{Group, KEYS, PRESETS, Preset};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/settings.md");

const INTRODUCTION: &str = "# Settings

<!-- Made by tests/reference.rs from src/settings/keys.rs and presets.rs. Edit those. -->

The same keys serve in a [link](links.md), as attributes of the [element](embedding.md) and as
`--key value` flags of the [command](command.md). A key overrides the preset wherever it stands.
Lengths are in particle diameters. [Rules](rules.md) defines each value exactly.
";

const PRESETS_INTRODUCTION: &str = "
## Presets

A preset is only [a list of settings](../src/settings/presets.rs), so it mixes with any key: `preset=coral&palette=ice`.

| Picture | Preset | What it grows |
|---|---|---|
";

fn reference() -> String {
    let mut page = INTRODUCTION.to_owned();
    for (group, title) in [
        (Group::Link, "The link"),
        (Group::Growth, "Walkers"),
        (Group::Place, "World and roots"),
        (Group::Forces, "Forces"),
        (
            Group::View,
            "View\n\nThese never change the particles or restart growth. See [Looks](looks.md).",
        ),
    ] {
        write!(
            page,
            "\n## {title}\n\n| Key | Default | Values | Meaning |\n|---|---|---|---|\n"
        )
        .unwrap();
        for key in KEYS.iter().filter(|key| key.group == group) {
            let default = if key.name == "seed" {
                "random".to_owned()
            } else if key.default.is_empty() {
                "none".to_owned()
            } else {
                format!("`{}`", key.default)
            };
            let values = match key.name {
                "preset" => "one of [those below](#presets)".to_owned(),
                _ => key.allowed(),
            };
            let (name, help) = (key.name, key.help);
            writeln!(page, "| `{name}` | {default} | {values} | {help} |").unwrap();
        }
    }
    page += PRESETS_INTRODUCTION;
    for Preset { name, help, .. } in PRESETS {
        let picture = format!(r#"<img src="images/{name}.png" width="120" alt="">"#);
        writeln!(page, "| {picture} | `{name}` | {help} |").unwrap();
    }
    page
}

#[test]
fn the_settings_reference_matches_the_table() {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(PATH, reference()).unwrap();
    }
    let written = std::fs::read_to_string(PATH).unwrap().replace("\r\n", "\n");
    assert!(
        written == reference(),
        "run UPDATE_DOCS=1 cargo test --test reference"
    );
}
