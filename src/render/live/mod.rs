//! The picture of a growing tree, a frame at a time.
//!
//! A [`Director`] says what should be on show, and a [`sheet::Sheet`] is one drawing of that, which
//! follows the particles cheaply but the camera and the look only by being drawn again. [`Single`]
//! has one sheet, for front ends that blit one buffer. [`Crossfade`] has two, so that motion never
//! waits for a redraw.
//!
//! Both end with a sheet drawn from nothing, so the finished picture does not depend on the frames
//! before it.

mod crossfade;
mod director;
mod sheet;
mod single;
mod tracing;
mod walkers;

pub use crossfade::{Crossfade, Pace, Wait};
pub use director::Director;
pub use single::Single;
