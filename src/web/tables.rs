//! The tables of keys, presets and palettes as JSON, and questions about links.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::editor::Accepted;
use super::{compose, read_link};
use crate::settings::palettes::{PALETTES, Palette, css_color};
use crate::settings::photo::Shown;
use crate::settings::{NAME_TYPE, PresetGroup, Section, Tag};
use crate::{Group, KEYS, Key, Kind, PRESETS};

#[wasm_bindgen(typescript_custom_section)]
const KEY_NAME: &str = NAME_TYPE;

fn json(value: impl Serialize) -> Result<String, JsValue> {
    js_sys::JSON::stringify(&serde_wasm_bindgen::to_value(&value)?).map(String::from)
}

/// @internal
#[derive(Serialize, Tsify)]
struct KeyInfo {
    #[tsify(type = "KeyName")]
    name: &'static str,
    default: &'static str,
    group: Group,
    help: &'static str,
    allowed: String,
    #[tsify(type = "'choice' | 'whole' | 'decimal' | 'text'")]
    kind: &'static str,
    /// The values that are words; a `text` key takes others too.
    words: &'static [&'static str],
    /// Given for numbers only.
    min: Option<f64>,
    max: Option<f64>,
    label: &'static str,
    section: Section,
    tags: &'static [Tag],
}

fn describe(key: &Key) -> KeyInfo {
    let (kind, words, range): (_, &[&str], _) = match key.kind {
        Kind::Choice(words) => ("choice", words, None),
        Kind::Whole { min, max } => ("whole", &[], Some((f64::from(min), f64::from(max)))),
        Kind::Decimal { min, max } => ("decimal", &[], Some((min, max))),
        Kind::Text { words, .. } => ("text", words, None),
    };
    let (min, max) = range.unzip();
    KeyInfo {
        name: key.name,
        default: key.default,
        group: key.group,
        help: key.help,
        allowed: key.allowed(),
        kind,
        words,
        min,
        max,
        label: key.label,
        section: key.section,
        tags: key.tags,
    }
}

/// JSON: `[{name, default, group, help, allowed, kind, words, min?, max?}]`, where `kind` is
/// `choice`, `whole`, `decimal` or `text`. Further fields serve our own page.
#[wasm_bindgen]
pub fn keys() -> Result<String, JsValue> {
    json(Vec::from_iter(KEYS.iter().map(describe)))
}

/// @internal
#[derive(Serialize, Tsify)]
struct PresetInfo {
    name: &'static str,
    help: &'static str,
    group: PresetGroup,
}

/// JSON: `[{name, help}]`. Further fields serve our own page.
#[wasm_bindgen]
pub fn presets() -> Result<String, JsValue> {
    json(Vec::from_iter(PRESETS.iter().map(|preset| PresetInfo {
        name: preset.name,
        help: preset.help,
        group: preset.group,
    })))
}

/// @internal
#[derive(Serialize, Tsify)]
struct PaletteInfo {
    name: &'static str,
    stops: Vec<String>,
    #[tsify(type = "string")]
    background: Option<String>,
}

/// JSON: `[{name, stops, background}]`, with colours as `#rrggbb`.
#[wasm_bindgen]
pub fn palettes() -> Result<String, JsValue> {
    json(Vec::from_iter(PALETTES.iter().map(|named| {
        let palette = Palette::Named(named);
        PaletteInfo {
            name: named.name,
            stops: palette.stops().into_iter().map(css_color).collect(),
            background: palette.home().map(css_color),
        }
    })))
}

/// @internal
#[derive(Serialize, Tsify)]
struct KeyState {
    #[tsify(type = "KeyName")]
    name: &'static str,
    value: String,
    applies: bool,
}

/// JSON: `[{name, value, applies}]`, for each key under the settings of `link`.
#[wasm_bindgen]
pub fn controls(link: &str) -> Result<String, JsValue> {
    let settings = read_link(link, None)?.settings;
    json(Vec::from_iter(KEYS.iter().map(|key| KeyState {
        name: key.name,
        value: key.value(&settings),
        applies: key.applies(&settings),
    })))
}

/// JSON: `{link, warnings}`, with the link in its canonical form.
#[wasm_bindgen]
pub fn read(link: &str) -> Result<String, JsValue> {
    let reading = read_link(link, None)?;
    json(Accepted {
        link: reading.settings.link(),
        warnings: reading.warnings,
    })
}

/// The canonical form of `link` with `overrides`: a key, its value, the next key, and so on.
#[wasm_bindgen]
pub fn canonical(link: &str, overrides: Option<Vec<String>>) -> Result<String, JsError> {
    Ok(read_link(link, overrides)?.settings.link())
}

/// `link` as it may be handed to others: with no more of its photo than Fit shows.
/// @internal
#[wasm_bindgen]
pub fn shareable(link: &str) -> Result<String, JsError> {
    let settings = read_link(link, None)?.settings;
    Ok(settings.redacted(Shown::by_fit(&settings).as_ref()).link())
}

/// `link` with one key set, and others moved as needed so that the combination works.
#[wasm_bindgen]
pub fn adjust(link: &str, key: &str, value: &str) -> Result<String, JsError> {
    let settings = read_link(link, None)?.settings;
    Ok(settings.adjusted_with(key, value, compose)?.link())
}

/// Whether `link` sets nothing, as one with only a site's tracking keys does.
/// @internal
#[wasm_bindgen(js_name = isBare)]
pub fn is_bare(link: &str) -> bool {
    !crate::settings::link::sets_a_key(link)
}

/// `after`, moved off what would give no tree since `before`, by keys other than `key`.
/// @internal
#[wasm_bindgen(js_name = avoidPitfalls)]
pub fn avoid_pitfalls(before: &str, after: &str, key: &str) -> Result<String, JsError> {
    let mut settings = read_link(after, None)?.settings;
    settings.avoid_pitfalls(&read_link(before, None)?.settings, key);
    Ok(settings.link())
}

/// Whether both links grow the same tree, though perhaps to different sizes.
#[wasm_bindgen(js_name = growsLike)]
pub fn grows_like(link: &str, other: &str) -> Result<bool, JsError> {
    Ok(read_link(link, None)?
        .settings
        .grows_like(&read_link(other, None)?.settings))
}
