//! Brownian trees: exact diffusion-limited aggregation, grown from a link.

#![warn(missing_docs)]

pub mod analysis;
mod grow;
mod settings;
mod tree;

pub use grow::{Ending, Growth};
pub use settings::{
    Drawing, Group, KEYS, Key, Kind, PRESETS, Preset, Reading, Settings, SettingsError,
};
pub use tree::{Bounds, Tree};
