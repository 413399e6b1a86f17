//! A row of the table of keys, and the macro that makes `Settings` from the rows.

use super::error::Problem;
use super::text::word;
use super::value::Kind;
use super::{KEYS, Settings, SettingsError};

/// What a key is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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

    /// Whether it has any effect beside the other `settings`.
    pub fn applies(&self, settings: &Settings) -> bool {
        (self.applies)(settings)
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
        $applies:expr, $help:literal;)+) => {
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
            applies: $applies,
            print: |settings| settings.$field.print(),
            parse: |settings, text, kind| Value::parse(text, kind).map(|value| settings.$field = value),
        },)+];
    };
}
pub(super) use table;
