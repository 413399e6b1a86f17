//! The indexes of a tree in three dimensions.

mod clearance;
mod neighbours;
mod voxels;

pub use clearance::Clearance;
pub use neighbours::{Nearby, Neighbours, Window};
