//! From a picture's pixels to the keys that grow a tree from it, for the page and the command alike.
//!
//! ```text
//! Image → Foreground → Silhouette → mended contours → polygons → `shape` or `drawing`
//!   │          └→ the page's Measure
//!   └→ `photo`
//! ```
//!
//! Nothing here decodes a file. All arithmetic is integer, IEEE's or `libm`'s, so the same pixels give the
//! same link natively and in wasm. Long work takes [breaks](crate::breaks).

pub(crate) mod around;
mod budget;
mod components;
mod contour;
pub(crate) mod file;
pub(crate) mod foreground;
pub(crate) mod image;
pub(crate) mod inside;
mod outline;
pub(crate) mod pixmap;
mod point_index;
mod polygon;
pub(crate) mod portrait;
pub(crate) mod silhouette;
mod strokes;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
