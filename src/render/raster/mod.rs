//! Ink, and its way to pixels. It knows no pass and no particle.
//!
//! [`shapes`] and [`speck`]s go on a [`layer`] of [`tile`]s, which [`composite`] lays over the
//! [`backdrop`] and the field's [`tint`].

pub mod backdrop;
pub mod composite;
pub mod layer;
pub mod shapes;
pub mod speck;
pub mod tile;
pub mod tint;
pub mod trail_layer;
