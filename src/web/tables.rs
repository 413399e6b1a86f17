//! The tables of keys, presets and palettes as JSON, and questions about links.

use js_sys::{Array, JSON};
use wasm_bindgen::prelude::*;

use super::{compose, object, read_link};
use crate::settings::palettes::{PALETTES, Palette, css_color};
use crate::settings::photo::Shown;
use crate::settings::value::Value;
use crate::{Group, KEYS, Key, Kind, PRESETS};

fn list(items: impl Iterator<Item = impl Into<JsValue>>) -> JsValue {
    items.map(Into::into).collect::<Array>().into()
}

fn json(value: JsValue) -> Result<String, JsValue> {
    JSON::stringify(&value).map(String::from)
}

fn describe(key: &Key) -> JsValue {
    let group = match key.group {
        Group::Link => "link",
        Group::Growth => "growth",
        Group::Place => "place",
        Group::Forces => "forces",
        Group::View => "view",
    };
    let (kind, words, range): (_, &[&str], _) = match key.kind {
        Kind::Choice(words) => ("choice", words, None),
        Kind::Whole { min, max } => ("whole", &[], Some((f64::from(min), f64::from(max)))),
        Kind::Decimal { min, max } => ("decimal", &[], Some((min, max))),
        Kind::Text { words, .. } => ("text", words, None),
    };
    let (min, max) = range.unzip();
    object(&[
        ("name", key.name.into()),
        ("default", key.default.into()),
        ("group", group.into()),
        ("help", key.help.into()),
        ("allowed", key.allowed().into()),
        ("kind", kind.into()),
        ("words", list(words.iter().copied())),
        ("min", min.into()),
        ("max", max.into()),
    ])
}

/// JSON: `[{name, default, group, help, allowed, kind, words, min?, max?}]`, where `kind` is
/// `choice`, `whole`, `decimal` or `text`.
#[wasm_bindgen]
pub fn keys() -> Result<String, JsValue> {
    json(list(KEYS.iter().map(describe)))
}

/// JSON: `[{name, help}]`.
#[wasm_bindgen]
pub fn presets() -> Result<String, JsValue> {
    json(list(PRESETS.iter().map(|preset| {
        object(&[("name", preset.name.into()), ("help", preset.help.into())])
    })))
}

/// JSON: `[{name, stops, background}]`, with colours as `#rrggbb`.
#[wasm_bindgen]
pub fn palettes() -> Result<String, JsValue> {
    json(list(PALETTES.iter().map(|named| {
        let palette = Palette::Named(named);
        object(&[
            ("name", named.name.into()),
            ("stops", list(palette.stops().into_iter().map(css_color))),
            ("background", palette.home().map(css_color).into()),
        ])
    })))
}

/// JSON: `[{name, value, applies}]`, for each key under the settings of `link`. Each also has a
/// `range` for the studio's sliders, which is not promised.
#[wasm_bindgen]
pub fn controls(link: &str) -> Result<String, JsValue> {
    let settings = read_link(link, None)?.settings;
    json(list(KEYS.iter().map(|key| {
        object(&[
            ("name", key.name.into()),
            ("value", key.value(&settings).into()),
            ("applies", key.applies(&settings).into()),
            (
                "range",
                settings
                    .slider_range(key)
                    .map_or(JsValue::NULL, |range| list(range.into_iter())),
            ),
        ])
    })))
}

/// JSON: `{link, warnings}`, with the link in its canonical form.
#[wasm_bindgen]
pub fn read(link: &str) -> Result<String, JsValue> {
    let reading = read_link(link, None)?;
    let warnings = list(reading.warnings.into_iter());
    json(object(&[
        ("link", reading.settings.link().into()),
        ("warnings", warnings),
    ]))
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

/// The overrides that give the box of `link` and `overrides` this width over height.
/// @internal
#[wasm_bindgen]
pub fn stretch(link: &str, overrides: Vec<String>, aspect: f64) -> Result<Vec<String>, JsError> {
    let settings = read_link(link, Some(overrides))?.settings.stretched(aspect);
    let keys = ["cols", "rows", "feed"].into_iter().filter_map(Key::named);
    Ok(keys
        .flat_map(|key| [key.name.to_owned(), key.value(&settings)])
        .collect())
}

/// The seed of `link` with `overrides`, and whether it was drawn at random for want of one.
/// @internal
#[wasm_bindgen(js_name = seedOf, unchecked_return_type = "{ seed: string; isFresh: boolean }")]
pub fn seed_of(link: &str, overrides: Option<Vec<String>>) -> Result<JsValue, JsError> {
    let reading = read_link(link, overrides)?;
    Ok(object(&[
        ("seed", reading.settings.seed.print().into()),
        ("isFresh", reading.fresh_seed.into()),
    ]))
}

/// `link` with one key set, and others moved as needed so that the combination works.
#[wasm_bindgen]
pub fn adjust(link: &str, key: &str, value: &str) -> Result<String, JsError> {
    let settings = read_link(link, None)?.settings;
    Ok(settings.adjusted_with(key, value, compose)?.link())
}

/// As `adjust`, and it also steps aside from combinations that work but give no tree, such as more
/// particles than the world has room for.
/// @internal
#[wasm_bindgen]
pub fn steer(link: &str, key: &str, value: &str) -> Result<String, JsError> {
    let before = read_link(link, None)?.settings;
    Ok(before.steered(key, value, compose)?.link())
}

/// The stepping aside of `steer` alone, for a change of `key` that brought other keys along.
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
