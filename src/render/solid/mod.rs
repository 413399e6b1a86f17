//! The pass for solid trees: lit spheres and limbs.
//!
//! A [`model`] is the tree's [`skeleton`] with its [`light`] and its shadow on the [`ground`], and
//! holds for every pose. A [`SolidPass`] projects it, sorts it into [`bins`], finds the nearest of
//! the [`shapes`] at each of a bin's [`samples`], and has [`inking`] [`shade`] those.
//! A rough draft goes by the [`visibility`] of particles in the last few.
//! A polished tree also mirrors an [`environment_map`], has its limbs [`blend`], and has [`glints`].

mod bins;
mod blend;
mod coat;
mod environment_map;
mod glints;
mod ground;
mod inking;
mod light;
mod model;
mod pass;
mod projection;
mod samples;
mod scene;
mod shade;
mod shapes;
mod skeleton;
mod visibility;

#[cfg(feature = "export")]
pub use model::skeleton;
pub use pass::SolidPass;

/// Long loops take a break after each run of this many particles.
const RUN: usize = 4096;

/// `0..len` in such runs.
fn runs(len: usize) -> impl DoubleEndedIterator<Item = std::ops::Range<usize>> {
    (0..len.div_ceil(RUN)).map(move |nth| nth * RUN..len.min((nth + 1) * RUN))
}
