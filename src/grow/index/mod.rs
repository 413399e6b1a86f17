//! Spatial indexes. All are sparse, and grow in any direction as particles arrive.

mod clearance;
mod grid;
mod neighbours;
mod stamp;

pub(super) use clearance::{Clearance, NEAR, Reading};
pub(super) use grid::{ByteGrid, Grid};
pub(super) use neighbours::{Nearby, Neighbours, Window};
pub(super) use stamp::Metric;
