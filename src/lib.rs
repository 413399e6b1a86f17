//! Brownian trees: exact diffusion-limited aggregation, grown from a link.

#![warn(missing_docs)]

pub mod analysis;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "export")]
mod export;
mod grow;
mod render;
mod settings;
mod tree;
#[cfg(target_arch = "wasm32")]
mod web;

pub use grow::{Ending, Growth};
pub use render::{OutOfMemory, render_rgba};
pub use settings::{
    Drawing, Group, KEYS, Key, Kind, PRESETS, Preset, Reading, Settings, SettingsError,
};
pub use tree::{Bounds, Tree};
