//! Makes pixels from a tree in one pass of several stages, which can stop anywhere and go on.

use std::ops::Range;

use super::backdrop::Backdrop;
use super::brush::{Brush, Sweep};
use super::develop::{Developer, Film};
use super::layer::Layer;
use super::scenery;
use super::shapes::Surface;
use crate::render::budget::Budget;
use crate::render::geometry::Rect;
use crate::render::memory::{self, OutOfMemory};
use crate::render::solid::{Sculptor, SharedModels};
use crate::render::style::Style;
use crate::render::view::Viewport;
use crate::tree::Tree;

/// The price of an output pixel that is touched for the first time, in [`Budget`] units.
const ALLOCATE_PRICE: usize = 3;

/// Particles are added to a finished picture this many at a time. Solid ones cost far more, and
/// cannot stop within a lot.
const ADDED_AT_ONCE: usize = 1024;
const SOLIDS_AT_ONCE: usize = 256;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Allocate,
    Prepare { keeps_ink: bool },
    Walls { row: usize },
    Particles { sweep: usize, next: usize },
    Solids,
    Develop { tile: usize },
    Done,
}

/// A band of a picture's rows, and the pass that is drawing it.
pub struct Painter {
    pub(super) layer: Layer,
    sculptor: Sculptor,
    /// Straight RGBA. Until the pass is done, a mixture of the old picture and the new.
    pub(super) pixels: Vec<[u8; 4]>,
    /// How many of `pixels` the band has. A larger picture may have left more.
    area: usize,
    pub viewport: Viewport,
    /// How many particles the pass shows.
    pub len: usize,
    /// Whether the layer knows which particle each pixel belongs to.
    is_dated: bool,
    /// Whether the layer still has the picture's ink.
    is_wet: bool,
    stage: Stage,
    /// Where the last picture had glow, and its viewport unless the glow has changed since.
    lit: Rect,
    lit_through: Option<Viewport>,
    /// The pixels written since this was last reset.
    pub changed: Rect,
}

impl Painter {
    /// A painter with no area.
    pub fn new(models: SharedModels) -> Self {
        Self {
            layer: Layer::default(),
            sculptor: Sculptor::new(models),
            pixels: Vec::new(),
            area: 0,
            viewport: Viewport::default(),
            len: 0,
            is_dated: false,
            is_wet: false,
            stage: Stage::Done,
            lit: Rect::EMPTY,
            lit_through: None,
            changed: Rect::EMPTY,
        }
    }

    /// Makes room for bands of this size. Any change spoils the picture.
    pub fn reshape(&mut self, size: [u32; 2]) -> Result<(), OutOfMemory> {
        if size == self.size() {
            return Ok(());
        }
        let area = memory::area(size[0] as usize, size[1] as usize)?;
        if area > self.pixels.capacity() {
            // Growing would copy pixels that are of no more use.
            *self = Self::new(self.sculptor.models.clone());
            memory::make_room(&mut self.pixels, area)?;
        }
        self.layer.reshape(size)?;
        (self.area, self.is_wet, self.changed) = (area, false, Rect::EMPTY);
        Ok(())
    }

    pub fn size(&self) -> [u32; 2] {
        let Rect { min, max } = self.layer.bounds();
        [0, 1].map(|axis| (max[axis] - min[axis]) as u32)
    }

    /// Claims the pixels' memory as far as the budget goes. Returns whether all is there.
    pub fn allocate(&mut self, budget: &mut Budget) -> bool {
        let fresh = budget.afford(self.pixels.len()..self.area, ALLOCATE_PRICE);
        self.pixels.resize(fresh.end, [0; 4]);
        fresh.end >= self.area
    }

    /// The band as straight RGBA, row by row; empty until it is allocated.
    pub fn pixels(&self) -> &[u8] {
        self.pixels
            .get(..self.area)
            .unwrap_or_default()
            .as_flattened()
    }

    /// Makes the next pass that of the band from row `top` down.
    pub fn move_to(&mut self, top: u32) {
        self.layer.move_to(top as i32);
    }

    /// Has the next pass write every pixel, as it must for another background.
    pub fn spoil(&mut self) {
        self.layer.spoil(self.layer.bounds());
    }

    /// Frees all but the pixels. The picture can then only be drawn afresh.
    pub fn release(&mut self) {
        self.layer.release();
        self.sculptor.release();
        self.is_wet = false;
    }

    pub fn is_busy(&self) -> bool {
        self.stage != Stage::Done
    }

    /// Starts a new picture of the first `len` particles. A `dated` one can be rewound later.
    pub fn redraw(&mut self, viewport: Viewport, len: usize, dated: bool) {
        (self.viewport, self.len, self.stage) = (viewport, len, Stage::Allocate);
        (self.is_dated, self.is_wet) = (dated, true);
    }

    /// Starts putting another glow behind the finished picture's ink, if it still has that, with
    /// dates if they are wanted. Returns whether it has started.
    pub fn relight(&mut self, dated: bool) -> bool {
        let can = self.is_wet && !self.is_busy() && (self.is_dated || !dated);
        if can {
            self.stage = Stage::Prepare { keeps_ink: true };
        }
        can
    }

    /// Goes on with the pass until it is done or the budget is spent.
    pub fn advance(
        &mut self,
        style: &mut Style,
        tree: &Tree,
        budget: &mut Budget,
    ) -> Result<(), OutOfMemory> {
        while self.is_busy() && !budget.is_spent() {
            if matches!(self.stage, Stage::Prepare { .. }) {
                if !style.prepare(tree, self.len, budget)? {
                    continue;
                }
                if style.light(tree, self.len, self.viewport.pose, budget) {
                    self.lit_through = None;
                }
            }
            self.stage = self.work(style, tree, budget)?;
        }
        self.layer.check()
    }

    /// Draws all of `tree` at once, in a style that is prepared and lit for that.
    pub fn draw_whole(
        &mut self,
        style: &Style,
        tree: &Tree,
        viewport: Viewport,
    ) -> Result<(), OutOfMemory> {
        self.redraw(viewport, tree.len(), false);
        while self.is_busy() {
            self.stage = self.work(style, tree, &mut Budget::new(Budget::SLICE))?;
        }
        self.layer.check()
    }

    /// Works on the present stage, and returns the stage to go on with.
    fn work(
        &mut self,
        style: &Style,
        tree: &Tree,
        budget: &mut Budget,
    ) -> Result<Stage, OutOfMemory> {
        let mut stage = self.stage;
        let Self {
            layer, viewport, ..
        } = self;
        match &mut stage {
            Stage::Allocate => {
                if self.allocate(budget) {
                    return Ok(Stage::Prepare { keeps_ink: false });
                }
            }
            Stage::Prepare { keeps_ink } => {
                if self.lit_through.replace(*viewport) != Some(*viewport) {
                    layer.spoil(self.lit);
                    self.lit =
                        (style.glow()).map_or(Rect::EMPTY, |glow| Backdrop::extent(glow, viewport));
                    layer.spoil(self.lit);
                }
                if *keeps_ink {
                    return Ok(Stage::Develop { tile: 0 });
                }
                layer.wipe();
                if style.settings.is_solid() {
                    self.sculptor.start(self.len);
                    return Ok(Stage::Solids);
                }
                scenery::rim(style, viewport, layer);
                return Ok(Stage::Walls { row: 0 });
            }
            Stage::Walls { row } => {
                if scenery::walls(style, viewport, layer, row, budget) {
                    return Ok(Stage::Particles { sweep: 0, next: 0 });
                }
            }
            Stage::Particles { sweep, next } => {
                let brush = Brush::new(style, tree, viewport, self.len, self.is_dated);
                *next = brush.paint(layer, &brush.sweeps()[*sweep], *next..self.len, budget);
                if *next == self.len {
                    (*sweep, *next) = (*sweep + 1, 0);
                }
                if *sweep == brush.sweeps().len() {
                    return Ok(Stage::Develop { tile: 0 });
                }
            }
            Stage::Solids => {
                if self
                    .sculptor
                    .advance(style, tree, viewport, layer, budget)?
                {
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

    /// Whether [`Self::amend`] can bring the finished picture to `len` particles.
    pub fn can_reach(&self, len: usize) -> bool {
        self.is_wet && (len >= self.len || self.is_dated)
    }

    /// Takes the finished picture toward `len` particles, touching only the tiles that change.
    /// The picture is whole afterwards, though the budget may have left it short of `len`.
    pub fn amend(
        &mut self,
        style: &mut Style,
        tree: &Tree,
        len: usize,
        budget: &mut Budget,
    ) -> Result<(), OutOfMemory> {
        if len < self.len {
            self.layer.rewind(len);
            self.len = len;
        }
        let at_once = match style.settings.is_solid() {
            true => SOLIDS_AT_ONCE,
            false => ADDED_AT_ONCE,
        };
        while self.len < len && !budget.is_spent() {
            let added = self.len..len.min(self.len + at_once);
            if !style.prepare(tree, added.end, budget)? {
                continue;
            }
            if style.settings.is_solid() {
                self.add_solids(style, tree, added, budget)?;
            } else {
                let brush = Brush::new(style, tree, &self.viewport, len, self.is_dated);
                self.len = brush.paint(&mut self.layer, &Sweep::ALL, added, budget);
            }
        }
        self.develop(style, &mut 0, &mut Budget::unlimited());
        self.layer.check()
    }

    fn add_solids(
        &mut self,
        style: &Style,
        tree: &Tree,
        added: Range<usize>,
        budget: &mut Budget,
    ) -> Result<(), OutOfMemory> {
        let mut own = Budget::unlimited();
        self.len = added.end;
        self.sculptor.start_adding(added);
        (self.sculptor).advance(style, tree, &self.viewport, &mut self.layer, &mut own)?;
        budget.spend(Budget::unlimited().left() - own.left());
        Ok(())
    }

    /// Writes the pixels of stale tiles, from `tile` on, while the budget lasts.
    fn develop(&mut self, style: &Style, tile: &mut usize, budget: &mut Budget) {
        let mut developer = Developer::new(style, &self.viewport);
        let mut film = Film {
            pixels: &mut self.pixels,
            bounds: self.layer.bounds(),
        };
        while !budget.is_spent()
            && let Some((corner, ink)) = self.layer.take_stale(tile)
        {
            let rect = film.clip(corner);
            if !rect.is_empty() {
                budget.spend(developer.develop(corner, ink, &mut film));
                self.changed = self.changed.joined(rect);
            }
        }
    }
}
