//! Flat shapes to pixels.
//!
//! A [`brush::Brush`] puts particles on a [`layer::Layer`], and a [`painter::Painter`] runs the
//! whole pass in bounded slices.

pub mod brush;
pub mod glow;
mod layer;
pub mod overlay;
pub mod painter;
pub mod scenery;
pub mod shapes;
pub mod tiles;
