//! One drawing of a tree, with the style that was fitted for it.
//!
//! A sheet is started for one shot, advanced until it is drawn, and then follows later shots. Its rules:
//!
//! - Viewport, look, and the fit of colours and widths are fixed at the start. Following changes
//!   only the particles, the walkers and their trails.
//! - Following may be approximate: rewinding leaves some later ink, and new particles leave the glow,
//!   widths, shadows, chances and field as they were. The sheet notes that, and is no longer exact.
//! - Trails come abridged at once. At rest they are then drawn in full, in slices and out of sight.
//! - An exact sheet has the very pixels of a still.
//!
//! Redrawing in every frame would always be exact, but costs the whole tree each time. One style for
//! both sheets would not do either: one goes on in the old fit while the other is drawn in the new.

use super::director::{Director, Shot};
use super::tracing::Trails;
use super::walkers;
use crate::grow::Growth;
use crate::render::budget::Budget;
use crate::render::geometry::Rect;
use crate::render::memory::OutOfMemory;
use crate::render::painter::Painter;
use crate::render::style::Style;
use crate::render::survey::Survey;
use crate::render::trails;
use crate::render::view::Draft;
use crate::settings::Settings;
use crate::settings::looks::Finish;
use crate::tree::Tree;

pub struct Sheet {
    pub(super) painter: Painter,
    style: Style,
    /// What it was drawn from nothing for; `None` if it holds no picture.
    pub(super) shot: Option<Shot>,
    /// Whether particles have been added or removed in a way that a redraw would do otherwise.
    is_amended: bool,
    has_walkers: bool,
    trails: Option<Trails>,
    /// Those same trails in full, until they are on show.
    full_trails: Option<trails::TrailPass>,
}

impl Sheet {
    pub(super) fn new(settings: &Settings, painter: Painter) -> Self {
        Self {
            painter,
            style: Style::new(settings),
            shot: None,
            is_amended: false,
            has_walkers: false,
            trails: None,
            full_trails: None,
        }
    }

    /// Starts drawing `shot` afresh, as a `draft` or else exactly. Not every pass is rewindable.
    pub(super) fn start(
        &mut self,
        director: &Director,
        shot: Shot,
        draft: Option<Draft>,
        is_rewindable: bool,
    ) -> Result<(), OutOfMemory> {
        let was_drawn = self.shot.take().is_some();
        let (old, new) = (&self.style.settings, director.settings());
        let pass = self.painter.passes.pick(new);
        let viewport = draft.map_or(shot.viewport, |draft| {
            pass.draft(new, &shot.viewport, draft)
        });
        let is_rewindable = is_rewindable && pass.can_rewind();
        self.painter.reshape(viewport.size)?;
        let mut but_for_glow = new.clone();
        // The glints of a polished tree are part of its ink.
        if !new.is_solid() || new.finish == Finish::Matte {
            but_for_glow.glow = old.glow;
        }
        let has_the_ink = was_drawn
            && *old == but_for_glow
            && (self.painter.viewport, self.painter.len) == (viewport, shot.len)
            && !self.is_amended
            && self.style.fits(shot.basis);
        if old.background.behind(&old.palette) != new.background.behind(&new.palette) {
            self.painter.invalidate();
        }
        if old != new {
            self.style.restyle(new);
        }
        self.style.refit(shot.basis);
        if draft.is_none() {
            self.style.drop_stale_glow();
        }
        if !(has_the_ink && self.painter.redraw_glow(is_rewindable)) {
            self.painter.redraw(viewport, shot.len, is_rewindable);
        }
        (self.shot, self.is_amended, self.has_walkers) = (Some(shot), false, false);
        self.trails = None;
        self.full_trails = None;
        Ok(())
    }

    /// Goes on with the drawing that was started.
    pub(super) fn advance(&mut self, tree: &Tree, budget: &mut Budget) -> Result<(), OutOfMemory> {
        self.painter.advance(&mut self.style, tree, budget)
    }

    /// Brings a finished drawing toward the particles and walkers of `shot`, if it can.
    pub(super) fn follow(
        &mut self,
        director: &Director,
        growth: &Growth,
        shot: &Shot,
        budget: &mut Budget,
    ) -> Result<(), OutOfMemory> {
        // A land keeps its particles until it is drawn afresh, but walkers go on over it.
        let len = if self.painter.can_add {
            shot.len
        } else {
            self.painter.len
        };
        let is_current = len == self.painter.len
            && self.has_trails_of(shot)
            && !shot.has_walkers
            && !self.has_walkers;
        if is_current || !self.painter.can_reach(len) {
            self.full_trails = None;
            return Ok(());
        }
        let is_draft = (self.shot).is_some_and(|own| own.viewport != self.painter.viewport);
        let at_rest = shot.trails.filter(|_| shot.is_complete() && !is_draft);
        match at_rest {
            Some(trails) if self.trails == at_rest && len == self.painter.len => {
                let mut drawing = match self.full_trails.take() {
                    Some(drawing) => drawing,
                    None => trails::TrailPass::start(&mut self.painter)?,
                };
                let paths = director.tracing.paths(trails);
                if !drawing.advance(&mut self.painter, &self.style, paths, budget) {
                    self.full_trails = Some(drawing);
                    return Ok(());
                }
                self.amend(growth.tree(), len, budget)?;
                drawing.show(&mut self.painter, &self.style);
            }
            _ => {
                self.amend(growth.tree(), len, budget)?;
                if let Some(trails) = shot.trails {
                    let paths = director.tracing.paths(trails);
                    trails::draw_abridged(&mut self.painter, &self.style, paths)?;
                }
                let start = |_| trails::TrailPass::start(&mut self.painter);
                self.full_trails = at_rest.map(start).transpose()?;
            }
        }
        (self.has_walkers, self.trails) = (shot.has_walkers, shot.trails);
        if shot.has_walkers {
            let ratio = director.camera.pixel_ratio * self.painter.viewport.detail;
            walkers::draw(&mut self.painter, &self.style, growth, ratio as f32);
        }
        Ok(())
    }

    /// Takes the picture toward `len` particles, and wipes off its trails and walkers.
    fn amend(&mut self, tree: &Tree, len: usize, budget: &mut Budget) -> Result<(), OutOfMemory> {
        let settings = &self.style.settings;
        let pass = self.painter.passes.pick(settings);
        let changes_the_rest =
            settings.glow > 0.0 || Survey::is_needed(settings) || !pass.adds_exactly(settings);
        self.is_amended |= len < self.painter.len || len > self.painter.len && changes_the_rest;
        self.painter.amend(&mut self.style, tree, len, budget)
    }

    /// Whether following will put its trails in full in place of the abridged ones.
    pub(super) fn owes_trails(&self) -> bool {
        self.full_trails.is_some()
    }

    /// Whether it shows chances or the field.
    pub(super) fn is_surveyed(&self) -> bool {
        Survey::is_needed(&self.style.settings)
    }

    pub(super) fn has_trails_of(&self, shot: &Shot) -> bool {
        self.trails == shot.trails && !self.owes_trails()
    }

    /// Whether it has the look of `shot`.
    pub(super) fn looks_like(&self, shot: &Shot) -> bool {
        self.shot.is_some_and(|own| own.look == shot.look)
    }

    /// Whether it shows the tree from the side that `shot` does.
    pub(super) fn faces_like(&self, shot: &Shot) -> bool {
        self.painter.viewport.pose == shot.viewport.pose
    }

    /// Whether following alone will make it the very picture that a still of `shot` would be.
    pub(super) fn can_become_exact(&self, shot: &Shot) -> bool {
        self.looks_like(shot)
            && self.painter.viewport == shot.viewport
            && (self.painter.len == shot.len && self.has_trails_of(shot)
                || self.painter.can_reach(shot.len))
            && !self.is_amended
            && self.style.fits(shot.basis)
            && !self.style.has_stale_glow()
    }

    /// Whether it is that picture, or will be once it is drawn.
    pub(super) fn is_exact(&self, shot: &Shot) -> bool {
        self.can_become_exact(shot) && self.painter.len == shot.len
    }

    /// Frees all but the pixels.
    pub(super) fn release(&mut self) {
        self.painter.release();
    }

    pub fn size(&self) -> [u32; 2] {
        self.painter.size()
    }

    /// Straight RGBA, row by row.
    pub fn pixels(&self) -> &[u8] {
        self.painter.pixels()
    }

    /// The pixels that have changed since the last answer.
    pub fn take_dirty(&mut self) -> Option<Rect> {
        let dirty = std::mem::take(&mut self.painter.changed);
        (!dirty.is_empty()).then_some(dirty)
    }
}
