//! A tree in time: its [`Timeline`], the [`pace`] at which that moves, and for a live picture the
//! [`Playback`] that joins it to the sheets and to a hand that feeds the tree.

mod feeding;
mod frames;
pub mod pace;
#[cfg(test)]
mod slicing;
mod state;
mod stroke;
#[cfg(all(test, feature = "export"))]
mod tests;
mod timeline;
mod transitions;

pub use feeding::Obstacle;
pub use frames::{Frame, Work};
pub use state::{Conditions, Mode, Playback};
pub use timeline::Timeline;
