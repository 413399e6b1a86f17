//! Settings, and the links that carry them.

mod arithmetic;
pub(crate) mod conflicts;
mod drawing;
pub(crate) mod error;
pub(crate) mod feed;
mod filling;
pub(crate) mod jumps;
mod keys;
pub(crate) mod link;
pub(crate) mod looks;
pub(crate) mod number;
pub(crate) mod outline;
mod packed;
pub(crate) mod palettes;
// Only the command makes photos in every way that there is.
#[cfg_attr(
    any(not(feature = "cli"), target_arch = "wasm32"),
    allow(dead_code, unused_imports)
)]
pub(crate) mod photo;
mod presets;
mod read;
pub(crate) mod rules;
pub(crate) mod seed;
#[cfg(any(test, target_arch = "wasm32"))]
mod stretch;
mod table;
mod text;
#[cfg(any(feature = "cli", all(feature = "export", target_arch = "wasm32")))]
pub(crate) mod text_file;
pub(crate) mod value;
pub(crate) mod words;

pub use drawing::Drawing;
pub use error::SettingsError;
pub(crate) use keys::MAX_PARTICLES;
pub use keys::{KEYS, Settings};
pub use presets::{PRESETS, Preset};
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use read::Compose;
pub use read::Reading;
pub(crate) use table::Tag;
pub use table::{Group, Key};
pub use value::Kind;
#[cfg(target_arch = "wasm32")]
pub(crate) use {keys::NAME_TYPE, presets::PresetGroup, table::Section};

use rules::{Contact, Dimensions, Root, Walk, Walkers, World};
use unicode_normalization::UnicodeNormalization;

/// Values longer than this go in a link's fragment, which no server sees or can refuse. So do `words` and packed keys.
const MAX_QUERY_VALUE_BYTES: usize = 200;

pub(crate) fn compose(text: &str) -> String {
    text.nfc().collect()
}

impl Settings {
    /// Reads a link or a bare query. Without a `seed`, one is chosen at random.
    ///
    /// # Errors
    /// If a value is bad or ambiguous, or keys are at odds.
    pub fn from_link(link: &str) -> Result<Self, SettingsError> {
        Self::read(link, &[]).map(|reading| reading.settings)
    }

    /// Reads a link, then `overrides`: keys with plain, unescaped values. Also gives warnings.
    ///
    /// # Errors
    /// As [`Settings::from_link`].
    pub fn read(link: &str, overrides: &[(&str, &str)]) -> Result<Reading, SettingsError> {
        Self::read_with(link, overrides, compose)
    }

    /// Sets one key, and moves others as needed so that the combination works.
    /// Setting `preset` keeps nothing but the seed.
    ///
    /// # Errors
    /// If the key is unknown or the value is bad.
    pub fn adjusted(&self, key: &str, value: &str) -> Result<Self, SettingsError> {
        self.adjusted_with(key, value, compose)
    }

    /// The canonical link, to stand after a page's address and `?`: the version, preset and
    /// seed, and what differs from the preset.
    pub fn link(&self) -> String {
        let mut plain = Self::of_preset(self.preset);
        plain.preset = &PRESETS[0];
        let (mut query, mut fragment) = (Vec::new(), Vec::new());
        for key in KEYS {
            let value = key.value(self);
            if key.name != "v" && value == key.value(&plain) {
                continue;
            }
            let value = link::escape(&if key.is(Tag::FreeText) {
                link::spelled(value)
            } else {
                value
            });
            let is_private = key.is(Tag::Packed) || key.name == "words";
            let part = if is_private || value.len() > MAX_QUERY_VALUE_BYTES {
                &mut fragment
            } else {
                &mut query
            };
            part.push(format!("{}={value}", key.name));
        }
        let mark = if fragment.is_empty() { "" } else { "#" };
        query.join("&") + mark + &fragment.join("&")
    }

    /// How many particles to grow.
    pub fn particles(&self) -> u32 {
        self.particles
    }

    /// The most `particles` that leave the other keys as they are.
    pub(crate) fn most_particles(&self) -> u32 {
        match self.walk.is_lattice() && self.world == World::Box {
            true => MAX_PARTICLES.min(self.cols * self.rows - 1),
            false => MAX_PARTICLES,
        }
    }

    /// Whether both grow the same tree, though perhaps to different sizes.
    pub fn grows_like(&self, other: &Self) -> bool {
        let decides = |key: &&Key| match key.name {
            "preset" => false,
            "particles" => self.walkers == Walkers::All,
            _ => !key.is_view(),
        };
        KEYS.iter()
            .filter(decides)
            .all(|key| key.value(self) == key.value(other))
    }

    /// Whether these grow the first `count` particles of `other`'s tree too, and launch the next
    /// walker as it does. They may differ in what they feed after that.
    pub(crate) fn continues(&self, other: &Self, count: usize) -> bool {
        let fed_alike = Self {
            feed: other.feed.clone(),
            ..self.clone()
        };
        self.feed.split_at(count).0 == other.feed.split_at(count).0 && fed_alike.grows_like(other)
    }

    /// The drawn roots and walls, if there are any.
    pub fn drawing(&self) -> Option<&Drawing> {
        self.drawing.content.as_ref()
    }

    /// The drawing, if it has walls.
    pub(crate) fn walled_drawing(&self) -> Option<&Drawing> {
        self.drawing().filter(|drawing| drawing.has_walls())
    }

    pub(crate) fn has_walls(&self) -> bool {
        self.walled_drawing().is_some()
    }

    /// Whether there is a rim, a wall or a drawn root.
    fn has_scenery(&self) -> bool {
        let has_drawn_roots = self.root == Root::Drawing && self.drawing().is_some();
        self.world == World::Disc || self.has_walls() || has_drawn_roots
    }

    /// Whether pictures leave the roots out.
    pub(crate) fn hides_roots(&self) -> bool {
        !self.scenery && self.root == Root::Drawing
    }

    /// Whether no force acts on walkers.
    pub(crate) fn is_calm(&self) -> bool {
        (self.wind, self.bias) == (0.0, 0.0) && !self.curls()
    }

    /// Whether the force on walkers differs from place to place.
    pub(crate) fn curls(&self) -> bool {
        self.swirl != 0.0 || self.flow > 0.0
    }

    /// Whether the density of walkers obeys Laplace's equation in the plane.
    fn can_show_field(&self) -> bool {
        let wanders = self.walk != Walk::Straight && self.walkers == Walkers::One;
        wanders && self.is_calm() && !self.is_solid() && !self.fills()
    }

    /// The most particles that `symmetry` and `mirror` make of one walker.
    pub(crate) fn copies(&self) -> usize {
        self.symmetry as usize * (1 + usize::from(self.mirror))
    }

    /// Whether the tree grows in three dimensions.
    pub(crate) fn is_solid(&self) -> bool {
        self.dimensions == Dimensions::Three
    }

    /// How far a particle lies from the one that it touches, in diameters. It is drawn as wide.
    pub(crate) fn grain(&self) -> f64 {
        match (self.walk.is_lattice(), self.contact) {
            (true, Contact::Bump) => 1.0,
            (true, Contact::Touch) => self.spacing.floor().max(1.0),
            (false, _) => self.spacing,
        }
    }

    /// The world's centre.
    pub(crate) fn center(&self) -> [f64; 2] {
        match self.world {
            World::Box => [f64::from(self.cols / 2), f64::from(self.rows / 2)],
            World::Open | World::Disc => [0.0; 2],
        }
    }

    /// Where the drawing's first cell lies: its middle cell is on the world's centre.
    pub(crate) fn drawing_origin(&self) -> [f64; 2] {
        let [x, y] = self.center();
        let (cols, rows) = self
            .drawing()
            .map_or((0, 0), |drawing| (drawing.cols(), drawing.rows()));
        [x - f64::from(cols / 2), y - f64::from(rows / 2)]
    }
}
