//! A live picture in one buffer, at the device's resolution.
//!
//! New particles are added as they come. The picture is drawn afresh when the camera has moved,
//! and from time to time to refit colours and widths; meanwhile it cannot be shown.

use super::director::{Director, Shot};
use super::sheet::Sheet;
use crate::grow::Growth;
use crate::render::budget::Budget;
use crate::render::geometry::Rect;
use crate::render::memory::OutOfMemory;
use crate::render::painter::Painter;
use crate::settings::Settings;

/// During growth, redraws rest this long for each [`Budget`] unit that the last one took,
/// which leaves them about a fifth of the time.
const REST_MS_PER_UNIT: f64 = 4e-6;

pub struct Single {
    sheet: Sheet,
    /// What should be on show, as of the last call.
    shot: Shot,
    /// The time until the next redraw that is not urgent.
    rest_ms: f64,
    /// Whether more calls are needed before the picture is fit to be shown.
    is_drawing: bool,
}

impl Single {
    pub fn new(settings: &Settings) -> Self {
        Self {
            sheet: Sheet::new(settings, Painter::default()),
            shot: Shot::default(),
            rest_ms: 0.0,
            is_drawing: false,
        }
    }

    /// Sets the size in device pixels. On failure the picture has no area until the next call.
    pub fn resize(
        &mut self,
        director: &mut Director,
        size: [u32; 2],
        pixel_ratio: f64,
    ) -> Result<(), OutOfMemory> {
        *self = Self::new(director.settings());
        director.camera.resize(size, pixel_ratio);
        if !size.contains(&0) {
            self.sheet.painter.reshape(size)?;
            self.sheet.painter.allocate(&mut Budget::unlimited());
        }
        Ok(())
    }

    /// Does a bounded amount of drawing. Returns whether there is more to do, growth aside.
    pub fn render(
        &mut self,
        director: &mut Director,
        growth: &Growth,
        elapsed_ms: f64,
    ) -> Result<bool, OutOfMemory> {
        if self.pixels().is_empty() {
            return Ok(false);
        }
        let (shot, tree) = (director.shoot(growth, elapsed_ms), growth.tree());
        (self.shot, self.rest_ms) = (shot, self.rest_ms - elapsed_ms);
        if self.is_redraw_due(growth) {
            self.sheet.start(director, shot, None, false)?;
            self.rest_ms = 0.0;
        }
        let mut budget = Budget::new(Budget::SLICE);
        self.sheet.advance(tree, &mut budget)?;
        let spent = (Budget::SLICE - budget.left()) as f64;
        if spent > 0.0 {
            self.rest_ms = self.rest_ms.max(0.0) + spent * REST_MS_PER_UNIT;
        }
        self.is_drawing = self.sheet.painter.is_busy();
        if self.is_drawing {
            return Ok(true);
        }
        self.sheet.follow(director, growth, &shot, &mut budget)?;
        let painter = &self.sheet.painter;
        self.is_drawing = painter.len < shot.len && painter.can_add || !shot.is_complete();
        let is_exact =
            self.sheet.is_exact(&shot) && shot.is_complete() && !self.sheet.owes_trails();
        if is_exact && director.is_untouched(growth) {
            self.sheet.release();
        }
        Ok(!is_exact || shot.is_easing)
    }

    fn is_redraw_due(&self, growth: &Growth) -> bool {
        let Self { sheet, shot, .. } = self;
        if !sheet.looks_like(shot) {
            return true;
        }
        let is_lost = sheet.painter.len != shot.len && !sheet.painter.can_reach(shot.len);
        let was_moved =
            sheet.painter.viewport != shot.viewport && !shot.is_drifting || !sheet.faces_like(shot);
        let has_rested = growth.ended().is_some() || self.rest_ms <= 0.0;
        !sheet.painter.is_busy()
            && (is_lost || was_moved || has_rested && !sheet.can_become_exact(shot))
    }

    /// [`Self::render`], until the picture is fit to be shown and has its trails in full.
    pub fn draw(
        &mut self,
        director: &mut Director,
        growth: &Growth,
        elapsed_ms: f64,
    ) -> Result<bool, OutOfMemory> {
        let mut more = self.render(director, growth, elapsed_ms)?;
        while self.is_drawing || self.sheet.owes_trails() {
            more = self.render(director, growth, 0.0)?;
        }
        Ok(more)
    }

    /// Whether a picture is part done. Its pixels must not be shown yet.
    pub fn is_drawing(&self) -> bool {
        self.is_drawing
    }

    pub fn sheet(&self) -> &Sheet {
        &self.sheet
    }

    /// Straight RGBA, row by row.
    pub fn pixels(&self) -> &[u8] {
        self.sheet.pixels()
    }

    /// The pixels that have changed since the last answer, if they are fit to be shown.
    pub fn take_dirty(&mut self) -> Option<Rect> {
        if self.is_drawing {
            None
        } else {
            self.sheet.take_dirty()
        }
    }
}
