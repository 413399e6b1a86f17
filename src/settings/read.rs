//! From keys and values to `Settings`: the defaults, then the preset, then the rest.

use super::error::excerpt;
use super::link::{Pairs, pairs_in};
use super::presets::{PRESETS, Preset};
use super::seed::Seed;
use super::text::{visible, word};
use super::{KEYS, Key, Settings, SettingsError, Tag, conflicts};

/// More than this many warnings would hide the tree.
const MAX_WARNINGS: usize = 8;

/// No packed picture is shorter than this.
const LEAST_PACKED: usize = 20;

/// Sites add such words to addresses, and earlier releases passed over them. So in a link, a bad
/// value of these keys must not cost it its tree. Where passing over a value would change the whole
/// picture, that holds only for one that was plainly never meant for the key.
fn may_belong_to_a_site(key: &str, value: &str) -> bool {
    match key {
        "view" | "at" | "scenery" | "trail" | "field" | "sea" | "finish" | "words" => true,
        "fill" | "flow" => value.starts_with(char::is_alphabetic),
        "shape" | "photo" => value.len() < LEAST_PACKED || value.contains(['.', '/']),
        _ => false,
    }
}

/// Brings text to Unicode's composed form (NFC), so that a seed is the same however it was typed.
pub(crate) type Compose = fn(&str) -> String;

/// Settings, with what was odd about the link that they came from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The settings.
    pub settings: Settings,
    /// Messages about unknown keys and repairs, for the user.
    pub warnings: Vec<String>,
    /// Whether the seed was chosen at random, since none was given.
    pub fresh_seed: bool,
}

impl Settings {
    /// [`Settings::read`], with a browser's Unicode tables in place of our own.
    pub(crate) fn read_with(
        link: &str,
        overrides: &[(&str, &str)],
        compose: Compose,
    ) -> Result<Reading, SettingsError> {
        let Pairs {
            pairs,
            mut warnings,
        } = Pairs::read(link)?;
        let mut given = Vec::new();
        for (name, value, overrides) in in_order(&pairs, overrides) {
            let Some(key) = Key::named(name) else {
                if warnings.len() < MAX_WARNINGS {
                    warnings.push(unknown(name));
                }
                continue;
            };
            if !overrides && may_belong_to_a_site(key.name, value) {
                let mut scratch = Self::of_preset(&PRESETS[0]);
                let is_repeated = given
                    .iter()
                    .any(|(seen, text): &(&Key, String)| seen.name == key.name && text != value);
                let fault = match key.set(&mut scratch, value) {
                    Err(error) => Some(error.to_string()),
                    Ok(()) => is_repeated.then(|| format!("{} is given twice", key.name)),
                };
                if let Some(fault) = fault {
                    warnings.extend(
                        (warnings.len() < MAX_WARNINGS).then(|| format!("{fault}; it was ignored")),
                    );
                    continue;
                }
            }
            if overrides {
                given.retain(|(earlier, _): &(&Key, _)| earlier.name != key.name);
            }
            given.push((key, cleaned(key, value, compose)));
        }

        let mut settings = Self::of_preset(&PRESETS[0]);
        // The table's order puts the version before all else, and the preset before what overrides it.
        for key in KEYS {
            let mut values = given.iter().filter(|(given, _)| given.name == key.name);
            let Some((_, first)) = values.next() else {
                continue;
            };
            key.set(&mut settings, first)?;
            let meant = key.value(&settings);
            for (_, again) in values.filter(|(_, again)| again != first) {
                key.set(&mut settings, again)?;
                if key.value(&settings) != meant {
                    let (name, first, again) = (key.name, excerpt(first), excerpt(again));
                    return Err(SettingsError(format!(
                        "{name} is ambiguous: it is given twice, as {first} and as {again}"
                    )));
                }
            }
            if key.name == "preset" {
                settings = Settings {
                    version: settings.version,
                    ..Self::of_preset(settings.preset)
                };
            }
        }
        conflicts::check(&settings)?;
        // A link with a version was written by us, and its `particles` is meant even if it is the default.
        let is_named = |name| given.iter().any(|(key, _)| key.name == name);
        if !is_named("v") && !is_named("particles") {
            settings.make_room_to_fill();
        }
        Ok(Reading {
            fresh_seed: settings.seed == Seed::Fresh,
            settings: settings.seeded()?,
            warnings,
        })
    }

    /// The keys that `link` and then `overrides` name, with their values in canonical form.
    /// A bad value stays as it is, unless reading passes over it.
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    pub(crate) fn given_in(
        link: &str,
        overrides: &[(&str, &str)],
    ) -> Result<Vec<(&'static str, String)>, SettingsError> {
        let mut scratch = Self::of_preset(&PRESETS[0]);
        let canonical = |(name, value, overrides): (&str, &str, bool)| {
            let key = Key::named(name)?;
            match key.set(&mut scratch, value) {
                Ok(()) => Some((key.name, key.value(&scratch))),
                Err(_) if !overrides && may_belong_to_a_site(key.name, value) => None,
                Err(_) => Some((key.name, value.to_owned())),
            }
        };
        let pairs = Pairs::read(link)?.pairs;
        Ok(in_order(&pairs, overrides).filter_map(canonical).collect())
    }

    /// Sets one key, and moves others as needed so that the combination works.
    /// Setting `preset` keeps nothing but the seed.
    pub(crate) fn adjusted_with(
        &self,
        name: &str,
        value: &str,
        compose: Compose,
    ) -> Result<Self, SettingsError> {
        let key = Key::named(name).ok_or_else(|| SettingsError(unknown(name)))?;
        let mut settings = self.clone();
        key.set(&mut settings, &cleaned(key, value, compose))?;
        if key.name == "preset" {
            settings = Settings {
                seed: settings.seed,
                ..Self::of_preset(settings.preset)
            };
        }
        if key.name == "scale" {
            settings.view = None;
        }
        conflicts::resolve(&mut settings, key.name)?;
        settings.seeded()
    }

    /// With all these keys set, and no others. Fails if that combination does not work.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn with(
        &self,
        changes: &[(&str, impl AsRef<str>)],
        compose: Compose,
    ) -> Result<Self, SettingsError> {
        let mut settings = self.clone();
        for (name, value) in changes {
            let key = Key::named(name).ok_or_else(|| SettingsError(unknown(name)))?;
            key.set(&mut settings, &cleaned(key, value.as_ref(), compose))?;
        }
        conflicts::check(&settings)?;
        settings.seeded()
    }

    pub(crate) fn of_preset(preset: &'static Preset) -> Self {
        let settings = Self::defaults().and_then(|defaults| {
            let mut settings = Settings { preset, ..defaults };
            settings.apply(preset.settings).map(|()| settings)
        });
        settings.expect("defaults and presets are valid")
    }

    /// Applies a query of our own, which needs no repair.
    pub(crate) fn apply(&mut self, query: &str) -> Option<()> {
        pairs_in(query).try_for_each(|(name, value)| Key::named(name)?.set(self, value).ok())
    }

    fn seeded(mut self) -> Result<Self, SettingsError> {
        if self.seed == Seed::Fresh {
            self.seed = Seed::random().ok_or_else(|| {
                SettingsError(
                    "seed must be given: this system has no source of randomness".to_owned(),
                )
            })?;
        }
        Ok(self)
    }
}

/// Each name and value of a link and then of its overrides, and whether it is an override.
fn in_order<'a>(
    pairs: &'a [(String, String)],
    overrides: &'a [(&'a str, &'a str)],
) -> impl Iterator<Item = (&'a str, &'a str, bool)> {
    let from_link = (pairs.iter()).map(|(name, value)| (name.as_str(), value.as_str(), false));
    from_link.chain(overrides.iter().map(|&(name, value)| (name, value, true)))
}

fn cleaned(key: &Key, value: &str, compose: Compose) -> String {
    match key.is(Tag::FreeText) {
        true => compose(&visible(value)),
        false => value.to_owned(),
    }
}

fn unknown(name: &str) -> String {
    let shown = excerpt(name);
    let name = word(&shown);
    let distance = |key: &&Key| strsim::osa_distance(key.name, &name);
    let nearest = KEYS.iter().min_by_key(distance);
    let hint = match nearest.filter(|key| distance(key) <= name.len().div_ceil(4)) {
        _ if PRESETS.iter().any(|preset| preset.name == name) => {
            format!("; did you mean preset={name}?")
        }
        Some(key) => format!("; did you mean {}?", key.name),
        None => String::new(),
    };
    format!("{shown} is an unknown key and was ignored{hint}")
}
