//! From a tree to pixels.
//!
//! A [`style::Style`] gives each particle its colour and width, a [`brush::Brush`] puts it on a
//! [`layer::Layer`], and a [`painter::Painter`] runs the whole pass in bounded slices.
//! [`Renderer`] decides what to draw in each frame of a live picture; [`Still`] draws one
//! picture in strips.
//!
//! All arithmetic is IEEE basic operations and `libm`, in a fixed order, so the pixels are the
//! same on every machine.

mod brush;
mod budget;
mod framing;
mod glow;
mod inks;
mod layer;
mod lineage;
#[cfg(feature = "export")]
mod marks;
pub(crate) mod memory;
mod oklab;
mod overlay;
mod painter;
mod roots;
mod scenery;
mod shapes;
mod still;
mod style;
mod tiles;
mod tones;
mod view;

// Only the core wasm build has a user at the controls; other builds use part of these.
#[cfg_attr(any(feature = "export", not(target_arch = "wasm32")), allow(dead_code))]
mod camera;
#[cfg_attr(any(feature = "export", not(target_arch = "wasm32")), allow(dead_code))]
mod live;

#[cfg(all(test, feature = "export"))]
mod tests;

pub use memory::OutOfMemory;
pub use still::render_rgba;

#[cfg(any(feature = "export", target_arch = "wasm32"))]
pub(crate) use live::Renderer;
#[cfg(feature = "export")]
pub(crate) use {
    brush::OUTLINE_WIDTH,
    framing::{aspect, natural_size},
    marks::Mark,
    scenery::RIM_WIDTH,
    still::Still,
    view::View,
};

/// `base` to the power of `exponent`. Growth already brings in `exp` and `log`, while `pow` would
/// add a kilobyte to the element for digits that no pixel shows.
#[inline(never)]
fn power(base: f64, exponent: f64) -> f64 {
    libm::exp(libm::log(base) * exponent)
}
