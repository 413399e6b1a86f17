//! A grown tree as a file. The command and the page share this code, so their bytes are equal.

mod clip;
mod csv;
mod error;
#[cfg(target_arch = "wasm32")]
mod frames;
mod gif;
mod job;
#[cfg(feature = "cli")]
pub(crate) mod json;
mod mesh;
mod options;
mod palette;
mod pbm;
mod png;
mod prune;
mod rods;
pub(crate) mod stamp;
mod svg;

pub(crate) use error::Error;
#[cfg(target_arch = "wasm32")]
pub(crate) use frames::RawFrames;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub(crate) use options::OPTIONS;
pub(crate) use options::Options;

use mesh::Mesh;

use crate::{Ending, Growth, Settings, Tree};

/// Text formats hand over a piece once it is this long.
const PIECE_BYTES: usize = 1 << 16;

/// Roots that follow each other this closely, in diameters, belong to a floor, a ring or a drawing.
fn neighbouring_roots(tree: &Tree) -> f64 {
    1.5 * tree.unit().max(1.0)
}

/// A tree, with the settings that grow it again.
pub(crate) struct Grown {
    pub(crate) settings: Settings,
    pub(crate) tree: Tree,
    /// `None` if it was taken before growth had ended.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Pbm,
    Csv,
    #[cfg(feature = "cli")]
    Json,
    Png,
    Svg,
    Gif,
    Stl,
    Glb,
}

impl Format {
    /// Every format under its name, which is also its files' extension.
    pub(crate) const ALL: &[(&str, Format)] = &[
        ("pbm", Format::Pbm),
        ("csv", Format::Csv),
        #[cfg(feature = "cli")]
        ("json", Format::Json),
        ("png", Format::Png),
        ("svg", Format::Svg),
        ("gif", Format::Gif),
        ("stl", Format::Stl),
        ("glb", Format::Glb),
    ];

    pub(crate) fn named(name: &str) -> Option<Self> {
        let known = Self::ALL
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name));
        known.map(|&(_, format)| format)
    }

    /// Refuses what this format cannot meet. It needs no tree, so it can come first.
    pub(crate) fn check(self, settings: &Settings, options: &Options) -> Result<(), Error> {
        let flat = |name: &str, instead: &str| {
            let reason = format!("{name} holds only flat trees, and this one has dimensions=3");
            Err(Error::new(format!("{reason}; use {instead}")))
        };
        match self {
            Format::Pbm if settings.is_solid() => flat("pbm", "csv for its particles"),
            Format::Svg if settings.is_solid() => {
                flat("svg", "png for a picture, or stl to make it")
            }
            Format::Svg => svg::check(settings, options),
            Format::Stl | Format::Glb => mesh::check(settings, options),
            Format::Gif => clip::check(settings, options),
            _ => Ok(()),
        }
    }

    pub(crate) fn encoder(
        self,
        grown: &Grown,
        options: &Options,
    ) -> Result<Box<dyn Encoder>, Error> {
        Ok(match self {
            Format::Pbm => Box::new(pbm::Pbm::new(grown)?),
            Format::Csv => Box::new(csv::Csv::default()),
            #[cfg(feature = "cli")]
            Format::Json => Box::new(json::Json),
            Format::Png => Box::new(png::Png::new(grown, options)?),
            Format::Svg => Box::new(svg::Svg::new(grown, options)?),
            Format::Gif => Box::new(gif::Gif::new(grown, options)?),
            Format::Stl => Box::new(Mesh::new(grown, options, mesh::Stl::default())?),
            Format::Glb => Box::new(Mesh::new(grown, options, mesh::Glb::default())?),
        })
    }

    /// Makes a PNG of the mesh that this format would hold.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn mesh_preview(
        self,
        grown: &Grown,
        options: &Options,
    ) -> Result<Box<dyn Encoder>, Error> {
        let has_colors = self == Format::Glb;
        Ok(Box::new(Mesh::new(
            grown,
            options,
            mesh::Preview { has_colors },
        )?))
    }
}

fn push_integer(out: &mut Vec<u8>, number: impl itoa::Integer) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}
