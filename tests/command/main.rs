//! The command, run as a user runs it. Its files are opened by other programs: netpbm, librsvg and FFmpeg.
//! A test has the names of its readers in its own, so that `npm test` can skip it where they are missing.

#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

mod cores;
mod data;
mod ensemble;
mod filling;
mod finishes;
mod flags;
mod gif;
mod hidden_photos;
mod inputs;
mod land;
mod limits;
mod links;
mod making;
mod moments;
mod outputs;
mod picture;
mod pictures;
mod png;
mod solid;
mod stamps;
mod support;
mod svg;
mod tiles;
mod walkers;
