//! The command, run as a user runs it. Deep tests open its files with netpbm, librsvg and FFmpeg.
//! Such a test has the names of its readers in its own, so that it can be skipped where they are missing.

#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]
// Some tests need a Unix shell, and only they use some of what is imported.
#![cfg_attr(not(unix), allow(unused))]

mod cores;
mod data;
mod embedded_links;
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
mod support;
mod svg;
mod tiles;
mod walkers;
