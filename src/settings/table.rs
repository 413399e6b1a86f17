//! A row of the table of keys, and the macro that makes `Settings` from the rows.

use super::error::Problem;
use super::text::word;
use super::value::Kind;
use super::{KEYS, Settings, SettingsError};

/// What a key is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub enum Group {
    /// The version, preset and seed.
    Link,
    /// How walkers move and freeze.
    Growth,
    /// The world and its roots.
    Place,
    /// What pushes walkers or repeats particles.
    Forces,
    /// How the tree is shown. These keys never change its particles.
    View,
}

/// Where the page puts a key's control.
/// @internal
#[derive(Clone, Copy, Debug)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub(crate) enum Section {
    /// The head of the Grow panel.
    Tree,
    Walkers,
    Forces,
    World,
    /// The head of the Look panel.
    Style,
    Scene,
    Watching,
    /// It has a whole panel, or is set on the picture.
    Elsewhere,
}

/// What else there is to say of a key.
/// @internal
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub(crate) enum Tag {
    /// Its control shows by default. Others are folded away until a tree sets them.
    Usual,
    /// Its control comes first in its section.
    First,
    /// Its label and its control say enough, so the page shows no help.
    Obvious,
    /// The page sets it by itself, so a value says nothing of what the reader cares for.
    Automatic,
    /// It is part of the look, which a new painting or word takes over from the tree before.
    Look,
    /// It moves the camera or the timeline, and changes nothing in what they show.
    Camera,
    /// Three dimensions take it only at its default.
    Flat,
    /// Its value may be a long run of base 32.
    Packed,
    /// It takes any text, punctuation and all.
    FreeText,
}

/// One setting: the same name serves in links, as an attribute and as a flag.
#[derive(Debug)]
pub struct Key {
    /// Its name.
    pub name: &'static str,
    /// Its value where no preset sets it.
    pub default: &'static str,
    /// What it is about.
    pub group: Group,
    /// The values that it takes.
    pub kind: Kind,
    /// What it does, in a line.
    pub help: &'static str,
    /// Its name on the page.
    pub label: &'static str,
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code))]
    pub(crate) section: Section,
    pub(crate) tags: &'static [Tag],
    pub(super) applies: fn(&Settings) -> bool,
    pub(super) print: fn(&Settings) -> String,
    pub(super) parse: fn(&mut Settings, &str, &Kind) -> Result<(), Problem>,
}

impl Key {
    /// The key of this name, in any letter case or spelling.
    pub fn named(name: &str) -> Option<&'static Key> {
        let name = word(name);
        KEYS.iter().find(|key| key.name == name)
    }

    /// Whether it changes only how the tree is shown.
    pub fn is_view(&self) -> bool {
        self.group == Group::View
    }

    pub(crate) fn is(&self, tag: Tag) -> bool {
        self.tags.contains(&tag)
    }

    /// Whether it has any effect beside the other `settings`.
    pub fn applies(&self, settings: &Settings) -> bool {
        !(self.is(Tag::Flat) && settings.is_solid()) && (self.applies)(settings)
    }

    /// Its value in `settings`, as text.
    pub fn value(&self, settings: &Settings) -> String {
        (self.print)(settings)
    }

    /// The values that it takes, in plain words.
    pub fn allowed(&self) -> String {
        self.kind.allowed()
    }

    pub(super) fn set(&self, settings: &mut Settings, text: &str) -> Result<(), SettingsError> {
        (self.parse)(settings, text, &self.kind)
            .map_err(|problem| SettingsError(problem.explained(self.name, text, &self.allowed())))
    }
}

macro_rules! table {
    ($($field:ident: $type:ty, $name:literal = $default:literal, $group:expr, $kind:expr,
        $applies:expr, $label:literal in $section:ident [$($tag:ident),*], $help:literal;)+) => {
        /// Everything that decides a tree and its look. Any `Settings` is a working combination.
        #[derive(Clone, Debug, PartialEq)]
        pub struct Settings {
            $(pub(crate) $field: $type,)+
        }

        impl Settings {
            pub(super) fn defaults() -> Option<Self> {
                Some(Settings { $($field: Value::parse($default, &$kind).ok()?,)+ })
            }
        }

        /// Every key, in the order of a canonical link.
        pub static KEYS: &[Key] = &[$(Key {
            name: $name,
            default: $default,
            group: $group,
            kind: $kind,
            help: $help,
            label: $label,
            section: Section::$section,
            tags: &[$(Tag::$tag),*],
            applies: $applies,
            print: |settings| settings.$field.print(),
            parse: |settings, text, kind| Value::parse(text, kind).map(|value| settings.$field = value),
        },)+];

        /// The keys' names as a TypeScript type.
        #[cfg(target_arch = "wasm32")]
        #[allow(dead_code, reason = "only wasm-bindgen reads it")]
        pub(crate) const NAME_TYPE: &str =
            concat!("/** @internal */\nexport type KeyName =", $(" | \"", $name, "\"",)+ ";");
    };
}
pub(super) use table;
