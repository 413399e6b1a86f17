//! From a tree to pixels.
//!
//! [`style`] gives each particle its colour and width, and [`view`] decides what is shown. A
//! [`painter`] has one [`pass`], [`flat`], [`relief`] or [`solid`], put ink on a layer, and [`raster`]
//! makes pixels of that. A [`survey`] finds chances and the field beforehand, and [`trails`] go on the
//! [`overlay`] afterwards. There are two ways in: [`live`] keeps a picture, a frame at a time, and [`Still`]
//! draws one picture in strips.
//!
//! All arithmetic is IEEE basic operations and `libm`, in a fixed order, so the pixels are the
//! same on every machine.

mod budget;
mod flat;
pub(crate) mod geometry;
#[cfg(feature = "export")]
mod marks;
pub(crate) mod memory;
mod overlay;
mod painter;
mod pass;
mod passes;
mod prices;
mod raster;
mod relief;
mod solid;
mod still;
mod style;
mod survey;
mod trails;
pub(crate) mod view;

// Only wasm has a user at the controls; other builds use part of this.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]
pub(crate) mod live;

#[cfg(all(test, feature = "export"))]
mod tests;

pub use memory::OutOfMemory;
pub use still::render_rgba;

#[cfg(feature = "export")]
pub(crate) use {
    flat::scenery::RIM_WIDTH,
    marks::Mark,
    relief::HeightMap,
    solid::skeleton,
    still::Still,
    style::OUTLINE_WIDTH,
    style::engraving::stoutest_mark,
    style::oklab::to_linear,
    style::roots::hidden as hidden_roots,
    view::framing::{aspect, natural_size, view_of},
};
