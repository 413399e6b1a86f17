//! A tree in time: its [`Timeline`], the [`pace`] at which that moves, and for a live picture the
//! [`Playback`] that joins it to the sheets and to a hand that feeds the tree.

mod feeding;
mod frames;
pub mod pace;
mod stroke;
#[cfg(all(test, feature = "export"))]
mod tests;
mod timeline;

pub use frames::{Conditions, Frame, Playback};
pub use timeline::Timeline;
#[cfg(test)]
mod slicing;
