//! The pass for flat trees: first the [`scenery`], then the particles, by a [`brush`] that gives
//! each its [`weight`] of ink.

mod brush;
pub mod scenery;
mod weight;

use std::ops::Range;

use super::memory::OutOfMemory;
use super::pass::{Context, Pass};
use super::survey::Survey;
use super::view::{Draft, Quality, Viewport};
use crate::settings::Settings;
use crate::settings::looks::Draw;
use brush::{Brush, Sweep};

/// A draft draws several bonds as one, up to this length in pixels and this many.
const LONGEST_STRIDE_PX: f64 = 1.3;
const MOST_BONDS: u8 = 8;

/// How far the picture has got: the next row of walls, and the next particle of a sweep.
#[derive(Default)]
pub struct FlatPass {
    row: usize,
    are_walls_done: bool,
    sweep: usize,
    next: usize,
}

impl Pass for FlatPass {
    fn start(&mut self, context: Context) {
        *self = Self::default();
        if context.style.settings.scenery {
            scenery::rim(context);
        } else {
            self.are_walls_done = true;
        }
    }

    fn advance(&mut self, context: Context) -> Result<bool, OutOfMemory> {
        if !self.are_walls_done {
            self.are_walls_done = scenery::walls(context, &mut self.row);
            return Ok(false);
        }
        let (brush, len) = (Brush::new(&context), context.len);
        let sweeps = brush.sweeps();
        self.next = brush.paint(context, &sweeps[self.sweep], self.next..len);
        if self.next == len {
            (self.sweep, self.next) = (self.sweep + 1, 0);
        }
        Ok(self.sweep == sweeps.len())
    }

    fn add(&mut self, context: Context, particles: Range<usize>) -> Result<usize, OutOfMemory> {
        Ok(Brush::new(&context).paint(context, &Sweep::ALL, particles))
    }

    fn added_at_once(&self) -> usize {
        1024
    }

    /// A new twig widens every branch that bears it.
    fn adds_exactly(&self, settings: &Settings) -> bool {
        settings.draw != Draw::Branches
    }

    fn can_rewind(&self) -> bool {
        true
    }

    fn draft(&self, settings: &Settings, sharp: &Viewport, draft: Draft) -> Viewport {
        let mut viewport = sharp.draft(draft.detail, draft.margin);
        if settings.draw == Draw::Branches {
            let bond_px = settings.spacing * (1.0 - settings.overlap) * viewport.view.scale;
            let bonds = (LONGEST_STRIDE_PX / bond_px) as u8;
            viewport.stride = 1 << bonds.clamp(1, MOST_BONDS).ilog2();
        }
        if Survey::is_needed(settings) {
            viewport.quality = Quality::Quick;
        }
        viewport
    }
}
