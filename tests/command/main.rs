//! The command, run as a user runs it. Its files are opened by other programs: netpbm, librsvg and FFmpeg.

#![cfg(all(feature = "cli", unix))]

mod data;
mod ensemble;
mod flags;
mod gif;
mod limits;
mod links;
mod outputs;
mod picture;
mod png;
mod stamps;
mod support;
mod svg;
