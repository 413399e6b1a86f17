//! Makes pixels from a tree in one pass of several stages, which can stop anywhere and go on.

use super::backdrop;
use super::brush::Brush;
use super::layer::Layer;
use super::scenery;
use super::tiles;
use crate::render::budget::Budget;
use crate::render::geometry::Rect;
use crate::render::memory::{self, OutOfMemory};
use crate::render::style::Style;
use crate::render::style::inks::{self, Ink, opacity};
use crate::render::view::Viewport;
use crate::tree::Tree;

/// Prices of an output pixel, without and with glow, in [`Budget`] units.
const DEVELOP_PRICE: usize = 4;
const GLOW_PRICE: usize = 7;

/// A pass that only adds particles goes from `Prepare` straight to `Particles`.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Prepare { afresh: bool },
    Wipe { tile: usize },
    Walls { row: usize },
    Particles { sweep: usize, next: usize },
    Develop { tile: usize },
    Done,
}

/// A band of a picture's rows, and the pass that is drawing it.
pub struct Painter {
    pub layer: Layer,
    /// Straight RGBA. Until the pass is done, a mixture of the old picture and the new.
    pub pixels: Vec<[u8; 4]>,
    pub viewport: Viewport,
    /// How many particles the pass shows, and how many of them are on the layer.
    pub len: usize,
    drawn: usize,
    stage: Stage,
    /// Where the last picture had glow.
    lit: Rect,
    /// The pixels written since this was last reset.
    pub changed: Rect,
}

impl Painter {
    /// A painter for bands of `rows` rows.
    pub fn new(viewport: Viewport, rows: u32) -> Result<Self, OutOfMemory> {
        let width = viewport.size[0];
        Ok(Self {
            layer: Layer::new([width, rows])?,
            pixels: memory::filled([0; 4], memory::area(width as usize, rows as usize)?)?,
            viewport,
            len: 0,
            drawn: 0,
            stage: Stage::Done,
            lit: Rect::EMPTY,
            changed: Rect::EMPTY,
        })
    }

    pub fn is_busy(&self) -> bool {
        self.stage != Stage::Done
    }

    /// Starts a new picture of the first `len` particles.
    pub fn redraw(&mut self, viewport: Viewport, len: usize) {
        (self.viewport, self.len, self.drawn) = (viewport, len, 0);
        self.stage = Stage::Prepare { afresh: true };
    }

    /// Starts adding particles to the finished picture, until it has `len`.
    pub fn extend(&mut self, len: usize) {
        self.len = len;
        self.stage = Stage::Prepare { afresh: false };
    }

    /// Goes on with the pass until it is done or the budget is spent.
    pub fn advance(
        &mut self,
        style: &mut Style,
        tree: &Tree,
        budget: &mut Budget,
    ) -> Result<(), OutOfMemory> {
        while self.is_busy() && !budget.is_spent() {
            self.stage = self.work(style, tree, budget)?;
        }
        Ok(())
    }

    /// Works on the present stage, and returns the stage to go on with.
    fn work(
        &mut self,
        style: &mut Style,
        tree: &Tree,
        budget: &mut Budget,
    ) -> Result<Stage, OutOfMemory> {
        let Self {
            layer, viewport, ..
        } = self;
        let mut stage = self.stage;
        let particles = Stage::Particles {
            sweep: 0,
            next: self.drawn,
        };
        match &mut stage {
            Stage::Prepare { afresh } => {
                if style.prepare(tree, self.len, budget)? {
                    if !*afresh {
                        return Ok(particles);
                    }
                    style.light(tree, self.len, budget);
                    layer.spoil(self.lit);
                    self.lit = style
                        .glow()
                        .map_or(Rect::EMPTY, |glow| backdrop::extent(glow, viewport));
                    layer.spoil(self.lit);
                    return Ok(Stage::Wipe { tile: 0 });
                }
            }
            Stage::Wipe { tile } => {
                if layer.wipe(tile, budget)? {
                    scenery::rim(style, viewport, layer);
                    return Ok(Stage::Walls { row: 0 });
                }
            }
            Stage::Walls { row } => {
                if scenery::walls(style, viewport, layer, row, budget) {
                    return Ok(particles);
                }
            }
            Stage::Particles { sweep, next } => {
                let brush = Brush::new(style, tree, viewport, self.len);
                *next = brush.paint(layer, *sweep, *next, budget);
                if *next == self.len {
                    (*sweep, *next) = (*sweep + 1, self.drawn);
                }
                if *sweep == brush.sweeps() {
                    self.drawn = self.len;
                    return Ok(Stage::Develop { tile: 0 });
                }
            }
            Stage::Develop { tile } => {
                self.develop(style, tile, budget);
                if !budget.is_spent() {
                    return Ok(Stage::Done);
                }
            }
            Stage::Done => {}
        }
        Ok(stage)
    }

    /// Lays the ink of stale tiles over the glow and the background, and rounds it to bytes.
    #[inline(never)]
    fn develop(&mut self, style: &Style, tile: &mut usize, budget: &mut Budget) {
        let background = style.inks.background;
        let opaque = opacity(background) == 1.0;
        let price = if style.glow().is_some() {
            GLOW_PRICE
        } else {
            DEVELOP_PRICE
        };
        let mut behind = [[background; tiles::SIDE as usize]; tiles::SIDE as usize];
        while let Some(rect) = self.layer.take_stale(tile, budget, price) {
            if let Some(glow) = style.glow() {
                backdrop::shine(glow, &self.viewport, rect, background, &mut behind);
            }
            for (behind, y) in behind.iter().zip(rect.min[1]..rect.max[1]) {
                let start = (y - self.layer.top) as usize * self.viewport.size[0] as usize
                    + rect.min[0] as usize;
                let layers = self.layer.row(rect, y).iter().zip(behind);
                for (pixel, (&ink, &behind)) in self.pixels[start..].iter_mut().zip(layers) {
                    let mixed: Ink = ink + behind * (1.0 - opacity(ink));
                    *pixel = inks::bytes(if opaque { mixed } else { inks::straight(mixed) });
                }
            }
            self.changed = self.changed.joined(rect);
        }
    }
}
