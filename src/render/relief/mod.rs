//! A flat tree as the ridges of a land.
//!
//! The land is a sum over [`levels`], each a grid twice as fine as the last. A level of the
//! [`terrain`] is the one above it, smoothly enlarged, with the [`ridges`] of the [`branches`] that are
//! long enough to show there, and [`gullies`] down the slopes that it has been handed. Its rules:
//!
//! - The grids lie in the world, so a picture's size only decides at which level to stop.
//! - A cell depends on a few of the level above and on nothing else. Any part of a picture can be
//!   worked out alone, and has the same bits whatever part it is.
//! - Only the range of heights and the shadows need the whole [`land`], and an [`overview`] serves them.
//!
//! One grid for the whole land would not do, since a close-up has no end of detail. Nor would exact
//! distances to the branches: they crease the plains wherever two branches are equally near.
//!
//! The [`pass`] has [`shade`] colour and light the heights, a block of pixels at a time.

mod branches;
mod grid;
mod gullies;
mod land;
mod levels;
#[cfg(feature = "export")]
mod map;
mod overview;
mod pass;
mod ridges;
mod shade;
mod terrain;

#[cfg(feature = "export")]
pub use map::HeightMap;
pub use pass::ReliefPass;
