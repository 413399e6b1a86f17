//! Flat shapes to pixels.
//!
//! A [`brush::Brush`] puts particles on a [`layer::Layer`], and a [`painter::Painter`] runs the
//! whole pass in bounded slices.

mod backdrop;
pub mod brush;
mod develop;
pub mod layer;
pub mod overlay;
pub mod painter;
pub mod scenery;
pub mod shapes;
mod speck;
pub mod tile;
mod weight;
