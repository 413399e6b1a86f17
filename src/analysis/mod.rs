//! Measures of a tree's shape.

mod boxes;
mod fit;
mod gyration;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
pub(crate) mod summary;

pub use boxes::{box_counts, box_fit};
pub use fit::{Fit, NoFit};
pub use gyration::{dimension, gyration, gyration_curve, gyration_fit};
