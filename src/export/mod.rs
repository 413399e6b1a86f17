//! A grown tree as a file. The command and the page share this code, so their bytes are equal.

mod clip;
mod csv;
pub(crate) mod embedded_link;
mod error;
pub(crate) mod formats;
#[cfg(target_arch = "wasm32")]
mod frames;
mod gif;
mod heights;
mod job;
#[cfg(feature = "cli")]
pub(crate) mod json;
pub(crate) mod mesh;
pub(crate) mod options;
mod palette;
mod pbm;
mod png;
#[cfg(target_arch = "wasm32")]
pub(crate) mod preview;
mod prune;
mod rods;
mod shown;
mod size;
mod svg;
pub(crate) mod values;

pub(crate) use error::Error;
pub(crate) use formats::Format;
#[cfg(target_arch = "wasm32")]
pub(crate) use frames::RawFrames;
pub(crate) use options::{OPTIONS, Options};

use crate::{Ending, Growth, Settings, Tree};

/// Text formats hand over a piece once it is this long.
const PIECE_BYTES: usize = 1 << 16;

/// Roots that follow each other this closely, in diameters, belong to a floor, a ring or a drawing.
fn neighbouring_roots(tree: &Tree) -> f64 {
    1.5 * tree.unit().max(1.0)
}

/// How many particles an export grows, unless the tree ends sooner.
pub(crate) fn count_wanted(settings: &Settings) -> u32 {
    settings.particles.min(settings.at.unwrap_or(u32::MAX))
}

/// About how many it will get: fewer, where a shape fills up first.
pub(crate) fn count_expected(settings: &Settings) -> u32 {
    count_wanted(settings).min(settings.expected_count())
}

/// A tree, with the settings that grow it again.
pub(crate) struct Grown {
    pub(crate) settings: Settings,
    pub(crate) tree: Tree,
    /// `None` if it stopped `at` a moment, before growth had ended.
    pub(crate) ended: Option<Ending>,
}

impl Grown {
    /// Ends `growth`, which frees its index for the encoders.
    pub(crate) fn new(settings: Settings, growth: Growth) -> Self {
        Grown {
            settings,
            ended: growth.ended(),
            tree: growth.into_tree(),
        }
    }
}

/// Makes a file piece by piece, so that memory stays small and the caller can show progress or stop.
pub(crate) trait Encoder {
    /// Does a little work, and appends any bytes that are ready to `out`.
    /// It must not be called again once it has reported that it is complete.
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error>;

    /// What it can tell of the finished file.
    fn measures(&self) -> Measures {
        Measures::default()
    }
}

#[derive(Default)]
#[allow(dead_code, reason = "the command and the page each read a part")]
pub(crate) struct Measures {
    /// In pixels, or for an SVG or a mesh in millimetres.
    pub(crate) sides: Vec<f64>,
    /// How many separate parts a printer or a cutter would make.
    pub(crate) pieces: Option<usize>,
}

/// How far an encoder has come, in units of its own.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    done: usize,
    total: usize,
}

impl Progress {
    pub(crate) fn is_complete(self) -> bool {
        self.done >= self.total
    }

    pub(crate) fn share(self) -> f64 {
        self.done as f64 / self.total.max(1) as f64
    }
}

fn push_integer(out: &mut Vec<u8>, number: impl itoa::Integer) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}
