//! Spatial indexes. All are sparse, and grow in any direction as particles arrive.

mod clearance;
mod grid;
mod neighbours;
mod prefetch;
mod stamp;
pub mod volume;

pub use clearance::{Clearance, NEAR, Reading};
pub use grid::{ByteGrid, Grid};
pub use neighbours::{Nearby, Neighbours, Window};
pub use prefetch::prefetch;
pub use stamp::Metric;
