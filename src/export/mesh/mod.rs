//! The tree as a solid: STL to print, and GLB to show.
//!
//! Its rods are laid out in a [`figure`], sampled into a [`field`] of distances, and wrapped in a
//! [`surface`]. A land is a [`block`] instead.
//!
//! The field is mended so that no two cells meet only at an edge, which keeps the surface manifold.

mod block;
mod cells;
mod field;
mod figure;
mod glb;
mod groups;
mod plate;
#[cfg(target_arch = "wasm32")]
pub(super) mod preview;
mod stl;
mod struts;
mod surface;

use super::job::Job;
use super::{Encoder, Error, Grown, Measures, Options, Progress, rods};
use crate::Settings;
use crate::settings::looks::Draw;
use field::Field;
use figure::Figure;
pub(super) use glb::Glb;
pub(super) use stl::Stl;
use surface::Surface;

pub(super) const USUAL_MILLIMETRES: f64 = 100.0;

/// With no `base`, the block under a land's lowest place is this share of its longer side.
const LAND_BASE: f64 = 0.03;

pub(super) fn millimetres(options: &Options) -> f64 {
    options
        .mm
        .map_or(USUAL_MILLIMETRES, |size| size.longer_side())
}

/// How thick the base is made, in millimetres; 0 if there is none. A land's block always has one.
pub(crate) fn base(settings: &Settings, options: &Options) -> f64 {
    let is_land = settings.draw == Draw::Relief;
    let usual = if is_land {
        LAND_BASE * millimetres(options)
    } else {
        0.0
    };
    match options.base.unwrap_or(usual) {
        0.0 if !is_land => 0.0,
        base => base.max(options.least_width),
    }
}

pub(super) fn check(settings: &Settings, options: &Options) -> Result<(), Error> {
    let (base, millimetres) = (options.base.unwrap_or(0.0), millimetres(options));
    if base > millimetres / 4.0 {
        return Err(Error::new(format!(
            "base={base} is more than a quarter of mm={millimetres}; lower it, or raise mm"
        )));
    }
    match settings.draw {
        Draw::Relief => rods::check_least_width(options, millimetres),
        _ => rods::check(settings, options, "a mesh", millimetres),
    }
}

/// Whether it is shown the way up that it is printed. An ornament is printed on its back.
fn stands(settings: &Settings) -> bool {
    settings.is_solid() || settings.draw == Draw::Relief
}

/// Writes a finished surface, a piece at each call.
pub(super) trait Writer {
    fn has_colors(&self) -> bool;

    fn write(
        &mut self,
        grown: &Grown,
        surface: &Surface,
        out: &mut Vec<u8>,
    ) -> Result<Progress, Error>;
}

pub(super) struct Mesh<W> {
    surface: Job<Surface>,
    writer: W,
}

impl<W: Writer> Mesh<W> {
    pub(super) fn new(grown: &Grown, options: &Options, writer: W) -> Result<Self, Error> {
        if grown.settings.draw == Draw::Relief {
            let block = block::Block::new(grown, options)?;
            let surface = Job::new(|tracker| block.surface(tracker));
            return Ok(Self { surface, writer });
        }
        let figure = Figure::new(grown, options, writer.has_colors())?;
        let threads = options.threads;
        let surface = Job::new(|mut tracker| async move {
            let field = Field::of(&figure, threads, &mut tracker).await?;
            Surface::around(&field, figure.cell, threads, &mut tracker).await
        });
        Ok(Self { surface, writer })
    }
}

impl<W: Writer> Encoder for Mesh<W> {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        (self.surface).advance(|surface| self.writer.write(grown, surface, out))
    }

    fn measures(&self) -> Measures {
        let of = |surface: &Surface| {
            let [min, max] = surface.bounds();
            Measures {
                sides: (0..3).map(|axis| (max[axis] - min[axis]).into()).collect(),
                pieces: Some(surface.pieces),
            }
        };
        self.surface.result().map(of).unwrap_or_default()
    }
}
