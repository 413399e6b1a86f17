//! Brownian trees: exact diffusion-limited aggregation, grown from a link.
//!
//! A link gives [`Settings`], a [`Growth`] turns them into a [`Tree`], and [`analysis`] or
//! [`render_rgba`] make something of that. The same link grows the same tree, bit for bit, on every
//! machine and in every later version.
//!
//! ```
//! use brownian_tree::{Ending, Growth, Settings, analysis};
//!
//! let settings = Settings::from_link("https://example.org/?seed=7&particles=20k")?;
//! assert_eq!(settings.link(), "v=1&seed=7&particles=20000");
//!
//! let mut growth = Growth::new(&settings);
//! growth.step(100); // A little at a time, as a frame loop would,
//! assert_eq!(growth.finish(), Ending::Count); // or all the rest.
//!
//! let tree = growth.tree();
//! let dimension = analysis::dimension(tree).unwrap();
//! println!("{} particles, dimension {dimension:.2}", tree.count());
//! # Ok::<(), brownian_tree::SettingsError>(())
//! ```
//!
//! The default feature `cli` builds the command. A library needs none of it, so depend on this
//! crate with `default-features = false`. `wasm-pack build --target web` gives a package for
//! browsers, whose `Simulation` grows a tree into a shared pixel buffer.

#![warn(missing_docs)]

pub mod analysis;
mod breaks;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
mod cores;
#[cfg(any(test, target_arch = "wasm32"))]
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]
mod editor;
#[cfg(feature = "export")]
mod export;
mod grow;
mod memory;
// Only wasm has a user at the controls; other builds use part of this.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]
mod playback;
mod render;
mod segmented;
mod settings;
#[cfg(any(feature = "cli", all(feature = "export", target_arch = "wasm32")))]
// The page and the command each use a part of this.
#[allow(dead_code)]
mod trace;
mod tree;
#[cfg(target_arch = "wasm32")]
mod web;
mod work;

pub use grow::{Ending, Growth};
pub use render::{OutOfMemory, render_rgba};
pub use settings::{
    Drawing, Group, KEYS, Key, Kind, PRESETS, Preset, Reading, Settings, SettingsError,
};
pub use tree::{Bounds, Tree};

/// Runs the README's Rust example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
