//! Makes pixels from a tree, in stages that can stop anywhere and go on.
//!
//! It prepares the style, has a [pass](super::pass) put ink on the layer, and composites the tiles
//! that have changed. Its rules:
//!
//! - Where a budget ends never changes the finished pixels.
//! - While it is busy, the pixels are a mixture of two pictures, and must not be shown.
//! - Only stale tiles are written, so whatever else changes a pixel must invalidate its tile.
//! - The ink stays until it is released, so particles can come and go, and the glow can change,
//!   with no redraw.
//!
//! Drawing straight into the pixels, in one call, would not do. A large tree takes many frames,
//! a byte is too coarse to add up faint specks, and the glow lies behind ink that is already there.

use super::budget::Budget;
use super::geometry::Rect;
use super::memory::{self, OutOfMemory};
use super::pass::{Context, Pass};
use super::passes::Passes;
use super::prices;
use super::raster::backdrop::Backdrop;
use super::raster::composite::Compositor;
use super::raster::layer::Layer;
use super::raster::shapes::Surface;
use super::raster::trail_layer::TrailLayer;
use super::style::Style;
use super::survey::Survey;
use super::view::Viewport;
use crate::tree::Tree;

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    Allocate,
    Prepare {
        keeps_ink: bool,
    },
    Ink,
    Composite {
        tile: usize,
    },
    #[default]
    Done,
}

/// A band of a picture's rows, and how far its drawing has got. By default it has no area.
#[derive(Default)]
pub struct Painter {
    pub(super) layer: Layer,
    pub(super) passes: Passes,
    survey: Survey,
    pub(super) trail_layer: TrailLayer,
    /// Straight RGBA.
    pub(super) pixels: Vec<[u8; 4]>,
    /// How many of `pixels` the band has. A larger picture may have left more.
    area: usize,
    pub viewport: Viewport,
    /// How many particles the picture shows.
    pub len: usize,
    /// Whether the layer knows which particle each pixel belongs to.
    is_rewindable: bool,
    /// Whether the layer still has the picture's ink.
    has_ink: bool,
    /// Whether its pass can add particles to that.
    pub(super) can_add: bool,
    stage: Stage,
    /// Where the last picture had glow or a field, and its viewport unless the glow has changed since.
    lit: Rect,
    lit_through: Option<Viewport>,
    /// The pixels written since this was last reset.
    pub changed: Rect,
}

impl Painter {
    /// Another for the same tree, with no area. See [`Passes::sibling`].
    pub fn sibling(&self) -> Self {
        Self {
            passes: self.passes.sibling(),
            survey: self.survey.sibling(),
            ..Self::default()
        }
    }

    /// Makes room for bands of this size. Any change discards the picture.
    pub fn reshape(&mut self, size: [u32; 2]) -> Result<(), OutOfMemory> {
        if size == self.size() {
            return Ok(());
        }
        let area = memory::area(size[0] as usize, size[1] as usize)?;
        if area > self.pixels.capacity() {
            // Growing would copy pixels that are of no more use.
            *self = self.sibling();
            memory::make_room(&mut self.pixels, area)?;
        }
        self.layer.reshape(size)?;
        (self.area, self.has_ink, self.changed) = (area, false, Rect::EMPTY);
        Ok(())
    }

    pub fn size(&self) -> [u32; 2] {
        let Rect { min, max } = self.layer.bounds();
        [0, 1].map(|axis| (max[axis] - min[axis]) as u32)
    }

    /// Claims the pixels' memory as far as the budget goes. Returns whether all is there.
    pub fn allocate(&mut self, budget: &mut Budget) -> bool {
        let fresh = budget.afford(self.pixels.len()..self.area, prices::NEW_PIXEL);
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

    /// Has the next picture write every pixel, as it must for another background.
    pub fn invalidate(&mut self) {
        self.layer.invalidate(self.layer.bounds());
    }

    /// Frees all but the pixels. The picture can then only be drawn afresh.
    pub fn release(&mut self) {
        self.layer.release();
        self.passes.release();
        self.survey.release();
        (self.has_ink, self.trail_layer) = (false, TrailLayer::default());
    }

    pub fn is_busy(&self) -> bool {
        self.stage != Stage::Done
    }

    /// Starts a new picture of the first `len` particles.
    pub fn redraw(&mut self, viewport: Viewport, len: usize, is_rewindable: bool) {
        (self.viewport, self.len, self.stage) = (viewport, len, Stage::Allocate);
        (self.is_rewindable, self.has_ink) = (is_rewindable, true);
    }

    /// Starts putting another glow behind the finished picture's ink, if it still has that, and
    /// can be rewound if that is wanted. Returns whether it has started.
    pub fn redraw_glow(&mut self, is_rewindable: bool) -> bool {
        let can = self.has_ink && !self.is_busy() && (self.is_rewindable || !is_rewindable);
        if can {
            self.stage = Stage::Prepare { keeps_ink: true };
        }
        can
    }

    /// Goes on with the picture until it is done or the budget is spent.
    pub fn advance(
        &mut self,
        style: &mut Style,
        tree: &Tree,
        budget: &mut Budget,
    ) -> Result<(), OutOfMemory> {
        while self.is_busy() && !budget.is_spent() {
            if matches!(self.stage, Stage::Prepare { .. }) {
                let picture = (self.len, &self.viewport);
                let is_prepared = style.prepare(tree, self.len, budget)?
                    && self.survey.find_field(style, tree, picture, budget)?
                    && self.survey.find_chances(style, tree, picture, budget)?;
                if !is_prepared {
                    continue;
                }
                if style.light(tree, self.len, self.viewport.pose, budget) || style.field.is_some()
                {
                    self.lit_through = None;
                }
            }
            self.stage = self.work(style, tree, budget)?;
        }
        self.layer.check()
    }

    /// Draws the band from row `top` down at once, in a style that is prepared and lit for all of `tree`.
    pub fn draw_strip(
        &mut self,
        style: &Style,
        tree: &Tree,
        viewport: Viewport,
        top: u32,
    ) -> Result<(), OutOfMemory> {
        self.layer.move_to(top as i32);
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
        let stage = self.stage;
        Ok(match stage {
            Stage::Allocate if self.allocate(budget) => Stage::Prepare { keeps_ink: false },
            Stage::Prepare { keeps_ink } => {
                self.invalidate_glow(style);
                if keeps_ink {
                    return Ok(Stage::Composite { tile: 0 });
                }
                self.layer.wipe();
                let (pass, context) = self.pass(style, tree, self.len, budget);
                pass.start(context);
                self.can_add = pass.added_at_once() > 0;
                Stage::Ink
            }
            Stage::Ink => {
                let (pass, context) = self.pass(style, tree, self.len, budget);
                match pass.advance(context)? {
                    true => Stage::Composite { tile: 0 },
                    false => stage,
                }
            }
            Stage::Composite { mut tile } => {
                self.composite(style, &mut tile, budget);
                match budget.is_spent() {
                    true => Stage::Composite { tile },
                    false => Stage::Done,
                }
            }
            Stage::Allocate | Stage::Done => stage,
        })
    }

    /// Invalidates the pixels of the old glow and field and of the new, unless they are the same.
    fn invalidate_glow(&mut self, style: &Style) {
        if self.lit_through.replace(self.viewport) != Some(self.viewport) {
            self.layer.invalidate(self.lit);
            let extent = |glow| Backdrop::extent(glow, &self.viewport);
            self.lit = match style.field {
                Some(_) => Rect::EVERYWHERE,
                None => style.glow().map_or(Rect::EMPTY, extent),
            };
            self.layer.invalidate(self.lit);
        }
    }

    fn pass<'a>(
        &'a mut self,
        style: &'a Style,
        tree: &'a Tree,
        len: usize,
        budget: &'a mut Budget,
    ) -> (&'a mut dyn Pass, Context<'a>) {
        let context = Context {
            style,
            tree,
            viewport: &self.viewport,
            len,
            is_rewindable: self.is_rewindable,
            layer: &mut self.layer,
            budget,
        };
        (self.passes.pick(&style.settings), context)
    }

    /// Whether [`Self::amend`] can bring the finished picture to `len` particles.
    pub fn can_reach(&self, len: usize) -> bool {
        self.has_ink && (len == self.len || len > self.len && self.can_add || self.is_rewindable)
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
        let at_once = self.passes.pick(&style.settings).added_at_once();
        while self.len < len && !budget.is_spent() {
            let added = self.len..len.min(self.len + at_once);
            if !style.prepare(tree, added.end, budget)? {
                continue;
            }
            let (pass, context) = self.pass(style, tree, len, budget);
            self.len = pass.add(context, added)?;
        }
        self.composite(style, &mut 0, &mut Budget::unlimited());
        self.layer.check()
    }

    /// Writes the pixels of stale tiles, from `tile` on, while the budget lasts.
    fn composite(&mut self, style: &Style, tile: &mut usize, budget: &mut Budget) {
        let mut compositor = Compositor::new(style, &self.viewport);
        let changed = compositor.write_stale(&mut self.layer, tile, &mut self.pixels, budget);
        self.changed = self.changed.joined(changed);
    }
}
